awkward <- c(
  "=1+1", "+x", "-1", "@a", "\t=3", "a;=2", "'q", "007", "1/2", "SEPT2", "TRUE", "NA", NA, "",
  " a ", "a,b", "a\"b", "one\r\ntwo", "\u00e9\u6f22\U1F600", "<U+000A>", "end", "names", "#c"
)
saved <- function(x, extension) write_factors(x, tempfile(fileext = extension))

test_that("factors and their names come back bit for bit", {
  skip_if_not_installed("withr")
  withr::local_seed(1)
  count <- 40 * length(awkward)
  w <- matrix(stats::runif(count) / 3 * 10^sample(-307:307, count, TRUE), ncol = 40)
  h <- matrix(c(0, 2^-1074, 0.1, .Machine$double.xmax), 40, 2)
  cases <- list(
    list(W = w, H = h),
    list(W = matrix(1), H = matrix(2, dimnames = list(NA, ""))),
    list(
      W = array(w, dim(w), list(kind = awkward, NULL)),
      H = array(t(w), rev(dim(w)), list(NULL, awkward))
    )
  )
  for (extension in c(".csv", ".MAT")) {
    for (factors in cases) {
      path <- saved(factors, extension)
      expect_true(identical(read_factors(path), factors, num.eq = FALSE))
    }
  }
})

test_that("read_matrix() takes neither file for one matrix", {
  factors <- list(W = cbind(1:2 / 3), H = rbind(c(4, 5)))
  expect_refusal(read_matrix(saved(factors, ".csv")), "read_factors")
  path <- saved(factors, ".mat")
  expect_refusal(read_matrix(path), "\"W\" or \"H\"", "name")
  expect_identical(read_matrix(path, "W"), factors$W)
})

test_that("no cell of the CSV file starts as a formula or passes for a number", {
  w <- cbind(stats::setNames(1:11, awkward[1:11]))
  lines <- read_text_lines(saved(list(W = w, H = diag(1)), ".csv"))
  names <- utils::read.csv(text = lines[4:14], header = FALSE, colClasses = "character")[[1]]
  expect_identical(startsWith(names, "'"), awkward[1:11] != "a;=2")
  expect_false(any(grepl(";=", lines, fixed = TRUE)))
})

test_that("R.matlab reads the MATLAB file", {
  skip_if_not_installed("R.matlab")
  factors <- list(W = cbind(c("=1+1" = 1 / 3, b = 2)), H = cbind(pi, 0, deparse.level = 0))
  read <- R.matlab::readMat(saved(factors, ".mat"), fixNames = FALSE)
  expect_identical(read[c("W", "H")], lapply(factors, unname))
  expect_identical(unlist(read$W_rows, use.names = FALSE), c("=1+1", "b"))
})

test_that("what cannot be saved faithfully is refused", {
  expect_refusal(saved(diag(2), ".csv"), "`W` and `H`", "argument")
  expect_refusal(saved(list(W = diag(2), H = diag(3)), ".csv"), "2 and 3", "argument")
  expect_refusal(saved(list(W = diag(2), H = -diag(2)), ".csv"), "fit\\$H\\[1, 1\\]", "input")
  expect_refusal(saved(list(W = diag(2), H = diag(2)), ".xlsx"), "csv or .mat", "argument")
  rational <- list(W = gmp::as.bigq(diag(2)), H = diag(2))
  expect_refusal(saved(rational, ".csv"), "write_cert", "argument")
})
