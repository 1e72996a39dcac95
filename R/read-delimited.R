# Splits delimited text into a table of cells, which read-table.R turns into a matrix. The steps:
# leave out comments, join quoted cells that span lines, choose the delimiter, and split.

# Where several delimiters fit equally well, the earliest of these is taken.
delimiters <- c("\t", ";", "|", ",", " ")
# Titles, names and empty columns may add this many rows and columns to the largest matrix.
table_margin <- 100
# The delimiter is chosen from this many lines, and this many characters of each.
delimiter_sample_lines <- 20
delimiter_sample_characters <- 2000

#' Split the lines of a file into cells
#' @return A table, as read-table.R describes it.
#' @noRd
split_table <- function(lines, request) {
  written <- grepl("[^ \t]", lines, useBytes = TRUE)
  at <- which(seq_along(lines) > request$skip & written)
  check_unscaled(lines, at, request)
  comments <- at[is_comment(lines[at], request)]
  at <- setdiff(at[!is_markdown_rule(lines[at])], comments)
  delimiter <- request$delimiter
  if (length(at) > 0L && matches_whole(lines[at[1]], "\"?sep=[\t;,|]\"?")) {
    delimiter <- c(delimiter, gsub("sep=|\"", "", lines[at[1]]))[1]
    at <- at[-1]
  }
  if (length(at) == 0L) {
    refuse_file(request, c(x = "It holds no entries."))
  }
  check_line_count(lines[at], delimiter, request)
  comments <- stats::setNames(lines[comments], comments)
  lines <- join_quoted_lines(lines[at])
  at <- at[!is.na(lines)]
  lines <- lines[!is.na(lines)]
  check_line_lengths(lines, request)
  if (is.null(delimiter)) {
    delimiter <- guess_delimiter(lines, request)
    delimiter <- if (delimiter == ",") reconsider_comma(lines, request) else delimiter
  }
  last_row <- split_fields(lines[length(lines)], delimiter)[[1]]
  check_comments(comments, last_row, delimiter, request)
  check_size_early(lines, length(last_row), delimiter, request)
  c(delimited_table(lines, at, delimiter, request), list(blank = which(!written)))
}

#' Lay lines out as a table, once their delimiter is known
#' @param at The number in the file of each line.
#' @noRd
delimited_table <- function(lines, at, delimiter, request) {
  c(split_blocks(lines, delimiter, request), list(
    lines = at, unit = "line",
    # Spreadsheets of every country save tabs, so those say nothing of the decimal mark.
    usual = switch(delimiter, ";" = ",", "\t" = NULL, "."),
    spaced = delimiter == " ",
    # Markdown has a bar at both ends of a row.
    bare_edges = delimiter != "|"
  ))
}

#' Split lines into cells a block at a time, and convert the plain numbers of a large file at once
#'
#' The first rows stay text, since they may turn out to be titles or names.
#' @return A list of `cells`, `values` and `widths`, as in a table.
#' @noRd
split_blocks <- function(lines, delimiter, request) {
  blocks <- line_blocks(lines, request)
  convert <- length(blocks) > 1L && !identical(request$decimal, ",") && !may_need_exact_text(lines)
  parts <- lapply(blocks, function(block) {
    part <- if (convert && block[1] > table_margin) scan_block(lines[block], delimiter)
    fields <- if (is.null(part)) split_fields(lines[block], delimiter)
    widths <- if (is.null(part)) lengths(fields) else rep(ncol(part$cells), length(block))
    check_table_size(c(length(lines), max(widths)), request)
    c(part %||% split_block(fields, convert & block > table_margin), list(widths = widths))
  })
  # strsplit() drops an empty last cell.
  ends <- substr(lines, nchar(lines) - table_margin, nchar(lines))
  ends_empty <- delimiter != " " & endsWith(trim_blanks(ends, " "), delimiter)
  c(stack_blocks(parts), list(widths = unlist(lapply(parts, `[[`, "widths")) + ends_empty))
}

#' Refuse a file with more lines than a matrix may have rows, before its cells are split
#' @param delimiter `NULL` if the user gave none.
#' @noRd
check_line_count <- function(lines, delimiter, request) {
  if (length(lines) > max_side + table_margin) {
    last <- utils::tail(lines, delimiter_sample_lines)
    delimiter <- delimiter %||% best_delimiter(delimiter_sample(last))$delimiter
    check_table_size(c(length(lines), max(lengths(split_fields(last, delimiter)))), request)
  }
}

