read_as <- function(x, ...) as.vector(as.character(as_rational_matrix(as.matrix(x), ...)))

test_that("integers, decimals and fractions are read as typed", {
  expect_equal(read_as(c(0, 7, 2^53 - 1)), c("0", "7", "9007199254740991"))
  expect_equal(read_as(c(0.1, 0.41422, 1234.5678)), c("1/10", "20711/50000", "6172839/5000"))
  expect_equal(read_as(c(3 / 8, 1 / 3, 22 / 7, 1 / 99991)), c("3/8", "1/3", "22/7", "1/99991"))
  expect_equal(read_as(c(0.333333, 0.1 + 0.2, 1 - 0.9)), c("333333/1000000", "3/10", "1/10"))
  expect_equal(read_as(c(2^-60, 2^70)), c("1/1152921504606846976", "1180591620717411303424"))
  zeros <- strrep("0", 150)
  expect_equal(read_as(c(1e-150, 3e150)), paste0(c("1/1", "3"), zeros))
})

test_that("the shape is kept, and exact input is left alone", {
  exact <- gmp::as.bigq(matrix(1:6, 2), 7)
  expect_equal(as.character(as_rational_matrix(matrix(1:6, 2) / 7)), as.character(exact))
  expect_identical(as_rational_matrix(exact), exact)
  expect_equal(dim(as_rational_matrix(matrix(0, 1, 3))), c(1, 3))
})

test_that("Kronecker products are read as the products of what was typed, or guessed if long", {
  for (a in list(c(3, 8), c(1, 3), c(29, 70), c(4143, 10000), c(41422, 100000), c(408, 985))) {
    factor <- matrix(1 + c(1, -1) * a[1] / a[2])
    exact <- 1 + c(1, -1) * gmp::as.bigq(a[1], a[2])
    expect_equal(
      read_as(kronecker(factor, factor), long = a[2] %in% c(985, 100000)),
      as.character(exact[c(1, 1, 2, 2)] * exact[c(1, 2, 1, 2)])
    )
  }
})

test_that("irrational matrices have no reading", {
  for (sides in 5:40) {
    expect_null(as_rational_matrix(polygon_matrix(sides)))
  }
  expect_null(as_rational_matrix(nested_squares_matrix(sqrt(2) - 0.9)))
  for (value in c(sqrt(c(2, 3, 5, 2e-40, 2e40)), pi, exp(1), (1 + sqrt(5)) / 2, 1 + 1e-15)) {
    x <- matrix(c(1:19 / 10, value), 4)
    expect_null(as_rational_matrix(x))
    expect_equal(irrational_entry(x), c(4, 5))
  }
})

test_that("an arbitrary double is hardly ever believed", {
  values <- with_seed(1, exp(stats::rnorm(5000, sd = 3)))
  chance <- simplest_readings(decimal_readings(values))$chance
  expect_gt(min(chance), convincing_chance)
})

test_that("a typed decimal is never read as a fraction that lies as close", {
  expect_equal(read_as(1.00000001e-8), "100000001/10000000000000000")
  expect_equal(read_as(c(1 / 3, 1.00000001e-8), long = TRUE)[2], "100000001/10000000000000000")
  expect_null(as_rational_matrix(cbind(1, 0.666666666666667)))
  expect_null(as_rational_matrix(cbind(1 / 3, 0.666666666666667)))
  x <- rbind(c(1, 1.00000001), c(1e-8, 1.00000001e-8))
  expect_true(certify(exact_nmf(x, 1, seed = 1, threads = 1))$certified)
})

test_that("decimals of any length and size are read as typed, or not at all", {
  withr::local_seed(1)
  for (digits in 1:15) {
    # Runs of zeros and nines lie closest to simple fractions.
    middle <- replicate(200, paste(sample(0:9, 15, TRUE, c(20, rep(1, 8), 20)), collapse = ""))
    start <- substr(paste0(sample(9, 200, TRUE), middle), 1, digits - 1)
    text <- paste0(start, sample(9, 200, TRUE), "e", sample(-40:-1, 200, TRUE))
    x <- matrix(as.double(text))
    expect_true(all(as_rational_matrix(x, long = TRUE) == text_to_rational(text)))
    expect_identical(is.null(as_rational_matrix(x)), digits >= 13)
    expect_equal(read_numbers(x)$digits, digits)
  }
})

test_that("a double is read as a neighbour only where arithmetic explains the difference", {
  expect_null(as_rational_matrix(cbind(1, 2, 4 + 2^-50)))
  expect_null(as_rational_matrix(cbind(0.3, 0.1 + 0.2)))
  expect_equal(irrational_entry(cbind(0.3, 0.1 + 0.2)), c(1, 2))
  left <- with_seed(1, matrix(sample(9, 24, TRUE), 8))
  x <- tcrossprod(left / 10, left / 100)
  expect_true(all(as_rational_matrix(x) == gmp::as.bigq(tcrossprod(left), 1000)))
  expect_identical(as_whole_matrix(x), tcrossprod(left))
  expect_match(reading_note(cbind(0.1, 0.1 + 0.2)), "1 entry .* 0.30000000000000004 as 0.3[.]")
  expect_null(reading_note(cbind(0.1, 1 / 3)))
})

