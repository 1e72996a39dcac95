#' How numbers are read
#'
#' A proof is about exact numbers, but R holds `0.1` and `1 / 3` only approximately. One rule
#' decides which number an entry stands for, in a matrix, in a polytope and in a file.
#'
#' | What you give | How it is read |
#' |---|---|
#' | Whole numbers, gmp rationals, fractions as text | Exactly |
#' | Text such as `"sqrt(5)"` or `"cos(2 * pi / 7)"` | Exactly: see below |
#' | Decimals of up to 5 significant digits | Exactly as typed: `0.1` is 1/10 |
#' | Decimals of 6 to 12 digits | As typed, and as possibly rounded: see below |
#' | Decimals of 13 to 15 digits, as [write.csv()] saves them | As rounded real numbers |
#' | Simple fractions such as `22 / 7` or `2^-60` | Exactly |
#' | Any other double, such as `sqrt(2)` | As a rounded real number, right to 13 digits |
#' | Text with more digits than a double keeps | As typed, with all its digits |
#'
#' The longest decimal sets the number of digits for the whole matrix, and one rounded real number
#' makes the whole matrix rounded. To have any number taken exactly, give it as a `gmp::bigq`, or
#' as a fraction or an expression in text. Then all decimals of that matrix stand as typed.
#'
#' @section Exact real numbers:
#' Text in a matrix, in a polytope or in a file may be an expression. It is never evaluated as R.
#'
#' | It may hold | Example |
#' |---|---|
#' | Decimals, `+`, `-`, `*`, `/` and brackets | `"(1 + 2.5e-30) / 3"` |
#' | Whole powers | `"(1 + sqrt(2))^-3"` |
#' | Square roots, also nested | `"sqrt(10 - 2 * sqrt(5))"` |
#' | `cos()` and `sin()` of a rational multiple of `pi` | `"sin(3 * pi / 11)"` |
#'
#' Anything else, such as `"pi"` or `"2^(1/3)"`, gets an error that names its place. So does text
#' in the form of a date, such as `"2020-01-05"`.
#'
#' Doubles stay rounded, however much they look like such numbers. If they seem to be short numbers
#' with one square root, or the slacks of a regular polygon, the printout of [nonnegative_rank()]
#' says how to make them exact.
#'
#' All the numbers of a matrix are placed in one real number field, whose degree may be at most 32.
#' Angles that are multiples of \eqn{\pi / n}{pi / n} give it the degree
#' \eqn{\varphi(2n) / 2}{phi(2 n) / 2}, where a sine counts as the cosine of the complement. Each
#' square root that is not yet in the field doubles the degree. Beside cosines of a degree above 16,
#' every irrational root counts as new. Rescaling a row or a column changes no rank, and may take a
#' root out of the matrix.
#'
#' An expression has at most 2,000 characters, and its exact value at most 20,000. A matrix has at
#' most 16,384 different expressions. The polynomial of the field has coefficients of at most 100
#' digits, and 13 digits must tell its root from the others. Input past a limit gets an error of
#' class `exactnmf_error_limit`.
#'
#' Every bound of [lower_bound()] works in such a field. Only the shadow bound has a condition: the
#' polynomial of the field must be irreducible modulo a small prime. That holds for one square root
#' and for each regular polygon that needs this bound, but not for `sqrt(2)` beside `sqrt(3)`.
#'
#' @section Decimals that may have been rounded:
#' Rounding raises the ordinary rank of a **matrix**. The answers are about the matrix as typed. If
#' the rounding seems to matter, the printout says so and names the `tol` that allows for it.
#'
#' Rounding splits the faces of a **polytope**: a vertex on many facets becomes a cluster, a facet
#' with many vertices bends into pieces, and a flat polytope gets a thickness. From 6 digits on,
#' [slack_matrix()] undoes this where moving the numbers by about their rounding error is enough.
#' Shorter decimals stand as typed, and so do decimals whose last digit is more than a thousandth
#' of the polytope's extent in some coordinate, such as those of a side from 2000.01 to 2000.03.
#'
#' If the rounded reading is used, and it changes the number of facets or vertices or the dimension,
#' a message of class `exactnmf_message_rounding` gives both answers. Decimals of 3 or more digits
#' that stand as typed get a like message, if a second's work shows that rounding would explain some
#' of their faces. The argument `digits` of [polytope()] and [read_polytope()] chooses the reading.
#'
#' @section Fractions and results of arithmetic:
#' A matrix of doubles that are all decimals of up to 12 digits is read as those decimals. Any other
#' matrix is exact only if each of its entries is too simple to be a coincidence: an arbitrary
#' double must have less than one chance in a million to lie as close to so simple a number. That
#' admits a fraction whose numerator times its denominator is below about 1e9, a decimal or a whole
#' number of up to 10 digits, and a binary number of up to 32 bits. An entry that has two such
#' readings, as `1 / 99999999` and `1.00000001e-8` do, is not admitted.
#'
#' If one entry fails this test, the whole matrix counts as rounded, and its lower bounds hold for
#' every matrix within `tol`. [certify()] may still guess longer fractions, since it checks the
#' factors that it finds and returns the matrix that they are for.
#'
#' Arithmetic such as `0.1 + 0.2` or [kronecker()] leaves errors in the last binary places. So a
#' computed double is read as a simple number within a relative 9e-16 of it, if it passes the same
#' test. This never happens in a matrix of typed decimals or of nearly whole numbers, or to a single
#' odd value that stands beside the simple one. A certificate holds the exact matrix that it is
#' about, as `$x`. No rule can see digits that arithmetic has lost: `1 + 1e-17` is 1.
#'
#' Programs write doubles with 16 or more digits, such as `0.10000000000000001` for `0.1`. Such
#' text is read as that double. In a polytope, longer decimals that do not round to simple doubles
#' count as rounded to 13 digits.
#'
#' Whole doubles above \eqn{2^{53}}{2^53} are read like decimals, because their last digits are
#' lost.
#'
#' @name number_reading
#' @seealso [matrix_input] for the types of matrix, and [certify()] for proofs.
#' @examplesIf rlang::is_installed("rcdd")
#' certify(exact_nmf(rbind(c(0.1, 1 / 3), c(0.3, 1)), rank = 1))$x
#'
#' polytope(cbind(c(0, 0.125)))$digits
#' polytope(cbind(c(0, 0.707107)))$digits
#' polytope(cbind(c(0, sqrt(2))))$digits
NULL

