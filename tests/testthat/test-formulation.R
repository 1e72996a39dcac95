skip_without_hulls()
skip_if_not_installed("lpSolve")

test_that("objectives have the same optimum over the lift as over the polytope", {
  octagon <- named_polytope("polygon", 8)$vertices
  cases <- list(
    list(example_hexagon(), 5), list(named_polytope("polygon", 16), 8),
    list(named_polytope("polygon", 12), 10), list(named_polytope("cuboctahedron"), 8),
    list(named_polytope("dodecahedron"), 9), list(named_polytope("cross", 4), 8),
    list(named_polytope("cube", 3), 20), list(polytope(cbind(c(-1, 2))), 2),
    list(polytope(cbind(octagon, 1 + octagon[, 1], 0)), 6),
    list(polytope(octagon %*% diag(c(1e4, 1e-3))), 6)
  )
  for (case in cases) {
    lift <- suppressMessages(searched_lift(case[[1]], case[[2]]), "exactnmf_message_rounding")
    expect_lte(lift$size, case[[2]])
    expect_lt(max(lift$accuracy, optimum_gap(lift)), 1e-8)
    expect_equal(qr(lift$Aeq)$rank, nrow(lift$Aeq))
    expect_gte(min(lift$points), 0)
    expect_equal(lift$points %*% t(lift$Aeq), outer(rep(1, nrow(lift$points)), lift$beq))
    image <- t(lift$offset + lift$projection %*% t(lift$points))
    expect_equal(image, lift$polytope$vertices, ignore_attr = TRUE)
  }
})

test_that("the solver notices a lift that is too large", {
  lift <- hexagon_lift()
  lift$beq <- lift$beq * 1.001
  expect_gt(optimum_gap(lift), 1e-4)
})

test_that("the accuracy covers the error of a loose factorization", {
  rounded <- polytope(signif(named_polytope("polygon", 9)$vertices, 6))
  expect_error(
    searched_lift(rounded, 4, max_runs = 1), "tol = 1e-4",
    class = "exactnmf_error_not_exact"
  )
  noisy <- hexagon_factors(function(x) x + 1e-6 * sin(seq_along(x))^2)
  lift <- extended_formulation(example_hexagon(digits = 13), c(noisy, tol = 1e-5))
  expect_lte(optimum_gap(lift), lift$accuracy)
  expect_lt(lift$accuracy, 1e-3)
})

test_that("the accuracy of a thin polytope is relative to its width", {
  thin <- polytope(A = rbind(c(1, -1), c(-1, 1), c(1, 0), c(-1, 0)), b = c(1, 0, 1e13, 0))
  expect_lt(searched_lift(thin, 4)$accuracy, 1e-10)
})

test_that("rational factors give a system that holds exactly", {
  lift <- hexagon_lift(gmp::as.bigq)
  expect_true(lift$certified)
  expect_identical(hexagon_lift()$rational, lift$rational)
  expect_lt(optimum_gap(lift), 1e-10)
  y <- gmp::as.bigq(hexagon_factors()$H)
  expect_true(all(rational_product(lift$rational$Aeq, y) == rep(lift$rational$beq, 6)))
  image <- rational_product(lift$rational$projection, y) + rep(lift$rational$offset, 6)
  expect_true(all(image == t(lift$polytope$vertices)))
})

test_that("a certificate of fractional slacks gives a certified lift", {
  small <- polytope(A = cbind(example_hexagon()$A, 0), b = rep(1 / 3, 6), Aeq = 1:3, beq = 1)
  lift <- extended_formulation(small, certify(searched_lift(small, 5)$factorization))
  expect_true(lift$certified)
  expect_lt(optimum_gap(lift), 1e-10)
})

test_that("with no rank, the lift is the smallest found", {
  lift <- searched_lift(example_hexagon(), NULL)
  expect_identical(lift[c("size", "certified")], list(size = 5L, certified = TRUE))
})

test_that("factors of another matrix, and failed searches, are refused", {
  build <- function(...) extended_formulation(example_hexagon(), ...)
  factors <- hexagon_factors()
  mismatch <- "exactnmf_error_mismatch"
  expect_error(build(list(W = factors$W[-1, ], H = factors$H)), "5 x 5", class = mismatch)
  expect_error(build(list(W = factors$W[6:1, ], H = factors$H)), "differs", class = mismatch)
  nearly <- hexagon_factors(function(x) gmp::as.bigq(x) * (1 + gmp::as.bigq(1, 1e18)))
  expect_error(build(nearly), "exact arithmetic", class = mismatch)
  expect_error(build(list(W = -factors$W, H = -factors$H)), class = "exactnmf_error_input")
  expect_error(build(2), "ordinary rank", class = "exactnmf_error_not_exact")
  expect_error(build(5, factorization = factors), class = "exactnmf_error_argument")
  expect_error(build(factorization = 1), class = "exactnmf_error_argument")
})

