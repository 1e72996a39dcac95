#' Read a polytope from a cdd, lrs or PORTA file
#'
#' The contents tell the format, whatever the extension. Any common encoding and line end works.
#'
#' @section cdd and lrs (`.ine`, `.ext`):
#' Between `begin` and `end` stand the numbers of rows and columns, the number type, and the
#' entries: whole numbers, fractions or decimals, in rows that may wrap over lines. lrs's `*****`
#' may stand for the number of rows. Text from `*`, `#` or `%` to the end of a line is a comment.
#'
#' An entry may also be an exact real number such as `(1 + sqrt(5)) / 2` or `2*cos(pi / 7)`, here
#' and in PORTA's points, although those programs do not read it. Outside parentheses, write no
#' space beside a `*`, and a space on both sides of a `+`, `-` or `/` or on neither.
#'
#' | Line | Meaning |
#' |---|---|
#' | `H-representation` (the default) | A row `b a1 ... ad` says `b + a1 x1 + ... + ad xd >= 0` |
#' | `V-representation` | A row `1 v1 ... vd` is a point. A ray, which starts with 0, is an error |
#' | `linearity k i1 ... ik` | Those `k` rows are equations |
#' | `nonnegative` | Every coordinate is at least zero. These inequalities come last |
#'
#' Other lines before `begin` are comments. Options after `end`, such as `maximize`, are not read,
#' and neither is a second matrix. `nonnegative` is ignored, with a warning, after `end` or in a
#' V-representation. Equations stay equations beside `nonnegative`, where lrs would take them as
#' inequalities.
#'
#' @section PORTA (`.poi`, `.ieq`):
#' After `DIM = d` comes a `CONV_SECTION` of points, or an `INEQUALITIES_SECTION` with lines such as
#' `(1) 2x1 - 1/3x2 <= 4`, and then `END`. Terms may stand on both sides, and `#` starts a
#' comment. A ray in a `CONE_SECTION` is an error. `VALID`, `LOWER_BOUNDS`, `UPPER_BOUNDS` and
#' `ELIMINATION_ORDER` steer PORTA's own programs, and do not restrict the polytope.
#'
#' @inheritSection polytope Exact and rounded numbers
#' @inheritSection polytope Limits
#' @param path String, the path of the file.
#' @inheritParams polytope
#' @param encoding String from [iconvlist()], for a file in an unusual encoding, or `NULL`.
#' @return A [polytope()].
#' @family polytopes
#' @export
#' @examplesIf rlang::is_installed("rcdd")
#' path <- system.file("extdata", "hexagon.ine", package = "exactnmf")
#' writeLines(readLines(path))
#' hexagon <- read_polytope(path)
#' hexagon
#' slack_matrix(hexagon)
read_polytope <- function(path, digits = NULL, encoding = NULL) {
  call <- rlang::current_env()
  local_default_numbers()
  digits <- check_digits(digits, call)
  lines <- plain_lines(read_text_lines(path, encoding, call))
  file <- list(path = path, call = call)
  begin <- grep("^begin( [0-9*#%].*)?$", lines, ignore.case = TRUE, perl = TRUE)
  dimension <- grep("^DIM ?=", lines, ignore.case = TRUE, perl = TRUE)
  if (!any(nzchar(lines))) {
    abort_file(path, c(x = "It is empty."), call)
  }
  if (length(begin) + length(dimension) == 0L) {
    abort_file(path, c(
      x = "It has no line {.code begin}, as cdd and lrs files do, and no {.code DIM =} of PORTA.",
      i = "For a plain table of vertices, use {.code polytope(read_matrix(path))}."
    ), call)
  }
  porta <- length(dimension) > 0L && (length(begin) == 0L || any(grepl("^[A-Z]+_SECTION$", lines)))
  parsed <- if (porta) parse_porta(lines, dimension[1], file) else parse_cdd(lines, begin, file)
  polytope_from_file(parsed, digits, file)
}

#' Build a polytope from what a parser found
#' @param parsed List: `entries`, a character matrix in homogeneous coordinates; `line`, a matrix
#'   with the line of each; `linear`, a logical for each row; and `points`, `TRUE` for a
#'   V-representation.
#' @noRd
polytope_from_file <- function(parsed, digits, file) {
  if (nrow(parsed$entries) == 0L) {
    abort_file(file$path, c(x = if (parsed$points) {
      "It lists no points, so the polytope is empty."
    } else {
      "It lists no inequalities, so the polyhedron is unbounded."
    }), file$call, if (parsed$points) "empty" else "unbounded")
  }
  refuse <- function(bad, problem, kind = "input") {
    at <- which(bad)[which.min(parsed$line[bad])]
    abort_polytope_line(
      file, parsed$line[at], "has {.val {shown_word(parsed$entries[at])}}, which {problem}.",
      polytope_number_advice, if (kind == "limit") kind else "file"
    )
  }
  numbers <- in_one_field(list(numbers_from_text(parsed$entries, refuse)))[[1]]
  first <- text_values(numbers$text[, 1], numbers$field)
  odd <- first < 0 | (parsed$linear & first != 0)
  if (parsed$points && any(odd)) {
    abort_polytope_line(
      file, parsed$line[which.max(odd), 1],
      "is not a point: it starts with a negative number, or {.code linearity} lists it.",
      "If the rows are inequalities, the file must say {.code H-representation}."
    )
  }
  rows <- homogeneous_rows(numbers$text, parsed$points, parsed$linear, numbers$field, file$call)
  given_polytope(rows, list(numbers), digits)
}

