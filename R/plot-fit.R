# The picture of a factorization: X beside W and H.

# More rows or columns than this are finer than a page or a screen shows.
max_tiles_a_side <- 256L

#' Plot a factorization
#'
#' Draws X beside W and H. Zeros are white, and every positive entry has a colour, however small
#' it is, so the three zero patterns can be read off. Free entries of X are orange. The title says
#' whether the factorization is exact.
#'
#' X is shaded relative to its largest entry. Each column of W and each row of H is shaded
#' relative to its own largest entry, since their scales are arbitrary. Two cases are drawn
#' differently, and the caption says so:
#'
#' * When the largest entries of the rows, or of the columns, of X differ by a factor of more than
#'   100, the rows and then the columns are scaled to a largest entry of 1, in W and H too.
#' * Of more than 256 rows, columns or factors, 256 evenly spaced ones are drawn.
#'
#' @param object,x A result of [exact_nmf()] or [approximate_nmf()].
#' @param ... Must be empty.
#' @return A ggplot. `plot()` draws it and returns it invisibly.
#' @family plots
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' fit <- exact_nmf(polygon_matrix(8), rank = 6, seed = 1, threads = 1)
#' plot(fit)
#'
#' ggplot2::autoplot(fit) + ggplot2::labs(title = "The octagon has a lift with six facets")
#' @exportS3Method ggplot2::autoplot
autoplot.exactnmf_fit <- function(object, ...) { # nolint: object_name_linter.
  local_default_numbers()
  rlang::check_dots_empty()
  sizes <- c(rows = nrow(object$x), columns = ncol(object$x), factors = ncol(object$W))
  axes <- Map(tile_axis, sizes, max(sizes))
  shading <- shade_factorization(object, axes)
  blocks <- place_blocks(axes, sizes)
  tiles <- do.call(rbind, Map(block_tiles, shading$blocks, split(blocks, seq_len(3))))
  frame <- ggplot2::aes(
    xmin = .data$left, xmax = .data$right, ymin = .data$bottom, ymax = .data$top
  )
  caption <- c(
    "Zeros are white.",
    if (shading$balanced) "Rows and columns are scaled to a largest entry of 1.",
    if (max(sizes) > max_tiles_a_side) {
      sprintf("Longer sides show %d evenly spaced entries.", max_tiles_a_side)
    }
  )
  ggplot2::ggplot(tiles, frame) +
    ggplot2::geom_rect(ggplot2::aes(fill = .data$shade)) +
    free_tiles(tiles[which(shading$free), ]) +
    ggplot2::geom_rect(data = blocks, fill = NA, colour = "grey30", linewidth = 0.3) +
    block_labels(blocks, isTRUE(object[["exact"]])) +
    block_axes(object$x, axes, blocks) +
    ggplot2::scale_fill_gradient(
      name = "Share of the largest entry", low = "#A9CBE8", high = "#04264F", na.value = "white",
      limits = c(0, 1), breaks = c(0, 0.5, 1), labels = c("> 0", "0.5", "1")
    ) +
    ggplot2::coord_fixed(clip = "off") +
    fit_titles(object) +
    ggplot2::labs(x = NULL, y = NULL, caption = paste(caption, collapse = "\n")) +
    theme_exactnmf() +
    ggplot2::theme(
      panel.border = ggplot2::element_blank(), panel.grid.major = ggplot2::element_blank(),
      axis.ticks = ggplot2::element_blank(),
      legend.title = ggplot2::element_text(vjust = 0.85, margin = ggplot2::margin(r = 6))
    )
}

#' @rdname autoplot.exactnmf_fit
#' @export
plot.exactnmf_fit <- function(x, ...) draw_plot(x, ...)

#' @rdname autoplot.exactnmf_fit
#' @exportS3Method ggplot2::autoplot
autoplot.exactnmf_approximation <- # nolint: object_name_linter, object_length_linter.
  autoplot.exactnmf_fit

#' @rdname autoplot.exactnmf_fit
#' @export
plot.exactnmf_approximation <- plot.exactnmf_fit

#' The layer and the legend of the free entries, or `NULL` if there are none
#' @param tiles The rows of `block_tiles()` that stand for free entries.
#' @noRd
free_tiles <- function(tiles) {
  if (nrow(tiles) > 0) {
    list(
      ggplot2::geom_rect(ggplot2::aes(alpha = "Free"), tiles, fill = plot_colours[["orange"]]),
      ggplot2::scale_alpha_manual(name = NULL, values = 1)
    )
  }
}

#' The title and subtitle of a factorization
#' @noRd
fit_titles <- function(fit) {
  title <- "Not exact: the best attempt at rank"
  subtitle <- sprintf("Relative error %.2g", fit$error)
  if (isTRUE(fit[["exact"]])) {
    title <- "Exact factorization of rank"
    subtitle <- sprintf("%s; every scaled entry is within %.2g", subtitle, fit$tol)
  } else if (inherits(fit, "exactnmf_approximation")) {
    title <- "Approximation of rank"
  }
  if (anyNA(fit$x)) subtitle <- paste0(subtitle, "\n", free_entries_text(sum(is.na(fit$x))))
  ggplot2::labs(title = paste(title, ncol(fit$W)), subtitle = subtitle)
}

#' Divide each row by its largest entry
#' @param peaks The divisors. Rows with a divisor of zero are left alone.
#' @noRd
relative_rows <- function(x, peaks = apply(x, 1, max)) {
  x / ifelse(peaks > 0, peaks, 1)
}

#' The shades of the entries that are drawn
#' @param axes List of the three results of `tile_axis()`.
#' @return A list: `blocks`, three matrices with entries from 0 to 1 and `NA` for zeros and free
#'   entries; `free`, a logical matrix like X; and `balanced`, whether rows and columns were scaled.
#' @noRd
shade_factorization <- function(fit, axes) {
  rows <- axes$rows$index
  columns <- axes$columns$index
  entries <- list(
    x = fit$x[rows, columns, drop = FALSE],
    w = fit$W[rows, axes$factors$index, drop = FALSE],
    h = fit$H[axes$factors$index, columns, drop = FALSE]
  )
  free <- is.na(entries$x)
  entries$x[free] <- 0
  uneven <- function(peaks) any(peaks > 0 & peaks < max(peaks) / 100)
  row_peaks <- apply(entries$x, 1, max)
  balanced <- uneven(row_peaks) || uneven(apply(entries$x, 2, max))
  shades <- entries
  if (balanced) {
    shades[c("x", "w")] <- lapply(shades[c("x", "w")], relative_rows, row_peaks)
    column_peaks <- apply(shades$x, 2, max)
    shades[c("x", "h")] <- lapply(shades[c("x", "h")], \(m) t(relative_rows(t(m), column_peaks)))
  }
  shades <- list(
    relative_rows(shades$x, max(shades$x)), t(relative_rows(t(shades$w))), relative_rows(shades$h)
  )
  blocks <- Map(\(shade, entry) replace(shade, entry == 0, NA), shades, entries)
  list(blocks = blocks, free = free, balanced = balanced)
}
