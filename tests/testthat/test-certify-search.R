# Runs `certify()` with some of the functions that it calls replaced.
certify_with <- function(fit, ..., time_limit = 600) {
  replaced <- list2env(list(...), parent = environment(certify))
  for (name in c("certify", "certify_fit", "search_certificate", "round_in_turn", "another_fit")) {
    replaced[[name]] <- `environment<-`(get(name), replaced)
  }
  replaced$certify(fit, time_limit = time_limit, seed = 1, threads = 1)
}

interrupt_now <- function(...) {
  stop(structure(list(message = ""), class = c("interrupt", "condition")))
}

test_that("another factorization is sought when the fit will not round", {
  x <- distance_matrix(6)
  fit <- fit_of(x, 5)
  fit$W[] <- 0
  certificate <- certify(fit, time_limit = 600, seed = 1, threads = 1)
  expect_gt(certificate$attempts, 1)
  expect_factors(certificate$W, certificate$H, x)
})

test_that("nothing is certified just past sqrt(2) - 1, where a fit is exact to rounding", {
  a <- gmp::as.bigq(38613965, 93222358)
  expect_true((a + 1)^2 > 2)
  x <- rational_matrix(1 + a * c(nested_squares_matrix(1) - 1), 4, 4)
  fit <- fit_of(x, 3)
  expect_true(fit$exact)
  expect_null(with_seed(1, round_factorization(x, list(w = fit$W, h = fit$H), Inf)))
})

test_that("a wrong rounding never becomes a certificate", {
  wrong <- function(x, ...) list(w = x[, 1:5], h = x[1:5, ])
  failed <- function(...) list(status = "max_runs", exact = FALSE)
  certificate <- certify_with(
    fit_of(distance_matrix(6), 5),
    round_by_core = wrong, exact_nmf = failed
  )
  expect_false(certificate$certified)
  expect_null(certificate$W)
})

test_that("the time limit ends the work with a reason that claims nothing", {
  certificate <- certify(fit_of(distance_matrix(6), 5), time_limit = 0)
  expect_equal(certificate$status, "time_limit")
  expect_match(certificate$reason, "^No factorization .* does not show that there is none")
  loose <- fit_of(nested_squares_matrix(0.414214), 3, tol = 1e-5)
  expect_match(certify(loose, time_limit = 0)$reason, "^The fit is off by")
})

test_that("an interrupt is a result, in the rounding or in the search", {
  fit <- fit_of(distance_matrix(6), 5)
  expect_equal(certify_with(fit, round_by_core = interrupt_now)$status, "interrupted")
  stopped <- function(...) list(status = "interrupted", exact = FALSE)
  certificate <- certify_with(fit, round_by_core = function(...) NULL, exact_nmf = stopped)
  expect_equal(certificate$status, "interrupted")
})

test_that("an interrupt in the search for shorter fractions keeps the long ones", {
  one <- rational_matrix(1, 1, 1)
  long <- list(w = one, h = one / gmp::as.bigq(10)^40)
  routes <- list(rounding_routes = function(...) list(function() long, interrupt_now))
  rounder <- `environment<-`(round_factorization, list2env(routes, parent = environment(certify)))
  expect_true(rounder(one, NULL, Inf)$h == long$h)
})

test_that("too many entries are a reason, not an error", {
  w <- matrix(1, 3, 3) + diag(3)
  h <- with_seed(1, matrix(sample(9, 3 * 4000, replace = TRUE), 3))
  fit <- fit_of(rbind(w, 1, 2) %*% h, 3)
  fit[c("W", "H", "rank")] <- list(rbind(w, 1, 2)[, c(1:3, 3)], h[c(1:3, 3), ] / c(1, 1, 2, 2), 4)
  expect_match(certify(fit)$reason, "too many nonzero entries")
})

test_that("a rank of the smaller side or more needs no rounding", {
  for (size in list(c(1, 1), c(1, 4), c(4, 1), c(3, 4), c(4, 3))) {
    x <- matrix(seq_len(prod(size))^3 / 8, size[1])
    expect_equal(expect_certified(x, min(size))$attempts, 0)
    expect_certified(x, min(size) + 2)
  }
  expect_certified(matrix(0, 3, 4), 2)
})

test_that("ordinary ranks of 1 and 2 need no rounding", {
  with_seed(1, for (case in 1:12) {
    rank <- 1 + case %% 2
    w <- matrix(sample(0:4, 6 * rank, replace = TRUE), 6)
    x <- w %*% matrix(sample(0:4, 7 * rank, replace = TRUE), rank)
    expect_equal(expect_certified(x, rank + case %% 3)$attempts, 0)
  })
})

test_that("a rank that no double can see is respected", {
  x <- gmp::as.bigq(outer(1:6, 1:7))
  x[20] <- x[20] + gmp::as.bigq(10)^-30
  fit <- fit_of(x, 1)
  expect_true(fit$exact)
  certificate <- certify(fit)
  expect_equal(certificate$status, "rank")
  expect_match(certificate$reason, "at least 2")
  expect_certified(x, 2)
})

test_that("another factorization comes from a part of the fit, or from nothing, with gaps too", {
  fit <- fit_of(replace(distance_matrix(8), 2:3, NA), 6, missing = "free")
  for (attempt in 2:3) {
    other <- with_seed(1, another_fit(fit, attempt, Inf, 1, 1e4))
    expect_true(other$exact)
    expect_identical(dim(other$W), dim(fit$W))
    expect_false(identical(other$W, fit$W))
  }
})
