test_that("decimals and fractions are told from other text", {
  expect_true(all(is_number_text(c("1", "-1.", ".5", "+2e-3", "1D5", "3/8", "-007/010"))))
  expect_false(any(is_number_text(c("", ".", "1/0", "0x10", "1e", "1e9999", "1\n", "Inf", NA))))
})

test_that("their exact values are those typed", {
  exact <- text_to_rational(c("0.1", "-010", "2.5e-1", "1d2", "-6/08", ".0"))
  expect_identical(as.character(exact), c("1/10", "-10", "1/4", "100", "-3/4", "0"))
})

test_that("doubles are written short where that loses nothing", {
  expect_identical(double_to_text(c(0.1, 1 / 3, 2)), c("0.1", "0.33333333333333331", "2"))
})

test_that("a double is recovered from a reading that is some places off", {
  x <- c(1, 2, 1 / 3, pi * 10^c(-300, -150, 150, 300), -0.1)
  for (places in c(-9, -1, 0, 1, 9)) {
    expect_identical(recover_doubles(sprintf("%.17g", x), x * (1 + places * 2^-52)), x)
  }
  expect_identical(recover_doubles("0.1", 0.1), 0.1)
})

test_that("fractions in text get their nearest doubles, short or long", {
  text <- c("1/10", "-22/7", "0", NA, "1/10", paste0("1/3", strrep("0", 20)), "9007199254740993")
  expect_identical(fraction_values(text), c(0.1, -22 / 7, 0, NA, 0.1, 1 / 3e20, 2^53))
})
