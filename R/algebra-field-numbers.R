# Vectors of numbers in a field, which compute as gmp's rationals do.
#
# A vector is the text of its numbers, with the field as an attribute. It mixes with vectors of the
# same field and with plain whole numbers.

#' Numbers of a field
#' @param text Character vector or matrix, as `R/algebra-field-arithmetic.R` describes it.
#' @return A vector of class `exactnmf_field_numbers`, without dimensions.
#' @noRd
field_numbers <- function(text, field) {
  check_number_text(text, field)
  new_field_numbers(text, field)
}

new_field_numbers <- function(text, field) {
  numbers <- as.character(text)
  attr(numbers, "field") <- field
  class(numbers) <- "exactnmf_field_numbers"
  numbers
}

#' Stop unless a field is sound, and each string is the one spelling of a number in it
#' @noRd
check_number_text <- function(text, field) {
  check_field(field)
  text <- unique(as.character(text))
  fault <- "a number must list its coefficients in lowest terms, with no trailing zero"
  insist(!is.na(text) & !grepl("^$| 0?$|[^-0-9/ ]", text, perl = TRUE, useBytes = TRUE), fault)
  parts <- strsplit(text, " ", fixed = TRUE)
  insist(lengths(parts) <= field_degree(field), "a number has too many coefficients for the field")
  insist(is_rational_text(unique(as.character(unlist(parts)))), fault)
}

#' The text of an operand, which is a vector of the field or of plain whole numbers
#' @noRd
operand_text <- function(x, field) {
  if (inherits(x, "exactnmf_field_numbers")) {
    stopifnot(identical(attr(x, "field"), field))
    return(as.character(x))
  }
  stopifnot(!is.object(x), is.numeric(x) || is.logical(x), is.finite(x), x == trunc(x))
  # Adding zero takes the sign from a negative zero.
  sprintf("%.0f", x + 0)
}

text_signs <- function(text, field) {
  values <- approximate_text(text, field)
  (values != "0") - 2L * startsWith(values, "-")
}

#' @export
Ops.exactnmf_field_numbers <- function(e1, e2) {
  operation <- .Generic
  if (missing(e2)) {
    return(match.fun(operation)(0L, e1))
  }
  if (operation == "^") {
    return(field_power(e1, e2))
  }
  field <- attr(e1, "field") %||% attr(e2, "field")
  left <- operand_text(e1, field)
  right <- operand_text(e2, field)
  count <- if (length(left) > 0 && length(right) > 0) max(length(left), length(right)) else 0
  if (operation == "/") {
    right <- invert_text(right, field)
  }
  compute <- function(combine, ...) {
    by_distinct_pairs(rep_len(left, count), rep_len(right, count), combine, ...)
  }
  switch(operation,
    "+" = ,
    "-" = new_field_numbers(compute(combine_coefficients, match.fun(operation)), field),
    "*" = ,
    "/" = new_field_numbers(compute(multiply_text, field), field),
    "==" = ,
    "!=" = ,
    "<" = ,
    "<=" = ,
    ">" = ,
    ">=" = {
      differences <- if (identical(right, "0")) left else compute(combine_coefficients, `-`)
      match.fun(operation)(text_signs(differences, field), 0L)
    },
    stop("Numbers of a field have no operation ", operation)
  )
}

#' Call a function of two vectors of text on their distinct pairs only
#' @noRd
by_distinct_pairs <- function(left, right, combine, ...) {
  if (length(left) == 0) {
    return(character())
  }
  pairs <- match(left, left) + as.double(length(left)) * match(right, right)
  first <- !duplicated(pairs)
  combine(left[first], right[first], ...)[match(pairs, pairs[first])]
}

#' Raise numbers to one whole power, by squaring
#' @noRd
field_power <- function(x, exponent) {
  stopifnot(is.numeric(exponent), length(exponent) == 1, exponent == trunc(exponent))
  if (exponent < 0) {
    return(field_power(1L / x, -exponent))
  }
  if (exponent <= 1) {
    return(if (exponent == 1) x else new_field_numbers(rep("1", length(x)), attr(x, "field")))
  }
  half <- field_power(x * x, exponent %/% 2)
  if (exponent %% 2 == 1) half * x else half
}

#' @export
Math.exactnmf_field_numbers <- function(x, ...) {
  operation <- .Generic
  signs <- text_signs(as.character(x), attr(x, "field"))
  switch(operation,
    sign = signs,
    abs = replace(x, signs < 0, -x[signs < 0]),
    stop("Numbers of a field have no function ", operation)
  )
}

#' @export
Summary.exactnmf_field_numbers <- function(..., na.rm = FALSE) { # nolint: object_name_linter.
  operation <- .Generic
  x <- c(...)
  field <- attr(x, "field")
  if (operation == "sum") {
    ones <- matrix("1", length(x), 1)
    return(new_field_numbers(field_product(rbind(as.character(x)), ones, field), field))
  }
  stopifnot(operation %in% c("max", "min"), length(x) > 0)
  beats <- if (operation == "max") `>` else `<`
  # Each round halves the entrants. With an odd number, the middle one meets itself.
  while (length(x) > 1) {
    first <- seq_len(ceiling(length(x) / 2))
    second <- length(x) + 1L - first
    x <- x[ifelse(beats(x[first], x[second]), first, second)]
  }
  x
}

#' @export
c.exactnmf_field_numbers <- function(...) {
  field <- attr(..1, "field")
  parts <- Filter(Negate(is.null), list(...))
  new_field_numbers(unlist(lapply(parts, operand_text, field)), field)
}

#' @export
rep.exactnmf_field_numbers <- function(x, ...) {
  new_field_numbers(rep(as.character(x), ...), attr(x, "field"))
}

#' @export
`[.exactnmf_field_numbers` <- function(x, i) {
  text <- .subset(x, i)
  stopifnot(!anyNA(text))
  new_field_numbers(text, attr(x, "field"))
}

#' @export
`[[.exactnmf_field_numbers` <- `[.exactnmf_field_numbers`

#' @export
`[<-.exactnmf_field_numbers` <- function(x, i, value) {
  text <- as.character(x)
  text[i] <- operand_text(value, attr(x, "field"))
  stopifnot(!anyNA(text))
  new_field_numbers(text, attr(x, "field"))
}

#' @export
as.double.exactnmf_field_numbers <- function(x, ...) {
  values <- gmp::as.bigq(approximate_text(as.character(x), attr(x, "field")))
  # gmp rounds toward zero. Adding the remainder gives the nearest double.
  truncated <- as.double(values)
  truncated + as.double(values - gmp::as.bigq(replace(truncated, !is.finite(truncated), 0)))
}

# Without this, order() and sort() would go by the spelling.
#' @export
xtfrm.exactnmf_field_numbers <- function(x) {
  vapply(seq_along(x), function(i) sum(x < x[i]), 0L)
}
