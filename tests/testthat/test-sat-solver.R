test_that("each solver refutes and finds covers", {
  skip_without_fast_solver()
  for (solver in Filter(solver_available, names(sat_solvers))) {
    bound <- lower_bound(polygon_matrix(6), "rectangle", solver = solver)
    expect_identical(bound$value, 5L)
    expect_true(bound$complete)
    expect_match(bound$reason, sat_solvers[[solver]], fixed = TRUE)
  }
  expect_length(solver_leftovers(), 0)
})

test_that("a solver leaves the random stream alone", {
  skip_without_fast_solver()
  after <- with_seed(1, {
    lower_bound(polygon_matrix(6), "rectangle", solver = as.vector(resolve_solver("auto")))
    stats::runif(1)
  })
  expect_identical(after, with_seed(1, stats::runif(1)))
})

test_that("a solver that fails, or contradicts itself, proves nothing", {
  for (script in c("exit 1", "exit 20", "echo 's UNSATISFIABLE'", "kill -KILL $$")) {
    local_fake_solver(script)
    bound <- lower_bound(polygon_matrix(9), "rectangle", solver = "cadical")
    expect_identical(bound$value, 5L)
    expect_false(bound$complete)
    expect_match(bound$reason, "no answer")
  }
})

test_that("a solver is ended at the time limit", {
  folder <- local_fake_solver(c('echo $$ > "$(dirname "$0")/pid"', "exec sleep 600"), "kissat")
  bound <- lower_bound(polygon_matrix(9), "rectangle", time_limit = 1, solver = "kissat")
  expect_identical(bound$value, 5L)
  expect_false(bound$complete)
  expect_length(solver_leftovers(), 0)
  skip_if_not(file.exists(file.path(folder, "pid")), "the solver had no time to start")
  expect_false(tools::pskill(as.integer(readLines(file.path(folder, "pid"))), 0L))
})

test_that("an interrupt ends the solver and keeps what is known", {
  skip_on_cran()
  local_fake_solver(c("sleep 0.3", "kill -INT $PPID", "exec sleep 600"))
  local_first_interrupt()
  bound <- lower_bound(polygon_matrix(9), "rectangle", solver = "cadical")
  expect_identical(bound$value, 5L)
  expect_match(bound$reason, "left undecided")
  local_first_interrupt()
  result <- nonnegative_rank(ring_of_pairs(), seed = 1, threads = 1, solver = "cadical")
  expect_identical(result$status, "interrupted")
  expect_identical(result$lower, 12L)
  expect_true(result$factorization$exact)
  expect_length(solver_leftovers(), 0)
})

test_that("a solver that is not there is named", {
  skip_if_not_installed("processx")
  skip_if(solver_available("kissat"))
  expect_error(
    lower_bound(diag(2), "refined", solver = "kissat"), "PATH",
    class = "exactnmf_error_solver"
  )
})

test_that("a paused solver does not outlive an R that is killed", {
  skip_on_cran()
  skip_if_not_installed("ps")
  skip_if_not(file.exists(system.file("Meta", package = "exactnmf")), "not an installed package")
  local_fake_solver("exec sleep 600")
  script <- paste(
    "job <- exactnmf:::start_solver(list(clauses = list(cbind(1L)), variables = 1L),",
    "'cadical', Inf); Sys.sleep(0.5); paused <- exactnmf:::pause_solver(job, TRUE);",
    "writeLines(format(job$process$get_pid())); Sys.sleep(600)"
  )
  other_r <- processx::process$new(
    file.path(R.home("bin"), "Rscript"), c("-e", script),
    stdout = "|", env = c(
      "current",
      R_LIBS = paste(.libPaths(), collapse = ":"), TMPDIR = withr::local_tempdir()
    )
  )
  other_r$poll_io(60000)
  solver <- ps::ps_handle(as.integer(other_r$read_output_lines()))
  status <- function() tryCatch(ps::ps_status(solver), error = function(error) "zombie")
  reaches <- function(wanted) {
    deadline <- core_clock() + 30
    while (status() != wanted && core_clock() < deadline) Sys.sleep(0.02)
    status() == wanted
  }
  expect_true(reaches("stopped"))
  tools::pskill(other_r$get_pid(), tools::SIGKILL)
  expect_true(reaches("zombie"))
})

test_that("the search in the core needs no program, under either of its names", {
  expect_identical(resolve_solver("boolnet"), "core")
  expect_identical(resolve_solver("core"), "core")
  skip_if_not_installed("withr")
  withr::local_envvar(PATH = tempfile())
  expect_identical(suppressWarnings(resolve_solver("auto")), "core")
})

solver_answer <- function(deadline, wanted = integer()) {
  job <- start_solver(list(clauses = list(cbind(1L)), variables = 1L), "cadical", deadline, wanted)
  on.exit(stop_solver(job))
  await_solver(job, Inf)
}

test_that("a solver that fails is not said to have run out of time", {
  local_fake_solver(c("echo 'c a log'", "echo 'invalid option {-t}' >&2", "echo", "exit 1"))
  failure <- "CaDiCaL failed and gave no answer (exit status 1; invalid option {-t})"
  expect_identical(solver_answer(Inf), list(satisfiable = NA, failure = failure))
  expect_warning(
    write_dimacs(diag(2), tempfile(), 1, proof = tempfile(), solver = "cadical"),
    "CaDiCaL failed.*[{]-t[}]"
  )
  local_fake_solver("kill -KILL $$")
  expect_match(solver_answer(Inf)$failure, "(signal 9)", fixed = TRUE)
})

test_that("a solver that ends itself past the deadline has not failed", {
  local_fake_solver("echo 'c UNKNOWN'")
  expect_identical(solver_answer(core_clock() - 1), list(satisfiable = NA, failure = NULL))
  expect_match(solver_answer(Inf)$failure, "(exit status 0)", fixed = TRUE)
})

test_that("the option for a time limit is given on Unix alone", {
  expect_identical(time_limit_option("cadical", 99997, "unix"), c("-t", "100000"))
  expect_identical(time_limit_option("kissat", -1, "unix"), "--time=3")
  expect_null(time_limit_option("cadical", 10, "windows"))
})

test_that("a variable with a round number keeps its value", {
  local_fake_solver(c("echo 's SATISFIABLE'", "echo 'v -1 2 100000 0'", "exit 10"))
  expect_identical(solver_answer(Inf, c(1, 2, 1e5))$true, c(2, 1e5))
})