#' Refuse a matrix that is past the limits, before the bulk of its cells is split
#'
#' Just past the limits, the names and the titles decide. The top of the table shows them, and each
#' line below it that has a digit is one more row. Any other fault is left to the full reading.
#' @param width Number of cells in the last line.
#' @noRd
check_size_early <- function(lines, width, delimiter, request) {
  size <- c(length(lines), width)
  check_table_size(size, request)
  # The lower half of the top must be free of titles, as `drop_titles()` takes it to be.
  top <- seq_len(2 * (table_margin + 1))
  if (!is_past_limits(size) || length(lines) <= length(top)) {
    return(invisible())
  }
  table <- delimited_table(lines[top], top, delimiter, request)
  layout <- tryCatch(
    suppressMessages(find_layout(table, request)),
    exactnmf_error_file = function(condition) NULL,
    exactnmf_error_ambiguous = function(condition) NULL
  )
  if (!is.null(layout)) {
    rows <- length(layout$rows) + sum(grepl("[0-9]", lines[-top], perl = TRUE, useBytes = TRUE))
    columns <- sum(has_number(table$cells[max(layout$rows), layout$columns]))
    check_stored_size(c(rows, max(columns, 1)), request)
  }
}

#' Whether a matrix of some size would be too large
#' @noRd
is_past_limits <- function(size) {
  max(size) > max_side || prod(size) > max_entries
}

#' Refuse a table that cannot hold a matrix within the limits
#' @param size Rows and columns, titles and names included.
#' @noRd
check_table_size <- function(size, request) {
  if (is_past_limits(pmax(size - table_margin, 1))) {
    refuse_file(request, c(
      x = "Its table is too large: {format_count(size[1])} x {format_count(size[2])}, with any
           names.",
      i = "The limits are {format_count(max_entries)} entries, zeros included, and
           {format_count(max_side)} rows or columns.",
      i = if (size[2] %in% 2:3) edge_list_advice
    ), "limit")
  }
}

#' Choose the delimiter, and refuse a file in which a space may separate cells or thousands
#' @noRd
guess_delimiter <- function(lines, request) {
  sample <- delimiter_sample(lines)
  best <- best_delimiter(sample)
  spaced <- grep("^[^\"]*[0-9] [0-9]", sample, value = TRUE)
  if (best$delimiter %in% c("\t", ",") && best$ties_with_space && length(spaced) > 0L) {
    refuse_file(request, c(
      x = "In {excerpt(spaced[1])}, a space may separate either cells or thousands.",
      i = "Set {.arg delimiter} to {excerpt(' ')} or to {excerpt(best$delimiter)}."
    ), "ambiguous")
  }
  best$delimiter
}

#' The starts of the last lines of a file, which are free of titles and column names
#' @noRd
delimiter_sample <- function(lines) {
  sample <- grep("[[:alnum:]]", utils::tail(lines, 50 * delimiter_sample_lines), value = TRUE)
  count <- min(max(ceiling(length(sample) / 2), 2), delimiter_sample_lines)
  trim_blanks(substr(utils::tail(sample, count), 1, delimiter_sample_characters), " ")
}

#' The delimiter under which the largest share of cells are numbers, labels aside
#' @return A list: the `delimiter`, and whether it `ties_with_space`.
#' @noRd
best_delimiter <- function(sample) {
  scores <- vapply(delimiters, function(delimiter) {
    fields <- split_fields(sample, delimiter)
    cells <- unquote(as.character(unlist(fields)))
    numeric <- looks_numeric(cells)
    row <- rep(seq_along(fields), lengths(fields))
    # Text with another delimiter inside is more likely several cells than a label. A tab is never
    # part of a label, so between tabs any text is one.
    form <- if (delimiter == "\t") "\\p{L}" else "^(?!.*[\t;|,]\\S).*\\p{L}"
    label <- grepl(form, cells, perl = TRUE) & (delimiter != " " | !duplicated(row))
    # Lines with no number say nothing, and neither does a delimiter that splits none of the rest.
    splits <- anyDuplicated(row[row %in% row[numeric] & nzchar(cells)]) > 0L
    faulty <- !numeric & !label & nzchar(cells) & grepl("[0-9]", sample)[row]
    if (splits) sum(numeric) / sum(numeric, faulty) else -1
  }, 0)
  list(
    delimiter = if (max(scores) < 0) fallback_delimiter(sample) else delimiters[which.max(scores)],
    ties_with_space = scores[[" "]] == max(scores, 0)
  )
}

#' The delimiter of lines that never have a number beside another cell
#'
#' In a single column of numbers, it can stand only beside an empty cell. In a table of words, it
#' splits every line.
#' @noRd
fallback_delimiter <- function(lines) {
  fits <- vapply(delimiters, function(delimiter) {
    any(startsWith(lines, delimiter) | endsWith(lines, delimiter)) ||
      all(lengths(split_fields(lines, delimiter)) > 1L)
  }, NA)
  delimiters[which.max(fits)]
}

