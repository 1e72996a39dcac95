# Builds the field of some expressions: a field of cosines, with square roots adjoined one by one.
#
# A tower is a list with its `field`, and with the `cosines` of 1, 2, ... times 2 pi / `steps` as
# canonical text. Above its base it also has the tower `below` and a `radicand` r in that. Each of
# its numbers is then a + b sqrt(r) with a and b below. The matrix `down` turns the coefficients of
# a number into those of a and b, and `up` is its inverse. Every generator is positive.

# No field of cosines with more steps than this is within `max_field_degree`.
max_cosine_steps <- 240
# A field of cosines is searched for a square root up to this degree, at a cost of 2^degree.
max_searched_degree <- 16
# Squares of whole numbers up to this are taken out of a radicand, to keep coefficients short.
largest_square_factor <- 1000

#' The k below `steps / 2` that are prime to it: 2 cos(2 pi k / steps) are the conjugates
#' @noRd
conjugate_steps <- function(steps) {
  below <- seq_len(steps %/% 2)
  below[gmp::gcd.bigz(below, steps) == 1]
}

cosine_degree <- function(steps) {
  if (steps > max_cosine_steps) Inf else length(conjugate_steps(steps))
}

#' The field of t = 2 cos(2 pi / steps), for an even number of steps. With 2 it is the rationals.
#' @noRd
cosine_tower <- function(steps) {
  if (steps == 2) {
    return(list(field = NULL, steps = steps, cosines = character()))
  }
  # Within the limit on the degree, all whole numbers here are far below 2^53.
  roots <- 2 * cospi(2 * conjugate_steps(steps) / steps)
  polynomial <- round(Reduce(function(so_far, root) c(0, so_far) - c(root * so_far, 0), roots, 1))
  degree <- length(roots)
  # Row k + 1 holds 2 cos(k a), which is t times the row before it, less the row before that.
  table <- matrix(0, steps, degree)
  table[1, 1] <- 2
  table[2, 2] <- 1
  for (row in seq(3, steps)) {
    shifted <- c(0, table[row - 1, ]) - table[row - 1, degree] * polynomial
    table[row, ] <- shifted[seq_len(degree)] - table[row - 2, ]
  }
  list(
    field = isolated_field(operand_text(polynomial, NULL), roots[1]), steps = steps,
    cosines = coefficient_text(gmp::as.bigq(c(table[-1, ]), 2), steps - 1)
  )
}

#' The field of a root, with a short interval
#' @param polynomial Character vector, its whole coefficients.
#' @param root Positive double, right to 14 digits. Each interval leaves room for that.
#' @noRd
isolated_field <- function(polynomial, root) {
  for (digits in 2:13) {
    unit <- gmp::as.bigq(10)^(ceiling(log10(root)) - digits)
    ends <- (floor(gmp::as.bigq(root) / unit) + c(-1, 2)) * unit
    field <- list(polynomial = polynomial, interval = as.character(ends))
    if (!inherits(tryCatch(check_field(field), exactnmf_proof_fault = identity), "error")) {
      break
    }
  }
  check_field(field)
}

#' The tower with one more square root
#'
#' The new generator is sqrt(r) + k t, for the least whole k at which its powers span the field.
#' @param x A positive number of the tower that is not a square in it.
#' @noRd
adjoin_square_root <- function(tower, x) {
  radicand <- as.character(whole_radicand(x))
  half <- field_degree(tower$field)
  multiple <- 0
  repeat {
    shift <- if (multiple == 0) "0" else sprintf("0 %.0f", multiple)
    times_generator <- rbind(c(shift, "1"), c(radicand, shift))
    pairs <- cbind("1", "0")
    for (k in seq_len(2 * half)) {
      pairs <- rbind(pairs, field_product(pairs[k, , drop = FALSE], times_generator, tower$field))
    }
    powers <- cbind(coefficient_table(pairs[, 1], half), coefficient_table(pairs[, 2], half))
    down <- powers[seq_len(2 * half), ]
    up <- text_inverse(down)
    if (!is.null(up)) {
      break
    }
    multiple <- multiple + 1
  }
  last <- gmp::as.bigq(c(text_product(powers[2 * half + 1, , drop = FALSE], up)))
  parts <- as.double(new_field_numbers(c(shift, radicand), tower$field))
  insist(is.finite(parts), "a radicand has too many digits", "limit")
  field <- isolated_field(c(as.character(-last), "1"), parts[1] + sqrt(parts[2]))
  above <- list(
    field = field, steps = tower$steps, below = tower, radicand = radicand, down = down, up = up
  )
  c(above, list(cosines = as.character(join_pairs(above, tower$cosines, "0"))))
}

#' A number times a rational square, so that its coefficients are whole and short
#' @noRd
whole_radicand <- function(x) {
  whole <- whole_coefficients(as.character(x))
  top <- c(whole$top) * whole$bottom
  common <- Reduce(gmp::gcd.bigz, as.character(top), gmp::as.bigz(0))
  rest <- common
  squares <- seq(2, largest_square_factor)^2
  while (any(divides <- rest %% squares == 0)) {
    rest <- rest %/% max(squares[divides])
  }
  new_field_numbers(coefficient_text(top %/% common * rest, 1), attr(x, "field"))
}

