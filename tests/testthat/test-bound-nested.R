nested <- function(x, ...) lower_bound(x, "nested", ...)

vertex_count <- function(x) {
  witness <- nested(x)$witness
  max(witness$vertices, length(witness$vertex_rows), length(witness$vertex_columns))
}

expect_factors_of <- function(bound, x) {
  expect_identical(bound$value, 3L)
  expect_true(all(bound$witness$W >= 0) && all(bound$witness$H >= 0))
  expect_true(all(gmp::`%*%`(bound$witness$W, bound$witness$H) == gmp::as.bigq(x)))
}

polygons_of <- function(x) {
  problem <- bound_problem(x, 0)
  pivots <- rank_bound(problem, Inf)$witness
  plane <- kept_vectors(problem, plane_coordinates(problem$exact, pivots, Inf))
  nested_polygons(plane$rows, plane$columns, Inf)
}

# An oracle in doubles, from angles: the furthest that some steps get from a fine grid of starts,
# less a full turn. Rows and columns are coordinates about a centre, and a row is a . y <= 1.
furthest_turn <- function(x, steps, starts = 2000) {
  parts <- svd(x / outer(rowSums(x), colSums(x)) * sum(x) - 1, 2, 2)
  rows <- -parts$u %*% diag(parts$d[1:2])
  columns <- complex(real = parts$v[, 1], imaginary = parts$v[, 2])
  reach <- function(z) cbind(Re(z), Im(z)) %*% t(rows)
  point <- exp(2i * pi * seq_len(starts) / starts)
  point <- point / row_maxima(reach(point))
  turned <- 0
  for (step in seq_len(steps)) {
    towards <- outer(-point, columns, "+")
    direction <- towards[cbind(seq_len(starts), max.col(-Arg(towards / -point), "first"))]
    following <- point + direction / row_maxima(reach(direction) / pmax(1 - reach(point), 1e-14))
    turned <- turned + Arg(following / point)
    point <- following
  }
  max(turned) - 2 * pi
}

test_that("nested rectangles are decided on the threshold, and one part in 1e14 to each side", {
  withr::local_seed(1)
  for (sides in list(c(25, 60), c(0.1, 1), c(50, 33))) {
    x <- shuffle_matrix(nested_rectangles(sides[1] * 10, sides[2] * 10, 1000))
    expect_factors_of(nested(x), x)
  }
  before <- shuffle_matrix(nested_rectangles(25e12, 60e12 - 1, 1e14))
  expect_factors_of(nested(before), before)
  expect_identical(nested(shuffle_matrix(nested_rectangles(25e12, 60e12 + 1, 1e14)))$value, 4L)
  expect_identical(nested(nested_rectangles(1136689, 1136689, 2744210))$value, 4L)
})

test_that("nested hexagons need 3, then 4, then 5 factors", {
  withr::local_seed(2)
  values <- vapply(c(150, 200, 201, 300, 301, 1000), function(a) {
    nested(shuffle_matrix(nested_hexagons(a, 100)))$value
  }, 0L)
  expect_identical(values, c(3L, 3L, 4L, 4L, 5L, 5L))
  expect_identical(vertex_count(nested_hexagons(10)), 6L)
  expect_identical(nested(badly_scaled(nested_hexagons(pi), 30))$value, 5L)
})

test_that("the count agrees with an oracle in doubles, and with that of the transpose", {
  withr::local_seed(3)
  counts <- replicate(12, {
    x <- around_polygon(sample(4:8, 1), 14, 14, 3000, least = 1)
    count <- vertex_count(x)
    expect_identical(vertex_count(t(x)), count)
    expect_lt(furthest_turn(x, count - 1), 1e-9)
    expect_gt(furthest_turn(x, count), -0.01)
    count
  })
  expect_gte(length(unique(counts)), 3)
})

test_that("a planted polygon is never ruled out, with zeros or without", {
  withr::local_seed(4)
  for (count in rep(3:6, 3)) {
    x <- around_polygon(count, 9, 9)
    expect_lte(vertex_count(x), count)
    if (count == 3) {
      expect_factors_of(nested(x), x)
    }
  }
})

