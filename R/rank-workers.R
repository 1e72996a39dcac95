# nonnegative_rank() on the workers of a future plan.
#
# The scheduler and the jobs stay the same, but the turn of a slow job becomes a task for a worker.
# This process does the quick work, hands out tasks, and checks what comes back: a worker is a
# finder, and is believed no more than any other.

# The first seconds are spent here, so an easy matrix never waits for a worker.
local_seconds <- 1
# A task is not worth sending for fewer seconds than this.
least_task_seconds <- 0.2
# While tasks are under way, a turn in this process lasts at most this share of the job's time so
# far, within this range of seconds.
attentive_turn_share <- 1 / 8
attentive_turn_seconds <- c(0.25, 10)
# Shares so small that a job has a turn only if no worker can be given one, and only if nothing at
# all can be done.
between_tasks_share <- 1e-50
waiting_share <- 1e-100
# A look at the workers may be slow. If it finds nothing, the next waits this many times as long.
pause_per_look <- 4
# A search that has lowered the rank reports once it has stalled for this share of its task.
report_after_share <- 1 / 8

#' Give a board a pool of workers, and a bulletin that lasts until a call ends
#' @param checkpoint Its path or `NULL`. Workers on other machines may see the folder of that file.
#' @noRd
open_rank_pool <- function(board, checkpoint, frame = parent.frame()) {
  board$pool <- new_pool("run_rank_task")
  folder <- if (is.null(checkpoint)) tempdir() else normalizePath(dirname(checkpoint))
  board$bulletin <- tempfile(".exactnmf-bounds-", folder)
  board$sent <- board$next_look <- 0
  board$observers <- c(board$observers, post_bounds)
  removal <- bquote(post_bulletin(.(board$bulletin), NULL))
  do.call(on.exit, list(removal, add = TRUE), envir = frame)
}

#' Post the bounds, and the number of the split that each finder is at
#' @noRd
post_bounds <- function(board) {
  splits <- vapply(board$states, function(state) sum(state$split$number), 0)
  post_bulletin(board$bulletin, c(lower = best_lower(board), upper = board$descent$upper, splits))
}

has_live_pool <- function(board) {
  !is.null(board$pool) && keep_pool_alive(board$pool)
}

#' The same jobs, with those of the search and the lower bounds done by workers
#' @noRd
distributed_jobs <- function(jobs) {
  records <- bound_methods()
  remote <- intersect(c("search", names(records)), names(jobs))
  jobs[remote] <- Map(remote_job, remote, jobs[remote], records[remote])
  c(list(receive = receive_job), jobs, list(wait = wait_job))
}

#' A job whose turns go to workers where they can
#' @param record Its record among the lower bounds, or `NULL` for the search.
#' @noRd
remote_job <- function(name, job, record) {
  place <- function(board) turn_place(board, name, job$share(board), record)
  list(
    share = function(board) {
      switch(place(board), nowhere = 0, between = between_tasks_share, job$share(board))
    },
    turn = function(board, spent) {
      seconds <- job$turn(board, spent)
      if (name == "search") seconds / board$pool$workers else seconds
    },
    step = function(board, until) {
      if (place(board) == "worker") {
        send_turn(board, name, record, until - core_clock())
      } else {
        seconds <- clamp(attentive_turn_share * time_spent(board, name), attentive_turn_seconds)
        job$step(board, min(until, if (length(board$pool$jobs) > 0) core_clock() + seconds))
      }
    }
  )
}

#' Where a job can have its next turn
#' @return `"here"`; on a `"worker"`; `"nowhere"` for now; or here `"between"` tasks, for a finder
#'   that has yet to split its work.
#' @noRd
turn_place <- function(board, name, share, record) {
  is_early <- core_clock() < board$started + local_seconds
  if (any(share %in% c(0, Inf), is_early) || !has_live_pool(board)) {
    return("here")
  }
  if (!is.null(record$tasks) && !record$tasks$is_split(board$states[[name]])) {
    return("between")
  }
  is_ready <- all(
    has_free_worker(board$pool), has_next_task(board, name, record),
    seconds_before(board$pool, board$deadline) > least_task_seconds
  )
  if (is_ready) "worker" else if (length(board$pool$jobs) > 0) "nowhere" else "here"
}

#' The search has any number of tasks, and a finder that is not split has one at a time
#' @noRd
has_next_task <- function(board, name, record) {
  if (is.null(record$tasks)) {
    name == "search" || !name %in% vapply(board$pool$jobs, function(job) job$task$job, "")
  } else {
    !is.null(record$tasks$issue(board$states[[name]], board$pool$workers, peek = TRUE))
  }
}

