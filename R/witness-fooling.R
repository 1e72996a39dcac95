# A fooling set. A term that is positive at (i, j) and at (k, l) is positive at (i, l) and (k, j).
# So with a zero at either of those, the two entries need different terms.

insist_on_fooling <- function(x, entries) {
  insist_on_positive(x, entries)
  # This test keeps the table below as small as the matrix.
  insist(nrow(entries) <= min(x$size), "two entries of a fooling set share a row or a column")
  zero <- x$zero[entries[, 1], entries[, 2], drop = FALSE]
  insist(sum(!zero & !t(zero)) == nrow(entries), "two entries of a fooling set fit one factor")
}

fooling_witness <- list(
  side = "lower", version = 1, fields = c(entries = "pairs"),
  verify = function(x, witness, value, deadline) {
    insist(nrow(witness$entries) >= value, "the fooling set is too small")
    insist_on_fooling(x, witness$entries)
  },
  describe = function(value) {
    "of that many positive entries, no two can lie in one factor (a fooling set)"
  },
  released = function(witness) witness$entries
)
