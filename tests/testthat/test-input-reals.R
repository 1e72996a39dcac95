typed_reals <- rbind(
  a = c(u = "1", v = "sqrt(2)", w = "sqrt(2) + 1e-30"),
  b = c("1/3", "0", "1 + 1e-30 * sqrt(2)")
)

test_that("a matrix of text is read exactly, also where its doubles are equal", {
  expect_identical(check_matrix(typed_reals), array(
    c(1, 1 / 3, sqrt(2), 0, sqrt(2), 1), 2:3, dimnames(typed_reals)
  ))
  tiny <- paste0("1/1", strrep("0", 30))
  carried <- carried_entries(typed_reals)
  expect_identical(c(carried$text), c("1", "1/3", "0 1", "0", paste(tiny, 1), paste(1, tiny)))
  expect_null(rational_entries(typed_reals))
  expect_null(as_rational_matrix(given_exactly(typed_reals)[2, , drop = FALSE], long = TRUE))
  expect_identical(c(as.character(given_exactly(typed_reals[, 1, drop = FALSE]))), c("1", "1/3"))
})

test_that("plain decimals in text are read as their doubles are", {
  text <- matrix(c(" 1", "0.1", as.character(sqrt(2)), "2e3"), 2)
  expect_null(given_exactly(text))
  expect_equal(check_matrix(text), matrix(c(1, 0.1, sqrt(2), 2000), 2))
  expect_message(
    check_matrix(rbind(c("sqrt(3)", 1 / 3))), "0.333333333333333",
    class = "exactnmf_message_fractions"
  )
})

test_that("a data frame may mix numbers and text, and entries may be free", {
  frame <- data.frame(a = c(1 / 3, NA), b = c(NA, "sqrt(5)"), row.names = c("p", "q"))
  expect_identical(carried_entries(frame)$text, matrix(c("1/3", NA, NA, "0 1"), 2))
  expect_identical(dimnames(check_matrix(frame, missing = "free")), dimnames(frame))
  expect_error(check_matrix(frame), "x\\[2, 1\\]. is NA", class = "exactnmf_error_input")
})

test_that("a bad entry is refused with its place", {
  refusal <- function(entry) check_matrix(matrix(c("1", "1", "2", entry), 2))
  expect_error(refusal("pi"), "x\\[2, 2\\]. is \"pi\"", class = "exactnmf_error_input")
  expect_error(refusal("{stop()}"), "not a\\s+number", class = "exactnmf_error_input")
  expect_error(refusal("\xff"), "not a\\s+number", class = "exactnmf_error_input")
  expect_error(refusal("1e-999"), "range", class = "exactnmf_error_input")
  expect_error(refusal("-1e-30 * sqrt(2)"), "nonnegative", class = "exactnmf_error_input")
  expect_error(refusal("cos(pi / 67)"), "x\\[2, 2\\]", class = "exactnmf_error_limit")
})

test_that("exact values survive moving and saving, and nothing else passes for exact", {
  x <- given_exactly(typed_reals)
  text <- carried_entries(x)$text
  expect_identical(carried_entries(t(x))$text, t(text))
  expect_identical(carried_entries(x[c("b", "a"), -1])$text, text[2:1, -1])
  expect_identical(unserialize(serialize(x, NULL)), x)
  expect_identical(as.character(x), c(typed_reals))
  expect_identical(x[1, 2], sqrt(2))
  for (plain in list(x * 2, sqrt(x), cbind(x, 1), pmin(x, 1))) {
    expect_null(suppressMessages(carried_entries(plain)))
  }
  x[1, ] <- c(0.1, NA, 2)
  x[2, 1:2] <- t(x)[3, 2:1, drop = FALSE]
  expect_identical(c(carried_entries(x)$text), c("1/10", text[6], NA, "2", "2", text[6]))
  x[1, 2] <- "sqrt(3)"
  expect_identical(field_degree(carried_entries(x)$field), 4L)
  expect_message(x[1, 1] <- sqrt(2), class = "exactnmf_message_fractions")
  expect_null(carried_entries(x))
})

test_that("a matrix prints as it was typed, or in terms of its generator", {
  expect_output(print(given_exactly(typed_reals)), "sqrt(2) + 1e-30", fixed = TRUE)
  text <- c("-1/2 -1", "0", "0 1/3")
  expect_identical(
    readable_text(text, solid_fields$root_five), c("-1/2 - sqrt(5)", "0", "1/3*sqrt(5)")
  )
  expect_output(
    print(new_reals(cbind("1 0 -2"), solid_fields$tribonacci)),
    "1 - 2\\*t\\^2\nHere t is the root near 1.839286755 of -1 - t - t\\^2 \\+ t\\^3"
  )
})

test_that("a fit keeps its exact matrix", {
  fit <- exact_nmf(typed_reals, 2, seed = 1, threads = 1)
  expect_null(fit$rational)
  expect_identical(carried_entries(fit_matrix(fit)), carried_entries(typed_reals))
  expect_s3_class(exact_nmf(cbind(c("1/3", "2")), 1, seed = 1, threads = 1)$rational, "bigq")
})

test_that("a file may hold exact real numbers", {
  read <- function(lines, ...) read_matrix(withr::local_tempfile(lines = lines), ...)
  spaced <- c("sqrt(2) 1/3", "(1+sqrt(8))/2 2^-2")
  named <- c(";p;q", "a;sqrt(2);1/3", "b;(1 + sqrt(8)) / 2;0,25")
  for (lines in list(spaced, named, chartr(" ", ",", spaced))) {
    expect_identical(c(carried_entries(read(lines))$text), c("0 1", "1/2 1", "1/3", "1/4"))
  }
  expect_identical(dimnames(read(named)), list(c("a", "b"), c("p", "q")))
  expect_identical(colnames(read(c("sqrt(x),cos", "1,2"))), c("sqrt(x)", "cos"))
  free <- read(c("1,NA", "sqrt(2),3"), missing = "free")
  expect_identical(c(carried_entries(free)$text), c("1", "0 1", NA, "3"))
  expect_error(read(c("1,2", "sqrt(2),pi")), "line 2, column 2", class = "exactnmf_error_file")
  expect_error(read(c("1,2", "3,10-20")), "line 2, column 2", class = "exactnmf_error_file")
  expect_error(read(c("1,2", "3,cos(pi/67)")), "limit of 32", class = "exactnmf_error_limit")
})
