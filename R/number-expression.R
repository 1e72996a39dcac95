# Reads exact real numbers such as "(1 + sqrt(5)) / 2". The text is never evaluated as R.
#
# The shape of an expression is its text with a mark in place of each decimal. All expressions of
# one shape are parsed once and computed together. The computation starts in the rationals, and
# starts again in a larger field whenever it meets a root or a cosine that the field lacks.

# `?number_reading` states these limits. Plain decimals and fractions do not count as expressions.
max_expression_length <- 2000
max_expressions <- 2^14
max_number_characters <- 20000

expression_functions <- c("sqrt", "cos", "sin")
# How tightly each operator binds. A sign binds less tightly than a power, as it does in R.
operator_precedence <- c("(" = 0, "+" = 1, "-" = 1, "*" = 2, "/" = 2, minus = 3, "^" = 4)
operand_pattern <- "(?:[0-9]++[.]?[0-9]*+|[.][0-9]++)(?:[eE][-+]?[0-9]{1,3})?"
# Dates such as 2020-01-05 and 5/1/2020 would pass for arithmetic.
calendar_pattern <- "[0-9]{4}([-/])[0-9]{2}(?:\\1[0-9]{2})?|[0-9]{1,2}([-/])[0-9]{1,2}\\2[0-9]{4}"

#' The exact values of numbers in text
#' @param text Character vector with no missing value.
#' @param refuse Function that stops with an error. It gets the index of a string, a clause that
#'   says what is wrong with it, such as "divides by zero", and the kind, `"input"` or `"limit"`.
#' @return A list: the canonical `text` of the numbers; their `field`, which is `NULL` if all are
#'   rational; and their `values`, as doubles with the right signs.
#' @noRd
read_real_numbers <- function(text, refuse) {
  distinct <- unique(as.character(text))
  found <- tryCatch(
    read_distinct_reals(distinct),
    exactnmf_number_fault = identity,
    exactnmf_proof_fault = function(cause) {
      problem <- paste("is among numbers that are past a limit:", conditionMessage(cause))
      number_fault(distinct[which.min(is_number_text(distinct))], problem, "limit")
    }
  )
  if (inherits(found, "error")) {
    refuse(match(found$text, text), conditionMessage(found), found$kind)
  }
  at <- match(text, distinct)
  list(text = found$text[at], field = found$field, values = found$values[at])
}

number_fault <- function(text, problem, kind) {
  errorCondition(problem, text = text, kind = kind, class = "exactnmf_number_fault")
}

#' Stop at the first of some strings that is not `good`
#' @noRd
check_reals <- function(good, text, problem, kind = "input") {
  if (!all(good)) stop(number_fault(text[which.min(good)], problem, kind))
}

read_distinct_reals <- function(text) {
  size <- nchar(text, "bytes")
  check_reals(size <= max_number_characters, text, "is too long", "limit")
  check_reals(!grepl("[^ \t-~]|#", text, useBytes = TRUE), text, "is not a number")
  plain <- is_number_text(text)
  check_reals(plain | !matches_whole(text, calendar_pattern), text, "looks like a date")
  check_reals(plain | size <= max_expression_length, text, "is too long", "limit")
  problem <- sprintf("is one of over %s different expressions", format_count(max_expressions))
  check_reals(cumsum(!plain) <= max_expressions, text, problem, "limit")
  found <- compute_expressions(text[!plain])
  exact <- replace(text, !plain, found$text)
  exact[plain] <- as.character(text_to_rational(text[plain]))
  values <- as.double(new_field_numbers(exact, found$field))
  in_range <- is.finite(values) & (values != 0 | exact == "0")
  check_reals(in_range, text, "is outside the range of double precision")
  list(text = exact, field = found$field, values = values)
}

