# What exact_nmf() does when its search is failing: it looks for a lower bound that rules the rank
# out, allows for rounded entries, and makes sure that there is a best attempt to return.

# The quick bounds are computed after this many seconds of failure. The geometric bound, which is
# the slowest, may then take this long.
seconds_before_bounds <- 1
bound_seconds_in_search <- 0.5
# Each of the others gets this share of that time. If one may have run out, they are computed again
# with twice the time, after the search has had so many times as long.
least_bound_share <- 1 / 4
pause_between_bounds <- 3
# After the search, that time is this share of the time limit, within this range of seconds.
bound_share_after_search <- 0.1
bound_seconds_after_search <- c(0.1, 2)
# On a larger matrix even the quick bounds take seconds.
most_entries_for_bounds <- 2^20
# A fit within the default `tol` may take an entry for zero if it is below this share of its row
# and column. The bounds count it as positive.
tiny_entry <- 1e-9
# Above this `tol`, rounding is too coarse for a test of exactness to mean much.
loosest_rounding_tol <- 0.01
# The local search that stands in for a first run: its iterations times rows, columns and rank are
# at most the first number, and its iterations are within the range.
stand_in_work <- 2e8
stand_in_iterations <- c(2, 300)

#' Search, but end early if a quick lower bound rules the rank out
#'
#' The bounds run on R's thread while the core goes on searching. They hold for `x`, and do not
#' show that no factors come within `tol` of it. So they end the search only if that is unlikely.
#' @param rational The exact entries of `x`, or `NULL`.
#' @param strict Whether the user wants `x` itself factored, and not just a matrix near it.
#' @return The answer of the core. If that is not exact, it also has the `lower_bound` from
#'   `quick_bound_above()`.
#' @noRd
solve_unless_ruled_out <- function(x, rational, request, progress,
                                   strict = request$tol <= strict_tol,
                                   call = rlang::caller_env()) {
  due <- core_clock() + seconds_before_bounds
  seconds <- bound_seconds_in_search
  bound <- NULL
  give_up <- function() {
    started <- core_clock()
    if (started >= due) {
      bound <<- quick_bound_above(rational %||% x, request, strict, seconds)
      cut_short <- is.null(bound) && core_clock() - started > least_bound_share * seconds
      seconds <<- 2 * seconds
      due <<- if (cut_short) core_clock() + pause_between_bounds * seconds else Inf
    }
    isTRUE(bound$conclusive)
  }
  result <- call_core(
    core_solve, x, request,
    progress = progress, give_up = if (strict && request$max_runs == Inf) give_up, call = call
  )
  if (result$entry_error > request$tol) result$lower_bound <- bound
  result
}

#' Add what the user needs to know about a search that failed
#' @param result The answer of the core, which is not exact.
#' @return `result` or a better one, with the fields that `new_fit()` describes.
#' @noRd
complete_failed_search <- function(x, rational, request, result, progress,
                                   call = rlang::caller_env()) {
  started <- core_clock()
  interrupted <- result$ending == "interrupted"
  rounding <- if (is.null(rational) && !interrupted) matrix_rounding(x)
  if (isTRUE(rounding$tol > request$tol)) {
    rounding$coarse <- rounding$tol > loosest_rounding_tol
    result$rounding <- rounding
    if (result$rank_at_least > request$rank && !rounding$coarse) {
      left <- request$time_limit - result$seconds - (core_clock() - started)
      result <- search_to_rounding(x, replace(request, "time_limit", left), result, progress, call)
    }
  }
  result <- with_real_attempt(x, request, result, call)
  allows_rounding <- !is.null(result$rank_as_given)
  strict <- allows_rounding || request$tol <= strict_tol
  if (allows_rounding) request$tol <- rounding$tol
  if (needs_bound(result, request)) {
    seconds <- clamp(bound_share_after_search * request$time_limit, bound_seconds_after_search)
    result$lower_bound <- tryCatch(
      quick_bound_above(rational %||% x, request, strict, seconds),
      interrupt = function(condition) NULL
    )
  }
  result
}

#' Whether a search has ended in failure, and nothing is yet known to rule its rank out
#' @noRd
needs_bound <- function(result, request) {
  result$entry_error > request$tol && result$ending != "interrupted" &&
    is.null(result$lower_bound) && result$rank_at_least <= request$rank
}

