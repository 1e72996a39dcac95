# The hull of rounded numbers. The exact hull of the numbers as typed comes first. Then facets and
# vertices that nearly meet are made to meet, if that moves them by no more than a rounding error.
# `?number_reading` states the rule for users.

# Decimals count as rounded only if every coordinate spans this many units of their last place.
least_rounded_span <- 1000
# Numbers that count as exact are also tried as rounded, for a message, from these spans on: for
# short decimals, and for long ones.
least_suggested_span <- c(short = 100, long = 10)
# With only 3 digits, up to this share of the facets and vertices may join by chance.
chance_join_share <- 1 / 4
# The second reading gets this many seconds.
suggestion_seconds <- 1
# Faces are tried as meeting within these multiples of the rounding error, the widest first. A
# split vertex strays by that error times the condition number of its facets, which is not known.
join_reaches <- 4^(5:0)
# A slack is computed exactly if it is below this share of the terms whose difference it is.
cancelling_share <- 0.01
# Joined equations are independent if they differ by more than this many rounding errors.
equation_reach <- 10
# A coordinate below this share of the largest, such as cos(pi / 2), is noise on a zero.
zero_coordinate_share <- 1e-15

#' The largest relative error of a number that is rounded to some significant digits
#' @noRd
rounding_error <- function(digits) {
  5 * 10^-digits
}

#' The size whose relative `rounding_error()` is the error of each number
#'
#' At 6 digits, 8.00001 is known to 0.000005 just as 1.00001 is. Results of a computation have no
#' such last place.
#' @noRd
rounding_scales <- function(x, digits) {
  if (digits < computed_digits) 10^floor(log10(abs(x))) else abs(x)
}

#' Which columns hold only numbers that are too short to have been rounded with the others
#' @param units The last decimal place of each column, or 0.
#' @noRd
short_columns <- function(values, rounding, units) {
  units <- rep_len(units, ncol(values))
  rounding$judged & vapply(seq_len(ncol(values)), function(column) {
    reading <- read_numbers(values[, column])
    reading$digits < min(rounding$digits, typed_digits + 1) &&
      (reading$digits == 0 || 10^-reading$decimals > units[column])
  }, NA)
}

#' How the numbers of a polytope were rounded, or could have been
#' @param digits The digits that count as right. With `Inf`, the apparent ones are described.
#' @param judged Whether `digits` was judged from the numbers, and not given by the user.
#' @return `NULL` if there is no sign of rounding. Otherwise a list of `digits`, `judged`, and
#'   `units`: the last decimal place of each column of the rows, or 0.
#' @noRd
apparent_rounding <- function(numbers, digits, sources, judged) {
  apparent <- vapply(numbers, `[[`, 0, "apparent")
  if (!is.finite(digits)) {
    if (!any(is.finite(apparent))) {
      return(NULL)
    }
    digits <- max(apparent[is.finite(apparent)])
  }
  units <- vapply(numbers, `[[`, 0, "unit") * (apparent >= digits)
  list(digits = digits, units = unname(units[sources]), judged = judged)
}

#' The result of `apparent_rounding()` for a polytope. A saved one may have only its digits.
#' @noRd
polytope_rounding <- function(polytope) {
  polytope$rounding %||%
    if (is.finite(polytope$digits)) list(digits = polytope$digits, units = 0, judged = FALSE)
}

#' How many units of their last place each coordinate of some points spans, if it varies at all
#' @noRd
coordinate_spans <- function(points, rounding) {
  values <- text_values(points)[, -1, drop = FALSE]
  extents <- apply(values, 2L, function(column) diff(range(column)))
  units <- 10^(floor(log10(apply(abs(values), 2L, max))) + 1 - rounding$digits)
  (extents / pmax(units, min(rounding$units)))[extents > 0]
}

#' Whether long decimals stand as typed, because rounding them would blur a whole coordinate
#' @noRd
stands_as_typed <- function(points, rounding) {
  isTRUE(rounding$judged) && rounding$digits < computed_digits &&
    any(coordinate_spans(points, rounding) < least_rounded_span, na.rm = TRUE)
}

