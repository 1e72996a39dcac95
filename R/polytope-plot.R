#' Draw a polytope
#'
#' Draws a polygon in its plane, and a polytope of dimension 3 as a solid whose hidden edges are
#' dashed. A polytope of more dimensions is first projected to three, and then none of its edges is
#' hidden. The limit is 512 vertices.
#'
#' @param object,x A [polytope()].
#' @param angle Number, the degrees by which a solid is turned about the vertical. `NULL` takes the
#'   view in which the vertices stand farthest apart.
#' @param ... `plot()` passes these to `autoplot()`, which passes them to [complete_polytope()].
#' @return A ggplot. `plot()` draws it, and returns it invisibly.
#' @family polytopes
#' @name plot.exactnmf_polytope
#' @examplesIf rlang::is_installed(c("rcdd", "ggplot2"))
#' plot(named_polytope("cuboctahedron"))
NULL

# More vertices than this make no readable picture.
max_drawn_vertices <- 512
# The angle from which a solid is looked down on, in half turns.
camera_elevation <- 0.13
# In the picture of a solid of radius 1, points that are closer than this count as overlapping.
crowding_distance <- 0.05

#' @rdname plot.exactnmf_polytope
#' @export
plot.exactnmf_polytope <- function(x, ...) draw_plot(x, ...)

#' @rdname plot.exactnmf_polytope
#' @exportS3Method ggplot2::autoplot
autoplot.exactnmf_polytope <- function(object, angle = NULL, ...) { # nolint: object_name_linter.
  angle <- if (!is.null(angle)) check_number(angle, "angle", -360, 360)
  object <- complete_polytope(object, ...)
  check_drawable(object, "polytope", rlang::current_env())
  dimension <- polytope_dimension(object)
  points <- unname(object$vertices)
  own_plane <- ncol(points) == 2L
  if (!own_plane) {
    points <- scale(points, scale = FALSE)
    if (ncol(points) > dimension) {
      points <- points %*% svd(points, nu = 0L, nv = dimension)$v
    }
    if (dimension > 3L) {
      # The axes fan out over half a turn, so that none is lost in the picture.
      turns <- (seq_len(dimension) - 1 / 2) / dimension
      points <- points %*% cbind(cospi(turns), cospi(3 * turns) / 2, sinpi(turns))
    }
    points <- points / max(abs(points))
  }
  points <- cbind(points, 0, 0)[, 1:3]
  slack <- unname(check_matrix(object$slack))
  solid <- list(
    points = points, edges = polytope_edges(slack == 0), slack = slack, dimension = dimension
  )
  camera <- if (dimension > 2L) camera_axes(angle %||% clearest_angle(points)) else diag(3)
  drawing <- ggplot2::ggplot(mapping = ggplot2::aes(.data$x, .data$y)) +
    solid_layers(solid, camera) +
    ggplot2::labs(
      title = sprintf("%d facets and %d vertices", nrow(slack), ncol(slack)),
      subtitle = paste0("Dimension ", dimension, if (dimension > 3L) ", projected to 3"),
      x = coordinate_names(object)[1], y = coordinate_names(object)[2]
    ) +
    theme_exactnmf()
  # Equal scales would make a long thin polygon look like a segment.
  extents <- apply(points[, 1:2], 2L, function(values) diff(range(values)))
  equal <- if (!own_plane || min(extents) > max(extents) / 3) ggplot2::coord_fixed()
  drawing + equal + if (!own_plane) theme_without_axes()
}

#' Refuse a complete polytope with too many vertices to draw
#' @param what The word for it in the message.
#' @noRd
check_drawable <- function(polytope, what, call) {
  if (nrow(polytope$vertices) > max_drawn_vertices) {
    abort_exactnmf(
      c(
        "The {what} has too many vertices to draw.",
        x = "It has {format_count(nrow(polytope$vertices))}, and the limit is {max_drawn_vertices}."
      ),
      "limit", call
    )
  }
}

