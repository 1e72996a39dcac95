skip_if_not_installed("future")

test_that("`distribute` needs a plan with workers", {
  expect_error(bracket(diag(2), distribute = TRUE), "plan", class = "exactnmf_error_worker")
  expect_error(exact_nmf(diag(2), 2, distribute = NA), class = "exactnmf_error_argument")
})

test_that("a task ends when the bulletin makes it useless, or is removed", {
  path <- withr::local_tempfile()
  ends <- function() while_useful(path, function(posted) posted$upper < 8, is_late(Inf))
  post_bulletin(path, c(upper = 8))
  expect_false(ends())
  post_bulletin(path, c(upper = 7))
  expect_true(ends())
  post_bulletin(path, NULL)
  expect_true(ends())
  # A worker that cannot see the folder knows nothing, and goes on.
  path <- file.path(path, "elsewhere")
  expect_false(ends())
  expect_false(is_late(Inf))
})

skip_on_cran()

test_that("workers find both halves, and a lost one costs only its task", {
  cluster <- local_cluster_plan()
  parallel::clusterEvalQ(cluster, local({
    run <- asNamespace("exactnmf")$run_rank_task
    seen <- new.env()
    options(seen_jobs = seen)
    watched <- function(task) {
      seen[[task$job]] <- TRUE
      if (isTRUE(getOption("doomed"))) quit("no")
      run(task)
    }
    utils::assignInNamespace("run_rank_task", watched, "exactnmf")
  }))
  distributed <- function(x) {
    with_replaced("local_seconds", 0, with_replaced("hard_size_steps", 0, with_replaced(
      "search_turn_steps", 1e4, bracket(x, time_limit = 120, solver = "core", distribute = TRUE)
    )))
  }
  expect_identical(distributed(distance_matrix(13))$proved_bounds, c(lower = 8L, upper = 8L))
  expect_true(distributed(with_seed(1, shuffled(correlation_matrix(3))))$proved)
  seen <- unlist(parallel::clusterEvalQ(cluster, names(getOption("seen_jobs"))))
  expect_identical(setdiff(c("search", "shadow", "covers"), seen), character())

  x <- polygon_matrix(12)
  factors <- function(...) exact_nmf(x, 7, "ms2", time_limit = 120, seed = 3, threads = 1, ...)$W
  in_blocks <- function() {
    with_replaced("first_block_seconds", 0, with_replaced(
      "block_runs_range", c(16, 16), factors(distribute = TRUE)
    ))
  }
  expect_identical(in_blocks(), factors())

  parallel::clusterEvalQ(cluster[1], options(doomed = TRUE))
  expect_true(distributed(distance_matrix(9))$proved)
})
