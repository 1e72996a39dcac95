# The median time to a first exact factorization of each benchmark, on one thread, beside the time
# that each peer needs for an error of 1e-6. A peer that does not get there counts as the cap, so
# where `capped` is true the ratio is a lower bound.

source("bench/harness.R")
source("bench/solving.R")
source("bench/peers/restarts.R")
check_peers()

cap <- sized(1, 0.05)
chosen <- utils::read.csv("bench/peers/settings.csv", row.names = 1)

our_median <- function(case) {
  stats::median(vapply(seq_len(sized(21, 1)), function(seed) {
    x <- disguised(case$make(seed), seed)
    seconds <- seconds_of(fit <- exact_nmf(x, case$rank, seed = seed, threads = 1))
    if (worst_scaled_entry(x, fit$W, fit$H) <= 1e-12) seconds else Inf
  }, 0))
}

# Up to 21 trials, while they have taken less than two caps in all.
peer_median <- function(name, case) {
  peer <- peers[[name]]
  best <- match(chosen[case$name, name], lapply(peer$settings, describe_settings))
  settings <- peer$settings[[best]]
  stopifnot(!is.null(settings))
  seconds <- numeric()
  while (length(seconds) < sized(21, 1) && sum(seconds) < 2 * cap) {
    trial <- length(seconds) + 1
    x <- disguised(case$make(trial), trial)
    seconds[trial] <- seconds_to_goal(peer, settings, x, case$rank, trial, cap)
  }
  stats::median(seconds)
}

invisible(exact_nmf(polygon_matrix(5), 4, max_runs = 1)) # loads the code, as the peers' is loaded
results <- table_of(function(case) {
  ours <- our_median(case)
  theirs <- vapply(names(peers), peer_median, 0, case = case)
  data.frame(
    matrix = case$name, rank = case$rank, exactnmf = ours, as.list(theirs), cap,
    capped = min(theirs) == cap, ratio = min(theirs) / ours
  )
}, sized(benchmark_cases(), benchmark_cases()[c("6-G", "RND1")]))

geometric_mean <- exp(mean(log(results$ratio)))
finish(
  results,
  target("best peer's time over ours, geometric mean", geometric_mean, at_least = 30),
  target("best peer's time over ours, least", min(results$ratio), at_least = 1)
)
