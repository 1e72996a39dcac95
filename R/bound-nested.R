# The nested bound: at ordinary rank 3, the fewest vertices of a polygon that holds the columns and
# lies within the rows. The nonnegative rank is 3 just when a triangle fits, and the geometric bound
# turns any larger count into a number of factors.

# The margin for rounded entries grows with the size of the matrix, and hides vertices beyond about
# this many. So no more rows or columns than this are used.
most_rounded_vertices <- 128
# Coordinates in doubles are rounded to so many bits, which is a small part of `margin_rounding`.
whole_vector_bits <- 60

#' The nested bound
#' @inheritParams geometric_bound
#' @return A list from `new_bound()`. If the entries are exact and a triangle fits, it also has
#'   `factors`: `bigq` matrices `w` and `h` whose product is a multiple of `problem$integers`.
#' @noRd
nested_bound <- function(problem, deadline, rank = rank_bound(problem, deadline)) {
  bound <- with_settled_rank(problem, deadline, rank, function(problem, rank) {
    if (rank$value != 3) {
      return(new_bound(NA, sprintf("it needs an ordinary rank of 3, not %d", rank$value)))
    }
    polygon_bound(problem, rank, deadline, settle = TRUE)
  })
  if (!is.null(bound$factors)) {
    bound$witness <- c(bound$witness, factors_of_whole(problem, bound$factors))
  }
  bound
}

#' The bound from the polygons of a matrix of ordinary rank 3 with no free entry
#' @inheritParams geometric_bound
#' @param settle Whether to find the fewest vertices even if that cannot change the bound.
#' @noRd
polygon_bound <- function(problem, rank, deadline, settle) {
  found <- if (is.null(problem$integers)) {
    rounded_vertex_count(problem, rank, deadline)
  } else {
    exact_vertex_count(problem, rank, deadline, settle)
  }
  value <- fewest_factors(3, found$vertices)
  reason <- if (value > 3) {
    polygon_reason(problem, found$vertices, value)
  } else if (!is.null(found$factors)) {
    "a triangle holds the columns and lies within the rows, so 3 factors are enough"
  } else if (found$complete) {
    "a triangle between the columns and the rows cannot be ruled out for all matrices within `tol`"
  } else {
    "the ordinary rank is 3, and time ran out before a triangle was found or ruled out"
  }
  bound <- new_bound(value, reason, found$witness, found$complete)
  bound$factors <- found$factors
  bound
}

#' Why a count of vertices gives a bound
#' @noRd
polygon_reason <- function(problem, vertices, value) {
  sprintf(
    paste(
      "at ordinary rank 3 the columns span a polygon inside one that the rows bound; any polygon",
      "between the two needs %d vertices%s, and %d factors give at most %.0f"
    ),
    vertices, tolerance_clause(problem), value - 1, most_polygon_vertices(value - 1)
  )
}

#' The fewest vertices between the polygons of an exact matrix
#' @inheritParams polygon_bound
#' @return A list: `vertices`, a number that every such polygon has; its `witness`; `complete`; and
#'   `factors` if a triangle fits.
#' @noRd
exact_vertex_count <- function(problem, rank, deadline, settle) {
  contacts <- forced_contacts(problem, deadline)
  forced <- max(lengths(contacts), 3L)
  from_zeros <- function(complete) {
    list(vertices = forced, witness = zeros_witness(problem, contacts), complete = complete)
  }
  enough <- function(most) {
    forced > 3 && (forced == most || (!settle && same_factors(forced, most)))
  }
  if (enough(min(dim(problem$pattern)))) {
    return(from_zeros(TRUE))
  }
  plane <- plane_coordinates(problem, rank)
  polygons <- nested_polygons(plane$rows, plane$columns, deadline)
  if (is.null(polygons) || enough(min(polygons$outer$count, polygons$inner$count))) {
    return(from_zeros(!is.null(polygons)))
  }
  found <- fewest_nested_vertices(polygons, deadline, forced, settle)
  if (forced > 3 && forced >= found$vertices) {
    return(from_zeros(found$complete))
  }
  found$witness <- polygons_witness(problem, polygons, found$vertices)
  if (!is.null(found$triangle)) {
    found$factors <- triangle_factors(plane, found$triangle)
  }
  found
}

#' Whether two counts of vertices give the same bound
#' @noRd
same_factors <- function(vertices, other) {
  fewest_factors(3, vertices) == fewest_factors(3, other)
}

polygons_witness <- function(problem, polygons, vertices) {
  c(
    list(
      rows = problem$rows[polygons$outer$places], columns = problem$columns[polygons$inner$places],
      vertices = as.integer(vertices)
    ),
    tolerance_field(problem)
  )
}

#' Whole coordinates in which each entry of an exact matrix is a positive multiple of row . column
#'
#' For a nonsingular submatrix X[I, J] of order 3, X = X[, J] solve(X[I, J]) X[I, ].
#' @return A list of `rows` and `columns`, each a list of three `bigz` vectors.
#' @noRd
plane_coordinates <- function(problem, rank) {
  size <- dim(problem$pattern)
  pivot_rows <- match(rank$witness$rows, problem$rows)
  pivot_columns <- match(rank$witness$columns, problem$columns)
  entries <- function(rows, columns) gmp::as.bigz(problem$integers[rows + (columns - 1) * size[1]])
  columns <- lapply(pivot_rows, entries, columns = seq_len(size[2]))
  through <- lapply(pivot_columns, entries, rows = seq_len(size[1]))
  inverse <- scaled_inverse(vectors_at(columns, pivot_columns))
  list(rows = lapply(inverse, function(part) combine_three(through, part)), columns = columns)
}

