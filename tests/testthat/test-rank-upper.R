# A product of rank 2 with one zero, and its factors.
left <- cbind(c(1, 2, 0, 3), c(0, 1, 1, 5))
right <- rbind(c(1, 0, 2, 1), c(1, 3, 1, 2))

test_that("the identity fit is exact, on the shorter side, with zero rows and free entries", {
  x <- rbind(a = c(1, 0, 2, 5), b = 0, c = c(NA, 0, 3, 1))
  for (given in list(x, t(x))) {
    fit <- fresh_board(given)$descent$fit
    expect_identical(ncol(fit$W), 2L)
    expect_identical(fit$W %*% fit$H, replace(given, is.na(given), 0))
    expect_identical(fit$x, given)
  }
})

test_that("a refuted fit gives way to the best earlier one that stands, and that is said", {
  board <- fresh_board(diag(5) + 1, ranked = FALSE)
  for (rank in 4:2) claim_factors(board, matrix(1, 5, rank), matrix(1, rank, 5))
  claim_bound(board, "fooling", 2)
  expect_identical(board$descent$upper, 2L)
  claim_bound(board, "fooling", 4)
  result <- new_rank(board, "time_limit")
  expect_identical(c(result$upper, ncol(result$factorization$W)), c(4L, 4L))
  expect_match(result$notes, "rank 2 fit x .* withdrawn", all = FALSE)
  claim_bound(board, "fooling", 5)
  expect_identical(fitted(new_rank(board, "time_limit")$factorization), diag(5) + 1)
  claim_bound(board, "antichain", 6, assumption = "it is so")
  expect_identical(best_lower(board), 5L)
  expect_error(claim_bound(board, "fooling", 6), "contradicts", class = "exactnmf_error_internal")
})

test_that("the lower bounds try the size of a fit that does not certify, and withdraw it", {
  # The zeros need four factors, but three come within 1e-13.
  base <- 1e13 * cbind(diag(3), 1, 1)
  x <- rbind(cbind(base, 0), c(base[1, ], 1), c(base[2, ], 0))
  board <- fresh_board(x, ranked = FALSE)
  claim_bound(board, "rank", 3)
  board$finished <- c("rank", "geometric")
  claim_factors(board, diag(3)[c(1:3, 1, 2), ], x[1:3, ])
  status <- work_on_board(board)
  result <- new_rank(board, status)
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
    board <- fresh_board(w %*% h * scale)
    claim_factors(board, w, h * scale * (1 + error))
    goal <- bound_goal(board, "covers", covers_method)
    list(fit_doubt(board), goal$target, "covers" %in% waiting_jobs(board))
  }
  expect_equal(doubt(pi), list("none", 3, FALSE))
  expect_equal(doubt(1, 1e-14), list("digits", 4, TRUE))
  expect_equal(doubt(pi, 1e-6), list("entries", 4, TRUE))
  board <- fresh_board(w %*% h)
  claim_factors(board, w, h)
  expect_false("fooling" %in% waiting_jobs(board))
  give_turn(board, "rational")
  expect_identical(fit_doubt(board), "none")
  expect_length(waiting_jobs(board), 0)
})

test_that("an ordinary rank of 2 proves the upper half only if it is exact and nothing is free", {
  proved <- function(x, rank = 2) {
    board <- fresh_board(x, ranked = FALSE)
    claim_factors(board, left[, seq_len(rank), drop = FALSE], right[seq_len(rank), , drop = FALSE])
    if ("low_rank" %in% applicable_provers(board)) give_turn(board, "low_rank")
    upper_is_proved(board)
  }
  x <- left %*% right
  expect_true(proved(x))
  expect_false(proved(x, rank = 1))
  expect_false(proved(x * pi))
  expect_false(proved(replace(x, 2, NA)))
  expect_false(proved(x * 1e13 + diag(4)))
})

