# A matrix as the lower bounds see it: its zeros, its balanced values, and how far to trust them.

#' Prepare a user's matrix for the lower bounds
#'
#' A row or column with no known positive entry is left out: filled with zeros, it costs no factor.
#' @param x The matrix as the user gave it.
#' @param tol The relative error allowed for in entries that are not exact.
#' @param missing The user's argument of that name.
#' @param call Environment of the calling exported function.
#' @return A list, all about the rows and columns that are kept:
#'   * `rows`, `columns`: their numbers in `x`;
#'   * `pattern`: logical matrix of the entries that are known to be positive;
#'   * `free`: logical matrix of the entries that may take any value, or `NULL` if there are none.
#'     They are `FALSE` in `pattern` and 0 in `values`, but they are not zeros;
#'   * `values`: the entries, scaled by the powers of two `2^-row_shift` and `2^-column_shift`;
#'   * `doubt`: how far each of `values` may lie from the entry that it stands for.
#'
#'   Three elements are the whole matrix, with `NA` at the free entries: `x` in doubles, `given`
#'   from `given_exactly()`, and the `exact` matrix against which witnesses are verified.
#' @noRd
bound_problem <- function(x, tol, missing = "refuse", call = rlang::caller_env()) {
  read <- with_entries_read(x, "x", call)
  values <- check_matrix(read, call = call, missing = missing)
  tol <- check_number(tol, "tol", max = 1, call = call)
  given <- given_exactly(x)
  c(new_problem(as_exact_matrix(read, tol, values, given), values), list(given = given))
}

#' The problem of an exact matrix, given its `values` in doubles
#' @noRd
new_problem <- function(exact, values) {
  rows <- which(rowSums(exact$positive) > 0)
  columns <- which(colSums(exact$positive) > 0)
  problem <- list(
    x = values, exact = exact, rows = rows, columns = columns,
    pattern = take_submatrix(exact$positive, rows, columns), free = NULL
  )
  if (length(rows) == 0) {
    return(problem)
  }
  kept <- take_submatrix(values, rows, columns)
  if (anyNA(kept)) {
    problem$free <- is.na(kept)
    kept[problem$free] <- 0
  }
  balanced <- balance_exactly(kept)
  doubt <- max(as.double(exact_numbers(exact$tolerance)), least_tolerance)
  doubt <- matrix(doubt, nrow(kept), ncol(kept))
  # Below 2^-1022 a double has fewer digits.
  small <- which(kept < .Machine$double.xmin)
  coarse <- arrayInd(small[problem$pattern[small]], dim(kept))
  shift <- balanced$row_shift[coarse[, 1]] + balanced$column_shift[coarse[, 2]]
  doubt[coarse] <- doubt[coarse] + 2^pmin(-1066 - shift, 100)
  c(problem, balanced, list(doubt = doubt))
}

#' The same problem, with entries that count as rounded by `tol` even if they are exact
#' @noRd
as_rounded_problem <- function(problem, tol) {
  problem$exact <- rounded_matrix(problem$x, tol)
  problem$doubt[] <- pmax(problem$doubt, tol)
  problem
}

#' The exact matrix of the rows and columns that a problem keeps
#' @noRd
exact_part <- function(problem) {
  submatrix(problem$exact, problem$rows, problem$columns)
}

#' Some rows and columns of a matrix, in order and without names. If that is all, it is not copied.
#' @noRd
take_submatrix <- function(x, rows, columns) {
  whole <- length(rows) == nrow(x) && length(columns) == ncol(x)
  unname(if (whole) x else x[rows, columns, drop = FALSE])
}

#' The entries that are known to be zero, as a logical matrix like `problem$pattern`
#' @noRd
known_zeros <- function(problem) {
  if (is.null(problem$free)) !problem$pattern else !problem$pattern & !problem$free
}

#' The problem of a submatrix, whose bounds hold for the whole matrix
#'
#' Witnesses keep the numbers of the user's rows and columns, and `x` stays the whole matrix.
#' @param rows,columns Places in `problem$pattern`. Those with no positive entry are left out.
#' @noRd
sub_problem <- function(problem, rows, columns) {
  positive <- problem$pattern[rows, columns, drop = FALSE]
  rows <- rows[rowSums(positive) > 0]
  columns <- columns[colSums(positive) > 0]
  part <- function(entries) entries[rows, columns, drop = FALSE]
  free <- if (!is.null(problem$free)) part(problem$free)
  changed <- list(
    rows = problem$rows[rows], columns = problem$columns[columns], pattern = part(problem$pattern),
    free = if (any(free)) free, values = part(problem$values), doubt = part(problem$doubt),
    row_shift = problem$row_shift[rows], column_shift = problem$column_shift[columns]
  )
  replace(problem, names(changed), changed)
}

#' The numbers of the rows whose support no earlier row has
#' @noRd
distinct_supports <- function(pattern) {
  core_distinct_rows(pattern)
}
