# Scaling by powers of two, which changes no digit and no nonnegative rank.

# Each of the two iterations ends once no scale moves by this many bits. It has at most this many
# rounds, and fewer where they would take more than this many operations.
settled_bits <- 1e-3
most_balance_rounds <- 100
balance_work <- 5e7
# Sinkhorn's scales are kept within this factor of 1, so that none overflows.
widest_scale <- 1e100
# A logarithm to base 2 that stands for a zero.
log_of_zero <- -1e4
# A matrix with more entries than this is first tried with Sinkhorn's iteration alone. That is
# enough if a second round moves no scale by this many bits.
max_balanced_entries <- 2^18
quickly_settled_bits <- 1

#' Multiply by powers of two of any size, without overflow on the way
#' @param values Nonnegative double array.
#' @param shift Whole numbers, the exponents, recycled along `values`.
#' @noRd
times_power_of_two <- function(values, shift) {
  if (all(abs(shift) <= 1000)) {
    return(values * 2^shift)
  }
  own <- pmax(pmin(floor(log2(values)), 1023), -1074)
  values / 2^own * 2^pmin(own + shift, 1023)
}

#' Undo the scaling of rows and columns, by powers of two and so without rounding
#'
#' Dividing rows and then columns by their largest entries is not enough: one huge column would
#' flatten every row but those that are zero in it. Geometric means undo scales of any size, and
#' Sinkhorn's iteration then takes away the pull that tiny entries have on those means.
#' @param x Nonnegative double matrix.
#' @return A list: `values`, at most 1; and `row_shift` and `column_shift`, the exponents removed.
#' @noRd
balance_exactly <- function(x) {
  quick <- if (length(x) > max_balanced_entries) balance_quickly(x)
  if (!is.null(quick)) {
    return(quick)
  }
  weight <- (x > 0) + 0
  logs <- log2(x + (1 - weight))
  row_total <- rowSums(logs)
  column_total <- colSums(logs)
  row_count <- pmax(rowSums(weight), 1)
  column_count <- pmax(colSums(weight), 1)
  column <- numeric(ncol(x))
  rounds <- seq_len(max(3, min(most_balance_rounds, balance_work %/% length(x))))
  for (round in rounds) {
    before <- column
    row <- drop(row_total - weight %*% column) / row_count
    column <- drop(column_total - crossprod(weight, row)) / column_count
    if (max(abs(column - before)) < settled_bits) break
  }
  logs <- logs - outer(row, column, "+") + log_of_zero * (1 - weight)
  top <- row_maxima(logs)
  near <- 2^(logs - top)
  across <- rep(1, ncol(x))
  for (round in rounds) {
    before <- across
    down <- 1 / pmin.int(pmax.int(near %*% across, 1 / widest_scale), widest_scale)
    across <- 1 / pmin.int(pmax.int(crossprod(near, down), 1 / widest_scale), widest_scale)
    if (diff(range(log2(across / before))) < settled_bits) break
  }
  column <- round(column - log2(across))
  logs <- pmax(log2(x), log_of_zero) - rep(column, each = nrow(x))
  row <- ceiling(row_maxima(logs))
  column <- column + ceiling(row_maxima(t(logs - row)))
  values <- times_power_of_two(x, -outer(row, column, "+"))
  list(values = values, row_shift = row, column_shift = column)
}

#' Balance a large matrix in a few passes, or give `NULL` if it is too uneven for that
#' @noRd
balance_quickly <- function(x) {
  first <- drop(crossprod(x, 1 / rowSums(x)))
  rows <- drop(x %*% (1 / first))
  columns <- drop(crossprod(x, 1 / rows))
  moderate <- max(abs(log(c(rows, columns)))) < log(widest_scale)
  if (!isTRUE(moderate && diff(range(log2(columns / first))) < quickly_settled_bits)) {
    return(NULL)
  }
  row <- round(log2(rows))
  column <- round(log2(columns))
  values <- x * tcrossprod(2^-row, 2^-column)
  top <- floor(log2(max(values))) + 1
  list(values = values * 2^-top, row_shift = row + top, column_shift = column)
}

#' The largest entry of each row
#' @noRd
row_maxima <- function(x) {
  x[cbind(seq_len(nrow(x)), max.col(x, "first"))]
}
