# From the digits of numbers in a field of degree d to their d rational coefficients.
#
# Lattice reduction finds a basis e of the whole combinations of 1, t, ..., t^(d - 1) whose
# coefficients have about b bits, and whose values are about 2^(b - d b). Let g be the coordinates
# of the number 1 in that basis. Then the coordinates of t^k differ from t^k g by about 2^-b. So the
# coordinates of any number v with short coefficients are close to v g, and continued fractions find
# them. One reduction thus serves all the entries of the factors, and it takes d b bits of each.

# Each round of the reduction takes in this many bits, which doubles have room for.
bits_per_round <- 24
# Approximations carry so many bits more than are used.
spare_bits <- 64
# A coordinate is read as a fraction if any number would come so close with at most this chance.
chance_of_fraction <- 2^-6

#' Round rationals down to multiples of `2^-bits`
#' @noRd
truncate_to_bits <- function(values, bits) {
  gmp::as.bigq(floor(values * exact_power_of_two(bits)), gmp::as.bigz(2)^bits)
}

#' The numbers 1, t, ..., t^(d - 1) of a field, to within about `2^-bits`
#' @return A `gmp::bigq` vector.
#' @noRd
approximate_powers <- function(field, bits) {
  level <- min(which(root_precisions >= bits + spare_bits), length(root_precisions))
  powers <- gmp::as.bigq(generator_powers(field, level)$centre)
  truncate_to_bits(powers / exact_power_of_two(root_precisions[level]), bits)
}

#' Rationals that agree with the numbers of a matrix to `bits` places
#' @param text Matrix of canonical text, or `NA`.
#' @return A `gmp::bigq` matrix.
#' @noRd
approximate_matrix <- function(text, field, bits, deadline) {
  distinct <- unique(c("0", text[!is.na(text)]))
  terms <- coefficient_table(distinct, field_degree(field))
  # Long coefficients may cancel.
  powers <- approximate_powers(field, bits + ceiling(log2(10) * max(nchar(terms))))
  sums <- product_in_time(text_part(terms), rational_matrix(powers, ncol(terms), 1), deadline)
  sums <- c(c(truncate_to_bits(sums, bits)), gmp::as.bigq(NA))
  rational_matrix(sums[match(text, distinct, length(sums))], nrow(text), ncol(text))
}

#' A basis of a field's whole combinations whose values are tiny, as the head of this file has it
#' @param bits Count, b.
#' @param start The result for fewer bits, or `NULL`.
#' @return A list: the `bits`; the `basis`, a `gmp::bigz` matrix with the coefficients of a number
#'   in each column; and `one`, the `gmp::bigq` coordinates of 1.
#' @noRd
tiny_basis <- function(field, bits, deadline, start = NULL) {
  degree <- field_degree(field)
  places <- degree * bits + bits_per_round
  powers <- floor(approximate_powers(field, places) * exact_power_of_two(places))
  basis <- start$basis %||% gmp::as.bigz(diag(degree))
  taken <- degree * (start$bits %||% 0)
  while (taken < degree * bits) {
    check_deadline(deadline)
    taken <- min(taken + bits_per_round, degree * bits)
    values <- gmp::crossprod(basis, powers) * exact_power_of_two(taken - places)
    basis <- gmp::`%*%`(basis, reduce_lattice(rbind(gmp::asNumeric(basis), as.double(values))))
  }
  list(bits = bits, basis = basis, one = coordinates_of_one(basis))
}

#' The first column of the inverse of an invertible `gmp::bigz` matrix
#' @noRd
coordinates_of_one <- function(basis) {
  first_row <- rational_matrix(basis[1, ], ncol(basis), 1)
  solve_definite(gmp::as.bigq(gmp::crossprod(basis)), first_row)
}

#' The square matrix of whole numbers that makes the basis of a lattice short
#' @param lattice Double matrix with a vector of the basis in each column.
#' @noRd
reduce_lattice <- function(lattice) {
  triangle <- qr.R(qr(lattice / max(abs(lattice)), tol = 0))
  gmp::as.bigz(do.call(cbind, core_short_basis(split(triangle, col(triangle)))))
}

#' Replace approximations by the numbers of a field that they approximate
#' @param values `gmp::bigq` vector, good to the bits of `tiny` times the degree.
#' @param tiny List, from `tiny_basis()`.
#' @return Canonical text, or `NULL` if a value is no closer to a short number than any would be.
#' @noRd
recognise_numbers <- function(values, tiny, deadline) {
  nearest <- function(numbers) floor(numbers + gmp::as.bigq(1, 2))
  # A third of the bits allow for the size of the coefficients, and the rest find the denominator.
  distance <- exact_power_of_two(-round(2 * tiny$bits / 3))
  degree <- length(tiny$one)
  bottoms <- gmp::as.bigz(rep(1, length(values)))
  for (k in seq_len(degree)) {
    check_deadline(deadline)
    near <- values * (bottoms * tiny$one[k])
    miss <- truncate_to_bits(abs(near - nearest(near)), tiny$bits)
    bottoms <- bottoms * nearby_fraction(miss, distance * bottoms)$bottom
    if (max(bottoms)^2 * distance > chance_of_fraction) {
      return(NULL)
    }
  }
  tops <- nearest(rational_product(tiny$one, rational_matrix(values * bottoms, 1, length(values))))
  tops <- gmp::`%*%`(tiny$basis, gmp::matrix.bigz(tops, degree, length(values)))
  coefficient_text(c(t(tops)) / rep(bottoms, times = degree), length(values))
}
