# Matrices of exact real numbers: those that a user types as text, and the class that holds them.
#
# An `exactnmf_reals` is a double matrix. Its attribute `reals` has the `field`, and for each entry
# its canonical `text`, its `spelling` for a reader, and the double (`values`) that goes with them.

real_number_advice <- paste(
  "An entry may hold decimals, + - * /, whole powers, brackets, sqrt(), and cos() or sin() of a",
  "rational multiple of pi. See ?number_reading."
)

# Holds the matrix of text that was read last, since one call asks for it several times.
last_text_matrix <- new.env(parent = emptyenv())

#' Make a matrix of exact real numbers
#' @param text Matrix of canonical text, with `NA` at free entries.
#' @param spelling Character vector: how to show each entry.
#' @noRd
new_reals <- function(text, field, dimnames = NULL, spelling = readable_text(text, field)) {
  known <- !is.na(text)
  values <- array(NA_real_, dim(text), dimnames)
  distinct <- unique(text[known])
  values[known] <- as.double(field_numbers(distinct, field))[match(text[known], distinct)]
  with_reals(values, text, spelling, field)
}

with_reals <- function(values, text, spelling, field) {
  reals <- list(values = c(values), text = c(text), spelling = c(spelling), field = field)
  structure(values, reals = reals, class = c("exactnmf_reals", "matrix", "array"))
}

without_reals <- function(x) {
  if (inherits(x, "exactnmf_reals")) structure(unclass(x), reals = NULL) else x
}

#' The attribute of an `exactnmf_reals`, or `NULL` if some function has changed the doubles alone
#' @noRd
intact_reals <- function(x) {
  reals <- attr(x, "reals")
  if (is.matrix(x) && identical(reals$values, as.double(x))) reals
}

#' Whether an input is a character matrix, or a data frame with a column of text
#' @noRd
is_text_matrix <- function(x) {
  if (isS4(x)) {
    return(FALSE)
  }
  if (is.data.frame(x)) any(vapply(x, is.character, NA)) else is.character(x) && is.matrix(x)
}

#' The exact entries of a matrix of text or of an `exactnmf_reals`
#' @param x An object that `check_matrix()` accepts, as the user gave it.
#' @return A list of the matrix `text`, with `NA` at free entries, and the `field`, which is `NULL`
#'   if all entries are rational. `NULL` for any other `x`.
#' @noRd
carried_entries <- function(x) {
  if (is_text_matrix(x)) {
    x <- read_text_entries(x, "x", NULL)
  }
  reals <- if (!isS4(x) && inherits(x, "exactnmf_reals")) intact_reals(x)
  if (!is.null(reals)) {
    irrational <- !is.null(reals$field) && any(grepl(" ", reals$text, fixed = TRUE))
    list(text = array(reals$text, dim(x)), field = if (irrational) reals$field)
  }
}

#' What a user's matrix says beyond its doubles
#' @return An `exactnmf_reals` if an entry is irrational, else a `bigq` matrix, or else `NULL`.
#' @noRd
given_exactly <- function(x) {
  if (is.null(carried_entries(x)$field)) {
    rational_entries(x)
  } else if (is_text_matrix(x)) {
    read_text_entries(x, "x", NULL)
  } else {
    x
  }
}

#' A user's matrix, with the entries of text or of gmp read once and for all
#' @noRd
with_entries_read <- function(x, arg, call) {
  if (is_text_matrix(x)) {
    read_text_entries(x, arg, call)
  } else if (!isS4(x) && inherits(x, c("bigq", "bigz")) && !is.null(attr(x, "nrow"))) {
    read_gmp_entries(x, arg, call)
  } else {
    x
  }
}

#' A `bigq` or `bigz` matrix as an `exactnmf_reals`
#'
#' Every function of gmp, even `dim()`, converts the whole matrix. So only its text is asked for.
#' @noRd
read_gmp_entries <- function(x, arg, call) {
  text <- as.character(if (inherits(x, "bigz")) gmp::as.bigq(x) else x)
  text <- matrix(replace(text, text == "NA", NA), attr(x, "nrow"))
  check_size(dim(text), sprintf("`%s`", arg), call)
  values <- array(fraction_values(text), dim(text))
  lost <- is.infinite(values) | (values == 0 & text != "0")
  if (any(lost, na.rm = TRUE)) {
    abort_entries(
      values, lost & !is.na(lost), "stay in the range of double precision", "such",
      "That is its value once rounded. Rescale its row or column.", arg, call
    )
  }
  with_reals(values, text, text, NULL)
}

