# The Platonic and Archimedean solids and the 24-cell: their coordinates and their slack matrices.

golden_ratio <- (1 + sqrt(5)) / 2

#' All 0/1 vectors of a length, a row each, counting up in binary
#' @noRd
binary_vectors <- function(n) {
  outer(seq_len(2^n) - 1, 2^(n - seq_len(n)), "%/%") %% 2
}

#' Some points with every choice of signs, a row each
#' @param points Numeric matrix with a point in each row.
#' @noRd
with_all_signs <- function(points) {
  signs <- 1 - 2 * binary_vectors(ncol(points))
  pairs <- expand.grid(sign = seq_len(nrow(signs)), point = seq_len(nrow(points)))
  # Adding zero turns -0 into 0.
  unique(points[pairs$point, , drop = FALSE] * signs[pairs$sign, , drop = FALSE] + 0)
}

#' The three cyclic shifts of a point in space, a row each
#' @noRd
cyclic_shifts <- function(x, y, z) {
  rbind(c(x, y, z), c(y, z, x), c(z, x, y))
}

#' The regular dodecahedron, as `normals %*% x <= 1` beside its `vertices`
#' @noRd
dodecahedron_coordinates <- function() {
  list(
    normals = with_all_signs(cyclic_shifts(0, 1 / golden_ratio, 1 / golden_ratio^2)),
    vertices = with_all_signs(rbind(1, cyclic_shifts(0, 1 / golden_ratio, golden_ratio)))
  )
}

#' The 24-cell, in the same form
#' @noRd
cell24_coordinates <- function() {
  corners <- binary_vectors(4)
  list(
    normals = with_all_signs(rbind(diag(4), 1 / 2)),
    vertices = with_all_signs(corners[rowSums(corners) == 2, ])
  )
}

#' The slack matrix of a solid, with exact zeros
#' @param solid List of the numeric matrices `normals` and `vertices`.
#' @noRd
solid_slacks <- function(solid) {
  slacks <- 1 - tcrossprod(solid$normals, solid$vertices)
  slacks[abs(slacks) < 1e-14] <- 0
  slacks
}

#' The points that some rotations make of one point, a row each
#' @param turns A list of the matrices that generate the rotations.
#' @noRd
orbit <- function(point, turns) {
  points <- matrix(point, 1)
  repeat {
    grown <- do.call(rbind, c(list(points), lapply(turns, function(turn) points %*% turn)))
    grown <- grown[rowSums(lower.tri(diag(nrow(grown))) & near_points(grown)) == 0, , drop = FALSE]
    if (nrow(grown) == nrow(points)) {
      return(points)
    }
    points <- grown
  }
}

# On these solids, numbers that differ at all differ by far more than this.
solid_resolution <- 1e-9

near_points <- function(points) {
  as.matrix(stats::dist(points)) < solid_resolution
}

#' The Platonic and Archimedean solids, by name
#'
#' Each is the orbit of one vertex under the rotations of the tetrahedron, cube or icosahedron.
#' @return For each a list: the `group`; the `generator` t of the field of its coordinates, which
#'   names an element of `solid_fields`; and the `vertex`, a function of t and of the golden ratio
#'   that gives a list of three coordinates, in doubles or exactly.
#' @noRd
solid_recipes <- function() {
  solid <- function(group, generator, vertex) {
    list(group = group, generator = generator, vertex = vertex)
  }
  whole <- function(group, ...) solid(group, "none", function(t, phi) list(...))
  golden <- function(vertex, group = "icosahedral") solid(group, "root_five", vertex)
  silver <- function(vertex, group = "cubic") solid(group, "root_two", vertex)
  list(
    "tetrahedron" = whole("tetrahedral", 1, 1, 1),
    "cube" = whole("cubic", 1, 1, 1),
    "octahedron" = whole("cubic", 1, 0, 0),
    "dodecahedron" = golden(function(t, phi) list(1, 1, 1)),
    "icosahedron" = golden(function(t, phi) list(0, 1, phi)),
    "truncated-tetrahedron" = whole("tetrahedral", 3, 1, 1),
    "cuboctahedron" = whole("cubic", 1, 1, 0),
    "truncated-cube" = silver(function(t, phi) list(t - 1, 1, 1)),
    "truncated-octahedron" = whole("cubic", 0, 1, 2),
    "rhombicuboctahedron" = silver(function(t, phi) list(1, 1, 1 + t)),
    "truncated-cuboctahedron" = silver(function(t, phi) list(1, 1 + t, 1 + 2 * t), "full cubic"),
    "snub-cube" = solid("cubic", "tribonacci", function(t, phi) list(1, 1 / t, t)),
    "icosidodecahedron" = golden(function(t, phi) list(0, 0, 1)),
    "truncated-dodecahedron" = golden(function(t, phi) list(1 / phi, 0, 2 + phi)),
    "truncated-icosahedron" = golden(function(t, phi) list(0, 1, 3 * phi)),
    "rhombicosidodecahedron" = golden(function(t, phi) list(1, 1, phi^3)),
    "truncated-icosidodecahedron" = golden(
      function(t, phi) list(1 / phi, 1 / phi, 3 + phi), "full icosahedral"
    ),
    "snub-dodecahedron" = solid("icosahedral", "snub", function(t, phi) {
      list(phi^2 * (1 - t), -phi^3 + phi * t + 2 * phi * t^2, t)
    })
  )
}

