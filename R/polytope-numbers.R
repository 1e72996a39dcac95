# The numbers of a polytope. They are held as text ("-3/8"), which rcdd reads, and which keeps its
# shape and names under R's indexing.

max_coordinates <- 1024
max_number_length <- 2000
out_of_range_problem <- "is out of range: it must be zero, or from 1e-150 to 1e150 in size"
polytope_number_advice <- "Write each number as -2, 3/8, 1.5e-3 or (1+sqrt(5))/2."

#' Check the `digits` argument
#' @noRd
check_digits <- function(digits, call) {
  if (!is.null(digits)) {
    digits <- check_count(digits, "digits", min = 3, max = Inf, call = call)
    if (is.finite(digits)) min(digits, computed_digits) else Inf
  }
}

#' Refuse a description that is past the limits
#' @noRd
check_description_size <- function(rows, coordinates, call) {
  if (coordinates > max_coordinates) {
    abort_exactnmf(
      c(
        "The polytope has too many coordinates.",
        x = "It has {format_count(coordinates)}, and the limit is {format_count(max_coordinates)}."
      ),
      "limit", call
    )
  }
  check_size(c(max(rows, 1), coordinates), "The polytope's description", call)
}

#' Read one argument of `polytope()`
#' @return A list.
#'   * `text`: a matrix of exact numbers as text, in the number `field` if there is one.
#'   * `expressions`: the entries of `text`, such as "sqrt(2)", that are yet to be read.
#'   * `spelling`: where there is a `field`, the entries as expressions.
#'   * `refuse`: as for `numbers_from_text()`.
#'   * `digits`: the significant digits that count as right, or `Inf` for exact numbers.
#'   * `apparent`: the digits to which the numbers could have been rounded, even if they count as
#'     exact. `Inf` if they show no sign of it.
#'   * `unit`: the last decimal place that any of them uses, or 0 if that is not known.
#' @noRd
polytope_numbers <- function(x, arg, call) {
  if (arg %in% c("b", "beq", "Aeq")) {
    x <- vector_as_matrix(x, row = arg == "Aeq")
  }
  refuse <- function(bad, problem, kind = "input") {
    at <- arrayInd(which.max(bad), dim(x))
    abort_exactnmf(
      c(
        "{.arg {arg}} must hold numbers that a polytope can use.",
        x = "{.code {arg}[{at[1]}, {at[2]}]} is {.val {shown_word(x[at])}}, which {problem}.",
        i = polytope_number_advice
      ),
      kind, call
    )
  }
  if (is.data.frame(x)) {
    # expand.grid() turns text into factors.
    typed <- vapply(x, function(column) any(has_function_call(levels(column))), NA)
    x[typed] <- lapply(x[typed], as.character)
  }
  if (is_text_matrix(x)) {
    check_size(dim(x), sprintf("`%s`", arg), call)
    x <- if (is.data.frame(x)) frame_to_text(x, arg, call) else x
    return(numbers_from_text(array(trimws(x), dim(x), dimnames(x)), refuse))
  }
  carried <- carried_entries(x)
  if (!is.null(carried$field) && !anyNA(carried$text)) {
    numbers <- list(text = carried$text, field = carried$field, spelling = as.character(x))
    dimnames(numbers$text) <- dimnames(x)
    return(c(numbers, refuse = refuse, digits_of(read_numbers(0))))
  }
  values <- as_double_matrix(x, arg, call)
  outside <- out_of_range(values, values != 0)
  if (any(outside)) {
    abort_entries(
      values, outside, "hold numbers that are zero or from 1e-150 to 1e150 in size", "such",
      "Leave out a row that bounds nothing, or rescale.", arg, call
    )
  }
  exact <- rational_entries(x)
  if (is.null(exact)) {
    reading <- read_numbers(values)
    numbers <- c(list(text = double_values_as_text(values, reading)), digits_of(reading))
  } else {
    # A matrix from a file carries its long decimals as fractions, and they may be rounded.
    long <- inherits(x, "exactnmf_fractions") && read_numbers(values)$rounded
    numbers <- c(list(text = as.character(exact)), digits_of(read_numbers(0), long))
  }
  replace(numbers, "text", list(array(numbers$text, dim(values), dimnames(values))))
}

#' Shape a vector of numbers as one row or one column, and leave anything else as it is
#' @noRd
vector_as_matrix <- function(x, row) {
  if (!is.null(dim(x)) || !(is.numeric(x) || is.character(x) || is_rational(x))) {
    return(x)
  }
  shape <- if (row) c(1L, length(x)) else c(length(x), 1L)
  if (is_rational(x)) rational_matrix(x, shape[1], shape[2]) else array(x, shape)
}