#' Read a character matrix, or a data frame of numbers and text
#' @return An `exactnmf_reals`, or a double matrix if the text says no more than its doubles.
#' @noRd
read_text_entries <- function(x, arg, call) {
  if (!identical(last_text_matrix$read$given, x)) {
    check_size(dim(x), sprintf("`%s`", arg), call)
    text <- if (is.data.frame(x)) frame_to_text(x, arg, call) else unclass(x)
    refuse <- function(index, problem, kind) abort_real_entry(text, index, problem, kind, arg, call)
    last_text_matrix$read <- list(given = x, entries = text_to_reals(text, refuse))
  }
  last_text_matrix$read$entries
}

frame_to_text <- function(x, arg, call) {
  columns <- as.list(x)
  is_text <- vapply(columns, function(column) is.character(column) && is.null(dim(column)), NA)
  x[is_text] <- list(0)
  values <- frame_to_matrix(x, arg, call)
  text <- array(doubles_as_text(values), dim(values), dimnames(values))
  text[, is_text] <- unlist(columns[is_text])
  text
}

#' Read a character matrix, with the result of `read_text_entries()`
#' @inheritParams read_real_numbers
#' @noRd
text_to_reals <- function(text, refuse) {
  cells <- unique(text[!is.na(text)])
  index <- match(text, cells)
  spelling <- gsub("^ +| +$", "", cells, useBytes = TRUE)
  shaped <- function(values) array(values[index], dim(text), dimnames(text))
  plain <- grepl(paste0("^", decimal_pattern, "\\z"), spelling, perl = TRUE, useBytes = TRUE)
  values <- suppressWarnings(as.double(spelling[plain]))
  in_range <- is.finite(values) & (values != 0 | !grepl("[1-9]", spelling[plain]))
  if (all(plain, in_range) && !any(needs_exact_text(spelling, values))) {
    return(shaped(values))
  }
  found <- read_real_numbers(spelling, function(at, ...) refuse(match(at, index), ...))
  long <- spelling[plain][nchar(significant_digits(spelling[plain])) %in% computed_digits:17]
  if (length(long) > 0 && !all(plain)) {
    cli::cli_inform(
      c(i = "Took {long[1]} exactly as it stands. If it is a rounded number, write the exact one as
             text, such as {.val 1/3} or {.val sqrt(2)}."),
      class = "exactnmf_message_fractions"
    )
  }
  with_reals(shaped(found$values), found$text[index], spelling[index], found$field)
}

abort_real_entry <- function(text, index, problem, kind, arg, call) {
  place <- sprintf("%s[%s]", arg, toString(arrayInd(index, dim(text))))
  abort_exactnmf(
    c(
      "{.arg {arg}} must be numeric, or hold exact numbers as text.",
      x = "{.code {place}} is {describe_value(text[[index]])}, which {problem}.",
      i = "{real_number_advice}",
      i = if (problem == "is not a number") "If it is a name, keep it in the row or column names."
    ),
    kind, call
  )
}

#' Doubles as text: the exact number where `?number_reading` finds one, and else all their digits
#' @noRd
doubles_as_text <- function(values) {
  text <- entry_text(with_fractions(cbind(c(values)), list(text = character())))
  open <- which(is.na(text) & is.finite(values))
  text[open] <- double_to_text(values[open])
  replace(text, is.infinite(values) | is.nan(values), "not finite")
}

#' Numbers of a field, for a reader
#' @param text Canonical text.
#' @return Text such as `"1/2 + 1/2*sqrt(5)"`. Unless the generator is such a root, it is `t`.
#' @noRd
readable_text <- function(text, field) {
  is_root <- field_degree(field) == 2 && field$polynomial[2] == "0" &&
    !startsWith(field$interval[1], "-")
  generator <- if (is_root) sprintf("sqrt(%s)", substring(field$polynomial[1], 2)) else "t"
  distinct <- unique(text[!is.na(text)])
  spelled <- vapply(strsplit(distinct, " ", fixed = TRUE), polynomial_text, "", generator)
  spelled[match(text, distinct)]
}

polynomial_text <- function(coefficients, variable) {
  powers <- c("", paste0("*", variable), sprintf("*%s^%d", variable, seq_along(coefficients) + 1L))
  terms <- sub("^(-?)1[*]", "\\1", paste0(coefficients, powers[seq_along(coefficients)]))
  shown <- coefficients != "0" | length(coefficients) == 1
  gsub("+ -", "- ", paste(terms[shown], collapse = " + "), fixed = TRUE)
}

#' Move the entries of an `exactnmf_reals`
#' @param move Function of a matrix, such as `t`. If it gives no matrix, the result is doubles.
#' @noRd
move_reals <- function(x, move) {
  values <- move(without_reals(x))
  reals <- intact_reals(x)
  if (is.null(reals) || !is.matrix(values)) {
    return(values)
  }
  at <- c(move(array(seq_along(x), dim(x), dimnames(x))))
  with_reals(values, reals$text[at], reals$spelling[at], reals$field)
}

#' @export
`[.exactnmf_reals` <- function(x, ...) {
  move_reals(x, function(entries) entries[...])
}

#' @export
t.exactnmf_reals <- function(x) {
  move_reals(x, t)
}

#' @export
`[<-.exactnmf_reals` <- function(x, ..., value) {
  assigned <- function(old, new) `[<-`(array(old, dim(x), dimnames(x)), ..., value = c(new))
  if (is.character(value)) {
    return(read_text_entries(assigned(as.character(x), value), "x", rlang::current_env()))
  }
  old <- intact_reals(x)
  new <- intact_reals(value) %||% assigned_rationals(value)
  values <- assigned(as.double(x), as.double(value))
  fits <- is.null(new$field) || identical(new$field, old$field)
  if (is.null(old) || is.null(new) || !fits || !is.matrix(values)) {
    cli::cli_inform(
      c(i = "The matrix is now plain doubles. To keep it exact, assign text, such as {.val 1/3}."),
      class = "exactnmf_message_fractions"
    )
    return(values)
  }
  with_reals(values, assigned(old$text, new$text), assigned(old$spelling, new$spelling), old$field)
}

#' The `text` and `spelling` of numbers that are assigned, or `NULL` unless they are exact
#' @noRd
assigned_rationals <- function(value) {
  if (!is_rational(value)) {
    value <- cbind(as.double(value))
  }
  exact <- if (!any(is.infinite(value))) as_rational_matrix(value)
  if (!is.null(exact)) {
    text <- replace(c(as.character(exact)), is.na(exact), NA)
    list(text = text, spelling = text)
  }
}

#' @export
`[[<-.exactnmf_reals` <- `[<-.exactnmf_reals`

#' @export
Ops.exactnmf_reals <- function(e1, e2) {
  without_reals(NextMethod())
}

#' @export
Math.exactnmf_reals <- function(x, ...) {
  without_reals(NextMethod())
}

#' @export
as.character.exactnmf_reals <- function(x, ...) {
  intact_reals(x)$spelling %||% as.character(without_reals(x))
}

#' @export
print.exactnmf_reals <- function(x, ...) {
  reals <- intact_reals(x)
  if (is.null(reals)) {
    print(without_reals(x), ...)
    return(invisible(x))
  }
  print(array(reals$spelling, dim(x), dimnames(x)), quote = FALSE, right = TRUE)
  if (any(grepl("\\bt\\b", reals$spelling, perl = TRUE))) {
    writeLines(wrap_details(generator_text(reals$field), indent = 0))
  }
  invisible(x)
}

#' A sentence that says what the generator of a field is
#' @noRd
generator_text <- function(field) {
  sprintf(
    "Here t is the root near %.10g of %s.", as.double(field_numbers("0 1", field)),
    polynomial_text(field$polynomial, "t")
  )
}
