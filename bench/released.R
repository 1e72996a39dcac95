# Times searches with this version and with an earlier release, each in a process of its own.
# EXACTNMF_RELEASED names a library that holds that release.

need_packages("callr")
released <- Sys.getenv("EXACTNMF_RELEASED")
if (!dir.exists(file.path(released, "exactnmf"))) {
  skip_job("set EXACTNMF_RELEASED to a library with an earlier release.")
}
libraries <- list(exactnmf = .libPaths(), released = c(released, .libPaths()))
versions <- lapply(libraries, function(library) {
  callr::r_session$new(callr::r_session_options(libpath = library))
})

# The seconds to a first exact factorization on one thread, for each list of `x`, `rank` and `seed`.
# Plain R checks each answer, and a failure counts as `limit`.
seconds_with <- function(version, searches, limit) {
  time_searches <- function(searches, limit, worst_scaled_entry) {
    invisible(exactnmf::exact_nmf(exactnmf::polygon_matrix(5), 5)) # loads the code
    time_one <- function(search) {
      fit <- do.call(exactnmf::exact_nmf, c(search, time_limit = limit, threads = 1))
      is_exact <- worst_scaled_entry(search$x, fit$W, fit$H) <= 1e-12
      if (is_exact) min(fit$seconds, limit) else limit
    }
    vapply(searches, time_one, 0)
  }
  version$run(time_searches, list(searches, limit, worst_scaled_entry))
}
