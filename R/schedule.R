# The scheduler, which shares the time of one call among jobs that take turns.
#
# The jobs of a call work on one environment, the `board`, which holds all their state. A job is a
# list of functions of that board:
#
# * `share(board)`: 0 if the job has nothing to do now, `Inf` if it is due at once, and otherwise
#   its weight among the jobs.
# * `step(board, until)`: work until about that time on `core_clock()`, and leave what was reached
#   on the board.
# * `turn(board, spent)`, which may be left out: the seconds of its next turn, given those that it
#   has had so far.
#
# The next turn goes to the job whose time is least for its share. Turns grow with that time, so an
# easy matrix is settled at once and little is lost on a hard one.

# The seconds of the shortest turn.
first_turn <- 0.1

#' Give jobs their turns until none has a share, time runs out, or the user interrupts
#' @param jobs Named list of jobs. Of those that are due at once, the first goes first.
#' @param board Environment. Its `spent` keeps the seconds that each job has had, by name.
#' @param deadline Number on `core_clock()`.
#' @return `"exhausted"`, `"time_limit"` or `"interrupted"`.
#' @noRd
run_jobs <- function(jobs, board, deadline) {
  step <- run_step(take_turns(jobs, board, deadline))
  if (step$interrupted) "interrupted" else step$value
}

#' The loop of `run_jobs()`. The first job has its turn however short the time.
#' @noRd
take_turns <- function(jobs, board, deadline) {
  repeat {
    name <- next_job(jobs, board)
    if (is.null(name)) {
      return("exhausted")
    }
    started <- core_clock()
    jobs[[name]]$step(board, min(started + turn_seconds(jobs, name, board), deadline))
    board$spent[name] <- time_spent(board, name) + core_clock() - started
    if (is_late(deadline)) {
      return("time_limit")
    }
  }
}

#' The name of the job that has the next turn, or `NULL` if none has a share
#' @noRd
next_job <- function(jobs, board) {
  shares <- numeric()
  for (name in names(jobs)) {
    shares[name] <- jobs[[name]]$share(board)
    if (shares[name] == Inf) {
      return(name)
    }
  }
  waiting <- names(which(shares > 0))
  after_turn <- function(name) time_spent(board, name) + turn_seconds(jobs, name, board)
  if (length(waiting) > 0) waiting[which.min(vapply(waiting, after_turn, 0) / shares[waiting])]
}

#' The seconds that a job has had so far
#' @noRd
time_spent <- function(board, name) {
  sum(board$spent[name], na.rm = TRUE)
}

#' The length of a job's next turn. Unless the job says otherwise, it is half of its time so far.
#' @noRd
turn_seconds <- function(jobs, name, board) {
  spent <- time_spent(board, name)
  turn <- jobs[[name]]$turn
  max(first_turn, if (is.null(turn)) spent / 2 else turn(board, spent))
}

#' The time at which a share of what is left will have passed
#' @param deadline Number on `core_clock()`.
#' @param share Number above 0, up to 1.
#' @noRd
share_of_time <- function(deadline, share) {
  now <- core_clock()
  now + share * (deadline - now)
}

#' A function that shows which stage a long call has reached, given the arguments of `sprintf()`
#' @param progress Whether to show anything.
#' @param frame Environment whose end removes the line.
#' @noRd
stage_reporter <- function(progress, frame) {
  if (!progress) {
    return(function(...) NULL)
  }
  start <- core_clock()
  bar <- cli::cli_progress_bar(format = "{cli::pb_status} ({cli::pb_elapsed})", .envir = frame)
  function(...) {
    cli::cli_progress_update(status = sprintf(...), id = bar, force = core_clock() > start + 0.3)
  }
}
