expect_closed_at <- function(result, x, rank) {
  expect_identical(c(result$lower, result$upper), as.integer(c(rank, rank)))
  expect_identical(result$status, "closed")
  fit <- result$factorization
  expect_true(fit$exact)
  expect_equal(ncol(fit$W), rank)
  expect_true(all(fit$W >= 0) && all(fit$H >= 0))
  expect_equal(fit$W %*% fit$H, x, tolerance = 1e-10)
}

test_that("polygons, cubes and distance matrices close without a solver", {
  for (case in list(c(3, 3), c(5, 5), c(6, 5), c(8, 6), c(12, 7), c(16, 8))) {
    x <- polygon_matrix(case[1])
    expect_closed_at(bracket(x, solver = "none"), x, case[2])
  }
  expect_closed_at(bracket(cube_slacks(4), solver = "none"), cube_slacks(4), 8)
  expect_closed_at(bracket(distance_matrix(6), solver = "none"), distance_matrix(6), 5)
})

test_that("the upper half of an irrational matrix is said to be numerical", {
  result <- bracket(polygon_matrix(9), time_limit = 600)
  expect_closed_at(result, polygon_matrix(9), 7)
  expect_match(format(result)[1], "be 7: the upper half is numerical (tol = 1e-12).", fixed = TRUE)
  expect_false(result$proved)
  expect_null(result$certificate)
  expect_false(result$upper_proved)
})

test_that("zero, one-row and rank-two matrices close, and keep their names", {
  expect_closed_at(bracket(matrix(0, 2, 3)), matrix(0, 2, 3), 0)
  expect_closed_at(bracket(rbind(c(0, 2, 3))), rbind(c(0, 2, 3)), 1)
  x <- rbind(0, outer(1:4, 1:5, "+"))
  dimnames(x) <- list(letters[1:5], LETTERS[1:5])
  expect_closed_at(bracket(x), x, 2)
  expect_closed_at(bracket(x[1:3, ]), x[1:3, ], 2)
})

test_that("a rational matrix is certified, and only then is its rank stated plainly", {
  for (x in list(distance_matrix(6), distance_matrix(6) / 10)) {
    result <- bracket(x)
    expect_true(result$proved)
    expect_identical(format(result)[1], "The nonnegative rank of this 6 x 6 matrix is 5.")
    exact <- gmp::as.bigq(distance_matrix(6), 25 / max(x))
    expect_factors(result$certificate$W, result$certificate$H, exact)
    expect_identical(result$certificate$rank, 5L)
    expect_identical(certify(result), result$certificate)
  }
})

test_that("the size proves an upper bound for any entries", {
  result <- bracket(polygon_matrix(5))
  expect_true(result$proved)
  expect_null(result$certificate)
  expect_identical(certify(result)$status, "irrational")
})

test_that("factors that are not zero where the matrix is are withdrawn", {
  x <- rbind(
    c(15, 9, 9.00000004, 9.00000003, 3.00000003), c(3, 0, 9, 3e-8, 3e-8),
    c(9.00000001, 0, 6e-8, 0, 9), c(3.00000001, 0, 4e-8, 0, 3), c(9, 6, 3e-8, 6, 3)
  )
  result <- bracket(x, time_limit = 600)
  expect_identical(c(result$lower, result$upper), c(4L, 4L))
  expect_identical(ncol(result$factorization$W), 4L)
})

test_that("whole numbers just past a threshold are not given the rank of their neighbour", {
  result <- bracket(2744210 + 1136689 * (nested_squares_matrix(1) - 1), max_runs = 64)
  expect_identical(format(result)[1], "The nonnegative rank of this 4 x 4 matrix is 4.")
  expect_true(result$proved)
})

test_that("a triangle between the two polygons is a certificate, with no search", {
  # (1 + a)(1 + b) = 2 is the threshold itself.
  x <- rbind(0, cbind(nested_rectangles(1 / 4, 3 / 5), 0) * c(1, 10, 100, 7))
  board <- fresh_board(x)
  give_turn(board, "geometric")
  result <- new_rank(board, "time_limit")
  expect_closed_at(result, x, 3)
  expect_true(result$proved)
  expect_identical(result$factorization$runs, 0)
  expect_factors(result$certificate$W, result$certificate$H, gmp::as.bigq(round(100 * x), 100))
})

test_that("a failed search does not raise the lower bound", {
  result <- bracket(distance_matrix(25), max_runs = 1, time_limit = 600, solver = "none")
  expect_identical(result$lower, 9L)
  expect_gt(result$upper, 9)
  expect_identical(result$status, "exhausted")
  expect_match(format(result)[1], "between 9 and")
  expect_false(result$proved)
})

test_that("with no time there are still true bounds and a factorization", {
  result <- bracket(polygon_matrix(9), time_limit = 0)
  expect_identical(c(result$lower, result$upper), c(1L, 9L))
  expect_identical(result$status, "time_limit")
  expect_identical(fitted(result$factorization), polygon_matrix(9))
})

test_that("the factorization is that of exact_nmf() with the same seed", {
  x <- distance_matrix(8)
  expect_identical(bracket(x)$factorization$W, exact_nmf(x, 6, seed = 1, threads = 1)$W)
})

test_that("planted ranks lie above the lower bound, and the factorization holds", {
  with_seed(1, for (kind in rep(planted_kinds, 3)) {
    rank <- sample(3:5, 1)
    x <- planted_matrix(8, 9, rank, kind)
    result <- bracket(x, time_limit = 0.5, max_runs = 16, solver = "none")
    expect_lte(result$lower, min(rank, result$upper))
    expect_true(result$factorization$exact)
  })
})

