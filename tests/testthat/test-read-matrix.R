read_free <- function(lines, ...) read_lines_as_matrix(lines, ..., missing = "free")

test_that("every mark for a missing value is a free entry, and only when that is asked for", {
  for (mark in c("", "NA", "n/a", "NaN", "null", "?", ".", "#N/A", "\"\"")) {
    lines <- c("4,2,3", sprintf("4,%s,6", mark))
    expect_identical(expect_silent(read_free(lines)), rbind(c(4, 2, 3), c(4, NA, 6)))
    expect_refusal(read_lines_as_matrix(lines), "line 2, column 2.*missing = \"free\"")
  }
  expect_identical(expect_assumed(read_free(c("4 2 3", "4 - 6")), "zero")[2, 2], NA_real_)
  for (mark in c("Inf", "#DIV/0!")) {
    expect_refusal(read_free(c("4,2,3", sprintf("4,%s,6", mark))), "finite")
  }
  expect_refusal(read_lines_as_matrix("1", missing = "zero"), "missing", "argument")
})

test_that("a table with holes anywhere is read back as R wrote it", {
  skip_if_not_installed("withr")
  withr::local_seed(1)
  path <- withr::local_tempfile()
  for (trial in 1:30) {
    x <- matrix(sample(5:60, 12) / 4, 3, dimnames = list(c("p", "q", "r"), c("a", "b", "c", "d")))
    x[sample(11, sample(9, 1))] <- NA
    write <- list(utils::write.csv, utils::write.csv2, \(...) utils::write.table(..., sep = "\t"))
    write[[trial %% 3 + 1]](x, path, na = c("", "NA")[trial %% 2 + 1], quote = trial %% 5 < 2)
    expect_identical(suppressMessages(read_matrix(path, missing = "free")), x, info = trial)
  }
})

test_that("holes in the first row are not taken for a title, a header or a size", {
  expect_identical(read_free(c("4,2,", "4,5,6", "7,8,9"))[1, ], c(4, 2, NA))
  expect_identical(read_free(c("4,,", "4,5,6", "7,8,9"))[1, ], c(4, NA, NA))
  x <- read_free(c("p,,,3", "q,4,5,6", "r,7,8,9"), col_names = FALSE)
  expect_identical(x["p", ], c(NA, NA, 3))
  expect_refusal(read_free(c(",2,3", "4,5,6")), "col_names", "ambiguous")
})

test_that("a row with nothing but free entries is pointed out, since it may be a note", {
  x <- expect_assumed(read_free(c("site,a,b", "p,4,2", "Source: May census,,")), "line 3")
  expect_identical(unname(x), rbind(c(4, 2), NA))
})

test_that("a row that is cut short is not filled with free entries", {
  expect_refusal(read_free(c("4,2,3", "4,5,6", "7,8")), "differ in length")
})

test_that("the other formats mark a free entry with NaN, and exact values stay exact", {
  wanted <- cbind(4, NA)
  octave <- c("# name: x", "# type: matrix", "# rows: 1", "# columns: 2", "4 NaN")
  expect_identical(read_free(octave), wanted)
  market <- c("%%MatrixMarket matrix coordinate real general", "1 3 2", "1 1 4", "1 2 nan")
  expect_identical(read_free(market), cbind(wanted, 0))
  mat <- mat_file_of(mat5_value_bytes(cbind(4, NaN), "x"))
  expect_true(identical(read_matrix(mat, missing = "free"), wanted))
  expect_identical(entry_text(read_free(c("1/3,2", "NA,0.1"))), c("1/3", NA, "2", "1/10"))
})
