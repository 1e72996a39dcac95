# Advice for a matrix whose ordinary rank seems to come from the rounding of its entries.

# The singular values of a matrix are computed only if that takes at most this many products.
max_advice_work <- 2e7
# The largest `tol` that a search accepts.
max_advised_tol <- 0.1
# A lower rank is mentioned only if an arbitrary table comes as close with at most this chance.
max_advice_chance <- 1e-3

#' A sentence, if the entries look rounded and that rounding explains a lower ordinary rank
#' @param x A checked double matrix.
#' @param tol Number, the tolerance in use. There is no advice if it allows for the rounding.
#' @return A string, or `NULL`.
#' @noRd
rounding_advice <- function(x, tol) {
  if (min(dim(x)) < 2 || prod(dim(x), min(dim(x))) > max_advice_work || anyNA(x)) {
    return(NULL)
  }
  reading <- read_numbers(x)
  rounding <- matrix_rounding(x, reading)
  rank <- if (isTRUE(rounding$tol > tol)) rank_before_rounding(x, rounding_level(x, reading))
  if (is.null(rank)) {
    return(NULL)
  }
  remedy <- if (rounding$tol <= max_advised_tol) {
    sprintf("use `tol = %g`", rounding$tol)
  } else {
    "give more digits, or use approximate_nmf()"
  }
  sprintf(paste(
    "The answer is about the digits as typed, but x seems to be a matrix of ordinary rank %d that",
    "was rounded to %s: to allow for that rounding, %s."
  ), rank, rounding$places, remedy)
}

#' The lower ordinary rank that a matrix seems to have had before it was rounded, or `NULL`
#'
#' This is a judgement for advice, and no bound rests on it.
#' @param level Matrix of the largest rounding error of each entry.
#' @noRd
rank_before_rounding <- function(x, level) {
  kept <- list(rowSums(level) > 0, colSums(level) > 0)
  x <- x[kept[[1]], kept[[2]], drop = FALSE]
  level <- level[kept[[1]], kept[[2]], drop = FALSE]
  rows <- row_maxima(level)
  scales <- outer(rows, row_maxima(t(level / rows)))
  if (length(x) == 0 || !all(is.finite(x / scales))) {
    return(NULL)
  }
  singular <- svd(x / scales, 0, 0)$d
  # Independent errors, each uniform within its level, hardly ever have a larger norm than this.
  squares <- (level / scales)^2
  noise <- 0.7 * (sqrt(max(rowSums(squares))) + sqrt(max(colSums(squares))))
  rank <- max(sum(singular > noise), 1L)
  typed_rank <- sum(singular > 8 * .Machine$double.eps * singular[1])
  # A matrix has rank r if it meets (m - r)(n - r) conditions.
  chance <- (noise / singular[rank])^prod(dim(x) - rank)
  if (rank < typed_rank && chance <= max_advice_chance) rank
}