#' Coordinates in which points reach to about 1, and have the same error in every direction
#' @param points Double matrix with rows (1, v).
#' @param given Whether the user gave these points, so that their digits show their errors.
#' @return A list. The new coordinates are `(v - centre) / scales`, and `noise` is the error there.
#' @noRd
rounding_frame <- function(points, rounding, given) {
  noise <- rounding_error(rounding$digits)
  ends <- apply(points, 2L, range)
  far <- ends[2, ] - ends[1, ] < apply(abs(ends), 2L, max) / 2
  centre <- c(0, (colMeans(ends) * far)[-1])
  extents <- apply(abs(sweep(ends, 2L, centre)), 2L, max)
  unit <- if (given) rounding$units[1] else 0
  scales <- coordinate_scales(points)
  if (given) {
    scales <- pmax(rounding_scales(scales, rounding$digits), unit / 2 / noise)
  }
  # A coordinate with only short numbers is exact, however far from zero or small it is.
  short <- extents > 0 & short_columns(points, rounding, unit)
  scales[short] <- extents[short]
  zoom <- max((extents / scales)[-1])
  zoom <- if (zoom > 0) zoom else 1
  list(centre = centre, scales = c(1, scales[-1] * zoom), noise = noise / zoom)
}

#' The matrix that takes rows (1, u) in a frame to rows (1, v). Planes go the other way.
#' @noRd
frame_matrix <- function(frame) {
  change <- diag(frame$scales)
  change[1, -1] <- frame$centre[-1]
  change
}

#' Points in the coordinates of a frame
#' @noRd
in_frame <- function(points, frame) {
  sweep(sweep(points, 2L, frame$centre), 2L, frame$scales, "/")
}

#' Leave out the coordinates of points, or the equations, that depend on others up to rounding
#'
#' Rounding gives a flat set of points a thickness, and makes dependent equations contradict each
#' other.
#' @return A list: the remaining `rows`, the `columns` that they keep, and the count `dropped`.
#' @noRd
without_rounded_dependence <- function(rows, rounding) {
  columns <- seq_len(max(ncol(rows$points), ncol(rows$inequalities)))
  dropped <- 0L
  if (is.null(rows$inequalities)) {
    values <- text_values(rows$points)
    frame <- rounding_frame(values, rounding, given = TRUE)
    centred <- scale(in_frame(values, frame), scale = FALSE)
    free <- independent_columns(centred, frame$noise * sqrt(nrow(values)))
    if (length(free) > 0L) {
      dropped <- length(columns) - 1L - length(free)
      columns <- c(1L, free)
      rows$points <- rows$points[, columns, drop = FALSE]
    }
  } else if (NROW(rows$equations) > 1L) {
    values <- text_values(rows$equations)
    planes <- unit_rows(rbind(values, text_values(rows$inequalities)))
    scaled <- unit_rows(sweep(values, 2L, coordinate_scales(planes), "/"))
    kept <- independent_columns(t(scaled), 2 * rounding_error(rounding$digits))
    dropped <- nrow(values) - length(kept)
    rows$equations <- rows$equations[kept, , drop = FALSE]
  }
  list(rows = rows, columns = columns, dropped = dropped)
}

#' The hull of rounded rows
#' @param kept The result of `without_rounded_dependence(rows, rounding)`.
#' @param typed The exact hull of `kept$rows`.
#' @return A hull of doubles, with its `slack` matrix.
#' @noRd
rounded_hull <- function(rows, kept, typed, rounding, budget) {
  hull <- join_split_faces(typed, rounding, budget)
  if (hull$given == "inequalities") {
    return(hull)
  }
  if (kept$dropped > 0L) {
    hull <- restore_coordinates(hull, text_values(rows$points), kept$columns)
  }
  lengths <- row_lengths(hull$inequalities[, -1, drop = FALSE])
  hull$inequalities <- hull$inequalities / lengths
  hull$slack <- hull$slack / lengths
  hull
}

#' Put back the coordinates that were left out, as least-squares functions of the `free` ones
#' @param values The points with all their coordinates.
#' @noRd
restore_coordinates <- function(hull, values, free) {
  identity <- diag(ncol(values))
  embedding <- identity[free, ]
  embedding[, -free] <- qr.coef(qr(values[, free], LAPACK = TRUE), values[, -free, drop = FALSE])
  dependence <- t(identity - identity[, free] %*% embedding)[-free, , drop = FALSE]
  hull$points <- hull$points %*% embedding
  hull$inequalities <- hull$inequalities %*% identity[free, ]
  hull$equations <- rbind(hull$equations %*% identity[free, ], dependence)
  hull
}

