# A fit as a point of the equations of a lift, in double precision. See ?existence_proof.
#
# The equations W M = [A, 0] and (M Z)[zeros] = 0 fall into lines: one for each row of W, and one
# for each column of Z. Given M, each line is a small linear system of its own. A point is a list:
#
# * `m`, the matrix M;
# * `rows` and `columns`, its two sides. Each is a list of matrices with a row for each line: the
#   `vectors`, which are W or the transpose of Z; which of their entries are `movable`; the
#   `targets` of their products with M; and which of those equations are `required`;
# * `vanishes`, a logical matrix of the zeros of A B;
# * the `exact` parts of a witness, which are `A`, `B` and the scales as text, and their `field`.

# A singular value below this counts as zero. All vectors have lengths near 1.
null_level <- 1e-9
# The share of the greatest allowed length that a vector is given, so that it has room to move.
vector_length <- 15 / 16
# The basis of A is chosen to this many bits, which keeps A and B short.
basis_bits <- 20
# Scales are rounded to this many bits, for the same reason.
scale_bits <- 8
# The rounds in which the rows, the columns and the terms of a fit are scaled in turn.
lift_scaling_rounds <- 40

#' An orthonormal basis, as columns, of the vectors that a matrix takes to zero
#' @noRd
kernel_basis <- function(matrix) {
  if (min(dim(matrix)) == 0) {
    return(diag(ncol(matrix)))
  }
  parts <- La.svd(matrix, nu = 0, nv = ncol(matrix))
  t(parts$vt[seq_len(ncol(matrix)) > sum(parts$d > null_level), , drop = FALSE])
}

#' An orthonormal basis of the space that the columns of a matrix span
#' @noRd
span_basis <- function(matrix) {
  kernel_basis(t(kernel_basis(t(matrix))))
}

#' The places of as many independent columns as a matrix has, the best first
#' @noRd
pivot_columns <- function(matrix) {
  if (min(dim(matrix)) == 0) {
    return(integer())
  }
  parts <- qr(matrix, LAPACK = TRUE)
  parts$pivot[seq_len(sum(abs(diag(parts$qr)) > null_level))]
}

row_norms <- function(matrix) {
  sqrt(rowSums(matrix^2))
}

#' Scale a fit so that its lines, and the two factors of each term, have like lengths
#' @param w,h The factors, with a row for each line. Neither has a column of zeros.
#' @return A list of `w` and `h`, and the `row_scales` and `column_scales` of their product.
#' @noRd
even_factors <- function(w, h) {
  row_scales <- column_scales <- 1
  for (round in seq_len(lift_scaling_rounds)) {
    shift <- sqrt(colSums(h)) / sqrt(colSums(w))
    w <- t(t(w) * shift)
    h <- t(t(h) / shift)
    row_scales <- row_scales / rowSums(w)
    column_scales <- column_scales / rowSums(h)
    w <- w / rowSums(w)
    h <- h / rowSums(h)
  }
  insist(is.finite(log(c(row_scales, column_scales))), "the fit cannot be scaled")
  list(
    w = w / row_norms(w), row_scales = row_scales / row_norms(w),
    h = h / row_norms(h), column_scales = column_scales / row_norms(h)
  )
}

#' Round positive numbers down to a few significant bits
#' @noRd
short_scales <- function(scales) {
  step <- 2^(floor(log2(scales)) - scale_bits)
  floor(scales / step) * step
}

#' The text of the exact values of some doubles, in the same shape
#' @noRd
text_of_doubles <- function(values) {
  structure(as.character(gmp::as.bigq(c(values))), dim = dim(values))
}

doubles_of_text <- function(text, field) {
  array(as.double(exact_numbers(text, field)), dim(text))
}