#' Search again, with the `tol` that allows for the rounding of the entries
#'
#' Rounding raises the ordinary rank, so a matrix saved with few digits has no exact factorization
#' at the rank of the matrix that it stands for.
#' @param result The answer of the core, whose ordinary rank rules the request out.
#' @return `result` if the rounding does not explain that rank. Otherwise the new answer, with the
#'   old ordinary rank in `rank_as_given`.
#' @noRd
search_to_rounding <- function(x, request, result, progress, call) {
  request$tol <- result$rounding$tol
  looser <- solve_unless_ruled_out(x, NULL, request, progress, strict = TRUE, call = call)
  if (looser$rank_at_least > request$rank) {
    result$rounding$too_fine <- TRUE
    return(result)
  }
  if (looser$entry_error > request$tol && result$error < looser$error) {
    looser[attempt_fields] <- result[attempt_fields]
  }
  c(looser, list(rounding = result$rounding, rank_as_given = result$rank_at_least))
}

attempt_fields <- c("W", "H", "error", "entry_error")

#' Replace the placeholder of a search that was cut short before its runs gave factors
#'
#' The core then returns factors of rank one. A short local search, with a fixed amount of work,
#' gives an attempt that uses all the factors. On a very large matrix there is no time for that.
#' @noRd
with_real_attempt <- function(x, request, result, call) {
  iterations <- floor(stand_in_work / length(x) / request$rank)
  unused <- result$runs == 0 || any(colSums(result$W) == 0)
  if (result$ending == "finished" || !unused || iterations < stand_in_iterations[1]) {
    return(result)
  }
  method <- multistart(iterations = clamp(iterations, stand_in_iterations), relaxation = 1.5)
  short <- new_request(request$rank, method, call = call)
  short$instruction_set <- "one_lane"
  start <- random_attempt(x, request$rank, request$seed)
  attempt <- call_core(core_update, x, short, start$W, start$H, FALSE, call = call)
  if (isTRUE(attempt$error < result$error)) {
    result[attempt_fields] <- attempt[attempt_fields]
    result$source <- "local_search"
    result$origin <- NULL
  }
  result
}

#' The best of the quick lower bounds, if it is above the rank of a request
#'
#' The entries count as rounded by `tol`, as they do in the search. So a bound never rests on
#' digits that the test of exactness does not see.
#' @param x A checked matrix, or its exact entries.
#' @return `NULL`, or a list as from `lower_bound()`. It also says whether it is `conclusive`: that
#'   is, whether further search is pointless.
#' @noRd
quick_bound_above <- function(x, request, strict, seconds) {
  if (length(x) > most_entries_for_bounds) {
    return(NULL)
  }
  started <- core_clock()
  exact <- bound_problem(x, request$tol, "free")
  if (length(exact$rows) == 0) {
    return(NULL)
  }
  problem <- as_rounded_problem(exact, max(request$tol, 2 * strict_tol))
  bounds <- quick_lower_bounds(problem, seconds)
  method <- names(which.max(vapply(bounds, function(bound) bound$value, 0L)))
  if (bounds[[method]]$value <= request$rank) {
    return(NULL)
  }
  # The witness may hold for the exact entries, though no verifier can allow for their rounding.
  bound <- verify_bound(bounds[[method]], problem, core_clock() + seconds)
  if (identical(bound$obstacle, "rounded") && !exact$exact$rounded) {
    checked <- verify_bound(bounds[[method]], exact, core_clock() + seconds)
    bound <- if (is.null(checked$proof)) bound else checked
  }
  if (!is.na(bound$value)) {
    bound <- as_user_bound(method, bound, core_clock() - started)
    bound$conclusive <- strict && !any(problem$pattern & problem$values < tiny_entry)
    bound
  }
}

#' The quick lower bounds, by method. At ordinary rank 3 the geometric one counts nested polygons.
#' @param problem A list from `bound_problem()`.
#' @noRd
quick_lower_bounds <- function(problem, seconds) {
  deadline <- function() core_clock() + least_bound_share * seconds
  rank <- rank_bound(problem, deadline())
  bounds <- list(
    rank = rank,
    antichain = antichain_bound(problem, deadline()),
    fooling = fooling_bound(problem, deadline(), quick_fooling_steps),
    geometric = geometric_bound(problem, core_clock() + seconds, rank)
  )
  pass_on_interrupt(list(interrupted = step_is_interrupted()))
  bounds
}
