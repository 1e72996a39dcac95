# Sends tasks to the workers of a future plan. Only this file uses the package future.
#
# A task is plain data. A worker gives it to a function of this package, whose result is a list with
# the `seconds` that it worked. A pool is the environment that holds the tasks under way.

# Some plans allow any number of workers. At most this many tasks are under way at once.
max_workers <- 1000
# The range of the seconds of work in a task. If R is killed, each worker loses at most one task.
shortest_task_seconds <- 2
longest_task_seconds <- 600
# A task should work this many times as long as it waits for its worker.
work_per_overhead <- 10
# The overhead is the median over this many recent tasks.
remembered_overheads <- 9
# The pause between two looks at the workers starts at this many seconds, and grows by this factor
# until there are this many looks in the time of a task.
first_pause <- 0.005
pause_growth <- 1.2
looks_per_task <- 20
# The workers are given up after this many failures for each, with no success between.
failures_per_worker <- 3

#' Whether the user has set a future plan that works outside this process
#' @noRd
has_workers <- function() {
  named <- nzchar(Sys.getenv("R_FUTURE_PLAN")) || !is.null(getOption("future.plan"))
  loaded <- isNamespaceLoaded("future") || (named && requireNamespace("future", quietly = TRUE))
  loaded && !inherits(future::plan(), "sequential")
}

#' Check the argument `distribute`
#' @noRd
check_distribute <- function(distribute, call = rlang::caller_env()) {
  if (check_flag(distribute, "distribute", call)) {
    need_package("future", "give work to other processes", call)
    if (!has_workers()) {
      abort_exactnmf(
        c(
          "{.code distribute = TRUE} needs workers, but the {.pkg future} plan has none.",
          i = "Set one first, such as {.code future::plan(future::multisession, workers = 2)}."
        ),
        "worker", call
      )
    }
  }
  distribute
}

#' A pool with no task under way
#' @param runner The name of the function that the workers call.
#' @return An environment: the `jobs` under way; the recent `overheads`; the last `failure`, and the
#'   `failures` since the last success; and whether the plan `is_broken`, so that it takes no task.
#' @noRd
new_pool <- function(runner) {
  list2env(list(
    runner = runner, workers = min(future::nbrOfWorkers(), max_workers), jobs = list(),
    overheads = numeric(), failure = NULL, failures = 0, is_broken = FALSE
  ), parent = emptyenv())
}

has_free_worker <- function(pool) {
  !pool$is_broken && length(pool$jobs) < pool$workers
}

#' Start a task on a worker, and say whether it has started
#' @noRd
send_task <- function(pool, task) {
  sent <- core_clock()
  # The worker must have this version, since another could make other runs from the same seed.
  code <- quote({
    home <- loadNamespace("exactnmf", versionCheck = list(op = "==", version = version))
    home[[runner]](task)
  })
  version <- package_version(getNamespaceVersion("exactnmf"))
  future <- tryCatch(
    future::future(
      code,
      substitute = FALSE, envir = baseenv(), seed = NULL, label = "exactnmf",
      globals = list(task = task, runner = pool$runner, version = version)
    ),
    error = identity
  )
  if (inherits(future, "error")) {
    note_failure(pool, future)
    pool$is_broken <- TRUE
  } else {
    pool$jobs <- c(pool$jobs, list(list(task = task, future = future, sent = sent)))
  }
  !pool$is_broken
}

note_failure <- function(pool, failure) {
  list2env(list(failure = failure, failures = pool$failures + 1), pool)
}

#' Wait until one of the tasks has ended, or until a time
#'
#' The pauses grow, because each look may be a query to a scheduler.
#' @return `NULL`, or a list of the `task` and its `result`, which is `NULL` if it failed.
#' @noRd
await_task <- function(pool, until = Inf) {
  pause <- first_pause
  repeat {
    for (position in seq_along(pool$jobs)) {
      job <- pool$jobs[[position]]
      result <- tryCatch(
        if (future::resolved(job$future, timeout = 0)) future::value(job$future),
        error = identity
      )
      if (!is.null(result)) {
        pool$jobs[[position]] <- NULL
        return(list(task = job$task, result = take_result(pool, job, result)))
      }
    }
    if (length(pool$jobs) == 0 || core_clock() >= until) {
      return(NULL)
    }
    Sys.sleep(min(pause, max(until - core_clock(), 0)))
    pause <- min(pause_growth * pause, task_seconds_for(pool$overheads) / looks_per_task)
  }
}

