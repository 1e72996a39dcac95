# What the provers of the covering bounds give: a bound, with its reason and its witness.

# The steps that the fractional bound may take, and the most positive entries that it weighs.
fractional_steps <- 2e9
max_weighed_entries <- 1e5
# A solver's proof is kept up to this many bytes.
max_drat_bytes <- 2^27

#' The bound from weights on the entries, which solve the dual of the fractional cover
#' @inheritParams rank_bound
#' @param target The bound at which to stop.
#' @noRd
fractional_bound <- function(problem, target, deadline) {
  if (sum(problem$pattern) > max_weighed_entries) {
    return(new_bound(NA, "x has too many positive entries"))
  }
  found <- call_bound_core(
    core_fractional_cover, deadline, problem$pattern, problem$free, target, fractional_steps
  )
  if (found$value <= 1) {
    return(new_bound(NA, "no weights were found", complete = found$complete))
  }
  used <- found$weights > 0
  fields <- list(entries = found$entries[used, , drop = FALSE], weights = found$weights[used])
  witness <- cover_witness("weights", problem, found$value - 1L, "weights", fields)
  new_bound(found$value, fractional_reason(found), witness, found$complete)
}

#' The reason for the fractional bound
#' @param found A list from `core_fractional_cover()`.
#' @noRd
fractional_reason <- function(found) {
  # Rounded down, but never to a number that would give a lower bound than the value.
  total <- sum(found$weights) / found$capacity
  digits <- max(2, ceiling(-log10(total - (found$value - 1))) + 1)
  sprintf(
    paste(
      "each factor is positive on a submatrix without a zero, and there are weights on the",
      "positive entries that add up to %.*f, but to at most 1 on any such submatrix"
    ),
    digits, floor(total * 10^digits) / 10^digits
  )
}

#' The witness that no cover has a size, or `NULL` if its `fields` were not kept
#' @noRd
cover_witness <- function(kind, problem, size, prover, fields) {
  if (!is.null(fields)) {
    about <- list(method = "rectangle", size = size, rows = problem$rows, columns = problem$columns)
    c(about, list(prover = prover, kind = kind), fields)
  }
}

#' The bound from a search in the core that has refuted a size
#' @param search,tree Its external pointer, and what that holds.
#' @param counts A list from `run_cover_search()`.
#' @noRd
search_bound <- function(problem, search, method, size, counts, tree = core_cover_tree(search)) {
  cases <- counts$cases + 1
  reason <- cover_reason(method, size, paste0(
    "an exhaustive search of ", format_count(cases), if (cases == 1) " case" else " cases",
    if (counts$symmetries > 1) sprintf(", up to %s symmetries", format_count(counts$symmetries))
  ))
  tree$demands <- lapply(tree$demands, function(demand) {
    switch(demand$kind,
      any = demand[c("kind", "need")],
      pair = list(kind = "pair", entries = cbind(demand$rows, demand$columns)),
      submatrix = demand
    )
  })
  tree$steps$kind <- tree_step_kinds[tree$steps$kind]
  tree$steps$equations <- lapply(tree$steps$equations, unscaled_equations, problem)
  fields <- if (length(tree$steps$kind) > 0) c(list(symmetric = counts$symmetries > 1), tree)
  new_bound(size + 1, reason, cover_witness("tree", problem, size, "search", fields))
}

#' Turn the multipliers of equations on the balanced matrix into rationals for the user's matrix
#' @noRd
unscaled_equations <- function(equations, problem) {
  exponents <- lapply(equations, function(equation) {
    shifts <- list(problem$row_shift, problem$column_shift)
    shifts <- if (equation$side == "columns") rev(shifts) else shifts
    shifts[[1]][equation$member] + shifts[[2]][equation$at]
  })
  # A common factor changes nothing, and this one keeps the numbers short.
  powers <- gmp::as.bigz(2)^(max(unlist(exponents)) - unlist(exponents))
  values <- exact_numbers(unlist(lapply(equations, `[[`, "multipliers")))
  texts <- split(as.character(values * powers), rep(seq_along(equations), lengths(exponents)))
  Map(function(equation, text) replace(equation, "multipliers", list(text)), equations, texts)
}

#' The bound from a SAT solver that has refuted a size
#' @param job A list from `start_solver()`, with a DRAT proof.
#' @param choices Those of its formula.
#' @noRd
solver_bound <- function(problem, job, choices, method, size) {
  solver <- as.vector(job$solver)
  kept <- isTRUE(file.size(job$proof) <= max_drat_bytes)
  fields <- if (kept) c(choices, list(drat = readLines(job$proof, warn = FALSE)))
  reason <- cover_reason(method, size, sat_solvers[[solver]])
  new_bound(size + 1, reason, cover_witness("sat", problem, size, solver, fields))
}

#' Why there is no factorization of a size whose covers have been refuted
#' @param prover What showed it.
#' @noRd
cover_reason <- function(method, size, prover) {
  claim <- switch(method,
    rectangle = "no %d such submatrices cover the positive entries",
    refined = paste(
      "no %d such submatrices cover the positive entries and put two on the diagonal with the",
      "larger product in every 2 x 2 submatrix of rank 2"
    ),
    rank_cover = paste(
      "wherever %d such submatrices cover the positive entries, either some submatrix of x meets",
      "fewer of them than its rank, or the factors would have to obey linear equations that have",
      "no nonnegative solution"
    )
  )
  sprintf(
    paste0("each factor is positive on a submatrix without a zero, and ", claim, " (shown by %s)"),
    size, prover
  )
}
