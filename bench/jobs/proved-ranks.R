# The time that nonnegative_rank() takes on one thread to prove both halves, on the exact forms of
# the 18 benchmarks and of the regular 3- to 24-gons. check.py then checks the file of each.

source("bench/harness.R")
if (!nzchar(Sys.which("python3"))) skip_job("it needs python3 on the PATH.")

checker <- system.file("proofs", "check.py", package = "exactnmf")
benchmarks <- benchmark_matrices()$name
matrix_names <- sized(union(benchmarks, paste0(3:24, "-G")), c("LEDM6", "8-G"))

# The processor time of `code`, with that of the programs that it starts.
cpu_seconds_of <- function(code) {
  sum(system.time(code)[-3], na.rm = TRUE)
}

# Packages are loaded when they are first needed, which is not to count against the first matrix.
for (package in c("igraph", "Matrix", "processx", "scs")) requireNamespace(package, quietly = TRUE)

results <- table_of(function(name) {
  x <- benchmark_matrix(name, exact = TRUE)
  cpu_seconds <- cpu_seconds_of(found <- nonnegative_rank(x, 300, seed = 1, threads = 1))
  path <- write_proof(found, tempfile(fileext = ".json"))
  check_seconds <- cpu_seconds_of(status <- system2("python3", shQuote(c(checker, path)), FALSE))
  row <- as.data.frame(found)
  data.frame(
    matrix = name, benchmark = name %in% benchmarks, lower = row$lower, bound = row$method,
    upper = row$upper, proved = found$proved, witness = found$proof$upper$witness$kind, cpu_seconds,
    seconds = found$seconds, kilobytes = file.size(path) / 1024, accepted = status == 0,
    check_seconds
  )
}, matrix_names)
finish(
  results,
  target("ranks that are not proved", sum(!results$proved), at_most = 0),
  target("files that check.py does not accept", sum(!results$accepted), at_most = 0),
  target("processor seconds to a proof, most", max(results$cpu_seconds), at_most = 10)
)
