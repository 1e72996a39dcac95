test_that("graphs with no edge have an empty minimum cover", {
  empty <- list(
    matrix(0, 2, 3), data.frame(from = character(), to = character()),
    data.frame(from = integer(), to = integer())
  )
  for (x in empty) {
    cover <- cover_of(x)
    expect_identical(cover$bicliques, list())
    expect_true(cover$minimum)
    expect_match(format(cover)[1], "0 bicliques")
  }
})

test_that("edge lists keep their vertices' names, with repeats and shared names", {
  edges <- data.frame(a = factor(c("a", "a", "b", "b", "a")), b = c("a", "{x}", "a", "{x}", "a"))
  expected <- list(list(rows = c("a", "b"), columns = c("a", "{x}")))
  expect_identical(cover_of(edges)$bicliques, expected)
  expect_identical(cover_of(edges)$graph, c(rows = 2L, columns = 2L, edges = 4L))
  expect_identical(cover_of(as.matrix(edges))$bicliques, expected)
  expect_identical(cover_of(cbind(edges, weight = 0.5))$bicliques, expected)
  expect_identical(cover_of(table(edges))$size, 1L)
  expect_output(print(cover_of(edges)), "{a, b} x {a, {x}}", fixed = TRUE)
})

test_that("two columns of numbers are read as told, or with a message", {
  numbers <- cbind(c(1, 2, 70), c(5, 6, 7))
  expect_message(cover <- cover_of(numbers), class = "exactnmf_message_edge_list")
  expect_setequal(vapply(cover$bicliques, function(one) one$rows, 0), c(1, 2, 70))
  expect_identical(expect_silent(cover_of(numbers, edge_list = FALSE))$size, 1L)
  expect_identical(expect_silent(cover_of(diag(2)))$size, 2L)
})

test_that("names that look like numbers stay apart, and large numbers print in full", {
  edges <- data.frame(a = c("7", "07", "7.0"), b = c(1e5, 1e15, 1e15 + 1))
  cover <- cover_of(edges)
  expect_identical(cover$size, 3L)
  expect_setequal(
    as.data.frame(cover)$vertex, c(edges$a, "100000", "1000000000000000", "1000000000000001")
  )
})

test_that("vertices with no edge are in no biclique, and shift no number", {
  x <- rbind(0, c(0, 1, 0, 1), 0, c(0, 1, 0, 1))
  expect_identical(cover_of(x)$bicliques, list(list(rows = c(2L, 4L), columns = c(2L, 4L))))
  unused <- data.frame(a = factor("b", c("a", "b")), b = "c")
  expect_identical(cover_of(unused)$bicliques, list(list(rows = "b", columns = "c")))
})

test_that("every kind of sparse matrix gives the graph of its dense form", {
  skip_if_not_installed("Matrix")
  skip_if_not_installed("slam")
  x <- with_seed(1, random_graph(8, 8, 0.4)) * 2
  dimnames(x) <- list(letters[1:8], LETTERS[1:8])
  general <- Matrix::Matrix(x, sparse = TRUE)
  kinds <- list(
    general, general > 0, methods::as(general, "RsparseMatrix"), methods::as(general, "nMatrix"),
    Matrix::forceSymmetric(general), Matrix::Diagonal(3), slam::as.simple_triplet_matrix(x),
    Matrix::diagN2U(Matrix::triu(general, 1) + Matrix::Diagonal(8)),
    Matrix::sparseMatrix(c(1, 1, 2, 2), c(1, 1, 1, 2), x = c(1, -1, 0, 3), repr = "T")
  )
  for (sparse in kinds) {
    expect_identical(cover_of(sparse)$bicliques, cover_of(as.matrix(sparse))$bicliques)
  }
})

test_that("repeated triplets add up, and a missing one is free if that is allowed", {
  skip_if_not_installed("Matrix")
  triplets <- function(x) {
    Matrix::sparseMatrix(c(1, 1, 2, 1, 2), c(1, 1, 2, 2, 1), x = x, repr = "T")
  }
  expect_identical(expect_silent(cover_of(triplets(c(-1, 2, 1, 0, 0))))$size, 2L)
  expect_error(cover_of(triplets(c(1, -2, 1, 0, 0))), "is -1", class = "exactnmf_error_input")
  free <- function(x) cover_of(triplets(x), missing = "free")
  expect_identical(free(c(NA, 1, 1, 1, 1))$free, data.frame(row = 1L, column = 1L))
  expect_identical(free(c(NA, TRUE, TRUE, NA, NA))$free, data.frame(row = 2:1, column = 1:2))
  expect_identical(free(c(1, 0, 1, NA, NA))$size, 1L)
  expect_error(free(c(1, 0, 1, NaN, NA)), "x\\[1, 2\\]", class = "exactnmf_error_input")
})

test_that("an NA is refused unless it is called free, and then makes no edge list", {
  x <- rbind(a = c(x = 2, y = NA), b = c(1, 3))
  expect_error(cover_of(x, edge_list = FALSE), "free", class = "exactnmf_error_input")
  cover <- expect_silent(cover_of(x, missing = "free"))
  expect_identical(cover$free, data.frame(row = "a", column = "y"))
  expect_identical(cover$graph, c(rows = 2L, columns = 2L, edges = 3L))
  expect_error(cover_of(x, missing = "zero"), class = "exactnmf_error_argument")
})

test_that("a sparse graph may have far more vertices than a matrix may", {
  skip_if_not_installed("Matrix")
  x <- Matrix::sparseMatrix(c(1, 2e9), c(2e9, 2e9), dims = c(2e9, 2e9), repr = "T")
  expect_equal(cover_of(x)$bicliques, list(list(rows = c(1, 2e9), columns = 2e9)))
  tall <- matrix(FALSE, max_side + 1, 3)
  tall[max_side + 1, 3] <- TRUE
  expect_equal(cover_of(tall)$bicliques, list(list(rows = max_side + 1, columns = 3)))
})

test_that("bad entries of a sparse matrix are refused with their place", {
  skip_if_not_installed("Matrix")
  with_entry <- function(value) Matrix::sparseMatrix(c(1, 5), c(1, 7), x = c(1, value))
  for (value in c(NA, Inf, -1)) {
    expect_error(cover_of(with_entry(value)), "x\\[5, 7\\]", class = "exactnmf_error_input")
  }
  expect_message(cover <- cover_of(with_entry(-1e-20)), class = "exactnmf_message_negative")
  expect_identical(cover$size, 1L)
})

test_that("bad graphs are refused", {
  gap <- data.frame(from = c("a", NA), to = c("b", "c"))
  expect_error(cover_of(gap), "Row 2", class = "exactnmf_error_input")
  gap$from <- addNA(factor(gap$from))
  expect_error(cover_of(gap), "Row 2", class = "exactnmf_error_input")
  expect_error(cover_of(cbind(1:2, c(1, NaN)), TRUE), "Row 2", class = "exactnmf_error_input")
  expect_message(cover_of(data.frame("a", "")), class = "exactnmf_message_empty_name")
  expect_error(cover_of(1:3, edge_list = TRUE), class = "exactnmf_error_argument")
  expect_error(cover_of(-diag(3)), class = "exactnmf_error_input")
  expect_error(cover_of(tempfile()), class = "exactnmf_error_file")
})

test_that("a graph past the limit is refused before it is read", {
  # R stores such a sequence by its ends alone.
  edges <- list2DF(list(from = seq_len(max_edges + 1), to = seq_len(max_edges + 1)))
  expect_error(cover_of(edges), "100,000,001 edges", class = "exactnmf_error_limit")
})
