#' Print, summarise and export a polytope
#'
#' `print()` and `toLatex()` show a polytope as it was given. `summary()` and `as.data.frame()`
#' first find its facets and vertices with [complete_polytope()], unless that has been done.
#'
#' @param x,object A [polytope()].
#' @param row.names Character vector with a name for each row, or `NULL` to keep the polytope's.
#' @param optional Not used.
#' @param what String: `"vertices"` or `"facets"`.
#' @param ... For `summary()` and `as.data.frame()`, the `time_limit` and `memory_limit` of
#'   [complete_polytope()].
#' @return `summary()` returns a list with the counts `coordinates`, `dimension`, `facets` and
#'   `vertices`; the `digits` of the polytope; `facet_sizes`, the number of vertices on each facet;
#'   `vertex_sizes`, the number of facets at each vertex; and `ranges`, a matrix with the least and
#'   the greatest value of each coordinate.
#'
#'   `as.data.frame()` returns a column for each coordinate, and a row for each vertex. With
#'   `what = "facets"` it returns a row for each facet and each equation, with the further columns
#'   `relation` (`"<="` or `"=="`) and `rhs`.
#'
#'   `format()` returns lines of text, and `toLatex()` lines of LaTeX that need the package amsmath.
#' @family polytopes
#' @name summary.exactnmf_polytope
#' @examplesIf rlang::is_installed("rcdd")
#' summary(named_polytope("cuboctahedron"))
#'
#' triangle <- polytope(rbind(c(0, 0), c(1 / 2, 0), c(0, 1)))
#' as.data.frame(triangle, what = "facets")
#' toLatex(complete_polytope(triangle))
NULL

# A summary lists the ranges of this many coordinates.
max_shown_coordinates <- 10L
# Rounded numbers are typeset with this many significant digits, and a sum with this many terms in
# each line.
latex_digits <- 7L
latex_terms_per_line <- 5L
# A coefficient below this share of the largest in its row is rounding noise, and is not shown.
hidden_share <- 1e-12

#' @rdname summary.exactnmf_polytope
#' @export
format.exactnmf_polytope <- function(x, ...) {
  coordinates <- length(coordinate_names(x))
  points <- NROW(x$vertices)
  inequalities <- NROW(x$A)
  equations <- NROW(x$Aeq)
  line <- if (is.null(x$slack)) {
    parts <- c("{points} point{?s}", "{inequalities} inequalit{?y/ies}", "{equations} equation{?s}")
    parts <- paste(parts[c(points, inequalities, equations) > 0], collapse = " and ")
    paste0("A polytope in {coordinates} coordinate{?s}, given by ", parts, ".")
  } else {
    paste(
      "A polytope of dimension {coordinates - equations} in {coordinates} coordinate{?s},",
      "with {inequalities} facets and {points} vertices."
    )
  }
  numbers <- if (is.finite(x$digits)) {
    sprintf("taken as rounded to %d digits", x$digits)
  } else if (!is.null(x$field)) {
    sprintf("exact, in a number field of degree %d", field_degree(x$field))
  }
  c(pluralize(line), sprintf("Its numbers are %s.", numbers %||% "exact"))
}

#' @export
print.exactnmf_polytope <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

#' @rdname summary.exactnmf_polytope
#' @export
summary.exactnmf_polytope <- function(object, ...) {
  object <- complete_polytope(object, ...)
  zero <- slack_zeros(object)
  ranges <- t(apply(object$vertices, 2L, range))
  dimnames(ranges) <- list(coordinate_names(object), c("from", "to"))
  structure(
    list(
      coordinates = nrow(ranges), dimension = polytope_dimension(object), facets = nrow(zero),
      vertices = ncol(zero), digits = object$digits, facet_sizes = rowSums(zero),
      vertex_sizes = colSums(zero), ranges = ranges, heading = format(object)
    ),
    class = "exactnmf_polytope_summary"
  )
}

#' @export
print.exactnmf_polytope_summary <- function(x, ...) {
  counts <- function(sizes, kind) {
    span <- paste(whole_text(unique(range(sizes))), collapse = " to ")
    paste0(span, if (all(sizes == x$dimension)) sprintf(" (the polytope is %s)", kind))
  }
  sizes <- unique(c(x$dimension + 1L, min(x$facets, x$vertices)))
  shown <- utils::head(x$ranges, max_shown_coordinates)
  hidden <- nrow(x$ranges) - nrow(shown)
  ends <- array(sprintf("%.7g", shown * (abs(shown) > hidden_share * row_maxima(abs(shown))) + 0),
    dim(shown)
  )
  writeLines(c(
    x$heading,
    paste("  Vertices on a facet:", counts(x$facet_sizes, "simplicial")),
    paste("  Facets at a vertex: ", counts(x$vertex_sizes, "simple")),
    sprintf("  %s is from %s to %s", encodeString(rownames(shown)), ends[, 1], ends[, 2]),
    if (hidden > 0L) pluralize("  ... and {hidden} more coordinate{?s}"),
    wrap_details(sprintf(
      "By these counts, its smallest extended formulation has %s inequalities.",
      paste(sizes, collapse = " to ")
    ), indent = 0)
  ))
  invisible(x)
}

