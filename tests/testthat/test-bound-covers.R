covering <- function(x, method, ...) lower_bound(x, method, missing = "free", ...)$value

test_that("the covering bounds have their published values", {
  polygons <- lapply(c(5, 6, 8, 9, 10), polygon_matrix)
  expect_identical(vapply(polygons, covering, 0L, "rectangle"), c(5L, 5L, 6L, 6L, 7L))
  distances <- lapply(c(5, 6, 8), distance_matrix)
  expect_identical(vapply(distances, covering, 0L, "rectangle"), c(4L, 4L, 5L))
  polygons <- lapply(6:10, polygon_matrix)
  expect_identical(vapply(polygons, covering, 0L, "refined"), c(5L, 6L, 6L, 7L, 7L))
})

test_that("the plain and refined bounds agree with brute force, with each solver", {
  solvers <- c("core", Filter(solver_available, names(sat_solvers)))
  by_all <- function(x, method) {
    unique(vapply(solvers, function(solver) covering(x, method, solver = solver), 0L))
  }
  with_seed(1, for (trial in 1:8) {
    x <- matrix(sample(0:3, 20, TRUE), 4)
    expect_identical(by_all(t(x), "refined"), brute_force_cover(x, refined = TRUE))
    x <- with_gaps(matrix(stats::runif(42) < 0.7, 6) + 0, trial %% 2 / 5)
    expect_identical(by_all(x, "rectangle"), fewest_rectangles(x))
  })
})

test_that("ranks close the gaps that covers leave, at any order and scale", {
  real_scales <- function(count) 10^stats::runif(count, -30, 30)
  with_seed(1, for (case in list(list(correlation_matrix(3), 8L), list(ring_of_pairs(), 14L))) {
    x <- case[[1]]
    expect_lt(covering(x, "refined"), case[[2]])
    expect_identical(covering(shuffled(x), "rank_cover"), case[[2]])
    expect_identical(covering(shuffled(t(x), real_scales), "rank_cover"), case[[2]])
  })
})

test_that("the correlation matrix of order 16 needs 16 factors", {
  skip_if_not_installed("igraph")
  x <- with_seed(1, shuffled(correlation_matrix(4), stats::runif))
  expect_identical(covering(x, "rank_cover", time_limit = 600), 16L)
})

test_that("no covering bound exceeds a planted rank, with or without gaps", {
  with_seed(1, for (trial in 1:60) {
    rank <- sample(3:6, 1)
    x <- planted_matrix(rank + sample(3, 1), rank + sample(3, 1), rank, sample(planted_kinds, 1))
    expect_lte(covering(with_gaps(x, trial %% 2 / 8), "rank_cover"), rank)
  })
})

test_that("a bound on rounded entries holds for every matrix within the tolerance", {
  # Four terms with little overlap, so that small changes raise every rank that is looked at.
  with_seed(1, for (trial in 1:20) {
    x <- planted_matrix(7, 7, 4, "plain")
    x <- x * (1 + 1e-6 * stats::runif(49, -1, 1))
    expect_lte(covering(x, "rank_cover", tol = 1.1e-6), 4)
  })
  x <- rbind(c(1, 1, 0), c(1, 1 + 1e-7, 0), c(0, 0, 1)) / 3
  expect_identical(covering(x, "rank_cover"), 3L)
  expect_identical(covering(x, "rank_cover", tol = 1e-6), 2L)
})

test_that("unique disjointness keeps its bounds when the other entries are free", {
  expect_identical(covering(unique_disjointness(4), "fooling"), 9L)
  # This completion has nonnegative rank 9. With ones at all disjoint pairs, more are needed.
  covered <- replace(udisj_matrix(4), is.na(unique_disjointness(4)), NA)
  expect_identical(search_once(covered, "rank_cover", 9)$answer, "found")
  expect_identical(search_once(unique_disjointness(4), "rank_cover", 10)$answer, "refuted")
  weighed <- fractional_bound(bound_problem(unique_disjointness(5), 1e-12, "free"), 17, Inf)
  expect_gte(weighed$value, 16)
})

test_that("a reason names the size that was refuted, and what became of the next", {
  bound <- lower_bound(polygon_matrix(9), "refined", solver = "boolnet")
  expect_match(bound$reason, "no 6 such submatrices.*exhaustive search.*a cover of size 7 exists$")
  expect_identical(bound$witness[c("method", "size")], list(method = "refined", size = 6L))
  expect_true(bound$complete)
  bound <- lower_bound(correlation_matrix(3), "rank_cover")
  expect_match(bound$reason, "wherever 7 such submatrices.*cases\\)$")
  expect_true(bound$complete)
})

test_that("the total of the weights is never printed too high, or too low for the bound", {
  total <- function(weights, capacity) {
    found <- list(weights = weights, capacity = capacity, value = ceiling(sum(weights) / capacity))
    sub(".*add up to ([0-9.]+),.*", "\\1", fractional_reason(found))
  }
  expect_identical(total(c(10, 4), 3), "4.66")
  expect_identical(total(3e5 + 1, 1e5 - 1), "3.000040")
})

test_that("a matrix past a limit leaves the quick bound, marked as incomplete", {
  for (case in list(list(64, "refined"), list(65, "rank_cover"))) {
    bound <- lower_bound(polygon_matrix(case[[1]]), case[[2]])
    expect_identical(bound$value, 8L)
    expect_false(bound$complete)
    expect_match(bound$reason, "too large")
    expect_named(bound$witness, "rows")
    expect_true(bound$proved)
  }
})

test_that("with no time the quick bound stands", {
  bound <- lower_bound(polygon_matrix(9), "rank_cover", time_limit = 0)
  expect_identical(bound$value, 5L)
  expect_false(bound$complete)
})
