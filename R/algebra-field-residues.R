# Numbers of a field, modulo a prime.
#
# Let r be a root of the polynomial modulo a prime. If the polynomial is irreducible, the numbers
# whose denominators the prime does not divide map to residues by t -> r, and the map keeps sums and
# products. So a minor whose residue is not zero is not zero. With a reducible polynomial, r might
# belong to another factor than t does, and residues would prove nothing.

# The primes, all above `max_field_degree`, modulo which the polynomial is tested for factors.
irreducibility_primes <- Filter(function(n) all(n %% 2:22 != 0), 37:499)
# Residues are modulo a prime just below this, so that their products fit in doubles.
residue_prime_limit <- 2^25

#' The residues of numbers of a field
#' @param text Character vector or matrix that [field_numbers()] accepts.
#' @return A list of the `prime` and the `residues`, doubles in the shape of `text`. `NULL` if the
#'   polynomial is not shown to be irreducible.
#' @noRd
field_residues <- function(text, field, deadline = Inf) {
  if (is_shown_irreducible(field)) {
    modular <- residue_table(text, field, deadline)
    list(prime = modular$prime, residues = structure(residues_at_root(modular), dim = dim(text)))
  }
}

#' The coefficients of numbers, modulo a prime that divides none of their denominators
#' @return A list: the `prime`; the `polynomial` and a `root` of it; a `table` with the coefficients
#'   of each distinct number in a row; and the `index` of the row of each number.
#' @noRd
residue_table <- function(text, field, deadline = Inf) {
  check_number_text(text, field)
  distinct <- unique(c(text))
  table <- coefficient_table(distinct, field_degree(field))
  place <- list(prime = residue_prime_limit)
  repeat {
    place <- modular_root(field, place$prime)
    residues <- array(core_text_residues(table, place$prime), dim(table))
    if (!anyNA(residues)) {
      return(c(place, list(table = residues, index = match(text, distinct))))
    }
    insist_on_time(deadline)
  }
}

#' The values of the numbers of a `residue_table()` at its root, by Horner's rule
#' @noRd
residues_at_root <- function(modular) {
  values <- 0
  for (column in rev(seq_len(ncol(modular$table)))) {
    values <- (values * modular$root + modular$table[, column]) %% modular$prime
  }
  values[modular$index]
}

#' A square matrix of numbers as a linear map of their coefficients
#' @param modular A list from `residue_table()`.
#' @param places Which of its numbers the matrix has, by column.
#' @return A matrix with a row for each row i and each power t^a, and a column for each column j and
#'   each power t^b. It holds the coefficient of t^b in t^a times the entry (i, j).
#' @noRd
residue_blocks <- function(modular, places) {
  table <- modular$table[modular$index[places], , drop = FALSE]
  degree <- ncol(table)
  blocks <- vector("list", degree)
  for (power in seq_len(degree)) {
    blocks[[power]] <- matrix(table, sqrt(length(places)))
    shifted <- cbind(0, table) - outer(table[, degree], modular$polynomial)
    table <- shifted[, seq_len(degree), drop = FALSE] %% modular$prime
  }
  do.call(rbind, blocks)
}

residues_of <- function(wholes, prime) {
  as.double(gmp::as.bigz(wholes) %% prime)
}

#' Whether the polynomial of a field is irreducible modulo a small prime, and so irreducible
#'
#' Some irreducible polynomials, such as that of sqrt(2) + sqrt(3), split modulo every prime.
#' @noRd
is_shown_irreducible <- function(field) {
  tables <- field_tables(field)
  if (is.null(tables$irreducible)) {
    holds <- function(prime) is_irreducible_modulo(residues_of(field$polynomial, prime), prime)
    tables$irreducible <- !is.null(Find(holds, irreducibility_primes))
  }
  tables$irreducible
}

