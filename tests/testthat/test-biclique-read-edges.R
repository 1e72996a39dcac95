test_that("any delimiter, line end and compression gives the same edges", {
  edges <- data.frame(row = c(10L, 2L, 2L), column = c(1L, 1L, 3L))
  for (delimiter in c(" ", "   ", "\t", " \t", ",", ", ", ";", "|")) {
    lines <- paste0(edges$row, delimiter, edges$column)
    expect_identical(expect_silent(read_edges(edge_file(lines))), edges)
  }
  padded <- sprintf("%9d %9d ", edges$row, edges$column)
  for (end in c("\n", "\r\n", "\r", "\n\n")) {
    path <- edge_file("# a, note", "%", padded, end = end, open = gzfile)
    expect_identical(read_edges(path), edges)
  }
  expect_identical(cover_of(edge_file(padded))$bicliques, cover_of(edges, TRUE)$bicliques)
})

test_that("names stay as they are written", {
  edges <- data.frame(
    who = c("Zo\u00eb Li", "Li, \"Z\"", "#tag", "NA"), what = c("7", "07", "7.0", "12345678901")
  )
  quoted <- paste0(quote_cells(edges$who), ",", edges$what)
  expect_message(read <- read_edges(edge_file("who,what", quoted)), "two vertices")
  expect_identical(read, edges)
  expect_message(read_edges(edge_file("1,1", "1,2", "1,n/a")), "n/a")
  expect_identical(read_edges(edge_file("a b\t#c", "#d\t#c"))$row, c("a b", "#d"))
})

test_that("the row names that R writes are left out", {
  edges <- data.frame(person = c("a", "b", "b"), room = c("x", "x", "y"))
  for (write in list(utils::write.csv, utils::write.table)) {
    path <- tempfile()
    write(edges, path)
    expect_message(read <- read_edges(path), "fields 2 and 3", class = "exactnmf_message_left_out")
    expect_identical(read, edges)
  }
})

test_that("a header is told from an edge, with a message if that is a guess", {
  expect_named(expect_silent(read_edges(edge_file("a,b", "1,2"))), c("a", "b"))
  expect_identical(nrow(expect_silent(read_edges(edge_file("user,b", "user,c")))), 2L)
  guessed <- function(...) {
    expect_message(edges <- read_edges(edge_file(...)), class = "exactnmf_message_header")
    nrow(edges)
  }
  expect_identical(guessed("userId,app", "ann,mail"), 1L)
  expect_identical(guessed("who,what", "u1,p1"), 1L)
  expect_identical(guessed("bo,chat", "ann,mail"), 2L)
  expect_identical(guessed("user1,perm1", "user2,perm2"), 2L)
  expect_identical(nrow(expect_silent(read_edges(edge_file("1,2", "3,4"), header = TRUE))), 1L)
  expect_identical(nrow(read_edges(edge_file("from,to", "3,4"), header = FALSE)), 2L)
})

test_that("counts above the edges, and further fields, are left out with a message", {
  for (lines in list(c("2", "2", "1 1", "2 2"), c("1,1,0.5", "2,2,"), c("1 1 1", "2 2 1"))) {
    expect_message(edges <- read_edges(edge_file(lines)), class = "exactnmf_message_left_out")
    expect_identical(edges, data.frame(row = 1:2, column = 1:2))
  }
})

test_that("a file with no edge is an empty graph", {
  expect_identical(cover_of(edge_file())$size, 0L)
  expect_identical(cover_of(edge_file("# nothing", ""))$size, 0L)
  expect_identical(nrow(expect_silent(read_edges(edge_file("from,to")))), 0L)
})

test_that("a file that is no edge list is refused, with the line", {
  refused <- function(pattern, ...) {
    expect_error(read_edges(edge_file(...)), pattern, class = "exactnmf_error_file")
  }
  refused("Line 3 has a missing name", "a,b", "a,c", ",d")
  refused("Line 2 has a missing name", "a b", "a NA")
  refused("Line 4 has 1 field", "1 2", "", "1 3", "4")
  refused("Line 2 has 3 fields", "1 2", "2 3 4")
  refused("Line 2 has a quote", "a,b", "\"a,c", "a,d")
  refused("two fields", "a", "b")
  refused("read_matrix", "0,1,1", "1,0,1", "1,1,0")
  refused("readMM", "%%MatrixMarket matrix coordinate pattern general", "2 2 1", "1 1")
  expect_error(read_edges(edge_file("1 2"), header = NA), class = "exactnmf_error_argument")
  expect_error(read_edges(edge_file("1 2"), delimiter = "::"), class = "exactnmf_error_argument")
})

test_that("a first line of counts stays an edge, with a message that names the argument", {
  edges <- c("1 3", "1 4", "1 5", "2 3", "2 4", "2 5")
  for (counts in c("5 6", "6 5", "2 3", "2 5")) {
    path <- edge_file(counts, edges)
    expect_message(read <- read_edges(path), "header = TRUE", class = "exactnmf_message_header")
    expect_identical(nrow(read), 7L)
    expect_identical(expect_silent(cover_of(read_edges(path, header = TRUE)))$size, 1L)
  }
  path <- edge_file("2 3 6", edges)
  expect_error(read_edges(path), "header = TRUE", class = "exactnmf_error_file")
  expect_identical(read_edges(path, header = TRUE), read_edges(edge_file(edges)))
})

test_that("what read_edges() gives is an edge list, even if its names are 0 and 1", {
  expect_identical(cover_of(read_edges(edge_file("0 0", "1 1")))$size, 2L)
})

test_that("a very long name is kept whole, and a message shows only its start", {
  name <- strrep("\u00e9 aB", 1e5)
  said <- expect_message(edges <- read_edges(edge_file(paste0(name, ",x"), "b,c")))
  expect_identical(edges$row, c(name, "b"))
  expect_lt(nchar(conditionMessage(said)), 500)
})
