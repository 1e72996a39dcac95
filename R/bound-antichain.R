# Sperner's bound. If no support among p rows of X lies inside another, the same holds for those
# rows of W, and r columns admit at most choose(r, r %/% 2) such supports. With free entries, each
# of two rows must be positive at a known zero of the other.

# Steps of the search for a clique, which takes the place of a matching when entries are free.
antichain_steps <- 2000

#' The antichain bound
#' @param problem A list from `bound_problem()`.
#' @param deadline Number on `core_clock()`.
#' @noRd
antichain_bound <- function(problem, deadline) {
  found <- widest_antichain(problem, deadline)
  size <- length(found$places)
  if (size <= 1) {
    return(replace(positive_entry_bound(problem), "complete", found$complete))
  }
  rank <- 2
  while (choose(rank, rank %/% 2) < size) {
    rank <- rank + 1
  }
  reason <- pluralize(
    "each of {size} {found$side} is positive at a zero of each other one, so no two use nested ",
    "sets of factors, and {rank - 1} factor{?s} give{?s/} at most ",
    "{choose(rank - 1, (rank - 1) %/% 2)} such set{?s} (Sperner's theorem)"
  )
  members <- problem[[found$side]][found$places]
  new_bound(
    rank, reason, list(kind = "antichain", side = found$side, members = members), found$complete
  )
}

#' The larger of the antichains of rows and of columns
#' @return A list: its `side`, its `places` there, and `complete` if there is no larger one.
#' @noRd
widest_antichain <- function(problem, deadline) {
  found <- call_bound_core(
    core_antichains, deadline, problem$pattern, problem$free, antichain_steps
  )
  side <- if (length(found$rows) >= length(found$columns)) "rows" else "columns"
  list(side = side, places = found[[side]], complete = found$complete)
}

antichain_method <- list(
  find = function(problem, goal) antichain_bound(problem, goal$deadline),
  share = function(problem, goal) if (goal$turns == 0) Inf else 0
)