#' Whether a monic polynomial is irreducible modulo a prime p above its degree
#'
#' The map a -> a^p on the remainders is linear. The trace of its k-th power is the sum of the
#' degrees of the distinct irreducible factors whose degree divides k: the map is nilpotent on the
#' nilpotent remainders, and permutes a normal basis of each residue field in a cycle. That sum is
#' below p. So the traces up to half the degree vanish just if there is no proper factor.
#' @noRd
is_irreducible_modulo <- function(polynomial, prime) {
  degree <- length(polynomial) - 1
  step <- modular_power(c(0, 1, numeric(degree - 2)), prime, polynomial, prime)
  frobenius <- power <- diag(degree)
  for (row in seq(2, degree)) {
    frobenius[row, ] <- modular_product(frobenius[row - 1, ], step, polynomial, prime)
  }
  for (k in seq_len(degree %/% 2)) {
    power <- (power %*% frobenius) %% prime
    if (sum(diag(power)) %% prime != 0) {
      return(FALSE)
    }
  }
  TRUE
}

#' The product of two remainders of a monic polynomial, modulo a prime
#' @param left,right Double vectors with as many residues as the degree.
#' @noRd
modular_product <- function(left, right, polynomial, prime) {
  degree <- length(left)
  lower <- polynomial[seq_len(degree)]
  product <- numeric(degree)
  for (coefficient in rev(left)) {
    product <- (c(0, product[-degree]) - product[degree] * lower + coefficient * right) %% prime
  }
  product
}

modular_power <- function(base, exponent, polynomial, prime) {
  if (exponent == 1) {
    return(base)
  }
  square <- modular_product(base, base, polynomial, prime)
  half <- modular_power(square, exponent %/% 2, polynomial, prime)
  if (exponent %% 2 == 1) modular_product(half, base, polynomial, prime) else half
}

#' A `prime` a little below a number, the `polynomial` of a field modulo it, and a `root` of that
#' @noRd
modular_root <- function(field, below) {
  tables <- field_tables(field)
  name <- sprintf("root below %.0f", below)
  prime <- below
  while (is.null(tables[[name]])) {
    prime <- prime - 1
    insist(prime > below / 2, "the polynomial of the field has no root modulo a suitable prime")
    is_prime <- all(prime %% seq(2, sqrt(prime)) != 0)
    polynomial <- if (is_prime) residues_of(field$polynomial, prime)
    root <- if (is_prime) split_off_root(polynomial, prime)
    if (!is.null(root) && gmp::numerator(polynomial_at(tables$polynomial, root)) %% prime == 0) {
      tables[[name]] <- list(prime = prime, polynomial = polynomial, root = as.double(root))
    }
  }
  tables[[name]]
}

#' Look for a root of a monic polynomial modulo a prime, by the method of Cantor and Zassenhaus
#'
#' The roots r for which r + shift is a square are those of (t + shift)^((p - 1) / 2) - 1. So each
#' shift keeps about half of the roots.
#' @return The root as a `bigq`, or `NULL` if no root was kept.
#' @noRd
split_off_root <- function(polynomial, prime) {
  shift <- 0
  while (length(polynomial) > 2) {
    shift <- shift + 1
    base <- c(shift, 1, numeric(length(polynomial) - 3))
    power <- modular_power(base, (prime - 1) / 2, polynomial, prime)
    polynomial <- modular_gcd(polynomial, replace(power, 1, (power[1] - 1) %% prime), prime)
  }
  if (length(polynomial) == 2) gmp::as.bigq(-polynomial[1] %% prime)
}

#' The monic greatest common divisor of a monic polynomial and a shorter one, modulo a prime
#' @noRd
modular_gcd <- function(first, second, prime) {
  while (any(second != 0)) {
    second <- second[seq_len(max(which(second != 0)))]
    size <- length(second)
    second <- (second * as.double(gmp::inv.bigz(second[size], prime))) %% prime
    for (top in seq(length(first), size)) {
      at <- top - size + seq_len(size)
      first[at] <- (first[at] - first[top] * second) %% prime
    }
    rest <- first
    first <- second
    second <- rest
  }
  first
}
