# The shadow bound, which can rule out 7 or 8 factors at ordinary rank 3.
#
# With so few factors, one of the two lifts has four dimensions, and its shadow follows one of the
# cycles that inst/scripts/shadow-cycles.R lists. The contacts, which are columns on the boundary of
# the outer polygon, must lie on that shadow. Each way to place them on a cycle gives a linear
# system for the two coordinates that the shadow hides. If no system has a solution, there is no
# such lift. ?geometric_bounds has the proof, and src/core/geometry/ the search.

# The fewest contacts, by the number of factors: more than the vertices of a 3-polytope with so many
# facets. The list of cycles goes down to these lengths.
fewest_contacts <- c("7" = 11, "8" = 13)
# The modulus of the core's arithmetic.
shadow_prime <- 2^31 - 1
# A test with more placements than this is not started. It would take more than about ten minutes.
most_placements <- 2e8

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
      return(new_bound(NA, reason, complete = core_clock() <= deadline))
    }
    best <- new_bound(NA, "it cannot improve on the bounds at hand")
    for (factors in intersect(7:8, seq(max(known, fewest_factors(3, max(counts))), 9))) {
      if (factors >= target) {
        break
      }
      bound <- rule_out_factors(problem, sides, factors, deadline)
      if (is.na(bound$value)) {
        kept <- if (is.na(best$value)) bound else replace(best, "complete", bound$complete)
        return(note_interrupt(kept, bound))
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
  usable <- Filter(
    function(side) length(side$places) >= fewest_contacts[[as.character(factors)]], sides
  )
  needed <- if (factors == 7) 1 else 2
  failure <- new_bound(NA, "for 8 factors it needs 13 rows and 13 columns with distinct zeros")
  refuted <- list()
  placements <- 0
  for (name in if (length(usable) >= needed) names(usable)) {
    found <- test_placements(usable[[name]], factors, deadline)
    if (!found$refuted) {
      failure <- note_interrupt(new_bound(NA, found$reason, complete = found$complete), found)
      if (needed == 2 || !found$complete) {
        break
      }
      next
    }
    refuted[[name]] <- problem[[name]][usable[[name]]$places]
    placements <- placements + found$placements
    if (length(refuted) == needed) {
      return(shadow_result(problem, refuted, factors, placements))
    }
  }
  failure
}

shadow_result <- function(problem, refuted, factors, placements) {
  reason <- sprintf(
    paste(
      "at ordinary rank 3, %d factors would put %s on the outline of the shadow of a 4-polytope",
      "with at most %d facets; linear equations rule out each of the %s ways to do so%s"
    ),
    factors, paste(lengths(refuted), names(refuted), collapse = " or "), factors,
    formatC(placements, format = "d", big.mark = ","), tolerance_clause(problem)
  )
  witness <- list(
    rows = problem$rows, columns = problem$columns, factors = as.integer(factors),
    contact_rows = as.integer(refuted$rows), contact_columns = as.integer(refuted$columns)
  )
  new_bound(factors + 1, reason, c(witness, tolerance_field(problem)))
}

#' Try every placement of one side's contacts
#' @param side An element of the list from `shadow_contacts()`.
#' @return A list: whether all were `refuted`; else the `reason`; `complete`; `interrupted`; and the
#'   number of `placements`.
#' @noRd
test_placements <- function(side, factors, deadline) {
  count <- length(side$places)
  cycles <- shadow_cycles(factors, count)
  spare <- lengths(cycles) - count
  # The ways to share out the spare vertices, or the spare vertices and edges, among the gaps.
  halves <- 1 + any(side$may_lie_in_edge)
  ways <- sum(2 * halves * lengths(cycles) * choose(halves * spare + count - 1, count - 1))
  if (ways > most_placements) {
    reason <- sprintf("for %d factors there are too many shadows to try, about %.0e", factors, ways)
    return(list(refuted = FALSE, complete = TRUE, reason = reason))
  }
  found <- if (is.null(side$radii)) {
    call_bound_core(core_exact_shadows, deadline, cycles, side$points, side$may_lie_in_edge)
  } else {
    call_bound_core(core_rounded_shadows, deadline, cycles, side$points, side$radii)
  }
  reason <- if (found$complete) {
    "for %d factors, one shadow of a 4-polytope is not ruled out"
  } else {
    "for %d factors, not all shadows of 4-polytopes were tried in time"
  }
  c(found, reason = sprintf(reason, factors))
}

#' The listed cycles with at most so many facets and at least so many vertices, shortest first
#' @return A list of integer vectors, with a bit for each facet of a vertex.
#' @noRd
shadow_cycles <- function(facets, vertices) {
  path <- system.file("extdata", "shadow-cycles.csv.gz", package = "exactnmf", mustWork = TRUE)
  listed <- utils::read.csv(path, colClasses = c("integer", "integer", "character"))
  listed <- listed[listed$facets <= facets & listed$vertices >= vertices, ]
  listed <- listed[order(listed$vertices), ]
  digits <- as.integer(unlist(strsplit(listed$cycle, " ", fixed = TRUE)))
  sets <- as.integer(rowSums(2^(outer(digits, 10^(0:3), "%/%") %% 10 - 1)))
  unname(split(sets, rep(seq_len(nrow(listed)), listed$vertices)))
}

#' The contacts of a matrix and of its transpose
#' @return A list of `columns` and `rows`. Each has the `places` of the contacts in cyclic order.
#'   If their number suits the test, it also has the arguments for the core.
#' @noRd
shadow_contacts <- function(problem, rank, deadline) {
  pattern <- problem$pattern
  exact <- !is.null(problem$integers)
  found <- if (exact) {
    pass_on_interrupt(call_bound_core(core_antichains, deadline, pattern, NULL, antichain_steps))
  } else {
    lapply(list(columns = pattern, rows = t(pattern)), outer_vertices, 3, deadline)
  }
  found <- found[c("columns", "rows")]
  if (!suits_shadow_test(max(lengths(found)))) {
    return(lapply(found, function(places) list(places = places)))
  }
  if (!exact) {
    near <- widened_matrix(problem, rank, 8)
    return(list(
      columns = rounded_contacts(near$left, near$right, pattern, found$columns),
      rows = rounded_contacts(near$right, near$left, t(pattern), found$rows)
    ))
  }
  plane <- plane_coordinates(problem, rank)
  list(
    columns = exact_contacts(plane$rows, plane$columns, pattern, found$columns),
    rows = exact_contacts(plane$columns, plane$rows, t(pattern), found$rows)
  )
}

#' Whether there are enough contacts for the test, and too few to rule out 8 factors without it
#' @noRd
suits_shadow_test <- function(contacts) {
  contacts >= fewest_contacts[["7"]] && contacts <= most_shadow_vertices[["8"]]
}

#' The contacts of an exact matrix, and the corners where the rows through them meet
#' @param lines,points Sets of vectors, for the rows and the columns of `pattern`.
#' @param places Columns with no support inside another.
#' @noRd
exact_contacts <- function(lines, points, pattern, places) {
  if (length(places) < fewest_contacts[["7"]]) {
    return(list(places = places))
  }
  places <- places[convex_polygon(vectors_at(points, places), lapply(lines, sum), Inf)$places]
  zeros <- lapply(places, function(column) which(!pattern[, column]))
  through <- vectors_at(lines, vapply(zeros, min, 0L))
  # A column at which two different lines vanish is a corner, and so a vertex of the shadow.
  on_one_line <- function(rows) {
    meeting <- vectors_cross(vectors_at(lines, rows), vectors_at(lines, rows[1]))
    all(vectors_dot(meeting, meeting) == 0)
  }
  corners <- vectors_cross(through, vectors_at(through, c(seq_along(places)[-1], 1)))
  known <- Map(c, vectors_at(points, places), corners)
  # Two contacts at corners may share their row. The zero vector that results is never used.
  common <- Reduce(gmp::gcd.bigz, known)
  common <- common + as.integer(common == 0)
  reduced <- function(values) as.double(gmp::mod.bigz(gmp::divq.bigz(values, common), shadow_prime))
  list(
    places = places, points = do.call(rbind, lapply(known, reduced)),
    may_lie_in_edge = vapply(zeros, on_one_line, TRUE)
  )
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
