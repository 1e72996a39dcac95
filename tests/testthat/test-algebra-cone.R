whole_cone <- function(inequalities, equations = NULL, deadline = Inf) {
  equations <- if (!is.null(equations)) whole_text(equations)
  exact_cone(whole_text(inequalities), equations, NULL, deadline)
}

test_that("the generators of random degenerate cones are those that rcdd finds", {
  skip_without_hulls()
  budget <- hull_budget(Inf, Inf, environment())
  for (seed in 1:25) {
    rows <- with_seed(seed, matrix(sample(-1:1, 60, TRUE), 12))[seq_len(3 + seed %% 10), ]
    rows[, 1] <- if (seed %% 3 > 0) 1 else rows[, 1]
    rows[, 5] <- if (seed %% 4 == 0) rows[, 4] else rows[, 5]
    equations <- if (seed %% 5 == 0) rbind(c(0, 1, 1, 0, 0), c(0, 2, 2, 0, 0))
    found <- whole_cone(rows, equations)
    expected <- cone_generators(whole_text(rows), if (seed %% 5 == 0) whole_text(equations), budget)
    met <- lapply(seq_len(nrow(found$rays)), function(ray) which(found$tight[ray, ]))
    expect_identical(sort(vapply(met, toString, "")), sort(vapply(expected$tight, toString, "")))
    expect_identical(nrow(found$lines), nrow(expected$lines))
    slacks <- tcrossprod(text_values(found$rays), rows)
    expect_equal(sign(round(slacks, 9)), 1 - found$tight, ignore_attr = TRUE)
  }
})

test_that("a cone stops at its deadline", {
  refusal <- refusal_of(whole_cone(diag(3), deadline = -Inf))
  expect_identical(refusal$kind, "time_limit")
})
