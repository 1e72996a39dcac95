test_that("the rational benchmarks are certified, with short fractions", {
  table <- benchmark_matrices()
  annealed <- hybrid(
    updater = "hals", relaxation = 1.8, fresh_size = 0.02, moves = 15, reset = 1,
    acceptance = "ratio", t_start = 0.3, t_end = 0.1
  )
  brief <- rank_by_rank(
    candidates = 1, iterations = 10, updater = "hals", relaxation = 1.4, fresh_size = 0.1,
    balance = "norm"
  )
  for (name in c("LEDM6", "LEDM8", "LEDM12", "LEDM16", "LEDM32", "24-C", paste0("UDISJ", 4:6))) {
    certificate <- expect_certified(
      benchmark_matrix(name), table$nonnegative_rank[table$name == name],
      method = if (startsWith(name, "LEDM")) annealed else brief
    )
    expect_lte(longest_fraction(certificate[c("W", "H")]), 14)
  }
})

test_that("the paper's Kronecker examples are certified", {
  first <- kronecker_example_matrix(3 / 8)
  expect_certified(kronecker(first, first), 15)
  squares <- nested_squares_matrix(1 / 2)
  expect_certified(kronecker(squares, squares), 12)
})

test_that("the matrix is the one that was typed", {
  distances <- distance_matrix(6)
  expect_certified(distances / 10, 5, exact = gmp::as.bigq(distances, 10))
  expect_certified(as.data.frame(distances / 7), 5, exact = gmp::as.bigq(distances, 7))
  expect_certified(gmp::as.bigz(distances), 5)
  # No double tells this divisor from 1e20.
  expect_certified(gmp::as.bigq(distances, gmp::as.bigz(10)^20 + 1), 5)
  path <- withr::local_tempfile(fileext = ".csv")
  writeLines(apply(distances, 1, paste0, "/100000000000000000001", collapse = ","), path)
  expect_certified(read_matrix(path), 5, exact = gmp::as.bigq(distances, gmp::as.bigz(10)^20 + 1))
})

test_that("the upper bound of nonnegative_rank() is certified, with or without a search", {
  for (x in list(distance_matrix(6), rbind(0, diag(2)), matrix(0, 2, 3))) {
    fit <- nonnegative_rank(x, max_runs = 32, seed = 1, threads = 1, solver = "none")$factorization
    certificate <- certify(fit, time_limit = 600, seed = 1, threads = 1)
    expect_factors(certificate$W, certificate$H, x)
    expect_equal(certificate$rank, ncol(certificate$W))
  }
})

test_that("zero rows, repeated rows, spare factors and extreme scales are no obstacle", {
  distances <- distance_matrix(8)
  expect_certified(cbind(0, rbind(0, distances, 3 * distances[2, ])), 6)
  expect_certified(distances, 7)
  expect_certified(distances * 2^500, 6)
  expect_certified(distances * 2^-500, 6)
})

test_that("a matrix with free entries is certified at its known ones", {
  with_seed(1, for (case in 1:8) {
    rank <- 2 + case %% 3
    w <- sparse_whole(7, rank, if (case > 4) 1 else 0.6, 9)
    h <- sparse_whole(rank, 8, 0.8, 9)
    x <- replace(w %*% h, stats::runif(56) < 0.3, NA)
    x[case %% 7 + 1, ] <- if (case %% 2 == 0) NA else x[case %% 7 + 1, ]
    fit <- fit_of(x / 10, 7, missing = "free")
    fit[c("W", "H", "rank")] <- list(w / pi, h * pi / 10, rank)
    certificate <- certify(fit, time_limit = 600, seed = 1, threads = 1)
    expect_identical(certificate$status, "certified")
    expect_identical(certificate$attempts, 1L)
    expect_identical(which(is.na(certificate$x)), which(is.na(x)))
    product <- gmp::`%*%`(certificate$W, certificate$H) * 10
    expect_true(all(certificate$W >= 0, certificate$H >= 0, product[!is.na(x)] == x[!is.na(x)]))
  })
  expect_error(certify(fit, missing = "refuse"), "fit\\$x", class = "exactnmf_error_input")
  for (x in list(rbind(c(NA, 1, 2), c(3, NA, 0)), rbind(c(NA, 0), 0))) {
    expect_true(certify(fit_of(x, 2, missing = "free"))$certified)
  }
})

