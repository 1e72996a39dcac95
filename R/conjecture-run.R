# Runs the cells of a conjecture, and sets what was found beside what is proved. What is proved
# comes from lower bounds, published constructions and certificates, and never from a failed search.

#' Test a conjecture on some matrices
#' @param cases Data frame with a row for each matrix: `conjecture`, the columns that name the
#'   matrix, and `conjectured`.
#' @param build Function of one row of `cases`, which returns its matrix.
#' @param ranks List with a vector of ranks for each matrix.
#' @param upper Vector with a proved upper bound for each matrix.
#' @param claims_lower Whether the conjecture rules out ranks below `conjectured`.
#' @param rational Whether the matrices may have certificates.
#' @param increasing Whether each matrix has at least the nonnegative rank of the last.
#' @param lower Vector with a known lower bound for each matrix, or `NULL` to compute quick ones.
#' @noRd
run_conjecture <- function(cases, build, ranks, upper, settings, claims_lower = TRUE,
                           rational = FALSE, increasing = FALSE, lower = NULL) {
  certifying <- settings$proof_time > 0 && rational
  matrices <- lapply(seq_len(nrow(cases)), function(row) build(cases[row, ]))
  case <- rep(seq_along(matrices), lengths(ranks))
  cells <- Map(function(x, rank) {
    rank <- check_rank(rank, x, settings$call)
    new_cell(x, rank, settings$method, settings$rule, "exact", settings$seed)
  }, matrices[case], unlist(ranks))
  lower <- proved_lower_bounds(matrices, upper, settings$proof_time, lower)
  tallies <- run_cells(
    cells, settings$seed, settings$checkpoint, settings$threads, settings$progress, settings$call
  )
  result <- data.frame(
    cases[case, ],
    rank = unlist(ranks), found = tallies$exact, runs = tallies$runs, row.names = NULL
  )
  claimed <- rep_len(claims_lower, nrow(cases))[case]
  contradicts <- result$found > 0 & result$rank < result$conjectured & claimed
  polygon <- if (!is.null(result[["polygon"]])) paste0(", polygon ", result$polygon)
  labels <- paste0(case_labels(result), polygon, ", rank ", result$rank)
  fit_of <- function(row) cell_fit(cells[[row]], tallies$first_exact[row])
  found <- data.frame(row = seq_along(case), case, rank = result$rank, label = labels)
  found <- found[result$found > 0 & certifying & all(tallies$finished), ]
  certified <- certified_upper_bounds(found, fit_of, upper, increasing, settings)
  upper <- certified$upper
  result <- data.frame(
    result, proof_columns(result$rank, lower[case], upper[case]),
    contradicts,
    tallies[c("successes", "best_error", "cpu_seconds", "finished")],
    method = format(settings$method)
  )
  structure(
    result,
    class = c("exactnmf_conjecture", "data.frame"), seed = settings$seed,
    counterexamples = kept_counterexamples(lapply(which(contradicts), fit_of), labels[contradicts]),
    certificates = certified$certificates
  )
}

#' Keep the counterexamples that are exact when their runs are made again
#'
#' A checkpoint may come from another processor or version, where a run gave other factors.
#' @param fits List of results of `cell_fit()`.
#' @param labels Character vector, their names.
#' @noRd
kept_counterexamples <- function(fits, labels) {
  exact <- vapply(fits, `[[`, NA, "exact")
  if (!all(exact)) {
    cli::cli_warn(
      c(
        "The factors for {.val {labels[!exact]}} are not among the counterexamples.",
        x = "A run that the checkpoint counts as exact is not exact on this processor or version.",
        i = "Run {cli::qty(sum(!exact))}{?that cell/those cells} again without the checkpoint."
      ),
      class = "exactnmf_warning_not_repeated"
    )
  }
  stats::setNames(fits, labels)[exact]
}

