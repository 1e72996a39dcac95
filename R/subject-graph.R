#' Have the core hold a graph, for its checks and its search
#' @param sizes The numbers of rows and of columns.
#' @param edges,free Lists of two integer vectors: the rows and the columns of some pairs.
#' @return An external pointer, for `core_graph_free()`.
#' @noRd
hold_graph <- function(sizes, edges, free) {
  core_graph_new(sizes, edges, if (length(free[[1]]) > 0) Map(c, edges, free))
}

#' The entries of a part that a cover must hold, and the others that it may hold
#' @param held A pointer from `hold_graph()`.
#' @param part A list of `rows`, `columns`, and `edges` by places among those.
#' @return A list of two logical matrices, `pattern` and `free`.
#' @noRd
part_pattern <- function(held, part) {
  allowed <- core_graph_allows(held, part$rows, part$columns)
  pattern <- replace(array(FALSE, dim(allowed)), part$edges, TRUE)
  list(pattern = pattern, free = allowed & !pattern)
}
