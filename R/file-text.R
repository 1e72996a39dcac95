# Decodes the bytes of a file to lines of UTF-8 text, whatever its encoding and line ends.

byte_order_marks <- list(
  "UTF-32LE" = c(0xFF, 0xFE, 0, 0), "UTF-32BE" = c(0, 0, 0xFE, 0xFF),
  "UTF-16LE" = c(0xFF, 0xFE), "UTF-16BE" = c(0xFE, 0xFF), "UTF-8" = c(0xEF, 0xBB, 0xBF)
)

# Patterns of the bytes in UTF-8: of U+00A0, and of any blank that `\h` matches.
no_break_space <- "\\xc2\\xa0"
horizontal_space <- paste(
  "[ \t]", no_break_space, "\\xe1\\x9a\\x80", "\\xe1\\xa0\\x8e", "\\xe2\\x80[\\x80-\\x8a\\xaf]",
  "\\xe2\\x81\\x9f", "\\xe3\\x80\\x80",
  sep = "|"
)

#' Read a text file
#' @param encoding String or `NULL`, for a file with no byte-order mark. `NULL` tells UTF-8 from
#'   UTF-16, and takes anything else as Windows-1252, which covers Latin-1.
#' @return A character vector in UTF-8, without line ends.
#' @noRd
read_text_lines <- function(path, encoding = NULL, call = rlang::caller_env()) {
  path <- check_path(path, call = call)
  text <- decode_text(read_unpacked(path, call), encoding, path, call)
  if (grepl("\r", text, fixed = TRUE, useBytes = TRUE)) {
    text <- gsub("\r++(?:\n|(*SKIP)(*F))", "\n", text, perl = TRUE, useBytes = TRUE)
    text <- gsub("\r", "\n", text, fixed = TRUE, useBytes = TRUE)
  }
  # The longest format has a line for each entry.
  if (nchar(text, "bytes") > max_entries && count_character(text, "\n") > max_entries + max_side) {
    abort_file(path, c(x = "It has more lines than the largest matrix has entries."), call, "limit")
  }
  lines <- strsplit(text, "\n", fixed = TRUE, useBytes = TRUE)[[1]]
  Encoding(lines) <- "UTF-8"
  lines
}

#' Count one ASCII character in each string
#' @noRd
count_character <- function(text, character) {
  nchar(text, "bytes") - nchar(gsub(character, "", text, fixed = TRUE, useBytes = TRUE), "bytes")
}

#' Replace each match in UTF-8 text, in time proportional to its length
#'
#' Unless it works on bytes, `gsub()` validates the rest of a string again after each match.
#' @param pattern String, a Perl regular expression of bytes, such as `no_break_space`.
#' @noRd
replace_bytes <- function(text, pattern, replacement) {
  text <- gsub(pattern, replacement, text, perl = TRUE, useBytes = TRUE)
  Encoding(text) <- "UTF-8"
  text
}

#' Remove the blanks at both ends of UTF-8 text
#'
#' `trimws()` is quadratic in the length of a run of blanks that is not at an end.
#' @param blank The pattern of one blank, for `replace_bytes()`.
#' @noRd
trim_blanks <- function(text, blank = "[ \t\r\n]") {
  replace_bytes(text, sprintf("^(?:%1$s)++|(?:%1$s)++(?:\\z|(*SKIP)(*F))", blank), "")
}

#' Decode bytes to one UTF-8 string
#' @noRd
decode_text <- function(bytes, encoding, path, call) {
  check_not_other_format(bytes, path, call)
  if (!is.null(encoding)) {
    encoding <- check_encoding(encoding, call)
  }
  marked <- names(Filter(function(mark) starts_with_bytes(bytes, mark), byte_order_marks))
  encoding <- if (length(marked) > 0L) marked[1] else c(encoding, guess_wide_encoding(bytes))[1]
  for (from in if (is.null(encoding)) c("UTF-8", "CP1252", "latin1") else encoding) {
    text <- convert_bytes(bytes, from)
    if (!is.na(text)) {
      return(if (length(marked) > 0L) sub("^(\ufeff)+", "", text, useBytes = TRUE) else text)
    }
  }
  abort_file(path, c(
    x = if (is.null(encoding)) "It is not a text file." else "It is not text in {encoding}.",
    i = if (is.null(encoding)) {
      "Save it as plain text. If it is text already, name its {.arg encoding}."
    } else {
      "Name its {.arg encoding}, or save it as UTF-8."
    }
  ), call)
}

#' Convert bytes to one UTF-8 string, or to `NA` if they are not text in an encoding
#' @param from The encoding.
#' @noRd
convert_bytes <- function(bytes, from) {
  # Both functions stop at a zero byte, which no text file has.
  text <- tryCatch(
    if (from == "UTF-8") rawToChar(bytes) else iconv(list(bytes), from, "UTF-8"),
    error = function(condition) NA_character_
  )
  if (validUTF8(text)) text else NA_character_
}

#' Check the name of an encoding
#' @noRd
check_encoding <- function(encoding, call) {
  encoding <- check_string(encoding, "encoding", call)
  tryCatch(iconv("", encoding, "UTF-8"), error = function(condition) {
    abort_argument(encoding, "encoding", "the name of an encoding in `iconvlist()`", call)
  })
  encoding
}

#' Recognise UTF-16 with no byte-order mark, by the zero half of each ASCII character
#' @return A string, or `NULL`.
#' @noRd
guess_wide_encoding <- function(bytes) {
  pairs <- min(length(bytes) %/% 2L, 2048L)
  zeros <- rowSums(matrix(bytes[seq_len(2L * pairs)] == 0, 2L))
  if (max(zeros) > pairs / 4 && min(zeros) <= max(zeros) / 8) {
    c("UTF-16BE", "UTF-16LE")[which.max(zeros)]
  }
}

#' Convert strings to valid UTF-8, also in a locale that does not know their characters
#' @noRd
as_utf8 <- function(text) {
  unmarked <- Encoding(text) == "unknown" & validUTF8(text) & !l10n_info()[["Latin-1"]]
  Encoding(text[unmarked]) <- "UTF-8"
  iconv(enc2utf8(text), "UTF-8", "UTF-8", sub = "byte")
}
