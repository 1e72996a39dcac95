# How the time and the memory of an iteration of the projection search grow with ten times the rows
# and columns, at the same rank. Reading x and checking the result take time in proportion to
# its entries, so the time is what many iterations add to a run with none. The memory is that of
# the whole call, with its copies of x.

source("bench/harness.R")
need_packages("parallel")

rank <- 28
iterations <- sized(10000, 50)

results <- table_of(function(size) {
  x <- disguised(generic_polygon_matrix(size, seed = 1001), 1)
  search <- function(iterations) {
    nmf_runs(x, rank, projection_search(iterations, refine = "none"), 1, seed = 1, threads = 1)
  }
  search(0) # loads the code
  time_of <- function(iterations) min(replicate(3, seconds_of(search(iterations))))
  # In a fork, so that no search finds memory that an earlier one has freed.
  megabytes <- parallel::mccollect(parallel::mcparallel(peak_megabytes(search(100))))[[1]]
  data.frame(size, rank, seconds = (time_of(iterations) - time_of(0)) / iterations, megabytes)
}, c(60, 600))
growth <- function(values) values[2] / values[1]
finish(
  results,
  target("growth of the time of an iteration", growth(results$seconds), at_most = 12),
  target("growth of the memory of a whole call", growth(results$megabytes), at_most = 12)
)
