#' Prove a factorization in exact arithmetic
#'
#' Turns a floating-point factorization of a rational matrix X into nonnegative rational matrices W
#' and H whose product is exactly X. That proves that the nonnegative rank of X is at most the rank
#' of the fit. If the factorization will not round, `certify()` looks for others with [exact_nmf()]
#' until one does or time runs out. So W and H need not resemble those of `fit`.
#'
#' @section Which matrix is certified:
#' The result holds the exact matrix as `$x`, and prints and saves it with the factors.
#' [number_reading] says which numbers the entries stand for: `0.1` is 1/10, and `1 / 3` is 1/3.
#' Decimals of 13 to 15 digits, which count as rounded elsewhere, are taken here as typed. A matrix
#' with an entry such as `sqrt(2)` gets the status `"irrational"`: see the section on number fields.
#' To certify long numbers, give [exact_nmf()] a `gmp::bigq` matrix.
#'
#' @section Method:
#' Entries of W and H are held at zero or at simple fractions until the equations W H = X determine
#' the others. If those are not plainly short fractions, they are refined to as many as 270 digits,
#' W is recognised by continued fractions, and H is solved for exactly. There are three routes:
#'
#' 1. Hold as many zeros as possible. That gives the shortest fractions for matrices with a
#'    combinatorial structure, but can end at an irrational point.
#' 2. Keep the zeros of one factor only, and round that factor to small denominators.
#' 3. Keep as few zeros as possible. That is the surest, and gives the longest fractions.
#'
#' The first result with short fractions is returned, or else the shortest of three. Another fit of
#' the same matrix may give shorter ones. A matrix of ordinary rank 1 or 2 needs no rounding.
#' Whatever the route, the signs and the product are checked in rational arithmetic.
#'
#' Only the status `"rank"` proves anything about X when there is no certificate. Nor is success
#' assured: a rational matrix may need irrational factors at its nonnegative rank.
#'
#' @section Number fields:
#' A certificate is always rational. For a matrix of exact real numbers, such as
#' `polygon_matrix(8, exact = TRUE)` or one with the text `"sqrt(2)"`, call [nonnegative_rank()]. It
#' seeks factors in the number field of the entries, and [write_proof()] saves them. The routes are
#' the same, but the entries of W and H are refined to as many as 1,200 digits and recognised by
#' lattice reduction. X may then have 2^14 entries.
#'
#' @section Limits:
#' X may have 2^18 entries (512 x 512), and rows times columns times rank may be 2^22. W and H may
#' have 10,000 nonzero entries in all, and the sparser of them 1,250. If the rank of the fit is the
#' ordinary rank of X, those last limits count only the few rows and columns that determine the
#' others.
#'
#' The time limit and Ctrl-C take effect between linear solves and between passes over X. Reading X
#' exactly is one such pass, and is always made. Factors that cannot be checked in time give the
#' status `"time_limit"`. A second Ctrl-C within two seconds is passed on to R.
#'
#' @param fit The result of [exact_nmf()], or of [nonnegative_rank()]. If the latter has a
#'   certificate already, that is checked and returned.
#' @param time_limit A number of seconds, or `Inf`.
#' @param seed A whole number, or `NULL` to draw one from R's generator. The same fit and seed give
#'   the same certificate, unless the time limit cuts the work short.
#' @param threads A whole number or `NULL`, for the search for other factorizations: see
#'   [exact_nmf()].
#' @param progress `TRUE` or `FALSE`. Whether to show the count of factorizations tried.
#' @param missing String. A fit that was made with `missing = "free"` has `NA` at the free entries
#'   of its matrix, and W H must then equal the others. `"refuse"` makes such a fit an error.
#' @return A list of class `exactnmf_certificate`. A failure is a result, not an error.
#' * `certified`: `TRUE` or `FALSE`.
#' * `x`: the exact matrix, as a `gmp::bigq` matrix, or `NULL` if it is irrational or too large.
#' * `W`, `H`: `gmp::bigq` matrices, or `NULL`. Each column of W is made of coprime integers. gmp
#'   matrices have no row or column names.
#' * `rank`: the number of columns of W.
#' * `status`: `"certified"`; `"not_exact"` if `fit` is not exact; `"irrational"`; `"rank"` if the
#'   exact matrix has an ordinary rank above `rank`; `"size"`; `"time_limit"`; or `"interrupted"`.
#' * `reason`: the status in words, with what to try next.
#' * `attempts`: the number of factorizations tried.
#' * `seconds`, `seed`: the time taken and the seed used.
#' @seealso [write_certificate()] to save the proof and check it without this package;
#'   [print.exactnmf_certificate()] for LaTeX.
#' @examples
#' fit <- exact_nmf(distance_matrix(6) / 3, rank = 5, seed = 1, threads = 1)
#' certificate <- certify(fit, seed = 1, threads = 1)
#' certificate
#' all(gmp::`%*%`(certificate$W, certificate$H) == certificate$x)
#'
#' # The regular octagon has irrational slacks.
#' certify(exact_nmf(polygon_matrix(8), rank = 6, seed = 1, threads = 1))
#' @importFrom rlang %||%
#' @export
certify <- function(fit, time_limit = 60, seed = NULL, threads = NULL, progress = interactive(),
                    missing = "free") {
  started <- core_clock()
  made <- NULL
  if (inherits(fit, "exactnmf_rank") && is.list(fit)) {
    made <- fit$certificate
    fit <- fit$factorization
  }
  check_fit(fit, missing)
  deadline <- started + check_number(time_limit, "time_limit")
  threads <- resolve_threads(threads, rlang::current_env())
  progress <- check_flag(progress, "progress")
  seed <- resolve_seed(seed)
  if (!is.null(made)) {
    check_certificate(made, "fit$certificate")
    return(made)
  }
  delayedAssign("x", as_rational_matrix(fit_matrix(fit), long = TRUE))
  as_one_call(certify_fit(fit, x, deadline, seed, threads, progress))
}

