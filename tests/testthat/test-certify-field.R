root_two_field <- list(polynomial = c("-2", "0", "1"), interval = c("1", "2"))

doubles_of <- function(x) {
  known <- !is.na(x$entries)
  replace(array(NA_real_, x$size), known, as.double(entry_values(x, known)))
}

field_witness <- function(x, rank, attempt = 1, deadline = Inf) {
  fit <- fit_of(doubles_of(x), rank, missing = "free")
  field_prover$prove(list(exact = x), fit, attempt, deadline, list(seed = 1, threads = 1))
}

expect_field_factors <- function(x, rank, ...) {
  witness <- field_witness(x, rank, ...)
  expect_equal(verify_witness(x, witness, rank, "upper", Inf)$value, rank)
  invisible(witness)
}

# Shuffles the rows and columns, and multiplies each by a number of the field.
disguised_in_field <- function(x) {
  scales <- function(count) {
    field_numbers(paste(sample(50, count), paste0(sample(9, count, TRUE))), x$field) / 7
  }
  text <- x$entries[sample(x$size[1]), sample(x$size[2])]
  text <- scale_text_rows(t(text), scales(x$size[2]), x$field)
  new_exact_matrix(scale_text_rows(t(text), scales(x$size[1]), x$field), x$field)
}

nested_squares_in_field <- function(a) {
  entries <- 1 + field_numbers(a, root_two_field) * c(nested_squares_matrix(1) - 1)
  new_exact_matrix(text_matrix(entries, 4), root_two_field)
}

test_that("a regular polygon gets short factors, and gets factors under any order and scale", {
  x <- as_exact_matrix(polygon_matrix(11, exact = TRUE))
  witness <- expect_field_factors(x, 7)
  expect_lte(max(nchar(c(witness$W, witness$H))), max(nchar(x$entries)))
  expect_field_factors(with_seed(1, disguised_in_field(x)), 7)
})

test_that("the nested squares get three factors at sqrt(2) - 1, and none 1e-30 further out", {
  expect_field_factors(nested_squares_in_field("-1 1"), 3)
  outside <- paste0("-", strrep("9", 30), "/1", strrep("0", 30), " 1")
  expect_null(field_witness(nested_squares_in_field(outside), 3))
})

test_that("planted factors round, with rows of zeros, separate blocks and free entries", {
  draw <- function(rows, columns) {
    text <- paste(sample(5, rows * columns, TRUE), sample(3, rows * columns, TRUE))
    matrix(replace(text, stats::runif(rows * columns) < 0.4, "0"), rows)
  }
  with_seed(1, {
    text <- matrix("0", 8, 8)
    text[1:5, 1:5] <- field_product(draw(5, 2), draw(2, 5), root_two_field)
    text[6:7, 7:8] <- c("1 1", "2 2", "3 2", "6 4")
  })
  expect_field_factors(new_exact_matrix(text, root_two_field), 3, attempt = 2)
  expect_field_factors(new_exact_matrix(replace(text, 2, NA), root_two_field), 3, attempt = 3)
})

test_that("a fit that can move is left to the second attempt", {
  w <- matrix(c("5 1", "2", "1", "3 1", "1", "6 1", "2", "2", "2", "1 1", "7", "3"), 4)
  x <- new_exact_matrix(field_product(w, t(w), root_two_field), root_two_field)
  fit <- fit_of(doubles_of(x), 3)
  fit$W <- doubles_of(new_exact_matrix(w, root_two_field))
  fit$H <- t(fit$W)
  expect_null(field_factors(x, fit, 1, Inf, 1, Inf))
  found <- with_seed(1, field_factors(x, fit, 2, Inf, 1, Inf))
  expect_identical(field_product(found$w, found$h, x$field), x$entries)
  expect_true(all(field_numbers(unlist(found), x$field) >= 0))
})

test_that("the scales of a spanning forest remove those of the rows and columns", {
  x <- nested_squares_in_field("-1 1")
  by <- field_numbers(c("1 1", "3", "5 -2", "1/7 1"), x$field)
  reduced <- lapply(list(x$entries, scale_text_rows(x$entries, by, x$field)), function(text) {
    tree <- tree_scales(text, x$field, Inf)
    scale_text_rows(t(scale_text_rows(text, 1 / tree$rows, x$field)), 1 / tree$columns, x$field)
  })
  expect_identical(reduced[[1]], reduced[[2]])
})

test_that("an irrational matrix whose doubles are whole gets no certificate", {
  certificate <- certify(fit_of(matrix(c("1", "1", "1", "1 + 1e-30 * sqrt(2)"), 2), 1))
  expect_identical(certificate$status, "irrational")
  expect_null(certificate$x)
})

test_that("no witness comes after the deadline", {
  expect_null(field_witness(nested_squares_in_field("-1 1"), 3, deadline = -1))
})

test_that("nonnegative_rank() proves a solid by factors, and certify() points there", {
  x <- benchmark_matrix("truncated-cube", exact = TRUE)
  fit <- fit_of(x, 9)
  result <- rank_without_search(x, start = fit, time_limit = 600)
  expect_identical(result$proof$upper$witness$kind, "factors")
  expect_equal(result$proved_bounds[["upper"]], 9)
  expect_match(certify(fit)$reason, "nonnegative_rank() finds exact factors", fixed = TRUE)
  expect_identical(certify(result)$status, "irrational")
})
