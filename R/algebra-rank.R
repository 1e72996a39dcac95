# The ordinary rank of an exact matrix, from below and from above.

# The largest prime that the core's elimination takes.
largest_prime <- 2^25 - 39
# A rounded matrix up to this order is shown to be invertible in rational arithmetic.
max_exact_inverse <- 16
# What the proof of a larger one rests on.
floating_point_trust <- "products in floating point, with the standard bound on their errors"
# The largest rank times degree for which `field_pivots()` writes out a matrix of that order.
max_block_order <- 4096

#' Whether the ordinary rank is at least so much, for all matrices within the tolerance
#' @noRd
has_rank <- function(x, least, deadline) {
  if (least <= 1) {
    return(least < 1 || any(x$positive))
  }
  insist(!anyNA(x$entries), "an entry that must be known is free")
  if (x$rounded) {
    insist(x$size[1] == x$size[2], "the rank of rounded entries needs a square matrix", "rounded")
    return(least <= x$size[1] && stays_invertible(x, deadline))
  }
  found <- modular_pivots(x, largest_prime, deadline)
  insist_on_time(finished = found$rank >= least || found$remainder == 0)
  found$rank >= least || ordinary_rank(x, deadline)$rank >= least
}

#' Gaussian elimination modulo a prime, whose rank is never too high and nearly always right
#' @param x An exact matrix that is not rounded and has no free entry.
#' @return A list: the `rows` and `columns` of the pivots; their number `rank`; and a `remainder`,
#'   which is 0 unless the elimination was stopped.
#' @noRd
modular_pivots <- function(x, prime, deadline) {
  if (!is.null(x$field)) {
    return(field_pivots(x, deadline))
  }
  residues <- if (is.character(x$entries)) core_text_residues(x$entries, prime) else x$entries
  if (anyNA(residues)) {
    return(no_pivots)
  }
  call_bound_core(core_modular_pivots, deadline, residues, x$size[1], prime)
}

no_pivots <- list(rows = integer(), columns = integer(), rank = 0L, remainder = 0)

#' The same in a number field
#'
#' Residues at one root of the polynomial propose the pivots. Unless the polynomial is shown to be
#' irreducible, their submatrix must then be invertible over all remainders modulo the prime. Its
#' determinant has no factor in common with the polynomial then, and so is zero at no root.
#' @noRd
field_pivots <- function(x, deadline) {
  modular <- residue_table(x$entries, x$field, deadline)
  eliminate <- function(residues, rows) {
    call_bound_core(core_modular_pivots, deadline, residues, rows, modular$prime)
  }
  found <- eliminate(residues_at_root(modular), x$size[1])
  if (found$rank == 0 || is_shown_irreducible(x$field)) {
    return(found)
  }
  order <- found$rank * field_degree(x$field)
  places <- array(seq_along(x$entries), x$size)[found$rows, found$columns]
  blocks <- if (order <= max_block_order) eliminate(residue_blocks(modular, places), order)
  if (isTRUE(blocks$rank == order)) found else no_pivots
}

#' The ordinary rank, with the proof that it is no higher
#' @inheritParams modular_pivots
#' @param found Pivots from which to start.
#' @return A list: the `rank`, and the `rows` and `columns` of an invertible submatrix that large.
#' @noRd
ordinary_rank <- function(x, deadline, found = modular_pivots(x, largest_prime, deadline)) {
  insist_on_exact(x)
  if (found$rank == min(x$size)) {
    return(found)
  }
  insist_on_time(finished = found$remainder == 0)
  if (is.double(x$entries)) {
    return(whole_matrix_rank(x, found, deadline))
  }
  if (found$rank > 0 && pivots_span(x, found, deadline)) {
    return(found)
  }
  reduced <- reduce_rows(x$entries, x$field, deadline)
  list(rows = reduced$rows, columns = reduced$pivots, rank = length(reduced$pivots))
}

#' The rank of whole numbers
#'
#' If it is at most k modulo primes whose product exceeds Hadamard's bound on the minors of order
#' k + 1, those minors are zero.
#' @param best The pivots modulo `largest_prime`.
#' @noRd
whole_matrix_rank <- function(x, best, deadline) {
  bits <- log2(max(x$entries, 1))
  prime <- largest_prime
  covered <- log2(prime)
  while (best$rank < min(x$size) && covered <= (best$rank + 1) * (bits + log2(best$rank + 1)) + 1) {
    prime <- previous_prime(prime)
    found <- modular_pivots(x, prime, deadline)
    insist_on_time(finished = found$remainder == 0)
    if (found$rank > best$rank) {
      best <- found
    }
    covered <- covered + log2(prime)
  }
  best
}

#' The largest prime below a number of at least 10
#' @noRd
previous_prime <- function(number) {
  divisors <- 2:floor(sqrt(number))
  repeat {
    number <- number - 1
    if (all(number %% divisors != 0)) {
      return(number)
    }
  }
}

#' Whether X = X[, J] solve(X[I, J]) X[I, ], for the rows I and the columns J of some pivots
#' @noRd
pivots_span <- function(x, pivots, deadline) {
  part <- function(rows, columns) x$entries[rows, columns, drop = FALSE]
  times <- function(left, right) text_product(left, right, x$field, deadline)
  inverse <- text_inverse(part(pivots$rows, pivots$columns), x$field, deadline)
  all(times(times(part(TRUE, pivots$columns), inverse), part(pivots$rows, TRUE)) == x$entries)
}

#' Whether every matrix within the tolerance t of a square matrix A is invertible
#'
#' If A + E is singular and |E| <= t A, some u has |u| <= B |u|, for B = t |inverse of A| A. That is
#' impossible if B v < v for a positive v. The row sums of B are tried for v.
#' @noRd
stays_invertible <- function(x, deadline) {
  if (needs_floating_point(x)) {
    return(stays_invertible_in_doubles(x))
  }
  entries <- exact_text(x)
  inverse <- text_inverse(entries, NULL, deadline)
  if (is.null(inverse)) {
    return(FALSE)
  }
  times_b <- function(v) {
    image <- text_product(sub("-", "", inverse), text_product(entries, text_matrix(v, length(v))))
    exact_numbers(image) * exact_numbers(x$tolerance)
  }
  sums <- times_b(rep("1", x$size[1]))
  all(times_b(sums) < sums)
}

#' Whether the rank of a matrix is checked in floating point. Only doubles that come straight from
#' the user are: the entries of a proof file are text.
#' @noRd
needs_floating_point <- function(x) {
  x$rounded && is.double(x$entries) && x$size[1] > max_exact_inverse
}

#' The same test with any matrix R for the inverse, and B = |I - R A| + t |R| A
#'
#' A computed entry of R A is off by at most n eps times that of |R| A, so twice that is added to
#' t. The other sums have no negative term, and the factor of 2 at the end far exceeds their error.
#' The added constant covers underflow.
#' @noRd
stays_invertible_in_doubles <- function(x) {
  order <- x$size[1]
  a <- balance_exactly(x$entries)$values
  inverse <- tryCatch(solve(a, tol = 0), error = function(singular) a * NA)
  share <- as.double(exact_numbers(x$tolerance)) + 2 * order * .Machine$double.eps
  residual <- abs(diag(order) - inverse %*% a)
  tiny <- sqrt(.Machine$double.xmin)
  times_b <- function(v) residual %*% v + abs(inverse) %*% (share * a %*% v + tiny) + tiny
  sums <- times_b(rep(1, order))
  isTRUE(all(2 * times_b(sums / max(sums)) < sums / max(sums)))
}