#' Send the turn of a job to a worker, and charge the job for its seconds
#' @noRd
send_turn <- function(board, name, record, seconds) {
  pool <- board$pool
  end <- if (name == "search") search_deadline(board) else board$deadline
  seconds <- clamp(seconds, c(task_seconds_for(pool$overheads), longest_task_seconds))
  seconds <- max(min(seconds, seconds_before(pool, end)), least_task_seconds)
  board$sent <- board$sent + 1
  work <- if (is.null(record)) {
    request <- replace(board$request, "seed", (board$descent$request$seed + board$sent) %% 2^31)
    list(request = request, fit = board$descent$fit[c("W", "H")], lower = best_lower(board))
  } else if (is.null(record$tasks)) {
    goal <- bound_goal(board, name, record)
    goal[setdiff(names(goal), c("propose", "state"))]
  } else {
    record$tasks$issue(board$states[[name]], pool$workers)
  }
  task <- list(
    job = name, work = work, seconds = seconds, bulletin = board$bulletin, x = board$problem$x,
    matrix = matrix_arguments(board$problem$exact)
  )
  post_bounds(board)
  board$spent[name] <- time_spent(board, name) + seconds
  report_job(board, sprintf("%d tasks under way", length(pool$jobs) + 1))
  if (!send_task(pool, task)) {
    enter_turn(board, task, NULL)
  }
}

receive_job <- list(
  share = function(board) {
    began <- core_clock()
    if (is.null(board$ended) && began >= board$next_look) {
      board$ended <- await_task(board$pool, until = 0)
      pause <- if (is.null(board$ended)) pause_per_look * (core_clock() - began) else 0
      board$next_look <- core_clock() + pause
    }
    if (is.null(board$ended)) 0 else Inf
  },
  step = function(board, until) {
    ended <- board$ended
    board$ended <- NULL
    enter_turn(board, ended$task, ended$result)
  }
)

# This job waits for a task that could still change the answer.
wait_job <- list(
  share = function(board) {
    is_open <- best_lower(board, is_proved) < board$descent$upper || !upper_is_proved(board)
    is_wanted <- function(job) rank_jobs()[[job$task$job]]$share(board) > 0
    if (is_open && !is.null(Find(is_wanted, board$pool$jobs))) waiting_share else 0
  },
  turn = function(board, spent) task_seconds_for(board$pool$overheads) / 2,
  step = function(board, until) board$ended <- await_task(board$pool, until)
)

#' Take in the result of a task
#' @param result A list from `run_rank_task()`, or `NULL` if the task failed.
#' @noRd
enter_turn <- function(board, task, result) {
  name <- task$job
  record <- bound_methods()[[name]]
  board$spent[name] <- time_spent(board, name) - task$seconds + (result$seconds %||% task$seconds)
  found <- result$found
  if (!is.null(record$tasks)) {
    record$tasks$enter(board$states[[name]], task$work, found)
    post_bounds(board)
  } else if (!is.null(found) && name == "search") {
    take_start_fit(board, found, "a worker")
    board$descent$exhausted <- found$exhausted && ncol(found$W) == board$descent$upper
  } else if (!is.null(found)) {
    board$turns[name] <- task$work$turns + 1
    found[c("proof", "obstacle")] <- NULL
    take_found_bound(board, name, propose_bound(board, name, found), task$work)
  }
}

#' On a worker: do one task
#' @return A list of what was `found`, and the `seconds` that it took.
#' @noRd
run_rank_task <- function(task) {
  started <- core_clock()
  problem <- new_problem(do.call(new_exact_matrix, task$matrix), task$x)
  deadline <- started + task$seconds
  record <- bound_methods()[[task$job]]
  work <- task$work
  found <- if (is.null(record)) {
    search_on_worker(problem, task, deadline)
  } else if (is.null(record$tasks)) {
    work[c("deadline", "end")] <- deadline
    is_reached <- function(posted) posted$lower >= work$target && !work$seeks_witness
    while_useful(task$bulletin, is_reached, find_bound(record, problem, work))
  } else {
    is_over <- function(posted) posted[[task$job]] != work$part
    while_useful(task$bulletin, is_over, record$tasks$run(problem, work, deadline))
  }
  list(found = found, seconds = core_clock() - started)
}

#' Search from the best fit with a seed of its own, until another search gets further
#' @noRd
search_on_worker <- function(problem, task, deadline) {
  work <- task$work
  request <- replace(work$request, "instruction_set", resolve_instruction_set(NULL))
  descent <- new_descent(problem, request)
  rank <- ncol(work$fit$W)
  if (rank < descent$upper) {
    adopt_fit(descent, closed_form_fit(problem, request, work$fit$W, work$fit$H))
  }
  is_beaten <- function(posted) posted$upper < descent$upper || posted$lower >= descent$upper
  while_useful(task$bulletin, is_beaten, {
    while (can_descend(descent, work$lower) && !is_late(deadline)) {
      descend(descent, work$lower, core_clock() + bulletin_seconds, deadline)
      if (descent$upper < rank) {
        deadline <- min(deadline, descent$found_at + report_after_share * task$seconds)
      }
    }
  })
  c(descent$fit[c("W", "H")], exhausted = descent$exhausted || !is.null(descent$refusal))
}
