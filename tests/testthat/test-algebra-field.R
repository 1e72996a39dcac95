field_of <- function(polynomial, ...) list(polynomial = as.character(polynomial), interval = c(...))
root_two <- field_of(c(-2, 0, 1), "1", "2")
# The generator is 2 cos(pi / 7), and that of the next field is 2 cos(pi / 16).
heptagon_field <- field_of(c(1, -2, -1, 1), "3/2", "2")
octic_field <- field_of(c(2, 0, -16, 0, 20, 0, -8, 0, 1), "19/10", "2")
# (t^2 - 2) (t^2 - 3), at the root sqrt(2).
reducible_field <- field_of(c(6, 0, -5, 0, 1), "1", "3/2")

random_field_numbers <- function(count, field) {
  size <- count * field_degree(field)
  values <- gmp::as.bigq(sample(-9:9, size, TRUE), sample(c(1, 1, 2, 3, 7), size, TRUE))
  field_numbers(coefficient_text(values, count), field)
}

expect_field_fault <- function(code, clause) {
  expect_error(code, clause, class = "exactnmf_proof_fault")
}

test_that("numbers of a field compute as their values do", {
  withr::local_seed(1)
  fields <- list(root_two, heptagon_field, octic_field, field_of(c(-2, 0, 1), "-2", "0"))
  roots <- c(sqrt(2), 2 * cos(pi / 7), 2 * cos(pi / 16), -sqrt(2))
  for (k in seq_along(fields)) {
    expect_equal(as.double(field_numbers("0 1", fields[[k]])), roots[k], tolerance = 1e-15)
    a <- random_field_numbers(12, fields[[k]])
    b <- random_field_numbers(12, fields[[k]])
    for (operation in c(`+`, `-`, `*`, `/`, `<`, `>=`, `!=`)) {
      expect_equal(as.double(operation(a, b)), as.double(operation(as.double(a), as.double(b))))
    }
    expect_identical(a * b / b, a)
    expect_identical((a + b)^2 - a * a - 2 * a * b, b^3 * b^-1)
    expect_equal(as.double(c(sum(a), max(a), min(a, b))), {
      c(sum(as.double(a)), max(as.double(a)), min(as.double(a), as.double(b)))
    })
    expect_equal(as.double(abs(-a)), abs(as.double(a)))
    expect_identical(order(a), order(as.double(a)))
  }
})

test_that("numbers of a field have one spelling, and behave as vectors", {
  x <- field_numbers(c("1/2 1", "0", "0 -1"), root_two)
  expect_identical(as.character(x * x), c("9/4 1", "0", "2"))
  expect_identical(as.character(x - x), rep("0", 3))
  expect_identical(as.character(x * -0), rep("0", 3))
  expect_identical(sign(x), c(1L, 0L, -1L))
  x[2] <- 1e15
  expect_identical(as.character(rep(c(x[-1], 3), 2)), rep(c("1000000000000000", "0 -1", "3"), 2))
  expect_identical(x[0] * x > 0, logical())
  expect_identical(as.character(sum(x[0])), "0")
  expect_error(x + 0.5)
  expect_error(x + field_numbers("0 1", heptagon_field))
  for (text in c("1 0", "2/4", "1/1", "1/0", "010", "-0", "1  1", " 1", "1 ", "", NA, "1\n")) {
    expect_field_fault(field_numbers(text, heptagon_field), "lowest terms")
  }
  expect_field_fault(field_numbers("1 1 1", root_two), "too many coefficients")
  expect_field_fault(x / 0, "divided by zero")
  long <- field_numbers(paste(strrep("7", 2^17), 1), octic_field)
  expect_field_fault(1 / long, "too many digits")
})

test_that("a product of matrices is the sum of the products of their entries", {
  withr::local_seed(2)
  left <- matrix(as.character(random_field_numbers(12, octic_field)), 4)
  right <- matrix(as.character(random_field_numbers(6, octic_field)), 3)
  numbers <- function(text) field_numbers(text, octic_field)
  entry <- function(i, j) as.character(sum(numbers(left[i, ]) * numbers(right[, j])))
  expect_identical(field_product(left, right, octic_field), outer(1:4, 1:2, Vectorize(entry)))
  # Every coefficient is as large as its bits allow, so the digits of the packed sum are full.
  for (sign in c("", "-")) {
    column <- matrix(paste0(sign, "255 ", sign, "255"), 128)
    full <- field_product(matrix("255 255", 1, 128), column, root_two)
    expect_identical(c(full), paste0(sign, 3:2 * 128 * 255^2, collapse = " "))
  }
})

