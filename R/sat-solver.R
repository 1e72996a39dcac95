# SAT solvers, each run in a process of its own so that it can be paused and stopped at any time.

# In order of preference.
sat_solvers <- c(cadical = "CaDiCaL", kissat = "Kissat")

no_solver_advice <- paste(
  "A SAT solver may refute larger covers than the built-in search does. To use one, install the",
  "package processx and put CaDiCaL or Kissat on the PATH."
)

# Seconds past the deadline after which a solver that is running ends itself.
solver_grace_seconds <- 3

# How much of a failed solver's last line a message quotes.
quoted_output_characters <- 200

# A paused solver cannot end itself. So on Unix a shell starts a watcher and then becomes the
# solver. The watcher waits on a pipe from R, which closes when R ends for any reason, and then
# kills the solver. It stays in the solver's process group, so that number cannot pass to another
# process. On Windows, the system ends the processes of processx together with R.
watcher_script <- 'exec 3<&0; (read -r line <&3; kill -KILL $$) >/dev/null 2>&1 & exec "$@"'

#' Whether a solver from `resolve_solver()` is a program, and not the search in the core or `NULL`
#' @noRd
is_sat_program <- function(solver) {
  isTRUE(solver %in% names(sat_solvers))
}

#' Whether one of `names(sat_solvers)` can be run
#' @noRd
solver_available <- function(solver) {
  nzchar(Sys.which(solver)) && nzchar(system.file(package = "processx"))
}

#' Check the choice of a solver
#' @param solver The user's argument.
#' @param call Environment of the calling exported function.
#' @return One of `names(sat_solvers)`; `"core"` for the search in the core alone; or `NULL` for
#'   none. A program that `"auto"` has found has the attribute `automatic`, since the search in the
#'   core then goes first.
#' @noRd
resolve_solver <- function(solver, call = rlang::caller_env()) {
  choices <- c("auto", names(sat_solvers), "core", "boolnet", "none")
  solver <- check_choice(solver, "solver", choices, call)
  if (solver == "auto") {
    found <- Find(solver_available, names(sat_solvers))
    return(if (is.null(found)) "core" else structure(found, automatic = TRUE))
  }
  if (is_sat_program(solver) && !solver_available(solver)) {
    need_package("processx", "run this SAT solver", call)
    abort_exactnmf(
      c(
        "The program {.code {solver}} is not on the PATH.",
        i = "Install it, or leave {.arg solver} at {.val auto}."
      ),
      "solver", call
    )
  }
  switch(solver,
    none = NULL,
    boolnet = "core",
    solver
  )
}

#' Start a solver on a formula
#' @param formula A list from `cover_formula()`.
#' @param solver One of `names(sat_solvers)`.
#' @param deadline Number on `core_clock()`.
#' @param wanted The variables whose values are wanted.
#' @param proof `NULL`, or the format of a proof to write to the job's file `proof`.
#' @return A job, for `await_solver()` and `stop_solver()`.
#' @noRd
start_solver <- function(formula, solver, deadline, wanted = integer(), proof = NULL) {
  folder <- tempfile("exactnmf-sat-", tempdir(check = TRUE))
  dir.create(folder)
  job <- list(
    solver = solver, folder = folder, output = file.path(folder, "output"),
    proof = file.path(folder, "proof"), wanted = wanted, deadline = deadline
  )
  on.exit(if (is.null(job$process)) unlink(folder, recursive = TRUE))
  input <- file.path(folder, "formula.cnf")
  write_formula(formula, input)
  command <- c(
    if (.Platform$OS.type == "unix") c("/bin/sh", "-c", watcher_script, "sh"),
    Sys.which(solver),
    time_limit_option(solver, deadline - core_clock()),
    if (!is.null(proof)) c("--no-binary", if (proof == "lrat") "--lrat"),
    input,
    if (!is.null(proof)) job$proof
  )
  # processx draws the process's name tag from R's generator.
  job$process <- with_seed(core_clock() * 1000 + Sys.getpid(), processx::process$new(
    command[1], command[-1],
    stdin = "|", stdout = job$output, stderr = "2>&1"
  ))
  job
}

#' The option that makes a solver end itself, should R be kept from ending it
#'
#' It rests on the alarm signal of Unix. Built for Windows, CaDiCaL refuses the option.
#' @param seconds Number of seconds to the deadline.
#' @noRd
time_limit_option <- function(solver, seconds, platform = .Platform$OS.type) {
  if (platform == "unix") {
    seconds <- sprintf("%d", as.integer(min(max(seconds, 0) + solver_grace_seconds, 1e8)))
    if (solver == "cadical") c("-t", seconds) else paste0("--time=", seconds)
  }
}

#' Write a formula to a file in the DIMACS format
#' @param formula A list from `cover_formula()`.
#' @param comments Lines of text for the top of the file.
#' @noRd
write_formula <- function(formula, path, comments = character()) {
  connection <- file(path, "wb")
  on.exit(close(connection))
  count <- sum(vapply(formula$clauses, nrow, 0L))
  header <- c(sprintf("c %s", comments), sprintf("p cnf %d %d", formula$variables, count))
  writeLines(header, connection)
  # Word by word, since making a string of each clause would take several times as long.
  words <- sprintf("%d ", seq(-formula$variables, formula$variables))
  words[formula$variables + 1L] <- "0\n"
  for (block in formula$clauses) {
    literals <- rbind(t(block), 0L)
    writeLines(words[literals + (formula$variables + 1L)], connection, sep = "", useBytes = TRUE)
  }
}

