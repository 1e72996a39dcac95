# The search behind approximate_nmf().
#
# The error has many local minima. So the search makes rounds of short runs from different starts,
# and gives only the best run of each round the many iterations that reaching a minimum takes. Later
# rounds have more and longer runs. An attempt is a list of `W`, `H`, `error`, and whether it has
# `settled` at a local minimum.

# New runs start until the first share of the time limit is spent, and the best run of a round is
# improved until the second. The rest of the time goes to the best attempt of all.
share_for_runs <- 0.85
share_for_rounds <- 0.93
# The iterations of A-HALS: in the first stretch, in the first run on a large matrix, and at most
# for the best attempt of all.
first_stretch <- 75
first_large_run <- 500
final_iterations <- 20000
# A search is large above this product of rows, columns and rank, or this many entries of factors.
large_product <- 5e7
large_factors <- 2e5
# The polish pays only below this error, where an exact factorization may be near.
error_worth_polishing <- 1e-4
# Above this error, rounding to single precision does not show.
error_for_single_precision <- 1e-3
# An attempt has settled when a stretch lowers its error by less than this share.
least_improvement <- 1e-9

#' The state of a search
#' @param start Number, on `core_clock()`.
#' @return An environment.
#' @noRd
new_approximation_search <- function(x, request, start, progress, frame) {
  rlang::env(
    x = x, request = request, start = start, call = frame, runs = 0, least = Inf,
    interrupted = FALSE, draw = if (progress) progress_drawer(request, frame),
    one_minimum = request$rank == 1 && !anyNA(x),
    large = length(x) * request$rank > large_product || sum(dim(x)) * request$rank > large_factors
  )
}

#' The best attempt of a whole search
#' @param search Environment, from `new_approximation_search()`.
#' @noRd
search_approximation <- function(search) {
  request <- search$request
  automatic <- is.null(request$method)
  best <- if (automatic) quick_attempt(search)
  as_given <- list(method = request$method, runs = if (search$one_minimum) 1 else Inf)
  round <- 0
  while (is.null(best) || wants_more_runs(search, best)) {
    round <- round + 1
    plan <- if (automatic) plan_round(round, search) else as_given
    attempt <- best_of_runs(search, plan$method, plan$runs)
    if (automatic) attempt <- settle_attempt(search, attempt, plan$iterations, share_for_rounds)
    if (is.null(best) || attempt$error < best$error) best <- attempt
  }
  settle_attempt(search, best, final_iterations, share = 1)
}

#' The first run of `"auto"`, which on a large matrix may be the only one that ends
#' @return An attempt, or `NULL` where the core has a closed form.
#' @noRd
quick_attempt <- function(search) {
  request <- search$request
  if (request$rank >= min(dim(search$x)) || max(search$x, 0, na.rm = TRUE) == 0) {
    return(NULL)
  }
  start <- random_attempt(search$x, request$rank, request$seed)
  iterations <- if (search$large) first_large_run else first_stretch
  attempt <- settle_attempt(search, start, iterations, share = 1)
  search$runs <- 1
  attempt
}

#' Whether more runs are allowed, and could help
#' @noRd
wants_more_runs <- function(search, attempt) {
  request <- search$request
  !search$interrupted && search$runs < request$max_runs && !search$one_minimum &&
    seconds_to_share(search, share_for_runs) > 0 && attempt$error > request$tol
}

#' The seconds until a share of the time limit is spent
#' @noRd
seconds_to_share <- function(search, share) {
  search$start + share * search$request$time_limit - core_clock()
}

#' A start near the product of the means of the rows and of the columns
#' @param x A checked matrix that is not zero.
#' @noRd
random_attempt <- function(x, rank, seed) {
  around <- function(means) means * matrix(stats::runif(length(means) * rank, 0, 2), ncol = rank)
  known_means <- function(means) replace(means, is.nan(means), 0)
  rows <- known_means(rowMeans(x, na.rm = TRUE))
  columns <- known_means(colMeans(x, na.rm = TRUE))
  with_seed(seed, list(
    W = around(rows / rank), H = t(around(columns / mean(columns))), error = Inf,
    settled = FALSE
  ))
}

#' The method and the runs of a round of `"auto"`, and the iterations that its best run then gets
#' @param round Whole number, from 1.
#' @noRd
plan_round <- function(round, search) {
  moves <- 4^min(round - 1, 4)
  method <- if (round == 1) {
    multistart(1, 50, init = "rndcube", relaxation = 1.5, refine = "none")
  } else {
    hybrid(
      candidates = 1, iterations = 10, moves = moves, move_iterations = 50, reset = 1,
      temperatures = 1, t_start = 1e-4, acceptance = "ratio", relaxation = 1.5, fresh_size = 0.1,
      refine = if (search$least < error_worth_polishing) "newton" else "none"
    )
  }
  runs <- (if (search$large) 2 else 16) * 2^((round - 1) %/% 2)
  list(method = method, runs = runs, iterations = first_stretch * moves)
}

#' Make the next runs, until their share of the time is spent
#' @param method A checked method other than `"auto"`.
#' @return The best attempt.
#' @noRd
best_of_runs <- function(search, method, runs) {
  request <- search$request
  request$method <- method
  request$first_run <- search$runs + 1
  request$max_runs <- min(runs, request$max_runs - search$runs)
  if (search$large) request$instruction_set <- "one_lane"
  result <- call_within(search, core_runs, request, share_for_runs, FALSE, FALSE)
  search$runs <- search$runs + result$runs
  c(result[c("W", "H", "error")], settled = result$error <= request$tol)
}

#' Improve an attempt by A-HALS, in stretches that double, until it has settled
#' @param search Environment, from `new_approximation_search()`.
#' @param iterations Whole number, after which no new stretch starts.
#' @param share The share of the time limit by which to end.
#' @noRd
settle_attempt <- function(search, attempt, iterations, share) {
  done <- 0
  while (done < iterations && !attempt$settled && !search$interrupted) {
    if (seconds_to_share(search, share) <= 0 && is.finite(attempt$error)) break
    stretch <- done + first_stretch
    attempt <- descend_once(search, attempt, stretch, share)
    done <- done + stretch
  }
  attempt
}

#' One stretch of A-HALS, of so many `iterations`
#' @noRd
descend_once <- function(search, attempt, iterations, share) {
  request <- search$request
  request$instruction_set <- "one_lane"
  request$method <- multistart(iterations = iterations, relaxation = 1.5)
  single <- attempt$error > error_for_single_precision
  result <- call_within(search, core_update, request, share, attempt$W, attempt$H, single)
  settled <- result$error >= (1 - least_improvement) * attempt$error ||
    result$error <= request$tol
  if (result$error < attempt$error) attempt <- result[c("W", "H", "error")]
  attempt$settled <- settled && result$ending == "finished"
  attempt
}

#' Call the core as one step of a search, under the search's clock and progress bar
#' @param core,request,... As in `call_core()`.
#' @noRd
call_within <- function(search, core, request, share, ...) {
  draw <- function(runs, error) {
    if (!is.null(search$draw)) search$draw(search$runs + runs, min(search$least, error))
  }
  request$time_limit <- seconds_to_share(search, share)
  result <- call_core(core, search$x, request, ..., progress = draw, call = search$call)
  search$least <- min(search$least, result$error)
  search$interrupted <- result$interrupted
  result
}
