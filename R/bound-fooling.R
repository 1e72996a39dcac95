# Fooling sets: positive entries of which no two lie in one submatrix without a zero. Each term of a
# nonnegative factorization is positive on such a submatrix, so each entry needs a term of its own.

# Steps of the search for a larger set, where a good set will do.
quick_fooling_steps <- 1000

#' The fooling set bound
#' @param problem A list from `bound_problem()`.
#' @param deadline Number on `core_clock()`.
#' @param steps The most steps of the branch and bound.
#' @noRd
fooling_bound <- function(problem, deadline, steps = Inf) {
  found <- fooling_set(problem, deadline, steps)
  size <- nrow(found$entries)
  reason <- if (size == 1) {
    "x has a positive entry"
  } else {
    sprintf(paste(
      "no two of %d positive entries lie in one submatrix without a zero (a fooling set), so each",
      "needs a factor of its own"
    ), size)
  }
  entries <- cbind(
    row = problem$rows[found$entries[, 1]], column = problem$columns[found$entries[, 2]]
  )
  new_bound(size, reason, list(kind = "fooling", entries = entries), found$complete)
}

#' Find a large fooling set, and a largest if the steps and the time allow
#' @param problem A list with `pattern` and `free`, as in `bound_problem()`.
#' @return A list: `entries`, a matrix of rows and columns; `complete`; and `interrupted`.
#' @noRd
fooling_set <- function(problem, deadline, steps = quick_fooling_steps) {
  call_bound_core(core_fooling_set, deadline, problem$pattern, problem$free, steps)
}

fooling_method <- list(
  find = function(problem, goal) {
    fooling_bound(problem, goal$deadline, if (goal$alone) Inf else quick_fooling_steps)
  },
  share = function(problem, goal) if (goal$turns == 0) Inf else 0
)
