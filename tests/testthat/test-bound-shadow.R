shadow <- function(x, ...) lower_bound(x, "shadow", ...)

# Whether the test of one side, by itself, rules out so many factors.
side_refuted <- function(x, factors, side = "columns") {
  problem <- bound_problem(x, 1e-12)
  contacts <- shadow_contacts(problem, rank_bound(problem, Inf), Inf)[[side]]
  expect_gte(length(contacts$places), fewest_contacts[[as.character(factors)]])
  if (!problem$exact$rounded) {
    plane <- plane_vectors(geometric_submatrix(problem$exact, problem, Inf), Inf)
    other <- setdiff(names(plane), side)
    positive <- by_side(problem$exact, other)$positive
    contacts <- exact_contacts(plane[[other]], plane[[side]], positive, contacts$places)
  }
  is_refuted(contacts, factors)
}

is_refuted <- function(side, factors) {
  is.null(refusal_of(insist_on_no_placement(side, factors, Inf)))
}

test_that("the list has Holden's counts, and no cycle reaches the upper bound theorem", {
  seven <- shadow_cycles(7, 0)
  expect_identical(range(lengths(seven)), c(11L, 13L))
  expect_equal(max(lengths(seven)), most_shadow_vertices[["7"]])
  expect_identical(tabulate(lengths(shadow_cycles(8, 17)))[-(1:16)], c(855L, 192L, 14L))
  expect_true(all(tabulate(lengths(shadow_cycles(8, 0)))[13:16] > 1000))
  expect_equal(max(lengths(shadow_cycles(8, 17))), most_shadow_vertices[["8"]])
})

test_that("the script remakes the cycles for 7 facets", {
  script <- new.env()
  sys.source(system.file("scripts", "shadow-cycles.R", package = "exactnmf"), script)
  expect_identical(script$shortest_cycle, fewest_contacts)
  remade <- script$shadow_cycles(7, 11)
  listed <- utils::read.csv(system.file("extdata", "shadow-cycles.csv.gz", package = "exactnmf"))
  expect_identical(remade$cycle, listed$cycle[listed$facets == 7])
  expect_identical(attr(remade, "spheres"), 5L)
})

test_that("shuffled distance matrices and regular polygons get one more than the counts give", {
  withr::local_seed(1)
  expect_identical(shadow(shuffle_matrix(distance_matrix(13)), 5)$value, 8L)
  expect_identical(shadow(shuffle_matrix(distance_matrix(19)))$value, 9L)
  expect_identical(shadow(shuffle_matrix(distance_matrix(18)))$value, 9L)
  rounded <- shadow(badly_scaled(shuffle_matrix(polygon_matrix(18)), 30))
  expect_identical(rounded$value, 9L)
  expect_false(rounded$proved)
  expect_identical(shadow(generic_polygon_matrix(11, 1))$value, 8L)
})

test_that("the witness has the contacts in cyclic order, and the reason counts the placements", {
  x <- rbind(0, cbind(0, 0, distance_matrix(19)))
  bound <- shadow(x)
  expect_identical(bound$witness$factors, 8L)
  expect_setequal(bound$witness$contact_rows, 2:20)
  expect_setequal(bound$witness$contact_columns, 3:21)
  expect_true(all(diff(bound$witness$contact_columns) %% 19 %in% c(1, 18)))
  # Two sides, 14 cycles, 2 directions, and 19 turns of all vertices or of all edges.
  expect_match(bound$reason, "19 columns or 19 rows .* is ruled out$")
  expect_match(shadow(polygon_matrix(19))$reason, "room for errors")
})

test_that("matrices that are known to have 7 or 8 factors pass", {
  for (x in list(distance_matrix(11), distance_matrix(12), polygon_matrix(12))) {
    bound <- shadow(x)
    expect_identical(bound[c("value", "complete")], list(value = NA_integer_, complete = TRUE))
    expect_match(bound$reason, "for 7 factors, one shadow is not ruled out")
  }
  expect_false(side_refuted(polygon_matrix(16), 8))
})

