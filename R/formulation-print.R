#' Print, summarise and export an extended formulation
#'
#' `print()` shows the first 20 equations of the system, and `toLatex()` typesets all of them.
#' `summary()` compares the lift with its polytope. For a solver, see [write_formulation()].
#'
#' @param x,object A result of [extended_formulation()].
#' @param row.names Character vector with a name for each row, or `NULL`.
#' @param optional,... Not used.
#' @return `summary()` returns a list with the `size`, `certified`, `accuracy` and `notes` of the
#'   formulation, and `counts`: a data frame with the inequalities, equations, variables and
#'   dimension of the polytope and of the lift.
#'
#'   `as.data.frame()` returns the equations over `x` and `y` in doubles: a row for each, with a
#'   column for each variable and the right side in `rhs`.
#'
#'   `format()` returns lines of text, and `toLatex()` lines of LaTeX that need the package amsmath.
#' @family polytopes
#' @name summary.exactnmf_formulation
#' @examplesIf rlang::is_installed("rcdd")
#' hexagon <- read_polytope(system.file("extdata", "hexagon.ine", package = "exactnmf"))
#' lift <- extended_formulation(hexagon, rank = 5, seed = 1, threads = 1)
#' summary(lift)
#' as.data.frame(lift)
#' toLatex(lift)
NULL

# A printout has this many equations. It gives doubles, and fractions of more than this many
# characters, to this many digits.
max_printed_equations <- 20L
max_printed_fraction <- 15L
printed_digits <- 4L

#' The equations of a formulation, over all of its variables
#' @return A matrix with a row (right side, x, y) for each coordinate and then each equation:
#'   rational text if the formulation is certified, else doubles.
#' @noRd
formulation_rows <- function(formulation) {
  parts <- formulation[c("offset", "projection", "beq", "Aeq")]
  if (formulation$certified) {
    parts <- lapply(formulation$rational[names(parts)], as.character)
  }
  count <- length(formulation$offset)
  negate <- if (formulation$certified) negate_text else function(x) 0 - x
  whole <- if (formulation$certified) whole_text else identity
  rows <- rbind(
    cbind(c(parts$offset), whole(diag(count)), negate(matrix(parts$projection, count))),
    if (length(formulation$beq) > 0L) {
      linear <- matrix(parts$Aeq, ncol = formulation$size)
      cbind(c(parts$beq), whole(matrix(0, nrow(linear), count)), linear)
    }
  )
  variables <- c(paste0("x", seq_len(count)), paste0("y", seq_len(formulation$size)))
  array(rows, dim(rows), list(NULL, c("", variables)))
}

#' The two sides of an equation, for people to read
#' @param row A row of `formulation_rows()`.
#' @param solved Whether it is the equation of a coordinate, which is shown as `x = ...`.
#' @param digits The significant digits of doubles.
#' @param noisy Whether tiny doubles are rounding noise, to be left out.
#' @return A list: `left` and `right`, each the coefficients of a sum as text, named by variable.
#' @noRd
equation_sides <- function(row, solved, digits, noisy) {
  y <- startsWith(names(row), "y")
  x <- text_values(row[startsWith(names(row), "x")])
  row <- shown_numbers(row, digits, beside = row[y & noisy])
  if (solved) {
    list(left = stats::setNames("1", names(x)[x != 0]), right = c(row[1], negate_text(row[y])))
  } else {
    list(left = row[y], right = row[1])
  }
}

#' The first lines of a printout: the size of a formulation, how exact it is, and what is proved
#' @noRd
formulation_heading <- function(formulation) {
  c(
    sprintf(
      "An extended formulation with %d inequalities, for a polytope with %d facets.",
      formulation$size, nrow(formulation$polytope$A)
    ),
    if (formulation$certified) {
      "Certified: it is exact in rational arithmetic."
    } else {
      # Rounding up keeps the statement true.
      unit <- 10^floor(log10(formulation$accuracy))
      accuracy <- ceiling(formulation$accuracy / unit) * unit
      sprintf("In double precision: right to %.1g of the polytope's width.", accuracy)
    },
    wrap_outside_code(c(complexity_sentences(formulation), formulation$notes), exdent = 2)
  )
}

#' @rdname summary.exactnmf_formulation
#' @export
format.exactnmf_formulation <- function(x, ...) {
  rows <- formulation_rows(x)
  shown <- utils::head(rows, max_printed_equations)
  long <- is.character(shown) && max(nchar(shown)) > max_printed_fraction
  if (long) {
    shown <- text_values(shown)
  }
  equations <- lapply(seq_len(nrow(shown)), function(i) {
    sides <- equation_sides(shown[i, ], i <= length(x$offset), printed_digits, !x$certified)
    terms <- lapply(sides, function(side) linear_terms(side, names(side)))
    pieces <- c(terms$left, paste("=", terms$right[1]), terms$right[-1])
    wrap_pieces(pieces, getOption("width", 80L))
  })
  hidden <- nrow(rows) - nrow(shown)
  c(
    formulation_heading(x),
    sprintf("The lift has dimension %d.", x$size - length(x$beq)),
    "A point x is in the polytope when, for some y,",
    unlist(equations),
    if (hidden > 0L) pluralize("  ... and {hidden} more equation{?s}"),
    sprintf("  y1, ..., y%d >= 0", x$size),
    if (long) "The numbers are shown rounded. The exact ones are in `$rational`."
  )
}

#' @export
print.exactnmf_formulation <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

#' @rdname summary.exactnmf_formulation
#' @export
summary.exactnmf_formulation <- function(object, ...) {
  polytope <- object$polytope
  counts <- data.frame(
    inequalities = c(nrow(polytope$A), object$size),
    equations = c(NROW(polytope$Aeq), length(object$beq)),
    variables = c(ncol(polytope$A), object$size), row.names = c("polytope", "lift")
  )
  counts$dimension <- counts$variables - counts$equations
  fields <- list(
    size = object$size, certified = object$certified, accuracy = object$accuracy,
    notes = object$notes, counts = counts, heading = formulation_heading(object)
  )
  structure(fields, class = "exactnmf_formulation_summary")
}

#' @export
print.exactnmf_formulation_summary <- function(x, ...) { # nolint: object_length_linter.
  writeLines(c(x$heading, ""))
  print(x$counts)
  invisible(x)
}

#' @rdname summary.exactnmf_formulation
#' @export
as.data.frame.exactnmf_formulation <- function(x, row.names = NULL, # nolint: object_name_linter.
                                               optional = FALSE, ...) {
  rows <- text_values(formulation_rows(x))
  data.frame(rows[, -1, drop = FALSE], rhs = rows[, 1], row.names = row.names)
}

#' @rdname summary.exactnmf_formulation
#' @export
toLatex.exactnmf_formulation <- function(object, ...) {
  rows <- formulation_rows(object)
  equations <- vapply(seq_len(nrow(rows)), function(i) {
    sides <- equation_sides(rows[i, ], i <= length(object$offset), latex_digits, noisy = TRUE)
    sums <- lapply(sides, function(side) latex_sum(side, sub("([0-9]+)", "_{\\1}", names(side))))
    paste("&", sums$left, "=", sums$right)
  }, "")
  signs <- sprintf("& y_{1}, \\dots, y_{%d} \\ge 0", object$size)
  comments <- c(
    formulation_heading(object),
    if (!object$certified) sprintf("The numbers are rounded to %d digits here.", latex_digits)
  )
  structure(c(paste("%", comments), latex_rows(c(equations, signs))), class = "Latex")
}
