# The exact search for covers in the core, and the rules that it is given. The search itself is
# described in src/core/bounds/cover_search.cpp.

# The most maximal rectangles that are listed, and the most that times the positive entries.
max_rectangles <- 1e6
max_rectangle_bits <- 2^30
# The most positive entries whose pairs are examined, and the most near ties that gmp decides.
max_paired_entries <- 2236
max_exact_ties <- 2e5
# The most rows, and the most columns, of a matrix whose submatrices the search examines.
max_rank_cover_side <- 64
# With fewer maximal rectangles, the search is over sooner than igraph has loaded.
least_rectangles_for_symmetry <- 100

#' List the maximal rectangles
#' @return A list: `pointer`, which is `NULL` if there are too many or the listing was `stopped`;
#'   their `count`; and `interrupted`.
#' @noRd
list_rectangles <- function(problem, deadline) {
  most <- min(max_rectangles, max_rectangle_bits %/% sum(problem$pattern))
  call_bound_core(core_list_rectangles, deadline, problem$pattern, problem$free, most)
}

#' What the search of a method may use
#' @param method One of `cover_methods`.
#' @param symmetric Whether to look for symmetries.
#' @return A list: `symmetries`, from `matrix_symmetries()`; `pairs`, from `heavy_diagonals()`; and
#'   for `"rank_cover"` the `values`, with `NaN` for a free entry, and their `doubt`.
#' @noRd
cover_rules <- function(problem, method, symmetric) {
  plain <- method == "rectangle"
  paired <- !plain && sum(problem$pattern) <= max_paired_entries
  rules <- list(
    symmetries = as.list(if (symmetric) matrix_symmetries(problem, of_pattern = plain)),
    pairs = if (paired) heavy_diagonals(problem) else matrix(0L, 0, 2)
  )
  if (method == "rank_cover") {
    rules$values <- replace(problem$values, problem$free, NaN)
    rules$doubt <- problem$doubt * problem$pattern
  }
  rules
}

#' The diagonals of positive 2 x 2 submatrices that certainly have the larger product
#'
#' One rank-one term cannot supply all of both entries: its own two diagonals have equal products,
#' so it would exceed the matrix somewhere on the other diagonal.
#' @return Integer matrix with two places of `problem$pattern` in each row.
#' @noRd
heavy_diagonals <- function(problem) {
  pattern <- problem$pattern
  at <- which(pattern, arr.ind = TRUE, useNames = FALSE)
  across <- pattern[at[, 1], at[, 2], drop = FALSE]
  pairs <- which(across & t(across) & upper.tri(across), arr.ind = TRUE, useNames = FALSE)
  apart <- at[pairs[, 1], , drop = FALSE] != at[pairs[, 2], , drop = FALSE]
  pairs <- pairs[apart[, 1] & apart[, 2], , drop = FALSE]
  place <- function(row, column) at[pairs[, row], 1] + (at[pairs[, column], 2] - 1L) * nrow(pattern)
  diagonal <- cbind(place(1, 1), place(2, 2))
  other <- cbind(place(1, 2), place(2, 1))
  product <- function(entries, places) entries[places[, 1]] * entries[places[, 2]]
  # The doubt exceeds the rounding of these products, and keeps the larger side from underflow.
  low <- c(pmax(problem$values - problem$doubt, 0))
  high <- c(problem$values + problem$doubt)
  heavy <- product(low, diagonal) > product(high, other)
  ties <- which(!heavy & product(high, diagonal) > product(low, other))
  entries <- tie_breaking_entries(exact_part(problem), length(ties))
  if (length(entries) > 0) {
    heavy[ties] <- product(entries, diagonal[ties, , drop = FALSE]) >
      product(entries, other[ties, , drop = FALSE])
  }
  diagonal[heavy, , drop = FALSE]
}

#' The entries of an exact matrix as a vector in which products of two are exact, or `NULL` if
#' `count` such products are none, or cannot be had quickly
#' @noRd
tie_breaking_entries <- function(x, count) {
  if (x$rounded || count == 0) {
    NULL
  } else if (is.double(x$entries) && max(x$entries, na.rm = TRUE) <= 2^26) {
    c(x$entries)
  } else if (count <= max_exact_ties) {
    exact_numbers(replace(exact_text(x), !x$positive, "0"), x$field)
  }
}

#' Go on with a search, until a time or for a number of steps of about a nanosecond each
#' @return A list: `answer`, which is `"refuted"`, `"found"`, `"undecided"` or `"out_of_room"`; the
#'   counts of `CoverCounts` in the core; and `interrupted`.
#' @noRd
run_cover_search <- function(search, deadline, steps = Inf) {
  call_bound_core(core_run_cover_search, deadline, search, steps)
}