test_that("true shadows pass, with contacts at their vertices or inside their edges", {
  withr::local_seed(2)
  twelve <- shadow_slacks(planted_lifts[["12"]])
  expect_identical(length(twelve), 144L)
  for (edges in list(integer(), 1:12, 3, 5:6, 2:9, 1:11)) {
    x <- touching_polygon(twelve, edges)
    expect_false(side_refuted(x, 7))
    expect_false(side_refuted(x, 7, "rows"))
  }
  expect_false(side_refuted(shadow_slacks(planted_lifts[["11"]]), 7))
  seventeen <- shadow_slacks(planted_lifts[["17"]])
  expect_identical(length(seventeen), 289L)
  expect_false(side_refuted(seventeen, 8))
  # The lift of the other side has five dimensions, so it does not matter that this one is refuted.
  expect_true(side_refuted(seventeen, 8, "rows"))
  expect_identical(shadow(seventeen)$value, NA_integer_)
  expect_identical(shadow(t(seventeen))$value, NA_integer_)
})

test_that("vertices that are only near a true shadow pass if their radii reach it", {
  withr::local_seed(3)
  angles <- 2 * pi * (1:12) / 12
  moved <- rbind(1, cos(angles), sin(angles)) + rbind(0, matrix(stats::runif(24, -1e-4, 1e-4), 2))
  side <- list(places = 1:12, points = moved, radii = rep(1.5e-4, 12))
  expect_false(is_refuted(side, 7))
  side$radii <- side$radii / 1000
  expect_true(is_refuted(side, 7))
  expect_identical(shadow(polygon_matrix(19), tol = 1e-6)$value, NA_integer_)
})

test_that("the bound says why it does not apply, or why it stopped", {
  expect_match(shadow(diag(4))$reason, "rank of 3, not 4")
  expect_match(shadow(distance_matrix(10))$reason, "needs 11 to 19 .* found 10")
  expect_match(shadow(distance_matrix(20))$reason, "needs 11 to 19 .* found 20")
  expect_match(shadow(nested_hexagons(pi))$reason, "found 0")
  expect_match(shadow(distance_matrix(14))$reason, "too many shadows")
  problem <- bound_problem(distance_matrix(19), 0)
  rank <- rank_bound(problem, Inf)
  expect_match(shadow_bound(problem, Inf, rank, known = 9)$reason, "cannot improve")
  expect_match(shadow_bound(problem, Inf, rank, target = 8)$reason, "cannot improve")
  late <- rule_out_factors(problem, shadow_contacts(problem, rank, Inf), 8, 0)
  expect_identical(late[c("value", "complete")], list(value = NA_integer_, complete = FALSE))
  expect_match(late$reason, "time")
})

test_that("8 factors need enough contacts on both sides, and 7 factors on one", {
  problem <- bound_problem(distance_matrix(13), 0)
  sides <- shadow_contacts(problem, rank_bound(problem, Inf), Inf)
  sides$columns <- list(places = 1:4)
  expect_identical(rule_out_factors(problem, sides, 7, Inf)$witness$contact_columns, integer())
  expect_match(rule_out_factors(problem, sides, 8, Inf)$reason, "13 rows and 13 columns")
})

test_that("corners whose balls overlap are not both taken for contacts", {
  angles <- 2 * pi * c(1:11, 11.3) / 12
  contacts <- function(squeeze) {
    right <- cbind(1, cos(angles), sin(angles))
    middles <- (angles + c(angles[-1], angles[1] + 2 * pi)) / 2
    left <- cbind(cos(middles - angles) + squeeze, -cos(middles), -sin(middles))
    rounded_contacts(left, right, abs(tcrossprod(left, right) - squeeze) > 1e-9, 1:12)$places
  }
  expect_length(contacts(1e-6), 12)
  expect_lt(length(contacts(0.02)), 12)
})

test_that("each corner is where the rows through a contact and the next one meet", {
  at <- c(1:5, 8, 11:15)
  whole <- function(...) lapply(list(...), gmp::as.bigz)
  lines <- whole(at^2, -2 * at, at^0)
  found <- exact_contacts(lines, whole(at^0, at, at^2), distance_matrix(at) > 0, 1:11)
  expect_true(all(found$may_lie_in_edge))
  signed <- found$points - shadow_prime * (found$points > shadow_prime / 2)
  here <- at[found$places]
  expect_equal(signed[2, 1:11], here)
  expect_equal(signed[2, 12:22] / signed[1, 12:22], (here + c(here[-1], here[1])) / 2)
})
