polygon <- generic_polygon_matrix(24, seed = 1)

test_that("a generic polygon is factored on each instruction set, shuffled and rescaled", {
  x <- disguised(polygon, seed = 1, decades = 3)
  for (set in Filter(core_supports, c("one_lane", "baseline", "avx2", "avx512"))) {
    fit <- with_instruction_set(set, counted_search(x, 17, projection_search(), max_runs = 20))
    expect_exact_fit(fit, x, 17, label = set)
    expect_true(all((fit$W %*% fit$H)[x == 0] == 0))
  }
})

test_that("the portfolio factors a generic 60-gon at rank 28 by it, and says so", {
  x <- disguised(generic_polygon_matrix(60, seed = 2), seed = 2)
  fit <- counted_search(x, 28, max_runs = 2000)
  expect_exact_fit(fit, x, 28)
  expect_identical(fit$found_by$method$heuristic, "projection_search")
  expect_identical(eval(summary(fit)$call)[c("W", "H")], fit[c("W", "H")])
  expect_identical(counted_search(x, 28, max_runs = 2000, threads = 2)$W, fit$W)
})

test_that("a run depends on its number alone", {
  method <- projection_search(50, refine = "none")
  runs_on <- function(threads, runs) nmf_runs(polygon, 14, method, runs, 1, threads)
  expect_identical(runs_on(2, 9), runs_on(1, 9))
  expect_identical(runs_on(1, 3)$error, runs_on(2, 9)$error[1:3])
  expect_length(unique(runs_on(1, 3)$error), 3)
})

test_that("it begins at a start with more factors or fewer", {
  start <- counted_search(polygon, 18, projection_search(), max_runs = 20)
  fit <- counted_search(polygon, 17, projection_search(), start = start, max_runs = 20)
  expect_exact_fit(fit, polygon, 17)
  fewer <- list(W = start$W[, 1:16], H = start$H[1:16, ])
  fit <- counted_search(polygon, 18, projection_search(), start = fewer, max_runs = 20)
  expect_exact_fit(fit, polygon, 18)
})

test_that("it works at the ordinary rank, and fails where no factors exist", {
  x <- random_product_matrix(20, 25, 4, density = 0.6, seed = 1)
  expect_exact_fit(counted_search(x, 4, projection_search(step = 0.5), max_runs = 20), x, 4)
  hexagon <- polygon_matrix(6)
  brief <- projection_search(2000)
  expect_inexact_fit(counted_search(hexagon, 4, brief, max_runs = 4), hexagon, 4)
  expect_false(any(nmf_runs(hexagon, 2, brief, runs = 2, seed = 1)$exact))
})

test_that("a run that diverges or makes no iteration still gives nonnegative factors", {
  for (method in list(projection_search(500, 1.99, 0, 100), projection_search(0))) {
    expect_inexact_fit(counted_search(polygon, 12, method, max_runs = 2), polygon, 12)
  }
})

test_that("the polish takes a few steps, and the trace shows them", {
  fit <- counted_search(polygon, 17, projection_search(), max_runs = 20)
  trace <- nmf_trace(polygon, 17, fit$found_by$method, seed = fit$found_by$seed)
  last <- rle(trace$phase)
  expect_identical(utils::tail(last$values, 2), c("search", "polish"))
  expect_lte(utils::tail(last$lengths, 1), 15)
  expect_lt(min(trace$error), 1e-13)
})

test_that("its arguments, its limit and free entries are checked", {
  expect_identical(refused_argument(projection_search(refine = "updater")), "refine")
  expect_identical(refused_argument(projection_search(step = 2)), "step")
  expect_error(exact_nmf(diag(600), 513, projection_search()), class = "exactnmf_error_limit")
  expect_error(
    exact_nmf(replace(polygon, 5, NA), 14, projection_search(), missing = "free"),
    class = "exactnmf_error_argument"
  )
})
