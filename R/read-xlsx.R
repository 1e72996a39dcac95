# Reads Excel workbooks. readxl reads the cells, in a process of its own because a malformed
# workbook can crash it. The XML is checked first, for three things that readxl does not check: it
# fills the whole rectangle up to the farthest cell, however large; it reads errors and formulas
# with no value as empty cells; and it does not notice a damaged archive.

#' Read one sheet of a workbook
#' @noRd
read_xlsx_matrix <- function(request) {
  sheets <- workbook_sheets(read_zip_xml(request$path, request$call), request)
  filled <- grepl(xml_tag("(?:v|is|f)"), sheets, perl = TRUE, useBytes = TRUE)
  number <- paste0(xml_tag("c"), "(?![^<>]*?\\st=[\"'][si])[^<>]*+(?<!/)>(?!\\s*+</)")
  numeric <- grepl(number, sheets, perl = TRUE, useBytes = TRUE)
  chosen <- choose_matrix(names(sheets), request, filled + numeric)
  if (is.null(request$name) && sum(filled) > 1L) {
    assume("Read the only sheet that has numbers.", "name = ", excerpt(names(sheets)[chosen]))
  }
  check_sheet(sheets[[chosen]], request)
  need_package("readxl", "read workbooks", request$call)
  need_package("callr", "read workbooks", request$call)
  sheet <- tryCatch(
    callr::r(read_sheet, list(normalizePath(request$path), chosen), user_profile = FALSE),
    error = function(condition) {
      refuse_file(request, c(
        x = "{.pkg readxl} failed on the sheet {excerpt(names(sheets)[chosen])}.",
        i = "Open the workbook in a spreadsheet program, and save it again or as CSV."
      ))
    }
  )
  request$name <- NULL
  table_to_matrix(sheet_table(sheet, request$skip), request)
}

#' Read a sheet from its cell A1. It runs in another process, and so uses nothing of this package.
#' @param index Number of the sheet.
#' @return A list of two matrices: `values` with the numbers and `text` with all other cells. Each
#'   has `NA` elsewhere.
#' @noRd
read_sheet <- function(path, index) {
  columns <- readxl::read_xlsx(
    path, index, readxl::cell_limits(c(1, 1), c(NA, NA)),
    col_names = FALSE, col_types = "list", progress = FALSE, .name_repair = "minimal"
  )
  cells <- unlist(columns, recursive = FALSE, use.names = FALSE)
  numeric <- vapply(cells, is.numeric, NA)
  other <- !numeric & !is.na(cells)
  values <- matrix(NA_real_, nrow(columns), ncol(columns))
  text <- array(NA_character_, dim(values))
  values[numeric] <- as.double(cells[numeric])
  text[other] <- vapply(cells[other], as.character, "")
  list(values = values, text = text)
}

#' Lay a sheet out as a table
#' @param skip Number of rows to leave out at the top.
#' @return A table, as `table_to_matrix()` takes it.
#' @noRd
sheet_table <- function(sheet, skip) {
  rows <- which(seq_len(nrow(sheet$values)) > skip)
  values <- sheet$values[rows, , drop = FALSE]
  cells <- sheet$text[rows, , drop = FALSE]
  any_space <- paste(horizontal_space, "[\n-\r]", "\\xc2\\x85", "\\xe2\\x80[\\xa8\\xa9]", sep = "|")
  # Quotes tell a number that was typed as text, as they do in delimited text.
  typed <- which(!is.na(cells) & !cells %in% c("TRUE", "FALSE"))
  text <- trim_blanks(iconv(cells[typed], "UTF-8", "UTF-8", sub = "?"), any_space)
  cells[typed] <- ifelse(nzchar(text), quote_cells(text), "")
  cells[is.na(cells) & is.na(values)] <- ""
  # Numbers need a spelling only where they may turn out to be names.
  filled <- is.na(cells) | cells != ""
  top <- cumsum(rowSums(filled) > 0) <= table_margin
  first <- max.col(filled, "first")
  spelled <- which(is.na(cells) & (top | col(cells) == first))
  cells[spelled] <- sprintf("%.15g", values[spelled])
  list(
    cells = cells, values = values, widths = rep(ncol(cells), length(rows)), lines = rows,
    blank = NULL, unit = "row", usual = NULL, spaced = FALSE, bare_edges = FALSE
  )
}

#' The pattern of the start of an XML element, in any namespace
#' @param name String, a pattern.
#' @noRd
xml_tag <- function(name) {
  sprintf("<(?:\\w++:)?%s(?=[\\s/>])", name)
}

#' All matches of a pattern in one string
#' @noRd
xml_matches <- function(xml, pattern) {
  regmatches(xml, gregexpr(pattern, xml, perl = TRUE, useBytes = TRUE))[[1]]
}

#' The value of an attribute in each of some tags, or `""`
#' @param name String, a pattern.
#' @noRd
xml_attribute <- function(tags, name) {
  pattern <- sprintf("(?s)^(?:.*?\\s%s\\s*=\\s*([\"'])(.*?)\\1)?.*", name)
  iconv(sub(pattern, "\\2", tags, perl = TRUE, useBytes = TRUE), "UTF-8", "UTF-8", sub = "?")
}

