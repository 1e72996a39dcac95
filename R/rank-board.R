# The work of nonnegative_rank(), as jobs for the scheduler: the search, each lower bound, and each
# way to prove a fit. rank-lower.R and rank-upper.R make the jobs of the two halves.

# The last part of the time limit, in which proving the fit comes before improving on it: the least
# and the most. Within that range, it is this many times as long as the last proof took.
proving_reserve <- c(0.15, 0.4)
proof_time_margin <- 2
# Once the two sides meet, work that may only make the proof better gets as long again as the call
# has taken, and at least these seconds.
least_patience_seconds <- 2
# On a matrix with more entries than this, the search goes before all bounds but the ordinary rank.
large_entries <- 1e5
# The first turn of the search is long enough for this many seconds for each entry.
search_seconds_per_entry <- 1e-6

#' The state of the work on one matrix
#' @param problem A list from `bound_problem()`.
#' @param request A list from `check_search()`.
#' @param solver A solver from `resolve_solver()`, or `NULL`.
#' @param started The time of the call, on `core_clock()`.
#' @param report A function from `stage_reporter()`.
#' @return An environment. Beside the arguments and the `deadline`, it holds:
#'   * the lower `bounds` by method; and by record their `turns`, their `states`, and those that are
#'     `finished`;
#'   * the `descent` of the upper bound, the best `upper_proof`, the `attempts` of each prover on
#'     the present fit, the `proof_seconds` of the last success, and the ranks that were
#'     `withdrawn`;
#'   * whether it `searches`, the `highest` lower bound that is wanted, and whether it `is_quick`
#'     and so has only the bounds that are due at once;
#'   * the `history` of the bounds, which goes back `earlier_seconds` before this call; the
#'     functions that are `observers` of it; and the `pool` of workers, if there is one.
#' @noRd
new_board <- function(problem, request, solver, started, report = function(...) NULL) {
  first <- verify_bound(positive_entry_bound(problem), problem, Inf)
  size <- min(dim(problem$pattern))
  board <- list2env(list(
    problem = problem, request = request, solver = solver, started = started, report = report,
    deadline = started + request$time_limit, spent = numeric(), patience = list(),
    bounds = list(rank = replace(first, "complete", size <= 1)), turns = numeric(),
    states = lapply(bound_methods(), function(record) new.env(parent = emptyenv())),
    finished = character(), descent = new_descent(problem, request), attempts = list(),
    upper_proof = verify_witness(problem$exact, list(kind = "size"), size, "upper"),
    withdrawn = integer(), notes = character(), searches = TRUE, highest = Inf, is_quick = FALSE,
    history = NULL, earlier_seconds = 0, observers = list(), pool = NULL, proof_seconds = 0
  ), parent = emptyenv())
  board$descent$on_fit <- function() {
    note_progress(board)
    report_job(board, "searching for factors")
  }
  note_progress(board)
  board
}

#' Work on both sides until nothing can change the answer, or time runs out
#' @return The status, which counts only if the two sides have not met.
#' @noRd
work_on_board <- function(board) {
  on.exit(finish_bounds(board))
  jobs <- if (is.null(board$pool)) rank_jobs() else distributed_jobs(rank_jobs())
  status <- run_jobs(jobs, board, board$deadline)
  withdraw_refuted_fit(board)
  if (status == "exhausted" && can_search(board)) "time_limit" else status
}

#' All the jobs. Of those that are due at once, the first goes first.
#' @noRd
rank_jobs <- function() {
  bounds <- Filter(function(record) !is.null(record$share), bound_methods())
  provers <- upper_provers()
  c(
    list(search = search_job), Map(bound_job, names(bounds), bounds),
    list(verify = verify_job), Map(prover_job, names(provers), provers)
  )
}

search_job <- list(
  share = function(board) {
    if (!can_search(board) || core_clock() >= search_deadline(board)) {
      return(0)
    }
    # On such a matrix the search often meets the ordinary rank before the other bounds are known.
    goes_early <- is_large(board) || all(board$problem$pattern)
    if (goes_early && length(board$turns) == 1 && is.na(board$spent["search"])) Inf else 1
  },
  turn = function(board, spent) max(spent / 2, length(board$problem$x) * search_seconds_per_entry),
  step = function(board, until) {
    report_job(board, "searching for factors")
    descend(board$descent, best_lower(board), until, search_deadline(board))
  }
)

can_search <- function(board) {
  board$searches && can_descend(board$descent, best_lower(board))
}

#' When a turn of the search must end: at the reserve for proving its fit, and after that in time
#' for one more proof
#' @noRd
search_deadline <- function(board) {
  if (length(applicable_provers(board)) == 0) {
    return(board$deadline)
  }
  if (core_clock() < reserve_start(board)) reserve_start(board) else last_proof_start(board)
}

#' The time from which proving the fit comes before improving on it
#' @noRd
reserve_start <- function(board) {
  reserve <- board$started + (1 - proving_reserve[1]) * board$request$time_limit
  min(reserve, last_proof_start(board))
}

#' The last time at which a fit can be proved, judged by the last proof
#' @noRd
last_proof_start <- function(board) {
  earliest <- board$started + (1 - proving_reserve[2]) * board$request$time_limit
  max(board$deadline - proof_time_margin * board$proof_seconds, earliest)
}

#' When work must end that may only make the proof of the present bounds better
#' @noRd
patience_deadline <- function(board) {
  key <- sprintf("%d %d", best_lower(board), board$descent$upper)
  now <- core_clock()
  board$patience[[key]] <- board$patience[[key]] %||%
    (now + max(least_patience_seconds, now - board$started))
  board$patience[[key]]
}

is_large <- function(board) {
  length(board$problem$x) > large_entries
}

#' The best lower bound so far
#' @param counts Function of a bound: whether it counts.
#' @noRd
best_lower <- function(board, counts = function(bound) TRUE) {
  max(0L, vapply(Filter(counts, board$bounds), `[[`, 0L, "value"), na.rm = TRUE)
}

is_proved <- function(bound) {
  !is.null(bound$proof)
}

#' Show the two sides and the job in hand on the progress line
#' @noRd
report_job <- function(board, doing) {
  board$report("Between %d and %d: %s", best_lower(board), board$descent$upper, doing)
}

#' Add to the history if a bound has moved, and tell the observers if it or its proof has
#' @noRd
note_progress <- function(board) {
  bounds <- c(lower = best_lower(board), upper = board$descent$upper)
  standing <- c(bounds, best_lower(board, is_proved), board$upper_proof$value)
  if (!identical(bounds, board$standing[1:2])) {
    board$history <- rbind(board$history, c(seconds = total_seconds(board), bounds))
  }
  if (!identical(standing, board$standing)) {
    board$standing <- standing
    for (observer in board$observers) observer(board)
  }
}

#' The seconds of this call, and of those before it that had the same checkpoint
#' @noRd
total_seconds <- function(board) {
  board$earlier_seconds + core_clock() - board$started
}

#' The method of the best lower bound that is proved
#' @noRd
best_proved_method <- function(board) {
  names(which.max(vapply(Filter(is_proved, board$bounds), `[[`, 0L, "value")))
}
