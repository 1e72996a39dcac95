# Matrices that owe little or nothing to folding, each with a rank at which it is known to factor.
# Some of the named polytopes have mirrors.

# The slack matrix of the shadow of a random polytope, whose nonnegative rank is thus at most
# `facets`. The polytope is {x : a x <= 20} in `dimension` dimensions, where each a is a random
# direction of length 20, rounded. The projection has random whole entries from -5 to 5.
shadow_matrix <- function(facets, dimension, shadow, seed) {
  withr::local_seed(seed)
  as_text <- function(x) array(as.character(x), dim(x))
  repeat {
    normals <- matrix(stats::rnorm(facets * dimension), facets)
    normals <- round(20 * normals / sqrt(rowSums(normals^2)))
    corners <- rcdd::scdd(rcdd::makeH(as_text(normals), rep("20", facets)))$output
    if (all(corners[, 2] == "1")) break # otherwise it is unbounded
  }
  projection <- matrix(sample(-5:5, dimension * shadow, replace = TRUE), dimension)
  points <- rcdd::qmatmult(corners[, -(1:2)], as_text(projection))
  vertices <- rcdd::redundant(rcdd::makeV(points))$output
  inequalities <- rcdd::scdd(vertices)$output
  slack <- rcdd::q2d(rcdd::qmatmult(inequalities[, -1], t(vertices[, -1])))
  slack / apply(slack, 1, max)
}

ordinary_case <- function(family, name, rank, make, tuned_on = FALSE) {
  list(family = family, name = name, rank = rank, make = make, tuned_on = tuned_on)
}

shadow_case <- function(facets, dimension, shadow, seed) {
  name <- sprintf("%d facets, dimension %d to %d, seed %d", facets, dimension, shadow, seed)
  ordinary_case("shadow", name, facets, function() shadow_matrix(facets, dimension, shadow, seed))
}

generic_polygon_case <- function(vertices, rank) {
  ordinary_case("generic polygon", sprintf("generic %d-gon", vertices), rank, function() {
    generic_polygon_matrix(vertices, seed = 100 + vertices)
  })
}

named_case <- function(name, rank) {
  ordinary_case("named polytope", name, rank, function() benchmark_matrix(name), tuned_on = TRUE)
}

# A random submatrix has none of the mirrors of the whole.
part_case <- function(name, rows, columns, rank) {
  ordinary_case("submatrix", sprintf("part of %s", name), rank, function() {
    disguised(benchmark_matrix(name), 100)[seq_len(rows), seq_len(columns)]
  })
}

product_case <- function(rows, columns, rank, density) {
  ordinary_case("random product", sprintf("product, density %g", density), rank, function() {
    random_product_matrix(rows, columns, rank, density, seed = 100)
  })
}

# The list was fixed before any of these matrices was timed. Only the named polytopes are among
# those on which the search was tuned.
ordinary_cases <- function() {
  c(
    Map(
      shadow_case,
      facets = c(11, 12, 12, 13, 13, 13, 14, 14, 14, 14, 15, 15, 15, 16),
      dimension = c(5, 5, 6, 5, 6, 7, 5, 6, 7, 7, 6, 7, 8, 5),
      shadow = c(3, 3, 3, 3, 3, 3, 3, 3, 3, 4, 3, 4, 3, 4), seed = 201:214
    ),
    Map(
      generic_polygon_case,
      vertices = c(16, 18, 20, 22, 24, 27, 30, 36), rank = c(10, 11, 12, 13, 14, 16, 18, 21)
    ),
    Map(
      named_case, c("snub-cube", "tours-6", "spanning-trees-5", "permutahedron-6"),
      c(15, 38, 27, 22)
    ),
    list(
      part_case("40-G", 30, 34, 11), part_case("LEDM24", 20, 22, 9),
      product_case(60, 80, 15, 0.3), product_case(100, 100, 20, 0.9)
    )
  )
}
