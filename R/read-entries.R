# Converts the text of cells to numbers. Throughout, `place` is a function that takes the index of a
# cell and says where it is in the file, for messages.

logical_pattern <- "(?i:true|false)"
# Marks for a missing value, and marks for a calculation that went wrong.
gap_pattern <- "(?i:n/?a|[-+]?nan|null|#n/a)|[-.?]"
failure_pattern <- "(?i:[-+]?inf(?:inity)?|#[a-z/0]+[!?])"
date_pattern <- "[0-9]{4}-[0-9]{2}-[0-9]{2}.*|[0-9]+-[A-Za-z]{3}|[A-Za-z]{3}-[0-9]+"
# Spaces and apostrophes between thousands, which can mean nothing else.
group_pattern <- "(?<=[0-9])[ '\u00a0\u2009\u2019\u202f](?=[0-9]{3}(?![0-9]))"
# A cell with a root or a cosine. Without one, "10-20" and "(5)" are more likely something else.
expression_pattern <- paste0(
  "(?=.*?(?:sqrt|cos|sin) ?[(])(?:sqrt|cos|sin|pi|(?<=[0-9.])[eE]|[-+*/^(). 0-9])++"
)
# A longer cell has no separators of thousands, and looking for them would take quadratic time.
max_grouped_bytes <- 10000

#' Remove what matches a pattern from each cell that is short enough
#' @noRd
without_marks <- function(text, pattern) {
  short <- nchar(text, "bytes") <= max_grouped_bytes
  replace(text, short, gsub(pattern, "", text[short], perl = TRUE))
}

#' Whether each cell is meant as an entry, even a faulty one, rather than as a name
#' @param text Character vector, unquoted.
#' @noRd
looks_numeric <- function(text) {
  bare <- without_marks(text, paste0(group_pattern, "|\\p{Sc} ?| ?[\\p{Sc}%]|\u2212"))
  digits <- "[-+]?[.,]?[0-9][0-9.,]*+(?<!,)(?:[eEdD][-+]?[0-9]+)?(?:(?: [0-9]+)? ?/ ?-?[0-9.]+)?"
  matches_whole(bare, digits, logical_pattern, gap_pattern, failure_pattern, expression_pattern)
}

