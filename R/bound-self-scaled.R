# The self-scaled bound of Fawzi and Parrilo, which needs no zeros and no ordinary rank.
#
# Divide a rank-one term of a factorization by X, entry by entry. The shares u that result lie in
# [0, 1] and sum to 1 over the terms, and their products on the two diagonals of a 2 x 2 submatrix
# stand in a known ratio. For any positive semidefinite M, the form (1, u)' M (1, u) is nonnegative.
# Summing it over the terms bounds their number from below. A semidefinite program proposes M, but
# nothing rests on the solver: M is rounded to G G' with whole G, and whatever the rounding spoils
# is taken off the bound, in arithmetic that is exact or rounds against us.

# A matrix with more positive entries than the first of these is bounded through submatrices, with
# as many as each of these in turn. An iteration of the solver costs the cube of that number.
self_scaled_sizes <- c(50, 130, 200, 300)
# The solver is stopped after about so many seconds, to check its point and to allow an interrupt.
self_scaled_pause <- 0.4
# The iterations before the first such check, and the most for one submatrix.
first_scs_iterations <- 50
most_scs_iterations <- 5000
# The solver's final accuracy.
scs_accuracy <- 1e-7
# The solver's estimate is taken to be off by at most this many times its residuals.
scs_doubt <- 20
# Rounding costs about this much, so a value that passes a whole number by less is not pursued.
least_self_scaled_gain <- 0.005
# The rows of G have a length of at most 2 to this power. With up to 300 entries, the sum of all of
# M is then below 2^53, and so exact in doubles.
gram_bits <- 18
# To choose a submatrix: the most entries by which to compare two rows or two columns, and the steps
# towards the point of a convex hull that is nearest to each.
profile_length <- 64
hull_steps <- 4
# The most rows, and the most columns, among which it chooses.
most_compared_lines <- 2048
# It works on small submatrices, so beside the other bounds it is not tried from this value on. Its
# first turn is long, because its solver has to be loaded.
self_scaled_reach <- 14
first_self_scaled_seconds <- 1
# Its share of the work, if more than `few_zeros` of the entries are zeros and if not.
self_scaled_shares <- c(0.1, 1)
few_zeros <- 0.2

#' The self-scaled bound
#' @param problem A list from `bound_problem()`.
#' @param deadline Number on `core_clock()`.
#' @param known A lower bound at hand. Work that cannot beat it is cut short.
#' @param target An upper bound at hand. Work stops on reaching it.
#' @noRd
self_scaled_bound <- function(problem, deadline, known = 0, target = Inf) {
  for (package in c("scs", "Matrix")) {
    need_package(package, "compute the self-scaled bound", NULL)
  }
  target <- min(target, dim(problem$pattern))
  best <- positive_entry_bound(problem)
  last <- match(TRUE, self_scaled_sizes >= sum(problem$pattern), length(self_scaled_sizes))
  for (size in self_scaled_sizes[seq_len(last)]) {
    part <- extreme_submatrix(problem, size)
    beaten <- max(known, best$value)
    if (min(dim(part$pattern)) > beaten) {
      found <- solve_self_scaled(part, deadline, beaten, target)
      if (found$value > best$value) {
        best <- self_scaled_result(problem, part, found)
      }
      best$complete <- found$complete
    }
    if (!best$complete || best$value >= target) {
      break
    }
  }
  best
}

self_scaled_result <- function(problem, part, found) {
  place <- if (length(part$pattern) < length(problem$pattern)) {
    sprintf(" on %d rows and %d columns", length(part$rows), length(part$columns))
  }
  reason <- paste0(
    "no rank-one term may exceed x, and a sum of squares", place, " shows that it takes more than ",
    sprintf("%.2f", ceiling(found$ratio * 100 - 1) / 100), " such terms to add up to x",
    tolerance_clause(problem), " (the semidefinite program of Fawzi and Parrilo, checked exactly)"
  )
  witness <- list(
    kind = "self_scaled", rows = part$rows, columns = part$columns, gram_factor = found$gram_factor
  )
  new_bound(found$value, reason, c(witness, tolerance_field(problem)))
}

