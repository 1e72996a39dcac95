# Exact arithmetic on top of gmp.

#' Shape rationals as a matrix
#' @param values `gmp::bigq` vector, or numbers that are to be taken exactly, by column.
#' @noRd
rational_matrix <- function(values, rows, columns) {
  gmp::matrix.bigq(gmp::as.bigq(values), nrow = rows, ncol = columns)
}

#' The product of two rational matrices
#' @noRd
rational_product <- function(left, right) {
  gmp::`%*%`(left, right)
}

#' Multiply each row by a rational of its own
#' @param by `gmp::bigq` vector with an element for each row.
#' @noRd
scale_rows <- function(x, by) {
  x * rational_matrix(rep(by, times = ncol(x)), nrow(x), ncol(x))
}

#' For each row, the rational that divides it into coprime integers (1 for a row of zeros)
#' @noRd
row_contents <- function(x) {
  rows <- nrow(x)
  top <- gmp::numerator(x)
  bottom <- gmp::denominator(x)
  # Fold the columns in two until one is left. With an odd number, the middle one is in both halves.
  repeat {
    count <- length(top)
    first <- seq_len(rows * ceiling(count / rows / 2))
    second <- count - length(first) + first
    top <- gmp::gcd.bigz(top[first], top[second])
    bottom <- gmp::lcm.bigz(bottom[first], bottom[second])
    if (length(first) == rows) {
      return((top + as.integer(top == 0)) / bottom)
    }
  }
}

#' The entries of a rational matrix, as a character matrix
#' @noRd
fraction_text <- function(x) {
  matrix(as.character(x), nrow(x), ncol(x))
}

#' Solve a positive semidefinite system, for which it does no harm that gmp does not pivot
#' @return A `gmp::bigq` matrix, or `NULL` if the system is singular.
#' @noRd
solve_definite <- function(gram, right) {
  tryCatch(solve(gram, right), simpleError = function(cause) NULL)
}

#' Solve `known %*% unknown = x` exactly, by least squares
#' @return A `gmp::bigq` matrix, or `NULL` if the columns of `known` are dependent.
#' @noRd
solve_exactly <- function(known, x) {
  inverse <- solve_definite(rational_product(t(known), known), t(known))
  if (!is.null(inverse)) rational_product(inverse, x)
}

#' A character matrix of fractions, as a rational matrix. An `NA` stays.
#' @noRd
text_to_bigq <- function(text) {
  values <- gmp::as.bigq(replace(c(text), is.na(text), "0"))
  if (anyNA(text)) {
    values[which(is.na(text))] <- NA
  }
  rational_matrix(values, nrow(text), ncol(text))
}
