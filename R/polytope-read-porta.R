# The format of PORTA.

porta_keywords <- c(
  "CONV_SECTION", "CONE_SECTION", "INEQUALITIES_SECTION", "VALID", "LOWER_BOUNDS", "UPPER_BOUNDS",
  "ELIMINATION_ORDER", "COMMENT", "DIM", "END"
)

#' Parse a PORTA file
#' @param lines Character vector, trimmed and with single spaces.
#' @param first Number of the line that gives the dimension.
#' @return A list for `polytope_from_file()`.
#' @noRd
parse_porta <- function(lines, first, file) {
  lines <- sub(" ?#.*", "", lines, perl = TRUE)
  dimension <- sub("^DIM ?= ?", "", lines[first], ignore.case = TRUE)
  if (!grepl("^0*[1-9][0-9]*$", dimension)) {
    abort_polytope_line(file, first, "must give the number of coordinates: {.code DIM = 3}.")
  }
  dimension <- as.double(dimension)
  section <- porta_sections(lines, first, file)
  check_description_size(sum(endsWith(section, "_SECTION")), dimension, file$call)
  lines <- sub("^[(] ?[[:alnum:]_ ]*[)] ?", "", lines, perl = TRUE)
  inequalities <- which(section == "INEQUALITIES_SECTION")
  points <- which(section %in% c("CONV_SECTION", "CONE_SECTION"))
  if (length(inequalities) > 0L && length(points) > 0L) {
    abort_polytope_line(
      file, max(points[1], inequalities[1]), "starts a second description.",
      "A PORTA file holds either points or inequalities."
    )
  }
  if (length(inequalities) > 0L || "INEQUALITIES_SECTION" %in% toupper(lines)) {
    if (any(endsWith(section, "_BOUNDS"))) {
      cli::cli_inform(
        c(i = "The bounds in {.file {file$path}} are left out, as they are by PORTA's {.code traf}.
               To restrict the polytope, write them as inequalities."),
        class = "exactnmf_message_bounds"
      )
    }
    return(porta_inequalities(lines[inequalities], inequalities, dimension, file))
  }
  porta_points(lines[points], points, section[points] == "CONV_SECTION", dimension, file)
}

#' The section whose data each line holds, or ""
#' @noRd
porta_sections <- function(lines, first, file) {
  heading <- sub("^(COMMENT)\\b.*|^(DIM) ?=.*", "\\1\\2", toupper(lines), perl = TRUE)
  # PORTA's manual spells some keywords with a space.
  heading <- chartr(" ", "_", heading)
  starts <- heading %in% porta_keywords & seq_along(lines) >= first
  end <- which(starts & heading == "END")[1]
  if (is.na(end)) {
    abort_polytope_line(
      file, first, "says {.code DIM}, but no {.code END} follows.", "Is the file cut short?"
    )
  }
  section <- c("", heading[starts])[cumsum(starts) + 1L]
  section[starts | !nzchar(lines) | seq_along(lines) > end] <- ""
  # A misspelt keyword must not hide its rows in the section before it.
  single <- section %in% c("VALID", "LOWER_BOUNDS", "UPPER_BOUNDS", "ELIMINATION_ORDER")
  stray <- which(section == "DIM" | (single & grepl("[^-+./0-9 ]", lines, perl = TRUE)))
  if (length(stray) > 0L) {
    abort_polytope_line(
      file, stray[1], "is neither a keyword nor the data of a section.",
      "Points follow {.code CONV_SECTION}, and inequalities follow {.code INEQUALITIES_SECTION}."
    )
  }
  section
}

#' Parse the lines of points and rays
#' @param lines Character vector, without the row labels.
#' @param numbers Integer vector, the number of each line.
#' @param point Logical vector: which are points.
#' @noRd
porta_points <- function(lines, numbers, point, dimension, file) {
  # PORTA pads its fractions, as in "1/ 2".
  lines <- gsub(" ?/ ?", "/", close_up_expressions(lines), perl = TRUE)
  words <- split_words(lines, seq_along(lines), file)
  counts <- tabulate(words$line, length(lines))
  odd <- which(counts != dimension)[1]
  if (!is.na(odd)) {
    abort_polytope_line(
      file, numbers[odd], "has {counts[odd]} entr{?y/ies}, but {.code DIM} is {dimension}."
    )
  }
  entries <- cbind(c("0", "1")[point + 1L], t(matrix(words$text, dimension)))
  linear <- logical(length(lines))
  list(entries = entries, line = array(numbers, dim(entries)), linear = linear, points = TRUE)
}

#' Parse the lines of inequalities and equations
#' @noRd
porta_inequalities <- function(lines, numbers, dimension, file) {
  refuse_any <- function(bad, problem, rows = seq_along(lines)) {
    if (any(bad)) {
      remedy <- "A line reads like {.code 2x1 - 1/3x2 <= 4}."
      abort_polytope_line(file, numbers[rows[which.max(bad)]], problem, remedy)
    }
  }
  refuse_any(grepl("[0-9.] [0-9.]", lines, perl = TRUE), "lacks a sign between two numbers.")
  lines <- gsub(" ", "", tolower(lines), fixed = TRUE)
  form <- "^([^<=>]++)(<=|=<|>=|=>|==|=)([^<=>]++)$"
  refuse_any(!grepl(form, lines, perl = TRUE), "is not two sides with <=, >= or == between them.")
  sides <- c(sub(form, "\\1", lines, perl = TRUE), sub(form, "\\3", lines, perl = TRUE))
  sides <- gsub("(?<=[^e])([-+])", " \\1", sides, perl = TRUE)
  terms <- split_words(sides, seq_along(sides), file)
  terms <- lapply(terms, `[`, terms$text != "0")
  row <- (terms$line - 1L) %% length(lines) + 1L
  shaped <- matches_whole(terms$text, "[-+]?(([0-9.][-+0-9./e]*+[*]?)?x[0-9]++|[0-9.][^x]*+)")
  refuse_any(!shaped, "has a term that is not a number, or a number times a variable.", row)
  constant <- !grepl("x", terms$text, fixed = TRUE)
  variable <- as.double(sub(".*x", "", replace(terms$text, constant, "0")))
  refuse_any(
    !constant & (variable < 1 | variable > dimension), "has a variable beyond {.code DIM}.", row
  )
  refuse_any(duplicated(row * (dimension + 1) + variable), "has two terms of one kind.", row)

  # A row holds the larger side less the smaller.
  coefficients <- sub("^([-+]?)$", "\\11", sub("[*]?x.*", "", terms$text))
  smaller <- (terms$line <= length(lines)) != grepl(">", lines, fixed = TRUE)[row]
  coefficients[smaller] <- negate_text(coefficients[smaller])
  entries <- matrix("0", length(lines), dimension + 1)
  entries[cbind(row, variable + 1)] <- coefficients
  linear <- !grepl("[<>]", lines)
  list(entries = entries, line = array(numbers, dim(entries)), linear = linear, points = FALSE)
}
