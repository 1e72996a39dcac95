reals_of <- function(...) {
  text <- c(...)
  read_real_numbers(text, function(index, problem, kind) {
    stop(errorCondition(paste(text[index], problem), class = kind))
  })
}

test_that("an expression has the value that R gives it", {
  text <- c(
    "(1 + sqrt(5)) / 2", "-2^2", "2^-1^2", "2^3^2", "1-2-3", "8/2/2*-3", "+1", "2*-3^2", "--.5e1",
    "2^-1*3", "sqrt(0.2)^-3", "sin(-7 * pi / 10)", "cos(pi - pi / 5)", "cos(0)", "sin(pi / 6)",
    "cos(2 * pi / 3)", "sqrt(0)", "-sqrt(7 - 3 * sqrt(5))", "3/6", "007", "2020/12"
  )
  expected <- vapply(text, function(each) eval(str2lang(each)), 0, USE.NAMES = FALSE)
  expect_equal(reals_of(text)$values, expected, tolerance = 1e-14)
})

test_that("equal numbers get equal text, in a field that is no larger than they need", {
  identities <- list(
    "1" = c("sqrt(2)^2 / 4", "cos(pi / 3)", "0.5", "sin(pi / 7)^2 + cos(pi / 7)^2 - 1/2"),
    "2" = c("sqrt(3 + 2 * sqrt(2))", "1 + sqrt(8) / 2", "1 + sqrt(6) / sqrt(3)"),
    "2" = c("2 * cos(pi / 5)", "(1 + sqrt(5)) / 2"),
    "3" = c("cos(pi / 7)", "1/2 + cos(2 * pi / 7) - cos(3 * pi / 7)"),
    "4" = c("sqrt(2) + sqrt(3)", "sqrt(5 + 2 * sqrt(6))"),
    "4" = c("sqrt(2) / sqrt(2 + sqrt(2))", "sqrt(2 - sqrt(2))"),
    "4" = c("sin(pi / 5)", "sqrt(10 - 2 * sqrt(5)) / 4"),
    "6" = c("sqrt(7) / 8", "sin(pi / 7) * sin(2 * pi / 7) * sin(3 * pi / 7)")
  )
  for (k in seq_along(identities)) {
    found <- reals_of(identities[[k]])
    expect_length(unique(found$text), 1)
    expect_identical(field_degree(found$field), as.integer(names(identities)[k]))
  }
  expect_identical(reals_of("sqrt(0.8)", "(1 + sqrt(5)) / 2")$text, c("0 2/5", "1/2 1/2"))
  expect_null(reals_of("sqrt(1e-60)")$field)
})

test_that("the cosines of the largest fields are exact", {
  for (steps in c(122, 128, 240)) {
    tower <- cosine_tower(steps)
    cosine <- field_numbers(tower$cosines[c(1, 7, 14, steps / 2)], tower$field)
    expect_equal(as.double(cosine), cospi(2 * c(1, 7, 14, steps / 2) / steps), tolerance = 1e-14)
    expect_identical(c(2 * cosine[2]^2 - 1, -1), cosine[3:4])
  }
  degrees <- vapply(max_cosine_steps + 2 * (1:50), function(n) length(conjugate_steps(n)), 0)
  expect_true(all(degrees > max_field_degree))
})

test_that("anything else is refused, with its cause", {
  causes <- list(
    "has pi elsewhere" = c("pi", "1 + pi", "sqrt(pi)", "cos(pi^2)", "cos(1 + pi)"),
    "not a rational multiple" = c("cos(1)", "sin(pi * pi)", "cos(sqrt(2) * pi)"),
    "is not a number" = c("exp(1)", "stop('run')", "#", "1;2", "\u221a2", "Inf"),
    "lacks a number" = c("", "(1", "1)", ")(", "1 2", "2pi", "sqrt 2", "sqrt()", "1 +", "2**3"),
    "like a date" = c("2020-01-05", "2020-01", "5/1/2020", "2020/01/05"),
    "negative number" = c("sqrt(-1)", "sqrt(1 - sqrt(2))"),
    "divides by zero" = c("1/0", "1 / (sqrt(2)^2 - 2)", "0^-1"),
    "not a whole number" = c("2^(1/3)", "2^sqrt(2)"),
    "range of double" = c("1e999", "sqrt(2) * 1e-999")
  )
  for (cause in names(causes)) {
    for (text in causes[[cause]]) {
      pattern <- paste0("^\\Q", text, "\\E .*", cause)
      expect_error(reals_of("1", text), pattern, perl = TRUE, class = "input")
    }
  }
  expect_error(reals_of("cos(pi / 67)"), "limit of 32", class = "limit")
  expect_error(reals_of("cos(pi / 1e300)"), "limit of 32", class = "limit")
  expect_error(reals_of("cos(pi / 64)", "sqrt(3)"), "^sqrt.*limit of 32", class = "limit")
  expect_error(reals_of("9^9^9"), "too many digits", class = "limit")
  expect_error(reals_of(strrep("1+", 1001)), "too long", class = "limit")
  expect_error(reals_of(paste0("1+", 0:2^14)), "different expressions", class = "limit")
  expect_error(reals_of("sqrt(2 + 1e-40 * sqrt(3))"), "past a limit", class = "limit")
})
