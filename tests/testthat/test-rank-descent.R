descent_for <- function(x, max_runs = Inf, threads = 1, missing = "refuse") {
  problem <- bound_problem(x, 1e-12, missing = missing)
  new_descent(problem, check_search(problem$x, 1, auto_method, Inf, max_runs, 1e-12, 1, threads))
}

# The search goes on until it is at `lower`, however long that takes on this machine.
descended_to <- function(x, lower, turn = 10, ...) {
  descent <- descent_for(x, ...)
  while (can_descend(descent, lower)) descend(descent, lower, core_clock() + turn, Inf)
  descent
}

test_that("the search comes down to the lower bound with exact factors", {
  x <- disguised(generic_polygon_matrix(20, seed = 1), 1, decades = 2)
  descent <- descended_to(x, 13)
  expect_lte(descent$upper, 13)
  expect_exact_fit(descent$fit, x, descent$upper)
})

test_that("neither the threads nor the length of the turns change the factors", {
  x <- generic_polygon_matrix(13, seed = 2)
  factors <- function(...) descended_to(x, 9, ...)$fit[c("W", "H")]
  expect_identical(factors(threads = 2), factors())
  expect_identical(factors(turn = 0.002), factors())
})

test_that("independent blocks are lowered apart", {
  x <- disguised(diagonal_blocks(distance_matrix(6), polygon_matrix(8), matrix(1, 3, 3)), 1)
  expect_exact_fit(descended_to(x, 12)$fit, x, 12)
})

test_that("a generic 60-gon comes down to rank 28", {
  x <- disguised(generic_polygon_matrix(60, seed = 2), 1)
  descent <- descent_for(x)
  while (descent$upper > 28) descend(descent, 11, core_clock() + 0.05, Inf)
  expect_exact_fit(descent$fit, x, descent$upper)
})

test_that("a limit on the runs ends the search, and says so", {
  descent <- descended_to(nested_squares_matrix(0.5), 3, max_runs = 32)
  expect_equal(descent$upper, 4)
  expect_true(descent$exhausted)
})

test_that("free entries let blocks share factors", {
  x <- rbind(c(1, NA, NA), c(NA, 2, NA), c(NA, NA, 3))
  fit <- descended_to(x, 1, missing = "free")$fit
  expect_equal(diag(fit$W %*% fit$H), 1:3, tolerance = 1e-12)
  expect_equal(ncol(fit$W), 1)
})

test_that("the search starts again from an earlier fit once its own is withdrawn", {
  x <- polygon_matrix(12)
  descent <- descended_to(x, 7)
  adopt_fit(descent, descent$earlier[[1]])
  expect_true(can_descend(descent, 8))
  while (descent$upper > 8) descend(descent, 8, Inf, Inf)
  expect_exact_fit(descent$fit, x, descent$upper)
})
