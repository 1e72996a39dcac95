# Three classes that the zeros make unique.
planted_rows <- cbind(c(2, 0, 0, 1, 1) / 4, c(0, 3, 0, 1, 1) / 5, c(0, 0, 1, 1, 0) / 2)
planted_columns <- cbind(c(1, 0, 0, 1) / 2, c(0, 3, 0, 1) / 4, c(0, 0, 4, 1) / 5)
planted_table <- function() {
  x <- round(2000 * planted_rows %*% (c(0.5, 0.3, 0.2) * t(planted_columns)))
  dimnames(x) <- list(job = letters[1:5], town = LETTERS[1:4])
  x
}

test_that("planted classes are recovered from each kind of result, with their names", {
  x <- planted_table()
  fits <- list(
    counted_search(x, 3), nonnegative_rank(x, seed = 1, threads = 1),
    approximate_nmf(x, 3, Inf, max_runs = 17, seed = 1, threads = 1)
  )
  for (fit in fits) {
    classes <- latent_classes(fit)
    expect_equal(classes$weights, c(class1 = 0.5, class2 = 0.3, class3 = 0.2), tolerance = 1e-5)
    expect_equal(unname(classes$rows), planted_rows, tolerance = 1e-5)
    expect_equal(unname(classes$columns), planted_columns, tolerance = 1e-5)
    expect_identical(dimnames(classes$columns)[1], list(town = LETTERS[1:4]))
    expect_equal(fitted(classes), x, tolerance = 1e-5)
  }
})

test_that("the printout says how well the classes fit, and whether fewer could", {
  x <- planted_table()
  printed <- function(fit, ...) paste(format(latent_classes(fit), ...), collapse = "\n")
  rank <- nonnegative_rank(x, seed = 1, threads = 1)
  expect_match(printed(rank), "^3 latent classes of the 5 x 4 table\n  An exact fit.*No fewer")
  rank$proved_bounds[["lower"]] <- 2L
  expect_match(printed(rank), "Fewer classes may be enough, but it takes at least 2")
  rank$proved_bounds <- NULL
  expect_identical(latent_classes(rank)$at_least, 3L)
  expect_no_match(printed(counted_search(x, 3)), "ewer")
  expect_match(printed(counted_search(x, 1)), "^1 latent class of.*Not exact")
  expect_match(printed(approximate_nmf(x, 1, seed = 1, threads = 1)), "An approximation")
  expect_match(printed(counted_search(replace(x, 4, NA), 3, missing = "free")), "1 entry is free")
  expect_match(printed(rank, digits = 2, max_rows = 4), "Weight +0.50 +0.30 +0.20\njob.*[(]1 more")
})

test_that("the summary, the data frame and the LaTeX hold the classes", {
  x <- planted_table()
  rownames(x)[1] <- "R&D"
  classes <- latent_classes(counted_search(x, 3))
  expect_identical(summary(classes)$row[1:2], c("R&D", "b"))
  expect_equal(summary(classes)$column_probability, c(0.5, 0.75, 0.8))
  long <- as.data.frame(classes)
  expect_equal(long$probability, c(planted_rows, planted_columns))
  expect_equal(long[17, 1:4], ignore_attr = TRUE, data.frame("class1", 0.5, "columns", "B"))
  expect_match(toLatex(classes, digits = 2), "R\\&D & 0.50 & ", fixed = TRUE, all = FALSE)
})

test_that("zero factors are left out, and any scale works", {
  for (scale in c(1, 1e300, 1e-300)) {
    classes <- latent_classes(counted_search(diag(c(1, 3)) * scale, 4))
    expect_equal(classes$weights, c(class1 = 0.75, class2 = 0.25))
    expect_equal(unname(classes$rows), 1 - diag(2))
  }
})

test_that("bad input gets a classed error", {
  for (bad in list(diag(2), NULL, list(W = diag(2), H = diag(2)))) {
    expect_error(latent_classes(bad), "exact_nmf", class = "exactnmf_error_argument")
  }
  zero <- matrix(0, 2, 2)
  for (fit in list(counted_search(zero, 1), nonnegative_rank(zero, threads = 1))) {
    expect_error(latent_classes(fit), "no classes", class = "exactnmf_error_input")
  }
  classes <- latent_classes(counted_search(diag(2), 2))
  expect_error(print(classes, digits = -1), "digits", class = "exactnmf_error_argument")
})

test_that("the plot has a bar for each probability of the six heaviest classes", {
  skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  drawing <- plot(latent_classes(counted_search(planted_table(), 3)))
  expect_equal(sort(ggplot2::layer_data(drawing)$y), sort(c(planted_rows, planted_columns)))
  many <- ggplot2::autoplot(latent_classes(counted_search(diag(1:8), 8)))
  expect_identical(nlevels(many$data$class), 6L)
  expect_match(many$labels$caption, "6 heaviest")
})
