# A file about a graph, with a star for each row as its cover. `...` replaces some of its content.
graph_file <- function(given, value, fooling = matrix(0, 0, 2), parts = list(), witnesses = list(),
                       ...) {
  neighbours <- lapply(seq_len(nrow(given)), function(i) which(given[i, ] > 0))
  free <- which(is.na(given), arr.ind = TRUE)
  witness <- list(kind = "parts", fooling = fooling, parts = parts, witnesses = witnesses)
  content <- list(
    subject = list(kind = "graph", neighbours = neighbours, free = free),
    upper = bicliques_half(as.list(seq_along(neighbours)), neighbours),
    lower = list(value = value, witness = witness)
  )
  content[...names()] <- list(...)
  path <- tempfile()
  writeLines(proof_text(content), path)
  path
}

# A part with all the edges of `x` on some rows and columns.
part_of <- function(x, value, rows = seq_len(nrow(x)), columns = rows) {
  edges <- which(x[rows, columns, drop = FALSE] > 0, arr.ind = TRUE)
  list(rows = rows, columns = columns, edges = edges, value = value)
}

# The name of each file is its verdict, or the words with which R refuses it.
expect_graph_verdicts <- function(paths) {
  accepted <- grepl("^[0-9]", names(paths))
  expect_identical(unname(vapply(paths[accepted], r_verdict, "")), names(paths)[accepted])
  for (k in which(!accepted)) {
    fault <- refusal_of(check_proof(read_proof_document(paths[[k]], NULL), Inf))
    expect_match(fault$message %||% "accepted", names(paths)[k])
  }
  expect_identical(python_verdicts(paths), ifelse(accepted, names(paths), "refused"))
}

crown <- 1 - diag(4)
antichain_of <- function(members) list(kind = "antichain", side = "rows", members = members)
antichain <- antichain_of(1:4)
diagonal <- cbind(1:2, 1:2)

test_that("a fooling set must be of edges, of which no biclique holds two", {
  expect_graph_verdicts(c(
    "2 2" = graph_file(rbind(c(1, 1), c(0, 1)), 2, diagonal),
    "1 2" = graph_file(diag(2), 1, diagonal),
    "two parts" = graph_file(matrix(1, 2, 2), 2, diagonal),
    "two parts" = graph_file(rbind(c(1, 1), c(NA, 1)), 2, diagonal),
    "two parts" = graph_file(matrix(1, 2, 2), 2, cbind(1, 1:2)),
    "two parts" = graph_file(matrix(1, 2, 2), 2, cbind(1:2, 1)),
    "two parts" = graph_file(matrix(1, 2, 2), 2, cbind(c(1, 1), 1)),
    "no edge" = graph_file(rbind(c(1, NA), c(0, 1)), 1, cbind(1, 2)),
    "no edge" = graph_file(diag(2), 1, cbind(1, 2)),
    "outside" = graph_file(diag(2), 1, cbind(3, 1)),
    "outside" = graph_file(diag(2), 1, cbind(1, 0)),
    "add up" = graph_file(diag(2), 2, cbind(1, 1))
  ))
})

test_that("the bounds of parts add up only if no biclique serves two of them", {
  twice <- function(x) {
    parts <- list(part_of(x, 4, 1:4), part_of(x, 4, 5:8))
    graph_file(x, 8, parts = parts, witnesses = list(antichain, antichain))
  }
  apart <- kronecker(diag(2), crown)
  joined <- function(...) replace(apart, rbind(...), 1)
  expect_graph_verdicts(c(
    "8 8" = twice(apart),
    "8 8" = twice(kronecker(rbind(c(1, 1), c(0, 1)), crown)),
    "8 8" = twice(joined(c(1, 6), c(5, 1))),
    "8 8" = twice(joined(c(1, 5), c(5, 2))),
    "two parts" = twice(joined(c(1, 6), c(5, 2))),
    "two parts" = twice(replace(joined(c(1, 6)), cbind(5, 2), NA)),
    "two parts" = graph_file(
      apart, 8,
      parts = rep(list(part_of(apart, 4, 1:4)), 2), witnesses = list(antichain, antichain)
    ),
    "5 8" = graph_file(apart, 5, cbind(5, 6), list(part_of(apart, 4, 1:4)), list(antichain)),
    "two parts" = graph_file(apart, 5, cbind(1, 2), list(part_of(apart, 4, 1:4)), list(antichain))
  ))
})

