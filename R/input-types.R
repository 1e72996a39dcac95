# From each accepted type to a plain double matrix. The size is checked before anything is copied.

#' Convert any accepted type to a double matrix, whatever its entries
#' @noRd
as_double_matrix <- function(x, arg, call) {
  if (is.object(x)) {
    x <- unwrap_matrix(x, arg, call)
  }
  if (!is.matrix(x)) {
    abort_not_matrix(x, arg, call)
  }
  check_size(dim(x), sprintf("`%s`", arg), call)
  if (!holds_numbers(x)) {
    abort_not_numeric(x, arg, call)
  }
  if (is.double(x) && length(attributes(x)) == 1L + !is.null(dimnames(x))) {
    return(x)
  }
  matrix(as.double(x), nrow(x), ncol(x), dimnames = dimnames(x))
}

#' Whether `as.double()` gives the values of a vector or matrix
#' @noRd
holds_numbers <- function(x) {
  # Without its package, an integer64 shows its bits as a double.
  (is.numeric(x) || is.logical(x)) && (!inherits(x, "integer64") || isNamespaceLoaded("bit64"))
}

#' Turn a classed object into a base matrix, where it holds one
#' @noRd
unwrap_matrix <- function(x, arg, call) {
  # Asking an S4 object what it inherits from would attach its package.
  home <- if (isS4(x)) attr(class(x), "package")
  if (identical(home, "Matrix")) {
    need_package("Matrix", "use its matrices", call)
  }
  convert <- if (is.data.frame(x)) {
    function(x) frame_to_matrix(x, arg, call)
  } else if (inherits(x, c("bigq", "bigz"))) {
    function(x) read_gmp_entries(x, arg, call)
  } else if (inherits(x, "simple_triplet_matrix")) {
    need_package("slam", "use its matrices", call)
    as.matrix
  } else if (inherits(x, c("Matrix", "ftable"))) {
    as.matrix
  }
  if (is.null(convert) || length(dim(x)) != 2L) {
    return(x)
  }
  check_size(dim(x), sprintf("`%s`", arg), call)
  convert(x)
}

#' Convert a data frame of numeric and logical columns
#' @noRd
frame_to_matrix <- function(x, arg, call) {
  columns <- as.list(x)
  usable <- vapply(columns, function(column) {
    holds_numbers(column) && length(column) == nrow(x)
  }, NA)
  if (!all(usable)) {
    first <- which.min(usable)
    abort_exactnmf(
      c(
        "Every column of {.arg {arg}} must be a numeric, logical or character vector.",
        x = "Column {first} ({.val {names(x)[first]}}) has class {class(columns[[first]])[1]}.",
        i = "If it holds names, make it the row names. Otherwise convert it or drop it."
      ),
      "input", call
    )
  }
  rows <- if (.row_names_info(x) > 0L) rownames(x)
  values <- unlist(lapply(columns, as.double), use.names = FALSE)
  matrix(values, nrow(x), dimnames = list(rows, names(x)))
}

#' Refuse what is not a matrix
#' @noRd
abort_not_matrix <- function(x, arg, call) {
  ways <- length(dim(x))
  remedy <- if (is.character(x) && length(x) == 1L) {
    "Read a file with {.fn read_matrix}, or get a benchmark with {.fn benchmark_matrix}."
  } else if (ways > 2L) {
    "It has {ways} dimensions. Take a slice, or sum over the others with {.fn marginSums}."
  } else if (inherits(x, "exactnmf_polytope")) {
    "For a polytope, pass its {.fn slack_matrix}."
  } else if (is.numeric(x) || inherits(x, c("bigq", "bigz"))) {
    "Give it rows and columns with {.fn matrix}."
  } else {
    "Data frames, two-way tables, and Matrix, slam and gmp matrices work too."
  }
  abort_exactnmf(
    c("{.arg {arg}} must be a matrix.", x = "{.arg {arg}} is {describe_value(x)}.", i = remedy),
    "input", call
  )
}

#' Refuse a matrix that is neither numeric nor logical
#' @noRd
abort_not_numeric <- function(x, arg, call) {
  remedy <- sprintf(
    "It is a matrix of %s. Keep names in `dimnames()`, and convert the entries with `as.double()`.",
    if (is.object(x)) paste("class", class(x)[1]) else paste("type", typeof(x))
  )
  abort_entries(x, rep(TRUE, length(x)), "be numeric", "non-numeric", remedy, arg, call)
}
