test_that("vertices typed with the golden ratio give the exact dodecahedron", {
  solid <- complete_polytope(typed_dodecahedron())
  expect_equal(face_counts(solid), c(12, 20, 60))
  expect_output(print(solid), "12 facets and 20 vertices.*exact.*degree 2")
  expect_match(toLatex(solid), "0.381966 x", fixed = TRUE, all = FALSE)
  # Each facet is at distance 1 from the centre on its own scale, so the opposite one has slack 2.
  spelled <- c("0", "3 - sqrt(5)", "-1 + sqrt(5)", "2")
  expect_setequal(as.character(slack_matrix(solid)), spelled)
  expect_equal(solid$b - solid$A %*% t(solid$vertices), solid$slack + 0)
})

test_that("both descriptions may be irrational, in different fields, and must agree", {
  corners <- rbind(c(0, 0), c("sqrt(2)", 0), c(0, "sqrt(3)"))
  normals <- rbind(c(-1, 0), c(0, -1), c("sqrt(3)", "sqrt(2)"))
  triangle <- function(top) polytope(corners, A = normals, b = c(0, 0, top))
  expect_equal(slack_matrix(triangle("sqrt(6)"))[3, ], c(sqrt(6), 0, 0))
  expect_error(slack_matrix(triangle("sqrt(6) + 1e-30")), class = "exactnmf_error_mismatch")
  expect_error(slack_matrix(triangle("sqrt(6) - 1e-30")), "Row 2 .* outside")
})

test_that("a point that stands out by 1e-30 is a vertex", {
  corners <- function(last) polytope(rbind(c(0, 0), c(2, 0), c(0, 2), c("sqrt(2)", last)))
  expect_equal(face_counts(corners("2 - sqrt(2)")), c(3, 3, 6))
  expect_equal(face_counts(corners("2 - sqrt(2) + 1e-30")), c(4, 4, 8))
})

test_that("flat, empty and unbounded sets are told apart in a field", {
  flat <- complete_polytope(polytope(
    A = rbind(-diag(3), c("sqrt(2)", 1, 1), c(-2, "-sqrt(2)", "-sqrt(2)")),
    b = c(0, 0, 0, 1, "-sqrt(2)")
  ))
  expect_equal(face_counts(flat), c(3, 3, 6))
  expect_equal(flat$Aeq / flat$beq, rbind(c(sqrt(2), 1, 1)))
  hull <- function(normals, b) slack_matrix(polytope(A = cbind(normals), b = b))
  expect_error(hull(c(1, -1), c(1, "-sqrt(2)")), class = "exactnmf_error_empty")
  expect_error(hull(c(1, -1), c("sqrt(2)", "-sqrt(2)")), class = "exactnmf_error_point")
  expect_error(hull(1, "sqrt(2)"), "\\(-1\\)", class = "exactnmf_error_unbounded")
  expect_error(slack_matrix(typed_dodecahedron(), 1e-9), class = "exactnmf_error_limit")
})

test_that("text that is no exact number is refused, with its place", {
  segment <- function(end) polytope(cbind(c("0", end)))
  for (text in c("pi", "sqrt(-1)", "stop('run')", "1 / (sqrt(2)^2 - 2)", "", NA)) {
    expect_error(segment(text), "vertices[2, 1]", fixed = TRUE, class = "exactnmf_error")
  }
  expect_error(segment("cos(pi / 101)"), class = "exactnmf_error_limit")
  expect_error(polytope(A = cbind(c(1, -1)), b = c("sqrt(2)", "e")), "b[2, 1]", fixed = TRUE)
})

test_that("one rounded number makes the polytope rounded, and text may be rational", {
  expect_identical(polytope(cbind(c("sqrt(2)", 1 / 3)))$digits, 13)
  expect_identical(polytope(cbind(c("sqrt(2)", "0")), digits = 6)$digits, 6)
  expect_equal(polytope(cbind(c("sqrt(2)", "0")), digits = 6)$vertices[1], sqrt(2))
  expect_true(is_rational_polytope(polytope(cbind(c("sqrt(4)", "cos(pi / 3)")))))
})

test_that("files and data frames may hold exact real numbers", {
  expected <- polytope(rbind(c(0, 0), c("(1 + sqrt(5)) / 2", -1), c(0, "2 * sqrt(5)")))$rows$points
  rows <- c("0 0", "(1 + sqrt(5)) / 2 -1", "0 2*sqrt(5)")
  cdd <- c("V-representation", "begin", "3 3 real", paste(1, rows, "* a (comment"), "end")
  expect_identical(read_polytope_lines(cdd)$rows$points, expected)
  porta <- c("DIM = 2", "CONV_SECTION", rows, "END")
  expect_identical(read_polytope_lines(porta)$rows$points, expected)
  expect_error(read_polytope_lines(sub("sqrt", "cos", cdd)), "Line 5", class = "exactnmf_error")
  high <- sub("sqrt(5)", "cos(pi / 101)", cdd, fixed = TRUE)
  expect_error(read_polytope_lines(high), "Line 5", class = "exactnmf_error_limit")
  table <- data.frame(x = c("0", "(1 + sqrt(5)) / 2", "0"), y = c("0", "-1", "2 * sqrt(5)"))
  expect_identical(unname(polytope(table)$rows$points), expected)
  expect_equal(face_counts(polytope(expand.grid(0:1, c("0", "sqrt(2)")))), c(4, 4, 8))
  path <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(replace(table, "y", list(c("0", "1", "2 * sqrt(5)"))), path, row.names = FALSE)
  expect_identical(unname(polytope(read_matrix(path))$rows$points[-2, ]), expected[-2, ])
})

test_that("named polytopes are the same when they are exact", {
  skip_without_hulls()
  for (name in list(list("polygon", 7), "dodecahedron", "icosidodecahedron", "truncated-cube")) {
    exact <- complete_polytope(do.call(named_polytope, c(as.list(name), exact = TRUE)), Inf)
    rounded <- complete_polytope(do.call(named_polytope, as.list(name)))
    expect_identical(exact$digits, Inf)
    corners <- function(solid) apply(round(solid$vertices, 9) + 0, 1L, toString)
    expect_setequal(corners(exact), corners(rounded))
    expect_equal(face_counts(exact), face_counts(rounded))
  }
  expect_identical(named_polytope("cube", 2, exact = TRUE), named_polytope("cube", 2))
  expect_error(named_polytope("polygon", 37, exact = TRUE), "37", class = "exactnmf_error_limit")
})
