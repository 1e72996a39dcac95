test_that("rounded polygons and square roots are pointed out, with their exact form", {
  shuffled <- (polygon_matrix(7) * 1:7)[7:1, c(2, 5, 1, 7, 3, 4, 6)]
  for (x in list(shuffled, t(shuffled))) {
    expect_match(exact_form_advice(x), "polygon_matrix(7, exact = TRUE)", fixed = TRUE)
  }
  expect_match(exact_form_advice(benchmark_matrix("20-D")), "\"3 - sqrt(5)\"", fixed = TRUE)
  with_gap <- cbind(NA, 1, (1 + sqrt(7)) / 3)
  expect_match(exact_form_advice(with_gap), "1/3 + 1/3*sqrt(7)", fixed = TRUE)
  result <- nonnegative_rank(polygon_matrix(5), seed = 1, threads = 1)
  expect_output(print(result), "polygon_matrix\\(5,\\s+exact")
})

test_that("other rounded numbers get no such advice", {
  withr::local_seed(1)
  others <- list(
    generic_polygon_matrix(7), matrix(stats::rnorm(4)^2, 2), cbind(sqrt(2), pi), cbind(1e15 * pi),
    cbind(1 / 3, 1e-20 * pi), matrix(0, 5, 5)
  )
  for (x in others) expect_null(exact_form_advice(x))
})
