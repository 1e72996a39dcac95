# The exact matrix: the numbers that every witness and every proof is about.
#
# The text of an exact number is canonical, so equal numbers have equal text. It is a fraction in
# lowest terms such as "3/4", or in a number field the coefficients of the powers of its generator,
# such as "1/2 0 3/4". Matrices of exact numbers are kept as text, because gmp converts a whole
# matrix to take any part of it.

#' Make an exact matrix
#' @param entries Character matrix of nonnegative numbers in canonical text, or double matrix in
#'   which each entry stands for itself over `denominator`. `NA` is a free entry, and a claim is
#'   about the best way to fill those.
#' @param field The number field of the text, or `NULL` for the rationals.
#' @param tolerance Text of a rational. If it is not 0, the matrix is `rounded`, and a claim is
#'   about every matrix whose entries are within that share of these. Double `entries` must be whole
#'   numbers below 2^53 unless the matrix is rounded.
#' @return A list of the arguments, with the `size`, and logical matrices of the entries that are
#'   known to be `positive` and `zero`.
#' @noRd
new_exact_matrix <- function(entries, field = NULL, tolerance = "0", denominator = "1") {
  dimnames(entries) <- NULL
  zero <- entries == if (is.character(entries)) "0" else 0
  positive <- !zero
  if (anyNA(entries)) {
    zero[is.na(entries)] <- FALSE
    positive[is.na(entries)] <- FALSE
  }
  list(
    entries = entries, positive = positive, zero = zero, size = dim(entries), field = field,
    denominator = denominator, tolerance = tolerance, rounded = tolerance != "0"
  )
}

#' Exact numbers to compute with: a `bigq` vector, or its like in a number field
#' @noRd
exact_numbers <- function(text, field = NULL) {
  if (is.null(field)) gmp::as.bigq(c(text)) else field_numbers(c(text), field)
}

#' Exact numbers as a matrix of text with so many rows
#' @noRd
text_matrix <- function(numbers, rows) {
  matrix(as.character(numbers), rows)
}

#' The values of some entries, all of which must be known
#' @param at Anything that indexes a matrix by itself.
#' @noRd
entry_values <- function(x, at) {
  entries <- x$entries[at]
  insist(!is.na(entries), "an entry that must be known is free")
  values <- exact_numbers(entries, x$field)
  if (x$denominator == "1") values else values / gmp::as.bigq(x$denominator)
}

#' All entries as text, with `NA` at the free ones
#' @noRd
exact_text <- function(x) {
  if (is.character(x$entries)) {
    return(x$entries)
  }
  first <- which(!duplicated(c(x$entries)) & !is.na(x$entries))
  array(as.character(entry_values(x, first))[match(x$entries, x$entries[first])], x$size)
}

#' Refuse a matrix that is rounded or has a free entry, for a step that needs all its numbers
#' @noRd
insist_on_exact <- function(x) {
  insist(!x$rounded, "its witness can be checked only on exact entries", "rounded")
  insist(!anyNA(x$entries), "an entry that must be known is free")
}

#' Some rows and columns of an exact matrix. They need no more factors than the whole does.
#' @noRd
submatrix <- function(x, rows, columns) {
  insist_on_places(rows, x$size[1])
  insist_on_places(columns, x$size[2])
  insist(length(rows) > 0 && length(columns) > 0, "a submatrix is empty")
  is_all <- function(places, count) length(places) == count && !is.unsorted(places)
  if (is_all(rows, x$size[1]) && is_all(columns, x$size[2])) {
    return(x)
  }
  change_entries(x, function(entries) entries[rows, columns, drop = FALSE])
}

transposed <- function(x) {
  change_entries(x, t)
}

change_entries <- function(x, change) {
  matrices <- c("entries", "positive", "zero")
  x[matrices] <- lapply(x[matrices], change)
  x$size <- dim(x$entries)
  x
}

#' The matrix itself if `side` is "rows", and its transpose if it is "columns"
#' @noRd
by_side <- function(x, side) {
  insist(rlang::is_string(side, c("rows", "columns")), "a side must be one of rows, columns")
  if (side == "rows") x else transposed(x)
}

#' Refuse anything but places in a list of `count` things
#' @noRd
insist_on_places <- function(places, count, repeats = FALSE) {
  insist(
    places >= 1 & places <= count & places == floor(places),
    sprintf("a whole number from 1 to %.0f is expected", count)
  )
  insist(repeats || anyDuplicated(places) == 0, "a list of places has a repeat")
}

#' Refuse anything but positive entries, given as a matrix of their rows and columns
#' @noRd
insist_on_positive <- function(x, entries) {
  insist(t(entries) >= 1 & t(entries) <= x$size, "an entry lies outside the matrix")
  insist(x$positive[entries], "an entry that must be positive is not")
}

#' Whether the matrices differ only by positive scales of their rows and columns
#'
#' Both must be positive at the same entries. One scale in each connected part is free, and fixes
#' the others.
#' @noRd
differ_by_scaling <- function(x, y) {
  if (identical(x$entries, y$entries)) {
    return(TRUE)
  }
  at <- which(x$positive, arr.ind = TRUE)
  ratios <- entry_values(y, at) / entry_values(x, at)
  rows <- at[, 1]
  columns <- x$size[1] + at[, 2]
  scales <- exact_numbers(rep("1", sum(x$size)), x$field)
  fixed <- logical(sum(x$size))
  while (!all(fixed[c(rows, columns)])) {
    crossing <- which(fixed[rows] != fixed[columns])
    if (length(crossing) == 0) {
      fixed[rows[!fixed[rows]][1]] <- TRUE
      next
    }
    from <- ifelse(fixed[rows], rows, columns)[crossing]
    to <- rows[crossing] + columns[crossing] - from
    first <- !duplicated(to)
    scales[to[first]] <- ratios[crossing[first]] / scales[from[first]]
    fixed[to] <- TRUE
  }
  all(scales[rows] * scales[columns] == ratios)
}

#' An exact matrix of rationals as a `bigq` matrix, with `NA` at the free entries
#' @noRd
as_bigq_matrix <- function(x) {
  text_to_bigq(exact_text(x))
}

#' The arguments from which `new_exact_matrix()` makes an exact matrix again
#' @noRd
matrix_arguments <- function(x) {
  x[c("entries", "field", "tolerance", "denominator")]
}
