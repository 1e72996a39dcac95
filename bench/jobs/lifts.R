# Shadows of random polytopes with many facets, at that number of facets, for a minute each.
# EXACTNMF_LIFTS names a folder of their slack matrices, as CSV files such as 20-5-3-1.csv for 20.

source("bench/harness.R")
source("bench/solving.R")

paths <- list.files(Sys.getenv("EXACTNMF_LIFTS"), "^[0-9]+-.*[.]csv$", full.names = TRUE)
if (length(paths) == 0) skip_job("set EXACTNMF_LIFTS to a folder of slack matrices.")
cases <- lapply(paths, function(path) {
  name <- tools::file_path_sans_ext(basename(path))
  new_case(name, as.double(sub("-.*", "", name)), function(seed) read_matrix(path))
})
results <- solving_table(cases, 1, most_failures = 0, decades = 1, time_limit = sized(60, 0.1))
finish(results, solving_target(results, at_least = 1))
