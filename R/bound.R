# Lower bounds. A finder proposes a bound with a witness, and may be wrong. Only `verify_bound()`
# makes it proved.
#
# Each way to find a bound has a file `bound-<name>.R` with a record, which is a list:
#
# * `find(problem, goal)`: a `new_bound()` for a `bound_problem()` that is not zero. It must allow
#   for `problem$free`, or give `NA`. It should end once `is_late(goal$deadline)`.
# * `share(problem, goal)`: its share of the work in nonnegative_rank(), as in schedule.R: 0 for no
#   turn now, and `Inf` for one at once. Without a share, only lower_bound() has it. It gets no more
#   turns once its bound is `complete`.
# * `turn(spent)`: the seconds of its next turn. By default it has a tenth of the time that is left.
# * `sees_digits`: `TRUE` if it can tell a matrix from one with the same zeros and twelve digits in
#   common. Such a bound gets a while to refute a fit that is not proved, or with `always_ends` as
#   long as it needs.
# * `needs`: the suggested packages without which it cannot run.
# * `advice(problem, goal)`: sentences on what would make it stronger.
# * `methods`, if it has several names in lower_bound(). Then `find` gives each bound to
#   `goal$propose(method, bound)`, and `finish(state)` ends what it has left running.
# * `tasks`, if it can share one turn among many workers, as bound-covers-cases.R does. Any other
#   finder goes to a worker whole.
#
# The `goal` is a list: the `deadline` of the turn and the `end` of the call; the best bound `known`
# and the best `proved`; the `target` at which to stop; whether it `seeks_witness` for a bound that
# was found without one; whether the finder runs `alone`, and else the `rank` bound; its `methods`
# that are wanted; its `turns` so far; the `solver`; whether it `can_split` its work; and an
# environment for its `state`.

#' The records of all lower bounds. Of those that are due at once, the first goes first.
#' @noRd
bound_methods <- function() {
  list(
    rank = rank_method,
    antichain = antichain_method,
    fooling = fooling_method,
    geometric = geometric_method,
    nested = nested_method,
    shadow = shadow_method,
    self_scaled = self_scaled_method,
    covers = covers_method
  )
}

#' The name of the record of each method of lower_bound(), by method
#' @noRd
method_records <- function() {
  records <- bound_methods()
  methods <- Map(function(record, name) record$methods %||% name, records, names(records))
  stats::setNames(rep(names(records), lengths(methods)), unlist(methods))
}

#' The result of one way to bound the nonnegative rank
#' @param value Whole number, the bound, or `NA` where the method does not apply.
#' @param reason String: why it holds, or why the method does not apply.
#' @param witness A list with a `kind` of `witness_kinds()`, or `NULL` if there is none.
#' @param complete Logical. Whether the method can give no more, with any amount of time.
#' @param assumption String: what the bound takes for granted, or `NA`.
#' @noRd
new_bound <- function(value, reason, witness = NULL, complete = TRUE, assumption = NA_character_) {
  list(
    value = as.integer(value), reason = as.character(reason), witness = witness,
    complete = complete, assumption = assumption
  )
}

#' The bound that every matrix has: 1 if an entry is positive, and otherwise 0
#' @noRd
positive_entry_bound <- function(problem) {
  if (length(problem$rows) == 0) {
    return(new_bound(0, if (anyNA(problem$x)) "no known entry of x is positive" else "x is zero"))
  }
  column <- problem$columns[which.max(problem$pattern[1, ])]
  witness <- list(kind = "rank", rows = problem$rows[1], columns = column)
  new_bound(1, "x has a positive entry", witness)
}

# A bound that is found as time runs out gets this many more seconds to be verified.
verifying_grace_seconds <- 0.4

#' Have the verifier decide on a bound, unless it has done so
#' @return The bound with its `proof`, from `verify_witness()`. If the witness cannot be checked,
#'   the bound has an `assumption` instead, and the kind of `obstacle`. If it is wrong, the value is
#'   `NA`.
#' @noRd
verify_bound <- function(bound, problem, deadline) {
  if (is.na(bound$value) || !is.null(bound$proof) || !is.null(bound$obstacle)) {
    return(bound)
  }
  refusal <- refusal_of({
    insist(bound$value == 0 || !is.null(bound$witness), "its witness is too large to keep", "limit")
    bound$proof <- verify_witness(problem$exact, bound$witness, bound$value, "lower", deadline)
  })
  bound$obstacle <- refusal$kind
  bound$assumption <- switch(refusal$kind %||% "none",
    none = NA_character_,
    proof = return(new_bound(
      NA, sprintf("a witness for %d was refused, as %s", bound$value, conditionMessage(refusal))
    )),
    rounded = "its allowance for rounded entries, which is computed in floating point, is right",
    paste("its computation is right. That is not checked, as", conditionMessage(refusal))
  )
  bound
}

#' Run a finder, which may be cut short within the exact arithmetic
#' @noRd
find_bound <- function(record, problem, goal) {
  tryCatch(record$find(problem, goal), exactnmf_proof_fault = function(fault) {
    new_bound(NA, conditionMessage(fault), complete = fault$kind != "time_limit")
  })
}

#' A bound as users see it
#' @noRd
as_user_bound <- function(method, bound, seconds) {
  structure(
    list(
      method = method, value = bound$value, reason = bound$reason,
      witness = released_witness(bound$witness), complete = bound$complete,
      assumption = bound$assumption, seconds = seconds, proved = !is.null(bound$proof)
    ),
    class = "exactnmf_bound"
  )
}
