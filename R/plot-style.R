# The look that all plots share, and the two methods that each plotted class has.
#
# ggplot2 is only suggested, so a class gets its methods in this form (lintr does not see the
# generic, hence the exclusion):
#
#   #' @exportS3Method ggplot2::autoplot
#   autoplot.<class> <- function(object, ...) { # nolint: object_name_linter.
#   #' @export
#   plot.<class> <- function(x, ...) draw_plot(x, ...)
#
# Inside `ggplot2::aes()`, write columns as `.data$name`.

#' @importFrom rlang .data
NULL

# Okabe and Ito's colours, which readers with any common colour blindness tell apart. Print
# loses hue, so a plot that maps colour maps shape or line type to the same variable.
plot_colours <- c(
  blue = "#0072B2", orange = "#E69F00", black = "#000000", sky = "#56B4E9",
  vermilion = "#D55E00", green = "#009E73", purple = "#CC79A7", grey = "#999999"
)
plot_shapes <- c(16, 17, 15, 18, 1, 2, 0, 5, 6, 4, 3)

#' The theme of all plots
#' @param base_size The size of text in points.
#' @noRd
theme_exactnmf <- function(base_size = 11) {
  ggplot2::theme_bw(base_size = base_size) +
    ggplot2::theme(
      panel.grid.minor = ggplot2::element_blank(),
      panel.grid.major = ggplot2::element_line(colour = "grey92", linewidth = 0.3),
      panel.border = ggplot2::element_rect(colour = "grey60", fill = NA),
      axis.ticks = ggplot2::element_line(colour = "grey60"),
      strip.background = ggplot2::element_blank(),
      strip.text = ggplot2::element_text(face = "bold", size = ggplot2::rel(0.9)),
      legend.position = "bottom",
      plot.margin = ggplot2::margin(6, 14, 6, 6),
      plot.title = ggplot2::element_text(face = "bold"),
      plot.title.position = "plot",
      plot.caption = ggplot2::element_text(colour = "grey30", hjust = 0),
      plot.caption.position = "plot"
    )
}

#' Colour and shape scales for the groups of a plot, with one legend
#'
#' There are 8 colours and 11 shapes, so the first 88 groups all differ.
#' @param levels The groups in the order of the legend.
#' @param name String or `NULL`, the title of the legend.
#' @return A list of scales, to add to a plot.
#' @noRd
scale_groups <- function(levels, name = NULL) {
  by_level <- function(values) stats::setNames(rep_len(values, length(levels)), levels)
  list(
    ggplot2::scale_colour_manual(name = name, values = by_level(plot_colours)),
    ggplot2::scale_shape_manual(name = name, values = by_level(plot_shapes))
  )
}

#' Label shares as percentages
#' @param share Numeric vector, from 0 to 1.
#' @noRd
label_percent <- function(share) {
  local_default_numbers()
  ifelse(is.na(share), NA_character_, paste0(signif(100 * share, 3), "%"))
}

#' Users' names as labels of one line and at most `most` characters
#' @noRd
short_labels <- function(labels, most = 20) {
  labels[] <- gsub("[[:cntrl:]]", " ", labels)
  long <- nchar(labels) > most
  labels[long] <- paste0(substr(labels[long], 1, most - 3), "...")
  labels
}

#' Breaks of an axis of whole numbers
#' @param limits Two numbers, the ends of the axis.
#' @param count Whole number, about how many breaks.
#' @noRd
whole_breaks <- function(limits, count = 5) {
  breaks <- pretty(limits, count)
  unique(round(breaks[abs(breaks - round(breaks)) < 1e-9]))
}

#' Draw an object's `autoplot()`: the body of every `plot()` method
#' @param object An object with an `autoplot()` method.
#' @param ... Passed to that method.
#' @return The plot, invisibly.
#' @noRd
draw_plot <- function(object, ...) {
  local_default_numbers()
  need_package("ggplot2", "draw plots", call = rlang::caller_env())
  drawing <- ggplot2::autoplot(object, ...)
  print(drawing)
  invisible(drawing)
}

#' Check that a table still has what its plot needs, after the user's own subsetting
#' @param columns The columns that must be there.
#' @noRd
check_table <- function(table, columns, call = rlang::caller_env()) {
  absent <- setdiff(columns, names(table))
  problem <- if (length(absent) > 0L) {
    "It lacks the column{?s} {.field {absent}}."
  } else if (nrow(table) == 0L) {
    "It has no rows."
  } else if (anyNA(table[columns])) {
    "Row {match(FALSE, stats::complete.cases(table[columns]))} has missing values."
  }
  if (!is.null(problem)) {
    abort_exactnmf(
      c("The table is incomplete.", x = problem, i = "Use the whole result, or some of its rows."),
      "argument", call
    )
  }
}

#' Wilson's score interval for a success rate
#' @param successes,runs Numeric vectors of counts. With no runs, the interval is 0 to 1.
#' @param level The confidence level.
#' @return A data frame with the columns `lower` and `upper`.
#' @noRd
wilson_interval <- function(successes, runs, level = 0.95) {
  z <- stats::qnorm((1 + level) / 2)
  centre <- (successes + z^2 / 2) / (runs + z^2)
  spread <- z * sqrt(successes * (runs - successes) / pmax(runs, 1) + z^2 / 4) / (runs + z^2)
  data.frame(
    lower = (centre - spread) * (successes > 0),
    upper = 1 - (1 - centre - spread) * (successes < runs)
  )
}
