# What the package chooses when it asks a SAT solver for a cover. `cover_clauses()` makes the
# formula from those choices, for the solver and for the verifier alike.

# The most literals in a formula, by where it goes. The time limit does not interrupt making one.
max_literals <- c(file = 1e7, cadical = 3e6, kissat = 3e6)
# The most multiplications that `neighbour_order()` may take: under a second.
max_ordering_work <- 3e8

# The steps of the search for the fooling set that a formula fixes.
formula_fooling_steps <- 300

# The covering bounds that have a formula.
formula_methods <- c("rectangle", "refined")

#' What the formulas of all sizes have in common
#' @param problem A list from `bound_problem()`. A plain cover needs only `pattern` and `free`.
#' @param method One of `formula_methods`.
#' @param deadline Number on `core_clock()`.
#' @return A list: `allowed`, the entries that a rectangle may hold; the `entries` to cover and a
#'   `fooling` set, as places in that matrix; and `shared`, from `heavy_diagonals()`. `NULL` if it
#'   would be too large.
#' @noRd
cover_task <- function(problem, method, deadline) {
  pattern <- problem$pattern
  plain <- method == "rectangle"
  if (as.double(length(pattern)) * max(dim(pattern)) > max_ordering_work ||
    (!plain && sum(pattern) > max_paired_entries)) {
    return(NULL)
  }
  fooling <- fooling_set(problem, deadline, formula_fooling_steps)$entries
  if (plain) {
    pattern <- call_bound_core(core_essential_entries, Inf, pattern, problem$free)$essential
  }
  fooling <- fooling[, 1] + (fooling[, 2] - 1L) * nrow(pattern)
  list(
    allowed = !known_zeros(problem),
    # A search for a fooling set that ran out of time may have used other entries.
    entries = which(replace(pattern, fooling, TRUE)), fooling = fooling,
    shared = if (plain) matrix(0L, 0, 2) else heavy_diagonals(problem)
  )
}

#' Whether a formula stays within the limit on its size
#' @param task A list from `cover_task()`, or `NULL`.
#' @param rank The number of rectangles.
#' @param target One of `names(max_literals)`.
#' @noRd
formula_fits <- function(task, rank, target) {
  per_entry <- if (length(task$shared) > 0) 8 + rank else 8
  size <- 4 * length(task$allowed) + per_entry * length(task$entries) + length(task$shared)
  !is.null(task) && size * rank <= max_literals[[target]]
}

#' The formula for a cover of a given size
#' @param task A list from `cover_task()`.
#' @param rank The number of rectangles.
#' @return A list from `cover_clauses()`, with its `choices`.
#' @noRd
cover_formula <- function(task, rank) {
  allowed <- task$allowed
  # No rectangle holds two entries of a fooling set, so entry k may be put in rectangle k. That
  # beats sorting the rectangles only where it leaves hardly any to sort.
  fixed <- if (rank <= length(task$fooling) + 2) utils::head(task$fooling, rank)
  by_rows <- nrow(allowed) <= ncol(allowed)
  choices <- list(
    entries = arrayInd(task$entries, dim(allowed)), fixed = match(fixed, task$entries),
    pairs = array(match(task$shared, task$entries), dim(task$shared)),
    side = if (by_rows) "rows" else "columns",
    order = neighbour_order(if (by_rows) allowed else t(allowed))
  )
  c(cover_clauses(allowed, rank, choices), list(choices = choices))
}

#' Order rows so that each shares many zeros with those before it
#'
#' Sorting the rectangles by rows in this order makes a refutation many times shorter.
#' @noRd
neighbour_order <- function(allowed) {
  common <- tcrossprod(!allowed)
  score <- diag(common) / (ncol(allowed) + 1)
  order <- integer(nrow(allowed))
  for (k in seq_along(order)) {
    order[k] <- which.max(score)
    score <- replace(score + common[, order[k]], order[k], -Inf)
  }
  order
}
