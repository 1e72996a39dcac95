# From a factorization of the slack matrix to a system of independent equations.
#
# If the slack matrix is W H, the polytope is the set of x for which b - A x = W y has a solution
# y >= 0 (Yannakakis's theorem). Elimination solves these equations for x and for some of the y, and
# drops those that depend on others. The result is a lift, which is a list:
#
#   image      a row (offset, projection) for each coordinate
#   equations  a row (beq, Aeq) for each equation
#   points     a y above each vertex, a row each
#
# An exact lift holds the first two as rational text. A lift in doubles also has what is needed to
# measure it:
#
#   free       the numbers of the y that the equations leave free
#   solution   a row for each y, which gives it as an affine function of the free ones
#   weights    W, for slacks that are scaled to a largest of 1 in each facet

# A y of an exact lift is rescaled if its largest value is over this many powers of ten from 1.
max_unscaled_power <- 2
# The coefficients of a lift in doubles are rounded to this many places, to clear noise off zeros.
lift_places <- 14
# The bound y >= 0 is moved out if it would cut more than this share off a lift in doubles.
max_cut_share <- 1e-11

#' The lift in rational arithmetic
#' @param factors List from `slack_factors()`, with `exact` factors.
#' @param deadline Number on `core_clock()`.
#' @return The lift, or `NULL` if the deadline passes or the user interrupts.
#' @noRd
exact_lift <- function(polytope, factors, deadline) {
  used <- colSums(factors$W) > 0 & rowSums(factors$H) > 0
  right <- factors$H[used, , drop = FALSE]
  # Solvers work in doubles, and need variables of similar sizes.
  powers <- round(log10(row_maxima(right)))
  powers[abs(powers) <= max_unscaled_power] <- 0
  left <- t(divide_rows(t(factors$exact$W[, used, drop = FALSE]), gmp::as.bigq(10)^-powers))
  rows <- polytope$rows
  system <- rbind(
    cbind(rows$inequalities, negate_text(left)),
    cbind(rows$equations, matrix("0", nrow(rows$equations), sum(used)))
  )
  x <- seq_len(ncol(rows$points))[-1]
  y <- max(x) + seq_len(sum(used))
  found <- run_step(eliminate_exactly(unname(system), list(x, y), deadline))$value
  if (is.null(found)) {
    return(NULL)
  }
  reduced <- found$reduced[, c(1, y), drop = FALSE]
  equations <- reduced[-seq_along(x), , drop = FALSE]
  equations[, 1] <- negate_text(equations[, 1])
  list(
    image = negate_text(reduced[seq_along(x), , drop = FALSE]),
    equations = equations,
    points = t(right / 10^powers),
    accuracy = 0
  )
}

#' `eliminate_columns()` for rational text, or `NULL` if the deadline passes
#'
#' A polytope may have far more facets than the system has columns. So only as many rows as columns
#' are eliminated at first, chosen in doubles. Any row that they turn out not to imply joins them.
#' @noRd
eliminate_exactly <- function(system, groups, deadline) {
  in_time <- function(...) core_clock() < deadline
  values <- unit_rows(pmin(pmax(text_values(system), -1e100), 1e100))
  used <- sort(utils::head(qr(t(values), LAPACK = TRUE)$pivot, ncol(system)))
  repeat {
    found <- eliminate_columns(system[used, , drop = FALSE], groups, in_time)
    if (!in_time()) {
      return(NULL)
    }
    others <- setdiff(seq_len(nrow(system)), used)
    missed <- if (length(others) > 0L) {
      implied <- rational_text_product(system[others, found$columns, drop = FALSE], found$reduced)
      others[rowSums(implied != system[others, , drop = FALSE]) > 0]
    }
    if (length(missed) == 0L) {
      return(found)
    }
    used <- sort(c(used, missed))
  }
}

#' The lift that is a simplex, with a `y` for the weight of each vertex
#' @noRd
vertex_lift <- function(polytope) {
  vertices <- polytope$rows$points[, -1, drop = FALSE]
  vertices <- unname(if (is_rational_polytope(polytope)) vertices else polytope$vertices)
  count <- nrow(vertices)
  whole <- if (is.character(vertices)) whole_text else identity
  slack <- unname(check_matrix(polytope$slack))
  list(
    image = cbind(whole(0), t(vertices)), equations = whole(matrix(1, 1L, count + 1L)),
    points = diag(count), free = seq_len(count)[-1],
    solution = rbind(c(1, rep(-1, count - 1L)), diag(count)[-1, ]),
    weights = slack / row_maxima(slack)
  )
}

