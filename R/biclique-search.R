# The search for a cover, as jobs for `run_jobs()`: the rounds of the core, a SAT solver, and the
# verifier of their lower bounds.
#
# Their board has the `graph` as the core holds it; the core's `search`; and its `state`,
# which each job renews when it has changed the search.

#' Search until the bounds meet or the work must end
#'
#' The caller holds interrupts back. They are let through only where they leave a cover.
#' @param graph A list from `as_graph()`.
#' @param settings List of the `seed`, the `threads`, and whether to use the `exact_search`.
#' @param solver String from `resolve_solver()`, or `NULL`.
#' @param deadline Number on `core_clock()`.
#' @param report Function from `stage_reporter()`.
#' @param call Environment of the calling exported function.
#' @return The core's checked result, with the number of `edges`, the `solver` and its `failure` if
#'   it had one, the `proof` and any `obstacle` to it, and the `ending` from `run_jobs()`.
#' @noRd
search_for_cover <- function(graph, settings, solver, deadline, report, call = NULL) {
  report("Reducing the graph")
  board <- new_cover_board(graph, settings, solver, deadline, call)
  on.exit(end_cover_board(board))
  board$report <- report
  jobs <- list(rounds = cover_rounds_job(), solver = cover_solver_job(), proof = cover_proof_job())
  work <- run_step({
    # Even with no time left, the first round makes a cover.
    run_cover_round(board)
    allowInterrupts(run_cover_jobs(jobs, board))
  })
  found <- with_cover_errors(core_biclique_result(board$search), call)
  c(found, list(
    edges = core_graph_edge_count(board$graph$pointer), solver = solver, failure = board$failure,
    proof = cover_proof(board, found), obstacle = cover_obstacle(board, found),
    ending = if (work$interrupted) "interrupted" else work$value
  ))
}

#' Give the jobs their turns, and the verifier a last one for what was found as time ran out
#' @return As from `run_jobs()`.
#' @noRd
run_cover_jobs <- function(jobs, board) {
  ending <- if (is_late(board$deadline)) "time_limit" else run_jobs(jobs, board, board$deadline)
  if (ending == "time_limit") verify_claims(board, core_clock() + verifying_grace_seconds)
  ending
}

#' The board before the first round, for `end_cover_board()`
#' @inheritParams search_for_cover
#' @noRd
new_cover_board <- function(graph, settings, solver, deadline, call = NULL) {
  held <- with_cover_errors(hold_graph(lengths(graph$vertices), graph$ends, graph$free), call)
  list2env(
    list(
      graph = held, search = with_cover_errors(core_biclique_new(held$pointer, settings), call),
      solver = solver, deadline = deadline, call = call, report = function(...) NULL,
      tasks = list(), runs = list(), given_up = integer(),
      claims = list(), proofs = list(), decided = integer()
    ),
    parent = emptyenv()
  )
}

#' Stop the solver, and free the memory of the core
#' @noRd
end_cover_board <- function(board) {
  end_solver_runs(board)
  core_biclique_free(board$search)
  core_graph_free(board$graph$pointer)
}

#' The job of the core. A round has a number of steps, so the scheduler never cuts one short.
#' @noRd
cover_rounds_job <- function() {
  list(
    share = function(board) as.double(board$state$has_work),
    step = function(board, until) run_cover_round(board)
  )
}

#' Run one round of the core
#' @noRd
run_cover_round <- function(board) {
  round <- function(watch) with_cover_errors(core_biclique_round(watch, board$search), board$call)
  call_bound_core(round, board$deadline)
  renew_cover_state(board)
}

#' Put the state of the core's search on the board, and report its bounds
#' @noRd
renew_cover_state <- function(board) {
  board$state <- core_biclique_state(board$search)
  board$report("Between %d and %d bicliques", board$state$lower, board$state$size)
}

#' Evaluate a call of the core, and turn its exceptions into errors of this package
#' @inheritParams search_for_cover
#' @noRd
with_cover_errors <- function(code, call) {
  withCallingHandlers(code, "C++Error" = function(condition) {
    if (inherits(condition, "std::logic_error")) {
      abort_cover_fault(conditionMessage(condition), call)
    }
    abort_exactnmf(
      c(
        "The search ran out of memory or threads.",
        x = "The system said: {conditionMessage(condition)}.",
        i = "Try fewer {.arg threads}, or a part of the graph."
      ),
      "resources", call
    )
  })
}

#' Refuse to return an answer that has failed a check
#' @param fault String, a clause.
#' @noRd
abort_cover_fault <- function(fault, call) {
  abort_exactnmf(
    c(
      "No cover is returned, because {fault}.",
      i = "This is a fault in exactnmf. Please report it, with the graph and the seed."
    ),
    "internal", call
  )
}
