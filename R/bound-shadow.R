# The shadow bound, which can rule out 7 or 8 factors at ordinary rank 3.
#
# With so few factors, one of the two lifts has four dimensions. This file chooses the contacts for
# the test of shadows. For exact entries that test is the verifier's. For rounded ones it runs here,
# in floating point, and leaves no witness that can be checked.

# It starts afresh in each turn, and mostly ends within these seconds. So its first turn is long and
# comes early. These are its shares of the work before that turn and after it.
first_shadow_seconds <- 10
shadow_shares <- c(32, 2)

#' The shadow bound
#' @inheritParams geometric_bound
#' @inheritParams self_scaled_bound
#' @noRd
shadow_bound <- function(problem, deadline, rank = rank_bound(problem, deadline), known = 0,
                         target = Inf) {
  with_settled_rank(problem, deadline, rank, function(problem, rank) {
    if (rank$value != 3) {
      return(new_bound(NA, sprintf("it needs an ordinary rank of 3, not %d", rank$value)))
    }
    sides <- shadow_contacts(problem, rank, deadline)
    counts <- vapply(sides, function(side) length(side$places), 0)
    if (!suits_shadow_test(max(counts))) {
      reason <- sprintf(
        paste(
          "it needs 11 to 19 rows or columns of which none has its zeros among those of another,",
          "and found %d%s"
        ),
        max(counts), tolerance_clause(problem)
      )
      return(new_bound(NA, reason, complete = !is_late(deadline)))
    }
    best <- new_bound(NA, "it cannot improve on the bounds at hand")
    for (factors in intersect(7:8, seq(max(known, fewest_factors(3, max(counts))), 9))) {
      bound <- if (factors < target) rule_out_factors(problem, sides, factors, deadline) else best
      if (is.na(bound$value)) {
        return(if (is.na(best$value)) bound else replace(best, "complete", bound$complete))
      }
      best <- bound
    }
    best
  })
}

#' Test one number of factors
#'
#' With 7 factors both lifts have four dimensions, so one side is enough. With 8 it may be either.
#' @param sides A list from `shadow_contacts()`.
#' @return A list from `new_bound()`, whose value is `factors + 1` or `NA`.
#' @noRd
rule_out_factors <- function(problem, sides, factors, deadline) {
  usable <- Filter(function(side) length(side$places) >= fewest_contacts[factors - 6], sides)
  bound <- new_bound(NA, "for 8 factors it needs 13 rows and 13 columns with distinct zeros")
  choices <- if (factors == 7) as.list(names(usable)) else if (length(usable) == 2) list(1:2)
  for (chosen in choices) {
    bound <- test_shadows(problem, usable[chosen], factors, deadline)
    if (!is.na(bound$value) || !bound$complete) {
      break
    }
  }
  bound
}

#' The bound that the contacts of some sides give, or why they give none
#' @noRd
test_shadows <- function(problem, sides, factors, deadline) {
  contacts <- Map(function(side, numbers) numbers[side$places], sides, problem[names(sides)])
  witness <- list(
    kind = "shadow", rows = problem$rows, columns = problem$columns, factors = as.integer(factors),
    contact_rows = as.integer(contacts$rows), contact_columns = as.integer(contacts$columns)
  )
  reason <- sprintf(
    paste(
      "at ordinary rank 3, %d factors would put %s on the outline of the shadow of a 4-polytope",
      "with at most %d facets; each way to do so is ruled out%s"
    ),
    factors, paste(lengths(contacts), names(contacts), collapse = " or "), factors,
    tolerance_clause(problem)
  )
  bound <- new_bound(factors + 1, reason, c(witness, tolerance_field(problem)))
  refusal <- refusal_of(if (problem$exact$rounded) {
    lapply(sides, insist_on_no_placement, factors, deadline)
  } else {
    bound$proof <- verify_witness(problem$exact, witness, factors + 1, "lower", deadline)
  })
  if (is.null(refusal)) {
    return(bound)
  }
  new_bound(NA, conditionMessage(refusal), complete = refusal$kind != "time_limit")
}

#' The contacts of a matrix and of its transpose
#' @return A list of `columns` and `rows`. Each has the `places` of the contacts. For rounded
#'   entries, it also has the arguments for the core if their number suits the test.
#' @noRd
shadow_contacts <- function(problem, rank, deadline) {
  pattern <- problem$pattern
  rounded <- problem$exact$rounded
  found <- if (rounded) {
    lapply(list(columns = pattern, rows = t(pattern)), outer_vertices, 3, deadline)
  } else {
    call_bound_core(core_antichains, deadline, pattern, NULL, antichain_steps)[c("columns", "rows")]
  }
  if (!suits_shadow_test(max(lengths(found)))) {
    return(lapply(found, function(places) list(places = places)))
  }
  if (rounded) {
    near <- widened_matrix(problem, rank, 8)
    return(list(
      columns = rounded_contacts(near$left, near$right, pattern, found$columns),
      rows = rounded_contacts(near$right, near$left, t(pattern), found$rows)
    ))
  }
  plane <- kept_vectors(problem, plane_coordinates(problem$exact, rank$witness, deadline))
  list(
    columns = list(places = cyclic_order(plane$rows, plane$columns, found$columns)),
    rows = list(places = cyclic_order(plane$columns, plane$rows, found$rows))
  )
}

#' Whether there are enough contacts for the test, and too few to rule out 8 factors without it
#' @noRd
suits_shadow_test <- function(contacts) {
  contacts >= fewest_contacts[["7"]] && contacts <= most_shadow_vertices[["8"]]
}

#' The contacts of a matrix that is not exact: corners, each with a ball that holds a vertex
#'
#' Seen from the centre, the balls must not overlap. The vertices then have the order of the balls.
#' @param left,right The factors of Z from `widened_matrix()`, or `NULL`.
#' @param places Columns from `outer_vertices()`.
#' @noRd
rounded_contacts <- function(left, right, pattern, places) {
  places <- separate_vertices(left, right, pattern, places)
  if (length(places) < fewest_contacts[["7"]]) {
    return(list(places = places))
  }
  balls <- vertex_balls(left, right, pattern, places)
  offsets <- balls$points - rowMeans(balls$points)
  flat <- crossprod(svd(offsets)$u[, 1:2], offsets)
  angles <- atan2(flat[2, ], flat[1, ])
  around <- order(angles)
  spread <- asin(pmin(balls$radii / sqrt(colSums(flat^2)), 1))[around]
  if (any(diff(c(angles[around], min(angles) + 2 * pi)) <= spread + c(spread[-1], spread[1]))) {
    return(list(places = integer()))
  }
  list(places = places[around], points = balls$points[, around], radii = balls$radii[around])
}

shadow_method <- list(
  find = function(problem, goal) {
    rank <- goal$rank %||% rank_bound(problem, goal$deadline)
    shadow_bound(problem, goal$deadline, rank, goal$known, goal$target)
  },
  share = function(problem, goal) {
    is_futile <- goal$seeks_witness && problem$exact$rounded
    helps <- is_planar(goal) && goal$known %in% 7:8 && !is_futile
    if (helps) shadow_shares[1 + (goal$turns > 0)] else 0
  },
  turn = function(spent) max(2 * spent, first_shadow_seconds),
  sees_digits = TRUE
)