# Decimals up to this length were typed by a person. Longer ones may have been rounded.
typed_digits <- 5
# Doubles that come out of a computation are trusted this far. Rounding to this many digits is
# below the default `tol`, so decimals of this length or more count as rounded real numbers.
computed_digits <- 13
# Every decimal up to this length has a double of its own.
double_digits <- 15
# A decimal up to this length is kept even among fractions, since one double in a million is one.
certain_digits <- 10
# A binary fraction up to this many places, such as 1/512, is short although its decimal is long.
short_binary_places <- 16
# How far, relatively, a computed double may lie from its reading: the error of a few operations.
reading_tolerance <- 4 * .Machine$double.eps
# Numbers count as exact only if the chance of each reading is below this. A product of two such
# fractions then differs from any other such fraction by more than `reading_tolerance`.
certain_chance <- 1e-6
# A reading makes a guess below this chance, and so do several whose chances multiply to less.
convincing_chance <- 1e-5
# A reading above this chance is not even a guess.
hopeless_chance <- 0.05
# Most matrices of real numbers show it in this many entries, which saves a pass over the rest.
probed_entries <- 256

#' Which numbers some doubles stand for: the rule of `?number_reading`
#'
#' Doubles that are all decimals are those decimals. Otherwise each gets its simplest reading (a
#' decimal, a fraction or a binary fraction), together with the chance that an arbitrary double
#' would lie as close to something as simple. The readings stand if every one of those chances is
#' tiny. If they are only small, the readings are a guess, on which no lower bound may rest.
#' @param x Double vector or matrix, of any sign. Missing entries are passed over.
#' @return A list.
#'   * `rounded`: whether the numbers count as rounded real numbers.
#'   * `digits`, `decimals`: the most significant digits and the most decimal places of an entry
#'     that is read as a decimal. They are 0 and `Inf` if there is none, and both `Inf` if the
#'     numbers have no reading.
#'   * `readings`: a data frame with a row for each distinct absolute `value` that is not a whole
#'     number, which stands for `top / bottom * 10^exponent`. `NULL` if the numbers have no reading.
#'   * `guess`: such a data frame for numbers that have no reading but a likely one, or else `NULL`.
#' @noRd
read_numbers <- function(x) {
  first <- sizes_to_read(x[seq_len(min(length(x), probed_entries))])
  plausible <- length(x) <= probed_entries || all(is_readable(first))
  readings <- if (plausible) likely_readings(sizes_to_read(x), x)
  if (is.null(readings) || !are_certain(readings, x)) {
    return(list(rounded = TRUE, digits = Inf, decimals = Inf, readings = NULL, guess = readings))
  }
  decimal <- readings$digits > 0 & !is_short_binary(readings$value)
  digits <- max(readings$digits[decimal], 0)
  list(
    rounded = digits >= computed_digits, digits = digits,
    decimals = if (any(decimal)) max(-readings$exponent[decimal]) else Inf, readings = readings
  )
}

