# Conversions between text, doubles and rationals.

decimal_pattern <- "[-+]?(?:[0-9]+[.]?[0-9]*+|[.][0-9]+)(?:[eEdD][-+]?0*[0-9]{1,3})?"
fraction_pattern <- "[-+]?[0-9]++/0*+[1-9][0-9]*+"

#' Whether each string matches one of some patterns from end to end
#' @param ... Strings, Perl regular expressions.
#' @noRd
matches_whole <- function(text, ...) {
  grepl(paste0("^(?:", paste(..., sep = "|"), ")\\z"), text, perl = TRUE)
}

#' Whether each string is a decimal such as `-1.` or `2e-3`, or a fraction such as `3/8`
#' @noRd
is_number_text <- function(text) {
  matches_whole(text, decimal_pattern, fraction_pattern)
}

#' The exact values of decimals and fractions. Needs gmp.
#' @param text Character vector that passes `is_number_text()`.
#' @return A `bigq` vector.
#' @noRd
text_to_rational <- function(text) {
  parts <- "^([-+]?)([0-9]*)[.]?([0-9]*)(?:[eEdD]([-+]?[0-9]+))?/?([0-9]*)$"
  part <- function(which) sub(parts, which, text, perl = TRUE)
  # gmp reads a leading zero as the mark of an octal number.
  whole <- function(digits) gmp::as.bigz(sub("^0+(?=.)", "", digits, perl = TRUE))
  exponent <- as.double(sub("^$", "0", part("\\4"))) - nchar(part("\\3"))
  ten <- gmp::as.bigz(10)
  gmp::as.bigq(
    whole(part("\\2\\3")) * ten^pmax(exponent, 0) * ifelse(startsWith(text, "-"), -1, 1),
    whole(sub("^$", "1", part("\\5"))) * ten^pmax(-exponent, 0)
  )
}

#' Write doubles with 15 digits, or with 17 where 15 would change them
#' @noRd
double_to_text <- function(x) {
  text <- sprintf("%.15g", x)
  long <- as.double(text) != x
  text[long] <- sprintf("%.17g", x[long])
  text
}

#' Find the very doubles that were written with `%.17g`
#'
#' Where R has no long doubles, as on Apple's processors, `as.double()` can be off in the last
#' places. `sprintf()` rounds correctly everywhere, so the neighbours are tried against it.
#' @param values Finite double vector: `text`, as R reads it.
#' @return `values`, mended wherever a neighbour is spelled as `text`.
#' @noRd
recover_doubles <- function(text, values) {
  open <- which(sprintf("%.17g", values) != text)
  near <- cbind(values[open], values[open])
  for (step in seq_len(32)) {
    # Just over half a unit in the last place, which rounds to the next double.
    shift <- pmax(abs(near) * (2^-53 + 2^-105), 2^-1074)
    near <- near + shift * rep(c(-1, 1), each = length(open))
    hit <- matrix(sprintf("%.17g", near) == text[open], ncol = 2L)
    values[open[row(hit)[hit]]] <- near[hit]
    open <- open[rowSums(hit) == 0]
    near <- near[rowSums(hit) == 0, , drop = FALSE]
  }
  values
}

#' The doubles nearest to rationals
#'
#' gmp rounds toward zero, so that its 1/10 is not R's 0.1. Adding the remainder mends that.
#' @param x A `bigq` or `bigz` vector or matrix.
#' @return A double vector.
#' @noRd
nearest_double <- function(x) {
  x <- gmp::as.bigq(x)
  attr(x, "nrow") <- NULL
  truncated <- as.double(x)
  remainder <- as.double(x - gmp::as.bigq(ifelse(is.finite(truncated), truncated, 0)))
  truncated + remainder
}

#' The doubles nearest to fractions in canonical text. A division of short ones rounds correctly.
#' @noRd
fraction_values <- function(text) {
  distinct <- unique(c(text))
  top <- sub("/.*", "", distinct, perl = TRUE)
  bottom <- ifelse(top == distinct, "1", substring(distinct, nchar(top) + 2, nchar(distinct)))
  values <- as.double(top) / as.double(bottom)
  long <- which(pmax(nchar(top), nchar(bottom)) > double_digits)
  values[long] <- nearest_double(gmp::as.bigq(distinct[long]))
  values[match(text, distinct)]
}

#' The first convergents of continued fractions that come within a distance
#' @param values Nonnegative vector, double or `gmp::bigq`.
#' @param distance Vector of the same type, recycled.
#' @return A list of `top` and `bottom`, doubles or `gmp::bigz`. Doubles may end farther away.
#' @noRd
nearby_fraction <- function(values, distance) {
  rest <- values
  top <- floor(rest)
  bottom <- last_top <- top * 0 + 1
  last_bottom <- top * 0
  open <- seq_along(values)
  whole <- top
  distance <- distance + last_bottom
  repeat {
    going <- abs(top[open] / bottom[open] - values[open]) > distance[open] & rest != whole
    going <- which(going & (!is.double(values) | bottom[open] < 2^53))
    if (length(going) == 0) {
      return(list(top = top, bottom = bottom))
    }
    open <- open[going]
    rest <- 1 / (rest - whole)[going]
    whole <- floor(rest)
    next_top <- whole * top[open] + last_top[going]
    next_bottom <- whole * bottom[open] + last_bottom[going]
    last_top <- top[open]
    last_bottom <- bottom[open]
    top[open] <- next_top
    bottom[open] <- next_bottom
  }
}
