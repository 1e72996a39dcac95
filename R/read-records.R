# Reads lines of numbers whose counts a header gives, as in MatrixMarket and Octave files.

# Only the start of a header line is looked at.
max_header_characters <- 1000
# A line has room for the longest row of a matrix, with 64 bytes for each entry.
max_line_bytes <- 2^23
# Lines are split into cells in blocks of about this size.
block_bytes <- 2^20

#' Split lines at spaces and tabs
#' @return A list of character vectors.
#' @noRd
split_at_spaces <- function(lines) {
  spaced <- replace_bytes(lines, sprintf("(?:%s)++", horizontal_space), " ")
  strsplit(trim_blanks(spaced, " "), " ", fixed = TRUE)
}

#' Read whole numbers that a header gives
#' @param lines The whole file.
#' @param line Number of the line with the counts, or `NA` if the file ends before it.
#' @param count Number of counts that there must be.
#' @noRd
header_counts <- function(lines, line, count, request) {
  if (is.na(line)) {
    refuse_file(request, c(x = "Its header is not followed by the size of the matrix."))
  }
  words <- split_at_spaces(substr(lines[line], 1, max_header_characters))[[1]]
  if (length(words) != count || !all(matches_whole(words, "[0-9]{1,300}"))) {
    refuse_file(request, c(x = "Line {line} must give the size, as {count} whole number{?s}."))
  }
  as.double(words)
}

#' Read lines of numbers that are separated by spaces, and arrange them as a matrix
#'
#' If some number needs its exact text, `arrange` is given the index of each distinct number in
#' place of its value, with 0 for zero. The values are put in afterwards, so that each format has
#' one way to place its entries.
#' @param at The lines to read.
#' @param shape How many lines there must be, and how many numbers on each.
#' @param arrange Function that makes the matrix from a matrix of that shape. It may move entries,
#'   copy them, change their sign and add zeros.
#' @param positions How many numbers at the start of each line are positions, and not entries.
#' @noRd
read_records <- function(lines, at, shape, request, arrange = identity, positions = 0) {
  if (length(at) != shape[1]) {
    refuse_file(request, c(
      x = "Its header calls for {format_count(shape[1])} {cli::qty(min(shape[1], 2))}line{?s} of
           entries, and it has {format_count(length(at))}.",
      i = "Check that the file is complete."
    ))
  }
  keep_text <- may_need_exact_text(lines[at])
  blocks <- lapply(line_blocks(lines[at], request), function(block) {
    read_record_block(lines, at[block], shape[2], keep_text, request)
  })
  gather <- function(field) unlist(lapply(blocks, `[[`, field))
  records <- matrix(as.double(gather("values")), shape[1], shape[2], byrow = TRUE)
  if (!keep_text || positions == shape[2]) {
    return(arrange(records))
  }
  held <- which(col(records) > positions & records != 0)
  text <- matrix(gather("text"), shape[1], byrow = TRUE)[held]
  distinct <- unique(text)
  indices <- arrange(replace(records, held, match(text, distinct)))
  used <- unique(indices[!is.na(indices)])
  text <- c("0", distinct)[abs(used) + 1]
  text[used < 0] <- sub("^--", "", sub("^[+]?", "-", text[used < 0]))
  entries <- text_to_entries(text, function(index) "one of its lines", request)
  index <- match(indices, used)
  values <- array(entries$values[index], dim(indices))
  if (is.null(entries$exact)) values else new_fractions(values, entries, index)
}

#' Convert some lines that must each have the same count of numbers
#' @return A list: the `values` line by line, with `NA` for free entries, and their `text` if asked.
#' @noRd
read_record_block <- function(lines, at, count, keep_text, request) {
  words <- split_at_spaces(lines[at])
  wrong <- which(lengths(words) != count)[1]
  if (!is.na(wrong)) {
    refuse_file(request, c(
      x = "Line {at[wrong]} must have {count} number{?s}, and has {lengths(words)[wrong]}."
    ))
  }
  words <- unlist(words)
  place <- function(index) sprintf("line %d", at[(index - 1) %/% count + 1])
  free <- is_free_text(words, request)
  words[free] <- "0"
  check_entries(words, matches_whole(words, decimal_pattern), place, request)
  values <- replace(text_to_double(words, place, request), free, NA)
  list(values = values, text = if (keep_text) words)
}

#' Group lines into blocks, so that few of their cells are held as strings at any time
#' @return A list with the indices of the lines in each block.
#' @noRd
line_blocks <- function(lines, request) {
  check_line_lengths(lines, request)
  counts <- rle(cumsum(nchar(lines, "bytes") + 1) %/% block_bytes)$lengths
  Map(seq.int, cumsum(counts) - counts + 1L, cumsum(counts))
}

#' Refuse a line that is longer than any row of a matrix
#' @noRd
check_line_lengths <- function(lines, request) {
  longest <- max(nchar(lines, "bytes"), 0)
  if (longest >= max_line_bytes) {
    refuse_file(request, c(
      x = "It has a line of {format_count(longest)} bytes.",
      i = "The limit is {max_line_bytes / 2^20} MiB."
    ), "limit")
  }
}

#' Fill a matrix from a list of its nonzero entries
#' @param records Double matrix with three columns: row, column and value.
#' @param size Rows and columns.
#' @param place Function from an index of `records` to a string that says where it is in the file.
#' @noRd
fill_sparse <- function(records, size, place, request) {
  i <- records[, 1]
  j <- records[, 2]
  outside <- which(!(i %in% seq_len(size[1]) & j %in% seq_len(size[2])))[1]
  if (!is.na(outside)) {
    refuse_file(request, c(
      x = "There is no position ({i[outside]}, {j[outside]}) in a {size[1]} x {size[2]} matrix.",
      i = "See {place(outside)}. Rows and columns count from 1."
    ))
  }
  positions <- i + size[1] * (j - 1)
  again <- anyDuplicated(positions)
  if (again > 0L) {
    refuse_file(request, c(
      x = "Position ({i[again]}, {j[again]}) is given twice.",
      i = "See {place(again)}. Programs differ on what that means, so merge the two entries."
    ))
  }
  values <- matrix(0, size[1], size[2])
  values[positions] <- records[, 3]
  values
}
