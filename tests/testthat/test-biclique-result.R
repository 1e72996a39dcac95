rooms <- data.frame(
  person = c("Ann", "Ann", "Bo", "Bo", "Bo", "C_y", "C_y"), room = c(1L, 2L, 1L, 2L, 3L, 2L, 3L)
)

test_that("the data frames give both assignments in the user's names", {
  cover <- cover_of(rooms)
  biclique <- c(1L, 1L, 2L, 2L)
  expect_identical(
    as.data.frame(cover, side = "rows"), data.frame(person = c("Ann", "Bo", "Bo", "C_y"), biclique)
  )
  expect_identical(
    as.data.frame(cover, side = "columns"), data.frame(biclique, room = c(1L, 2L, 2L, 3L))
  )
  expect_identical(as.data.frame(cover), data.frame(
    biclique = rep(1:2, each = 4), side = rep(c("row", "column"), each = 2, times = 2),
    vertex = c("Ann", "Bo", "1", "2", "Bo", "C_y", "2", "3")
  ))
  expect_error(as.data.frame(cover, side = "left"), class = "exactnmf_error_argument")
})

test_that("the summary counts the graph, the kernel and the bicliques", {
  summary <- summary(cover_of(1 - diag(3)))
  expect_identical(summary$table$edges, c(2L, 2L, 2L))
  text <- gsub("\\s+", " ", paste(format(summary), collapse = " "))
  expect_match(text, "kernel of 6 edges between 3 rows and 3 columns, in 1 component\\.")
  expect_output(print(summary(cover_of(rooms))), "fixed 2 bicliques, and left no kernel")
})

test_that("names are escaped for LaTeX", {
  expect_true("2 & Bo, C\\_y & 2, 3 \\\\" %in% toLatex(cover_of(rooms)))
})

test_that("the plot has a cell for each edge of a small graph, and few for a large one", {
  skip_if_not_installed("ggplot2")
  drawing <- ggplot2::autoplot(cover_of(rooms))
  expect_identical(nrow(drawing$data), 7L)
  expect_identical(sort(ggplot2::layer_data(drawing, 2)$label), rep(c("1", "1,2", "2"), c(3, 1, 3)))
  large <- ggplot2::autoplot(cover_of(cbind(1:600, 1:600), edge_list = TRUE))
  expect_equal(large$data[c("row", "share")], data.frame(row = 1:150, share = 1 / 16))
})

test_that("every method takes an empty cover", {
  cover <- cover_of(matrix(0, 2, 2))
  expect_identical(dim(as.data.frame(cover)), c(0L, 3L))
  expect_output(print(summary(cover)), "0 edges")
  expect_length(toLatex(cover), 5)
  skip_if_not_installed("ggplot2")
  expect_identical(nrow(expect_silent(ggplot2::layer_data(ggplot2::autoplot(cover)))), 0L)
})

test_that("R's options for numbers change no printout, table or label", {
  edges <- data.frame(a = c(100000L, 100000L, 7L, 7L, 8L), b = c(0.5, 2, 2, 1e5, 3))
  shown <- function() {
    cover <- replace(cover_of(edges, edge_list = TRUE), "seconds", 0)
    list(format(cover), format(summary(cover)), toLatex(cover), as.data.frame(cover))
  }
  usual <- shown()
  expect_match(toString(usual[[1]]), "{100000} x", fixed = TRUE)
  withr::local_options(scipen = -5, OutDec = ",")
  expect_identical(expect_silent(shown()), usual)
})
