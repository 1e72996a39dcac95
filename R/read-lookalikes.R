# Some files can be read as a table of numbers and yet mean something else: a list of the edges of a
# graph, a list of the nonzero entries of a matrix, or a matrix beside a column of identifiers. The
# functions here look for the signs of each. They tell the user, who knows what is meant.

edge_list_advice <- "If it lists the edges of a graph, it is input for {.fn biclique_cover}."
entry_list_advice <- "If each line gives a row, a column and a value, make the matrix with
  {.fn read.table} and {.fn xtabs}. For the edges of a graph, see {.fn biclique_cover}."

# A column that counts up, or pairs that are in order, could be chance in fewer rows than these.
least_counting_rows <- 3
least_sorted_rows <- 5
# Pairs that never repeat are taken for positions if chance would repeat this many of them.
least_expected_repeats <- 5
# A column looks like identifiers if its least number is this many times the largest other entry.
identifier_size_ratio <- 10

#' Say if a matrix that was read from a table may not be what the file means
#' @param named Whether the table had row names.
#' @noRd
note_lookalikes <- function(values, named, request) {
  if (is.null(request$col_names) && note_list_of_positions(values, named)) {
    return(invisible())
  }
  if (!named && is.null(request$row_names) && min(dim(values)) > 1L) {
    note_first_column(values)
  }
}

#' Whether numbers are all whole and nonnegative
#' @noRd
are_counts <- function(values) {
  !anyNA(values) && all(values >= 0 & values == trunc(values))
}

#' Whether headings are those of a list of edges or of entries, such as "from" and "to"
#' @noRd
are_position_headings <- function(headings) {
  pairs <- "from to|source target|src dst|i j|u v|rows? col(?:umn)?s?|(?:node|vertex)_?1 \\w+2"
  length(headings) %in% 2:3 && (
    matches_whole(tolower(paste(headings[1], headings[2])), pairs) ||
      all(matches_whole(headings[1:2], identifier_pattern))
  )
}

#' Whether two columns look like the rows and columns of a list of entries
#'
#' In such a list the same row and the same column come back, but no pair does. In a real matrix of
#' small counts that happens only by chance, unless there are few rows.
#' @noRd
are_positions <- function(i, j) {
  count <- length(i)
  if (!are_counts(c(i, j)) || anyDuplicated(complex(real = i, imaginary = j)) > 0L) {
    return(FALSE)
  }
  chance_of_equal <- function(index) sum((tabulate(match(index, index)) / count)^2) - 1 / count
  expected_repeats <- choose(count, 2) * chance_of_equal(i) * chance_of_equal(j)
  sorted <- !is.unsorted(order(i, j)) || !is.unsorted(order(j, i))
  expected_repeats >= least_expected_repeats ||
    sorted && count >= least_sorted_rows && anyDuplicated(i) > 0L && anyDuplicated(j) > 0L
}

#' Whether a matrix of three columns is the body of a MatrixMarket file: `m n k`, then k entries
#' @noRd
is_market_body <- function(values) {
  positions <- values[-1, 1:2, drop = FALSE]
  are_counts(c(values[1, ], positions)) && nrow(values) > 1L && values[1, 3] == nrow(positions) &&
    all(t(positions) <= values[1, 1:2]) && anyDuplicated(positions) == 0L
}

#' Say if a matrix looks like a list of edges or of entries
#' @return Whether it does.
#' @noRd
note_list_of_positions <- function(values, named) {
  header <- !is.null(colnames(values))
  advice <- if (all(!named, !header, ncol(values) == 3L) && is_market_body(values)) {
    "If its first line gives the size and the number of entries, put the line
     {.code %%MatrixMarket matrix coordinate real general} above it."
  } else if (starts_with_positions(values, named)) {
    if (ncol(values) == 3L) entry_list_advice else edge_list_advice
  }
  if (!is.null(advice)) {
    inform_assumed(c(
      i = "Read the file as a {nrow(values)} x {ncol(values)} matrix, but it looks like a list of
           positions in a matrix. Set {.code col_names = {header}} to confirm this reading.",
      i = advice
    ))
  }
  !is.null(advice)
}

#' Whether each row of a table is a pair of positions, with or without a value
#' @noRd
starts_with_positions <- function(values, named) {
  if (named) {
    return(ncol(values) == 1L && anyDuplicated(rownames(values)) > 0L && are_counts(values))
  }
  ncol(values) %in% 2:3 &&
    (are_position_headings(colnames(values)) || are_positions(values[, 1], values[, 2]))
}