#' Undo the splits that rounding caused
#' @param hull Hull of rational text.
#' @return A hull of doubles, with its `slack` matrix. `unsettled` says whether slacks as small as
#'   the rounding error remain.
#' @noRd
join_split_faces <- function(hull, rounding, budget) {
  sides <- c("inequalities", "equations", "points")
  found <- replace(hull, sides, lapply(hull[sides], text_values))
  check_representable(found$points, budget$call)
  frame <- rounding_frame(found$points, rounding, hull$given == "points")
  rows <- rbind(found$inequalities, found$equations)
  planes <- tcrossprod(rows, frame_matrix(frame))
  points <- in_frame(found$points, frame)
  noise <- if (hull$given == "points") frame$noise else plane_noise(rows, planes, frame, rounding)
  gaps <- tcrossprod(unit_rows(planes), points)
  exact <- rbind(hull$zero, matrix(TRUE, nrow(hull$equations), nrow(points)))
  tried <- exact
  for (reach in noise * join_reaches) {
    near <- exact | gaps <= reach
    if (!identical(c(near), c(exact)) && !identical(near, tried)) {
      joined <- realize_incidence(unit_rows(planes), points, near, hull$given, noise, budget)
      if (!is.null(joined)) {
        return(joined_hull(joined, row_lengths(planes), frame, hull$given, noise))
      }
    }
    tried <- near
  }
  found$unsettled <- any(gaps[!exact] <= noise)
  found$slack <- tcrossprod(found$inequalities, found$points) * !hull$zero
  terms <- abs(found$inequalities) %*% apply(abs(found$points), 2L, max)
  if (found$unsettled || any(row_maxima(found$slack) < cancelling_share * terms)) {
    found$slack <- exact_slacks(hull$inequalities, hull$points, budget)$values
  }
  found
}

#' The error in a frame of planes that were rounded, to significant digits or to decimal places
#' @param rows,planes The planes as given, and in the frame.
#' @noRd
plane_noise <- function(rows, planes, frame, rounding) {
  reach <- abs(frame$centre) + frame$scales
  in_planes <- function(errors, by) row_maxima(sweep(errors, 2L, by, "*")) / row_lengths(planes)
  of_digits <- if (rounding$digits < computed_digits) {
    errors <- rounding_error(rounding$digits) * rounding_scales(rows, rounding$digits)
    in_planes(errors, reach * !short_columns(rows, rounding, rounding$units))
  } else {
    frame$noise
  }
  of_places <- in_planes(rows != trunc(rows), reach * rounding$units / 2)
  # A row that would be hardly known at all was typed.
  max(of_digits, of_places[of_places < 1 / least_rounded_span], na.rm = TRUE)
}

#' Return joined faces to the user's coordinates
#' @param joined List from `realize_incidence()`.
#' @param lengths The number by which each plane was divided.
#' @noRd
joined_hull <- function(joined, lengths, frame, given, noise) {
  planes <- sweep(joined$planes * lengths[joined$rows], 2L, frame$scales, "/")
  planes[, 1] <- planes[, 1] - planes %*% frame$centre
  flat <- rowSums(!joined$zero) == 0
  normals <- t(joined$planes[flat, , drop = FALSE])
  spanning <- if (any(flat)) independent_columns(normals, equation_reach * noise)
  zero <- joined$zero[!flat, , drop = FALSE]
  list(
    inequalities = planes[!flat, , drop = FALSE],
    equations = planes[which(flat)[spanning], , drop = FALSE],
    points = joined$points %*% frame_matrix(frame),
    zero = zero,
    given = given,
    slack = (tcrossprod(joined$planes, joined$points) * lengths[joined$rows])[!flat, ] * !zero,
    unsettled = FALSE
  )
}

#' Say where taking the numbers as rounded has changed the polytope
#' @param hull The result of `rounded_hull()`.
#' @noRd
report_rounded_reading <- function(rows, kept, typed, hull, rounding, budget) {
  side <- if (hull$given == "points") "points" else "equations"
  rank <- if (kept$dropped > 0L) exact_row_rank(rows[[side]], budget)
  other <- if (side == "points" && isTRUE(rank > length(kept$columns))) {
    sprintf("has dimension %d", rank - 1L)
  } else if (side == "equations" && isTRUE(rank > nrow(kept$rows$equations))) {
    "has more independent equations, so it is empty or of a lower dimension"
  } else if (any(hull_shape(hull) != hull_shape(typed))) {
    paste("has", describe_shape(hull_shape(typed)))
  }
  if (!is.null(other)) {
    cli::cli_inform(
      c(
        i = "Joined faces that rounding to {whole_text(rounding$digits)} digits had split: the
             polytope has {describe_shape(hull_shape(hull))}.",
        " " = "With {.code digits = Inf}, which takes the numbers as exact, it {other}."
      ),
      class = "exactnmf_message_rounding"
    )
  }
  if (hull$unsettled) {
    cli::cli_warn(
      c(
        "Some slacks are as small as the rounding error, but cannot all be zero.",
        i = "The polytope is that of the digits as they stand. Give more digits if you have them."
      ),
      class = "exactnmf_warning_rounding"
    )
  }
}

