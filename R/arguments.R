# Checks of scalar arguments. Each returns the value, stripped of attributes.

#' A single value as it would be typed, with the digits that it takes to read it back
#' @param value An atomic vector of length 1.
#' @noRd
value_as_code <- function(value) {
  if (is.character(value)) {
    encodeString(value, quote = "\"")
  } else if (is.double(value) && is.finite(value)) {
    double_to_text(value)
  } else {
    format(value)
  }
}

#' Describe a value in an error message
#' @noRd
describe_value <- function(value) {
  if (is.null(value)) {
    "NULL"
  } else if (is.atomic(value) && length(value) == 1L && !is.object(value)) {
    value_as_code(unname(value))
  } else {
    sprintf("an object of class %s and length %.0f", class(value)[1], length(value))
  }
}

#' Refuse an argument
#' @param wanted String that completes "must be".
#' @noRd
abort_argument <- function(value, arg, wanted, call) {
  abort_exactnmf(
    c("{.arg {arg}} must be {wanted}.", x = "{.arg {arg}} is {describe_value(value)}."),
    "argument", call
  )
}

#' Whether a value is one number that is not missing
#' @noRd
is_number <- function(value) {
  is.numeric(value) && length(value) == 1L && !is.na(value)
}

#' Check a number in a range
#' @param min,max The ends of the range.
#' @param open Whether the ends themselves are refused.
#' @noRd
check_number <- function(value, arg, min = 0, max = Inf, open = FALSE,
                         call = rlang::caller_env()) {
  inside <- is_number(value) &&
    (if (open) value > min && value < max else value >= min && value <= max)
  if (!inside) {
    form <- if (open) "a number above %s and below %s" else "a number from %s to %s"
    abort_argument(value, arg, sprintf(form, format(min), format(max)), call)
  }
  as.double(value)
}

#' Check a whole number in a range
#' @param min,max The ends of the range. `max = Inf` admits `Inf` itself.
#' @noRd
check_count <- function(value, arg, min = 1, max = .Machine$integer.max,
                        call = rlang::caller_env()) {
  if (!is_number(value) || value != round(value) || value < min || value > max) {
    ends <- format(c(min, max), big.mark = ",", scientific = FALSE, trim = TRUE)
    abort_argument(value, arg, sprintf("a whole number from %s to %s", ends[1], ends[2]), call)
  }
  as.double(value)
}

#' Check `TRUE` or `FALSE`
#' @noRd
check_flag <- function(value, arg, call = rlang::caller_env()) {
  if (!isTRUE(value) && !isFALSE(value)) {
    abort_argument(value, arg, "TRUE or FALSE", call)
  }
  isTRUE(value)
}

#' Check one string that is neither missing nor empty
#' @noRd
check_string <- function(value, arg, call = rlang::caller_env()) {
  if (!is.character(value) || length(value) != 1L || is.na(value) || !nzchar(value)) {
    abort_argument(value, arg, "one string", call)
  }
  as.character(value)
}

#' Check one string of a set
#' @param choices Character vector of the allowed values.
#' @noRd
check_choice <- function(value, arg, choices, call = rlang::caller_env()) {
  if (!is.character(value) || length(value) != 1L || !value %in% choices) {
    abort_argument(value, arg, paste("one of", toString(encodeString(choices, quote = "\""))), call)
  }
  as.character(value)
}

#' The nearest number within a range
#' @noRd
clamp <- function(value, range) {
  min(max(value, range[1]), range[2])
}
