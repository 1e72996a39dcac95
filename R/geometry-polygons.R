# The fewest vertices of a polygon between two others, in exact arithmetic.
#
# The method is that of Aggarwal, Booth, O'Rourke, Suri and Yap (1989). From a point on the outer
# boundary, follow the tangent to the inner polygon until it meets that boundary again. No edge of a
# polygon between the two gets further, so a polygon with j vertices fits just when j such steps get
# all the way round from some start. Steps from any one start need at most one more than the fewest.
# So one number j is left to decide, and finitely many starts decide it.
#
# Points and lines are vectors of length 3, up to a positive factor. A point lies on the inner side
# of a line if their product is positive. A set of such vectors is a list of three vectors, one for
# each coordinate, so that gmp works on many at a time. They are `bigz`, or numbers of a field.

vectors_at <- function(vectors, at) lapply(vectors, function(coordinate) coordinate[at])

vectors_dot <- function(a, b) a[[1]] * b[[1]] + a[[2]] * b[[2]] + a[[3]] * b[[3]]

vectors_cross <- function(a, b) {
  Map(function(i, j) a[[i]] * b[[j]] - a[[j]] * b[[i]], c(2, 3, 1), c(3, 1, 2))
}

#' The two polygons of a matrix of rank 3
#' @param rows,columns Sets of vectors whose products are the entries.
#' @return A list of the `inner` and the `outer` polygon, from `convex_polygon()`, or `NULL` if time
#'   ran out. The outer one is given by its dual: its `vertices` are edges, and its `edges` corners.
#' @noRd
nested_polygons <- function(rows, columns, deadline) {
  inner <- convex_polygon(columns, lapply(rows, sum), deadline)
  outer <- convex_polygon(rows, lapply(columns, sum), deadline)
  if (!is.null(inner) && !is.null(outer)) list(inner = inner, outer = outer)
}

#' The convex hull of points, by the quickhull method, on all chords at once
#' @param horizon A line that is positive at all the points.
#' @return A list: the `count` of the vertices, their `places` among the points in anticlockwise
#'   order, those `vertices`, and the `edges` from each to the next. `NULL` if time ran out.
#' @noRd
convex_polygon <- function(points, horizon, deadline) {
  scale <- 1 / vectors_dot(points, horizon)
  flat <- lapply(points, function(coordinate) coordinate * scale)
  everything <- seq_along(scale)
  # Ties are broken by the coordinates, so that each point that is chosen is a vertex.
  extreme <- function(keys) group_maxima(keys, rep(1L, length(everything)))
  places <- c(extreme(flat), extreme(lapply(flat, `-`)))
  # Pairs of a point and a chord that it may lie beyond. A chord is named by its first vertex.
  point <- rep(everything, 2)
  chord <- rep(1:2, each = length(everything))
  repeat {
    if (is_late(deadline)) {
      return(NULL)
    }
    vertices <- vectors_at(points, places)
    edges <- vectors_cross(vertices, vectors_at(points, c(places[-1], places[1])))
    height <- -vectors_dot(vectors_at(flat, point), vectors_at(edges, chord))
    beyond <- which(height > 0)
    if (length(beyond) == 0) {
      return(list(count = length(places), places = places, vertices = vertices, edges = edges))
    }
    point <- point[beyond]
    chord <- chord[beyond]
    apexes <- group_maxima(c(list(height[beyond]), vectors_at(flat, point)), chord)
    around <- order(c(seq_along(places), chord[apexes]))
    places <- c(places, point[apexes])[around]
    point <- rep(point, 2)
    chord <- match(chord, around) + rep(0:1, each = length(chord))
  }
}

#' In each group of some items, the one that is greatest by the first key, then by the second, ...
#' @param keys A list of vectors of exact numbers.
#' @param group Integer vector.
#' @return The place of one item for each group, in the order of the groups.
#' @noRd
group_maxima <- function(keys, group) {
  left <- order(group)
  while (anyDuplicated(group[left]) > 0) {
    # Each item at an even place within its group meets the one before it.
    even <- which((seq_along(left) - match(group[left], group[left])) %% 2 == 1)
    lead <- numeric(length(even))
    for (key in keys) {
      tied <- which(lead == 0)
      if (length(tied) > 0) {
        lead[tied] <- sign(key[left[even[tied]]] - key[left[even[tied] - 1]])
      }
    }
    left <- left[-(even - (lead > 0))]
  }
  left
}

#' Move each index on round a polygon, until its vector is positive on the edge at that index
#' @param index Whole numbers, which go on counting after a full turn.
#' @param positive With `FALSE`, go on until the vector is not positive there.
#' @noRd
advance_index <- function(polygon, vectors, index, positive = TRUE) {
  moving <- seq_along(index)
  while (length(moving) > 0) {
    edges <- vectors_at(polygon$edges, (index[moving] - 1) %% polygon$count + 1)
    going <- (vectors_dot(vectors, edges) > 0) != positive
    moving <- moving[going]
    vectors <- vectors_at(vectors, going)
    index[moving] <- index[moving] + 1
  }
  index
}

#' Half a step: from points to their tangents, or from those to where they leave the outer polygon
#'
#' The two are one computation, by duality. The tangent touches the vertex at which the edges that
#' face the point end. It leaves through the edge at which the corners on its outer side end.
#' @param index For each vector, an edge of `polygon` on which it is not positive, or the answer.
#' @return A list of the new `vectors`, and the `index` of the vertex of `polygon` that each meets.
#' @noRd
half_step <- function(polygon, vectors, index) {
  index <- advance_index(polygon, vectors, index)
  met <- vectors_at(polygon$vertices, (index - 1) %% polygon$count + 1)
  list(vectors = vectors_cross(vectors, met), index = index)
}

