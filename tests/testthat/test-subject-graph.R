# A document about the graph with these neighbours, which has a biclique for each row.
graph_claim <- function(neighbours, free = list(), ...) {
  lists <- lapply(neighbours, json_array)
  cover <- list(kind = "bicliques", rows = lapply(seq_along(lists), json_array), columns = lists)
  second_version(
    claim(diag(2), 0, NULL),
    matrix = NULL, upper = json_half(length(lists), cover),
    subject = list(kind = "graph", neighbours = lists, free = lapply(free, json_array)), ...
  )
}

test_that("a graph is refused unless it is stated once, with an edge at each vertex", {
  path <- list(1:2, 2)
  expect_verdicts(list(plain = graph_claim(path), free = graph_claim(path, list(2:1))), "0 2")
  expect_verdicts(list(
    skipped_column = graph_claim(list(c(1, 3), 3)),
    column_zero = graph_claim(list(0:1, 1)),
    empty_row = graph_claim(list(1:2, integer())),
    edge_twice = graph_claim(list(c(1, 2, 2), 2)),
    free_edge = graph_claim(path, list(1:2)),
    free_outside = graph_claim(path, list(c(3, 1))),
    with_field = graph_claim(path, field = json_field(c(-2, 0, 1), 1:2)),
    with_matrix = replace(graph_claim(path), "matrix", claim(diag(2), 0, NULL)["matrix"])
  ), "refused")
})

test_that("the verdict on a graph counts its free pairs only if it has some", {
  paths <- save_documents(list(graph_claim(list(1:2, 2)), graph_claim(list(1:2, 2), list(2:1))))
  verdicts <- vapply(paths, function(path) paste(format(read_proof(path)), collapse = " "), "")
  expect_match(verdicts[[1]], "with 3 edges, is")
  expect_match(verdicts[[2]], "with 3 edges and 1 free\\s+pair, is")
})

test_that("a bound past the size of the graph is refused for that reason", {
  document <- graph_claim(list(1:2, 2))
  document$upper$value <- "3"
  expect_error(read_proof(save_documents(list(document))), "from 0 to 2", class = "exactnmf_error")
})
