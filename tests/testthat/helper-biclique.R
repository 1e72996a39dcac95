cover_of <- function(x, ..., seed = 1, threads = 1) {
  biclique_cover(x, ..., seed = seed, threads = threads)
}

random_graph <- function(rows, columns, density) {
  matrix(stats::runif(rows * columns) < density, rows)
}

# The edges of `count` bicliques. Each row lies in `per_row` of them, and each column in
# `per_column`. The benchmark of graphs uses it too.
planted_graph <- function(rows, columns, count, per_row, per_column) {
  members <- function(size, each) {
    chosen <- replicate(size, sample.int(count, each))
    split(rep(sample.int(size), each = each), factor(chosen, seq_len(count)))
  }
  rows <- members(rows, per_row)
  columns <- members(columns, per_column)
  data.frame(
    row = unlist(Map(rep, rows, lengths(columns)), use.names = FALSE),
    column = unlist(Map(rep, columns, each = lengths(rows)), use.names = FALSE)
  )
}

# The two assignments, joined, must give the edges and nothing else.
expect_cover_of_edges <- function(cover, edges) {
  joined <- merge(as.data.frame(cover, side = "rows"), as.data.frame(cover, side = "columns"))
  pairs <- function(rows, columns) sort(unique(paste(rows, columns, sep = "\r")), method = "radix")
  expect_identical(pairs(joined[[2]], joined[[3]]), pairs(edges[[1]], edges[[2]]))
}

expect_fooling_set_of <- function(cover, x) {
  across <- x[cover$fooling_set$row, cover$fooling_set$column, drop = FALSE] > 0
  expect_equal(unname(across & t(across)), diag(nrow(across)) == 1)
}

# The search with the SAT solver alone to close what the cheap bounds leave open.
cover_by_solver <- function(x) {
  settings <- list(seed = 1, threads = 1, exact_search = FALSE)
  graph <- as_graph(x, FALSE)
  found <- search_for_cover(graph, settings, resolve_solver("auto"), Inf, function(...) NULL)
  new_biclique_cover(found, graph, 1, core_clock())
}

edge_file <- function(..., end = "\n", open = file) {
  path <- tempfile()
  connection <- open(path, "wb")
  withr::defer(close(connection))
  writeLines(enc2utf8(as.character(c(...))), connection, sep = end, useBytes = TRUE)
  path
}
