# Mixtures of twelve overlapping spectra with pure columns, beside their svd().

source("bench/harness.R")

results <- table_of(function(seed) {
  x <- disguised(separable_mixtures(200, sized(2000, 50), 12, 1000 + seed), seed, decades = 1)
  fit <- exact_nmf(x, 12, time_limit = 5, seed = seed, threads = 1)
  stopifnot(worst_scaled_entry(x, fit$W, fit$H) <= 1e-12)
  data.frame(seed, exactnmf = fit$seconds, svd = seconds_of(svd(x)))
}, 1:5)
ratio <- stats::median(results$exactnmf) / stats::median(results$svd)
finish(results, target("our median time over that of svd()", ratio, at_most = 3))