#' The factors that a triangle gives: its vertices' values on the rows, and the columns' weights
#' @param plane A list from `plane_coordinates()`.
#' @param triangle Its vertices, as three vectors.
#' @noRd
triangle_factors <- function(plane, triangle) {
  inverse <- scaled_inverse(triangle)
  w <- lapply(1:3, function(at) vectors_dot(plane$rows, vectors_at(triangle, at)))
  h <- lapply(1:3, function(at) vectors_dot(plane$columns, vectors_at(inverse, at)))
  as_matrix <- function(parts) rational_matrix(do.call(c, parts), length(parts[[1]]), 3)
  # Small whole numbers in W, and the rest of the scale in H.
  contents <- row_contents(t(as_matrix(w)))
  list(w = t(scale_rows(t(as_matrix(w)), 1 / contents)), h = scale_rows(t(as_matrix(h)), contents))
}

#' Factors `W` and `H` of the user's matrix, with its zero rows and columns and in its scale
#' @param factors A list from `triangle_factors()`.
#' @noRd
factors_of_whole <- function(problem, factors) {
  size <- dim(problem$x)
  column <- which.max(problem$pattern[1, ])
  place <- problem$rows[1] + (problem$columns[column] - 1) * size[1]
  entry <- problem$x[place]
  if (!is.null(problem$rational)) {
    entry <- problem$rational[place]
  } else if (entry != floor(entry) || entry >= 2^53) {
    entry <- as_rational_matrix(problem$x)[place]
  }
  scale <- entry / sum(c(factors$w[1, ]) * c(factors$h[, column]))
  pad <- function(factor, kept, count) {
    places <- outer(match(seq_len(count), kept), (0:2) * length(kept), "+")
    places[is.na(places)] <- 3 * length(kept) + 1
    rational_matrix(c(factor, gmp::as.bigq(0))[as.vector(places)], count, 3)
  }
  list(
    W = pad(factors$w, problem$rows, size[1]),
    H = t(pad(t(factors$h) * scale, problem$columns, size[2]))
  )
}

#' A number of vertices that holds for every matrix within the tolerance
#'
#' The margin for many factors is about the square root of the tolerance. If a triangle fits with
#' that margin, the much smaller margin for 3 factors may still rule it out.
#' @inheritParams polygon_bound
#' @return A list like that of `exact_vertex_count()`.
#' @noRd
rounded_vertex_count <- function(problem, rank, deadline) {
  problem <- outline_submatrix(problem, rank)
  most <- fewest_factors(3, min(dim(problem$pattern))) - 1
  found <- list(vertices = 3, complete = TRUE)
  for (factors in if (most >= 3) unique(c(most, 3))) {
    near <- widened_matrix(problem, rank, factors)
    if (is.null(near)) {
      next
    }
    polygons <- nested_polygons(whole_vectors(near$left), whole_vectors(near$right), deadline)
    if (is.null(polygons)) {
      return(list(vertices = 3, complete = FALSE))
    }
    found <- fewest_nested_vertices(polygons, deadline, 3, settle = FALSE)
    found$vertices <- min(found$vertices, most_polygon_vertices(factors) + 1)
    if (found$vertices > 3) {
      found$witness <- polygons_witness(problem, polygons, found$vertices)
      break
    }
  }
  found
}

#' The submatrix of the rows and columns that shape the two polygons, as doubles see them
#'
#' It keeps the witness of the rank. Of too many columns it keeps evenly spaced ones, each with the
#' row that comes closest to it.
#' @noRd
outline_submatrix <- function(problem, rank) {
  pivot_rows <- match(rank$witness$rows, problem$rows)
  pivot_columns <- match(rank$witness$columns, problem$columns)
  outline <- function(points) {
    points <- (points / rowSums(points))[, 1:2]
    usable <- which(is.finite(points[, 1]))
    usable[grDevices::chull(points[usable, , drop = FALSE])]
  }
  rows <- outline(problem$values[, pivot_columns, drop = FALSE])
  columns <- outline(t(problem$values[pivot_rows, , drop = FALSE]))
  if (length(columns) > most_rounded_vertices) {
    columns <- columns[ceiling(seq(0, length(columns), length.out = most_rounded_vertices + 1))]
  }
  if (length(rows) > most_rounded_vertices) {
    near <- problem$values[rows, columns, drop = FALSE]
    rows <- rows[max.col(t(-near / rowSums(near)), "first")]
  }
  sub_problem(problem, sort(union(rows, pivot_rows)), sort(union(columns, pivot_columns)))
}

#' The rows of a double matrix with three columns, times one power of two, as whole vectors
#' @noRd
whole_vectors <- function(x) {
  x <- round(x * 2^(whole_vector_bits - ceiling(log2(max(abs(x))))))
  lapply(1:3, function(column) gmp::as.bigz(x[, column]))
}
