# The witness that nonnegative factors exist within a ball. ?existence_proof has the theorem and its
# proof, and the hypotheses are numbered as they are there.
#
# The centre is W, M and Z, in whole multiples of 1 / centre_unit. So are near_A, the radius and the
# bound on the singular values. A product of two such numbers is in the square of that unit.

centre_unit <- 2^49
# The limits of the format: on the entries of A B, and on the terms of W M and M Z together.
max_lift_entries <- 2^20
max_lift_terms <- 2^22
# One call of gmp cannot be stopped.
entries_scaled_at_once <- 1024

existence_witness <- list(
  side = "upper", version = 2,
  fields = c(
    row_scales = "numbers", column_scales = "numbers", A = "number_table", B = "number_table",
    near_A = "whole_table", W = "whole_table", M = "whole_table", Z = "whole_table",
    free_W = "whole_table", free_M = "whole_table", free_Z = "whole_table", zeros = "whole_table",
    kept_WM = "whole_table", kept_MZ = "whole_table", stages = "wholes", radius = "whole",
    singular_bound = "whole"
  ),
  verify = function(x, witness, value, deadline) {
    insist_on_exact(x)
    x <- without_zero_lines(x)
    insist_on_lift_shapes(x, witness, value)
    vanishes <- insist_on_rank_factors(x, witness, deadline)
    insist_on_ball(x, witness, vanishes, deadline)
  },
  describe = function(value) "nonnegative factors exist within a small ball around the fit",
  trusts = "Brouwer's fixed-point theorem",
  approximate = function(x, witness) centre_factors(x, witness)
)

#' The factors `W` and `H` of the matrix at the centre of an accepted witness, in doubles
#' @noRd
centre_factors <- function(x, witness) {
  unscaled <- function(lines, scales, is_used) {
    scales <- as.double(exact_numbers(scales, x$field))
    factor <- matrix(0, length(is_used), ncol(lines))
    factor[is_used, ] <- lines[seq_along(scales), , drop = FALSE] / centre_unit / scales
    factor
  }
  h <- witness$M %*% witness$Z / centre_unit * (witness$zeros == 0)
  list(
    W = unscaled(witness$W, witness$row_scales, rowSums(x$positive) > 0),
    H = t(unscaled(t(h), witness$column_scales, colSums(x$positive) > 0))
  )
}

#' Hypotheses 2 to 5
#' @param vanishes Logical matrix of the zeros of A B.
#' @noRd
insist_on_ball <- function(x, witness, vanishes, deadline) {
  insist_on_centre(x, witness)
  insist_on_lift_signs(x, witness, deadline)
  insist_on_dropped_equations(witness, vanishes, deadline)
  insist_on_solution(witness, deadline)
}

without_zero_lines <- function(x) {
  submatrix(x, which(rowSums(x$positive) > 0), which(colSums(x$positive) > 0))
}

#' Whether a lift is within the limits, given the size of A B and the rows and columns of M
#' @noRd
lift_fits <- function(size, terms, width) {
  prod(size) <= max_lift_entries && prod(sum(size), terms, width) <= max_lift_terms
}

#' The tables have the sizes that their parts need, and the marks are 0 or 1
#' @noRd
insist_on_lift_shapes <- function(x, witness, value) {
  rows <- nrow(witness$A)
  rank <- ncol(witness$A)
  columns <- ncol(witness$B)
  terms <- nrow(witness$M)
  width <- ncol(witness$M)
  has_size <- function(names, ...) vapply(witness[names], dim, integer(2)) == c(...)
  insist(
    c(
      has_size("near_A", rows, rank), has_size("B", rank, columns),
      has_size(c("W", "free_W"), rows, terms), has_size("free_M", terms, width),
      has_size(c("Z", "free_Z"), width, columns), has_size("kept_WM", rows, width),
      has_size(c("zeros", "kept_MZ"), terms, columns), length(witness$stages) == rows + columns,
      lengths(witness[c("row_scales", "column_scales")]) == x$size,
      c(rows, columns) >= x$size, rank <= width
    ),
    "a table has a wrong size"
  )
  insist(terms <= value, "there are too many factors")
  insist(lift_fits(c(rows, columns), terms, width), "the lift is too large", "limit")
  marks <- witness[c("free_W", "free_M", "free_Z", "zeros", "kept_WM", "kept_MZ")]
  insist(unlist(marks, use.names = FALSE) %in% 0:1, "a mark must be 0 or 1")
  insist(witness$free_Z[seq_len(rank), ] == 0, "an entry of B is free")
}

