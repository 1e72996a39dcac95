# The result of exact_nmf(), and the words that say why its search ended.

# The reason of an exact fit, by the source of its factors.
exact_reasons <- c(
  run = "A run is exact.",
  closed_form = "The factors have a closed form.",
  start = "The factors come from `start`, and needed no run.",
  local_search = "The factors come from one short local search, after the runs were cut short."
)

#' Build a fit
#' @param result The answer of the core. It may have these further fields:
#'   * `source`: a name in `exact_reasons`;
#'   * `lower_bound`: a bound above the rank, from `quick_bound_above()`;
#'   * `rounding`: the list of `matrix_rounding()`, with whether it is too `coarse` for a `tol`, or
#'     `too_fine` to explain the ordinary rank;
#'   * `rank_as_given`: a bound on the ordinary rank, if the search allowed for the rounding.
#' @param given The exact entries of `x` from `given_exactly()`, or `NULL`.
#' @param request A list from `new_request()`.
#' @noRd
new_fit <- function(result, x, given, method, request, seconds) {
  status <- fit_status(result, request)
  exact <- status == "exact"
  fit <- list(
    W = result$W, H = result$H, exact = exact, error = result$error,
    entry_error = result$entry_error, status = status,
    reason = if (exact) exact_reason(result, request) else failure_reason(status, result),
    runs = result$runs, seconds = seconds,
    found_by = if (exact && is.null(request$start)) found_by(result),
    x = x, rational = NULL, rank = request$rank, method = method, tol = request$tol,
    seed = request$seed, lower_bound = if (!exact) result$lower_bound
  )
  class(fit) <- "exactnmf_fit"
  with_given_matrix(fit, given)
}

#' Give a fit its exact matrix: as `rational` if that is a `bigq` matrix, and else as `reals`
#' @noRd
with_given_matrix <- function(fit, given) {
  irrational <- inherits(given, "exactnmf_reals")
  fit["rational"] <- list(if (!irrational) given)
  fit$reals <- if (irrational) given
  fit
}

#' The matrix of a fit, as exactly as the user gave it
#' @noRd
fit_matrix <- function(fit) {
  fit[["reals"]] %||% fit$rational %||% fit$x
}

#' Why a search ended
#' @noRd
fit_status <- function(result, request) {
  if (result$entry_error <= request$tol) {
    "exact"
  } else if (result$ending == "interrupted") {
    "interrupted"
  } else if (result$rank_at_least > request$rank) {
    "rank"
  } else if (!is.null(result$rank_as_given) && fits_to_rounding(result)) {
    "rounding"
  } else {
    switch(result$ending, given_up = "bound", time_limit = "time_limit", "max_runs")
  }
}

#' Whether the entries look rounded, and the factors fit as well as their digits allow
#' @noRd
fits_to_rounding <- function(result) {
  isTRUE(result$entry_error <= result$rounding$tol)
}

#' Where exact factors came from, in words
#' @noRd
exact_reason <- function(result, request) {
  without_run <- if (is.null(request$start)) "closed_form" else "start"
  exact_reasons[[result$source %||% if (result$runs > 0) "run" else without_run]]
}

#' Why a search failed, in words, with what to try next
#' @noRd
failure_reason <- function(status, result) {
  reason <- switch(status,
    rounding = NULL,
    interrupted = "The search was interrupted before it found an exact factorization.",
    rank = ordinary_rank_reason(result$rank_at_least),
    ended_search_reason(status, result)
  )
  advice <- rounding_failure_reason(status, result)
  if (is.null(advice) && status == "rank") {
    advice <- "Try a higher rank, or approximate_nmf() for the closest fit at this one."
  }
  paste(c(reason, advice), collapse = " ")
}

ordinary_rank_reason <- function(rank) {
  sprintf("The ordinary rank of the matrix is at least %d, so no lower rank can be exact.", rank)
}

#' The reason of a search that ran, and was ended by a bound or by a limit
#' @param status `"bound"`, `"time_limit"` or `"max_runs"`.
#' @noRd
ended_search_reason <- function(status, result) {
  bound <- result$lower_bound
  if (isTRUE(bound$conclusive) && is.na(bound$assumption)) {
    return(sprintf(paste(
      "No exact factorization exists at this rank: the nonnegative rank is at least %d (by the %s",
      "bound of lower_bound()). Try a rank of %d or more, or nonnegative_rank()."
    ), bound$value, bound$method, bound$value))
  }
  if (!is.null(result$rank_as_given)) {
    return(ordinary_rank_reason(result$rank_as_given))
  }
  spent <- switch(status, time_limit = " in the time", max_runs = " in the runs", "")
  c(
    sprintf("No exact factorization was found%s.", spent),
    if (is.null(bound)) {
      sprintf("That does not show that there is none. Try a larger `%s`, or a higher rank.", status)
    } else {
      inconclusive_bound_reason(bound)
    }
  )
}

#' The words on a bound that is above the rank, but leaves room for a fit
#' @noRd
inconclusive_bound_reason <- function(bound) {
  claim <- sprintf("is at least %d (by the %s bound of lower_bound())", bound$value, bound$method)
  c(
    if (is.na(bound$assumption)) {
      sprintf(paste(
        "The nonnegative rank of the matrix itself %s, though factors of a lower rank may come",
        "within `tol` of it."
      ), claim)
    } else {
      sprintf("If %s, the nonnegative rank %s.", bound$assumption, claim)
    },
    sprintf("Try a rank of %d or more.", bound$value)
  )
}

#' What to try if the rounding of the entries may stand in the way, or `NULL`
#' @noRd
rounding_failure_reason <- function(status, result) {
  rounding <- result$rounding
  fits <- fits_to_rounding(result)
  if (is.null(rounding) || !(fits || rounding_may_explain(status, result))) {
    return(NULL)
  }
  seen <- if (fits) {
    "The entries look rounded to %s, and the factors fit about as well as that allows."
  } else {
    "The entries look rounded to %s, and rounding can raise the ordinary rank."
  }
  remedy <- if (rounding$coarse) {
    "approximate_nmf() for the closest fit"
  } else {
    paste0("`tol = ", format(rounding$tol), "`", if (fits) " to accept these factors")
  }
  c(sprintf(seen, rounding$places), sprintf("Give them in full, or use %s.", remedy))
}

#' Whether it is the ordinary rank that rules a request out, and rounding could be the cause
#' @noRd
rounding_may_explain <- function(status, result) {
  if (!is.null(result$rank_as_given)) {
    # A bound from the search that allowed for the rounding holds before the rounding too.
    return(is.null(result$lower_bound))
  }
  !isTRUE(result$rounding$too_fine) &&
    (status == "rank" || identical(result$lower_bound$method, "rank"))
}

#' The method and seed whose first run gives the factors, or `NULL`
#' @noRd
found_by <- function(result) {
  if (is.null(result$origin) || result$blocks_searched > 1) {
    return(NULL)
  }
  settings <- result$origin$settings
  method <- settings[c("heuristic", names(method_defaults(settings$heuristic)))]
  class(method) <- "exactnmf_method"
  list(method = method, seed = result$origin$seed)
}
