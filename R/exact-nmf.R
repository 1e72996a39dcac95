#' Find an exact nonnegative factorization
#'
#' Looks for nonnegative `W` and `H`, with `rank` columns and rows, such that `x = W %*% H`. It
#' stops at the first exact factorization. A search that fails is a result too: it holds the best
#' attempt, and says why it ended and what to try next. So does a search that is interrupted.
#' A second Ctrl-C within two seconds is passed on to R, so that it stops a loop of calls.
#'
#' @section What "exact" means:
#' Scale the rows and then the columns of `x` to a largest entry of 1. A factorization is exact if
#' every entry of `x - W %*% H` is then at most `tol` in size. This is checked in double precision
#' on your own matrix. Where a few huge rows or columns leave many entries too small for that test
#' to see, it must also hold in a scaling that shows them. This is far stricter than the paper's
#' "success", a relative error of 1e-6, which passes false answers and does not see small rows. For
#' a proof, use [certify()].
#'
#' @section When the search fails:
#' Failing to find a factorization does not show that there is none. That takes a lower bound, so
#' after a second of failure the search computes the quick bounds of [lower_bound()]: `"rank"`,
#' `"antichain"`, `"fooling"` and `"geometric"`. If one of them is above `rank`, the printout says
#' so and the search ends. [nonnegative_rank()] has stronger bounds. A search that ends sooner
#' computes the bounds afterwards, which can take it a little past `time_limit`. They are
#' left out for a matrix of more than 1,048,576 entries.
#'
#' A bound does not end the search if you set `max_runs`. Nor does it if `tol` is above its default,
#' or if `x` has positive entries that are tiny beside their row and column: the bound is about `x`
#' itself, and factors of a lower rank may still come within `tol` of it.
#'
#' Rounding raises the ordinary rank of a matrix. If the entries look rounded, the printout names
#' the `tol` that allows for their digits, or [approximate_nmf()] if the rounding is too coarse.
#'
#' @section Beginning at given factors:
#' Factors of at most `rank` are polished first, which makes a rough answer from another program
#' exact if it is near an exact one. If that is not enough, runs begin at them: each run drops
#' factors of its own choice where there are too many, and adds new ones where there are too few.
#' So `start` also goes on from a failed search, and steps down from a larger factorization.
#' `"auto"` gives such runs about half of its time, and any other method all of it.
#'
#' @section Free entries:
#' With `missing = "free"`, the errors are those of the known entries, and [fitted()] fills in the
#' others. Some partial matrices can be approached ever more closely by ever larger factors, and
#' never met. To keep those from passing, a free entry counts as missed by 1e-17 of its scaled
#' value. Of the paper's updaters, only HALS and A-HALS can leave entries free.
#'
#' @section Reproducibility:
#' On one kind of processor, a seed gives the same factors with any number of threads, unless the
#' time limit cuts the search short. The answer is that of the lowest-numbered exact run.
#'
#' @param x A nonnegative matrix. It may be numeric, integer or logical; a data frame or a two-way
#'   table; a sparse matrix of Matrix or slam; or rationals of gmp. [exactnmf-package] states the
#'   limits on its size.
#' @param rank Whole number, the number of factors.
#' @param method `"auto"`, a mix of methods that needs no tuning; the name of one of the paper's
#'   heuristics (`"ms1"`, `"ms2"`, `"sa"`, `"rbr"`, `"hybrid"`); one of the [heuristics];
#'   [multiplier_search()]; [projection_search()]; or [change_of_basis()].
#' @param time_limit Number of seconds after which the search ends, or `Inf`.
#' @param max_runs Whole number of runs after which the search ends, or `Inf`.
#' @param tol Number, the tolerance of the test of exactness.
#' @param seed Whole number. `NULL` draws one from R's generator, so that [set.seed()] works. A
#'   given seed leaves that generator untouched.
#' @param threads Whole number of threads. `NULL` reads the option `exactnmf.threads`, or else takes
#'   [parallelly::availableCores()].
#' @param progress Logical. Whether to draw a progress bar.
#' @param start Factors to begin at, of any rank: a fit, a result of [nonnegative_rank()], or
#'   `list(W = , H = )`. `NULL` begins at random. See the section below.
#' @param missing String. `"refuse"` makes an `NA` in `x` an error. With `"free"` it may take any
#'   nonnegative value, and only the other entries have to be met.
#' @param distribute `TRUE` to give the runs to the workers of the current [future::plan()], each
#'   with `threads` threads, or one by default. A seed then gives the same factors with any number
#'   of workers, though with `"auto"` not always those of a call without workers. See
#'   `vignette("cluster", package = "exactnmf")`.
#' @return A list of class `exactnmf_fit`, with the methods of [print.exactnmf_fit()], [plot()] and
#'   `ggplot2::autoplot()`:
#'   * `W`, `H`: the factors, with the row and the column names of `x`.
#'   * `exact`: whether they pass the test.
#'   * `error`: the relative Frobenius error. `entry_error`: what is compared with `tol`.
#'   * `status`: `"exact"`; `"rank"` if the ordinary rank of `x` rules `rank` out; `"rounding"` if
#'     the factors fit as well as the digits of `x` allow, but not to `tol`; `"bound"` if a lower
#'     bound ended the search early; or `"time_limit"`, `"max_runs"` or `"interrupted"`. `reason`
#'     says it in words, with what to try next.
#'   * `lower_bound`: the quick bound that is above `rank`, as from [lower_bound()], or `NULL`.
#'   * `runs`, `seconds`: what the search took. A closed form takes no run, and neither does a
#'     separable matrix with `"auto"`, in which each factor has a row or a column to itself. `start`
#'     may need none.
#'   * `found_by`: a list of the `method` and the `seed` whose first run gives these factors, or
#'     `NULL` if they are not exact, do not come from a single run, or `start` was given.
#'   * `x`, `rank`, `method`, `tol`, `seed`: the request, with `x` in double precision. `rational`
#'     holds its exact entries if they were given as rationals, and `reals` if one is irrational.
#' @seealso [latent_classes()] reads the factors of a table as classes.
#' @examples
#' # The slack matrix of a regular 16-gon has rank 3 and nonnegative rank 8.
#' x <- polygon_matrix(16)
#' fit <- exact_nmf(x, rank = 8, seed = 1)
#' fit
#' summary(fit)
#' max(abs(x - fit$W %*% fit$H))
#'
#' exact_nmf(x, rank = 6, max_runs = 64, seed = 1)
#'
#' # Polish factors that were saved with three digits.
#' exact_nmf(x, rank = 8, start = list(W = signif(fit$W, 3), H = signif(fit$H, 3)), seed = 1)
#'
#' # Fill in a missing entry.
#' fitted(exact_nmf(rbind(c(1, 2), c(3, NA)), rank = 1, seed = 1, missing = "free"))
#' @export
exact_nmf <- function(x, rank, method = "auto", time_limit = 60, max_runs = Inf, tol = 1e-12,
                      seed = NULL, threads = NULL, progress = interactive(), start = NULL,
                      missing = "refuse", distribute = FALSE) {
  started <- core_clock()
  given <- x
  x <- check_matrix(x, missing = missing)
  method <- resolve_method(method)
  progress <- check_flag(progress, "progress")
  if (check_distribute(distribute)) threads <- threads %||% 1
  alone <- starts_at_once(x, threads)
  if (alone) threads <- 1
  request <- check_search(x, rank, method, time_limit, max_runs, tol, seed, threads)
  request$start <- check_start(start, x, method)
  rational <- given_exactly(given)
  result <- if (alone) solve_at_once(x, request)
  if (is.null(result)) {
    if (alone) request$threads <- resolve_threads(NULL)
    request$time_limit <- request$time_limit - (core_clock() - started)
    solve <- if (distribute) solve_on_workers else solve_unless_ruled_out
    result <- solve(x, rational, request, progress)
  }
  interrupted <- result$interrupted
  if (result$entry_error > request$tol) {
    step <- run_step(complete_failed_search(x, rational, request, result, progress))
    result <- step$value %||% result
    interrupted <- interrupted || step$interrupted
  } else if (!is.null(start) && result$runs == 0) {
    result$source <- closed_form_or_start(x, request, result)
  }
  accept_interrupt(interrupted)
  new_fit(result, x, rational, method, request, core_clock() - started)
}

# A matrix of at most this many entries is searched for this many seconds before cores are counted.
most_entries_at_once <- 2^14
seconds_at_once <- 0.01

starts_at_once <- function(x, threads) {
  is.null(threads) && length(x) <= most_entries_at_once && !threads_are_known()
}

#' Search for a moment on one thread, before the cores are counted
#'
#' Counting the cores takes longer than an easy search, and the threads do not change the answer.
#' @return The answer of the core, or `NULL` if it needs more time.
#' @noRd
solve_at_once <- function(x, request, call = rlang::caller_env()) {
  request$time_limit <- min(request$time_limit, seconds_at_once)
  result <- call_core(core_solve, x, request, call = call)
  finished <- result$ending == "finished" && result$rank_at_least <= request$rank
  if (finished || result$interrupted) result
}
