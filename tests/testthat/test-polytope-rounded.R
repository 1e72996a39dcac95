skip_without_hulls()

turned <- function(x, seed) {
  x %*% qr.Q(qr(with_seed(seed, matrix(stats::rnorm(ncol(x)^2), ncol(x)))))
}

test_that("faces that rounding splits are joined again, from either description", {
  for (name in c("cuboctahedron", "icosidodecahedron", "24-cell")) {
    solid <- complete_polytope(named_polytope(name))
    for (digits in c(6, 10, 17)) {
      rounded <- list(
        polytope(signif(turned(solid$vertices, digits), digits)),
        polytope(A = signif(turned(solid$A, digits), digits), b = signif(solid$b, digits))
      )
      for (given in rounded) {
        expect_message(found <- complete_polytope(given), class = "exactnmf_message_rounding")
        expect_equal(face_counts(found), face_counts(solid))
        expect_lt(svd(found$slack)$d[ncol(solid$A) + 2], 1e-12)
        expect_equal(found$slack, found$b - found$A %*% t(found$vertices), tolerance = 1e-12)
      }
    }
  }
})

test_that("digits = Inf takes the digits as they stand", {
  corners <- signif(turned(binary_vectors(3), 1), 8)
  expect_gt(nrow(expect_silent(slack_matrix(polytope(corners, digits = Inf)))), 6)
})

test_that("a rounded polygon in space stays flat", {
  corners <- turned(cbind(named_polytope("polygon", 7)$vertices, 1), 2)
  expect_message(
    found <- complete_polytope(polytope(signif(corners, 7))), "dimension 2.*has\\s+dimension\\s+3",
    class = "exactnmf_message_rounding"
  )
  expect_equal(face_counts(found), c(7, 7, 14))
  expect_equal(drop(found$vertices %*% t(found$Aeq)), rep(found$beq, 7))
})

test_that("a small facet well above the rounding error is kept", {
  sides <- c(0, 0, pi, pi, 2 * pi - 1e-9)
  expect_equal(face_counts(polytope(A = rbind(-diag(2), diag(2), 1), b = sides)), c(5, 5, 10))
})

test_that("generic points are left as they are", {
  for (seed in 1:5) {
    points <- with_seed(seed, matrix(stats::rnorm(45), 15))
    expect_equal(
      expect_silent(face_counts(polytope(points))),
      suppressMessages(face_counts(polytope(points, digits = Inf)))
    )
  }
})

test_that("a cube stays a cube, however it is moved, stretched and saved", {
  cube <- turned(2 * binary_vectors(3) - 1, 1)
  stretched <- cube %*% diag(c(100, 1, 0.1))
  saved <- c(
    lapply(6:15, function(digits) signif(cube, digits)),
    list(round(stretched, 7), signif(cube + 1000, 10), cube + 1e7, signif(cube * 1e-30, 13))
  )
  for (corners in saved) {
    expect_equal(suppressMessages(face_counts(polytope(corners))), c(6, 8, 24))
  }
  normals <- round(turned(2 * binary_vectors(3) - 1, 1) * c(0.01, 100), 8)
  expect_message(counts <- face_counts(polytope(rcdd::makeH(normals, rep(c(0.01, 100), 4)))))
  expect_equal(counts, c(8, 6, 24))
})

test_that("numbers that count as exact get a message if rounding would explain their faces", {
  cube <- turned(2 * binary_vectors(3) - 1, 1)
  for (digits in 3:5) {
    hint <- sprintf("digits\\s+=\\s+%d.*6\\s+facets", digits)
    expect_message(counts <- face_counts(polytope(signif(cube, digits))), hint)
    expect_gt(counts[1], 6)
    rounded <- polytope(signif(cube, digits), digits = digits)
    expect_equal(suppressMessages(face_counts(rounded)), c(6, 8, 24))
  }
  converted <- polytope(rcdd::d2q(rcdd::makeV(cube)))
  expect_message(expect_message(face_counts(converted), "digits\\s+=\\s+13"), "bigq")
})

