# A submatrix of a high ordinary rank. A sum of r terms of rank one has a rank of at most r.
rank_witness <- list(
  side = "lower", version = 1, fields = c(rows = "wholes", columns = "wholes"),
  verify = function(x, witness, value, deadline) {
    part <- named_submatrix(x, witness)
    insist(has_rank(part, value, deadline), "the ordinary rank is not shown to be as claimed")
    if (needs_floating_point(part)) floating_point_trust
  },
  describe = function(value) "a submatrix has that ordinary rank"
)
