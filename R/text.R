# Text for printouts and documents: its layout, and the escapes that keep users' text as text.
# The escapes turn control characters into spaces.

#' Turn numbers into text as R does by default, until the calling function returns
#'
#' `paste()`, `format()`, `as.character()`, `match()` and their kin follow the user's options: 3 may
#' become "3e+00", and 0.5 "0,5". So a function that reads or writes a file, or words a printout,
#' starts with this call. A double that is a whole number still needs `sprintf("%.0f")`, since the
#' default for 100000 is "1e+05".
#' @param frame The environment of that function.
#' @noRd
local_default_numbers <- function(frame = parent.frame()) {
  rlang::local_options(scipen = 0, OutDec = ".", digits = 7, .frame = frame)
}

#' Escape text for Markdown
#' @noRd
escape_markdown <- function(text) {
  text <- gsub("[[:cntrl:]]", " ", enc2utf8(text))
  # "\[" opens a formula in R Markdown, so brackets take their character references.
  text <- gsub("([\\\\`*_{}<>|#$~^&@!\"']|-(?=-)|(?<=-)-|[.](?=[.]))", "\\\\\\1", text, perl = TRUE)
  gsub("]", "&#93;", gsub("[", "&#91;", text, fixed = TRUE), fixed = TRUE)
}

#' Escape text for LaTeX, outside mathematics
#' @noRd
escape_latex <- function(text) {
  plain <- c("#", "$", "%", "&", "_", "{", "}")
  escapes <- c(
    stats::setNames(paste0("\\", plain), plain),
    "\\" = "\\textbackslash{}", "~" = "\\textasciitilde{}", "^" = "\\textasciicircum{}",
    "<" = "\\textless{}", ">" = "\\textgreater{}", "|" = "\\textbar{}", "\"" = "\\texttt{\"}",
    "`" = "\\textasciigrave{}",
    # After the "\\" that ends a row, these would be read as its options.
    "[" = "{[}", "]" = "{]}", "*" = "{*}"
  )
  characters <- strsplit(gsub("[[:cntrl:]]", " ", enc2utf8(text)), "")
  escaped <- vapply(characters, function(each) {
    paste(ifelse(each %in% names(escapes), escapes[each], each), collapse = "")
  }, "")
  gsub("-(?=-)", "-{}", escaped, perl = TRUE)
}

#' Wrap paragraphs to the console
#' @param indent Whole number of spaces.
#' @noRd
wrap_details <- function(text, indent = 2) {
  local_default_numbers()
  strwrap(text, min(getOption("width"), 90), indent = indent, exdent = indent + 2)
}

#' Wrap text, but keep an argument such as `tol = 1e-5` on one line
#' @param ... Passed to [strwrap()].
#' @noRd
wrap_outside_code <- function(text, ...) {
  local_default_numbers()
  lines <- strwrap(gsub(" = ", "_=_", text, fixed = TRUE), min(getOption("width"), 90), ...)
  gsub("_=_", " = ", lines, fixed = TRUE)
}

#' A number of seconds, as a printout shows it
#' @noRd
format_duration <- function(seconds) {
  local_default_numbers()
  if (seconds < 1) paste(signif(1000 * seconds, 2), "ms") else paste(signif(seconds, 3), "s")
}

#' How many entries are free, in words
#' @noRd
free_entries_text <- function(count) {
  paste(format_count(count), if (count == 1) "entry is free" else "entries are free")
}

#' Fill in a template that has plurals, such as `"{n} run{?s}"`
#'
#' It stands in for `cli::pluralize()`, which needs the package glue. Values are never read as
#' templates, so users' text must come in as a value. Counts are written out in full. The result is
#' one line, with its spaces as they were given.
#' @param ... Strings, which are pasted together.
#' @param .envir The environment in which the expressions in braces are evaluated.
#' @return A plain string.
#' @noRd
pluralize <- function(..., .envir = parent.frame()) {
  rlang::local_options(scipen = 15, OutDec = ".", cli.num_colors = 1L)
  as.character(cli::format_inline(paste0(...), .envir = .envir, keep_whitespace = TRUE))
}

#' Write a count with thousands separators
#' @noRd
format_count <- function(count) {
  local_default_numbers()
  if (count < 1e15) formatC(count, format = "f", digits = 0, big.mark = ",") else format(count)
}
