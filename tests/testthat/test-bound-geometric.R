geometric <- function(x, ...) lower_bound(x, "geometric", ...)

test_that("3 to 14 factors allow the known numbers of vertices in the plane", {
  counts <- c(3, 4, 6, 8, 13, 19, 30, 42, 77, 112, 168, 240)
  expect_identical(vapply(3:14, most_polygon_vertices, 0), counts)
  expect_equal(vapply(counts, fewest_factors, 0, rank = 3), 3:14)
  expect_equal(vapply(counts + 1, fewest_factors, 0, rank = 3, columns = 0), 4:15)
})

test_that("the face counts are those of the simplex and of a cyclic polytope", {
  expect_identical(vapply(0:4, function(face) most_faces(6, 5, face), 0), choose(6, 1:5))
  expect_identical(vapply(0:3, function(face) most_faces(8, 4, face), 0), c(8, 28, 40, 20))
})

test_that("a section may have more vertices than its polytope has facets", {
  # The d-cube is a section of the simplex with 2d vertices, and the cross-polytope is a shadow.
  for (d in 3:8) {
    expect_gte(most_section_vertices(2 * d, 2 * d, d + 1), 2^d)
    expect_identical(most_lift_vertices(2 * d, 2 * d), 2 * d)
    expect_lte(fewest_factors(d + 1, 2^d, 2 * d), 2 * d)
    expect_lte(fewest_factors(d + 1, 2 * d, 2^d), 2 * d)
  }
})

test_that("any polytope is allowed as many factors as it has vertices", {
  for (dimension in 3:6) {
    for (vertices in dimension + 1:6) {
      facets <- most_faces(vertices, dimension, dimension - 1)
      expect_lte(fewest_factors(dimension + 1, vertices, facets), vertices)
      expect_lte(fewest_factors(dimension + 1, facets, vertices), vertices)
    }
  }
})

test_that("rank balance counts at higher ranks too", {
  # With 13 facets, only lifts of dimension 8 have 169 vertices, and both cannot be so large.
  expect_equal(fewest_factors(4, 169, 0), 13)
  expect_equal(fewest_factors(4, 169, 169), 14)
  expect_equal(fewest_factors(5, 169, 169), 13)
  # No polytope with 9 facets has the 32 vertices of the icosidodecahedron's polar.
  expect_equal(fewest_factors(4, 30, 32), 10)
})

test_that("shuffled distance matrices and polygons get their known ranks", {
  withr::local_seed(1)
  for (case in list(c(8, 6), c(9, 7), c(14, 8), c(20, 9), c(32, 10), c(43, 11), c(48, 11))) {
    expect_equal(geometric(shuffle_matrix(distance_matrix(case[1])))$value, case[2])
  }
  for (case in list(c(8, 6), c(20, 9), c(48, 11))) {
    bound <- geometric(badly_scaled(shuffle_matrix(polygon_matrix(case[1])), 40))
    expect_equal(bound$value, case[2])
    expect_match(bound$assumption, "floating point")
    expect_identical(bound$witness$tolerance, 1e-12)
  }
})

test_that("the witness from zeros has the user's numbers", {
  x <- rbind(0, cbind(0, 0, distance_matrix(9)))
  witness <- geometric(x)$witness
  expect_identical(witness, list(
    rows = 2:10, columns = 3:11, vertex_rows = 2:10, vertex_columns = integer()
  ))
  expect_match(geometric(x)$reason, "needs 9 vertices, and 6 factors give at most 8")
  cube <- geometric(cbind(0, cube_slacks(3), rowSums(cube_slacks(3))))
  expect_identical(cube$witness$vertex_columns, 2:9)
  expect_identical(cube$witness$vertex_rows, 1:6)
  expect_match(cube$reason, "force 8 vertices .* and 6 for the rows; 5 factors")
})

test_that("each face of the outer polytope counts once", {
  expect_identical(geometric(distance_matrix(rep(1:6, 5)))$value, 5L)
  # A hexagon with points along its edges and inside it still has nonnegative rank 5.
  mixtures <- cbind(diag(6), diag(6) + diag(6)[, c(2:6, 1)], 2 * diag(6) + diag(6)[, c(2:6, 1)], 1)
  expect_identical(geometric(polygon_matrix(6) %*% mixtures)$value, 5L)
  # A simplex, of rank 4, with points in all of its faces has nonnegative rank 4.
  faces <- binary_vectors(4)[-1, ]
  expect_identical(geometric(tcrossprod(faces))$value, NA_integer_)
  # Points inside the edges of a cube are no vertices, though each is zero in four rows.
  cube <- cube_slacks(3)
  edges <- geometric(rbind(cube, cube) %*% cbind(diag(8), diag(8) + diag(8)[, c(2:8, 1)]))
  expect_identical(edges$witness$vertex_columns, 1:8)
})

test_that("the bound says why it does not apply", {
  expect_match(geometric(outer(1:4, 1:4, "+"))$reason, "at least 3")
  triangle <- geometric(diag(3) + 1)
  expect_identical(triangle$value, NA_integer_)
  expect_null(triangle$witness)
  # The zeros of a distance matrix, but not its rank.
  expect_match(geometric(1 - diag(32))$reason, "too few vertices")
  problem <- bound_problem(distance_matrix(9), 0)
  unsettled <- geometric_bound(problem, -Inf, new_bound(3, "", complete = FALSE))
  expect_identical(unsettled[c("value", "complete")], list(value = NA_integer_, complete = FALSE))
})

