# The upper bound on the nonnegative rank: turns of the core's search for the least rank.

# A better factorization comes back from the core after this many seconds at most, to be shown.
seconds_between_fits <- 0.25

#' Begin with the factorization that any matrix has
#' @param problem A list from `bound_problem()`.
#' @param request A list from `check_search()`.
#' @return An environment: `upper`, its `fit`, and the time that it was `found_at`; the core's
#'   `search`, and the rank that it last `reported`; whether it is `exhausted`; and the error
#'   `refusal`, if the matrix is past the limits of the search.
#' @noRd
new_descent <- function(problem, request) {
  fit <- identity_fit(problem, request)
  list2env(list(
    problem = problem, request = request, upper = ncol(fit$W), fit = fit, search = NULL,
    reported = ncol(fit$W), exhausted = FALSE, refusal = NULL, seconds = 0, found_at = core_clock()
  ), parent = emptyenv())
}

#' Whether the search has a rank left to try
#' @param descent An environment from `new_descent()`.
#' @param lower A lower bound on the nonnegative rank.
#' @noRd
can_descend <- function(descent, lower) {
  highest <- min(descent$upper - 1, max_factor_entries %/% sum(dim(descent$problem$x)))
  withdrawn <- descent$upper > descent$reported
  highest >= lower && (withdrawn || !descent$exhausted) && is.null(descent$refusal)
}

#' Give the search a turn, in which it goes on from where it stopped
#' @param until The time after which it stops, as soon as it can do so without losing work.
#' @param deadline The time on `core_clock()` at which it stops in any case.
#' @noRd
descend <- function(descent, lower, until, deadline) {
  until <- min(until, deadline)
  while (can_descend(descent, lower) && !is_late(until)) {
    tryCatch(
      descend_to_next_fit(descent, lower, until, deadline),
      exactnmf_error_limit = function(cause) descent$refusal <- cause
    )
  }
}

#' Let the core search until it has a better factorization to show, or the turn is over
#' @noRd
descend_to_next_fit <- function(descent, lower, until, deadline) {
  problem <- descent$problem
  request <- descent$request
  # The core holds on to a factorization that a lower bound has since refuted, so it starts again.
  if (is.null(descent$search) || descent$upper > descent$reported) {
    descent$search <- core_new_rank_search()
    descent$reported <- min(dim(problem$pattern))
  }
  if (descent$fit$rank < descent$reported) {
    request$start <- descent$fit[c("W", "H")]
  }
  request$rank <- max(lower, 1)
  request$time_limit <- deadline - core_clock()
  turn <- until - core_clock()
  result <- call_core(
    core_least_rank, problem$x, request, descent$search, descent$upper,
    min(turn, seconds_between_fits), turn
  )
  request$rank <- as.double(ncol(result$W))
  descent$seconds <- descent$seconds + result$seconds
  descent$exhausted <- !result$is_open && result$ending == "finished"
  if (result$ending != "finished") {
    descent$search <- NULL
  }
  if (request$rank > 0) {
    adopt_search_result(descent, result, request)
  }
  descent$reported <- descent$upper
}

#' Make factors from the core the upper bound, if they pass the test on the user's own matrix
#' @noRd
adopt_search_result <- function(descent, result, request) {
  problem <- descent$problem
  fit <- new_fit(result, problem$x, problem$given, auto_method, request, descent$seconds)
  if (fit$exact) adopt_fit(descent, fit) else descent$exhausted <- TRUE
}
