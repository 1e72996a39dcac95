# The tree of a search for covers.
#
# If r terms add up to the matrix and it is not zero, so do exactly r terms that each hold a
# positive entry: drop the others, and split terms in two. Give each a maximal rectangle without a
# zero that holds it. The tree shows that there are no such r rectangles. Its demands, symmetries
# and equations are checked here, since they need the values. The core replays its steps, which
# need only the zeros: src/core/proofs/tree.cpp has that half of the argument.
#
# The `steps` are kept as a list of vectors: the `kind` of each step; the `rectangle` of each
# choice; the `sizes` of the weighings, with all their `demands` and `weights`; and the `equations`.

verify_tree <- function(x, witness, value, deadline) {
  x <- named_submatrix(x, witness)
  insist(any(x$positive), "the submatrix of a tree has no positive entry")
  steps <- witness$steps
  kinds <- vapply(witness$demands, `[[`, "", "kind")
  demands <- verify_demands(x, witness$demands, kinds, value - 1, deadline)
  uses_values <- length(steps$equations) > 0 || any(demands$needs > 1 & kinds != "any")
  for (permutation in witness$symmetries) {
    insist_on_time(deadline)
    insist_on_symmetry(x, permutation, uses_values)
  }
  lapply(witness$rectangles, insist_on_places, x$size[1])
  insist_on_places(steps$rectangle, length(witness$rectangles), repeats = TRUE)
  insist_on_places(steps$demands, length(kinds), repeats = TRUE)
  insist(steps$weights >= 0 & steps$weights <= .Machine$integer.max, "a weight is out of range")
  steps$kind <- match(steps$kind, tree_step_kinds)
  replay <- call_bound_core(
    core_replay_tree, deadline, x$positive, !x$zero, value - 1, witness$symmetries,
    witness$rectangles, demands, steps
  )
  insist_on_time(finished = replay$complete)
  insist(replay$fault == "", replay$fault, if (replay$is_too_large) "limit" else "proof")
  relations <- new.env(parent = emptyenv())
  for (k in seq_along(steps$equations)) {
    insist_on_time(deadline)
    insist_on_contradiction(x, replay$covers[[k]], steps$equations[[k]], relations, deadline)
  }
  is_inexact <- function(demand) demand$need > 1 && needs_floating_point(named_submatrix(x, demand))
  if (x$rounded && !is.null(Find(is_inexact, witness$demands[kinds == "submatrix"]))) {
    floating_point_trust
  }
}

#' Check the demands: in every factorization, `need` of the rectangles meet one of some submatrices
#' @param size The number of rectangles.
#' @return A list: their `needs`, and for each a list of its submatrices as `parts`.
#' @noRd
verify_demands <- function(x, demands, kinds, size, deadline) {
  pairs <- lapply(demands[kinds == "pair"], `[[`, "entries")
  insist(vapply(pairs, nrow, 0L) == 2, "a pair must have two entries")
  entry <- function(k) t(vapply(pairs, function(entries) as.double(entries[k, ]), numeric(2)))
  insist_on_heavy(x, entry(1), entry(2))
  needs <- vapply(demands, function(demand) as.double(demand$need %||% 2), 0)
  insist(needs >= 1 & (needs <= size | kinds != "any"), "a demand does not hold")
  for (demand in demands[kinds == "submatrix"]) {
    insist_on_time(deadline)
    insist(has_rank(named_submatrix(x, demand), demand$need, deadline), "a demand does not hold")
  }
  parts <- lapply(demands, function(demand) {
    switch(demand$kind,
      any = list(lapply(x$size, seq_len)),
      pair = list(as.list(demand$entries[1, ]), as.list(demand$entries[2, ])),
      submatrix = list(list(demand$rows, demand$columns))
    )
  })
  list(needs = needs, parts = parts)
}

