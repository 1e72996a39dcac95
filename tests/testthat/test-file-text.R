lines <- c("caf\u00e9,1", "", "b,2")
encoded <- function(encoding, end = "\n", mark = "") {
  iconv(paste0(mark, paste0(lines, end, collapse = "")), "UTF-8", encoding, toRaw = TRUE)[[1]]
}

test_that("every encoding and line end gives the same lines", {
  for (end in c("\n", "\r\n")) {
    for (encoding in c("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      expect_identical(read_text_lines(file_of(encoded(encoding, end, "\ufeff"))), lines)
    }
    for (encoding in c("UTF-8", "latin1", "UTF-16LE", "UTF-16BE")) {
      expect_identical(read_text_lines(file_of(encoded(encoding, end))), lines)
    }
  }
  expect_identical(read_text_lines(file_of(encoded("UTF-8", "\r"))), lines)
})

test_that("a given encoding is used, and checked", {
  expect_identical(read_text_lines(file_of(as.raw(0xE4)), "CP1251"), "\u0434")
  expect_refusal(read_text_lines(file_of(as.raw(0xE4)), "UTF-8"), "not text in UTF-8")
  expect_refusal(read_text_lines(file_of("1"), "runes"), "iconvlist", "argument")
})

test_that("an empty file has no lines, and a binary one is refused", {
  expect_identical(read_text_lines(file_of(raw())), character())
  expect_refusal(read_text_lines(file_of(as.raw(c(1, 0, 0, 2, 200, 0, 0, 1)))), "not a text file")
})

test_that("blanks are trimmed and split at without harm to other characters", {
  # The last byte of an a with a grave accent is also that of a no-break space.
  text <- c(" \u00e0  b\t", "\u00e0", "", NA, "  ")
  expect_identical(trim_blanks(text), c("\u00e0  b", "\u00e0", "", NA, ""))
  expect_identical(split_fields("\u00e0\u00a0,\u00e0", ","), list(c("\u00e0", "\u00e0")))
  characters <- intToUtf8(c(9, 32:0x3100), multiple = TRUE)
  is_split <- lengths(split_at_spaces(paste0("a", characters, "b"))) == 2L
  expect_identical(is_split, grepl("\\h", characters, perl = TRUE))
})

test_that("carriage returns end a line each, unless a line feed follows them", {
  expect_identical(read_text_lines(file_of("a\r\r\nb\r\rc")), c("a", "b", "", "c"))
})
