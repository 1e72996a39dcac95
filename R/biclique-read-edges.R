#' Read the edges of a graph from a text file
#'
#' Reads a file with an edge on each line, or with a list of neighbours on each line, for
#' [biclique_cover()]. That function also takes the path itself, so this one is needed only to look
#' at the edges, or to say how the file is laid out.
#'
#' The first two fields of a line name the two ends of an edge. Fields are separated by tabs,
#' commas, semicolons, bars or spaces, and may be in double quotes. The file may be gzipped, and has
#' at most 512 MiB once unpacked. Empty lines are passed over, and so are comments, which start with
#' `#` or `%` and a space. Lines above the edges that have only one field, such as a title or a
#' count, and fields after the second are left out with a message. So are the row names that
#' [write.csv()] and [write.table()] add. A first line of two numbers is an edge, but a message
#' points it out if they could be the counts of the vertices and the edges.
#'
#' Names are compared as text, so `7`, `07` and `7.0` are three vertices. A message points out such
#' names, and text in a column of numbers. An empty name, or `NA` without quotes, gets an error that
#' gives its line.
#'
#' @section Lists of neighbours:
#' Two layouts have all the edges of a row on one line, of any length. Empty fields are passed over.
#' * `"neighbours"`: the name of the row comes first, as in `u1 p1 p4 p9` or `u1: p1, p4, p9`.
#' * `"baskets"`: all the fields are columns, as in the item sets `1 4 6` of the FIMI files. The row
#'   is named by the number of its line.
#'
#' @param path String, the file.
#' @param header `TRUE` if the first line holds titles or counts, `FALSE` if it holds edges, or
#'   `NULL` to tell from the file. It is then an edge if one of its names comes again in the same
#'   column, or if both are numbers. It holds titles if it has text above a column of numbers, or
#'   two usual titles such as `from` and `to`. In any other case a message says what it was taken
#'   for.
#' @param delimiter String: `"\t"`, `","`, `";"`, `"|"`, or `" "` for any run of spaces and tabs.
#'   `NULL` tells from the first lines.
#' @param encoding String from [iconvlist()], or `NULL` for UTF-8, UTF-16 or else Windows-1252.
#' @param layout String: `"edges"`, `"neighbours"` or `"baskets"`. `NULL` is `"edges"`, with one
#'   exception that gets a message. If the lines differ in length, and each starts with a name that
#'   is not a number and stands nowhere else, they are lists of neighbours.
#' @return A data frame with two columns and a row for each edge, repeats included. The columns are
#'   named by the titles, or else `row` and `column`. A column is of integers if all its names are
#'   written as R writes integers, and otherwise of text.
#' @examples
#' path <- tempfile(fileext = ".csv")
#' writeLines(c("user,permission", "ann,101", "ann,102", "bo,102"), path)
#' read_edges(path)
#' biclique_cover(path, seed = 1, threads = 1)
#'
#' writeLines(c("1 4 6", "1 4 7", "1 5 8"), path)
#' biclique_cover(read_edges(path, layout = "baskets"), seed = 1, threads = 1)
#' @export
read_edges <- function(path, header = NULL, delimiter = NULL, encoding = NULL, layout = NULL) {
  if (!is.null(header)) {
    header <- check_flag(header, "header")
  }
  if (!is.null(delimiter)) {
    delimiter <- check_choice(delimiter, "delimiter", edge_delimiters)
  }
  if (!is.null(layout)) {
    layout <- check_choice(layout, "layout", edge_layouts)
  }
  graph <- read_edge_file(path, header, delimiter, encoding, layout, environment())
  list2DF(stats::setNames(Map(`[`, graph$vertices, graph$ends), graph$sides))
}