test_that("a certificate says when it has read a double as a neighbouring number", {
  x <- kronecker(rbind(c(0.1, 0.7), c(0.3, 1.1)), rbind(c(0.1, 0.7)))
  expect_match(certify(fit_of(x, 2))$reason, "rounding errors from arithmetic")
  expect_match(bracket(x)$notes, "rounding errors from arithmetic")
  expect_no_match(certify(fit_of(round(x, 2), 2))$reason, "rounding")
  expect_length(bracket(round(x, 2))$notes, 0)
  expect_match(certify(fit_of(rbind(c(3 + 4e-16, 1), 2:3), 2))$reason, "round(x)", fixed = TRUE)
})

test_that("a tiny decimal is not taken for a fraction near it", {
  certificate <- certify(fit_of(rbind(c(1, 1.00000001), c(1e-8, 1.00000001e-8)), 1))
  expect_identical(certificate[c("status", "rank")], list(status = "certified", rank = 1L))
})

test_that("the certificate of a rank is checked before it is handed over", {
  result <- bracket(distance_matrix(6))
  result$certificate$H[1] <- result$certificate$H[1] + 1
  expect_error(certify(result), "differs", class = "exactnmf_error_certificate")
})

test_that("a seed fixes the certificate and leaves R's generator alone", {
  fit <- fit_of(outer(1:5, 1:6, "-")^2 + 9, 3)
  withr::local_seed(1)
  state <- .Random.seed
  first <- certify(fit, seed = 7, threads = 1)
  expect_identical(.Random.seed, state)
  expect_true(first$certified)
  expect_identical(certify(fit, seed = 7, threads = 2)[c("W", "H")], first[c("W", "H")])
})

test_that("irrational input is named as such", {
  octagon <- certify(fit_of(polygon_matrix(8), 6))
  expect_equal(octagon[c("certified", "status")], list(certified = FALSE, status = "irrational"))
  expect_null(octagon$W)
  expect_match(octagon$reason, "x\\[\\d, \\d\\] is .* gmp::bigq")
  hexagon <- polygon_matrix(6)
  expect_match(certify(fit_of(hexagon, 5))$reason, "x / max(x) looks rational", fixed = TRUE)
  expect_certified(hexagon / max(hexagon), 5, exact = round(2 * hexagon / max(hexagon)) / 2)
})

test_that("a fit that is not exact is not rounded, and its reason is passed on", {
  certificate <- certify(fit_of(diag(3), 2))
  expect_equal(certificate$status, "not_exact")
  expect_match(certificate$reason, "ordinary rank")
})

test_that("sizes past the limits are refused at once", {
  expect_equal(certify(fit_of(matrix(1, 513, 512), 1))$status, "size")
  expect_match(certify(fit_of(diag(200), 200))$reason, "rank is 8,000,000, .* 4,194,304")
})

test_that("bad arguments and altered fits get classed errors", {
  fit <- fit_of(distance_matrix(6), 5)
  refused <- function(problem, ...) {
    expect_error(certify(...), problem, class = "exactnmf_error", fixed = TRUE)
  }
  refused("exact_nmf()", diag(2))
  refused("time_limit", fit, time_limit = -1)
  refused("seed", fit, seed = 0.5)
  refused("threads", fit, threads = 0)
  refused("progress", fit, progress = NA)
  refused("fit$W", replace(fit, "W", list(fit$W[-1, ])))
  refused("fit$H", replace(fit, "H", list(fit$H * NaN)))
  refused("fit$x", replace(fit, "x", list(-fit$x)))
})
