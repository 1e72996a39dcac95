#' Write an extended formulation for a solver
#'
#' The extension of `path` chooses the format. In both, the variables are the polytope's coordinates
#' `x1`, `x2`, ... and then the lift's `y1`, `y2`, ... The equations are independent.
#'
#' * `.lp`: the CPLEX LP format, which most solvers read (lp_solve's own LP format is another). It
#'   has no fractions, so a certified equation is scaled to whole numbers, or written in decimals if
#'   those would pass a billion. Solvers read doubles, so a formulation that rounding to doubles
#'   would move by more than 1e-8 of a coordinate's range is refused.
#' * `.ine`: an H-representation for cdd, lrs and [read_polytope()], in fractions. A certified
#'   formulation is written exactly.
#'
#' The file is written in full or not at all.
#'
#' @param formulation A result of [extended_formulation()].
#' @param path String, the path of a file that ends in `.lp` or `.ine`.
#' @param objective Numeric vector with a coefficient for each coordinate of the polytope, or `NULL`
#'   for none.
#' @param maximize Logical. Whether the objective is to be maximized, not minimized.
#' @return `path`, invisibly.
#' @family polytopes
#' @export
#' @examplesIf rlang::is_installed("rcdd")
#' lift <- extended_formulation(named_polytope("polygon", 8), rank = 6, seed = 1, threads = 1)
#' path <- tempfile(fileext = ".lp")
#' write_formulation(lift, path, objective = c(1, 2), maximize = TRUE)
#' writeLines(readLines(path))
write_formulation <- function(formulation, path, objective = NULL, maximize = FALSE) {
  call <- rlang::current_env()
  if (!inherits(formulation, "exactnmf_formulation")) {
    abort_argument(formulation, "formulation", "a result of `extended_formulation()`", call)
  }
  format <- tolower(tools::file_ext(check_path(path, exists = FALSE)))
  if (!format %in% c("lp", "ine")) {
    abort_argument(path, "path", "a path that ends in .lp or .ine", call)
  }
  sense <- if (check_flag(maximize, "maximize")) "maximize" else "minimize"
  count <- length(formulation$offset)
  if (!is.null(objective)) {
    if (!is.numeric(objective) || length(objective) != count || !all(is.finite(objective))) {
      abort_argument(objective, "objective", sprintf("%d finite numbers, or NULL", count), call)
    }
    objective <- c(as.double(objective) + 0, double(formulation$size))
  }
  check_writable(formulation, format, call)
  comments <- c(
    "exactnmf extended formulation, format 1",
    sprintf("The first %d variables (x) range over the polytope.", count),
    sprintf("The other %d (y) are nonnegative.", formulation$size),
    if (formulation$certified) "From a rational certificate." else "From double-precision factors."
  )
  writer <- if (format == "lp") lp_lines else ine_lines
  lines <- writer(formulation_rows(formulation), count, comments, objective, sense)
  write_text_lines(lines, path, call)
}

# An LP file has whole coefficients up to this size. Solvers lose accuracy on larger ones.
max_whole_coefficient <- 1e9

#' Refuse to write a file that would describe another set than the polytope
#' @noRd
check_writable <- function(formulation, format, call) {
  cause <- if (!formulation_holds(formulation)) {
    c(
      x = "It may miss the polytope by {sprintf('%.2g', formulation$accuracy)} of its width.",
      i = "Make it again with {.fn extended_formulation}."
    )
  } else if (format == "lp" && formulation$certified && lost_in_doubles(formulation)) {
    c(
      x = "An LP file holds doubles, and the polytope is too far from the origin for their digits.",
      i = "Write an {.file .ine} file, which is exact, or move the polytope to the origin."
    )
  }
  if (!is.null(cause)) {
    abort_exactnmf(c("The formulation cannot be written.", cause), "not_exact", call)
  }
}

#' Whether rounding a certified formulation to doubles moves a coordinate by much of its range
#'
#' Only the offset and the projection need a look. The equations are solved for the `y` with the
#' largest pivots, so their coefficients are moderate and rounding them changes little.
#' @noRd
lost_in_doubles <- function(formulation) {
  points <- formulation$polytope$rows$points[, -1, drop = FALSE]
  ranges <- apply(points, 2L, function(column) {
    exact <- gmp::as.bigq(column)
    as.double(max(exact) - min(exact))
  })
  exact <- formulation$rational
  errors <- function(part) abs(as.double(exact[[part]] - gmp::as.bigq(c(formulation[[part]]))))
  moved <- errors("offset") +
    matrix(errors("projection"), length(ranges)) %*% apply(formulation$points, 2L, max)
  any(ranges > 0 & moved > max_lift_error * ranges)
}

#' The lines of a CPLEX LP file
#' @param rows Matrix from `formulation_rows()`.
#' @param count Number of coordinates x.
#' @param objective Double vector over all the variables, or `NULL`.
#' @param sense String, "minimize" or "maximize".
#' @noRd
lp_lines <- function(rows, count, comments, objective, sense) {
  if (is.character(rows)) {
    scaled <- whole_rows(rows, largest = max_whole_coefficient)
    whole <- apply(scaled, 1L, function(row) !any(grepl("/", row, fixed = TRUE)))
    rows[whole, ] <- scaled[whole, ]
    comments <- c(comments, if (!all(whole)) "Equations with long fractions are rounded.")
  }
  rows[] <- double_to_text(text_values(rows))
  variables <- colnames(rows)[-1]
  # Solvers number the variables as they meet them, so the objective names them all.
  costs <- double_to_text(c(objective, double(length(variables)))[seq_along(variables)])
  c(
    paste("\\", comments),
    tools::toTitleCase(sense),
    wrap_pieces(c("objective:", linear_terms(costs, variables, kept = TRUE)), 100L),
    "Subject To",
    unlist(lapply(seq_len(nrow(rows)), function(i) {
      terms <- linear_terms(rows[i, -1], variables)
      wrap_pieces(c(sprintf("c%d:", i), terms, paste("=", rows[i, 1])), 100L)
    })),
    "Bounds",
    paste(" ", variables[seq_len(count)], "free"),
    "End"
  )
}

#' The lines of a cdd and lrs file
#' @noRd
ine_lines <- function(rows, count, comments, objective, sense) {
  # lrs, and cdd in exact arithmetic, read no decimals.
  fractions <- function(x) as.character(text_to_rational(double_to_text(x)))
  if (is.double(rows)) {
    rows[] <- fractions(c(rows))
  }
  rows[, -1] <- negate_text(rows[, -1])
  signs <- whole_text(diag(ncol(rows))[-seq_len(count + 1L), , drop = FALSE])
  c(
    paste("*", comments),
    "H-representation",
    paste("linearity", nrow(rows), paste(seq_len(nrow(rows)), collapse = " ")),
    "begin",
    paste(nrow(rows) + nrow(signs), ncol(rows), "rational"),
    apply(rbind(rows, signs), 1L, paste, collapse = " "),
    "end",
    if (!is.null(objective)) paste(c(sense, "0", fractions(objective)), collapse = " ")
  )
}
