# Turns a table of cells, from a text file or a sheet, into a matrix.
#
# A table is a list of:
#   cells       character matrix: the trimmed text of each cell with its quotes, "" if it is empty,
#               and NA if it is a number that is already in `values`
#   values      double matrix of the same size, with NA for each cell that is still text
#   widths      the number of cells in each row, empty ones included
#   lines       the number in the file of each row
#   blank       the numbers of the blank lines, which are not among the rows
#   unit        "line" or "row", for messages
#   usual       the decimal mark that such a file usually has, or NULL
#   spaced      whether spaces separate the cells
#   bare_edges  whether an empty first or last column may be meant as a column of the matrix

#' Find the matrix in a table, and convert it
#' @noRd
table_to_matrix <- function(table, request) {
  check_unnamed(request)
  layout <- find_layout(table, request)
  rows <- layout$rows
  columns <- layout$columns
  check_stored_size(c(length(rows), length(columns)), request)
  check_row_lengths(table, rows, columns, request)
  values <- table$values[rows, columns, drop = FALSE]
  pending <- which(is.na(values))
  at <- arrayInd(pending, dim(values))
  cells <- table$cells[cbind(rows[at[, 1]], columns[at[, 2]])]
  # Each distinct text is converted once. Free entries are not converted, and so stay NA.
  distinct <- unique(cells)
  distinct <- distinct[!is_free_text(unquote(distinct), request)]
  place <- function(index) {
    where <- at[match(distinct[index], cells), ]
    sprintf("%s %d, column %d", table$unit, table$lines[rows[where[1]]], columns[where[2]])
  }
  points <- table$unit == "line" && any(values != trunc(values), na.rm = TRUE)
  entries <- cells_to_entries(unquote(distinct), table$usual, points, place, request)
  index <- match(cells, distinct)
  values[pending] <- entries$values[index]
  if (!is.null(unlist(layout$names))) {
    dimnames(values) <- layout$names
  }
  note_left_out_columns(layout, table)
  note_doubtful_rows(layout, table, values)
  note_lookalikes(values, !is.null(layout$names[[1]]), request)
  with_exact_entries(values, entries, replace(rep(NA, length(values)), pending, index))
}

#' Refuse a table whose rows end at different columns
#'
#' A row that ends in free entries must still have their cells, or the file may be cut short.
#' @param rows,columns The place of the entries in the table.
#' @noRd
check_row_lengths <- function(table, rows, columns, request) {
  last <- max(columns)
  full <- table$widths[rows] >= last
  if (all(full) || !any(full) && !allows_free(request)) {
    return(invisible())
  }
  pair <- sort(rows[c(which.min(full), which.max(full))])
  where <- paste(table$unit, table$lines[pair])
  ends <- table$widths[pair]
  refuse_file(request, c(
    x = if (any(full)) {
      "Its rows differ in length: {where[1]} ends at column {ends[1]}, and {where[2]} at column
       {ends[2]}."
    } else {
      "Its header has {last} columns, but {where[1]} ends at column {ends[1]}."
    },
    i = "Give every row all its cells, and remove notes around the table. If the file is misread,
         set {.arg skip}, {.arg delimiter} or {.arg decimal}."
  ))
}

#' Say if a row has no values, or the last row or column seems to hold totals
#' @param layout List from `find_layout()`.
#' @noRd
note_doubtful_rows <- function(layout, table, values) {
  # In a single column, a missing value looks like a blank line.
  empty <- c(table$lines[-layout$rows], if (length(layout$used) == 1L) table$blank)
  ends <- table$lines[range(layout$rows)]
  empty <- sort(empty[empty > ends[1] & empty < ends[2]])
  free <- if (anyNA(values)) table$lines[layout$rows[rowSums(!is.na(values)) == 0]]
  last <- unlist(lapply(layout$names, utils::tail, 1L))
  totals <- last[matches_whole(last, "(?i:(?:grand |row |column )?(?:totals?|sums?|all):?)")]
  notes <- c(
    i = if (length(empty) > 0L) {
      "Left out {length(empty)} row{?s} with no values, starting at {table$unit} {empty[1]}. If
       empty cells mean zero, write 0 in them."
    },
    i = if (length(free) > 0L) {
      "Kept {table$unit} {free[1]}, whose entries are all free. If it is a note, drop it."
    },
    i = if (length(totals) > 0L) "Kept {excerpt(totals[1])}. If it holds totals, drop it."
  )
  if (length(notes) > 0L) {
    inform_assumed(notes)
  }
}
