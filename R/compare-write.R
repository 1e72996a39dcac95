#' Write a comparison as a Markdown or LaTeX table
#'
#' Cells read `successes/runs (seconds per success)`. As in the paper, the success rates within 10%
#' of a row's highest are bold, and the times within 10% of its lowest are underlined. Labels are
#' escaped, so they appear as you typed them.
#'
#' The Markdown is a pipe table, which Pandoc and GitHub read; times are underlined with `<ins>`.
#' The LaTeX is a `tabular` environment that needs no package.
#'
#' @param comparison A result of [compare_heuristics()], [reproduce_table()] or [paper_table()].
#' @param path String, the file to write, in UTF-8. `NULL` writes to the console, which suits a
#'   \pkg{knitr} chunk with `results = "asis"`.
#' @param format String, `"markdown"` or `"latex"`. `NULL` chooses LaTeX for a `path` that ends in
#'   `.tex`, and otherwise Markdown.
#' @return The lines of the table, invisibly.
#' @export
#' @examples
#' published <- paper_table("heuristics")
#' write_comparison(published[published$matrix %in% c("LEDM32", "32-G"), ])
#'
#' path <- tempfile(fileext = ".tex")
#' write_comparison(published, path)
#' readLines(path, n = 5)
write_comparison <- function(comparison, path = NULL, format = NULL) {
  local_default_numbers()
  comparison <- check_comparison(comparison, "comparison")
  is_tex <- !is.null(path) && tolower(tools::file_ext(check_string(path, "path"))) == "tex"
  if (is.null(format)) {
    format <- if (is_tex) "latex" else "markdown"
  }
  lines <- switch(check_choice(format, "format", c("markdown", "latex")),
    markdown = markdown_table(comparison_grid(comparison, markdown_style)),
    latex = latex_table(comparison_grid(comparison, latex_style))
  )
  if (is.null(path)) writeLines(lines) else write_text_lines(lines, path)
  invisible(lines)
}

#' @rdname summary.exactnmf_comparison
#' @export
toLatex.exactnmf_comparison <- function(object, ...) {
  local_default_numbers()
  grid <- comparison_grid(check_comparison(object, "object"), latex_style)
  structure(latex_table(grid), class = "Latex")
}

#' Make the function that marks the best cells in a markup language
#' @param bold,underline Strings, formats for `sprintf()`.
#' @noRd
marked_cell <- function(bold, underline) {
  function(counts, seconds, robust, fast) {
    counts[robust] <- sprintf(bold, counts[robust])
    seconds[fast] <- sprintf(underline, seconds[fast])
    paste0(counts, " (", seconds, ")")
  }
}

markdown_style <- list(
  escape = function(text) escape_markdown(text),
  none = "\\~",
  paper = "*paper*",
  cell = marked_cell("**%s**", "<ins>%s</ins>")
)

latex_style <- list(
  escape = function(text) escape_latex(text),
  none = "$\\sim$",
  paper = "\\quad\\emph{paper}",
  cell = marked_cell("\\textbf{%s}", "\\underline{%s}")
)

#' The rows of a table, header first, with their cells joined
#' @noRd
joined_rows <- function(grid, separator) {
  table <- rbind(c("Matrix", colnames(grid)), cbind(rownames(grid), grid))
  unname(apply(table, 1, paste, collapse = separator))
}

#' A Markdown pipe table
#' @noRd
markdown_table <- function(grid) {
  rows <- paste("|", joined_rows(grid, " | "), "|")
  append(rows, paste0("|:--|", strrep("---:|", ncol(grid))), after = 1L)
}

#' A LaTeX table
#' @noRd
latex_table <- function(grid) {
  rows <- paste(joined_rows(grid, " & "), "\\\\")
  c(
    sprintf("\\begin{tabular}{l%s}", strrep("r", ncol(grid))),
    "\\hline", rows[1], "\\hline", rows[-1], "\\hline",
    "\\end{tabular}"
  )
}
