#' Make a polytope from its vertices or its inequalities
#'
#' A polytope is the convex hull of `vertices`, or the set of points `x` with `A x <= b` and
#' `Aeq x = beq`. Redundant rows are allowed. Give both descriptions to fix the order of both the
#' rows and the columns of the [slack_matrix()], which then checks that they agree.
#'
#' @section Exact and rounded numbers:
#' Exact numbers are fractions, or text such as `"(1 + sqrt(5)) / 2"` and `"cos(2 * pi / 7)"`. The
#' facets, vertices and slacks of such a polytope are computed in exact arithmetic. If its numbers
#' are rounded, [slack_matrix()] joins the faces that rounding has split, and says so in a message.
#' [number_reading] says which text is understood, and which numbers count as rounded. One rounded
#' number makes the whole polytope rounded. `digits` overrides that rule: for example, `digits = 4`
#' says that 1.618 is rounded.
#'
#' @section Objects of rcdd:
#' A matrix from `rcdd::makeH()` or `rcdd::makeV()`, or the result of `rcdd::scdd()`, is a whole
#' description, so it is given alone: `polytope(object)`. Its attribute `representation` says
#' whether its rows are inequalities and equations, or points. A ray or a line is an error. R drops
#' that attribute when rows are selected with `[`, so set it again after that.
#'
#' @param vertices Matrix with a point in each row: numeric, a data frame, gmp rationals, or text
#'   such as `"1/2"` or `"sqrt(2)"`. Or an object of rcdd.
#' @param A,b Matrix and vector of the inequalities `A x <= b`, of the same types.
#' @param Aeq,beq Matrix and vector of the equations `Aeq x = beq`, if there are any.
#' @param digits Whole number from 3, the significant digits to which the numbers are right. `Inf`
#'   takes them as exact. `NULL` judges from the numbers.
#' @return An object of class `exactnmf_polytope`. Its fields `vertices`, `A`, `b`, `Aeq` and `beq`
#'   hold doubles, and are `NULL` until given or found by [complete_polytope()]. `digits` is `Inf`
#'   for an exact polytope. The fields are for reading: to change one, make a new polytope.
#' @section Limits:
#' A polytope has at most 1,024 coordinates. Each description has at most 131,072 rows and
#' 16,777,216 numbers, which are zero or from 1e-150 to 1e150 in size.
#' @seealso [summary.exactnmf_polytope()] and [plot.exactnmf_polytope()].
#' @family polytopes
#' @export
#' @examplesIf rlang::is_installed("rcdd")
#' square <- polytope(rbind(c(0, 0), c(1, 0), c(1, 1), c(0, 1)))
#' square
#' slack_matrix(square)
#'
#' # An equilateral triangle, exactly
#' slack_matrix(polytope(rbind(c(0, 0), c(2, 0), c(1, "sqrt(3)"))))
#'
#' # A triangle in space
#' triangle <- polytope(A = -diag(3), b = c(0, 0, 0), Aeq = rbind(c(1, 1, 1)), beq = 1)
#' complete_polytope(triangle)$vertices
#'
#' # The same triangle, from rcdd
#' polytope(rcdd::makeH(-diag(3), c(0, 0, 0), c(1, 1, 1), 1))
polytope <- function(vertices = NULL, A = NULL, b = NULL, # nolint: object_name_linter.
                     Aeq = NULL, beq = NULL, digits = NULL) { # nolint: object_name_linter.
  call <- rlang::current_env()
  digits <- check_digits(digits, call)
  given <- list(vertices = vertices, A = A, b = b, Aeq = Aeq, beq = beq)
  given <- Filter(Negate(is.null), given)
  if (any(vapply(given, is_rcdd_object, NA))) {
    return(polytope_from_rcdd(given, digits, call))
  }
  numbers <- Map(function(x, arg) polytope_numbers(x, arg, call), given, names(given))
  check_polytope_shapes(lapply(numbers, function(part) dim(part$text)), call)
  numbers <- in_one_field(numbers)
  text <- lapply(numbers, `[[`, "text")
  rows <- list(
    points = if (!is.null(vertices)) cbind("1", text[["vertices"]]),
    inequalities = if (!is.null(A)) cbind(c(text[["b"]]), negate_text(text[["A"]])),
    equations = if (!is.null(Aeq)) cbind(c(text[["beq"]]), negate_text(text[["Aeq"]]))
  )
  # The hull is found from the inequalities, if there are any.
  sources <- if (is.null(A)) c("vertices", "vertices") else c("b", "A")
  sources <- rep(sources, c(1L, ncol(text[[sources[2]]])))
  given_polytope(rows, numbers, digits, colnames(text[[sources[2]]]), sources)
}