test_that("a part is judged on its own pattern, in which all other edges are free", {
  one <- function(x, part, witness = antichain, value = 4) {
    graph_file(x, value, parts = list(part), witnesses = list(witness))
  }
  changed <- function(...) utils::modifyList(part_of(crown, 4), list(...))
  expect_graph_verdicts(c(
    "4 4" = one(crown, changed()),
    "nested" = one(matrix(1, 4, 4), changed()),
    "nested" = one(replace(crown, 1, NA), changed()),
    "nested" = one(crown, changed(edges = cbind(1:4, c(2:4, 1)))),
    "no edge" = one(diag(4), part_of(diag(4)[, 4:1], 2), antichain_of(1:2), 2),
    "too small" = one(crown, changed(), antichain_of(1:3)),
    "add up" = one(crown, changed(value = 3)),
    "need a biclique" = one(crown, changed(value = 0), value = 1),
    "repeat" = one(crown, changed(rows = c(1, 1, 2, 3))),
    "from 1 to 4" = one(crown, changed(columns = 2:5)),
    "outside its part" = one(crown, changed(edges = cbind(5, 1))),
    "one witness" = graph_file(crown, 4, parts = list(changed()))
  ))
})

test_that("a witness that reads the entries is refused, though it holds for the nonnegative rank", {
  # Two bicliques cover this graph, but its matrix has rank 3.
  x <- rbind(c(1, 1, 0), c(1, 1, 1), c(0, 1, 1))
  by <- function(witness, value = 3) {
    witness <- c(witness, list(rows = 1:3, columns = 1:3))
    expect_null(refusal_of(verify_witness(new_exact_matrix(x), witness, value, "lower")))
    graph_file(x, value, parts = list(part_of(x, value)), witnesses = list(witness))
  }
  tree <- function(...) {
    count <- ...length()
    steps <- list(
      kind = "weights", rectangle = integer(), sizes = count, demands = seq_len(count),
      weights = rep(1, count), equations = list()
    )
    list(
      kind = "tree", symmetries = list(), rectangles = list(), demands = list(...), steps = steps
    )
  }
  demand <- function(at, need) list(kind = "submatrix", rows = at, columns = at, need = need)
  with_pair <- tree(list(kind = "pair", entries = cbind(1:2, 2:3)))
  expect_false(reads_only_zeros(with_pair))
  with_equations <- tree(demand(1, 1), demand(3, 1))
  with_equations$steps[c("kind", "equations")] <- list(c("weights", "equations"), list(list()))
  sat <- list(
    kind = "sat", rows = 1:3, columns = 1:3, entries = cbind(c(1, 2), c(2, 3)), fixed = integer(),
    pairs = cbind(1, 2), side = "rows", order = 1:3, drat = "0"
  )
  unverified <- function(witness) {
    witness[c("rows", "columns")] <- list(1:3)
    graph_file(x, 2, parts = list(part_of(x, 2)), witnesses = list(witness))
  }
  expect_graph_verdicts(c(
    "2 3" = by(tree(demand(1, 1), demand(3, 1)), 2),
    "only the zeros" = by(tree(demand(1:3, 3))),
    "nested deeper" = by(with_pair, 2),
    "only the zeros" = unverified(with_equations),
    "only the zeros" = unverified(sat),
    "kind" = graph_file(x, 3, lower = list(
      value = 3, witness = list(kind = "rank", rows = 1:3, columns = 1:3)
    ))
  ))
  lines <- readLines(unverified(antichain_of(1:3)))
  by_rank <- sub('"antichain".*"members"', '"rank", "rows": ["1","2","3"], "columns"', lines)
  expect_graph_verdicts(c("kind" = edge_file(by_rank)))
})

