# The square system of a point: its unknowns, and Newton's method on it.
#
# Each line meets as many of its kept equations as it can by its own unknowns. What is left are a
# few constraints on M alone, and as many entries of M are unknowns too.

# Newton's method takes at most so many steps, and ends once no constraint is off by more than this.
most_lift_steps <- 8
settled_lift_error <- 1e-15
# One call of LAPACK cannot be stopped, so none may take more than this many products.
max_pivoting_work <- 2^30

both_sides <- c("rows", "columns")

#' Give each side of a point the entries of its vectors that are `free`
#' @noRd
choose_line_unknowns <- function(point, deadline) {
  for (side in both_sides) {
    lines <- point[[side]]
    coefficients <- side_coefficients(point, side)
    lines$free <- lines$movable & FALSE
    for (line in seq_len(nrow(lines$vectors))) {
      insist_on_time(deadline)
      movable <- which(lines$movable[line, ])
      slopes <- t(coefficients[movable, lines$kept[line, ], drop = FALSE])
      lines$free[line, movable[pivot_columns(slopes)]] <- TRUE
    }
    point[[side]] <- lines
  }
  point
}

#' Fit each line to M by least squares, and find the constraints on M that are left
#' @return The point, with its `constraints`. That is a matrix with a row for each, which has its
#'   residual and then its slopes in the entries of M.
#' @noRd
solve_lines <- function(point, deadline) {
  constraints <- list()
  for (side in both_sides) {
    lines <- point[[side]]
    coefficients <- side_coefficients(point, side)
    residuals <- side_residuals(point, side)
    for (line in seq_len(nrow(residuals))) {
      insist_on_time(deadline)
      free <- lines$free[line, ]
      kept <- lines$kept[line, ]
      solved <- solve_line(t(coefficients[free, kept, drop = FALSE]), residuals[line, kept])
      lines$vectors[line, free] <- lines$vectors[line, free] - solved$step
      normals <- matrix(0, length(kept), ncol(solved$normals))
      normals[kept, ] <- solved$normals
      vector <- lines$vectors[line, ]
      slopes <- if (side == "rows") kronecker(normals, vector) else kronecker(vector, normals)
      constraints[[length(constraints) + 1]] <- rbind(residuals[line, ] %*% normals, slopes)
    }
    point[[side]] <- lines
  }
  point$constraints <- t(do.call(cbind, constraints))
  point
}

#' The least-squares `step` for independent slopes, and the `normals` of the space that they span
#' @noRd
solve_line <- function(slopes, residual) {
  if (ncol(slopes) == 0) {
    return(list(step = numeric(), normals = diag(nrow(slopes))))
  }
  parts <- La.svd(slopes, nu = nrow(slopes))
  spanned <- seq_len(ncol(slopes))
  list(
    step = c((residual %*% parts$u[, spanned, drop = FALSE] / parts$d) %*% parts$vt),
    normals = parts$u[, -spanned, drop = FALSE]
  )
}

#' Choose the unknowns of a point, and take it to the solution of its kept equations
#' @return The point, with the entries of M that are `free`.
#' @noRd
settle_lift <- function(point, deadline) {
  point <- choose_line_unknowns(point, deadline)
  count <- sum(point$rows$kept, point$columns$kept) - sum(point$rows$free, point$columns$free)
  insist(count <= length(point$m), "the equations are dependent")
  insist(count^2 * length(point$m) <= max_pivoting_work, "the system is too large", "limit")
  point <- solve_lines(point, deadline)
  free <- pivot_columns(point$constraints[, -1, drop = FALSE])
  insist(length(free) == count, "the equations are dependent")
  point$free <- array(seq_along(point$m) %in% free, dim(point$m))
  for (step in seq_len(most_lift_steps)) {
    residual <- point$constraints[, 1]
    if (length(free) > 0) {
      change <- solve(point$constraints[, 1 + free, drop = FALSE], residual, tol = 0)
      insist(abs(change) < 1, "Newton's method does not converge")
      point$m[free] <- point$m[free] - change
    }
    point <- solve_lines(point, deadline)
    if (all(abs(residual) < settled_lift_error)) break
  }
  point
}