#' Whether each line is a comment
#' @noRd
is_comment <- function(lines, request) {
  # A delimiter right after the first word makes it a name, as in "#1,5,6".
  unless <- if (is.null(request$comments)) "(?![^\\s,;]*+[,;\t]|\\S+( +[0-9./]+)+$)"
  !isFALSE(request$comments) & grepl(paste0("^\\s*+[#%]", unless), lines, perl = TRUE)
}

#' Refuse a comment that may be a row with a name such as "% share"
#' @param comments Character vector, named by the numbers of the lines.
#' @param row The cells of the last row of the table.
#' @noRd
check_comments <- function(comments, row, delimiter, request) {
  named <- isTRUE(request$row_names) || is_word(row[1]) || is_quoted(row[1])
  if (!is.null(request$comments) || !named) {
    return(invisible())
  }
  width <- function(cells) max(0L, which(nzchar(cells)))
  alike <- function(cells) {
    width(cells) == width(row) && width(row) > 1L && !any(is_word(cells[-1]))
  }
  for (block in line_blocks(comments, request)) {
    first <- block[Position(alike, split_fields(unname(comments[block]), delimiter))]
    if (!is.na(first)) {
      refuse_file(request, c(
        x = "Line {names(comments)[first]} may be a comment or a row: {excerpt(comments[first])}.",
        i = "Use {.code comments = TRUE} to leave it out, or {.code comments = FALSE} to read it."
      ), "ambiguous")
    }
  }
}

#' Whether each line is a code fence of Markdown, or the rule under a table's header
#' @noRd
is_markdown_rule <- function(lines) {
  grepl("^(?:```|(?=[-: ]*+[|])(?=[|: ]*+--)[-|: ]++$)", lines, perl = TRUE)
}

#' Refuse a copy of MATLAB's screen that shows a common factor, such as `1.0e+03 *`, above the
#' entries
#' @param at The lines that are read.
#' @noRd
check_unscaled <- function(lines, at, request) {
  top <- utils::head(at, table_margin)
  line <- top[matches_whole(lines[top], "\\s*1[.]0+e[-+][0-9]+ +[*]\\s*")][1]
  if (!is.na(line)) {
    refuse_file(request, c(
      x = "Line {line} is a common factor, which MATLAB prints above rounded entries.",
      i = "Save the matrix in full, with {.code save('file.mat', 'X')}."
    ))
  }
}

quoted_pattern <- "\"(?:[^\"]++|\"\")*+\""

#' Join the lines of a quoted cell that has line breaks
#' @return The same, with `NA` for each line that was joined to an earlier one.
#' @noRd
join_quoted_lines <- function(lines) {
  quoted <- grep("\"", lines, fixed = TRUE, useBytes = TRUE)
  odd <- quoted[count_character(lines[quoted], "\"") %% 2 == 1]
  outside <- gsub(quoted_pattern, "", lines[odd], perl = TRUE, useBytes = TRUE)
  opens <- grepl("(^|[\t;,| ])\"", outside, useBytes = TRUE)
  for (k in which(opens & seq_along(odd) < length(odd))) {
    if (!is.na(lines[odd[k]])) {
      span <- odd[k]:odd[k + 1L]
      lines[span] <- c(paste(lines[span], collapse = "\n"), rep(NA, length(span) - 1L))
    }
  }
  lines
}

#' Split lines into trimmed cells, which keep their quotes
#' @return A list with the cells of each line. An empty last cell is dropped.
#' @noRd
split_fields <- function(lines, delimiter) {
  if (length(lines) == 0L) {
    return(list())
  }
  blank <- sprintf("(?:%s|%s)", if (delimiter == "\t") " " else "[ \t]", no_break_space)
  gap <- if (delimiter == " ") "[ \t]++" else sprintf("%1$s*+[%2$s]%1$s*+", blank, delimiter)
  edge <- if (delimiter == " ") " \t" else paste0(" ", delimiter)
  untidy <- grepl(paste0("\"|", blank), lines, perl = TRUE, useBytes = TRUE)
  # No line holds a carriage return, so one can stand for each delimiter outside quotes.
  lines[untidy] <- replace_bytes(
    trim_blanks(lines[untidy], blank),
    sprintf("(?<![^%s])%s(*SKIP)(*F)|%s|%s++(*SKIP)(*F)", edge, quoted_pattern, gap, blank), "\r"
  )
  strsplit(lines, ifelse(untidy, "\r", delimiter), fixed = TRUE)
}

#' Whether each cell is in quotes
#' @noRd
is_quoted <- function(cells) {
  !is.na(cells) & startsWith(cells, "\"") & endsWith(cells, "\"") & cells != "\""
}

