# What the jobs share: clocks, gauges of memory, targets, and the files of results.

library(exactnmf)
source("tests/testthat/helper-search.R") # disguised(), and the errors in plain R

internal <- asNamespace("exactnmf")
job <- sub("^--file=.*/(.*)[.]R$", "\\1", grep("^--file=", commandArgs(), value = TRUE))

# The jobs whose figures the manual shows.
published <- c(
  "first-exact", "graph-roles", "hard", "kernel", "least-rank", "ordinary", "proved-ranks",
  "rescaled", "workers"
)

# With --quick a job only shows that it runs, and stores nothing.
quick <- "--quick" %in% commandArgs()
sized <- function(full, brief) if (quick) brief else full

skip_job <- function(...) {
  message("Skipped: ", ...)
  quit(status = 4)
}

need_packages <- function(...) {
  absent <- Filter(function(name) !suppressMessages(requireNamespace(name, quietly = TRUE)), c(...))
  if (length(absent) > 0) skip_job("it needs the packages ", toString(absent), ".")
}

now <- internal$core_clock

seconds_of <- function(code) {
  start <- now()
  force(code)
  now() - start
}

# The rows that `make` returns for each element of the lists in `...`, as one table.
table_of <- function(make, ...) {
  do.call(rbind, unname(Map(make, ...)))
}

# A figure of Linux on this process: "Threads", or in kB, "VmRSS" now and "VmHWM" at the peak.
process_status <- function(field) {
  if (!file.exists("/proc/self/status")) skip_job("it reads the memory in use from Linux's /proc.")
  line <- grep(paste0("^", field, ":"), readLines("/proc/self/status"), value = TRUE)
  as.double(gsub("[^0-9]", "", line))
}

# The most megabytes that `code` adds to the process at any moment.
peak_megabytes <- function(code) {
  gc()
  before <- process_status("VmRSS")
  cat("5", file = "/proc/self/clear_refs") # the peak starts again from here
  force(code)
  (process_status("VmHWM") - before) / 1024
}

# The multiply-adds that an iteration of HALS needs, on a matrix whose ordinary rank is `inner`.
hals_multiply_adds <- function(rows, columns, inner, rank) {
  lines <- rows + columns
  with_matrix <- 2 * rank * pmin(rows * columns, inner * lines)
  with_matrix + lines * rank * (rank + 1) / 2 + lines * rank^2
}

# The same with weights on single entries. For each entry and factor, a half-step needs one for the
# residual, one for the gradient, one for the curvature and one to take in the change.
weighted_multiply_adds <- function(rows, columns, rank) {
  8 * rows * columns * rank
}

# A function that times `nmf_runs()` for about `seconds`, and gives the runs per second.
run_rate_gauge <- function(x, rank, method, seconds) {
  time_of <- function(runs, threads) seconds_of(nmf_runs(x, rank, method, runs, 1, threads))
  runs <- 32 * ceiling(seconds / min(time_of(32, 1), time_of(32, 1))) # the first call loads code
  function(threads = 1) runs / time_of(runs, threads)
}

target <- function(what, value, at_least = NA, at_most = NA) {
  met <- isTRUE(if (is.na(at_least)) value <= at_most else value >= at_least)
  data.frame(job, what, value = signif(value, 7), at_least, at_most, met)
}

# Prints and stores the results and the targets in `...`, and ends the job: with status 3 on a miss.
finish <- function(results, ...) {
  targets <- rbind(...)
  withr::with_options(list(width = 120), print(results, digits = 4, row.names = FALSE))
  goals <- ifelse(is.na(targets$at_least), "at most", "at least")
  cat(sep = "", sprintf(
    "%-6s %s: %.5g (%s %g)\n", ifelse(targets$met, "met", "MISSED"), targets$what, targets$value,
    goals, pmin(targets$at_least, targets$at_most, na.rm = TRUE)
  ))
  own <- sized(file.path("bench", "results"), tempdir())
  folder <- if (job %in% published && !quick) file.path("inst", "bench") else own
  dir.create(own, showWarnings = FALSE)
  doubles <- vapply(results, is.double, TRUE)
  results[doubles] <- lapply(results[doubles], signif, 7)
  attr(results, "instruction_set") <- internal$resolve_instruction_set(NULL)
  internal$write_stored(results, file.path(folder, paste0(job, ".csv")), seed = 1)
  if (!is.null(targets)) store_targets(targets, file.path(own, "targets.csv"))
  quit(status = if (all(targets$met)) 0 else 3)
}

# Replaces this job's rows. Rows of another version or machine go too, as the header names one.
store_targets <- function(targets, path) {
  if (file.exists(path)) {
    old <- internal$read_stored(path)
    here <- c(unname(getNamespaceVersion("exactnmf")), internal$describe_machine())
    same <- identical(c(attr(old, "version"), attr(old, "machine")), here)
    targets <- rbind(targets, old[same & old$job != job, ])
  }
  internal$write_stored(targets[order(targets$job), ], path, seed = 1)
}
