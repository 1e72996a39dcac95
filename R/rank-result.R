# The result of nonnegative_rank(), with advice on what the user may have overlooked.

# The size alone proves its bound, so its certificate is made unasked only up to this many products.
max_identity_products <- 2^19

#' Gather what both sides have reached
#' @param board An environment from `new_board()`.
#' @param status Why the work ended, if the two sides have not met.
#' @noRd
new_rank <- function(board, status) {
  lower <- best_lower(board)
  upper <- board$descent$upper
  closed <- lower == upper
  proof <- list(
    matrix = matrix_arguments(board$problem$exact),
    lower = board$bounds[[best_proved_method(board)]]$proof, upper = board$upper_proof
  )
  is_best <- c(proof$lower$value == lower, proof$upper$value == upper)
  bounds <- rbind(bounds_table(board$bounds, "lower"), bounds_table(upper_bounds(board), "upper"))
  bounds$complete[bounds$method == "search"] <- closed
  structure(
    list(
      lower = lower, upper = upper, factorization = board$descent$fit, bounds = bounds,
      witnesses = Filter(length, lapply(board$bounds, function(bound) {
        released_witness(bound$witness)
      })),
      status = if (closed) "closed" else status, notes = rank_notes(board, closed),
      seconds = core_clock() - board$started, seed = board$request$seed,
      proved = closed && all(is_best), certificate = if (is_best[2]) rank_certificate(board),
      lower_proved = is_best[1], upper_proved = is_best[2],
      proved_bounds = c(lower = proof$lower$value, upper = proof$upper$value), proof = proof,
      exact_factors = if (is_best[2]) exact_factors(proof$upper$witness, board$problem),
      history = as.data.frame(rbind(board$history, c(total_seconds(board), lower, upper)))
    ),
    class = "exactnmf_rank"
  )
}

#' The factors of a witness as users get them, or `NULL` if it lists none
#' @noRd
exact_factors <- function(witness, problem) {
  if (witness$kind == "factors") lapply(witness[c("W", "H")], users_matrix, problem$exact$field)
}

#' The rational factors of a proved upper bound, as from `certify()`, or `NULL` if it has none
#' @noRd
rank_certificate <- function(board) {
  problem <- board$problem
  fit <- board$descent$fit
  witness <- board$upper_proof$witness
  if (!rational_prover$applies(problem, fit)) {
    return(NULL)
  }
  if (witness$kind == "size" && prod(dim(fit$x), fit$rank) <= max_identity_products) {
    deadline <- max(board$deadline, core_clock() + verifying_grace_seconds)
    witness <- rational_prover$prove(problem, fit, 1, deadline, board$request)
  }
  if (identical(witness$kind, "factors")) {
    x <- as_bigq_matrix(problem$exact)
    reason <- c(certified_reason(x), if (is.null(problem$given)) reading_note(problem$x))
    attempts <- prover_attempts(board, "rational")
    outcome <- new_outcome(
      "certified", paste(reason, collapse = " "), as.integer(attempts$made),
      list(w = text_to_bigq(witness$W), h = text_to_bigq(witness$H))
    )
    new_certificate(x, ncol(witness$W), outcome, attempts$seconds, board$request$seed)
  }
}

#' A list of bounds, named by method, as a data frame
#' @noRd
bounds_table <- function(bounds, side) {
  column <- function(field, type) unname(vapply(bounds, function(bound) bound[[field]], type))
  list2DF(list(
    side = rep(side, length(bounds)), method = names(bounds), value = column("value", 0L),
    reason = column("reason", ""), complete = column("complete", NA),
    assumption = column("assumption", ""), proved = unname(vapply(bounds, is_proved, NA))
  ))
}

#' The upper bounds, by method
#' @noRd
upper_bounds <- function(board) {
  size <- dim(board$problem$pattern)
  side <- if (size[1] <= size[2]) "rows" else "columns"
  proved_bound <- function(value, reason) c(new_bound(value, reason), list(proof = TRUE))
  bounds <- list(size = proved_bound(min(size), paste("the number of nonzero", side)))
  proof <- board$upper_proof
  if (proof$value < min(size)) {
    reason <- witness_kinds()[[proof$witness$kind]]$describe(proof$value)
    if (proof$witness$kind == "factors" && upper_is_proved(board)) {
      reason <- paste(reason, "(see `$exact_factors`)")
    }
    bounds[[if (upper_is_proved(board)) "search" else "search (checked)"]] <-
      proved_bound(proof$value, reason)
  }
  if (!upper_is_proved(board)) {
    fit <- board$descent$fit
    rank <- board$bounds$rank$value
    assumption <- fit_assumption(fit, board$problem, rank, fit_doubt(board) != "entries")
    reason <- sprintf("a factorization within tol = %g; %s", fit$tol, why_fit_is_unproved(board))
    bounds$search <- new_bound(fit$rank, reason, assumption = assumption)
  }
  bounds
}

why_fit_is_unproved <- function(board) {
  provers <- applicable_provers(board)
  attempts <- vapply(provers, function(name) prover_attempts(board, name)$finished, 0)
  if (board$problem$exact$rounded) {
    "it cannot be proved, because the entries of x are taken to be rounded"
  } else if (length(provers) == 0) {
    "it is too large to be proved"
  } else if (any(attempts == 0)) {
    "the work ended before it was proved, which a call with this result as `start` can still do"
  } else {
    "it could not be proved, so it may belong to a nearby matrix; certify() can try for longer"
  }
}

#' Advice on the input and on what would help, as a character vector
#' @param closed Whether the two sides meet.
#' @noRd
rank_notes <- function(board, closed) {
  problem <- board$problem
  tol <- board$request$tol
  refusal <- board$descent$refusal
  tiny <- if (closed) 0 else sum(problem$pattern & problem$values < tol)
  as.character(c(
    board$notes,
    if (!is.null(board$pool)) lost_workers_note(board$pool),
    if (length(board$withdrawn) > 0) {
      sprintf(paste(
        "Factors of rank %d fit x within tol = %g, but the lower bound rules that rank out. They",
        "belong to a nearby matrix, and were withdrawn."
      ), min(board$withdrawn), tol)
    },
    if (tiny > 0) {
      pluralize(
        "x has {tiny} positive entr{?y/ies} below `tol` of the rest. Only an exact 0 counts as a ",
        "zero, and most bounds rest on zeros: if that is rounding, set {?it/them} to 0."
      )
    },
    if (!is.null(refusal)) {
      why <- cli::ansi_strip(c(refusal$message, refusal$body))
      paste(c("The search could not run.", why), collapse = " ")
    },
    if (is.null(problem$given)) reading_notes(problem, tol),
    if (!closed) bound_advice(board)
  ))
}

#' What a user who gave doubles should know about how they were read
#' @noRd
reading_notes <- function(problem, tol) {
  is_exact <- !problem$exact$rounded && length(problem$x) <= max_exact_entries
  c(
    if (is_exact) reading_note(problem$x), rounding_advice(problem$x, tol),
    if (problem$exact$rounded) exact_form_advice(problem$x)
  )
}
