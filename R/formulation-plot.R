#' Draw a polygon below its lift
#'
#' Draws the lift of an [extended_formulation()] as a solid whose shadow is the polygon. A lift of
#' more than three dimensions is first projected to three, and then none of its edges is hidden.
#'
#' @param object,x A result of [extended_formulation()], for a polytope of dimension 2.
#' @param angle Number, the degrees by which the scene is turned about the vertical. `NULL` takes
#'   the view in which the vertices stand farthest apart.
#' @param ... `plot()` passes these to `autoplot()`, which takes no others.
#' @return A ggplot. `plot()` draws it, and returns it invisibly.
#' @family polytopes
#' @name plot.exactnmf_formulation
#' @examplesIf rlang::is_installed(c("rcdd", "ggplot2"))
#' plot(extended_formulation(named_polytope("polygon", 8), rank = 6, seed = 1, threads = 1))
NULL

# The height of a lift in the picture, in which the polygon is 2 wide.
lift_height <- 1.3

#' @rdname plot.exactnmf_formulation
#' @export
plot.exactnmf_formulation <- function(x, ...) draw_plot(x, ...)

#' @rdname plot.exactnmf_formulation
#' @exportS3Method ggplot2::autoplot
autoplot.exactnmf_formulation <- function(object, angle = NULL, ...) { # nolint: object_name_linter.
  scene <- lift_scene(object, rlang::current_env())
  angle <- if (!is.null(angle)) check_number(angle, "angle", -360, 360)
  camera <- camera_axes(angle %||% clearest_angle(scene$points, scene$polygon))
  shadow <- page_outline(scene$polygon, camera)
  ggplot2::ggplot(mapping = ggplot2::aes(.data$x, .data$y)) +
    ggplot2::geom_polygon(data = shadow, fill = plot_colours[["orange"]], alpha = 0.4) +
    segment_layer(
      scene$polygon, scene$raised, camera,
      colour = "grey55", linetype = "dotted", linewidth = 0.4
    ) +
    solid_layers(scene, camera) +
    ggplot2::geom_point(data = on_page(scene$polygon, camera), shape = 15, size = 1.6) +
    ggplot2::coord_fixed() +
    ggplot2::labs(
      title = sprintf("%d sides from %d inequalities", nrow(scene$polygon), object$size),
      subtitle = sprintf("The lift has dimension %d", scene$dimension)
    ) +
    theme_exactnmf() +
    theme_without_axes()
}

#' Place a polygon on the floor, and its lift above it
#' @return The lift as a solid for `solid_layers()`, and also `polygon`, with a vertex of the
#'   polygon in space in each row, and `raised`, with a point of the lift above each of those.
#' @noRd
lift_scene <- function(formulation, call) {
  polygon <- formulation$polytope
  dimension <- polytope_dimension(polygon)
  if (dimension != 2L) {
    abort_exactnmf(
      c(
        "Only the lift of a polygon can be drawn.",
        x = "This polytope has dimension {dimension}.",
        i = "{.code plot(x$polytope)} draws the polytope, and {.code plot(x$factorization)} a fit."
      ),
      "argument", call
    )
  }
  lift <- lift_polytope(formulation, call)
  y <- rbind(lift$vertices, formulation$points)
  own <- seq_len(nrow(lift$vertices))
  x <- scale(y %*% t(formulation$projection), scale = FALSE)
  x <- if (ncol(x) > 2L) svd(x, nu = 2L)$u else x
  x <- apply(x, 2L, function(values) 2 * (values - mean(range(values))) / diff(range(values)))
  # The height is the direction in which the lift is widest, once x is known.
  scaled <- sweep(y, 2L, pmax(apply(y, 2L, max), .Machine$double.xmin), "/")
  rest <- qr.resid(qr(cbind(1, x)), scaled)
  height <- svd(rest, nu = 1L)$u
  dimension <- formulation$size - NROW(lift$Aeq)
  height <- if (dimension > 2L) lift_height * (height - min(height)) / diff(range(height)) else 0
  points <- unname(cbind(x, height + 1))
  slack <- unname(check_matrix(lift$slack))
  list(
    polygon = cbind(points[-own, 1:2], 0), raised = points[-own, ], points = points[own, ],
    edges = polytope_edges(slack == 0), slack = slack, dimension = dimension
  )
}

#' The lift of a formulation, as a complete polytope in y
#' @noRd
lift_polytope <- function(formulation, call) {
  size <- formulation$size
  system <- if (formulation$certified) formulation$rational else formulation
  digits <- if (formulation$certified) Inf else max(floor(-log10(formulation$accuracy)) - 2, 3)
  lift <- polytope(
    A = -diag(size), b = double(size), Aeq = system$Aeq, beq = system$beq, digits = digits
  )
  # What rounding does to the faces is too small to see.
  lift <- suppressWarnings(
    suppressMessages(complete_polytope(lift), "exactnmf_message_rounding"),
    "exactnmf_warning_rounding"
  )
  check_drawable(lift, "lift", call)
  lift
}