#' The pairs of positive entries that one rank-one term can hold together
#'
#' The two diagonals of a positive 2 x 2 submatrix make one item. Their products of shares are `w`
#' and `ratio * w`, where the first diagonal is the one whose entries have the smaller product.
#' @return A data frame. `first` and `second` are the places of the pairs in M, whose row 1 stands
#'   for the constant. `ratio` lies between `low` and `high` for all matrices within the tolerance.
#'   A pair that is tied to no other has itself as `second`, with a ratio of 0.
#' @noRd
share_pairs <- function(problem) {
  positive <- which(problem$pattern)
  order <- length(positive) + 1
  number <- replace(array(NA_real_, dim(problem$pattern)), positive, seq_along(positive) + 1)
  place <- function(a, b) pmax(number[a], number[b]) + (pmin(number[a], number[b]) - 1) * order
  pairs <- which(upper.tri(diag(order - 1)), arr.ind = TRUE)
  a <- positive[pairs[, 1]]
  b <- positive[pairs[, 2]]
  rows <- row(number)
  # The other diagonal. For two entries of one row or one column, it is the same pair.
  c <- a - rows[a] + rows[b]
  d <- b - rows[b] + rows[a]
  zero <- known_zeros(problem)
  tied <- problem$pattern[c] & problem$pattern[d] & c != a & c != b
  keep <- !zero[c] & !zero[d] & !(tied & rows[a] > rows[b])
  # Twice the doubt leaves room for the rounding of the three operations in a ratio.
  low <- pmax(problem$values - 2 * problem$doubt, 0)
  high <- problem$values + 2 * problem$doubt
  logs <- log(pmax(problem$values, .Machine$double.xmin))
  gap <- logs[a] + logs[b] - logs[c] - logs[d]
  swap <- tied & gap > 0
  ratio <- function(top, bottom) {
    ifelse(swap, top[c] * top[d], top[a] * top[b]) /
      ifelse(swap, bottom[a] * bottom[b], bottom[c] * bottom[d])
  }
  data.frame(
    first = ifelse(swap, place(c, d), place(a, b)),
    second = ifelse(tied & !swap, place(c, d), place(a, b)),
    ratio = ifelse(tied, exp(-abs(gap)), 0),
    low = ifelse(tied, ratio(low, high), 0), high = ifelse(tied, ratio(high, low), 0)
  )[keep, ]
}

#' The semidefinite program, in the form that scs takes
#'
#' It minimises the corner of a positive semidefinite matrix. The border and the rest of the
#' diagonal are 1, and there is a nonnegative variable for each row of `pairs`. The dual is M.
#' @param pairs A data frame from `share_pairs()`.
#' @param order The order of M.
#' @noRd
self_scaled_program <- function(pairs, order) {
  lower <- which(lower.tri(diag(order), diag = TRUE))
  fixed <- diag(order)
  fixed[, 1] <- c(0, rep(sqrt(2), order - 1))
  count <- nrow(pairs)
  tied <- which(pairs$ratio > 0)
  constraints <- Matrix::sparseMatrix(
    i = c(seq_len(count), count + match(c(1, pairs$first, pairs$second[tied]), lower)),
    j = 1 + c(seq_len(count), 0, seq_len(count), tied),
    x = -c(rep(1, count + 1), sqrt(2) * c(rep(1, count), pairs$ratio[tied])),
    dims = c(count + length(lower), count + 1)
  )
  list(
    A = constraints, b = c(numeric(count), fixed[lower]),
    obj = c(1, numeric(count)), cone = list(l = count, s = order)
  )
}