test_that("the sign of a tiny number is found, and a hidden zero is refused", {
  tiny <- field_numbers("-1 1", root_two)^400
  expect_identical(sign(c(tiny, -tiny)), c(1L, -1L))
  expect_equal(log(as.double(tiny)), 400 * log(sqrt(2) - 1))
  hidden <- field_numbers("-2 0 1", reducible_field)
  expect_field_fault(hidden != 0, "cannot be told from zero")
  expect_field_fault(1 / hidden, "shares a factor")
  expect_true(hidden - 1 < 0)
  # The root is 1, which a cut of the interval meets.
  expect_field_fault(sign(field_numbers("-1 1", field_of(c(-1, 0, 1), "0", "2"))), "from zero")
})

test_that("a field must isolate a simple root", {
  for (ends in list(c("2", "3"), c("-2", "2"), c("2", "1"), c("1", "1"))) {
    expect_field_fault(check_field(field_of(c(-2, 0, 1), ends)), "exactly one root")
  }
  expect_field_fault(check_field(field_of(c(1, -2, -1, 1), "-2", "2")), "exactly one root")
  expect_field_fault(check_field(field_of(c(1, 0, 1), "-2", "2")), "exactly one root")
  expect_field_fault(check_field(field_of(c(4, 0, -4, 0, 1), "1", "2")), "repeated root")
  expect_field_fault(check_field(field_of(c(-1, 0, 1), "0", "1")), "is a root")
  expect_field_fault(check_field(field_of(c(-1, 0, 2), "0", "1")), "monic")
  expect_field_fault(check_field(field_of(c(-1, 1), "0", "2")), "monic")
  expect_field_fault(check_field(field_of(c("1/2", 0, 1), "0", "2")), "monic")
  expect_field_fault(check_field(field_of(c(-2, 0, 1), "1/0", "2")), "two fractions")
  expect_field_fault(check_field(field_of(c(-2, numeric(32), 1), "1", "2")), "above 32")
  expect_field_fault(check_field(field_of(c(-2, 0, 1), "1", strrep("9", 101))), "100 characters")
  expect_field_fault(check_field(list()), "needs a polynomial")
})

test_that("residues keep sums and products, and need an irreducible polynomial", {
  withr::local_seed(3)
  for (field in list(root_two, heptagon_field, octic_field)) {
    a <- random_field_numbers(8, field)
    b <- random_field_numbers(8, field)
    found <- field_residues(matrix(as.character(c(a, b, a * b, a + b)), 8), field)
    residues <- found$residues
    expect_identical((residues[, 1] * residues[, 2]) %% found$prime, residues[, 3])
    expect_identical((residues[, 1] + residues[, 2]) %% found$prime, residues[, 4])
    expect_identical(field_residues("1", field)$residues, 1)
    expect_lt(field_residues(sprintf("1/%.0f", found$prime), field)$prime, found$prime)
  }
  expect_null(field_residues("0 1", reducible_field))
  # (t^3 - 2) (t^2 + t + 1), and (t - 1) (t + 1).
  expect_null(field_residues("0 1", field_of(c(-2, -2, -2, 1, 1, 1), "1", "2")))
  expect_null(field_residues("0 1", field_of(c(-1, 0, 1), "0", "2")))
})

test_that("the check of a field, and the search for a prime, end at their deadline", {
  field <- list(polynomial = c("-1009", "0", "1"), interval = c("31", "32"))
  expect_identical(refusal_of(check_field(field, -Inf))$kind, "time_limit")
  first <- residue_table("1", field)$prime
  awkward <- sprintf("1/%.0f", first)
  expect_lt(residue_table(awkward, field)$prime, first)
  expect_identical(refusal_of(residue_table(awkward, field, -Inf))$kind, "time_limit")
})
