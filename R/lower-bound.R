#' One lower bound on the nonnegative rank
#'
#' Computes one of the bounds that [nonnegative_rank()] combines, with its reason and its witness.
#'
#' @section The bounds:
#' | `method` | What it counts | Where it helps |
#' |---|---|---|
#' | `"rank"` | The ordinary rank | Always; up to 2 it is the answer |
#' | `"antichain"` | Rows or columns whose zeros are not nested | Many zeros |
#' | `"fooling"` | Positive entries that each need their own factor | Many zeros |
#' | `"geometric"` | Vertices of a polytope between columns and rows | Low ordinary rank |
#' | `"nested"` | The same, exactly, for polygons | Ordinary rank 3 |
#' | `"shadow"` | Ways to lift a polygon with 7 or 8 facets | Ordinary rank 3 |
#' | `"self_scaled"` | Terms of rank one that fit under `x` | Few zeros, or none |
#' | `"rectangle"` | Submatrices without a zero that cover the rest | Zeros |
#' | `"refined"` | The same, with 2 x 2 determinants | Zeros |
#' | `"rank_cover"` | The same, with ranks and linear equations | Zeros, up to 64 x 64 |
#'
#' [geometric_bounds] explains the four from `"geometric"` to `"self_scaled"`, with their proofs and
#' witnesses, and [cover_bounds] the other six. `"self_scaled"` needs the package scs.
#'
#' @section What a bound claims:
#' Only an entry that is exactly 0 counts as a zero: `1e-300` is positive.
#'
#' A bound is proved once a verifier has accepted its witness, by the rules of [proof_format].
#'
#' If the entries are exact, the bound is about that matrix. [number_reading] says which are: whole
#' numbers, rationals, decimals or fractions such as `0.1` and `1 / 3`, and real numbers that are
#' given as text. Doubles that are not whole count as rounded if you raise `tol` above its default.
#' So do decimals in a matrix of more than 2^18 entries, and fractions such as `1 / 3` in one of
#' more than 2^15.
#'
#' A bound on rounded entries holds for `x` itself, and for every matrix with the same zeros whose
#' entries are within a relative `tol` of it. Singular values and determinants that such a change
#' could bring to zero are not used. Rows and columns may have any scale. The bounds that count
#' vertices, and the equations of `"rank_cover"`, allow for the rounding in floating point. No
#' verifier repeats that, so on rounded entries they are not proved.
#'
#' @param x A nonnegative matrix, of any type that [exact_nmf()] takes.
#' @param method String, one of the methods in the table below.
#' @param solver String, what rules out covers: `"auto"`, `"core"` (the built-in search),
#'   `"cadical"`, `"kissat"` or `"none"`. `"boolnet"` means `"core"`. See [cover_bounds].
#' @param time_limit Number of seconds, or `Inf`.
#' @param tol Number, the relative error to allow for in entries that are not exact.
#' @param missing String. `"refuse"` makes an `NA` in `x` an error. With `"free"` it may take any
#'   nonnegative value, and the bound holds for every way to fill the gaps. A method that needs
#'   every entry then works on a submatrix with no gap, and gives `NA` if that shows nothing.
#' @return A list of class `exactnmf_bound`:
#' * `method`, and `value`: the bound, or `NA` if the method does not apply;
#' * `reason`: a sentence;
#' * `witness`: what a reader needs to check the bound, or `NULL`;
#' * `complete`: `FALSE` if a limit stopped the method. The bound holds all the same;
#' * `assumption`: what the bound takes for granted, or `NA` if nothing;
#' * `seconds`;
#' * `proved`: whether the verifier has accepted the witness. If not, there is an `assumption`.
#'
#' `as.data.frame()` gives all but the witness as one row.
#' @examples
#' lower_bound(distance_matrix(16), "geometric")
#'
#' square <- lower_bound(polygon_matrix(4), "fooling")
#' square$value
#' square$witness
#'
#' # This matrix has ordinary rank 7, and seven rectangles cover it.
#' lower_bound(correlation_matrix(3), "rank_cover")
#' @export
lower_bound <- function(x, method, time_limit = 60, tol = 1e-12, solver = "auto",
                        missing = "refuse") {
  started <- core_clock()
  method <- check_choice(if (!base::missing(method)) method, "method", names(method_records()))
  solver <- resolve_solver(solver)
  if (method %in% cover_methods && is.null(solver)) {
    abort_exactnmf(
      c("This bound needs a search for covers.", i = "Leave out {.code solver = \"none\"}."),
      "solver"
    )
  }
  deadline <- started + check_number(time_limit, "time_limit")
  problem <- bound_problem(x, tol, missing)
  as_user_bound(method, single_bound(method, problem, deadline, solver), core_clock() - started)
}

#' Find and verify one bound, with all the time to itself
#' @param solver The solver for the covering bounds, from `resolve_solver()`.
#' @noRd
single_bound <- function(method, problem, deadline, solver = NULL) {
  best <- replace(positive_entry_bound(problem), "complete", length(problem$rows) == 0)
  best <- verify_bound(best, problem, Inf)
  if (best$complete) {
    return(best)
  }
  record <- bound_methods()[[method_records()[[method]]]]
  propose <- function(method, bound) {
    best <<- verify_bound(bound, problem, deadline + verifying_grace_seconds)
  }
  goal <- list(
    deadline = deadline, end = deadline, known = 0, proved = 0, target = Inf, seeks_witness = FALSE,
    alone = TRUE, methods = method, turns = 0, solver = solver, propose = propose,
    state = new.env(parent = emptyenv())
  )
  on.exit(if (!is.null(record$finish)) record$finish(goal$state))
  step <- run_step({
    bound <- find_bound(record, problem, goal)
    if (!is.null(bound)) propose(method, bound)
  })
  accept_interrupt(step$interrupted)
  best
}

#' @export
format.exactnmf_bound <- function(x, ...) {
  text <- c(
    if (is.na(x$value)) {
      sprintf("The %s bound does not apply: %s.", x$method, x$reason)
    } else {
      verb <- if (is.na(x$assumption)) "is" else "seems to be"
      sprintf(
        "The nonnegative rank %s at least %d (%s bound): %s.", verb, x$value, x$method, x$reason
      )
    },
    if (!is.na(x$assumption)) sprintf("This assumes that %s.", x$assumption),
    if (!x$complete) "The method stopped early, and may be able to give more."
  )
  wrap_details(text, 0)
}

#' @export
print.exactnmf_bound <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

#' @export
as.data.frame.exactnmf_bound <- function(x,
                                         row.names = NULL, # nolint: object_name_linter.
                                         optional = FALSE, ...) {
  data.frame(unclass(x)[names(x) != "witness"], row.names = row.names)
}
