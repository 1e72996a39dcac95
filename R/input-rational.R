# The exact matrix that a user's matrix stands for.

#' Whether an input carries exact rationals
#' @noRd
is_rational <- function(x) {
  carried <- carried_entries(x)
  if (is.null(carried)) {
    !isS4(x) && inherits(x, c("bigq", "bigz", "exactnmf_fractions"))
  } else {
    is.null(carried$field)
  }
}

#' The exact entries that a user's matrix carries beside its doubles
#' @param x An object that `check_matrix()` accepts, as the user gave it.
#' @return A `bigq` matrix, or `NULL` if `x` holds only doubles, or an irrational number.
#' @noRd
rational_entries <- function(x) {
  if (!is_rational(x)) {
    return(NULL)
  }
  if (inherits(x, "bigq")) {
    return(x)
  }
  entries <- if (inherits(x, "bigz")) {
    gmp::as.bigq(x)
  } else if (inherits(x, "exactnmf_fractions")) {
    fraction_entries(x)
  } else {
    gmp::as.bigq(c(carried_entries(x)$text))
  }
  if (!is.null(entries)) gmp::matrix.bigq(entries, nrow(x), ncol(x))
}

#' The rational matrix that a matrix stands for, by the rule of `?number_reading`.
#' @param x A checked double matrix, or a matrix from `given_exactly()`.
#' @param long Whether to guess at numbers that count as rounded: decimals of 13 to 15 digits, and
#'   long fractions. That is safe for factors that are then checked, but would let a lower bound
#'   see the rounding errors as rank.
#' @return A `bigq` matrix with `NA` at free entries, or `NULL` for rounded or irrational numbers.
#' @noRd
as_rational_matrix <- function(x, long = FALSE) {
  if (is_rational(x) || !is.null(carried_entries(x))) {
    return(rational_entries(x))
  }
  reading <- read_numbers(x)
  readings <- reading$readings %||% reading$guess
  if (!is.null(readings) && (long || !reading$rounded)) {
    gmp::matrix.bigq(exact_values(x, readings), nrow(x), ncol(x))
  }
}

#' A multiple of a matrix of decimals that is made of whole numbers below 2^53
#'
#' This is the matrix of `as_rational_matrix()` times a power of ten, found quickly and without gmp.
#' @param x A checked double matrix.
#' @return A double matrix with `NA` at free entries, or `NULL` if there is no such multiple.
#' @noRd
as_whole_matrix <- function(x) {
  reading <- read_numbers(x)
  readings <- reading$readings
  if (reading$rounded || any(readings$digits == 0)) {
    return(NULL)
  }
  places <- max(-readings$exponent, 0)
  at <- match(x, readings$value)
  whole <- x * 10^places
  whole[!is.na(at)] <- (readings$top * 10^(readings$exponent + places))[at[!is.na(at)]]
  if (places <= 22 && max(whole, 0, na.rm = TRUE) < 2^53) whole
}

# An `exactnmf_fractions` is a double matrix that remembers the exact values of its entries. Its
# attribute `fractions` maps doubles to exact text, and says nothing of positions. So an entry keeps
# its value wherever it is moved.

