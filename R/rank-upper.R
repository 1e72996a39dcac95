# The jobs of the upper half: proving the fit, and withdrawing it if it is wrong.
#
# A fit that is exact in double precision shows only that some matrix near x has that nonnegative
# rank. It becomes a bound on x once a prover has given a witness that the verifier accepts. Until
# then the lower bounds may try to beat it, and if one does, the fit is withdrawn in favour of an
# earlier one.

# The share of the work for proving a fit that the search may yet improve on.
early_proving_share <- 0.15
# After this share of the time limit, a first fit is proved however new it is.
fallback_share <- 1 / 3
# The share of the time left that an attempt may take: on such a fit, and on the last fit if another
# prover has yet to try.
early_attempt_share <- 1 / 3
last_attempt_share <- 1 / 2

#' The job of one prover
#' @noRd
prover_job <- function(name, record) {
  list(
    share = function(board) prover_share(board, name, record),
    turn = function(board, spent) first_turn,
    step = function(board, until) attempt_proof(board, name, record)
  )
}

#' The names of the provers that can be tried on the present fit
#' @noRd
applicable_provers <- function(board) {
  applies <- function(record) record$applies(board$problem, board$descent$fit)
  names(Filter(applies, upper_provers()))
}

#' What one prover has done on the present fit: the attempts `made`, and `finished`; their `seconds`
#' @noRd
prover_attempts <- function(board, name) {
  attempts <- board$attempts[[name]]
  fresh <- list(rank = board$descent$upper, made = 0, finished = 0, seconds = 0)
  if (isTRUE(attempts$rank == fresh$rank)) attempts else fresh
}

upper_is_proved <- function(board) {
  board$upper_proof$value <= board$descent$upper
}

#' Whether the search will not get beyond the present fit before it has to be proved
#' @noRd
is_last_fit <- function(board) {
  search_job$share(board) == 0 || core_clock() >= reserve_start(board)
}

prover_share <- function(board, name, record) {
  attempts <- prover_attempts(board, name)
  if (attempts$finished >= (record$attempts %||% 1) || !could_better_proof(board, name) ||
    !record$applies(board$problem, board$descent$fit)) {
    return(0)
  }
  if (waits_for_quicker_prover(board, name)) {
    0
  } else if (is_last_fit(board)) {
    if (attempts$made == 0) Inf else 1
  } else {
    if (is_worth_early_proof(board)) early_proving_share else 0
  }
}

#' While the search goes on, time for proofs is short. So the last prover, which is the quickest and
#' the surest, tries a fit before the others do.
#' @noRd
waits_for_quicker_prover <- function(board, name) {
  last <- utils::tail(applicable_provers(board), 1)
  name != last && prover_attempts(board, last)$made == 0 && !upper_is_proved(board) &&
    can_search(board)
}

#' A fit that has stood for as long as it took to find may well be the last. And one fit is proved
#' in good time in any case, to fall back on.
#' @noRd
is_worth_early_proof <- function(board) {
  found <- board$descent$found_at - board$started
  elapsed <- core_clock() - board$started
  elapsed > 2 * found ||
    (length(board$attempts) == 0 && elapsed > fallback_share * board$request$time_limit)
}

#' Whether the fit has no proof yet, or one that this prover is given some time to improve on
#' @noRd
could_better_proof <- function(board, name) {
  if (!upper_is_proved(board)) {
    return(TRUE)
  }
  places <- match(c(name, board$proved_by), names(upper_provers()))
  isTRUE(places[1] < places[2]) && is_last_fit(board) && core_clock() < patience_deadline(board)
}

#' Let a prover make one attempt on the present fit
#' @noRd
attempt_proof <- function(board, name, record) {
  report_job(board, "proving the factorization")
  started <- core_clock()
  attempts <- prover_attempts(board, name)
  seconds <- max(record$first_seconds %||% Inf, 2 * attempts$seconds)
  until <- min(attempt_deadline(board, name), started + seconds)
  fit <- board$descent$fit
  witness <- unless_refused(
    record$prove(board$problem, fit, attempts$finished + 1, until, board$request)
  )
  finished <- !is_late(until)
  if (!is.null(witness) && propose_upper(board, witness, fit$rank, name)) {
    finished <- TRUE
    board$proof_seconds <- core_clock() - started
  }
  board$attempts[[name]] <- list(
    rank = attempts$rank, made = attempts$made + 1, finished = attempts$finished + finished,
    seconds = attempts$seconds + core_clock() - started
  )
}

attempt_deadline <- function(board, name) {
  if (upper_is_proved(board)) {
    return(min(patience_deadline(board), board$deadline))
  }
  is_untried <- function(other) prover_attempts(board, other)$made == 0
  others <- Filter(is_untried, setdiff(applicable_provers(board), name))
  share <- if (length(others) > 0) last_attempt_share else 1
  share_of_time(board$deadline, if (is_last_fit(board)) share else early_attempt_share)
}

#' Verify a witness of an upper bound, and keep it unless a lower value is proved
#' @param prover The name of its prover, if it has one.
#' @return Whether it was accepted.
#' @noRd
propose_upper <- function(board, witness, value, prover = NULL) {
  deadline <- board$deadline + verifying_grace_seconds
  proof <- unless_refused(verify_witness(board$problem$exact, witness, value, "upper", deadline))
  if (!is.null(proof) && value <= board$upper_proof$value) {
    list2env(list(upper_proof = proof, proved_by = prover), board)
    note_progress(board)
  }
  !is.null(proof)
}

#' Make exact factors that were found in another way the upper bound
#' @param witness Of the kind "factors".
#' @noRd
adopt_exact_factors <- function(board, witness) {
  rank <- ncol(witness$W)
  if (rank <= board$descent$upper && propose_upper(board, witness, rank)) {
    adopt_fit(board$descent, rounded_fit(board$problem, board$request, witness))
  }
}

#' Go back to an earlier fit if a lower bound has beaten the present one
#'
#' A lower bound that is not proved gives way instead, if it contradicts a proof or was only taken
#' over from an earlier result.
#' @noRd
withdraw_refuted_fit <- function(board) {
  descent <- board$descent
  gives_way <- function(bound) {
    limit <- min(if (isTRUE(bound$is_carried)) descent$upper, board$upper_proof$value)
    !is_proved(bound) && isTRUE(bound$value > limit)
  }
  board$bounds <- Filter(Negate(gives_way), board$bounds)
  lower <- best_lower(board)
  if (lower > board$upper_proof$value) {
    abort_exactnmf(
      c(
        "A lower bound of {lower} contradicts a proved upper bound of {board$upper_proof$value}.",
        i = "This is a fault of the package. Please report it, with the matrix."
      ),
      "internal", NULL
    )
  }
  while (lower > descent$upper) {
    board$withdrawn <- union(board$withdrawn, descent$upper)
    adopt_fit(descent, descent$earlier[[length(descent$earlier)]])
  }
  note_progress(board)
}

#' What a lower bound could find wrong with the present fit
#' @return `"none"` if no lower bound can beat it; `"digits"` if it has the zeros of an exact
#'   matrix and about twelve digits of its other entries; or `"entries"` if it has less.
#' @noRd
fit_doubt <- function(board) {
  if (upper_is_proved(board)) {
    return("none")
  }
  descent <- board$descent
  descent$is_faithful <- descent$is_faithful %||% is_faithful(descent$fit, board$problem)
  if (!descent$is_faithful) "entries" else if (board$problem$exact$rounded) "none" else "digits"
}
