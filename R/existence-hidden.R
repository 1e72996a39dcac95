# The rows and columns that are added to a lift, to account for its further relations.
#
# Many vertices of a lift may lie in a face whose facets are dependent: u M = 0, for a u that is
# zero wherever their columns of H are not. With u as one more row of W, each of those columns has
# one more partner. In the same way, many rows of W may miss a direction y of the lift, as they do
# in a sum of parts. Then (0, y) is one more column of Z. These hidden lines give A a row of zeros,
# or B a column of zeros.
#
# The matrix itself may have such a relation too, as the sides of a prism share a direction. The
# hidden line then has a part in A or B, which must be exact.

#' Add the hidden lines that have more partners than they put constraints on M
#' @param in_matrix The side whose hidden lines may have a part in A or B: `"rows"`, `"columns"` or
#'   `"neither"`. With both at once, needless lines would count as partners of each other.
#' @noRd
add_hidden_lines <- function(point, in_matrix, deadline) {
  whole <- point$m
  lifted <- whole[, point$columns$movable[1, ], drop = FALSE]
  row_space <- kernel_basis(t(if (in_matrix == "rows") lifted else whole))
  column_space <- span_basis(if (in_matrix == "columns") whole else lifted)
  u <- sparse_vectors(row_space, !point$columns$required, deadline)
  h <- sparse_vectors(column_space, point$rows$movable, deadline)
  u <- without_multiples(u, point$rows$vectors)
  h <- without_multiples(h, tcrossprod(point$columns$vectors, whole))
  repeat {
    larger <- with_hidden_lines(point, u, h)
    partners <- point_partners(larger)
    gains <- function(side, counts) {
      hidden <- seq_along(counts)[-seq_len(nrow(point[[side]]$vectors))]
      counts[hidden] > vapply(hidden, count_constraints, 0, larger, side, deadline)
    }
    rows <- gains("rows", rowSums(partners))
    columns <- gains("columns", colSums(partners))
    if (all(rows, columns)) {
      return(with_exact_lines(larger, deadline))
    }
    u <- u[rows, , drop = FALSE]
    h <- h[columns, , drop = FALSE]
  }
}

#' The rows of length 1 of a matrix that are not multiples of the rows of `known`
#' @noRd
without_multiples <- function(vectors, known) {
  cosines <- tcrossprod(vectors, known / row_norms(known))
  vectors[rowSums(abs(cosines) > 1 - null_level) == 0, , drop = FALSE]
}

without_noise <- function(values) {
  values * (abs(values) > null_level)
}

#' Sparse vectors of a subspace, enough to span its part that is zero on each of some sets
#'
#' Each vector is made zero on as many of the sets as it can be, while it stays independent of those
#' that its first set already has. The sets that are least like that one are tried first.
#' @param basis Matrix with orthonormal columns.
#' @param sets Logical matrix with a row for each set.
#' @return A matrix with a row of length 1 for each vector.
#' @noRd
sparse_vectors <- function(basis, sets, deadline) {
  zero_on <- function(space, set) {
    insist_on_time(deadline)
    space %*% kernel_basis(space[sets[set, ], , drop = FALSE])
  }
  parts <- lapply(seq_len(nrow(sets)), zero_on, space = basis)
  open <- which(lengths(parts) > 0)
  found <- matrix(0, 0, nrow(basis))
  for (set in open) {
    for (dimension in seq_len(ncol(parts[[set]]))) {
      insist_on_time(deadline)
      beyond <- t(kernel_basis(found[(found != 0) %*% sets[set, ] == 0, , drop = FALSE]))
      is_new <- function(space) any(abs(beyond %*% space) > sqrt(null_level))
      space <- parts[[set]]
      if (!is_new(space)) break
      for (other in open[order(-sets[open, , drop = FALSE] %*% !sets[set, ])]) {
        if (ncol(space) == 1) break
        smaller <- zero_on(space, other)
        if (is_new(smaller)) space <- smaller
      }
      vector <- space %*% La.svd(beyond %*% space, nu = 0, nv = 1)$vt[1, ]
      found <- rbind(found, without_noise(c(vector)) * !sets[set, ])
    }
  }
  found
}

#' A point with more rows `u` of W, and with more columns of Z whose products with M are along the
#' rows of `h`
#' @noRd
with_hidden_lines <- function(point, u, h) {
  is_lifted <- function(vectors) col(vectors) > ncol(point$exact$A)
  u <- vector_length * u
  targets <- u %*% point$m
  targets <- without_noise(targets) * !is_lifted(targets)
  z <- without_noise(vector_length^2 * h %*% t(qr.solve(point$m, diag(nrow(point$m)), tol = 0)))
  point$rows <- Map(rbind, point$rows, list(u, u != 0, targets, array(TRUE, dim(targets))))
  point$columns <- Map(rbind, point$columns, list(z, is_lifted(z), 0 * h, h == 0))
  vanishes <- matrix(TRUE, nrow(point$rows$vectors), nrow(point$columns$vectors))
  vanishes[seq_len(nrow(point$vanishes)), seq_len(ncol(point$vanishes))] <- point$vanishes
  point$vanishes <- vanishes
  point
}

#' How many equations of a line its own unknowns cannot meet
#' @noRd
count_constraints <- function(line, point, side, deadline) {
  insist_on_time(deadline)
  lines <- point[[side]]
  slopes <- side_coefficients(point, side)
  ncol(kernel_basis(slopes[lines$movable[line, ], lines$required[line, ], drop = FALSE]))
}

#' Give the hidden lines their rows of A and columns of B, whose products with those of their
#' partners are exactly zero
#' @noRd
with_exact_lines <- function(point, deadline) {
  partners <- point_partners(point)
  field <- point$field
  top <- seq_len(ncol(point$exact$A))
  extend <- function(text, near, partners, others) {
    for (line in seq_len(nrow(near))[-seq_len(nrow(text))]) {
      normals <- others[partners[line, seq_len(nrow(others))], , drop = FALSE]
      text <- rbind(text, exact_kernel_vector(normals, near[line, top], field, deadline))
    }
    text
  }
  a <- extend(point$exact$A, point$rows$targets, partners, t(point$exact$B))
  b <- extend(t(point$exact$B), point$columns$vectors, t(partners), a)
  point$exact[c("A", "B")] <- list(a, t(b))
  point$rows$targets[, top] <- doubles_of_text(a, field)
  point$columns$vectors[, top] <- doubles_of_text(b, field)
  point
}

#' The text of a vector that a matrix of text takes to zero, and that agrees with the doubles `near`
#' wherever it is free to
#' @noRd
exact_kernel_vector <- function(text, near, field, deadline) {
  vector <- text_of_doubles(near)
  if (any(near != 0) && any(text != "0")) {
    reduced <- reduce_rows(text, field, deadline)
    rest <- text_of_doubles(cbind(replace(-near, reduced$pivots, 0)))
    vector[reduced$pivots] <- text_product(reduced$coordinates, rest, field, deadline)
  }
  vector
}
