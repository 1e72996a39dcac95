# Calls of the compiled lower bounds, which end at a deadline or an interrupt and keep their work.

#' Call one of the compiled lower bounds
#'
#' Interrupts are held back except while the core polls, where one stops the work as the deadline
#' would.
#' @param core A function of `src/glue_bounds.cpp`, whose further arguments are `...`.
#' @param deadline Number on `core_clock()`.
#' @return The core's list, with `interrupted`.
#' @noRd
call_bound_core <- function(core, deadline, ...) {
  interrupted <- FALSE
  poll <- function() {
    tryCatch(allowInterrupts(Sys.sleep(0)), interrupt = function(condition) interrupted <<- TRUE)
    interrupted
  }
  force(list(...))
  result <- withCallingHandlers(
    suspendInterrupts(core(list(seconds = deadline - core_clock(), poll = poll), ...)),
    "C++Error" = function(condition) {
      abort_exactnmf(
        c(
          "A lower bound ran out of memory or threads.",
          x = "The system said: {conditionMessage(condition)}.",
          i = "A bound on some of the rows and columns of {.arg x} holds for all of it."
        ),
        "resources", NULL
      )
    }
  )
  c(result, list(interrupted = interrupted))
}

#' Mark a bound as cut short by an interrupt, if the work behind it was
#' @param result A list with `interrupted`.
#' @noRd
note_interrupt <- function(bound, result) {
  if (isTRUE(result$interrupted)) c(bound, list(interrupted = TRUE)) else bound
}

#' The numbers of the rows whose support no earlier row has
#' @noRd
distinct_supports <- function(pattern) {
  core_distinct_rows(pattern)
}
