#' Cover a bipartite graph with few bicliques
#'
#' Finds complete bipartite subgraphs (bicliques) that together hold every edge, and tries to prove
#' that no fewer will do. The least number is the rectangle covering number, or Boolean rank, of the
#' graph's matrix. In role mining it is the least number of roles.
#'
#' @section Method:
#' The graph is first reduced, by rules that keep the size of a minimum cover: vertices with the
#' same neighbours are merged, edges that any cover of the others can take in are set aside, and so
#' are the bicliques that some minimum cover must hold. What is left is the kernel. Each of its
#' components gets a local search for smaller covers, in turn with lower bounds, until the two meet.
#' `vignette("graphs")` describes the steps and gives measured figures.
#'
#' The cover is checked against every edge before it is returned. A lower bound counts as proved
#' once a verifier has accepted its witness, which the result holds; [graph_proofs] says how, and
#' [write_proof()] saves it.
#'
#' An interrupt, like the time limit, keeps the best cover so far. A second one within two seconds
#' goes on to R, and so stops a loop. Reading the graph and checking the cover cannot be cut short,
#' so on millions of edges the call can take some seconds more than `time_limit`.
#'
#' A seed gives the same cover with any number of threads. There are two exceptions, as they depend
#' on the clock: a search that is cut short, and a cover that a SAT solver finds first.
#'
#' @section Limits:
#' A graph has at most 100 million edges, repeats included. A larger one gets an error of class
#' `exactnmf_error_limit`. An edge list or a sparse matrix is never made dense: memory grows with
#' the edges, whatever the number of vertices.
#'
#' @param x The graph, in one of three forms:
#'   * An edge list: a data frame or a matrix whose first two columns name the two ends of each
#'     edge. The two columns are the two sides, even if they share names. A repeated edge counts
#'     once, and further columns are not used.
#'   * The path of a text file with an edge list, which [read_edges()] reads.
#'   * A nonnegative matrix, dense or sparse, of any type that [exact_nmf()] takes. It has an edge
#'     wherever it is positive.
#' @param edge_list `TRUE`, `FALSE`, or `NULL` to tell from `x`. An edge list is then a data frame
#'   that starts with two columns of text, or just two columns of which one is text. With a message,
#'   so are two columns of whole numbers that are not all 0 or 1; in a matrix, none may be 0.
#' @param time_limit Number of seconds, or `Inf`.
#' @param solver String. `"auto"` uses the package's own exact search, and CaDiCaL or Kissat as well
#'   if one is on the `PATH`. `"cadical"` and `"kissat"` ask for that program, and `"boolnet"` for
#'   the package's search alone. `"none"` leaves only the bounds that need no search.
#' @param missing String. `"refuse"` makes an `NA` in a matrix an error. With `"free"`, a biclique
#'   may hold that pair of a row and a column, but none has to.
#' @inheritParams exact_nmf
#' @return A list of class `exactnmf_cover`, with the methods of [cover_result]:
#' * `bicliques`: a list, with the largest first. Each has `rows` and `columns`, its vertices on the
#'   two sides, by name if they have distinct names and else by number. No vertex can be added to
#'   any of them. A vertex without an edge is in none.
#' * `size`: their number. `lower`: the best lower bound that was found on the size of any cover.
#' * `minimum`: whether the two are equal. `reason`: why `lower` holds.
#' * `lower_proved`: whether a verifier has accepted a witness of `lower`. `proved`: whether that
#'   and `minimum` both hold. `proved_bounds`: the best `lower` and `upper` bounds that are proved.
#' * `proof`: for `lower` and `upper`, the proved `value`, its `witness` and what it `trusts`. A
#'   witness gives vertices by their places in `vertices`, a list of the `rows` and the `columns`.
#' * `fooling_set`: a data frame of edges, by `row` and `column`, of which no two lie in one
#'   biclique. It is checked like the cover. If it has `size` edges, it alone proves the minimum.
#' * `method`, which found the cover: `"reduction"` if no kernel was left, and otherwise `"greedy"`,
#'   `"local_search"` or `"solver"`.
#' * `graph`: the numbers of `rows` and `columns` that have an edge, and of distinct `edges`.
#'   `sides`: what an edge list or a table calls its two sides.
#' * `forced`: the number of bicliques that the reductions fixed. `kernel`: a data frame with a row
#'   for each component, which gives its `rows`, `columns` and `edges`, the `size` of its cover, and
#'   its `lower` bound with the kind of `proof`. `forced` and these bounds add up to `lower`.
#' * `status`: `"closed"` if the bounds meet, and otherwise `"time_limit"`, `"interrupted"`, or
#'   `"exhausted"` if no method had anything left to try.
#' * `advice`: sentences on what may close a gap, or `NULL`.
#' * `free`: a data frame of the free pairs, by `row` and `column`, among vertices with an edge.
#' * `seconds`, `seed`: the time taken and the seed used.
#' @references Ene, Horne, Milosavljevic, Rao, Schreiber and Tarjan (2008), *Fast exact and
#'   heuristic methods for role minimization problems*, is the source of the reductions.
#' @seealso [write_proof()] and [graph_proofs], to have others check the minimum.
#' @examples
#' edges <- data.frame(
#'   person = c("Ann", "Ann", "Bo", "Bo", "Bo", "Cy", "Cy"),
#'   room = c("lab", "hall", "lab", "hall", "store", "hall", "store")
#' )
#' cover <- biclique_cover(edges, seed = 1, threads = 1)
#' cover
#' cover$bicliques[[1]]
#' as.data.frame(cover)
#' @export
biclique_cover <- function(x, edge_list = NULL, time_limit = 60, seed = NULL, threads = NULL,
                           progress = interactive(), solver = "auto", missing = "refuse") {
  started <- core_clock()
  deadline <- started + check_number(time_limit, "time_limit")
  progress <- check_flag(progress, "progress")
  program <- resolve_solver(solver)
  graph <- as_graph(x, edge_list, missing)
  settings <- list(
    threads = resolve_threads(threads), seed = resolve_seed(seed), exact_search = !is.null(program)
  )
  report <- stage_reporter(progress, environment())
  suspendInterrupts({
    found <- search_for_cover(graph, settings, program, deadline, report, environment())
    cover <- new_biclique_cover(found, graph, settings$seed, started)
    # An interrupt that came while the cover was being checked is still waiting.
    came_late <- run_step(allowInterrupts(Sys.sleep(0)))$interrupted
  })
  accept_interrupt(found$ending == "interrupted")
  accept_interrupt(came_late)
  cover
}

