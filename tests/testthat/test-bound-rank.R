rank_of <- function(x, ...) lower_bound(x, "rank", ...)$value

test_that("the benchmarks have their ranks, each with a nonsingular witness", {
  benchmarks <- benchmark_matrices()
  for (i in seq_len(nrow(benchmarks))) {
    x <- benchmark_matrix(benchmarks$name[i])
    bound <- lower_bound(x, "rank")
    expect_identical(bound$value, benchmarks$rank[i])
    expect_identical(qr(x[bound$witness$rows, bound$witness$columns])$rank, bound$value)
  }
})

test_that("whole numbers have their exact rank, however near to singular", {
  n <- 2^52
  expect_identical(rank_of(rbind(c(n, n - 1), c(n - 1, n - 2))), 2L)
  expect_identical(rank_of(outer(c(3, 2^26 - 1), c(5, 2^26 + 1))), 1L)
  # The determinant is the product of the first two primes tried.
  first <- previous_prime(2^25)
  expect_identical(rank_of(rbind(c(1, 1), c(1, 1 + first * previous_prime(first)))), 2L)
})

test_that("rationals have their exact rank, beyond what doubles can hold", {
  tiny <- gmp::as.bigq(1, gmp::as.bigz(10)^40)
  third <- gmp::as.bigq(1, 3)
  expect_identical(rank_of(rational_matrix(c(third, third, third, third + tiny), 2, 2)), 2L)
  expect_identical(rank_of(rational_matrix(gmp::as.bigq(1, outer(1:3, 4:7)), 3, 4)), 1L)
  expect_identical(rank_of(rational_matrix(gmp::as.bigq(1, outer(1:14, 0:13, "+")), 14, 14)), 14L)
})

test_that("a determinant within the tolerance of zero is not used", {
  nearly <- function(gap) rbind(c(0.1, 0.1), c(0.1, 0.1 + gap))
  expect_identical(rank_of(nearly(1e-10)), 2L)
  expect_identical(rank_of(nearly(1e-14)), 1L)
  expect_identical(rank_of(nearly(1e-10), tol = 1e-6), 1L)
  expect_identical(rank_of(outer(1 / (1:9), sqrt(1:9)), tol = 0), 1L)
})

test_that("the rounding of subnormal and of huge entries does not raise the rank", {
  expect_identical(rank_of(outer(c(1, pi * 1e-160), c(1, exp(1) * 1e-161, 1e-162 * 7))), 1L)
  expect_identical(rank_of(outer(c(1, pi, 7) * 1e100, sqrt(2:4) * 1e100)), 1L)
  expect_identical(rank_of(diag(c(1e300, 1, 1e-300))), 3L)
})

test_that("a large matrix keeps its rank, evenly scaled or not", {
  x <- polygon_matrix(520)
  expect_identical(rank_of(x * 1e-305), 3L)
  expect_identical(rank_of(x * 10^seq(-100, 100, length.out = 520)), 3L)
})

test_that("with no time the rank is a lower bound, marked as incomplete", {
  bound <- lower_bound(udisj_matrix(4), "rank", time_limit = 0)
  expect_false(bound$complete)
  expect_lt(bound$value, 9)
})

test_that("with free entries the witness is a submatrix without one", {
  with_seed(1, for (kind in rep(c("whole", "plain"), 8)) {
    x <- rbind(0, with_gaps(planted_matrix(12, 14, 4, kind), 0.1))
    bound <- rank_bound(bound_problem(x, 1e-12, "free"), Inf)
    part <- x[bound$witness$rows, bound$witness$columns, drop = FALSE]
    expect_identical(qr(part)$rank, bound$value)
  })
  x <- replace(distance_matrix(9), c(1, 20, 40), NA)
  expect_identical(rank_of(x, missing = "free"), 3L)
})

test_that("one prime gives the rank from below, and says that it is not settled", {
  bound <- rank_bound(bound_problem(udisj_matrix(4), 1e-12), Inf, settle = FALSE)
  expect_identical(bound$value, 9L)
  expect_false(bound$complete)
  expect_true(rank_bound(bound_problem(diag(9), 1e-12), Inf, settle = FALSE)$complete)
})

test_that("an unlucky prime neither ends the work nor lowers the rank found", {
  first <- largest_prime
  settle <- function(x, ...) rank_bound(bound_problem(x, 1e-12), Inf, ...)
  expect_identical(settle(matrix(first, 2, 2), settle = FALSE)$value, 1L)
  # Rank 2, but 1 modulo the last of the four primes that its size calls for.
  last <- Reduce(function(prime, step) previous_prime(prime), 1:3, first)
  x <- rbind(c(1, 1, 1), c(1, 1 + last, 1), c(2, 2 + last, 2))
  expect_identical(settle(x)$value, 2L)
})

test_that("the reason says in what arithmetic the rank was found, and how far", {
  reason <- function(x, ...) lower_bound(x, "rank", missing = "free", ...)$reason
  expect_identical(reason(diag(3)), "ordinary rank 3, in exact arithmetic")
  expect_match(reason(pi * diag(2)), "^ordinary rank 2, up to rounding; up to 2")
  expect_identical(reason(diag(3), time_limit = 0), "ordinary rank 1 or more")
  expect_match(reason(replace(diag(3), 2, NA)), "no free entry has ordinary rank 2, in exact")
})

test_that("a pivot that rounding could explain is not counted, at any size", {
  expect_identical(rank_of(rbind(c(1, 1), c(1, 1 + 1e-6 * pi)), tol = 1e-6), 1L)
  expect_identical(rank_of(pi * diag(2), tol = 1), 1L)
  product <- with_seed(1, crossprod(matrix(stats::runif(1800), 30)))
  bound <- lower_bound(signif(product, 9), "rank", tol = 1e-8)
  expect_identical(bound[c("value", "proved")], list(value = 30L, proved = TRUE))
  expect_false(has_rank(rounded_matrix(product[1:31, 1:31], 1e-14), 31, Inf))
})

test_that("with free entries, whole numbers still have their exact rank", {
  n <- 2^39
  expect_identical(rank_of(cbind(c(n, n - 1, 1), c(n - 1, n + 1, NA)), missing = "free"), 2L)
})
