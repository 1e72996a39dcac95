# The tables of vignettes/proofs.Rmd. Run through remake-results.R, with CaDiCaL on the PATH and the
# packages igraph, processx and scs installed.

# One row on a call of nonnegative_rank(). The processor time includes that of a SAT solver.
rank_row <- function(x, seed, ...) {
  time <- system.time(result <- nonnegative_rank(x, seed = seed, threads = 1, ...))
  row <- as.data.frame(result)
  data.frame(
    lower = row$lower, bound = row$method, upper = row$upper, proved = row$proved,
    cpu_seconds = round(sum(time[-3], na.rm = TRUE), 2), seconds = round(row$seconds, 2)
  )
}

# Packages are loaded when they are first needed, which is not to count against the first matrix.
for (package in c("igraph", "Matrix", "processx", "scs")) loadNamespace(package)
invisible(nonnegative_rank(distance_matrix(6), seed = 1, threads = 1))

remake("proofs-bounds", function(seed, checkpoint) {
  # The slacks of a box with these half-widths inside the cube whose half-width is `one`.
  nested_boxes <- function(widths, one) {
    offsets <- widths * t(as.matrix(expand.grid(rep(list(c(-1, 1)), length(widths)))))
    unname(one + rbind(offsets, -offsets))
  }
  nested_hexagons <- function(a) {
    matrix(c(1, a, 2 * a - 1, 2 * a - 1, a, 1)[outer(0:5, 0:5, "-") %% 6 + 1], 6)
  }
  named <- function(form, values, make) stats::setNames(lapply(values, make), sprintf(form, values))
  matrices <- c(
    list(
      "Nested rectangles, on the threshold" = nested_boxes(c(25, 60), 100),
      "The same, 1e-14 inside it" = nested_boxes(c(25e12, 60e12 - 1), 1e14),
      "The same, 1e-14 past it" = nested_boxes(c(25e12, 60e12 + 1), 1e14)
    ),
    named("Nested hexagons, a = %g", 2:4, nested_hexagons),
    list("Nested 3-cubes, a = 0.9" = nested_boxes(rep(0.9, 3), 1)),
    named("LEDM%d", c(9, 13, 14, 20, 43:48), distance_matrix),
    named("Regular %d-gon", c(17, 20, 43:48), function(n) polygon_matrix(n, exact = TRUE)),
    named("Correlation matrix, n = %d", 3:4, correlation_matrix)
  )
  set.seed(seed)
  rows <- lapply(matrices, function(x) {
    rank_row(x[sample(nrow(x)), sample(ncol(x))], seed, time_limit = 120)
  })
  cbind(matrix = names(matrices), do.call(rbind, unname(rows)))
})

remake("proofs-solvers", function(seed, checkpoint) {
  names <- c("cuboctahedron", "dodecahedron", "24-C")
  cases <- expand.grid(matrix = names, solver = c("core", "cadical"), stringsAsFactors = FALSE)
  rows <- Map(function(name, solver) {
    rank_row(benchmark_matrix(name, exact = TRUE), seed, time_limit = 300, solver = solver)
  }, cases$matrix, cases$solver)
  cbind(cases, do.call(rbind, unname(rows)))
})

remake("proofs-kronecker", function(seed, checkpoint) {
  cases <- data.frame(
    matrix = c("kronecker_example_matrix", "nested_squares_matrix", "nested_squares_matrix"),
    a = c("3/8", "1/2", "5/12"), rank = c(15, 12, 11)
  )
  rows <- Map(function(name, a, rank) {
    factor <- match.fun(name)(as.double(gmp::as.bigq(a)))
    time <- system.time({
      fit <- exact_nmf(kronecker(factor, factor), rank, time_limit = 300, seed = seed, threads = 1)
      certificate <- certify(fit, time_limit = 300, seed = seed, threads = 1)
    })
    data.frame(certificate = certificate$status, cpu_seconds = round(sum(time[1:2]), 2))
  }, cases$matrix, cases$a, cases$rank)
  cbind(cases, do.call(rbind, unname(rows)))
})