#' Run the solver on one submatrix, checking its dual point at each pause
#' @inheritParams self_scaled_bound
#' @return A list from `check_gram_factor()`, with `complete`.
#' @noRd
solve_self_scaled <- function(problem, deadline, known, target) {
  pairs <- share_pairs(problem)
  order <- sum(problem$pattern) + 1
  program <- self_scaled_program(pairs, order)
  best <- list(value = 0, ratio = 0)
  solution <- NULL
  iterations <- first_scs_iterations
  done <- 0
  while (!is_late(deadline)) {
    control <- list(
      max_iters = as.integer(iterations), eps_rel = scs_accuracy, eps_abs = scs_accuracy,
      time_limit_secs = max(min(deadline - core_clock(), 2 * self_scaled_pause), 0.001),
      warm_start = !is.null(solution), scale = if (is.null(solution)) 0.1 else solution$info$scale
    )
    started <- core_clock()
    solution <- holding_interrupts(scs::scs(
      program$A, program$b, program$obj,
      cone = program$cone, initial = solution[c("x", "y", "s")], control = control
    ))
    seconds <- core_clock() - started
    info <- solution$info
    if (!all(is.finite(c(solution$x, solution$y, solution$s)))) {
      # The solver reports a numerical failure in this way, and an interrupt that reached it.
      pass_on_interrupt(list(interrupted = identical(info$status, "interrupted")))
      return(c(best, complete = !is_late(deadline)))
    }
    dual <- utils::tail(solution$y, choose(order + 1, 2))
    found <- check_gram_factor(round_dual(dual, order), pairs)
    if (found$ratio > best$ratio) {
      best <- found
    }
    done <- done + max(info$iter, 1)
    hope <- max(info$pobj, info$dobj) + scs_doubt * max(info$res_pri, info$res_dual, info$gap)
    hopeless <- hope <= max(known, best$value) + least_self_scaled_gain || info$status == "solved"
    if (best$value >= target || hopeless || done >= most_scs_iterations) {
      return(c(best, complete = TRUE))
    }
    iterations <- max(min(2 * iterations, info$iter * self_scaled_pause / seconds), 10)
  }
  c(best, complete = FALSE)
}

#' A whole matrix G such that G G' is nearly a multiple of the solver's dual matrix
#' @param dual The lower triangle, as scs gives it: times `sqrt(2)` off the diagonal.
#' @noRd
round_dual <- function(dual, order) {
  m <- diag(order)
  m[lower.tri(m, diag = TRUE)] <- dual / sqrt(2)
  diag(m) <- diag(m) * sqrt(2)
  parts <- eigen(m, symmetric = TRUE)
  factor <- parts$vectors * rep(sqrt(pmax(parts$values, 0)), each = order)
  longest <- max(sqrt(rowSums(factor^2)), .Machine$double.xmin)
  factor <- round(factor / longest * (2^gram_bits - order))
  factor[, colSums(factor != 0) > 0, drop = FALSE]
}

#' The bound that any whole matrix G proves
#'
#' Summed over r terms, the form of M = G G' is at most r M[1, 1] less `total`. That is because each
#' share sums to 1, and each product of two shares to at most 1.
#' @param pairs A data frame from `share_pairs()`.
#' @return A list: the bound as a `ratio`, its ceiling `value`, and the `gram_factor`.
#' @noRd
check_gram_factor <- function(gram_factor, pairs) {
  m <- tcrossprod(gram_factor)
  first <- m[pairs$first]
  second <- m[pairs$second]
  ratio <- ifelse(second > 0, pairs$high, pairs$low)
  # Adding 1 covers the rounding of a product and a sum that are below 2^40.
  excess <- ifelse(ratio == 0, first, ceiling(first + ratio * second) + 1)
  # Each of the two products of shares sums to at most 1, whatever their ratio.
  excess <- pmin(excess, pmax(first, 0) + pmax(second, 0), na.rm = TRUE)
  total <- -2 * sum(m[-1, 1]) - sum(diag(m)[-1]) - 2 * sum(pmax(excess, 0))
  if (m[1, 1] == 0 || total <= 0) {
    return(list(value = 0, ratio = 0))
  }
  list(value = (total - 1) %/% m[1, 1] + 1, ratio = total / m[1, 1], gram_factor = gram_factor)
}

