test_that("continued fractions stop at the first close convergent, in doubles and rationals", {
  values <- c(pi, 0, 0.5, 1 / 3, 7)
  for (convert in list(identity, gmp::as.bigq)) {
    near <- nearby_fraction(convert(values), convert(1e-6))
    expect_equal(as.double(near$top), c(355, 0, 1, 1, 7))
    expect_equal(as.double(near$bottom), c(113, 1, 2, 3, 1))
  }
})

test_that("rows are scaled, and their contents found", {
  x <- rational_matrix(gmp::as.bigq(c(2, 0, 6, 4, 0, 9), c(3, 1, 1, 5, 1, 1)), 3, 2)
  expect_equal(as.character(row_contents(x)), c("2/15", "1", "3"))
  expect_equal(
    fraction_text(scale_rows(x, 1 / row_contents(x))),
    matrix(c("5", "0", "2", "6", "0", "3"), 3)
  )
})

test_that("a singular system has no solution", {
  right <- rational_matrix(c(1, 0), 2, 1)
  solved <- solve_definite(rational_matrix(c(2, 1, 1, 2), 2, 2), right)
  expect_equal(c(fraction_text(solved)), c("2/3", "-1/3"))
  expect_null(solve_definite(rational_matrix(c(1, 2, 2, 4), 2, 2), right))
})
