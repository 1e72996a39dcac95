skip_on_os("windows")

# Evaluates `code`, and presses Ctrl-C for real when the function `name` is first called.
pressing_ctrl_c <- function(name, code) {
  original <- environment(exact_nmf)[[name]]
  pressed <- FALSE
  with_replaced(name, function(...) {
    if (!pressed) tools::pskill(Sys.getpid(), tools::SIGINT)
    pressed <<- TRUE
    original(...)
  }, code)
}

test_that("Ctrl-C in any job ends the call with the bounds reached", {
  x <- with_seed(1, shuffle_matrix(distance_matrix(40)))
  for (name in c("core_least_rank", "core_fractional_cover", "widest_antichain")) {
    local_first_interrupt()
    result <- pressing_ctrl_c(name, bracket(x, time_limit = 600, max_runs = Inf))
    expect_identical(result$status, "interrupted")
    expect_gte(result$proved_bounds[["lower"]], 3)
  }
})

test_that("Ctrl-C is not lost in the solver of the self-scaled bound", {
  skip_if_not_installed("scs")
  local_first_interrupt()
  original <- holding_interrupts
  press_within <- function(code) {
    original({
      tools::pskill(Sys.getpid(), tools::SIGINT)
      code
    })
  }
  x <- outer(1:20, 1:20, "-")^2 + 1
  bound <- with_replaced("holding_interrupts", press_within, lower_bound(x, "self_scaled", 600))
  expect_identical(bound[c("value", "complete")], list(value = 1L, complete = FALSE))
})

test_that("Ctrl-C in the core keeps what a single bound has reached", {
  local_first_interrupt()
  x <- with_seed(1, matrix(stats::runif(3600) < 0.6, 60))
  bound <- pressing_ctrl_c("core_fooling_set", lower_bound(x, "fooling", time_limit = 600))
  expect_false(bound$complete)
  expect_gt(bound$value, 1)
})

test_that("a second Ctrl-C goes on to R, and so ends a loop", {
  local_first_interrupt()
  calls <- 0
  ending <- with_replaced("second_interrupt_seconds", 600, tryCatch(
    for (calls in 1:5) {
      pressing_ctrl_c("widest_antichain", bracket(distance_matrix(40), time_limit = 600))
    },
    interrupt = function(condition) "ended"
  ))
  expect_identical(list(ending, calls), list("ended", 2L))
})
