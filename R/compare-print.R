# Lays a comparison out as the paper does, with matrices in rows and methods in columns.

comparison_columns <- c("matrix", "method", "successes", "runs", "seconds_per_success")
paper_columns <- c("paper_successes", "paper_runs", "paper_seconds_per_success")
# A cell counts as best if it is within this share of the best one.
best_cell_margin <- 0.1

#' Whether a comparison still has what its table needs, after the user's own subsetting
#' @noRd
is_comparison <- function(x) {
  is.data.frame(x) && nrow(x) > 0L && all(comparison_columns %in% names(x)) &&
    !anyNA(x[comparison_columns[1:4]]) && anyDuplicated(x[c("matrix", "method")]) == 0L
}

#' Check a comparison
#' @noRd
check_comparison <- function(x, arg, call = rlang::caller_env()) {
  if (!is_comparison(x)) {
    abort_exactnmf(
      c(
        "{.arg {arg}} must be a result of {.fn compare_heuristics}.",
        i = "It needs the columns {.field {comparison_columns}}, and one row for each cell."
      ),
      "argument", call
    )
  }
  x[c("matrix", "method")] <- lapply(x[c("matrix", "method")], as.character)
  x
}

#' The published cells beside a comparison, under the names of its own columns
#' @return A data frame, with no rows if `x` has no published figures.
#' @noRd
published_cells <- function(x) {
  if (!all(paper_columns %in% names(x))) {
    return(as.data.frame(x)[0, comparison_columns])
  }
  cells <- as.data.frame(x)[!is.na(x$paper_runs), c("matrix", "method", paper_columns)]
  stats::setNames(cells, comparison_columns)
}

#' Find the best cells of each matrix: as in the paper, those within 10% of the best one
#' @return A list of two logical vectors: `robust` for the success rate, and `fast` for the time per
#'   success. A cell with no success is neither.
#' @noRd
best_cells <- function(cells) {
  found <- cells$successes > 0
  rate <- ifelse(found, cells$successes / cells$runs, 0)
  time <- ifelse(found & !is.na(cells$seconds_per_success), cells$seconds_per_success, Inf)
  # The small addition keeps 9/10 within 10% of 10/10, however the products are rounded.
  margin <- best_cell_margin + 1e-9
  list(
    robust = found & rate >= (1 - margin) * stats::ave(rate, cells$matrix, FUN = max),
    fast = is.finite(time) & time <= (1 + margin) * stats::ave(time, cells$matrix, FUN = min)
  )
}

#' Write times with one decimal, as the paper does, or with two digits where they are below 1
#' @noRd
format_cell_seconds <- function(seconds) {
  shown <- ifelse(seconds < 1, signif(seconds, 2), round(seconds, 1))
  vapply(shown, format, "", scientific = FALSE, digits = 15, decimal.mark = ".")
}

#' The text of the cells
#' @noRd
cell_text <- function(cells, style) {
  best <- best_cells(cells)
  counts <- sprintf("%.0f/%.0f", cells$successes, cells$runs)
  seconds <- format_cell_seconds(cells$seconds_per_success)
  seconds[is.na(cells$seconds_per_success)] <- style$none
  style$cell(counts, seconds, best$robust, best$fast)
}

#' The table of a comparison. Published figures, if any, go in a row below each matrix.
#' @return A character matrix whose dimnames are escaped.
#' @noRd
comparison_grid <- function(x, style) {
  matrices <- unique(x$matrix)
  methods <- unique(x$method)
  published <- published_cells(x)
  place <- function(cells, offset) {
    cbind(2L * match(cells$matrix, matrices) - offset, match(cells$method, methods))
  }
  labels <- c(rbind(style$escape(matrices), style$paper))
  grid <- matrix("", length(labels), length(methods))
  dimnames(grid) <- list(labels, style$escape(methods))
  grid[place(x, 1L)] <- cell_text(x, style)
  if (nrow(published) > 0L) {
    grid[place(published, 0L)] <- cell_text(published, style)
  }
  grid[c(rbind(TRUE, matrices %in% published$matrix)), , drop = FALSE]
}

# A style has: `escape`, a function of users' text; `none`, the time of a cell with no success;
# `paper`, the label of a published row; `cell`, which joins and marks the parts of cells.
console_style <- list(
  escape = identity,
  none = "~",
  paper = "  paper",
  cell = function(counts, seconds, robust, fast) {
    paste0(counts, " (", seconds, ")", ifelse(robust, "*", " "), ifelse(fast, "+", " "))
  }
)

#' What a success is in a comparison, in words
#' @noRd
describe_goal <- function(x) {
  goals <- c(success = "reached a relative error of 1e-6", exact = "were exact")
  goal <- unique(x[["goal"]])
  if (length(goal) == 1L && goal %in% names(goals)) goals[[goal]] else "succeeded"
}

#' @export
print.exactnmf_comparison <- function(x, ...) {
  local_default_numbers()
  if (!is_comparison(x)) {
    return(NextMethod())
  }
  unit <- if ("cpu_seconds" %in% names(x)) "CPU seconds" else "seconds"
  cat(sprintf("Runs that %s / runs made (%s per success)\n", describe_goal(x), unit))
  print(comparison_grid(check_comparison(x, "x"), console_style), quote = FALSE, right = TRUE)
  seed <- attr(x, "seed")
  unfinished <- sum(x[["finished"]] %in% FALSE)
  writeLines(c(
    "Within 10% of the row's best: * success rate, + time. ~ No success in these runs.",
    if (nrow(published_cells(x)) > 0L) "The paper's times are from its own code and machine.",
    if (unfinished > 0L) pluralize("Interrupted: {unfinished} cell{?s} {?is/are} unfinished."),
    if (!is.null(seed)) sprintf("Seed: %.0f", seed)
  ))
  invisible(x)
}

#' Summarise a comparison of heuristics
#'
#' `summary()` sums up each method over all the matrices. `toLatex()` gives the whole table, as
#' [write_comparison()] writes it. A comparison is a data frame with a row for each cell, so
#' [as.data.frame()] gives its plain columns.
#'
#' @param object A result of [compare_heuristics()], [reproduce_table()] or [paper_table()].
#' @param ... Not used.
#' @return `summary()` returns a data frame with a row for each `method`:
#'   * `matrices`: the number of matrices on which it ran;
#'   * `solved`: on how many of them a run succeeded;
#'   * `success_rate`: the mean over the matrices of the share of runs that succeeded;
#'   * `most_robust`, `fastest`: on how many its success rate, or its time per success, was within
#'     10% of the best.
#'
#'   `toLatex()` returns a character vector of class `Latex`, with an element for each line.
#' @examples
#' summary(paper_table("heuristics"))
#' toLatex(paper_table("large_polygons"))
#' @export
summary.exactnmf_comparison <- function(object, ...) {
  if (!is_comparison(object)) {
    return(NextMethod())
  }
  best <- best_cells(object)
  ran <- object$runs > 0
  method <- factor(object$method, unique(object$method))
  total <- function(values) as.vector(tapply(values, method, sum, na.rm = TRUE))
  data.frame(
    method = levels(method), matrices = total(ran), solved = total(object$successes > 0),
    success_rate = total(object$successes / object$runs) / total(ran),
    most_robust = total(best$robust), fastest = total(best$fast)
  )
}
