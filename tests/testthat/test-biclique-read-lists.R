test_that("baskets are read as edges with a message, and as baskets when that is asked for", {
  path <- edge_file("1 4 6", "1 4 7", "1 5 8")
  expect_message(cover <- cover_of(path), "baskets", class = "exactnmf_message_left_out")
  expect_identical(cover$size, 1L)
  expect_identical(expect_silent(cover_of(read_edges(path, layout = "baskets")))$size, 3L)
  path <- edge_file("# sales", "7 8 ", "", "9")
  expect_error(read_edges(path), "baskets", class = "exactnmf_error_file")
  baskets <- read_edges(path, layout = "baskets")
  expect_identical(baskets, data.frame(row = c(2L, 2L, 4L), column = 7:9))
})

test_that("lists of neighbours give the same edges, however they are written", {
  edges <- data.frame(row = c("u1", "u1", "u1", "u3"), column = c("p1", "p4", "p9", "p4"))
  files <- list(
    c("u1 p1 p4 p9", "u2", "u3 p4"), c("u1\tp1\tp4\tp9", "u3\tp4"), c("u1: p1 p4 p9", "u3: p4"),
    c("u1 : p1 p4 p9", "u2 :", "u3 : p4"), c("u1: p1, p4, p9", "u2:,", "u3: p4"),
    c("sep=;", "u1;p1;p4;p9", "u2;;;", "u3;;p4;"), c("u1 p1 p4", "u1 p9", "u3 p4")
  )
  for (lines in files) {
    expect_identical(expect_silent(read_edges(edge_file(lines), layout = "neighbours")), edges)
  }
  expect_message(guessed <- read_edges(edge_file(files[[1]])), class = "exactnmf_message_layout")
  expect_identical(guessed, edges)
})

test_that("lines of different lengths are refused if they could be something else", {
  for (lines in list(c("1 4 6", "2 4"), c("a b c", "b c"), c("a x", "a y z"), c("a x", "b"))) {
    expect_error(read_edges(edge_file(lines)), "neighbours", class = "exactnmf_error_file")
  }
  path <- edge_file("u1 p1 p4", "u2 NA")
  expect_error(read_edges(path, layout = "edges"), "Line 2", class = "exactnmf_error_file")
  expect_error(read_edges(path, layout = "neighbours"), "Line 2", class = "exactnmf_error_file")
  expect_error(read_edges(path, layout = "rows"), class = "exactnmf_error_argument")
})

test_that("titles, counts and a second delimiter in lists get a message", {
  lists <- function(..., header = NULL) read_edges(edge_file(...), header, layout = "neighbours")
  expect_message(edges <- lists("user,permissions", "a,x,y"), "header = FALSE")
  expect_identical(edges, data.frame(user = "a", permissions = c("x", "y")))
  expect_message(lists("2 3", "1 1 2", "2 2 3"), "header = TRUE")
  expect_identical(nrow(expect_silent(lists("2 3", "1 1 2", "2 2 3", header = TRUE))), 4L)
  expect_message(lists("a\tx,y", "b\tx"), "x,y", class = "exactnmf_message_odd_names")
})

test_that("a line of any length is read to its end", {
  path <- edge_file(paste(c("a", 1:140000), collapse = " "), "b 7")
  expect_identical(read_edges(path, layout = "neighbours")$column, c(1:140000, 7L))
})
