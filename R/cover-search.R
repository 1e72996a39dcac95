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
  symmetry <- if (symmetric) matrix_symmetries(problem, of_pattern = plain)
  problem$doubt <- symmetry$doubt %||% problem$doubt
  paired <- !plain && sum(problem$pattern) <= max_paired_entries
  rules <- list(
    symmetries = as.list(symmetry$generators),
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
  integers <- exact_multiplicands(problem$integers, length(ties))
  if (length(integers) > 0) {
    heavy[ties] <- product(integers, diagonal[ties, , drop = FALSE]) >
      product(integers, other[ties, , drop = FALSE])
  }
  diagonal[heavy, , drop = FALSE]
}

#' Whole numbers as a vector in which products of two are exact, or `NULL` if `count` such products
#' are none, or cannot be had quickly
#' @noRd
exact_multiplicands <- function(integers, count) {
  if (is.null(integers) || count == 0) {
    NULL
  } else if (largest_bits(integers) <= 26) {
    as.double(integers)
  } else if (count <= max_exact_ties) {
    gmp::as.bigz(c(integers))
  }
}

#' Start a search for a cover of one size
#' @param rectangles A list from `list_rectangles()`, with a pointer.
#' @param rules A list from `cover_rules()`.
#' @param keep_proof Whether to keep the steps for `core_cover_tree()`.
#' @return A pointer, for `run_cover_search()` and `end_cover_search()`.
#' @noRd
new_cover_search <- function(rectangles, rules, size, keep_proof = FALSE) {
  core_new_cover_search(rectangles$pointer, size, rules, keep_proof)
}

#' Go on with a search, until a time or for a number of steps of about a nanosecond each
#' @return A list: `answer`, which is `"refuted"`, `"found"`, `"undecided"` or `"out_of_room"`; the
#'   counts of `CoverCounts` in the core; and `interrupted`.
#' @noRd
run_cover_search <- function(search, deadline, steps = Inf) {
  call_bound_core(core_run_cover_search, deadline, search, steps)
}

#' Free the memory of a search, which may be `NULL`
#' @noRd
end_cover_search <- function(search) {
  if (!is.null(search)) {
    core_end_cover_search(search)
  }
}
