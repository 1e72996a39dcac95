# A bipartite graph as the subject of a proof. The bounds are then on its biclique cover number: the
# fewest bicliques that hold all its edges. A biclique is a set of rows and a set of columns of
# which each pair is an edge or is free. No matrix of the whole graph is ever made.

#' Have the core hold a graph, for its checks and its search
#' @param size The numbers of rows and of columns.
#' @param edges,free Lists of two integer vectors: the rows and the columns of some pairs.
#' @return What witnesses are verified against: a list of the `size` and an external `pointer`.
#' @noRd
hold_graph <- function(size, edges, free) {
  allowed <- if (length(free[[1]]) > 0) Map(c, edges, free)
  list(size = size, pointer = core_graph_new(size, edges, allowed))
}

verify_graph <- function(x, subject, field, deadline) {
  insist(is.null(x) && is.null(field), "a graph takes no matrix and no field")
  degrees <- lengths(subject$neighbours)
  edges <- list(rep(seq_along(degrees), degrees), as.double(unlist(subject$neighbours)))
  size <- c(length(degrees), length(unique(edges[[2]])))
  insist(c(degrees > 0, edges[[2]] >= 1, edges[[2]] <= size[2]), "a vertex has no edge")
  free <- list(subject$free[, 1], subject$free[, 2])
  Map(insist_on_places, free, size, repeats = TRUE)
  pairs <- Map(c, edges, free)
  insist(anyDuplicated((pairs[[1]] - 1) * size[2] + pairs[[2]]) == 0, "a pair comes twice")
  hold_graph(size, lapply(edges, as.integer), lapply(free, as.integer))
}

graph_subject <- list(
  fields = c(neighbours = "whole_lists", free = "pairs"),
  verify = verify_graph,
  kinds = c("bicliques", "parts"),
  quantity = function(subject) {
    edges <- sum(lengths(subject$neighbours))
    free <- nrow(subject$free)
    paste0(
      pluralize("The biclique cover number of this graph, with {edges} edge{?s}"),
      if (free > 0) pluralize(" and {free} free pair{?s}"), ","
    )
  }
)
