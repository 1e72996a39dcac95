#' An extended formulation of a polytope
#'
#' Describes a polytope as the image of a *lift* that has fewer inequalities, by Yannakakis's
#' theorem: if the [slack_matrix()] is `W H`, the polytope is the set of `x` for which
#' `b - A x = W y` has a solution `y >= 0`.
#'
#' That system has an equation for each facet, and most are dependent. The result keeps an
#' independent set and solves it for `x`:
#'
#' ```
#' x = offset + projection %*% y,   Aeq %*% y = beq,   y >= 0
#' ```
#'
#' So it has one inequality for each column of `W`, and stays feasible when its numbers are rounded.
#'
#' @section How the lift is checked:
#' For a rational polytope, the factors are certified first: see [certify()], which gets up
#' to 10 seconds. The formulation then holds exactly, in rational arithmetic.
#'
#' Otherwise it is in double precision, with each `y` scaled to lie from 0 to 1, and it is measured
#' against the polytope. A linear program over the lift says how far its image passes each facet,
#' and a point of the lift shows how close it comes to each vertex. `accuracy` is twice the
#' worst of these, since opposite sides may both be off, as a share of the polytope's width across
#' the facet.
#'
#' A lift misses if its `accuracy` is above 1e-8. The limit is 100 times `tol` if that is more, and
#' rises to as much as 1e-4 for a rounded or irrational polytope whose own doubles are no better.
#' A lift that misses is never returned. The next two sizes are searched, and then the facets or the
#' vertices themselves serve as the lift. A message of class `exactnmf_message_larger` says so,
#' since `size` may then be above `rank`.
#'
#' @section What is proved:
#' The fewest inequalities of any lift is the polytope's *extension complexity*. The printout says
#' what is proved about it, and [write_proof()] saves a file with the polytope, the lift and the
#' witness of the lower bound: see [polytope_proofs]. That needs exact numbers, but they may be
#' irrational. A lift can be proved to exist and yet not be `certified`, which means rational.
#'
#' @inheritParams slack_matrix
#' @param rank Whole number, the number of inequalities to search for with [exact_nmf()]. `NULL`
#'   takes the fewest that [nonnegative_rank()] finds. A `factorization` may stand here too.
#' @param ... Further arguments of the search, such as `tol`, `seed`, `threads` and `distribute`.
#'   Without a `rank`, also `checkpoint`, and a `start` that may be an earlier formulation.
#' @param factorization A factorization of `slack_matrix(polytope)` to use in place of a search: a
#'   result of [exact_nmf()], [certify()] or [nonnegative_rank()], or a list of `W` and `H`. It is
#'   checked against the slacks. Certifying it may replace its factors by others of the same size.
#' @param time_limit Number of seconds for the hull, the search and the check together. By default
#'   the hull may take only as long as in [slack_matrix()]. Ctrl-C ends the search early, and gives
#'   the lift of the best factors so far.
#' @return An object of class `exactnmf_formulation`, with these fields:
#'
#'   * `size`: the number of inequalities, which is the length of `y`.
#'   * `Aeq`, `beq`, `projection`, `offset`: the system above, in doubles.
#'   * `points`: a `y` above each vertex of the polytope, a row each.
#'   * `certified`: whether the system is exact. If so, `rational` holds `Aeq`, `beq`, `projection`
#'     and `offset` as `gmp::bigq`, and the doubles are their rounded copies.
#'   * `accuracy`: as above. It is 0 when certified.
#'   * `polytope`: the result of [complete_polytope()].
#'   * `factorization`: the one that the lift started from.
#'   * `certificate`: the result of [certify()] for its factors, or `NULL`.
#'   * `notes`: sentences for the printout, such as that the work was interrupted, that a smaller
#'     lift may exist, or why one was given up.
#'   * `complexity`: the result of [nonnegative_rank()] for the slack matrix, with its bounds and
#'     their proofs. It is `NULL` if a `rank` or another kind of `factorization` was given.
#'
#'   A search that finds no exact factorization is an error of class `exactnmf_error_not_exact`.
#' @references Yannakakis, M. (1991). Expressing combinatorial optimization problems by linear
#'   programs. *Journal of Computer and System Sciences*, 43(3), 441--466.
#' @seealso [summary.exactnmf_formulation()] and [plot.exactnmf_formulation()].
#' @family polytopes
#' @export
#' @examplesIf rlang::is_installed("rcdd")
#' hexagon <- read_polytope(system.file("extdata", "hexagon.ine", package = "exactnmf"))
#' lift <- extended_formulation(hexagon, rank = 5, seed = 1, threads = 1)
#' lift
#'
#' # Each point of the lift projects to its vertex.
#' zapsmall(t(lift$offset + lift$projection %*% t(lift$points)))
extended_formulation <- function(polytope, rank = NULL, ..., factorization = NULL,
                                 time_limit = 60) {
  call <- rlang::current_env()
  if (is.list(rank) && is.null(factorization)) {
    factorization <- rank
    rank <- NULL
  }
  if (!is.null(rank)) {
    rank <- check_count(rank, "rank", max = max_rank)
  }
  check_formulation_search(rank, factorization, ...length(), ...names(), call)
  budget <- hull_budget(time_limit, formals(slack_matrix)$memory_limit, call)
  hull_limit <- if (missing(time_limit)) formals(slack_matrix)$time_limit else time_limit
  # The user does not see the slack matrix, so its class is no news.
  polytope <- suppressMessages(
    with_hull(polytope, hull_budget(hull_limit, budget$memory_limit, call)),
    "exactnmf_message_fractions"
  )
  as_one_call({
    if (is.null(factorization)) {
      seconds <- search_seconds(budget)
      factorization <- if (is.null(rank)) {
        nonnegative_rank(polytope$slack, time_limit = seconds, ...)
      } else {
        exact_nmf(polytope$slack, rank, time_limit = seconds, ...)
      }
    }
    lift <- lift_that_holds(polytope, factorization, list(...), budget)
    lift["complexity"] <- list(rank_of_slacks(factorization, polytope))
    lift$notes <- c(lift$notes, open_notes(lift, factorization, step_is_interrupted()))
    lift
  })
}