test_that("one huge column does not hide the rest from the search", {
  x <- polygon_matrix(9)
  x[, 1] <- x[, 1] * 1e20
  result <- bracket(x, max_runs = 64, solver = "none")
  expect_identical(result$upper, 7L)
  expect_equal(fitted(result$factorization)[x > 0] / x[x > 0], rep(1, sum(x > 0)))
})

test_that("a rank that needs a loose tolerance is not stated outright", {
  # The nonnegative rank is 4.
  loose <- bracket(nested_squares_matrix(0.4143), tol = 1e-3, max_runs = 64, solver = "none")
  expect_match(format(loose)[1], "to be 3: the upper half is numerical (tol = 0.001)", fixed = TRUE)
  expect_match(loose$bounds$assumption[loose$bounds$method == "search"], "an error of")
  expect_match(format(bracket(outer(1:4, 1:5, "+"), tol = 1e-3))[1], "is 2.", fixed = TRUE)
})

test_that("an exact rank that lies past double precision is not taken for settled", {
  x <- outer(1:5, 1:5, "+") * 1e14
  x[1, 1] <- x[1, 1] + 1
  result <- bracket(x, max_runs = 64, solver = "none")
  expect_identical(result$lower, 3L)
  expect_identical(grepl("matrix is", format(result)[1]), !is.null(result$certificate))
  if (is.null(result$certificate) && result$upper == 3) {
    expect_match(result$bounds$assumption[result$bounds$method == "search"], "from 2 to 3")
  }
})

test_that("a scale that the search refuses leaves the other bounds, and covers", {
  x <- polygon_matrix(8) * 1e-308
  result <- bracket(x, solver = "none")
  expect_identical(result$upper, 8L)
  expect_identical(result$status, "exhausted")
  expect_match(result$notes, "could not run.*Rescale", all = FALSE)
  expect_cover_of(biclique_cover(x, seed = 1, threads = 1, solver = "none"), x)
})

test_that("rational input reaches the factorization, ready for a certificate", {
  x <- rational_matrix(gmp::as.bigq(distance_matrix(6), 7), 6, 6)
  result <- bracket(x)
  expect_identical(result$factorization$rational, x)
  expect_identical(result$upper, 5L)
  expect_true(all(is.na(result$bounds$assumption)))
})

test_that("noise in place of zeros, and few digits, are pointed out", {
  noisy <- bracket(polygon_matrix(25) + 1e-17, max_runs = 1, solver = "none")
  expect_match(noisy$notes[1], "50 positive entries")
  rounded <- signif(generic_polygon_matrix(7, seed = 1), 6)
  expect_match(bracket(rounded, max_runs = 8, solver = "none")$notes[1], "use `tol = 1e-0[45]`")
})

test_that("progress is shown on request", {
  expect_identical(suppressMessages(bracket(distance_matrix(6), progress = TRUE))$upper, 5L)
})

test_that("bad arguments are refused", {
  expect_error(bracket(diag(2), time_limit = -1), class = "exactnmf_error_argument")
  expect_error(bracket(diag(2), solver = "z3"), class = "exactnmf_error_argument")
  expect_error(bracket(matrix(NA_real_, 2, 2)), class = "exactnmf_error_input")
})

test_that("each slow bound is reached by the schedule, on shuffled matrices", {
  skip_if_not_installed("scs")
  cases <- list(
    shadow = list(distance_matrix(13), 8), rank_cover = list(correlation_matrix(3), 8),
    self_scaled = list(nested_cubes(3, 9, 10), 6)
  )
  for (method in names(cases)) {
    result <- bracket(with_seed(1, shuffle_matrix(cases[[method]][[1]])), time_limit = 600)
    expect_equal(result$lower, cases[[method]][[2]])
    expect_identical(best_bound(result, "lower")$method, method)
    expect_true(result$proved)
    expect_gt(length(result$witnesses[[method]]), 0)
  }
})

test_that("a matrix with free entries has the least rank of its completions, with a proof", {
  cases <- list(
    list(replace(diag(4), diag(4) == 0, NA), 1), list(partial_disjointness(2), 4),
    list(replace(udisj_matrix(4), tcrossprod(binary_vectors(4)) > 1, NA), 9),
    list(matrix(c(NA, 0, NA, NA), 2), 0)
  )
  for (case in cases) {
    x <- with_seed(1, shuffle_matrix(case[[1]]))
    result <- bracket(x, missing = "free", time_limit = 600)
    expect_equal(c(result$lower, result$upper), rep(case[[2]], 2))
    expect_true(result$proved)
    expect_identical(result$factorization$x, x)
    product <- gmp::`%*%`(result$certificate$W, result$certificate$H)
    expect_true(all(product[which(!is.na(x))] == x[!is.na(x)]))
  }
})

test_that("a computed product is not proved to have more than its rank", {
  expect_identical(bracket(outer(c(532 / 717, 707 / 593), c(957 / 933, 638 / 89)))$lower, 1L)
  mixture <- with_seed(6, {
    a <- proportions(matrix(sample(9, 12, TRUE), 4), 2)
    b <- proportions(matrix(sample(9, 12, TRUE), 4), 2)
    a %*% diag(c(0.5, 0.3, 0.2)) %*% t(b)
  })
  expect_identical(bracket(mixture)$lower, 3L)
})
