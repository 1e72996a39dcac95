# The factors behind a formulation: checked against the slack matrix, and certified.

#' Whether a list is a result of `nonnegative_rank()`
#' @noRd
is_rank_result <- function(x) {
  is.list(x) && all(c("upper", "factorization") %in% names(x))
}

#' The error that a factorization was allowed
#' @noRd
factorization_tol <- function(factorization) {
  max(1e-12, if (is_number(factorization[["tol"]])) factorization[["tol"]])
}

#' The seed of a factorization, so that further searches repeat when the first one does
#' @noRd
factorization_seed <- function(factorization) {
  if (is_number(factorization[["seed"]])) factorization[["seed"]] else 1
}

#' The list that holds `W` and `H`, unless it reports a failure
#' @param digits Number of digits to which the polytope is right, or `Inf`.
#' @noRd
usable_factorization <- function(factorization, digits, call) {
  if (is_rank_result(factorization)) {
    factorization <- factorization[["factorization"]]
  }
  fields <- if (is.list(factorization)) factorization else list()
  if (isFALSE(fields[["certified"]]) || isFALSE(fields[["exact"]])) {
    abort_failed_factorization(fields, digits, call)
  }
  if (is.null(fields[["W"]]) || is.null(fields[["H"]])) {
    abort_argument(factorization, "factorization", "a fit, a certificate or list(W, H)", call)
  }
  factorization
}

#' Pass on the failure of a search or of a certificate
#' @param failure List, a fit or a certificate.
#' @noRd
abort_failed_factorization <- function(failure, digits, call) {
  uncertified <- isFALSE(failure[["certified"]])
  remedy <- if (uncertified) {
    "Pass the fit itself for a formulation in double precision."
  } else if (digits < computed_digits) {
    "Rounding to {digits} digits can break a symmetry that a small lift needs. Give more digits, or
     accept a lift that is right to about {.code tol = 1e-{whole_text(digits - 2)}}."
  } else {
    "With no {.arg rank}, the least that is found is used."
  }
  abort_exactnmf(
    c(
      "There is no {if (uncertified) 'certified' else 'exact'} factorization to build on.",
      x = if (is.character(failure[["reason"]])) "{failure$reason}",
      i = remedy
    ),
    "not_exact", call
  )
}

