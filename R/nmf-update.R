#' Run an updater from given factors
#'
#' Makes iterations of one local search, in double precision and on the matrix as it is. An
#' iteration updates `w` with `h` fixed, and then `h`.
#'
#' * `"mu"`: the multiplicative updates of Lee and Seung. Entries stay above about 1e-16, since a
#'   zero could never grow.
#' * `"hals"`: each factor in turn moves to its best nonnegative value. A factor that has fallen to
#'   zero starts again from a constant. If `w %*% h` starts far above `x`, many do so at once, and
#'   rounding then decides the path: scale the start to `x` first.
#' * `"amu"`, `"ahals"`: the same, repeated within each half of an iteration while that pays, as
#'   Gillis and Glineur propose (alpha = 0.5, delta = 0.1).
#' * `"anls"`: each half is solved exactly, by the block principal pivoting of Kim and Park. A
#'   slight pull toward the old value keeps it sound when a factor is rank deficient.
#'
#' @inheritParams exact_nmf
#' @param w,h Nonnegative matrices, such that `w %*% h` has the size of `x`.
#' @param updater String: `"ahals"`, `"hals"`, `"amu"`, `"mu"` or `"anls"`. Only the first two
#'   can leave entries free.
#' @param iterations Whole number, how many iterations to make.
#' @return A list of the new `W` and `H`, and their relative Frobenius `error`. After an interrupt
#'   it has the factors reached so far, with a warning.
#' @examples
#' x <- polygon_matrix(6)
#' set.seed(1)
#' w <- matrix(runif(30), 6, 5)
#' h <- matrix(runif(30), 5, 6)
#' nmf_update(x, w, h, updater = "hals", iterations = 200)$error
#' nmf_update(x, w, h, updater = "mu", iterations = 200)$error
#' @export
nmf_update <- function(x, w, h, updater = "ahals", iterations = 100, missing = "refuse") {
  x <- check_matrix(x, missing = missing)
  w <- check_matrix(w, "w")
  h <- check_matrix(h, "h")
  if (nrow(w) != nrow(x) || ncol(h) != ncol(x) || ncol(w) != nrow(h)) {
    abort_exactnmf(
      c(
        "{.code w %*% h} must have the size of {.arg x}.",
        x = "{.arg x} is {nrow(x)} x {ncol(x)}, {.arg w} is {nrow(w)} x {ncol(w)}, and {.arg h} is
             {nrow(h)} x {ncol(h)}.",
        i = "{.arg w} needs a column for each factor, and {.arg h} a row."
      ),
      "argument"
    )
  }
  rank <- check_rank(ncol(w), x)
  method <- new_method("multistart", list(iterations = iterations), list(updater = updater))
  if (anyNA(x) && !method$updater %in% hals_names) {
    wanted <- "\"ahals\" or \"hals\" when `x` has free entries"
    abort_argument(updater, "updater", wanted, environment())
  }
  request <- new_request(rank, method)
  result <- call_core(core_update, x, request, w, h, FALSE)
  if (result$interrupted) {
    warn_partial(result$runs, method$iterations, "iterations")
  }
  result[c("W", "H", "error")]
}