#' Say if numbers that count as exact would give another polytope when taken as rounded
#' @param typed The exact hull of `rows`.
#' @noRd
suggest_rounded_reading <- function(rows, typed, rounding, budget) {
  if (is.null(rounding) || !is_worth_suggesting(typed$points, rounding)) {
    return(invisible())
  }
  rounding$judged <- FALSE
  budget <- hull_budget(suggestion_seconds, budget$memory_limit, budget$call)
  shape <- tryCatch(
    {
      kept <- without_rounded_dependence(rows, rounding)
      start <- if (kept$dropped > 0L) hull_of_rows(kept$rows, budget) else typed
      hull_shape(rounded_hull(rows, kept, start, rounding, budget))
    },
    exactnmf_error = function(condition) hull_shape(typed)
  )
  change <- abs(shape - hull_shape(typed))
  least <- if (rounding$digits > least_rounded_digits) 0 else chance_join_share * sum(shape)
  if (change[["dimension"]] > 0 || sum(change) > least) {
    cli::cli_inform(
      c(
        i = "The numbers are taken as exact: the polytope has {describe_shape(hull_shape(typed))}.",
        " " = "If they are rounded, give {.code digits = {whole_text(rounding$digits)}}. It then
               has {describe_shape(shape)}."
      ),
      class = "exactnmf_message_rounding"
    )
  }
}

#' Sentences on what rounded decimals do to the nonnegative rank, or `NULL` if there are none
#' @param polytope A complete polytope.
#' @noRd
polytope_rounding_note <- function(polytope) {
  rounding <- polytope_rounding(polytope)
  digits <- rounding$digits %||% Inf
  taken <- is.finite(polytope$digits)
  seeming <- function() {
    digits > least_rounded_digits && is_worth_suggesting(polytope$rows$points, rounding)
  }
  if (digits < computed_digits && (taken || seeming())) {
    sprintf(
      paste(
        "The numbers of the polytope %s rounded to %d digits. Rounding can break a symmetry that a",
        "small lift needs, and so raise the nonnegative rank. Give exact numbers, such as",
        "\"sqrt(3) / 2\", or allow for the rounding with `tol = 1e-%d`."
      ),
      if (taken) "are" else "are taken as typed, but seem", digits, digits - 2
    )
  }
}

#' Whether a polytope is large enough, beside its last digits, to make sense as a rounded one
#' @noRd
is_worth_suggesting <- function(points, rounding) {
  spans <- coordinate_spans(points, rounding)
  long <- rounding$digits > typed_digits
  # Rounding can spread a constant coordinate over one unit.
  isTRUE(all(spans >= least_suggested_span[[1L + long]] | (long & spans < 1.5)))
}

#' The result of `hull_shape()` in words
#' @noRd
describe_shape <- function(shape) {
  sprintf("%d facets and %d vertices, in dimension %d", shape[1], shape[2], shape[3])
}

#' The rank of a matrix of rational text
#' @noRd
exact_row_rank <- function(text, budget) {
  ncol(text) - nrow(cone_generators(text[0, , drop = FALSE], text, budget)$lines)
}

#' The size of each homogeneous coordinate
#' @noRd
coordinate_scales <- function(x) {
  scales <- apply(abs(x), 2L, max)
  tiny <- scales <= zero_coordinate_share * max(scales[-1])
  noise <- tiny & (seq_along(scales) > 1L | scales == 0)
  replace(scales, noise, if (any(scales[-1] > 0)) max(scales[-1]) else 1)
}

#' Scale each row that is not zero to length one
#' @noRd
unit_rows <- function(x) {
  x / pmax(row_lengths(x), .Machine$double.xmin)
}

#' The Euclidean length of each row
#' @noRd
row_lengths <- function(x) {
  sqrt(rowSums(x^2))
}

#' Columns that span the others, to within a distance
#' @noRd
independent_columns <- function(x, distance) {
  pivoted <- qr(x, LAPACK = TRUE)
  sort(pivoted$pivot[which(abs(diag(pivoted$qr)) > 2 * distance)])
}
