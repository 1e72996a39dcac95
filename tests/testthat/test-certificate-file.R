fixture_lines <- readLines(test_path("fixtures", "certificate-1.txt"))

saved <- function(lines, envir = parent.frame()) {
  path <- withr::local_tempfile(.local_envir = envir)
  writeLines(lines, path, useBytes = TRUE)
  path
}

test_that("a file of version 1 is read, and written back the same", {
  certificate <- fixture_certificate()
  expect_true(certificate$certified)
  expect_equal(certificate$rank, 2)
  expect_equal(fraction_text(certificate$H), rbind(c("1/2", "1/3", "0"), c("0", "1", "3/8")))
  path <- withr::local_tempfile()
  expect_equal(write_certificate(certificate, path), path)
  expect_equal(readLines(path), fixture_lines)
  expect_equal(python_output(path), "Valid: this 3 x 3 matrix X has nonnegative rank at most 2.")
})

test_that("the stand-alone checker says when it has no file to check", {
  expect_equal(python_status(character()), 1)
  expect_match(python_output(tempfile()), "cannot be read")
})

test_that("both checkers pass over line ends, comments, spacing and leading zeros", {
  lines <- replace(fixture_lines, 12, " 010/020\t2/6  0 ")
  path <- saved(paste0(c("\ufeff# A note", "", lines, "  # More"), "\r"))
  expect_equal(read_certificate(path)$H, fixture_certificate()$H)
  expect_equal(python_status(path), 0)
})

test_that("both checkers pass over a comment in a Windows code page", {
  path <- saved(c("# Poly\xe8dre", fixture_lines))
  expect_equal(suppressMessages(read_certificate(path))$H, fixture_certificate()$H)
  expect_equal(python_status(path), 0)
})

test_that("both checkers take very long numbers", {
  long <- strrep("7", 5000)
  path <- saved(c(fixture_lines[1], "X 1 1", "1", "W 1 1", long, "H 1 1", paste0("1/", long)))
  expect_true(read_certificate(path)$certified)
  expect_equal(python_status(path), 0)
})

test_that("both checkers refuse a false or damaged certificate", {
  change <- function(line, text) replace(fixture_lines, line, text)
  nearly <- paste0("1/2 ", strrep("3", 40), "/1", strrep("0", 40), " 0")
  damaged <- list(
    "differs from X at \\[1, 2\\]" = change(4, nearly),
    "W\\[1, 1\\] is negative" = change(c(8, 9, 12), c("-1 0", "-2 1", "-1/2 -1/3 0")),
    "sizes do not agree" = change(7:10, c("W 3 3", "1 0 0", "2 1 0", "0 3 0")),
    "Line 9 should have the 2 entries" = change(9, "2 1 0"),
    "Entry 2 of line 12" = change(12, "1/2 1/0 0"),
    "Entry 3 of line 4" = change(4, "1/2 1/3 {x}"),
    "ends before the last" = fixture_lines[-13],
    "ends before W" = fixture_lines[1:6],
    "999999999 rows" = change(3, "X 999999999 999999999"),
    "Line 7 should be" = change(7, "W 0 2"),
    "Line 14 follows" = c(fixture_lines, "1"),
    "version 3" = change(1, "exactnmf certificate 3"),
    "H\\[1, 1\\] is negative" = c(fixture_lines[1], "X 1 1", 1, "W 1 2", "1 2", "H 2 1", -1, 1),
    "Line 4 should have the 99 entries" = change(3, "X 3 99"),
    "Line 12 should have the 2 entries" = change(11, "H 2 2"),
    "Line 3 should be" = change(3, "Y 3 3"),
    "Line 11 should be" = change(11, "H 2 3 1"),
    "Entry 1 of line 4" = change(4, "0.5 1/3 0"),
    "Entry 2 of line 4" = change(4, "1/2 * 0"),
    "Entry 3 of line 12" = change(c(1, 12), c("exactnmf certificate 2", "1/2 1/3 *")),
    "X is 2 x 3" = change(3, "X 2 3")[-6],
    "W is 2 x 2" = change(7, "W 2 2")[-10],
    "H is 2 x 2" = change(11:13, c("H 2 2", "1/2 1/3", "0 1")),
    "of the 3 rows of H" = change(11, "H 3 3"),
    "does not start" = fixture_lines[-1],
    "does not start with" = character()
  )
  paths <- lapply(damaged, saved, envir = environment())
  for (problem in names(paths)) {
    expect_error(read_certificate(paths[[problem]]), problem, class = "exactnmf_error_certificate")
  }
  for (path in paths) {
    expect_gt(python_status(path), 0)
  }
})

