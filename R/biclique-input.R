# Bipartite graphs, as users give them. Nothing here makes a dense matrix of a sparse graph.

# The most edges of a graph, repeats included. `?biclique_cover` states it.
max_edges <- 1e8

#' Read a file, an edge list or a matrix as a graph
#' @param x,edge_list,missing Any objects, as the user gave them.
#' @param call Environment of the calling exported function.
#' @return A list of four pairs, each for the rows and then the columns: `vertices`, those that
#'   have an edge, as the user calls them; `ends`, the places in `vertices` of the ends of each
#'   edge; `free`, the same for the free pairs; and `sides`, the names of the two sides.
#' @noRd
as_graph <- function(x, edge_list, missing = "refuse", call = rlang::caller_env()) {
  missing <- check_choice(missing, "missing", c("refuse", "free"), call)
  if (!is.null(edge_list)) {
    edge_list <- check_flag(edge_list, "edge_list", call)
  }
  if (rlang::is_string(x) && is.null(dim(x)) && !isFALSE(edge_list)) {
    return(read_edge_file(x, NULL, NULL, NULL, NULL, call))
  }
  ends <- if (!isFALSE(edge_list)) first_two_columns(x)
  if (!(edge_list %||% (!is.null(ends) && looks_like_edges(x, ends, missing)))) {
    return(matrix_to_graph(x, missing, call))
  }
  if (is.null(ends)) {
    abort_argument(x, "x", "a data frame or a matrix with two columns of vertices", call)
  }
  edges_to_graph(ends, colnames(x)[1:2], call)
}

#' Make the list of `as_graph()`
#' @param rows,columns Lists from `number_vertices()`.
#' @param sides Two strings, or `NULL`. Names that do not tell the sides apart are not used.
#' @param free The places of the ends of the free pairs.
#' @noRd
new_graph <- function(rows, columns, sides, free = list(integer(), integer())) {
  usable <- length(sides) == 2 && !anyNA(sides) && all(nzchar(sides)) && sides[1] != sides[2]
  list(
    vertices = list(rows$vertices, columns$vertices), ends = list(rows$places, columns$places),
    free = free, sides = if (usable) unname(sides) else c("row", "column")
  )
}

#' Refuse a graph that is past the limit
#' @inheritParams as_graph
#' @noRd
check_edge_count <- function(count, call) {
  if (count > max_edges) {
    abort_exactnmf(
      c(
        "The graph is too large.",
        x = "It has {format_count(count)} edges.",
        i = "The limit is {format_count(max_edges)} edges, repeats included."
      ),
      "limit", call
    )
  }
}

#' The first two columns of a data frame or a plain matrix
#' @return A list of two vectors, or `NULL` if `x` has no such columns.
#' @noRd
first_two_columns <- function(x) {
  ends <- if (!is.object(x)) {
    if (is.matrix(x) && ncol(x) >= 2) list(unname(x[, 1]), unname(x[, 2]))
  } else if (!isS4(x) && is.data.frame(x) && ncol(x) >= 2) {
    list(x[[1]], x[[2]])
  }
  if (all(vapply(ends, function(end) is.atomic(end) & is.null(dim(end)), NA))) ends
}

