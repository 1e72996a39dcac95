# Polytopes whose numbers are exact but irrational. All their numbers lie in one real number field,
# and their `rows` hold the text of numbers in that field.

#' Whether a polytope's numbers are exact fractions
#' @noRd
is_rational_polytope <- function(polytope) {
  !is.finite(polytope$digits) && is.null(polytope[["field"]])
}

#' Whether each string holds a square root, a cosine or a sine
#' @noRd
has_function_call <- function(text) {
  grepl("(sqrt|cos|sin) ?[(]", text, perl = TRUE, useBytes = TRUE)
}

#' Put the parts of a description into one field
#' @param numbers List of parts, each from `polytope_numbers()`.
#' @return The same list, with no expression left in any `text`, and the same `field` in each.
#' @noRd
in_one_field <- function(numbers) {
  fields <- unique(Filter(length, lapply(numbers, `[[`, "field")))
  field <- if (length(fields) > 0L) fields[[1]]
  if (length(fields) > 1L || any(lengths(lapply(numbers, `[[`, "expressions")) > 0L)) {
    numbers <- lapply(numbers, with_expressions)
    expressions <- unique(unlist(lapply(numbers, `[[`, "expressions")))
    read <- read_real_numbers(expressions, function(index, problem, kind) {
      refuse_expression(numbers, expressions[index], problem, kind)
    })
    outside <- out_of_range(read$values, read$text != "0")
    if (any(outside)) {
      refuse_expression(numbers, expressions[outside], out_of_range_problem, "input")
    }
    field <- read$field
    numbers <- lapply(numbers, function(part) {
      typed <- part$text %in% part$expressions
      part$text[typed] <- read$text[match(part$text[typed], expressions)]
      part
    })
  }
  lapply(numbers, replace, "field", list(field))
}

#' A part whose numbers, if they lie in a field of its own, are expressions again
#' @noRd
with_expressions <- function(part) {
  if (!is.null(part$field)) {
    irrational <- !is_number_text(part$text)
    part$text[irrational] <- part$spelling[irrational]
    part$expressions <- unique(part$text[irrational])
  }
  part
}

#' Refuse the first of some expressions, in the part that holds it
#' @noRd
refuse_expression <- function(numbers, expressions, problem, kind) {
  part <- Find(function(part) expressions[1] %in% part$expressions, numbers)
  part$refuse(part$text == expressions[1], problem, kind)
}

#' The `rows` of a polytope with each irrational number rounded to a double
#' @noRd
rounded_rows <- function(rows, field) {
  lapply(Filter(NROW, rows), function(text) {
    irrational <- !is_number_text(text)
    values <- text_values(text[irrational], field)
    replace(text, irrational, as.character(text_to_rational(double_to_text(values))))
  })
}

#' The result of `cone_generators()` in a number field, where rcdd cannot compute
#' @noRd
field_cone_generators <- function(inequalities, equations, field, budget) {
  cone <- exact_cone(inequalities, equations, field, budget$deadline)
  cone$tight <- lapply(seq_len(nrow(cone$tight)), function(ray) which(cone$tight[ray, ]))
  cone
}
