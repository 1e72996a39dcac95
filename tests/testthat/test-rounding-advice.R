advised_tol <- function(x) as.double(sub(".*`tol = ([^`]+)`.*", "\\1", rounding_advice(x, 1e-12)))

test_that("a rounded table is pointed out, with a tol that gives its rank before the rounding", {
  x <- round(outer(c(0.21, 0.33, 0.46), c(0.17, 0.29, 0.54)), 3)
  expect_match(rounding_advice(x, 1e-12), "as typed.* rank 1 .* 3 decimal places.*`tol = 0.02`")
  result <- nonnegative_rank(x, tol = advised_tol(x), seed = 1, threads = 1)
  expect_equal(c(result$lower, result$upper), c(1, 1))
  expect_null(rounding_advice(x, advised_tol(x)))
})

test_that("the advised tol admits the factors of a polygon with rounded slacks", {
  x <- round(polygon_matrix(12), 6)
  expect_match(rounding_advice(x, 1e-12), "rank 3 .* 6 decimal places")
  expect_true(exact_nmf(x, 7, tol = advised_tol(x), seed = 1, threads = 1)$exact)
  expect_match(rounding_advice(signif(polygon_matrix(12), 4), 1e-12), "rank 3 .* 4 significant")
})

test_that("rounding that is too coarse for any tol names another remedy", {
  x <- round(outer(c(0.11, 0.33, 0.46, 0.71), c(0.013, 0.29, 0.54, 0.87)), 3)
  expect_match(rounding_advice(x, 1e-12), "approximate_nmf")
})

test_that("whole numbers, exact products, free entries and ordinary tables get no advice", {
  product <- outer(c(0.21, 0.33, 0.46), c(0.17, 0.29, 0.54))
  others <- list(
    distance_matrix(6), round(product * 1000), round(product, 4), polygon_matrix(7),
    matrix(0, 2, 2), replace(round(product, 3), 1, NA), cbind(0.123, 0.456), diag(c(0.123, 4.56))
  )
  tables <- with_seed(1, lapply(1:60, function(i) {
    round(matrix(stats::runif(5 * (2 + i %% 5)), 5), 1 + i %% 3)
  }))
  expect_null(unlist(lapply(c(others, tables), rounding_advice, tol = 1e-12)))
})

test_that("the printout of a rank gives the advice", {
  x <- round(outer(c(0.21, 0.33, 0.46), c(0.17, 0.29, 0.54)), 3)
  expect_match(nonnegative_rank(x, seed = 1, threads = 1)$notes, "rounded to 3 decimal places")
})