#' Refuse arguments of a search that cannot be used together
#' @param count,names The number and the names of the arguments in `...`.
#' @noRd
check_formulation_search <- function(rank, factorization, count, names, call) {
  if (!is.null(factorization) && (!is.null(rank) || count > 0L)) {
    abort_exactnmf(
      "With a {.arg factorization} there is no search: leave out {.arg rank} and {.arg ...}.",
      "argument",
      call = call
    )
  }
  if (!is.null(rank) && "checkpoint" %in% names) {
    abort_exactnmf(
      c("A search at one {.arg rank} keeps no {.arg checkpoint}.", i = "Leave out one of the two."),
      "argument",
      call = call
    )
  }
}

# The search leaves this share of the time limit for checking its result, up to this many seconds.
check_share <- 0.05
most_check_seconds <- 2
# The most seconds for certifying a factorization, and for each search for a larger one.
certify_lift_seconds <- 10
larger_search_seconds <- 10
# A step that the result needs gets this many seconds, even after the time limit or an interrupt.
least_step_seconds <- 0.1
# Solving the equations of a certified lift may go this many seconds past the limit or an interrupt.
solving_grace_seconds <- 0.5
# So many larger sizes are searched before the facets or the vertices serve as the lift.
larger_sizes_tried <- 2L

#' The seconds that are left for a formulation. After an interrupt there are none.
#' @noRd
lift_seconds_left <- function(budget) {
  if (step_is_interrupted()) 0 else budget$deadline - core_clock()
}

#' The seconds for the first search
#' @noRd
search_seconds <- function(budget) {
  kept <- min(check_share * budget$time_limit, most_check_seconds)
  max(lift_seconds_left(budget) - kept, least_step_seconds)
}

#' The seconds for a step that the result needs: what is left, up to `most`
#' @noRd
seconds_to_spend <- function(budget, most) {
  min(max(lift_seconds_left(budget), least_step_seconds), most)
}

#' Sentences on what a formulation leaves open, each with the next step
#' @param search What it was built on, which may be a result of `nonnegative_rank()`.
#' @param interrupted Whether the call was interrupted.
#' @noRd
open_notes <- function(lift, search, interrupted) {
  ranked <- is_rank_result(search)
  interrupted <- interrupted || (ranked && identical(search[["status"]], "interrupted"))
  c(
    if (interrupted) "The work was interrupted. This lift is the best that it had reached.",
    if (ranked && isTRUE(search[["lower"]] < lift$size)) {
      sprintf(paste(
        "A smaller lift may exist: the best lower bound is %d. To look for one, give `rank = %d`",
        "or a longer `time_limit`."
      ), search[["lower"]], lift$size - 1L)
    },
    if (factorization_tol(lift$factorization) <= strict_tol) polytope_rounding_note(lift$polytope),
    if (!lift$certified && is_rational_polytope(lift$polytope)) {
      paste(
        "The polytope is rational, but no lift of this size was found in rational numbers. To try",
        "for longer, certify() a fit of its slack matrix and give that as `factorization`."
      )
    }
  )
}