test_that("cubes get the same bound exact and rounded, within their nonnegative rank", {
  withr::local_seed(2)
  values <- vapply(2:5, function(dimension) geometric(cube_slacks(dimension))$value, 0L)
  expect_identical(values, c(4L, 6L, 8L, 10L))
  rounded <- vapply(2:5, function(d) geometric(badly_scaled(cube_slacks(d), 9))$value, 0L)
  expect_identical(rounded, values)
})

test_that("a loose tolerance never lifts the bound past what a matrix within it has", {
  pairs <- 0.5 * apply(utils::combn(4, 2), 2, function(pair) 1:4 %in% pair)
  for (tol in c(0.01, 0.1, 0.2, 0.3, 0.6)) {
    expect_false(isTRUE(geometric(pairs, tol = tol)$value > 4))
    expect_false(isTRUE(geometric(t(pairs), tol = tol)$value > 4))
  }
  expect_identical(geometric(cube_slacks(3) * pi, tol = 0.01)$value, NA_integer_)
  # Two clusters of points are within the tolerance of two points, but for entries near zero.
  clustered <- distance_matrix(c(1:15 * 1e-8, 1:15 * 1e-8 + 1, 2))
  expect_false(isTRUE(geometric(clustered)$value > 4))
})

test_that("vertices closer than the margin count once", {
  cube <- cube_slacks(3) * pi
  problem <- bound_problem(cube, 1e-12)
  near <- widened_matrix(problem, rank_bound(problem, Inf), 5)
  separate <- function(columns) separate_vertices(near$left, near$right, cube > 0, columns)
  expect_identical(separate(1:8), 1:8)
  expect_identical(separate(c(1L, 1L, 2L)), 1:2)
  # The zeros of an edge do not hold a vertex in place.
  edge <- replace(cube > 0, which.min(cube[, 1]), TRUE)
  expect_identical(separate_vertices(near$left, near$right, edge, 1:8), 2:8)
})

test_that("the widened matrix has a margin of the order that the proof gives", {
  margin <- function(tol, factors) {
    problem <- bound_problem(polygon_matrix(12), tol)
    widened_matrix(problem, rank_bound(problem, Inf), factors)$margin
  }
  expect_equal(margin(1e-8, 6) / margin(1e-10, 6), 10, tolerance = 0.02)
  expect_equal(margin(1e-8, 3) / margin(1e-10, 3), 100, tolerance = 0.02)
  # For a regular n-gon with a mean entry of 1, the largest entry is 2 and the singular values are
  # n, n / 2 and n / 2. The inner polygon then moves by 3 sqrt(r) cutoffs, and the outer by r.
  problem <- bound_problem(polygon_matrix(12), 1e-10)
  cutoff <- sqrt(12 * 1e-10 / mean(problem$values) * 2)
  near <- widened_matrix(problem, rank_bound(problem, Inf), 6)
  expect_equal(near$margin / cutoff, margin_safety * (3 * sqrt(6) + 6), tolerance = 0.1)
  expect_equal(min(tcrossprod(near$left, near$right)) / near$margin, 1, tolerance = 1e-6)
  expect_null(margin(1e-2, 6))
})

test_that("free entries leave a submatrix, whose bound holds for every filling", {
  x <- distance_matrix(11)
  x[1, 2:5] <- x[6:8, 11] <- NA
  bound <- geometric(x, missing = "free")
  expect_identical(bound$value, 7L)
  expect_identical(bound$witness[c("rows", "columns")], list(rows = 2:11, columns = 1:10))
  expect_match(bound$reason, "submatrix of 10 rows and 10 columns with no free entry")
  sparse <- matrix(NA, 3, 3)
  sparse[, 1] <- sparse[1, ] <- 0
  sparse[2, 2] <- sparse[3, 3] <- 1
  expect_identical(geometric(sparse, missing = "free")$value, NA_integer_)
})

test_that("rows and columns are dropped by their share of free entries", {
  x <- matrix(1, 6, 6)
  x[1, 1:4] <- x[2, 1:3] <- x[3:4, 6] <- x[4, 1] <- NA
  part <- complete_submatrix(bound_problem(x, 0, "free"))
  expect_null(part$free)
  expect_identical(part[c("rows", "columns")], list(rows = 3:6, columns = 2:5))
  lone <- replace(matrix(NA, 3, 3), c(1, 5, 9), c(1, 0, 0))
  lone[2, 3] <- 1
  expect_identical(geometric(lone, missing = "free")$value, NA_integer_)
})

test_that("a positive matrix gets the count of its nested polygons", {
  bound <- geometric(nested_hexagons(4))
  expect_identical(bound$value, 5L)
  expect_match(bound$reason, "^at ordinary rank 3 ")
  expect_match(geometric(nested_hexagons(pi))$reason, "with room for errors of `tol`")
})

test_that("counting vertices stops at the deadline, and says so", {
  problem <- bound_problem(cube_slacks(3) * (1 + outer(sqrt(1:6), rep(1, 8))), 1e-12)
  rank <- rank_bound(problem, Inf)
  bound <- geometric_bound(problem, Inf, rank)
  expect_identical(bound[c("value", "complete")], list(value = 6L, complete = TRUE))
  expect_identical(bound$witness$tolerance, 1e-12)
  late <- geometric_bound(problem, 0, rank)
  expect_identical(late[c("value", "complete")], list(value = NA_integer_, complete = FALSE))
})
