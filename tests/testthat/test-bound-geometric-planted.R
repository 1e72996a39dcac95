# EXACTNMF_PLANTED=5000 runs the full number of matrices, in under ten minutes.

planted_case <- function(seed) {
  withr::local_seed(seed)
  rank <- sample(3:7, 1)
  size <- rank + sample(1:6, 2, TRUE)
  positive <- function(count) matrix(stats::rexp(count * rank)^sample(4, 1), count)
  kind <- sample(c("positive", "sparse", "polygon", "nearly polygon", "polytope"), 1)
  x <- switch(kind,
    positive = tcrossprod(positive(size[1]), positive(size[2])),
    sparse = planted_matrix(size[1], size[2], rank, sample(planted_kinds, 1)),
    polygon = around_polygon(rank, 2 * size[1], 2 * size[2], 3000, least = sample(0:1, 1)),
    "nearly polygon" = {
      # A polygon that needs all but one of the factors, and a last term near the tolerance.
      count <- c(3, 3, 4, 6, 8)[rank - 2]
      x <- around_polygon(count, 12, 12, 3000)
      x <- if (rank < 6) x else polygon_matrix(count)
      x + (rank > 3) * 10^-stats::runif(1, 6, 15) * outer(rowMeans(x), stats::runif(ncol(x)))
    },
    polytope = {
      # The vertices of a section of a simplex: the least supports in a random subspace.
      span <- matrix(stats::rnorm(rank * 4), rank)[, seq_len(min(rank, sample(3:4, 1)))]
      span[, 1] <- 1
      rays <- apply(utils::combn(rank, ncol(span) - 1), 2, function(zeros) {
        ray <- span %*% qr.Q(qr(t(span[zeros, ])), complete = TRUE)[, ncol(span)]
        replace(ray * sign(sum(ray)), zeros, 0)
      })
      rbind(diag(rank), t(positive(rank) * (stats::runif(rank^2) < 0.4))) %*%
        rays[, colSums(rays < 0) == 0]
    }
  )
  x <- shuffle_matrix(x)
  list(
    x = if (stats::runif(1) < 0.4 && max(x) < 1e100) badly_scaled(x, 30) else x, rank = rank,
    tol = sample(c(1e-12, 1e-12, 1e-12, 0, 1e-6, 0.2), 1), kind = kind
  )
}

test_that("no bound from geometry exceeds a planted rank", {
  count <- as.integer(Sys.getenv("EXACTNMF_PLANTED", "40"))
  methods <- c("nested", "geometric", "shadow", if (rlang::is_installed("scs")) "self_scaled")
  reached <- 0
  for (seed in seq_len(count)) {
    case <- planted_case(seed)
    problem <- bound_problem(case$x, case$tol)
    for (method in methods) {
      value <- if (method == "self_scaled") {
        # A small submatrix is much quicker, and the solver is asked to reach the planted rank.
        self_scaled_bound(extreme_submatrix(problem, 30), Inf, known = case$rank - 1)$value
      } else {
        single_bound(method, problem, Inf)$value
      }
      expect_false(isTRUE(value > case$rank), label = sprintf("%s at seed %d", method, seed))
      reached <- reached + isTRUE(value == case$rank && value > 3)
    }
  }
  expect_gt(reached, count / 4)
})
