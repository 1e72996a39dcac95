test_that("all the maximal rectangles are listed", {
  with_seed(1, for (trial in 1:20) {
    x <- with_gaps(matrix(stats::runif(48) < 0.7, sample(c(6, 8), 1)) + 0, 0.2)
    problem <- bound_problem(x, 1e-12, "free")
    expected <- all_maximal_rectangles(x[problem$rows, problem$columns])
    expect_identical(list_rectangles(problem, Inf)$count, length(expected))
  })
})

test_that("only a determinant that is clear of rounding needs two rectangles", {
  heavy <- function(x) nrow(heavy_diagonals(bound_problem(x, 1e-12)))
  expect_identical(heavy(rbind(c(1, 1), c(1, 1 + 1e-9)) / 3), 1L)
  expect_identical(heavy(rbind(c(1, 1), c(1, 1 + 1e-14)) / 3), 0L)
  expect_identical(heavy(with_seed(1, badly_scaled(matrix(1, 6, 6), 70))), 0L)
  expect_identical(heavy(outer(c(1, pi * 1e-160), c(1, exp(1) * 1e-161, 7e-162))), 0L)
})

test_that("whole numbers decide a near tie exactly", {
  heavy <- function(x) heavy_diagonals(bound_problem(x, 1e-12))
  near_tie <- function(n) rbind(c(n, n - 1), c(n - 1, n - 2))
  expect_identical(heavy(near_tie(2^26)), cbind(2L, 3L))
  expect_length(heavy(outer(c(3, 2^25 - 1), c(5, 2^25 + 1))), 0)
  expect_identical(heavy(near_tie(2^52)), cbind(2L, 3L))
  expect_identical(heavy(near_tie(2^52)[2:1, ]), cbind(1L, 4L))
})

test_that("a search that is cut into pieces does the same work", {
  problem <- bound_problem(correlation_matrix(4), 1e-12)
  rules <- cover_rules(problem, "rank_cover", FALSE)
  search <- core_new_cover_search(list_rectangles(problem, Inf)$pointer, 13, rules)
  pieces <- 1
  while ((found <- run_cover_search(search, Inf, 1e5))$answer == "undecided") {
    pieces <- pieces + 1
  }
  expect_gt(pieces, 5)
  expect_identical(found, search_once(correlation_matrix(4), "rank_cover", 13))
})

test_that("a cover that is too small is filled up before linear algebra may rule it out", {
  # Seven rectangles pass the test of ranks, and only the linear test rules them out.
  seven <- search_once(correlation_matrix(3), "rank_cover", 7)
  expect_identical(seven$answer, "refuted")
  expect_gt(seven$covers_ruled_out, 0)
  for (size in 8:9) {
    expect_identical(search_once(correlation_matrix(3), "rank_cover", size)$answer, "found")
  }
})

test_that("the true size of a sparse product is never refuted, with or without symmetries", {
  with_seed(1, for (trial in 1:30) {
    # Blocks that are shifted cyclically give the product a symmetry.
    shifts <- function(first) outer(1:3, 1:3, function(i, j) first[(i - j) %% 3 + 1])
    block <- function() shifts(sample(0:2, 3, TRUE, c(4, 2, 1)))
    factor <- function() do.call(rbind, replicate(3, cbind(block(), block()), FALSE))
    x <- shuffled(tcrossprod(factor(), factor()), if (trial %% 2 == 0) stats::runif else seq_len)
    if (any(x > 0)) {
      expect_identical(search_once(x, "rank_cover", 6, symmetric = TRUE)$answer, "found")
    }
  })
})

test_that("with too many entries for pairs, ranks are still used", {
  rules <- cover_rules(bound_problem(distance_matrix(50), 1e-12), "rank_cover", FALSE)
  expect_identical(dim(rules$pairs), c(0L, 2L))
  expect_identical(dim(rules$values), c(50L, 50L))
  expect_null(tie_breaking_entries(new_exact_matrix(cbind(2^40)), max_exact_ties + 1))
})

test_that("the trees of the search are accepted, but not without their last step or for more", {
  cases <- with_seed(1, list(
    list(shuffled(distance_matrix(8)), "rectangle", 4L),
    list(shuffled(distance_matrix(7)), "refined", 4L),
    list(shuffled(correlation_matrix(3)), "rank_cover", 7L),
    list(shuffled(ring_of_pairs()), "rank_cover", 13L),
    list(rbind(0, unique_disjointness(4)), "rank_cover", 8L)
  ))
  for (case in cases) {
    problem <- bound_problem(case[[1]], 1e-12, "free")
    size <- case[[3]]
    for (symmetric in c(FALSE, TRUE)) {
      rules <- cover_rules(problem, case[[2]], symmetric)
      search <- core_new_cover_search(list_rectangles(problem, Inf)$pointer, size, rules)
      tree <- search_bound(problem, search, case[[2]], size, run_cover_search(search, Inf))$witness
      expect_identical(verify_witness(problem$exact, tree, size + 1, "lower")$value, size + 1L)
    }
    refusal <- function(value) refusal_of(verify_witness(problem$exact, tree, value, "lower"))$kind
    expect_identical(refusal(size + 4), "proof")
    tree$steps$kind <- utils::head(tree$steps$kind, -1)
    tree$steps$equations <- utils::head(tree$steps$equations, sum(tree$steps$kind == "equations"))
    expect_identical(refusal(size + 1), "proof")
  }
})