#' Whether coincidence can explain none of some readings
#'
#' Each entry must pass by itself: in a computed product, many entries are read rightly, and they
#' say nothing for one that merely lies near a simple fraction.
#' @param readings Data frame from `likely_readings()`.
#' @param x All the entries.
#' @noRd
are_certain <- function(readings, x) {
  typed <- readings$digits > 0 & readings$distance == 0
  if (all(typed)) {
    return(TRUE)
  }
  # A large double has few places after the point, so it may be whole by coincidence too.
  large <- setdiff(abs(x[which(abs(x) >= 10^certain_digits)]), readings$value)
  whole <- simplest_readings(decimal_readings(large))
  all(is_certain(readings), is_certain(whole), whole$distance == 0) && !has_rival(readings)
}

#' Whether each reading is too simple to be a coincidence
#' @noRd
is_certain <- function(readings) {
  short <- readings$digits %in% seq_len(certain_digits) & readings$distance == 0
  short | is_short_binary(readings$value) | readings$chance <= certain_chance
}

#' Whether some double is as surely a recurring fraction as it is a decimal or a binary number
#'
#' Doubles that are all binary numbers, as those from `runif()`, are taken for just that.
#' @noRd
has_rival <- function(readings) {
  if (all(readings$digits == 0 & readings$top == readings$value)) {
    return(FALSE)
  }
  fractions <- fraction_readings(readings$value)
  terminating <- fractions$bottom %in% outer(2^(0:52), 5^(0:22))
  values <- readings$value[fractions$chance <= certain_chance & !terminating]
  any(is_certain(decimal_readings(values)), is_certain(binary_readings(values)))
}

#' The significant digits to which numbers are right if they were rounded, or `Inf` if they are
#' short enough to be exact
#' @param reading List from `read_numbers()`.
#' @noRd
reliable_digits <- function(reading) {
  if (reading$digits <= typed_digits) Inf else min(reading$digits, computed_digits)
}

#' The distinct absolute values, without the whole numbers that a double holds exactly
#' @noRd
sizes_to_read <- function(x) {
  unique(abs(x[which(x != trunc(x) | abs(x) > 2^53)]))
}

#' Whether each positive double is a whole multiple of a small power of one half
#' @noRd
is_short_binary <- function(values) {
  shifted <- values * 2^short_binary_places
  values < 2^short_binary_places & shifted == trunc(shifted)
}

#' Whether each positive double has a reading that could be a guess in some matrix
#' @noRd
is_readable <- function(values) {
  decimals <- decimal_readings(values)
  decimals$distance == 0 | simplest_readings(decimals)$chance <= hopeless_chance
}

#' The likeliest readings of positive doubles, or `NULL` if they are not even a guess
#' @param values Distinct doubles from `sizes_to_read()`.
#' @param x All the entries, whole numbers included.
#' @noRd
likely_readings <- function(values, x) {
  decimals <- decimal_readings(values)
  if (all(decimals$distance == 0)) {
    return(typed_readings(decimals))
  }
  # This is the quick way for the many entries of a matrix from runif(), which have 32 bits.
  binary <- binary_readings(values)
  if (all(binary$chance <= convincing_chance)) {
    return(binary)
  }
  readings <- simplest_readings(decimals)
  short <- readings$distance == 0 & readings$digits %in% seq_len(computed_digits - 1)
  weak <- readings$chance > convincing_chance & !short
  # Each weak fraction may be the wrong one, so their chances must also be small in sum.
  likely <- !any(weak) || (
    max(readings$chance[weak]) <= hopeless_chance &&
      prod(readings$chance[weak]) <= convincing_chance &&
      sum(readings$chance[weak & readings$digits == 0]) <= hopeless_chance
  )
  if (likely && is_explained_by_arithmetic(readings, decimals, x)) readings
}

