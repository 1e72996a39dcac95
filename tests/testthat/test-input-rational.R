fractions <- read_lines_as_matrix(c(",a,b", "p,1/3,0.1", "q,6/16,010/4"))
exact_text <- function(x) c(as.character(rational_entries(x)))

test_that("fractions, and the decimals beside them, are kept exact", {
  expect_identical(exact_text(fractions), c("1/3", "3/8", "1/10", "5/2"))
  expect_identical(check_matrix(fractions), rbind(p = c(a = 1 / 3, b = 0.1), q = c(3 / 8, 2.5)))
  expect_output(print(fractions), "p 1/3 1/10")
})

test_that("exact values follow their entries", {
  expect_identical(exact_text(t(fractions)), c("1/3", "1/10", "3/8", "5/2"))
  expect_identical(exact_text(fractions[2:1, "a", drop = FALSE]), c("3/8", "1/3"))
  fractions[1, ] <- c(0.7, 12345678901234)
  expect_identical(exact_text(fractions), c("7/10", "3/8", "12345678901234", "5/2"))
})

test_that("no exact value is claimed for a computed entry", {
  for (x in list(fractions * 2, -fractions, sqrt(fractions), fractions %*% fractions)) {
    expect_null(rational_entries(x))
  }
  # This root is also the double nearest to a decimal of 15 digits.
  roots <- sqrt(c(2:3, 5:8, 10:15, 17:24, 26:35))
  fractions[1, 1] <- roots[as.double(sprintf("%.15g", roots)) == roots][1]
  expect_message(expect_null(rational_entries(fractions)), class = "exactnmf_message_fractions")
})

test_that("whole numbers that no double holds are kept exact", {
  long <- read_lines_as_matrix("9007199254740993 1")
  expect_identical(exact_text(long), c("9007199254740993", "1"))
  expect_identical(read_lines_as_matrix("9007199254740992 1"), cbind(2^53, 1))
})

test_that("entries that share a double give a matrix of rationals", {
  close <- c("9007199254740993", "9007199254740992")
  expect_message(x <- read_lines_as_matrix(close), class = "exactnmf_message_fractions")
  expect_identical(exact_text(x), close)
})

test_that("a certificate is of the fractions in the file", {
  long <- "123456789012345678901/987654321098765432109"
  x <- read_lines_as_matrix(c(paste(long, "0 1"), "0 1/3 1", paste(long, "1/3 2")))
  certificate <- certify(exact_nmf(x, 2, seed = 1, threads = 1))
  expect_true(certificate$certified)
  expect_true(all(gmp::`%*%`(certificate$W, certificate$H) == rational_entries(x)))
})

test_that("an assigned fraction does not pass for another that shares its double", {
  near_third <- read_lines_as_matrix("33333333333333333/100000000000000000")
  expect_message(fractions[1, 1] <- near_third, class = "exactnmf_message_fractions")
  expect_null(rational_entries(fractions))
})

test_that("the text of an edited entry is its value, or NA", {
  fractions[] <- c(-0, 2^53, NA, pi)
  expect_identical(entry_text(fractions), c("0", "9007199254740992", NA, NA))
})
