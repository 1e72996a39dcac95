# The covering bounds, which refute one size of cover after another. Two provers work on a size: the
# search in the core, and a SAT solver.
#
# The methods are in order of strength, so a cover that passes one passes those before it, and they
# are then finished. The search tries plain covers first, since they are the cheapest to refute and
# to check. When it finds one, or takes long, it moves to the strongest method that is wanted. With
# `solver = "auto"`, the SAT solver joins in on a size that the search does not settle quickly.

cover_methods <- c("rectangle", "refined", "rank_cover")

# Steps of the search on one size, of about a nanosecond each, after which the size counts as hard.
hard_size_steps <- 3e9
# On a hard size, the search and the SAT solver take turns of these lengths.
search_turn_steps <- 5e8
solver_turn_seconds <- 0.5
# A witness for a bound that is known already is sought only up to so many rows or columns.
max_witness_seeking_side <- 12

#' Refute sizes until the goal is reached or the turn is over
#' @inheritParams rank_bound
#' @param goal As in bound.R. Its `state` is described at `start_covers()`.
#' @noRd
refute_covers <- function(problem, goal) {
  state <- goal$state
  state$propose <- goal$propose
  if (is.null(state$size)) {
    start_covers(state, problem, goal)
  }
  move_to_size(state, goal$proved)
  target <- min(goal$target, dim(problem$pattern))
  on.exit(report_covers(state, state$size >= target))
  state$can_split <- isTRUE(goal$can_split)
  while (has_own_work(state) && state$size < target && !is_late(goal$deadline)) {
    if (state$is_weighed) take_prover_turn(state, goal) else weigh_entries(state, target, goal)
  }
}

#' Set up the state of the covering bounds
#'
#' It holds the `size` to refute next; the `methods` that the `search` and the `solver` have left;
#' by method, the `bounds` that have been reached and `notes` on how each stands; what is worked out
#' once (`rectangles`, `rules`, `tasks`); and the `search` and the solver's `job` on this size.
#' @noRd
start_covers <- function(state, problem, goal) {
  solver <- goal$solver
  search_leads <- !is_sat_program(solver) || isTRUE(attr(solver, "automatic"))
  list2env(list(
    problem = problem, solver = solver, size = 1L, bounds = list(), notes = list(),
    search_leads = search_leads, is_weighed = !search_leads, search_steps = 0,
    methods = list(
      search = if (search_leads) goal$methods else setdiff(goal$methods, formula_methods),
      solver = if (is_sat_program(solver)) intersect(goal$methods, formula_methods)
    )
  ), state)
  if (is.null(solver)) {
    state$methods <- list()
    state$notes[[goal$methods[1]]] <- list(text = "no solver was to be used", complete = FALSE)
  }
  if (max(dim(problem$pattern)) > max_rank_cover_side) {
    limit <- sprintf("%d rows and columns", max_rank_cover_side)
    drop_methods(state, "rank_cover", paste("x is too large: this bound takes at most", limit))
  }
  if (sum(problem$pattern) > max_paired_entries) {
    limit <- paste(format_count(max_paired_entries), "positive entries")
    drop_methods(state, "refined", paste("x is too large: this bound takes at most", limit))
  }
  if (goal$alone) {
    quick <- list(fooling_bound(problem, goal$deadline, quick_fooling_steps))
    quick[[2]] <- antichain_bound(problem, goal$deadline)
    record_bound(state, goal$methods, quick[[which.max(vapply(quick, `[[`, 0L, "value"))]])
  }
}

open_methods <- function(state) {
  intersect(cover_methods, unlist(state$methods))
}

#' Whether a method has work left that is not in the hands of workers
#' @noRd
has_own_work <- function(state) {
  if (!state$can_split) {
    state$split <- NULL
  }
  length(open_methods(state)) > 0 && is.null(state$split)
}

#' Give a turn to the one prover that is at work, or to each of two in alternation
#' @noRd
take_prover_turn <- function(state, goal) {
  searches <- length(state$methods$search) > 0
  solves <- length(state$methods$solver) > 0
  state$solver_is_next <- !isTRUE(state$solver_is_next)
  if (solves && !(searches && state$search_leads)) {
    take_solver_turn(state, goal$deadline, goal$end)
  } else if (solves && state$search_steps > hard_size_steps && state$solver_is_next) {
    take_solver_turn(state, min(goal$deadline, core_clock() + solver_turn_seconds), goal$end)
  } else if (!is.null(state$search) || start_search(state, goal$deadline)) {
    take_search_answer(state, run_cover_search(state$search, goal$deadline, search_turn_steps))
  }
}

