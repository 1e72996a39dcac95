# Polytopes from the objects of the package rcdd.
#
# Such an object is a matrix of doubles or of rational text, with the attribute `representation`.
# Its first column marks equations and lines, and the others are a row in the form of cdd.

#' The matrix of an rcdd object, which `rcdd::scdd()` wraps in a list
#' @noRd
rcdd_matrix <- function(x) {
  if (is.list(x) && !is.object(x)) x[["output"]] else x
}

#' Whether an argument is an rcdd object
#' @noRd
is_rcdd_object <- function(x) {
  !is.null(attr(rcdd_matrix(x), "representation", exact = TRUE))
}

#' Build a polytope from an rcdd object
#' @param given Named list of the arguments of `polytope()` that are not `NULL`.
#' @noRd
polytope_from_rcdd <- function(given, digits, call) {
  arg <- names(given)[which.max(vapply(given, is_rcdd_object, NA))]
  x <- rcdd_matrix(given[[arg]])
  refuse <- function(kind, cause, remedy) {
    message <- c("The rcdd object in {.arg {arg}} cannot be used.", x = cause, i = remedy)
    abort_exactnmf(message, kind, call)
  }
  if (length(given) > 1L) {
    refuse("mismatch", "It is a whole description, but others are given.", "Give it alone.")
  }
  points <- identical(attr(x, "representation"), "V")
  remedy <- "Make it with {.fn rcdd::makeH} or {.fn rcdd::makeV}."
  if (!points && !identical(attr(x, "representation"), "H")) {
    refuse("input", "Its {.field representation} is neither {.val H} nor {.val V}.", remedy)
  }
  if (!is.matrix(x) || ncol(x) < 3L) {
    refuse("input", "It is not a matrix with at least 3 columns.", remedy)
  }
  if (nrow(x) == 0L) {
    kind <- if (points) "empty" else "unbounded"
    refuse(kind, "It has no rows, so the polyhedron is {kind}.", NULL)
  }
  check_description_size(nrow(x), ncol(x) - 2L, call)
  numbers <- polytope_numbers(structure(x, representation = NULL), arg, call)
  numbers <- in_one_field(list(numbers))[[1]]
  marks <- numbers$text[, seq_len(1L + points), drop = FALSE]
  odd <- which(rowSums(marks != "0" & marks != "1") > 0)
  if (length(odd) > 0L) {
    refuse("input", "Row {odd[1]} has a number other than 0 or 1 where its kind is marked.", remedy)
  }
  text <- unname(numbers$text[, -1, drop = FALSE])
  rownames(text) <- complete_names(rownames(x))
  linear <- marks[, 1] == "1"
  if (points) {
    check_no_affine_generator(text, linear, numbers$field, call)
  }
  rows <- homogeneous_rows(text, points, linear, numbers$field, call)
  given_polytope(rows, list(numbers), digits, complete_names(colnames(x)[-(1:2)]))
}

#' Refuse a point that is marked as linear, and so spans a line with any other point
#' @noRd
check_no_affine_generator <- function(text, linear, field, call) {
  marked <- which(linear & text[, 1] == "1")[1]
  others <- if (!is.na(marked)) which(text[, 1] == "1" & colSums(t(text) != text[marked, ]) > 0)
  if (length(others) > 0L) {
    ends <- lapply(c(others[1], marked), function(row) exact_numbers(text[row, -1], field))
    abort_unbounded(as.double(ends[[1]] - ends[[2]]), call)
  }
}

#' Names, unless some are empty or repeated, as those that rcdd's own `rbind()` leaves are
#' @noRd
complete_names <- function(names) {
  if (all(nzchar(names)) && anyDuplicated(names) == 0L) names
}
