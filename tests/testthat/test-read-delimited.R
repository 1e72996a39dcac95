clean <- rbind(c(1, 0.5, 1200), c(2.25, 0, 3))

test_that("a table as people save it gives the clean matrix, with no message", {
  files <- list(
    c("1,0.5,1200", "2.25,0,3"),
    c("1\t0.5\t1200", "2.25\t0\t3"),
    c("   1  .5  1.2D3 ", "\t2.25 0 3."),
    c("1;0,5;1200", "2,25;0;3"),
    c("1 0,5 1200", "2,25 0 3"),
    c("1 | 0,5 | 1200", "2,25 | 0 | 3"),
    c("1;0,5;1.200,0", "2,25;0;3"),
    c("1;0,5;1\u00a0200", "2,25;0;3"),
    c("1, 0.5, \"1,200.00\"", "2.25, 0, 3"),
    c("\"1\",\"0,5\",\"1200\"", "\"2,25\",\"0\",\"3\""),
    c("sep=;", "TRUE;0.5;1200", "2.25;false;3"),
    c("# made by hand", "", "1,0.5,1200", "", "% more", "2.25,0,3", ",,", " "),
    c("```", "1,0.5,1200", "2.25,0,3", "```"),
    c("2 3", "1 0.5 1200", "2.25 0 3"),
    c("Slack matrix,,,", ",,,", ",1,0.5,1200", ",2.25,0,3")
  )
  for (lines in files) {
    expect_identical(expect_silent(read_lines_as_matrix(lines)), clean, info = lines[1])
  }
  expect_identical(read_matrix(file_of(files[[1]], ".MAT")), clean)
})

test_that("one row, one column and one entry are matrices", {
  expect_identical(read_lines_as_matrix("5,2,3"), cbind(5, 2, 3))
  expect_identical(read_lines_as_matrix(c("5", "2.5")), rbind(5, 2.5))
  expect_identical(read_lines_as_matrix("-7"), matrix(-7))
  expect_identical(read_lines_as_matrix(c("\t1 100 200", "\t2 300 400"))[2, ], c(2, 300, 400))
  expect_refusal(read_lines_as_matrix("sep=;"), "no entries")
})

test_that("a mark or a space that can be read two ways needs an argument", {
  thousands <- c("1.234;5", "6;7")
  expect_refusal(read_lines_as_matrix(thousands), "1.234.*decimal", "ambiguous")
  expect_identical(read_lines_as_matrix(thousands, decimal = ".")[1], 1.234)
  expect_identical(read_lines_as_matrix(thousands, decimal = ",")[1], 1234)
  expect_refusal(read_lines_as_matrix(c("\"1,234\",5", "6,7")), "decimal", "ambiguous")
  expect_refusal(read_lines_as_matrix(c("1,5;2.5", "6;7")), "decimal", "ambiguous")
  expect_refusal(read_lines_as_matrix(c("2.000\t5", "6\t7")), "2.000.*decimal", "ambiguous")
  expect_identical(read_lines_as_matrix(c("2.000\t0.5", "6\t7"))[1], 2)
  spaces <- c("1 100\t2 200", "3 300\t4 400")
  expect_refusal(read_lines_as_matrix(spaces), "delimiter", "ambiguous")
  expect_identical(read_lines_as_matrix(spaces, delimiter = "\t")[1, ], c(1100, 2200))
  expect_identical(read_lines_as_matrix(spaces, delimiter = " ")[1, ], c(1, 100, 2, 200))
  expect_refusal(read_lines_as_matrix(c("0,5 100,5", "1,5 200,5")), "delimiter", "ambiguous")
})

test_that("a faulty entry is refused with its line and column", {
  for (cell in c("", "NA", "Inf", "#DIV/0!", "about 5", "5%", "1/0", "1e999", "1e-999", "0x10")) {
    lines <- c("4,2,3", "", sprintf("4,%s,6", cell), "7,8,9")
    expect_refusal(read_lines_as_matrix(lines), "line 3, column 2")
  }
  expect_refusal(read_lines_as_matrix(c("4,2,3", "4,08-Mar,6")), "date")
  expect_refusal(read_lines_as_matrix(c("4,2,3", "4,5,6", "7,8")), "line 3 at column 2")
  expect_refusal(read_matrix(file_of(raw())), "no entries")
  expect_refusal(read_lines_as_matrix("a,b"), "no numbers")
  expect_refusal(read_lines_as_matrix("1,2", name = "x"), "no name", "name")
})

