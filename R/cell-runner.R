# Runs the cells of an experiment: in this process, or on the workers of the user's future plan.

progress_steps <- 1000

#' Run cells until their rules stop them
#' @param seed Whole number, from `experiment_seed()`, that the cells were made from.
#' @param threads `NULL` or a whole number, as the user gave it.
#' @return A data frame with a row for each cell: the fields of `empty_tally()`, and `finished`,
#'   which is `FALSE` only after an interrupt.
#' @noRd
run_cells <- function(cells, seed, checkpoint = NULL, threads = NULL, progress = FALSE,
                      call = rlang::caller_env()) {
  progress <- check_flag(progress, "progress", call)
  on_workers <- has_workers()
  # A worker does not know how many others share its machine, so by default it takes one thread.
  threads <- resolve_threads(if (on_workers && is.null(threads)) 1 else threads, call)
  store <- open_checkpoint(checkpoint, cells, seed, call)
  schedule <- new_schedule(cells, store$tallies)
  report <- progress_reporter(progress, rlang::current_env())
  issue <- function(duration) if (!step_is_interrupted()) issue_task(schedule, duration, threads)
  enter <- function(task, result) {
    suspendInterrupts({
      enter_batches(schedule, task, result$batches)
      store$save(schedule$tallies)
    })
    report(schedule_progress(schedule))
  }
  step <- run_step(
    if (on_workers) run_on_workers(issue, enter, checkpoint, call) else run_here(issue, enter)
  )
  if (all(schedule$finished)) {
    accept_interrupt(step$interrupted)
  } else {
    warn_interrupted(c(
      "Interrupted with {sum(schedule$finished)} of {length(cells)} cell{?s} finished.",
      i = resume_advice(checkpoint)
    ))
  }
  tallies <- t(vapply(schedule$tallies, identity, empty_tally()))
  data.frame(tallies, finished = schedule$finished, row.names = NULL)
}

#' Run tasks in this process until none is left, or the user interrupts
#' @param issue Function of the seconds that a task should take. It returns a task or `NULL`.
#' @param enter Function of a task and its result.
#' @noRd
run_here <- function(issue, enter) {
  while (!is.null(task <- issue(shortest_task_seconds))) {
    result <- run_task(task)
    enter(task, result)
  }
}

#' Keep the workers busy until no task is left
#'
#' After a failure no task is started, but those under way are waited for and kept.
#' @inheritParams run_here
#' @noRd
run_on_workers <- function(issue, enter, checkpoint, call) {
  pool <- new_pool("run_task")
  repeat {
    task <- if (is.null(pool$failure) && has_free_worker(pool)) {
      issue(task_seconds_for(pool$overheads))
    }
    if (!is.null(task)) {
      send_task(pool, task)
      next
    }
    ended <- await_task(pool)
    if (!is.null(ended$result)) {
      enter(ended$task, ended$result)
    }
    if (is.null(ended) || isTRUE(ended$result$interrupted)) {
      break
    }
  }
  if (!is.null(pool$failure)) {
    abort_worker(pool$failure, checkpoint, call)
  }
}

#' Report a worker that failed or was lost
#' @param failure The error that future gave.
#' @noRd
abort_worker <- function(failure, checkpoint, call) {
  abort_exactnmf(
    c(
      "A worker failed or was lost.",
      x = "{conditionMessage(failure)}",
      i = "Check that each worker has {.pkg exactnmf} {getNamespaceVersion('exactnmf')}, then set
           the {.fn future::plan} again.",
      i = resume_advice(checkpoint)
    ),
    "worker", call
  )
}

#' Make the function that reports progress, to progressr's listeners and to a bar of our own
#' @param bar Whether to draw the bar.
#' @param frame Environment whose exit ends the report.
#' @return A function of the share of the work that is done.
#' @noRd
progress_reporter <- function(bar, frame) {
  steps <- progress_steps
  shown <- 0
  # A user who has set handlers of progressr has loaded it, so it is never loaded here.
  signal <- if (isNamespaceLoaded("progressr")) progressr::progressor(steps, envir = frame)
  id <- if (bar) cli::cli_progress_bar("Running cells", total = steps, .envir = frame)
  function(share) {
    amount <- floor(share * steps) - shown
    if (amount > 0) {
      shown <<- shown + amount
      if (!is.null(signal)) signal(amount = amount)
      if (!is.null(id)) cli::cli_progress_update(amount, id = id, .envir = frame)
    }
  }
}

#' Say how to go on after work was cut short
#' @return A string in cli's markup, which names `checkpoint`.
#' @noRd
resume_advice <- function(checkpoint) {
  if (is.null(checkpoint)) {
    "Give a {.arg checkpoint} to be able to go on from where the work stops."
  } else {
    "The work so far is in {.file {checkpoint}}. The same call goes on from there."
  }
}
