# A product of rank 2 with one zero, and its factors.
left <- cbind(c(1, 2, 0, 3), c(0, 1, 1, 5))
right <- rbind(c(1, 0, 2, 1), c(1, 3, 1, 2))

test_that("the identity fit is exact, on the shorter side, with zero rows and free entries", {
  x <- rbind(a = c(1, 0, 2, 5), b = 0, c = c(NA, 0, 3, 1))
  for (given in list(x, t(x))) {
    fit <- fresh_bracket(given)$descent$fit
    expect_identical(ncol(fit$W), 2L)
    expect_identical(fit$W %*% fit$H, replace(given, is.na(given), 0))
    expect_identical(fit$x, given)
  }
})

test_that("a refuted fit gives way to the best earlier one that stands, and that is said", {
  state <- fresh_bracket(diag(5) + 1, ranked = FALSE)
  for (rank in 4:2) claim_factors(state, matrix(1, 5, rank), matrix(1, rank, 5))
  state$bounds$fooling <- new_bound(2, "a reason")
  withdraw_refuted_fit(state)
  expect_identical(state$descent$upper, 2L)
  state$bounds$fooling <- new_bound(4, "a reason")
  result <- new_rank(state, "time_limit")
  expect_identical(c(result$upper, ncol(result$factorization$W)), c(4L, 4L))
  expect_match(result$notes, "rank 2 fit x .* withdrawn", all = FALSE)
  state$bounds$fooling <- new_bound(5, "a reason")
  expect_identical(fitted(new_rank(state, "time_limit")$factorization), diag(5) + 1)
  state$bounds$fooling <- new_bound(6, "a reason")
  expect_error(withdraw_refuted_fit(state), "contradicts", class = "exactnmf_error_internal")
})

test_that("the lower bounds try the size of a fit that does not certify, and withdraw it", {
  # The zeros need four factors, but three come within 1e-13.
  base <- 1e13 * cbind(diag(3), 1, 1)
  x <- rbind(cbind(base, 0), c(base[1, ], 1), c(base[2, ], 0))
  state <- fresh_bracket(x, ranked = FALSE)
  state$bounds$rank <- new_bound(3, "a weak bound")
  state$finished <- c("rank", "geometric")
  claim_factors(state, diag(3)[c(1:3, 1, 2), ], x[1:3, ])
  status <- close_bracket(state)
  result <- new_rank(state, status)
  expect_identical(c(result$lower, result$upper), c(4L, 4L))
  expect_match(result$notes, "withdrawn", all = FALSE)
})

test_that("a fit is faithful only with the zeros of the matrix and all its entries", {
  x <- left %*% right * pi
  faithful <- function(w, x, tol = 1e-12) {
    is_faithful(list(W = w, H = right * pi), bound_problem(x, tol, "free"))
  }
  expect_true(faithful(left, x))
  expect_true(faithful(left + 1e-17, x))
  expect_true(faithful(left * 10^c(-90, 0, 90, 0), x * 10^c(-90, 0, 90, 0)))
  expect_false(faithful(left * (1 + 1e-10), x))
  expect_true(faithful(left * (1 + 1e-10), x, tol = 1e-6))
  expect_false(faithful(left, replace(x, 5, 1e-40)))
  expect_false(faithful(left, replace(x, 2, 0)))
  expect_true(faithful(left, replace(x, 2, NA)))
  # A zero that the factors reach only by a tiny term, which another entry needs.
  tiny <- replace(left, 5, 1e-15)
  expect_false(faithful(tiny, replace(tiny %*% right * pi, 1, 0)))
})

test_that("what may be wrong with a fit depends on the entries, and ends with a certificate", {
  w <- cbind(rbind(left, 1), c(0, 1, 2, 0, 1))
  h <- rbind(right, c(2, 0, 0, 1))
  doubt <- function(scale, error = 0) {
    state <- fresh_bracket(w %*% h * scale)
    claim_factors(state, w, h * scale * (1 + error))
    list(fit_doubt(state), lower_target(state), length(useful_bounds(state)) > 0)
  }
  expect_equal(doubt(pi), list("none", 3, FALSE))
  expect_equal(doubt(1, 1e-14), list("digits", 4, TRUE))
  expect_equal(doubt(pi, 1e-6), list("entries", 4, TRUE))
  state <- fresh_bracket(w %*% h)
  claim_factors(state, w, h)
  expect_false("fooling" %in% useful_bounds(state))
  fit_verdict(state)
  state$verdict$until <- -Inf
  expect_identical(useful_bounds(state), "geometric")
  expect_identical(next_job(state), "certify")
  certify_upper(state)
  expect_identical(fit_doubt(state), "none")
  expect_null(next_job(state))
})

test_that("an ordinary rank of 2 proves the upper half only if it is exact and nothing is free", {
  proved <- function(x, rank = 2) {
    state <- fresh_bracket(x)
    claim_factors(state, left[, seq_len(rank), drop = FALSE], right[seq_len(rank), , drop = FALSE])
    upper_is_proved(state)
  }
  x <- left %*% right
  expect_true(proved(x))
  expect_false(proved(x, rank = 1))
  expect_false(proved(x * pi))
  expect_false(proved(replace(x, 2, NA)))
  expect_false(proved(x * 1e13 + diag(4)))
  state <- fresh_bracket(x)
  claim_factors(state, left, right)
  state$bounds$rank$remainder <- Inf
  expect_false(upper_is_proved(state))
})

