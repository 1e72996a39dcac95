#' The latent classes of a table
#'
#' Reads a factorization of a two-way table as a mixture. Each factor is a class, which has a
#' weight, a distribution over the rows and a distribution over the columns. Within a class the row
#' and the column are independent. So the table, divided by its total, is
#' `rows %*% diag(weights) %*% t(columns)`, as nearly as the factors fit. The nonnegative rank is
#' the fewest classes that give the table exactly. See `vignette("latent-classes")`.
#'
#' The classes are seldom unique: another seed may give other classes that fit just as well. With
#' free entries, they describe the table as [fitted()] fills it in. A factor that is zero is left
#' out, so there may be fewer classes than the rank.
#'
#' @param fit A result of [exact_nmf()], [approximate_nmf()] or [nonnegative_rank()].
#' @param x,object A result of `latent_classes()`.
#' @param digits Whole number of decimal places to show.
#' @param max_rows Whole number, the most rows and the most columns of the table to list.
#' @param row.names `NULL`, or a character vector of row names for the data frame.
#' @param optional,... Not used.
#' @return A list of class `exactnmf_classes`, with the heaviest class first:
#'   * `weights`: a vector that sums to 1, with the names `class1`, `class2`, and so on.
#'   * `rows`, `columns`: matrices with a distribution in each column, one for each class. Their row
#'     names are the names of the rows and of the columns of the table.
#'   * `total`: the sum of the fitted table.
#'   * `exact`: whether the factors passed the test of [exact_nmf()], or `NA` for an approximation.
#'     `error` is their relative Frobenius error.
#'   * `free`: the number of free entries.
#'   * `at_least`: for a result of [nonnegative_rank()], a proved lower bound on the number of
#'     classes that give the table exactly. Otherwise it is `NA`.
#'
#'   `fitted()` gives the table that the classes make, on the scale of the original.
#'   `summary()` gives a data frame with a row for each class: its `weight`, and its likeliest `row`
#'   and `column` with their probabilities. `as.data.frame()` has a row for each probability:
#'   `class`, `weight`, `side` (`"rows"` or `"columns"`), `category` and `probability`. `toLatex()`
#'   gives a table of them all. [plot()][plot.exactnmf_classes] draws them.
#' @examples
#' counts <- margin.table(HairEyeColor, c("Hair", "Eye"))
#' classes <- latent_classes(approximate_nmf(counts, rank = 2, max_runs = 16, seed = 1))
#' classes
#' summary(classes)
#' round(fitted(classes))
#' @export
latent_classes <- function(fit) {
  at_least <- NA_integer_
  if (inherits(fit, "exactnmf_rank") && is.list(fit)) {
    at_least <- max(proved_class_count(fit), 1L)
    fit <- fit$factorization
  }
  if (!inherits(fit, c("exactnmf_fit", "exactnmf_approximation")) || !is.list(fit)) {
    wanted <- "the result of `exact_nmf()`, `approximate_nmf()` or `nonnegative_rank()`"
    abort_argument(fit, "fit", wanted, environment())
  }
  rows <- as_distributions(fit$W)
  columns <- as_distributions(t(fit$H))
  log_mass <- rows$log_sums + columns$log_sums
  kept <- order(log_mass, decreasing = TRUE)[seq_len(sum(log_mass > -Inf))]
  if (length(kept) == 0) {
    abort_exactnmf(
      c(
        "The factors are zero, so they have no classes.",
        i = "A table needs a positive entry to be read as a distribution."
      ),
      "input"
    )
  }
  labels <- paste0("class", seq_along(kept))
  labelled <- function(side, number) {
    categories <- dimnames(fit$x)[number] %||% list(NULL)
    structure(side$shares[, kept, drop = FALSE], dimnames = c(categories, list(labels)))
  }
  mass <- exp(log_mass[kept] - max(log_mass))
  structure(
    list(
      weights = stats::setNames(mass / sum(mass), labels),
      rows = labelled(rows, 1), columns = labelled(columns, 2),
      total = sum(mass) * exp(max(log_mass)), exact = fit[["exact"]] %||% NA, error = fit$error,
      free = sum(is.na(fit$x)), at_least = at_least
    ),
    class = "exactnmf_classes"
  )
}

#' The proved lower bound of a result of `nonnegative_rank()`
#' @noRd
proved_class_count <- function(result) {
  if (!is.null(result$proved_bounds)) {
    return(result$proved_bounds[["lower"]])
  }
  # A saved result may be from a release without that field.
  bounds <- result$bounds
  max(bounds$value[bounds$side == "lower" & is.na(bounds$assumption)], 0L, na.rm = TRUE)
}

#' Scale each column of a factor to sum to 1
#' @return A list of the scaled `shares`, and the `log_sums` of the columns. Logarithms do not
#'   overflow, whatever the scale of the factor.
#' @noRd
as_distributions <- function(factor) {
  largest <- apply(factor, 2, max)
  scaled <- t(t(factor) / ifelse(largest > 0, largest, 1))
  sums <- colSums(scaled)
  list(shares = t(t(scaled) / pmax(sums, 1)), log_sums = unname(log(sums) + log(largest)))
}

