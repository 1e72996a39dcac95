# What the checkpoints of experiments and of nonnegative_rank() share. Each is ASCII text: a first
# line with its name and its version, its content, and a last line with the MD5 sum of the lines
# above, each ended by a line feed. It is replaced only once the new file is whole.

checkpoint_version <- 1L

#' The MD5 sum of some bytes
#' @noRd
md5_bytes <- function(bytes) {
  path <- tempfile()
  on.exit(unlink(path))
  writeBin(bytes, path)
  unname(tools::md5sum(path))
}

#' The MD5 sum of numbers, the same on any processor
#' @noRd
md5_numbers <- function(numbers) {
  md5_bytes(writeBin(as.double(numbers), raw(), endian = "little"))
}

#' The MD5 sum of lines of text
#' @noRd
md5_lines <- function(lines) {
  md5_bytes(charToRaw(paste0(lines, "\n", collapse = "")))
}

#' Refuse a checkpoint
#' @param problem String that completes a sentence about the file.
#' @noRd
abort_checkpoint <- function(path, problem, call, remedy = "Name another file, or delete it.") {
  abort_exactnmf(
    c("The {.arg checkpoint} {.file {path}} {problem}.", i = "It was left as it is. {remedy}"),
    "checkpoint", call
  )
}

#' Write a checkpoint
#' @param lines Its content, with no line feed inside a line.
#' @param name The start of its first line.
#' @noRd
write_checkpoint_lines <- function(lines, path, name, call) {
  lines <- c(paste(name, checkpoint_version), lines)
  write_text_lines(c(lines, paste("md5:", md5_lines(lines))), path, call)
}

#' The content of a checkpoint, once its format version and its checksum are checked
#' @noRd
read_checkpoint_lines <- function(path, name, call) {
  magic <- charToRaw(paste0(name, " "))
  start <- tryCatch(readBin(path, "raw", length(magic)), warning = identity, error = identity)
  if (!is.raw(start)) {
    abort_checkpoint(path, "cannot be read as a file", call)
  }
  if (!identical(start, magic)) {
    abort_checkpoint(path, "is not a checkpoint of this function, or is damaged", call)
  }
  bytes <- readBin(path, "raw", file.size(path))
  if (any(bytes == 0 | bytes > 127)) {
    abort_checkpoint(path, "is damaged", call)
  }
  lines <- strsplit(rawToChar(bytes), "\r?\n")[[1]]
  version <- substring(lines[1], length(magic) + 1L)
  if (grepl("^[0-9]+$", version) && version != checkpoint_version) {
    problem <- sprintf("has format %s, but this package reads %d", version, checkpoint_version)
    abort_checkpoint(path, problem, call, "Update exactnmf, or name another file.")
  }
  body <- lines[-length(lines)]
  if (lines[length(lines)] != paste("md5:", md5_lines(body))) {
    abort_checkpoint(path, "is damaged", call)
  }
  body[-1]
}
