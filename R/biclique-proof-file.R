#' Proofs about biclique covers
#'
#' [write_proof()] saves a cover from [biclique_cover()] in one file with its graph and the witness
#' of its lower bound. [read_proof()] and the program `check.py` each check that file, and state the
#' graph's biclique cover number: the fewest bicliques that hold all its edges.
#'
#' @section Vertices are numbers:
#' The file holds no names. Row `i` of the file is `cover$vertices$rows[i]`, and column `j` is
#' `cover$vertices$columns[j]`. Vertices with no edge are left out. A proof is about the graph in
#' its file, which `read_proof()` returns as `subject`: compare that with the graph that you mean.
#'
#' @section The lower bound:
#' The witness lists *parts*: sets of edges such that no biclique holds edges of two of them. Each
#' part needs bicliques of its own, so the bounds of the parts add up. A part of one edge needs one
#' biclique, and on real data most parts are such edges. Any other part has a witness about its
#' *pattern*, a small matrix that is 1 at the edges of the part, free at other edges and at free
#' pairs, and 0 elsewhere.
#'
#' The checkers test all that on the graph itself. They know nothing of the reductions that found
#' the parts, and make no matrix of the whole graph.
#'
#' @section The file:
#' It is version 2 of [proof_format], with `null` for `matrix`, `field` and `unchecked_upper`.
#'
#' | Field | `kind` | Other fields |
#' |---|---|---|
#' | `subject` | `graph` | `neighbours`, the columns of each row; `free`, a list of pairs |
#' | Witness of `upper` | `bicliques` | `rows` and `columns`, with a list for each biclique |
#' | Witness of `lower` | `parts` | `fooling`, the parts of one edge; `parts`; `witnesses` |
#'
#' A pair or an edge is a row and then a column. Every row and column has an edge, and no pair comes
#' twice. Each of `parts` has `rows`, `columns`, `edges` by places among those, and a `value`. The
#' witness at the same place in `witnesses` proves that value for its pattern.
#'
#' That witness must use only the zeros, since one that reads the entries may prove a nonnegative
#' rank above the size of a cover. So its kind is `fooling`, `antichain` or `weights`; or `tree`,
#' with no `equations`, no `pair` and no `submatrix` that needs more than 1; or `sat`, with no
#' `pairs`.
#'
#' @section Limits:
#' A part has at most 4,194,304 rows times columns. A file has at most 32 MiB, which is enough for
#' a few million edges. If the witnesses of the parts do not fit, the file proves the bound of
#' the fooling set, and records the higher one as unchecked.
#' @name graph_proofs
#' @examples
#' cover <- biclique_cover(1 - diag(10), seed = 1, threads = 1)
#' path <- write_proof(cover, tempfile(fileext = ".json"))
#' read_proof(path)
NULL

# A number in a file takes at least its two quotes, a digit and a comma.
least_number_bytes <- 4

#' @export
proof_content.exactnmf_cover <- function(result, time_limit, call) { # nolint: object_name_linter.
  if (!is.list(result) || !is.list(result$bicliques) || !is.data.frame(result$fooling_set)) {
    return(NextMethod())
  }
  numbers <- result$graph[["edges"]] + NROW(result$free) +
    sum(vapply(result$bicliques, function(one) sum(as.double(lengths(one))), 0))
  if (numbers * least_number_bytes > max_proof_bytes) {
    abort_exactnmf(
      c(
        "The graph is too large for a proof file.",
        x = "It has {format_count(result$graph[['edges']])} edges.",
        i = "{.code ?graph_proofs} states the limits."
      ),
      "limit", call
    )
  }
  numbered <- numbered_cover(result)
  content <- list(
    subject = covered_graph(numbered$upper$witness, numbered$free), upper = numbered$upper,
    lower = fooling_half(numbered$fooling)
  )
  if (content$lower$value < result$lower) {
    best <- result[["proof"]]$lower %||% prove_cover_again(result, content$subject, time_limit)
    if (best$value > content$lower$value && fits_in_file(replace(content, "lower", list(best)))) {
      content$lower <- best
    }
  }
  if (content$lower$value < result$lower) {
    assumption <- "the search of exactnmf for biclique covers holds as it was computed"
    content$unchecked_lower <- list(value = result$lower, assumption = assumption)
  }
  content
}

#' The bicliques, the fooling set and the free pairs of a result, with numbers for its vertices
#'
#' A result that does not list its vertices has them numbered in increasing order.
#' @noRd
numbered_cover <- function(result) {
  sides <- lapply(c(rows = "rows", columns = "columns"), function(side) {
    members <- cover_members(result, side)
    vertices <- result[["vertices"]][[side]] %||% sort(unique(members$vertex), method = "radix")
    column <- sub("s$", "", side)
    list(
      bicliques = unname(split(match(members$vertex, vertices), members$biclique)),
      fooling = match(result$fooling_set[[column]], vertices),
      free = match(result[["free"]][[column]], vertices)
    )
  })
  list(
    upper = bicliques_half(sides$rows$bicliques, sides$columns$bicliques),
    fooling = cbind(sides$rows$fooling, sides$columns$fooling),
    free = cbind(sides$rows$free, sides$columns$free)
  )
}

#' The graph of a checked cover, as a subject: its edges are what the bicliques hold, less the free
#' pairs
#' @param cover A witness of the kind `bicliques`.
#' @param free Matrix of rows and columns.
#' @noRd
covered_graph <- function(cover, free) {
  rows <- as.integer(unlist(cover$rows))
  holders <- split(rep(seq_along(cover$rows), lengths(cover$rows)), rows)
  free_at <- split(free[, 2], factor(free[, 1], seq_along(holders)))
  neighbours <- Map(
    function(held, free) sort.int(setdiff(unlist(cover$columns[held]), free), method = "quick"),
    holders, free_at
  )
  list(kind = "graph", neighbours = unname(neighbours), free = free)
}

#' The proved lower half for a result that holds no witness, from a new search
#' @param subject A list from `covered_graph()`.
#' @noRd
prove_cover_again <- function(result, subject, time_limit) {
  neighbours <- subject$neighbours
  edges <- cbind(rep(seq_along(neighbours), lengths(neighbours)), unlist(neighbours))
  # A search that did not end by itself would take any time that it is given.
  seconds <- if (result$minimum) time_limit else min(time_limit, 2 * result$seconds + 1)
  biclique_cover(edges, TRUE, seconds, result$seed, progress = FALSE)$proof$lower
}

#' Whether the content of a proof is within the limits of a file
#' @noRd
fits_in_file <- function(content) {
  numbers <- sum(rapply(content$lower$witness, length))
  numbers * least_number_bytes <= max_proof_bytes && is.null(refusal_of(proof_text(content)))
}