#' Make an exact run of a cell again, to get its factors
#' @param run The cell's first exact run.
#' @noRd
cell_fit <- function(cell, run) {
  first <- if (replays_runs(cell)) 1 else run
  request <- new_request(
    cell$rank, cell$method, cell$seed,
    first_run = first, max_runs = run - first + 1
  )
  result <- call_core(core_runs, cell$x, request, TRUE, FALSE)
  new_fit(result, cell$x, NULL, cell$method, request, result$seconds)
}

# A proof is not attempted with fewer seconds than this, since a solver takes as long to start.
least_proof_time <- 0.05

#' Share a time limit between tasks of unknown length
#'
#' Each task may take half of the time that is left, and the last may take all of it. So one hard
#' task still leaves time for the easy ones after it.
#' @return A function that is told whether the next task is the last, and returns its seconds.
#' @noRd
share_time <- function(seconds) {
  deadline <- core_clock() + seconds
  function(is_last) max(0, deadline - core_clock()) / (2 - is_last)
}

#' The geometric bound for the slack matrix of any polygon with `n` vertices
#'
#' The only polygon between its inner and its outer polygon is the polygon itself, so the bound
#' needs nothing but `n`. `lower_bound()` sees only rounded entries, and so proves less for a
#' large polygon.
#' @noRd
polygon_lower_bound <- function(n) {
  vapply(n, function(vertices) fewest_factors(3, vertices), 0)
}

#' A lower bound on the nonnegative rank of each matrix
#' @param upper Vector with a proved upper bound for each.
#' @param seconds The time for the covering bounds.
#' @noRd
proved_lower_bounds <- function(matrices, upper, seconds, lower = NULL) {
  lower <- lower %||% vapply(matrices, function(x) {
    max(lower_bound(x, "rank")$value, lower_bound(x, "geometric")$value, na.rm = TRUE)
  }, 0)
  open <- which(lower < upper)
  share <- share_time(seconds)
  for (case in open) {
    share_of_case <- share_time(share(case == max(open)))
    for (method in c("refined", "rank_cover")) {
      time_limit <- share_of_case(method == "rank_cover")
      if (lower[case] >= upper[case] || time_limit <= least_proof_time) break
      bound <- lower_bound(matrices[[case]], method, time_limit = time_limit)
      lower[case] <- max(lower[case], bound$value, na.rm = TRUE)
    }
  }
  lower
}

#' Lower the upper bounds by certifying the least rank found for each matrix
#' @param found Data frame of the cells with an exact run, in order of `case` and `rank`, with their
#'   `row` and `label`.
#' @param fit_of Function of a `row`, which returns its fit.
#' @return A list: `upper`, and the named list of `certificates` that lowered it.
#' @noRd
certified_upper_bounds <- function(found, fit_of, upper, increasing, settings) {
  least <- found[!duplicated(found$case), ]
  certificates <- list()
  share <- share_time(settings$proof_time)
  # Start with the last matrix. In an increasing family its certificate holds for the earlier ones.
  for (i in rev(seq_len(nrow(least)))) {
    case <- least$case[i]
    time_limit <- share(i == 1L)
    if (least$rank[i] >= upper[case] || time_limit <= least_proof_time) {
      next
    }
    fit <- fit_of(least$row[i])
    # A run from another processor's checkpoint may not repeat.
    if (!fit$exact) {
      next
    }
    attempt <- certify(fit, time_limit, settings$seed, settings$threads, FALSE)
    if (attempt$status == "interrupted") {
      break
    }
    if (attempt$certified) {
      certificates[[least$label[i]]] <- attempt
      settled <- if (increasing) seq_len(case) else case
      upper[settled] <- pmin(upper[settled], least$rank[i])
    }
  }
  list(upper = upper, certificates = certificates)
}

#' What proved bounds say of some ranks
#' @param rank,lower,upper Vectors of whole numbers, of one length.
#' @return A data frame: `proved`, `lower` and `upper`.
#' @noRd
proof_columns <- function(rank, lower, upper) {
  proved <- c("impossible", "open", "possible")[1 + (rank >= lower) + (rank >= upper)]
  data.frame(proved, lower, upper)
}