#' Solve a formula, and save the solver's proof if it is unsatisfiable
#' @param format `"drat"` or `"lrat"`. Either is written as text.
#' @return Whether it is satisfiable. It is `NA` if time ran out, and `NA` with the attribute
#'   `failure`, from `read_answer()`, if the solver failed.
#' @noRd
solve_with_proof <- function(formula, solver, deadline, path, format, call = rlang::caller_env()) {
  if (format == "lrat" && !writes_lrat(solver)) {
    abort_exactnmf(
      c(
        "This {sat_solvers[[solver]]} cannot write an LRAT proof.",
        i = "Ask for a DRAT proof, or install a CaDiCaL that has the option {.code --lrat}."
      ),
      "solver", call
    )
  }
  job <- start_solver(formula, solver, deadline, proof = format)
  on.exit(stop_solver(job))
  answer <- await_solver(job, deadline)
  if (isFALSE(answer$satisfiable)) {
    write_atomically(path, function(temporary) file.copy(job$proof, temporary), call)
  }
  structure(answer$satisfiable %||% NA, failure = answer$failure)
}

#' Whether a solver lists the option for LRAT proofs
#' @noRd
writes_lrat <- function(solver) {
  help <- with_seed(core_clock() * 1000 + Sys.getpid(), processx::run(
    Sys.which(solver), "--help",
    error_on_status = FALSE, timeout = 10
  ))
  grepl("--lrat", help$stdout, fixed = TRUE)
}

#' Wait for a solver's answer
#' @param job A list from `start_solver()`.
#' @param until Number on `core_clock()`, when to stop waiting.
#' @return `NULL` if it is still at work. Else a list: `satisfiable`, which is `NA` if there is no
#'   answer; `true`, those wanted variables that are true; and `failure`, a clause that says how the
#'   solver failed, or `NULL` if it answered or ran out of time.
#' @noRd
await_solver <- function(job, until) {
  while (job$process$is_alive()) {
    left <- until - core_clock()
    if (left <= 0) {
      return(NULL)
    }
    job$process$wait(ceiling(1000 * min(left, 0.1)))
  }
  read_answer(job)
}

#' The answer of a solver that has ended
#' @inheritParams await_solver
#' @noRd
read_answer <- function(job) {
  status <- job$process$get_exit_status()
  # Believe an answer only if the exit status and the output agree.
  lines <- as_utf8(readLines(job$output, warn = FALSE))
  if (identical(status, 20L) && "s UNSATISFIABLE" %in% lines) {
    list(satisfiable = FALSE)
  } else if (identical(status, 10L) && "s SATISFIABLE" %in% lines) {
    words <- unlist(strsplit(lines[startsWith(lines, "v ")], " ", fixed = TRUE))
    list(satisfiable = TRUE, true = job$wanted[sprintf("%d", job$wanted) %in% words])
  } else {
    # A solver that reaches its own time limit ends normally.
    ran_out <- identical(status, 0L) && core_clock() > job$deadline
    list(satisfiable = NA, failure = if (!ran_out) failure_clause(job$solver, status, lines))
  }
}

#' How a solver failed, with the last thing that it said
#' @param status Its exit status, which is negative for a signal.
#' @param lines Its output. Lines that start with "c" are its log.
#' @noRd
failure_clause <- function(solver, status, lines) {
  ending <- if (isTRUE(status < 0)) "signal" else "exit status"
  said <- utils::tail(grep("^c( |$)|^\\s*$", lines, value = TRUE, invert = TRUE), 1)
  said <- substr(gsub("[[:cntrl:]]", " ", said), 1, quoted_output_characters)
  details <- paste(c(sprintf("%s %d", ending, abs(status)), said), collapse = "; ")
  sprintf("%s failed and gave no answer (%s)", sat_solvers[[solver]], details)
}

#' Pause a solver, or let it go on
#' @param job A list from `start_solver()`, or `NULL`.
#' @noRd
pause_solver <- function(job, paused) {
  if (!is.null(job) && job$process$is_alive()) {
    # It may end at any moment.
    tryCatch(
      if (paused) job$process$suspend() else job$process$resume(),
      error = function(error) NULL
    )
  }
}

#' End a solver and remove its files
#' @param job A list from `start_solver()`, or `NULL`.
#' @noRd
stop_solver <- function(job) {
  if (!is.null(job)) {
    job$process$kill()
    # This ends the watcher of a solver that had ended by itself.
    close(job$process$get_input_connection())
    unlink(job$folder, recursive = TRUE)
  }
}

#' A refutation in a few words
#' @param solver One of `names(sat_solvers)`.
#' @noRd
refutation_reason <- function(solver, size) {
  sprintf("%s refuted a cover of size %d", sat_solvers[[solver]], size)
}
