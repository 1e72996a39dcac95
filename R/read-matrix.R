#' Read a matrix from a file
#'
#' Reads delimited text, Octave text, MatrixMarket, MATLAB, NumPy and Excel files. The format is
#' recognised from the contents of the file.
#'
#' Some files can be read in two ways. If one way is far likelier, it is taken, and a message of
#' class `exactnmf_message_assumed` says so. Otherwise the file is refused. Both name the argument
#' that settles the doubt.
#'
#' @section Formats:
#' | Format | What is read |
#' |---|---|
#' | Delimited text | Cells split by commas, semicolons, tabs, bars or spaces: CSV, GCT 1.2 |
#' | Octave text | Dense, logical, integer, diagonal, permutation and sparse matrices |
#' | MatrixMarket | Coordinate and array files that are not complex, of any symmetry |
#' | MATLAB | Real and logical matrices, dense or sparse, saved with `-v4`, `-v6` or `-v7` |
#' | NumPy | An `.npy` file of Booleans, integers, or floats of 32 or 64 bits |
#' | Excel | A sheet of an `.xlsx` workbook. Needs the packages readxl and callr |
#'
#' Text may have any line ends, and may be compressed with gzip. A file named `.mtx` may lack the
#' first line of MatrixMarket. MATLAB's `-v7.3`, the fields of its structures, and Excel's `.xls`
#' are not read. For R's own files use [readRDS()], and for a list of edges [biclique_cover()].
#'
#' @section Tables:
#' In delimited text and in sheets, the matrix may have column names above it and row names to its
#' left. Titles above the table, blank lines, comment lines that start with `#` or `%`, and a first
#' line `m n` that gives the size are passed over.
#'
#' Other columns of labels, columns of identifiers under a heading such as `gene_id`, and rows and
#' columns with no values are left out, with a message. If the first column holds entries, the row
#' names come from the first column of labels in which all differ.
#'
#' An entry is a decimal, a fraction such as `3/8`, an exact real number such as `(1+sqrt(5))/2`, or
#' `TRUE` or `FALSE`. Negative entries are read as they are, and `Inf` is an error.
#'
#' @section Missing entries:
#' An empty cell is never taken for zero. By default it is an error. With `missing = "free"` it
#' becomes `NA`, which [exact_nmf()] lets take any value if you give it the same argument. So do
#' `NA`, `N/A`, `#N/A`, `NaN`, `null`, `?`, `.` and `-`, and a NaN in a binary file. The entries
#' that a sparse format does not list are always zero.
#'
#' @section Exact values:
#' A text file may hold numbers that a double cannot: fractions, and numbers with too many digits
#' (see [number_reading]). The result is then a double matrix of class `exactnmf_fractions`, which
#' remembers the exact value of each entry, prints it, and hands it to [exact_nmf()] and
#' [certify()].
#'
#' Exact values survive [t()], indexing, renaming, and assigning whole numbers or short decimals.
#' Arithmetic, [cbind()] and the like give plain doubles. If two different entries of a file round
#' to the same double, the result is a `gmp::bigq` matrix, which cannot hold names.
#'
#' If a cell of a table has `sqrt()`, `cos()` or `sin()`, any cell may be an expression of
#' [number_reading], and the result is an `exactnmf_reals`: see [matrix_input]. Inside an expression
#' the decimal mark is a point, and where spaces separate the cells it has no spaces. In other
#' tables, cells such as `10-20` or `(5)` are errors, since they are seldom meant as arithmetic.
#'
#' @section Limits:
#' The matrix has the limits in [matrix_input], and a header that claims more is refused at once. A
#' file has at most 512 MiB. Workbooks and gzip files may unpack to at most 64 MiB or 100 times
#' their size, whichever is more, and never past 512 MiB.
#'
#' @param path String, the path of a local file.
#' @param name String: the variable or sheet to read, for a file that holds several.
#' @param col_names,row_names `TRUE` if the first row, or column, of a table holds names, `FALSE` if
#'   it holds entries, or `NULL` to tell from the cells.
#' @param delimiter One of `","`, `";"`, `"\t"`, `"|"` and `" "` (any run of spaces and tabs), or
#'   `NULL` to tell from the text.
#' @param decimal The decimal mark, `"."` or `","`, or `NULL` to tell from the cells. Once it is
#'   given, the other mark may separate thousands.
#' @param skip Whole number of lines, or rows of a sheet, to ignore at the top of a table.
#' @param encoding String from [iconvlist()], for text without a byte-order mark. `NULL` recognises
#'   UTF-8 and UTF-16, and takes anything else as Windows-1252, which covers Latin-1.
#' @param comments `TRUE` if every line of delimited text that starts with `#` or `%` is a comment,
#'   `FALSE` if none is, or `NULL` to tell comments from rows with names such as `% share`.
#' @param missing String: `"refuse"` to make a missing entry an error, or `"free"` to read it as
#'   `NA`.
#' @return A double matrix, with the file's row and column names.
#' @seealso [read_factors()] for saved factors; [matrix_input] for the types that need no file.
#' @export
#' @examples
#' path <- tempfile(fileext = ".csv")
#' writeLines(c("Counts by site", "site;oak;ash", "north;1,5;2", "south;0;3,25"), path)
#' read_matrix(path)
#'
#' # Is the first line a size or a row? Say which.
#' writeLines(c("2 2", "1 0", "0 1"), path)
#' try(read_matrix(path))
#' read_matrix(path, skip = 1)
#'
#' # A table with holes, and with a second column of labels
#' writeLines(c("site,soil,oak,ash", "north,clay,5,", "south,sand,NA,3"), path)
#' read_matrix(path, missing = "free")
#' @examples
#' writeLines(c("1 3/8", "1/3 0.1"), path)
#' t(read_matrix(path))
#'
#' writeLines(c("1, sqrt(2)", "(1 + sqrt(5)) / 2, 0"), path)
#' read_matrix(path)
read_matrix <- function(path, name = NULL, col_names = NULL, row_names = NULL, delimiter = NULL,
                        decimal = NULL, skip = 0, encoding = NULL, comments = NULL,
                        missing = "refuse") {
  local_default_numbers()
  call <- rlang::current_env()
  request <- list(
    path = check_path(path),
    name = if (!is.null(name)) check_string(name, "name"),
    col_names = if (!is.null(col_names)) check_flag(col_names, "col_names"),
    row_names = if (!is.null(row_names)) check_flag(row_names, "row_names"),
    delimiter = if (!is.null(delimiter)) check_choice(delimiter, "delimiter", delimiters),
    decimal = if (!is.null(decimal)) check_choice(decimal, "decimal", c(".", ",")),
    skip = check_count(skip, "skip", min = 0),
    encoding = if (!is.null(encoding)) check_encoding(encoding, call),
    comments = if (!is.null(comments)) check_flag(comments, "comments"),
    missing = check_choice(missing, "missing", c("refuse", "free")),
    call = call
  )
  switch(binary_format(request),
    mat = read_mat_matrix(request),
    npy = read_npy_matrix(request),
    xlsx = read_xlsx_matrix(request),
    text = read_text_matrix(request)
  )
}

