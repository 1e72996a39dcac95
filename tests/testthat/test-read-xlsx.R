skip_if_not_installed("readxl")
skip_if_not_installed("callr")

test_that("a sheet is read with its names, past a title and a sheet of notes", {
  path <- workbook_of(notes = list(A1 = "Read me"), empty = list(), "P &amp; Q" = list(
    B2 = "Trees", C4 = "oak", D4 = "fr\u00eane", B5 = "north", C5 = 1.234, D5 = pi,
    B6 = "south", C6 = "2,5", D6 = I("><f>1+1</f><v>2</v>")
  ))
  expect_message(x <- read_matrix(path), "P & Q", class = "exactnmf_message_assumed")
  names <- list(c("north", "south"), c("oak", "fr\u00eane"))
  expect_identical(x, matrix(c(1.234, 2.5, pi, 2), 2, dimnames = names))
})

test_that("several sheets need a name, and fractions in a sheet are exact", {
  path <- workbook_of(one = list(A1 = 1), two = list(A1 = "1/3", B1 = "3/8", A2 = 0.1, B2 = 2))
  expect_refusal(read_matrix(path), "\"one\" or \"two\"", "name")
  exact <- rational_entries(read_matrix(path, "two"))
  expect_identical(c(as.character(exact)), c("1/3", "1/10", "3/8", "2"))
})

test_that("a row of errors or of uncomputed formulas is not taken for an empty row", {
  cells <- c(
    " t=\"e\"><v>#N/A</v>", "><f>A1</f>", " t=\"str\"><f>A1</f>",
    "><f>A1</f><v></v>", "><f>A1</f><v/>"
  )
  for (cell in cells) {
    path <- workbook_of(s = list(A1 = 1, A2 = I(cell)))
    expect_refusal(read_matrix(path), "\"A2\" holds an error")
  }
})

test_that("a damaged or malformed workbook gets a classed error", {
  bytes <- bytes_of(workbook_of(s = list(A1 = 12345)))
  changed <- replace(bytes, grepRaw("12345", bytes), charToRaw("9"))
  expect_refusal(read_matrix(file_of(changed)), "damaged")
  expect_refusal(read_matrix(file_of(utils::head(bytes, -30))), "damaged")
  expect_refusal(read_matrix(zip_of(c("content.xml" = "<a/>"))), "not a complete")
  expect_refusal(read_matrix(workbook_of(s = list(A1 = I("><v>1</v><")))), "readxl")
})

test_that("the parts of a workbook may lie anywhere in its archive", {
  cells <- list(A1 = 4, B1 = 7)
  for (folder in c("book/", "", "a/b/")) {
    expect_identical(read_matrix(workbook_of(s = cells, folder = folder)), cbind(4, 7))
  }
  absolute <- workbook_of(s = cells, folder = "book/", target_start = "/book/")
  expect_identical(read_matrix(absolute), cbind(4, 7))
})

test_that("empty cells and #N/A may be free entries, and other errors may not", {
  error <- function(code) I(sprintf(" t=\"e\"><f>NA()</f><v>%s</v>", code))
  path <- workbook_of(s = list(A1 = 4, B1 = 7, A2 = error("#N/A"), B2 = 2, A3 = 5))
  expect_identical(read_matrix(path, missing = "free"), rbind(c(4, 7), c(NA, 2), c(5, NA)))
  path <- workbook_of(s = list(A1 = 4, A2 = error("#DIV/0!")))
  expect_refusal(read_matrix(path, missing = "free"), "holds an error")
})
