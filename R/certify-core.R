# Large matrices whose ordinary rank is that of the factors. A few rows and columns, the core, then
# determine all the others, so only the core is rounded. Rows and columns that come out negative
# join it.

# Factors with no more entries than this are rounded whole.
small_factors <- 300
# So are those whose core has this share of all rows and columns.
core_share <- 0.8

#' Round a factorization, by way of a core where that saves work
#' @inheritParams round_factorization
#' @return As `round_factorization()`. The product is `x` only if its rank is that of the factors.
#' @noRd
round_by_core <- function(x, factors, deadline) {
  rows <- first_core(factors$w)
  columns <- first_core(t(factors$h))
  most <- if (length(rows) * length(columns) > 0) largest_core(x, factors) else 0
  finish <- deadline + finishing_seconds
  while (length(rows) + length(columns) < most) {
    near <- list(w = factors$w[rows, , drop = FALSE], h = factors$h[, columns, drop = FALSE])
    check_deadline(deadline)
    strip <- x[rows, ]
    core <- round_factorization(strip[, columns], near, deadline)
    w <- if (!is.null(core)) solve_in_time(t(core$h), t(x[, columns]), finish)
    h <- if (!is.null(w)) solve_in_time(core$w, strip, finish)
    if (is.null(h)) {
      break
    }
    check_deadline(finish)
    more_rows <- most_negative(w)
    more_columns <- most_negative(h)
    if (length(c(more_rows, more_columns)) == 0) {
      return(tidy_factors(list(w = t(w), h = h), finish))
    }
    rows <- c(rows, more_rows)
    columns <- c(columns, more_columns)
  }
  round_factorization(x, factors, deadline)
}

#' The count of rows and columns from which a core saves no work, or 0 if none is to be used
#' @noRd
largest_core <- function(x, factors) {
  whole <- sum(lengths(factors)) <= small_factors || any(is.na(x))
  if (whole) 0 else core_share * (nrow(factors$w) + ncol(factors$h))
}

#' The rows of a factor to start from: a basis, and those that are closest to having a zero
#' @param factor Double matrix, W or the transpose of H.
#' @return An integer vector, or `NULL` if the columns of `factor` are dependent.
#' @noRd
first_core <- function(factor) {
  rank <- ncol(factor)
  used <- which(rowSums(factor) > 0)
  shares <- row_shares(row_shares(factor[used, , drop = FALSE]))
  pivoted <- if (length(used) >= rank) qr(t(shares), LAPACK = TRUE)
  if (is.null(pivoted) || abs(qr.R(pivoted)[rank, rank]) < 1e-8) {
    return(NULL)
  }
  tightest <- apply(shares, 2, function(column) utils::head(order(column), 3))
  used[unique(c(pivoted$pivot[seq_len(rank)], tightest))]
}

#' Scale the columns and then the rows of a matrix to sizes that sum to 1
#' @param factor Double matrix.
#' @noRd
row_shares <- function(factor) {
  factor <- t(t(factor) / pmax(colSums(abs(factor)), .Machine$double.xmin))
  factor / pmax(rowSums(abs(factor)), .Machine$double.xmin)
}

#' The columns in which each row of a factor is most negative
#' @param factor `gmp::bigq` matrix, H or the transpose of W.
#' @return An integer vector, empty if no entry is negative.
#' @noRd
most_negative <- function(factor) {
  negative <- t(matrix(factor < 0, nrow(factor)))
  shares <- row_shares(t(gmp::asNumeric(factor)))
  unique(unlist(lapply(seq_len(ncol(negative)), function(k) {
    wrong <- which(negative[, k])
    utils::head(wrong[order(shares[wrong, k])], 2)
  })))
}