#' The sheets of a workbook, in order
#'
#' The parts of a workbook may lie anywhere in its archive. The file `_rels/.rels` points to the
#' list of sheets, and a like file beside that list points to each sheet.
#' @param parts Named character vector from `read_zip_xml()`.
#' @return The XML of each sheet, named as the user sees it.
#' @noRd
workbook_sheets <- function(parts, request) {
  tags <- function(part, name) {
    xml <- c(parts[names(parts) %in% part], "")[[1]]
    xml_matches(xml, paste0(xml_tag(name), "(?:[^<>\"]++|\"[^\"<]*+\")*+>"))
  }
  # A target is relative to the folder of its source, unless it starts with a slash. Some programs
  # repeat the folder, which readxl accepts.
  targets <- function(links, folder) {
    target <- xml_attribute(links, "Target")
    relative <- !startsWith(target, "/") & !startsWith(target, folder)
    target[relative] <- paste0(folder, target[relative])
    sub("^/", "", gsub("(?<![^/])[.]/|[^/]+/[.][.]/", "", target, perl = TRUE))
  }
  links <- tags("_rels/.rels", "Relationship")
  workbook <- targets(links[endsWith(xml_attribute(links, "Type"), "/officeDocument")], "")[1]
  folder <- sub("[^/]*$", "", workbook)
  sheets <- tags(workbook, "sheet")
  links <- tags(paste0(folder, "_rels/", sub(".*/", "", workbook), ".rels"), "Relationship")
  link <- match(xml_attribute(sheets, "\\w+:id"), xml_attribute(links, "Id"))
  xml <- if (!is.na(workbook)) parts[targets(links, folder)[link]]
  if (length(xml) == 0L || anyNA(xml)) {
    refuse_other_archive(attr(parts, "contents"), request)
  }
  names <- xml_attribute(sheets, "name")
  entities <- c(lt = "<", gt = ">", quot = "\"", apos = "'", amp = "&")
  for (entity in names(entities)) {
    names <- gsub(sprintf("&%s;", entity), entities[[entity]], names, fixed = TRUE)
  }
  stats::setNames(xml, names)
}

#' Refuse a zip archive that is not a workbook, and say what it seems to be
#' @param contents The paths in the archive.
#' @noRd
refuse_other_archive <- function(contents, request) {
  refuse_file(request, if (any(endsWith(contents, ".npy"))) {
    c(
      x = "It is an {.file .npz} archive of NumPy.",
      i = "Unpack it with {.fn unzip}, and read one of its {.file .npy} files."
    )
  } else if (all(c("mimetype", "content.xml") %in% contents)) {
    c(x = "It is an OpenDocument file.", i = "Save the sheet as {.file .xlsx} or CSV.")
  } else {
    c(
      x = "It is a zip archive, but not a complete {.file .xlsx} workbook.",
      i = "Unpack it, or save the sheet as {.file .xlsx} or CSV."
    )
  })
}

#' Refuse a sheet that is too large, or has a cell whose value is unknown
#' @noRd
check_sheet <- function(xml, request) {
  check_table_size(sheet_extent(xml), request)
  whole_formula <- paste0("\\s*+", xml_tag("f"), "[^<>]*+>(?:[^<]*+</(?:\\w++:)?f>)?+\\s*+")
  formula <- paste0("[^<>]*+>", whole_formula)
  value <- xml_tag("(?:v|is)")
  # The error #N/A is how a spreadsheet marks a missing value.
  unless_free <- if (allows_free(request)) sprintf("(?!(?:%s|\\s*+)%s>#N/A<)", whole_formula, value)
  faults <- c(
    error = paste0("[^<>]*?\\st=[\"']e[\"'][^<>]*+>", unless_free),
    no_value = sprintf("%s(?!%s)", formula, value),
    empty_number = sprintf("(?![^<>]*?\\st=[\"']str)%s%s\\s*+(?:/>|></)", formula, value)
  )
  faulty <- xml_matches(xml, sprintf("%s(?:%s)", xml_tag("c"), paste(faults, collapse = "|")))
  places <- xml_attribute(faulty, "r")
  rows <- suppressWarnings(as.double(sub("^[A-Z]+", "", places)))
  places <- places[is.na(rows) | rows > request$skip]
  if (length(places) > 0L) {
    refuse_file(request, c(
      x = "The cell {excerpt(places[1])} holds an error, or a formula that was never computed.",
      i = "Open the workbook in a spreadsheet program, correct the cell, and save it."
    ))
  }
}

#' The last row and the last column of a sheet that may hold something
#' @noRd
sheet_extent <- function(xml) {
  find <- function(pattern) {
    at <- gregexpr(pattern, xml, perl = TRUE, useBytes = TRUE)[[1]]
    at[at > 0]
  }
  # A tag that closes itself has only formatting.
  reference <- "(?=[^<>]*+(?<!/)>)[^<>]*?\\sr\\s*=\\s*[\"']"
  letters <- unique(xml_matches(xml, paste0(xml_tag("c"), reference, "\\K[A-Z]{1,9}")))
  numbers <- unique(xml_matches(xml, paste0(xml_tag("c"), reference, "[A-Z]*+\\K[0-9]{1,20}")))
  columns <- vapply(letters, function(each) {
    sum(rev(utf8ToInt(each) - 64) * 26^(seq_len(nchar(each)) - 1))
  }, 0)
  extent <- c(max(as.double(numbers), 0), max(columns, 0))
  # A cell may leave out its place, and then follows the one before it.
  unplaced <- find(paste0(xml_tag("c"), "(?![^<>]*?\\sr\\s*=)"))
  if (length(unplaced) > 0L) {
    rows <- find(xml_tag("row"))
    last <- as.double(xml_matches(xml, paste0(xml_tag("row"), reference, "\\K[0-9]{1,20}")))
    widest <- max(tabulate(findInterval(unplaced, rows) + 1L))
    extent <- c(max(extent[1], last, length(rows)), extent[2] + widest)
  }
  extent
}
