# The projection search on one thread, beside a prototype of it: a program that makes one run in
# double precision, compiled for this very processor. EXACTNMF_PROJECTION_PROTOTYPE is the path of
# its executable. The prototype ends at an error of 1e-7, and exact_nmf() at exact factors.

source("bench/harness.R")
source("bench/generic.R")

prototype <- Sys.getenv("EXACTNMF_PROJECTION_PROTOTYPE")
if (file.access(prototype, 1) != 0) {
  skip_job("set EXACTNMF_PROJECTION_PROTOTYPE to the path of the prototype's executable.")
}
limit <- sized(3, 0.05)

run_prototype <- function(x, rank, ...) {
  path <- withr::local_tempfile()
  writeLines(c(paste(dim(x), collapse = " "), sprintf("%.17g", t(x))), path)
  said <- system2(prototype, c(shQuote(path), rank, ...), stdout = TRUE)
  field <- function(name) as.double(sub(paste0(".*", name, "=([^ ]+).*"), "\\1", said))
  c(seconds = field("seconds"), iterations = field("iterations"))
}

# The share of the time of a fit that the polish of its run takes: the run is made again without it.
share_of_polish <- function(fit) {
  if (!identical(fit$found_by$method$heuristic, "projection_search")) {
    return(NA)
  }
  method <- fit$found_by$method
  trace <- nmf_trace(fit$x, fit$rank, method, seed = fit$found_by$seed)
  searched <- sum(diff(c(0, trace$iteration))[trace$phase == "search"])
  bare <- utils::modifyList(method, list(refine = "none", iterations = searched))
  time_of <- function(method) seconds_of(nmf_runs(fit$x, fit$rank, method, 1, fit$found_by$seed, 1))
  max(time_of(method) - time_of(bare), 0) / fit$seconds
}

compare <- function(name, rank, settings) {
  seeds <- seq_len(sized(5, 1))
  trials <- vapply(seeds, function(seed) {
    x <- generic_matrix(name, seed)
    fit <- exact_nmf(x, rank, time_limit = limit, seed = seed, threads = 1)
    stopifnot(!fit$exact || worst_scaled_entry(x, fit$W, fit$H) <= 1e-12)
    theirs <- run_prototype(x, rank, paste0(c("seconds=", "seed="), c(limit, seed)), settings)
    penalty <- if (nzchar(settings)) 0.5 else 0
    method <- projection_search(sized(4000, 50), zero_penalty = penalty, refine = "none")
    our_rate <- method$iterations / seconds_of(nmf_runs(x, rank, method, 1, seed, threads = 1))
    c(
      seconds = fit$seconds, prototype_seconds = theirs[["seconds"]], polish = share_of_polish(fit),
      rate = our_rate, prototype_rate = theirs[["iterations"]] / theirs[["seconds"]]
    )
  }, numeric(5))
  data.frame(matrix = name, rank, t(apply(trials, 1, stats::median, na.rm = TRUE)))
}

results <- table_of(
  compare, c("generic 40-gon", "generic 60-gon", "snub dodecahedron"), c(20, 28, 44),
  c("", "", "zero=0.5 decay=3e-3")
)
rates <- results$rate / results$prototype_rate
times <- results$seconds / results$prototype_seconds
finish(
  results,
  target("our iterations per second over its, least", min(rates[-1]), at_least = 2.5),
  target("our median time over its, most", max(times), at_most = 1),
  target("median share of the polish, most", max(results$polish), at_most = 0.25)
)
