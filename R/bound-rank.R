# The ordinary rank: exact for exact entries, and never too high for rounded ones.

# Beside the other bounds, a matrix with more entries than this gets no proof that its rank is no
# higher, unless that rank is at most 3. Only the geometric bound needs it.
max_settled_entries <- 1e5
# The share of the time that elimination in floating point may take. Checking its result takes
# several times as long, and cannot be cut short.
pivoting_share <- 1 / 8

#' The rank bound
#' @param problem A list from `bound_problem()`.
#' @param deadline Number on `core_clock()`.
#' @param settle Whether to prove that an exact rank above 3 is no higher, which takes many times as
#'   long as finding it.
#' @return A list from `new_bound()`. It is `complete` if the rank is no higher, up to rounding.
#' @noRd
rank_bound <- function(problem, deadline, settle = TRUE) {
  rounded <- problem$exact$rounded
  bound <- if (rounded) {
    rounded_rank(problem, deadline)
  } else if (is.null(problem$free)) {
    exact_rank(problem, deadline, settle)
  } else {
    known_submatrix_rank(problem, deadline)
  }
  arithmetic <- if (rounded) "up to rounding" else "in exact arithmetic"
  bound$reason <- if (!is.null(problem$free)) {
    sprintf("a submatrix with no free entry has ordinary rank %d, %s", bound$value, arithmetic)
  } else if (!bound$complete) {
    sprintf("ordinary rank %d or more", bound$value)
  } else {
    paste0(
      sprintf("ordinary rank %d, %s", bound$value, arithmetic),
      if (bound$value <= 2) "; up to 2, the nonnegative rank equals it"
    )
  }
  bound
}

#' The bound from the first so many pivots of an elimination, or from one entry if there are none
#' @param pivots A list of `rows` and `columns`, as places in `problem$pattern`.
#' @noRd
pivots_bound <- function(problem, pivots, complete, count = length(pivots$rows)) {
  if (count == 0) {
    return(replace(positive_entry_bound(problem), "complete", complete))
  }
  first <- function(side) problem[[side]][sort(pivots[[side]][seq_len(count)])]
  witness <- list(kind = "rank", rows = first("rows"), columns = first("columns"))
  new_bound(count, "", witness, complete)
}

#' A rank that every matrix within the tolerance has at least, whatever its free entries
#'
#' The last pivots may be no more than rounding errors. Bisection finds how many the verifier takes.
#' @noRd
rounded_rank <- function(problem, deadline) {
  pivots <- propose_pivots(problem, share_of_time(deadline, pivoting_share))
  complete <- is.finite(pivots$remainder)
  best <- pivots_bound(problem, pivots, complete, 0)
  count <- most <- pivots$rank
  while (count > best$value) {
    bound <- pivots_bound(problem, pivots, complete, count)
    bound <- verify_bound(bound, problem, deadline + verifying_grace_seconds)
    if (is.null(bound$proof)) most <- count - 1 else best <- bound
    count <- ceiling((best$value + most) / 2)
    if (is_late(deadline) && count > best$value) {
      return(replace(best, "complete", FALSE))
    }
  }
  best
}

#' Gaussian elimination with complete pivoting. It keeps clear of the free entries, and of those so
#' near to underflow that they have lost digits.
#' @noRd
propose_pivots <- function(problem, deadline) {
  doubt <- min(problem$doubt)
  unknown <- c(which(problem$free %||% FALSE), which(problem$doubt > 2 * doubt))
  values <- if (length(unknown) > 0) replace(problem$values, unknown, NaN) else problem$values
  call_bound_core(core_complete_pivots, deadline, values, min(doubt, 0.25))
}

#' The exact rank of a large submatrix that has no free entry
#' @noRd
known_submatrix_rank <- function(problem, deadline) {
  proposed <- propose_pivots(problem, share_of_time(deadline, 2 / 3))
  bound <- if (proposed$rank == 0) {
    positive_entry_bound(problem)
  } else {
    exact_rank(sub_problem(problem, proposed$rows, proposed$columns), deadline, TRUE)
  }
  replace(bound, "complete", bound$complete && is.finite(proposed$remainder))
}

#' The rank of an exact matrix with no free entry
#' @inheritParams rank_bound
#' @noRd
exact_rank <- function(problem, deadline, settle) {
  x <- exact_part(problem)
  # The verifier repeats this elimination, so it gets half of the time.
  pivots <- modular_pivots(x, largest_prime, share_of_time(deadline, 1 / 2))
  complete <- pivots$rank == min(x$size)
  if (!complete && (settle || pivots$rank <= 3)) {
    complete <- is.null(refusal_of(pivots <- ordinary_rank(x, deadline, pivots)))
  }
  pivots_bound(problem, pivots, complete)
}

rank_method <- list(
  find = function(problem, goal) {
    rank_bound(problem, goal$deadline, goal$alone || length(problem$x) <= max_settled_entries)
  },
  share = function(problem, goal) if (goal$turns == 0) Inf else 0,
  turn = function(spent) Inf
)
