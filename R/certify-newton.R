# Newton's method on the equations W H = X, with some entries held.
#
# A point is a list:
# - `x`, the scaled matrix in doubles, with `NA` where it may take any value; and `rank`;
# - `value`, the entries of W and then those of H, by column;
# - `free`, the indices of the entries of W and H that may move;
# - `held`, as text, the fraction at which an entry is held (`NA` for free entries and zeros);
# - `unit`, the rationals that take the entries back to the scale of the user's matrix;
# - `caution`, the power of its size that weights the step of an entry;
# - `deadline`, on the clock of `core_clock()`.

# Entries below this are zeros. The scaled matrix and the columns of W have largest entries near 1.
negligible_entry <- 1e-10
# A point is settled once W H is this close to X.
settled_error <- 2e-14
# At a multiple root the error stalls sooner, below this.
singular_error <- 1e-12
# A Newton step is damped by these shares of its matrix's diagonal and of the squared error.
diagonal_damping <- 1e-12
error_damping <- 1e-2
# A direction counts as free if it changes W H by less than this for a step of length 1.
free_slope <- 1e-5

#' The indices of the entries of W in a point
#' @noRd
entries_of_w <- function(point) {
  seq_len(nrow(point$x) * point$rank)
}

#' The factors of a point, or any other vector laid out like them
#' @param value Vector with an element for each entry.
#' @noRd
point_factors <- function(point, value = point$value) {
  left <- entries_of_w(point)
  list(w = matrix(value[left], ncol = point$rank), h = matrix(value[-left], nrow = point$rank))
}

#' X - W H at a point, with 0 wherever X may take any value
#' @noRd
point_residual <- function(point) {
  factors <- point_factors(point)
  without_gaps(point$x - factors$w %*% factors$h)
}

#' The free entries of a point, as those of an inner factor and an outer one
#'
#' The inner factor is H, or the transpose of W. The other is the outer one, so that `outer %*%
#' inner` is W H or its transpose. Each column of the inner factor meets only its own column of X.
#' @param flip Whether the inner factor is W. By default it is the one with more free entries.
#' @return A list: `flip`; the two factors; `known`, the entries of their product that X fixes; the
#'   places `at` in `point$free` of the outer entries, with their `row` and `term`; and `blocks`,
#'   with the `column`, places `at` and `term`s of each inner column that has a free entry.
#' @noRd
split_entries <- function(point, flip = 2 * sum(in_w) > length(in_w)) {
  factors <- point_factors(point)
  in_w <- point$free <= length(factors$w)
  left <- arrayInd(point$free[in_w], dim(factors$w))
  right <- arrayInd(point$free[!in_w] - length(factors$w), dim(factors$h))
  sides <- list(
    list(factor = factors$w, at = which(in_w), index = left[, 1], term = left[, 2]),
    list(factor = t(factors$h), at = which(!in_w), index = right[, 2], term = right[, 1])
  )
  outer <- sides[[1 + flip]]
  inner <- sides[[2 - flip]]
  blocks <- lapply(split(seq_along(inner$at), inner$index), function(k) {
    list(column = inner$index[k[1]], at = inner$at[k], term = inner$term[k])
  })
  list(
    flip = flip, outer = outer$factor, inner = t(inner$factor), at = outer$at, row = outer$index,
    term = outer$term, blocks = unname(blocks), known = !is.na(if (flip) t(point$x) else point$x)
  )
}

#' Eliminate the inner factor from the linearised equations
#'
#' For a given change of the outer factor, each inner column is a small least-squares problem of
#' its own. Solving those leaves normal equations in the outer entries alone (a Schur complement),
#' which are far cheaper to factor than those in all the entries.
#' @param reduce Function of a block's matrix of coefficients and its places `at`. It returns a
#'   list with the `inverse` of that matrix, and a `basis` whose rows span what it can fit.
#' @return The list of `split_entries()`, with those lists joined to its `blocks`, the matrix `gram`
#'   of the remaining equations, and its `diagonal` before the elimination.
#' @noRd
eliminate_inner <- function(point, reduce) {
  check_deadline(point$deadline)
  system <- split_entries(point)
  row <- system$row
  slopes <- system$inner[system$term, , drop = FALSE] * system$known[row, , drop = FALSE]
  gram <- matrix(0, length(row), length(row))
  for (same in split(seq_along(row), row)) {
    gram[same, same] <- tcrossprod(slopes[same, , drop = FALSE])
  }
  system$diagonal <- diag(gram)
  for (k in seq_along(system$blocks)) {
    block <- system$blocks[[k]]
    coefficients <- system$outer[, block$term, drop = FALSE] * system$known[, block$column]
    block <- c(block, reduce(coefficients, block$at))
    met <- block$met <- which(slopes[, block$column] != 0)
    block$slope <- slopes[met, block$column]
    fitted <- crossprod(block$basis)[row[met], row[met], drop = FALSE]
    gram[met, met] <- gram[met, met] - fitted * tcrossprod(block$slope)
    system$blocks[[k]] <- block
  }
  c(system, list(gram = gram))
}

