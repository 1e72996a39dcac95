test_that("a certificate prints its three matrices as fractions", {
  lines <- utils::capture.output(fixture_certificate())
  expect_match(lines[1], "Certified: the nonnegative rank of this 3 x 3 matrix X is at most 2.")
  expect_equal(grep("^. =$", lines, value = TRUE), c("X =", "W =", "H ="))
  expect_match(lines, "^\\[2,\\] +1 +5/3 +3/8$", all = FALSE)
})

test_that("a matrix that is too long to print is described", {
  lines <- utils::capture.output(print(fixture_certificate(), max_lines = 3))
  expect_true("X is 3 x 3, with numbers of up to 1 digit: see `$x`." %in% lines)
  expect_true("H =" %in% lines)
  expect_error(print(fixture_certificate(), max_lines = -1), class = "exactnmf_error_argument")
})

test_that("a certificate is written as LaTeX", {
  latex <- utils::toLatex(fixture_certificate())
  expect_s3_class(latex, "Latex")
  expect_equal(utils::tail(unclass(latex), 4), c(
    "\\[ H = \\left(\\begin{array}{*{3}{c}}",
    "  \\frac{1}{2} & \\frac{1}{3} & 0 \\\\[2pt]",
    "  0 & 1 & \\frac{3}{8}",
    "\\end{array}\\right) \\]"
  ))
})

test_that("a failure prints its reason, and has no LaTeX", {
  failure <- new_certificate(NULL, 3, unfinished_outcome("time_limit"))
  expect_output(print(failure), "Not certified at rank 3.\nNo factorization was rounded")
  expect_error(utils::toLatex(failure), "not certified", class = "exactnmf_error_certificate")
})

test_that("a matrix too large for a page comes in blocks that hold every entry", {
  entries <- matrix(seq_len(40 * 9) + 1000, 40)
  lines <- latex_matrix(gmp::as.bigq(entries), "W")
  expect_equal(sub("^.. (.*) = .*", "\\1", grep("begin", lines, value = TRUE)), c(
    "W_{1{:}35,\\,1{:}8}", "W_{1{:}35,\\,9}", "W_{36{:}40,\\,1{:}8}", "W_{36{:}40,\\,9}"
  ))
  shown <- unlist(regmatches(lines, gregexpr("[0-9]{4}", lines)))
  expect_equal(sort(as.double(shown)), c(entries))
})

test_that("the summary of a certificate describes its matrices", {
  lines <- utils::capture.output(summary(fixture_certificate()))
  expect_identical(lines[2], "W H = X in exact arithmetic, with W and H nonnegative.")
  expect_identical(substr(lines[3:5], 1, 10), c("X is 3 x 3", "W is 3 x 2", "H is 2 x 3"))
})
