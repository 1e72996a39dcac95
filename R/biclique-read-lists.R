# Files with all the edges of a row on one line: lists of neighbours, and baskets of items.

#' Read such a file
#' @param layout String: `"neighbours"` or `"baskets"`.
#' @inheritParams read_edge_lines
#' @return A list like that of `read_edge_lines()`.
#' @noRd
read_list_lines <- function(text, sample, header, layout, path, call) {
  lines <- list_file_layout(sample, header, layout)
  edges <- core_read_edges(text, lines)
  if (edges$fault > 0) abort_edge_line(edges, lines, path, call)
  if (is.null(header) && lines$has_titles) {
    cli::cli_inform(
      c(i = "Took the first line of {.file {path}} ({.val {name_start(lines$line)}}) for titles.
             If that is wrong, use {.code read_edges(path, header = FALSE)}."),
      class = "exactnmf_message_header"
    )
  } else if (is.null(header) && could_be_counts(lines$line)) {
    others <- core_read_edges(text, replace(lines, "skipped", lines$skipped + 1L))
    note_counts(lines$line, others, path)
  }
  note_joined_names(edges$names[[2]], path)
  has_two_titles <- lines$has_titles && layout == "neighbours" && length(lines$line) == 2
  c(edges, list(titles = if (has_two_titles) lines$line))
}

#' The layout of such a file, for `core_read_edges()`
#' @inheritParams read_list_lines
#' @return A list that also has the fields of the first `line`, and says whether it `has_titles`.
#' @noRd
list_file_layout <- function(sample, header, layout) {
  records <- Filter(Negate(is_delimiter_line), sample$records)
  line <- as.character(unlist(utils::head(records, 1)))
  line <- line[nzchar(line)]
  # Titles such as "user, item1, item2" come nowhere else, and at least the first has no digit.
  has_titles <- header %||% (
    length(line) > 0 && has_title_word(line[1]) && !grepl("[0-9]", line[1]) &&
      all(has_title_word(line), !line %in% unlist(records[-1]))
  )
  list(
    kind = match(layout, edge_layouts), delimiter = sample$delimiter,
    skipped = length(sample$records) - length(records) + has_titles, first_field = 1L,
    least_fields = 0L, most_fields = 0L, most_edges = max_edges, line = line,
    has_titles = has_titles
  )
}

#' Read a file that is no list of edges as lists of neighbours, if it can hardly be anything else
#'
#' In a list of edges with a damaged line, rows come again. In baskets, so does the first item.
#' @inheritParams read_edge_lines
#' @return A list like that of `read_edge_lines()`, or `NULL`.
#' @noRd
guess_list_lines <- function(text, sample, header, path, call) {
  edges <- core_read_edges(text, list_file_layout(sample, header, "neighbours"))
  rows <- edges$names[[1]]
  heads <- vapply(sample$records, `[`, "", 1)
  is_list <- edges$fault == 0 && length(edges$ends[[1]]) > length(rows) &&
    !any(anyDuplicated(heads) > 0, is.unsorted(edges$ends[[1]]), is_numeral(rows)) &&
    !any(rows %in% edges$names[[2]])
  if (is_list) {
    cli::cli_inform(
      c(i = "Took each line of {.file {path}} for a row and all its neighbours. If it is a basket of
             items, use {.code read_edges(path, layout = \"baskets\")}."),
      class = "exactnmf_message_layout"
    )
    read_list_lines(text, sample, header, "neighbours", path, call)
  }
}

#' Point out a name that may be several, as in a file that has two delimiters
#' @param names Character vector.
#' @inheritParams read_edge_file
#' @noRd
note_joined_names <- function(names, path) {
  joined <- grep("[\t,;| ]", names, value = TRUE)
  if (length(joined) > 0) {
    cli::cli_inform(
      c(i = "Took {.val {name_start(joined[1])}} in {.file {path}} for one vertex. If it is several,
             give all the fields one delimiter."),
      class = "exactnmf_message_odd_names"
    )
  }
}
