test_that("factors with too many entries to round whole are rounded through a core", {
  with_seed(1, for (least in 0:1) {
    w <- matrix(sample(least:9, 6 * 3, replace = TRUE), 6)
    h <- matrix(sample(least:9, 3 * 1000, replace = TRUE), 3)
    expect_gt(sum(h > 0), max_rounded_entries)
    found <- round_planted(w, h)
    expect_factors(found$w, found$h, w %*% h)
  })
})

test_that("the columns that join the core are the most negative of each row", {
  factor <- gmp::as.bigq(rbind(c(-1, 5, -9, -5, 1), c(9, 1, 9, 9, 1), c(1, -1, 1, 1, 0)))
  expect_equal(most_negative(factor), c(3, 4, 2))
  expect_length(most_negative(abs(factor)), 0)
})

test_that("dependent factors have no core", {
  expect_null(first_core(cbind(1:9, 9:1, 10)))
  expect_null(first_core(cbind(1:9, 0)))
  expect_true(all(c(1, 9) %in% first_core(cbind(1:9, 9:1))))
})
