# What is proved about the extension complexity of a formulation's polytope, and its proof file.

#' A result of `nonnegative_rank()` if its proof is about just the slacks of a polytope, else `NULL`
#' @noRd
rank_of_slacks <- function(result, polytope) {
  if (inherits(result, "exactnmf_rank") && !is.null(result[["proof"]])) {
    proved <- result$proof$matrix
    slacks <- as_exact_matrix(polytope$slack, factorization_tol(result$factorization))
    if (identical(proved, slacks[names(proved)])) result
  }
}

#' Sentences on what is proved about the extension complexity, and what is not
#' @noRd
complexity_sentences <- function(formulation) {
  found <- formulation[["complexity"]]
  if (is.finite(formulation$polytope$digits)) {
    return(c(
      "The polytope is rounded, so nothing is proved about its extension complexity.",
      if (!is.null(found)) {
        sprintf(
          "Its slack matrix, as computed, has a nonnegative rank of at least %d.",
          found$proved_bounds[["lower"]]
        )
      }
    ))
  }
  if (is.null(found)) {
    return(if (formulation$certified) {
      sprintf("Proved: the extension complexity is at most %d.", formulation$size)
    } else {
      "Nothing is proved yet about the extension complexity. write_proof() looks for a proof."
    })
  }
  lower <- found$proved_bounds[["lower"]]
  upper <- min(found$proved_bounds[["upper"]], formulation$size[formulation$certified])
  range <- if (lower < upper) sprintf("between %d and %d", lower, upper) else whole_text(upper)
  c(
    sprintf("Proved: the extension complexity is %s.", range),
    if (!found$lower_proved) sprintf("Not proved: that it is at least %d.", found$lower),
    if (found$upper < upper) sprintf("Not proved: that it is at most %d.", found$upper)
  )
}

# nolint start: object_name_linter, object_length_linter.
#' @export
proof_content.exactnmf_formulation <- function(result, time_limit, call) {
  # nolint end
  deadline <- core_clock() + time_limit
  polytope <- result$polytope
  check_polytope(polytope, call)
  factors <- slack_factors(result$certificate %||% result$factorization, polytope, call)
  bounds <- result[["complexity"]] %||% rank_without_search(
    polytope$slack, if (is.null(factors$exact)) slack_fit(factors, result$factorization),
    time_limit * (1 - subject_check_share),
    tol = factorization_tol(result$factorization), call = call
  )
  content <- proof_content(bounds, time_limit, call)
  if (is.finite(polytope$digits)) {
    inform_of_rounded_subject()
    return(content)
  }
  # The slacks of an irrational polytope may all be rational.
  content$x <- new_exact_matrix(exact_text(content$x), polytope$field)
  content$subject <- as_polytope_subject(polytope)
  fault <- refusal_of({
    polytope_subject$verify(content$x, content$subject, polytope$field, deadline)
    content <- with_exact_factors(content, factors$exact, deadline)
  })
  if (!is.null(fault)) {
    cause <- c("Cannot write a proof about the polytope.", x = "{fault_sentence(fault)}")
    abort_exactnmf(c(cause, i = proof_fault_remedies[[fault$kind]]), fault$kind, call)
  }
  content
}

# This share of the time limit of `write_proof()` is kept for checking the hull.
subject_check_share <- 1 / 4
proof_fault_remedies <- list(
  proof = "Make the formulation again with {.fn extended_formulation}.",
  time_limit = "Give a longer {.arg time_limit}.",
  limit = "For a proof about its slacks alone, save {.code nonnegative_rank(slack_matrix(...))}."
)

#' The subject of a proof file, for a complete and exact polytope
#' @noRd
as_polytope_subject <- function(polytope) {
  rows <- lapply(polytope$rows, unname)
  list(
    kind = "polytope", points = rows$points[, -1, drop = FALSE], inequalities = rows$inequalities,
    equations = lapply(seq_len(nrow(rows$equations)), function(i) rows$equations[i, ])
  )
}

#' Let the exact factors of a lift be the upper half of a proof, if they are better
#' @param factors A list of the matrices of text `W` and `H`, or `NULL`.
#' @noRd
with_exact_factors <- function(content, factors, deadline) {
  size <- ncol(factors$W)
  if (isTRUE(size < content$upper$value)) {
    witness <- c(kind = "factors", factors)
    content$upper <- verify_witness(content$x, witness, size, "upper", deadline)
    content$unchecked_upper <- if (isTRUE(content$unchecked_upper$value < size)) {
      content$unchecked_upper
    }
  }
  content
}

inform_of_rounded_subject <- function() {
  cli::cli_inform(
    c(
      "!" = "The polytope is rounded, so the file proves nothing about its extension complexity.
             It is about the slack matrix as computed, and does not hold the polytope.",
      i = "For a proof about the polytope, give exact numbers such as {.val sqrt(3) / 2}, or
           {.code exact = TRUE} in {.fn named_polytope}. With {.code digits = Inf} in
           {.fn polytope}, the digits stand as typed."
    ),
    class = "exactnmf_message_proof"
  )
}