#' Check factors against the slack matrix
#' @param factorization List with `W` and `H`.
#' @return A list: `W`, `H` and `slack` as doubles. If the polytope and the factors are exact, and
#'   so is their product, `exact` is a list of `W` and `H` as text.
#' @noRd
slack_factors <- function(factorization, polytope, call) {
  given <- in_double_range(factorization[c("W", "H")])
  left <- unname(check_matrix(given$W, "factorization$W", call))
  right <- unname(check_matrix(given$H, "factorization$H", call))
  slack <- unname(check_matrix(polytope$slack, "polytope$slack", call))
  refuse <- function(cause) {
    abort_exactnmf(
      c(
        "The factorization does not match the polytope.",
        x = cause,
        i = "Factor {.code slack_matrix(polytope)} as it is, with the same order and scale."
      ),
      "mismatch", call, parent.frame()
    )
  }
  if (any(c(dim(left), ncol(right)) != c(nrow(slack), nrow(right), ncol(slack)))) {
    refuse("W is {nrow(left)} x {ncol(left)} and H is {nrow(right)} x {ncol(right)}, but there are
            {nrow(slack)} facets and {ncol(slack)} vertices.")
  }
  misfit <- abs(slack - left %*% right) / apply(slack, 1L, max)
  if (!isTRUE(max(misfit) <= 2 * factorization_tol(factorization))) {
    refuse("W H differs from the slacks by {sprintf('%.2g', max(misfit))} of a row's largest.")
  }
  carried <- !any(vapply(lapply(given, given_exactly), is.null, NA))
  # Doubles are worth reading as fractions only if their product is quick to check.
  affordable <- carried || as.double(length(slack)) * ncol(left) <= max_exact_products
  exact <- if (affordable && !is.finite(polytope$digits)) factor_text(given, polytope$field)
  if (!is.null(exact) && !multiply_to_slacks(exact, polytope)) {
    if (carried) {
      refuse("W H is close to the slacks, but not equal to them in exact arithmetic.")
    }
    exact <- NULL
  }
  list(W = left, H = right, slack = slack, exact = exact)
}

# Rational factors are rescaled if a column of W is over this many powers of ten from 1.
max_factor_power <- 50

#' Move powers of ten between `gmp::bigq` factors, whose whole numbers may be too long for doubles
#' @param factors List of `W` and `H`, of any type.
#' @noRd
in_double_range <- function(factors) {
  is_bigq <- vapply(factors, function(x) inherits(x, "bigq") && length(dim(x)) == 2L, NA)
  if (!all(is_bigq) || ncol(factors$W) != nrow(factors$H)) {
    return(factors)
  }
  text <- fraction_text(factors$W)
  sizes <- nchar(sub("/.*", "", text)) - nchar(sub("[^/]*", "", text))
  powers <- apply(ifelse(text == "0", -Inf, sizes), 2L, max)
  scales <- gmp::as.bigq(10)^ifelse(is.finite(powers) & abs(powers) > max_factor_power, powers, 0)
  list(W = t(scale_rows(t(factors$W), 1 / scales)), H = scale_rows(factors$H, scales))
}

#' Factors as matrices of text, or `NULL` unless both are exact and lie in a field
#' @noRd
factor_text <- function(factors, field) {
  exact <- lapply(factors, as_exact_matrix)
  fits <- function(x) !x$rounded && (is.null(x$field) || identical(x$field, field))
  if (all(vapply(exact, fits, NA))) lapply(exact, exact_text)
}

#' Whether factors in text give the slacks exactly. The lift needs this even after an interrupt.
#' @noRd
multiply_to_slacks <- function(factors, polytope) {
  product <- if (is.null(polytope$field)) {
    rational_text_product(factors$W, factors$H)
  } else {
    field_product(factors$W, factors$H, polytope$field)
  }
  all(product == exact_text(as_exact_matrix(polytope$slack)))
}

#' Factors from `slack_factors()` as a fit of the slack matrix, whatever was factored to find them
#' @param source The user's factorization, which has their `tol`.
#' @noRd
slack_fit <- function(factors, source) {
  misfit <- abs(factors$slack - factors$W %*% factors$H) / row_maxima(factors$slack)
  structure(
    list(
      W = factors$W, H = factors$H, exact = TRUE, entry_error = max(misfit), x = factors$slack,
      rank = ncol(factors$W), tol = factorization_tol(source)
    ),
    class = "exactnmf_fit"
  )
}

#' The slacks of a complete, rational polytope as a `bigq` matrix
#' @noRd
exact_slack_matrix <- function(polytope) {
  slack <- polytope$slack
  rational_entries(slack) %||% rational_matrix(c(slack), nrow(slack), ncol(slack))
}

#' A certificate for the slacks of a rational polytope, of the size of some factors, or `NULL`
#' @param factorization As the user or the search gave it.
#' @param factors The same, from `slack_factors()`.
#' @param settings The user's further arguments of the search.
#' @noRd
slack_certificate <- function(factorization, factors, polytope, settings, budget) {
  if (length(factors$slack) > max_exact_entries) {
    return(NULL)
  }
  exact <- exact_slack_matrix(polytope)
  is_of_slacks <- function(certificate) {
    isTRUE(certificate$certified) && identical(dim(certificate$x), dim(exact)) &&
      all(certificate$x == exact)
  }
  if (is_rank_result(factorization)) {
    if (is_of_slacks(factorization$certificate)) {
      return(factorization$certificate)
    }
    # nonnegative_rank() has tried already, unless one factor is the identity.
    tried <- "proved" %in% names(factorization) && is.null(factorization$certificate)
    if (tried && ncol(factors$W) < min(dim(exact))) {
      return(NULL)
    }
    factorization <- factorization$factorization
  }
  fit <- slack_fit(factors, factorization)
  fit$rational <- exact
  certificate <- certify(
    fit, seconds_to_spend(budget, certify_lift_seconds),
    seed = factorization_seed(factorization), threads = settings[["threads"]],
    progress = settings[["progress"]] %||% interactive()
  )
  if (certificate$certified) certificate
}

#' The factorization whose lift is the polytope itself, with a `y` for the slack of each facet
#' @noRd
facet_factors <- function(polytope) {
  identity <- diag(nrow(polytope$slack))
  if (is_rational_polytope(polytope)) {
    list(W = gmp::as.bigq(identity), H = exact_slack_matrix(polytope))
  } else {
    list(W = identity, H = polytope$slack)
  }
}