#' Sort the rows of a matrix in the form of cdd into points, inequalities and equations
#' @param points Whether the rows are points and rays. A ray is an error.
#' @param linear For each inequality, whether it is an equation.
#' @return The `rows` of `new_polytope()`.
#' @noRd
homogeneous_rows <- function(text, points, linear, field, call) {
  if (!points) {
    return(list(
      inequalities = text[!linear, , drop = FALSE], equations = text[linear, , drop = FALSE]
    ))
  }
  point <- text[, 1] != "0"
  ray <- !point & rowSums(text != "0") > 0
  if (any(ray)) {
    abort_unbounded(text_values(text[which.max(ray), -1], field), call)
  }
  # A cone that lists no point has its apex at the origin.
  text[!any(point), 1] <- "1"
  text <- text[text[, 1] != "0", , drop = FALSE]
  if (any(text[, 1] != "1")) {
    text <- divide_rows(text, exact_numbers(text[, 1], field), field)
  }
  list(points = text)
}

#' Reduce lines to ASCII, trimmed and with single spaces
#'
#' On other text, each match of a pattern costs a pass over its whole line.
#' @param lines Character vector in UTF-8.
#' @noRd
plain_lines <- function(lines) {
  swap <- function(lines, codes, by) {
    pattern <- paste0("(?:", paste(intToUtf8(codes, multiple = TRUE), collapse = "|"), ")")
    gsub(pattern, by, lines, perl = TRUE, useBytes = TRUE)
  }
  # Editors and PDFs bring their own spaces and minus signs.
  other <- grep("[^\\x01-\\x7F]", lines, perl = TRUE, useBytes = TRUE)
  spaced <- swap(lines[other], c(0x85, 0xA0, 0x2000:0x200B, 0x202F, 0x205F, 0x3000, 0xFEFF), " ")
  signed <- swap(spaced, c(0x2010:0x2013, 0x2212), "-")
  lines[other] <- gsub("[^\\x01-\\x7F]", "?", signed, perl = TRUE, useBytes = TRUE)
  lines <- gsub(" {2,}+", " ", chartr("\t\v\f\x1A", "    ", lines), perl = TRUE)
  sub("^ ", "", sub(" $", "", lines, perl = TRUE), perl = TRUE)
}

#' Take the spaces out of expressions such as `(1 + sqrt(5)) / 2`, so that each is one word
#'
#' Those are the spaces within parentheses, and the ones around a sign that stands alone. Outside
#' parentheses, a star after a space starts a comment.
#' @noRd
close_up_expressions <- function(lines) {
  typed <- has_function_call(lines)
  lines[typed] <- vapply(strsplit(lines[typed], "", fixed = TRUE), function(characters) {
    depths <- cumsum((characters == "(") - (characters == ")"))
    paste(characters[characters != " " | depths <= 0], collapse = "")
  }, "")
  lines[typed] <- gsub(" ([-+/]) |(?<=[a-z]) (?=[(])", "\\1", lines[typed], perl = TRUE)
  lines
}

#' Refuse a polytope file for one of its lines
#' @param file List: the `path`, and the `call` of the exported function.
#' @param line Number of the line.
#' @param problem String in cli's markup that follows "Line n".
#' @param remedy String in cli's markup, or `NULL`.
#' @noRd
abort_polytope_line <- function(file, line, problem, remedy = NULL, kind = "file") {
  details <- c(x = paste0("Line ", line, " ", problem), i = remedy)
  abort_file(file$path, details, file$call, kind, envir = parent.frame())
}

#' Split lines at their spaces
#' @param lines Character vector, with single spaces.
#' @param numbers Integer vector, the number of each line in its file.
#' @return A list: `text`, the words, and `line`, where each stands.
#' @noRd
split_words <- function(lines, numbers, file) {
  # Words take many times the memory of their lines, so they are counted first.
  solid <- nchar(gsub(" ", "", lines, fixed = TRUE), "bytes")
  if (sum(nchar(lines, "bytes") - solid + (solid > 0) + 0) > max_entries + 2 * max_side) {
    details <- c(x = "It has more than the limit of {format_count(max_entries)} numbers.")
    abort_file(file$path, details, file$call, "limit")
  }
  words <- strsplit(lines, " ", fixed = TRUE)
  list(text = as.character(unlist(words)), line = rep(numbers, lengths(words)))
}