#' Check that the arguments of `polytope()` fit together
#' @param sizes Named list with the two dimensions of each argument that was given.
#' @noRd
check_polytope_shapes <- function(sizes, call) {
  refuse <- function(message) abort_exactnmf(message, "mismatch", call, parent.frame())
  given <- names(sizes)
  if (!"A" %in% given && !identical(given, "vertices")) {
    refuse("A polytope needs {.arg vertices} alone, or {.arg A} and {.arg b}.")
  }
  for (pair in list(c("A", "b"), c("Aeq", "beq"))) {
    rows <- sum(sizes[[pair[1]]][1])
    side <- sizes[[pair[2]]]
    count <- if (is.null(side)) 0 else prod(side)
    if (rows != count || sum(side > 1) == 2L) {
      refuse(c(
        "{.arg {pair[1]}} and {.arg {pair[2]}} do not match.",
        x = "{.arg {pair[1]}} has {rows} row{?s}, and {.arg {pair[2]}} has {count} number{?s}.",
        i = "Give a vector with one number for each row."
      ))
    }
  }
  columns <- vapply(sizes[intersect(c("vertices", "A", "Aeq"), given)], `[`, 0, 2L)
  other <- which.max(columns != columns[1])
  if (other > 1L) {
    refuse(c(
      "{.arg {names(columns)[1]}} and {.arg {names(columns)[other]}} do not match.",
      x = "They have {columns[1]} and {columns[other]} columns.",
      i = "Each needs a column for each coordinate, so vertices go in rows."
    ))
  }
  check_description_size(1, columns[1], call)
}

#' Build a polytope from a user's rows, and decide whether its numbers are rounded
#' @param numbers List of the parts that were read separately, from `in_one_field()`.
#' @param digits The user's argument, checked.
#' @param sources For each column of the rows, the element of `numbers` that it comes from.
#' @noRd
given_polytope <- function(rows, numbers, digits, coordinates = NULL, sources = 1L) {
  judged <- is.null(digits)
  digits <- digits %||% min(vapply(numbers, `[[`, 0, "digits"))
  field <- numbers[[1]]$field
  if (!is.null(field)) {
    if (!is.finite(digits)) {
      return(new_polytope(rows, digits, coordinates, field = field))
    }
    rows <- rounded_rows(rows, field)
    judged <- FALSE
  }
  rounding <- if (judged || is.finite(digits)) apparent_rounding(numbers, digits, sources, judged)
  if (!is.null(rows$points) && stands_as_typed(rows$points, rounding)) {
    digits <- Inf
  }
  new_polytope(rows, digits, coordinates, rounding = rounding)
}

#' Build a polytope
#' @param rows List of matrices in homogeneous coordinates, of text or doubles: `points`
#'   with rows (1, v), `inequalities` and `equations` with rows (b, -A). Any may be `NULL`.
#' @param digits The number of significant digits that are right, or `Inf`.
#' @param coordinates The names of the coordinates, or `NULL`.
#' @param slack The slack matrix of a complete polytope.
#' @param rounding List from `apparent_rounding()`.
#' @param field The number field of the text, or `NULL` for the rationals.
#' @noRd
new_polytope <- function(rows, digits, coordinates = NULL, slack = NULL, rounding = NULL,
                         field = NULL) {
  fields <- list(
    digits = digits, rows = rows, coordinates = coordinates, slack = slack, rounding = rounding,
    field = field
  )
  structure(c(polytope_fields(rows, coordinates, field), fields), class = "exactnmf_polytope")
}

#' The numeric fields that users read
#' @noRd
polytope_fields <- function(rows, coordinates, field) {
  values <- lapply(Filter(NROW, rows), text_values, field)
  linear <- function(x, sign) {
    if (!is.null(x)) {
      labels <- if (!is.null(c(rownames(x), coordinates))) list(rownames(x), coordinates)
      matrix(sign * x[, -1] + 0, nrow(x), dimnames = labels)
    }
  }
  constant <- function(x) if (!is.null(x)) stats::setNames(x[, 1], rownames(x))
  list(
    vertices = linear(values$points, 1),
    A = linear(values$inequalities, -1), b = constant(values$inequalities),
    Aeq = linear(values$equations, -1), beq = constant(values$equations)
  )
}

#' Check that an argument is a polytope, as it was made
#' @noRd
check_polytope <- function(polytope, call) {
  if (!inherits(polytope, "exactnmf_polytope")) {
    wanted <- "made by `polytope()`, `read_polytope()` or `named_polytope()`"
    abort_argument(polytope, "polytope", wanted, call)
  }
  fields <- polytope_fields(polytope$rows, polytope$coordinates, polytope$field)
  changed <- names(fields)[!mapply(identical, fields, unclass(polytope)[names(fields)])]
  if (length(changed) > 0L) {
    abort_exactnmf(
      c(
        "The field {.field {changed[1]}} of {.arg polytope} was changed after it was made.",
        i = "Pass the new numbers to {.fn polytope}."
      ),
      "argument", call
    )
  }
}