#' The readings of doubles that are all decimals of at most 15 digits
#'
#' One double in ten is such a decimal by chance. So the long ones may all be simple fractions, and
#' it takes several of full length to show that they were typed or saved as decimals.
#' @param decimals Data frame from `decimal_readings()`.
#' @noRd
typed_readings <- function(decimals) {
  long <- which(decimals$digits >= computed_digits)
  are_fractions <- function(readings) {
    all(readings$digits == 0 & readings$distance == 0 & readings$chance <= convincing_chance)
  }
  if (are_fractions(simplest_readings(decimals[utils::head(long, probed_entries), ]))) {
    others <- simplest_readings(decimals[long, ])
    if (are_fractions(others)) {
      return(rbind(decimals[decimals$digits < computed_digits, ], others))
    }
  }
  if (!sum(decimals$digits == double_digits) %in% 1:2) decimals
}

#' Whether rounding in arithmetic explains the doubles that differ from their readings
#'
#' Arithmetic on whole numbers has no rounding error. And a single odd value is more likely meant
#' than computed, if it is a typed decimal or stands beside its own reading.
#' @param readings,decimals Data frames with the simplest and the decimal reading of each value.
#' @param x All the entries.
#' @noRd
is_explained_by_arithmetic <- function(readings, decimals, x) {
  moved <- which(readings$distance > 0)
  if (length(moved) == 0L) {
    return(TRUE)
  }
  read <- times_power_of_ten(readings$top / readings$bottom, readings$exponent)
  if (all(read == trunc(read) & read <= 2^53)) {
    return(FALSE)
  }
  typed <- decimals$distance[moved] == 0 & readings$distance[moved] > .Machine$double.eps
  length(moved) > 1L || !(typed || any(abs(x) == read[moved], na.rm = TRUE))
}

#' For each double, the simplest of its readings as a decimal, a binary fraction and a fraction
#' @param decimals Data frame from `decimal_readings()`.
#' @noRd
simplest_readings <- function(decimals) {
  best <- decimals
  open <- which(decimals$distance > 0 | decimals$digits > certain_digits)
  values <- decimals$value[open]
  for (other in list(binary_readings(values), fraction_readings(values))) {
    # People type decimals, so another reading displaces one only if it is convincing.
    held <- best$chance[open]
    better <- other$chance < held & (other$chance <= convincing_chance | held > hopeless_chance)
    best[open[better], ] <- other[better, ]
  }
  best
}

#' A table of readings `top / bottom * 10^exponent`
#' @param read The double nearest to each reading.
#' @param density The number of equally simple readings per unit of relative distance.
#' @param digits The significant digits of a decimal, or 0 for another reading.
#' @return A data frame, also with the relative `distance` from each value to its reading, and the
#'   `chance` that an arbitrary double lies as close to a reading as simple.
#' @noRd
new_readings <- function(value, read, density, top, bottom = 1, exponent = 0, digits = 0) {
  distance <- abs(read - value) / value
  distance[is.na(distance)] <- Inf
  chance <- density * (2 * distance + .Machine$double.eps)
  chance[distance > reading_tolerance] <- Inf
  columns <- list(
    value = value, top = top, bottom = bottom, exponent = exponent, digits = digits,
    distance = distance, chance = chance
  )
  list2DF(lapply(columns, rep_len, length(value)))
}

