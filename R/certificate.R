# The certificate, and the one check that makes it one.

#' Why rational factors prove nothing, or `NULL` if they are a nonnegative factorization
#' @param x,w,h `gmp::bigq` matrices. An `NA` in `x` is a free entry.
#' @noRd
certificate_fault <- function(x, w, h) {
  matrices <- list(X = x, W = w, H = h)
  sizes <- lapply(matrices, function(entries) if (inherits(entries, "bigq")) dim(entries))
  if (any(lengths(sizes) != 2L)) {
    return(sprintf("%s is not a matrix of rationals.", names(sizes)[lengths(sizes) != 2L][1]))
  }
  if (any(c(sizes$X, sizes$W[2]) != c(sizes$W[1], sizes$H[2:1]))) {
    sizes <- vapply(matrices, size_text, "")
    return(sprintf("The sizes do not agree: %s.", toString(paste(names(sizes), "is", sizes))))
  }
  first_fault <- function(fine, name, form) {
    at <- match(FALSE, fine %in% TRUE)
    if (!is.na(at)) sprintf(form, toString(arrayInd(at, sizes[[name]])))
  }
  first_fault(w >= 0, "W", "W[%s] is negative or missing.") %||%
    first_fault(h >= 0, "H", "H[%s] is negative or missing.") %||%
    first_fault(rational_product(w, h) == x | is.na(x), "X", "W H differs from X at [%s].")
}

#' Whether a list of `w` and `h`, which may be `NULL`, is a nonnegative factorization of `x`
#' @noRd
is_factorization <- function(x, factors) {
  is.null(certificate_fault(x, factors$w, factors$h))
}

#' Why a certificate is too large to verify, or `NULL`
#' @param size Two numbers: the rows and columns of X.
#' @param rank Count.
#' @noRd
size_fault <- function(size, rank) {
  counts <- c("Rows x columns" = prod(size), "Rows x columns x rank" = prod(size, rank))
  limits <- c(max_exact_entries, max_exact_products)
  at <- match(TRUE, counts > limits)
  if (!is.na(at)) {
    sprintf(
      "%s is %s, and the limit for exact arithmetic is %s.",
      names(counts)[at], format_count(counts[[at]]), format_count(limits[at])
    )
  }
}

#' The size of a matrix, as text
#' @param x Any matrix.
#' @noRd
size_text <- function(x) {
  paste(dim(x), collapse = " x ")
}

#' Make the result of `certify()` or `read_certificate()`
#' @param x `gmp::bigq` matrix, or `NULL` if the matrix has no rational reading.
#' @param rank Count.
#' @param outcome List: `status`, `reason`, `attempts`, and `factors` (`w` and `h`, which have
#'   passed `certificate_fault()` against `x`) if the status is "certified".
#' @param seconds,seed Numbers.
#' @noRd
new_certificate <- function(x, rank, outcome, seconds = NA_real_, seed = NA_real_) {
  structure(
    list(
      certified = outcome$status == "certified", x = x, W = outcome$factors$w,
      H = outcome$factors$h, rank = as.integer(rank), status = outcome$status,
      reason = outcome$reason %||% certified_reason(x), attempts = outcome$attempts,
      seconds = seconds, seed = seed
    ),
    class = "exactnmf_certificate"
  )
}

#' What a certificate of the `gmp::bigq` matrix `x` has shown, in words
#' @noRd
certified_reason <- function(x) {
  where <- if (any(is.na(x))) " at every known entry," else ""
  sprintf("W H = X%s in exact arithmetic, with W and H nonnegative.", where)
}

#' An outcome for `new_certificate()`
#' @param status,reason Strings. A success needs no reason.
#' @param attempts Count of the factorizations tried.
#' @param factors List of `w` and `h`, or `NULL`.
#' @noRd
new_outcome <- function(status, reason = NULL, attempts = 0L, factors = NULL) {
  list(status = status, reason = reason, attempts = attempts, factors = factors)
}

#' The outcome for rational factors, if they pass the check
#' @param x `gmp::bigq` matrix.
#' @param factors List of `gmp::bigq` matrices `w` and `h`, or `NULL`.
#' @return An outcome, or `NULL` unless they are a nonnegative factorization of `x`.
#' @noRd
verified_outcome <- function(x, factors) {
  if (is_factorization(x, factors)) {
    new_outcome("certified", factors = factors)
  }
}

#' Refuse anything but a certificate that holds
#' @param certificate Any object.
#' @param arg String, the name of the argument.
#' @param call Environment of the calling exported function.
#' @noRd
check_certificate <- function(certificate, arg, call = rlang::caller_env()) {
  if (!inherits(certificate, "exactnmf_certificate") || !is.list(certificate)) {
    abort_argument(certificate, arg, "the result of `certify()` or `read_certificate()`", call)
  }
  fault <- if (isTRUE(certificate$certified)) {
    certificate_fault(certificate$x, certificate$W, certificate$H)
  } else {
    paste("It is not certified.", certificate$reason)
  }
  if (!is.null(fault)) {
    abort_exactnmf(
      c("{.arg {arg}} proves nothing.", x = "{fault}", i = "Make a new one with {.fn certify}."),
      "certificate", call
    )
  }
}
