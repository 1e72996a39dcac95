#' The benchmarks, and other matrices by name
#'
#' `benchmark_matrices()` lists the 18 matrices on which Vandaele, Gillis, Glineur and Tuyttens
#' (2016) compare heuristics. `benchmark_matrix()` makes any of them, and many other well-known
#' matrices, from a name.
#'
#' @section The benchmarks:
#' | Name | Matrix |
#' |---|---|
#' | `LEDM<n>` | [distance_matrix()] of the points `1:n` |
#' | `<n>-G` | [polygon_matrix()] with `n` vertices |
#' | `20-D` | The slack matrix of the dodecahedron, with its 20 vertices in the rows |
#' | `24-C` | The slack matrix of the 24-cell |
#' | `UDISJ<n>` | [udisj_matrix()] of order `n` |
#' | `RND1`, `RND3` | [random_product_matrix()], 50 x 50 of rank 10, with density 0.1 and 0.3 |
#'
#' Names with `<n>` work at any size, such as `"170-G"` and `"LEDM48"`. `RND1` and `RND3` come from
#' the seeds 1 and 3: they follow the paper's recipe, but are not its draws. The paper's table
#' prints 16-G as 12-G.
#'
#' @section Polytopes and communication matrices:
#' A slack matrix has a row for each facet and a column for each vertex. All of these are in whole
#' numbers.
#'
#' | Name | Sizes | Matrix |
#' |---|---|---|
#' | `cube-<n>`, `cross-<n>` | 1 to 16 | The cube and the cross-polytope of dimension `n` |
#' | `hypersimplex-<n>-<k>` | 3 to 16 | The 0/1 vectors of length `n` with `k` ones |
#' | `permutahedron-<n>` | 2 to 7 | The orders of `1:n` |
#' | `birkhoff-<n>` | 3 to 8 | The permutation matrices of order `n` |
#' | `matchings-<n>` | 3 to 9 | The matchings of the complete graph on `n` nodes |
#' | `perfect-matchings-<n>` | 4, 6, 8, 10 | Its perfect matchings |
#' | `spanning-trees-<n>` | 3 to 7 | Its spanning trees |
#' | `cut-<n>` | 3 to 6 | Its cuts |
#' | `tours-<n>` | 4 to 6 | Its Hamiltonian cycles: the travelling salesman polytope |
#' | `correlation-<n>` | 1 to 12 | [correlation_matrix()] |
#' | `disjointness-<n>` | 1 to 12 | 1 where two subsets of `1:n` are disjoint, and 0 elsewhere |
#'
#' @section Platonic and Archimedean solids:
#' Each row of their slack matrices is scaled to a least positive entry of 1.
#'
#' * In whole numbers: `tetrahedron`, `cube`, `octahedron`, `truncated-tetrahedron`, `cuboctahedron`
#'   and `truncated-octahedron`.
#' * Irrational, and so rounded unless `exact = TRUE`: `dodecahedron`, `icosahedron`,
#'   `truncated-cube`, `rhombicuboctahedron`, `truncated-cuboctahedron`, `snub-cube`,
#'   `icosidodecahedron`, `truncated-dodecahedron`, `truncated-icosahedron`,
#'   `rhombicosidodecahedron`, `truncated-icosidodecahedron` and `snub-dodecahedron`.
#'
#' @param name String, in upper or lower case.
#' @param exact Flag: whether to give exact numbers, on which a rank can be proved, in place of
#'   rounded ones. It applies to the polygons, as in [polygon_matrix()], and to the irrational
#'   solids. It makes `RND1` and `RND3` the exact products of their factors. The other matrices are
#'   whole, and so always exact.
#' @return `benchmark_matrices()` returns a data frame with a row per matrix: `name`, `rows`,
#'   `columns`, `rank` and `nonnegative_rank`. The last is the paper's value. For LEDM32 it is only
#'   an upper bound, and the paper's lower bound is 9.
#'
#'   `benchmark_matrix()` returns a numeric matrix. Where `exact = TRUE` applies, it has the class
#'   `exactnmf_reals`: see [matrix_input].
#' @inherit matrix_families references
#' @export
#' @examples
#' benchmark_matrices()
#' benchmark_matrix("LEDM6")
#' dim(benchmark_matrix("110-G"))
#' benchmark_matrix("permutahedron-3")
#' dim(benchmark_matrix("snub-cube"))
#' benchmark_matrix("dodecahedron", exact = TRUE)[1:3, 1:4]
benchmark_matrices <- function() {
  distances <- c(6L, 8L, 12L, 16L, 32L)
  polygons <- c(6L, 7L, 8L, 9L, 16L, 32L)
  others <- c(24L, 16L, 32L, 64L, 50L, 50L)
  full <- c(9L, 18L, 27L, 10L, 10L)
  data.frame(
    name = c(
      paste0("LEDM", distances), paste0(polygons, "-G"), "20-D", "24-C",
      paste0("UDISJ", 4:6), "RND1", "RND3"
    ),
    rows = c(distances, polygons, 20L, others),
    columns = c(distances, polygons, 12L, others),
    rank = c(rep(3L, 11), 4L, 5L, full),
    nonnegative_rank = c(5:8, 10L, 5L, 6L, 6:8, 10L, 9L, 12L, full)
  )
}

