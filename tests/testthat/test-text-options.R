# Files, printouts and messages are the same under any of R's options for numbers.

test_that("the user's options come back, after an error too", {
  change <- function(finish) {
    local_default_numbers()
    finish(paste(0.5, 3, pi))
  }
  with_odd_numbers({
    expect_identical(change(identity), "0.5 3 3.14159265358979")
    expect_error(change(stop), "0.5 3")
    expect_identical(
      options("scipen", "OutDec", "digits"), list(scipen = -5, OutDec = ",", digits = 2L),
      tolerance = 0
    )
  })
})

test_that("files of factors, certificates, formulas and results are written and read alike", {
  factors <- list(W = cbind(c(a = 1 / 3, b = 1e5)), H = rbind(c(2, 0.5)))
  for (extension in c(".csv", ".mat")) {
    expect_same_file(function(path) write_factors(factors, path), extension)
    path <- write_factors(factors, tempfile(fileext = extension))
    expect_identical(with_odd_numbers(read_factors(path)), factors)
  }
  for (name in c("certificate-1.txt", "certificate-2.txt")) {
    read <- function() read_certificate(test_path("fixtures", name))
    expect_same_file(function(path) write_certificate(read(), path))
    for (show in list(identity, summary, toLatex)) expect_same_printout(read(), show)
  }
  expect_same_file(function(path) write_dimacs(diag(3), path, rank = 2))
  table <- structure(data.frame(size = c(3, 0.125)), tol = 0.5)
  expect_same_file(function(path) write_stored(table, path, seed = 1))
})

test_that("a checkpoint is resumed under other options", {
  path <- tempfile()
  method <- multiplier_search(iterations = 100, step = 0.125)
  experiment <- function() compare_heuristics("6-G", method, runs = 2, seed = 1, checkpoint = path)
  first <- experiment()
  expect_identical(with_odd_numbers(experiment()), first)
})

test_that("a table is read, and refused, in the same words", {
  read <- function(lines) tryCatch(read_lines_as_matrix(lines), condition = identity)
  words <- function(condition) sub("file[0-9a-f]+", "", conditionMessage(condition))
  tables <- list(c("3 3", "1 2 3"), c("1,2,3", "4,5"), c("2020 a", "1 2 3", "4 5 6"), "1 2 x 4")
  for (lines in tables) {
    expect_identical(words(with_odd_numbers(read(lines))), words(read(lines)))
  }
  expect_identical(with_odd_numbers(read(c("1.5 2 3", "4 5 6"))), rbind(c(1.5, 2, 3), 4:6))
})

test_that("latent classes are printed and labelled alike", {
  fit <- exact_nmf(rbind(c(1, 2, 0), c(0, 1, 7)), rank = 2, seed = 1)
  for (show in list(identity, toLatex)) expect_same_printout(latent_classes(fit), show)
  expect_identical(with_odd_numbers(label_percent(0.125)), "12.5%")
  expect_identical(with_odd_numbers(format_duration(2.5)), "2.5 s")
})
