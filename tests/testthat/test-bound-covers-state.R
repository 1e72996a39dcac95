# The values that the methods reach, each of which must be proved.
refuted_values <- function(goal) {
  refute_covers(goal$problem, goal)
  bounds <- mget(intersect(cover_methods, names(goal$proposed)), goal$proposed)
  values <- vapply(bounds, `[[`, 0L, "value")
  expect_identical(vapply(bounds, is_proved, NA), !is.na(values))
  values
}

test_that("each size is credited to the weakest method that refutes it", {
  goal <- covers_goal(polygon_matrix(9), 5L, target = 7)
  expect_identical(refuted_values(goal)[1:2], c(rectangle = 6L, refined = 7L))
  expect_identical(open_methods(goal$state), c("refined", "rank_cover"))

  goal <- covers_goal(ring_of_pairs(), 12L)
  expect_identical(refuted_values(goal), c(rectangle = NA, refined = NA, rank_cover = 14L))
  expect_true(all(unlist(eapply(goal$proposed, `[[`, "complete"))))
  expect_length(open_methods(goal$state), 0)
})

test_that("a bound from elsewhere ends the work on a smaller size", {
  state <- covers_goal(polygon_matrix(9), 5L)$state
  start_search(state, Inf)
  move_to_size(state, 5)
  expect_false(is.null(state$search))
  move_to_size(state, 7)
  expect_null(state$search)
})

test_that("a size that is hard for plain covers goes to a stronger method, if there is one", {
  hard <- list(
    answer = "undecided", steps = 2 * hard_size_steps, submatrices = 0, covers_ruled_out = 0
  )
  for (methods in list(cover_methods, "rectangle")) {
    state <- covers_goal(polygon_matrix(9), 5L, methods = methods)$state
    start_search(state, Inf)
    take_search_answer(state, replace(hard, "steps", 1))
    expect_identical(open_methods(state), methods)
    take_search_answer(state, hard)
    expect_identical(open_methods(state), if (length(methods) > 1) methods[-1] else methods)
    take_search_answer(state, replace(hard, "answer", "out_of_room"))
    expect_length(open_methods(state), 0)
    expect_identical(state$size, 5L)
  }
})

test_that("a SAT solver that was named goes first, and its proof is checked", {
  skip_if_not(solver_available("cadical"))
  goal <- covers_goal(correlation_matrix(3), 7L, "cadical")
  expect_identical(refuted_values(goal), c(rectangle = NA, refined = NA, rank_cover = 8L))
  goal <- covers_goal(distance_matrix(7), 4L, "cadical", "refined")
  expect_identical(refuted_values(goal), c(refined = 6L))
  expect_identical(goal$proposed$refined$witness$kind, "sat")
})

test_that("a solver that says no without a proof raises no bound", {
  local_fake_solver(c('for last; do :; done; echo 0 > "$last"', "echo s UNSATISFIABLE", "exit 20"))
  goal <- covers_goal(distance_matrix(6), 5L, "cadical", "refined")
  expect_identical(refuted_values(goal), c(refined = NA_integer_))
  expect_match(goal$proposed$refined$reason, "a witness for 6 was refused")
})

test_that("too many rectangles end the search, but a short turn does not", {
  state <- covers_goal(1 - diag(22), 7L)$state
  expect_false(start_search(state, core_clock()))
  expect_identical(open_methods(state), cover_methods)
  expect_false(start_search(state, Inf))
  expect_length(open_methods(state), 0)
  expect_match(state$notes$rectangle$text, "too large")
})

test_that("without a solver there is nothing to do", {
  goal <- covers_goal(polygon_matrix(9), 5L, NULL)
  expect_identical(refuted_values(goal), c(rectangle = NA_integer_))
})

test_that("on a hard size the two provers alternate, and the solver is paused between its turns", {
  skip_if_not_installed("ps")
  local_fake_solver("exec sleep 600")
  goal <- covers_goal(polygon_matrix(9), 6L, structure("cadical", automatic = TRUE))
  state <- goal$state
  withr::defer(end_provers(state))
  state$search_steps <- 2 * hard_size_steps
  take_prover_turn(state, goal)
  expect_null(state$search)
  solver <- ps::ps_handle(state$job$process$get_pid())
  deadline <- core_clock() + 30
  while (ps::ps_status(solver) != "stopped" && core_clock() < deadline) Sys.sleep(0.02)
  expect_identical(ps::ps_status(solver), "stopped")
  # The search finds a plain cover, so the solver's formula is of no more use.
  take_prover_turn(state, goal)
  expect_null(state$job)
  expect_identical(state$methods$solver, "refined")
})

test_that("a named solver that cannot take a formula leaves only the ranks to the search", {
  goal <- covers_goal(1 - diag(400), 11L, "cadical")
  expect_identical(open_methods(goal$state), "rectangle")
  refuted_values(goal)
  expect_match(goal$proposed$rectangle$reason, "the formula would be too large")
  expect_identical(covers_goal(diag(3), 1L, "cadical")$state$methods$search, "rank_cover")
})

test_that("weights are tried again after a turn that was too short, and never on a large matrix", {
  goal <- covers_goal(correlation_matrix(4), 1L)
  weigh_entries(goal$state, 16, replace(goal, "deadline", -Inf))
  expect_false(goal$state$is_weighed)
  weigh_entries(goal$state, 16, goal)
  expect_identical(list(goal$state$is_weighed, goal$state$size), list(TRUE, 12L))
  expect_identical(goal$proposed$rectangle$proof$witness$kind, "weights")
  for (goal in list(covers_goal(polygon_matrix(9), 5L), covers_goal(1 - diag(400), 1L))) {
    weigh_entries(goal$state, 9, goal)
    expect_true(goal$state$is_weighed)
    expect_null(goal$proposed$rectangle)
  }
})
