# What Ctrl-C does. A long call ends and returns the best result that it has. That alone would not
# stop a loop of such calls, so a second Ctrl-C soon after the first is passed on to R.

second_interrupt_seconds <- 2
last_interrupt <- list2env(list(time = -Inf), parent = emptyenv())

#' Take an interrupt as the end of a call, or pass it on to R if it is the second in a short time
#'
#' The exported function that returns a result in spite of an interrupt calls this once.
#' @param interrupted Whether there was an interrupt.
#' @noRd
accept_interrupt <- function(interrupted = TRUE) {
  if (interrupted) {
    is_second <- core_clock() - last_interrupt$time < second_interrupt_seconds
    last_interrupt$time <- if (is_second) -Inf else core_clock()
    if (is_second) rlang::interrupt()
  }
  invisible()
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