# In order of preference, where several fit a file equally well.
edge_delimiters <- c("\t", ",", ";", "|", " ")
# The layout of a file is told from so many of its first lines.
edge_sample_lines <- 200
# In the order of the core's `LineKind` and `EdgeFault`.
edge_layouts <- c("edges", "neighbours", "baskets")
edge_file_faults <- c("quote", "fields", "missing", "limit")
# Words that are likelier in the title of a column than in the name of a vertex.
edge_title_words <- c(
  "from", "to", "source", "target", "src", "dst", "row", "column", "col", "left", "right", "node",
  "vertex", "id", "name", "user", "username", "person", "permission", "perm", "entitlement",
  "resource", "role", "group", "item", "gene", "sample"
)
list_layout_advice <- "If each line is a row and all its neighbours, use
  {.code read_edges(path, layout = \"neighbours\")}. If it is a basket of items, say
  {.code layout = \"baskets\"}."

#' The graph in a file
#' @inheritParams read_edges
#' @param call Environment of the calling exported function.
#' @return A list like that of `as_graph()`.
#' @noRd
read_edge_file <- function(path, header, delimiter, encoding, layout, call) {
  local_default_numbers()
  path <- check_path(path, call = call)
  text <- decode_text(read_unpacked(path, call), encoding, path, call)
  if (grepl("^%%MatrixMarket", text, ignore.case = TRUE, perl = TRUE, useBytes = TRUE)) {
    abort_file(path, c(
      x = "It is a Matrix Market file, and not an edge list.",
      i = "Pass {.code Matrix::readMM(path)} to {.fn biclique_cover}, which keeps it sparse."
    ), call)
  }
  sample <- first_records(text, delimiter)
  edges <- if (is.null(layout) || layout == "edges") {
    read_edge_lines(text, sample, header, is.null(layout), path, call)
  } else {
    read_list_lines(text, sample, header, layout, path, call)
  }
  lapply(edges$names, note_odd_names, path)
  sides <- Map(typed_vertices, edges$names, edges$ends)
  new_graph(sides[[1]], sides[[2]], if (!all(is_numeral(edges$titles))) edges$titles)
}

#' The fields of the first lines of a file
#' @param text String, the whole file.
#' @inheritParams read_edge_file
#' @return A list of the `delimiter` that fits best, and the `records` that it gives.
#' @noRd
first_records <- function(text, delimiter) {
  candidates <- delimiter %||% edge_delimiters
  samples <- lapply(candidates, function(one) core_first_records(text, one, edge_sample_lines))
  # Names may hold spaces, so another delimiter wins if it splits most of the lines.
  split <- vapply(samples, function(records) mean(c(lengths(records) >= 2, FALSE)), 0)
  chosen <- which.max(split * ifelse(candidates == " ", 1 / 2, 1))
  list(delimiter = candidates[chosen], records = samples[[chosen]])
}

#' Read a file with an edge on each line
#' @param sample A list from `first_records()`.
#' @param may_be_lists Whether lines that differ in length may be read as lists of neighbours.
#' @inheritParams first_records
#' @inheritParams read_edge_file
#' @return A list from `core_read_edges()`, with the `titles` of the columns if they have any.
#' @noRd
read_edge_lines <- function(text, sample, header, may_be_lists, path, call) {
  layout <- edge_file_layout(sample, header, path, call)
  first <- layout$first
  # The first line is held back until the other lines have shown what it is.
  edges <- core_read_edges(text, layout)
  if (edges$fault > 0) {
    lists <- if (may_be_lists) guess_list_lines(text, sample, header, path, call)
    return(lists %||% abort_edge_line(edges, layout, path, call))
  }
  if (is.null(header)) note_counts(layout$line, edges, path)
  header <- header %||% (layout$first_field > 1 || is_edge_header(first, edges$names, path))
  if (!header && length(first) > 0) {
    layout$skipped <- layout$skipped - 1L
    edges <- core_read_edges(text, layout)
    if (edges$fault > 0) abort_edge_line(edges, layout, path, call)
  }
  check_edge_columns(edges, layout, may_be_lists, path, call)
  c(edges, list(titles = if (header) first))
}

#' How a list of edges is laid out, going by its first lines
#' @inheritParams read_edge_lines
#' @return A list for `core_read_edges()` that skips the first `line` of two or more fields. The two
#'   names on that line are in `first`, and the count of the lines above it in `titles`.
#' @noRd
edge_file_layout <- function(sample, header, path, call) {
  records <- sample$records
  filled <- function(records) vapply(records, function(fields) max(which(nzchar(fields)), 0L), 0L)
  start <- match(TRUE, filled(records) >= 2 & !vapply(records, is_delimiter_line, NA))
  if (length(records) > 0 && is.na(start)) {
    abort_file(path, c(
      x = "None of its first lines has two fields.",
      i = "An edge list has two names on each line, with a tab, a comma or spaces between them.",
      i = list_layout_advice
    ), call)
  }
  first <- if (length(records) > 0) records[[start]] else character()
  second <- if (isTRUE(start < length(records))) records[[start + 1]] else first
  # The row names of write.csv() have an empty title, and those of write.table() have none.
  untitled <- length(first) >= 3 && identical(nzchar(first[c(1, 3)]), c(FALSE, TRUE))
  has_text <- !all(is_numeral(first))
  unaligned <- all(length(second) == length(first) + 1, has_text) &&
    starts_with_row_numbers(records[-seq_len(start)])
  # A line of counts says nothing of the length of the others.
  model <- if (all(isTRUE(header), !has_text)) second else first
  list(
    kind = match("edges", edge_layouts), delimiter = sample$delimiter,
    skipped = max(start, 0L, na.rm = TRUE), first_field = 1L + (untitled || unaligned),
    least_fields = filled(list(model)) + unaligned, most_fields = length(model) + unaligned,
    most_edges = max_edges, line = first, titles = max(start - 1L, 0L, na.rm = TRUE),
    first = utils::head(if (untitled) first[-1] else first, 2)
  )
}

#' Whether each string spells a number
#' @noRd
is_numeral <- function(text) {
  grepl("^[-+]?[0-9]+([.,][0-9]*)?([eE][-+]?[0-9]+)?$", text, perl = TRUE)
}

#' Whether a record is the line, such as `sep=;`, by which a file tells Excel its delimiter
#' @noRd
is_delimiter_line <- function(fields) {
  grepl("^sep=.?$", fields[1])
}

#' Whether all records are equally long, and start with rising whole numbers
#' @noRd
starts_with_row_numbers <- function(records) {
  starts <- vapply(records, `[`, "", 1)
  ends <- vapply(records, utils::tail, "", 1)
  length(unique(lengths(records))) == 1 && all(grepl("^[0-9]+$", starts) & nzchar(ends)) &&
    !is.unsorted(as.double(starts), strictly = TRUE)
}

#' Whether the first line of a file holds titles. It says so when that is a guess.
#' @param first The two names on that line, or none if the file is empty.
#' @param names List of the names on the other lines, for each of the two columns.
#' @inheritParams read_edge_file
#' @noRd
is_edge_header <- function(first, names, path) {
  if (length(first) == 0 || all(is_numeral(first)) || any(unlist(Map(`%in%`, first, names)))) {
    return(FALSE)
  }
  below <- function(test) vapply(names, function(side) length(side) > 0 && all(test(side)), NA)
  has_digit <- function(text) grepl("[0-9]", text)
  is_title <- has_title_word(first)
  if (any(below(is_numeral) & !is_numeral(first)) || all(is_title & !has_digit(first))) {
    return(TRUE)
  }
  header <- !any(is_numeral(first)) && any(!has_digit(first) & (is_title | below(has_digit)))
  taken <- if (header) "titles" else "an edge"
  cli::cli_inform(
    c(i = "Took the first line of {.file {path}} ({.val {name_start(first)}}) for {taken}. If
           that is wrong, use {.code read_edges(path, header = {!header})}."),
    class = "exactnmf_message_header"
  )
  header
}

#' The start of each name, since patterns and messages are slow on one that fills a whole file
#' @noRd
name_start <- function(names) {
  substr(names, 1, 100)
}

#' Whether each string holds a word that is usual in the title of a column
#' @noRd
has_title_word <- function(text) {
  words <- strsplit(tolower(gsub("([a-z])([A-Z])", "\\1 \\2", name_start(text))), "[^a-z]+")
  vapply(words, function(each) any(sub("s$", "", each) %in% edge_title_words), NA)
}

#' Whether the fields of a line are one, two or three whole numbers
#' @noRd
could_be_counts <- function(line) {
  length(line) %in% 1:3 && all(grepl("^[0-9]{1,15}$", line))
}

#' Point out a first line that is taken for edges, but whose numbers count what follows
#'
#' That is so if one of them is the number of the other lines or of their edges, and none is too
#' small to count a side. It is also so if the first two are the sizes of the two sides.
#' @param line The fields of the first line.
#' @param edges A list from `core_read_edges()`, for the other lines.
#' @inheritParams read_edge_file
#' @noRd
note_counts <- function(line, edges, path) {
  line <- line[nzchar(line)]
  if (!could_be_counts(line) || edges$records < 2) {
    return(invisible())
  }
  counts <- as.double(line)
  distinct <- lengths(edges$names)
  numbers <- lapply(edges$names, function(names) as.double(grep("^[0-9]+$", names, value = TRUE)))
  counts_sides <- function(sizes) isTRUE(all(counts[1:2] == sizes))
  counts_lines <- any(counts %in% c(edges$records, length(edges$ends[[1]]))) &&
    (length(counts) == 1 || min(counts) >= min(distinct))
  if (counts_lines || counts_sides(distinct) || counts_sides(vapply(numbers, max, 0, 0))) {
    cli::cli_inform(
      c(i = "Took the first line of {.file {path}} ({.val {line}}) for part of the graph. If it
             counts the vertices or the edges, use {.code read_edges(path, header = TRUE)}."),
      class = "exactnmf_message_header"
    )
  }
}

#' Refuse a file for the line on which the reading ended
#' @param edges A list from `core_read_edges()`.
#' @param layout A list from `edge_file_layout()`.
#' @inheritParams read_edge_file
#' @noRd
abort_edge_line <- function(edges, layout, path, call) {
  fault <- edge_file_faults[edges$fault]
  line <- format_count(edges$line)
  details <- switch(fault,
    quote = c(
      x = "Line {line} has a quote that does not close at the end of its field.",
      i = "Put the whole name in quotes, and double each quote within it."
    ),
    fields = c(
      x = "Line {line} has {edges$fields} field{?s}, where the first has {layout$least_fields}.",
      i = "Each line must be one edge. The fields were split at {.val {layout$delimiter}}: put a
           name that holds it in quotes, or give another {.arg delimiter} to {.fn read_edges}.",
      i = if (edges$records == 1 && all(is_numeral(layout$line))) {
        "If the first line holds counts, use {.code read_edges(path, header = TRUE)}."
      },
      i = list_layout_advice
    ),
    missing = c(
      x = "Line {line} has a missing name.",
      i = "A vertex with no edge needs no line. If NA is a name, put it in quotes."
    ),
    limit = c(x = "It has more edges than the limit of {format_count(max_edges)}.")
  )
  abort_file(path, details, call, if (fault == "limit") "limit" else "file")
}

#' Refuse a matrix that was taken for an edge list, and say what else of a file was left out
#' @inheritParams abort_edge_line
#' @inheritParams read_edge_lines
#' @noRd
check_edge_columns <- function(edges, layout, may_be_lists, path, call) {
  second <- edges$names[[2]]
  is_wide <- layout$least_fields > layout$first_field + 1
  if (is_wide && length(second) > 0 && all(second %in% c("0", "1"))) {
    abort_file(path, c(
      x = "It looks like a matrix of zeros and ones, and not like an edge list.",
      i = "Read a matrix with {.fn read_matrix}, and pass that to {.fn biclique_cover}.",
      i = list_layout_advice
    ), call)
  }
  notes <- c(
    i = if (layout$titles > 0) {
      "Left out {layout$titles} line{?s} above the edges of {.file {path}}."
    },
    i = if (layout$least_fields > 2) {
      "Took fields {layout$first_field} and {layout$first_field + 1} of the {layout$least_fields} in
       {.file {path}} for the ends of the edges."
    },
    i = if (is_wide && may_be_lists) list_layout_advice
  )
  if (length(notes) > 0) cli::cli_inform(notes, class = "exactnmf_message_left_out")
}

#' Point out names that may be slips, in a column that is mostly of numbers
#' @param names Character vector of the distinct names of one side.
#' @inheritParams read_edge_file
#' @noRd
note_odd_names <- function(names, path) {
  numeral <- is_numeral(names)
  if (sum(numeral) <= length(names) / 2) {
    return(invisible())
  }
  # Longer numbers may differ in digits that a double does not hold.
  short <- names[numeral & nchar(names) <= 15]
  values <- as.double(chartr(",", ".", short))
  twins <- short[values %in% values[anyDuplicated(values)]]
  notes <- c(
    i = if (!all(numeral)) {
      "Took {.val {name_start(names[!numeral][1])}} in {.file {path}} for a vertex, though most
       names in its column are numbers."
    },
    i = if (length(twins) > 0) "Took {.val {twins[1:2]}} in {.file {path}} for two vertices."
  )
  if (length(notes) > 0) cli::cli_inform(notes, class = "exactnmf_message_odd_names")
}

#' The vertices of one side as integers in increasing order, if that changes none of their names
#' @param names Character vector of the distinct names.
#' @param places Integer vector, the place in `names` of each edge's end.
#' @return A list like that of `number_vertices()`.
#' @noRd
typed_vertices <- function(names, places) {
  whole <- length(names) > 0 && all(grepl("^(0|-?[1-9][0-9]{0,9})$", names, perl = TRUE)) &&
    max(abs(as.double(names))) <= .Machine$integer.max
  if (!whole) {
    return(list(vertices = names, places = places))
  }
  side <- number_vertices(as.integer(names))
  list(vertices = side$vertices, places = side$places[places])
}