#' A submatrix with at most so many positive entries, from rows and columns far apart
#'
#' A column that is a mixture of others adds nothing to the nonnegative rank. So the rows and the
#' columns are put in an order in which each is far from the convex hull of those before it.
#' @noRd
extreme_submatrix <- function(problem, entries) {
  if (sum(problem$pattern) <= entries) {
    return(problem)
  }
  most <- ceiling(2 * sqrt(entries))
  spaced <- function(count, wanted) unique(round(seq(1, count, length.out = wanted)))
  compared <- lapply(dim(problem$values), spaced, most_compared_lines)
  problem <- sub_problem(problem, compared[[1]], compared[[2]])
  if (length(problem$rows) == 0) {
    return(problem)
  }
  rows <- spaced(nrow(problem$values), profile_length)
  columns <- extreme_columns(problem$values[rows, , drop = FALSE], most)
  rows <- extreme_columns(t(problem$values[, columns$places, drop = FALSE]), most)
  columns <- extreme_columns(problem$values[rows$places, , drop = FALSE], most)
  # Take the next row or the next column, whichever is further out, while the entries allow.
  size <- c(1, 1)
  repeat {
    gains <- c(rows$distances[size[1] + 1], columns$distances[size[2] + 1]) / size
    fits <- vapply(list(size + 1:0, size + 0:1), function(more) {
      held <- list(utils::head(rows$places, more[1]), utils::head(columns$places, more[2]))
      sum(problem$pattern[held[[1]], held[[2]]]) <= entries
    }, TRUE)
    gains[!fits] <- NA
    if (all(is.na(gains))) {
      break
    }
    size[which.max(gains)] <- size[which.max(gains)] + 1
  }
  sub_problem(problem, sort(rows$places[seq_len(size[1])]), sort(columns$places[seq_len(size[2])]))
}

#' Choose columns one at a time, each the furthest from the convex hull of those before it
#'
#' Columns are scaled to sum to 1. Each keeps its nearest point of the hull so far, and moves it by
#' a few steps of the Frank-Wolfe method whenever the hull grows.
#' @return A list of their `places`, and their `distances` relative to the first.
#' @noRd
extreme_columns <- function(x, count) {
  x <- x / pmax(rowSums(x), .Machine$double.xmin)
  usable <- which(colSums(x) > 0)
  points <- t(x[, usable, drop = FALSE]) / colSums(x)[usable]
  nearest <- matrix(colMeans(points), nrow(points), ncol(points), byrow = TRUE)
  chosen <- integer()
  distances <- numeric()
  for (number in seq_len(min(count, nrow(points)))) {
    away <- replace(rowSums((points - nearest)^2), chosen, -1)
    chosen <- c(chosen, which.max(away))
    distances <- c(distances, sqrt(max(away)))
    hull <- points[chosen, , drop = FALSE]
    if (number == 1) {
      nearest[] <- rep(hull, each = nrow(points))
    }
    for (step in seq_len(hull_steps)) {
      way <- hull[max.col(tcrossprod(points - nearest, hull), "first"), , drop = FALSE] - nearest
      share <- rowSums(way * (points - nearest)) / pmax(rowSums(way^2), .Machine$double.xmin)
      nearest <- nearest + pmin(pmax(share, 0), 1) * way
    }
  }
  list(places = usable[chosen], distances = distances / max(distances[1], .Machine$double.xmin))
}

#' The share of the work that the bound deserves, if its packages are installed
#' @noRd
self_scaled_share <- function(problem, goal) {
  nearly_positive <- mean(known_zeros(problem)) <= few_zeros
  # At ordinary rank 3 the nested polygons say more, but for rounded entries they have no witness.
  is_small <- sum(problem$pattern) <= self_scaled_sizes[1]
  helps <- if (goal$seeks_witness) nearly_positive && is_small else !is_planar(goal)
  if (helps && goal$known < self_scaled_reach) self_scaled_shares[1 + nearly_positive] else 0
}

self_scaled_method <- list(
  find = function(problem, goal) {
    self_scaled_bound(problem, goal$deadline, goal$known, goal$target)
  },
  share = self_scaled_share,
  turn = function(spent) max(2 * spent, first_self_scaled_seconds),
  needs = c("scs", "Matrix")
)
