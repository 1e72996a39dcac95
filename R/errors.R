#' Signal an error of this package
#'
#' @param message Character vector in cli's markup: the problem, then the place (named `x`) and
#'   the remedy (named `i`). Users' text goes in by interpolation, never by pasting.
#' @param kind The error gets the classes `exactnmf_error_<kind>` and `exactnmf_error`.
#' @param call Environment of the exported function that the error is reported from.
#' @param envir Environment in which `message` is interpolated.
#' @noRd
abort_exactnmf <- function(message, kind, call = rlang::caller_env(), envir = parent.frame()) {
  local_default_numbers()
  cli::cli_abort(
    message,
    class = c(paste0("exactnmf_error_", kind), "exactnmf_error"),
    call = call,
    .envir = envir
  )
}

#' Stop unless a suggested package is installed
#'
#' @param purpose String that completes "is needed to".
#' @noRd
need_package <- function(package, purpose, call = rlang::caller_env()) {
  if (!requireNamespace(package, quietly = TRUE)) {
    abort_exactnmf(
      c(
        "The package {.pkg {package}} is needed to {purpose}.",
        i = "Install it with {.code install.packages(\"{package}\")}."
      ),
      "missing_package", call
    )
  }
}

#' Refuse a witness or a proof file, unless every condition is `TRUE`
#' @param problem What is wrong otherwise, as a clause.
#' @param kind `"proof"` if it is wrong. If it may be right but cannot be checked: `"limit"`,
#'   `"time_limit"`, or `"rounded"` for a step that needs exact entries.
#' @noRd
insist <- function(conditions, problem, kind = "proof") {
  if (!isTRUE(all(conditions))) {
    stop(errorCondition(problem, kind = kind, class = "exactnmf_proof_fault"))
  }
}

#' The value of some code, or `NULL` if `insist()` ends it
#' @noRd
unless_refused <- function(code) {
  tryCatch(code, exactnmf_proof_fault = function(fault) NULL)
}

#' The condition with which `insist()` ends some code, or `NULL` if it runs to its end
#' @noRd
refusal_of <- function(code) {
  tryCatch(
    {
      force(code)
      NULL
    },
    exactnmf_proof_fault = identity
  )
}

#' Whether some packages are all installed. They are not loaded, which can take a second.
#' @noRd
is_installed <- function(packages) {
  length(packages) == 0 || length(find.package(packages, quiet = TRUE)) == length(packages)
}
