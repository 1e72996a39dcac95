# Searches one size in pieces of so many steps, as workers would, and loses every seventh task.
searched_in_pieces <- function(x, method, size, steps) {
  goal <- covers_goal(x, size, methods = method)
  state <- goal$state
  start_search(state, Inf)
  split_search(state)
  run <- run_cover_search
  briefly <- function(search, deadline) run(search, deadline, steps)
  tasks <- 0
  while (!is.null(state$split) && tasks < 1000) {
    tasks <- tasks + 1
    task <- unserialize(serialize(issue_cases(state, workers = 3), NULL))
    results <- with_replaced("run_cover_search", briefly, search_cases(goal$problem, task, 1e300))
    enter_cases(state, task, if (tasks %% 7 != 0) results)
  }
  list(bound = goal$proposed[[method]], tasks = tasks)
}

test_that("the pieces of a search make a tree that the verifier accepts", {
  cases <- with_seed(1, list(
    list(shuffled(distance_matrix(8)), "refined", 5L),
    list(shuffled(correlation_matrix(3)), "rank_cover", 7L),
    list(shuffled(polygon_matrix(11)), "rectangle", 6L)
  ))
  for (case in cases) {
    found <- searched_in_pieces(case[[1]], case[[2]], case[[3]], 2e5)
    expect_identical(found$bound$proof$value, case[[3]] + 1L)
    expect_gt(found$tasks, 1)
  }
})

test_that("a cover in any piece ends the search, and raises no bound", {
  found <- searched_in_pieces(polygon_matrix(11), "rectangle", 7L, 2e5)
  expect_identical(found$bound[c("value", "complete")], list(value = NA_integer_, complete = TRUE))
})
