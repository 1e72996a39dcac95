# The format of cdd and lrs.

#' Parse a cdd or lrs file
#' @param lines Character vector, trimmed and with single spaces.
#' @param begin Integer vector, the lines that say `begin`.
#' @return A list for `polytope_from_file()`.
#' @noRd
parse_cdd <- function(lines, begin, file) {
  lines <- sub("(^|^begin )[*]{3,} (?=[0-9]+ (integer|rational|real))", "\\1? ", lines,
    ignore.case = TRUE, perl = TRUE
  )
  lines <- sub("(^| )[*#%].*", "", close_up_expressions(lines), perl = TRUE)
  end <- grep("(^|[0-9.] )end$", lines, ignore.case = TRUE, perl = TRUE)
  end <- end[end > begin[1]][1]
  if (is.na(end)) {
    abort_polytope_line(
      file, begin[1], "says {.code begin}, but no {.code end} follows.", "Is the file cut short?"
    )
  }
  # lrs begins again when its integers overflow.
  first <- max(begin[begin < end])
  following <- c(begin[begin > end], grep("^[HV]-representation$", lines), length(lines) + 1L)
  outside <- setdiff(seq_len(min(following[following > end]) - 1L), begin[1]:end)
  # lrs can print the cobasis and the slacks of a row among the rows.
  inside <- first - 1L + grep("^([VF]#|slack ineq)", lines[first:end], invert = TRUE, perl = TRUE)
  parsed <- cdd_matrix(split_words(lines[inside], inside, file), file)
  parsed$points <- cdd_lists_points(lines[outside], file)
  parsed$linear <- cdd_linearity(lines, outside, nrow(parsed$entries), file)
  nonnegative <- outside[tolower(lines[outside]) == "nonnegative"][1]
  if (is.na(nonnegative)) {
    return(parsed)
  }
  if (nonnegative < end && !parsed$points) {
    return(add_nonnegative(parsed, nonnegative, file))
  }
  cli::cli_warn(
    c(
      "Line {nonnegative} of {.file {file$path}} says {.code nonnegative}, which is ignored.",
      i = "That option counts only before {.code begin}, in an H-representation."
    ),
    class = "exactnmf_warning_option"
  )
  parsed
}

#' Shape the words from `begin` to `end` as a matrix
#' @param words List from `split_words()`.
#' @noRd
cdd_matrix <- function(words, file) {
  size <- words$text[2:3]
  header <- words$line[2]
  if (!grepl("^([0-9]+|[?]) [0-9]+$", paste(size, collapse = " ")) || as.double(size[2]) < 2) {
    abort_polytope_line(
      file, header, "must give the numbers of rows and of columns, and the number type.",
      "For 6 inequalities in 2 coordinates, it reads {.code 6 3 rational}."
    )
  }
  rows <- if (size[1] != "?") as.double(size[1])
  columns <- as.double(size[2])
  check_description_size(max(rows, 1), columns - 1, file$call)
  typed <- tolower(words$text[4]) %in% c("integer", "rational", "real")
  body <- -c(seq_len(3L + typed), length(words$text))
  text <- words$text[body]
  line <- words$line[body]
  rows <- c(rows, ceiling(length(text) / columns))[1]
  check_description_size(rows, columns - 1, file$call)
  check_cdd_count(line, rows, columns, header, file)
  list(entries = t(matrix(text, columns, rows)), line = t(matrix(line, columns, rows)))
}

#' Refuse entries that do not fill the announced matrix
#' @param line Integer vector, the line of each entry.
#' @param rows,columns Numbers, as announced.
#' @param header Number of the line that announces them.
#' @noRd
check_cdd_count <- function(line, rows, columns, header, file) {
  runs <- rle(line)
  odd <- which(runs$lengths != columns)[1]
  # Rows may wrap, but n lines of m entries are a header the wrong way round.
  swapped <- rows != columns && rows > 1 && length(runs$lengths) == columns &&
    all(runs$lengths == rows)
  if (length(line) != rows * columns || swapped) {
    abort_polytope_line(
      file, header,
      "announces {format_count(rows)} rows of {columns} entries, but {length(line)} entries follow,
       on {length(runs$values)} line{?s}.",
      if (!is.na(odd)) "Line {runs$values[odd]} has {runs$lengths[odd]} entr{?y/ies}."
    )
  }
}

#' Whether a file is a V-representation
#' @param lines Character vector, the lines outside the matrix.
#' @noRd
cdd_lists_points <- function(lines, file) {
  # `hull` is how the first versions of cdd marked points.
  pattern <- "^([HV][- _]?representation\\b|hull$)"
  marks <- tolower(grep(pattern, lines, ignore.case = TRUE, perl = TRUE, value = TRUE))
  # A title may start like the mark, which then stands alone on a later line.
  alone <- grepl("^(..?representation|hull)$", marks)
  marks <- rev(if (any(alone)) marks[alone] else marks)
  if (length(marks) == 0L && grepl("[.]ext$", file$path, ignore.case = TRUE, useBytes = TRUE)) {
    cli::cli_warn(
      c(
        "{.file {file$path}} does not say {.code V-representation}, so its rows are inequalities.",
        i = "If they are points, add that line before {.code begin}."
      ),
      class = "exactnmf_warning_representation"
    )
  }
  length(marks) > 0L && (marks[1] == "hull" || startsWith(marks[1], "v"))
}

#' Which rows the `linearity` option lists
#' @param outside Integer vector, the lines outside the matrix.
#' @noRd
cdd_linearity <- function(lines, outside, rows, file) {
  # cdd has three names for the option.
  pattern <- "^(linearity|equality|partial_enum)(?![ a-z_-]?[a-z])"
  starts <- outside[grepl(pattern, lines[outside], ignore.case = TRUE, perl = TRUE)]
  others <- c(grep("^[0-9 ]*$", lines, invert = TRUE, perl = TRUE), length(lines) + 1L)
  if (length(starts) > 1L && length(unique(lines[starts])) > 1L) {
    abort_polytope_line(file, starts[2], "is a second list of equations.", "Join the two lists.")
  }
  if (length(starts) == 0L) {
    return(logical(rows))
  }
  span <- starts[1]:(min(others[others > starts[1]]) - 1L)
  words <- split_words(lines[span], span, file)$text[-1]
  numbers <- as.double(replace(words, !grepl("^[0-9]+$", words), NA))
  if (!isTRUE(numbers[1] == length(numbers) - 1L) || !all(numbers[-1] %in% seq_len(rows))) {
    abort_polytope_line(
      file, starts[1], "must give a count, and then that many row numbers from 1 to {rows}.",
      "If rows 3 and 4 are equations, it reads {.code linearity 2 3 4}."
    )
  }
  seq_len(rows) %in% numbers[-1]
}

#' Add the inequalities that the `nonnegative` option stands for
#' @param line The number of the option's line.
#' @noRd
add_nonnegative <- function(parsed, line, file) {
  count <- ncol(parsed$entries) - 1L
  check_description_size(nrow(parsed$entries) + count, count, file$call)
  parsed$entries <- rbind(parsed$entries, whole_text(cbind(0, diag(count))))
  parsed$line <- rbind(parsed$line, matrix(line, count, count + 1L))
  parsed$linear <- c(parsed$linear, logical(count))
  parsed
}