#' @rdname summary.exactnmf_polytope
#' @export
as.data.frame.exactnmf_polytope <- function(x, row.names = NULL, # nolint: object_name_linter.
                                            optional = FALSE, what = "vertices", ...) {
  what <- check_choice(what, "what", c("vertices", "facets"))
  # data.frame() passes on arguments of its own.
  limits <- list(...)[intersect(...names(), c("time_limit", "memory_limit"))]
  x <- do.call("complete_polytope", c(list(x), limits))
  values <- if (what == "vertices") x$vertices else rbind(x$A, x$Aeq)
  table <- stats::setNames(as.data.frame(unname(values)), coordinate_names(x))
  if (what == "facets") {
    relation <- rep(c("<=", "=="), c(nrow(x$A), NROW(x$Aeq)))
    table <- cbind(table, relation = relation, rhs = unname(c(x$b, x$beq)))
  }
  rownames(table) <- row.names %||% complete_names(rownames(values))
  table
}

#' @rdname summary.exactnmf_polytope
#' @export
toLatex.exactnmf_polytope <- function(object, ...) {
  check_polytope(object, rlang::current_env())
  shown <- function(side) {
    rows <- object$rows[[side]]
    if (NROW(rows) > 0L) {
      if (is_rational_polytope(object)) rows else text_values(rows, object$field)
    }
  }
  rows <- rbind(shown("inequalities"), shown("equations"))
  lines <- if (is.null(rows)) {
    points <- apply(shown("points")[, -1, drop = FALSE], 1L, function(point) {
      toString(latex_numbers(shown_numbers(point, latex_digits)))
    })
    c("% The polytope is the convex hull of these points.", latex_rows(
      sprintf("v_{%d} &= \\left(%s\\right)", seq_along(points), points)
    ))
  } else {
    variables <- sprintf("x_{%d}", seq_len(ncol(rows) - 1L))
    relations <- rep(c("\\le", "="), c(NROW(object$A), NROW(object$Aeq)))
    c("% The polytope is the set of x that satisfy these.", latex_rows(
      vapply(seq_along(relations), function(i) {
        row <- shown_numbers(rows[i, ], latex_digits)
        terms <- latex_sum(negate_text(row[-1]), variables)
        paste("&", terms, relations[i], latex_numbers(row[1]))
      }, "")
    ))
  }
  rounded <- sprintf("%% The numbers are rounded to %d digits here.", latex_digits)
  structure(c(if (!is.null(object$field)) rounded, lines), class = "Latex")
}

#' The names of the coordinates: the user's, or x1, x2, ...
#' @noRd
coordinate_names <- function(polytope) {
  count <- max(ncol(polytope$vertices), ncol(polytope$A), ncol(polytope$Aeq))
  polytope$coordinates %||% paste0("x", seq_len(count))
}

#' The dimension of a complete polytope
#' @noRd
polytope_dimension <- function(polytope) {
  ncol(polytope$A) - NROW(polytope$Aeq)
}

#' Which facets of a complete polytope hold which vertices
#' @noRd
slack_zeros <- function(polytope) {
  unname(check_matrix(polytope$slack)) == 0
}

#' A row of numbers as it is shown: rational text as it is, and doubles without their noise
#' @param beside The numbers whose size says what is noise.
#' @noRd
shown_numbers <- function(row, digits, beside = row[-1]) {
  if (is.double(row)) {
    row[] <- sprintf("%.*g", digits, row * (abs(row) > hidden_share * max(abs(beside), 0)) + 0)
  }
  row
}

#' The terms of a sum, such as "- 2 y1"
#' @param coefficients Character vector of numbers.
#' @param variables Character vector. An empty name marks a constant.
#' @param kept Logical vector, which terms to write.
#' @noRd
linear_terms <- function(coefficients, variables, kept = coefficients != "0") {
  sizes <- sub("^-", "", coefficients)
  sizes[sizes == "1" & nzchar(variables)] <- ""
  signs <- ifelse(startsWith(coefficients, "-"), "-", "+")
  terms <- paste(signs, trimws(paste(sizes, variables)))[kept]
  if (length(terms) == 0L) "0" else c(sub("^[+] |^(-) ", "\\1", terms[1]), terms[-1])
}

#' Join pieces into lines of about a width, without breaking a piece
#' @noRd
wrap_pieces <- function(pieces, width) {
  glued <- paste(chartr(" ", "~", pieces), collapse = " ")
  chartr("~", " ", strwrap(glued, width, indent = 2L, exdent = 6L))
}

#' Typeset the fractions and the exponents in some text
#' @noRd
latex_numbers <- function(text) {
  text <- gsub("([0-9]+)/([0-9]+)", "\\\\tfrac{\\1}{\\2}", text)
  gsub("([0-9])e[+]?(-?)0*([0-9]+)", "\\1 \\\\cdot 10^{\\2\\3}", text)
}

#' Typeset a sum, over several lines of an `align*` if it is long
#' @noRd
latex_sum <- function(coefficients, variables) {
  terms <- latex_numbers(linear_terms(coefficients, variables))
  lines <- split(terms, (seq_along(terms) - 1L) %/% latex_terms_per_line)
  paste(vapply(lines, paste, "", collapse = " "), collapse = " \\\\ & \\qquad ")
}

#' Put rows in an `align*` that may run over several pages
#' @noRd
latex_rows <- function(rows) {
  ends <- rep(c(" \\\\", ""), c(length(rows) - 1L, 1L))
  c("{\\allowdisplaybreaks\\begin{align*}", paste0("  ", rows, ends), "\\end{align*}}")
}
