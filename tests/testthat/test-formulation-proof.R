skip_without_hulls()

# The proof file of a formulation, which check.py must read as R does.
saved_proof <- function(lift) {
  path <- write_proof(lift, withr::local_tempfile(fileext = ".json"))
  proof <- read_proof(path)
  if (length(python_path) == 1) expect_identical(python_verdicts(path), r_verdict(path))
  proof
}

test_that("a typed dodecahedron is proved to have the extension complexity 9", {
  lift <- searched_lift(typed_dodecahedron(), NULL)
  expect_false(lift$certified)
  expect_lt(lift$accuracy, 1e-8)
  expect_output(print(lift), "Proved: the extension complexity is 9.", fixed = TRUE)
  proof <- saved_proof(lift)
  expect_match(format(proof)[1], "extension complexity .* 20 points .* is 9[.]$")
  expect_identical(proof$subject$points, typed_dodecahedron()$rows$points[, -1])
})

test_that("an irrational polytope with rational slacks keeps its field", {
  lift <- searched_lift(named_polytope("polygon", 6, exact = TRUE), NULL)
  expect_false(lift$certified)
  expect_equal(saved_proof(lift)$proved_bounds, c(lower = 5, upper = 5))
})

test_that("a formulation from given factors has the bounds that need no search", {
  expect_output(print(hexagon_lift()), "extension complexity is at most 5")
  proof <- saved_proof(hexagon_lift())
  expect_gte(proof$lower, 3)
  expect_true(all(proof$W == hexagon_factors()$W))
  pentagon <- searched_lift(named_polytope("polygon", 5, exact = TRUE), 5)
  expect_output(print(pentagon), "Nothing is proved yet")
  expect_equal(saved_proof(pentagon)$proved_bounds[["upper"]], 5)
  octagon <- searched_lift(named_polytope("polygon", 8, exact = TRUE), 6)
  expect_equal(saved_proof(octagon)$proved_bounds[["upper"]], 6)
})

test_that("the file of a flat polytope holds its equations", {
  proof <- saved_proof(searched_lift(polytope(diag(3)), NULL))
  expect_true(proof$proved)
  expect_length(proof$subject$equations, 1)
})

test_that("nothing is claimed about a rounded polytope", {
  lift <- searched_lift(named_polytope("polygon", 5), NULL)
  expect_match(paste(format(lift), collapse = " "), "nothing is proved.*at least 5")
  expect_message(proof <- saved_proof(lift), "is rounded", class = "exactnmf_message_proof")
  expect_null(proof$subject)
})

test_that("a rank result counts only if it is about the exact slacks", {
  hexagon <- complete_polytope(example_hexagon())
  lift <- function(slack) {
    extended_formulation(hexagon, nonnegative_rank(slack, Inf, seed = 1, threads = 1))
  }
  expect_true(lift(hexagon$slack)$complexity$proved)
  expect_null(lift(hexagon$slack * (1 + 1e-14))$complexity)
})

test_that("a formulation whose polytope was changed gets no file", {
  lift <- hexagon_lift()
  lift$polytope$rows$inequalities[1, ] <- lift$polytope$rows$inequalities[2, ]
  lift$polytope[1:5] <- polytope_fields(lift$polytope$rows, NULL, NULL)
  expect_error(saved_proof(lift), "not the slack matrix", class = "exactnmf_error_proof")
})
