# The upper bound that nonnegative_rank() reaches in twenty seconds, on irregular polytopes.

source("bench/harness.R")
source("bench/generic.R")

goals <- c(
  "generic 40-gon" = 19, "generic 60-gon" = 26, "generic 100-gon" = 40, "snub dodecahedron" = 40,
  "snub cube" = 14, "60 points on a sphere" = 50
)
limit <- sized(20, 0.2)

results <- table_of(function(name, seed) {
  x <- generic_matrix(name, seed)
  found <- nonnegative_rank(x, time_limit = limit, seed = seed)
  stopifnot(worst_scaled_entry(x, found$factorization$W, found$factorization$H) <= 1e-12)
  data.frame(
    matrix = name, rows = nrow(x), columns = ncol(x), seed, limit,
    threads = internal$resolve_threads(NULL), lower = found$lower, upper = found$upper
  )
}, rep(names(goals), each = 2), 1:2)
worst <- tapply(results$upper, results$matrix, max)[names(goals)]
finish(results, table_of(target, names(goals), worst, at_most = goals))
