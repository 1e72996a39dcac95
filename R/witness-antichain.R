# An antichain. If row a is positive where row b is zero, some term is positive in a and not in b.
# If that holds for all a and b, the rows' sets of terms are an antichain. By Sperner's theorem, an
# antichain of subsets of r things has at most choose(r, r %/% 2) members.

#' Refuse rows of which one is not positive at a zero of each other one
#' @noRd
insist_on_antichain <- function(x, rows, problem, deadline) {
  insist_on_places(rows, x$size[1])
  found <- call_bound_core(
    core_is_antichain, deadline, x$positive[rows, , drop = FALSE], x$zero[rows, , drop = FALSE]
  )
  insist_on_time(finished = found$complete)
  insist(found$holds, problem)
}

antichain_witness <- list(
  side = "lower", version = 1, fields = c(side = "word", members = "wholes"),
  verify = function(x, witness, value, deadline) {
    most <- choose(value - 1, (value - 1) %/% 2)
    insist(length(witness$members) > most, "the antichain is too small")
    x <- by_side(x, witness$side)
    insist_on_antichain(x, witness$members, "the antichain has nested members", deadline)
  },
  describe = function(value) {
    sprintf("%d factors cannot give so many supports that are not nested", value - 1)
  },
  trusts = "Sperner's theorem",
  released = function(witness) stats::setNames(list(witness$members), witness$side)
)
