#' Follow the error along one run
#'
#' Repeats a run of [nmf_runs()], and records the error after each local search and after each step
#' of the polish.
#'
#' @inheritParams exact_nmf
#' @param method The name of one of the paper's heuristics, or one of the [heuristics]. To follow
#'   the run with which `"auto"` found a fit, give its `found_by$method` and `found_by$seed`.
#' @param run Whole number, the number of the run.
#' @return A data frame of class `exactnmf_trace`, with the columns `iteration` (so far), `rank`
#'   (the factors in use), `phase` (`"search"`, `"refine"` or `"polish"`) and `error`. The error is
#'   the relative Frobenius error under the scaling of the phase: the method's `balance`, and
#'   `"norm"` in the polish. For [change_of_basis()] and [projection_search()] it is the relative
#'   size of the negative entries.
#' @examples
#' trace <- nmf_trace(polygon_matrix(8), rank = 6, method = "rbr", seed = 1)
#' tail(trace)
#' @export
nmf_trace <- function(x, rank, method, run = 1, seed = NULL, missing = "refuse") {
  x <- check_matrix(x, missing = missing)
  rank <- check_rank(rank, x)
  method <- resolve_method(method)
  if (method$heuristic == "auto") {
    abort_argument("auto", "method", "one heuristic, such as `fit$found_by$method`", environment())
  }
  check_method_suits(method, x, environment())
  run <- check_count(run, "run")
  request <- new_request(rank, method, resolve_seed(seed), first_run = run, max_runs = 1)
  result <- call_core(core_runs, x, request, TRUE, TRUE)
  trace <- result$trace
  if (result$interrupted) {
    warn_partial(0, 1, "runs in full")
  } else if (length(trace$error) == 0) {
    trace <- list(iteration = 0, rank = as.integer(rank), phase = "search", error = result$error)
  }
  structure(list2DF(trace), class = c("exactnmf_trace", "data.frame"))
}
