# The fits behind an upper bound, and how close they come to the matrix.

# The seconds for finding a fit in doubles, where a witness shows that there is one.
witness_fit_seconds <- 10

#' The fit that has the identity for a factor, less the zero rows or columns
#' @param problem A list from `bound_problem()`.
#' @param request A list from `check_search()`.
#' @noRd
identity_fit <- function(problem, request) {
  x <- if (anyNA(problem$x)) without_gaps(problem$x) else problem$x
  rank <- min(dim(problem$pattern))
  if (nrow(problem$pattern) == rank) {
    w <- matrix(0, nrow(x), rank)
    w[cbind(problem$rows, seq_len(rank))] <- 1
    h <- take_submatrix(x, problem$rows, seq_len(ncol(x)))
  } else {
    w <- take_submatrix(x, seq_len(nrow(x)), problem$columns)
    h <- matrix(0, rank, ncol(x))
    h[cbind(seq_len(rank), problem$columns)] <- 1
  }
  closed_form_fit(problem, request, w, h)
}

#' The fit for factors whose product is the matrix by their construction
#' @param error The largest relative error of an entry, from rounding the factors to doubles.
#' @noRd
closed_form_fit <- function(problem, request, w, h, error = 0) {
  if (!is.null(dimnames(problem$x))) {
    rownames(w) <- rownames(problem$x)
    colnames(h) <- colnames(problem$x)
  }
  request$rank <- as.double(ncol(w))
  result <- list(W = w, H = h, error = error, entry_error = error, runs = 0)
  new_fit(result, problem$x, problem$given, resolve_method("auto"), request, 0)
}

#' Make an exact fit the upper bound, and keep the one before it in `descent$earlier`
#' @param descent An environment from `new_descent()`.
#' @noRd
adopt_fit <- function(descent, fit) {
  fit <- with_given_matrix(fit, descent$problem$given)
  earlier <- Filter(function(one) one$rank > fit$rank, c(descent$earlier, list(descent$fit)))
  suspendInterrupts(list2env(list(upper = ncol(fit$W), fit = fit, earlier = earlier), descent))
  list2env(list(found_at = core_clock(), is_faithful = NULL), descent)
  if (!is.null(descent$on_fit)) {
    descent$on_fit()
  }
}

#' The fit in doubles for exact factors
#' @param witness Of the kind "factors".
#' @noRd
rounded_fit <- function(problem, request, witness) {
  numbers <- function(text) exact_numbers(text, problem$exact$field)
  # Exact factors may be far too large or too small for doubles, until each column of W is scaled.
  peaks <- apply(witness$W, 2, function(column) as.character(max(numbers(column))))
  peaks[peaks == "0"] <- "1"
  w <- array(as.double(numbers(witness$W) / numbers(peaks[col(witness$W)])), dim(witness$W))
  h <- array(as.double(numbers(witness$H) * numbers(peaks[row(witness$H)])), dim(witness$H))
  error <- max(abs(w %*% h / problem$x - 1)[which(problem$x > 0)], 0)
  closed_form_fit(problem, request, w, h, min(error, request$tol, na.rm = TRUE))
}

#' Whether a fit can be given exactly the zeros of the matrix, and stay within its doubt
#'
#' The lower bounds of a rounded matrix hold for every matrix with the same zeros that lies within
#' `problem$doubt`. If the product of the factors is such a matrix, none of them can beat the fit.
#' Where a term is positive at a zero, its relatively smaller entry is dropped first.
#' @noRd
is_faithful <- function(fit, problem) {
  w <- times_power_of_two(fit$W[problem$rows, , drop = FALSE], -problem$row_shift)
  h <- times_power_of_two(t(fit$H[, problem$columns, drop = FALSE]), -problem$column_shift)
  if (!all(problem$pattern)) {
    zeros <- known_zeros(problem) + 0
    relative <- function(factor) t(t(factor) / pmax(row_maxima(t(factor)), .Machine$double.xmin))
    w[relative(w) <= zeros %*% relative(h)] <- 0
    h[crossprod(zeros, w) > 0] <- 0
  }
  product <- tcrossprod(w, h)
  product[problem$free] <- 0
  doubt <- if (problem$exact$rounded) min(problem$doubt) else strict_tol
  isTRUE(sum(product > 0) == sum(problem$pattern) && max(abs(product - problem$values)) <= doubt)
}

#' What a fit that is not proved takes for granted beyond rounding, in words, or `NA`
#' @param rank The ordinary rank of the exact matrix.
#' @param is_faithful What `is_faithful()` says of the fit.
#' @noRd
fit_assumption <- function(fit, problem, rank, is_faithful) {
  missed <- if (!is_faithful || length(fit$x) <= max_exact_entries) {
    sum(fit$x > 0 & abs(fit$x - fit$W %*% fit$H) > fit$x / 100, na.rm = TRUE)
  }
  if (isTRUE(missed > 0)) {
    return(pluralize("{missed} tiny positive entr{?y/ies} may be missed by over 1%"))
  }
  if (fit$entry_error > strict_tol) {
    return(sprintf("an error of %.1e does not matter", fit$entry_error))
  }
  seen <- rank_in_doubles(problem)
  if (isTRUE(seen < rank)) {
    return(sprintf(
      "the last digits do not matter, though they raise the ordinary rank from %d to %d", seen, rank
    ))
  }
  NA_character_
}

#' The ordinary rank of exact entries as far as double precision sees it, if that is quickly found
#' @noRd
rank_in_doubles <- function(problem) {
  if (!problem$exact$rounded && length(problem$x) <= max_exact_entries && is.null(problem$free)) {
    seen <- rank_bound(as_rounded_problem(problem, strict_tol), core_clock() + 0.25)
    if (seen$complete) seen$value
  }
}

#' The fit that goes with an accepted witness of an upper bound, or `NULL` if none is found
#' @noRd
witness_fit <- function(problem, request, witness, rank) {
  if (witness$kind == "factors") {
    return(rounded_fit(problem, request, witness))
  }
  approximate <- witness_kinds()[[witness$kind]]$approximate
  fit <- exact_nmf(
    problem$x, rank,
    time_limit = witness_fit_seconds, tol = request$tol, seed = request$seed, threads = 1,
    progress = FALSE, start = if (!is.null(approximate)) approximate(problem$exact, witness),
    missing = "free"
  )
  if (fit$exact) fit
}
