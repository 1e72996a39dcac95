# Checking given points against the hull of given inequalities.

# A rounded point is a vertex if it lies within this many rounding errors of it. That is generous,
# because facets that meet at a small angle move their vertex far.
match_reach <- 100
# A point is outside if it passes an inequality by this many times what rounding can explain.
outside_reach <- 2

#' Put the vertices of a hull in the order of the given points, which must span it
#' @param hull Hull of the inequalities, with its `slack` matrix.
#' @param given The polytope as the user gave it.
#' @noRd
match_given_points <- function(hull, given, budget) {
  points <- given$rows$points
  check_size(c(nrow(hull$inequalities), nrow(points)), "The slack matrix", budget$call)
  found <- if (is.finite(hull$digits)) {
    locate_nearly(hull, given)
  } else {
    locate_exactly(hull, points, budget, given$field)
  }
  outside <- which(found$outside)
  absent <- which(is.na(found$places) | duplicated(found$places))
  if (length(outside) + length(absent) > 0L) {
    cause <- if (length(outside) > 0L) {
      "Row {outside[1]} of {.arg vertices} is outside the polytope of the inequalities."
    } else {
      "The inequalities have the vertex
       {format_point(text_values(hull$points[absent[1], -1], given$field))}, which is not in
       {.arg vertices}."
    }
    abort_exactnmf(
      c(
        "The vertices and the inequalities do not match.",
        x = cause,
        i = "Give one description alone, and the other is found."
      ),
      "mismatch", budget$call
    )
  }
  sorted <- order(found$places)
  hull$points <- hull$points[sorted, ]
  rownames(hull$points) <- rownames(points)[found$places[sorted]]
  for (field in intersect(c("zero", "slack", "text"), names(hull))) {
    hull[[field]] <- hull[[field]][, sorted]
  }
  hull
}

#' Which points are outside an exact hull, and which point each vertex is
#' @return A list: `outside`, a logical for each point, and `places`, a row number or `NA` for each
#'   vertex.
#' @noRd
locate_exactly <- function(hull, points, budget, field) {
  planes <- rbind(hull$inequalities, hull$equations, negate_text(hull$equations))
  keys <- function(x) apply(x, 1L, paste, collapse = " ")
  list(
    outside = colSums(exact_slacks(planes, points, budget, field)$values < 0) > 0,
    places = match(keys(hull$points), keys(points))
  )
}

#' The same as `locate_exactly()`, for a hull of doubles
#' @noRd
locate_nearly <- function(hull, given) {
  rows <- lapply(Filter(NROW, given$rows), text_values)
  scales <- coordinate_scales(hull$points)
  scaled <- t(rows$points) / scales
  planes <- rbind(rows$inequalities, rows$equations, 0 - rows$equations)
  doubt <- slack_doubt(planes, rows$points, polytope_rounding(given))
  list(
    outside = colSums(tcrossprod(planes, rows$points) < -outside_reach * doubt) > 0,
    places = apply(hull$points, 1L, function(vertex) {
      distances <- sqrt(colSums((scaled - vertex / scales)^2))
      if (min(distances) <= match_reach * rounding_error(hull$digits)) which.min(distances) else NA
    })
  )
}

#' How much the rounding of planes and of points can change the slacks of each plane
#' @noRd
slack_doubt <- function(planes, points, rounding) {
  unit <- max(rounding$units)
  errors <- function(values) {
    of_digits <- rounding_error(rounding$digits) * rounding_scales(values, rounding$digits)
    pmax(of_digits, unit / 2)
  }
  sizes <- coordinate_scales(points)
  rounded <- function(values) !short_columns(values, rounding, unit)
  drop(
    errors(planes) %*% (sizes * rounded(planes)) + abs(planes) %*% (errors(sizes) * rounded(points))
  )
}
