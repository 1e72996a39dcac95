# The exact matrix that a user's matrix stands for, by the rule of ?number_reading. Both halves of a
# proof take their numbers from here.

# Doubles are read as fractions up to this many entries, and as decimals up to `max_exact_entries`.
# A larger matrix counts as rounded. That gives bounds that hold for the exact one too.
max_read_entries <- 2^15
# The default `tol`. A user who gives a larger one says that the decimals in x are rounded.
strict_tol <- 1e-12
# Whatever `tol` is, rounded entries are taken to be off by this share.
least_tolerance <- 8 * .Machine$double.eps

#' The exact matrix of a user's matrix
#' @param x The matrix as the user gave it.
#' @param tol The relative error allowed for in entries that are not exact.
#' @param values,given Its doubles and its `given_exactly()`, if they are at hand.
#' @return A list from `new_exact_matrix()`.
#' @noRd
as_exact_matrix <- function(x, tol = strict_tol, values = check_matrix(x, missing = "free"),
                            given = given_exactly(x)) {
  carried <- carried_entries(x)
  if (!is.null(carried)) {
    return(text_exact_matrix(carried$text, carried$field))
  }
  if (!is.null(given)) {
    return(rational_exact_matrix(given))
  }
  if (is_whole(without_gaps(values[, 1])) && is_whole(without_gaps(values))) {
    return(new_exact_matrix(values))
  }
  exact <- if (tol <= strict_tol && length(values) <= max_exact_entries) read_exact_matrix(values)
  exact %||% rounded_matrix(values, tol)
}

#' The exact matrix that takes some doubles as rounded
#' @noRd
rounded_matrix <- function(values, tol) {
  tolerance <- text_to_rational(double_to_text(max(tol, least_tolerance)))
  new_exact_matrix(values, tolerance = as.character(tolerance))
}

#' The exact matrix of doubles that are decimals or plain fractions, or else `NULL`
#' @noRd
read_exact_matrix <- function(values) {
  whole <- as_whole_matrix(values)
  if (!is.null(whole)) {
    top <- which.max(values)
    places <- round(log10(whole[top]) - log10(values[top]))
    return(new_exact_matrix(whole, denominator = paste0("1", strrep("0", places))))
  }
  rational <- if (length(values) <= max_read_entries) as_rational_matrix(values)
  if (!is.null(rational)) rational_exact_matrix(rational)
}

#' The exact matrix of a `bigq` matrix
#' @noRd
rational_exact_matrix <- function(rational) {
  text <- as.character(rational)
  text_exact_matrix(replace(text, text == "NA", NA), NULL)
}

#' The exact matrix of canonical text. Short whole numbers are kept as doubles, which is quicker.
#' @noRd
text_exact_matrix <- function(text, field) {
  whole <- is.null(field) && !any(grepl("/", text, fixed = TRUE)) &&
    all(nchar(text) <= double_digits, na.rm = TRUE)
  new_exact_matrix(if (whole) array(as.double(text), dim(text)) else text, field)
}

#' Whether nonnegative doubles are all whole numbers that have kept their last digit
#' @noRd
is_whole <- function(values) {
  max(values) < 2^53 && all(values == floor(values))
}

#' A matrix, of doubles or of `gmp::bigq`, with 0 at its free entries
#' @noRd
without_gaps <- function(x) {
  if (any(is.na(x))) {
    x[which(is.na(x))] <- 0
  }
  x
}

#' A matrix of canonical text, as users get it
#' @noRd
users_matrix <- function(text, field) {
  if (is.null(field)) text_to_bigq(text) else new_reals(text, field)
}