test_that("each reason for a numerical upper half is named", {
  w <- cbind(rbind(left, 1), c(0, 1, 2, 0, 1))
  h <- rbind(right, c(2, 0, 0, 1))
  upper_row <- function(x, tried = FALSE, error = 0) {
    board <- fresh_board(x, tol = max(1e-12, error))
    claim_factors(board, w, h * max(x) / max(w %*% h), error)
    for (name in if (tried) names(upper_provers())) {
      board$attempts[[name]] <- list(rank = 3, made = 1, finished = 1)
    }
    result <- new_rank(board, "time_limit")
    expect_false(result$proved)
    expect_null(result$certificate)
    best_bound(result, "upper")
  }
  x <- w %*% h
  expect_match(upper_row(x * pi)$reason, "taken to be rounded")
  expect_match(upper_row(x)$reason, "ended before")
  expect_match(upper_row(x, tried = TRUE)$reason, "nearby matrix")
  expect_identical(upper_row(x)$assumption, NA_character_)
  expect_match(upper_row(x, error = 1e-13 * 11)$assumption, "an error of 1.1e-12")
  expect_match(upper_row(replace(x, 6, 1e-40) * pi)$assumption, "1 tiny positive entry")
})

test_that("a prover has its attempts on each fit, and one that ran out of time does not count", {
  board <- fresh_board(distance_matrix(6))
  claim_factors(board, matrix(1, 6, 3), matrix(1, 3, 6))
  asked <- numeric()
  failing <- list(applies = function(...) TRUE, attempts = 2)
  failing$prove <- function(problem, fit, attempt, deadline, request) {
    asked <<- c(asked, attempt)
    if (length(asked) == 1) Sys.sleep(deadline - core_clock() + 0.01)
  }
  job <- prover_job("failing", c(failing, first_seconds = 0.2))
  while (job$share(board) > 0) job$step(board, Inf)
  expect_identical(asked, c(1, 1, 2))
})

test_that("exact factors are adopted only if they are a factorization, and an improvement", {
  exact <- function(w, h = right) {
    list(kind = "factors", W = text_matrix(w, nrow(w)), H = text_matrix(h, nrow(h)))
  }
  board <- fresh_board(left %*% right)
  adopt_exact_factors(board, exact(replace(left, 2, 3)))
  expect_identical(board$descent$upper, 4L)
  adopt_exact_factors(board, exact(left))
  expect_equal(fitted(board$descent$fit), left %*% right)
  certificate <- new_rank(board, "time_limit")$certificate
  expect_factors(certificate$W, certificate$H, left %*% right)
  adopt_exact_factors(board, exact(left %*% right, diag(4)))
  expect_identical(board$descent$upper, 2L)
})

test_that("the proof of one rank is kept, but says nothing of a fit of a lower one", {
  board <- fresh_board(distance_matrix(6))
  adopt_fit(board$descent, exact_nmf(distance_matrix(6), 5, seed = 1, threads = 1))
  give_turn(board, "rational")
  claim_factors(board, matrix(1, 6, 4), matrix(1, 4, 6))
  result <- new_rank(board, "time_limit")
  expect_identical(result[c("upper", "upper_proved")], list(upper = 4L, upper_proved = FALSE))
  expect_identical(result$proved_bounds[["upper"]], 5L)
  expect_null(result$certificate)
})

test_that("a term that is positive at a zero is not excused by the size of its other entries", {
  # Only the tiny entry of H makes the second term positive at the zero, and another entry needs it.
  w <- cbind(c(0, 1, 0), c(1, 1, 1))
  h <- rbind(c(1, 0, 1), c(1e-15, 1, 1))
  faithful <- function(x) is_faithful(list(W = w, H = h * pi), bound_problem(x * pi, 1e-12))
  expect_true(faithful(replace(w %*% h, c(1, 3), 0)))
  expect_false(faithful(replace(w %*% h, 1, 0)))
})

test_that("a matrix that is too large for a file can still be proved", {
  result <- bracket(outer(1:513, 1:512, "+"))
  expect_identical(result[c("upper", "proved")], list(upper = 2L, proved = TRUE))
  expect_identical(result$proof$upper$witness$kind, "low_rank")
  expect_error(write_proof(result, tempfile()), "too large", class = "exactnmf_error_limit")
  expect_identical(bracket(matrix(0, 2, 2))$certificate$status, "certified")
})

test_that("exact factors of any scale, and with a column of zeros, are made a fit", {
  board <- fresh_board(matrix(1, 2, 2))
  huge <- paste0("1", strrep("0", 400))
  witness <- list(W = cbind(rep(huge, 2), "0"), H = rbind(rep(paste0("1/", huge), 2), "0"))
  expect_identical(fitted(rounded_fit(board$problem, board$request, witness)), matrix(1, 2, 2))
})
