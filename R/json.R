# The JSON of a proof file. ?proof_format describes the format.
#
# An item is what jsonlite reads without simplifying: a named list for an object, an unnamed list
# for an array, or a string. Each type of field has a function `read(item, field)`, which refuses
# an item of any other shape, and a function `write(value)`, which gives its text.

# The limit of the format on the digits of a numerator or a denominator.
max_proof_digits <- 4000

#' The types that the fields of a witness may have, by name
#' @noRd
json_types <- function() {
  list(
    whole = list(read = function(item, field) read_wholes(list(item)), write = quote_text),
    wholes = list(read = function(item, field) read_wholes(item), write = write_array),
    whole_lists = list(
      read = function(item, field) lapply(read_array(item), read_wholes),
      write = function(lists) write_lines(vapply(lists, write_array, ""))
    ),
    whole_table = list(
      read = function(item, field) parse_wholes(read_string_table(item)), write = write_rows
    ),
    pairs = list(
      read = function(item, field) parse_wholes(read_string_table(item, 2)), write = write_rows
    ),
    word = list(read = function(item, field) read_strings(list(item)), write = quote_text),
    words = list(read = function(item, field) read_strings(item), write = write_array),
    word_table = list(read = function(item, field) read_string_table(item), write = write_rows),
    number = list(
      read = function(item, field) parse_exact(read_strings(list(item)), field), write = quote_text
    ),
    numbers = list(
      read = function(item, field) parse_exact(read_strings(item), field), write = write_array
    ),
    number_table = list(
      read = function(item, field) parse_exact(read_string_table(item), field), write = write_rows
    )
  )
}

#' A type, given by its name or as itself
#' @noRd
json_type <- function(type) {
  if (is.character(type)) json_types()[[type]] else type
}

#' The type of an object that has just these fields
#' @param fields Their types, by name.
#' @noRd
object_type <- function(fields) {
  types <- lapply(fields, json_type)
  list(
    read = function(item, field) {
      items <- read_object(item, names(types))
      Map(function(type, part) type$read(part, field), types, items)
    },
    write = function(value) {
      write_object(Map(function(type, part) type$write(part), types, value[names(types)]))
    }
  )
}

#' The type of an array whose elements have one type
#' @noRd
array_type <- function(type) {
  type <- json_type(type)
  list(
    read = function(item, field) lapply(read_array(item), type$read, field),
    write = function(values) write_lines(vapply(values, type$write, ""))
  )
}

#' The type of an object whose field `kind` says which other fields it has
#' @param kinds For each kind, by name, the types of those fields.
#' @noRd
kinded_type <- function(kinds) {
  types <- lapply(kinds, function(fields) object_type(c(list(kind = "word"), fields)))
  list(
    read = function(item, field) types[[read_kind(item, names(types))]]$read(item, field),
    write = function(value) types[[value$kind]]$write(value)
  )
}

# Reading -----------------------------------------------------------------------------------------

#' The fields of an object, in the order of their names, if it has just those
#' @noRd
read_object <- function(item, names) {
  insist(
    is.list(item) && length(item) == length(names) && all(names %in% names(item)),
    paste("an object must have just the fields", toString(names))
  )
  item[names]
}

read_kind <- function(item, choices) {
  kind <- if (is.list(item)) item[["kind"]]
  insist(rlang::is_string(kind, choices), paste("a kind must be one of", toString(choices)))
  kind
}

read_array <- function(item) {
  insist(is.list(item) && is.null(names(item)), "a list is expected")
  item
}

read_strings <- function(item) {
  insist(vapply(read_array(item), is.character, NA), "a number or a word is not in quotes")
  as.character(unlist(item))
}

read_wholes <- function(item) {
  parse_wholes(read_strings(item))
}

#' The elements of some arrays, in one array
#' @noRd
join_arrays <- function(arrays) {
  insist(vapply(arrays, is.list, NA), "a list is expected")
  # An empty object has no element, but it has names.
  lapply(arrays[lengths(arrays) == 0], read_array)
  read_array(as.list(unlist(arrays, recursive = FALSE)))
}

#' An array of rows, as a character matrix
#' @param columns The length that each row must have, if there may be no rows.
#' @noRd
read_string_table <- function(item, columns = lengths(item)[1]) {
  text <- read_strings(join_arrays(read_array(item)))
  insist(c(columns > 0, lengths(item) == columns), "a matrix is empty, or a row has a wrong length")
  matrix(text, length(item), columns, byrow = TRUE)
}

#' The whole numbers that strings spell, as doubles in the same shape
#' @noRd
parse_wholes <- function(text) {
  insist(grepl("^(0|-?[1-9][0-9]{0,14})\\z", text, perl = TRUE), "a whole number is expected")
  structure(as.double(text), dim = dim(text))
}

#' The canonical text of the exact numbers that strings spell, in the same shape
#' @noRd
parse_exact <- function(text, field = NULL) {
  distinct <- unique(c(text))
  digits <- sprintf("[1-9][0-9]{0,%d}+", max_proof_digits - 1)
  nonzero <- sprintf("-?%s(?:/%s)?", digits, digits)
  degree <- max(length(field$polynomial) - 1, 1)
  insist(
    c(
      grepl(sprintf("^(?:0|(?:(?:0|%1$s) )*+%1$s)\\z", nonzero), distinct, perl = TRUE),
      nchar(gsub("[^ ]+", "", distinct, perl = TRUE)) < degree
    ),
    sprintf("a number such as 3 or 3/4 is expected, with at most %d digits", max_proof_digits)
  )
  fractions <- grep("/", distinct, fixed = TRUE)
  lowest <- distinct
  if (length(fractions) > 0) {
    lowest[fractions] <- as.character(exact_numbers(distinct[fractions], field))
  }
  structure(lowest[match(text, distinct)], dim = dim(text))
}

# Writing -----------------------------------------------------------------------------------------

#' Strings, or whole numbers, each in quotes
#' @noRd
quote_text <- function(values) {
  # Adding zero turns -0 into 0.
  if (is.character(values)) sprintf("\"%s\"", values) else sprintf("\"%.0f\"", values + 0)
}

write_array <- function(values) {
  paste0("[", paste(quote_text(values), collapse = ","), "]")
}

#' An array for each group of consecutive values, given the sizes of the groups
#' @noRd
write_arrays <- function(values, sizes) {
  groups <- split(quote_text(values), factor(rep(seq_along(sizes), sizes), seq_along(sizes)))
  sprintf("[%s]", vapply(groups, paste, "", collapse = ","))
}

write_rows <- function(values) {
  write_lines(write_arrays(c(t(values)), rep(ncol(values), nrow(values))))
}

#' An array with a line for each of some pieces of JSON
#' @noRd
write_lines <- function(parts, ends = c("[", "]")) {
  if (length(parts) == 0) {
    return(paste0(ends[1], ends[2]))
  }
  lines <- gsub("\n", "\n ", paste(parts, collapse = ",\n"), fixed = TRUE)
  paste0(ends[1], "\n ", lines, "\n", ends[2])
}

#' An object, on one line unless a field needs more
#' @param parts Named list of pieces of JSON, or of `NULL`.
#' @noRd
write_object <- function(parts) {
  parts <- sprintf("\"%s\": %s", names(parts), vapply(parts, `%||%`, "", "null"))
  if (any(grepl("\n", parts, fixed = TRUE))) {
    write_lines(parts, c("{", "}"))
  } else {
    paste0("{", paste(parts, collapse = ", "), "}")
  }
}
