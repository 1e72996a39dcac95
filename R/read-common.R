# What the readers of all formats share. Every function of the files read-*.R that has the argument
# `request` gets a list of the checked arguments of `read_matrix()`, and its `call` for errors.

factor_text_mark <- "exactnmf factors"

#' Refuse the file of a request, as `abort_file()` does
#' @noRd
refuse_file <- function(request, details, kind = "file", envir = parent.frame()) {
  abort_file(request$path, details, request$call, kind, envir)
}

#' Tell the user about a choice that was made in reading a file
#' @param message Character vector in cli's markup.
#' @noRd
inform_assumed <- function(message, envir = parent.frame()) {
  local_default_numbers()
  cli::cli_inform(message, class = "exactnmf_message_assumed", .envir = envir)
}

#' Say how a doubtful file was read, and which argument settles the doubt
#' @param what One sentence in cli's markup.
#' @param ... Pasted together, the argument that confirms the reading.
#' @noRd
assume <- function(what, ...) {
  local_default_numbers()
  scope <- list2env(list(confirmation = paste0(...)), parent = parent.frame())
  advice <- "Set {.code {confirmation}} to confirm that, or change it if it is wrong."
  inform_assumed(c(i = paste(what, advice)), scope)
}

#' Whether the user allows entries with no value
#' @noRd
allows_free <- function(request) {
  identical(request$missing, "free")
}

#' Refuse `name` for a format that has no names
#' @noRd
check_unnamed <- function(request) {
  if (!is.null(request$name)) {
    details <- c(x = "It holds one matrix, with no name.", i = "Leave out {.arg name}.")
    refuse_file(request, details, "name")
  }
}

#' Refuse a size that a file has or claims, if it is empty or past the limits
#' @param size Rows and columns.
#' @noRd
check_stored_size <- function(size, request) {
  check_size(size, sprintf("The matrix in '%s'", request$path), request$call)
}

#' Shorten a file's text, and escape its control characters, for a message
#' @noRd
excerpt <- function(text) {
  encodeString(paste0(substr(text, 1, 40), ifelse(nchar(text) > 40, "...", "")), quote = "\"")
}

#' Pick one of a file's matrices: the one that the user named, or the only likely one
#' @param preference A number for each matrix. When the user names none, only those with the highest
#'   count. This passes over the scalars that were saved beside a matrix, and over empty sheets.
#' @return An index into `names`.
#' @noRd
choose_matrix <- function(names, request, preference = rep(1, length(names))) {
  if (length(names) == 0L) {
    refuse_file(request, c(x = "It holds no matrix."))
  }
  wanted <- request$name
  found <- which(if (is.null(wanted)) preference == max(preference) else names == wanted)
  if (length(found) == 1L) {
    return(found)
  }
  problem <- if (is.null(wanted)) {
    "It holds {length(found)} matrices."
  } else {
    "It holds {cli::no(length(found))} matri{?ces/x/ces} named {excerpt(wanted)}."
  }
  listed <- if (is.null(wanted)) names[found] else names
  remedy <- "Choose with {.arg name}: {.or {excerpt(listed)}}."
  refuse_file(request, c(x = problem, i = remedy), "name")
}

#' Refuse a variable of a MATLAB or Octave file that is not a real matrix
#' @param name The name of the variable.
#' @noRd
refuse_variable <- function(name, request) {
  refuse_file(request, c(
    x = "The variable {excerpt(name)} is not a real matrix of two dimensions.",
    i = "Save the matrix as a variable of its own: not complex, not a range, and not inside a
         structure, a cell array or an array of more dimensions."
  ))
}

#' Whether lines are those of a CSV file of factors
#' @param lines Character vector, or `NULL`.
#' @noRd
is_factor_text <- function(lines) {
  isTRUE(grepl(sprintf("^[\" ]*%s[\" ]*[,;\t][\" ]*version", factor_text_mark), lines[1]))
}
