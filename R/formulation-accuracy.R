# How far a lift in double precision is from its polytope.
#
# Factors that fit the slack matrix to 1e-12 can still give a lift of quite another set, because
# solving nearly dependent equations magnifies the error. So the finished system is measured. All
# distances are slacks, as shares of the largest slack of their facet. That makes the measure the
# same for every affine image of the polytope, however thin.

# A lift misses if it is off by more than the first of these, or by more than the second times
# `tol`. A polytope that is not rational is allowed a multiple of the error of its own doubles, up
# to a limit.
max_lift_error <- 1e-8
lift_error_per_tol <- 100
lift_error_per_rounding <- 20
max_rounded_lift_error <- 1e-4
# A facet that is passed by less than this needs no linear program to sharpen the bound.
negligible_excess <- 1e-12
# Exact linear programs get this many seconds in all. They cannot be interrupted, so they are left
# out if there are more than this many free variables.
linear_program_seconds <- 10
max_program_variables <- 40L

#' Whether a formulation is close enough to its polytope to be given to a user
#' @noRd
formulation_holds <- function(formulation) {
  polytope <- formulation$polytope
  allowed <- max(max_lift_error, lift_error_per_tol * factorization_tol(formulation$factorization))
  if (!is_rational_polytope(polytope)) {
    own <- slack_rounding(scaled_planes(polytope), apply(abs(polytope$vertices), 2L, max))
    allowed <- max(allowed, min(lift_error_per_rounding * own, max_rounded_lift_error))
  }
  isTRUE(formulation$accuracy <= allowed)
}

#' The facets as rows (b, -A) with a largest slack of 1, and then each equation with both signs
#' @noRd
scaled_planes <- function(polytope) {
  planes <- cbind(polytope$b, -polytope$A) / row_maxima(check_matrix(polytope$slack))
  if (!is.null(polytope$Aeq)) {
    widths <- drop(abs(polytope$Aeq) %*% coordinate_widths(polytope))
    flat <- cbind(polytope$beq, -polytope$Aeq) / widths
    planes <- rbind(planes, flat, -flat)
  }
  unname(planes)
}

#' The error that rounding to doubles can cause in a slack, for coordinates of some sizes
#' @noRd
slack_rounding <- function(planes, sizes) {
  2 * .Machine$double.eps * max(abs(planes) %*% c(1, sizes))
}

#' Twice the most by which the image of a lift passes a facet or falls short of a vertex
#' @param lift A lift in doubles, as `R/formulation-system.R` describes it.
#' @noRd
lift_accuracy <- function(lift, polytope, budget) {
  planes <- scaled_planes(polytope)
  constant <- c(1, double(length(lift$free)))
  # The slack of each plane, as an affine function of the free variables.
  slacks <- planes %*% rbind(constant, lift$image %*% rbind(constant, lift$solution))
  # An equation has no slack at any vertex, and no row in W.
  padded <- function(x) rbind(x, matrix(0, nrow(planes) - nrow(x), ncol(x)))
  wanted <- check_matrix(polytope$slack)
  sizes <- abs(lift$image) %*% c(1, apply(lift$points, 2L, max))
  rounding <- slack_rounding(planes, sizes) + 10^-lift_places * ncol(lift$points) / 2
  if (!all(is.finite(c(slacks, lift$points, rounding)))) {
    return(Inf)
  }
  short <- vertex_shortfall(lift, slacks, padded(wanted / row_maxima(wanted)))
  bounds <- excess_bounds(slacks - padded(lift$weights) %*% lift$solution, ncol(planes) - 1L)
  # Opposite sides may both be off.
  2 * (rounding + facet_excess(lift, slacks, bounds, short, budget))
}

#' How far the image of a lift may be from reaching the vertices
#'
#' The point above each vertex satisfies the equations by construction. If it is just outside
#' y >= 0, moving it a small share of the way to the mean of all those points brings it inside, and
#' changes its slacks by at most that share.
#' @param wanted The scaled slacks of the vertices.
#' @noRd
vertex_shortfall <- function(lift, slacks, wanted) {
  free <- rbind(1, t(lift$points[, lift$free, drop = FALSE]))
  y <- lift$solution %*% free
  outside <- row_maxima(-y)
  shares <- (outside / pmax(rowMeans(y), 0))[outside > 0]
  max(abs(slacks %*% free - wanted)) + max(shares, 0)
}

#' A bound for each facet on how far the image of a lift passes it
#'
#' A row of W is a dual solution of the facet's linear program: the slack is W y, which is not
#' negative, plus a residual. So only the residual can pass the facet, and it remains to bound y.
#' Each y is at most some slack, since each column of W has an entry 1. A set that passes no facet
#' by more than e has slacks of at most 1 + e (d + 1) in dimension d, as the centroid has slacks of
#' at least 1 / (d + 1). If the residuals are as small as is tested here, that gives y <= 2.
#' @param residuals The residual of each plane, as an affine function of the free variables.
#' @noRd
excess_bounds <- function(residuals, coordinates) {
  if (max(rowSums(abs(residuals))) * (coordinates + 2) > 1 / 4) {
    return(rep(Inf, nrow(residuals)))
  }
  2 * rowSums(pmax(-residuals, 0))
}

#' How far the image of a lift passes the facets, by linear programs in rational arithmetic
#'
#' The facets are taken in the order of their bounds, until no bound is above what has been
#' measured. If time runs out, or the user interrupts, the bound of the next facet stands for the
#' rest.
#' @param bounds From `excess_bounds()`.
#' @param found An error that is known already. The result is at least that.
#' @noRd
facet_excess <- function(lift, slacks, bounds, found, budget) {
  deadline <- core_clock() + seconds_to_spend(budget, linear_program_seconds)
  solvable <- length(lift$free) %in% seq_len(max_program_variables)
  delayedAssign("constraints", rcdd::d2q(cbind(0, lift$solution)))
  run_step(for (facet in order(bounds, decreasing = TRUE)) {
    if (bounds[facet] <= max(found, negligible_excess) || !solvable || core_clock() > deadline) {
      break
    }
    need_package("rcdd", "check a formulation", budget$call)
    objective <- rcdd::d2q(slacks[facet, ])
    # rcdd draws from R's generator.
    solved <- with_seed(1, rcdd::lpcdd(constraints, objective[-1], objective[1]))
    optimal <- solved$solution.type == "Optimal"
    found <- max(found, if (optimal) -rcdd::q2d(solved$optimal.value) else Inf)
    bounds[facet] <- 0
  })
  max(found, bounds)
}
