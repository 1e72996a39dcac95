skip_if_not_installed("scs")
skip_if_not_installed("Matrix")

self_scaled <- function(x, ...) lower_bound(x, "self_scaled", ...)

# The bound of a witness by the formula of the manual, entry by entry, in doubles.
witness_ratio <- function(x, witness) {
  x <- x[witness$rows, witness$columns, drop = FALSE]
  at <- which(x > 0, arr.ind = TRUE)
  number <- function(i, j) 1 + which(at[, 1] == i & at[, 2] == j)
  m <- tcrossprod(witness$gram_factor)
  charge <- function(pair) {
    i <- at[pair, 1]
    j <- at[pair, 2]
    own <- m[pair[1] + 1, pair[2] + 1]
    other <- c(x[i[1], j[2]], x[i[2], j[1]])
    if (any(other == 0, na.rm = TRUE)) {
      return(0)
    }
    if (i[1] == i[2] || j[1] == j[2] || anyNA(other)) {
      return(max(own, 0))
    }
    ratio <- prod(x[at[pair, ]]) / prod(other)
    counted <- ratio < 1 || (ratio == 1 && i[1] < i[2])
    counted * max(own + ratio * m[number(i[1], j[2]), number(i[2], j[1])], 0)
  }
  charges <- sum(utils::combn(nrow(at), 2, charge))
  (-2 * sum(m[1, -1]) - sum(diag(m)[-1]) - 2 * charges) / m[1, 1]
}

test_that("nested cubes need 6 factors, in any order and scale", {
  withr::local_seed(1)
  x <- shuffle_matrix(nested_cubes(3, 9, 10))
  bound <- self_scaled(x)
  expect_identical(bound[c("value", "complete")], list(value = 6L, complete = TRUE))
  expect_gt(witness_ratio(x, bound$witness), 5)
  expect_identical(bound$witness$gram_factor, round(bound$witness$gram_factor))
  expect_match(bound$reason, "a sum of squares shows that it takes more than 5\\.[0-9]{2} such")
  expect_identical(self_scaled(badly_scaled(x, 60))$value, 6L)
})

test_that("the value is at least that of Fawzi and Parrilo's program, and below the true rank", {
  expect_identical(self_scaled(nested_squares_matrix(0.8))$value, 4L)
  expect_identical(self_scaled(nested_squares_matrix(0.5))$value, 3L)
  expect_identical(self_scaled(diag(5))$value, 5L)
  expect_identical(self_scaled(outer(1:4, 1:5))$value, 1L)
  expect_identical(self_scaled(matrix(2))$value, 1L)
})

test_that("the check agrees with the formula for any whole factor, with zeros and free entries", {
  withr::local_seed(2)
  for (trial in 1:6) {
    x <- matrix(sample(c(0, NA, 1:6), 20, TRUE), 4) + 0
    x[, 1] <- x[1, ] <- 1
    problem <- bound_problem(x, 0, "free")
    count <- sum(problem$pattern)
    noise <- matrix(stats::rnorm(3 * count + 3, sd = 300), ncol = 3)
    factor <- round(cbind(c(2^17, rep(-2^15 / count, count)), noise))
    found <- check_gram_factor(factor, share_pairs(problem))
    expected <- witness_ratio(x, list(rows = 1:4, columns = 1:5, gram_factor = factor))
    expect_equal(found$ratio, expected, tolerance = 1e-6)
    expect_lte(found$ratio, expected)
  }
})

test_that("a useless factor proves nothing, and a whole ratio is not rounded up", {
  pairs <- share_pairs(bound_problem(diag(3), 0))
  expect_identical(check_gram_factor(matrix(0, 4, 1), pairs)$value, 0)
  expect_identical(check_gram_factor(cbind(c(1, 1, 1, 1)), pairs)$value, 0)
  expect_identical(check_gram_factor(cbind(c(5, -5, -5, -5)), pairs)$value, 3)
})

test_that("the bound holds for every matrix within the tolerance", {
  # Within 50% of these squares lies a matrix of rank 1.
  x <- nested_squares_matrix(0.15 * pi)
  expect_identical(self_scaled(x)$value, 3L)
  expect_identical(self_scaled(x, tol = 0.5)$value, 1L)
  pairs <- share_pairs(bound_problem(x, 0.01))
  tied <- pairs$ratio > 0
  expect_true(all(pairs$low[tied] < pairs$ratio[tied] * 0.96))
  expect_true(all(pairs$high[tied] > pairs$ratio[tied] * 1.04))
})

test_that("a free entry is no zero", {
  x <- diag(3)
  x[x == 0] <- NA
  expect_identical(self_scaled(x, missing = "free")$value, 1L)
  x[upper.tri(x)] <- 0
  expect_identical(self_scaled(x, missing = "free")$value, 3L)
})

test_that("a large matrix is bounded through its extreme rows and columns", {
  withr::local_seed(3)
  mixtures <- function(count, more) cbind(matrix(stats::rexp(count * more), count), diag(count))
  x <- crossprod(mixtures(6, 70), nested_cubes(3, 0.9)) %*% mixtures(8, 90)
  bound <- self_scaled_bound(bound_problem(x, 1e-12), Inf, target = 6)
  expect_identical(bound$value, 6L)
  expect_identical(bound$witness[c("rows", "columns")], list(rows = 71:76, columns = 91:98))
  expect_match(bound$reason, "on 6 rows and 8 columns")
})

test_that("work stops at the deadline, and where it cannot beat the bound at hand", {
  problem <- bound_problem(nested_cubes(3, 9, 10), 0)
  late <- self_scaled_bound(problem, 0)
  expect_identical(late[c("value", "complete")], list(value = 1L, complete = FALSE))
  expect_identical(self_scaled_bound(problem, Inf, known = 6)$value, 1L)
})
