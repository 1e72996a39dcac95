# The refutation of a SAT solver. The formula is made again from the matrix, and the core follows
# the DRAT proof. The fields are the choices of `cover_clauses()`, and the lines `drat`.

# The limit of the format on an estimate of the literals in the formula.
max_proof_literals <- 1e7

verify_sat <- function(x, witness, value, deadline) {
  x <- named_submatrix(x, witness)
  size <- value - 1
  entries <- witness$entries
  pairs <- witness$pairs
  insist_on_positive(x, entries)
  insist_on_places(witness$fixed, nrow(entries))
  insist_on_places(pairs, nrow(entries), repeats = TRUE)
  insist_on_places(witness$order, by_side(x, witness$side)$size[1])
  insist(
    c(size, nrow(entries), length(witness$order), size + 1 - length(witness$fixed)) > 0,
    "the formula is not defined"
  )
  literals <- size * (4 * prod(x$size) + (8 + size) * nrow(entries) + length(pairs))
  insist(literals < max_proof_literals, "the formula is too large", "limit")
  insist_on_fooling(x, entries[witness$fixed, , drop = FALSE])
  insist_on_heavy(x, entries[pairs[, 1], , drop = FALSE], entries[pairs[, 2], , drop = FALSE])
  clauses <- cover_clauses(!x$zero, size, witness)$clauses
  literals <- as.integer(unlist(lapply(clauses, function(rows) t(cbind(rows, 0L)))))
  found <- call_bound_core(core_follow_drat, deadline, literals, witness$drat)
  insist(found$well_formed, "a line of the DRAT proof is malformed")
  insist_on_time(finished = found$complete)
  insist(found$refuted, "the DRAT proof does not refute the formula")
}

sat_witness <- list(
  side = "lower", version = 1,
  fields = c(
    rows = "wholes", columns = "wholes", entries = "pairs", fixed = "wholes", pairs = "pairs",
    side = "word", order = "wholes", drat = "words"
  ),
  verify = verify_sat,
  describe = function(value) no_cover_clause("a SAT solver's proof, checked line by line,", value)
)
