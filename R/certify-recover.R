# From an isolated point in doubles to fractions: W by continued fractions, H by exact elimination.

# The precisions, in bits, at which W is searched for fractions.
recovery_bits <- c(40, 130, 350, 900)
# In doubles alone, an entry is read as a fraction that lies this close to it, relatively, and whose
# numerator times denominator is below the second number.
short_fraction_distance <- 1e-11
short_fraction_height <- 1e8

#' Find the rational factorization at an isolated point
#' @param x `gmp::bigq` matrix, of which `point$x` is the rounded image.
#' @return A list of `gmp::bigq` matrices `w` and `h`, or `NULL`.
#' @noRd
recover_factors <- function(point, x) {
  finish <- point$deadline + finishing_seconds
  factors <- short_factors(point)
  if (is_factorization_in_time(x, factors, finish)) {
    return(factors)
  }
  refine <- exact_refiner(point)
  for (bits in recovery_bits) {
    exact <- refine(x, bits)
    if (is.null(exact)) {
      return(NULL)
    }
    recognised <- recognise_entries(exact, intersect(point$free, entries_of_w(point)), bits)
    check_deadline(point$deadline)
    factors <- if (!is.null(recognised)) solve_for_h(point, x, recognised)
    if (is_factorization_in_time(x, factors, finish)) {
      return(factors)
    }
  }
  NULL
}

#' The factors of a point if all their entries are evidently short fractions, or `NULL`
#' @noRd
short_factors <- function(point) {
  near <- nearby_fraction(point$value, short_fraction_distance * point$value)
  if (all(near$top * near$bottom < short_fraction_height)) {
    top <- point_factors(point, near$top)
    Map(gmp::as.bigq, top, point_factors(point, near$bottom))
  }
}

#' The factors of a point, as rationals
#' @param exact `gmp::bigq` vector with an element for each entry.
#' @noRd
rational_factors <- function(point, exact) {
  left <- entries_of_w(point)
  list(
    w = rational_matrix(exact[left], nrow(point$x), point$rank),
    h = rational_matrix(exact[seq_along(exact)[-left]], point$rank, ncol(point$x))
  )
}

#' Prepare to refine the free entries of a point, with exact residuals and corrections in doubles
#' @return A function of a `gmp::bigq` matrix and the relative precision wanted, in bits. It goes on
#'   from its last call, and gives all entries as a `gmp::bigq` vector, or `NULL` if the corrections
#'   do not shrink.
#' @noRd
exact_refiner <- function(point) {
  held <- which(!is.na(point$held))
  exact <- gmp::as.bigq(point$value)
  if (length(held) > 0) {
    exact[held] <- gmp::as.bigq(point$held[held])
  }
  solver <- tryCatch(step_solver(point), simpleError = function(cause) NULL)
  # The residual is magnified by so many bits, to keep it within the range of doubles.
  magnified <- 0
  function(x, bits) {
    reached <- -Inf
    while (!is.null(solver) && reached < bits) {
      check_deadline(point$deadline)
      factors <- rational_factors(point, exact)
      residual <- x - product_in_time(factors$w, factors$h, point$deadline)
      unit <- exact_power_of_two(-magnified)
      step <- solver(without_gaps(gmp::asNumeric(residual / unit)))
      last <- reached
      reached <- magnified - log2(max(abs(step) / point$value[point$free], 0))
      if (!isTRUE(reached > last + 2)) {
        return(NULL)
      }
      exact[point$free] <<- exact[point$free] + gmp::as.bigq(step) * unit
      magnified <<- floor(min(reached, bits))
    }
    exact
  }
}

#' A power of two, as a `gmp::bigq` number
#' @noRd
exact_power_of_two <- function(exponent) {
  gmp::as.bigq(2)^exponent
}

#' Replace approximations by the fractions that they approximate
#' @param exact `gmp::bigq` vector.
#' @param entries Integer vector, the elements to replace.
#' @param bits Count, their relative precision.
#' @return The vector, or `NULL` if an element is no closer to a fraction than any number would be.
#' @noRd
recognise_entries <- function(exact, entries, bits) {
  # A few entries go first, since an irrational point shows in most of them.
  for (group in split(entries, seq_along(entries) %% 16 > 0)) {
    near <- nearby_fraction(abs(exact[group]), abs(exact[group]) * gmp::as.bigq(2^-bits))
    if (any(near$top * near$bottom > gmp::as.bigz(2^(bits - 10)))) {
      return(NULL)
    }
    exact[group] <- near$top / near$bottom
  }
  exact
}

#' Solve for the free entries of H, by exact least squares
#' @param x `gmp::bigq` matrix.
#' @param exact `gmp::bigq` vector of the entries, final but for the free ones of H.
#' @return A list of `w` and `h`, or `NULL` if W does not determine them.
#' @noRd
solve_for_h <- function(point, x, exact) {
  unknown <- setdiff(point$free, entries_of_w(point))
  if (length(unknown) == 0) {
    return(rational_factors(point, exact))
  }
  exact[unknown] <- gmp::as.bigq(0)
  known <- rational_factors(point, exact)
  times <- function(left, right) product_in_time(left, right, point$deadline)
  w <- fraction_text(known$w)
  gram <- fraction_text(times(t(known$w), known$w))
  rest <- without_gaps(x - times(known$w, known$h))
  right <- fraction_text(times(t(known$w), rest))
  place <- arrayInd(unknown - length(w), dim(right))
  solved <- list()
  for (column in unique(place[, 2])) {
    check_deadline(point$deadline)
    rows <- place[place[, 2] == column, 1]
    own <- text_part(gram, rows, rows)
    gaps <- which(is.na(point$x[, column]))
    if (length(gaps) > 0) {
      own <- own - rational_product(t(text_part(w, gaps, rows)), text_part(w, gaps, rows))
    }
    entries <- solve_definite(own, text_part(right, rows, column))
    if (is.null(entries)) {
      return(NULL)
    }
    solved <- c(solved, list(entries))
  }
  exact[unknown] <- do.call(c, solved)
  rational_factors(point, exact)
}
