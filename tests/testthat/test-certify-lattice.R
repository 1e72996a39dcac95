cube_root_field <- list(polynomial = c("-2", "0", "0", "1"), interval = c("1", "2"))

recognise_after_rounding <- function(text, field, bits) {
  near <- approximate_matrix(matrix(text), field, field_degree(field) * bits, Inf)
  recognise_numbers(c(near), tiny_basis(field, bits, Inf), Inf)
}

test_that("short numbers are recognised from their digits", {
  text <- c("0", "1", "3/7", "0 1", "-5/3 0 11/6", "100 -7/2 -60")
  expect_identical(recognise_after_rounding(text, cube_root_field, 48), text)
  degree_nine <- list(polynomial = c("-3", "-1", rep("0", 7), "1"), interval = c("1", "2"))
  text <- c("1 2 3 4 5 6 7 8 9/2", "0 0 0 0 0 0 0 0 1/13", "40 0 -9/5")
  expect_identical(recognise_after_rounding(text, degree_nine, 48), text)
})

test_that("long numbers need more digits, and numbers from outside the field are not recognised", {
  text <- c("1/1000003 5", "1 2 3/999983")
  expect_null(recognise_after_rounding(text, cube_root_field, 48))
  expect_identical(recognise_after_rounding(text, cube_root_field, 72), text)
  root_two <- list(polynomial = c("-2", "0", "1"), interval = c("1", "2"))
  near <- approximate_matrix(matrix(c("0 1", "1 3")), root_two, 400, Inf)
  expect_null(recognise_numbers(c(near), tiny_basis(cube_root_field, 120, Inf), Inf))
})

test_that("a reduction goes on from an earlier one, and gives a basis with short coefficients", {
  tiny <- tiny_basis(cube_root_field, 72, Inf, tiny_basis(cube_root_field, 48, Inf))
  expect_lt(max(gmp::sizeinbase(tiny$basis, 2)), 72 + 4)
  one <- rational_product(gmp::as.bigq(tiny$basis), tiny$one)
  expect_identical(c(as.character(one)), c("1", "0", "0"))
  expect_true(all(gmp::denominator(tiny$one) == 1))
})

test_that("dependent vectors end the reduction with a basis all the same", {
  change <- gmp::asNumeric(reduce_lattice(cbind(c(1, 0, 0), c(2, 0, 0), c(1, 1e-300, 0))))
  expect_equal(abs(det(change)), 1)
})