test_that("the factors are those of the user's matrix, with its zero rows and its fractions", {
  x <- rbind(0, cbind(nested_rectangles(25, 60, 100), 0))
  expect_factors_of(nested(x), x)
  sevenths <- gmp::as.bigq(x) / 7
  expect_factors_of(nested(sevenths), sevenths)
  corner <- cbind(c(0, 1, 1, 2), c(1, 0, 1, 1), c(1, 1, 0, 1), c(2, 2, 2, 4))
  expect_factors_of(nested(corner), corner)
  # The factors of a submatrix are not those of the matrix.
  x[1, 1:2] <- c(NA, 1)
  expect_null(nested(x, missing = "free")$witness$W)
})

test_that("the polygons keep only vertices, in cyclic order", {
  hexagon <- parabola_slacks(c(-5, -2, 0, 1, 3, 7))
  mixtures <- cbind(diag(6) + diag(6)[, c(2:6, 1)], 1, diag(6), 2 * diag(6))
  polygons <- polygons_of(crossprod(mixtures, hexagon %*% mixtures))
  for (polygon in polygons) {
    expect_setequal(polygon$places, 8:13)
    expect_length(unique(diff(polygon$places) %% 6), 1)
  }
})

test_that("the count is exact where the zeros force fewer vertices", {
  expect_identical(vertex_count(100 * distance_matrix(12) + 1), 12L)
  x <- 100 * distance_matrix(9) + 1
  x[1:5, ] <- 100 * distance_matrix(9)[1:5, ]
  bound <- nested(x)
  expect_identical(bound$witness$vertices, 9L)
  expect_match(bound$reason, "needs 9 vertices, and 6 factors give at most 8")
  expect_identical(nested(x[bound$witness$rows, bound$witness$columns])$value, 7L)
})

test_that("rounded entries are ruled out only if every matrix within the tolerance is", {
  threshold <- sqrt(2) - 1
  expect_identical(nested(nested_squares_matrix(threshold + 1e-9))$value, 4L)
  expect_identical(nested(nested_hexagons(2 + pi * 1e-9))$value, 4L)
  for (tol in c(1e-12, 1e-8, 1e-4, 1e-2)) {
    # The squares on the threshold are within `tol` of the first of these.
    near <- nested(nested_squares_matrix(threshold + 0.58 * tol), tol = tol)
    expect_identical(near$value, 3L)
    expect_match(near$reason, "cannot be ruled out")
    expect_null(near$witness$W)
  }
  expect_identical(nested(nested_squares_matrix(threshold + 1e-2), tol = 1e-4)$value, 4L)
  expect_identical(nested(nested_hexagons(3 + pi * 1e-7), tol = 1e-6)$value, 4L)
})

test_that("a large rounded polygon is bounded through some of its rows and columns", {
  bound <- nested(polygon_matrix(400))
  expect_gte(bound$value, 11L)
  expect_lte(max(lengths(bound$witness)), most_rounded_vertices + 3)
})

test_that("other ranks are refused, and a deadline leaves a bound that holds", {
  expect_match(nested(diag(4))$reason, "needs an ordinary rank of 3, not 4")
  for (x in list(nested_hexagons(10), nested_hexagons(pi))) {
    problem <- bound_problem(x, 1e-12)
    late <- nested_bound(problem, 0, rank_bound(problem, Inf))
    expect_identical(late[c("value", "complete")], list(value = 3L, complete = FALSE))
    expect_match(late$reason, "time ran out")
  }
  units <- lapply(1:3, function(at) gmp::as.bigz(diag(3)[at, ]))
  expect_null(nested_polygons(units, units, 0))
  polygons <- polygons_of(nested_hexagons(10))
  late <- fewest_nested_vertices(polygons, 0, 3, function(count) FALSE)
  expect_identical(late, list(vertices = 3, complete = FALSE))
  expect_identical(find_nested_polygon(polygons, 5, 0), list(complete = FALSE))
})

test_that("a triangle is found whether it must start at an outer corner or along an inner edge", {
  # The only triangle of one matrix has an outer corner, but no edge along the inner polygon. For
  # the transpose it is the other way round.
  triangle <- cbind(c(0, 0), c(12, 3), c(3, 12))
  inner <- cbind(c(4, 1), c(7.5, 7.5), c(1, 4), c(10, 4), c(4, 10))
  lines <- rbind(c(0, 1, 0), c(0, 0, 1), c(12, -1, 0), c(12, 0, -1))
  x <- 2 * lines %*% rbind(1, inner)
  expect_true(all(lines %*% rbind(1, triangle) >= 0))
  expect_factors_of(nested(x), x)
  expect_factors_of(nested(t(x)), t(x))
})
