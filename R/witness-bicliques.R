# A cover of a graph: bicliques that hold every edge, and beside those only free pairs.

verify_bicliques <- function(x, witness, value, deadline) {
  sides <- list(witness$rows, witness$columns)
  insist(lengths(sides) == value, "the number of bicliques is wrong")
  for (side in 1:2) {
    places <- as.double(unlist(sides[[side]]))
    insist_on_places(places, x$size[side], repeats = TRUE)
    offsets <- rep(seq_len(value) - 1, lengths(sides[[side]])) * x$size[side]
    insist(anyDuplicated(offsets + places) == 0, "a list of places has a repeat")
  }
  found <- call_bound_core(core_check_cover, deadline, x$pointer, witness$rows, witness$columns)
  insist_on_time(finished = found$complete)
  insist(found$holds, "the bicliques miss an edge, or hold a pair that is no edge")
}

bicliques_witness <- list(
  side = "upper", version = 2, subject = "graph",
  fields = c(rows = "whole_lists", columns = "whole_lists"),
  verify = verify_bicliques,
  describe = function(value) "that many bicliques hold every edge"
)
