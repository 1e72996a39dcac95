# Finding a certificate: from the ordinary rank where that decides, and otherwise by rounding one
# factorization after another.

# The share of a fit's factors that is left out when a search starts from it.
redrawn_share <- 0.1

#' Search for a certificate, and turn whatever ends the search into an outcome
#' @inheritParams certify_fit
#' @return An outcome, as from `new_outcome()`.
#' @noRd
search_certificate <- function(fit, x, deadline, threads, progress, effort) {
  tried <- as.integer(effort$first - 1)
  bar <- if (progress) {
    cli::cli_progress_bar(format = "{cli::pb_spin} Rounding factorization {cli::pb_current}")
  }
  count_attempt <- function() {
    tried <<- tried + 1L
    if (progress) cli::cli_progress_update(id = bar)
  }
  step <- run_step(tryCatch(
    decide_by_rank(fit, x, deadline) %||%
      round_in_turn(fit, x, deadline, threads, effort, count_attempt),
    exactnmf_deadline = function(condition) unfinished_outcome("time_limit"),
    exactnmf_oversize = function(condition) unfinished_outcome("size")
  ))
  outcome <- step$value
  if (step$interrupted && is.null(outcome$factors)) {
    outcome <- unfinished_outcome("interrupted")
  }
  if (outcome$status %in% c("time_limit", "not_exact") && fit$entry_error > 1e-12) {
    outcome$reason <- sprintf(
      "The fit is off by %.1e, so it may only be close to a matrix of this nonnegative rank. %s",
      fit$entry_error, outcome$reason
    )
  }
  outcome$attempts <- tried
  outcome
}

#' Round the fit, and then other factorizations, until one gives a certificate
#' @inheritParams search_certificate
#' @param count_attempt Function, called before each factorization is rounded.
#' @noRd
round_in_turn <- function(fit, x, deadline, threads, effort, count_attempt) {
  attempt <- effort$first
  while (attempt <= effort$last && !step_is_interrupted()) {
    near <- if (attempt == 1) fit else another_fit(fit, attempt, deadline, threads, effort$runs)
    if (!near$exact) {
      ended <- near$status %in% c("interrupted", "time_limit")
      return(unfinished_outcome(if (ended) near$status else "not_exact"))
    }
    count_attempt()
    factors <- round_by_core(x, list(w = unname(near$W), h = unname(near$H)), deadline)
    outcome <- outcome_in_time(x, factors, deadline)
    if (!is.null(outcome)) {
      return(outcome)
    }
    attempt <- attempt + 1
  }
  unfinished_outcome("time_limit")
}

#' Search for another factorization of the same matrix and rank, with a seed from R's generator
#'
#' On a hard matrix a search from nothing may never succeed, so every other attempt starts from the
#' fit with some of its factors left out.
#' @noRd
another_fit <- function(fit, attempt, deadline, threads, runs) {
  check_deadline(deadline)
  start <- if (attempt %% 2 == 0 && fit$rank > 1) {
    kept <- sample(fit$rank, fit$rank - ceiling(redrawn_share * fit$rank))
    list(W = fit$W[, kept, drop = FALSE], H = fit$H[kept, , drop = FALSE])
  }
  exact_nmf(
    fit$x, fit$rank,
    time_limit = max(deadline - core_clock(), 0), max_runs = runs, threads = threads,
    progress = FALSE, start = start, missing = "free"
  )
}

#' The outcome for rational factors if they pass the check, and otherwise `NULL`
#' @param factors List of `gmp::bigq` matrices `w` and `h`, or `NULL`.
#' @noRd
outcome_in_time <- function(x, factors, deadline) {
  if (is_factorization_in_time(x, factors, deadline + finishing_seconds)) {
    new_outcome("certified", factors = factors)
  }
}

#' The outcome of a search that ended with no certificate
#' @param status String.
#' @noRd
unfinished_outcome <- function(status) {
  new_outcome(status, switch(status,
    interrupted = "Interrupted before a factorization was rounded. This says nothing about X.",
    not_exact = paste(
      "The fit did not round, and a search with the default `tol` ended with no exact one.",
      "Call exact_nmf() with that `tol` to see why."
    ),
    size = paste(
      "W and H have too many nonzero entries to be rounded: see the limits in ?certify. Larger",
      "factors can be rounded if their rank is the ordinary rank of the matrix."
    ),
    time_limit = paste(
      "No factorization was rounded to rationals within the time limit.",
      "That does not show that there is none: try a longer `time_limit`, or a higher rank."
    )
  ))
}
