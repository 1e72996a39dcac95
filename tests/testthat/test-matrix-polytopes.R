test_that("polytopes have the facets, the vertices and the dimension that they are known to have", {
  expected <- rbind(
    "cube-4" = c(8, 16, 4), "cross-4" = c(16, 8, 4), "hypersimplex-5-2" = c(10, 10, 4),
    "hypersimplex-4-1" = c(4, 4, 3), "permutahedron-4" = c(14, 24, 3), "birkhoff-4" = c(16, 24, 9),
    "matchings-3" = c(4, 4, 3), "matchings-5" = c(26, 26, 10), "perfect-matchings-4" = c(3, 3, 2),
    "perfect-matchings-8" = c(84, 105, 20), "spanning-trees-5" = c(35, 125, 9),
    "cut-3" = c(4, 4, 3), "cut-5" = c(56, 16, 10), "cut-6" = c(368, 32, 15),
    "tours-4" = c(3, 3, 2), "tours-5" = c(20, 12, 5), "tours-6" = c(100, 60, 9)
  )
  for (name in rownames(expected)) {
    x <- benchmark_matrix(name)
    expect_equal(c(dim(x), qr(x)$rank - 1), expected[name, ], label = name)
    expect_true(all(x >= 0 & x == round(x)), label = name)
  }
})

test_that("each solid has its known faces", {
  # The sides of the faces, and then how many faces have so many.
  faces <- list(
    "tetrahedron" = c("3" = 4), "cube" = c("4" = 6), "octahedron" = c("3" = 8),
    "dodecahedron" = c("5" = 12), "icosahedron" = c("3" = 20),
    "truncated-tetrahedron" = c("3" = 4, "6" = 4), "cuboctahedron" = c("3" = 8, "4" = 6),
    "truncated-cube" = c("3" = 8, "8" = 6), "truncated-octahedron" = c("4" = 6, "6" = 8),
    "rhombicuboctahedron" = c("3" = 8, "4" = 18), "snub-cube" = c("3" = 32, "4" = 6),
    "truncated-cuboctahedron" = c("4" = 12, "6" = 8, "8" = 6),
    "icosidodecahedron" = c("3" = 20, "5" = 12), "truncated-dodecahedron" = c("3" = 20, "10" = 12),
    "truncated-icosahedron" = c("5" = 12, "6" = 20), "snub-dodecahedron" = c("3" = 80, "5" = 12),
    "rhombicosidodecahedron" = c("3" = 20, "4" = 30, "5" = 12),
    "truncated-icosidodecahedron" = c("4" = 30, "6" = 20, "10" = 12)
  )
  expect_setequal(names(faces), names(solid_recipes()))
  for (name in names(faces)) {
    x <- benchmark_matrix(name)
    expect_equal(c(table(rowSums(x == 0))), faces[[name]], label = name)
    expect_equal(ncol(x) - sum(x == 0) / 2 + nrow(x), 2, label = name)
    expect_lt(c(svd(x)$d, 0)[5], 1e-14 * norm(x, "2"))
  }
  for (name in c("truncated-tetrahedron", "cuboctahedron", "truncated-octahedron")) {
    expect_identical(benchmark_matrix(name), round(benchmark_matrix(name)))
  }
})

test_that("the closed forms agree with a convex hull", {
  skip_if_not_installed("rcdd")
  rows <- function(x) sort(apply(x / apply(x, 1, max), 1, function(row) toString(round(row, 9))))
  for (name in c("cut-5", "tours-5", "matchings-4", "spanning-trees-4", "permutahedron-4")) {
    x <- benchmark_matrix(name)
    hull <- slack_matrix(polytope(t(x[qr(t(x))$pivot[seq_len(qr(x)$rank)], ])))
    expect_equal(rows(matrix(as.double(hull), nrow(hull))), rows(x), label = name)
  }
})

test_that("disjointness is a Kronecker power", {
  one <- rbind(c(1, 1), c(1, 0))
  expect_equal(benchmark_matrix("DISJOINTNESS-3"), kronecker(one, kronecker(one, one)))
})

test_that("a size out of range is refused", {
  names <- c("cube-17", "tours-7", "perfect-matchings-7", "hypersimplex-5-5", "cube-#", "cube-")
  for (name in names) {
    expect_error(benchmark_matrix(name), class = "exactnmf_error_argument")
  }
})
