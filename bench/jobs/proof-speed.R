# nonnegative_rank() and then write_proof() on the paper's 18 benchmarks, on one thread, beside an
# earlier release. Each time is the median of three seeds, after one call that loads the code.

source("bench/harness.R")
source("bench/released.R")

rank_and_write <- function(name, seed) {
  x <- exactnmf::benchmark_matrix(name)
  system.time({
    result <- exactnmf::nonnegative_rank(x, seed = seed, threads = 1)
    suppressMessages(exactnmf::write_proof(result, tempfile()))
  })[["elapsed"]]
}
for (version in versions) version$run(rank_and_write, list("20-D", 1))

results <- table_of(function(name) {
  seconds <- vapply(versions, function(version) {
    times <- lapply(seq_len(sized(3, 1)), function(seed) list(name, seed))
    stats::median(vapply(times, version$run, 0, func = rank_and_write))
  }, 0)
  data.frame(matrix = name, as.list(seconds), ratio = seconds[["exactnmf"]] / seconds[["released"]])
}, sized(benchmark_matrices()$name, c("LEDM6", "6-G")))

total <- sum(results$exactnmf) / sum(results$released)
finish(
  results,
  target("total time over the release's", total, at_most = 1),
  target("geometric mean of the ratios", exp(mean(log(results$ratio))), at_most = 1)
)
