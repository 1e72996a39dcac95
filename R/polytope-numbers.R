# The numbers of a polytope. They are held as rational text ("-3/8"), which rcdd reads, and which
# keeps its shape and names under R's indexing.

max_coordinates <- 1024
max_number_length <- 2000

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
#'   * `text`: a matrix of rational text.
#'   * `digits`: the significant digits that count as right, or `Inf` for exact numbers.
#'   * `apparent`: the digits to which the numbers could have been rounded, even if they count as
#'     exact. `Inf` if they show no sign of it.
#'   * `unit`: the last decimal place that any of them uses, or 0 if that is not known.
#' @noRd
polytope_numbers <- function(x, arg, call) {
  if (arg %in% c("b", "beq", "Aeq")) {
    x <- vector_as_matrix(x, row = arg == "Aeq")
  }
  if (is.character(x) && is.matrix(x)) {
    check_size(dim(x), sprintf("`%s`", arg), call)
    refuse <- function(bad, problem, remedy) {
      abort_entries(x, bad, "hold numbers that a polytope can use", "such", remedy, arg, call)
    }
    return(numbers_from_text(array(trimws(x), dim(x), dimnames(x)), refuse))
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
#'   says what is wrong with those that are `TRUE`, and the remedy.
#' @return A list as from `polytope_numbers()`.
#' @noRd
numbers_from_text <- function(text, refuse) {
  distinct <- unique(c(text))
  refuse_any <- function(bad, ...) if (any(bad)) refuse(text %in% distinct[bad], ...)
  refuse_any(
    !is_number_text(distinct) | nchar(distinct, "bytes") > max_number_length, "is not a number.",
    "Write each number as -2, 3/8 or 1.5e-3, in at most 2,000 characters."
  )
  exact <- text_to_rational(distinct)
  values <- nearest_double(exact)
  refuse_any(
    out_of_range(values, exact != 0), "is out of range.",
    "A number must be zero, or from 1e-150 to 1e150 in size."
  )
  decimal <- !matches_whole(distinct, "[-+]?[0-9]+", fraction_pattern)
  reading <- read_numbers(values[decimal])
  long <- any(needs_exact_text(distinct[decimal], values[decimal]))
  read <- as.character(exact)
  if (any(decimal) && !long && !reading$rounded) {
    read[decimal] <- double_values_as_text(values[decimal], reading)
  }
  # rcdd::d2q() writes a rounded double as a fraction, whose denominator is a large power of two.
  converted <- !decimal & grepl("/[0-9]{15}", read) & gmp::as.bigq(values) == exact
  text[] <- read[match(text, distinct)]
  c(list(text = text), digits_of(reading, long || any(converted)))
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

#' Change the sign of numbers written as text
#' @noRd
negate_text <- function(text) {
  text[] <- ifelse(startsWith(text, "-"), substring(text, 2L), sub("^[+]?", "-", text))
  text[text == "-0"] <- "0"
  text
}

#' Whole doubles as rational text, in the same shape. R's own conversion depends on its options.
#' @noRd
whole_text <- function(x) {
  x[] <- sprintf("%.0f", x + 0)
  x
}

#' The doubles nearest to rational text
#' @param text Character vector or matrix. Doubles are returned as they are.
#' @noRd
rational_values <- function(text) {
  if (is.double(text)) {
    return(text)
  }
  distinct <- unique(c(text))
  values <- if (length(distinct) > 0L) nearest_double(gmp::as.bigq(distinct)) else double()
  `attributes<-`(values[match(text, distinct)], attributes(text))
}

#' Divide each row of a matrix of rational text
#' @param text Character matrix with at least one row.
#' @param divisors `bigq` vector with no zero, one for each row.
#' @noRd
divide_rows <- function(text, divisors) {
  text[] <- as.character(gmp::as.bigq(c(text)) / divisors[c(row(text))])
  text
}

#' Scale rows to coprime whole numbers, or to a largest entry of 1 where those pass `largest`
#' @param text Character matrix of rationals, with no row of zeros.
#' @noRd
whole_rows <- function(text, largest = 2^53) {
  if (nrow(text) == 0L) {
    return(text)
  }
  whole <- divide_rows(text, row_contents(rational_matrix(c(text), nrow(text), ncol(text))))
  # Whole numbers past the range of doubles are still ordered by their length.
  sizes <- sub("^-", "", whole)
  top <- apply(sizes, 1L, function(row) row[order(nchar(row), row, method = "radix")[ncol(text)]])
  divide_rows(whole, gmp::as.bigq(unname(ifelse(as.double(top) > largest, top, "1"))))
}
