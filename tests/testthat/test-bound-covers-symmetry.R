group_size <- function(x, method) search_once(x, method, 1, symmetric = TRUE)$symmetries

test_that("symmetries are found through any order and scale, with the transposition", {
  skip_if_not_installed("igraph")
  hexagon <- round(2 * polygon_matrix(6) / max(polygon_matrix(6)))
  with_seed(1, {
    expect_identical(group_size(shuffled(hexagon), "refined"), 24L)
    expect_identical(group_size(shuffled(correlation_matrix(3)), "refined"), 12L)
    expect_identical(group_size(shuffled(ring_of_pairs()), "rank_cover"), 384L)
    expect_identical(group_size(shuffled(diag(3)), "refined"), 12L)
  })
})

test_that("a plain cover may use the symmetries of the zeros, and no other cover may", {
  skip_if_not_installed("igraph")
  x <- with_seed(1, (polygon_matrix(7) > 0) * stats::runif(49))
  expect_identical(group_size(x, "rectangle"), 28L)
  expect_identical(group_size(x, "refined"), 1L)
})

test_that("a free entry is neither a zero nor a positive entry", {
  skip_if_not_installed("igraph")
  x <- 1 - diag(4)
  expect_identical(group_size(x, "rectangle"), 48L)
  expect_identical(group_size(replace(x, 1, NA), "rectangle"), 12L)
  expect_identical(group_size(replace(x, 2, NA), "rectangle"), 4L)
})

test_that("a near symmetry of whole numbers is not used", {
  skip_if_not_installed("igraph")
  x <- 2^45 * (1 - diag(4))
  expect_identical(group_size(x, "refined"), 48L)
  expect_lte(group_size(replace(x, 2, 2^45 + 1), "refined"), 4L)
})

test_that("rounded values have no symmetry, since no verifier could check one", {
  problem <- bound_problem((1 - diag(4)) * pi, 1e-12)
  expect_length(cover_rules(problem, "rank_cover", symmetric = TRUE)$symmetries, 0)
})

test_that("a group that is too large to list gives way to a subgroup", {
  skip_if_not_installed("igraph")
  found <- search_once(1 - diag(8), "rectangle", 4, symmetric = TRUE)
  expect_identical(found$answer, "refuted")
  expect_true(found$symmetries > 1 && found$symmetries <= 5000)
})

test_that("looking for symmetries leaves the random stream alone", {
  after <- with_seed(1, {
    group_size(polygon_matrix(7), "rectangle")
    stats::runif(1)
  })
  expect_identical(after, with_seed(1, stats::runif(1)))
})

test_that("a matrix that is large, or has entries near underflow, is left alone", {
  symmetries <- function(x) matrix_symmetries(bound_problem(x, 1e-12), of_pattern = FALSE)
  expect_null(symmetries(diag(301)))
  expect_null(symmetries(matrix(1, 150, 150)))
  expect_null(symmetries(diag(3) + 1e-200 * pi))
  expect_null(symmetries(with_seed(1, matrix(pi * stats::runif(20), 4))))
})