#' The layers that draw a solid: its outline, its edges and its vertices
#' @param solid List: `points`, with a vertex in space in each row; `edges`, from
#'   `polytope_edges()`; and the `slack` matrix and the `dimension` of the polytope.
#' @param camera Matrix from `camera_axes()`.
#' @noRd
solid_layers <- function(solid, camera) {
  ends <- lapply(1:2, function(end) solid$points[solid$edges[, end], , drop = FALSE])
  types <- ifelse(hidden_edges(solid, camera[, 3]), "22", "solid")
  blue <- plot_colours[["blue"]]
  list(
    ggplot2::geom_polygon(data = page_outline(solid$points, camera), fill = blue, alpha = 0.15),
    segment_layer(ends[[1]], ends[[2]], camera, colour = blue, linetype = types, linewidth = 0.6),
    ggplot2::geom_point(data = on_page(solid$points, camera), colour = blue, size = 1.8)
  )
}

#' A layer of segments between points in space
#' @noRd
segment_layer <- function(from, to, camera, ...) {
  ggplot2::geom_segment(
    ggplot2::aes(xend = .data$end.x, yend = .data$end.y),
    cbind(on_page(from, camera), end = on_page(to, camera)), ...
  )
}

#' Points in space as they appear on the page
#' @noRd
on_page <- function(points, camera) {
  stats::setNames(data.frame(points %*% camera[, 1:2]), c("x", "y"))
}

#' The convex hull on the page of points in space
#' @noRd
page_outline <- function(points, camera) {
  page <- on_page(points, camera)
  page[grDevices::chull(page), ]
}

#' The changes to the theme for a picture whose axes mean nothing
#' @noRd
theme_without_axes <- function() {
  ggplot2::theme(
    axis.title = ggplot2::element_blank(), axis.text = ggplot2::element_blank(),
    axis.ticks = ggplot2::element_blank(), panel.grid.major = ggplot2::element_blank(),
    panel.border = ggplot2::element_blank()
  )
}

#' The directions of the page's two axes and of the viewer, a column each
#' @param angle The degrees by which the scene is turned about the vertical.
#' @noRd
camera_axes <- function(angle) {
  away <- c(-sinpi(angle / 180), cospi(angle / 180), 0)
  up <- c(0, 0, 1)
  cbind(
    c(away[2], -away[1], 0),
    sinpi(camera_elevation) * away + cospi(camera_elevation) * up,
    sinpi(camera_elevation) * up - cospi(camera_elevation) * away
  )
}

#' The angle at which points in space crowd each other least on the page
#' @param floor Points from which vertical lines rise. Those should stand apart too.
#' @noRd
clearest_angle <- function(points, floor = points[0, ]) {
  crowding <- function(page) sum(1 / (crowding_distance + stats::dist(page))^2)
  angles <- seq(0, 355, by = 5)
  scores <- vapply(angles, function(angle) {
    camera <- camera_axes(angle)
    crowding(points %*% camera[, 1:2]) + crowding(floor %*% camera[, 1]) / 10
  }, 0)
  angles[which.min(scores)]
}

#' Which edges of a solid lie on no facet that faces the viewer
#'
#' The slack of a facet is an affine function that grows inward, so fitting it to the vertices
#' gives the facet's inner normal in the coordinates of the picture.
#' @noRd
hidden_edges <- function(solid, viewer) {
  if (solid$dimension != 3L) {
    return(logical(nrow(solid$edges)))
  }
  inward <- qr.coef(qr(cbind(1, solid$points), LAPACK = TRUE), t(solid$slack))[-1, ]
  front <- solid$slack[drop(viewer %*% inward) < 0, , drop = FALSE] == 0
  colSums(front[, solid$edges[, 1], drop = FALSE] & front[, solid$edges[, 2], drop = FALSE]) == 0
}

#' The edges of a polytope: pairs of vertices whose common facets hold no third vertex
#' @param zero Logical matrix, facets by vertices: which meet.
#' @return An integer matrix with a pair in each row.
#' @noRd
polytope_edges <- function(zero) {
  do.call(rbind, lapply(seq_len(ncol(zero)), function(first) {
    met <- zero[zero[, first], , drop = FALSE]
    second <- which(rowSums(crossprod(met, !met) == 0) == 2L & seq_len(ncol(zero)) > first)
    cbind(rep(first, length(second)), second, deparse.level = 0L)
  }))
}
