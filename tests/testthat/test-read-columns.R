genes <- rbind(g1 = c(s1 = 4, s2 = 2), g2 = c(0, 7))

test_that("columns of labels are left out wherever they stand, and the message names them", {
  files <- list(
    "column 3 .\"gene\"., which holds the row names" = c("s1,s2,gene", "4,2,g1", "0,7,g2"),
    "column 2 .\"gene\"" = c("s1;gene;s2", "4;g1;2", "0;g2;7"),
    "column 2 .\"kind\"., which holds labels" = c(",kind,s1,s2", "g1,,4,2", "g2,b,0,7"),
    "column 4 .\"kind\"" = c("s1 s2 kind", "g1 4 2 a", "g2 0 7 a"),
    "column 2 .\"gene_id\"., which holds identifiers" = c(",gene_id,s1,s2", "g1,9,4,2", "g2,8,0,7"),
    "\"Description\"" = c(
      "#1.2", "2\t2", "Name\tDescription\ts1\ts2", "g1\tkinase 2 a\t4\t2", "g2\t1,4-beta\t0\t7"
    ),
    "Description" = c(
      "#1.2\t\t\t", "2\t2\t\t", "Name\tDescription\ts1\ts2", "g1\tna\t4\t2", "g2\tna\t0\t7"
    )
  )
  for (pattern in names(files)) {
    expect_identical(expect_assumed(read_lines_as_matrix(files[[pattern]]), pattern), genes)
  }
  x <- expect_assumed(read_lines_as_matrix(c("4,2,a", "0,7,a")), "column 3, which holds labels")
  expect_identical(x, unname(genes))
})

test_that("the size in a GCT file is checked against its numbers", {
  lines <- c("#1.2", "3\t2", "Name\tDescription\ts1\ts2", "g1\ta\t4\t2", "g2\tb\t0\t7")
  expect_refusal(read_lines_as_matrix(lines), "size 3 x 2.*2 x 2")
})

test_that("a column of faulty numbers is not taken for labels", {
  for (cells in list(c("5 kg", "6 kg"), c("<0.1", "<0.2"), c("exp(2)", "pi"), c("x", "3"))) {
    lines <- c("a,b,c", paste0(4:5, ",", cells, ",1"))
    expect_refusal(read_lines_as_matrix(lines), "line 2, column 2")
  }
})

test_that("a column with no values is left out with a message, and the header is kept", {
  wanted <- cbind(a = c(4, 3), b = c(2, 4))
  files <- list(
    c("a,z,b", "4,,2", "3,,4"), c("a,b,z", "4,2,", "3,4,"), c("z,a,b", ",4,2", ",3,4"),
    c("a,b,z", "4,2,NA", "3,4,NA")
  )
  for (lines in files) {
    expect_identical(expect_assumed(read_lines_as_matrix(lines), "\"z\".*no values"), wanted)
  }
  for (lines in list(c("4,2,", "3,4,"), c(",4,2", ",3,4"), c("4\t2\t", "3\t4\t"))) {
    expect_identical(expect_assumed(read_lines_as_matrix(lines), "no values"), unname(wanted))
  }
})

test_that("numbers under the heading of an identifier are row names", {
  wanted <- rbind("7157" = c(s1 = 1, s2 = 2), "672" = c(4, 5), "1956" = c(0, 2))
  body <- c("7157,1,2", "672,4,5", "1956,0,2")
  for (heading in c("gene_id", "GeneID", "Patient ID", "zip.code")) {
    lines <- c(paste0(heading, ",s1,s2"), body)
    expect_identical(expect_assumed(read_lines_as_matrix(lines), heading), wanted)
    expect_identical(expect_silent(read_lines_as_matrix(lines, row_names = TRUE)), wanted)
    expect_identical(dim(expect_silent(read_lines_as_matrix(lines, row_names = FALSE))), c(3L, 3L))
  }
  floats <- c("gene_id,s1", "7157.0,1", "672.0,4")
  expect_identical(colnames(expect_assumed(read_lines_as_matrix(floats), "gene_id")), "s1")
  expect_identical(dim(expect_silent(read_lines_as_matrix(c("acid,b", "4,2", "3,4")))), c(2L, 2L))
})
