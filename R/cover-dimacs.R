#' Save a covering formula for others to check
#'
#' Writes the statement "`rank` rectangles cover the positive entries of `x`" as a formula in the
#' DIMACS format, which every SAT solver reads. If it is unsatisfiable, the nonnegative rank of `x`
#' is above `rank`. It is the formula that [lower_bound()] and [nonnegative_rank()] give to a SAT
#' solver; [cover_bounds] explains it.
#'
#' Comments at the top of the file give the version of its layout (1) and the meaning of the
#' variables. Beside the cover itself, the formula asks that the rectangles be maximal and stand in
#' a fixed order, which any cover can be made to satisfy. It may have 10 million literals.
#'
#' With `proof`, a SAT solver is run on the formula, and its refutation is saved as text for a
#' checker such as drat-trim. If a cover exists, time runs out or the solver fails, a warning says
#' which, and only the formula is saved.
#'
#' @inheritParams lower_bound
#' @param path String, the file to write.
#' @param rank Whole number, the count of rectangles: one less than the bound to be shown.
#' @param method String: `"rectangle"` or `"refined"`. See [cover_bounds].
#' @param proof `NULL`, or a string: the file for the proof. A name that ends in `.lrat` asks for
#'   the LRAT format, which needs a CaDiCaL with the option `--lrat`. Any other name gets DRAT.
#' @param solver String, the SAT solver that writes the proof: `"auto"`, `"cadical"` or `"kissat"`.
#' @param time_limit Number of seconds for that solver, or `Inf`.
#' @return `path`, invisibly.
#' @examples
#' path <- tempfile(fileext = ".cnf")
#' write_dimacs(polygon_matrix(9), path, rank = 6, method = "refined")
#' readLines(path, n = 10)
#' @examplesIf nzchar(Sys.which("cadical")) && requireNamespace("processx", quietly = TRUE)
#' proof <- tempfile(fileext = ".drat")
#' write_dimacs(polygon_matrix(7), path, rank = 5, proof = proof)
#' length(readLines(proof))
#' @export
write_dimacs <- function(x, path, rank, method = "rectangle", tol = 1e-12, missing = "refuse",
                         proof = NULL, solver = "auto", time_limit = 60) {
  rank <- check_count(rank, "rank", max = max_rank)
  method <- check_choice(method, "method", formula_methods)
  time_limit <- check_number(time_limit, "time_limit")
  check_path(path, exists = FALSE)
  if (!is.null(proof)) {
    solver <- check_proof_request(proof, path, solver)
  }
  problem <- bound_problem(x, tol, missing)
  if (length(problem$rows) == 0) {
    abort_exactnmf("{.arg x} must have a positive entry, or there is nothing to cover.", "input")
  }
  task <- cover_task(problem, method, Inf)
  if (!formula_fits(task, rank, "file")) {
    abort_exactnmf(
      c(
        "The formula would be too large.",
        x = "The limit is {format_count(max_literals[['file']])} literals.",
        i = "A bound on some of the rows and columns of {.arg x} holds for all of it."
      ),
      "limit"
    )
  }
  formula <- cover_formula(task, rank)
  comments <- formula_comments(formula, method)
  write_atomically(path, function(temporary) write_formula(formula, temporary, comments))
  if (!is.null(proof)) {
    format <- if (tolower(tools::file_ext(proof)) == "lrat") "lrat" else "drat"
    satisfiable <- solve_with_proof(formula, solver, core_clock() + time_limit, proof, format)
    warn_of_no_proof(satisfiable, rank)
  }
  invisible(path)
}

#' Check the arguments of `write_dimacs()` that ask for a proof, and return the solver
#' @noRd
check_proof_request <- function(proof, path, solver, call = rlang::caller_env()) {
  in_full <- function(file) file.path(normalizePath(dirname(file)), basename(file))
  if (in_full(check_path(proof, "proof", exists = FALSE, call = call)) == in_full(path)) {
    abort_exactnmf("{.arg proof} and {.arg path} must be different files.", "argument", call)
  }
  solver <- check_choice(solver, "solver", c("auto", names(sat_solvers)), call)
  solver <- resolve_solver(solver, call)
  if (!is_sat_program(solver)) {
    abort_exactnmf(
      c(
        "A proof of the formula needs a SAT solver.",
        i = "Install the package {.pkg processx}, and put CaDiCaL or Kissat on the PATH."
      ),
      "solver", call
    )
  }
  solver
}

#' The lines that explain a saved formula
#' @noRd
formula_comments <- function(formula, method) {
  rows <- nrow(formula$w)
  columns <- nrow(formula$h)
  c(
    "exactnmf covering formula, version 1",
    sprintf(
      "Method %s. If unsatisfiable, the nonnegative rank is above %d.", method, ncol(formula$w)
    ),
    sprintf("The matrix has %d nonzero rows and %d nonzero columns.", rows, columns),
    sprintf("Variable %d (k - 1) + i: nonzero row i is in rectangle k.", rows),
    sprintf(
      "Variable %d + %d (k - 1) + j: nonzero column j is in rectangle k.",
      length(formula$w), columns
    ),
    "The other variables are auxiliary."
  )
}

#' Say why a proof that was asked for has not been written, if so
#' @param satisfiable The answer of `solve_with_proof()`.
#' @noRd
warn_of_no_proof <- function(satisfiable, rank) {
  if (!isFALSE(satisfiable)) {
    failure <- attr(satisfiable, "failure")
    cause <- if (!is.null(failure)) {
      "{failure}."
    } else if (is.na(satisfiable)) {
      "The solver gave no answer within {.arg time_limit}."
    } else {
      "A cover of size {rank} exists, so there is nothing to refute."
    }
    cli::cli_warn(c("The formula was saved, but no proof.", x = cause), class = "exactnmf_warning")
  }
}
