# Calls `certify()`, and runs `action` in place of the check of the deadline that has that number.
certify_until_check <- function(fit, number, action) {
  checks <- 0
  original <- check_deadline
  counting <- function(deadline) {
    checks <<- checks + 1
    if (checks >= number) {
      deadline <- action(deadline)
    }
    original(deadline)
  }
  certificate <- with_replaced(
    "check_deadline", counting, certify(fit, time_limit = 600, seed = 1, threads = 1)
  )
  list(status = certificate$status, checks = checks)
}

test_that("time that runs out at any point of the work gives a result", {
  x <- with_seed(1, matrix(sample(9, 12, TRUE), 4) %*% matrix(sample(9, 12, TRUE), 3)) / 7
  for (fit in list(fit_of(x, 3), fit_of(x[, c(1, 2, 1)], 2), fit_of(x, 4))) {
    checks <- certify_until_check(fit, Inf)$checks
    for (number in unique(round(seq(1, checks, length.out = 8)))) {
      status <- certify_until_check(fit, number, function(deadline) -1)$status
      expect_true(status == "time_limit" || (number > 1 && status == "certified"))
    }
  }
})

test_that("Ctrl-C ends the rounding with a result, and a second one goes on to R", {
  skip_on_os("windows")
  local_first_interrupt()
  fit <- fit_of(distance_matrix(8), 6)
  press <- function(deadline) {
    tools::pskill(Sys.getpid(), tools::SIGINT)
    deadline
  }
  first <- certify_until_check(fit, 3, press)
  expect_identical(first, list(status = "interrupted", checks = 3))
  second <- with_replaced(
    "second_interrupt_seconds", Inf,
    tryCatch(certify_until_check(fit, 3, press), interrupt = function(condition) "R")
  )
  expect_identical(second, "R")
})

test_that("a large product is made and checked in blocks", {
  w <- gmp::as.bigq(matrix(1:12, 4), 7)
  h <- gmp::as.bigq(matrix(seq_len(3 * 1500), 3))
  x <- product_in_time(w, h, Inf)
  expect_true(all(x == rational_product(w, h)))
  expect_true(is_factorization_in_time(x, list(w = w, h = h), Inf))
  x[length(x)] <- 0
  expect_false(is_factorization_in_time(x, list(w = w, h = h), Inf))
  expect_error(product_in_time(w, h, -1), class = "exactnmf_deadline")
})
