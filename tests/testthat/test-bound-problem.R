test_that("a free entry is neither positive nor a zero", {
  x <- rbind(c(1, NA, 0, NA), c(0, NA, NA, 0), c(0, 2, 3, 0))
  problem <- bound_problem(x, 0, "free")
  expect_identical(problem[c("rows", "columns")], list(rows = c(1L, 3L), columns = 1:3))
  expect_identical(problem$pattern, rbind(c(TRUE, FALSE, FALSE), c(FALSE, TRUE, TRUE)))
  expect_identical(which(problem$free), 3L)
  expect_identical(which(known_zeros(problem)), c(2L, 5L))
  expect_identical(problem$x, x)
  expect_null(bound_problem(x[-1, -2], 0, "free")$free)
  expect_error(bound_problem(x, 0), "missing = ", class = "exactnmf_error_input")
})

test_that("a submatrix keeps its exact entries and the numbers of its rows and columns", {
  x <- rbind(0, c(1, NA, 0), c(4, 2, 3), c(0, 5, 0))
  for (given in list(x, gmp::as.bigz(x))) {
    part <- sub_problem(bound_problem(given, 0, "free"), 1:3, c(1, 3))
    expect_identical(part[c("rows", "columns")], list(rows = 2:3, columns = c(1L, 3L)))
    expect_identical(c(exact_text(exact_part(part))), c("1", "4", "0", "3"))
    expect_null(part$free)
    expect_equal(part$values * 2^outer(part$row_shift, part$column_shift, "+"), x[2:3, -2])
  }
})

test_that("entries are exact as typed, unless they are rounded or the user raises tol", {
  text <- function(x, tol = 1e-12) {
    exact <- bound_problem(rbind(x), tol, "free")$exact
    if (!exact$rounded) c(exact_text(exact))
  }
  expect_identical(text(c(0.1, 0, 2.25)), c("1/10", "0", "9/4"))
  expect_identical(text(c(1 / 3, NA, 1 / 7)), c("1/3", NA, "1/7"))
  expect_identical(text(c(1, 2), tol = 1e-3), c("1", "2"))
  expect_null(text(c(0.1, 2.25), tol = 1e-3))
  expect_null(text(c(1, sqrt(2))))
  expect_null(text(c(1, sqrt(2) * 2^60)))
  expect_null(text(rep(1 / 3, max_read_entries + 1)))
})

test_that("a rational that no double can tell from zero is positive", {
  x <- gmp::as.bigq(diag(2))
  x[3] <- gmp::as.bigq(10)^-320
  expect_identical(bound_problem(x, 0)$pattern, rbind(TRUE, c(FALSE, TRUE)))
})

test_that("the doubt is tol for rounded entries, tiny for exact ones, and more near underflow", {
  expect_identical(unique(c(bound_problem(diag(2) * pi, 1e-6)$doubt)), 1e-6)
  expect_identical(unique(c(bound_problem(diag(2), 1e-6)$doubt)), 8 * .Machine$double.eps)
  doubt <- bound_problem(cbind(c(pi * 1e-320, 0), 1e-300 * pi), 1e-12)$doubt
  expect_gt(doubt[1], 1e-4)
  expect_identical(doubt[-1], rep(1e-12, 3))
})

test_that("balancing changes no digit, and undoes the scales of a matrix of any size", {
  with_seed(1, for (size in c(20, 600)) {
    x <- matrix(stats::runif(size^2, 1, 2), size)
    # Sinkhorn's iteration alone is too slow on a band, and overflows on extreme scales.
    band <- x * (abs(row(x) - col(x)) < 3)
    for (given in list(badly_scaled(x, 20), badly_scaled(band, 3), badly_scaled(x, 140))) {
      found <- balance_exactly(given)
      shifts <- outer(found$row_shift, found$column_shift, "+")
      expect_true(all(times_power_of_two(found$values, shifts) == given))
      expect_lte(max(found$values), 1)
      expect_gt(min(row_maxima(found$values), row_maxima(t(found$values))), 1 / 32)
    }
  })
})
