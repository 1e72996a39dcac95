test_that("a convex hull has just the vertices, in order, whatever ties and repeats there are", {
  withr::local_seed(1)
  for (trial in 1:25) {
    plane <- rbind(c(0, 0), c(1, 0), c(0, 1), matrix(sample(-3:3, 2 * trial, TRUE), ncol = 2))
    points <- asplit(sample(3, nrow(plane), TRUE) * cbind(1, plane), 2)
    horizon <- lapply(c(1, 0, 0), gmp::as.bigz)
    hull <- plane[convex_polygon(lapply(lapply(points, c), gmp::as.bigz), horizon, Inf)$places, ]
    sides <- hull[c(seq_len(nrow(hull))[-1], 1), ] - hull
    heights <- function(at) {
      sides[, 1] * outer(-hull[, 2], at[, 2], "+") - sides[, 2] * outer(-hull[, 1], at[, 1], "+")
    }
    expect_gte(min(heights(plane)), 0)
    expect_true(all(rowSums(heights(hull) == 0) == 2))
  }
})

test_that("the nested squares have rank 3 up to sqrt(2) - 1, and rank 4 just beyond", {
  squares <- function(a) array(sprintf("1 + %d * (%s)", nested_squares_matrix(1) - 1, a), c(4, 4))
  limit <- lower_bound(squares("sqrt(2) - 1"), "nested")
  expect_equal(limit$value, 3)
  factors <- lapply(limit$witness[c("W", "H")], carried_entries)
  x <- as_exact_matrix(squares("sqrt(2) - 1"))
  expect_identical(field_product(factors$W$text, factors$H$text, x$field), x$entries)
  expect_gte(min(limit$witness$W, limit$witness$H), 0)
  expect_equal(lower_bound(squares("sqrt(2) - 1 + 1e-30"), "nested")$value, 4)
  polygons <- list(kind = "polygons", rows = 1:4, columns = 1:4, vertices = 4)
  expect_error(verify_witness(x, polygons, 4, "lower"), "fewer", class = "exactnmf_proof_fault")
})

test_that("a search for a nested polygon that stopped early claims only what it has shown", {
  plane <- function(x) plane_vectors(c(x, list(rank = 3, pivots = ordinary_rank(x, Inf))), Inf)
  vectors <- plane(as_exact_matrix(parabola_slacks(1:6)))
  polygons <- nested_polygons(vectors$rows, vectors$columns, Inf)
  fewest <- function(deadline) fewest_nested_vertices(polygons, deadline, 3, function(count) FALSE)
  expect_equal(fewest(Inf), list(vertices = 6, complete = TRUE))
  expect_equal(fewest(-Inf), list(vertices = 3, complete = FALSE))
  stopped <- with_replaced("find_nested_polygon", function(...) list(complete = FALSE), fewest(Inf))
  expect_equal(stopped, list(vertices = 5, complete = FALSE))
})
