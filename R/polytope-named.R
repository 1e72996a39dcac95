#' Well-known polytopes
#'
#' | `name` | Size | Polytope |
#' |---|---|---|
#' | `"cube"` | `dimension` | Every coordinate from 0 to 1 |
#' | `"cross"` | `dimension` | The hull of the unit vectors and their negatives |
#' | `"cyclic"` | `n`, `dimension` | The hull of `(t, t^2, ..., t^dimension)` for `t` in `1:n` |
#' | `"polygon"` | `n` | The regular polygon in the unit circle |
#' | `"cut"` | `n` | The cuts of the complete graph on `n` nodes |
#' | `"correlation"` | `n` | The hull of the matrices `outer(a, a)` for 0/1 vectors of length `n` |
#' | `"cuboctahedron"` | | 14 facets, 12 vertices |
#' | `"dodecahedron"` | | 12 facets, 20 vertices |
#' | `"icosidodecahedron"` | | 32 facets, 30 vertices |
#' | `"24-cell"` | | 24 facets, 24 vertices |
#'
#' The other Platonic and Archimedean solids have the names that [benchmark_matrix()] gives them,
#' such as `"icosahedron"`, `"truncated-cube"` and `"snub-cube"`.
#'
#' The cut polytope has a coordinate for each edge, in the order 12, 13, ..., 23, ... The
#' correlation polytope has one for each entry on or above the diagonal, row by row. From 7 nodes,
#' and from vectors of length 6, they have more facets than [slack_matrix()] finds in its default
#' time.
#'
#' Most polygons and solids have irrational coordinates, and so are rounded unless `exact = TRUE`.
#' The others are always exact. For the slacks of a polygon with thousands of sides,
#' [polygon_matrix()] needs no hull.
#'
#' @param name String, from the table.
#' @param n,dimension Whole numbers, where the table lists them. For a polytope with one size, the
#'   name of the argument may be left out.
#' @param exact Logical. Whether irrational coordinates are exact, so that a proof can speak of the
#'   polytope. They must lie in a number field of degree 32 or less, which they do for every polygon
#'   of up to 36 sides.
#' @return A [polytope()].
#' @family polytopes
#' @export
#' @examplesIf rlang::is_installed("rcdd")
#' slack_matrix(named_polytope("cube", 3))
#' complete_polytope(named_polytope("cyclic", n = 8, dimension = 4))
#' complete_polytope(named_polytope("cut", 4))
#' slack_matrix(named_polytope("polygon", 6, exact = TRUE))
named_polytope <- function(name, n = NULL, dimension = NULL, exact = FALSE) {
  call <- rlang::current_env()
  name <- check_choice(name, "name", union(names(polytope_makers), names(solid_recipes())))
  make <- if (check_flag(exact, "exact")) exact_polytope_makers[[name]]
  make <- make %||% polytope_makers[[name]] %||% function(call) uniform_solid(name, exact)
  wanted <- setdiff(names(formals(make)), "call")
  sizes <- Filter(Negate(is.null), list(n = n, dimension = dimension))
  if (identical(wanted, "dimension") && length(sizes) == 1L) {
    names(sizes) <- wanted
  }
  if (!setequal(names(sizes), wanted)) {
    takes <- if (length(wanted) > 0L) "{.arg {wanted}}" else "no size"
    abort_exactnmf(paste0("The polytope {.val {name}} takes ", takes, "."), "argument", call)
  }
  do.call(make, c(sizes, call = call), quote = TRUE)
}