#' Prepare damped Gauss-Newton steps from a point
#' @param weight How readily each free entry moves.
#' @param damping,relative What is added to the diagonal: a number, and a share of itself.
#' @return A function of a residual matrix, which returns the step of the free entries.
#' @noRd
step_solver <- function(point, weight = rep(1, length(point$free)), damping = 0, relative = 0) {
  system <- eliminate_inner(point, function(coefficients, at) {
    weighted <- t(coefficients) * weight[at]
    gram <- tcrossprod(weighted)
    root <- chol(gram + diag(diag(gram) * relative + damping, length(at)))
    basis <- backsolve(root, weighted, transpose = TRUE)
    list(basis = basis, inverse = weight[at] * backsolve(root, basis))
  })
  scale <- weight[system$at]
  gram <- system$gram * tcrossprod(scale)
  diag(gram) <- diag(gram) + system$diagonal * scale^2 * relative + damping
  root <- if (length(scale) > 0) chol(gram)
  function(residual) {
    left <- residual <- if (system$flip) t(residual) else residual
    for (block in system$blocks) {
      own <- residual[, block$column]
      left[, block$column] <- own - crossprod(block$basis, block$basis %*% own)
    }
    step <- numeric(length(weight))
    places <- cbind(system$row, system$term)
    if (!is.null(root)) {
      gradient <- tcrossprod(left, system$inner)[places]
      step[system$at] <- scale * solve_cholesky(root, scale * gradient)
    }
    residual <- residual - replace(0 * system$outer, places, step[system$at]) %*% system$inner
    for (block in system$blocks) {
      step[block$at] <- block$inverse %*% residual[, block$column]
    }
    step
  }
}

#' Solve with a Cholesky factor
#' @noRd
solve_cholesky <- function(root, right) {
  backsolve(root, backsolve(root, right, transpose = TRUE))
}

#' Hold at zero the free entries that are below a level
#' @noRd
drop_small <- function(point, level = negligible_entry) {
  small <- point$value[point$free] < level
  point$value[point$free[small]] <- 0
  point$free <- point$free[!small]
  point
}

#' One damped Gauss-Newton step
#'
#' Small entries move less, as in an interior-point method, so that an entry goes to zero only if
#' the equations ask for it.
#' @noRd
newton_step <- function(point, residual) {
  value <- point$value[point$free]
  solver <- step_solver(
    point, value^point$caution, error_damping * sum(residual^2), diagonal_damping
  )
  step <- solver(residual)
  point$value[point$free] <- pmax(value + step, value / 100)
  drop_small(point)
}

#' Bring a point back onto W H = X
#' @param patience Count of steps in a row that may fail to halve the error.
#' @return The point, or `NULL` if the error stalls.
#' @noRd
settle <- function(point, patience = 3) {
  least <- Inf
  stalls <- 0
  repeat {
    residual <- point_residual(point)
    error <- max(abs(residual))
    if (error <= settled_error) {
      return(point)
    }
    stalls <- if (error < least / 2) 0 else stalls + 1
    if (stalls > patience || error > 1e3 || length(point$free) == 0) {
      return(if (error <= singular_error) point)
    }
    least <- if (stalls == 0) error else least
    point <- newton_step(point, residual)
  }
}

#' The directions in which the free entries can move, to first order
#' @return A matrix with a row for each free entry and orthonormal columns.
#' @noRd
free_directions <- function(point) {
  count <- length(point$free)
  if (count == 0) {
    return(matrix(0, 0, 0))
  }
  system <- eliminate_inner(point, function(coefficients, at) {
    parts <- La.svd(coefficients, nv = length(at))
    bound <- which(parts$d > free_slope)
    basis <- t(parts$u[, bound, drop = FALSE])
    list(
      basis = basis, inverse = crossprod(parts$vt[bound, , drop = FALSE], basis / parts$d[bound]),
      idle = t(parts$vt[seq_along(at) > length(bound), , drop = FALSE])
    )
  })
  check_deadline(point$deadline)
  outer <- null_space(system$gram)
  idle <- vapply(system$blocks, function(block) ncol(block$idle), 0L)
  moving <- seq_len(ncol(outer))
  directions <- matrix(0, count, ncol(outer) + sum(idle))
  directions[system$at, moving] <- outer
  for (k in seq_along(system$blocks)) {
    block <- system$blocks[[k]]
    change <- outer[block$met, , drop = FALSE] * block$slope
    directions[block$at, moving] <- -block$inverse[, system$row[block$met], drop = FALSE] %*% change
    directions[block$at, ncol(outer) + sum(idle[seq_len(k - 1)]) + seq_len(idle[k])] <- block$idle
  }
  # The directions within one block are orthonormal, and at right angles to all the others.
  if (length(moving) > 0) {
    check_deadline(point$deadline)
    directions[, moving] <- qr.Q(qr(directions[, moving, drop = FALSE], LAPACK = TRUE))
  }
  directions
}

#' A basis of the null space of a positive semidefinite matrix, as columns
#' @noRd
null_space <- function(gram) {
  count <- nrow(gram)
  if (count == 0 || max(diag(gram)) <= free_slope^2) {
    return(diag(count))
  }
  # chol() warns of the very rank deficiency that is being measured.
  root <- suppressWarnings(chol(gram, pivot = TRUE, tol = free_slope^2))
  rank <- attr(root, "rank")
  bound <- seq_len(rank)
  basis <- rbind(matrix(0, rank, count - rank), diag(count - rank))
  if (rank < count) {
    basis[bound, ] <- -backsolve(root, root[bound, -bound, drop = FALSE], k = rank)
  }
  basis[order(attr(root, "pivot")), , drop = FALSE]
}
