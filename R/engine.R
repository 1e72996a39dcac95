# How the searches call the compiled core: requests, threads, the instruction set, progress and
# interrupts.

session <- new.env(parent = emptyenv())

#' Check a rank against the limits
#' @noRd
check_rank <- function(rank, x, call = rlang::caller_env()) {
  rank <- check_count(rank, "rank", max = max_rank, call = call)
  sides <- sum(dim(x))
  most <- if (rank >= min(dim(x))) 2 * max_entries else max_factor_entries
  if (rank * sides > most) {
    abort_exactnmf(
      c(
        "The factors may have at most {format_count(most)} entries.",
        x = "At rank {rank}, those of a {nrow(x)} x {ncol(x)} matrix have
             {format_count(rank * sides)}.",
        i = "Use a rank of at most {max_factor_entries %/% sides}."
      ),
      "limit", call
    )
  }
  rank
}

#' The number of threads: the argument, else the option, else the cores that may be used
#' @noRd
resolve_threads <- function(threads, call = rlang::caller_env()) {
  if (!is.null(threads)) {
    return(check_count(threads, "threads", max = 1024, call = call))
  }
  option <- getOption("exactnmf.threads")
  if (!is.null(option)) {
    return(check_count(option, "options(exactnmf.threads)", max = 1024, call = call))
  }
  if (!threads_are_known()) {
    session$cores <- as.double(parallelly::availableCores())
    session$cores_state <- cores_state()
  }
  session$cores
}

#' What the number of available cores depends on, as far as it changes within a session
#' @noRd
cores_state <- function() {
  list(
    Sys.getpid(), Sys.getenv("_R_CHECK_LIMIT_CORES_"), getOption("mc.cores"),
    getOption("parallelly.availableCores.methods"), getOption("parallelly.availableCores.custom")
  )
}

#' Whether the default number of threads is known without asking the system
#'
#' Asking takes as long as a hundred easy searches.
#' @noRd
threads_are_known <- function() {
  !is.null(getOption("exactnmf.threads")) || identical(cores_state(), session$cores_state)
}

#' The instruction sets that this processor has, widest first
#' @noRd
instruction_sets <- function() {
  if (is.null(session$instruction_sets)) {
    session$instruction_sets <- Filter(core_supports, c("avx512", "avx2", "baseline", "one_lane"))
  }
  session$instruction_sets
}

#' The instruction set to use: the option, else the widest
#' @noRd
resolve_instruction_set <- function(call) {
  sets <- instruction_sets()
  chosen <- getOption("exactnmf.instruction_set", sets[1])
  check_choice(chosen, "options(exactnmf.instruction_set)", sets, call)
}

#' Everything that the core needs to know
#' @param stop_at_success Whether Final Refinement ends at `success_tol`.
#' @noRd
new_request <- function(rank, method, seed = 0, threads = 1, tol = 1e-12, time_limit = Inf,
                        max_runs = Inf, first_run = 1, stop_at_success = FALSE,
                        call = rlang::caller_env()) {
  if (method$heuristic %in% c("change_of_basis", "projection_search") && rank > max_basis_rank) {
    abort_exactnmf(
      c(
        "{.fn {method$heuristic}} takes a rank of at most {max_basis_rank}.",
        x = "{.arg rank} is {rank}.",
        i = "Use {.code method = \"auto\"}."
      ),
      "limit", call
    )
  }
  list(
    rank = rank, method = if (method$heuristic != "auto") method, seed = seed, threads = threads,
    tol = tol, time_limit = time_limit, max_runs = max_runs, first_run = first_run,
    stop_at_success = stop_at_success, instruction_set = resolve_instruction_set(call)
  )
}