#' The names of the rows or of the columns of the table, or else their numbers
#' @param side `"rows"` or `"columns"`.
#' @noRd
category_names <- function(classes, side) {
  paste(rownames(classes[[side]]) %||% seq_len(nrow(classes[[side]])))
}

#' The name of the variable of a side, such as "Hair", or else "Rows" or "Columns"
#' @noRd
side_title <- function(classes, side) {
  title <- names(dimnames(classes[[side]]))[1]
  if (isTRUE(nzchar(title))) title else c(rows = "Rows", columns = "Columns")[[side]]
}

#' How well the classes give the table, in words
#' @noRd
classes_standing <- function(classes) {
  form <- if (is.na(classes$exact)) {
    "An approximation, with relative error %.2g"
  } else if (classes$exact) {
    "An exact fit, with relative error %.2g"
  } else {
    "Not exact: the best attempt, with relative error %.2g"
  }
  sprintf(form, classes$error)
}

#' The number of classes, in words
#' @noRd
classes_count <- function(classes) {
  pluralize("{length(classes$weights)} latent class{?es}")
}

#' @rdname latent_classes
#' @export
print.exactnmf_classes <- function(x, digits = 3, max_rows = 12, ...) {
  writeLines(format(x, digits = digits, max_rows = max_rows))
  invisible(x)
}

#' @rdname latent_classes
#' @export
format.exactnmf_classes <- function(x, digits = 3, max_rows = 12, ...) {
  digits <- check_count(digits, "digits", min = 0, max = 15)
  max_rows <- check_count(max_rows, "max_rows", max = Inf)
  fewest <- if (isTRUE(x$at_least >= length(x$weights))) {
    "No fewer classes give the table exactly."
  } else if (!is.na(x$at_least)) {
    sprintf("Fewer classes may be enough, but it takes at least %d.", x$at_least)
  }
  free <- if (x$free > 0) paste0(free_entries_text(x$free), ", and filled in by the classes.")
  cells <- classes_cells(x, digits, max_rows)
  c(
    sprintf("%s of the %d x %d table", classes_count(x), nrow(x$rows), nrow(x$columns)),
    wrap_details(c(paste0(classes_standing(x), "."), fewest, free)),
    sub(" +$", "", utils::capture.output(print(cells, quote = FALSE, right = TRUE)))
  )
}

#' The weights and both distributions, as one character matrix with a column for each class
#' @param max_rows The most categories to list on each side.
#' @noRd
classes_cells <- function(classes, digits, max_rows = Inf) {
  # Only a probability that is exactly zero is shown as "0".
  as_text <- function(shares) ifelse(shares == 0, "0", sprintf("%.*f", digits, shares))
  side_cells <- function(side) {
    names <- category_names(classes, side)
    shown <- seq_len(min(length(names), max_rows))
    more <- if (length(names) > max_rows) sprintf("  (%d more)", length(names) - max_rows)
    cells <- rbind("", as_text(classes[[side]][shown, , drop = FALSE]), if (!is.null(more)) "")
    rownames(cells) <- c(side_title(classes, side), paste0("  ", names[shown]), more)
    cells
  }
  rbind(Weight = as_text(classes$weights), side_cells("rows"), side_cells("columns"))
}

#' @rdname latent_classes
#' @export
summary.exactnmf_classes <- function(object, ...) {
  likeliest <- function(side) category_names(object, side)[apply(object[[side]], 2, which.max)]
  data.frame(
    class = names(object$weights), weight = object$weights,
    row = likeliest("rows"), row_probability = apply(object$rows, 2, max),
    column = likeliest("columns"), column_probability = apply(object$columns, 2, max),
    row.names = NULL
  )
}

#' @rdname latent_classes
#' @export
fitted.exactnmf_classes <- function(object, ...) {
  object$total * object$rows %*% (object$weights * t(object$columns))
}

#' @rdname latent_classes
#' @export
as.data.frame.exactnmf_classes <- function(x,
                                           row.names = NULL, # nolint: object_name_linter.
                                           optional = FALSE, ...) {
  one_side <- function(side) {
    class <- c(col(x[[side]]))
    data.frame(
      class = names(x$weights)[class], weight = unname(x$weights)[class], side = side,
      category = category_names(x, side), probability = c(x[[side]])
    )
  }
  data.frame(rbind(one_side("rows"), one_side("columns")), row.names = row.names)
}

#' @rdname latent_classes
#' @export
toLatex.exactnmf_classes <- function(object, digits = 3, ...) {
  cells <- classes_cells(object, check_count(digits, "digits", min = 0, max = 15))
  is_title <- cells[, 1] == ""
  labels <- escape_latex(trimws(rownames(cells)))
  labels[is_title] <- sprintf("\\hline \\emph{%s}", labels[is_title])
  header <- c("", paste("Class", seq_len(ncol(cells))))
  rows <- apply(rbind(header, cbind(labels, cells)), 1, paste, collapse = " & ")
  lines <- c(
    paste("%", classes_standing(object)),
    sprintf("\\begin{tabular}{l%s}", strrep("r", ncol(cells))),
    paste(rows, "\\\\"), "\\end{tabular}"
  )
  structure(lines, class = "Latex")
}
