# Checks the paths that users give, and writes files so that a failure loses nothing.

#' Check the path of a file
#' @param exists Logical. `TRUE` for a file to read, `FALSE` for one to write.
#' @return The path, with `~` expanded.
#' @noRd
check_path <- function(path, arg = "path", exists = TRUE, call = rlang::caller_env()) {
  path <- path.expand(check_string(path, arg, call))
  problem <- if (grepl("^[A-Za-z][A-Za-z0-9+.-]+://", path, useBytes = TRUE)) {
    "It is a URL, and only local files are used."
  } else if (dir.exists(path)) {
    "It is a folder."
  } else if (exists) {
    reading_problem(path)
  } else {
    writing_problem(path)
  }
  if (!is.null(problem)) {
    verb <- if (exists) "read" else "write"
    abort_exactnmf(c("Cannot {verb} {.file {path}}.", x = "{problem}"), "file", call)
  }
  path
}

#' Why a file cannot be read, or `NULL`
#' @noRd
reading_problem <- function(path) {
  if (!file.exists(path)) {
    sprintf("There is no such file. Relative paths start at %s.", getwd())
  } else if (file.access(path, 4L) != 0L) {
    "You have no permission to read it."
  }
}

#' Why a file cannot be written, or `NULL`
#' @noRd
writing_problem <- function(path) {
  if (!dir.exists(dirname(path))) {
    "Its folder does not exist. Make it with `dir.create()`."
  } else if (file.exists(path) && file.access(path, 2L) != 0L) {
    "It is read-only."
  }
}

#' Write a file so that it is either complete or untouched
#' @param writer Function that writes to the path it is given: a new file beside `path`, with the
#'   same extension.
#' @return `path`, invisibly.
#' @noRd
write_atomically <- function(path, writer, call = rlang::caller_env()) {
  local_default_numbers()
  target <- check_path(path, exists = FALSE, call = call)
  if (file.exists(target)) {
    # Write through a symbolic link, and do not replace it.
    target <- normalizePath(target)
  }
  extension <- sub("^(.)", ".\\1", tools::file_ext(path))
  temporary <- tempfile(".exactnmf-", dirname(target), extension)
  on.exit(unlink(temporary))
  fail <- function(condition) {
    if (!inherits(condition, "exactnmf_error")) {
      abort_exactnmf(
        c(
          "Cannot write {.file {path}}.",
          x = "{conditionMessage(condition)}",
          i = "Nothing was changed. Check the folder's permissions and the free space."
        ),
        "file", call
      )
    }
  }
  # R reports a full disk, and a failed rename, only by a warning.
  withCallingHandlers(
    {
      writer(temporary)
      if (file.exists(target)) Sys.chmod(temporary, file.mode(target), use_umask = FALSE)
      file.rename(temporary, target)
    },
    error = fail,
    warning = fail
  )
  invisible(path)
}

#' Write lines as UTF-8 with line feeds, on any platform and in any locale
#' @noRd
write_text_lines <- function(lines, path, call = rlang::caller_env()) {
  write_atomically(path, function(temporary) {
    connection <- file(temporary, "wb")
    on.exit(close(connection))
    writeLines(enc2utf8(lines), connection, useBytes = TRUE)
  }, call)
}

#' Refuse a file for its contents
#' @param details Character vector in cli's markup: the cause (named `x`) and the remedy (`i`).
#' @param kind The kind of error.
#' @param envir Environment in which `details` is interpolated.
#' @noRd
abort_file <- function(path, details, call, kind = "file", envir = parent.frame()) {
  local_default_numbers()
  scope <- list2env(list(refused_file = path), parent = envir)
  abort_exactnmf(c("Cannot read {.file {refused_file}}.", details), kind, call, scope)
}
