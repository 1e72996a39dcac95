field_matrix <- function(text, polynomial, interval) {
  new_exact_matrix(text, list(polynomial = as.character(polynomial), interval = interval))
}

test_that("a rank over a reducible polynomial is the rank at its real root", {
  # The determinant t^2 - 2 vanishes at one root of (t^2 - 2) (t^2 - 3), and t^2 - 3 at another.
  intervals <- list(c("1", "3/2"), c("3/2", "2"))
  for (square in 2:3) {
    text <- rbind(c("0 1", "1"), c(square, "0 1"))
    singular <- field_matrix(text, c(6, 0, -5, 0, 1), intervals[[square - 1]])
    expect_lt(modular_pivots(singular, largest_prime, Inf)$rank, 2)
    expect_error(has_rank(singular, 2, Inf), "told from zero", class = "exactnmf_proof_fault")
    regular <- new_exact_matrix(replace(text, 2, "5"), singular$field)
    expect_true(has_rank(regular, 2, Inf))
  }
})

test_that("residues give the rank in a field whose polynomial splits modulo every prime", {
  withr::local_seed(1)
  factor <- function() matrix(sample(c("1", "2", "sqrt(2)", "sqrt(3)", "1/7"), 24, TRUE), 6)
  both <- carried_entries(rbind(factor(), factor()))
  expect_false(is_shown_irreducible(both$field))
  product <- field_product(both$text[1:6, ], t(both$text[7:12, ]), both$field)
  x <- new_exact_matrix(product, both$field)
  expect_equal(modular_pivots(x, largest_prime, Inf)$rank, 4)
  expect_equal(ordinary_rank(x, Inf)$rank, 4)
  expect_false(has_rank(x, 5, Inf))
})

test_that("the exact rank sees digits that doubles lack", {
  near <- function(entry) lower_bound(rbind(c("1", "sqrt(2)"), c("sqrt(2)", entry)), "rank")$value
  expect_equal(near("2"), 1)
  expect_equal(near("2 + 1e-30 * sqrt(2)"), 2)
  expect_equal(lower_bound(rbind(c("1", "1"), c("1", "1 + 1e-30 * sqrt(2)")), "rank")$value, 2)
})

test_that("a determinant that the prime divides does not lower the rank", {
  x <- as_exact_matrix(diag(c(1, largest_prime)))
  expect_equal(modular_pivots(x, largest_prime, Inf)$rank, 1)
  expect_true(has_rank(x, 2, Inf))
  expect_true(has_rank(as_exact_matrix(diag(0, 2)), 0, Inf))
  expect_false(has_rank(as_exact_matrix(diag(0, 2)), 1, Inf))
})
