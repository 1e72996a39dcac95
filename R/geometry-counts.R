# How many vertices so many factors can give, by the upper bound theorem and Sylvester's inequality.
# ?geometric_bounds has the proofs.

# The most vertices of a polygon that is the shadow of a 4-polytope with so many facets. The upper
# bound theorem allows one more. inst/scripts/shadow-cycles.R shows that it is not reached.
most_shadow_vertices <- c("7" = 13, "8" = 19)

#' The fewest factors that can give so many vertices
#' @param rank The ordinary rank.
#' @param columns,rows The vertices that every polytope between the inner and the outer must have,
#'   for the matrix and for its transpose.
#' @noRd
fewest_factors <- function(rank, columns, rows = 0) {
  allows <- function(factors) {
    if (rank == 3) {
      return(max(columns, rows) <= most_polygon_vertices(factors))
    }
    ranks <- seq(rank, factors)
    shadow <- most_lift_vertices(factors, ranks)
    section <- most_section_vertices(factors, ranks, rank)
    least_rank_of_h <- min(ranks[columns <= shadow & rows <= section], Inf)
    least_rank_of_w <- min(ranks[rows <= shadow & columns <= section], Inf)
    least_rank_of_w + least_rank_of_h <= factors + rank
  }
  factors <- rank
  while (!allows(factors)) {
    factors <- factors + 1
  }
  factors
}

#' The most vertices that so many factors can give to a polygon between the inner and the outer
#'
#' A polygon has as many edges as vertices, so the matrix and its transpose have one count. Then
#' the factor of lower rank decides, and its rank is at most `(factors + 3) / 2`.
#' @noRd
most_polygon_vertices <- function(factors) {
  counts <- most_lift_vertices(factors, seq(3, (factors + 3) %/% 2))
  min(max(counts), most_shadow_vertices[sprintf("%d", factors)], na.rm = TRUE)
}

#' The most vertices of a polytope with so many facets, and so of any shadow of it
#' @param ranks The dimensions to consider, each plus 1.
#' @noRd
most_lift_vertices <- function(facets, ranks) {
  vapply(ranks, function(span) most_faces(facets, span - 1, span - 2), 0)
}

#' The most vertices of a section, of dimension `rank - 1`, of a polytope with so many vertices
#' @inheritParams most_lift_vertices
#' @noRd
most_section_vertices <- function(vertices, ranks, rank) {
  vapply(ranks, function(span) most_faces(vertices, span - 1, span - rank), 0)
}

#' The upper bound theorem: the faces of a cyclic polytope, from its h-vector
#' @param vertices,dimension Those of the polytope.
#' @param face The dimension of the faces to count.
#' @noRd
most_faces <- function(vertices, dimension, face) {
  i <- seq(0, face + 1)
  half <- pmin(i, dimension - i)
  sum(choose(dimension - i, face + 1 - i) * choose(vertices - dimension - 1 + half, half))
}

#' Whether two counts of the vertices of a polygon give the same bound
#' @noRd
same_factors <- function(vertices, other) {
  fewest_factors(3, vertices) == fewest_factors(3, other)
}

#' What a bound rests on, if it comes from a count of so many vertices
#' @param value The bound.
#' @noRd
counting_trusts <- function(rank, vertices, value) {
  needs_list <- rank == 3 && vertices %in% (most_shadow_vertices[sprintf("%d", value - 1)] + 1)
  c(
    "the upper bound theorem for polytopes", "Sylvester's rank inequality",
    if (needs_list) stored_shadows_trust
  )
}

stored_shadows_trust <- paste(
  "the stored list of the shadows of 4-polytopes, which have at most 13 vertices with 7 facets and",
  "19 with 8 (check.py makes its own)"
)