#' Whether a table is an edge list rather than the matrix of a graph
#' @param x Data frame or matrix.
#' @param ends List of its first two columns.
#' @inheritParams as_graph
#' @noRd
looks_like_edges <- function(x, ends, missing) {
  text <- vapply(ends, function(end) is.character(end) || is.factor(end), NA)
  if (ncol(x) > 2) {
    return(all(text) && is.data.frame(x))
  }
  # Too many rows are then refused for their edges, before any is read.
  is_titled <- identical(names(x), c("row", "column"))
  if (any(text, is_titled, nrow(x) == 0, nrow(x) > max_edges)) {
    return(TRUE)
  }
  has_free_pair <- missing == "free" && anyNA(ends, recursive = TRUE)
  numbered <- !has_free_pair && are_vertex_numbers(ends, least = as.integer(is.matrix(x)))
  if (numbered) {
    cli::cli_inform(
      c(i = "Took {.arg x} as an edge list. If it is the graph's matrix, say
             {.code edge_list = FALSE}."),
      class = "exactnmf_message_edge_list"
    )
  }
  numbered
}

#' Whether two columns hold whole numbers from `least` on, and not only 0 and 1
#' @noRd
are_vertex_numbers <- function(ends, least) {
  is_whole <- function(end) {
    is.logical(end) || is.integer(end) || (is.numeric(end) && all(end == round(end), na.rm = TRUE))
  }
  all(vapply(ends, is_whole, NA)) &&
    min(ends[[1]], ends[[2]], least, na.rm = TRUE) >= least &&
    max(ends[[1]], ends[[2]], 1, na.rm = TRUE) > 1
}

#' The graph of an edge list
#' @param ends List of two vectors, the ends of the edges.
#' @param sides The names of the two columns, or `NULL`.
#' @inheritParams as_graph
#' @noRd
edges_to_graph <- function(ends, sides, call) {
  check_edge_count(length(ends[[1]]), call)
  numbered <- lapply(ends, number_vertices)
  first_row <- function(is_bad) {
    found <- vapply(numbered, function(side) {
      bad <- which(is_bad(side$vertices))
      if (length(bad) > 0) match(TRUE, side$places %in% bad) else Inf
    }, 0)
    min(found)
  }
  missing <- first_row(is.na)
  if (is.finite(missing)) {
    abort_exactnmf(
      c(
        "Each edge in {.arg x} must have two ends.",
        x = "Row {format_count(missing)} has a missing one.",
        i = "A vertex with no edge needs no row: drop such rows with {.fn na.omit}.",
        i = "Only a matrix can have free pairs. If {.arg x} is one, say {.code edge_list = FALSE}."
      ),
      "input", call
    )
  }
  blank <- first_row(function(vertices) if (is.character(vertices)) !nzchar(vertices) else FALSE)
  if (is.finite(blank)) {
    cli::cli_inform(
      c(i = "Row {format_count(blank)} of {.arg x} has an empty name, which was taken for the name
             of a vertex. If it means that there is no edge, drop such rows."),
      class = "exactnmf_message_empty_name"
    )
  }
  new_graph(numbered[[1]], numbered[[2]], sides)
}

#' The distinct values of a vector, and the place of each element among them
#'
#' Numbers come in increasing order, and anything else in the order of first appearance.
#' @return A list of `vertices` and `places`.
#' @noRd
number_vertices <- function(end) {
  if (is.factor(end)) {
    codes <- as.integer(end)
    used <- unique(codes)
    return(list(vertices = levels(end)[used], places = match(codes, used)))
  }
  # Counting needs no hash table, which is slow and large for millions of edges.
  if (are_small_integers(end)) {
    used <- tabulate(end) > 0
    return(list(vertices = which(used), places = if (all(used)) end else cumsum(used)[end]))
  }
  # Without their package, 64-bit integers show their bits as doubles, which still tell them apart.
  if (inherits(end, "integer64") && isNamespaceLoaded("bit64")) {
    end <- as.character(end)
  }
  vertices <- if (is.numeric(end)) sort(unique(end), na.last = TRUE) else unique(end)
  list(vertices = vertices, places = match(end, vertices))
}

#' Whether a vector holds plain integers from 1 to at most its length
#' @noRd
are_small_integers <- function(end) {
  is.integer(end) && !is.object(end) && isTRUE(min(end, 1L) == 1L & max(end, 1L) <= length(end))
}

#' The graph of a matrix's positive entries
#' @inheritParams as_graph
#' @noRd
matrix_to_graph <- function(x, missing, call) {
  entries <- sparse_entries(x, call)
  if (is.null(entries)) {
    values <- check_matrix(x, call = call, missing = missing)
    rational <- rational_entries(x)
    positive <- if (is.null(rational)) values > 0 else matrix(rational > 0, nrow(values))
    ends_of <- function(marked) {
      at <- which(marked, arr.ind = TRUE, useNames = FALSE)
      list(at[, 1], at[, 2])
    }
    pairs <- list(edges = ends_of(positive), free = ends_of(is.na(values)))
    names <- dimnames(values)
  } else {
    pairs <- stored_pairs(entries, missing, call)
    names <- dimnames(x)
  }
  sides <- lapply(pairs$edges, number_vertices)
  # A free pair is of no use at a vertex that has no edge.
  free <- Map(function(ends, side) match(ends, side$vertices), pairs$free, sides)
  free <- lapply(free, `[`, !is.na(free[[1]]) & !is.na(free[[2]]))
  named <- function(side, names) {
    if (!is.null(names) && !anyNA(names) && anyDuplicated(names) == 0) {
      side$vertices <- names[side$vertices]
    }
    side
  }
  new_graph(named(sides[[1]], names[[1]]), named(sides[[2]], names[[2]]), names(names), free)
}

#' The entries that a sparse matrix stores, or those of a very large plain matrix that are not zero
#' @inheritParams as_graph
#' @return A list of their rows `i`, their columns `j` and their values `x`, which is `NULL` if all
#'   are 1. `NULL` for any other `x`.
#' @noRd
sparse_entries <- function(x, call) {
  if (!is.object(x)) {
    return(large_matrix_entries(x, call))
  }
  # Asking an S4 object what it inherits from would attach its package.
  if (isS4(x) && identical(attr(class(x), "package"), "Matrix")) {
    need_package("Matrix", "use its matrices", call)
  }
  if (inherits(x, "sparseMatrix")) {
    stored <- vapply(c("i", "j"), function(slot) length(attr(x, slot, exact = TRUE)), 0)
    check_edge_count(max(stored), call)
    # A symmetric or triangular matrix leaves out entries that follow from its kind.
    x <- methods::as(x, "generalMatrix")
    entries <- Matrix::mat2triplet(x)
    # Triplets at one place are added, which matters only if one of them is negative or missing.
    if (inherits(x, "TsparseMatrix") && !isTRUE(min(entries$x, 0) == 0)) {
      entries <- added_triplets(entries)
    }
  } else if (inherits(x, "simple_triplet_matrix") && holds_numbers(x$v)) {
    need_package("slam", "use its matrices", call)
    entries <- list(i = x$i, j = x$j, x = x$v)
  } else {
    return(NULL)
  }
  check_edge_count(length(entries$i), call)
  entries
}

#' Triplets with one for each place. As in Matrix, logical ones are joined by "or".
#' @param entries A list of `i`, `j` and `x`.
#' @noRd
added_triplets <- function(entries) {
  entries <- lapply(entries, `[`, order(entries$j, entries$i))
  is_first <- c(TRUE, diff(entries$i) != 0 | diff(entries$j) != 0)
  sums <- function(...) c(rowsum(as.double(entries$x), cumsum(is_first), reorder = FALSE, ...))
  values <- if (is.logical(entries$x)) sums(na.rm = TRUE) > 0 | sums() > 0 else sums()
  list(i = entries$i[is_first], j = entries$j[is_first], x = values)
}

#' The entries of a plain matrix, if it is past the limits of `check_matrix()`
#' @inheritParams as_graph
#' @noRd
large_matrix_entries <- function(x, call) {
  if (is.matrix(x) && holds_numbers(x) && (length(x) > max_entries || max(dim(x)) > max_side)) {
    places <- which(if (anyNA(x)) is.na(x) | x != 0 else x != 0)
    check_edge_count(length(places), call)
    at <- arrayInd(places, dim(x))
    list(i = as.integer(at[, 1]), j = as.integer(at[, 2]), x = x[places])
  }
}

#' The edges and the free pairs among a matrix's entries. It refuses what `check_matrix()` would.
#' @param entries A list from `sparse_entries()`.
#' @inheritParams as_graph
#' @return A list of `edges` and `free`, each with the rows and then the columns.
#' @noRd
stored_pairs <- function(entries, missing, call) {
  values <- entries$x
  refuse <- function(bad, wanted, remedy) {
    first <- which.max(bad)
    place <- sprintf("x[%d, %d]", entries$i[first], entries$j[first])
    abort_exactnmf(
      c(
        "{.arg x} must {wanted}.",
        x = "{.code {place}} is {describe_value(values[[first]])}.", i = "{remedy}"
      ),
      "input", call
    )
  }
  free <- if (missing == "free" && anyNA(values)) which(is.na(values) & !is.nan(values))
  if (!is.null(free)) values[free] <- 0
  if (!all(is.finite(c(min(values, 0), max(values, 0))))) {
    remedy <- "Put 0 where no edge is. Where there may be one, put NA and say `missing = \"free\"`."
    refuse(!is.finite(values), "have no missing or infinite entry", remedy)
  }
  least <- min(values, 1)
  if (least < 0) {
    largest <- function(ends) {
      top <- stats::ave(values, ends, FUN = max)
      replace(top, top <= 0, max(top, 0))
    }
    real <- values < 0 & -values > negative_noise * pmin(largest(entries$i), largest(entries$j))
    if (any(real)) {
      refuse(real, "be nonnegative", "If every entry that is not zero is an edge, pass `x != 0`.")
    }
    cli::cli_inform(
      c(i = "Set {sum(values < 0)} negative entr{?y/ies} of {.arg x} at rounding level to zero."),
      class = "exactnmf_message_negative"
    )
  }
  ends <- list(entries$i, entries$j)
  list(
    edges = if (least > 0) ends else lapply(ends, `[`, values > 0), free = lapply(ends, `[`, free)
  )
}
