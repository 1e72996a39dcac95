# A matrix as the lower bounds see it: its zeros, its balanced values, and how far to trust them.

# The most bits, over all entries, that clearing denominators may add.
max_integer_bits <- 2^28
# Doubles are read as fractions up to this many entries, and as decimals up to `max_exact_entries`.
# A larger matrix counts as rounded. That gives bounds that hold for the exact one too.
max_read_entries <- 2^15
# The default `tol`. A user who gives a larger one says that the decimals in x are rounded.
strict_tol <- 1e-12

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
#'     They are `FALSE` in `pattern` and 0 in `values` and `integers`, but they are not zeros;
#'   * `values`: the entries, scaled by the powers of two `2^-row_shift` and `2^-column_shift`;
#'   * `doubt`: how far each of `values` may lie from the entry that it stands for;
#'   * `integers`: a multiple of the matrix in whole numbers (double or `bigz`), or `NULL`.
#'
#'   The elements `x` and `rational` are the whole matrix, in doubles and exactly (or `NULL`), with
#'   `NA` at the free entries.
#' @noRd
bound_problem <- function(x, tol, missing = "refuse", call = rlang::caller_env()) {
  values <- check_matrix(x, call = call, missing = missing)
  tol <- check_number(tol, "tol", max = 1, call = call)
  rational <- rational_entries(x)
  positive <- if (is.null(rational)) values > 0 else matrix(rational > 0, nrow(values))
  if (anyNA(values)) {
    positive[is.na(values)] <- FALSE
  }
  dimnames(positive) <- NULL
  rows <- which(rowSums(positive) > 0)
  columns <- which(colSums(positive) > 0)
  problem <- list(
    x = values, rational = rational, rows = rows, columns = columns,
    pattern = take_submatrix(positive, rows, columns), free = NULL
  )
  if (length(rows) == 0) {
    return(problem)
  }
  kept <- take_submatrix(values, rows, columns)
  if (anyNA(kept)) {
    problem$free <- is.na(kept)
    kept[problem$free] <- 0
  }
  integers <- if (!is.null(rational)) {
    clear_denominators(rational, outer(rows, (columns - 1) * nrow(values), "+"))
  } else if (is_whole(kept[, 1]) && is_whole(kept)) {
    kept
  } else if (tol <= strict_tol) {
    read_as_integers(values, rows, columns)
  }
  balanced <- balance_exactly(kept)
  # Whatever `tol` is, leave room for our own arithmetic.
  doubt <- max(if (is.null(integers)) tol, 8 * .Machine$double.eps)
  doubt <- matrix(doubt, nrow(kept), ncol(kept))
  # Below 2^-1022 a double has fewer digits.
  small <- which(kept < .Machine$double.xmin)
  coarse <- arrayInd(small[problem$pattern[small]], dim(kept))
  shift <- balanced$row_shift[coarse[, 1]] + balanced$column_shift[coarse[, 2]]
  doubt[coarse] <- doubt[coarse] + 2^pmin(-1066 - shift, 100)
  c(problem, balanced, list(doubt = doubt, integers = integers))
}

#' Some rows and columns of a matrix, in order and without names. If that is all, it is not copied.
#' @noRd
take_submatrix <- function(x, rows, columns) {
  whole <- length(rows) == nrow(x) && length(columns) == ncol(x)
  unname(if (whole) x else x[rows, columns, drop = FALSE])
}

#' Whether nonnegative doubles are all whole numbers that have kept their last digit
#' @noRd
is_whole <- function(values) {
  max(values) < 2^53 && all(values == floor(values))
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
  integers <- problem$integers
  if (is.double(integers)) {
    integers <- part(integers)
  } else if (!is.null(integers)) {
    integers <- integers[as.vector(outer(rows, (columns - 1) * length(problem$rows), "+"))]
  }
  free <- if (!is.null(problem$free)) part(problem$free)
  changed <- list(
    rows = problem$rows[rows], columns = problem$columns[columns], pattern = part(problem$pattern),
    free = if (any(free)) free, values = part(problem$values), doubt = part(problem$doubt),
    row_shift = problem$row_shift[rows], column_shift = problem$column_shift[columns],
    integers = integers
  )
  replace(problem, names(changed), changed)
}

#' Some rows and columns of the exact matrix that doubles stand for, times a common denominator
#'
#' The whole matrix is read, as it is by certify(), so that both speak of the same numbers.
#' @return Whole numbers as in `problem$integers`, or `NULL` if the doubles count as rounded.
#' @noRd
read_as_integers <- function(x, rows, columns) {
  whole <- if (length(x) <= max_exact_entries) as_whole_matrix(x)
  if (!is.null(whole)) {
    return(without_gaps(take_submatrix(whole, rows, columns)))
  }
  readable <- length(x) <= max_read_entries
  exact <- if (readable) as_rational_matrix(x)
  if (!is.null(exact)) clear_denominators(exact, outer(rows, (columns - 1) * nrow(x), "+"))
}

#' A matrix, of doubles or of `gmp::bigq`, with 0 at its free entries
#' @noRd
without_gaps <- function(x) {
  if (any(is.na(x))) {
    x[which(is.na(x))] <- 0
  }
  x
}

#' Multiply rationals by their common denominator
#' @param rational A `bigq` matrix.
#' @param places Whole numbers, the entries wanted.
#' @return A `bigz` vector, or `NULL` if that would take more than `max_integer_bits`.
#' @noRd
clear_denominators <- function(rational, places) {
  attr(rational, "nrow") <- NULL
  rational <- without_gaps(rational[as.vector(places)])
  denominators <- unique(as.character(gmp::denominator(rational)))
  common <- gmp::as.bigz(1)
  for (denominator in denominators) {
    common <- gmp::lcm.bigz(common, gmp::as.bigz(denominator))
    if (as.double(gmp::sizeinbase(common, 2)) * length(places) > max_integer_bits) {
      return(NULL)
    }
  }
  gmp::numerator(rational * common)
}

#' The result of one way to bound the nonnegative rank
#' @param value Whole number, the bound, or `NA` where the method does not apply.
#' @param reason String: why it holds, or why the method does not apply.
#' @param witness Any object that lets a reader check the bound.
#' @param complete Logical. Whether the method can give no more, with any amount of time.
#' @param assumption String: what the bound takes for granted, or `NA`.
#' @noRd
new_bound <- function(value, reason, witness = NULL, complete = TRUE, assumption = NA_character_) {
  list(
    value = as.integer(value), reason = as.character(reason), witness = witness,
    complete = complete, assumption = assumption
  )
}
