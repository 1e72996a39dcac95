# A sum of squares, for the self-scaled bound. ?geometric_bounds derives the inequality
# r M[0, 0] >= total, which is evaluated here with the worst ratios that the tolerance allows.

# The entries of a Gram factor are at most this in size, and it has at most so many rows and
# columns. Its products are then exact in doubles.
max_gram_entry <- 2^20
max_gram_side <- 1024

verify_self_scaled <- function(x, witness, value, deadline) {
  x <- named_submatrix(x, witness)
  at <- which(x$positive, arr.ind = TRUE)
  factor <- witness$gram_factor
  insist(abs(factor) <= max_gram_entry & factor == floor(factor), "a Gram entry is out of range")
  insist(nrow(factor) == nrow(at) + 1, "the Gram factor has the wrong number of rows")
  insist(dim(factor) <= max_gram_side, "the Gram factor is too large", "limit")
  gram <- tcrossprod(factor)
  number <- replace(array(NA, x$size), at, seq_len(nrow(at)) + 1)
  # Each pair of positive entries, and then the other diagonal of their submatrix.
  pairs <- which(upper.tri(diag(nrow(at))), arr.ind = TRUE)
  corner <- function(row, column) at[pairs[, row], 1] + (at[pairs[, column], 2] - 1) * x$size[1]
  corners <- cbind(corner(1, 1), corner(2, 2), corner(1, 2), corner(2, 1))
  own <- gram[cbind(number[corners[, 1]], number[corners[, 2]])]
  other <- gram[cbind(number[corners[, 3]], number[corners[, 4]])]
  rise <- at[pairs[, 2], 1] - at[pairs[, 1], 1]
  is_tied <- !is.na(other) & corners[, 1] != corners[, 3] & rise != 0
  is_alone <- !is_tied & !x$zero[corners[, 3]] & !x$zero[corners[, 4]]
  costs <- c(2 * gram[1, -1], diag(gram)[-1], 2 * pmax(own[is_alone], 0))
  # Two tied diagonals count once, and cost nothing unless one of their weights is positive.
  tied <- which(is_tied & rise > 0 & pmax(own, other) > 0)
  insist_on_time(deadline)
  total <- -sum(gmp::as.bigz(costs)) - gmp::as.bigz(gram[1, 1]) * (value - 1)
  excess <- tied_excess(x, corners[tied, , drop = FALSE], own[tied], other[tied], deadline)
  insist(
    excess < exact_numbers(as.character(total), x$field),
    "the sum of squares falls short of the claim"
  )
}

#' Twice the sum of the positive parts of `M[e, f] + ratio * M[g, h]`, where e and f are the
#' diagonal with the smaller product of entries
#' @param corners For each positive 2 x 2 submatrix, the places of one diagonal and then the other.
#' @param own,other The entries of M for those two diagonals.
#' @noRd
tied_excess <- function(x, corners, own, other, deadline) {
  number <- function(text) exact_numbers(text, x$field)
  if (nrow(corners) == 0) {
    return(number("0"))
  }
  product <- function(first) {
    insist_on_time(deadline)
    entry_values(x, corners[, first]) * entry_values(x, corners[, first + 1])
  }
  ratio <- product(1) / product(3)
  swap <- ratio > 1
  if (any(swap)) {
    ratio[which(swap)] <- 1 / ratio[which(swap)]
  }
  scaled <- ifelse(swap, own, other)
  insist(number(x$tolerance) < 1, "the tolerance must be below 1", "rounded")
  spread <- (1 + number(x$tolerance)) / (1 - number(x$tolerance))
  spread <- c(1 / (spread * spread), spread * spread)[1 + (scaled > 0)]
  insist_on_time(deadline)
  weight <- ratio * spread * scaled + ifelse(swap, other, own)
  sum(weight + abs(weight))
}

self_scaled_witness <- list(
  side = "lower", version = 1,
  fields = c(rows = "wholes", columns = "wholes", gram_factor = "whole_table"),
  verify = verify_self_scaled,
  describe = function(value) {
    sprintf("a sum of squares rules out %d factors (the self-scaled bound)", value - 1)
  }
)
