# Searches for the least rank of some polytopes, and keeps the factors in inst/extdata/lowest.
#
#   Rscript inst/scripts/lowest-factors.R [SECONDS [NAME ...]]
#
# Each call draws new seeds, and a file is replaced only by factors of a lower rank.

library(exactnmf)

matrices <- list(
  "snub-cube" = benchmark_matrix("snub-cube"), "tours-6" = benchmark_matrix("tours-6"),
  "perfect-matchings-8" = benchmark_matrix("perfect-matchings-8"),
  "spanning-trees-5" = benchmark_matrix("spanning-trees-5"),
  "permutahedron-6" = benchmark_matrix("permutahedron-6"),
  "snub-dodecahedron" = benchmark_matrix("snub-dodecahedron"),
  "generic-24" = generic_polygon_matrix(24, seed = 100),
  "generic-60" = generic_polygon_matrix(60, seed = 100)
)
arguments <- commandArgs(trailingOnly = TRUE)
seconds <- as.double(c(arguments, 600)[1])
folder <- file.path("inst", "extdata", "lowest")
dir.create(folder, showWarnings = FALSE)

for (name in if (length(arguments) > 1) arguments[-1] else names(matrices)) {
  result <- nonnegative_rank(matrices[[name]], time_limit = seconds, threads = 1)
  cat(sprintf("%s: between %d and %d\n", name, result$lower, result$upper))
  path <- file.path(folder, paste0(name, ".csv"))
  if (!file.exists(path) || ncol(read_factors(path)$W) > result$upper) {
    unlink(path)
    write_factors(result$factorization, path)
  }
}
