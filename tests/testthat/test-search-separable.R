test_that("mixtures with pure columns, or pure rows, are factored with no run", {
  for (seed in 1:3) {
    x <- disguised(separable_mixtures(60, 200, 4 * seed, seed), seed, decades = 2)
    for (shown in list(x, t(x))) {
      fit <- counted_search(shown, 4 * seed, max_runs = 1)
      expect_exact_fit(fit, shown, 4 * seed)
      expect_identical(fit$runs, 0)
    }
  }
})

test_that("mixtures on the faces of the simplex are no obstacle", {
  pure <- separable_mixtures(60, 12, 12, seed = 1)
  x <- cbind(pure %*% random_product_matrix(12, 100, 12, density = 0.1, seed = 1), pure)
  fit <- counted_search(x, 12, max_runs = 1)
  expect_exact_fit(fit, x, 12)
  expect_identical(fit$runs, 0)
})

test_that("a matrix that is only nearly separable gets no false answer", {
  x <- nested_squares_matrix(sqrt(2) - 1 + 1e-9)
  expect_inexact_fit(counted_search(x, 3, max_runs = 20), x, 3)
  # The slack matrix of a quadrilateral within 1e-7 of a triangle has nonnegative rank 4.
  points <- cbind(diag(3), c(1, 1, -1e-7))
  x <- rbind(c(1, 0, 0), c(0, 1, 0), c(1e-7, 0, 1), c(0, 1e-7, 1)) %*% points
  expect_inexact_fit(counted_search(x, 3, max_runs = 1), x, 3)
})

test_that("a heuristic that is named still makes its runs", {
  x <- separable_mixtures(20, 30, 4, seed = 1)
  expect_gt(counted_search(x, 4, "rbr", max_runs = 1)$runs, 0)
})
