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
#' @return A list: `W` and `H` as doubles, `slack` as doubles, and `rational`. If that is `TRUE`,
#'   `text` holds `W` as rational text, and the product is exact.
#' @noRd
slack_factors <- function(factorization, polytope, call) {
  left <- unname(check_matrix(factorization[["W"]], "factorization$W", call))
  right <- unname(check_matrix(factorization[["H"]], "factorization$H", call))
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
  factors <- list(W = left, H = right, slack = slack, rational = FALSE)
  if (is.finite(polytope$digits)) {
    return(factors)
  }
  given <- factorization[c("W", "H")]
  carried <- vapply(given, is_rational, NA)
  given[!carried] <- factors[c("W", "H")][!carried]
  # Doubles are worth reading as fractions only if their product is quick to check.
  affordable <- all(carried) || as.double(length(slack)) * ncol(left) <= max_exact_products
  exact <- if (affordable) lapply(given, as_rational_matrix)
  if (!is.null(exact$W) && !is.null(exact$H)) {
    factors$rational <- all(rational_product(exact$W, exact$H) == exact_slack_matrix(polytope))
    if (all(carried) && !factors$rational) {
      refuse("W H is close to the slacks, but not equal to them in rational arithmetic.")
    }
    factors$text <- fraction_text(exact$W)
  }
  factors
}

#' The slacks of a complete, exact polytope as a `bigq` matrix
#' @noRd
exact_slack_matrix <- function(polytope) {
  slack <- polytope$slack
  rational_entries(slack) %||% rational_matrix(c(slack), nrow(slack), ncol(slack))
}

#' A certificate for the slacks of an exact polytope, of the size of some factors, or `NULL`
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
  # The fit is made anew, so that the certificate is of the exact slacks whatever was factored.
  misfit <- abs(factors$slack - factors$W %*% factors$H) / row_maxima(factors$slack)
  fit <- structure(
    list(
      W = factors$W, H = factors$H, exact = TRUE, entry_error = max(misfit), x = factors$slack,
      rational = exact, rank = ncol(factors$W), tol = factorization_tol(factorization)
    ),
    class = "exactnmf_fit"
  )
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
  if (is.finite(polytope$digits)) {
    list(W = identity, H = polytope$slack)
  } else {
    list(W = gmp::as.bigq(identity), H = exact_slack_matrix(polytope))
  }
}
