# The step of a tree that rules out a full cover by linear equations.
#
# If a submatrix meets only as many terms as its rank, a linear relation among its rows holds in
# each of those terms. A combination of such relations says that a weighted sum of the entries of
# the terms is zero. The terms are nonnegative and share out each entry of the matrix, so that sum
# is at least the sum of each entry times its least weight. The step holds if that is positive.

equation_fields <- c(
  side = "word", basis = "wholes", member = "whole", across = "wholes", terms = "wholes",
  at = "wholes", multipliers = "numbers"
)

#' Check one such step
#' @param cover A list of two logical matrices with a row for each term: the rows of its rectangle,
#'   and its columns.
#' @param relations An environment that remembers the relations of earlier steps.
#' @noRd
insist_on_contradiction <- function(x, cover, equations, relations, deadline) {
  parts <- list()
  for (equation in equations) {
    part <- equation_weights(x, cover, equation, relations, deadline)
    if (is.null(part)) {
      return(invisible())
    }
    parts <- c(parts, list(part))
  }
  gather <- function(name) unlist(lapply(parts, `[[`, name))
  insist(length(gather("places")) > 0, "the equations give no contradiction")
  number <- function(text) exact_numbers(text, x$field)
  weights <- array("0", c(prod(x$size), nrow(cover[[1]])))
  summands <- number(gather("relation")) * number(gather("multipliers"))
  sums <- sum_by_place(summands, gather("places"), x$field)
  weights[sums$places] <- sums$text
  least <- rep(NA_character_, prod(x$size))
  for (term in seq_len(ncol(weights))) {
    held <- which(outer(cover[[1]][term, ], cover[[2]][term, ], "&"))
    own <- weights[held, term]
    lower <- is.na(least[held])
    open <- which(!lower & own != least[held])
    lower[open] <- if (length(open) > 0) number(own[open]) < number(least[held[open]]) else NA
    least[held[lower]] <- own[lower]
  }
  insist(!is.na(least[x$positive]), "the chosen rectangles are not a cover")
  free <- least[is.na(x$entries) & !is.na(least)]
  insist(number(c("0", free)) >= 0, "a free entry has a negative weight")
  total <- sum(number(least[x$positive]) * entry_values(x, x$positive))
  insist(total > 0, "the equations give no contradiction")
}

#' The sum of the exact numbers at each place, as a list of the `places` and the `text` of the sums
#' @noRd
sum_by_place <- function(values, places, field) {
  distinct <- unique(places)
  sums <- rep("0", length(distinct))
  left <- seq_along(places)
  text <- as.character(values)
  while (length(left) > 0) {
    first <- !duplicated(places[left])
    at <- match(places[left[first]], distinct)
    added <- exact_numbers(text[left[first]], field)
    sums[at] <- as.character(exact_numbers(sums[at], field) + added)
    left <- left[!first]
  }
  list(places = distinct, text = sums)
}

#' The weights that one equation puts on the entries of the terms
#' @return `NULL` if its submatrix meets fewer terms than its rank, which is impossible. Otherwise a
#'   list of `places`, which count through the entries of the first term, then of the second, and so
#'   on; and for each place the two factors of its weight, as `relation` and `multipliers`.
#' @noRd
equation_weights <- function(x, cover, equation, relations, deadline) {
  strides <- c(1, x$size[1])
  x <- by_side(x, equation$side)
  if (equation$side == "columns") {
    cover <- rev(cover)
    strides <- rev(strides)
  }
  rows <- c(equation$basis, equation$member)
  relation <- row_relation(submatrix(x, rows, equation$across), relations, deadline)
  meets <- function(side, among) rowSums(cover[[side]][, among, drop = FALSE]) > 0
  meeting <- which(meets(1, rows) & meets(2, equation$across))
  if (length(meeting) < length(equation$basis)) {
    return(NULL)
  }
  insist(length(meeting) < length(rows), "a submatrix meets more factors than its rank")
  terms <- equation$terms
  insist_on_places(equation$at, x$size[2], repeats = TRUE)
  insist(length(terms) == lengths(equation[c("at", "multipliers")]), "lists differ in length")
  insist(terms %in% meeting, "a factor does not meet its submatrix")
  starts <- 1 + (equation$at - 1) * strides[2] + (terms - 1) * prod(x$size)
  list(
    places = c(outer((rows - 1) * strides[1], starts, "+")),
    relation = rep(relation, length(terms)),
    multipliers = rep(equation$multipliers, each = length(rows))
  )
}

#' The text of the coefficients with which the rows add up to zero, if all but the last are a basis
#' @param known An environment of earlier answers.
#' @noRd
row_relation <- function(x, known, deadline) {
  insist_on_exact(x)
  key <- rlang::hash(x$entries)
  if (!identical(known[[key]]$entries, x$entries)) {
    count <- x$size[1]
    reduced <- reduce_rows(t(exact_text(x)), x$field, deadline)
    insist(identical(reduced$pivots, seq_len(count - 1)), "a relation has a wrong basis")
    relation <- -exact_numbers(c(reduced$coordinates[, count], "-1"), x$field)
    known[[key]] <- list(entries = x$entries, relation = as.character(relation))
  }
  known[[key]]$relation
}
