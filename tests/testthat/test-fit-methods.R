# A fit whose figures are the same on every processor.
printable_fit <- function(..., error, entry_error = 2 * error) {
  fit <- counted_search(...)
  fit[c("error", "entry_error", "seconds")] <- list(error, entry_error, 0.01234)
  fit$runs <- min(fit$runs, 1)
  fit
}

test_that("a fit prints whether it is exact, with the error, the runs and the time", {
  expect_snapshot({
    printable_fit(polygon_matrix(8)[, 1:7], 6, error = 1e-16)
    printable_fit(polygon_matrix(8), 6, multistart(refine = "none"), max_runs = 1, error = 0.05)
    printable_fit(polygon_matrix(4), 3, max_runs = 1, error = 0.05)
    printable_fit(polygon_matrix(8), 2, error = 0.5)
    printable_fit(signif(polygon_matrix(9), 6), 7, error = 1e-6)
  })
})

test_that("printing returns its argument unseen", {
  fit <- counted_search(diag(2), 2)
  for (object in list(fit, summary(fit), hybrid())) {
    expect_output(printed <- withVisible(print(object)))
    expect_identical(printed, list(value = object, visible = FALSE))
  }
})

test_that("a summary says which level of exactness the fit has", {
  summarised <- function(...) paste(capture.output(summary(counted_search(...))), collapse = "\n")
  expect_match(summarised(polygon_matrix(6), 5), "exact in double precision")
  near <- nested_squares_matrix(0.414214)
  expect_match(summarised(near, 3, "rbr", max_runs = 64), "but not exact")
  expect_match(summarised(polygon_matrix(6), 4, max_runs = 1), "neither exact nor a success")
  expect_match(summarised(diag(2), 2), "50% of W, 50% of H\nThe factors have a closed form")
  expect_match(summarised(diag(2) %x% polygon_matrix(6), 10), "No call is known")
})

test_that("the call that a summary prints gives the same factors", {
  withr::local_options(exactnmf.threads = 1)
  cases <- list(
    list(polygon_matrix(32), 10), list(distance_matrix(16), 8), list(distance_matrix(20), 9),
    list(benchmark_matrix("RND3"), 10), list(disguised(benchmark_matrix("24-C"), 1, 3), 12),
    list(nested_squares_matrix(0.414214), 3, tol = 1e-5 / 3),
    list(distance_matrix(8), 6, multistart(1, 5, relaxation = 4 / 3, fresh_size = 1 / 7))
  )
  for (case in cases) {
    for (seed in 1:3) {
      fit <- do.call(counted_search, c(case, seed = seed))
      printed <- capture.output(summary(fit))
      text <- printed[-seq_len(grep("this call", printed))]
      again <- eval(str2lang(paste(text, collapse = " ")), list(x = fit$x), baseenv())
      expect_identical(again[c("W", "H", "tol")], fit[c("W", "H", "tol")], label = toString(text))
    }
  }
})

test_that("durations are short and have a unit", {
  durations <- vapply(c(0.000512, 0.25, 1, 61.26), format_duration, "")
  expect_identical(durations, c("0.51 ms", "250 ms", "1 s", "61.3 s"))
})

test_that("a summary does not call a fit within a loose `tol` exact in double precision", {
  fit <- counted_search(nested_squares_matrix(0.414214), 3, tol = 1e-5)
  expect_output(print(summary(fit)), "exact only within tol = 1e-05")
})

test_that("fits and approximations give a data frame with a row for each entry", {
  x <- rbind(a = c(1, 2, 4), b = c(3, NA, 12))
  fits <- list(
    counted_search(x, 1, missing = "free"),
    approximate_nmf(x, 1, Inf, max_runs = 4, seed = 1, threads = 1, missing = "free")
  )
  for (fit in fits) {
    expect_equal(as.data.frame(fit), tolerance = 1e-6, data.frame(
      row = c("a", "b"), column = rep(1:3, each = 2), observed = c(x),
      fitted = c(1, 3, 2, 6, 4, 12), residual = c(0, 0, 0, NA, 0, 0)
    ))
  }
})

test_that("the summary of an approximation names the entry that it misses most", {
  fit <- approximate_nmf(diag(c(3, 1, 2)), 1, Inf, seed = 1, threads = 1)
  expect_output(print(summary(fit)), "x[3, 3] is missed by 2", fixed = TRUE)
})