#' Start from the fractional cover, which needs no list of rectangles and may skip many sizes
#' @noRd
weigh_entries <- function(state, target, goal) {
  bound <- fractional_bound(state$problem, target, goal$deadline)
  # If the turn was too short, the next and longer one starts again.
  state$is_weighed <- bound$complete || !is_late(goal$deadline)
  if (isTRUE(bound$value > state$size)) {
    record_bound(state, open_methods(state)[1], bound)
  }
}

#' Start the search on the current size, and say whether it has started
#' @noRd
start_search <- function(state, deadline) {
  methods <- state$methods$search
  method <- if (methods[1] == "rectangle") methods[1] else methods[length(methods)]
  note_undecided(state, method)
  rectangles <- state$rectangles %||% list_rectangles(state$problem, deadline)
  if (is.null(rectangles$pointer)) {
    if (!rectangles$stopped) {
      drop_methods(state, methods, "the number of maximal rectangles is too large", "search")
    }
    return(FALSE)
  }
  state$rectangles <- rectangles
  symmetric <- rectangles$count >= least_rectangles_for_symmetry
  if (symmetric && !has_igraph()) {
    note_undecided(state, method, ", and the package igraph may make the search much faster")
  }
  state$rules[[method]] <- state$rules[[method]] %||% cover_rules(state$problem, method, symmetric)
  state$search_method <- method
  state$search <- core_new_cover_search(rectangles$pointer, state$size, state$rules[[method]])
  TRUE
}

#' Take in what a turn of the search has reached
#' @param found A list from `run_cover_search()`.
#' @param tree The tree of a refutation.
#' @noRd
take_search_answer <- function(state, found, tree = core_cover_tree(state$search)) {
  method <- state$search_method
  state$search_steps <- max(state$search_steps, found$steps)
  # The search looks at ranks only once it has found a refined cover.
  used_ranks <- found$submatrices + found$covers_ruled_out > 0
  if (used_ranks) {
    record_cover(state, "refined")
  }
  if (found$answer == "refuted") {
    if (method == "rank_cover" && !used_ranks && "refined" %in% open_methods(state)) {
      method <- "refined"
    }
    record_bound(state, method, search_bound(state$problem, NULL, method, state$size, found, tree))
  } else if (found$answer == "found") {
    record_cover(state, method)
  } else if (found$answer == "out_of_room") {
    drop_methods(state, cover_methods, "the search reached its limit on memory", "search")
  } else if (found$steps > hard_size_steps) {
    take_hard_size(state, method)
  }
}

#' Move from plain covers to a stronger method, or else share the cases among the workers
#' @noRd
take_hard_size <- function(state, method) {
  if (method == "rectangle" && length(state$methods$search) > 1) {
    drop_methods(state, "rectangle", NULL, "search")
  } else if (isTRUE(state$can_split)) {
    split_search(state)
  }
}

#' Let the SAT solver work on the current size until a time, and pause it afterwards
#' @param end The deadline of the whole call.
#' @noRd
take_solver_turn <- function(state, until, end) {
  method <- state$methods$solver[1]
  if (is.null(state$job)) {
    state$tasks[[method]] <- state$tasks[[method]] %||% cover_task(state$problem, method, end)
    if (!formula_fits(state$tasks[[method]], state$size, state$solver)) {
      return(drop_methods(state, cover_methods, "the formula would be too large", "solver"))
    }
    note_undecided(state, method)
    formula <- cover_formula(state$tasks[[method]], state$size)
    state$choices <- formula$choices
    suspendInterrupts(state$job <- start_solver(formula, state$solver, end, proof = "drat"))
  }
  pause_solver(state$job, FALSE)
  answer <- await_solver(state$job, until)
  if (is.null(answer)) {
    pause_solver(state$job, TRUE)
  } else if (is.na(answer$satisfiable)) {
    drop_methods(state, cover_methods, answer$failure, "solver")
  } else if (answer$satisfiable) {
    record_cover(state, method)
  } else {
    bound <- solver_bound(state$problem, state$job, state$choices, method, state$size)
    record_bound(state, method, bound)
  }
}

