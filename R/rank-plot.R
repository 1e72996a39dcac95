# The plots of a nonnegative rank.

#' @rdname print.exactnmf_rank
#' @exportS3Method ggplot2::autoplot
autoplot.exactnmf_rank <- function(object, ..., type = "bounds") { # nolint: object_name_linter.
  type <- check_choice(type, "type", c("bounds", "time"))
  if (type == "bounds") bounds_plot(object) else history_plot(object)
}

#' Each bound, as the range of ranks that it rules out
#' @noRd
bounds_plot <- function(object) {
  bounds <- summary(object)$bounds
  bounds <- bounds[!is.na(bounds$value), ]
  lower <- bounds$side == "lower"
  standings <- c("proved", "not proved")
  limits <- c(max(min(bounds$value) - 1, -0.5), max(bounds$value) + 1)
  bounds$label <- factor(bounds$method, c(rev(bounds$method[!lower]), bounds$method[lower]))
  bounds$side <- factor(ifelse(lower, "At least", "At most"), c("At least", "At most"))
  bounds$standing <- factor(standings[2 - bounds$proved], standings)
  bounds$from <- ifelse(lower, limits[1], limits[2])
  doubts <- rank_doubts(object)
  band <- data.frame(from = object$lower - 0.15, to = object$upper + 0.15)
  ggplot2::ggplot(bounds, ggplot2::aes(.data$value, .data$label, colour = .data$standing)) +
    ggplot2::geom_rect(
      ggplot2::aes(xmin = .data$from, xmax = .data$to), band,
      ymin = -Inf, ymax = Inf, fill = "grey88", inherit.aes = FALSE
    ) +
    ggplot2::geom_segment(ggplot2::aes(xend = .data$from, yend = .data$label), linewidth = 0.8) +
    ggplot2::geom_point(ggplot2::aes(shape = .data$standing), size = 2.5) +
    ggplot2::facet_grid(rows = ggplot2::vars(.data$side), scales = "free_y", space = "free_y") +
    scale_groups(standings) +
    ggplot2::scale_x_continuous("Number of factors", breaks = whole_breaks, expand = c(0, 0)) +
    ggplot2::labs(
      y = NULL, caption = "The grey band holds the values that no bound rules out.",
      title = rank_title(object),
      subtitle = if (length(doubts) > 0) {
        paste0(sub("^t", "T", doubts), ".", collapse = "\n")
      }
    ) +
    theme_exactnmf()
}

rank_title <- function(result) {
  ranks <- paste(unique(c(result$lower, result$upper)), collapse = " to ")
  paste0("Nonnegative rank ", ranks, if (length(rank_doubts(result)) > 0) ", not proved")
}

#' Both bounds against time
#' @noRd
history_plot <- function(result, call = rlang::caller_env()) {
  history <- result[["history"]]
  if (is.null(history)) {
    abort_exactnmf(
      c("An earlier version made this result, and kept no history.", i = "Leave out {.arg type}."),
      "argument", call
    )
  }
  sides <- c("At most", "At least")
  steps <- data.frame(
    seconds = pmax(history$seconds, 1e-3), value = c(history$upper, history$lower),
    side = factor(rep(sides, each = nrow(history)), sides)
  )
  ggplot2::ggplot(steps, ggplot2::aes(.data$seconds, .data$value, colour = .data$side)) +
    ggplot2::geom_step(linewidth = 0.8) +
    scale_groups(sides) +
    ggplot2::scale_x_log10("Seconds", labels = function(breaks) sprintf("%g", breaks)) +
    ggplot2::scale_y_continuous("Number of factors", breaks = whole_breaks) +
    ggplot2::labs(title = rank_title(result)) +
    theme_exactnmf()
}

#' @rdname print.exactnmf_rank
#' @export
plot.exactnmf_rank <- function(x, ...) draw_plot(x, ...)
