# The certificates that need no rounding, and the ordinary rank that rules one out.

#' The outcome where the rank decides it, or `NULL`
#' @param fit An exact `exactnmf_fit`.
#' @param x `gmp::bigq` matrix.
#' @param deadline Number, on the clock of `core_clock()`.
#' @noRd
decide_by_rank <- function(fit, x, deadline) {
  finish <- deadline + finishing_seconds
  # Doubles are much quicker to work with, where they are the exact entries.
  whole <- is.null(fit$rational) && is_whole(without_gaps(fit$x))
  exact <- if (whole) new_exact_matrix(fit$x) else rational_exact_matrix(x)
  rows <- which(rowSums(exact$positive) > 0)
  columns <- which(colSums(exact$positive) > 0)
  check_deadline(finish)
  if (length(rows) == 0) {
    return(padded_outcome(x, NULL, fit$rank, deadline))
  }
  if (fit$rank >= min(length(rows), length(columns))) {
    filled <- if (anyNA(fit$x)) without_gaps(x) else x
    return(padded_outcome(x, identity_factors(filled, rows, columns, finish), fit$rank, deadline))
  }
  if (anyNA(fit$x)) {
    return(NULL)
  }
  pivots <- pass_on_interrupt(modular_pivots(exact, largest_prime, finish))
  if (pivots$rank > fit$rank) {
    new_outcome("rank", sprintf(paste(
      "In exact arithmetic the matrix has an ordinary rank of at least %d, so the fit is only",
      "close. If the entries were rounded, factor the values that they were rounded from."
    ), pivots$rank))
  } else if (pivots$rank %in% 1:2) {
    factors <- extreme_factors(x, pivots$rows, finish)
    if (!is.null(factors)) padded_outcome(x, factors, fit$rank, deadline)
  }
}

#' The factorization with a factor for each nonzero row, or column if those are fewer
#' @param x `gmp::bigq` matrix.
#' @param rows,columns Integer vectors, those that have a positive entry.
#' @noRd
identity_factors <- function(x, rows, columns, deadline) {
  check_deadline(deadline)
  unit <- function(count, used) {
    rational_matrix(outer(seq_len(count), used, "==") + 0, count, length(used))
  }
  if (length(rows) <= length(columns)) {
    list(w = unit(nrow(x), rows), h = x[rows, ])
  } else {
    list(w = x[, columns], h = t(unit(ncol(x), columns)))
  }
}

#' Factor a matrix of rank 1 or 2 through its extreme columns
#' @param x `gmp::bigq` matrix.
#' @param rows Integer vector, a basis of its rows.
#' @return A list of `w` and `h`, or `NULL`.
#' @noRd
extreme_factors <- function(x, rows, deadline) {
  check_deadline(deadline)
  basis <- x[rows, ]
  first <- basis[1, ]
  check_deadline(deadline)
  total <- first + basis[length(rows), ]
  check_deadline(deadline)
  used <- which(total > 0)
  share <- first[used] / total[used]
  ends <- unique(vapply(list(min, max), function(extreme) {
    check_deadline(deadline)
    used[which.max(share == extreme(share))]
  }, 0L))
  check_deadline(deadline)
  h <- solve_in_time(basis[, ends], basis, deadline)
  if (!is.null(h)) list(w = x[, ends], h = h)
}

#' Add factors of zeros up to a rank, and check the result
#' @param x `gmp::bigq` matrix.
#' @param factors List of `gmp::bigq` matrices `w` and `h`, or `NULL` if `x` is zero.
#' @param rank Count.
#' @noRd
padded_outcome <- function(x, factors, rank, deadline) {
  finish <- deadline + finishing_seconds
  factors <- factors %||% list(w = without_gaps(x[, 1]), h = without_gaps(x[1, ]))
  used <- ncol(factors$w)
  if (rank > used) {
    pad <- rational_matrix(diag(1, used, rank), used, rank)
    factors <- list(
      w = product_in_time(factors$w, pad, finish), h = product_in_time(t(pad), factors$h, finish)
    )
  }
  outcome_in_time(x, tidy_factors(factors, finish), deadline)
}
