# Moving planes and points a little, so that those that nearly meet do meet.
#
# A plane p meets a point v if their product is zero. Asking this of all the pairs that nearly meet
# gives a system of bilinear equations, which Gauss-Newton steps solve from the rounded numbers.
# Each step is the shortest one that solves the linearised system, so the solution is near the
# start. It is accepted only if the user's numbers have moved by no more than their rounding error.

# A singular value below this share of the largest is taken for noise.
firm_direction_share <- 1e-3
# A product counts as zero below the first of these, or below the second once the steps stall.
met_residual <- c(converged = 4e-16, stalled = 1e-14)
# How closely each linear system is solved. Each stall moves on to the next, because dependent
# incidences, as in the 24-cell, need closer solutions in the last steps.
step_closeness <- c(1e-4, 1e-7, 1e-10, 1e-10)
max_gradient_iterations <- 2000L
# A row that was dropped may end up outside by this many times the allowed move.
dropped_row_reach <- 2

#' Find planes and points that meet in a given pattern, near some that nearly do
#' @param planes Double matrix with rows of length one.
#' @param points Double matrix with entries of at most 1, and ones in the first column.
#' @param near Logical matrix, planes by points: which should meet.
#' @param given String, the side that the user gave: "points" or "inequalities".
#' @param noise Number, the error of an entry on that side.
#' @return A list of the moved `planes` and `points`, their pattern `zero`, and the `rows` of the
#'   planes that remain. `NULL` if no polytope within the noise has this pattern.
#' @noRd
realize_incidence <- function(planes, points, near, given, noise, budget) {
  flat <- rowSums(!near) == 0
  columns <- maximal_rows(t(near), budget)
  rows <- sort(c(maximal_rows(near[, columns, drop = FALSE], budget), which(flat)))
  if (length(columns) < 2L || sum(!flat[rows]) < 2L) {
    return(NULL)
  }
  zero <- unname(near[rows, columns])
  start <- list(planes = planes[rows, ], points = points[columns, ])
  # The side that we computed may move any distance, so it moves first.
  if (given == "points") {
    start$planes <- fit_to_incidence(start$planes, start$points, zero)
  } else {
    start$points <- fit_to_incidence(start$points, start$planes, t(zero))
  }
  moved <- enforce_incidence(start$planes, start$points, zero, budget)
  if (is.null(moved)) {
    return(NULL)
  }
  side <- if (given == "points") "points" else "planes"
  # Rows that were dropped must still be redundant. A plane that meets all points has two sides.
  held <- if (side == "points") {
    tcrossprod(rbind(moved$planes, -moved$planes[flat[rows], , drop = FALSE]), points)
  } else {
    tcrossprod(planes, moved$points)
  }
  allowed <- 2 * noise * sqrt(ncol(points))
  faithful <- max(row_lengths(moved[[side]] - start[[side]])) <= allowed &&
    min(held) >= -dropped_row_reach * allowed &&
    min(tcrossprod(moved$planes, moved$points)[!zero]) > noise
  if (faithful) {
    list(planes = moved$planes, points = moved$points / moved$points[, 1], zero = zero, rows = rows)
  }
}

#' The rows of a pattern whose sets of columns are maximal
#' @noRd
maximal_rows <- function(pattern, budget) {
  sets <- function(x) lapply(seq_len(nrow(x)), function(i) unname(which(x[i, ])))
  maximal_sets(sets(pattern), sets(t(pattern)), budget)
}

#' Project each moving row so that it is orthogonal to the fixed rows that it should meet
#' @param zero Logical matrix, `moving` by `fixed`.
#' @noRd
fit_to_incidence <- function(moving, fixed, zero) {
  for (i in seq_len(nrow(moving))) {
    met <- svd(fixed[zero[i, ], , drop = FALSE], nu = 0L)
    # Directions that the met rows span only through their noise are left alone.
    kept <- met$d > firm_direction_share * met$d[1] & seq_along(met$d) < ncol(fixed)
    firm <- met$v[, kept, drop = FALSE]
    moving[i, ] <- moving[i, ] - firm %*% crossprod(firm, moving[i, ])
  }
  moving
}

#' Gauss-Newton steps of least length, until the chosen products vanish
#' @param zero Logical matrix, planes by points, with a `TRUE` in each row and column.
#' @return A list of `planes` and `points`, or `NULL` if the steps do not converge.
#' @noRd
enforce_incidence <- function(planes, points, zero, budget) {
  pairs <- which(zero, arr.ind = TRUE)
  top <- seq_len(nrow(planes))
  first <- pairs[, 1]
  second <- pairs[, 2] + nrow(planes)
  both <- rbind(planes, points)
  last <- Inf
  closeness <- step_closeness
  repeat {
    left <- both[first, ]
    right <- both[second, ]
    residual <- rowSums(left * right)
    size <- max(abs(residual))
    stalled <- !isTRUE(size <= last / 2)
    closeness <- closeness[seq_along(closeness) > stalled]
    if (!is.finite(size) || size <= met_residual[[1L + stalled]] || length(closeness) == 0L) {
      break
    }
    last <- size
    both <- both - least_norm_solution(
      function(step) rowSums(step[first, ] * right + left * step[second, ]),
      function(weights) unname(rowsum(rbind(right * weights, left * weights), c(first, second))),
      residual, closeness[1], budget
    )
  }
  if (isTRUE(size <= met_residual[["stalled"]])) list(planes = both[top, ], points = both[-top, ])
}

#' Solve a linear least-squares problem by conjugate gradients, from zero
#' @param times,transposed Functions that apply the matrix and its transpose.
#' @param closeness Number, the share of the first gradient at which to stop.
#' @noRd
least_norm_solution <- function(times, transposed, target, closeness, budget) {
  direction <- transposed(target)
  solution <- 0 * direction
  slope <- sum(direction^2)
  enough <- closeness^2 * slope
  for (iteration in seq_len(max_gradient_iterations)) {
    if (!isTRUE(slope > enough)) break
    check_hull_budget(budget)
    image <- times(direction)
    stride <- slope / sum(image^2)
    solution <- solution + stride * direction
    target <- target - stride * image
    gradient <- transposed(target)
    direction <- gradient + sum(gradient^2) / slope * direction
    slope <- sum(gradient^2)
  }
  solution
}
