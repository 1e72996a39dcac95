test_that("the quick bounds go first, in order, and then the search", {
  state <- fresh_bracket(distance_matrix(25))
  for (method in names(quick_bounds)[-1]) {
    expect_identical(next_job(state), method)
    take_turn(state, method)
  }
  state$spent[c("covers", "shadow")] <- 1
  expect_identical(next_job(state), "search")
})

test_that("the geometric bound gets more turns if its time ran out, even against a close fit", {
  x <- nested_rectangles(1136689, 1136689, 2744210)
  state <- fresh_bracket(x)
  add_bound(state, "geometric", -Inf)
  expect_true("geometric" %in% names(job_weights(state, TRUE, useful_bounds(state))))
  adopt_fit(state$descent, exact_nmf(x, 3, seed = 1, threads = 1))
  list2env(list(until = -Inf, attempts = Inf), fit_verdict(state))
  expect_identical(useful_bounds(state), "geometric")
  status <- close_bracket(state)
  expect_match(format(new_rank(state, status))[1], "matrix is 4.", fixed = TRUE)
})

test_that("on a large matrix the search goes first, and the rank is not settled for it", {
  x <- with_seed(1, sparse_whole(400, 5) %*% sparse_whole(5, 300))
  state <- fresh_bracket(x)
  expect_identical(state$bounds$rank[c("value", "complete")], list(value = 5L, complete = FALSE))
  expect_identical(next_job(state), "search")
  state$spent["search"] <- 1
  expect_identical(next_job(state), "antichain")
  expect_true(settled_rank(state, Inf)$complete)
  expect_true(fresh_bracket(outer(1:400, 1:300, "+"))$bounds$rank$complete)
})

test_that("the search has most of the time while the gap is wide, and a third once it is narrow", {
  search_share <- function(size) {
    state <- fresh_bracket(distance_matrix(size) * pi)
    for (turn in 1:60) {
      job <- neediest_job(state, job_weights(state, TRUE, "covers"))
      state$spent[job] <- time_spent(state, job) + turn_seconds(state, job)
    }
    state$spent[["search"]] / sum(state$spent)
  }
  expect_gt(search_share(60), 0.85)
  expect_equal(search_share(4), 1 / 3, tolerance = 0.3)
})

test_that("the end of the time is kept for certifying, if there is anything to certify", {
  rounded <- fresh_bracket(polygon_matrix(9))
  expect_identical(search_deadline(rounded), rounded$deadline)
  state <- fresh_bracket(distance_matrix(9), time_limit = 1000)
  state$certify_seconds <- 1000
  expect_equal(state$deadline - search_deadline(state), 1000 * certify_reserve)
  state$deadline <- core_clock() + 100
  expect_identical(next_job(state), "certify")
})

test_that("a later turn of a bound never lowers it", {
  state <- fresh_bracket(matrix(1, 3, 3) + diag(3))
  state$bounds$fooling <- new_bound(3, "an earlier turn")
  add_bound(state, "fooling", Inf)
  expect_identical(state$bounds$fooling$reason, "an earlier turn")
})

test_that("an interrupt in any job ends the work", {
  state <- fresh_bracket(distance_matrix(9), ranked = FALSE)
  state$interrupted <- TRUE
  expect_identical(close_bracket(state), "interrupted")
  expect_named(state$bounds, "rank")
  state <- fresh_bracket(distance_matrix(9), ranked = FALSE)
  state$descent$interrupted <- TRUE
  expect_identical(close_bracket(state), "interrupted")
})

test_that("the progress line shows both sides as they move", {
  state <- fresh_bracket(distance_matrix(6), ranked = FALSE)
  shown <- character()
  state$report <- function(...) shown <<- c(shown, sprintf(...))
  close_bracket(state)
  expect_identical(shown[1], "Between 1 and 6: computing the rank bound")
  expect_true("Between 5 and 6: searching for factors" %in% shown)
  expect_true("Between 5 and 5: searching for factors" %in% shown)
})
