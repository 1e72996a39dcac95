# Arithmetic on the text of numbers in a field.
#
# The text of a number lists its coefficients of 1, t, t^2, ... in lowest terms, with single spaces
# and no trailing zero. Text is cheap to subset and to compare, which gmp's vectors are not, and
# each operation here makes a few large calls of gmp.

# A value is computed to so many bits, which is more than a double holds.
value_bits <- 64
# Numbers with at most so many pairs of coefficients are quicker to multiply term by term.
most_plain_products <- 16
# A division cannot be stopped. This limits the characters of a divisor times the squared degree.
max_division_work <- 2^22

#' The coefficients of numbers, as a matrix of text with a row for each number
#' @param least The least number of columns.
#' @noRd
coefficient_table <- function(text, least = 1L) {
  parts <- strsplit(text, " ", fixed = TRUE)
  counts <- lengths(parts)
  table <- matrix("0", length(text), max(counts, least))
  table[cbind(rep(seq_along(text), counts), sequence(counts))] <- unlist(parts)
  table
}

#' The text of numbers
#' @param coefficients A gmp vector: the constant of each number, then each coefficient of t, ...
#' @param count How many numbers there are.
#' @noRd
coefficient_text <- function(coefficients, count) {
  table <- matrix(as.character(coefficients), count)
  text <- do.call(paste, lapply(seq_len(ncol(table)), function(column) table[, column]))
  sub("(?: 0)++$", "", text, perl = TRUE)
}

whole_matrix <- function(values, rows) {
  gmp::matrix.bigz(gmp::as.bigz(values), nrow = rows, ncol = length(values) / rows)
}

#' Clear the denominators in each row of a matrix of numbers
#' @param text Matrix of text, or a vector, which counts as a column.
#' @return A list: `bottom`, a `bigz` vector with a positive multiplier for each row; and `top`, a
#'   `bigz` matrix with a row of whole coefficients for each entry, which has `terms` columns.
#' @noRd
whole_coefficients <- function(text) {
  table <- coefficient_table(text)
  fractions <- grepl("/", table, fixed = TRUE)
  bottom <- gmp::as.bigz(rep(1L, NROW(text)))
  top <- c(table)
  if (any(fractions)) {
    bottoms <- matrix("1", NROW(text), length(table) / NROW(text))
    bottoms[fractions] <- sub(".*/", "", table[fractions], perl = TRUE)
    for (column in unique(lapply(seq_len(ncol(bottoms)), function(each) bottoms[, each]))) {
      bottom <- gmp::lcm.bigz(bottom, gmp::as.bigz(column))
    }
    top <- gmp::as.bigz(sub("/.*", "", top, perl = TRUE)) * (bottom %/% gmp::as.bigz(c(bottoms)))
  }
  list(top = whole_matrix(top, length(text)), bottom = bottom, terms = ncol(table))
}

#' Add or subtract numbers, given as text of one length
#' @param operation `+` or `-`.
#' @noRd
combine_coefficients <- function(left, right, operation) {
  table <- coefficient_table(c(left, right))
  first <- seq_along(left)
  read <- if (any(grepl("/", table, fixed = TRUE))) gmp::as.bigq else gmp::as.bigz
  coefficient_text(operation(read(c(table[first, ])), read(c(table[-first, ]))), length(left))
}

#' Multiply numbers, given as text of one length
#' @noRd
multiply_text <- function(left, right, field) {
  tables <- list(coefficient_table(left), coefficient_table(right))
  if (ncol(tables[[1]]) * ncol(tables[[2]]) <= most_plain_products) {
    return(multiply_terms(tables[[1]], tables[[2]], field))
  }
  left <- whole_coefficients(left)
  right <- whole_coefficients(right)
  multiply_packed(left, right, `*`, 1, left$bottom * right$bottom, field)
}

#' Multiply each coefficient of a number by each of another, and add up the remainders
#' @param left,right Matrices from `coefficient_table()`.
#' @noRd
multiply_terms <- function(left, right, field) {
  i <- rep(seq_len(ncol(left)), times = ncol(right))
  j <- rep(seq_len(ncol(right)), each = ncol(left))
  products <- gmp::as.bigq(c(left[, i])) * gmp::as.bigq(c(right[, j]))
  if (min(ncol(left), ncol(right)) > 1) {
    remainders <- gmp::as.bigq(field_tables(field)$reduction[i + j - 1, ])
    products <- gmp::`%*%`(gmp::matrix.bigq(products, nrow(left), length(i)), remainders)
  }
  coefficient_text(products, nrow(left))
}

