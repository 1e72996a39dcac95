# The proof of a cover's bounds: the job that verifies the bounds of the parts of the kernel, and
# the witness that adds them up.
#
# By the number of the part, the board has its latest `claims`, each a `value` with its `witness`;
# the best of those that the verifier accepted, as `proofs`; and the highest value that the verifier
# has `decided` on. A part with no such proof counts with its fooling set.

# The verifier's share of the time, beside 1 for the rounds of the core.
proof_share <- 1 / 2

#' The job, for `run_jobs()`. A check cannot be resumed, so its turns grow quickly.
#' @noRd
cover_proof_job <- function() {
  list(
    share = function(board) if (length(undecided_parts(board)) > 0) proof_share else 0,
    step = verify_claims,
    turn = function(board, spent) {
      is_alone <- !board$state$has_work && length(parts_for_solver(board)) == 0
      if (is_alone) Inf else 2 * spent
    }
  )
}

#' The places in the kernel of the parts whose bounds wait for the verifier
#' @param board An environment from `new_cover_board()`.
#' @noRd
undecided_parts <- function(board) {
  kernel <- board$state$kernel
  decided <- pmax(board$decided[kernel$part], 0L, na.rm = TRUE)
  which(biclique_proofs[kernel$proof] != "fooling set" & kernel$lower > decided)
}

#' Verify the bounds of the parts, the smallest part first, until a time
#' @inheritParams undecided_parts
#' @noRd
verify_claims <- function(board, until) {
  kernel <- board$state$kernel
  for (k in undecided_parts(board)) {
    if (is_late(until)) break
    number <- kernel$part[k]
    part <- c(core_biclique_part(board$search, number), list(value = kernel$lower[k]))
    if (!identical(board$claims[number][[1]]$value, part$value)) {
      witness <- kept_witness(board, number, part, biclique_proofs[kernel$proof[k]])
      board$claims[[number]] <- list(value = part$value, witness = witness)
    }
    witness <- board$claims[[number]]$witness
    refusal <- refusal_of({
      insist(!is.null(witness), "its witness is too large to keep", "limit")
      trusts <- verify_part(board$graph, part, witness, until)
      board$proofs[[number]] <- list(part = part, witness = witness, trusts = trusts)
    })
    if (!identical(refusal$kind, "time_limit")) {
      board$decided[number] <- part$value
      if (!is.null(refusal)) board$claims[[number]] <- list(obstacle = conditionMessage(refusal))
    }
  }
}

#' The witness that the core has kept for the bound of a part, or `NULL` if it grew too large
#' @param part A list from `core_biclique_part()`, with the `value` of its bound.
#' @param proof One of `biclique_proofs`. The solver's job makes its own claims.
#' @inheritParams undecided_parts
#' @noRd
kept_witness <- function(board, number, part, proof) {
  evidence <- core_biclique_evidence(board$search, number)
  whole <- list(rows = seq_along(part$rows), columns = seq_along(part$columns))
  used <- evidence$weights > 0
  switch(proof,
    "antichain" = c(list(kind = "antichain"), evidence[c("side", "members")]),
    "fractional cover" = c(list(kind = "weights"), whole, list(
      entries = part$edges[used, , drop = FALSE], weights = evidence$weights[used]
    )),
    "exact search" = {
      on.exit(core_end_cover_search(evidence$search))
      counts <- run_cover_search(evidence$search, Inf, steps = 0)
      search_bound(whole, evidence$search, "rectangle", part$value - 1L, counts)$witness
    }
  )
}

#' A part as the finders of covering bounds take it
#' @inheritParams kept_witness
#' @noRd
part_problem <- function(board, number) {
  x <- part_pattern(board$graph, core_biclique_part(board$search, number))
  list(
    pattern = x$positive, free = !x$positive & !x$zero,
    rows = seq_len(x$size[1]), columns = seq_len(x$size[2])
  )
}

#' The two proved halves of a cover
#'
#' The core has just given the cover and the fooling set to the checks that their verifiers call,
#' and each proof of a part has been verified. What is left is that the parts are independent.
#' @param found A list from `core_biclique_result()`.
#' @inheritParams undecided_parts
#' @noRd
cover_proof <- function(board, found) {
  fooling <- cbind(found$fooling_rows, found$fooling_columns)
  # The fooling set of a part may have grown past an earlier proof.
  has_fooling_edge <- tabulate(found$fooling_rows, board$graph$size[1])
  is_better <- function(proof) isTRUE(proof$part$value > sum(has_fooling_edge[proof$part$rows]))
  proofs <- Filter(is_better, board$proofs[found$kernel$part])
  parts <- lapply(proofs, `[[`, "part")
  apart <- !fooling[, 1] %in% unlist(lapply(parts, `[[`, "rows"))
  witness <- list(
    kind = "parts", fooling = fooling[apart, , drop = FALSE], parts = parts,
    witnesses = lapply(proofs, `[[`, "witness")
  )
  lower <- fooling_half(fooling)
  if (parts_value(witness) > lower$value) {
    check <- run_step(refusal_of(insist_on_independent(board$graph, witness, Inf)))
    accept_interrupt(check$interrupted)
    if (!check$interrupted) {
      if (!is.null(check$value)) abort_cover_fault(conditionMessage(check$value), board$call)
      trusts <- unique(unlist(lapply(proofs, `[[`, "trusts")))
      lower <- list(value = as.integer(parts_value(witness)), witness = witness, trusts = trusts)
    }
  }
  list(lower = lower, upper = bicliques_half(found$rows, found$columns))
}

#' The proved half of a checked fooling set
#' @param edges Matrix of its rows and columns.
#' @noRd
fooling_half <- function(edges) {
  witness <- list(kind = "parts", fooling = edges, parts = list(), witnesses = list())
  list(value = nrow(edges), witness = if (nrow(edges) > 0) witness, trusts = character())
}

#' The proved half of a checked cover
#' @param rows,columns Lists of the vertices of its bicliques.
#' @noRd
bicliques_half <- function(rows, columns) {
  witness <- list(kind = "bicliques", rows = rows, columns = columns)
  list(value = length(rows), witness = witness, trusts = character())
}

#' Why the verifier refused the bound of some part, as a clause, or `NULL`
#' @inheritParams cover_proof
#' @noRd
cover_obstacle <- function(board, found) {
  unlist(lapply(board$claims[found$kernel$part], `[[`, "obstacle"))[1]
}
