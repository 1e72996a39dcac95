#' Show a checked proof
#'
#' `print()` states what the file proves, and by what. `summary()` adds the published theorems on
#' which that rests. `as.data.frame()` gives one row, for a table of many proofs. `toLatex()` gives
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
    wrap_details(sprintf(
      "%s%s: %s.", claims, ifelse(halves$proved, "", ", not proved"), halves$reason
    ))
  )
}

#' What a proof has proved, in one sentence
#' @param size The form in which `sprintf()` is to write the size of the matrix.
#' @noRd
proof_statement <- function(proof, size) {
  free <- sum(is.na(proof$x))
  paste0(
    "The nonnegative rank of this ", sprintf(size, nrow(proof$x), ncol(proof$x)), " matrix",
    if (free > 0) cli::pluralize(", with {free} free entr{?y/ies},"),
    " is ", if (proof$upper_proved) rank_range(proof) else paste("at least", proof$lower),
    if (proof$tolerance > 0) {
      sprintf(", also if its entries are off by a relative %g", proof$tolerance)
    },
    "."
  )
}

#' The bounds in a proof, as a data frame of `side`, `value`, `proved` and `reason`
#' @noRd
proof_halves <- function(proof) {
  fewer <- proof$lower - 1
  vertices <- "any %s between the columns and the rows has more vertices than %d factors can give"
  no_cover <- "%s shows that no %d submatrices without a zero can hold the factors"
  lower <- switch(proof$lower_kind,
    none = "no matrix needs fewer factors",
    rank = "a submatrix has that ordinary rank",
    fooling = "of that many positive entries, no two can lie in one factor (a fooling set)",
    antichain = sprintf("%d factors cannot give so many supports that are not nested", fewer),
    vertices = sprintf(vertices, "polytope", fewer),
    polygons = sprintf(vertices, "polygon", fewer),
    shadow = sprintf("linear equations rule out each shadow of a 4-polytope with %d facets", fewer),
    self_scaled = sprintf("a sum of squares rules out %d factors (the self-scaled bound)", fewer),
    tree = sprintf(no_cover, "an exhaustive search, replayed step by step,", fewer),
    sat = sprintf(no_cover, "a SAT solver's proof, checked line by line,", fewer)
  )
  upper <- switch(proof$upper_kind,
    size = "only so many rows, or columns, have a positive entry",
    factors = "nonnegative rational factors, multiplied out in exact arithmetic",
    numerical = "the factors are numerical, and give only a nearby matrix"
  )
  unchecked <- proof$unchecked_lower
  rbind(
    data.frame(side = "lower", value = proof$lower, proved = TRUE, reason = lower),
    if (!is.null(unchecked)) {
      reason <- paste("the file has no witness, and assumes that", unchecked$assumption)
      data.frame(side = "lower", value = unchecked$value, proved = FALSE, reason = reason)
    },
    data.frame(side = "upper", value = proof$upper, proved = proof$upper_proved, reason = upper)
  )
}

#' @rdname print.exactnmf_proof
#' @export
summary.exactnmf_proof <- function(object, ...) {
  theorems <- switch(object$lower_kind,
    antichain = "Sperner's theorem",
    vertices = ,
    polygons = ,
    shadow = "the upper bound theorem, Sylvester's rank inequality and Euler's relation",
    "none"
  )
  lines <- c(format(object), wrap_details(sprintf("Published theorems relied on: %s.", theorems)))
  structure(lines, class = "exactnmf_proof_summary")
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
  data.frame(rows = nrow(x$x), columns = ncol(x$x), x[fields], row.names = row.names)
}

#' @rdname print.exactnmf_proof
#' @export
toLatex.exactnmf_proof <- function(object, ...) {
  halves <- proof_halves(object)
  rows <- sprintf(
    "$\\%s %d$ & %s & %s \\\\", ifelse(halves$side == "lower", "geq", "leq"), halves$value,
    ifelse(halves$proved, "yes", "no"), escape_latex(halves$reason)
  )
  lines <- c(
    proof_statement(object, "$%d \\times %d$"), "\\begin{center}",
    "\\begin{tabular}{llp{0.6\\linewidth}}", "\\hline", "Bound & Proved & Reason \\\\", "\\hline",
    rows, "\\hline", "\\end{tabular}", "\\end{center}"
  )
  structure(lines, class = "Latex")
}
