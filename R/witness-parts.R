# Bounds on parts of a graph, which add up. A part is a set of edges, and no biclique may hold edges
# of two parts. Each edge in `fooling` is a part that needs one biclique. Each of the other `parts`
# needs its `value`, as the one of the `witnesses` at its place shows.
#
# That witness is about the pattern of the part, a matrix on some `rows` and `columns` of the graph.
# It is 1 at the part's `edges`, free at other edges and at free pairs, and 0 elsewhere. Take a
# cover, and in it the k bicliques that hold an edge of the part. On those rows and columns they are
# k terms of zeros and ones, whose sum is positive where the pattern is 1 and zero where it is 0. A
# witness that reads nothing else of the pattern holds for that sum too, so k is at least the value.
# No biclique is counted for two parts. Nothing here depends on how the parts were found.

part_witness_kinds <- c("fooling", "antichain", "weights", "tree", "sat")
# The limit of the format on the rows times the columns of a part.
max_part_entries <- 2^22

verify_parts <- function(x, witness, value, deadline) {
  insist(length(witness$parts) == length(witness$witnesses), "each part must have one witness")
  trusts <- lapply(seq_along(witness$parts), function(k) {
    verify_part(x, witness$parts[[k]], witness$witnesses[[k]], deadline)
  })
  insist(parts_value(witness) >= value, "the parts do not add up to the bound")
  insist_on_independent(x, witness, deadline)
  unique(unlist(trusts))
}

parts_value <- function(witness) {
  nrow(witness$fooling) + sum(vapply(witness$parts, function(part) as.double(part$value), 0))
}

#' Check that the edges of one part need its `value` of bicliques
#' @param x A list from `hold_graph()`.
#' @return What its witness trusts.
#' @noRd
verify_part <- function(x, part, witness, deadline) {
  insist_on_time(deadline)
  insist(part$value >= 1, "a part must need a biclique")
  insist(reads_only_zeros(witness), "a witness of a part must use only the zeros")
  pattern <- part_pattern(x, part)
  verify_witness(pattern, witness, part$value, "lower", deadline, part_witness_kinds)$trusts
}

#' Whether a witness of one of `part_witness_kinds` does without the values of positive entries.
#' Their verifiers read those only for pairs, equations and ranks above 1.
#' @noRd
reads_only_zeros <- function(witness) {
  is_plain <- function(demand) {
    demand$kind == "any" || (demand$kind == "submatrix" && demand$need == 1)
  }
  switch(witness$kind,
    tree = all(vapply(witness$demands, is_plain, NA), witness$steps$kind != "equations"),
    sat = length(witness$pairs) == 0,
    TRUE
  )
}

#' The pattern of a part, as an exact matrix
#' @inheritParams verify_part
#' @noRd
part_pattern <- function(x, part) {
  insist_on_places(part$rows, x$size[1])
  insist_on_places(part$columns, x$size[2])
  size <- c(length(part$rows), length(part$columns))
  insist(prod(size) <= max_part_entries, "a part is too large", "limit")
  insist(t(part$edges) >= 1 & t(part$edges) <= size, "an edge lies outside its part")
  entries <- array(0, size)
  entries[core_graph_allows(x$pointer, part$rows, part$columns)] <- NA
  entries[part$edges] <- 1
  new_exact_matrix(entries)
}

#' Check that parts which have a pattern consist of edges, and that no biclique serves two of them
#' @inheritParams verify_part
#' @noRd
insist_on_independent <- function(x, witness, deadline) {
  insist(t(witness$fooling) >= 1 & t(witness$fooling) <= x$size, "an edge lies outside the graph")
  edges <- lapply(witness$parts, function(part) {
    cbind(part$rows[part$edges[, 1]], part$columns[part$edges[, 2]])
  })
  counts <- c(rep(1L, nrow(witness$fooling)), vapply(edges, nrow, 0L))
  edges <- do.call(rbind, c(list(witness$fooling), edges))
  found <- call_bound_core(
    core_check_parts, deadline, x$pointer, edges, rep(seq_along(counts), counts)
  )
  insist_on_time(finished = found$complete)
  insist(found$holds, "a part has a pair that is no edge, or a biclique holds edges of two parts")
}

#' The type of the witnesses of the parts
#' @noRd
part_witnesses_type <- function() {
  # The records of those kinds do not all exist yet when this file is loaded.
  type <- function() array_type(witness_type(witness_kinds()[part_witness_kinds]))
  list(
    read = function(item, field) type()$read(item, field),
    write = function(values) type()$write(values)
  )
}

parts_witness <- list(
  side = "lower", version = 2, subject = "graph",
  fields = list(
    fooling = "pairs",
    parts = array_type(object_type(
      c(rows = "wholes", columns = "wholes", edges = "pairs", value = "whole")
    )),
    witnesses = part_witnesses_type()
  ),
  verify = verify_parts,
  describe = function(value) {
    "some sets of edges need that many in all, and no biclique holds edges of two of them"
  }
)
