# What Ctrl-C does. A long call ends and returns the best result that it has. That alone would not
# stop a loop of such calls, so a second Ctrl-C soon after the first is passed on to R.

second_interrupt_seconds <- 2
# The time of the `last` interrupt that ended a call; how many calls of `run_step()` are under way;
# and whether an interrupt was `taken` since the outermost of them began. On a worker, the function
# `is_useless` ends a task as an interrupt would.
interrupts <- list2env(list(last = -Inf, depth = 0, taken = FALSE), parent = emptyenv())

#' Take an interrupt as the end of a call, or pass it on to R if it is the second in a short time
#'
#' The exported function that returns a result in spite of an interrupt calls this once. Within a
#' step of another function, the interrupt is left for that one to count.
#' @param interrupted Whether there was an interrupt.
#' @noRd
accept_interrupt <- function(interrupted = TRUE) {
  if (interrupted && interrupts$depth > 0) {
    interrupt_step()
  } else if (interrupted) {
    is_second <- core_clock() - interrupts$last < second_interrupt_seconds
    interrupts$last <- if (is_second) -Inf else core_clock()
    if (is_second) rlang::interrupt()
  }
  invisible()
}

#' Accept an interrupt, and warn that the result is partial
#' @param message Character vector in cli's markup.
#' @noRd
warn_interrupted <- function(message, envir = parent.frame()) {
  accept_interrupt()
  cli::cli_warn(message, class = "exactnmf_warning_interrupted", .envir = envir)
}

#' Evaluate one step of a longer call, and learn whether the user interrupted it
#' @param code It may call exported functions, and run steps of its own.
#' @return A list: whether the step was `interrupted`, and the `value` of `code`. That is `NULL` if
#'   nothing in `code` took the interrupt.
#' @noRd
run_step <- function(code) {
  depth <- interrupts$depth
  on.exit(suspendInterrupts(interrupts$depth <- depth))
  interrupts$taken <- step_is_interrupted()
  interrupts$depth <- depth + 1
  value <- tryCatch(code, interrupt = function(condition) interrupt_step())
  list(value = value, interrupted = interrupts$taken)
}

#' Tell the steps that are under way, if there are any, that an interrupt was taken
#' @noRd
interrupt_step <- function() {
  interrupts$taken <- TRUE
  NULL
}

#' Whether the step that is under way has been interrupted, so that no new work should begin
#' @noRd
step_is_interrupted <- function() {
  if (interrupts$depth > 0 && !is.null(interrupts$is_useless) && interrupts$is_useless()) {
    interrupt_step()
  }
  interrupts$depth > 0 && interrupts$taken
}

#' The result of an exported function that is made of several others, any of which may take an
#' interrupt. If none does, there is no result, and the interrupt goes on to R.
#' @param code Its value is never `NULL`. It may end in an error because it was interrupted.
#' @noRd
as_one_call <- function(code) {
  step <- run_step(tryCatch(code, exactnmf_error_not_exact = identity))
  if (is.null(step$value)) pass_on_interrupt(step)
  accept_interrupt(step$interrupted)
  if (inherits(step$value, "error")) stop(step$value)
  step$value
}

#' Raise again an interrupt that the core has taken, so that the caller's caller sees it
#' @param result A list with `interrupted`, which is returned if there was none.
#' @noRd
pass_on_interrupt <- function(result) {
  if (isTRUE(result$interrupted)) {
    rlang::interrupt()
  }
  result
}

#' Whether work must end, because its deadline has passed or the user has interrupted it
#' @param deadline Number on `core_clock()`.
#' @noRd
is_late <- function(deadline) {
  core_clock() > deadline || step_is_interrupted()
}

#' End a check that is late, or whose work in the core was not `finished`
#' @noRd
insist_on_time <- function(deadline, finished = !is_late(deadline)) {
  insist(finished, "the time limit passed before the check was complete", "time_limit")
}

#' Evaluate compiled code of another package that would take an interrupt for itself, and lose it
#'
#' The signal waits until the code has ended, and then goes to R.
#' @noRd
holding_interrupts <- function(code) {
  suspendInterrupts({
    on.exit(core_hold_interrupts(FALSE))
    core_hold_interrupts(TRUE)
    value <- code
    core_hold_interrupts(FALSE)
  })
  Sys.sleep(0)
  value
}