#' Take one step from each of some points on the outer boundary
#' @param from A list: the `points`; the outer `edge` that each lies on; and the inner vertex from
#'   which to look for its `tangent`.
#' @return A list like `from`.
#' @noRd
polygon_step <- function(polygons, from) {
  tangents <- half_step(polygons$inner, from$points, from$tangent)
  exits <- half_step(polygons$outer, tangents$vectors, from$edge)
  list(points = exits$vectors, edge = exits$index, tangent = tangents$index)
}

#' Starts at the corners where the given outer edges begin
#' @noRd
corner_starts <- function(polygons, edge) {
  points <- vectors_at(polygons$outer$edges, (edge - 2) %% polygons$outer$count + 1)
  facing <- advance_index(polygons$inner, points, rep(1, length(edge)), positive = FALSE)
  list(points = points, edge = edge, tangent = facing)
}

#' Starts where the lines of the inner edges leave the outer polygon
#' @noRd
inner_edge_starts <- function(polygons) {
  lines <- polygons$inner$edges
  outside <- advance_index(polygons$outer, lines, rep(1, polygons$inner$count), positive = FALSE)
  exits <- half_step(polygons$outer, lines, outside)
  list(points = exits$vectors, edge = exits$index, tangent = seq_along(outside))
}

#' Whether each walk has come round to its start, or passed it
#' @noRd
comes_round <- function(polygons, start, end) {
  beyond <- end$edge - start$edge - polygons$outer$count
  centre <- lapply(polygons$inner$vertices, sum)
  beyond > 0 | (beyond == 0 & vectors_dot(vectors_cross(start$points, end$points), centre) >= 0)
}

#' The fewest vertices of a polygon between two others
#' @param polygons A list from `nested_polygons()`.
#' @param known A number of vertices that every such polygon is known to have, at least 3.
#' @param is_enough Function of a count: whether it will do, though the fewest may be one more.
#' @return A list: `vertices`, which every such polygon has; `complete`; and if a triangle fits,
#'   its vertices as `triangle`.
#' @noRd
fewest_nested_vertices <- function(polygons, deadline, known, is_enough) {
  start <- end <- corner_starts(polygons, 1)
  steps <- 0
  while (!comes_round(polygons, start, end)) {
    if (is_late(deadline)) {
      return(list(vertices = max(steps, known), complete = FALSE))
    }
    end <- polygon_step(polygons, end)
    steps <- steps + 1
  }
  if (steps > known) {
    if (is_enough(steps - 1)) {
      return(list(vertices = steps - 1, complete = TRUE))
    }
    fewer <- find_nested_polygon(polygons, steps - 1, deadline)
    if (!fewer$complete) {
      return(list(vertices = steps - 1, complete = FALSE))
    }
    if (!is.null(fewer$start)) {
      start <- fewer$start
      steps <- steps - 1
    }
  }
  found <- list(vertices = steps, complete = TRUE)
  if (steps == 3) {
    second <- polygon_step(polygons, start)
    found$triangle <- Map(c, start$points, second$points, polygon_step(polygons, second)$points)
  }
  found
}

#' Decide whether a polygon with so many vertices, at least 3, fits
#'
#' Take the starts whose walks meet the same outer edges and inner vertices, and end on the edge
#' where they began. Those edges bound a polygon, in suitable coordinates, and each step passes from
#' one of its sides to the next, through a fixed point. Such a map is increasing and convex, and so
#' is the whole walk. The walk therefore gains most at an end of that interval of starts, where it
#' meets an outer corner or runs along an inner edge. And if a walk comes round, so does the one
#' from any of its points. So only those two kinds of start have to be tried.
#' @return A list: `complete`, and a `start` from which `steps` steps come round, if there is one.
#' @noRd
find_nested_polygon <- function(polygons, steps, deadline) {
  corners <- function(polygons) corner_starts(polygons, seq_len(polygons$outer$count))
  for (starts_of in list(corners, inner_edge_starts)) {
    starts <- ends <- starts_of(polygons)
    for (step in seq_len(steps)) {
      if (is_late(deadline)) {
        return(list(complete = FALSE))
      }
      ends <- polygon_step(polygons, ends)
    }
    at <- which(comes_round(polygons, starts, ends))[1]
    if (!is.na(at)) {
      start <- list(
        points = vectors_at(starts$points, at), edge = starts$edge[at], tangent = starts$tangent[at]
      )
      return(list(complete = TRUE, start = start))
    }
  }
  list(complete = TRUE)
}

#' Coordinates in which each entry of an exact matrix of ordinary rank 3 is row . column
#'
#' For an invertible submatrix X[I, J] of order 3, X = X[, J] solve(X[I, J]) X[I, ].
#' @param pivots A list of those `rows` and `columns`. Free entries are taken for zeros.
#' @return A list of `rows` and `columns`, each a matrix of text with a vector in each of its rows.
#' @noRd
plane_coordinates <- function(x, pivots, deadline) {
  part <- function(rows, columns) {
    text <- exact_text(submatrix(x, rows, columns))
    replace(text, is.na(text), "0")
  }
  inverse <- text_inverse(part(pivots$rows, pivots$columns), x$field, deadline)
  list(
    rows = text_product(part(seq_len(x$size[1]), pivots$columns), inverse, x$field, deadline),
    columns = t(part(pivots$rows, seq_len(x$size[2])))
  )
}

#' The rows of a matrix of text as a set of vectors. Rational ones are scaled to be short and whole.
#' @noRd
as_vectors <- function(text, field) {
  if (!is.null(field)) {
    return(lapply(1:3, function(column) exact_numbers(text[, column], field)))
  }
  contents <- row_contents(text_to_bigq(text))
  lapply(1:3, function(column) gmp::numerator(exact_numbers(text[, column]) / c(contents)))
}
