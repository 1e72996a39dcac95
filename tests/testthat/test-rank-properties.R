# scripts/properties.R runs these two checks on thousands of matrices.
skip_if_not_installed("scs")

test_that("nothing false is said of matrices that mislead double precision", {
  for (seed in seq_len(2 * length(misleading_cases))) {
    generator <- misleading_cases[[1 + seed %% length(misleading_cases)]]
    faults <- with_seed(seed, false_statements(generator(), time_limit = 1))
    expect_identical(c(faults), character(), label = paste("the faults of seed", seed))
  }
})

test_that("no lower bound exceeds a planted rank, and the strong ones pass the ordinary rank", {
  # Each bound runs to its end on these small matrices, so no time limit decides what is tested.
  methods <- setdiff(names(method_records()), c("shadow", "self_scaled"))
  beyond <- vapply(1:30, function(seed) {
    with_seed(seed, {
      case <- planted_cases[[1 + seed %% length(planted_cases)]]()
      x <- shuffle_matrix(case$x)
      x <- x[seq_len(min(nrow(x), 8)), seq_len(min(ncol(x), 8))]
      values <- all_bounds(x, Inf, methods = methods)
      expect_lte(max(values, na.rm = TRUE), case$most, label = paste("the bound of seed", seed))
      (values > values[["rank"]]) %in% TRUE
    })
  }, logical(length(methods)))
  expect_identical(setdiff(methods[rowSums(beyond) == 0], "fooling"), "rank")
})
