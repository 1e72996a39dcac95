# Rounding one floating-point factorization to a rational one.
#
# The factorizations near a given one are the solutions of W H = X with the same zeros. They form a
# family with some free parameters, whose points are mostly irrational. A route fixes those
# parameters at rational values, which isolates one point; if the equations then determine the other
# entries linearly, that point is rational too, and its fractions can be recovered from its digits.
# No route is sure to succeed, so several are tried, and every result is checked exactly.

# The walk to a corner solves a linear system for each entry that it drops. It goes last if that
# would take more than about this many operations.
longest_walk <- 5e10
# Rounding stops at this many certificates, even if the fractions of all are long.
most_roundings <- 3
# Columns whose scales differ by more bits than this are evened out before the rows are scaled.
even_columns <- 12
evening_rounds <- 20
# The most nonzero entries of W and H together. The sparser may have `max_rounded_entries / 2`.
max_entries_in_all <- 10000
# An entry of a scaled factor below this is first taken for a zero.
probable_zero <- 1e-6
# How far the routes from inside lift entries off zero: the sparse ones, and the dense ones in turn.
sparse_lift <- 1e-2
dense_lifts <- c(3e-2, 1e-2, 1e-3, 1e-5)

#' Round a factorization
#' @param x `gmp::bigq` matrix.
#' @param factors List of double matrices `w` and `h` whose product is close to `x`.
#' @param deadline Number, on the clock of `core_clock()`.
#' @return A list of `gmp::bigq` matrices `w` and `h`, or `NULL` if no route leads to one. The
#'   deadline and interrupts are passed on, unless there is one by then.
#' @noRd
round_factorization <- function(x, factors, deadline) {
  check_deadline(deadline)
  short <- 2 * longest_fraction(list(x)) + 6
  found <- list()
  lengths <- numeric()
  keep_found <- function(condition) if (length(found) == 0) stop(condition)
  tryCatch(
    for (route in rounding_routes(x, factors, deadline)) {
      rounded <- route()
      if (!is.null(rounded)) {
        rounded <- tidy_factors(rounded)
        lengths[length(found) + 1] <- longest_fraction(rounded)
        found <- c(found, list(rounded))
      }
      if (length(found) == most_roundings || any(lengths <= short)) {
        break
      }
    },
    exactnmf_deadline = keep_found,
    interrupt = function(condition) {
      keep_found(condition)
      interrupt_step()
    }
  )
  if (length(found) > 0) found[[which.min(lengths[seq_along(found)])]]
}

#' The ways to round a factorization, in the order in which they are tried
#' @inheritParams round_factorization
#' @param prepare `prepare_rounding()`, or its like for an `x` of other numbers.
#' @return A list of functions, each of which gives exact factors of `x` or `NULL`.
#' @noRd
rounding_routes <- function(x, factors, deadline, prepare = prepare_rounding) {
  start <- prepare(x, factors, deadline)
  if (is.null(start$point)) {
    return(list())
  }
  delayedAssign("corner", isolate_at_corner(start$point))
  # With `flip` the work is done on the transpose, so that H is rounded and W follows.
  inside <- function(lift, flip, sparse) {
    function() {
      from <- if (sparse) corner else start$point
      if (is.null(from)) {
        return(NULL)
      }
      near <- unscale_doubles(point_factors(from), start$rows, start$columns)
      own <- if (flip) prepare(t(x), flip_factors(near), deadline) else prepare(x, near, deadline)
      point <- if (!is.null(own$point)) isolate_inside(own$point, lift, sparse)
      found <- if (!is.null(point)) own$recover(point)
      if (flip && !is.null(found)) flip_factors(found) else found
    }
  }
  at_corner <- function() if (!is.null(corner)) start$recover(corner)
  sparse <- c(at_corner, Map(inside, sparse_lift, c(FALSE, TRUE), TRUE))
  dense <- Map(inside, dense_lifts, c(FALSE, TRUE), FALSE)
  walk <- sparser_count(start$point)^3 * ncol(free_directions(start$point))
  if (walk > longest_walk) c(dense, sparse) else c(sparse, dense)
}

#' Multiply the rows of W and the columns of H by the doubles of some numbers
#' @noRd
unscale_doubles <- function(factors, rows, columns) {
  list(w = factors$w * as.double(rows), h = t(t(factors$h) * as.double(columns)))
}

#' The number of characters in the longest entry of some matrices
#' @param matrices List of `gmp::bigq` matrices.
#' @noRd
longest_fraction <- function(matrices) {
  max(vapply(matrices, function(entries) max(nchar(as.character(entries))), 0))
}

#' Scale a matrix exactly, and settle its factorization
#'
#' The rows and then the columns of X get a largest entry of 1.
#' @inheritParams round_factorization
#' @return A list: the divisors of the `rows` and `columns`; the `point`, which is `NULL` if the
#'   factorization does not settle; and `recover`, a function that gives the exact factors of `x` at
#'   an isolated point that was reached from there, or `NULL`.
#' @noRd
prepare_rounding <- function(x, factors, deadline) {
  check_deadline(deadline)
  filled <- without_gaps(x)
  values <- gmp::asNumeric(filled)
  check_deadline(deadline)
  scales <- exact_scales(filled, values)
  point <- first_point(factors, scales, deadline)
  scaled <- divide_by_scales(x, scales, deadline)
  recover <- function(point) {
    found <- recover_factors(point, scaled)
    if (!is.null(found)) {
      list(w = scale_rows(found$w, scales$rows), h = t(scale_rows(t(found$h), scales$columns)))
    }
  }
  check_deadline(deadline)
  c(scales, list(point = settle_first(point, gmp::asNumeric(scaled)), recover = recover))
}