take_result <- function(pool, job, result) {
  if (inherits(result, "error")) {
    note_failure(pool, result)
    return(NULL)
  }
  overhead <- core_clock() - job$sent - result$seconds
  pool$overheads <- utils::head(c(overhead, pool$overheads), remembered_overheads)
  pool$failures <- 0
  result
}

#' Whether the workers can still be used. A broken plan is set again once its tasks have ended,
#' which replaces the workers that were lost.
#' @noRd
keep_pool_alive <- function(pool) {
  is_hopeless <- pool$failures >= failures_per_worker * pool$workers
  if (pool$is_broken && length(pool$jobs) == 0 && !is_hopeless) {
    plan <- future::plan("list")
    tryCatch(
      suppressWarnings({
        future::plan(future::sequential)
        future::plan(plan)
      }),
      error = function(failure) list2env(list(failure = failure, failures = Inf), pool)
    )
    pool$is_broken <- !is.finite(pool$failures)
  }
  pool$is_broken <- pool$is_broken || is_hopeless
  !pool$is_broken || length(pool$jobs) > 0
}

#' How many seconds of work to put in a task, so that sending it to a worker is worth the wait
#'
#' That comes to seconds on this machine, and to minutes through a scheduler's queue.
#' @param overheads The seconds that recent tasks spent on anything but their work.
#' @noRd
task_seconds_for <- function(overheads) {
  typical <- if (length(overheads) > 0L) stats::median(overheads) else 0
  min(longest_task_seconds, max(shortest_task_seconds, work_per_overhead * typical))
}

#' The seconds that a task which is sent now may work, so that its result is back by a deadline
#' @noRd
seconds_before <- function(pool, deadline) {
  longest_pause <- task_seconds_for(pool$overheads) / looks_per_task
  deadline - core_clock() - max(pool$overheads, 0) - longest_pause
}

#' What to tell the user if the workers had to be given up, or `NULL`
#' @noRd
lost_workers_note <- function(pool) {
  if (pool$is_broken && length(pool$jobs) == 0) {
    sprintf(
      paste(
        "The workers failed, so this process did the rest. Check that each has exactnmf %s. The",
        "last error was: %s"
      ),
      getNamespaceVersion("exactnmf"), conditionMessage(pool$failure)
    )
  }
}

# A worker looks at the bulletin at most once in so many seconds.
bulletin_seconds <- 0.25

#' Tell the workers how the work stands
#'
#' A future cannot be sent a message. So the caller keeps a small file, the bulletin, and a worker
#' that can see it ends a task that has become useless. Any other worker hears with its next task.
#' @param values Named numbers. `NULL` removes the bulletin, and so ends all tasks.
#' @noRd
post_bulletin <- function(path, values) {
  if (is.null(values)) {
    return(unlink(path))
  }
  lines <- sprintf("%s %.0f", names(values), values)
  tryCatch(write_text_lines(lines, path), exactnmf_error = function(cause) NULL)
}

#' Evaluate a task on a worker, until it ends or the bulletin makes it useless
#' @param is_useless Function of the bulletin's values, as a list.
#' @return The value of `code`.
#' @noRd
while_useful <- function(path, is_useless, code) {
  looked <- -Inf
  interrupts$is_useless <- function() {
    if (core_clock() < looked + bulletin_seconds) {
      return(FALSE)
    }
    looked <<- core_clock()
    lines <- suppressWarnings(tryCatch(readLines(path), error = function(cause) NULL))
    values <- stats::setNames(as.double(sub(".* ", "", lines)), sub(" .*", "", lines))
    if (is.null(lines)) dir.exists(dirname(path)) else isTRUE(is_useless(as.list(values)))
  }
  on.exit(interrupts$is_useless <- NULL)
  run_step(code)$value
}