# The fields of the solids. The snub ones need the real roots of t^3 = t^2 + t + 1 and of
# t^3 + 2 t^2 = phi^2, where phi is the golden ratio.
solid_fields <- list(
  root_two = list(polynomial = c("-2", "0", "1"), interval = c("13/10", "8/5")),
  root_five = list(polynomial = c("-5", "0", "1"), interval = c("21/10", "12/5")),
  tribonacci = list(polynomial = c("-1", "-1", "-1", "1"), interval = c("1", "2")),
  snub = list(polynomial = c("1", "0", "-6", "-3", "4", "4", "1"), interval = c("9/10", "1"))
)
# The golden ratio in those that hold it.
golden_ratio_text <- c(root_five = "1/2 1/2", snub = "-1 0 2 1")

#' The matrices that generate a group of symmetries, each as its entries by column
#' @param phi The golden ratio, as a double or exactly.
#' @noRd
group_generators <- function(group, phi) {
  turns <- list(diag(3)[c(2, 3, 1), ], diag(c(-1, -1, 1)))
  if (endsWith(group, "cubic")) {
    turns <- c(turns, list(rbind(c(0, 1, 0), c(-1, 0, 0), c(0, 0, 1))))
  } else if (endsWith(group, "icosahedral")) {
    fifth <- c(1 / phi, phi, -1, -phi, 1, 1 / phi, 1, 1 / phi, phi) / 2
    turns <- c(turns, list(fifth))
  }
  c(turns, if (startsWith(group, "full")) list(-diag(3)))
}

#' The vertices of a solid, in doubles
#' @param recipe An element of `solid_recipes()`.
#' @noRd
solid_vertices <- function(recipe) {
  field <- solid_fields[[recipe$generator]]
  t <- if (!is.null(field)) as.double(field_numbers("0 1", field))
  turns <- lapply(group_generators(recipe$group, golden_ratio), matrix, 3)
  orbit(unlist(recipe$vertex(t, golden_ratio)), turns)
}

rounded_solid_slacks <- function(recipe) {
  uniform_solid_slacks(solid_vertices(recipe))
}

#' The slack matrix of a solid whose edges all have one length, and are its shortest chords
#'
#' Two edges at a vertex span a plane, and the facets are among the planes that have all vertices on
#' one side. Each row is scaled to a least positive entry of 1.
#' @noRd
uniform_solid_slacks <- function(vertices) {
  distances <- as.matrix(stats::dist(vertices))
  is_edge <- abs(distances - min(distances[distances > 0])) < solid_resolution
  slacks <- do.call(rbind, lapply(seq_len(nrow(vertices)), function(vertex) {
    offsets <- t(vertices) - vertices[vertex, ]
    t(utils::combn(which(is_edge[vertex, ]), 2, function(ends) {
      a <- offsets[, ends[1]]
      b <- offsets[, ends[2]]
      heights <- colSums((a[c(2, 3, 1)] * b[c(3, 1, 2)] - a[c(3, 1, 2)] * b[c(2, 3, 1)]) * offsets)
      heights * sign(sum(heights))
    }))
  }))
  slacks[abs(slacks) < solid_resolution] <- 0
  slacks <- facet_rows(slacks[rowSums(slacks < 0) == 0, ])
  slacks / apply(slacks, 1, function(row) min(row[row > 0]))
}