#' Exact matrices A and B whose product is the scaled matrix, if its rank is what it seems
#'
#' A is a short combination of some columns of the matrix. B then follows from some of its rows.
#' @param scales A list of the text of the `row_scales` and the `column_scales`.
#' @param near_a,near_b Double matrices of full rank that A and the transpose of B are to be near.
#' @return A list of the text of `A` and `B`.
#' @noRd
exact_rank_factors <- function(x, scales, near_a, near_b, deadline) {
  part <- function(rows, columns) {
    block <- submatrix(x, rows, columns)
    scaled_text(block, scales$row_scales[rows], scales$column_scales[columns], deadline)
  }
  rows <- pivot_columns(t(near_a))
  columns <- pivot_columns(t(near_b))
  insist(lengths(list(rows, columns)) == ncol(near_a), "the ordinary rank is not clear")
  basis <- solve(t(near_b[columns, , drop = FALSE]), tol = 0)
  basis <- text_of_doubles(round(basis * 2^basis_bits) / 2^basis_bits)
  a <- text_product(part(seq_len(x$size[1]), columns), basis, x$field, deadline)
  inverse <- text_inverse(a[rows, , drop = FALSE], x$field, deadline)
  insist(!is.null(inverse), "the ordinary rank is not clear")
  list(A = a, B = text_product(inverse, part(rows, seq_len(x$size[2])), x$field, deadline))
}

#' A fit in the form of a lift, in which the columns of M are orthogonal
#' @param x An exact matrix with no row or column of zeros.
#' @param fit A list from `even_factors()`.
#' @return A list: the doubles `w`, `m`, `z` and `targets`, where `z` is the transpose of Z and
#'   `targets` is \[A, 0\]; and the `exact` parts of a witness.
#' @noRd
lift_fit <- function(x, fit, deadline) {
  h_space <- span_basis(t(fit$h))
  parts <- La.svd(fit$w %*% h_space, nu = 0, nv = ncol(h_space))
  top <- seq_len(sum(parts$d > null_level))
  basis <- h_space %*% t(parts$vt)
  row_scales <- short_scales(vector_length * fit$row_scales)
  column_scales <- short_scales(vector_length * fit$column_scales)
  w <- fit$w * (row_scales / fit$row_scales)
  m <- vector_length * basis
  z <- fit$h %*% basis * (column_scales / fit$column_scales)
  scales <- list(row_scales = vector_length * row_scales, column_scales = column_scales)
  scales <- lapply(scales, text_of_doubles)
  near_b <- z[, top, drop = FALSE]
  exact <- exact_rank_factors(x, scales, w %*% m[, top, drop = FALSE], near_b, deadline)
  # B is only near the top rows of Z. A change of basis in M makes up the difference.
  z[, top] <- t(doubles_of_text(exact$B, x$field))
  insist(abs(z[, top] - near_b) < 1 - vector_length, "the fit is not near the matrix")
  m[, top] <- m[, top, drop = FALSE] %*% t(qr.solve(z[, top, drop = FALSE], near_b, tol = 0))
  targets <- matrix(0, nrow(w), ncol(m))
  targets[, top] <- doubles_of_text(exact$A, x$field)
  list(w = w, m = m, z = z, targets = targets, exact = c(exact, scales))
}

#' The point of a lift
#' @param lift A list from `lift_fit()`.
#' @param zero_level Number. Entries of the factors that are below it are taken for zeros.
#' @noRd
lift_point <- function(x, lift, zero_level) {
  support <- lift$w > zero_level
  zeros <- tcrossprod(lift$z, lift$m) <= zero_level | crossprod(x$zero, support) > 0
  rows <- list(
    vectors = lift$w * support, movable = support,
    targets = lift$targets, required = array(TRUE, dim(lift$targets))
  )
  columns <- list(
    vectors = lift$z, movable = col(lift$z) > ncol(lift$exact$A),
    targets = 0 * zeros, required = zeros
  )
  list(
    m = lift$m, rows = rows, columns = columns, vanishes = x$zero, exact = lift$exact,
    field = x$field
  )
}

#' The matrix by which the vectors of one side are multiplied
#' @param side `"rows"` or `"columns"`.
#' @noRd
side_coefficients <- function(point, side) {
  if (side == "rows") point$m else t(point$m)
}

side_residuals <- function(point, side) {
  lines <- point[[side]]
  (lines$vectors %*% side_coefficients(point, side) - lines$targets) * lines$required
}
