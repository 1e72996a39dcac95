# Turns a finished covering bound into a proof that can be checked without this package.
#
# Keeping the steps of every search would take much memory, so a witness only says what was refuted
# and by what. The search is deterministic, and is run again here with its steps kept.

#' The proof behind the witness of a covering bound
#' @param problem A list from `bound_problem()`, for the matrix that the bound is about.
#' @param witness The witness of a bound of `cover_methods`.
#' @param deadline Number on `core_clock()`.
#' @param format For a SAT solver: `"drat"` or `"lrat"`.
#' @return `NULL` if time or memory ran out. Otherwise a list whose `kind` is `"fooling"` or
#'   `"antichain"`, with the `witness` itself; or `"tree"` or `"sat"`, with the `size` refuted, the
#'   `rows` and `columns` of the submatrix that it is about, and the fields of that kind of proof.
#' @noRd
cover_proof <- function(problem, witness, deadline = Inf, format = "drat") {
  if (is.matrix(witness) || is.null(witness$prover)) {
    return(list(kind = if (is.matrix(witness)) "fooling" else "antichain", witness = witness))
  }
  problem <- sub_problem(
    problem, match(witness$rows, problem$rows), match(witness$columns, problem$columns)
  )
  proof <- switch(witness$prover,
    weights = weights_as_tree(witness),
    search = search_tree(problem, witness, deadline),
    sat_proof(problem, witness, deadline, format)
  )
  if (!is.null(proof)) {
    kind <- if (is_sat_program(witness$prover)) "sat" else "tree"
    c(list(kind = kind), witness[c("size", "rows", "columns")], proof)
  }
}

#' The fractional bound is a tree of one step
#' @noRd
weights_as_tree <- function(witness) {
  entries <- witness$entries
  demands <- lapply(seq_len(nrow(entries)), function(k) {
    list(kind = "submatrix", rows = entries[k, 1], columns = entries[k, 2], need = 1L)
  })
  step <- list(demands = seq_along(demands), weights = as.integer(witness$weights))
  list(symmetries = list(), rectangles = list(), demands = demands, steps = list(step))
}

#' Repeat a refutation of the core, and return its steps
#' @noRd
search_tree <- function(problem, witness, deadline) {
  rectangles <- pass_on_interrupt(list_rectangles(problem, deadline))
  if (is.null(rectangles$pointer)) {
    return(NULL)
  }
  rules <- cover_rules(problem, witness$method, witness$symmetric)
  search <- new_cover_search(rectangles, rules, witness$size, keep_proof = TRUE)
  on.exit(end_cover_search(search))
  if (pass_on_interrupt(run_cover_search(search, deadline))$answer != "refuted") {
    return(NULL)
  }
  tree <- core_cover_tree(search)
  tree$steps <- lapply(tree$steps, function(step) {
    if (is.null(step$equations)) step else list(equations = unscale(step$equations, problem))
  })
  tree
}

#' Turn the multipliers of equations on the balanced matrix into rationals for the user's matrix
#' @noRd
unscale <- function(all, problem) {
  exponents <- lapply(all, function(equations) {
    shifts <- list(problem$row_shift, problem$column_shift)
    shifts <- if (equations$transposed) rev(shifts) else shifts
    shifts[[1]][equations$row] + shifts[[2]][equations$at]
  })
  # A common factor changes nothing, and this one keeps the numbers short.
  powers <- gmp::as.bigz(2)^(max(unlist(exponents)) - unlist(exponents))
  values <- gmp::as.bigq(unlist(lapply(all, function(equations) equations$multipliers)))
  texts <- split(as.character(values * powers), rep(seq_along(all), lengths(exponents)))
  Map(function(equations, text) replace(equations, "multipliers", list(text)), all, texts)
}

#' Repeat a refutation of a SAT solver, and return its proof with what defines the formula
#' @noRd
sat_proof <- function(problem, witness, deadline, format) {
  task <- cover_task(problem, witness$method, deadline)
  formula <- cover_formula(task, witness$size)
  path <- tempfile("exactnmf-proof-")
  on.exit(unlink(path))
  solver <- resolve_solver(witness$prover, NULL)
  if (!isFALSE(solve_with_proof(formula, solver, deadline, path, format, NULL))) {
    return(NULL)
  }
  list(
    solver = solver, format = format, proof = readLines(path),
    entries = arrayInd(task$entries, dim(task$allowed)), fixed = formula$fixed,
    order = formula$order, pairs = array(match(task$shared, task$entries), dim(task$shared))
  )
}