#' The canonical `text` and the `field` of some expressions
#' @noRd
compute_expressions <- function(text) {
  shapes <- gsub(operand_pattern, "#", text, perl = TRUE)
  groups <- split(seq_along(text), match(shapes, shapes))
  programs <- lapply(groups, function(at) parse_shape(shapes[at[1]], text[at[1]]))
  operands <- lapply(groups, function(at) {
    decimals <- unlist(regmatches(text[at], gregexpr(operand_pattern, text[at], perl = TRUE)))
    matrix(as.character(text_to_rational(as.character(decimals))), length(at), byrow = TRUE)
  })
  tower <- cosine_tower(2)
  compute <- function(at, program, decimals) run_program(program, decimals, tower, text[at])
  repeat {
    found <- tryCatch(Map(compute, groups, programs, operands), exactnmf_larger_field = identity)
    if (!inherits(found, "condition")) {
      break
    }
    tower <- found$tower
  }
  descend_tower(tower, replace(text, unlist(groups), unlist(found)))
}

#' The steps of a shape in postfix order, by Dijkstra's shunting yard
#' @param example An expression of this shape, for an error.
#' @noRd
parse_shape <- function(shape, example) {
  tokens <- regmatches(shape, gregexpr("[A-Za-z]+|\\S", shape, perl = TRUE))[[1]]
  tokens <- check_tokens(tokens, example)
  program <- waiting <- character()
  release <- function(count) {
    program <<- c(program, waiting[seq_len(count)])
    waiting <<- waiting[seq_along(waiting) > count]
  }
  for (token in c("(", tokens, ")")) {
    if (token %in% c("#", "pi")) {
      program <- c(program, token)
    } else if (token == ")") {
      release(match("(", waiting) - 1)
      waiting <- waiting[-1]
      release(as.integer(waiting[1] %in% expression_functions))
    } else {
      # Only these group to the left. A power groups to the right.
      if (token %in% c("+", "-", "*", "/")) {
        release(which.max(operator_precedence[waiting] < operator_precedence[[token]]) - 1)
      }
      waiting <- c(token, waiting)
    }
  }
  program
}

#' Refuse tokens that form no expression
#' @return The tokens, with "minus" for each negative sign, and without positive signs.
#' @noRd
check_tokens <- function(tokens, example) {
  known <- c("#", "pi", "(", ")", "+", "-", "*", "/", "^", expression_functions)
  check_reals(all(tokens %in% known), example, "is not a number")
  before <- c("(", tokens)
  after <- c(tokens, ")")
  follows_value <- before %in% c("#", "pi", ")")
  is_sign <- !follows_value & after %in% c("+", "-")
  depth <- cumsum((after == "(") - (after == ")"))
  well_formed <- all(
    is_sign | follows_value == after %in% c("+", "-", "*", "/", "^", ")"),
    after[before %in% expression_functions] == "(",
    (depth < 0) == (seq_along(depth) == length(depth))
  )
  check_reals(well_formed, example, "lacks a number, an operator or a bracket")
  tokens <- replace(after, is_sign & after == "-", "minus")[!(is_sign & after == "+")]
  tokens[-length(tokens)]
}

#' Compute the expressions of one shape
#'
#' A value on the stack is a vector of `numbers`, times pi to the power `pis`.
#' @param decimals Matrix of canonical text, with a row for each expression.
#' @param text The expressions, for an error.
#' @return Their values, as canonical text.
#' @noRd
run_program <- function(program, decimals, tower, text) {
  value <- function(each, pis) list(numbers = new_field_numbers(each, tower$field), pis = pis)
  columns <- cumsum(program == "#")
  stack <- list()
  for (k in seq_along(program)) {
    step <- program[k]
    taken <- if (step %in% c("#", "pi")) 0 else if (nchar(step) > 1) 1 else 2
    result <- if (step == "#") {
      value(decimals[, columns[k]], 0)
    } else if (step == "pi") {
      value(rep("1", length(text)), 1)
    } else if (taken == 1) {
      apply_function(step, stack[[1]], tower, text)
    } else {
      apply_operator(step, stack[[2]], stack[[1]], text)
    }
    check_growth(result$numbers, 1, text)
    stack <- c(list(result), stack[seq_along(stack) > taken])
  }
  check_pis(stack[[1]]$pis == 0, text)
  as.character(stack[[1]]$numbers)
}

