test_that("planted factorizations round, whatever their shape and zeros", {
  with_seed(1, for (case in 1:20) {
    size <- sample(7, 3, replace = TRUE)
    values <- c(rep(0, case %% 4 * 2), 1:5)
    w <- matrix(sample(values, size[1] * size[3], replace = TRUE), size[1])
    h <- matrix(sample(values, size[2] * size[3], replace = TRUE), size[3])
    found <- round_planted(w, h)
    expect_factors(found$w, found$h, w %*% h)
    expect_equal(ncol(found$w), size[3])
  })
})

test_that("rows and columns of very different sizes round", {
  w <- cbind(c(1, 2, 0, 5), c(0, 1, 3, 1)) * 2^c(-200, 0, 100, 7)
  h <- t(cbind(c(1, 2, 3, 0), c(4, 0, 1, 1)) * 2^c(90, -90, 0, 1))
  found <- with_seed(1, round_planted(w, h))
  expect_factors(found$w, found$h, w %*% h)
})

test_that("a rigid factorization gets its own fractions back", {
  w <- rbind(diag(3), c(101, 211, 307))
  h <- cbind(diag(3), c(997, 13, 541))
  found <- with_seed(1, round_planted(w, h))
  expect_equal(gmp::asNumeric(found$w), w)
  expect_equal(gmp::asNumeric(found$h), h)
})

test_that("factors that are only close give nothing", {
  x <- rational_matrix(c(1, 1, 1, 1), 2, 2)
  x[4] <- 1 + gmp::as.bigq(10)^-30
  near <- list(w = matrix(1, 2, 1), h = matrix(1, 1, 2))
  expect_null(with_seed(1, round_factorization(x, near, Inf)))
})

test_that("rounding stops at the deadline", {
  expect_error(
    with_seed(1, round_planted(matrix(1:6, 3), matrix(1:6, 2), deadline = -1)),
    class = "exactnmf_deadline"
  )
})

test_that("one huge column does not hide the others", {
  w <- cbind(c(1, 2, 0, 5, 0), c(0, 1, 3, 1, 2), c(1, 0, 1, 1, 3))
  h <- cbind(c(2^80, 0, 0), c(1, 2, 3), c(4, 0, 1), c(0, 1, 1), c(2, 1, 0))
  found <- with_seed(1, round_planted(w, h))
  expect_factors(found$w, found$h, w %*% h)
})

test_that("each route rounds a positive matrix, and the sparse ones leave zeros", {
  w <- cbind(c(5, 2, 1, 3, 4), c(1, 6, 2, 2, 3), c(2, 1, 7, 3, 1))
  h <- cbind(c(4, 1, 2), c(1, 5, 1), c(2, 1, 6), c(3, 3, 1))
  x <- gmp::as.bigq(w %*% h)
  found <- with_seed(1, {
    lapply(rounding_routes(x, list(w = w, h = h), Inf)[-1], function(route) route())
  })
  for (factors in found) {
    expect_factors(factors$w, factors$h, x)
  }
  expect_true(any(found[[1]]$w == 0))
  expect_true(any(found[[2]]$h == 0))
})

test_that("sparse factors round where no scaling gives the matrix equal sums", {
  for (seed in c(2, 13)) {
    with_seed(seed, {
      draw <- function(rows) matrix(sample(9, 30, TRUE) * (stats::runif(30) > 0.55), rows)
      w <- draw(10)
      h <- draw(3)
      found <- round_planted(w, h)
    })
    expect_factors(found$w, found$h, w %*% h)
  }
})