#' Refuse the first cell that is not a usable number
#' @param usable For each cell, whether it is.
#' @param remedy In cli's markup, for a cell that is neither empty nor missing.
#' @noRd
check_entries <- function(text, usable, place, request, remedy = "Correct it in the file.") {
  if (all(usable)) {
    return(invisible())
  }
  first <- which.min(usable)
  found <- if (nzchar(text[first])) excerpt(text[first]) else "empty"
  if (matches_whole(text[first], "", gap_pattern) && !is.null(request$missing)) {
    remedy <- "If a gap means zero, write 0. If it may take any value, set
               {.code missing = \"free\"}."
  } else if (matches_whole(text[first], "", gap_pattern, failure_pattern)) {
    remedy <- "Every entry must be a finite number."
  } else if (matches_whole(text[first], date_pattern)) {
    remedy <- "A spreadsheet may have turned a fraction into a date. Format its cell as text."
  }
  refuse_file(request, c(x = "The entry at {place(first)} is {found}.", i = remedy))
}

#' Convert decimals, and refuse those that are too large or too small for a double
#' @noRd
text_to_double <- function(text, place, request) {
  values <- suppressWarnings(as.double(text))
  fortran <- is.na(values)
  values[fortran] <- as.double(chartr("dD", "ee", text[fortran]))
  check_range(text, values, place, request)
}

#' Refuse numbers that no double can stand for
#' @param values The values of `text`.
#' @return `values`.
#' @noRd
check_range <- function(text, values, place, request) {
  usable <- is.finite(values)
  zero <- which(values == 0)
  usable[zero] <- !grepl("^[-+0.]*[1-9]", text[zero], perl = TRUE)
  check_entries(text, usable, place, request, "It is outside the range of double precision.")
  values
}

#' Whether each cell stands for a free entry, if the user allows those
#' @noRd
is_free_text <- function(text, request) {
  if (!allows_free(request)) {
    return(logical(length(text)))
  }
  if ("-" %in% text) {
    inform_assumed(c(i = "Took {excerpt('-')} for a free entry. If it means zero, write 0."))
  }
  matches_whole(text, "", gap_pattern)
}

#' Check that the entries of a binary file are finite, and turn each NaN into a free entry
#'
#' MATLAB and NumPy have no other mark for a missing value than NaN.
#' @noRd
check_stored_entries <- function(values, request) {
  free <- allows_free(request) & is.na(values)
  usable <- free | is.finite(values)
  first <- which.min(usable)
  place <- function(index) sprintf("(%s)", toString(arrayInd(first, dim(values))))
  check_entries(format(values[first]), usable[first], place, request)
  if (any(free)) replace(values, free, NA_real_) else values
}

#' Convert the distinct cells of a table
#' @inheritParams standard_spelling
#' @return A list from `text_to_entries()`. If a cell has a root or a cosine, it is one from
#'   `read_real_numbers()`, with the `spelling` of each cell.
#' @noRd
cells_to_entries <- function(text, usual, points, place, request) {
  computed <- matches_whole(text, expression_pattern)
  if (!any(computed)) {
    return(text_to_entries(standard_spelling(text, usual, points, place, request), place, request))
  }
  computed <- computed | (nzchar(text) & !looks_numeric(text) & !matches_whole(text, date_pattern))
  plain <- standard_spelling(replace(text, computed, "0"), usual, points, place, request)
  spelling <- ifelse(computed, gsub("\u2212", "-", text, fixed = TRUE), plain)
  found <- read_real_numbers(spelling, function(index, problem, kind) {
    details <- c(
      x = "The entry at {place(index)} is {excerpt(text[index])}, which {problem}.",
      i = "{real_number_advice}"
    )
    refuse_file(request, details, if (kind == "limit") kind else "file")
  })
  c(found, list(spelling = spelling))
}

#' Give a matrix the exact values of its cells, if they say more than their doubles
#' @param entries A list from `cells_to_entries()`.
#' @param index Which of those each entry is, or `NA` if it is free or came as a number.
#' @noRd
with_exact_entries <- function(values, entries, index) {
  if (is.null(entries$spelling)) {
    return(if (is.null(entries$exact)) values else new_fractions(values, entries, index))
  }
  text <- entries$text[index]
  spelling <- entries$spelling[index]
  numbers <- which(is.na(index) & !is.na(values))
  spelling[numbers] <- doubles_as_text(values[numbers])
  text[numbers] <- as.character(distinct_to_rational(spelling[numbers]))
  with_reals(values, text, spelling, entries$field)
}

#' Convert numbers, and keep the exact values of all if any would lose digits as a double
#' @param text Distinct strings that pass `is_number_text()`.
#' @return A list of `values` (doubles) and `exact` (a `bigq` vector or `NULL`).
#' @noRd
text_to_entries <- function(text, place, request) {
  fraction <- grepl("/", text, fixed = TRUE)
  values <- text_to_double(replace(text, fraction, "1"), place, request)
  rounded <- needs_exact_text(text, values)
  if (!any(rounded)) {
    return(list(values = values, exact = NULL))
  }
  exact <- text_to_rational(text)
  values[rounded] <- nearest_double(exact)[rounded]
  list(values = check_range(text, values, place, request), exact = exact)
}

#' Rewrite cells in one spelling: a decimal point, no separators of thousands, 1 and 0 for logicals
#' @param text Cells without their quotes.
#' @param usual The decimal mark that goes with the file's delimiter, or `NULL` if none does.
#' @param points Whether cells that are not in `text` showed a decimal point.
#' @return A character vector that passes `is_number_text()`.
#' @noRd
standard_spelling <- function(text, usual, points, place, request) {
  plain <- without_marks(text, paste0(group_pattern, "| (?=/)|(?<=/) "))
  plain <- gsub("\u2212", "-", plain, fixed = TRUE)
  truth <- matches_whole(plain, logical_pattern)
  plain[truth] <- ifelse(nchar(plain[truth]) == 4L, "1", "0")
  mark <- request$decimal
  if (is.null(mark)) {
    mark <- guess_decimal(plain, usual, points, place, request)
  }
  if (mark == ",") {
    plain <- chartr(",.", ".,", plain)
  }
  grouped <- is_grouped(plain, ",", ".")
  plain[grouped] <- gsub(",", "", plain[grouped], fixed = TRUE)
  check_entries(text, is_number_text(plain), place, request, paste(
    "An entry is a decimal, a fraction such as 3/8, or an exact number such as sqrt(2). If the",
    "file is misread, set {.arg delimiter}, {.arg decimal}, {.arg skip} or {.arg row_names}."
  ))
  plain
}

#' Whether each cell is a number with its thousands separated
#' @param separator,mark Strings: the separator of thousands, and the decimal mark.
#' @noRd
is_grouped <- function(text, separator, mark) {
  form <- "[-+]?[1-9][0-9]{0,2}(?:[%s][0-9]{3})+(?:[%s][0-9]*)?"
  matches_whole(text, sprintf(form, separator, mark))
}

#' Tell the decimal mark from the cells, or refuse the file if they leave it open
#'
#' A number such as 1.234 or 1,234 can be read in two ways. Another number in the file may settle
#' it: 1,234.5 and 1,234,567 do, and so do 0.5 and 1,25. Failing that, the mark is taken as a
#' decimal mark only if it is the usual one for the file's delimiter.
#' @noRd
guess_decimal <- function(text, usual, points, place, request) {
  marks <- c(".", ",")
  marked <- which(matches_whole(text, "[-+]?[0-9]*+[.,][0-9.,]*+(?:[eEdD][-+]?[0-9]+)?"))
  cells <- text[marked]
  has <- cbind(grepl(".", cells, fixed = TRUE), grepl(",", cells, fixed = TRUE))
  # 1.234 and 1,234 can be read both ways. 1,234.5 and 1,234,567 show their own convention.
  open <- matches_whole(cells, "[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
  proven <- c(any(is_grouped(cells[!open], ",", ".")), any(is_grouped(cells[!open], ".", ",")))
  seen <- colSums(has) > 0 | c(points, FALSE)
  if (sum(proven) == 1L && !(points && proven[2])) {
    return(marks[proven])
  }
  if (all(seen)) {
    first <- marked[which.max(has[, 2])]
    problem <- "Some entries have a point, and the one at {place(first)} is {excerpt(text[first])}."
  } else if (length(cells) == 0L || any(points, !open, marks[seen] %in% usual)) {
    return(c(marks[seen], ".")[1])
  } else {
    first <- marked[1]
    problem <- "In {excerpt(text[first])} at {place(first)}, the mark may separate thousands."
  }
  refuse_file(request, c(
    x = problem, i = "Name the decimal mark: {.code decimal = \".\"} or {.code decimal = \",\"}."
  ), "ambiguous")
}
