# The content of a file that claims only the trivial bounds for some rows, each as (b, a).
polytope_claim <- function(points, inequalities, equations = NULL, field = NULL) {
  text <- function(x) if (is.numeric(x)) whole_text(x) else x
  slacks <- text_product(text(inequalities), t(cbind("1", text(points))), field)
  list(
    x = new_exact_matrix(slacks, field), lower = list(value = 0),
    upper = list(value = min(dim(slacks)), witness = list(kind = "size")),
    subject = list(
      kind = "polytope", points = text(points), inequalities = text(inequalities),
      equations = lapply(seq_len(NROW(equations)), function(i) text(equations)[i, ])
    )
  )
}

# Both checkers must accept just the claims that are true.
expect_accepted <- function(claims, expected) {
  paths <- file.path(withr::local_tempdir(), seq_along(claims))
  Map(function(claim, path) writeLines(proof_text(claim), path), claims, paths)
  expected <- stats::setNames(rep_len(expected, length(paths)), names(claims))
  accepted <- function(verdicts) stats::setNames(verdicts != "refused", names(claims))
  expect_identical(accepted(vapply(paths, r_verdict, "")), expected)
  expect_identical(accepted(python_verdicts(paths)), expected)
}

# The cube has more vertices than facets and the octahedron has fewer, so both sides are used.
cube_points <- binary_vectors(3)
cube_rows <- rbind(cbind(0, diag(3)), cbind(1, -diag(3)))
octahedron_points <- rbind(diag(3), -diag(3))
octahedron_rows <- cbind(1, 2 * binary_vectors(3) - 1)

test_that("repeated and redundant rows are allowed", {
  expect_accepted(list(
    cube = polytope_claim(cube_points, cube_rows),
    octahedron = polytope_claim(octahedron_points, octahedron_rows),
    segment = polytope_claim(cbind(0:1), rbind(0:1, c(1, -1))),
    repeats = polytope_claim(cube_points[c(1, 1:8), ], cube_rows[c(2, 1:6), ]),
    inner = polytope_claim(rbind(octahedron_points, 0), rbind(octahedron_rows, 0, c(5, 1, 1, 0)))
  ), TRUE)
})

test_that("a facet or a vertex that is left out is noticed, also if a repeat takes its place", {
  without <- function(x) {
    c(lapply(c(1, nrow(x)), function(i) x[-i, ]), list(x[c(2, 2:nrow(x)), ]))
  }
  expect_accepted(c(
    lapply(without(cube_points), polytope_claim, cube_rows),
    lapply(without(cube_rows), polytope_claim, points = cube_points),
    lapply(without(octahedron_points), polytope_claim, octahedron_rows),
    lapply(without(octahedron_rows), polytope_claim, points = octahedron_points)
  ), FALSE)
})

test_that("a point, an unbounded set and a missing equation are refused", {
  flat <- function(points, rows, ...) polytope_claim(cbind(points, 1), cbind(rows, 0), ...)
  plane <- rbind(c(1, 0, 0, 0, -1))
  expect_accepted(list(
    cube = flat(cube_points, cube_rows, plane),
    octahedron = flat(octahedron_points, octahedron_rows, rbind(plane, 2 * plane, 0))
  ), TRUE)
  expect_accepted(list(
    cube = flat(cube_points, cube_rows), octahedron = flat(octahedron_points, octahedron_rows),
    empty_equation = flat(octahedron_points, octahedron_rows, 0 * plane),
    false_equation = flat(cube_points, cube_rows, rbind(c(2, 0, 0, 0, -1))),
    cutting_equation = polytope_claim(cube_points, cube_rows, rbind(c(0, 1, 0, 0))),
    point = polytope_claim(cbind(0), rbind(1:0), rbind(0:1)),
    point_twice = polytope_claim(cbind(c(0, 0)), rbind(1:0), rbind(0:1)),
    pinched = polytope_claim(cbind(c(0, 0, 0)), rbind(0:1, c(0, -1))),
    half_line = polytope_claim(cbind(0:1), rbind(0:1, 1:0)),
    strip = polytope_claim(rbind(0, diag(2)), rbind(c(0, 1, 0), c(1, -1, 0))),
    quadrant = polytope_claim(rbind(0, diag(2)), cbind(0, diag(2))),
    whole_line = polytope_claim(cbind(0:1), rbind(c(0, 0)))
  ), FALSE)
})

test_that("the matrix must be the exact slack matrix, and the rows must fit together", {
  true <- polytope_claim(cube_points, cube_rows)
  entries <- true$x$entries
  with_matrix <- function(...) replace(true, "x", list(new_exact_matrix(...)))
  with_rows <- function(...) replace(true, "subject", list(replace(true$subject, ...)))
  expect_accepted(list(
    none = true[names(true) != "x"],
    scaled = with_matrix(replace(entries, entries == "1", "2")),
    free = with_matrix(replace(entries, 1, NA)),
    rounded = with_matrix(entries, tolerance = "1/1000"),
    transposed = with_matrix(t(entries)),
    more_points = with_rows("points", list(rbind(true$subject$points, "0"))),
    short_points = with_rows("points", list(true$subject$points[, -1])),
    short_equation = with_rows("equations", list(list(c("0", "0"))))
  ), FALSE)
})

test_that("a vertex that is off by 1e-30 is noticed in a number field", {
  field <- list(polynomial = c("-2", "0", "1"), interval = c("1", "2"))
  rows <- rbind(c("0", "1"), c("0 1", "-1"))
  segment <- function(end) polytope_claim(cbind(c("0", end)), rows, field = field)
  short <- paste0("-1/1", strrep("0", 30), " 1")
  expect_accepted(list(segment("0 1"), segment(short)), c(TRUE, FALSE))
})

test_that("of random points and their facets, only complete lists are accepted", {
  skip_without_hulls()
  claims <- lapply(1:8, function(seed) {
    corners <- with_seed(seed, matrix(sample(-1:1, 36, TRUE), ncol = 3 + seed %% 2))
    rows <- complete_polytope(polytope(cbind(corners, corners[, 1] * (seed > 4))))$rows
    claim <- function(points, facets) {
      polytope_claim(rows$points[points, -1], rows$inequalities[facets, ], rows$equations)
    }
    list(claim(TRUE, TRUE), claim(-(1 + seed %% 4), TRUE), claim(TRUE, -(1 + seed %% 4)))
  })
  expect_accepted(unlist(claims, recursive = FALSE), c(TRUE, FALSE, FALSE))
})

test_that("the stored proof about an irrational polytope is still read", {
  path <- test_path("fixtures", "proof-2", "polytope.json")
  proof <- read_proof(path)
  expect_match(format(proof)[1], "extension complexity .* 8 points .* is 6[.]$")
  expect_match(run_checker(path)[1], "extension complexity .* is 6[.]$")
})
