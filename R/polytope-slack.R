#' The slack matrix of a polytope
#'
#' `slack_matrix()` returns the slacks `b - A v` of every vertex `v` in every facet. The nonnegative
#' rank of that matrix is the fewest inequalities in any [extended_formulation()] of the polytope.
#'
#' `complete_polytope()` returns the facets and vertices themselves, in the order of the slack
#' matrix. It keeps that matrix, so pass its result on when the hull is slow to find.
#'
#' The missing description is found by the double description method, in exact arithmetic. For
#' fractions and rounded numbers, the package rcdd does that. Redundant and repeated rows are
#' dropped, and inequalities that hold with equality everywhere become equations. The rows that you
#' gave keep their order, scale and names. Facets that are found have coprime whole coefficients, or
#' a largest one of 1 if those would pass \eqn{2^{53}}{2^53}. For rounded numbers they have normals
#' of length one. For exact irrational numbers, the first of `b` and the coefficients that is not
#' zero is 1 or -1.
#'
#' @section Errors and limits:
#' Errors have the class `exactnmf_error_unbounded`, `exactnmf_error_empty`,
#' `exactnmf_error_point` (a single point), `exactnmf_error_mismatch` (the given vertices and
#' inequalities disagree) or `exactnmf_error_limit`.
#'
#' A hull can be exponentially larger than its input. Unless it is sure to be small, it is computed
#' in a child process (through the package callr) that is stopped at `time_limit`, at
#' `memory_limit` and on an interrupt. A slack matrix has at most 16,777,216 entries and 131,072
#' rows or columns. A hull of exact irrational numbers needs no child process, but is much slower,
#' and no step of it may have more than 8,192 facets or vertices.
#'
#' @param polytope A polytope, from [polytope()], [read_polytope()] or [named_polytope()].
#' @param time_limit Number of seconds. Half a hull is of no use, so reaching it is an error, and
#'   the default is shorter than that of a search.
#' @param memory_limit Number of megabytes for the child process.
#' @return `slack_matrix()` returns a numeric matrix with facets in rows and vertices in columns,
#'   whose zeros are exact. The slacks of an exact polytope that are not whole numbers carry their
#'   exact values, as a matrix from [read_matrix()] does, so that [nonnegative_rank()] works on
#'   those. If two different fractions share a double, it is a `gmp::bigq` matrix.
#'
#'   `complete_polytope()` returns a polytope in which `A`, `b` and `vertices` are set, and `Aeq`
#'   and `beq` too if it is not full-dimensional.
#' @family polytopes
#' @export
#' @examplesIf rlang::is_installed("rcdd")
#' # The last point is not a vertex.
#' kite <- polytope(rbind(c(0, 0), c(2, 0), c(3, 3), c(0, 2), c(1, 1)))
#' slack_matrix(kite)
#'
#' kite <- complete_polytope(kite)
#' kite
#' cbind(kite$A, kite$b)
slack_matrix <- function(polytope, time_limit = 20, memory_limit = 2000) {
  polytope <- with_hull(polytope, hull_budget(time_limit, memory_limit, rlang::current_env()))
  # The matrix itself does not show that it comes from rounded numbers.
  note <- polytope_rounding_note(polytope)
  if (!is.null(note)) {
    cli::cli_inform(c(i = "{note}"), class = "exactnmf_message_rounding")
  }
  polytope$slack
}

#' @rdname slack_matrix
#' @export
complete_polytope <- function(polytope, time_limit = 20, memory_limit = 2000) {
  with_hull(polytope, hull_budget(time_limit, memory_limit, rlang::current_env()))
}

#' Check a polytope and complete it
#' @noRd
with_hull <- function(polytope, budget) {
  check_polytope(polytope, budget$call)
  if (!is.null(polytope$slack)) {
    return(polytope)
  }
  field <- polytope$field
  hull <- within_budget(budget, hull_as_read(polytope, budget))
  extremes <- range(hull$slack[!hull$zero])
  check_representable(c(text_values(hull$points, field), extremes, 1 / extremes), budget$call)
  if (!is.null(polytope$rows$points) && !is.null(polytope$rows$inequalities)) {
    hull <- within_budget(budget, match_given_points(hull, polytope, budget))
  }
  rows <- hull[c("points", "inequalities", "equations")]
  slack <- hull_slacks(hull, field)
  new_polytope(rows, hull$digits, polytope$coordinates, slack, polytope$rounding, field)
}

#' The slack matrix of a hull as a user gets it, with its names and its exact entries
#' @noRd
hull_slacks <- function(hull, field) {
  labels <- list(rownames(hull$inequalities), rownames(hull$points))
  labels <- if (!is.null(unlist(labels))) labels
  if (!is.null(field)) {
    return(new_reals(hull$text, field, labels))
  }
  slack <- array(hull$slack + 0, dim(hull$zero), labels)
  if (is.null(hull$text) || (max(slack) < 2^53 && !any(grepl("/", hull$text, fixed = TRUE)))) {
    return(slack)
  }
  first <- !duplicated(c(hull$text))
  entries <- list(values = slack[first], exact = gmp::as.bigq(hull$text[first]))
  new_fractions(slack, entries, match(hull$text, hull$text[first]))
}

#' The hull of a polytope, with its numbers taken as exact or as rounded
#' @return A hull with its `slack` matrix, the `digits` that it was found with, and, for exact
#'   slacks that are not whole doubles, their `text`.
#' @noRd
hull_as_read <- function(polytope, budget) {
  rows <- polytope$rows
  rounding <- polytope_rounding(polytope)
  if (is.finite(polytope$digits)) {
    kept <- without_rounded_dependence(rows, rounding)
    typed <- hull_of_rows(kept$rows, budget)
    if (kept$dropped > 0L || !stands_as_typed(typed$points, rounding)) {
      hull <- rounded_hull(rows, kept, typed, rounding, budget)
      report_rounded_reading(rows, kept, typed, hull, rounding, budget)
      return(c(hull, digits = polytope$digits))
    }
  } else {
    typed <- hull_of_rows(rows, budget, polytope$field)
  }
  slacks <- exact_slacks(typed$inequalities, typed$points, budget, polytope$field)
  suggest_rounded_reading(rows, typed, rounding, budget)
  c(typed, list(slack = slacks$values, text = slacks$text, digits = Inf))
}

#' Refuse a result that has left the range of double precision
#' @noRd
check_representable <- function(values, call) {
  if (!all(is.finite(values))) {
    abort_exactnmf(
      c(
        "A vertex or a slack of the polytope is beyond the range of double precision.",
        i = "Rescale its coordinates or its inequalities."
      ),
      "limit", call
    )
  }
}