test_that("a cover must hold every edge, and nothing else but free pairs", {
  by <- function(x, rows, columns, value = length(rows)) {
    graph_file(x, 1, cbind(1, 1), upper = replace(bicliques_half(rows, columns), "value", value))
  }
  corner <- rbind(c(1, 1), c(0, 1))
  expect_graph_verdicts(c(
    "1 1" = by(replace(corner, 2, NA), list(1:2), list(1:2)),
    "1 2" = by(replace(corner, 2, NA), list(1, 2), list(1:2, 2)),
    "no edge" = by(corner, list(1:2), list(1:2)),
    "miss an edge" = by(corner, list(1:2), list(2)),
    "miss an edge" = by(replace(corner, 2, NA), list(1, 2), list(1:2, 1)),
    "number of bicliques" = by(corner, list(1, 2), list(1:2, 2), 1),
    "number of bicliques" = by(matrix(1, 2, 2), list(1:2), list(1:2, 1)),
    "repeat" = by(matrix(1, 2, 2), list(c(1, 1, 2)), list(1:2)),
    "from 1 to 2" = by(matrix(1, 2, 2), list(1:2), list(0:2)),
    "from 1 to 2" = by(matrix(1, 2, 2), list(1:3), list(1:2)),
    "kind" = graph_file(corner, 2, diagonal, upper = list(value = 2, witness = list(kind = "size")))
  ))
})

test_that("a graph lists each pair once, has an edge at each vertex, and stands alone", {
  of <- function(neighbours, free = matrix(0, 0, 2), ...) {
    subject <- list(kind = "graph", neighbours = neighbours, free = free)
    graph_file(diag(2), 2, diagonal, subject = subject, ...)
  }
  expect_graph_verdicts(c(
    "2 2" = of(list(1, 2), cbind(1, 2)),
    "twice" = of(list(c(1, 1), 2)),
    "twice" = of(list(1, 2), cbind(1, 1)),
    "twice" = of(list(1, 2), cbind(c(1, 1), 2)),
    "no edge" = of(list(1, 2, integer())),
    "no edge" = of(list(1, 3)),
    "no edge" = of(list(0, 2)),
    "from 1 to 2" = of(list(1, 2), cbind(3, 1)),
    "no matrix" = of(list(1, 2), x = new_exact_matrix(diag(2))),
    "kind" = graph_file(diag(2), 2, diagonal, subject = NULL, x = new_exact_matrix(diag(2)))
  ))
})

test_that("no parts of a small graph prove more than its least cover, and the checkers agree", {
  cases <- with_seed(1, replicate(120, simplify = FALSE, {
    x <- replace(random_graph(5, 5, 0.2), cbind(1:5, sample(5)), TRUE)
    edges <- which(x, arr.ind = TRUE)
    parts <- lapply(1:2, function(k) {
      own <- edges[sample(nrow(edges), 2), ]
      list(rows = 1:5, columns = 1:5, edges = own, value = sample(2, 1, prob = c(3, 1)))
    })
    witnesses <- lapply(parts, function(part) {
      list(kind = "fooling", entries = part$edges[seq_len(part$value), , drop = FALSE])
    })
    value <- parts[[1]]$value + parts[[2]]$value
    list(x = x, value = value, path = graph_file(x, value, parts = parts, witnesses = witnesses))
  }))
  paths <- vapply(cases, `[[`, "", "path")
  is_accepted <- function(path) is.null(refusal_of(check_proof(read_proof_document(path), Inf)))
  accepted <- vapply(paths, is_accepted, NA, USE.NAMES = FALSE)
  expect_gt(sum(accepted), 3)
  for (case in cases[accepted]) expect_lte(case$value, brute_force_cover(case$x))
  expect_identical(python_verdicts(paths) != "refused", accepted)
})