#' Refuse a table with one column of numbers and two of labels, if the labels name rows and columns
#'
#' They do if a label comes back, in the first column or from the first in the second.
#' @param labels List of the columns of labels.
#' @noRd
check_not_named_entries <- function(labels, request) {
  if (length(labels) < 2L) {
    return(invisible())
  }
  first <- labels[[1]]
  if (anyDuplicated(first) > 0L || any(first != labels[[2]] & first %in% labels[[2]])) {
    refuse_file(request, c(
      x = "It has one column of numbers beside labels that repeat, as a list of entries has.",
      i = entry_list_advice,
      i = "To read it as a matrix all the same, set {.arg row_names}."
    ), "ambiguous")
  }
}

#' Say if the first column of a matrix looks like row numbers or identifiers
#' @noRd
note_first_column <- function(values) {
  first <- values[, 1]
  if (!are_counts(first) || anyDuplicated(first) > 0L) {
    return(invisible())
  }
  others <- values[, -1]
  enough <- length(first) >= least_counting_rows
  # Headings such as s1, s2 and s3 are the same but for their numbers.
  stems <- gsub("[0-9]+", "0", colnames(values))
  odd_heading <- all(length(stems) > 2L, stems[-1] == stems[2], stems[1] != stems[2])
  # Two rows are enough where they are numbered from 0 beside entries that are not whole.
  reason <- if (counts_up(first) && any(enough, first[1] == 0 & !are_counts(others))) {
    "it counts up from {first[1]}"
  } else if (odd_heading) {
    "its heading {excerpt(colnames(values)[1])} is unlike the others"
  } else if (all(enough, first >= identifier_size_ratio * max(abs(others), 1, na.rm = TRUE))) {
    "its numbers are far larger than the others"
  }
  if (!is.null(reason)) {
    what <- paste0("Took the first column for entries, not for row names, although ", reason, ".")
    assume(what, "row_names = FALSE")
  }
}

#' Look again at a comma that was chosen as the delimiter: it may be part of a column of numbers
#'
#' Nothing in the line `1,5` tells two entries from one. A header with a comma does, and so does a
#' mix such as `1,50` and `1,5`, which no program would write for decimals.
#' @param lines The lines of the table.
#' @return The delimiter to use, which is not a comma if the user has made that the decimal mark.
#' @noRd
reconsider_comma <- function(lines, request) {
  name <- "\\p{L}[^\\s,]*+ ++"
  number <- "[-+]?(?:[0-9]+|[0-9]{1,3}(?:[. ][0-9]{3})+)(?:,[0-9]+(?:[eE][-+]?[0-9]+)?)?"
  thousands <- "[1-9][0-9]{0,2}(?:,[0-9]{3})+"
  single <- matches_whole(lines, sprintf(" *+(?:%s)?(?:%s|%s) *+", name, number, thousands))
  start <- match(TRUE, single)
  if (is.na(start) || !all(single[start:length(lines)])) {
    return(",")
  }
  body <- trim_blanks(lines[single])
  if (identical(request$decimal, ",") && all(count_character(body, ",") <= 1)) {
    return(if (any(grepl(name, body, perl = TRUE))) " " else "\t")
  }
  if (!any(grepl(",\\S", lines[start - 1L]))) {
    note_comma(body, all(matches_whole(body, thousands)), request)
  }
  ","
}

#' Say that lines were split at a comma which may be a decimal mark or separate thousands
#' @param in_thousands Whether every line has the form of a number with its thousands separated.
#' @noRd
note_comma <- function(lines, in_thousands, request) {
  digits <- sub(".*,", "", lines)
  like_decimals <- all(nchar(digits) == nchar(digits[1])) || !any(endsWith(digits, "0"))
  pairs <- count_character(lines, ",") == 1
  remedy <- if (all(is.null(request$decimal), pairs, like_decimals)) {
    "decimal = \",\""
  } else if (in_thousands && any(pairs, grepl(",0", lines, fixed = TRUE))) {
    "delimiter = \";\", decimal = \".\""
  }
  if (!is.null(remedy)) {
    inform_assumed(c(
      i = "Split {excerpt(lines[1])} into cells at the comma. Set {.code delimiter = \",\"} to
           confirm that. If the comma is part of a number, set {.code {remedy}}."
    ))
  }
}
