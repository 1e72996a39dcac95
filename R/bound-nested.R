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
#'   `factors`, a witness of the upper bound 3.
#' @noRd
nested_bound <- function(problem, deadline, rank = rank_bound(problem, deadline)) {
  bound <- with_settled_rank(problem, deadline, rank, function(problem, rank) {
    if (rank$value != 3) {
      return(new_bound(NA, sprintf("it needs an ordinary rank of 3, not %d", rank$value)))
    }
    polygon_bound(problem, rank, deadline, settle = TRUE)
  })
  if (!is.null(bound$factors)) {
    factors <- lapply(bound$factors[c("W", "H")], users_matrix, problem$exact$field)
    bound$witness <- c(bound$witness, factors)
  }
  bound
}

#' The bound from the polygons of a matrix of ordinary rank 3 with no free entry
#' @inheritParams geometric_bound
#' @param settle Whether to find the fewest vertices even if that cannot change the bound.
#' @noRd
polygon_bound <- function(problem, rank, deadline, settle) {
  found <- if (problem$exact$rounded) {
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
  witness <- if (value > 3) found$witness else triangle_witness(found$witness, rank$witness)
  bound <- new_bound(value, reason, witness, found$complete)
  bound$factors <- found$factors
  bound
}

#' The witness of the bound 3, which rests on the ordinary rank alone
#' @param polygons,rank The witness of the polygons, if there is one, and that of the rank.
#' @noRd
triangle_witness <- function(polygons, rank) {
  is_outline <- identical(polygons$kind, "polygons") && is.null(polygons$tolerance)
  if (is_outline) replace(polygons, "kind", "rank") else c(rank, list(vertices = 3L))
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
  enough <- function(most) zeros_suffice(forced, most, settle)
  if (enough(min(dim(problem$pattern)))) {
    return(from_zeros(TRUE))
  }
  plane <- unless_refused(plane_coordinates(problem$exact, rank$witness, deadline))
  if (is.null(plane)) {
    return(from_zeros(FALSE))
  }
  vectors <- kept_vectors(problem, plane)
  polygons <- nested_polygons(vectors$rows, vectors$columns, deadline)
  if (is.null(polygons) || enough(min(polygons$outer$count, polygons$inner$count))) {
    return(from_zeros(!is.null(polygons)))
  }
  found <- fewest_nested_vertices(polygons, deadline, forced, function(count) {
    !settle && same_factors(count, count + 1)
  })
  if (forced > 3 && forced >= found$vertices) {
    return(from_zeros(found$complete))
  }
  found$witness <- outline_witness(problem, polygons, found$vertices)
  if (!is.null(found$triangle)) {
    found$factors <- triangle_factors(plane, found$triangle, problem$exact$field)
  }
  found
}

#' Whether the vertices that zeros force leave nothing to find, if `most` vertices are known to fit
#' @noRd
zeros_suffice <- function(forced, most, settle) {
  forced > 3 && (forced == most || (!settle && same_factors(forced, most)))
}

outline_witness <- function(problem, polygons, vertices) {
  c(
    list(
      kind = "polygons", rows = problem$rows[polygons$outer$places],
      columns = problem$columns[polygons$inner$places], vertices = as.integer(vertices)
    ),
    tolerance_field(problem)
  )
}

#' The `rows` and `columns` that a problem keeps, as sets of vectors
#' @param plane A list from `plane_coordinates()`, for the whole matrix.
#' @noRd
kept_vectors <- function(problem, plane) {
  vectors <- function(text, kept) as_vectors(text[kept, , drop = FALSE], problem$exact$field)
  Map(vectors, plane, problem[names(plane)])
}

#' The factors that a triangle gives: its vertices' values on the rows, and the columns' weights
#' @inheritParams kept_vectors
#' @param triangle Its vertices, as a set of three vectors.
#' @return A witness of the kind "factors".
#' @noRd
triangle_factors <- function(plane, triangle, field) {
  vertices <- do.call(rbind, lapply(triangle, as.character))
  w <- text_product(plane$rows, vertices, field)
  h <- text_product(text_inverse(vertices, field), t(plane$columns), field)
  if (is.null(field)) {
    # Small whole numbers in W, and the rest of the scale in H.
    contents <- row_contents(text_to_bigq(t(w)))
    w <- t(fraction_text(scale_rows(text_to_bigq(t(w)), 1 / contents)))
    h <- fraction_text(scale_rows(text_to_bigq(h), contents))
  }
  list(kind = "factors", W = w, H = h)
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
    found <- fewest_nested_vertices(polygons, deadline, 3, function(count) {
      same_factors(count, count + 1)
    })
    found$vertices <- min(found$vertices, most_polygon_vertices(factors) + 1)
    if (found$vertices > 3) {
      found$witness <- outline_witness(problem, polygons, found$vertices)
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

# Beside the other bounds, the geometric one does this work.
nested_method <- list(find = function(problem, goal) nested_bound(problem, goal$deadline))