test_that("a file of several blocks reads as a short one does", {
  x <- matrix(seq_len(66000) / 7, ncol = 220)
  cells <- cbind(paste0("r", seq_len(nrow(x))), matrix(sprintf("%.17g", x), nrow(x)))
  lines <- apply(cells, 1, paste, collapse = ",")
  expect_gt(length(line_blocks(lines)), 1)
  read <- read_lines_as_matrix(lines, col_names = FALSE)
  expect_equal(read, `rownames<-`(x, cells[, 1]), tolerance = 1e-15)
})

test_that("a row whose name starts as a comment does is never dropped in silence", {
  all_rows <- rbind("# of cars" = c(a = 1, b = 2), "% share" = c(3, 4), x = c(5, 6))
  for (delimiter in c(",", ";", "\t", "|")) {
    lines <- chartr(",", delimiter, c("name,a,b", "# of cars,1,2", "% share,3,4", "x,5,6"))
    expect_refusal(read_lines_as_matrix(lines), "Line 2 may be a comment", "ambiguous")
    expect_identical(read_lines_as_matrix(lines, comments = FALSE), all_rows)
    expect_identical(read_lines_as_matrix(lines, comments = TRUE), all_rows[3, , drop = FALSE])
  }
})

test_that("comments that cannot be rows need no argument", {
  named <- c("# Counts, by site, in May", "# version,2", "name,a,b", "x,5,6")
  expect_identical(expect_silent(read_lines_as_matrix(named)), rbind(x = c(a = 5, b = 6)))
  plain <- c("1;3", "# 4;5", "7;8")
  expect_identical(expect_silent(read_lines_as_matrix(plain)), rbind(c(1, 3), c(7, 8)))
  expect_identical(read_lines_as_matrix(c("1;3", "#4;5"), comments = TRUE), cbind(1, 3))
})

test_that("a Markdown table keeps its header", {
  lines <- c("| a | b |", "|:--|---:|", "| 1 | 2 |")
  expect_identical(expect_silent(read_lines_as_matrix(lines)), cbind(a = 1, b = 2))
})

test_that("MATLAB's common factor is not taken for a title", {
  lines <- c("X =", "", "   1.0e+03 *", "", " 1.0000 2.0000 1.0000 0", " 0.0030 0.0040 0 0")
  expect_refusal(read_lines_as_matrix(lines), "Line 3 is a common factor")
})

test_that("scanning a block gives the cells that splitting it gives", {
  lines <- c("\"a, b\",0.5,12,1e-05", "7,3.14159,0,2.", "\u00e9,10,1E+3,0.1")
  for (delimiter in delimiters) {
    text <- gsub(",(?! )", delimiter, lines, perl = TRUE)
    expect_identical(scan_block(text, delimiter), split_block(split_fields(text, delimiter), TRUE))
  }
  aligned <- c("   1    2.5  30 ", "  40    5     6")
  expect_identical(scan_block(aligned, " "), split_block(split_fields(aligned, " "), TRUE))
})

test_that("a block with anything but plain numbers is not scanned", {
  others <- c("1,2", "1,2,3,4", "1,,3", "1,2,", ",2,3", "\"\",2,3", "1,NA,3", "1,0x1,3")
  for (line in c(others, "1,1e999,3", "1,2 3,4", "1,\"2\",3", "\"a\"b,2,3", "1,2.500,3")) {
    expect_null(scan_block(c("4,5,6", line), ","))
  }
  expect_identical(scan_block(c("4,0.5,6", "1,2.500,3"), ",")$values[2, 2], 2.5)
})

test_that("a table of several blocks is read exactly, and a slip in the last is found", {
  x <- matrix(seq_len(300 * 400) / 7, 300, dimnames = list(paste("row", 1:300), NULL))
  text <- matrix(sprintf("%.17g", x), nrow(x))
  lines <- paste(rownames(x), apply(text, 1, paste, collapse = ","), sep = ",")
  read <- read_lines_as_matrix(lines, col_names = FALSE)
  expect_identical(read, array(as.double(text), dim(x), dimnames(x)))
  lines[299] <- sub(",[^,]*$", ",n/a", lines[299])
  expect_refusal(read_lines_as_matrix(lines, col_names = FALSE), "line 299, column 401")
})