#' The product of two matrices of numbers
#' @param left,right Matrices of text that [field_numbers()] accepts.
#' @return A matrix of text.
#' @noRd
field_product <- function(left, right, field) {
  stopifnot(ncol(left) == nrow(right))
  check_number_text(c(left, right), field)
  size <- c(nrow(left), ncol(right))
  if (length(left) == 0 || length(right) == 0) {
    return(matrix("0", size[1], size[2]))
  }
  rows <- whole_coefficients(left)
  columns <- whole_coefficients(t(right))
  multiply <- function(a, b) gmp::tcrossprod(whole_matrix(a, size[1]), whole_matrix(b, size[2]))
  bottom <- rep(rows$bottom, times = size[2]) * rep(columns$bottom, each = size[1])
  matrix(multiply_packed(rows, columns, multiply, ncol(left), bottom, field), size[1])
}

#' Multiply polynomials by Kronecker's substitution, and reduce the products
#'
#' A polynomial is packed into one whole number, its value at a base B. Packed polynomials multiply
#' and add as the polynomials do. B is a power of 16 above twice every coefficient of a result, so
#' with B / 2 added to each coefficient, they are the digits of the packed result. One more digit,
#' a leading 1, gives all results the same length.
#' @param left,right Lists from `whole_coefficients()`.
#' @param multiply Function of the two packed vectors.
#' @param summands How many products it adds up for one result.
#' @param bottom `bigz` vector, the denominator of each result.
#' @return The results, as text.
#' @noRd
multiply_packed <- function(left, right, multiply, summands, bottom, field) {
  bits <- max(gmp::sizeinbase(left$top, 2)) + max(gmp::sizeinbase(right$top, 2)) +
    log2(summands * left$terms)
  width <- ceiling(bits / 4) + 1
  base <- gmp::as.bigz(16)^width
  pack <- function(x) gmp::`%*%`(x$top, whole_matrix(base^(seq_len(x$terms) - 1L), x$terms))
  terms <- left$terms + right$terms - 1L
  offset <- base^terms + sum(base^(seq_len(terms) - 1L)) * (base %/% 2)
  packed <- as.character(multiply(pack(left), pack(right)) + offset, b = 16)
  starts <- rep(2 + width * (terms - seq_len(terms)), each = length(packed))
  digits <- gmp::as.bigz(paste0("0x", substring(packed, starts, starts + width - 1)))
  top <- digits - base %/% 2
  if (terms > field_degree(field)) {
    reduction <- whole_matrix(field_tables(field)$reduction[seq_len(terms), ], terms)
    top <- gmp::`%*%`(whole_matrix(top, length(packed)), reduction)
  }
  if (any(bottom != 1)) {
    top <- gmp::as.bigq(c(top), rep(bottom, times = length(top) / length(packed)))
  }
  coefficient_text(top, length(packed))
}

#' The reciprocals of numbers. One that has an inverse modulo the polynomial is zero at no root.
#' @noRd
invert_text <- function(text, field) {
  insist(text != "0", "a number is divided by zero")
  distinct <- unique(text)
  rational <- !grepl(" ", distinct, fixed = TRUE)
  work <- nchar(distinct[!rational], "bytes") * field_degree(field)^2
  insist(work <= max_division_work, "a divisor has too many digits for its field", "limit")
  inverses <- distinct
  inverses[rational] <- as.character(1 / gmp::as.bigq(distinct[rational]))
  inverses[!rational] <- vapply(strsplit(distinct[!rational], " ", fixed = TRUE), function(parts) {
    found <- remainder_sequence(field_tables(field)$polynomial, gmp::as.bigq(parts))
    insist(found$coprime, "a divisor shares a factor with the polynomial of the field")
    coefficient_text(found$inverse, 1)
  }, "")
  inverses[match(text, distinct)]
}

#' Rationals within a relative 2^-`value_bits` of some numbers, and so of the same signs
#' @return A character vector of fractions.
#' @noRd
approximate_text <- function(text, field) {
  distinct <- unique(text)
  values <- distinct
  open <- which(grepl(" ", distinct, fixed = TRUE))
  two <- gmp::as.bigz(2)
  for (level in seq_along(root_precisions)) {
    if (length(open) == 0) {
      break
    }
    numbers <- whole_coefficients(distinct[open])
    powers <- lapply(generator_powers(field, level), function(column) {
      whole_matrix(column[seq_len(numbers$terms)], numbers$terms)
    })
    centre <- c(gmp::`%*%`(numbers$top, powers$centre))
    radius <- c(gmp::`%*%`(whole_matrix(abs(numbers$top), length(open)), powers$radius))
    values[open] <- as.character(gmp::as.bigq(centre, numbers$bottom * two^root_precisions[level]))
    open <- open[abs(centre) <= radius * (two^value_bits + 1)]
  }
  insist(length(open) == 0, "a number of the field cannot be told from zero")
  values[match(text, distinct)]
}