#' The numbers a + b sqrt(r) of a tower, from a and b in the tower below
#' @noRd
join_pairs <- function(tower, a, b) {
  count <- length(a)
  table <- function(x) coefficient_table(rep_len(as.character(x), count), nrow(tower$up) / 2)
  joined <- field_product(cbind(table(a), table(b)), tower$up, NULL)
  new_field_numbers(if (count > 0) coefficient_text(joined, count), tower$field)
}

#' The list of `a` and `b` in the tower below, for numbers a + b sqrt(r)
#' @noRd
split_pairs <- function(tower, x) {
  degree <- nrow(tower$down)
  table <- text_product(coefficient_table(as.character(x), degree), tower$down)
  field <- tower$below$field
  part <- function(at) new_field_numbers(coefficient_text(table[, at], length(x)), field)
  list(a = part(seq_len(degree / 2)), b = part(-seq_len(degree / 2)))
}

#' Some numbers, as `text` in the lowest `field` of a tower that holds them all
#' @noRd
descend_tower <- function(tower, text) {
  if (!any(grepl(" ", text, fixed = TRUE))) {
    return(list(text = text, field = NULL))
  }
  pairs <- if (!is.null(tower$below)) lapply(split_pairs(tower, text), as.character)
  if (is.null(pairs) || any(pairs$b != "0")) {
    return(list(text = text, field = tower$field))
  }
  descend_tower(tower$below, pairs$a)
}

#' A square root of one number within a tower, of either sign, or `NULL` if none is found
#'
#' If a + b sqrt(r) is the square of u + v sqrt(r), then a = u^2 + r v^2 and b = 2 u v, so that
#' a^2 - r b^2 is the square of n = u^2 - r v^2, and u^2 = (a + n) / 2. If b is 0, so is u or v.
#' @noRd
tower_square_root <- function(tower, x) {
  if (x <= 0) {
    return(if (x == 0) x)
  }
  if (is.null(tower$below)) {
    return(rational_square_root(x) %||% cosine_square_root(tower, x))
  }
  pair <- split_pairs(tower, x)
  r <- new_field_numbers(tower$radicand, tower$below$field)
  root_below <- function(y) tower_square_root(tower$below, y)
  if (pair$b == 0) {
    u <- root_below(pair$a)
    if (!is.null(u)) {
      return(join_pairs(tower, u, "0"))
    }
    v_times_r <- root_below(pair$a * r)
    return(if (!is.null(v_times_r)) join_pairs(tower, "0", v_times_r / r))
  }
  n <- root_below(pair$a^2 - r * pair$b^2)
  u <- if (!is.null(n)) root_below((pair$a + n) / 2) %||% root_below((pair$a - n) / 2)
  if (!is.null(u)) join_pairs(tower, u, pair$b / (2 * u))
}

#' The square root of a positive number if both are rational, by Newton's method from above
#' @noRd
rational_square_root <- function(x) {
  if (grepl(" ", as.character(x), fixed = TRUE)) {
    return(NULL)
  }
  value <- gmp::as.bigq(as.character(x))
  bottom <- gmp::denominator(value)
  whole <- gmp::numerator(value) * bottom
  root <- gmp::as.bigz(2)^ceiling(gmp::sizeinbase(whole, 2) / 2)
  while (root * root > whole) {
    root <- (root + whole %/% root) %/% 2
  }
  if (root * root == whole) new_field_numbers(as.character(root / bottom), attr(x, "field"))
}

#' A square root within a field of cosines, or `NULL` if none is found
#'
#' The root of a number with whole coefficients is a whole combination of 1 and the numbers
#' 2 cos(2 pi k / steps). Its conjugates are the roots of the conjugates, with unknown signs. So all
#' signs are tried in doubles, and the combination that is most nearly whole is checked exactly. A
#' root that is missed makes the next polynomial reducible, which the arithmetic allows for.
#' @noRd
cosine_square_root <- function(tower, x) {
  degree <- field_degree(tower$field)
  if (!degree %in% seq(2, max_searched_degree)) {
    return(NULL)
  }
  whole <- whole_radicand(x)
  angles <- 2 * conjugate_steps(tower$steps) / tower$steps
  coefficients <- as.double(coefficient_table(as.character(whole), degree))
  conjugates <- drop(outer(2 * cospi(angles), seq_len(degree) - 1, "^") %*% coefficients)
  if (!all(is.finite(conjugates) & conjugates > 0)) {
    return(NULL)
  }
  signs <- t(as.matrix(expand.grid(c(1, rep(list(c(1, -1)), degree - 1)))))
  basis <- cbind(1, 2 * cospi(outer(angles, seq_len(degree - 1))))
  weights <- solve(basis, signs * sqrt(conjugates))
  weights <- round(weights[, which.min(colSums(abs(weights - round(weights))))])
  terms <- new_field_numbers(c("1/2", tower$cosines[seq_len(degree - 1)]), tower$field)
  root <- sum(terms * (2 * weights))
  if (root * root == whole) root * rational_square_root(x / whole)
}