#' Check that pairs of entries have a larger product than the other diagonals of their submatrices
#'
#' A term has equal products on the two diagonals, and nowhere exceeds the matrix. So two terms meet
#' each such pair.
#' @param first,second Matrices of rows and columns.
#' @noRd
insist_on_heavy <- function(x, first, second) {
  if (nrow(first) == 0) {
    return(invisible())
  }
  insist_on_positive(x, rbind(first, second))
  value <- function(rows, columns) entry_values(x, cbind(rows[, 1], columns[, 2]))
  tolerance <- exact_numbers(x$tolerance, x$field)
  own <- value(first, first) * value(second, second) * ((1 - tolerance) * (1 - tolerance))
  other <- value(first, second) * value(second, first) * ((1 + tolerance) * (1 + tolerance))
  insist(own > other, "a pair does not have the larger product")
}

#' Check a permutation of the rows and then the columns
#' @param of_values Whether it must keep the matrix up to scales of rows and columns, and so map
#'   factorizations to factorizations. Otherwise it need only map covers to covers.
#' @noRd
insist_on_symmetry <- function(x, permutation, of_values) {
  insist(length(permutation) == sum(x$size), "a symmetry has the wrong length")
  insist_on_places(permutation, sum(x$size))
  count <- x$size[1]
  rows <- permutation[seq_len(count)]
  columns <- permutation[-seq_len(count)]
  image <- if (all(rows <= count)) {
    submatrix(x, rows, columns - count)
  } else {
    insist(c(columns <= count, rows > count), "a symmetry mixes rows with columns")
    transposed(submatrix(x, columns, rows - count))
  }
  insist(image$zero == x$zero & image$positive == x$positive, "a symmetry moves a zero")
  insist(!of_values || differ_by_scaling(x, image), "a symmetry changes the matrix")
}

tree_step_kinds <- c("choose", "weights", "equations")

#' The type of the steps in a file, where each is an object. There may be a million, so they are
#' read and written a kind at a time.
#' @noRd
tree_steps_type <- function() {
  equations <- array_type(object_type(equation_fields))
  read <- function(item, field) {
    kind <- vapply(read_array(item), read_kind, "", tree_step_kinds)
    parts <- function(of_kind, name, names = name) {
      lapply(item[kind == of_kind], function(step) read_object(step, c("kind", names))[[name]])
    }
    demands <- parts("weights", "demands", c("demands", "weights"))
    weights <- lapply(item[kind == "weights"], `[[`, "weights")
    insist(lengths(demands) == lengths(weights), "a step has more demands than weights, or fewer")
    list(
      kind = kind, rectangle = read_wholes(parts("choose", "rectangle")), sizes = lengths(demands),
      demands = read_wholes(join_arrays(demands)), weights = read_wholes(join_arrays(weights)),
      equations = lapply(parts("equations", "equations"), equations$read, field)
    )
  }
  write <- function(steps) {
    fields <- character(length(steps$kind))
    fields[steps$kind == "choose"] <- sprintf("\"rectangle\": %s", quote_text(steps$rectangle))
    fields[steps$kind == "weights"] <- sprintf(
      "\"demands\": %s, \"weights\": %s",
      write_arrays(steps$demands, steps$sizes), write_arrays(steps$weights, steps$sizes)
    )
    fields[steps$kind == "equations"] <-
      sprintf("\"equations\": %s", vapply(steps$equations, equations$write, ""))
    write_lines(sprintf("{\"kind\": \"%s\", %s}", steps$kind, fields))
  }
  list(read = read, write = write)
}

#' Why a refuted cover bounds the nonnegative rank, as a clause
#' @noRd
no_cover_clause <- function(prover, value) {
  sprintf("%s shows that no %d submatrices without a zero can hold the factors", prover, value - 1)
}

tree_witness <- list(
  side = "lower", version = 1,
  fields = list(
    rows = "wholes", columns = "wholes", symmetries = "whole_lists", rectangles = "whole_lists",
    demands = array_type(kinded_type(list(
      submatrix = c(rows = "wholes", columns = "wholes", need = "whole"),
      pair = c(entries = "pairs"), any = c(need = "whole")
    ))),
    steps = tree_steps_type()
  ),
  verify = verify_tree,
  describe = function(value) no_cover_clause("an exhaustive search, replayed step by step,", value)
)
