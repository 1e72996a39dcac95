# The time to a first exact factorization of the matrices of ordinary.R, on one thread, beside that
# of restarts of RcppML. A failure counts as the time limit. RcppML has a shorter one.

source("bench/harness.R")
source("bench/ordinary.R")
source("bench/solving.R")
source("bench/peers/restarts.R")
need_packages("rcdd", "RcppML")

limit <- sized(20, 0.1)
peer_limit <- limit / 10
results <- table_of(function(case) {
  x <- case$make()
  fit <- checked_fit(new_case(case$name, case$rank, \(seed) x), 1, time_limit = limit, threads = 1)
  peer <- peers$RcppML
  data.frame(
    family = case$family, matrix = case$name, rows = nrow(x), columns = ncol(x), rank = case$rank,
    limit, peer_limit, exactnmf = if (fit$exact) fit$seconds else limit,
    RcppML = seconds_to_goal(peer, peer$settings[[1]], fit$x, case$rank, 1, peer_limit)
  )
}, sized(ordinary_cases(), ordinary_cases()[c(1, 15)]))
solved <- mean(results$exactnmf < limit)
finish(results, target("share of the matrices solved", solved, at_least = 1))
