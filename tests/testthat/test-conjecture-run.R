test_that("a cell stops at max_found, and counts as one call of nmf_runs() does", {
  result <- conjecture_regular_polygons(9, 0, "rbr", 64, max_found = 3, seed = 2, threads = 1)
  runs <- nmf_runs(polygon_matrix(9), 7, "rbr", 64, seed = 2, threads = 1)
  expect_identical(result$found, 3)
  expect_equal(result$runs, which(runs$exact)[3])
})

test_that("a checkpoint brings back its seed, its polygons and its counts", {
  path <- withr::local_tempfile()
  sweep <- function(...) quick_conjecture(conjecture_generic_polygons, ..., checkpoint = path)
  first <- sweep(7, polygons = 2, seed = 5)
  expect_identical(sweep(7, polygons = 2, seed = NULL), first)
  expect_error(sweep(8, polygons = 2, seed = 5), class = "exactnmf_error_checkpoint")
})

test_that("the fit of a run is that run, with the portfolio too", {
  x <- generic_polygon_matrix(10, 1)
  for (method in c("ms2", "auto")) {
    runs <- nmf_runs(x, 8, method, 256, seed = 1, threads = 1)
    run <- which.max(runs$exact)
    cell <- new_cell(x, 8, resolve_method(method), stopping_rule(256), "exact", 1)
    fit <- cell_fit(cell, run)
    expect_gt(run, 1)
    expect_true(fit$exact)
    expect_identical(fit$W, exact_nmf(x, 8, method, max_runs = run, seed = 1, threads = 1)$W)
  }
})

test_that("a run that does not repeat gives no counterexample and no certificate", {
  fits <- lapply(4:5, function(rank) {
    exact_nmf(distance_matrix(6), rank, "rbr", max_runs = 64, seed = 1, threads = 1)
  })
  expect_warning(
    kept <- kept_counterexamples(fits, c("lost", "kept")), "lost",
    class = "exactnmf_warning_not_repeated"
  )
  expect_identical(kept, list(kept = fits[[2]]))
  found <- data.frame(row = 1, case = 1, rank = 4, label = "lost")
  bounds <- certified_upper_bounds(found, \(row) fits[[1]], 6, FALSE, list(proof_time = 60))
  expect_identical(bounds, list(upper = 6, certificates = list()))
})

test_that("the stored sweeps never find what is proved impossible", {
  names <- grep("^conjecture_", stored_results(), value = TRUE)
  expect_gte(length(names), 4)
  for (name in names) {
    result <- stored_results(name)
    expect_s3_class(result, "exactnmf_conjecture")
    expect_identical(sum(result$found[result$proved == "impossible"]), 0L)
    expect_true(all(result$finished & result$lower <= result$upper))
    expect_output(print(result), "^Conjecture [1-4]")
  }
})

test_that("the saved factors of random polygons are exact, below the conjectured rank", {
  paths <- list.files(system.file("extdata", "polygons", package = "exactnmf"), full.names = TRUE)
  expect_gt(length(paths), 0)
  for (path in paths) {
    id <- strtoi(strsplit(basename(path), "[-.]")[[1]][1:2])
    factors <- read_factors(path)
    expect_lt(ncol(factors$W), (id[1] + 6) %/% 2)
    expect_gte(min(factors$W, factors$H), 0)
    expect_lt(max(abs(generic_polygon_matrix(id[1], id[2]) - factors$W %*% factors$H)), 1e-11)
  }
})

test_that("a rank is impossible below the lower bound, and possible from the upper one", {
  expect_identical(
    proof_columns(4:8, 5, 7)$proved, c("impossible", "open", "open", "possible", "possible")
  )
})

test_that("the quick lower bound on polygons steps up where the geometric bound does", {
  n <- c(6, 7, 8, 9, 13, 14, 77, 78)
  lower <- proved_lower_bounds(lapply(n, polygon_matrix), regular_polygon_rank(n), 0)
  expect_identical(lower, c(5, 6, 6, 7, 7, 8, 11, 12))
})

test_that("with time for a SAT solver, the nonagon is settled", {
  skip_if(is.null(resolve_solver("auto")), "no SAT solver")
  result <- quick_conjecture(conjecture_regular_polygons, 9, -1, proof_time = Inf, max_runs = 1)
  expect_identical(result$proved, "impossible")
})

test_that("a certificate settles its own matrix, and earlier ones only in an increasing family", {
  fit <- exact_nmf(distance_matrix(6), 5, "rbr", seed = 1, threads = 1)
  found <- data.frame(row = 1:2, case = 2, rank = 5:6, label = c("least", "higher"))
  settings <- list(proof_time = Inf, seed = 1, threads = 1)
  bounds <- function(increasing) {
    certified_upper_bounds(found, function(row) list(fit)[[row]], c(6, 6, 6), increasing, settings)
  }
  expect_identical(bounds(TRUE)$upper, c(5, 5, 6))
  alone <- bounds(FALSE)
  expect_identical(alone$upper, c(6, 5, 6))
  expect_true(alone$certificates$least$certified)
})

test_that("a factorization with no certificate lowers no bound", {
  fit <- exact_nmf(polygon_matrix(8), 6, "rbr", seed = 1, threads = 1)
  found <- data.frame(row = 1, case = 1, rank = 6, label = "irrational")
  settings <- list(proof_time = Inf, seed = 1, threads = 1)
  expect_identical(
    certified_upper_bounds(found, function(row) fit, 8, FALSE, settings),
    list(upper = 8, certificates = list())
  )
})

test_that("a large polygon has the geometric bound of its number of vertices", {
  expect_equal(polygon_lower_bound(c(3, 4, 6, 7, 30, 31, 77, 78, 256)), c(3:6, 9:12, 15))
})
