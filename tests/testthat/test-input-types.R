named <- matrix(c(1, 0, 2, 3, 0, 4), 2, dimnames = list(c("a", "b"), c("x", "y", "z")))

test_that("base types become a double matrix with their names", {
  expect_identical(check_matrix(array(as.integer(named), 2:3, dimnames(named))), named)
  expect_identical(check_matrix(named > 0), (named > 0) + 0)
  expect_identical(check_matrix(as.data.frame(named)), named)
  expect_identical(check_matrix(structure(named, note = "dropped")), named)
  expect_identical(check_matrix(data.frame(a = TRUE, b = 2L)), cbind(a = 1, b = 2))
  counts <- table(cyl = mtcars$cyl, am = mtcars$am)
  expect_identical(check_matrix(counts), unclass(counts) + 0)
  expect_identical(check_matrix(stats::ftable(counts)), unclass(counts) + 0)
})

test_that("names carry over to the factors", {
  fit <- exact_nmf(as.data.frame(named), 2, seed = 1, threads = 1)
  expect_identical(list(rownames(fit$W), colnames(fit$H)), dimnames(named))
})

test_that("tibbles have no row names to carry", {
  skip_if_not_installed("tibble")
  expect_identical(check_matrix(tibble::tibble(a = 1:2, b = 3:4)), cbind(a = c(1, 2), b = 3:4))
})

test_that("matrices of Matrix are expanded, symmetric and pattern ones too", {
  skip_if_not_installed("Matrix")
  expect_identical(check_matrix(Matrix::Matrix(named, sparse = TRUE)), named)
  expect_identical(check_matrix(Matrix::Matrix(named, sparse = FALSE)), named)
  expect_identical(unname(check_matrix(Matrix::Diagonal(2))), diag(2))
  pattern <- Matrix::sparseMatrix(1, 2, dims = c(2, 2), symmetric = TRUE)
  expect_identical(unname(check_matrix(pattern)), 1 - diag(2))
  huge <- Matrix::sparseMatrix(1, 1, x = 1, dims = c(1e5, 1e5))
  expect_refusal(check_matrix(huge), "100,000 x 100,000", "limit")
})

test_that("repeated triplets add up before their signs are judged", {
  skip_if_not_installed("Matrix")
  triplets <- function(x) Matrix::sparseMatrix(c(1, 1, 2), c(1, 1, 2), x = x, repr = "T")
  expect_identical(unname(check_matrix(triplets(c(-1, 2, 1)))), diag(2))
  expect_refusal(check_matrix(triplets(c(-2, 1, 1))), "is -1", "input")
})

test_that("matrices of slam are expanded", {
  skip_if_not_installed("slam")
  expect_identical(check_matrix(slam::as.simple_triplet_matrix(named)), named)
  expect_refusal(check_matrix(slam::simple_triplet_zero_matrix(1e5)), "too large", "limit")
})

test_that("rationals become the nearest doubles, or are refused", {
  square <- function(...) gmp::matrix.bigq(gmp::as.bigq(c(...)), 2, 2)
  x <- square("1/10", "2/3", "0", "7")
  expect_identical(check_matrix(x), matrix(c(0.1, 2 / 3, 0, 7), 2))
  expect_identical(rational_entries(x), x)
  expect_identical(check_matrix(gmp::as.bigz(unname(named))), unname(named))
  expect_null(rational_entries(named))
  tiny <- function(zeros) paste0("1/1", strrep("0", zeros))
  expect_refusal(check_matrix(square("1", paste0("-", tiny(20)), "1", "1")), "negative", "input")
  expect_refusal(check_matrix(square("1", tiny(400), "1", "1")), "x\\[2, 1\\]", "input")
  expect_refusal(check_matrix(square("1", "1", NA, "1")), "x\\[1, 2\\]", "input")
})

test_that("what is not a matrix of numbers is refused with a remedy", {
  expect_refusal(check_matrix(1:4), "matrix\\(\\)", "input")
  expect_refusal(check_matrix("slack.csv"), "read_matrix", "input")
  expect_refusal(check_matrix(Titanic), "4 dimensions", "input")
  expect_refusal(check_matrix(NULL), "NULL", "input")
  expect_refusal(check_matrix(iris), "Column 5", "input")
  expect_refusal(check_matrix(data.frame(day = Sys.Date())), "Date", "input")
  expect_refusal(check_matrix(matrix(list(1, 2), 1)), "list", "input")
})
