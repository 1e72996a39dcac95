# The symmetries of a matrix: permutations of its rows and columns, possibly with a transposition,
# that change it only by a scaling of rows and columns. They map factorizations to factorizations.
#
# Subtracting from the logarithms of the entries the nearest sum of a row effect and a column effect
# leaves numbers that no scaling changes. The symmetries are the permutations that keep those
# numbers, and igraph finds them as the automorphisms of a coloured graph.

# The most rows and columns together, and the most entries that are not zero, that are looked into.
max_symmetry_side <- 600
max_symmetry_entries <- 2e4
# Logarithms of entries that differ by less than this, beyond their doubt, are taken for equal.
same_logarithm <- 1e-9
# A matrix with a balanced entry below this is left alone, so that nothing underflows.
least_symmetric_entry <- 1e-50

#' Find symmetries that a search for covers may use
#' @param problem A list from `bound_problem()`.
#' @param of_pattern Whether the symmetries need only keep the zeros and the free entries.
#' @return A list of permutations of the rows followed by the columns, which generate the group.
#'   Rounded values are symmetric only roughly, and so have none.
#' @noRd
matrix_symmetries <- function(problem, of_pattern) {
  pattern <- problem$pattern
  small <- sum(dim(pattern)) <= max_symmetry_side &&
    sum(!known_zeros(problem)) <= max_symmetry_entries
  if (!small || !has_igraph()) {
    return(NULL)
  }
  if (of_pattern) {
    return(colour_symmetries(problem, 1L))
  }
  if (problem$exact$rounded || min(problem$values[pattern]) < least_symmetric_entry) {
    return(NULL)
  }
  scales <- neutral_scales(problem)
  classes <- close_classes(
    log(problem$values[pattern] / scales), same_logarithm + 8 * min(problem$doubt)
  )
  x <- exact_part(problem)
  is_exact <- function(generator) is.null(refusal_of(insist_on_symmetry(x, generator, TRUE)))
  Filter(is_exact, colour_symmetries(problem, classes))
}

#' Whether igraph can be loaded. Loading it may draw random numbers.
#' @noRd
has_igraph <- function() {
  with_seed(1, requireNamespace("igraph", quietly = TRUE))
}

#' For each positive entry, the product of the scales of its row and column that fit the logarithms
#' best in least squares
#' @noRd
neutral_scales <- function(problem) {
  weight <- problem$pattern + 0
  logs <- log(problem$values + (1 - weight))
  normal <- rbind(
    cbind(diag(rowSums(weight), nrow(weight)), weight),
    cbind(t(weight), diag(colSums(weight), ncol(weight)))
  )
  effects <- qr.coef(qr(normal), c(rowSums(logs), colSums(logs)))
  scales <- exp(replace(effects, is.na(effects), 0))
  rows <- seq_len(nrow(weight))
  outer(scales[rows], scales[-rows])[problem$pattern]
}

#' Number the groups into which gaps above `gap` divide some numbers
#' @noRd
close_classes <- function(numbers, gap) {
  sorted <- order(numbers)
  cumsum(c(TRUE, diff(numbers[sorted]) > gap))[order(sorted)]
}

#' Generators of the permutations that keep zeros, free entries and the classes of positive entries
#'
#' The graph has a vertex for each row, column and entry that is not zero. Two more vertices are
#' joined to all rows and to all columns, so that the two sides stay apart but may change places.
#' @noRd
colour_symmetries <- function(problem, classes) {
  colour <- replace(array(0L, dim(problem$pattern)), problem$pattern, classes)
  at <- which(!known_zeros(problem), arr.ind = TRUE)
  sides <- sum(dim(colour))
  entries <- sides + 2 + seq_len(nrow(at))
  edges <- rbind(
    cbind(seq_len(sides), sides + rep(1:2, dim(colour))),
    cbind(at[, 1], entries), cbind(nrow(colour) + at[, 2], entries)
  )
  generators <- with_seed(1, igraph::automorphism_group(
    igraph::make_graph(c(t(edges)), directed = FALSE),
    colors = c(rep(1L, sides), 2L, 2L, 3L + colour[at])
  ))
  lapply(generators, function(generator) as.integer(generator)[seq_len(sides)])
}
