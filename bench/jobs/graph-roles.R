# `biclique_cover()` on HP Labs' role data, from the path of each file to the proved minimum, beside
# the minima of Ene and others (2008). EXACTNMF_ROLES names a folder with the files, which are in
# the GitHub repository RoleMining/ConstrainedRM. They may be gzipped.

source("bench/harness.R")

published <- c(fire1 = 64, apj = 453, americas_small = 178, americas_large = 398)
paths <- vapply(names(published), function(name) {
  list.files(Sys.getenv("EXACTNMF_ROLES"), sprintf("^%s[.]txt", name), full.names = TRUE)[1]
}, "")
if (anyNA(paths)) skip_job("EXACTNMF_ROLES does not name a folder with the role data.")

results <- table_of(function(graph, path, published) {
  used <- replicate(5, summary(system.time(biclique_cover(path, seed = 1, threads = 1))))
  cover <- biclique_cover(path, seed = 1, threads = 1)
  data.frame(
    graph, t(cover$graph),
    kernel_edges = sum(cover$kernel$edges), published, size = cover$size,
    proved_lower = cover$proved_bounds[["lower"]], fooling_set = nrow(cover$fooling_set),
    cpu_seconds = stats::median(used["user", ] + used["system", ])
  )
}, names(published), paths, published)
proved <- with(results, sum(size == published & proved_lower == size))
finish(results, target("role data proved at the published minimum", proved, at_least = 4))