#' Tell a file's format from its first bytes
#' @return `"mat"`, `"npy"`, `"xlsx"` or `"text"`.
#' @noRd
binary_format <- function(request) {
  bytes <- read_bytes(request$path, request$call, count = mat5_header_bytes)
  dialect <- mat_dialect(bytes)
  if (identical(dialect$level, NA)) {
    refuse_file(request, c(
      x = "It is in HDF5, as MATLAB's {.code -v7.3} files are, or in Octave's binary format.",
      i = "Save it with {.code save('file.mat', 'X', '-v7')}."
    ))
  }
  if (starts_with_bytes(bytes, zip_signature)) {
    "xlsx"
  } else if (starts_with_bytes(bytes, npy_signature)) {
    "npy"
  } else if (!is.null(dialect)) {
    "mat"
  } else {
    "text"
  }
}

#' Read a matrix in any of the text formats
#' @noRd
read_text_matrix <- function(request) {
  lines <- read_text_lines(request$path, request$encoding, request$call)
  top <- utils::head(lines, table_margin)
  banner <- grep(market_banner, top, perl = TRUE)[1]
  if (!is.na(banner)) {
    return(read_market_matrix(lines, banner, request))
  }
  octave <- function(keyword) any(grepl(octave_keyword(keyword), top, perl = TRUE))
  if (octave("type") && octave("(?:name|rows|ndims)")) {
    return(read_octave_matrix(lines, request))
  }
  if (is_factor_text(lines)) {
    refuse_file(request, c(x = "It holds two factors.", i = "Read it with {.fn read_factors}."))
  }
  named_market <- grepl("[.](mtx|mm)([.]gz)?$", request$path, ignore.case = TRUE, useBytes = TRUE)
  as_table <- any(!named_market, !is.null(request$col_names), request$skip > 0)
  values <- if (!as_table) read_market_without_banner(lines, request)
  if (is.null(values)) {
    values <- table_to_matrix(split_table(lines, request), request)
    note_code_page(unlist(dimnames(values)), request)
  }
  values
}

#' Say if names rest on a guess of the code page
#' @param names Character vector or `NULL`, read from text.
#' @noRd
note_code_page <- function(names, request) {
  foreign <- grep("[^\\x01-\\x7f]", names, perl = TRUE, value = TRUE)
  if (length(foreign) > 0L && is.null(request$encoding)) {
    bytes <- read_unpacked(request$path, request$call)
    if (length(grepRaw(as.raw(0), bytes, fixed = TRUE)) == 0L && !validUTF8(rawToChar(bytes))) {
      assume("Read {excerpt(foreign[1])} as Windows-1252.", "encoding = \"CP1252\"")
    }
  }
}
