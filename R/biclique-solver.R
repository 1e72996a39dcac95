# The job of a SAT solver on the parts of a kernel.
#
# For a part, the solver is asked whether a cover as small as the lower bound exists. A refutation
# raises the bound, and a cover is then a minimum one. The solver is paused between its turns, so
# that it and the core together keep to the number of threads. By the number of the part, the board
# has the `tasks` and the `runs` of the solver, and it lists the parts that are `given_up`.

# The solver works on at most this many parts at a time, the smallest first.
max_solver_parts <- 4
# Its share of the time, beside 1 for the rounds of the core.
solver_share <- 1 / 2

#' The job, for `run_jobs()`
#' @noRd
cover_solver_job <- function() {
  list(
    share = function(board) if (length(parts_for_solver(board)) > 0) solver_share else 0,
    step = give_solver_turn
  )
}

#' Stop the solver on some parts, or on all
#' @param board An environment from `new_cover_board()`.
#' @param keys Character vector, the numbers of the parts.
#' @noRd
end_solver_runs <- function(board, keys = names(board$runs)) {
  suspendInterrupts({
    lapply(board$runs[keys], stop_solver)
    board$runs[keys] <- NULL
  })
}

#' The numbers of the parts that the solver should work on
#' @inheritParams end_solver_runs
#' @noRd
parts_for_solver <- function(board) {
  if (is_sat_program(board$solver) && board$state$lower < board$state$size) {
    utils::head(setdiff(board$state$open, board$given_up), max_solver_parts)
  }
}

#' Let the solver work until a time
#' @inheritParams end_solver_runs
#' @noRd
give_solver_turn <- function(board, until) {
  on.exit(renew_cover_state(board))
  parts <- parts_for_solver(board)
  end_solver_runs(board, setdiff(names(board$runs), parts))
  board$tasks <- board$tasks[intersect(names(board$tasks), parts)]
  seconds <- (until - core_clock()) / length(parts)
  for (part in parts) {
    if (is_late(board$deadline)) break
    run <- solver_run(board, part, board$state$open_lower[board$state$open == part])
    answer <- if (is.null(run)) {
      list(satisfiable = NA)
    } else {
      pause_solver(run, FALSE)
      await_solver(run, min(core_clock() + seconds, board$deadline))
    }
    if (is.null(answer)) {
      pause_solver(run, TRUE)
    } else {
      if (!take_solver_answer(board, part, run, answer)) board$given_up <- c(board$given_up, part)
      end_solver_runs(board, as.character(part))
    }
  }
}

#' The run that asks for a cover of a part by `size` bicliques, started if need be
#' @inheritParams end_solver_runs
#' @return A list from `start_solver()` with the variables `w` and `h` and the `choices` of its
#'   formula, or `NULL` if the formula would be too large.
#' @noRd
solver_run <- function(board, part, size) {
  key <- as.character(part)
  if (identical(ncol(board$runs[[key]]$w), size)) {
    return(board$runs[[key]])
  }
  end_solver_runs(board, key)
  if (is.null(board$tasks[[key]])) {
    problem <- part_problem(board, part)
    # The formula has some literals for each entry and each biclique, whatever else it needs.
    if (as.double(length(problem$pattern)) * size > max_literals[[board$solver]]) {
      return(NULL)
    }
    board$tasks[[key]] <- cover_task(problem, "rectangle", board$deadline)
  }
  if (!formula_fits(board$tasks[[key]], size, board$solver)) {
    return(NULL)
  }
  formula <- cover_formula(board$tasks[[key]], size)
  suspendInterrupts({
    run <- start_solver(formula, board$solver, board$deadline, c(formula$w, formula$h), "drat")
    board$runs[[key]] <- c(run, formula[c("w", "h", "choices")])
  })
}

#' Hand a refutation or a cover to the core, which checks a cover before it believes it
#' @inheritParams end_solver_runs
#' @param run A list from `solver_run()`.
#' @param answer A list from `await_solver()`.
#' @return Whether the answer was of use.
#' @noRd
take_solver_answer <- function(board, part, run, answer) {
  board$failure <- board$failure %||% answer$failure
  if (isFALSE(answer$satisfiable)) {
    problem <- part_problem(board, part)
    bound <- solver_bound(problem, run, run$choices, "rectangle", ncol(run$w))
    board$claims[[part]] <- bound[c("value", "witness")]
    core_biclique_offer_bound(board$search, part, bound$value)
    return(TRUE)
  }
  marks <- function(variables) array(variables %in% answer$true, dim(variables))
  isTRUE(answer$satisfiable) &&
    core_biclique_offer_cover(board$search, part, marks(run$w), marks(run$h))
}
