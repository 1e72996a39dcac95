# The witnesses that count vertices. ?geometric_bounds has the theorems.
#
# In a result, all their numbers are those of the user's rows and columns. In a file, those after
# `rows` and `columns` count within that submatrix.

#' The submatrix of a witness, with its ordinary `rank` and the `pivots` that show it
#' @noRd
geometric_submatrix <- function(x, witness, deadline) {
  x <- named_submatrix(x, witness)
  insist(c(rowSums(x$positive), colSums(x$positive)) > 0, "a row or a column is zero")
  x$pivots <- ordinary_rank(x, deadline)
  x$rank <- x$pivots$rank
  insist(x$rank >= 3, "the ordinary rank is below 3")
  x
}

#' The `rows` and `columns` of a matrix of rank 3, as sets of vectors whose products have the signs
#' of the entries
#' @param x A list from `geometric_submatrix()`.
#' @noRd
plane_vectors <- function(x, deadline) {
  insist(x$rank == 3, "the ordinary rank is not 3")
  lapply(plane_coordinates(x, x$pivots, deadline), as_vectors, x$field)
}

#' Check rows or columns that each force a vertex on every polytope between the inner and the outer
#'
#' Their zeros must not be nested. Above rank 3, each must also be a vertex of the outer polytope.
#' @param field The field of the witness that lists them, such as `"vertex_rows"`.
#' @return Their places in `x`.
#' @noRd
verify_vertices_of <- function(x, witness, field, deadline) {
  side <- sub(".*_", "", field)
  members <- match(witness[[field]], witness[[side]])
  x <- by_side(x, side)
  insist_on_antichain(x, members, "the zeros of two vertices are nested", deadline)
  insist(rowSums(x$zero)[members] > 0, "a vertex has no zero")
  for (member in if (x$rank > 3) members) {
    face <- submatrix(x, seq_len(x$size[1]), which(x$zero[member, ]))
    insist(has_rank(face, x$rank - 1, deadline), "a row or a column is not a vertex")
  }
  members
}

insist_on_count <- function(rank, columns, rows, value) {
  insist(fewest_factors(rank, columns, rows) >= value, "fewer factors can give so many vertices")
}

#' A function that changes how the lists `<prefix>_rows` and `<prefix>_columns` are numbered
#' @param renumber Function of such a list, and of the `rows` or `columns` of the witness.
#' @noRd
renumbering <- function(prefix, renumber) {
  function(witness) {
    fields <- paste0(prefix, c("_rows", "_columns"))
    replace(witness, fields, Map(renumber, witness[fields], witness[c("rows", "columns")]))
  }
}

places_among <- function(places, among) {
  insist_on_places(places, length(among))
  among[places]
}

vertices_witness <- list(
  side = "lower", version = 1,
  fields = c(
    rows = "wholes", columns = "wholes", vertex_rows = "wholes", vertex_columns = "wholes"
  ),
  encode = renumbering("vertex", match), decode = renumbering("vertex", places_among),
  verify = function(x, witness, value, deadline) {
    x <- geometric_submatrix(x, witness, deadline)
    columns <- verify_vertices_of(x, witness, "vertex_columns", deadline)
    rows <- verify_vertices_of(x, witness, "vertex_rows", deadline)
    insist_on_count(x$rank, length(columns), length(rows), value)
    counting_trusts(x$rank, max(length(columns), length(rows)), value)
  },
  describe = function(value) too_many_vertices_clause("polytope", value)
)

polygons_witness <- list(
  side = "lower", version = 1, fields = c(rows = "wholes", columns = "wholes", vertices = "whole"),
  verify = function(x, witness, value, deadline) {
    x <- geometric_submatrix(x, witness, deadline)
    vertices <- witness$vertices
    insist(vertices >= 4 && vertices <= min(x$size), "the number of vertices is out of range")
    plane <- plane_vectors(x, deadline)
    insist_on_count(3, vertices, vertices, value)
    polygons <- nested_polygons(plane$rows, plane$columns, deadline)
    insist_on_time(finished = !is.null(polygons))
    found <- fewest_nested_vertices(polygons, deadline, 3, function(count) count >= vertices)
    insist_on_time(finished = found$complete)
    insist(found$vertices >= vertices, "a polygon with fewer vertices fits")
    c(counting_trusts(3, vertices, value), "the theorem on the shortest nested polygon")
  },
  describe = function(value) too_many_vertices_clause("polygon", value)
)

too_many_vertices_clause <- function(shape, value) {
  sprintf(
    "any %s between the columns and the rows has more vertices than %d factors can give",
    shape, value - 1
  )
}