#' Read positive doubles as decimals of at most 15 digits
#' @noRd
decimal_readings <- function(values) {
  exponent <- floor(log10(values)) - double_digits + 1
  top <- round(times_power_of_ten(values, -exponent))
  read <- times_power_of_ten(top, exponent)
  # Arithmetic is quick and settles most. For the others, ask how R itself reads their digits.
  close <- read != values & abs(read - values) <= 2 * .Machine$double.eps * values
  open <- which(close | abs(exponent) > 22 | top <= 10^(double_digits - 1))
  text <- sprintf("%.*e", double_digits - 1L, values[open])
  top[open] <- as.double(sub("[.](.*)e.*", "\\1", text, perl = TRUE))
  exponent[open] <- as.double(sub(".*e", "", text, perl = TRUE)) - double_digits + 1
  digits <- rep(double_digits, length(values))
  for (zeros in c(8, 4, 2, 1)) {
    shorter <- top / 10^zeros
    ends <- which(shorter == trunc(shorter))
    top[ends] <- shorter[ends]
    exponent[ends] <- exponent[ends] + zeros
    digits[ends] <- digits[ends] - zeros
  }
  # R's parser can be off in the last binary place, and differently for each spelling.
  spellings <- list(
    as.double(text), as.double(sprintf("%.0fe%d", top[open], exponent[open])),
    times_power_of_ten(top[open], exponent[open])
  )
  same <- Reduce(`|`, lapply(spellings, `==`, values[open]))
  read[open] <- ifelse(same, values[open], spellings[[2]])
  new_readings(values, read, top, top, exponent = exponent, digits = digits)
}

#' Multiply by powers of ten, with a single rounding for exponents up to 22 in size
#' @noRd
times_power_of_ten <- function(values, exponent) {
  powers <- c(10^(0:308), Inf)
  values * powers[pmin(pmax(exponent, 0), 309) + 1] / powers[pmin(pmax(-exponent, 0), 309) + 1]
}

#' Read positive doubles as themselves, which is convincing if their last bits are zero
#' @noRd
binary_readings <- function(values) {
  leading <- values / 2^pmin(floor(log2(values)), 1023)
  bits <- 0
  for (step in c(32, 16, 8, 4, 2, 1)) {
    shifted <- leading * 2^(step - 1)
    longer <- shifted != trunc(shifted)
    bits <- bits + step * longer
    leading <- leading * (1 + (2^step - 1) * longer)
  }
  new_readings(values, values, ifelse(values < .Machine$double.xmin, Inf, 2^bits), values)
}

#' Read positive doubles as fractions
#' @noRd
fraction_readings <- function(values) {
  near <- nearby_fraction(values, reading_tolerance * values)
  new_readings(values, near$top / near$bottom, near$top * near$bottom, near$top, near$bottom)
}

#' The exact values of doubles that have a reading.
#' @param readings The `readings` or the `guess` of `read_numbers(x)`.
#' @return A `bigq` vector, with `NA` where `x` is missing.
#' @noRd
exact_values <- function(x, readings) {
  values <- unique(as.double(x))
  at <- match(abs(values), readings$value)
  part <- function(name, whole) ifelse(is.na(at), whole, readings[[name]][at])
  exponent <- part("exponent", 0)
  ten <- gmp::as.bigz(10)
  exact <- gmp::as.bigq(sign(values) * part("top", abs(values))) *
    gmp::as.bigq(ten^pmax(exponent, 0), ten^pmax(-exponent, 0) * gmp::as.bigz(part("bottom", 1)))
  exact[match(x, values)]
}

#' A sentence for a printout, if some doubles are read as numbers that differ from them
#' @return A string, or `NULL`.
#' @noRd
reading_note <- function(x) {
  reading <- read_numbers(x)
  readings <- reading$readings %||% reading$guess
  moved <- which(abs(x) %in% readings$value[readings$distance > 0])
  if (length(moved) > 0L) {
    pluralize(
      "{length(moved)} entr{?y/ies} of x seem{?s/} to carry rounding errors from arithmetic, and ",
      "{?is/are} read as the nearest simple number{?s}: {sprintf('%.17g', x[moved[1]])} as ",
      "{reading_text(readings[match(abs(x[moved[1]]), readings$value), ])}. See ?number_reading."
    )
  }
}

#' Write one reading as a decimal or a fraction
#' @noRd
reading_text <- function(reading) {
  if (reading$bottom == 1) {
    sprintf("%.15g", times_power_of_ten(reading$top, reading$exponent))
  } else {
    sprintf("%.0f/%.0f", reading$top, reading$bottom)
  }
}

#' The place of an entry that keeps a double matrix from being read as rational
#' @return The row and the column.
#' @noRd
irrational_entry <- function(x) {
  values <- utils::head(sizes_to_read(x), 1e5)
  readings <- simplest_readings(decimal_readings(values))
  # If each value has a good reading, the cause is one that differs from its reading.
  worst <- order(pmax(readings$chance, convincing_chance), readings$distance, decreasing = TRUE)[1]
  drop(arrayInd(match(values[worst], abs(x)), dim(x)))
}