test_that("changed bytes give a true certificate or a classed error", {
  bytes <- charToRaw(paste(fixture_lines, collapse = "\n"))
  alphabet <- c(charToRaw("0123456789/-# \nXWH{"), as.raw(c(0, 255)))
  path <- withr::local_tempfile()
  with_seed(1, for (case in 1:40) {
    writeBin(replace(bytes, sample(length(bytes), 1), sample(alphabet, 1)), path)
    read <- tryCatch(read_certificate(path), exactnmf_error = function(error) NULL)
    if (!is.null(read)) expect_factors(read$W, read$H, read$x)
  })
})

test_that("what proves nothing is not written, and the old file stays", {
  path <- saved("precious")
  altered <- fixture_certificate()
  altered$W[1] <- gmp::as.bigq(2)
  expect_error(write_certificate(altered, path), "differs", class = "exactnmf_error_certificate")
  expect_error(write_certificate(unclass(altered), path), class = "exactnmf_error_argument")
  expect_error(write_certificate(structure(1, class = class(altered)), path), "must be")
  altered$W[1] <- NA
  expect_error(write_certificate(altered, path), "missing", class = "exactnmf_error_certificate")
  altered$W <- gmp::asNumeric(fixture_certificate()$W)
  expect_error(write_certificate(altered, path), "W is not a", class = "exactnmf_error_certificate")
  expect_error(write_certificate(path, path), class = "exactnmf_error_argument")
  expect_equal(readLines(path), "precious")
})

test_that("the Kronecker square of the nested squares is certified at rank 11", {
  signs <- rbind(c(1, -1, -1, 1), c(-1, 1, 1, -1), c(1, 1, -1, -1), c(-1, -1, 1, 1))
  ones <- matrix(1, 4, 4)
  for (name in c("kronecker-11.txt", "kronecker-11-short.txt")) {
    path <- system.file("certificates", name, package = "exactnmf", mustWork = TRUE)
    certificate <- read_certificate(path)
    a <- if (name == "kronecker-11.txt") gmp::as.bigq(3, 7) else gmp::as.bigq(5, 12)
    # a > sqrt(2) - 1, so the nested squares have nonnegative rank 4.
    expect_true(a > 0 && (a + 1)^2 > 2)
    square <- (1 + a * c(kronecker(signs, ones))) * (1 + a * c(kronecker(ones, signs)))
    expect_factors(certificate$W, certificate$H, rational_matrix(square, 16, 16))
    expect_equal(dim(certificate$W), c(16, 11))
    expect_equal(python_status(path), 0)
  }
  expect_equal(max(gmp::asNumeric(certificate$W)), 14)
})

test_that("a matrix with free entries is a file of version 2", {
  fixture <- test_path("fixtures", "certificate-2.txt")
  certificate <- read_certificate(fixture)
  expect_identical(which(is.na(certificate$x)), c(3L, 4L))
  expect_equal(readLines(write_certificate(certificate, saved(""))), readLines(fixture))
  expect_match(python_output(fixture), "^Valid: .* with its free entries filled in")
  expect_match(certificate$reason, "at every known entry")
  expect_match(format(certificate), "^\\[1,\\] +1/2 +\\* +0$", all = FALSE)
  expect_match(utils::toLatex(certificate), "  {*} & 3 &", fixed = TRUE, all = FALSE)
  wrong <- saved(sub("1/2 * 0", "1/2 * 1", readLines(fixture), fixed = TRUE))
  expect_error(read_certificate(wrong), "differs", class = "exactnmf_error_certificate")
  expect_gt(python_status(wrong), 0)
})

test_that("a certificate past the limits is refused before it is multiplied out", {
  section <- function(name, rows, columns) {
    c(paste(name, rows, columns), rep(paste(rep(0, columns), collapse = " "), rows))
  }
  path <- saved(c(
    fixture_lines[1], section("X", 170, 170), section("W", 170, 170), section("H", 170, 170)
  ))
  expect_error(read_certificate(path), "the limit", class = "exactnmf_error_certificate")
})

test_that("a certificate past the limits is refused before its entries are looked at", {
  read <- function(...) read_certificate(file_of(c("exactnmf certificate 1", ...)))
  expect_refusal(read("X 1 999999999", "?"), "Rows x columns is 999,999,999", "certificate")
  expect_refusal(read("X 1 1", "1", "W 1 999999999", "?"), "rank is 999,999,999", "certificate")
})
