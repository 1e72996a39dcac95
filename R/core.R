# Calls of the compiled bounds and checks, which end at a deadline or an interrupt and keep their
# work.

#' Call a function of the core that takes a `watch` as its first argument
#'
#' Within `run_step()`, an interrupt stops the work as the deadline would, and `is_late()` holds
#' from then on. Elsewhere it is passed on to R once the work has stopped.
#' @param core The function, whose further arguments are `...`.
#' @param deadline Number on `core_clock()`.
#' @return The core's list, with `interrupted`.
#' @noRd
call_bound_core <- function(core, deadline, ...) {
  interrupted <- FALSE
  poll <- function() {
    tryCatch(allowInterrupts(Sys.sleep(0)), interrupt = function(condition) interrupted <<- TRUE)
    interrupted || step_is_interrupted()
  }
  force(list(...))
  seconds <- if (step_is_interrupted()) 0 else deadline - core_clock()
  result <- withCallingHandlers(
    suspendInterrupts(core(list(seconds = seconds, poll = poll), ...)),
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
  if (interrupted) {
    if (interrupts$depth > 0) interrupt_step() else rlang::interrupt()
  }
  c(result, list(interrupted = interrupted))
}
