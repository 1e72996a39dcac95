rounded_table <- function() {
  withr::with_seed(1, round(proportions(uniform_matrix(7, 3) %*% uniform_matrix(3, 6)), 3))
}

# A search that looks at the bounds at its first poll.
hasty_search <- function(x, rank, ..., time_limit = 600) {
  with_replaced(
    "seconds_before_bounds", 0,
    exact_nmf(x, rank, ..., time_limit = time_limit, seed = 1, threads = 1)
  )
}

test_that("a rounded table gets a real best attempt, and is sent to approximate_nmf()", {
  x <- rounded_table()
  least <- sqrt(sum(svd(x)$d[4:6]^2) / sum(x^2))
  for (time_limit in c(60, 0)) {
    fit <- exact_nmf(x, 3, time_limit = time_limit, seed = 1, threads = 1)
    expect_inexact_fit(fit, x, 3)
    expect_lt(fit$error, 1.5 * least)
    expect_equal(fit$error, frobenius_error(x, fit$W, fit$H))
  }
  fit <- counted_search(x, 3)
  expect_identical(fit$status, "rank")
  expect_match(fit$reason, "rounded to 3 decimal places.*approximate_nmf()")
})

test_that("rounding is not blamed where it cannot be the cause", {
  x <- signif(polygon_matrix(12), 6)
  expect_no_match(counted_search(x, 2)$reason, "round")
  expect_no_match(counted_search(x, 4, max_runs = 4)$reason, "round|max_runs")
  expect_no_match(counted_search(round(1000 * rounded_table()), 3)$reason, "round")
})

test_that("a search that is cut short before its first run still uses all its factors", {
  x <- polygon_matrix(30)
  fit <- exact_nmf(x, 6, multistart(2e9, 2e9), time_limit = 0, seed = 1, threads = 1)
  expect_identical(fit$status, "time_limit")
  expect_lt(fit$error, 0.1)
  expect_equal(fit$error, frobenius_error(x, fit$W, fit$H))
})

test_that("a quick bound ends a hopeless search, and no longer time is advised", {
  x <- polygon_matrix(12)
  fit <- hasty_search(x, 5)
  expect_identical(fit$status, "bound")
  expect_inexact_fit(fit, x, 5)
  expect_match(fit$reason, "the nonnegative rank is at least [67]")
  expect_no_match(fit$reason, "time_limit|max_runs")
  expect_output(print(fit$lower_bound), "The nonnegative rank seems to be at least 7")
  expect_no_match(fit$reason, "exists")
  expect_match(hasty_search(distance_matrix(12), 5)$reason, "^No exact factorization exists")
})

test_that("all runs are made if `max_runs` is set, and the bound is still reported", {
  fit <- hasty_search(polygon_matrix(12), 5, "rbr", max_runs = 600)
  expect_identical(fit[c("status", "runs")], list(status = "max_runs", runs = 600))
  expect_match(fit$reason, "the nonnegative rank is at least [67]")
  expect_no_match(fit$reason, "max_runs")
})

test_that("a bound does not end a search that a nearby matrix could satisfy", {
  x <- distance_matrix(12)
  noisy <- replace(x, 1, 2^-50)
  for (case in list(list(x, 4, tol = 1e-6), list(noisy, 4))) {
    fit <- with_replaced(
      "bound_seconds_after_search", c(10, 10), do.call(hasty_search, c(case, time_limit = 0.3))
    )
    expect_identical(fit$status, "time_limit")
    expect_match(fit$reason, "^No exact factorization was found .* is at least")
  }
})

test_that("a bound with an assumption is worded as one", {
  bound <- list(method = "geometric", value = 6L, assumption = "the rank is 3", conclusive = FALSE)
  reason <- failure_reason("time_limit", list(lower_bound = bound))
  expect_match(reason, "If the rank is 3, the nonnegative rank is at least 6")
})

test_that("no quick bound rules out a planted rank", {
  for (seed in 1:20) {
    x <- disguised(random_product_matrix(9, 11, 3 + seed %% 3, 0.5, seed = seed), seed, seed %% 4)
    request <- new_request(3 + seed %% 3, auto_method)
    expect_null(quick_bound_above(x, request, TRUE, 10))
    expect_null(quick_bound_above(replace(x, 7 * seq_len(seed %% 9), NA), request, TRUE, 10))
  }
})

test_that("an interrupt during the bounds keeps the best attempt", {
  x <- polygon_matrix(12)
  with_replaced("quick_lower_bounds", function(...) rlang::interrupt(), {
    during <- hasty_search(x, 5)
    after <- counted_search(x, 5, max_runs = 4)
  })
  expect_identical(c(during$status, after$status), c("interrupted", "max_runs"))
  expect_inexact_fit(during, x, 5)
})