#' Check the arguments that searches share
#' @return A request, as from `new_request()`.
#' @noRd
check_search <- function(x, rank, method, time_limit, max_runs, tol, seed, threads,
                         call = rlang::caller_env()) {
  check_method_suits(method, x, call)
  new_request(
    rank = check_rank(rank, x, call), method = method,
    time_limit = check_number(time_limit, "time_limit", call = call),
    max_runs = check_count(max_runs, "max_runs", max = Inf, call = call),
    tol = check_number(tol, "tol", min = 1e-14, max = 0.1, call = call),
    threads = resolve_threads(threads, call), seed = resolve_seed(seed, call), call = call
  )
}

#' A function that draws the progress of a request, given its runs and least error
#' @param frame Environment whose end removes the bar.
#' @noRd
progress_drawer <- function(request, frame) {
  start <- core_clock()
  bar <- NULL
  function(runs, error) {
    done <- max(runs / request$max_runs, (core_clock() - start) / request$time_limit)
    if (is.null(bar)) {
      bounded <- is.finite(request$max_runs) || is.finite(request$time_limit)
      bar <<- cli::cli_progress_bar(
        total = if (bounded) 1000 else NA, .envir = frame, auto_terminate = FALSE,
        format = "{cli::pb_bar} {cli::pb_elapsed} | {cli::pb_status}"
      )
    }
    least <- if (is.finite(error)) sprintf(", best %.1e", error)
    status <- paste0(format_count(runs), " runs", least)
    cli::cli_progress_update(set = min(floor(1000 * done), 999), status = status, id = bar)
  }
}

#' Call a function of the core
#'
#' The core works on other threads, and calls `poll` on R's thread ten times a second. R takes an
#' interrupt only there, where it ends the search and the best attempt is kept.
#' @param core Function of the matrix, the request, the poll and `...`.
#' @param ... Passed to `core`.
#' @param progress Whether to draw a bar, or a function like those of `progress_drawer()`.
#' @param give_up `NULL`, or a function that is called at each poll and returns `TRUE` to end the
#'   search. The `ending` of the result is then `"given_up"`.
#' @return The core's list, with the names of `x` on `W` and `H`, its `seconds`, and whether
#'   it was `interrupted`. That may be so even if the work ended by itself at the same moment.
#' @noRd
call_core <- function(core, x, request, ..., progress = FALSE, give_up = NULL,
                      call = rlang::caller_env()) {
  start <- core_clock()
  given_up <- FALSE
  interrupted <- FALSE
  draw <- if (isTRUE(progress)) progress_drawer(request, environment()) else progress
  poll <- function(runs, error) {
    tryCatch(
      allowInterrupts({
        if (is.function(draw)) draw(runs, error)
        Sys.sleep(0)
        given_up <<- !is.null(give_up) && give_up()
        given_up
      }),
      interrupt = function(condition) interrupted <<- TRUE
    )
  }
  result <- withCallingHandlers(
    suspendInterrupts(core(x, request, poll, ...)),
    "C++Error" = function(condition) abort_core(condition, call)
  )
  if (!is.null(dimnames(x)) && length(result$W) > 0) {
    dimnames(result$W) <- c(dimnames(x)[1], list(NULL))
    dimnames(result$H) <- c(list(NULL), dimnames(x)[2])
  }
  if (given_up) result$ending <- "given_up"
  if (interrupted) interrupt_step()
  result$interrupted <- interrupted
  result$seconds <- core_clock() - start
  result
}

#' Turn an exception of the core into an error of this package
#' @param condition Condition made by Rcpp.
#' @noRd
abort_core <- function(condition, call) {
  if (inherits(condition, "std::range_error")) {
    abort_exactnmf(
      c(
        "The scale of {.arg x} is beyond double precision.",
        x = "A row's largest entry is outside 1e-305 to 1e305, or a column is under 1e-305 of
             the rows that it meets.",
        i = "Rescale the rows and columns: that does not change the nonnegative rank."
      ),
      "limit", call
    )
  }
  abort_exactnmf(
    c(
      "The search ran out of memory or threads.",
      x = "The system said: {conditionMessage(condition)}.",
      i = "Try fewer {.arg threads}, or a smaller matrix or rank."
    ),
    "resources", call
  )
}