test_that("the factors of an exact polytope are certified unasked", {
  scaled <- hexagon_factors()
  scaled <- list(W = scaled$W * pi, H = scaled$H / pi)
  hexagon <- example_hexagon()
  for (lift in list(searched_lift(hexagon, 5), extended_formulation(hexagon, scaled))) {
    expect_true(lift$certified && lift$certificate$certified)
    expect_identical(lift$accuracy, 0)
    expect_lt(optimum_gap(lift), 1e-10)
  }
})

test_that("a polytope with coordinates of very different sizes gets a lift of itself", {
  t <- gmp::as.bigz(c(0:6, 1e6))
  curve <- polytope(gmp::matrix(gmp::as.bigq(c(t, t^2, t^3, t^4)), 8))
  lift <- suppressMessages(extended_formulation(curve, seed = 1, threads = 1, time_limit = 2))
  expect_true(lift$certified)
  path <- withr::local_tempfile(fileext = ".ine")
  write_formulation(lift, path)
  image <- suppressMessages(complete_polytope(read_polytope(path)))$rows$points[, 2:5]
  # With both descriptions given, completing checks that they agree.
  facets <- lift$polytope$rows$inequalities
  both <- polytope(image, A = negate_text(facets[, -1]), b = facets[, 1])
  expect_identical(dim(suppressMessages(slack_matrix(both))), c(20L, 8L))
})

test_that("a lift that misses gives way to one that holds, with a message", {
  t <- c(0:6, 400) * pi
  curve <- complete_polytope(polytope(cbind(t, t^2, t^3, t^4)))
  # These factors fit the slacks to 1e-12, but the elimination magnifies their error.
  noise <- 1 + 1e-12 * sin(seq_along(curve$slack))
  factors <- list(W = curve$slack * noise, H = diag(8))
  expect_message(lift <- extended_formulation(curve, factors), class = "exactnmf_message_larger")
  expect_identical(unname(t(lift$projection)), unname(curve$vertices))
  expect_output(print(lift), "may miss the polytope")
})

test_that("the larger lift comes from a search, from the facets or from the vertices", {
  budget <- hull_budget(Inf, Inf, environment())
  larger <- function(...) larger_formulation(searched_lift(...), list(threads = 1), budget)
  pentagon <- complete_polytope(named_polytope("polygon", 5))
  lifts <- list(
    larger(named_polytope("polygon", 8), 6), larger(pentagon, 5),
    larger(named_polytope("cube", 3), 6), larger(named_polytope("cross", 3), 6),
    vertex_formulation(pentagon, budget)
  )
  expect_lte(lifts[[1]]$size, 7)
  expect_equal(vapply(lifts[-1], `[[`, 0, "size"), c(5, 6, 6, 5))
  expect_identical(vapply(lifts, `[[`, NA, "certified"), c(FALSE, FALSE, TRUE, TRUE, FALSE))
  for (lift in lifts) expect_lt(max(lift$accuracy, optimum_gap(lift)), 1e-10)
})

test_that("an interrupted search gives a lift that holds, and says that it was interrupted", {
  local_first_interrupt()
  interrupted <- function(...) rlang::interrupt()
  lift <- with_replaced("descend", interrupted, searched_lift(example_hexagon(), NULL))
  expect_identical(lift$size, 6L)
  expect_lt(optimum_gap(lift), 1e-10)
  expect_match(lift$notes, "was interrupted", all = FALSE)
  expect_match(lift$notes, "`rank = 5`", all = FALSE)
  expect_output(print(lift), "extension complexity is between")
})

test_that("equations that are not solved in time give a lift in doubles", {
  lift <- with_replaced("solving_grace_seconds", -Inf, hexagon_lift())
  expect_false(lift$certified)
  expect_lt(max(lift$accuracy, optimum_gap(lift)), 1e-10)
  trivial <- list(W = diag(6), H = lift$polytope$slack)
  lift <- with_replaced("solving_grace_seconds", -Inf, extended_formulation(lift$polytope, trivial))
  expect_true(lift$certified)
})

test_that("a row that doubles cannot tell from the others is still eliminated", {
  near <- paste0("1", strrep("0", 29), "1/1", strrep("0", 30))
  system <- rbind(matrix("1", 5, 3), c("1", "1", near))
  expect_identical(eliminate_exactly(system, list(2, 3), Inf)$columns, c(2, 3))
})

test_that("rational factors may be too long for doubles", {
  scale <- gmp::as.bigq(10)^400
  factors <- hexagon_factors(gmp::as.bigq)
  factors <- list(W = factors$W * scale, H = factors$H / scale)
  lift <- extended_formulation(example_hexagon(), factors)
  expect_true(lift$certified)
  expect_lt(optimum_gap(lift), 1e-10)
})

test_that("arguments of a search that cannot be used together are refused", {
  square <- polytope(rbind(c(0, 0), c(1, 0), c(1, 1), c(0, 1)))
  fit <- exact_nmf(slack_matrix(square), 4, seed = 1)
  refused <- function(text, ...) {
    class <- "exactnmf_error_argument"
    error <- expect_error(extended_formulation(square, ...), text, class = class)
    expect_identical(rlang::call_name(error$call), "extended_formulation")
  }
  refused("no search", 4, factorization = fit)
  refused("no search", factorization = fit, seed = 1)
  refused("keeps no", 4, checkpoint = tempfile())
})
