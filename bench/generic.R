# Polytopes with no regularity, from seeds that played no part in tuning.

sphere_matrix <- function(points, seed) {
  directions <- withr::with_seed(seed, matrix(stats::rnorm(3 * points), points))
  slack_matrix(polytope(directions / sqrt(rowSums(directions^2))))
}

generic_makers <- list(
  "generic 40-gon" = function(seed) generic_polygon_matrix(40, seed = 1000 + seed),
  "generic 60-gon" = function(seed) generic_polygon_matrix(60, seed = 1000 + seed),
  "generic 100-gon" = function(seed) generic_polygon_matrix(100, seed = 1000 + seed),
  "snub dodecahedron" = function(seed) benchmark_matrix("snub-dodecahedron"),
  "snub cube" = function(seed) benchmark_matrix("snub-cube"),
  "60 points on a sphere" = function(seed) sphere_matrix(60, 1000 + seed)
)

# The matrix is shuffled, and each row and column is scaled by a factor from 0.1 to 10.
generic_matrix <- function(name, seed) disguised(generic_makers[[name]](seed), seed, decades = 1)
