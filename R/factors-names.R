# Converts the row and column names of factors to the form that files hold, and back.

#' The names of a matrix, as the files hold them
#' @return A list of `rows`, `columns` and `dimensions`: character vectors in UTF-8, or `NULL`.
#' @noRd
stored_names <- function(x) {
  names <- list(rows = rownames(x), columns = colnames(x), dimensions = names(dimnames(x)))
  lapply(names, function(text) if (!is.null(text)) as_utf8(unname(text)))
}

#' Give a matrix the names that a file holds
#' @param names List of three, as from `stored_names()`.
#' @noRd
with_stored_names <- function(values, names) {
  if (!is.null(unlist(names))) {
    dimnames(values) <- stats::setNames(names[1:2], names[[3]])
  }
  values
}

#' Spell names so that a spreadsheet takes each for one cell of text
#'
#' A spreadsheet would run `=1+1` as a formula, and turn `007` into a number and `SEPT2` into a
#' date. A leading apostrophe prevents that. Characters that would split or change a cell are
#' spelled by their code, as in `<U+000A>`.
#' @param names Names in UTF-8, or `NULL`.
#' @param count The number of empty cells that stand for `NULL`.
#' @noRd
name_cells <- function(names, count) {
  if (is.null(names)) {
    return(character(count))
  }
  text <- replace(names, is.na(names), "")
  # In many countries, spreadsheets split at semicolons.
  text <- replace_matches(text, "\\p{Cc}|<(?=U[+])|;(?=[\\s\"]*[-=+@])|\\s$", function(found) {
    sprintf("<U+%04X>", vapply(found, utf8ToInt, 0L))
  })
  months <- paste(month.abb, collapse = "|")
  converted <- sprintf("^(?:(?!\\p{L})|(?i:true|false|na)$|(?i:%s)\\p{L}*\\W*[0-9])", months)
  text <- paste0(ifelse(grepl(converted, text, perl = TRUE), "'", ""), text)
  ifelse(is.na(names), "NA", quote_cells(text))
}

#' Undo `name_cells()`
#' @return A character vector, or `NULL` if all cells are empty.
#' @noRd
cell_names <- function(cells) {
  text <- unquote(cells)
  if (!any(nzchar(text))) {
    return(NULL)
  }
  character_of <- function(found) intToUtf8(strtoi(substr(found, 4L, 7L), 16L), multiple = TRUE)
  code <- "<U[+](?!0000|D)[0-9A-F]{4}>"
  names <- replace_matches(sub("^'", "", text), code, character_of, by_bytes = TRUE)
  replace(names, text == "NA", NA)
}

#' Replace each match of a pattern by a function of it
#' @param pattern String, a Perl regular expression.
#' @param replacement Function from a character vector to one of the same length.
#' @param by_bytes Whether the pattern is one of bytes, which is quicker: see `replace_bytes()`.
#' @noRd
replace_matches <- function(text, pattern, replacement, by_bytes = FALSE) {
  hit <- grep(pattern, text, perl = TRUE)
  found <- gregexpr(pattern, text[hit], perl = TRUE, useBytes = by_bytes)
  regmatches(text[hit], found) <- lapply(regmatches(text[hit], found), replacement)
  Encoding(text) <- "UTF-8"
  text
}
