test_that("the quick bounds go first, in order, and then the search", {
  board <- fresh_board(distance_matrix(25))
  for (method in c("antichain", "fooling", "geometric")) {
    expect_identical(next_job(rank_jobs(), board), method)
    give_turn(board, method)
  }
  board$spent["covers"] <- 1
  expect_identical(next_job(rank_jobs(), board), "search")
})

test_that("the geometric bound gets more turns if its time ran out, even against a close fit", {
  x <- nested_rectangles(1136689, 1136689, 2744210)
  board <- fresh_board(x)
  give_turn(board, "geometric", -Inf)
  expect_true("geometric" %in% waiting_jobs(board))
  adopt_fit(board$descent, exact_nmf(x, 3, seed = 1, threads = 1))
  board$patience[["3 3"]] <- Inf
  status <- work_on_board(board)
  expect_match(format(new_rank(board, status))[1], "matrix is 4.", fixed = TRUE)
})

test_that("on a large matrix the search goes first, and the rank is not settled for it", {
  board <- fresh_board(with_seed(1, sparse_whole(400, 5) %*% sparse_whole(5, 300)))
  expect_identical(board$bounds$rank[c("value", "complete")], list(value = 5L, complete = FALSE))
  expect_identical(next_job(rank_jobs(), board), "search")
  board$spent["search"] <- 1
  expect_identical(next_job(rank_jobs(), board), "antichain")
  expect_true(fresh_board(outer(1:400, 1:300, "+"))$bounds$rank$complete)
})

test_that("the search has most of the time while the gap is wide, and a third once it is narrow", {
  search_share <- function(size) {
    board <- fresh_board(distance_matrix(size) * pi)
    jobs <- rank_jobs()[c("search", "covers")]
    for (turn in 1:16) {
      job <- next_job(jobs, board)
      board$spent[job] <- time_spent(board, job) + turn_seconds(jobs, job, board)
    }
    board$spent[["search"]] / sum(board$spent)
  }
  expect_gt(search_share(60), 0.85)
  expect_equal(search_share(4), 1 / 3, tolerance = 0.3)
})

test_that("at the end of the time, proving the fit comes before the search", {
  board <- fresh_board(distance_matrix(9), time_limit = 1000)
  board$finished <- names(bound_methods())
  adopt_fit(board$descent, exact_nmf(distance_matrix(9), 8, seed = 1, threads = 1))
  expect_identical(next_job(rank_jobs(), board), "search")
  board$started <- board$started - 900
  expect_identical(next_job(rank_jobs(), board), "existence")
})

test_that("a later turn of a bound never lowers it", {
  board <- fresh_board(matrix(1, 3, 3) + diag(3), ranked = FALSE)
  claim_bound(board, "fooling", 2, "an earlier turn")
  give_turn(board, "fooling")
  expect_identical(board$bounds$fooling$reason, "an earlier turn")
})

test_that("a finder that is wrong raises no bound, and one with no witness is not proved", {
  board <- fresh_board(distance_matrix(6))
  wrong <- list(kind = "fooling", entries = cbind(1:6, c(2:6, 1)))
  propose_bound(board, "fooling", new_bound(6, "it seems so", wrong))
  expect_identical(best_lower(board), 3L)
  expect_match(board$bounds$fooling$reason, "a witness for 6 was refused")
  propose_bound(board, "antichain", new_bound(5, "it seems so"))
  result <- new_rank(board, "time_limit")
  expect_identical(result[c("lower", "lower_proved")], list(lower = 5L, lower_proved = FALSE))
  expect_identical(result$proved_bounds, c(lower = 3L, upper = 6L))
  expect_match(format(result)[2], "proved to be between 3 and 6")
})

test_that("a witness that there was no time to check is checked later", {
  board <- fresh_board(distance_matrix(6))
  bound <- verify_bound(antichain_bound(board$problem, Inf), board$problem, -Inf)
  propose_bound(board, "antichain", bound)
  expect_identical(c(best_lower(board), best_lower(board, is_proved)), c(4L, 3L))
  expect_true("verify" %in% waiting_jobs(board))
  give_turn(board, "verify")
  expect_identical(best_lower(board, is_proved), 4L)
  expect_false("verify" %in% waiting_jobs(board))
})

test_that("a bound that has no witness is proved in another way, where one is within reach", {
  result <- with_replaced("least_patience_seconds", 600, bracket(polygon_matrix(7)))
  expect_identical(result$proved_bounds, c(lower = 6L, upper = 7L))
  expect_identical(best_bound(result, "lower")$method, "rectangle")
  expect_false(result$bounds$proved[result$bounds$method == "geometric"])
})

test_that("an open result names the packages that it lacks", {
  result <- with_replaced(
    "is_installed", function(packages) length(packages) == 0,
    bracket(nested_cubes(3, 9, 10), max_runs = 1, solver = "none")
  )
  expect_identical(result$lower, 4L)
  expect_match(result$notes, "self_scaled bound .* needs the package scs", all = FALSE)
  expect_match(result$notes, "package igraph", all = FALSE)
})

test_that("the progress line shows both sides as they move", {
  board <- fresh_board(distance_matrix(6), ranked = FALSE)
  shown <- character()
  board$report <- function(...) shown <<- c(shown, sprintf(...))
  work_on_board(board)
  expect_identical(shown[1], "Between 1 and 6: working on a lower bound (rank)")
  expect_true("Between 5 and 6: searching for factors" %in% shown)
  expect_true("Between 5 and 5: searching for factors" %in% shown)
})
