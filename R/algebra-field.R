# One real number field, and the place of its generator on the line.
#
# A field is a list of text: the whole coefficients of a monic `polynomial`, constant first, and an
# `interval` that holds exactly one of its real roots, t. A number is a polynomial in t of lower
# degree. A field may come from a file, so nothing here assumes that its polynomial is irreducible.
# Sums and products of remainders are right at every root, and so is a remainder of zero. But
# another remainder may vanish at t too, so "not zero" always comes from an interval.

max_field_degree <- 32
# The longest coefficient of the polynomial, and the longest end of the interval.
max_field_characters <- 100
# The generator is computed to so many bits, in turn. A sign that is still open then is refused.
root_precisions <- 2^(7:13)

whole_text_pattern <- "(?:0|-?[1-9][0-9]*+)"
rational_text_pattern <- "(?:0|-?[1-9][0-9]*+(?:/[1-9][0-9]*+)?)"

# Holds the tables of the field that was used last.
last_field <- new.env(parent = emptyenv())

#' Stop unless a field is well formed, and its interval isolates a root
#' @return The field.
#' @noRd
check_field <- function(field, deadline = Inf) {
  if (!is.null(field)) field_tables(field, deadline)
  invisible(field)
}

field_degree <- function(field) {
  max(length(field$polynomial) - 1L, 1L)
}

#' What is worked out once for a field, which is checked on the way
#' @return An environment with the `polynomial` (`bigq`), its `reduction`, a `bracket` of the root,
#'   and the enclosures of its `powers` that have been needed so far.
#' @noRd
field_tables <- function(field, deadline = Inf) {
  if (is.null(last_field$tables) || !identical(last_field$tables$field, field)) {
    check_field_text(field)
    polynomial <- gmp::as.bigq(field$polynomial)
    bracket <- gmp::as.bigq(field$interval)
    check_isolation(polynomial, bracket, deadline)
    last_field$tables <- list2env(list(
      field = field, polynomial = polynomial, reduction = reduction_table(polynomial),
      bracket = bracket, powers = list()
    ))
  }
  last_field$tables
}

check_field_text <- function(field) {
  insist(
    is.list(field) && is.character(field$polynomial) && is.character(field$interval),
    "a field needs a polynomial and an interval"
  )
  degree <- length(field$polynomial) - 1
  insist(
    degree <= max_field_degree,
    sprintf("the degree of the field is above %d", max_field_degree), "limit"
  )
  insist(
    nchar(c(field$polynomial, field$interval), "bytes") <= max_field_characters,
    sprintf("a number that defines the field has over %d characters", max_field_characters), "limit"
  )
  insist(
    c(degree >= 2, field$polynomial[degree + 1] == "1", is_whole_text(field$polynomial)),
    "the polynomial of the field must be monic, of degree 2 or more, with whole coefficients"
  )
  insist(
    length(field$interval) == 2 && all(is_rational_text(field$interval)),
    "the interval of the field must be two fractions in lowest terms"
  )
}

is_whole_text <- function(text) {
  grepl(paste0("^", whole_text_pattern, "\\z"), text, perl = TRUE, useBytes = TRUE)
}

#' Whether each string is a whole number, or a fraction in lowest terms
#' @noRd
is_rational_text <- function(text) {
  good <- grepl(paste0("^", rational_text_pattern, "\\z"), text, perl = TRUE, useBytes = TRUE)
  fractions <- which(good & grepl("/", text, fixed = TRUE, useBytes = TRUE))
  good[fractions] <- as.character(gmp::as.bigq(text[fractions])) == text[fractions]
  good
}

#' Sturm's theorem: each root between two points takes one change of sign from the sequence
#' @noRd
check_isolation <- function(polynomial, ends, deadline) {
  derivative <- polynomial[-1] * seq_len(length(polynomial) - 1)
  sequence <- remainder_sequence(polynomial, derivative, deadline)
  insist(sequence$coprime, "the polynomial of the field has a repeated root")
  changes <- function(point) {
    signs <- vapply(sequence$remainders, function(each) sign(polynomial_at(each, point)), 0)
    insist(signs[1] != 0, "an end of the interval of the field is a root")
    sum(diff(signs[signs != 0]) != 0)
  }
  insist(
    changes(ends[1]) - changes(ends[2]) == 1,
    "the interval of the field does not hold exactly one root"
  )
}

