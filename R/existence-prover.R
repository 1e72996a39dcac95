# The finder of a proof of existence: from a fit in double precision to a witness.
#
# A fit may lie on the edge of the set of factorizations, with zeros or tiny entries that nothing
# calls for. There its equations may be dependent, and its signs leave no room for a ball. So later
# attempts first move it inside, and the last ones search for another fit.

# Entries of a fit that are below one of these are taken for zeros. They are tried in turn.
lift_zero_levels <- c(1e-9, 1e-6)
# About how far each attempt moves the entries of the fit. `Inf` is a search from the start.
fit_moves <- c(0, 1e-3, 1e-2, 3e-2, Inf, Inf)
# Such a search gets this many runs.
runs_for_another_lift <- 2048

# The record for `upper_provers()`.
existence_prover <- list(
  applies = function(problem, fit) {
    x <- problem$exact
    !x$rounded && !anyNA(x$entries) && lift_fits(dim(problem$pattern), fit$rank, fit$rank / 2)
  },
  prove = function(problem, fit, attempt, deadline, request) {
    if (attempt > 1) {
      seed <- request$seed %% .Machine$integer.max + attempt
      move <- fit_moves[attempt]
      start <- if (is.finite(move)) moved_factors(problem, fit, move, seed)
      fit <- exact_nmf(
        problem$x, fit$rank,
        time_limit = max(deadline - core_clock(), 0),
        max_runs = if (is.null(start)) runs_for_another_lift else 1,
        seed = seed, threads = request$threads, progress = FALSE, start = start
      )
    }
    if (fit$exact) find_existence(problem$exact, fit$W, fit$H, deadline)
  },
  attempts = length(fit_moves), first_seconds = 3
)

#' Factors `W` and `H` near a fit, with every entry positive that the zeros of the matrix allow
#' @param move Number from `fit_moves`.
#' @noRd
moved_factors <- function(problem, fit, move, seed) {
  even <- even_part(problem$exact, fit$W, fit$H)
  zero <- !problem$pattern
  w_is_open <- zero %*% (even$h > max(lift_zero_levels)) == 0
  h_is_open <- crossprod(zero, w_is_open) == 0
  raise <- function(factor, is_open) (factor + move * stats::runif(length(factor), 0.5)) * is_open
  moved <- list(W = 0 * fit$W, H = 0 * fit$H)
  with_seed(seed, {
    moved$W[problem$rows, even$terms] <- raise(even$w, w_is_open) / even$row_scales
    moved$H[even$terms, problem$columns] <- t(raise(even$h, h_is_open) / even$column_scales)
  })
  moved
}

#' `even_factors()` for the rows, the columns and the `terms` of a fit that are not zero
#' @noRd
even_part <- function(x, w, h) {
  w <- unname(w)[rowSums(x$positive) > 0, , drop = FALSE]
  h <- t(unname(h))[colSums(x$positive) > 0, , drop = FALSE]
  terms <- which(colSums(w) > 0 & colSums(h) > 0)
  c(even_factors(w[, terms, drop = FALSE], h[, terms, drop = FALSE]), list(terms = terms))
}

#' Look for a witness of the kind "existence"
#' @param x An exact matrix, with no free entry and no tolerance.
#' @param w,h Nonnegative double matrices, whose product is `x` to about 12 digits.
#' @return A witness that meets hypotheses 2 to 5, or else a refusal from `insist()`.
#' @noRd
find_existence <- function(x, w, h, deadline) {
  fit <- even_part(x, w, h)
  x <- without_zero_lines(x)
  lift <- lift_fit(x, fit, deadline)
  for (point in unique(lapply(lift_zero_levels, lift_point, x = x, lift = lift))) {
    for (in_matrix in c("neither", both_sides)) {
      refusal <- refusal_of({
        larger <- add_hidden_lines(point, in_matrix, deadline)
        settled <- settle_lift(drop_equations(larger, deadline), deadline)
        witness <- with_radius(point_witness(settled), x$size, deadline)
        insist_on_ball(x, witness, settled$vanishes, deadline)
      })
      if (is.null(refusal)) {
        return(witness)
      }
    }
  }
  stop(refusal)
}

#' The witness for a settled point, but for its radius
#' @noRd
point_witness <- function(point) {
  rows <- point$rows
  columns <- lapply(point$columns, t)
  exact <- point$exact
  in_units <- function(values) {
    insist(abs(values) <= 1, "Newton's method has left the fit")
    round(values * centre_unit)
  }
  list(
    kind = "existence", row_scales = exact$row_scales, column_scales = exact$column_scales,
    # These are refused here if a proof file could not hold them.
    A = parse_exact(exact$A, point$field), B = parse_exact(exact$B, point$field),
    near_A = in_units(rows$targets[, seq_len(ncol(exact$A)), drop = FALSE]),
    W = in_units(rows$vectors), M = in_units(point$m), Z = in_units(columns$vectors),
    free_W = rows$free + 0, free_M = point$free + 0, free_Z = columns$free + 0,
    zeros = columns$required + 0, kept_WM = rows$kept + 0, kept_MZ = columns$kept + 0,
    stages = point$stages
  )
}

#' Give a witness its `radius`, and the bound on the singular values that goes with that
#'
#' The radius is the one that asks the least of the singular values, unless the signs allow less.
#' @param size The rows and columns of the matrix.
#' @noRd
with_radius <- function(witness, size, deadline) {
  error <- sqrt(as.double(squared_centre_error(witness, deadline)))
  w <- witness$W[row(witness$W) <= size[1] & witness$free_W == 1]
  h <- (witness$M %*% witness$Z)[col(witness$zeros) <= size[2] & witness$zeros == 0]
  radius <- floor(min(sqrt(error), w, h / (4 * centre_unit)))
  insist(radius > 0 && radius + error / radius < centre_unit, "the signs leave no room")
  c(witness, list(radius = radius, singular_bound = ceiling(radius + error / radius) + 1))
}
