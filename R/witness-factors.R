# The witnesses of an upper bound that give the factors, or make them obvious.

# The rows with a positive entry, or the columns, are factors themselves. Free entries elsewhere
# are filled with zeros.
size_witness <- list(
  side = "upper", version = 1, fields = NULL,
  verify = function(x, witness, value, deadline) {
    used <- min(sum(rowSums(x$positive) > 0), sum(colSums(x$positive) > 0))
    insist(value >= used, "more rows, and more columns, have a positive entry")
  },
  describe = function(value) "only so many rows, or columns, have a positive entry"
)

#' Refuse anything but nonnegative matrices of text `W` and `H` with `value` factors
#' @noRd
insist_on_factors <- function(x, witness, value) {
  sizes <- c(x$size[1], value, value, x$size[2])
  insist(c(dim(witness$W), dim(witness$H)) == sizes, "W or H has a wrong size")
  entries <- exact_numbers(unique(c(witness$W, witness$H)), x$field)
  insist(entries >= 0, "W or H has a negative entry")
}

factors_witness <- list(
  side = "upper", version = 1, fields = c(W = "number_table", H = "number_table"),
  verify = function(x, witness, value, deadline) {
    insist(!x$rounded, "factors prove nothing of a rounded matrix")
    insist_on_factors(x, witness, value)
    product <- text_product(witness$W, witness$H, x$field, deadline)
    insist(product == exact_text(x) | is.na(x$entries), "W H differs from the matrix")
  },
  describe = function(value) "nonnegative factors, multiplied out in exact arithmetic"
)

# The columns of a matrix of rank 1 or 2 span a pointed cone in a plane. Such a cone has that many
# extreme rays, and the columns on those are the columns of W.
low_rank_witness <- list(
  side = "upper", version = 2, fields = NULL,
  verify = function(x, witness, value, deadline) {
    insist(value <= 2, "the ordinary rank is an upper bound only up to 2")
    insist(ordinary_rank(x, deadline)$rank <= value, "the ordinary rank is higher")
  },
  describe = function(value) "the ordinary rank is so low that extreme columns give the factors"
)