polynomial_at <- function(polynomial, point) {
  sum(polynomial * point^(seq_along(polynomial) - 1L))
}

#' Euclid's algorithm, with the signs of Sturm's sequence
#'
#' A row holds a remainder, and then the multiple of `second` that it equals modulo `first`.
#' @param first,second `bigq` vectors of coefficients. `second` is shorter, and is not zero.
#' @return A list: the `remainders`, from `first` on; whether the two are `coprime`; and if so the
#'   `inverse` of `second` modulo `first`.
#' @noRd
remainder_sequence <- function(first, second, deadline = Inf) {
  size <- length(first)
  places <- seq_len(size)
  zeros <- function(count) gmp::as.bigq(integer(count))
  leading_place <- function(row) max(which((row != 0)[places]), 0)
  above <- c(first, zeros(size))
  row <- c(second, zeros(size - length(second)), gmp::as.bigq(1), zeros(size - 1))
  remainders <- list(first)
  while ((lead <- leading_place(row)) > 0) {
    row <- row / abs(row[lead])
    remainders <- c(remainders, list(row[seq_len(lead)]))
    if (lead == 1) {
      inverse <- row[size + seq_len(size - 1)] / row[1]
      return(list(remainders = remainders, coprime = TRUE, inverse = inverse))
    }
    while ((top <- leading_place(above)) >= lead) {
      insist_on_time(finished = core_clock() <= deadline)
      above <- above - c(zeros(top - lead), row)[seq_len(2 * size)] * (above[top] / row[lead])
    }
    rest <- -above
    above <- row
    row <- rest
  }
  list(remainders = remainders, coprime = FALSE)
}

#' The remainders of 1, t, ..., t^(2 degree - 2), as the rows of a matrix of text
#' @noRd
reduction_table <- function(polynomial) {
  degree <- length(polynomial) - 1
  lower <- gmp::numerator(polynomial[seq_len(degree)])
  power <- gmp::as.bigz(c(1, integer(degree - 1)))
  table <- matrix("0", 2 * degree - 1, degree)
  for (row in seq_len(nrow(table))) {
    table[row, ] <- as.character(power)
    power <- c(gmp::as.bigz(0), power[-degree]) - power[degree] * lower
  }
  table
}

#' Enclose the powers of the generator
#'
#' If t lies within w of a, then t^j lies within (|a| + w)^j - |a|^j of a^j.
#' @param level Which of `root_precisions` to use, as a number of bits b.
#' @return A list of two vectors of text: for j from 0 to below the degree,
#'   2^b t^j lies within the whole number `radius` of the whole number `centre`.
#' @noRd
generator_powers <- function(field, level) {
  tables <- field_tables(field)
  name <- as.character(level)
  if (is.null(tables$powers[[name]])) {
    scale <- gmp::as.bigq(2)^root_precisions[level]
    tables$bracket <- narrow_bracket(tables$polynomial, tables$bracket, 1 / scale)
    near <- floor(tables$bracket[1] * scale) / scale
    exponents <- seq_len(field_degree(field)) - 1L
    spread <- (abs(near) + 2 / scale)^exponents - abs(near)^exponents
    tables$powers[[name]] <- list(
      centre = as.character(floor(near^exponents * scale)),
      radius = as.character(floor(spread * scale) + 2)
    )
  }
  tables$powers[[name]]
}

#' Narrow an interval around the only root in it
#'
#' The interval is cut in the middle, and around the zero of the secant. Signs alone decide which
#' piece is kept. While the secant is right, the next piece around it is much smaller.
#' @param ends Two `bigq` numbers, of which the first is not the root.
#' @noRd
narrow_bracket <- function(polynomial, ends, width) {
  low <- ends[1]
  high <- ends[2]
  bits <- 2
  while (high - low > width) {
    at_low <- polynomial_at(polynomial, low)
    pieces <- gmp::as.bigq(2)^bits
    piece <- (high - low) / pieces
    guess <- low + piece * floor(pieces * at_low / (at_low - polynomial_at(polynomial, high)))
    for (cut in list(guess, guess + piece, (low + high) / 2)) {
      if (cut > low && cut < high) {
        if (sign(polynomial_at(polynomial, cut)) == sign(at_low)) low <- cut else high <- cut
      }
    }
    bits <- if (high - low <= piece) 2 * bits else max(bits / 2, 2)
  }
  c(low, high)
}
