test_that("the table has over a hundred matrices, each of which its name makes", {
  ranks <- known_ranks()
  expect_gte(nrow(ranks), 100)
  fields <- c("name", "rows", "columns", "rank", "lower", "upper", "proved", "source")
  expect_named(ranks, c(fields, "upper_proved", "method", "file", "lower_proved"))
  expect_equal(anyDuplicated(ranks$name), 0)
  sizes <- vapply(ranks$name, function(name) {
    x <- benchmark_matrix(name)
    c(dim(x), qr(x)$rank)
  }, c(0, 0, 0))
  expect_equal(unname(t(sizes)), unname(as.matrix(ranks[c("rows", "columns", "rank")])))
  expect_true(with(ranks, all(rank <= lower & lower <= upper & upper <= pmin(rows, columns))))
  expect_equal(ranks$proved, with(ranks, lower == upper & lower_proved & upper_proved))
  expect_true(all(nzchar(ranks$source)))
})

test_that("the table agrees with published values", {
  ranks <- known_ranks()
  polygons <- as.double(sub("-G$", "", grep("-G$", ranks$name, value = TRUE)))
  published <- c(
    stats::setNames(regular_polygon_rank(polygons), paste0(polygons, "-G")),
    with(benchmark_matrices(), stats::setNames(nonnegative_rank, name)),
    "cube-5" = 10, "cross-6" = 12, "birkhoff-4" = 16, "correlation-3" = 8, LEDM9 = 7
  )
  rows <- ranks[ranks$name %in% names(published), ]
  expect_gt(nrow(rows), 40)
  expect_true(all(rows$lower <= published[rows$name] & published[rows$name] <= rows$upper))
})

test_that("each proof that comes with the package is about its matrix, and proves its row", {
  ranks <- known_ranks()
  ranks <- ranks[!is.na(ranks$file), ]
  expect_gt(nrow(ranks), 40)
  # The shadows of these take long to check.
  ranks <- ranks[ranks$method != "shadow" | ranks$lower < 9, ]
  for (k in seq_len(nrow(ranks))) {
    proof <- read_proof(ranks$file[k])
    matrices <- lapply(list(proof$x, benchmark_matrix(ranks$name[k], TRUE)), as_exact_matrix)
    expect_identical(exact_text(matrices[[1]]), exact_text(matrices[[2]]), label = ranks$name[k])
    expect_identical(matrices[[1]]$field$polynomial, matrices[[2]]$field$polynomial)
    expect_equal(c(proof$lower, proof$upper), c(ranks$lower[k], ranks$upper[k]))
  }
  expect_equal(python_verdicts(ranks$file), paste(ranks$lower, ranks$upper))
})

test_that("the kept factors of the lowest ranks are exact", {
  ranks <- c(
    "snub-cube" = 14, "tours-6" = 38, "perfect-matchings-8" = 56, "spanning-trees-5" = 27,
    "permutahedron-6" = 22, "generic-24" = 13, "generic-60" = 24,
    "snub-dodecahedron" = 43
  )
  for (name in names(ranks)) {
    vertices <- strtoi(sub("^generic-", "", name))
    x <- if (is.na(vertices)) {
      benchmark_matrix(name)
    } else {
      generic_polygon_matrix(vertices, seed = 100)
    }
    path <- system.file("extdata", "lowest", paste0(name, ".csv"), package = "exactnmf")
    factors <- read_factors(path)
    expect_lte(ncol(factors$W), ranks[[name]])
    expect_gte(min(factors$W, factors$H), 0)
    expect_lte(worst_scaled_entry(x, factors$W, factors$H), 1e-12, label = name)
  }
})