#' Attach exact values to a matrix
#' @param entries List of `values` (doubles) and `exact` (`bigq`): the distinct entries.
#' @param index Integer vector: which of them each entry of `values` is, or `NA` for none.
#' @return An `exactnmf_fractions`, or a `bigq` matrix if one double stands for two exact values.
#' @noRd
new_fractions <- function(values, entries, index) {
  text <- as.character(entries$exact)
  keep <- !duplicated(text)
  if (anyDuplicated(entries$values[keep]) == 0L) {
    return(with_fractions(values, list(values = entries$values[keep], text = text[keep])))
  }
  text <- text[index]
  plain <- which(is.na(index) & !is.na(values))
  text[plain] <- double_to_text(values[plain])
  cli::cli_inform(
    c(i = "Two entries differ only past double precision, so the result is a {.cls bigq} matrix,
           without row and column names."),
    class = "exactnmf_message_fractions"
  )
  gmp::matrix.bigq(distinct_to_rational(text), nrow(values), ncol(values))
}

#' Give a matrix a map of fractions
#' @param values Any object. All but a double matrix are returned as they are.
#' @param fractions List of `values` (doubles) and `text`.
#' @noRd
with_fractions <- function(values, fractions) {
  if (!is.matrix(values) || !is.double(values)) {
    return(values)
  }
  structure(values, fractions = fractions, class = c("exactnmf_fractions", "matrix", "array"))
}

#' Forget the fractions of a matrix
#' @noRd
without_fractions <- function(x) {
  if (inherits(x, "exactnmf_fractions")) structure(unclass(x), fractions = NULL) else x
}

#' The exact value of each entry, as text
#' @return A character vector, with `NA` at free entries and where an edit has put a rounded real.
#' @noRd
entry_text <- function(x) {
  fractions <- attr(x, "fractions")
  values <- as.double(x)
  text <- fractions$text[match(values, fractions$values)]
  edited <- which(is.na(text) & is.finite(values))
  if (length(edited) > 0L) {
    reading <- read_numbers(values[edited])
    # Whole numbers stay known beside an entry that has no reading.
    if (is.null(reading$readings)) {
      edited <- edited[!abs(values[edited]) %in% sizes_to_read(values[edited])]
      reading <- read_numbers(values[edited])
    }
    text[edited] <- as.character(exact_values(values[edited], reading$readings))
  }
  text
}

#' The exact entries of an `exactnmf_fractions`, or `NULL` with a message if an edit has lost one
#' @return A `bigq` vector, or `NULL`.
#' @noRd
fraction_entries <- function(x) {
  text <- entry_text(x)
  lost <- is.na(text) & !is.na(as.double(x))
  if (any(lost)) {
    cli::cli_inform(
      c(i = "The entry at ({toString(arrayInd(which.max(lost), dim(x)))}) has no known exact
             value, so the matrix counts as plain doubles."),
      class = "exactnmf_message_fractions"
    )
    return(NULL)
  }
  distinct_to_rational(text)
}

#' `text_to_rational()` for text with many repeats, and with `NA` at free entries
#' @noRd
distinct_to_rational <- function(text) {
  distinct <- unique(text[!is.na(text)])
  exact <- c(text_to_rational(c("0", distinct)), gmp::as.bigq(NA))
  exact[match(text, c(distinct, NA)) + 1L]
}

#' @export
`[.exactnmf_fractions` <- function(x, ...) {
  with_fractions(NextMethod(), attr(x, "fractions"))
}

#' @export
`[<-.exactnmf_fractions` <- function(x, ..., value) {
  fractions <- attr(x, "fractions")
  # A long fraction and the 0.1 that it rounds to must not take on each other's value.
  long <- lapply(list(fractions, attr(value, "fractions")), function(map) {
    map$values[nchar(map$text) > double_digits]
  })
  result <- without_fractions(NextMethod())
  if (any(value %in% unlist(long)) && !identical(attr(value, "fractions"), fractions)) {
    cli::cli_inform(
      c(i = "A new entry cannot be told from a long fraction, so the matrix is now plain doubles."),
      class = "exactnmf_message_fractions"
    )
    return(result)
  }
  with_fractions(result, fractions)
}

#' @export
`[[<-.exactnmf_fractions` <- `[<-.exactnmf_fractions`

#' @export
Ops.exactnmf_fractions <- function(e1, e2) {
  without_fractions(NextMethod())
}

#' @export
Math.exactnmf_fractions <- function(x, ...) {
  without_fractions(NextMethod())
}

#' @export
print.exactnmf_fractions <- function(x, ...) {
  text <- entry_text(x)
  text[is.na(text)] <- format(as.double(x)[is.na(text)])
  print(array(text, dim(as.array(x)), dimnames(x)), quote = FALSE, right = TRUE)
  invisible(x)
}