#' The text of a matrix, with its rows and columns multiplied by scales that are given as text
#' @noRd
scaled_text <- function(x, row_scales, column_scales, deadline) {
  text <- exact_text(x)
  scales <- text_product(cbind(row_scales), rbind(column_scales), x$field, deadline)
  for (at in split(seq_along(text), seq_along(text) %/% entries_scaled_at_once)) {
    insist_on_time(deadline)
    text[at] <- as.character(exact_numbers(text[at], x$field) * exact_numbers(scales[at], x$field))
  }
  text
}

#' Hypothesis 1: the top left corner of A B is the matrix, but for positive scales
#' @return A logical matrix of the zeros of A B.
#' @noRd
insist_on_rank_factors <- function(x, witness, deadline) {
  scales <- exact_numbers(c(witness$row_scales, witness$column_scales), x$field)
  insist(scales > 0, "a scale is not positive")
  product <- text_product(witness$A, witness$B, x$field, deadline)
  corner <- product[seq_len(x$size[1]), seq_len(x$size[2])]
  scaled <- scaled_text(x, witness$row_scales, witness$column_scales, deadline)
  insist(corner == scaled, "A B differs from the scaled matrix")
  product == "0"
}

#' The exact product of two double matrices of whole numbers, as a `bigz` vector
#' @noRd
centre_product <- function(left, right, deadline) {
  insist_on_time(deadline)
  exactly <- function(wholes) gmp::matrix.bigz(gmp::as.bigz(c(wholes)), nrow(wholes), ncol(wholes))
  gmp::as.bigz(c(as.character(gmp::`%*%`(exactly(left), exactly(right)))))
}

#' Hypothesis 2: the centre is within one unit of A and B, and no row of M is longer than 1. Nor is
#' any column of Z.
#' @noRd
insist_on_centre <- function(x, witness) {
  exact <- exact_numbers(c(witness$A, witness$B), x$field) * centre_unit
  near <- c(witness$near_A, witness$Z[seq_len(nrow(witness$B)), ])
  insist(c(exact >= near - 1, exact <= near + 1), "the centre is not near A and B")
  vectors <- rbind(witness$M, t(witness$Z))
  squares <- lapply(seq_len(ncol(vectors)), function(place) gmp::as.bigz(vectors[, place])^2)
  insist(Reduce(`+`, squares) <= centre_unit^2, "a row of M or a column of Z is too long")
}

#' Hypothesis 3: the factors of the matrix have no negative entry anywhere in the ball
#' @noRd
insist_on_lift_signs <- function(x, witness, deadline) {
  radius <- gmp::as.bigz(witness$radius)
  insist(radius > 0 && radius^2 >= length(witness$B), "the radius is too small")
  w_has_room <- witness$W >= witness$radius * witness$free_W
  insist(w_has_room[seq_len(x$size[1]), ], "an entry of W may be negative")
  positive <- which(witness$zeros == 0 & col(witness$zeros) <= x$size[2])
  h <- centre_product(witness$M, witness$Z, deadline)[positive]
  insist(h >= (3 * centre_unit + 2 * radius) * radius, "an entry of H may be negative")
}

