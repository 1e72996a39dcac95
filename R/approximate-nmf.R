#' Find the best nonnegative approximation that the time allows
#'
#' For data with no exact factorization at `rank`. Looks for nonnegative `W` and `H` with the least
#' Frobenius norm of `x - W %*% H`, by the heuristics of [exact_nmf()]. The answer is the best that
#' was found, and a better one may exist. An interrupt keeps it, with a warning.
#'
#' `"auto"` makes one quick run, a round of restarts, and then rounds of ever longer [hybrid()]
#' runs. With any method, the last 15% of the time is kept for A-HALS to take the best run down to
#' its local minimum. The search ends early once the error is at most 1e-12. It also ends early at
#' rank 1 if no entry is free, since there is then no other minimum.
#'
#' With `missing = "free"`, the error is that of the known entries. [fitted()] fills in the others,
#' and [residuals()] is `NA` there.
#'
#' Runs share vector registers, as in [exact_nmf()]. Where rows times columns times `rank` is
#' above 50 million, or the factors have over 200,000 entries, each run has a thread to itself and
#' takes Eigen's matrix products.
#'
#' @section Reproducibility:
#' How far a search gets in `time_limit` depends on the machine and its load. With `max_runs` and
#' `time_limit = Inf`, a seed gives the same factors with any number of threads, on one kind of
#' processor.
#'
#' @inheritParams exact_nmf
#' @return A list of class `exactnmf_approximation`, with the methods of [print.exactnmf_fit()],
#'   [plot()] and `ggplot2::autoplot()`:
#'   * `W`, `H`: the factors, with the row and the column names of `x`. Each row of `H` has a
#'     largest entry of 1, unless it is zero, and the factor with the largest sum comes first.
#'   * `error`: the relative Frobenius error.
#'   * `runs`, `seconds`: what the search took.
#'   * `x`, `seed`: the matrix in double precision, and the seed.
#' @seealso [latent_classes()] reads the factors of a table as classes.
#' @examples
#' fit <- approximate_nmf(volcano, rank = 4, time_limit = 0.5, seed = 1)
#' fit
#' range(residuals(fit))
#'
#' # No matrix of rank 4, nonnegative or not, has a lower error than this.
#' sqrt(sum(svd(volcano)$d[-(1:4)]^2) / sum(volcano^2))
#' @export
approximate_nmf <- function(x, rank, time_limit = 10, method = "auto", max_runs = Inf, seed = NULL,
                            threads = NULL, progress = interactive(), missing = "refuse") {
  start <- core_clock()
  x <- check_matrix(x, missing = missing)
  method <- resolve_method(method)
  progress <- check_flag(progress, "progress")
  request <- check_search(x, rank, method, time_limit, max_runs, 1e-12, seed, threads)
  search <- new_approximation_search(x, request, start, progress, environment())
  # The search is many calls of the core. An interrupt between two waits for the next.
  best <- suspendInterrupts(search_approximation(search))
  if (search$interrupted) {
    warn_interrupted("Interrupted: the result is the best of {format_count(search$runs)} runs.")
  }
  fit <- c(standard_factors(best$W, best$H), list(
    error = best$error, x = x, runs = search$runs, seconds = core_clock() - start,
    seed = request$seed
  ))
  structure(fit, class = "exactnmf_approximation")
}

#' Fix the scale and the order of factors, which their product leaves open
#' @noRd
standard_factors <- function(w, h) {
  largest <- apply(h, 1, max)
  w <- w * rep(largest, each = nrow(w))
  h <- h / ifelse(largest > 0, largest, 1)
  by_size <- order(colMeans(w) * rowMeans(h), decreasing = TRUE)
  list(W = w[, by_size, drop = FALSE], H = h[by_size, , drop = FALSE])
}
