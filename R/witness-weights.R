# Weights on the positive entries. Each term lies in a rectangle without a zero, and those
# rectangles hold every positive entry. So if each weighs less than 1 / r of the total, there are
# more than r terms. The core finds the heaviest rectangle by branch and bound.

verify_weights <- function(x, witness, value, deadline) {
  x <- named_submatrix(x, witness)
  weights <- witness$weights
  insist_on_positive(x, witness$entries)
  insist(length(weights) == nrow(witness$entries), "there are more weights than entries, or fewer")
  insist(c(length(weights) > 0, weights >= 1, weights < 2^31), "a weight is out of range")
  insist(sum(as.double(weights)) < 2^52, "the weights are too large", "limit")
  if (value > 1) {
    most <- (sum(as.double(weights)) - 1) %/% (value - 1)
    found <- call_bound_core(core_is_light, deadline, !x$zero, witness$entries, weights, most)
    insist_on_time(finished = found$complete)
    insist(found$holds, "a rectangle is too heavy")
  }
}

weights_witness <- list(
  side = "lower", version = 2,
  fields = c(rows = "wholes", columns = "wholes", entries = "pairs", weights = "wholes"),
  verify = verify_weights,
  describe = function(value) {
    sprintf("no submatrix without a zero holds 1/%d of some weights on the entries", value - 1)
  }
)
