# R_LIBS=.library Rscript scripts/kill-test.R [TIMES]
#
# Kills the caller of nonnegative_rank(), and then one of its workers, at a random moment, TIMES
# times each (20 by default). No checkpoint may be damaged, and no saved bound may be lost.

library(exactnmf)
times <- as.integer(c(commandArgs(trailingOnly = TRUE), 20)[1])
set.seed(1)
x <- generic_polygon_matrix(50, seed = 1)
folder <- tempfile()
dir.create(folder)

# The bounds that a checkpoint holds. Reading a damaged one is an error.
saved_bounds <- function(path) {
  copy <- tempfile()
  file.copy(path, copy)
  result <- nonnegative_rank(x, time_limit = 0, threads = 1, checkpoint = copy)
  c(result$lower, -result$upper)
}

# Starts a call in another process, and returns once it has a checkpoint.
start_call <- function(path, seconds, distribute) {
  work <- function(x, path, seconds, distribute) {
    if (distribute) future::plan(future::multisession, workers = 2)
    file.create(paste0(path, ".started"))
    exactnmf::nonnegative_rank(x, seconds, threads = 1, checkpoint = path, distribute = distribute)
  }
  unlink(paste0(path, ".started"))
  process <- callr::r_bg(work, list(x, path, seconds, distribute), cleanup_tree = TRUE)
  while (!all(file.exists(paste0(path, c("", ".started"))))) Sys.sleep(0.01)
  process
}

kill_caller <- function(path) {
  process <- start_call(path, 60, distribute = FALSE)
  Sys.sleep(stats::runif(1, 0, 1))
  before <- saved_bounds(path)
  process$kill()
  all(saved_bounds(path) >= before)
}

kill_worker <- function(path) {
  process <- start_call(path, 5, distribute = TRUE)
  on.exit(process$kill_tree())
  Sys.sleep(stats::runif(1, 1, 3))
  before <- saved_bounds(path)
  # The workers are started through a shell, so they are found by the mark of their caller's tree.
  mark <- grep("^PROCESSX_", names(ps::ps_environ(process$as_ps_handle())), value = TRUE)
  is_worker <- function(one) any(grepl("workRSOCK", ps::ps_cmdline(one), fixed = TRUE))
  workers <- Filter(is_worker, ps::ps_find_tree(utils::tail(mark, 1)))
  ps::ps_kill(workers[[sample(length(workers), 1)]])
  process$wait()
  result <- process$get_result()
  after <- saved_bounds(path)
  all(after >= before, after == c(result$lower, -result$upper)) && !any(grepl("fail", result$notes))
}

# Each checkpoint is used four times, so that most calls still have bounds to improve.
survived <- vapply(list(caller = kill_caller, worker = kill_worker), function(kill) {
  paths <- tempfile(rep("", ceiling(times / 4)), folder)
  sum(vapply(rep(paths, each = 4)[seq_len(times)], kill, NA))
}, 0)
writeLines(sprintf("Killed the %s %d times: %d lost nothing.", names(survived), times, survived))
quit(status = if (all(survived == times)) 0L else 1L)
