# Runs the cells of an experiment: in this process, or on the workers of the user's future plan.

# The range of the seconds of work in a task. If R is killed, each worker loses at most one task.
shortest_task_seconds <- 2
longest_task_seconds <- 600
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
