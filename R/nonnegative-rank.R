#' The nonnegative rank, from both sides
#'
#' Proves lower bounds and searches for exact factorizations, in turn, until the two sides meet or
#' time runs out. A search that fails never raises the lower bound. Ctrl-C keeps the bounds reached
#' so far, and a second one within two seconds is passed on to R.
#'
#' @section What is proved:
#' A half is proved once a verifier has accepted a witness for it, which the result holds and
#' [write_proof()] saves. The printout says that the rank "is 5", or "is between 5 and 7", only if
#' both halves are proved. Otherwise it says "seems to be", names the half that is in doubt, and
#' gives the best bounds that are proved.
#'
#' The lower half is a bound of [lower_bound()]. If its witness cannot be checked, it has an
#' `assumption`.
#'
#' The upper half is a factorization, as from [exact_nmf()]. By itself that is numerical: it shows
#' only that a matrix within `tol` of `x` has that nonnegative rank. For an exact matrix the package
#' then looks for exact factors, and failing that for a proof that there are some. For rounded
#' entries, such as those of `polygon_matrix(8)`, only the number of nonzero rows or columns is
#' proved. [number_reading] says which entries count as exact. With a `tol` above the default,
#' decimals count as rounded too.
#'
#' When the two sides meet at a fit that is not proved, the lower bounds go on and try to beat it.
#' If one does, the fit is withdrawn, and the search goes on from the one before it. They may use
#' all the time that is left if the fit misses a zero or a tiny entry of `x`. If it is right to
#' twelve digits, they get as long again as the work took until then, and at least 2 seconds.
#'
#' @section How the time is shared:
#' The quick bounds come first. Then the search and the slower bounds take ever longer turns. While
#' the two sides are far apart, the search has most of the time; within 2 of each other, the lower
#' bounds have two thirds or more. When one side has no more to try, the other gets the rest. In the
#' last 15% of `time_limit`, or up to 40% if proofs are slow, proving the fit comes first. One pass
#' over the matrix is made however short the time, and takes seconds at the largest size.
#'
#' @inheritParams exact_nmf
#' @inheritParams lower_bound
#' @param max_runs Whole number or `Inf`, the most runs of the search at any one rank.
#' @param tol Number, the tolerance of the test of exactness, and the relative error that the lower
#'   bounds allow for in entries that are not exact.
#' @param missing String. `"refuse"` makes an `NA` in `x` an error. With `"free"` it may take any
#'   nonnegative value, and the result is the least nonnegative rank of all ways to fill the gaps.
#' @param start `NULL`, or earlier work on the same matrix to go on from: a result of this function,
#'   of [read_proof()], of [exact_nmf()] or of [certify()], or a list of those. The call never ends
#'   worse than the best half of any. Their witnesses are verified again, and a bound that has none
#'   stays unproved until one is found. That check is made however short the time.
#' @param checkpoint `NULL`, or the path of a file that is saved whenever a bound improves. If it
#'   exists, the call goes on from it, and `time_limit` counts afresh. A file that is damaged, or is
#'   about another matrix, is an error and is left as it is.
#' @param distribute `TRUE` to give the work to the workers of the current [future::plan()], each
#'   with `threads` threads, or one by default. See `vignette("cluster", package = "exactnmf")`.
#' @return A list of class `exactnmf_rank`:
#' * `lower`, `upper`: whole numbers, the best bounds that were found.
#' * `lower_proved`, `upper_proved`: whether each is proved.
#' * `proved`: `TRUE` if they are equal and both are proved.
#' * `proved_bounds`: the best `lower` and `upper` bound that are proved.
#' * `proof`: what a proof file holds. Its `lower` and `upper` each have a `value`, the `witness`
#'   with its `kind` (see [proof_format]), and what the verifier `trusts` without checking it.
#' * `factorization`: an exact fit of rank `upper`, as from [exact_nmf()].
#' * `exact_factors`: a list of exact `W` and `H` of rank `upper`, or `NULL` if the proof has none.
#'   They are `gmp::bigq` matrices, or exact real numbers that print as such and work as doubles.
#' * `certificate`: rational factors of rank `upper`, as from [certify()], or `NULL` if there are
#'   none. They need not resemble `factorization`.
#' * `bounds`: a data frame with a row for each bound that was tried. Its columns are `side`
#'   (`"lower"` or `"upper"`); the `method`, `value`, `reason`, `complete` and `assumption` of
#'   [lower_bound()]; and whether that bound is `proved`. The upper methods are `"size"` and
#'   `"search"`. If a method's best bound is not proved, a row such as `"search (checked)"` has the
#'   best that is.
#' * `witnesses`: a list, by method, of the witnesses of the lower bounds.
#' * `status`: `"closed"` if the bounds meet; or `"time_limit"`, `"interrupted"`, or `"exhausted"`
#'   if neither side had more to try.
#' * `notes`: a character vector of advice on the input and on what to try next.
#' * `history`: a data frame of the `seconds` at which `lower` or `upper` moved. It includes the
#'   earlier calls with the same `checkpoint`.
#' * `seconds`, `seed`: the time taken and the seed used.
#' @seealso [print.exactnmf_rank()] for summaries, LaTeX and plots.
#'   `vignette("proofs", package = "exactnmf")` proves a nonnegative rank from end to end.
#' @examples
#' result <- nonnegative_rank(distance_matrix(6), seed = 1, threads = 1)
#' result
#' result$proved
#' result$bounds[c("side", "method", "value")]
#'
#' # The slacks of the regular octagon are irrational, so the upper half stays numerical.
#' nonnegative_rank(polygon_matrix(8), seed = 1, threads = 1)
#' @export
nonnegative_rank <- function(x, time_limit = 60, max_runs = Inf, tol = 1e-12, seed = NULL,
                             threads = NULL, progress = interactive(), solver = "auto",
                             missing = "refuse", start = NULL, checkpoint = NULL,
                             distribute = FALSE) {
  started <- core_clock()
  problem <- bound_problem(x, tol, missing)
  method <- resolve_method("auto")
  # A worker does not know how many others share its machine, so by default it takes one thread.
  if (check_distribute(distribute) && is.null(threads)) threads <- 1
  request <- check_search(problem$x, 1, method, time_limit, max_runs, tol, seed, threads)
  progress <- check_flag(progress, "progress")
  solver <- resolve_solver(solver)
  board <- new_board(problem, request, solver, started, stage_reporter(progress, environment()))
  take_starts(board, start)
  save <- open_rank_checkpoint(board, checkpoint)
  if (distribute) open_rank_pool(board, checkpoint)
  status <- work_on_board(board)
  save(board)
  accept_interrupt(status == "interrupted")
  new_rank(board, status)
}