test_that("a whole number that no double holds stays exact deep in a large file", {
  lines <- paste0(strrep("a", 6000), ",1,", c(rep("2", 199), "9007199254740993"))
  expect_gt(length(line_blocks(lines)), 1)
  x <- read_lines_as_matrix(lines, col_names = FALSE, delimiter = ",")
  expect_identical(entry_text(x)[400], "9007199254740993")
})

test_that("a table that is too long is refused with its true size", {
  for (line in c("1,2", "1 2", "ann,bob", "ann bob")) {
    expect_refusal(read_lines_as_matrix(rep(line, 140000)), "140,000 x 2.*biclique_cover", "limit")
  }
  expect_refusal(read_lines_as_matrix(rep("1;2;3;4", 140000)), "140,000 x 4", "limit")
  expect_identical(read_lines_as_matrix(c(rep("# note", 140000), "1 2 3")), cbind(1, 2, 3))
})

test_that("text keeps all its digits, in every text format", {
  long <- "1.00000000000000000001"
  market <- function(kind) paste("%%MatrixMarket matrix", kind)
  octave <- function(type) c("# name: x", paste("# type:", type), "# rows: 2", "# columns: 2")
  files <- list(
    c("1,1", paste0("1,", long)),
    c("1;1", paste0("1;", chartr(".", ",", long))),
    c(market("array real general"), "2 2", 1, 1, 1, long),
    c(market("coordinate real symmetric"), "2 2 3", "1 1 1", "2 1 1", paste("2 2", long)),
    c(octave("matrix"), "1 1", paste(1, long)),
    c(octave("sparse matrix"), "# nnz: 4", "1 1 1", "2 1 1", "1 2 1", paste("2 2", long))
  )
  exact <- c("1", "1", "1", "100000000000000000001/100000000000000000000")
  for (lines in files) {
    x <- suppressMessages(read_lines_as_matrix(lines))
    expect_identical(c(as.character(rational_entries(x))), exact, info = lines[1])
  }
  expect_false(certify(exact_nmf(x, 1, threads = 1), time_limit = 1, threads = 1)$certified)
  skew <- c(market("coordinate real skew-symmetric"), "2 2 1", "1 2 -9007199254740993")
  expect_identical(
    entry_text(read_lines_as_matrix(skew)), c("0", "9007199254740993", "-9007199254740993", "0")
  )
})

test_that("long lines with quotes, spaces and accents are read", {
  count <- 20000
  names <- list(c("\u00e9t\u00e9", "hiver"), paste0("\u00e9", seq_len(count)))
  x <- matrix(as.double(seq_len(2 * count) %% 7), 2, dimnames = names)
  cells <- rbind(quote_cells(c("", names[[2]])), cbind(quote_cells(names[[1]]), x))
  for (delimiter in c(",", "  ", " ;\u00a0")) {
    expect_identical(read_lines_as_matrix(apply(cells, 1, paste, collapse = delimiter)), x)
  }
  gappy <- paste0("a", strrep(" ", count), "z")
  read <- read_lines_as_matrix(c("name,x,y", paste0("\" ", gappy, " \",1,2"), "b,3,4"))
  expect_identical(rownames(read), c(gappy, "b"))
})

test_that("a line of over a million characters keeps its empty last cell", {
  lines <- paste0(c(strrep("a", 1e6 + 200), "b"), c(",1,", ",3,4"))
  expect_identical(split_blocks(lines, ",", list())$widths, c(3L, 3L))
})

test_that("the top of a table tells whether it is just past the limits", {
  judge <- function(lines, width) {
    check_size_early(lines, width, ",", list(path = "file", skip = 0, missing = "refuse"))
  }
  tall <- c("A title,,", "name,x,y", rep("a,1,2", max_side), ",,")
  expect_null(judge(tall, 3))
  expect_refusal(judge(c(tall, "b,3,4"), 3), "131,073 x 2", "limit")
  # Names, identifiers and labels are no columns of the matrix.
  header <- paste(c("name", "gene_id", "note", paste0("s", 1:256)), collapse = ",")
  row <- paste(c("a", "7", "text", 1:256), collapse = ",")
  expect_null(judge(c(header, rep(row, 2^16)), 259))
  expect_refusal(judge(c(header, rep(row, 2^16 + 1)), 259), "65,537 x 256", "limit")
})
