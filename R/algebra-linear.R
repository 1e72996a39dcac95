# Products and elimination of matrices of exact numbers, given as text. A `field` of `NULL` stands
# for the rationals. Each function ends with a refusal when its deadline passes.

# One call of gmp cannot be stopped, so a product is made in blocks of about this many terms.
# A product of two numbers of a field counts as one term for each pair of their coefficients.
terms_in_block <- 2^18

#' The product of two matrices
#' @noRd
text_product <- function(left, right, field = NULL, deadline = Inf) {
  terms <- terms_in_block / field_degree(field)^2
  if (nrow(left) < ncol(right) && length(left) * ncol(right) > terms) {
    return(t(text_product(t(right), t(left), field, deadline)))
  }
  rows <- seq_len(nrow(left))
  blocks <- split(rows, (rows - 1) %/% max(terms %/% length(right), 1))
  do.call(rbind, lapply(unname(blocks), function(block) {
    insist_on_time(deadline)
    part <- left[block, , drop = FALSE]
    if (is.null(field)) rational_text_product(part, right) else field_product(part, right, field)
  }))
}

rational_text_product <- function(left, right) {
  text_matrix(rational_product(text_to_bigq(left), text_to_bigq(right)), nrow(left))
}

#' Gauss-Jordan elimination
#' @return A list: `pivots`, the first independent columns; the `rows` in which they were
#'   eliminated; and `coordinates`, a matrix of text with a row for each pivot, which gives every
#'   column in terms of the pivots.
#' @noRd
reduce_rows <- function(text, field = NULL, deadline = Inf) {
  entries <- exact_numbers(text, field)
  place <- array(seq_along(text), dim(text))
  pivots <- rows <- integer()
  repeat {
    insist_on_time(deadline)
    nonzero <- array(entries != 0, dim(text))
    nonzero[rows, ] <- FALSE
    if (!any(nonzero)) {
      coordinates <- text_matrix(entries, nrow(text))[rows, , drop = FALSE]
      return(list(pivots = pivots, rows = rows, coordinates = coordinates))
    }
    at <- arrayInd(which.max(nonzero), dim(text))
    top <- entries[place[at[1], ]] / entries[place[at]]
    multiples <- entries[place[, at[2]]] - as.integer(seq_len(nrow(text)) == at[1])
    entries <- entries - multiples[c(row(text))] * top[c(col(text))]
    rows <- c(rows, at[1])
    pivots <- c(pivots, at[2])
  }
}

#' The inverse of a square matrix, or `NULL` if it is singular
#' @noRd
text_inverse <- function(text, field = NULL, deadline = Inf) {
  order <- seq_len(nrow(text))
  reduced <- reduce_rows(cbind(text, ifelse(diag(nrow(text)) == 1, "1", "0")), field, deadline)
  if (all(reduced$pivots == order)) reduced$coordinates[, -order, drop = FALSE]
}
