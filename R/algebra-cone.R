# The lines and the extreme rays of a cone, in exact arithmetic over any field.
#
# This is the double description method of Motzkin, Raiffa, Thompson and Thrall. It starts from the
# whole space and adds one row a at a time, the equations first. It keeps a basis of the lines of
# the cone, and a vector on each ray that is extreme modulo those lines.
#
# If a is not zero on some line l, turn l so that a l > 0, and move every other generator along l
# until a is zero on it. They then generate the part of the cone on which a is zero. An inequality
# also keeps l, as a ray.
#
# Otherwise the lines stay. A new extreme ray is an old one with a r >= 0, or lies where a is zero
# inside an old face that has just two extreme rays, one on each side. The least face that holds two
# rays is the set that meets every row that both meet. So they span a face exactly if no third ray
# meets all those rows. Such a face has two dimensions beyond the lines, so the rows that it meets
# number at least the dimension of the cone's space, less the lines, less two.

# The most rays at any step. inst/proofs/check.py has the same limit.
max_cone_rays <- 2^13

#' The cone of the y with `inequalities %*% y >= 0` and `equations %*% y == 0`
#' @param inequalities,equations Matrices of text. `equations` may be `NULL`.
#' @return A list: `lines` and `rays`, with a row of text for each, whose first entry other than
#'   zero is 1 or -1; and `tight`, a logical matrix of the rays by the inequalities that they meet.
#' @noRd
exact_cone <- function(inequalities, equations, field, deadline) {
  lines <- ifelse(diag(ncol(inequalities)) == 1, "1", "0")
  none <- lines[0, , drop = FALSE]
  for (i in seq_len(NROW(equations))) {
    lines <- without_line(lines, none, equations[i, ], field, deadline)$lines %||% lines
  }
  dimension <- nrow(lines)
  cone <- list(lines = lines, rays = none, tight = matrix(FALSE, 0, 0))
  for (i in seq_len(nrow(inequalities))) {
    moved <- without_line(cone$lines, cone$rays, inequalities[i, ], field, deadline)
    cone <- if (is.null(moved)) {
      cut_rays(cone, inequalities[i, ], dimension - nrow(cone$lines) - 2, field, deadline)
    } else {
      # The rows so far are zero on every line.
      tight <- rbind(cbind(cone$tight, rep(TRUE, nrow(cone$rays))), seq_len(i) < i)
      list(lines = moved$lines, rays = rbind(moved$rays, moved$line), tight = tight)
    }
  }
  cone
}

#' Take out a line on which a row is not zero, and make the row zero on the other generators
#' @return A list of that `line`, turned so that the row is positive on it, and the other `lines`
#'   and the `rays`. `NULL` if the row is zero on all lines.
#' @noRd
without_line <- function(lines, rays, row, field, deadline) {
  values <- row_values(lines, row, field, deadline)
  first <- which(values != 0)[1]
  if (is.na(first)) {
    return(NULL)
  }
  line <- text_matrix(exact_numbers(lines[first, ], field) * sign(values[first]), 1)
  move <- function(vectors) {
    off <- which(row_values(vectors, row, field, deadline) != 0)
    along <- line[rep(1, length(off)), , drop = FALSE]
    vectors[off, ] <- crossings(along, vectors[off, , drop = FALSE], row, field, deadline)
    vectors
  }
  list(line = line, lines = move(lines[-first, , drop = FALSE]), rays = move(rays))
}

#' Cut a cone by an inequality that is zero on all its lines
#' @param least The fewest rows that a face with two extreme rays meets.
#' @noRd
cut_rays <- function(cone, row, least, field, deadline) {
  signs <- sign(row_values(cone$rays, row, field, deadline))
  outside <- which(signs < 0)
  partners <- lapply(outside, function(ray) {
    insist_on_time(deadline)
    adjacent_rays(cone$tight, ray, signs > 0, least)
  })
  from <- as.integer(unlist(partners))
  to <- rep(outside, lengths(partners))
  insist(
    sum(signs >= 0) + length(from) <= max_cone_rays,
    sprintf("a step of the hull has more than the limit of %d rays", max_cone_rays), "limit"
  )
  rays <- function(at) cone$rays[at, , drop = FALSE]
  tight <- function(at) cone$tight[at, , drop = FALSE]
  list(
    lines = cone$lines,
    rays = rbind(rays(signs >= 0), crossings(rays(from), rays(to), row, field, deadline)),
    tight = cbind(
      rbind(tight(signs >= 0), tight(from) & tight(to)),
      c(signs[signs >= 0] == 0, rep(TRUE, length(from)))
    )
  )
}

#' Which of some rays span a face with one ray
#' @param among Logical vector with an entry for each ray.
#' @noRd
adjacent_rays <- function(tight, ray, among, least) {
  shared <- tight[, tight[ray, ], drop = FALSE]
  near <- rowSums(shared) >= least
  tried <- which(among & near)
  missed <- tcrossprod(shared[tried, , drop = FALSE], !shared[near, , drop = FALSE])
  tried[rowSums(missed == 0) == 2]
}

#' The value of a row on each of some vectors, as exact numbers
#' @noRd
row_values <- function(vectors, row, field, deadline) {
  insist_on_time(deadline)
  values <- if (nrow(vectors) > 0) text_product(vectors, cbind(row), field, deadline)
  exact_numbers(as.character(values), field)
}

#' For pairs of vectors p and q, the vector (a p) q - (a q) p, on which the row a is zero
#'
#' Each is divided by the size of its first entry other than zero, which keeps the numbers short.
#' @param above,other Matrices of text with the p and the q in their rows. No pair is dependent.
#' @noRd
crossings <- function(above, other, row, field, deadline) {
  for (pairs in split(seq_len(nrow(other)), (seq_len(nrow(other)) - 1) %/% pairs_in_block(field))) {
    p <- above[pairs, , drop = FALSE]
    q <- other[pairs, , drop = FALSE]
    pair <- rep(seq_along(pairs), ncol(p))
    sums <- row_values(p, row, field, deadline)[pair] * exact_numbers(q, field) -
      row_values(q, row, field, deadline)[pair] * exact_numbers(p, field)
    first <- max.col(array(sums != 0, dim(p)), "first")
    sizes <- abs(sums[seq_along(pairs) + (first - 1) * length(pairs)])
    other[pairs, ] <- as.character(sums / sizes[pair])
  }
  other
}

#' How many pairs are combined between two looks at the clock. A division is slow in a large field.
#' @noRd
pairs_in_block <- function(field) {
  ceiling(256 / field_degree(field)^2)
}
