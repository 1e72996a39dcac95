# Reads the CSV and MATLAB files that `?write_factors` defines.

factor_file_version <- 1L
factor_version_variable <- "exactnmf_factors_version"

#' @rdname write_factors
#' @order 2
#' @export
read_factors <- function(path, encoding = NULL) {
  local_default_numbers()
  call <- rlang::current_env()
  encoding <- if (!is.null(encoding)) check_encoding(encoding, call)
  request <- list(path = check_path(path), encoding = encoding, call = call)
  format <- binary_format(request)
  if (format == "mat") {
    return(read_factor_variables(mat_variables(request), request))
  }
  lines <- if (format == "text") read_text_lines(request$path, encoding)
  if (!is_factor_text(lines)) {
    refuse_file(request, c(
      x = "It does not start as the files of {.fn write_factors} do.",
      i = "For a file of one matrix, use {.fn read_matrix}."
    ))
  }
  factors <- read_factor_text(lines, request)
  note_code_page(unlist(lapply(factors, dimnames), use.names = FALSE), request)
  factors
}

#' Read the factors among the variables of a MATLAB file
#' @noRd
read_factor_variables <- function(variables, request) {
  version <- variables[[factor_version_variable]]
  if (!is.null(version)) {
    check_factor_version(format(read_mat_variable(version, request)[1]), request)
  }
  factors <- lapply(c(W = "W", H = "H"), function(name) {
    if (sum(names(variables) == name) != 1L) {
      refuse_file(request, c(
        x = "It must have one variable {.code {name}}.",
        i = "For other variables, use {.fn read_matrix}."
      ))
    }
    values <- read_mat_variable(variables[[name]], request)
    stored <- if (!is.null(version)) variables[paste0(name, c("_rows", "_columns", "_dimensions"))]
    with_stored_names(values, lapply(1:3, function(k) {
      if (!is.null(stored[[k]])) mat5_strings(stored[[k]], c(dim(values), 2)[k], request)
    }))
  })
  check_factor_sizes(factors, request)
}

#' Refuse a version of the format that this package does not know
#' @noRd
check_factor_version <- function(version, request) {
  if (!version %in% factor_file_version) {
    refuse_file(request, c(
      x = "Its format has version {excerpt(version)}, and only {factor_file_version} is known.",
      i = "Update {.pkg exactnmf}."
    ))
  }
}

#' Refuse factors that cannot be multiplied, or return them
#' @param factors List of the matrices `W` and `H`.
#' @noRd
check_factor_sizes <- function(factors, request) {
  inner <- c(ncol(factors$W), nrow(factors$H))
  if (inner[1] != inner[2]) {
    refuse_file(request, c(x = "W has {inner[1]} column{?s}, but H has {inner[2]} row{?s}."))
  }
  factors
}

#' Read a CSV file of factors, also after a spreadsheet has saved it again
#' @param lines The whole file.
#' @noRd
read_factor_text <- function(lines, request) {
  delimiter <- sub("^[^,;\t]*(.).*", "\\1", lines[1])
  version <- unquote(split_fields(lines[1], delimiter)[[1]][2])
  check_factor_version(sub("^version ", "", version), request)
  at <- grep("[^\\s,;\"]", lines, perl = TRUE, useBytes = TRUE)[-1]
  factors <- list()
  for (name in c("W", "H")) {
    head <- factor_cells(lines, at[1], 5, delimiter, request)
    check_factor_line(unquote(head[1]) == name, at[1], sprintf("start with %s", name), request)
    size <- unquote(head[2:3])
    check_factor_line(matches_whole(size, "[0-9]{1,300}"), at[1], "give a size", request)
    size <- as.double(size)
    check_stored_size(size, request)
    rows <- at[2 + seq_len(size[1])]
    cells <- factor_cells(lines, c(at[2], rows), size[2] + 1, delimiter, request)
    check_factor_line(unquote(cells[1]) == "names", at[2], "start with \"names\"", request)
    values <- factor_values(cells[-1, -1, drop = FALSE], rows, delimiter, request)
    names <- lapply(list(cells[-1, 1], cells[1, -1], head[4:5]), cell_names)
    factors[[name]] <- with_stored_names(values, names)
    at <- at[-seq_len(size[1] + 2)]
  }
  last <- factor_cells(lines, at[1], 1, delimiter, request)
  check_factor_line(unquote(last) == "end" && length(at) == 1L, at[1], "be a last \"end\"", request)
  check_factor_sizes(factors, request)
}

#' Split some lines into a given number of cells each
#' @param at The lines, with `NA` for any past the end of the file.
#' @param width Number of cells. Any further ones must be empty.
#' @return A character matrix.
#' @noRd
factor_cells <- function(lines, at, width, delimiter, request) {
  if (anyNA(at)) {
    refuse_file(request, c(x = "It ends too early.", i = "Check that the file is complete."))
  }
  blocks <- lapply(line_blocks(lines[at], request), function(block) {
    fields <- split_fields(lines[at[block]], delimiter)
    long <- vapply(fields, function(cells) any(nzchar(unquote(cells[-seq_len(width)]))), NA)
    wanted <- sprintf("end at column %.0f", width)
    check_factor_line(!long, at[block][which.max(long)], wanted, request)
    vapply(fields, function(cells) c(cells, character(width))[seq_len(width)], character(width))
  })
  matrix(unlist(blocks), length(at), byrow = TRUE)
}

#' Convert the entries of a factor
#' @noRd
factor_values <- function(cells, at, delimiter, request) {
  place <- function(index) {
    where <- arrayInd(index, dim(cells))
    sprintf("line %d, column %d", at[where[1]], where[2] + 1L)
  }
  text <- unquote(c(cells))
  if (delimiter != ",") {
    text <- standard_spelling(text, if (delimiter == ";") "," else ".", FALSE, place, request)
  }
  check_entries(text, matches_whole(text, decimal_pattern), place, request)
  array(recover_doubles(text, text_to_double(text, place, request)), dim(cells))
}

#' Refuse a file of factors unless all of some conditions hold for one of its lines
#' @param wanted Completes "Line 3 must".
#' @noRd
check_factor_line <- function(valid, line, wanted, request) {
  if (!all(valid)) {
    refuse_file(request, c(
      x = "Line {line} must {wanted}.", i = "See {.code ?write_factors} for the format."
    ))
  }
}