#' Hypothesis 4: the equations that a row or a column drops follow from its earlier partners
#' @noRd
insist_on_dropped_equations <- function(witness, vanishes, deadline) {
  support <- witness$W != 0 | witness$free_W == 1
  partners <- vanishes & support %*% (witness$zeros == 0) == 0
  rows <- seq_len(nrow(partners))
  lead <- outer(witness$stages[rows], witness$stages[-rows], "-")
  insist_on_blocks <- function(dropped, earlier, vectors) {
    for (line in which(rowSums(dropped) > 0)) {
      block <- vectors[earlier[line, ], dropped[line, ], drop = FALSE]
      entries <- cbind(c(row(block)), c(col(block)), c(block))
      insist(
        exceeds_singular_bound(entries, ncol(block), 2 * witness$radius, deadline),
        "a dropped equation does not follow from the others"
      )
    }
  }
  insist_on_blocks(witness$kept_WM == 0, partners & lead > 0, t(witness$Z))
  insist_on_blocks(t(witness$zeros > witness$kept_MZ), t(partners & lead < 0), witness$W)
}

#' A bound on the squared length of the kept equations at the centre, with the true A and B
#' @noRd
squared_centre_error <- function(witness, deadline) {
  targets <- c(witness$near_A, numeric(length(witness$kept_WM) - length(witness$near_A)))
  residuals <- c(
    centre_product(witness$W, witness$M, deadline) - gmp::as.bigz(targets) * centre_unit,
    centre_product(witness$M, witness$Z, deadline)
  )
  kept <- c(witness$kept_WM, witness$kept_MZ)
  2 * (sum((residuals * kept)^2) + gmp::as.bigz(centre_unit)^2 * ncol(witness$A) * sum(kept))
}

#' Hypothesis 5: the kept equations are so nearly met, and their Jacobian is so far from singular,
#' that they have a solution in the ball
#' @noRd
insist_on_solution <- function(witness, deadline) {
  equations <- number_marks(list(t(witness$kept_WM), witness$kept_MZ))
  unknowns <- number_marks(list(t(witness$free_W), witness$free_Z, t(witness$free_M)))
  count <- max(unlist(unknowns))
  insist(count == max(unlist(equations)), "the system is not square")
  room <- (gmp::as.bigz(witness$singular_bound) - witness$radius) * witness$radius
  error <- squared_centre_error(witness, deadline)
  insist(room >= 0 && room^2 >= error, "the centre is too far from a solution")
  m_unknowns <- t(unknowns[[3]])
  jacobian <- rbind(
    product_slopes(t(equations[[1]]), witness$W, t(unknowns[[1]]), witness$M, m_unknowns),
    product_slopes(equations[[2]], witness$M, m_unknowns, witness$Z, unknowns[[2]])
  )
  insist(
    exceeds_singular_bound(jacobian, count, witness$singular_bound, deadline),
    "the Jacobian is too near to singular"
  )
}

#' Number the ones in a list of matrices of marks, by column and from each matrix on to the next
#' @noRd
number_marks <- function(marks) {
  before <- cumsum(c(0, vapply(marks, sum, 0)))[seq_along(marks)]
  Map(function(mark, start) mark * (start + cumsum(mark)), marks, before)
}

#' The slopes of some entries of `left %*% right` in some entries of its factors
#' @param equations,left_unknowns,right_unknowns Matrices in the shapes of the product and the
#'   factors. They hold the number of each equation or unknown, and 0 elsewhere.
#' @return A matrix with the equation, the unknown and the value of each nonzero slope.
#' @noRd
product_slopes <- function(equations, left, left_unknowns, right, right_unknowns) {
  at <- which(equations > 0, arr.ind = TRUE)
  unknowns <- c(left_unknowns[at[, 1], ], t(right_unknowns)[at[, 2], ])
  values <- c(t(right)[at[, 2], ], left[at[, 1], ])
  slopes <- cbind(rep_len(equations[at], length(values)), unknowns, values)
  slopes[unknowns > 0 & values != 0, , drop = FALSE]
}

#' Whether the core shows that a matrix stretches every vector by more than `bound`
#' @param entries Matrix with the row, the column and the whole value of each entry.
#' @param columns How many columns the matrix has.
#' @noRd
exceeds_singular_bound <- function(entries, columns, bound, deadline) {
  entries <- entries[order(entries[, 1]), , drop = FALSE]
  result <- call_bound_core(core_bound_singular_values, deadline, entries, columns, bound)
  insist(result$complete, "the time limit has passed", "time_limit")
  insist(result$fits, "the system of equations is too large", "limit")
  result$shown
}