#' Propose a bound, and go on from it. If the verifier refuses it, its method is given up.
#' @noRd
record_bound <- function(state, method, bound) {
  bound$complete <- FALSE
  if (!is.null(bound$witness$prover)) {
    bound$witness$method <- method
  }
  bound <- state$propose(method, bound)
  if (is.na(bound$value)) {
    return(drop_methods(state, cover_methods, bound$reason))
  }
  state$bounds[[method]] <- bound
  if (method %in% open_methods(state)) {
    state$notes[[method]] <- NULL
  }
  move_to_size(state, bound$value)
}

#' Move on to a larger size, and end the work on the current one
#' @noRd
move_to_size <- function(state, size) {
  if (size > state$size) {
    end_provers(state)
    state$search_steps <- 0
    state$size <- as.integer(size)
  }
}

end_provers <- function(state, provers = c("search", "solver")) {
  if ("search" %in% provers) {
    if (!is.null(state$search)) core_end_cover_search(state$search)
    list2env(list(search = NULL, split = NULL), state)
  }
  if ("solver" %in% provers) {
    stop_solver(state$job)
    state$job <- NULL
  }
}

#' Record that a cover of the current size passes a method, which finishes the weaker ones too
#' @noRd
record_cover <- function(state, method) {
  for (each in cover_methods[seq_len(match(method, cover_methods))]) {
    passes <- if (each == "rank_cover") "passes these tests" else "exists"
    drop_methods(state, each, sprintf("a cover of size %d %s", state$size, passes), complete = TRUE)
  }
}

#' Take methods away from one prover or both, and end the work on them
#' @param note What to say of those that no prover has left, or `NULL` to keep their notes.
#' @param complete Whether they can give no more.
#' @noRd
drop_methods <- function(state, methods, note, provers = c("search", "solver"), complete = FALSE) {
  before <- open_methods(state)
  at_work <- list(search = state$search_method, solver = state$methods$solver[1])
  for (prover in provers) {
    state$methods[[prover]] <- setdiff(state$methods[[prover]], methods)
    if (any(at_work[[prover]] %in% methods)) end_provers(state, prover)
  }
  for (method in if (!is.null(note)) setdiff(before, open_methods(state))) {
    state$notes[[method]] <- list(text = note, complete = complete)
  }
}

note_undecided <- function(state, method, advice = "") {
  text <- sprintf("size %d was left undecided%s", state$size, advice)
  state$notes[[method]] <- list(text = text, complete = FALSE)
}

#' Say how each method stands, after what it has proved
#' @param reached Whether the bound has reached its target, so that no size is in doubt.
#' @noRd
report_covers <- function(state, reached) {
  for (method in intersect(cover_methods, c(names(state$bounds), names(state$notes)))) {
    bound <- state$bounds[[method]] %||% new_bound(NA, character())
    is_final <- reached && isTRUE(bound$value == state$size)
    note <- if (!is_final) state$notes[[method]]
    bound$reason <- paste(c(bound$reason, note$text), collapse = "; ")
    state$propose(method, replace(bound, "complete", is_final || isTRUE(note$complete)))
  }
}

covers_method <- list(
  methods = cover_methods,
  find = refute_covers,
  finish = end_provers,
  tasks = list(
    is_split = function(state) !is.null(state$split), issue = issue_cases, run = search_cases,
    enter = enter_cases
  ),
  share = function(problem, goal) {
    has_work <- goal$turns == 0 || length(open_methods(goal$state)) > 0
    in_reach <- !goal$seeks_witness || min(dim(problem$pattern)) <= max_witness_seeking_side
    as.double(has_work && in_reach)
  },
  turn = function(spent) spent / 2,
  sees_digits = TRUE,
  advice = function(problem, goal) {
    c(
      if (!is_installed("igraph")) {
        "The package igraph finds symmetries, which can make the search for covers far faster."
      },
      if (!is_sat_program(resolve_solver("auto"))) no_solver_advice
    )
  }
)
