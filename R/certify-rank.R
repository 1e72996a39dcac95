# The certificates that need no rounding, and the ordinary rank that rules one out.

# Preparing a rational matrix for its exact rank takes about as long as this many passes over it.
passes_for_exact_rank <- 20

#' The outcome where the rank decides it, or `NULL`
#' @param fit An exact `exactnmf_fit`.
#' @param x `gmp::bigq` matrix.
#' @param deadline Number, on the clock of `core_clock()`.
#' @noRd
decide_by_rank <- function(fit, x, deadline) {
  finish <- deadline + finishing_seconds
  # Doubles are much quicker to work with. Unless they are the exact entries, they only suggest.
  whole <- is.null(fit$rational) && is_whole(without_gaps(fit$x))
  exact <- whole || has_time_for_exact_rank(x, finish)
  problem <- bound_problem(if (exact && !whole) x else fit$x, if (exact) 0 else strict_tol, "free")
  if (length(problem$rows) == 0) {
    return(padded_outcome(x, NULL, fit$rank, deadline))
  }
  if (fit$rank >= min(lengths(problem[c("rows", "columns")]))) {
    return(padded_outcome(x, identity_factors(x, problem, finish), fit$rank, deadline))
  }
  if (anyNA(fit$x)) {
    return(NULL)
  }
  rank <- pass_on_interrupt(rank_bound(problem, share_of_time(deadline, 1 / 10)))
  if (exact && rank$value > fit$rank) {
    new_outcome("rank", sprintf(paste(
      "In exact arithmetic the matrix has an ordinary rank of at least %d, so the fit is only",
      "close. If the entries were rounded, factor the values that they were rounded from."
    ), rank$value))
  } else if (rank$value <= min(2, fit$rank)) {
    factors <- extreme_factors(x, rank$witness$rows, finish)
    if (!is.null(factors)) padded_outcome(x, factors, fit$rank, deadline)
  }
}

#' Whether a `gmp::bigq` matrix can be prepared for its exact rank in time, judged by one pass
#' @noRd
has_time_for_exact_rank <- function(x, deadline) {
  started <- core_clock()
  length(x > 0) <= terms_at_once ||
    started + passes_for_exact_rank * (core_clock() - started) < deadline
}

#' The factorization with a factor for each nonzero row, or column if those are fewer
#' @param x `gmp::bigq` matrix.
#' @param problem List, from `bound_problem()`.
#' @noRd
identity_factors <- function(x, problem, deadline) {
  if (anyNA(problem$x)) x <- without_gaps(x)
  check_deadline(deadline)
  size <- dim(problem$x)
  unit <- function(count, used) {
    rational_matrix(outer(seq_len(count), used, "==") + 0, count, length(used))
  }
  if (length(problem$rows) <= length(problem$columns)) {
    list(w = unit(size[1], problem$rows), h = x[problem$rows, ])
  } else {
    list(w = x[, problem$columns], h = t(unit(size[2], problem$columns)))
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
  total <- first + basis[length(rows), ]
  check_deadline(deadline)
  used <- which(total > 0)
  share <- first[used] / total[used]
  ends <- unique(used[c(which.max(share == min(share)), which.max(share == max(share)))])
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
