# The package's irrational and rounded matrices, in exact numbers.

#' The slack matrix of a regular polygon
#'
#' The distance of vertex j from edge i is cos(pi / n) - cos((2 (i - j) + 1) pi / n).
#' @noRd
exact_polygon_slacks <- function(n, call = rlang::caller_env()) {
  if (cosine_degree(2 * n) > max_field_degree) {
    abort_exactnmf(
      c(
        "The regular {n}-gon cannot be made exact.",
        x = "Its number field has a degree above the limit of {max_field_degree}.",
        i = "Use {.code exact = FALSE}."
      ),
      "limit", call
    )
  }
  odd <- abs(2 * outer(seq_len(n), seq_len(n), "-") + 1)
  odd <- pmin(odd, 2 * n - odd)
  text <- ifelse(odd == 1, "0", sprintf("cos(pi/%d) - cos(%d*pi/%d)", n, odd, n))
  read_text_entries(text, "x", call)
}

#' The exact product of factors in doubles
#' @param factors A list from `random_factors()`.
#' @noRd
exact_product <- function(factors) {
  text <- lapply(factors, function(factor) as.character(gmp::as.bigq(factor)))
  new_reals(field_product(text$left, t(text$right), NULL), NULL)
}

#' The exact form of `solid_slacks(dodecahedron_coordinates())`
#'
#' Each coordinate is zero or a power of the golden ratio, with a sign.
#' @noRd
exact_dodecahedron_slacks <- function() {
  field <- solid_fields$root_five
  phi <- field_numbers(golden_ratio_text[["root_five"]], field)
  powers <- c(phi^-2, 1 / phi, 1, phi)
  known <- c(powers, -powers, 0)
  text <- lapply(dodecahedron_coordinates(), function(points) {
    nearest <- max.col(-abs(outer(c(points), as.double(known), "-")), "first")
    array(as.character(known[nearest]), dim(points))
  })
  heights <- field_product(text$normals, t(text$vertices), field)
  new_reals(array(as.character(1 - field_numbers(heights, field)), dim(heights)), field)
}

#' The exact form of `rounded_solid_slacks()`
#'
#' The doubles say which vertices lie on each facet, and which is nearest to it. A facet is a
#' regular polygon and all vertices lie on a sphere, so the sum of its vertices is a normal.
#' @noRd
exact_solid_slacks <- function(recipe) {
  rounded <- rounded_solid_slacks(recipe)
  field <- solid_fields[[recipe$generator]]
  if (is.null(field)) {
    return(rounded)
  }
  vertices <- exact_solid_vertices(recipe, field)
  normals <- field_product(ifelse(rounded == 0, "1", "0"), vertices, field)
  heights <- field_numbers(field_product(normals, t(vertices), field), field)
  # For each entry, the place of the first entry of its row that has some value.
  beside <- function(value) {
    columns <- max.col(rounded == value, "first")
    c(row(rounded) + nrow(rounded) * (columns - 1))
  }
  slacks <- heights[beside(0)] - heights
  new_reals(array(as.character(slacks / slacks[beside(1)]), dim(rounded)), field)
}

#' The exact form of `solid_vertices()`, as a matrix of text in the same order
#' @noRd
exact_solid_vertices <- function(recipe, field) {
  golden <- recipe$generator %in% names(golden_ratio_text)
  phi <- if (golden) field_numbers(golden_ratio_text[[recipe$generator]], field)
  turns <- lapply(group_generators(recipe$group, phi), function(turn) {
    matrix(operand_text(turn, field), 3)
  })
  points <- rbind(vapply(recipe$vertex(field_numbers("0 1", field), phi), operand_text, "", field))
  repeat {
    turned <- lapply(turns, function(turn) field_product(points, turn, field))
    grown <- unique(do.call(rbind, c(list(points), turned)))
    if (nrow(grown) == nrow(points)) {
      return(points)
    }
    points <- grown
  }
}
