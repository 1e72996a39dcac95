# The ways to prove that a fit in double precision stands for a factorization of the exact matrix.
#
# Each has a record, which is a list:
#
# * `applies(problem, fit)`: whether it can be tried.
# * `prove(problem, fit, attempt, deadline, request)`: a witness for the upper bound `fit$rank`, or
#   `NULL`. Attempts count from 1, and one that runs out of time is made again with more.
# * `attempts`: the most that are worth making on one fit. The default is 1.
# * `first_seconds`: the time for the first, if it should not have all that can be spared.

#' The records of all provers, with those whose witnesses are better to have first. The last
#' that applies should be the quickest.
#' @noRd
upper_provers <- function() {
  list(
    rational = rational_prover,
    field = field_prover,
    low_rank = low_rank_prover,
    existence = existence_prover
  )
}

# A search for another factorization to round gets this many runs.
runs_for_another_fit <- 2048

rational_prover <- list(
  applies = function(problem, fit) {
    x <- problem$exact
    !x$rounded && is.null(x$field) && is.null(size_fault(x$size, fit$rank))
  },
  prove = function(problem, fit, attempt, deadline, request) {
    certificate <- certify_fit(
      fit, as_bigq_matrix(problem$exact), deadline, request$seed, request$threads,
      effort = list(first = attempt, last = attempt, runs = runs_for_another_fit)
    )
    if (certificate$certified) certificate_witness(certificate)
  },
  attempts = 6, first_seconds = 1.5
)

field_prover <- list(
  applies = function(problem, fit) {
    !is.null(problem$exact$field) && prod(problem$exact$size) <= max_field_rounded_entries
  },
  prove = function(problem, fit, attempt, deadline, request) {
    found <- with_seed(request$seed + attempt - 1, field_factors(
      problem$exact, fit, attempt, deadline, request$threads, runs_for_another_fit
    ))
    if (!is.null(found)) list(kind = "factors", W = found$w, H = found$h)
  },
  attempts = 5
)

#' The factors of a certificate, as a witness
#' @noRd
certificate_witness <- function(certificate) {
  list(kind = "factors", W = fraction_text(certificate$W), H = fraction_text(certificate$H))
}

low_rank_prover <- list(
  applies = function(problem, fit) !problem$exact$rounded && fit$rank <= 2 && !anyNA(problem$x),
  prove = function(problem, fit, attempt, deadline, request) list(kind = "low_rank")
)
