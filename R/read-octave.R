# Reads Octave's text format. Each variable has header lines such as "# rows: 3", then its entries.

#' The pattern of a header line, with the value as its group
#' @noRd
octave_keyword <- function(keyword) {
  sprintf("^[ \t]*[#%%][ \t]*%s:[ \t]*(.*)$", keyword)
}

#' Read one matrix of an Octave text file
#' @param lines The whole file.
#' @noRd
read_octave_matrix <- function(lines, request) {
  starts <- grep(octave_keyword("name"), lines, perl = TRUE)
  headers <- grep("^[ \t]*[#%]", lines, perl = TRUE)
  # For each variable, the value in its first header line with a keyword.
  values <- function(keyword) {
    found <- headers[grep(octave_keyword(keyword), lines[headers], perl = TRUE)]
    first <- found[match(seq_along(starts), findInterval(found, starts))]
    trim_blanks(sub(octave_keyword(keyword), "\\1", lines[first], perl = TRUE))
  }
  names <- values("name")
  types <- sub("^global ", "", values("type"))
  text <- grepl("string", types, fixed = TRUE)
  own <- which(!text & is_octave_variable(names, ifelse(text, NA, values("length"))))
  scalar <- matches_whole(types, "(float |u?int[0-9]+ )?scalar|bool")
  # Matrices are preferred to other variables, and those to scalars and empty matrices.
  preference <- 1 + grepl("matrix", types, fixed = TRUE)
  preference[scalar | values("rows") %in% "0"] <- 0
  chosen <- own[choose_matrix(names[own], request, preference[own])]
  real <- "((float )?(diagonal )?|bool |u?int[0-9]+ |sparse (bool )?|permutation )matrix"
  flat <- values("ndims")[chosen] %in% c(NA, 2)
  if (!flat || !scalar[chosen] && !matches_whole(types[chosen], real)) {
    refuse_variable(names[chosen], request)
  }
  span <- starts[chosen]:(c(starts, length(lines) + 1L)[chosen + 1L] - 1L)
  at <- span[grepl("^\\s*+[^#%]", lines[span], perl = TRUE)]
  if (scalar[chosen]) {
    return(read_records(lines, at, c(1, 1), request))
  }
  read_octave_entries(lines, at, function(keyword) values(keyword)[chosen], request)
}

#' Which names in a file are those of variables, and not of the fields of a structure
#'
#' The fields follow their structure in the file, and are spelled just as variables are. So the
#' fields that each structure announces are counted off.
#' @param fields For each name, its number of fields as text, or `NA`.
#' @noRd
is_octave_variable <- function(names, fields) {
  fields <- as.double(ifelse(matches_whole(fields, "[0-9]{1,9}"), fields, "0"))
  own <- names != "<cell-element>"
  awaited <- 0
  for (k in seq_along(names)) {
    if (own[k] && awaited > 0) {
      own[k] <- FALSE
      awaited <- awaited - 1
    }
    awaited <- awaited + fields[k]
  }
  own
}

#' Read the entries of a real matrix
#' @param at The lines of entries.
#' @param field Function from a keyword of the matrix's header to its value, or `NA`.
#' @noRd
read_octave_entries <- function(lines, at, field, request) {
  count <- function(keyword) {
    if (!matches_whole(field(keyword), "[0-9]{1,300}")) {
      refuse_file(request, c(x = "{excerpt(field('name'))} lacks a line \"# {keyword}: <count>\"."))
    }
    as.double(field(keyword))
  }
  type <- field("type")
  if (!is.na(field("ndims"))) {
    return(read_octave_array(lines, at, request))
  }
  if (grepl("permutation", type, fixed = TRUE)) {
    return(read_octave_permutation(lines, at, count("size"), field("orient"), request))
  }
  size <- c(count("rows"), count("columns"))
  check_stored_size(size, request)
  if (grepl("sparse", type, fixed = TRUE)) {
    fill <- function(records) fill_sparse(records, size, \(k) paste("line", at[k]), request)
    read_records(lines, at, c(count("nnz"), 3), request, fill, positions = 2)
  } else if (grepl("diagonal", type, fixed = TRUE)) {
    fill <- function(records) diag(records[, 1], size[1], size[2])
    read_records(lines, at, c(min(size), 1), request, fill)
  } else {
    read_records(lines, at, size, request)
  }
}

#' Read a matrix that is stored as its size and then its entries, down the columns
#' @noRd
read_octave_array <- function(lines, at, request) {
  size <- header_counts(lines, at[1], 2, request)
  check_stored_size(size, request)
  read_records(lines, at[-1], c(prod(size), 1), request, \(records) matrix(records, size[1]))
}

#' Read a permutation matrix, stored as the place of the 1 in each row or in each column
#' @param size Number of rows.
#' @param orientation String: `"c"` for columns.
#' @noRd
read_octave_permutation <- function(lines, at, size, orientation, request) {
  check_stored_size(c(size, size), request)
  records <- cbind(seq_len(size), read_records(lines, at, c(size, 1), request, positions = 1), 1)
  values <- fill_sparse(records, c(size, size), function(index) paste("line", at[index]), request)
  if (identical(orientation, "c")) t(values) else values
}
