# The test of shadows. The contacts, which are columns on the boundary of the outer polygon, must
# lie on the shadow of a 4-polytope, which follows a cycle that inst/scripts/shadow-cycles.R lists.
# Each way to place them on a cycle is ruled out by ruler constructions, or for rounded entries by a
# linear system. ?geometric_bounds has the proof, and src/core/geometry/ the search.

# The fewest contacts, by the number of factors: more than the vertices of a 3-polytope with so many
# facets. The list of cycles goes down to these lengths.
fewest_contacts <- c("7" = 11, "8" = 13)
# The modulus of the core's arithmetic for rational points.
shadow_prime <- 2^31 - 1
# A test with more placements than this is not started. It would take more than about ten minutes.
most_placements <- 2e8

#' Refuse one side's contacts, unless every placement of them is impossible
#' @param side A list from `exact_contacts()` or `rounded_contacts()`.
#' @noRd
insist_on_no_placement <- function(side, factors, deadline) {
  count <- length(side$places)
  cycles <- shadow_cycles(factors, count)
  spare <- lengths(cycles) - count
  # The ways to share out the spare vertices, or the spare vertices and edges, among the gaps.
  halves <- 1 + any(side$may_lie_in_edge)
  ways <- sum(2 * halves * lengths(cycles) * choose(halves * spare + count - 1, count - 1))
  insist(
    ways <= most_placements,
    sprintf("for %d factors there are too many shadows to try, about %.0e", factors, ways), "limit"
  )
  found <- if (is.null(side$radii)) {
    call_bound_core(
      core_exact_shadows, deadline, cycles, side$points, side$may_lie_in_edge, side$prime
    )
  } else {
    call_bound_core(core_rounded_shadows, deadline, cycles, side$points, side$radii)
  }
  late <- sprintf("for %d factors, not all shadows of 4-polytopes were tried in time", factors)
  insist(found$complete, late, "time_limit")
  insist(found$refuted, sprintf("for %d factors, one shadow is not ruled out", factors))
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

#' The contacts of an exact matrix, and the corners where the rows through them meet
#' @param lines,points Sets of vectors, for the rows and the columns of `pattern`.
#' @param places Columns with no support inside another.
#' @noRd
exact_contacts <- function(lines, points, pattern, places, deadline = Inf) {
  count <- length(places)
  places <- cyclic_order(lines, points, places)
  insist(length(places) == count, "the contacts are not in convex position")
  zeros <- lapply(places, function(column) which(!pattern[, column]))
  through <- vectors_at(lines, vapply(zeros, min, 0L))
  # A column at which two different lines vanish is a corner, and so a vertex of the shadow.
  on_one_line <- function(rows) {
    meeting <- vectors_cross(vectors_at(lines, rows), vectors_at(lines, rows[1]))
    all(vectors_dot(meeting, meeting) == 0)
  }
  corners <- vectors_cross(through, vectors_at(through, c(seq_along(places)[-1], 1)))
  known <- Map(c, vectors_at(points, places), corners)
  modular <- vector_residues(known, deadline)
  list(
    places = places, points = modular$residues, prime = modular$prime,
    may_lie_in_edge = vapply(zeros, on_one_line, TRUE)
  )
}

#' A set of vectors modulo a `prime`, as the columns of a matrix of `residues`
#' @noRd
vector_residues <- function(vectors, deadline) {
  field <- attr(vectors[[1]], "field")
  if (!is.null(field)) {
    modular <- field_residues(do.call(rbind, lapply(vectors, as.character)), field, deadline)
    insist(
      !is.null(modular), "shadows need a field whose polynomial is irreducible modulo a prime",
      "limit"
    )
    return(modular)
  }
  # Two contacts at corners may share their row. The zero vector that results is never used.
  common <- Reduce(gmp::gcd.bigz, vectors)
  common <- common + as.integer(common == 0)
  reduced <- function(values) residues_of(values %/% common, shadow_prime)
  list(prime = shadow_prime, residues = do.call(rbind, lapply(vectors, reduced)))
}

#' The vertices among some points, in order round their convex hull
#' @inheritParams exact_contacts
#' @noRd
cyclic_order <- function(lines, points, places) {
  if (length(places) < 3) {
    return(places)
  }
  places[convex_polygon(vectors_at(points, places), lapply(lines, sum), Inf)$places]
}
