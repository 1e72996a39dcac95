skip_without_hulls()

test_that("a formulation prints its system, and how exact it is", {
  expect_identical(utils::capture.output(hexagon_lift(gmp::as.bigq)), c(
    "An extended formulation with 5 inequalities, for a polytope with 6 facets.",
    "Certified: it is exact in rational arithmetic.",
    "Proved: the extension complexity is at most 5.",
    "The lift has dimension 3.",
    "A point x is in the polytope when, for some y,",
    "  x1 = 1 - y3 - y4",
    "  x2 = y3 - y4 + y5",
    "  y1 + y4 - y5 = 1",
    "  y2 + y3 + y5 = 1",
    "  y1, ..., y5 >= 0"
  ))
  expect_output(print(hexagon_lift(digits = 13)), "In double precision: right to [0-9]e-1[34] of")
})

test_that("a long system is cut short", {
  simplex <- polytope(diag(22))
  lift <- extended_formulation(simplex, list(W = slack_matrix(simplex), H = diag(22)))
  expect_output(print(lift), "and 3 more equations")
})

test_that("long fractions are shown rounded", {
  segment <- polytope(cbind(c("1/3", "100000000000000000000")))
  expect_output(print(searched_lift(segment, 2)), "shown rounded")
})

test_that("a formulation has a summary, a data frame and LaTeX", {
  lift <- hexagon_lift()
  expect_equal(unname(as.matrix(summary(lift)$counts)), rbind(c(6, 0, 2, 2), c(5, 2, 5, 3)))
  expect_output(print(summary(lift)), "Certified.*polytope +6")
  system <- as.matrix(as.data.frame(lift))
  expect_true(all(system %*% t(cbind(lift$polytope$vertices, lift$points, -1)) == 0))
  expect_identical(toLatex(lift)[5], "  & x_{1} = 1 - y_{3} - y_{4} \\\\")
})

test_that("printouts and files do not depend on R's options for numbers", {
  segment <- complete_polytope(polytope(cbind(c(0.5, 2))))
  texts <- function() {
    simplex <- vertex_formulation(segment, hull_budget(Inf, Inf, environment()))
    lapply(list(hexagon_lift(), hexagon_lift(digits = 13), simplex), function(lift) {
      files <- lapply(c(".lp", ".ine"), function(extension) {
        path <- withr::local_tempfile(fileext = extension)
        readLines(write_formulation(lift, path, objective = lift$offset * 0 + 1.5))
      })
      shown <- list(lift, summary(lift), toLatex(lift), summary(lift$polytope))
      list(files, lapply(shown, function(x) utils::capture.output(x)), as.data.frame(lift))
    })
  }
  expected <- texts()
  withr::local_options(scipen = -5, OutDec = ",")
  expect_identical(texts(), expected)
  triangle <- read_polytope_lines("nonnegative", "begin", "1 3 real", "1.5 -1 -1", "end")
  expect_identical(triangle$rows$inequalities[2, ], c("0", "1", "0"))
})

test_that("a saved lift prints in a new process as it did before", {
  skip_if_not_installed("callr")
  path <- withr::local_tempfile(fileext = ".rds")
  saveRDS(hexagon_lift(), path)
  shown <- callr::r(function(path) {
    library(exactnmf)
    format(readRDS(path))
  }, list(path))
  expect_identical(shown, format(hexagon_lift()))
})

test_that("the lift of rounded decimals says that rounding may have made it larger", {
  expect_match(hexagon_lift(digits = 6)$notes, "rounded to 6 digits", all = FALSE)
})