#' @rdname benchmark_matrices
#' @export
benchmark_matrix <- function(name, exact = FALSE) {
  name <- as_utf8(check_string(name, "name"))
  exact <- check_flag(exact, "exact")
  key <- tolower(gsub("[^A-Za-z0-9-]", "?", name, useBytes = TRUE))
  call <- rlang::current_env()
  numbers <- as.double(regmatches(key, gregexpr("[0-9]+", key))[[1]])
  size <- function(min, max, at = 1, even = FALSE) {
    n <- numbers[at]
    if (n < min || n > max || (even && n %% 2 == 1)) {
      wanted <- paste0(if (even) "even, and ", "from ", min, " to ", max)
      abort_exactnmf(
        c("The size in {.arg name} must be {wanted}.", x = "It is {.val {name}}."), "argument", call
      )
    }
    n
  }
  make <- named_matrices(size, exact, call)
  make <- make[[key]] %||% make[[gsub("[0-9]+", "#", key)]]
  if (is.null(make)) {
    abort_exactnmf(
      c(
        "{.arg name} must name a benchmark matrix.",
        x = "It is {.val {name}}.",
        i = "{.code benchmark_matrices()} lists the benchmarks, and {.code ?benchmark_matrix} the
             other names."
      ),
      "argument", call
    )
  }
  make()
}

#' A function for each name of a matrix, in lower case and with `#` for each size
#' @param size A function that checks a size in the user's name against its range, and returns it.
#' @param exact Whether those that are not whole are to be exact.
#' @noRd
named_matrices <- function(size, exact, call) {
  side <- sqrt(max_entries)
  solids <- lapply(solid_recipes(), function(recipe) {
    function() (if (exact) exact_solid_slacks else rounded_solid_slacks)(recipe)
  })
  random <- function(density, seed) {
    if (exact) {
      exact_product(random_factors(50, 50, 10, density, seed))
    } else {
      random_product_matrix(50, 50, 10, density, seed)
    }
  }
  c(solids, list(
    "ledm#" = function() distance_matrix(size(1, side)),
    "#-g" = function() {
      if (exact) exact_polygon_slacks(size(3, side), call) else polygon_matrix(size(3, side))
    },
    "udisj#" = function() udisj_matrix(size(1, log2(side))),
    "20-d" = function() {
      t(if (exact) exact_dodecahedron_slacks() else solid_slacks(dodecahedron_coordinates()))
    },
    "24-c" = function() solid_slacks(cell24_coordinates()),
    "rnd1" = function() random(density = 0.1, seed = 1),
    "rnd3" = function() random(density = 0.3, seed = 3),
    "cube-#" = function() cube_slacks(size(1, 16)),
    "cross-#" = function() t(cube_slacks(size(1, 16))),
    "hypersimplex-#-#" = function() hypersimplex_slacks(size(3, 16), size(1, size(3, 16) - 1, 2)),
    "permutahedron-#" = function() permutahedron_slacks(size(2, 7)),
    "birkhoff-#" = function() birkhoff_slacks(size(3, 8)),
    "matchings-#" = function() matching_slacks(size(3, 9)),
    "perfect-matchings-#" = function() matching_slacks(size(4, 10, even = TRUE), perfect = TRUE),
    "spanning-trees-#" = function() spanning_tree_slacks(size(3, 7)),
    "cut-#" = function() cut_slacks(size(3, 6)),
    "tours-#" = function() tour_slacks(size(4, 6)),
    "correlation-#" = function() correlation_matrix(size(1, log2(side))),
    "disjointness-#" = function() (tcrossprod(binary_vectors(size(1, log2(side)))) == 0) + 0
  ))
}