#' The formulation of a factorization, or a larger one if that misses the polytope
#' @param settings The user's further arguments of the search.
#' @noRd
lift_that_holds <- function(polytope, factorization, settings, budget) {
  first <- checked_formulation(polytope, factorization, settings, budget)
  if (formulation_holds(first)) {
    return(first)
  }
  lift <- larger_formulation(first, settings, budget)
  if (!formulation_holds(lift)) {
    abort_exactnmf(
      c(
        "No formulation in double precision describes this polytope.",
        x = "It is too thin, or too far from the origin, for the digits of its coordinates.",
        i = "Move it to the origin, or take its numbers as exact with {.code digits = Inf}."
      ),
      "not_exact", budget$call
    )
  }
  amount <- if (first$accuracy < 1) sprintf("up to %.1g of", first$accuracy) else "as much as"
  note <- sprintf(
    "A lift with %d inequalities fits the slack matrix, but may miss the polytope by %s its width.",
    first$size, amount
  )
  cli::cli_inform(
    c("!" = note, i = "The result is a lift with {lift$size} inequalities that holds."),
    class = "exactnmf_message_larger"
  )
  lift$notes <- c(lift$notes, paste(note, "This one was taken instead."))
  lift
}

#' A formulation to use in place of one that misses
#' @noRd
larger_formulation <- function(missed, settings, budget) {
  polytope <- missed$polytope
  shared <- c("method", "max_runs", "tol", "threads", "progress")
  search <- settings[intersect(names(settings), shared)]
  search$seed <- factorization_seed(missed$factorization)
  sizes <- missed$size + seq_len(larger_sizes_tried)
  for (size in sizes[sizes < min(dim(polytope$slack), max_rank)]) {
    seconds <- min(lift_seconds_left(budget) / 3, larger_search_seconds)
    if (seconds <= 0) break
    fit <- do.call("exact_nmf", c(list(polytope$slack, size, time_limit = seconds), search))
    lift <- if (fit$exact) checked_formulation(polytope, fit, settings, budget)
    if (!is.null(lift) && formulation_holds(lift)) {
      return(lift)
    }
  }
  if (nrow(polytope$A) <= nrow(polytope$vertices)) {
    lift <- checked_formulation(polytope, facet_factors(polytope), settings, budget)
    if (formulation_holds(lift)) {
      return(lift)
    }
  }
  vertex_formulation(polytope, budget)
}

#' The formulation of a factorization: certified if it can be, and otherwise measured
#' @noRd
checked_formulation <- function(polytope, factorization, settings, budget) {
  given <- usable_factorization(factorization, polytope$digits, budget$call)
  factors <- slack_factors(given, polytope, budget$call)
  certificate <- if (inherits(given, "exactnmf_certificate")) given
  if (is_rational_polytope(polytope)) {
    if (is.null(factors$exact)) {
      certificate <- slack_certificate(factorization, factors, polytope, settings, budget)
      if (!is.null(certificate)) {
        factors <- slack_factors(certificate, polytope, budget$call)
      }
    }
    seconds <- max(lift_seconds_left(budget), 0) + solving_grace_seconds
    system <- if (!is.null(factors$exact)) exact_lift(polytope, factors, core_clock() + seconds)
    if (!is.null(system)) {
      return(new_formulation(system, polytope, given, certificate))
    }
    # The lift of the vertices is exact, and has no equations to solve.
    if (ncol(factors$W) >= nrow(polytope$vertices)) {
      return(vertex_formulation(polytope, budget))
    }
  }
  system <- numeric_lift(polytope, factors)
  system$accuracy <- lift_accuracy(system, polytope, budget)
  new_formulation(system, polytope, given, certificate)
}

#' The formulation that writes x as a convex combination of the vertices
#' @noRd
vertex_formulation <- function(polytope, budget) {
  system <- vertex_lift(polytope)
  exact <- is_rational_polytope(polytope)
  system$accuracy <- if (exact) 0 else lift_accuracy(system, polytope, budget)
  new_formulation(system, polytope, list(W = polytope$slack, H = system$points))
}

#' Name the parts of a lift
#' @param system A lift, as `R/formulation-system.R` describes it, with its `accuracy`.
#' @noRd
new_formulation <- function(system, polytope, factorization, certificate = NULL) {
  size <- ncol(system$points)
  y <- paste0("y", seq_len(size))
  x <- colnames(polytope$vertices)
  parts <- list(
    Aeq = array(system$equations[, -1], c(nrow(system$equations), size), list(NULL, y)),
    beq = system$equations[, 1],
    projection = array(system$image[, -1], c(nrow(system$image), size), list(x, y)),
    offset = stats::setNames(system$image[, 1], x)
  )
  numeric <- lapply(parts, text_values)
  certified <- is.character(system$image)
  rational <- if (certified) {
    lapply(parts, function(text) {
      values <- gmp::as.bigq(as.vector(text))
      if (is.matrix(text) && nrow(text) > 0L) rational_matrix(values, nrow(text), size) else values
    })
  }
  points <- array(system$points, dim(system$points), list(rownames(polytope$vertices), y))
  structure(
    c(list(size = size), numeric, list(
      points = points, certified = certified, rational = rational, accuracy = system$accuracy,
      polytope = polytope, factorization = factorization, certificate = certificate,
      notes = character(), complexity = NULL
    )),
    class = "exactnmf_formulation"
  )
}