#' Remove the quotes around cells
#' @noRd
unquote <- function(cells) {
  quoted <- which(is_quoted(cells))
  inner <- substr(cells[quoted], 2L, nchar(cells[quoted]) - 1L)
  cells[quoted] <- trim_blanks(gsub("\"\"", "\"", inner, fixed = TRUE))
  cells
}

#' Put cells in quotes
#' @noRd
quote_cells <- function(text) {
  sprintf("\"%s\"", gsub("\"", "\"\"", text, fixed = TRUE))
}

# A number that is sure to be in the range of doubles.
plain_number <- "[0-9]{1,30}+(?:[.][0-9]{0,30}+)?(?:[eE][-+]?[0-9]{1,2})?"
# A number such as 1.234, whose point may separate thousands.
grouped_or_decimal <- "[1-9][0-9]{0,2}[.][0-9]{3}"

#' Lay a block of rows out as a matrix, and convert its plain numbers at once
#'
#' Keeping millions of distinct strings would cost gigabytes, so a converted cell is `NA` in
#' `cells`.
#' @param fields The cells of each row.
#' @param convert For each row, whether its numbers may be converted.
#' @return A list of the character matrix `cells` and the double matrix `values`.
#' @noRd
split_block <- function(fields, convert = FALSE) {
  counts <- lengths(fields)
  cells <- matrix("", length(fields), max(counts, 1L))
  cells[cbind(rep(seq_along(fields), counts), sequence(counts))] <- unlist(fields)
  cells[cells == "\"\""] <- ""
  values <- matrix(NA_real_, nrow(cells), ncol(cells))
  if (any(convert)) {
    # The first column stays text, since it may hold names.
    first <- which.max(colSums(cells != "") > 0)
    form <- sprintf("(?!%s$)%s", grouped_or_decimal, plain_number)
    plain <- which(convert & col(cells) > first & matches_whole(cells, form))
    values[plain] <- as.double(cells[plain])
    cells[plain] <- NA
  }
  list(cells = cells, values = values)
}

#' A quicker `split_block()` for lines that have only plain numbers after their first cell
#'
#' `scan()` converts those without making a string for each.
#' @return A list as from `split_block()`, or `NULL` if the lines are not of that kind, or differ in
#'   length.
#' @noRd
scan_block <- function(lines, delimiter) {
  first <- regexpr(sprintf("^ *+(?:\"[^\"]*+\"|[^\"\t%s]++)", delimiter), lines, perl = TRUE)
  ends <- attr(first, "match.length")
  rest <- substr(lines, ends + 1L, nchar(lines))
  if (delimiter == " ") {
    rest <- replace_bytes(rest, "[ \t]++$|([ \t])[ \t]*+", "\\1")
  }
  has <- function(form) any(grepl(sprintf(form, delimiter), rest, perl = TRUE, useBytes = TRUE))
  counts <- count_character(rest, delimiter)
  uneven <- any(first < 0L, !startsWith(rest, delimiter), counts != counts[1])
  if (uneven || has(paste0("[%1$s](?!", plain_number, "(?:[%1$s]|$))"))) {
    return(NULL)
  }
  values <- scan(text = substr(rest, 2L, nchar(rest)), sep = delimiter, quiet = TRUE)
  # A value such as 0.5 or 1.2345 shows that the points do not separate thousands.
  point_is_decimal <- any(values > 0 & values < 1) || any(abs(values - round(values, 3)) > 1e-6)
  doubtful <- !point_is_decimal && has(paste0("[%1$s]", grouped_or_decimal, "(?:[%1$s]|$)"))
  side <- split_block(split_fields(substr(lines, 1L, ends), delimiter))$cells
  if (doubtful || !all(nzchar(side))) {
    return(NULL)
  }
  values <- matrix(values, length(lines), byrow = TRUE)
  list(cells = cbind(side, array(NA_character_, dim(values))), values = cbind(NA, values))
}

#' Stack blocks of rows, padding the narrow ones with empty cells
#' @param parts List of results of `split_block()`.
#' @return A list like each of them.
#' @noRd
stack_blocks <- function(parts) {
  width <- max(1L, vapply(parts, function(part) ncol(part$cells), 0L))
  stack <- function(field, blank) {
    padded <- lapply(parts, function(part) {
      block <- part[[field]]
      lacking <- width - ncol(block)
      if (lacking > 0L) cbind(block, matrix(blank, nrow(block), lacking)) else block
    })
    do.call(rbind, c(list(matrix(blank, 0L, width)), padded))
  }
  list(cells = stack("cells", ""), values = stack("values", NA_real_))
}