test_that("a narrow rectangle far from zero keeps its width, from either description", {
  sides <- list(c(2000.01, 2000.03), c(2000.01, 2000.02), c(1e8, 1e8 + 1), c(0, 1e-20))
  for (x in sides) {
    for (height in c(1, 0.707107, pi)) {
      rectangles <- list(
        polytope(cbind(x[c(1, 2, 2, 1)], c(0, 0, height, height))),
        polytope(A = rbind(-diag(2), diag(2)), b = c(-x[1], 0, x[2], height))
      )
      for (rectangle in rectangles) {
        expect_equal(suppressMessages(face_counts(rectangle)), c(4, 4, 8))
      }
    }
  }
  typed <- polytope(rbind(c(2000.01, 0), c(2000.03, 0), c(2000.03, 1), c(2000.01, 1)))
  expect_identical(expect_silent(complete_polytope(typed))$digits, Inf)
})

test_that("the slacks of a polygon far from zero keep their rank", {
  slack <- slack_matrix(polytope(named_polytope("polygon", 9)$vertices + 1e6))
  expect_lt(svd(slack)$d[4], 1e-14)
})

test_that("equations that rounding made independent are merged, with a message", {
  sums <- signif(rbind(1, pi) %*% sqrt(2:4), 7)
  given <- polytope(A = -diag(3), b = double(3), Aeq = sums, beq = signif(c(1, pi), 7))
  expect_message(counts <- face_counts(given), "independent\\s+equations")
  expect_equal(counts, c(3, 3, 6))
})

test_that("what stands out by 20 units of the last place is kept, whatever the leading digit", {
  sides <- rbind(diag(2), -diag(2))
  for (s in c(1.00001, 8.00001, 9.90001)) {
    square <- s * (2 * binary_vectors(2) - 1)
    cube <- s * (2 * binary_vectors(3) - 1)
    # The facets of a square with a point above it, of one with a corner cut, and of a bent cube.
    facets <- function(units) {
      moved <- round(s + units * 1e-5, 5)
      shapes <- list(
        polytope(rbind(square, c(1.00003, moved) / c(2, 1)), digits = 6),
        polytope(A = rbind(sides, 0.5), b = c(rep(s, 4), round(2 * s - moved, 5))),
        polytope(replace(cube, length(cube), moved))
      )
      vapply(shapes, function(shape) suppressMessages(face_counts(shape))[1], 0)
    }
    expect_equal(facets(20), c(5, 5, 7))
    expect_equal(facets(1), c(4, 4, 6))
    both <- function(y) polytope(rbind(square, c(0.3, round(y, 5))), A = sides, b = rep(s, 4))
    expect_error(face_counts(both(s + 2e-4)), "Row 5", class = "exactnmf_error_mismatch")
    expect_equal(face_counts(both(s + 1e-5)), c(4, 4, 8))
  }
  s <- 8.00001
  roof <- polytope(rbind(c(-s, -s), c(s, -s), c(s, s), c(-s, s), c(1.00003, 8.00051)))
  expect_equal(expect_silent(face_counts(roof)), c(5, 5, 10))
  triangle <- polytope(rbind(c(0, 0), c(1.35, 0), c(0, 2.4)), digits = 3)
  expect_equal(face_counts(triangle), c(3, 3, 6))
})

test_that("the slacks of rounded decimals come with a word on the rounding", {
  corners <- named_polytope("polygon", 12)$vertices
  expect_message(
    slack_matrix(polytope(round(corners, 6))), "to\\s+6\\s+digits.*1e-4",
    class = "exactnmf_message_rounding"
  )
  expect_message(slack_matrix(complete_polytope(polytope(round(corners * pi, 3)))), "seem")
  expect_silent(slack_matrix(polytope(corners)))
  expect_silent(slack_matrix(polytope(round(corners, 6), digits = Inf)))
  expect_silent(slack_matrix(polytope(rbind(c(0, 0), c(1.35, 0), c(0, 2.4)))))
})