#' Divide the rows and columns of a `gmp::bigq` matrix
#' @param scales List of the `gmp::bigq` vectors `rows` and `columns`.
#' @noRd
divide_by_scales <- function(x, scales, deadline) {
  check_deadline(deadline)
  divisors <- rational_product(
    rational_matrix(scales$rows, nrow(x), 1), rational_matrix(scales$columns, 1, ncol(x))
  )
  check_deadline(deadline)
  x / divisors
}

#' The point of a factorization, with a largest entry of 1 held in each column of W
#' @inheritParams divide_by_scales
#' @return A point for `settle_first()`.
#' @noRd
first_point <- function(factors, scales, deadline) {
  rows <- scales$rows
  columns <- scales$columns
  w <- factors$w / as.double(rows)
  peak_rows <- max.col(t(w), "first")
  peaks <- peak_rows + nrow(w) * (seq_len(ncol(w)) - 1)
  h <- t(t(factors$h) / as.double(columns)) * w[peaks]
  alive <- row_maxima(h) >= negligible_entry
  value <- c(t(t(w) / ifelse(alive, w[peaks], Inf)), h)
  held <- replace(rep(NA_character_, length(value)), peaks[alive], "1")
  point <- drop_small(list(
    x = matrix(0, nrow(w), ncol(h)), rank = ncol(w), value = value, free = which(is.na(held)),
    held = held, caution = 0.5, deadline = deadline
  ))
  if (!is_roundable(point)) {
    rlang::abort("Too many entries.", class = "exactnmf_oversize")
  }
  peak <- rows[peak_rows]
  point$unit <- c(rows[c(row(w))] / peak[c(col(w))], peak[c(row(h))] * columns[c(col(h))])
  point
}

#' Settle a first point, without its probable zeros if that works
#' @param scaled Double matrix, the scaled X.
#' @return The point, or `NULL`.
#' @noRd
settle_first <- function(point, scaled) {
  point$x <- scaled
  settle(drop_small(point, probable_zero)) %||% settle(point)
}

#' Whether the linear systems of a point are within the limits
#' @noRd
is_roundable <- function(point) {
  sparser_count(point) <= max_rounded_entries / 2 && length(point$free) <= max_entries_in_all
}

#' The free entries of the factor that has fewer, which is the order of the linear systems
#' @noRd
sparser_count <- function(point) {
  in_w <- sum(point$free <= nrow(point$x) * point$rank)
  min(in_w, length(point$free) - in_w)
}

#' The divisors that give the rows and then the columns a largest entry of 1
#'
#' They are made of the entries themselves, so that simple fractions stay simple.
#' @param x Nonnegative `gmp::bigq` matrix.
#' @param values The same in doubles.
#' @return A list of `gmp::bigq` vectors `rows` and `columns`, with 1 for a row or column of zeros.
#' @noRd
exact_scales <- function(x, values) {
  shift <- uneven_column_shifts(values)
  largest <- function(lines) max.col(lines, "first")
  or_one <- function(divisors) divisors + as.integer(divisors == 0)
  across <- largest(t(times_power_of_two(t(values), -shift)))
  rows <- or_one(x[seq_along(across) + nrow(values) * (across - 1)]) / gmp::as.bigq(2)^shift[across]
  down <- largest(t(values / as.double(rows)))
  list(rows = rows, columns = or_one(x[down + nrow(values) * (seq_along(down) - 1)] / rows[down]))
}

#' The exponents of two that even out columns of very different sizes, or else zeros
#'
#' They are geometric means. Sinkhorn's iteration would not do: where the zeros allow no equal sums,
#' it drives entries toward zero, which Newton's method then loses.
#' @noRd
uneven_column_shifts <- function(values) {
  logs <- log2(replace(values, values == 0, NA))
  shift <- numeric(ncol(values))
  for (round in seq_len(evening_rounds)) {
    rows <- colMeans(t(logs) - shift, na.rm = TRUE)
    shift <- colMeans(logs - rows, na.rm = TRUE)
  }
  shift <- without_gaps(round(shift - min(shift, Inf, na.rm = TRUE)))
  shift * (max(shift) > even_columns)
}

#' Make each column of W a vector of coprime integers, keeping the product
#' @param factors List of `gmp::bigq` matrices `w` and `h`.
#' @noRd
tidy_factors <- function(factors, deadline = Inf) {
  check_deadline(deadline)
  content <- row_contents(t(factors$w))
  check_deadline(deadline)
  if (all(content == 1)) {
    return(factors)
  }
  w <- t(scale_rows(t(factors$w), 1 / content))
  check_deadline(deadline)
  list(w = w, h = scale_rows(factors$h, content))
}

#' The factors of the transpose
#' @param factors List of matrices `w` and `h`.
#' @noRd
flip_factors <- function(factors) {
  list(w = t(factors$h), h = t(factors$w))
}
