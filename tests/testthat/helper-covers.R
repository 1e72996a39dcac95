# A second opinion on covers, from the definitions and in plain R. NA is a free entry.

# A list with the logical `rows` and `columns` of each maximal rectangle that has a positive entry.
all_maximal_rectangles <- function(x) {
  allowed <- is.na(x) | x > 0
  sets <- list(rep(TRUE, ncol(x)))
  for (i in seq_len(nrow(x))) {
    sets <- unique(c(sets, lapply(sets, `&`, allowed[i, ])))
  }
  found <- lapply(sets, function(columns) {
    list(rows = rowSums(!allowed[, columns, drop = FALSE]) == 0, columns = columns)
  })
  Filter(function(one) any(x[one$rows, one$columns] > 0, na.rm = TRUE), found)
}

# The fewest of those that cover the positive entries.
fewest_rectangles <- function(x) {
  held <- lapply(all_maximal_rectangles(x), function(one) which(outer(one$rows, one$columns, "&")))
  can_cover <- function(open, size) {
    if (length(open) == 0 || size == 0) {
      return(length(open) == 0)
    }
    fits <- function(one) open[1] %in% one && can_cover(setdiff(open, one), size - 1)
    !is.null(Find(fits, held))
  }
  Find(function(size) can_cover(which(x > 0), size), 0:nrow(x))
}

with_gaps <- function(x, share) replace(x, stats::runif(length(x)) < share, NA)

shuffled <- function(x, scales = function(count) sample(9, count, TRUE)) {
  x[sample(nrow(x)), sample(ncol(x))] * outer(scales(nrow(x)), scales(ncol(x)))
}

unique_disjointness <- function(n) {
  replace(correlation_matrix(n), tcrossprod(binary_vectors(n)) > 1, NA)
}

# The edges of a ring of six pairs of vertices, against the vertices and three arcs (Minhao Liu).
ring_of_pairs <- function() {
  edges <- expand.grid(from = 1:2, to = 1:2, type = 0:5)
  ends <- cbind(2 * edges$type + edges$from, 2 * ((edges$type + 1) %% 6) + edges$to)
  stars <- outer(ends[, 1], 1:12, "==") | outer(ends[, 2], 1:12, "==")
  cbind(stars, outer(edges$type, c(0, 2, 4), "-") %% 6 < 3) + 0
}

# The answer of the search in the core for one size, with its counts.
search_once <- function(x, method, size, symmetric = FALSE, tol = 1e-12) {
  problem <- bound_problem(x, tol, "free")
  rules <- cover_rules(problem, method, symmetric)
  run_cover_search(core_new_cover_search(list_rectangles(problem, Inf)$pointer, size, rules), Inf)
}

# The goal of the covering bounds from a size on, as the scheduler would set it.
covers_goal <- function(x, size, solver = "core", methods = cover_methods, target = Inf) {
  problem <- bound_problem(x, 1e-12, "free")
  proposed <- new.env()
  goal <- list(
    deadline = Inf, end = Inf, proved = size, target = target, alone = FALSE, methods = methods,
    solver = solver, state = new.env(), problem = problem, proposed = proposed,
    propose = function(method, bound) proposed[[method]] <- verify_bound(bound, problem, Inf)
  )
  goal$state$propose <- goal$propose
  start_covers(goal$state, problem, goal)
  move_to_size(goal$state, size)
  goal
}
