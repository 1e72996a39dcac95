# Numbers of a field, modulo a prime.
#
# Let r be a root of the polynomial modulo a prime. If the polynomial is irreducible, the numbers
# whose denominators the prime does not divide map to residues by t -> r, and the map keeps sums and
# products. So a minor whose residue is not zero is not zero. With a reducible polynomial, r might
# belong to another factor than t does, and residues would prove nothing.

# The primes, all above `max_field_degree`, modulo which the polynomial is tested for factors.
irreducibility_primes <- Filter(function(n) all(n %% 2:22 != 0), 37:499)

#' The residues of numbers of a field
#' @param text Character vector or matrix that [field_numbers()] accepts.
#' @param below The prime lies below this, which is at most 2^26 so that products fit in doubles.
#' @return A list of the `prime` and the `residues`, doubles in the shape of `text`. `NULL` if the
#'   polynomial is not shown to be irreducible.
#' @noRd
field_residues <- function(text, field, below = 2^25) {
  check_number_text(text, field)
  if (!is_shown_irreducible(field)) {
    return(NULL)
  }
  distinct <- unique(c("0", text))
  numbers <- whole_coefficients(distinct)
  repeat {
    place <- modular_root(field, below)
    below <- place$prime
    if (all(numbers$bottom %% place$prime != 0)) {
      break
    }
  }
  powers <- whole_matrix(gmp::as.bigz(place$root)^(seq_len(numbers$terms) - 1L), numbers$terms)
  values <- c(gmp::`%*%`(numbers$top, powers)) * gmp::inv.bigz(numbers$bottom, place$prime)
  residues <- residues_of(values, place$prime)[match(text, distinct)]
  list(prime = place$prime, residues = structure(residues, dim = dim(text)))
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

#' A `prime` a little below a number, and a `root` of the polynomial of a field modulo that prime
#' @noRd
modular_root <- function(field, below) {
  stopifnot(below <= 2^26)
  tables <- field_tables(field)
  name <- sprintf("root below %.0f", below)
  prime <- below
  while (is.null(tables[[name]])) {
    prime <- prime - 1
    insist(prime > below / 2, "the polynomial of the field has no root modulo a suitable prime")
    is_prime <- all(prime %% seq(2, sqrt(prime)) != 0)
    root <- if (is_prime) split_off_root(residues_of(field$polynomial, prime), prime)
    if (!is.null(root) && gmp::numerator(polynomial_at(tables$polynomial, root)) %% prime == 0) {
      tables[[name]] <- list(prime = prime, root = root)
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