test_that("every small fraction is read as itself", {
  for (bottom in c(3, 7, 13, 97, 997)) {
    expect_true(all(as_rational_matrix(cbind(1:2000 / bottom)) == gmp::as.bigq(1:2000, bottom)))
  }
  alone <- vapply(1:96, function(top) read_as(top / 97), "")
  expect_identical(alone, paste0(1:96, "/97"))
})

test_that("a whole multiple is given only where doubles hold it", {
  expect_identical(as_whole_matrix(cbind(9.00000004, 3, NA)), cbind(900000004, 3e8, NA))
  for (x in list(cbind(1e10, 1e-10), cbind(1 / 3), cbind(pi), cbind(2^60))) {
    expect_null(as_whole_matrix(x))
  }
})

test_that("free entries pass through every kind of matrix", {
  fractions <- read_lines_as_matrix(c("1/3 0", "0.1 2"))
  fractions[1, 2] <- NA
  exact <- gmp::matrix.bigq(gmp::as.bigq(c(1, 1, NA, 2), c(3, 10, 1, 1)), 2, 2)
  for (x in list(matrix(c(1 / 3, 0.1, NA, 2), 2), fractions, exact)) {
    expect_identical(check_matrix(x, missing = "free"), matrix(c(1 / 3, 0.1, NA, 2), 2))
    expect_identical(c(is.na(as_rational_matrix(x))), c(FALSE, FALSE, TRUE, FALSE))
    expect_identical(read_as(check_matrix(x, missing = "free"))[-3], c("1/3", "1/10", "2"))
  }
})

test_that("a computed product is not proved to have more than its rank", {
  withr::local_seed(6)
  a <- prop.table(matrix(sample(9, 12, TRUE), 4), 2)
  b <- prop.table(matrix(sample(9, 12, TRUE), 4), 2)
  products <- list(
    list(x = outer(c(532 / 717, 707 / 593), c(957 / 933, 638 / 89)), rank = 1),
    list(x = a %*% diag(c(0.5, 0.3, 0.2)) %*% t(b), rank = 3),
    # The last entry is also the decimal 1.00000001e-8.
    list(x = outer(c(1, 1 / 9999), c(1, 1 / 10001)), rank = 1),
    # The last entry is whole by coincidence.
    list(x = outer(c(1 / 3, 2e8), c(1, 3e8 / 7)), rank = 1)
  )
  for (product in products) {
    expect_true(read_numbers(product$x)$rounded)
    result <- nonnegative_rank(product$x, seed = 1, threads = 1)
    expect_equal(c(result$lower, result$upper), rep(product$rank, 2))
    expect_match(certify(result, seed = 1, threads = 1)$status, "irrational|certified")
  }
})

test_that("a seeded product is read as its true value, or counts as rounded", {
  withr::local_seed(1)
  exact <- vapply(1:120, function(i) {
    largest <- c(9, 30, 999)[1 + i %% 3]
    rank <- 1 + i %% 2
    draw <- function() matrix(sample(largest, 3 * rank, TRUE), 3)
    tops <- list(draw(), draw())
    bottoms <- lapply(tops, function(top) {
      if (i > 60) draw() else matrix(colSums(top), 3, rank, byrow = TRUE)
    })
    read <- as_rational_matrix(do.call(tcrossprod, Map(`/`, tops, bottoms)))
    truth <- do.call(gmp::tcrossprod, Map(gmp::as.bigq, tops, bottoms))
    if (is.null(read)) NA else all(read == truth)
  }, NA)
  expect_true(all(exact, na.rm = TRUE))
  expect_gt(sum(exact, na.rm = TRUE), 20)
})

test_that("a guess at long fractions supports a certificate, but no exact reading", {
  x <- outer(c(1393, 577) / 985, c(1393, 577) / 985)
  expect_null(as_rational_matrix(x))
  certificate <- certify(exact_nmf(x, 1, seed = 1, threads = 1), seed = 1, threads = 1)
  expect_true(certificate$certified)
  expect_true(certificate$x[1, 1] == gmp::as.bigq(1393, 985)^2)
})

test_that("typed decimals and plain fractions keep their proofs", {
  matrices <- list(
    distance_matrix(6) / 7, distance_matrix(6) / 1000, 1 / outer(1:6, 0:5, "+"),
    rbind(c(1, 1), c(1, 1.00000000001)), rbind(c(532 / 717, 0.123456789), c(2^-16, 1e12))
  )
  for (x in matrices) {
    expect_true(nonnegative_rank(x, seed = 1, threads = 1)$proved)
  }
})
