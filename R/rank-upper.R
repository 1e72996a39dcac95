# The factorization behind the upper bound, and how far it can be trusted.
#
# A fit that is exact in double precision shows only that some matrix near x has that nonnegative
# rank. It becomes a proof about x once it is certified. Until then the lower bounds may try to
# beat it, and if one does, the fit is withdrawn in favour of an earlier one.

# Factorizations of one rank that nonnegative_rank() tries to round before it gives up.
most_certify_attempts <- 6
# The share of the time left that one attempt may take, if the two sides have met and if not.
certify_share <- c(closed = 2 / 3, open = 1 / 3)
# At ordinary rank 3 the geometric bound can refute a fit, or give exact factors. Until it has run,
# an attempt is kept within this share of the time left, and these seconds.
hasty_share <- 1 / 10
hasty_seconds <- 0.25
# Roughly what exact arithmetic costs, in seconds: for each product of an entry of W and one of H,
# and for each entry of x. It cannot be cut short, so it is begun only if it would end in time, or
# within the last number of seconds after.
exact_product_seconds <- 2e-6
exact_entry_seconds <- 2e-5
tolerated_overrun <- 1
# A search for another factorization to round gets this many runs.
runs_for_another_fit <- 2048
# The size alone proves its bound, so its certificate is made unasked only up to this many products.
max_identity_products <- 2^19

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
  new_fit(result, problem$x, problem$rational, resolve_method("auto"), request, 0)
}

#' Make an exact fit the upper bound, and keep the one before it in `descent$earlier`
#' @param descent An environment from `new_descent()`.
#' @noRd
adopt_fit <- function(descent, fit) {
  fit["rational"] <- list(descent$problem$rational)
  earlier <- Filter(function(one) one$rank > fit$rank, c(descent$earlier, list(descent$fit)))
  suspendInterrupts(list2env(list(upper = ncol(fit$W), fit = fit, earlier = earlier), descent))
  if (!is.null(descent$on_fit)) {
    descent$on_fit()
  }
}

#' Make rational factors that a lower bound has found the upper bound, with their certificate
#' @param factors A list of `gmp::bigq` matrices `w` and `h`, for the rows and columns of
#'   `problem$pattern`. Their product is a positive multiple of those entries.
#' @noRd
adopt_exact_factors <- function(bracket, factors) {
  problem <- bracket$problem
  rank <- ncol(factors$w)
  if (rank > bracket$descent$upper || !is_certifiable(bracket)) {
    return(invisible())
  }
  x <- bracket$exact
  # The rows and columns that were left out take a row of zeros from the end of the factor.
  spread <- function(factor, kept, count) {
    text <- rbind(fraction_text(factor), "0")[match(seq_len(count), kept, length(kept) + 1), ]
    rational_matrix(c(text), count, rank)
  }
  w <- spread(factors$w, problem$rows, nrow(problem$x))
  h <- t(spread(t(factors$h), problem$columns, ncol(problem$x)))
  at <- first_entry(problem)
  multiple <- rational_product(w[at$rows, ], h[, at$columns])[1] / x[at$rows, at$columns][1]
  outcome <- verified_outcome(x, tidy_factors(list(w = w, h = h / multiple)))
  fit <- if (!is.null(outcome)) rounded_fit(problem, bracket$request, outcome$factors)
  if (!is.null(fit)) {
    adopt_fit(bracket$descent, fit)
    verdict <- fit_verdict(bracket)
    verdict$attempts <- 1
    verdict$certificate <- new_certificate(x, rank, outcome, seed = bracket$request$seed)
  }
}

#' The fit in doubles for rational factors, or `NULL` if they do not fit into doubles
#' @noRd
rounded_fit <- function(problem, request, factors) {
  peaks <- do.call(c, lapply(seq_len(ncol(factors$w)), function(k) max(factors$w[, k])))
  peaks <- peaks + as.integer(peaks == 0)
  w <- t(gmp::asNumeric(scale_rows(t(factors$w), 1 / peaks)))
  h <- gmp::asNumeric(scale_rows(factors$h, peaks))
  error <- max(abs(w %*% h / problem$x - 1)[problem$x > 0])
  if (isTRUE(error <= request$tol)) closed_form_fit(problem, request, w, h, error)
}

#' Go back to an earlier fit if a lower bound has beaten the present one
#' @noRd
withdraw_refuted_fit <- function(bracket) {
  descent <- bracket$descent
  lower <- best_lower(bracket)
  if (lower <= descent$upper) {
    return(invisible())
  }
  if (upper_is_proved(bracket)) {
    abort_exactnmf(
      c(
        "A lower bound of {lower} contradicts a proved upper bound of {descent$upper}.",
        i = "This is a fault of the package. Please report it, with the matrix."
      ),
      "internal", NULL
    )
  }
  bracket$withdrawn <- union(bracket$withdrawn, descent$upper)
  adopt_fit(descent, descent$earlier[[length(descent$earlier)]])
  withdraw_refuted_fit(bracket)
}

#' What is known about the present fit
#' @return An environment, new for each rank: the count of `attempts` to certify it, how many of
#'   them `finished` in time, and the last `certificate`, which may be a failure. Other functions
#'   keep their findings in it too.
#' @noRd
fit_verdict <- function(bracket) {
  upper <- bracket$descent$upper
  if (!isTRUE(bracket$verdict$rank == upper)) {
    bracket$verdict <- list2env(list(rank = upper, attempts = 0, finished = 0), parent = emptyenv())
  }
  bracket$verdict
}

