# Plots of errors on a logarithmic axis: across runs, and along one run.

# A logarithmic axis has no zero, so smaller errors are drawn here.
least_drawn_error <- 1e-17

#' Plot the errors of many runs
#'
#' Draws the final error of each run, smallest first. A plateau is a local minimum that many runs
#' end in. Runs that reach the paper's goal, a relative error of `1e-6`, but are not exact have a
#' mark of their own. The subtitle gives the share of exact runs, with its 95% Wilson interval.
#'
#' @param object,x An `exactnmf_runs` data frame, from [nmf_runs()].
#' @param ... Must be empty.
#' @return A ggplot. `plot()` draws it and returns it invisibly.
#' @family plots
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' runs <- nmf_runs(distance_matrix(8), rank = 6, method = "ms2", runs = 32, seed = 1, threads = 1)
#' plot(runs)
#' @exportS3Method ggplot2::autoplot
autoplot.exactnmf_runs <- function(object, ...) { # nolint: object_name_linter.
  rlang::check_dots_empty()
  check_table(object, c("error", "success", "exact"))
  outcomes <- c("exact", "success, but not exact", "no success")
  outcome <- outcomes[ifelse(object$exact, 1L, ifelse(object$success, 2L, 3L))]
  runs <- data.frame(
    position = rank(object$error, ties.method = "first"),
    error = pmax(object$error, least_drawn_error),
    outcome = factor(outcome, outcomes)
  )
  exact <- sum(object$exact)
  shares <- label_percent(c(exact / nrow(runs), unlist(wilson_interval(exact, nrow(runs)))))
  ggplot2::ggplot(runs, ggplot2::aes(.data$position, .data$error)) +
    ggplot2::geom_point(ggplot2::aes(colour = .data$outcome, shape = .data$outcome)) +
    scale_groups(outcomes) +
    error_axis(object$error) +
    ggplot2::scale_x_continuous("Runs, in order of error", breaks = whole_breaks) +
    ggplot2::labs(
      title = pluralize("{exact} of {nrow(runs)} run{?s} ended exact"),
      subtitle = sprintf("%s (95%% interval %s to %s)", shares[1], shares[2], shares[3])
    ) +
    theme_exactnmf()
}

#' @rdname autoplot.exactnmf_runs
#' @export
plot.exactnmf_runs <- function(x, ...) draw_plot(x, ...)

#' Plot the error along a run
#'
#' Draws the error after each local search of the heuristic, and after each step of the refinement
#' or the polish that follows. Where the heuristic builds the rank up, the upper axis marks the
#' start of each rank.
#'
#' @param object,x An `exactnmf_trace` data frame, from [nmf_trace()].
#' @param ... Must be empty.
#' @return A ggplot. `plot()` draws it and returns it invisibly.
#' @family plots
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' plot(nmf_trace(polygon_matrix(16), rank = 8, method = "rbr", seed = 1))
#' @exportS3Method ggplot2::autoplot
autoplot.exactnmf_trace <- function(object, ...) { # nolint: object_name_linter.
  rlang::check_dots_empty()
  check_table(object, c("iteration", "rank", "phase", "error"))
  phases <- c("search", "refine", "polish")
  steps <- data.frame(
    iteration = object$iteration,
    error = pmax(object$error, least_drawn_error),
    phase = factor(object$phase, phases)
  )
  starts <- which(!duplicated(object$rank))
  # Labels that touch would read as one number, so each thirtieth of the axis keeps its last.
  slots <- floor(30 * object$iteration[starts] / max(object$iteration, 1))
  starts <- starts[!duplicated(slots, fromLast = TRUE)]
  ranks <- if (length(unique(object$rank)) > 1) {
    ggplot2::dup_axis(
      name = "Rank", breaks = object$iteration[starts], labels = object$rank[starts]
    )
  } else {
    ggplot2::waiver()
  }
  ggplot2::ggplot(steps, ggplot2::aes(.data$iteration, .data$error)) +
    ggplot2::geom_path(data = if (nrow(steps) > 1) steps else steps[0, ], colour = "grey75") +
    ggplot2::geom_point(ggplot2::aes(colour = .data$phase, shape = .data$phase), size = 1.3) +
    scale_groups(phases, "Phase") +
    error_axis(object$error) +
    ggplot2::scale_x_continuous(
      "Iterations",
      breaks = whole_breaks, labels = \(count) formatC(count, format = "d", big.mark = ","),
      sec.axis = ranks
    ) +
    ggplot2::labs(
      title = sprintf("The error along a run at rank %d", as.integer(max(object$rank))),
      subtitle = sprintf("It ends at %.2g", object$error[nrow(object)])
    ) +
    theme_exactnmf()
}

#' @rdname autoplot.exactnmf_trace
#' @export
plot.exactnmf_trace <- function(x, ...) draw_plot(x, ...)

#' The logarithmic axis of errors, with the paper's goal marked
#' @param errors The errors as measured.
#' @param name The title of the axis.
#' @return A list of plot components.
#' @noRd
error_axis <- function(errors, name = "Relative error") {
  local_default_numbers()
  caption <- c(
    "The dashed line is the paper's goal, 1e-6.",
    if (any(errors < least_drawn_error)) paste0("The axis ends at ", least_drawn_error, ".")
  )
  list(
    ggplot2::geom_hline(yintercept = paper_success_error, linetype = "dashed", colour = "grey40"),
    ggplot2::scale_y_log10(
      name,
      breaks = \(limits) 10^whole_breaks(log10(limits)),
      labels = \(error) ifelse(error == 1, "1", sprintf("1e%.0f", log10(error)))
    ),
    ggplot2::labs(caption = paste(caption, collapse = " "))
  )
}