#' Refuse numbers that are too long, or that would be if they were so many times as long
#' @noRd
check_growth <- function(numbers, times, text) {
  size <- nchar(as.character(numbers), "bytes") * times
  check_reals(size <= max_number_characters, text, "has too many digits when worked out", "limit")
}

check_pis <- function(good, text) {
  check_reals(good, text, "has pi elsewhere than in a rational multiple inside cos() or sin()")
}

apply_operator <- function(operator, left, right, text) {
  if (operator == "^") {
    check_pis(left$pis == 0 && right$pis == 0, text)
    return(list(numbers = whole_powers(left$numbers, right$numbers, text), pis = 0))
  }
  if (operator == "/") {
    check_reals(as.character(right$numbers) != "0", text, "divides by zero")
    check_growth(right$numbers, field_degree(attr(right$numbers, "field")) / 2, text)
  }
  check_pis(operator %in% c("*", "/") || left$pis == right$pis, text)
  list(
    numbers = match.fun(operator)(left$numbers, right$numbers),
    pis = left$pis + switch(operator, "*" = right$pis, "/" = -right$pis, 0)
  )
}

whole_powers <- function(bases, exponents, text) {
  exponents <- as.character(exponents)
  check_reals(is_whole_text(exponents), text, "has a power that is not a whole number")
  exponents <- as.double(exponents)
  check_reals(exponents >= 0 | as.character(bases) != "0", text, "divides by zero")
  check_growth(bases, abs(exponents), text)
  for (at in split(seq_along(exponents), exponents)) {
    bases[at] <- bases[at]^exponents[at[1]]
  }
  bases
}

apply_function <- function(name, argument, tower, text) {
  numbers <- argument$numbers
  if (name == "minus") {
    return(list(numbers = -numbers, pis = argument$pis))
  }
  if (name == "sqrt") {
    check_pis(argument$pis == 0, text)
    check_reals(numbers >= 0, text, "has the square root of a negative number")
    return(list(numbers = square_roots(numbers, tower, text), pis = 0))
  }
  angles <- as.character(numbers)
  usable <- angles == "0" | (argument$pis == 1 & !grepl(" ", angles, fixed = TRUE))
  check_reals(usable, text, "has an angle that is not a rational multiple of pi")
  turns <- gmp::as.bigq(angles) / 2 - gmp::as.bigq(as.integer(name == "sin"), 4)
  list(numbers = cosines(turns, tower, text), pis = 0)
}

start_again_in <- function(tower) {
  stop(errorCondition("The field is too small.", tower = tower, class = "exactnmf_larger_field"))
}

check_degree <- function(degree, text) {
  problem <- sprintf(
    "needs, with the other numbers, a number field of degree above the limit of %d",
    max_field_degree
  )
  check_reals(degree <= max_field_degree, text, problem, "limit")
}

square_roots <- function(numbers, tower, text) {
  radicands <- as.character(numbers)
  first <- which(!duplicated(radicands))
  roots <- vapply(first, function(at) {
    root <- tower_square_root(tower, numbers[at])
    if (is.null(root)) {
      check_degree(2 * field_degree(tower$field), text[at])
      start_again_in(adjoin_square_root(tower, numbers[at]))
    }
    as.character(abs(root))
  }, "")
  new_field_numbers(roots[match(radicands, radicands[first])], tower$field)
}

#' The cosines of some angles, each a `bigq` share of a full turn
#' @noRd
cosines <- function(turns, tower, text) {
  orders <- as.double(gmp::denominator(turns))
  rational <- orders %in% c(1:4, 6)
  steps <- tower$steps
  for (at in which(!rational & !duplicated(orders))) {
    steps <- as.double(gmp::lcm.bigz(steps, gmp::denominator(turns[at])))
    check_degree(cosine_degree(steps), text[at])
  }
  if (steps > tower$steps) {
    start_again_in(cosine_tower(steps))
  }
  turns <- turns - floor(turns)
  found <- as.character(gmp::as.bigq(round(2 * cospi(2 * as.double(turns))), 2))
  found[!rational] <- tower$cosines[as.double(turns * steps)[!rational]]
  new_field_numbers(found, tower$field)
}
