# The room for the entries of a matrix on a page of LaTeX's article class.
page_points <- c(width = 260, height = 500)

#' Print a certificate, as fractions or as LaTeX
#'
#' `print()` shows the matrix that the certificate is about and its two factors, or the reason why
#' there is no certificate. `toLatex()` checks the certificate again and gives the three matrices
#' as displayed formulas, which need no LaTeX package. A matrix too large for a page comes in
#' blocks, each labelled with its rows and columns. A free entry is shown as `*`. `summary()` is
#' `print()` with each matrix only described.
#'
#' @param x,object The result of [certify()] or [read_certificate()].
#' @param max_lines A whole number or `Inf`. A matrix that would take more lines is only described.
#' @param ... Ignored.
#' @return `print()` returns `x`, invisibly. `format()` returns the lines that it prints, and
#'   `summary()` the shorter lines, which print as text. `toLatex()` returns a character vector of
#'   class `Latex`, with an element for each line, which [writeLines()] saves.
#' @examples
#' certificate <- certify(exact_nmf(distance_matrix(6), rank = 5, seed = 1, threads = 1))
#' certificate
#' toLatex(certificate)
#' @export
print.exactnmf_certificate <- function(x, max_lines = 40, ...) {
  writeLines(format(x, max_lines = max_lines))
  invisible(x)
}

#' @rdname print.exactnmf_certificate
#' @export
format.exactnmf_certificate <- function(x, max_lines = 40, ...) {
  max_lines <- check_count(max_lines, "max_lines", min = 0, max = Inf)
  if (!x$certified) {
    return(c(sprintf("Not certified at rank %d.", x$rank), strwrap(x$reason)))
  }
  c(
    strwrap(sprintf(
      "Certified: the nonnegative rank of this %s matrix X%s is at most %d.", size_text(x$x),
      if (any(is.na(x$x))) ", with its free entries (*) filled in," else "", x$rank
    )),
    strwrap(x$reason),
    fraction_lines(x$x, "X", "x", max_lines),
    fraction_lines(x$W, "W", "W", max_lines),
    fraction_lines(x$H, "H", "H", max_lines)
  )
}

#' @rdname print.exactnmf_certificate
#' @export
summary.exactnmf_certificate <- function(object, ...) {
  lines <- format(object, max_lines = 0)
  structure(lines[nzchar(lines)], class = "exactnmf_certificate_summary")
}

#' @export
print.exactnmf_certificate_summary <- function(x, ...) {
  writeLines(unclass(x))
  invisible(x)
}

#' Lay out a rational matrix for the console, or describe it if it is too large
#' @param entries `gmp::bigq` matrix.
#' @param name,field Strings: what to call it, and where it is in the certificate.
#' @param max_lines Count, or `Inf`.
#' @noRd
fraction_lines <- function(entries, name, field, max_lines) {
  text <- certificate_text(entries)
  lines <- if (nrow(text) < max_lines && ncol(text) < 50 * max_lines) {
    utils::capture.output(print(text, quote = FALSE, right = TRUE, max = length(text)))
  }
  if (length(lines) > 0 && length(lines) <= max_lines) {
    return(c("", paste(name, "="), lines))
  }
  digits <- max(nchar(unlist(strsplit(text, "/", fixed = TRUE))))
  form <- "%s is %s, with numbers of up to %d %s: see `$%s`."
  c("", sprintf(form, name, size_text(text), digits, if (digits == 1) "digit" else "digits", field))
}

#' @rdname print.exactnmf_certificate
#' @importFrom utils toLatex
#' @export
toLatex.exactnmf_certificate <- function(object, ...) {
  check_certificate(object, "object")
  lines <- c(
    paste("%", certified_reason(object$x)),
    latex_matrix(object$x, "X"), latex_matrix(object$W, "W"), latex_matrix(object$H, "H")
  )
  structure(lines, class = "Latex")
}

#' A rational matrix as displayed formulas, in blocks if it would not fit a page
#' @param entries `gmp::bigq` matrix.
#' @param name String.
#' @noRd
latex_matrix <- function(entries, name) {
  text <- certificate_text(entries)
  digits <- pmax(nchar(sub("/.*", "", text)), nchar(sub(".*/", "", text)))
  widths <- matrix(ifelse(grepl("/", text), 4 * digits + 12.4, 5 * digits + 10), nrow(text))
  across <- fill_blocks(apply(widths, 2, max), page_points[["width"]])
  down <- fill_blocks(rep(14, nrow(text)), page_points[["height"]])
  span <- function(block) paste(unique(range(block)), collapse = "{:}")
  unlist(lapply(down, function(rows) {
    lapply(across, function(columns) {
      whole <- length(down) + length(across) == 2
      label <- if (whole) name else sprintf("%s_{%s,\\,%s}", name, span(rows), span(columns))
      latex_array(text[rows, columns, drop = FALSE], label)
    })
  }), use.names = FALSE)
}

#' Split a sequence into runs that each fit a space, or have one element
#' @param sizes Double vector.
#' @param space Number.
#' @return A list of integer vectors.
#' @noRd
fill_blocks <- function(sizes, space) {
  add <- function(filled, size) if (filled + size > space) size else filled + size
  split(seq_along(sizes), cumsum(Reduce(add, sizes, accumulate = TRUE) == sizes))
}

#' One displayed formula
#' @param text Character matrix of integers and fractions.
#' @param label String, the left side.
#' @noRd
latex_array <- function(text, label) {
  text <- sub("(.*)/(.*)", "\\\\frac{\\1}{\\2}", text)
  # After the end of a row, LaTeX would take a bare star for an option.
  text[text == free_entry_mark] <- "{*}"
  ends <- ifelse(apply(text, 1, function(row) any(startsWith(row, "\\"))), " \\\\[2pt]", " \\\\")
  c(
    sprintf("\\[ %s = \\left(\\begin{array}{*{%d}{c}}", label, ncol(text)),
    paste0("  ", apply(text, 1, paste, collapse = " & "), c(utils::head(ends, -1), "")),
    "\\end{array}\\right) \\]"
  )
}
