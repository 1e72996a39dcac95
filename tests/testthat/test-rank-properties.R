# scripts/properties.R runs these two checks on thousands of matrices.
skip_if_not_installed("scs")

test_that("nothing false is said of matrices that mislead double precision", {
  for (seed in seq_len(2 * length(misleading_cases))) {
    generator <- misleading_cases[[1 + seed %% length(misleading_cases)]]
    faults <- with_seed(seed, false_statements(generator(), time_limit = 1))
    expect_identical(c(faults), character(), label = paste("the faults of seed", seed))
  }
})

test_that("no lower bound exceeds a planted rank, and some reach one above the ordinary rank", {
  reached <- vapply(1:32, function(seed) {
    with_seed(seed, {
      case <- planted_cases[[1 + seed %% length(planted_cases)]]()
      values <- all_bounds(shuffle_matrix(case$x), time_limit = 0.05)
      expect_lte(max(values, na.rm = TRUE), case$most, label = paste("the bound of seed", seed))
      values <- all_bounds(case$x, Inf, methods = c("rank", "geometric"))
      isTRUE(values[["geometric"]] == case$most && values[["rank"]] < case$most)
    })
  }, NA)
  expect_true(any(reached))
})