#' Read a matrix of numbers that are written as text
#' @param refuse Function that signals an error. It gets a logical for each entry, a phrase that
#'   says what is wrong with those that are `TRUE`, and the kind of error.
#' @return A list as from `polytope_numbers()`.
#' @noRd
numbers_from_text <- function(text, refuse) {
  distinct <- unique(c(text))
  refuse_any <- function(bad, problem) if (any(bad)) refuse(text %in% distinct[bad], problem)
  refuse_any(is.na(distinct), "is not a number")
  refuse_any(nchar(distinct, "bytes") > max_number_length, "has more than 2,000 characters")
  expressions <- distinct[!is_number_text(distinct)]
  distinct <- union("0", setdiff(distinct, expressions))
  exact <- text_to_rational(distinct)
  values <- nearest_double(exact)
  refuse_any(out_of_range(values, exact != 0), out_of_range_problem)
  decimal <- !matches_whole(distinct, "[-+]?[0-9]+", fraction_pattern)
  reading <- read_numbers(values[decimal])
  long <- any(needs_exact_text(distinct[decimal], values[decimal]))
  read <- as.character(exact)
  if (any(decimal) && !long && !reading$rounded) {
    read[decimal] <- double_values_as_text(values[decimal], reading)
  }
  # rcdd::d2q() writes a rounded double as a fraction, whose denominator is a large power of two.
  converted <- !decimal & grepl("/[0-9]{15}", read) & gmp::as.bigq(values) == exact
  numbers <- list(text = text, expressions = expressions, refuse = refuse)
  numbers$text[] <- c(read, expressions)[match(text, c(distinct, expressions))]
  c(numbers, digits_of(reading, long || any(converted)))
}

#' A user's word, short and safe enough for a message
#' @noRd
shown_word <- function(word) {
  as.character(cli::ansi_strtrim(encodeString(as.character(word)), 40))
}

#' The numbers that doubles stand for, as rational text
#' @param reading The result of `read_numbers(values)`.
#' @noRd
double_values_as_text <- function(values, reading) {
  distinct <- unique(c(values))
  exact <- if (is.null(reading$readings)) {
    text_to_rational(double_to_text(distinct))
  } else {
    exact_values(distinct, reading$readings)
  }
  as.character(exact)[match(values, distinct)]
}

#' The fields `digits`, `apparent` and `unit` of `polytope_numbers()`
#' @param long Whether some of the numbers have more digits than their doubles show.
#' @noRd
digits_of <- function(reading, long = FALSE) {
  digits <- reliable_digits(reading)
  if (is.finite(digits) || (looks_rounded(reading) && reading$digits >= least_rounded_digits)) {
    apparent <- min(reading$digits, computed_digits)
    list(digits = digits, apparent = apparent, unit = 10^-reading$decimals)
  } else {
    list(digits = digits, apparent = if (long) computed_digits else Inf, unit = 0)
  }
}

#' Which values a polytope cannot hold
#' @param nonzero Logical of the same shape: which values stand for a number other than zero.
#' @noRd
out_of_range <- function(values, nonzero) {
  !is.finite(values) | abs(values) > 1e150 | (nonzero & abs(values) < 1e-150)
}

#' Change the sign of numbers written as text. In a number field, each coefficient changes its sign.
#' @noRd
negate_text <- function(text) {
  negated <- gsub("(^| )[+]?+(?!0( |$))(?=.)", "\\1-", text, perl = TRUE)
  text[] <- gsub("--", "", negated, fixed = TRUE)
  text
}

#' Whole doubles as rational text, in the same shape. R's own conversion depends on its options.
#' @noRd
whole_text <- function(x) {
  x[] <- sprintf("%.0f", x + 0)
  x
}

#' The doubles nearest to exact numbers
#' @param text Character vector or matrix. Doubles are returned as they are.
#' @noRd
text_values <- function(text, field = NULL) {
  if (is.double(text)) {
    return(text)
  }
  distinct <- unique(c(text))
  nearest <- if (is.null(field)) nearest_double else as.double
  values <- if (length(distinct) > 0L) nearest(exact_numbers(distinct, field)) else double()
  `attributes<-`(values[match(text, distinct)], attributes(text))
}

#' Divide each row of a matrix of text
#' @param text Character matrix with at least one row.
#' @param divisors Exact numbers other than zero, one for each row.
#' @noRd
divide_rows <- function(text, divisors, field = NULL) {
  text[] <- as.character(exact_numbers(text, field) / divisors[c(row(text))])
  text
}

#' Scale rows to coprime whole numbers, or to a largest entry of 1 where those pass `largest`
#' @param text Character matrix with no row of zeros. In a number `field` it stays as it is.
#' @noRd
whole_rows <- function(text, field = NULL, largest = 2^53) {
  if (nrow(text) == 0L || !is.null(field)) {
    return(text)
  }
  whole <- divide_rows(text, row_contents(rational_matrix(c(text), nrow(text), ncol(text))))
  # Whole numbers past the range of doubles are still ordered by their length.
  sizes <- sub("^-", "", whole)
  top <- apply(sizes, 1L, function(row) row[order(nchar(row), row, method = "radix")[ncol(text)]])
  divide_rows(whole, gmp::as.bigq(unname(ifelse(as.double(top) > largest, top, "1"))))
}
