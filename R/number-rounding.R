# How coarsely decimals were rounded, if they were.

# Decimals of fewer significant digits look rounded only if there are many different ones.
least_rounded_digits <- 3
many_decimals <- 6

#' Whether numbers are decimals that look rounded
#' @param reading List from `read_numbers()`.
#' @noRd
looks_rounded <- function(reading) {
  readings <- reading$readings
  if (is.null(readings) || any(readings$digits == 0)) {
    return(FALSE)
  }
  reading$digits >= least_rounded_digits ||
    (reading$digits == least_rounded_digits - 1 && nrow(readings) >= many_decimals)
}

#' The rounding error that each entry of a matrix may carry
#' @param reading The result of `read_numbers(x)`.
#' @return A matrix of half-units in the last place, with 0 at zeros and missing entries. `NULL`
#'   unless `x` looks rounded to at most 13 significant digits or decimal places.
#' @noRd
rounding_level <- function(x, reading = read_numbers(x)) {
  if (!looks_rounded(reading) || min(reading$digits, reading$decimals) > computed_digits) {
    return(NULL)
  }
  x[is.na(x)] <- 0
  # The numbers were rounded either to significant digits or to decimal places. The way that was
  # not used gives the smaller unit. A longer whole number rules out the first way.
  whole <- x[x == trunc(x) & abs(x) <= 2^53]
  digits <- if (all(signif(whole, reading$digits) == whole)) reading$digits else Inf
  unit <- pmax(10^(floor(log10(abs(x))) + 1 - digits), 10^-reading$decimals)
  matrix(unit / 2 * (x != 0), nrow(x))
}

#' How a matrix seems to have been rounded
#' @param x A checked matrix.
#' @param reading The result of `read_numbers(x)`.
#' @return `NULL` if it does not look rounded. Otherwise a list of `places`, such as "3 decimal
#'   places" or "6 significant digits", and the `tol` that allows for them, which may pass the
#'   largest that a search accepts.
#' @noRd
matrix_rounding <- function(x, reading = read_numbers(x)) {
  level <- rounding_level(x, reading)
  if (is.null(level)) {
    return(NULL)
  }
  x[is.na(x)] <- 0
  rows <- pmax(row_maxima(x), .Machine$double.xmin)
  columns <- pmax(row_maxima(t(x / rows)), .Machine$double.xmin)
  error <- max(row_maxima(t(level / rows)) / columns)
  # A power of ten with some room is easy to type, but too generous where the rounding is coarse.
  tol <- 10^ceiling(log10(2 * error))
  if (tol > 0.01) {
    tol <- ceiling(100 * error) / 100
  }
  places <- if (max(level) < 10^-reading$decimals) {
    pluralize("{reading$decimals} decimal place{?s}")
  } else {
    sprintf("%d significant digits", reading$digits)
  }
  list(places = places, tol = tol)
}