test_that("each reason for a numerical upper half is named", {
  w <- cbind(rbind(left, 1), c(0, 1, 2, 0, 1))
  h <- rbind(right, c(2, 0, 0, 1))
  upper_row <- function(x, certificate = NULL, error = 0) {
    state <- fresh_bracket(x, tol = max(1e-12, error))
    claim_factors(state, w, h * max(x) / max(w %*% h), error)
    fit_verdict(state)
    state$verdict$certificate <- certificate
    result <- new_rank(state, "time_limit")
    expect_false(result$proved)
    expect_null(result$certificate)
    best_bound(result, "upper")
  }
  x <- w %*% h
  failure <- function(status) list(certified = FALSE, status = status)
  expect_match(upper_row(x * pi)$reason, "taken to be rounded")
  expect_match(upper_row(x)$reason, "ended before")
  expect_match(upper_row(x, failure("interrupted"))$reason, "ended before")
  expect_match(upper_row(x, failure("size"))$reason, "too large")
  expect_match(upper_row(x, failure("time_limit"))$reason, "nearby matrix")
  expect_identical(upper_row(x)$assumption, NA_character_)
  expect_match(upper_row(x, error = 1e-13 * 11)$assumption, "an error of 1.1e-12")
  expect_match(upper_row(replace(x, 6, 1e-40) * pi)$assumption, "1 tiny positive entry")
})

test_that("certifying is given up after some attempts, or when it cannot succeed", {
  state <- fresh_bracket(distance_matrix(6))
  claim_factors(state, matrix(1, 6, 5), matrix(1, 5, 6))
  after <- function(attempts, status) {
    list2env(list(attempts = attempts, certificate = list(status = status)), fit_verdict(state))
    can_certify(state)
  }
  expect_true(after(1, "time_limit"))
  expect_false(after(most_certify_attempts, "time_limit"))
  expect_false(after(1, "size"))
  expect_false(can_certify(fresh_bracket(polygon_matrix(5))))
  expect_false(can_certify(fresh_bracket(diag(100))))
  expect_true(can_certify(fresh_bracket(diag(10))))
})

test_that("exact factors are adopted only if they are a factorization, and an improvement", {
  exact <- function(w) list(w = gmp::as.bigq(w), h = gmp::as.bigq(right, 7))
  state <- fresh_bracket(left %*% right)
  adopt_exact_factors(state, exact(replace(left, 2, 3)))
  expect_identical(state$descent$upper, 4L)
  adopt_exact_factors(state, exact(left))
  expect_equal(fitted(state$descent$fit), left %*% right)
  expect_factors(state$verdict$certificate$W, state$verdict$certificate$H, left %*% right)
  adopt_exact_factors(state, list(w = gmp::as.bigq(left %*% right), h = gmp::as.bigq(diag(4))))
  expect_identical(state$descent$upper, 2L)
})

test_that("the certificate of one rank says nothing of a fit of a lower one", {
  state <- fresh_bracket(distance_matrix(6))
  certify_upper(state)
  expect_true(fit_verdict(state)$certificate$certified)
  claim_factors(state, matrix(1, 6, 4), matrix(1, 4, 6))
  expect_false(upper_is_proved(state))
  expect_null(new_rank(state, "time_limit")$certificate)
})

test_that("a term that is positive at a zero is not excused by the size of its other entries", {
  # Only the tiny entry of H makes the second term positive at the zero, and another entry needs it.
  w <- cbind(c(0, 1, 0), c(1, 1, 1))
  h <- rbind(c(1, 0, 1), c(1e-15, 1, 1))
  faithful <- function(x) is_faithful(list(W = w, H = h * pi), bound_problem(x * pi, 1e-12))
  expect_true(faithful(replace(w %*% h, c(1, 3), 0)))
  expect_false(faithful(replace(w %*% h, 1, 0)))
})

test_that("certifying is not begun on too large a matrix, or far past the time limit", {
  expect_false(is_certifiable(fresh_bracket(matrix(1, 513, 512), ranked = FALSE)))
  expect_identical(bracket(matrix(0, 2, 2))$certificate$status, "certified")
  state <- fresh_bracket(outer(1:500, 1:500, "+"), time_limit = 0, ranked = FALSE)
  claim_factors(state, cbind(1:500, 1), rbind(1, 1:500))
  expect_false(can_certify(state))
  state$deadline <- Inf
  expect_true(can_certify(state))
})

test_that("rational factors that doubles cannot hold are not made a fit", {
  state <- fresh_bracket(matrix(1, 2, 2))
  factors <- list(w = gmp::as.bigq(cbind(1, 0:1)), h = gmp::as.bigq(rbind(c(1, 1), 0)))
  expect_identical(fitted(rounded_fit(state$problem, state$request, factors)), matrix(1, 2, 2))
  factors$w[3:4] <- 0
  expect_identical(fitted(rounded_fit(state$problem, state$request, factors)), matrix(1, 2, 2))
  factors$h <- factors$h * gmp::as.bigq(10)^400
  expect_null(rounded_fit(state$problem, state$request, factors))
})
