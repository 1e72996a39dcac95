#' Print, summarise and use a factorization
#'
#' The methods for the results of [exact_nmf()] and [approximate_nmf()]. Each printout says which
#' level of exactness the factors have, and how many entries are free. For a picture, see
#' [plot.exactnmf_fit()]. For LaTeX, [certify()] the fit first, so that the factors are fractions.
#'
#' @param x,object A result of [exact_nmf()] or [approximate_nmf()].
#' @param row.names `NULL`, or a character vector of row names for the data frame.
#' @param optional,... Not used.
#' @return
#' * `print()` returns `x` invisibly, and `format()` gives the lines that it prints.
#' * `summary()` gives a list of the `fit` and the share of `zeros` in each factor. For
#'   [exact_nmf()], its `call` is one whose first run finds the factors again, or `NULL`.
#' * `fitted()` gives `W %*% H`, which fills in the free entries.
#' * `residuals()` gives the matrix less that product, with `NA` at the free entries.
#' * `as.data.frame()` has a row for each entry: its `row` and `column` (names, or else numbers),
#'   and its `observed`, `fitted` and `residual` value.
#' @examples
#' x <- rbind(a = c(1, 2, 4), b = c(3, NA, 12))
#' fit <- exact_nmf(x, rank = 1, seed = 1, missing = "free")
#' summary(fit)
#' fitted(fit)
#' as.data.frame(fit)
#' @export
print.exactnmf_fit <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

#' @rdname print.exactnmf_fit
#' @export
format.exactnmf_fit <- function(x, ...) {
  local_default_numbers()
  size <- sprintf("%d x %d matrix at rank %.0f", nrow(x$W), ncol(x$H), x$rank)
  c(
    if (x$exact) {
      paste("Exact nonnegative factorization of the", size)
    } else {
      paste("Not exact: the best attempt on the", size)
    },
    sprintf(
      "  Error:  %.2g relative; %.2g in the worst scaled entry (tol = %g)",
      x$error, x$entry_error, x$tol
    ),
    free_line(x),
    effort_line(x),
    if (!x$exact) wrap_outside_code(x$reason, indent = 2, exdent = 2)
  )
}

#' The printed line on free entries, or `NULL` if there are none
#' @noRd
free_line <- function(fit) {
  if (anyNA(fit$x)) {
    sprintf(
      "  Free:   %s of %s entries; the error is that of the others",
      format_count(sum(is.na(fit$x))), format_count(length(fit$x))
    )
  }
}

#' The printed line on what a search took
#' @noRd
effort_line <- function(fit) {
  sprintf(
    "  Search: %s run%s in %s, seed %.0f", format_count(fit$runs), if (fit$runs == 1) "" else "s",
    format_duration(fit$seconds), fit$seed
  )
}

#' @rdname print.exactnmf_fit
#' @export
summary.exactnmf_fit <- function(object, ...) {
  call <- if (!is.null(object$found_by)) str2lang(rerun_text(object))
  summary <- list(fit = object, zeros = share_of_zeros(object), call = call)
  structure(summary, class = "exactnmf_fit_summary")
}

share_of_zeros <- function(fit) {
  c(W = mean(fit$W == 0), H = mean(fit$H == 0))
}

zeros_line <- function(zeros) {
  sprintf("  Zeros:  %.0f%% of W, %.0f%% of H", 100 * zeros[["W"]], 100 * zeros[["H"]])
}

#' The text of the call that finds the factors of a fit again, from its `found_by`
#' @noRd
rerun_text <- function(fit) {
  tol <- if (fit$tol == 1e-12) "" else paste0(", tol = ", value_as_code(fit$tol))
  sprintf(
    "exactnmf::exact_nmf(x, rank = %.0f, method = exactnmf::%s%s, seed = %.0f%s)",
    fit$rank, format(fit$found_by$method), tol, fit$found_by$seed,
    if (anyNA(fit$x)) ", missing = \"free\"" else ""
  )
}

#' @export
format.exactnmf_fit_summary <- function(x, ...) {
  local_default_numbers()
  fit <- x$fit
  level <- if (fit$exact && fit$entry_error > 1e-12) {
    sprintf("exact only within tol = %g, so the factors may belong to a nearby matrix", fit$tol)
  } else if (fit$exact) {
    "exact in double precision; certify() can make it a proof"
  } else if (fit$error <= paper_success_error) {
    "a success by the paper's 1e-6, but not exact"
  } else {
    "neither exact nor a success by the paper's 1e-6"
  }
  origin <- if (!is.null(x$call)) {
    text <- wrap_outside_code(rerun_text(fit), indent = 2, exdent = 4)
    c("The first run of this call gives these factors:", text)
  } else if (fit$reason == exact_reasons[["run"]]) {
    "No call is known whose first run gives these factors."
  } else if (fit$exact) {
    fit$reason
  }
  c(format(fit), paste("  Level: ", level), zeros_line(x$zeros), origin)
}

#' @export
print.exactnmf_fit_summary <- print.exactnmf_fit

#' @rdname print.exactnmf_fit
#' @export
fitted.exactnmf_fit <- function(object, ...) {
  product <- object$W %*% object$H
  dimnames(product) <- dimnames(object$x)
  product
}

#' @rdname print.exactnmf_fit
#' @export
residuals.exactnmf_fit <- function(object, ...) {
  object$x - fitted.exactnmf_fit(object)
}

#' @rdname print.exactnmf_fit
#' @export
as.data.frame.exactnmf_fit <- function(x,
                                       row.names = NULL, # nolint: object_name_linter.
                                       optional = FALSE, ...) {
  observed <- c(x$x)
  fitted <- c(fitted.exactnmf_fit(x))
  data.frame(
    row = rep(rownames(x$x) %||% seq_len(nrow(x$x)), times = ncol(x$x)),
    column = rep(colnames(x$x) %||% seq_len(ncol(x$x)), each = nrow(x$x)),
    observed = observed, fitted = fitted, residual = observed - fitted, row.names = row.names
  )
}

#' @export
format.exactnmf_approximation <- function(x, ...) {
  local_default_numbers()
  c(
    sprintf("Nonnegative approximation: %d x %d at rank %d", nrow(x$W), ncol(x$H), ncol(x$W)),
    sprintf("  Error:  %.6g relative, the least found; not tested for exactness", x$error),
    free_line(x),
    effort_line(x)
  )
}

#' @export
summary.exactnmf_approximation <- function(object, ...) {
  summary <- list(fit = object, zeros = share_of_zeros(object))
  structure(summary, class = "exactnmf_approximation_summary")
}

#' @export
format.exactnmf_approximation_summary <- function(x, ...) { # nolint: object_length_linter.
  local_default_numbers()
  missed <- abs(residuals.exactnmf_fit(x$fit))
  worst <- arrayInd(which.max(missed), dim(missed))
  c(
    format(x$fit), zeros_line(x$zeros),
    sprintf("  Worst:  x[%d, %d] is missed by %.3g", worst[, 1], worst[, 2], missed[worst])
  )
}

#' @export
print.exactnmf_approximation <- print.exactnmf_fit

#' @export
print.exactnmf_approximation_summary <- print.exactnmf_fit # nolint: object_length_linter.

#' @export
fitted.exactnmf_approximation <- fitted.exactnmf_fit

#' @export
residuals.exactnmf_approximation <- residuals.exactnmf_fit # nolint: object_length_linter.

#' @export
as.data.frame.exactnmf_approximation <- as.data.frame.exactnmf_fit # nolint: object_length_linter.