#' Certify a fit that has been checked
#' @param x Its exact matrix, or `NULL` if it has none. It is not evaluated if the fit is too large.
#' @param effort A list: the numbers of the `first` and the `last` attempt, and the most `runs` of a
#'   search. Attempt 1 rounds the fit itself, and each later one searches for a new factorization.
#' @noRd
certify_fit <- function(fit, x, deadline, seed, threads, progress = FALSE,
                        effort = list(first = 1, last = Inf, runs = Inf)) {
  started <- core_clock()
  oversize <- size_fault(dim(fit$x), fit$rank)
  outcome <- if (is.null(oversize)) {
    input_obstacle(fit, x) %||% with_seed(
      seed + effort$first - 1, search_certificate(fit, x, deadline, threads, progress, effort)
    )
  } else {
    new_outcome("size", oversize)
  }
  if (outcome$status == "certified" && is.null(fit$rational)) {
    outcome$reason <- paste(c(certified_reason(x), reading_note(fit$x)), collapse = " ")
  }
  if (outcome$status == "rank" && is.null(fit$rational) && read_numbers(fit$x)$rounded) {
    # That is the rank of a guess at the numbers, which says nothing about the matrix.
    x <- NULL
    outcome <- input_obstacle(fit, x)
  }
  seconds <- core_clock() - started
  new_certificate(if (is.null(oversize)) x, max(fit$rank, 1), outcome, seconds, seed)
}

#' Refuse anything but a fit whose factors go with its matrix
#' @param fit,missing The user's arguments.
#' @param call Environment of the calling exported function.
#' @noRd
check_fit <- function(fit, missing, call = rlang::caller_env()) {
  if (!inherits(fit, "exactnmf_fit") || !is.list(fit)) {
    wanted <- "the result of `exact_nmf()` or `nonnegative_rank()`"
    abort_argument(fit, "fit", wanted, call)
  }
  x <- check_matrix(fit$x, "fit$x", call, missing)
  rank <- check_count(fit$rank, "fit$rank", min = 0, call = call)
  sizes <- list(W = c(nrow(x), rank), H = c(rank, ncol(x)))
  for (name in names(sizes)) {
    factor <- fit[[name]]
    if (!is.numeric(factor) || !identical(as.double(dim(factor)), sizes[[name]]) ||
      !all(is.finite(factor) & factor >= 0)) {
      wanted <- sprintf("a nonnegative %s matrix", paste(sizes[[name]], collapse = " x "))
      abort_argument(factor, paste0("fit$", name), wanted, call)
    }
  }
}

#' The outcome for a fit that cannot lead to a certificate, or `NULL`
#' @param fit An `exactnmf_fit`.
#' @param x `gmp::bigq` matrix, or `NULL`.
#' @noRd
input_obstacle <- function(fit, x) {
  if (!isTRUE(fit$exact)) {
    reason <- c("The fit is not exact, so there is nothing to round.", fit$reason)
    new_outcome("not_exact", paste(reason, collapse = " "))
  } else if (!is.null(fit$reals)) {
    new_outcome("irrational", paste(
      "The matrix has irrational entries, so it has no rational factors. nonnegative_rank() finds",
      "exact factors in its number field, and write_proof() saves them."
    ))
  } else if (is.null(x)) {
    known <- without_gaps(fit$x)
    place <- irrational_entry(known)
    new_outcome("irrational", sprintf(
      "The matrix seems to be irrational: x[%s] is %.17g, not a short decimal or fraction. %s",
      toString(place), known[place[1], place[2]], irrational_remedy(known)
    ))
  }
}

#' What to try for a double matrix that has no exact reading
#' @noRd
irrational_remedy <- function(x) {
  if (max(x) < 2^53 && all(abs(x - round(x)) <= strict_tol * x)) {
    "If its entries are whole numbers but for rounding errors, factor and certify round(x)."
  } else if (!is.null(as_rational_matrix(x / max(x)))) {
    "But x / max(x) looks rational, and has the same nonnegative rank: factor and certify that."
  } else {
    paste(
      "If it is rational, give it to exact_nmf() as a gmp::bigq matrix.",
      "If scaling its rows and columns makes it rational, certify the scaled matrix.",
      "If its entries are numbers such as sqrt(2), give them as text to nonnegative_rank()."
    )
  }
}