# A function for each name. Its arguments besides `call` are the sizes that it takes.
polytope_makers <- list(
  cube = function(dimension, call) {
    unit <- diag(check_count(dimension, "dimension", max = max_coordinates, call = call))
    polytope(A = rbind(-unit, unit), b = rep(0:1, each = dimension))
  },
  cross = function(dimension, call) {
    unit <- diag(check_count(dimension, "dimension", max = max_coordinates, call = call))
    polytope(rbind(unit, -unit))
  },
  cyclic = function(n, dimension, call) {
    dimension <- check_count(dimension, "dimension", min = 2, max = 32, call = call)
    n <- check_count(n, "n", min = dimension + 1, max = sqrt(max_entries), call = call)
    powers <- gmp::as.bigz(rep(seq_len(n), dimension))^rep(seq_len(dimension), each = n)
    polytope(rational_matrix(powers, n, dimension))
  },
  polygon = function(n, call) {
    n <- check_count(n, "n", min = 3, max = sqrt(max_entries), call = call)
    turns <- 2 * (seq_len(n) - 1) / n
    polytope(cbind(cospi(turns), sinpi(turns)))
  },
  cut = function(n, call) {
    sides <- cbind(0, binary_vectors(check_count(n, "n", min = 2, max = 13, call = call) - 1))
    polytope(pair_coordinates(sides, `!=`, diagonal = FALSE))
  },
  correlation = function(n, call) {
    vectors <- binary_vectors(check_count(n, "n", max = 12, call = call))
    polytope(pair_coordinates(vectors, `*`, diagonal = TRUE))
  },
  cuboctahedron = function(call) polytope(with_all_signs(cyclic_shifts(0, 1, 1))),
  dodecahedron = function(call) {
    normals <- dodecahedron_coordinates()$normals
    polytope(A = normals, b = rep(1, nrow(normals)))
  },
  icosidodecahedron = function(call) {
    with_joined_faces(polytope(A = icosidodecahedron_normals(), b = rep(1, 32)))
  },
  "24-cell" = function(call) polytope(cell24_coordinates()$vertices)
)

# The same for the polytopes that are irrational, with exact numbers.
exact_polytope_makers <- list(
  polygon = function(n, call) {
    n <- check_count(n, "n", min = 3, max = sqrt(max_entries), call = call)
    angles <- sprintf("(2 * pi * %d / %d)", seq_len(n) - 1L, n)
    corners <- cbind(paste0("cos", angles), paste0("sin", angles))
    tryCatch(polytope(corners), exactnmf_error = function(condition) {
      abort_exactnmf(
        c(
          "The regular {n}-gon has no exact form within the limits.",
          x = "Its coordinates need a number field of a degree above {max_field_degree}.",
          i = "Leave out {.code exact = TRUE} for rounded coordinates."
        ),
        "limit", call
      )
    })
  },
  dodecahedron = function(call) golden_solid(dodecahedron_coordinates()$normals),
  icosidodecahedron = function(call) golden_solid(icosidodecahedron_normals())
)

#' A Platonic or Archimedean solid, from its vertices
#' @noRd
uniform_solid <- function(name, exact) {
  recipe <- solid_recipes()[[name]]
  field <- solid_fields[[recipe$generator]]
  if (is.null(field)) {
    polytope(solid_vertices(recipe))
  } else if (exact) {
    polytope(new_reals(exact_solid_vertices(recipe, field), field))
  } else {
    with_joined_faces(polytope(solid_vertices(recipe)))
  }
}

#' Complete one of our own rounded solids. That rounding has split its faces is no news to the user.
#' @noRd
with_joined_faces <- function(solid) {
  suppressMessages(complete_polytope(solid, time_limit = Inf), "exactnmf_message_rounding")
}

#' The facets of the icosidodecahedron: those of a dodecahedron and its polar, with crossing edges
#' @noRd
icosidodecahedron_normals <- function() {
  solid <- dodecahedron_coordinates()
  rbind(golden_ratio * solid$normals, solid$vertices / golden_ratio)
}

#' The exact polytope `normals %*% x <= 1`
#' @param normals Double matrix of zeros and powers of the golden ratio, of either sign.
#' @noRd
golden_solid <- function(normals) {
  powers <- round(log(abs(normals) + (normals == 0), golden_ratio))
  normals[] <- sprintf("%d * ((sqrt(5) - 1) / 2)^%d", sign(normals), -powers)
  polytope(A = normals, b = rep(1, nrow(normals)))
}

#' Combine every pair of columns
#' @param combine Vectorised function of two arguments.
#' @param diagonal Logical. Whether a column is also paired with itself.
#' @noRd
pair_coordinates <- function(vectors, combine, diagonal) {
  pairs <- which(lower.tri(diag(ncol(vectors)), diagonal), arr.ind = TRUE)
  combine(vectors[, pairs[, 2], drop = FALSE], vectors[, pairs[, 1], drop = FALSE]) + 0
}