#' The lift in double precision
#' @noRd
numeric_lift <- function(polytope, factors) {
  scaled <- scaled_system(polytope, factors)
  x <- seq_along(scaled$width) + 1L
  y <- seq_len(ncol(scaled$system))[-c(1L, x)]
  # Leaving out an equation lets the lift grow by about its pivot. Keeping it moves the lift off the
  # vertices by its residual over its pivot. Do whichever does less harm.
  accept <- function(group, row, size) {
    group == 1L || size^2 > max(abs(scaled$points %*% row), .Machine$double.eps)
  }
  found <- eliminate_columns(scaled$system, list(x, y), accept)
  reduced <- found$reduced

  # Every variable, as an affine function of the y that are free.
  free <- setdiff(c(1L, y), found$columns)
  solution <- diag(ncol(reduced))[, free, drop = FALSE]
  solution[found$columns, ] <- -reduced[, free]
  solution[y, ] <- round(solution[y, ], lift_places)
  lifted <- tcrossprod(scaled$points[, free, drop = FALSE], solution)

  # Rounding can put a vertex just outside y >= 0. Where that y is small everywhere, this would cut
  # off much of the lift, so its bound moves out.
  shortfall <- pmax(-apply(lifted[, y, drop = FALSE], 2L, min), 0) + 10^-(lift_places + 1)
  cut <- shortfall / pmax(colMeans(lifted[, y, drop = FALSE]), 0)
  relaxed <- cut > max_cut_share & y %in% found$columns
  solution[y, 1] <- solution[y, 1] + relaxed * ceiling(shortfall * 10^lift_places) / 10^lift_places
  lifted <- tcrossprod(scaled$points[, free, drop = FALSE], solution)

  bound <- setdiff(found$columns, x)
  equations <- cbind(solution[bound, 1], diag(ncol(reduced))[bound, y, drop = FALSE])
  equations[, match(free[-1], y) + 1L] <- -solution[bound, -1]
  image <- matrix(0, length(x), length(y) + 1L)
  image[, match(free, c(1L, y))] <- solution[x, ] * scaled$width
  image[, 1] <- image[, 1] + scaled$centre
  list(
    image = round(image, lift_places - ceiling(log10(scaled$width))) + 0,
    equations = equations + 0,
    points = pmax(lifted[, y, drop = FALSE], 0),
    free = match(free[-1], y), solution = solution[y, , drop = FALSE], weights = scaled$weights
  )
}

#' Yannakakis's equations, scaled so that every slack and every variable is at most 1 in size
#' @return A list: the `system` and the lifted vertices, `points`, both with the columns (1, u, y),
#'   where x is `centre + width * u`; and the scaled W, as `weights`.
#' @noRd
scaled_system <- function(polytope, factors) {
  largest <- apply(factors$slack, 1L, max)
  left <- factors$W / largest
  reach <- apply(left, 2L, max)
  right <- factors$H * reach
  used <- apply(right, 1L, max) > 10^-lift_places
  left <- sweep(left[, used, drop = FALSE], 2L, reach[used], "/")

  vertices <- unname(polytope$vertices)
  centre <- colMeans(vertices)
  moved <- sweep(vertices, 2L, centre)
  width <- coordinate_widths(polytope)

  facets <- sweep(unname(polytope$A), 2L, width, "*") / largest
  system <- cbind(rowMeans(factors$slack) / largest, -facets, -left)
  if (!is.null(polytope$Aeq)) {
    flat <- unit_rows(sweep(unname(polytope$Aeq), 2L, width, "*"))
    system <- rbind(system, cbind(0, flat, matrix(0, nrow(flat), ncol(left))))
  }
  points <- cbind(1, sweep(moved, 2L, width, "/"), t(right[used, , drop = FALSE]))
  list(system = system, points = points, centre = centre, width = width, weights = left)
}

#' How far each coordinate of a complete polytope reaches from its mean
#' @noRd
coordinate_widths <- function(polytope) {
  vertices <- unname(polytope$vertices)
  centre <- colMeans(vertices)
  width <- apply(abs(sweep(vertices, 2L, centre)), 2L, max)
  # A coordinate that does not vary has no width of its own.
  noise <- 10^-lift_places * pmax(abs(centre), max(width) * !is.null(polytope$Aeq))
  replace(width, width <= noise, max(width))
}

#' Gauss-Jordan elimination with complete pivoting, in doubles or in rationals
#' @param entries Matrix of doubles or of rational text.
#' @param groups List of the columns to take pivots from, one group after another.
#' @param accept Function of the group's number, the pivot's row and the pivot's size. `FALSE` ends
#'   the group.
#' @return A list: the `columns` of the pivots in increasing order, and the `reduced` row of each,
#'   in which the pivot is 1.
#' @noRd
eliminate_columns <- function(entries, groups, accept = function(group, row, size) TRUE) {
  exact <- is.character(entries)
  numbers <- function(block) if (exact) gmp::as.bigq(c(block)) else c(block)
  stored <- if (exact) as.character else identity
  # A fraction that is too small for a double is still not zero.
  size_of <- function(x) pmax(abs(as.double(x)), .Machine$double.xmin * (x != 0))
  sizes <- array(size_of(numbers(entries)), dim(entries))
  rows <- columns <- integer()
  for (group in seq_along(groups)) {
    repeat {
      open <- list(setdiff(seq_len(nrow(sizes)), rows), setdiff(groups[[group]], columns))
      block <- sizes[open[[1]], open[[2]], drop = FALSE]
      if (!any(block > 0)) break
      at <- arrayInd(which.max(block), dim(block))
      row <- open[[1]][at[1]]
      column <- open[[2]][at[2]]
      if (!accept(group, entries[row, ], max(block))) break
      # Only the rows and the columns in which the pivot's column and row are not zero change.
      across <- which(sizes[row, ] > 0)
      down <- which(sizes[, column] > 0)
      scaled <- numbers(entries[row, across]) / numbers(entries[row, column])
      changed <- numbers(entries[down, across]) -
        rep(numbers(entries[down, column]), length(across)) * rep(scaled, each = length(down))
      entries[down, across] <- stored(changed)
      sizes[down, across] <- size_of(changed)
      entries[row, across] <- stored(scaled)
      sizes[row, across] <- size_of(scaled)
      rows <- c(rows, row)
      columns <- c(columns, column)
    }
  }
  list(reduced = entries[rows[order(columns)], , drop = FALSE], columns = sort(columns))
}
