expect_exact_form <- function(name, rank) {
  exact <- benchmark_matrix(name, exact = TRUE)
  rounded <- benchmark_matrix(name)
  expect_equal(array(as.double(exact), dim(exact)), rounded, tolerance = 1e-13)
  expect_identical(exact == 0, rounded == 0)
  # Rounded entries would give a corner of the matrix its full rank.
  carried <- carried_entries(exact)
  corner <- round(seq(1, min(dim(exact)), length.out = rank + 1))
  rest <- field_numbers(carried$text[corner, corner], carried$field)
  for (size in seq(rank + 1, 2)) {
    place <- matrix(seq_along(rest), size)
    at <- arrayInd(which.max(rest != 0), dim(place))
    pivot <- if (any(rest != 0)) rest[place[at]] else 1
    across <- rest[place[-at[1], at[2]]] * rep(rest[place[at[1], -at[2]]], each = size - 1)
    rest <- rest[c(place[-at[1], -at[2]])] - across / pivot
  }
  expect_identical(as.character(rest), "0")
}

test_that("the exact benchmarks equal the rounded ones, and have their low rank exactly", {
  for (name in c("5-G", "7-G", "12-G", "32-G")) expect_exact_form(name, 3)
  solids <- c("20-D", "truncated-cuboctahedron", "icosahedron", "snub-cube", "snub-dodecahedron")
  for (name in solids) expect_exact_form(name, 4)
  expect_exact_form("RND3", 10)
  expect_identical(benchmark_matrix("cuboctahedron", TRUE), benchmark_matrix("cuboctahedron"))
  expect_identical(polygon_matrix(9, exact = TRUE), benchmark_matrix("9-G", exact = TRUE))
})

test_that("a polygon past the limit on the degree is refused", {
  expect_error(polygon_matrix(67, exact = TRUE), "limit of 32", class = "exactnmf_error_limit")
  expect_error(benchmark_matrix("4096-G", exact = TRUE), class = "exactnmf_error_limit")
  expect_error(polygon_matrix(5, exact = NA), class = "exactnmf_error_argument")
  expect_identical(which.max(vapply(2 * (1:130), cosine_degree, 0) > max_field_degree), 67L)
})
