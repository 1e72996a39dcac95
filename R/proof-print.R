#' Show a checked proof
#'
#' `print()` states what the file proves, by what, and all that it rests on. `summary()` does the
#' same. `as.data.frame()` gives one row, for a table of many proofs. `toLatex()` gives
#' the statement and a table of the two halves, which need no LaTeX package.
#'
#' @param x,object The result of [read_proof()].
#' @param row.names,optional As in [as.data.frame()].
#' @param ... Ignored.
#' @return `print()` returns `x` invisibly, and `format()` the lines that it prints. The first of
#'   those is the statement. `summary()` returns lines that print as text. `as.data.frame()` returns
#'   the columns `rows`, `columns`, `lower`, `upper`, `proved`, `upper_proved`, `lower_kind` and
#'   `upper_kind`. `toLatex()` returns a character vector of class `Latex`.
#' @examples
#' proof <- read_proof(system.file("proofs", "LEDM9.json", package = "exactnmf"))
#' summary(proof)
#' as.data.frame(proof)
#' toLatex(proof)
#' @export
print.exactnmf_proof <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

#' @rdname print.exactnmf_proof
#' @export
format.exactnmf_proof <- function(x, ...) {
  halves <- proof_halves(x)
  claims <- sprintf("%s %d", ifelse(halves$side == "lower", "At least", "At most"), halves$value)
  c(
    proof_statement(x, "%d x %d"),
    wrap_details(c(
      sprintf("%s%s: %s.", claims, ifelse(halves$proved, "", ", not proved"), halves$reason),
      proof_trusts_sentence(x)
    ))
  )
}

#' What a proof has proved, in one sentence
#' @param size The form in which `sprintf()` is to write the size of the matrix.
#' @noRd
proof_statement <- function(proof, size) {
  free <- sum(is.na(proof[["x"]]))
  quantity <- if (is.null(proof$subject)) {
    paste0(
      "The nonnegative rank of this ", sprintf(size, nrow(proof$x), ncol(proof$x)), " matrix",
      if (free > 0) pluralize(", with {free} free entr{?y/ies},")
    )
  } else {
    subject_kinds()[[proof$subject$kind]]$quantity(proof$subject)
  }
  upper <- proof[["proof"]]$upper$value %||% if (proof$upper_proved) proof$upper
  bounds <- list(lower = proof$lower, upper = upper)
  claim <- if (is.null(upper)) sprintf("at least %d", proof$lower) else rank_range(bounds)
  paste0(
    quantity, " is ", claim,
    if (proof$tolerance > 0) {
      sprintf(", also if its entries are off by a relative %g", proof$tolerance)
    },
    "."
  )
}

#' All that a proof rests on. An earlier version did not keep that with the result.
#' @noRd
proof_trusts_sentence <- function(proof) {
  if (!is.null(proof[["proof"]])) trusts_sentence(proof$trusts)
}

#' The bounds in a proof, as a data frame of `side`, `value`, `proved` and `reason`
#' @noRd
proof_halves <- function(proof) {
  half <- function(side, value, proved, reason) data.frame(side, value, proved, reason)
  describe <- function(side, kind, value) {
    reason <- if (kind == "none") "none needs fewer" else witness_kinds()[[kind]]$describe(value)
    half(side, value, TRUE, reason)
  }
  unchecked <- proof$unchecked_lower
  checked <- proof[["proof"]]$upper
  rbind(
    describe("lower", proof$lower_kind, proof$lower),
    if (!is.null(unchecked)) {
      reason <- paste("the file has no witness, and assumes that", unchecked$assumption)
      half("lower", unchecked$value, FALSE, reason)
    },
    if (proof$upper_proved) {
      describe("upper", proof$upper_kind, proof$upper)
    } else {
      half("upper", proof$upper, FALSE, "the factors are numerical, and give only a nearby matrix")
    },
    if (!proof$upper_proved && !is.null(checked)) {
      describe("upper", checked$witness$kind, checked$value)
    }
  )
}

#' @rdname print.exactnmf_proof
#' @export
summary.exactnmf_proof <- function(object, ...) {
  structure(format(object), class = "exactnmf_proof_summary")
}

#' @export
print.exactnmf_proof_summary <- function(x, ...) {
  writeLines(unclass(x))
  invisible(x)
}

#' @rdname print.exactnmf_proof
#' @export
as.data.frame.exactnmf_proof <- function(x,
                                         row.names = NULL, # nolint: object_name_linter.
                                         optional = FALSE, ...) {
  fields <- c("lower", "upper", "proved", "upper_proved", "lower_kind", "upper_kind")
  size <- x$size %||% dim(x$x)
  data.frame(rows = size[1], columns = size[2], x[fields], row.names = row.names)
}

#' @rdname print.exactnmf_proof
#' @export
toLatex.exactnmf_proof <- function(object, ...) {
  halves <- proof_halves(object)
  rows <- sprintf(
    "$\\%s %d$ & %s & %s \\\\", ifelse(halves$side == "lower", "geq", "leq"), halves$value,
    ifelse(halves$proved, "yes", "no"), escape_latex(halves$reason)
  )
  latex_bounds_table(
    c(proof_statement(object, "$%d \\times %d$"), latex_prose(proof_trusts_sentence(object))),
    "llp{0.6\\linewidth}", "Bound & Proved & Reason", rows
  )
}
