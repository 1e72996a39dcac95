#' Write and read the factors of a factorization
#'
#' `write_factors()` saves `W` and `H`, with their row and column names, in one CSV or MATLAB file.
#' `read_factors()` gives them back bit for bit. The file does not say whether they are exact: to
#' save a proof, use [write_certificate()].
#'
#' @section The CSV format, version 1:
#' ```
#' exactnmf factors,version 1
#' W,2,1
#' names,
#' "north",0.5
#' "'=1+1",2
#' H,1,3
#' names,"oak","ash","elm"
#' ,1,0,0.33333333333333331
#' end
#' ```
#' Each matrix has a line with its size (and then the names of its two dimensions, if it has any), a
#' line of column names, and a line for each row, which starts with the row's name. Numbers have 17
#' significant digits. A spreadsheet that saves the file again keeps only 15.
#'
#' A name that a spreadsheet might take for a formula, a number or a date gets a leading apostrophe,
#' and control characters are spelled as in `<U+000A>`. Reading undoes both. The text is UTF-8, with
#' a byte-order mark unless it is all ASCII.
#'
#' @section The MATLAB format, version 1:
#' An uncompressed level 5 file, as `save -v6` writes, with the variables `W`, `H` and
#' `exactnmf_factors_version`. Where there are names, cell arrays of strings hold them: `W_rows`,
#' `W_columns`, `W_dimensions`, and the same for `H`. `read_factors()` also takes any other MATLAB
#' file that has `W` and `H`.
#'
#' @param fit A result of [exact_nmf()] or [approximate_nmf()], or any list with nonnegative
#'   matrices `W` and `H`.
#' @param path String, the path of a local file. For writing, it ends in `.csv` or `.mat`. A file
#'   that exists is replaced, once the new one is complete.
#' @inheritParams read_matrix
#' @return `write_factors()` returns `path`, invisibly. `read_factors()` returns a list of the
#'   double matrices `W` and `H`.
#' @seealso [read_matrix()] for a file of one matrix.
#' @order 1
#' @export
#' @examples
#' fit <- exact_nmf(polygon_matrix(6), rank = 5, seed = 1)
#' path <- tempfile(fileext = ".csv")
#' write_factors(fit, path)
#' identical(read_factors(path), list(W = fit$W, H = fit$H))
write_factors <- function(fit, path) {
  call <- rlang::current_env()
  factors <- check_saved_factors(fit, call)
  extension <- tolower(tools::file_ext(check_path(path, exists = FALSE)))
  if (extension == "csv") {
    write_text_lines(factor_lines(factors), path, call)
  } else if (extension == "mat") {
    write_atomically(path, function(temporary) writeBin(factor_bytes(factors), temporary), call)
  } else {
    abort_argument(path, "path", "a path that ends in .csv or .mat", call)
  }
}

#' Check the factors that a user wants to save
#' @return A list of the double matrices `W` and `H`.
#' @noRd
check_saved_factors <- function(fit, call) {
  if (!is.list(fit) || is.null(fit[["W"]]) || is.null(fit[["H"]])) {
    abort_argument(fit, "fit", "a factorization, or a list with `W` and `H`", call)
  }
  if (is_rational(fit[["W"]]) || is_rational(fit[["H"]])) {
    abort_exactnmf(c(
      "The factors of {.arg fit} are rationals, which this file would round.",
      i = "Save a certificate with {.fn write_certificate}."
    ), "argument", call)
  }
  w <- check_matrix(fit[["W"]], "fit$W", call)
  h <- check_matrix(fit[["H"]], "fit$H", call)
  if (ncol(w) != nrow(h)) {
    abort_exactnmf(c(
      "{.arg fit$W} must have as many columns as {.arg fit$H} has rows.",
      x = "They have {ncol(w)} and {nrow(h)}."
    ), "argument", call)
  }
  list(W = w, H = h)
}

#' The lines of a file of factors
#' @param factors List of the double matrices `W` and `H`.
#' @noRd
factor_lines <- function(factors) {
  blocks <- lapply(names(factors), function(name) {
    x <- factors[[name]]
    names <- stored_names(x)
    cells <- rbind(
      c("names", name_cells(names$columns, ncol(x))),
      cbind(name_cells(names$rows, nrow(x)), matrix(sprintf("%.17g", x), nrow(x)))
    )
    size <- paste(c(name, dim(x), name_cells(names$dimensions, 0L)), collapse = ",")
    c(size, apply(cells, 1, paste, collapse = ","))
  })
  lines <- c(unlist(blocks), "end")
  # Without the mark, Excel reads the text in the computer's own code page.
  mark <- if (any(grepl("[^ -~]", lines, perl = TRUE, useBytes = TRUE))) "\ufeff"
  c(paste0(mark, factor_text_mark, ",version ", factor_file_version), lines)
}

#' The bytes of a file of factors
#' @param factors List of the double matrices `W` and `H`.
#' @noRd
factor_bytes <- function(factors) {
  variables <- factors
  variables[[factor_version_variable]] <- matrix(as.double(factor_file_version))
  for (name in names(factors)) {
    names <- Filter(Negate(is.null), stored_names(factors[[name]]))
    variables[sprintf("%s_%s", name, names(names))] <- names
  }
  title <- formatC("MATLAB 5.0 MAT-file, written by exactnmf", width = -116)
  arrays <- unlist(Map(mat5_value_bytes, variables, names(variables)), use.names = FALSE)
  c(charToRaw(title), raw(8), as.raw(c(0, 1)), charToRaw("IM"), arrays)
}

#' The bytes of a variable
#' @param value Double matrix, or character vector in UTF-8.
#' @noRd
mat5_value_bytes <- function(value, name) {
  if (is.double(value)) {
    entries <- mat5_element_bytes("float64", writeBin(c(value), raw(), endian = "little"))
    return(mat5_array_bytes("double", dim(value), name, entries))
  }
  cells <- lapply(value, function(text) {
    if (is.na(text)) {
      return(mat5_value_bytes(matrix(0, 0, 0), ""))
    }
    units <- iconv(text, "UTF-8", "UTF-16LE", toRaw = TRUE)[[1]]
    size <- c(nzchar(text), length(units) / 2)
    mat5_array_bytes("text", size, "", mat5_element_bytes("utf16", units))
  })
  mat5_array_bytes("cell", c(length(value), 1), name, unlist(cells))
}

#' The bytes of an array
#' @param class String, a name of `mat5_classes`.
#' @param size Rows and columns.
#' @param contents The elements after the name.
#' @noRd
mat5_array_bytes <- function(class, size, name, contents) {
  mat5_element_bytes("array", c(
    mat5_element_bytes("uint32", integer_bytes(c(mat5_classes[[class]], 0))),
    mat5_element_bytes("int32", integer_bytes(size)),
    mat5_element_bytes("int8", charToRaw(name)),
    contents
  ))
}

#' The bytes of an element, padded to a multiple of eight
#' @param type String, one of `mat5_types`.
#' @noRd
mat5_element_bytes <- function(type, data) {
  c(integer_bytes(c(match(type, mat5_types), length(data))), data, raw(-length(data) %% 8))
}

#' Whole numbers as 32 bits each, with the low byte first
#' @noRd
integer_bytes <- function(values) {
  writeBin(as.integer(values), raw(), endian = "little")
}