# In the order of the core's `Finder` and `Proof`.
biclique_methods <- c("reduction", "greedy", "local_search", "solver")
biclique_proofs <- c("fooling set", "antichain", "fractional cover", "exact search", "SAT solver")

#' The result of `biclique_cover()`, in the user's names
#' @param found A list from `search_for_cover()`.
#' @param started Number on `core_clock()`, when the call began.
#' @inheritParams search_for_cover
#' @noRd
new_biclique_cover <- function(found, graph, seed, started) {
  rows <- graph$vertices[[1]]
  columns <- graph$vertices[[2]]
  kernel <- as.data.frame(found$kernel[names(found$kernel) != "part"])
  kernel$proof <- biclique_proofs[kernel$proof]
  bicliques <- Map(
    function(i, j) list(rows = rows[i], columns = columns[j]), found$rows, found$columns
  )
  named_pairs <- function(i, j) list2DF(list(row = rows[i], column = columns[j]))
  # Undoing the reductions may leave a biclique with nothing to cover, and so close the gap.
  minimum <- length(bicliques) == found$lower
  lower_proved <- found$proof$lower$value == found$lower
  structure(
    list(
      bicliques = bicliques, size = length(bicliques), lower = found$lower,
      minimum = minimum, reason = biclique_reason(found, kernel),
      method = biclique_methods[found$method], status = if (minimum) "closed" else found$ending,
      seconds = core_clock() - started, seed = seed,
      fooling_set = named_pairs(found$fooling_rows, found$fooling_columns),
      graph = c(rows = length(rows), columns = length(columns), edges = found$edges),
      sides = graph$sides, forced = found$forced, kernel = kernel,
      free = named_pairs(graph$free[[1]], graph$free[[2]]),
      advice = c(
        if (!lower_proved) unproved_cover_advice(found), if (!minimum) cover_advice(found, kernel)
      ),
      lower_proved = lower_proved, proved = minimum && lower_proved,
      proved_bounds = c(lower = found$proof$lower$value, upper = length(bicliques)),
      proof = found$proof, vertices = list(rows = rows, columns = columns)
    ),
    class = "exactnmf_cover"
  )
}

#' Why the lower bound is not proved, and what may help
#' @inheritParams new_biclique_cover
#' @noRd
unproved_cover_advice <- function(found) {
  if (!is.null(found$obstacle)) {
    sprintf("The lower bound was not accepted, as %s. Try another `solver`.", found$obstacle)
  } else if (found$ending == "interrupted") {
    "An interrupt ended the check of the lower bound."
  } else {
    "The check of the lower bound needs a longer `time_limit`."
  }
}

#' What may close the gap between the bounds, beside more time
#' @inheritParams biclique_reason
#' @noRd
cover_advice <- function(found, kernel) {
  open <- kernel[kernel$lower < kernel$size, ]
  literals <- as.double(open$rows) * open$columns * open$lower
  if (!is.null(found$failure)) {
    paste0(found$failure, ".")
  } else if (is.null(found$solver)) {
    "With `solver = \"auto\"`, an exact search may raise the lower bound."
  } else if (!is_sat_program(found$solver) && any(literals <= min(max_literals))) {
    if (any(vapply(names(sat_solvers), solver_available, NA))) {
      "With `solver = \"auto\"`, a SAT solver may raise the lower bound."
    } else {
      no_solver_advice
    }
  }
}

#' Why the lower bound holds, in words
#' @param kernel Data frame with a row for each component.
#' @inheritParams new_biclique_cover
#' @noRd
biclique_reason <- function(found, kernel) {
  lower <- found$lower
  if (lower <= 1) {
    return(if (lower == 1) "the graph has an edge" else "the graph has no edge")
  }
  if (length(found$fooling_rows) == lower) {
    return(sprintf("no biclique holds two of the %d edges in $fooling_set", lower))
  }
  if (nrow(kernel) > 1) {
    needs <- sprintf(
      "the %d independent parts that are left need %d, by %s (see $kernel)",
      nrow(kernel), sum(kernel$lower), paste(unique(kernel$proof), collapse = " and ")
    )
  } else {
    fewer <- kernel$lower - 1L
    needs <- switch(kernel$proof,
      "antichain" = sprintf(paste(
        "%d bicliques have too few subsets to tell apart the vertices of which none has all the",
        "neighbours of another (Sperner's theorem)"
      ), fewer),
      "fractional cover" = sprintf(
        "the edges can be weighted so that each biclique holds less than 1/%d of the total", fewer
      ),
      "exact search" = sprintf("an exhaustive search found no cover of size %d", fewer),
      "SAT solver" = refutation_reason(found$solver, fewer)
    )
    if (found$forced > 0) {
      needs <- sprintf("the edges that are left need %d, since %s", kernel$lower, needs)
    }
  }
  paste0(if (found$forced > 0) sprintf("the reductions fix %d, and ", found$forced), needs)
}
