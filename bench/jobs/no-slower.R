# The median time on the paper's 18 matrices and on those of ordinary.R, beside an earlier release.
# The two versions take turns, on up to 15 seeds while a matrix has time left. A failure counts as
# the time limit.

source("bench/harness.R")
source("bench/solving.R")
source("bench/ordinary.R")
source("bench/released.R")
need_packages("rcdd")

limit <- sized(2, 0.1)
cases <- c(benchmark_cases(), lapply(ordinary_cases(), function(case) {
  new_case(case$name, case$rank, function(seed) case$make())
}))

results <- table_of(function(case) {
  x <- case$make(1)
  seconds <- NULL
  while (NROW(seconds) < 15 && sum(seconds) < limit) {
    seed <- NROW(seconds) + 1
    search <- list(x = disguised(x, seed), rank = case$rank, seed = seed)
    # A search of a few milliseconds counts with the best of three turns.
    turn <- function() vapply(versions, seconds_with, 0, list(search), limit)
    first <- turn()
    seconds <- rbind(seconds, if (max(first) < 0.003) pmin(first, turn(), turn()) else first)
  }
  data.frame(matrix = case$name, seeds = nrow(seconds), as.list(apply(seconds, 2, stats::median)))
}, sized(cases, cases[1:2]))
results$ratio <- results$exactnmf / results$released
finish(results, target("our time over the release's, most", max(results$ratio), at_most = 1.5))