#' Whether the upper bound is the number of nonzero rows or columns
#' @noRd
upper_is_size <- function(bracket) {
  bracket$descent$upper == min(dim(bracket$problem$pattern))
}

#' Whether the upper bound is an exact ordinary rank of 1 or 2, which is the nonnegative rank too
#' @noRd
upper_is_low_rank <- function(bracket) {
  rank <- bracket$bounds$rank
  !is.null(bracket$problem$integers) && is.null(bracket$problem$free) &&
    isTRUE(rank$remainder == 0) && rank$value <= min(2, bracket$descent$upper)
}

#' Whether the upper bound is a theorem about the matrix
#' @noRd
upper_is_proved <- function(bracket) {
  upper_is_size(bracket) || isTRUE(fit_verdict(bracket)$certificate$certified) ||
    upper_is_low_rank(bracket)
}

#' Whether the matrix has exact entries that certify() can work with
#' @noRd
is_certifiable <- function(bracket) {
  problem <- bracket$problem
  (!is.null(problem$integers) || length(problem$rows) == 0) &&
    length(problem$x) <= max_exact_entries
}

#' Whether another attempt to certify the present fit is worth making
#' @noRd
can_certify <- function(bracket) {
  verdict <- fit_verdict(bracket)
  products <- as.double(length(bracket$problem$x)) * verdict$rank
  hopeful <- verdict$attempts == 0 ||
    (verdict$attempts < most_certify_attempts && verdict$certificate$status == "time_limit")
  in_time <- core_clock() + certify_cost(bracket) <= bracket$deadline + tolerated_overrun
  needed <- !upper_is_size(bracket) || products <= max_identity_products
  hopeful && in_time && needed && is_certifiable(bracket)
}

#' About how many seconds of exact arithmetic it takes to certify the present fit
#' @noRd
certify_cost <- function(bracket) {
  length(bracket$problem$x) * (exact_entry_seconds + exact_product_seconds * bracket$descent$upper)
}

#' Make one attempt to certify the upper bound: on its fit at first, and then on new ones
#' @noRd
certify_upper <- function(bracket) {
  started <- core_clock()
  verdict <- fit_verdict(bracket)
  share <- certify_share[[if (best_lower(bracket) == verdict$rank) "closed" else "open"]]
  last_job <- started >= search_deadline(bracket)
  until <- if (last_job) bracket$deadline else share_of_time(bracket$deadline, share)
  if (verdict$attempts == 0 && is_planar(bracket) && !"geometric" %in% names(bracket$bounds)) {
    until <- min(share_of_time(bracket$deadline, hasty_share), started + hasty_seconds)
  }
  attempt <- verdict$finished + 1
  certificate <- certify_fit(
    bracket$descent$fit, bracket$exact, until, bracket$request$seed, bracket$request$threads,
    effort = list(first = attempt, last = attempt, runs = runs_for_another_fit)
  )
  list2env(list(attempts = verdict$attempts + 1, certificate = certificate), verdict)
  # An attempt that ran out of time is made again on the same factors.
  verdict$finished <- verdict$finished + (core_clock() < until)
  bracket$certify_seconds <- core_clock() - started
  bracket$interrupted <- certificate$status == "interrupted"
}

#' What a lower bound could find wrong with the present fit
#' @return `"none"` if no lower bound can beat it; `"digits"` if it has the zeros of an exact
#'   matrix and about twelve digits of its other entries; or `"entries"` if it has less.
#' @noRd
fit_doubt <- function(bracket) {
  if (upper_is_proved(bracket)) {
    return("none")
  }
  verdict <- fit_verdict(bracket)
  verdict$faithful <- verdict$faithful %||% is_faithful(bracket$descent$fit, bracket$problem)
  if (!verdict$faithful) "entries" else if (is.null(bracket$problem$integers)) "none" else "digits"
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
  doubt <- if (is.null(problem$integers)) min(problem$doubt) else strict_tol
  isTRUE(sum(product > 0) == sum(problem$pattern) && max(abs(product - problem$values)) <= doubt)
}

#' What an uncertified fit takes for granted beyond rounding, in words, or `NA`
#' @noRd
fit_assumption <- function(bracket) {
  problem <- bracket$problem
  fit <- bracket$descent$fit
  missed <- if (fit_doubt(bracket) == "entries" || length(fit$x) <= max_exact_entries) {
    sum(fit$x > 0 & abs(fit$x - fit$W %*% fit$H) > fit$x / 100, na.rm = TRUE)
  }
  if (isTRUE(missed > 0)) {
    return(cli::pluralize("{missed} tiny positive entr{?y/ies} may be missed by over 1%"))
  }
  if (fit$entry_error > strict_tol) {
    return(sprintf("an error of %.1e does not matter", fit$entry_error))
  }
  if (is_certifiable(bracket) && is.null(problem$free)) {
    # Exact entries may have a rank that double precision cannot see, and that the fit ignores.
    problem$doubt[] <- strict_tol
    problem$integers <- NULL
    seen <- rank_bound(problem, core_clock() + 1)
    if (seen$complete && isTRUE(seen$value < bracket$bounds$rank$value)) {
      return(sprintf(
        "the last digits do not matter, though they raise the ordinary rank from %d to %d",
        seen$value, bracket$bounds$rank$value
      ))
    }
  }
  NA_character_
}
