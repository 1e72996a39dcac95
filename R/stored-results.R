# Reads and writes the results that ship with the package. In version 1 of the format, a CSV table
# follows lines "# <field>: <value>", the first of which gives the format.

stored_version <- 1L

#' Results that ship with the package
#'
#' Experiments that take too long for a vignette are run once and stored, each with its seed,
#' the version of the package and the machine. The script
#' `system.file("scripts", "remake-results.R", package = "exactnmf")` remakes them.
#'
#' @param name A string, the name of a result, or `NULL` to list the names.
#' @return With a `name`, a data frame, of the class that the function which made it returns. Its
#'   attributes `seed`, `version` and `machine` say where it came from. Otherwise a character
#'   vector of the names.
#' @examples
#' stored_results()
#' stored_results("paper_large_polygons")
#' @export
stored_results <- function(name = NULL) {
  directory <- system.file("results", package = "exactnmf")
  stored <- sub("[.]csv$", "", list.files(directory, "[.]csv$"))
  if (is.null(name)) {
    return(stored)
  }
  read_stored(file.path(directory, paste0(check_choice(name, "name", stored), ".csv")))
}

#' The processor, the system and the version of R, as one string
#' @noRd
describe_machine <- function() {
  info <- if (file.exists("/proc/cpuinfo")) readLines("/proc/cpuinfo")
  models <- sub(".*:\\s*", "", grep("^model name", info, value = TRUE))
  toString(c(utils::head(models, 1), R.version$platform, paste("R", getRversion())))
}

#' Store a result
#' @param result Data frame of plain columns. Its class is kept, and those of its attributes that
#'   are one string or one number. Doubles keep 15 digits.
#' @param seed The seed that made the result.
#' @noRd
write_stored <- function(result, path, seed, call = rlang::caller_env()) {
  local_default_numbers()
  fields <- attributes(result)
  fields[c("names", "row.names", "class")] <- NULL
  fields <- Filter(function(value) is.atomic(value) && length(value) == 1L, fields)
  fields[c("seed", "version", "machine", "class")] <- list(
    sprintf("%.0f", seed), getNamespaceVersion("exactnmf"), describe_machine(),
    paste(class(result), collapse = " ")
  )
  fields <- c(format = paste("exactnmf result", stored_version), fields)
  write_atomically(path, function(temporary) {
    connection <- file(temporary, "w", encoding = "UTF-8")
    on.exit(close(connection))
    writeLines(paste0("# ", names(fields), ": ", unlist(fields)), connection)
    utils::write.csv(as.data.frame(result), connection, row.names = FALSE)
  }, call)
}

#' Read a stored result
#' @noRd
read_stored <- function(path, call = rlang::caller_env()) {
  lines <- readLines(path, encoding = "UTF-8")
  if (!identical(lines[1], paste("# format: exactnmf result", stored_version))) {
    abort_exactnmf(
      c(
        "{.file {path}} is not a stored result of format {stored_version}.",
        i = "Install {.pkg exactnmf} again."
      ),
      "stored_result", call
    )
  }
  header <- seq_len(match(FALSE, startsWith(lines, "# ")) - 1L)
  fields <- as.list(sub("^# [^:]*: ", "", lines[header[-1]]))
  names(fields) <- sub("^# ([^:]*): .*", "\\1", lines[header[-1]])
  typed <- !names(fields) %in% c("version", "machine", "class")
  fields[typed] <- utils::type.convert(fields[typed], as.is = TRUE)
  fields$seed <- as.double(fields$seed)
  fields$class <- strsplit(fields$class, " ", fixed = TRUE)[[1]]
  result <- utils::read.csv(text = lines[-header], check.names = FALSE)
  attributes(result)[names(fields)] <- fields
  result
}
