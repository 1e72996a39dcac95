# The plot of a biclique cover: the graph's matrix, sorted and coloured by the bicliques.

# The most cells along a side of the plot, and the most for which vertices are named.
max_cover_cells <- 150
max_named_vertices <- 25
# The most cells along a side for which each edge shows the numbers of its bicliques.
max_numbered_cells <- 12
# Longer names lose their middle, so that they leave room for the plot.
max_vertex_label <- 14
# The colours of the largest bicliques. The others are grey.
cover_colours <- c("blue", "orange", "green", "vermilion", "sky", "purple")

#' @rdname cover_result
#' @exportS3Method ggplot2::autoplot
autoplot.exactnmf_cover <- function(object, ...) { # nolint: object_name_linter.
  rows <- cover_axis(object, "rows")
  columns <- cover_axis(object, "columns")
  cells <- cover_cells(rows, columns)
  coloured <- min(object$size, length(cover_colours))
  groups <- c(seq_len(coloured), if (object$size > coloured) "others")
  cells$group <- factor(groups[pmin(cells$biclique, coloured + 1L)], groups)
  colours <- stats::setNames(plot_colours[c(cover_colours, "grey")][seq_along(groups)], groups)
  # A scale with no colour would warn.
  fill_scale <- if (object$size > 0) {
    ggplot2::scale_fill_manual(name = "Biclique", values = colours, drop = FALSE)
  }
  named <- c(!is.null(rows$labels), !is.null(columns$labels))
  upright <- named[2] && sum(nchar(columns$labels, "width") + 1) > 45

  ggplot2::ggplot(cells, ggplot2::aes(.data$column, .data$row)) +
    ggplot2::geom_tile(
      ggplot2::aes(fill = .data$group, alpha = .data$share),
      width = 1, height = 1, colour = if (all(named)) "white" else NA, linewidth = 0.3
    ) +
    cover_cell_numbers(cells, rows, columns) +
    fill_scale +
    ggplot2::scale_alpha_continuous(limits = c(0, 1), range = c(0.3, 1), guide = "none") +
    ggplot2::scale_x_continuous(breaks = columns$breaks, labels = columns$labels) +
    ggplot2::scale_y_reverse(breaks = rows$breaks, labels = rows$labels) +
    ggplot2::coord_cartesian(expand = FALSE) +
    ggplot2::guides(fill = ggplot2::guide_legend(nrow = 1)) +
    ggplot2::labs(
      x = columns$title, y = rows$title,
      title = pluralize("A cover by {object$size} biclique{?s}"),
      subtitle = if (proved_cover_bound(object) == object$size) {
        "No cover has fewer"
      } else {
        sprintf("Any cover needs at least %d", proved_cover_bound(object))
      }
    ) +
    theme_exactnmf() +
    ggplot2::theme(
      panel.grid.major = ggplot2::element_blank(), axis.ticks = ggplot2::element_blank(),
      axis.text = ggplot2::element_text(size = if (max(rows$cells, columns$cells) > 15) 6 else 9),
      axis.text.x = if (upright) ggplot2::element_text(angle = 90, hjust = 1, vjust = 0.5),
      legend.key.size = ggplot2::unit(10, "pt"), legend.margin = ggplot2::margin()
    )
}

#' @rdname cover_result
#' @export
plot.exactnmf_cover <- function(x, ...) draw_plot(x, ...)

#' One side of the plot
#'
#' Vertices are sorted by their first biclique, then by their second and their third. That makes the
#' largest biclique one block, and keeps the next ones in few pieces.
#' @param side String: `"rows"` or `"columns"`.
#' @return A list: the number of `cells`; `at`, for each biclique the cell of each of its vertices;
#'   the number of vertices `per_cell`; and the `breaks`, `labels` and `title` of the axis.
#' @noRd
cover_axis <- function(cover, side) {
  members <- cover_members(cover, side)
  vertices <- unique(members$vertex)
  vertex <- match(members$vertex, vertices)
  by_vertex <- order(vertex)
  position <- sequence(tabulate(vertex, length(vertices)))
  keys <- lapply(1:3, function(k) {
    kth <- by_vertex[position == k]
    replace(rep(Inf, length(vertices)), vertex[kth], members$biclique[kth])
  })
  sorted <- do.call(order, keys)
  cells <- min(length(vertices), max_cover_cells)
  cell <- ceiling(order(sorted) * cells / length(vertices))
  shorten <- function(text, most) {
    text <- gsub("[[:cntrl:]]", " ", as_utf8(text))
    kept <- most %/% 2 - 1
    ends <- paste0(substr(text, 1, kept), "..", substring(text, nchar(text) - kept + 1))
    ifelse(nchar(text) > most, ends, text)
  }
  title <- shorten(cover$sides[match(side, c("rows", "columns"))], 2 * max_vertex_label)
  named <- cells > 0 && cells <= max_named_vertices
  list(
    cells = cells, at = split(cell[vertex], members$biclique), per_cell = tabulate(cell, cells),
    breaks = if (named) seq_len(cells),
    labels = if (named) shorten(vertex_labels(vertices[sorted]), max_vertex_label),
    title = if (named) title else sprintf("%s (%s)", title, format_count(length(vertices)))
  )
}

#' The cells that hold an edge
#' @param rows,columns Lists from `cover_axis()`.
#' @return A data frame: the `row` and `column` of a cell, the first `biclique` among those that
#'   fill most of it, and the `share` of it that this biclique fills.
#' @noRd
cover_cells <- function(rows, columns) {
  share <- matrix(0, rows$cells, columns$cells)
  biclique <- matrix(0L, rows$cells, columns$cells)
  filled <- function(axis, k) tabulate(axis$at[[k]], axis$cells) / axis$per_cell
  for (k in seq_along(rows$at)) {
    down <- filled(rows, k)
    across <- filled(columns, k)
    i <- which(down > 0)
    j <- which(across > 0)
    own <- outer(down[i], across[j])
    biclique[i, j][own > share[i, j]] <- k
    share[i, j] <- pmax(share[i, j], own)
  }
  held <- which(biclique > 0)
  data.frame(
    row = row(share)[held], column = col(share)[held], biclique = biclique[held],
    share = share[held]
  )
}

#' The layer that writes on each edge of a small graph the bicliques that hold it, or `NULL`
#' @param cells A data frame from `cover_cells()`.
#' @inheritParams cover_cells
#' @noRd
cover_cell_numbers <- function(cells, rows, columns) {
  if (nrow(cells) == 0 || max(rows$cells, columns$cells) > max_numbered_cells) {
    return(NULL)
  }
  holds <- function(axis, cell) vapply(axis$at, function(at) cell %in% at, NA)
  cells$label <- unlist(Map(function(row, column) {
    numbers <- which(holds(rows, row) & holds(columns, column))
    if (length(numbers) > 3) numbers <- c(numbers[1:2], "..")
    paste(numbers, collapse = ",")
  }, cells$row, cells$column))
  # The colour of the first biclique is the only dark one.
  ggplot2::geom_text(
    ggplot2::aes(label = .data$label),
    data = cells, size = 2.7, colour = ifelse(cells$biclique == 1, "white", "black")
  )
}
