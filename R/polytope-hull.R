# From one description of a polytope to both, with no redundant row, in exact arithmetic.
#
# A hull is a list: `inequalities`, `equations` and `points` in homogeneous coordinates, `zero`
# (logical, facets by vertices: which slacks vanish) and `given` (the name of the side that the
# user gave). The given side keeps its order. The other is sorted by the given rows that it meets.

#' The hull of the `rows` of a polytope: of its inequalities, if it has both descriptions
#' @noRd
hull_of_rows <- function(rows, budget, field = NULL) {
  if (is.null(rows$inequalities)) {
    hull_of_points(rows$points, budget, field)
  } else {
    hull_of_inequalities(rows$inequalities, rows$equations, budget, field)
  }
}

#' The numbers of facets and vertices of a hull, and its dimension
#' @noRd
hull_shape <- function(hull) {
  dimension <- ncol(hull$points) - 1L - nrow(hull$equations)
  c(facets = nrow(hull$zero), vertices = ncol(hull$zero), dimension = dimension)
}

#' The hull of points
#'
#' The valid inequalities of a set of points form a cone. Its extreme rays are the facets, and its
#' lines are the equations.
#' @noRd
hull_of_points <- function(points, budget, field) {
  cone <- cone_generators(points, NULL, budget, field)
  if (nrow(cone$rays) < 2L) {
    abort_single_point(budget$call)
  }
  meets <- irredundant_incidence(cone$tight, nrow(points), budget)
  list(
    inequalities = whole_rows(cone$rays[meets$rays, , drop = FALSE], field),
    equations = whole_rows(cone$lines, field),
    points = points[meets$rows, , drop = FALSE],
    zero = t(meets$zero),
    given = "points"
  )
}

#' The hull of inequalities and equations
#'
#' The pairs (t, t x), for points x of the polytope and t >= 0, form a cone. Its extreme rays are
#' the vertices.
#' @param inequalities,equations Matrices of text. `equations` may be `NULL`.
#' @noRd
hull_of_inequalities <- function(inequalities, equations, budget, field) {
  # A ray (t, t x) of the cone is the point x if t > 0, and a direction if t = 0.
  above_zero <- c("1", rep("0", ncol(inequalities) - 1L))
  cone <- cone_generators(rbind(inequalities, above_zero), equations, budget, field)
  check_bounded(cone, field, budget$call)
  meets <- irredundant_incidence(cone$tight, nrow(inequalities), budget)
  rays <- cone$rays[meets$rays, , drop = FALSE]
  points <- divide_rows(rays, exact_numbers(rays[, 1], field), field)
  none <- points[0, , drop = FALSE]
  flat <- meets$flat || NROW(equations) > 0L
  lines <- if (flat) cone_generators(none, points, budget, field)$lines else none
  list(
    inequalities = inequalities[meets$rows, , drop = FALSE],
    equations = whole_rows(lines, field),
    points = points,
    zero = meets$zero,
    given = "inequalities"
  )
}

#' Refuse a cone that does not stand for a polytope with facets
#' @param cone List from `cone_generators()`.
#' @noRd
check_bounded <- function(cone, field, call) {
  finite <- cone$rays[, 1] != "0"
  if (!any(finite)) {
    abort_exactnmf(
      c(
        "The polytope is empty.",
        x = "No point satisfies all of its inequalities and equations.",
        i = "Check the signs: R's form is A x <= b, and a row of an .ine file is b, then -A."
      ),
      "empty", call
    )
  }
  directions <- rbind(cone$lines, cone$rays[!finite, , drop = FALSE])
  if (nrow(directions) > 0L) {
    abort_unbounded(text_values(whole_rows(directions[1, -1, drop = FALSE], field), field), call)
  }
  if (length(finite) == 1L) {
    abort_single_point(call)
  }
}

#' Refuse an unbounded polyhedron
#' @param direction Double vector, in which it has no end.
#' @noRd
abort_unbounded <- function(direction, call) {
  abort_exactnmf(
    c(
      "The polyhedron is unbounded, so it is not a polytope.",
      x = "It has no end in the direction {format_point(direction)}.",
      i = "Add the inequalities that bound it, or remove its rays."
    ),
    "unbounded", call
  )
}

#' Refuse a polytope of dimension zero
#' @noRd
abort_single_point <- function(call) {
  abort_exactnmf(
    c("The polytope is a single point.", x = "It has no facets, and so no slack matrix."),
    "point", call
  )
}

#' Write coordinates for a message
#' @noRd
format_point <- function(values) {
  paste0("(", toString(sprintf("%.7g", values + 0), width = 60), ")")
}

#' The slacks of points, with no rounding on the way
#' @return A list: `values`, a double matrix, and `text`, a matrix of text, which is `NULL` if the
#'   values are whole numbers and exact.
#' @noRd
exact_slacks <- function(inequalities, points, budget, field = NULL) {
  if (is.null(field) && !any(grepl("/", c(inequalities, points), fixed = TRUE))) {
    left <- unname(text_values(inequalities))
    right <- unname(text_values(points))
    if (max(abs(left) %*% apply(abs(right), 2L, max)) < 2^53) {
      return(list(values = tcrossprod(left, right) + 0, text = NULL))
    }
  }
  text <- text_product(inequalities, t(points), field, budget$deadline)
  values <- array(0, dim(text))
  for (row in seq_len(nrow(text))) {
    check_hull_budget(budget)
    values[row, ] <- text_values(text[row, ], field)
  }
  list(values = values, text = text)
}

#' Which given rows are not redundant, and which rays each meets
#'
#' The hull has already told which rows meet which rays, so this needs no linear program.
#' @param tight List with the numbers of the rows that each ray meets.
#' @return A list: `rows` to keep, the order of the `rays`, the logical matrix `zero` of those rows
#'   by those rays, and `flat`, whether some row meets every ray.
#' @noRd
irredundant_incidence <- function(tight, count, budget) {
  rays <- order(vapply(tight, function(rows) paste(sprintf("%07d", rows), collapse = ""), ""),
    method = "radix"
  )
  tight <- tight[rays]
  met <- split(rep(seq_along(tight), lengths(tight)), factor(unlist(tight), seq_len(count)))
  rows <- maximal_sets(met, tight, budget)
  check_size(c(length(rows), length(rays)), "The slack matrix", budget$call)
  zero <- matrix(FALSE, length(rows), length(rays))
  zero[cbind(rep(seq_along(rows), lengths(met[rows])), unlist(met[rows]))] <- TRUE
  list(rows = rows, rays = rays, zero = zero, flat = any(lengths(met) == length(rays)))
}

#' The proper subsets that lie in no other, the first of equal ones
#'
#' An inequality is a facet exactly when its set of vertices is one of these, and the other way
#' round.
#' @param sets List of increasing integer vectors.
#' @param holders List with the numbers of the sets that hold each element.
#' @noRd
maximal_sets <- function(sets, holders, budget) {
  sizes <- lengths(sets, use.names = FALSE)
  sizes[sizes == length(holders) | duplicated(sets)] <- 0L
  Filter(function(i) {
    check_hull_budget(budget)
    larger <- holders[[sets[[i]][1]]]
    larger <- larger[sizes[larger] > sizes[i]]
    for (element in sets[[i]][-1]) {
      if (length(larger) == 0L) break
      larger <- larger[larger %in% holders[[element]]]
    }
    length(larger) == 0L
  }, which(sizes > 0L))
}
