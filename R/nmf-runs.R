#' Make a number of runs
#'
#' Measures how often a method succeeds. [exact_nmf()] stops at the first exact run, but this makes
#' all the runs that you ask for. Each works on the whole matrix: the setting `reduce` is ignored.
#' Run `i` depends on the matrix, the rank, the method, the seed and `i` alone.
#'
#' @inheritParams exact_nmf
#' @param runs Whole number of runs, at most ten million.
#' @return A data frame of class `exactnmf_runs`, with a row for each run: `run`; `error`, the
#'   relative Frobenius error; `success`, whether that is at most the paper's 1e-6; and `exact`,
#'   whether the run passes the test of [exact_nmf()]. Its attribute `seed` is the seed. After an
#'   interrupt it has the runs that ended, with a warning.
#' @seealso [nmf_trace()] follows one of the runs. [compare_heuristics()] makes a table.
#' @examples
#' runs <- nmf_runs(polygon_matrix(12), rank = 7, method = "rbr", runs = 32, seed = 1)
#' head(runs)
#' mean(runs$exact)
#' @export
nmf_runs <- function(x, rank, method, runs, seed = NULL, threads = NULL, progress = interactive(),
                     missing = "refuse") {
  x <- check_matrix(x, missing = missing)
  rank <- check_rank(rank, x)
  method <- resolve_method(method)
  check_method_suits(method, x, environment())
  runs <- check_count(runs, "runs", max = 1e7)
  threads <- resolve_threads(threads)
  progress <- check_flag(progress, "progress")
  batch <- run_batch(x, rank, method, 1, runs, resolve_seed(seed), threads, progress = progress)
  if (batch$interrupted) {
    warn_partial(nrow(batch$runs), runs, "runs")
  }
  batch$runs
}

#' Say that a result is partial
#' @param what The things that `done` and `asked` count, such as "runs".
#' @noRd
warn_partial <- function(done, asked, what) {
  counts <- c(format_count(done), format_count(asked))
  warn_interrupted("Interrupted: the result has {counts[1]} of {counts[2]} {what}.")
}

#' Make the runs `first` to `first + count - 1`
#' @param goal At `"success"`, Final Refinement ends where the paper's does.
#' @noRd
run_batch <- function(x, rank, method, first, count, seed, threads, goal = c("exact", "success"),
                      progress = FALSE, call = rlang::caller_env()) {
  # The method "auto" learns from earlier runs, so it cannot start in the middle.
  from <- if (method$heuristic == "auto") 1 else first
  request <- new_request(
    rank, method, seed, threads,
    first_run = from, max_runs = first + count - from, stop_at_success = goal[1] == "success",
    call = call
  )
  before <- proc.time()
  result <- call_core(core_runs, x, request, TRUE, FALSE, progress = progress, call = call)
  records <- result$records
  kept <- order(records$run)
  kept <- kept[records$run[kept] >= first]
  runs <- list2DF(list(
    run = as.integer(records$run[kept]),
    error = records$error[kept],
    success = records$error[kept] <= paper_success_error,
    exact = records$entry_error[kept] <= request$tol
  ))
  best <- runs$run[if (any(runs$exact)) which.max(runs$exact) else which.min(runs$error)]
  list(
    runs = structure(runs, class = c("exactnmf_runs", "data.frame"), seed = seed),
    seconds = result$seconds,
    cpu_seconds = sum((proc.time() - before)[1:2]),
    interrupted = result$interrupted,
    best = list(W = result$W, H = result$H, run = best)
  )
}
