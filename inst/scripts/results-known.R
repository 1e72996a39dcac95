# The table of known_ranks(), and the small proofs in inst/proofs. Run through remake-results.R,
# with the packages igraph and scs installed. It takes about a quarter of an hour.
#
# To remake only some rows, set EXACTNMF_ROWS to a regular expression for their names.
# EXACTNMF_SECONDS, if it is set, replaces the time limits below.

matrix_names <- c(
  paste0(c(3:26, 31, 32, 43, 48), "-G"), paste0("LEDM", c(3:26, 31, 32, 43, 48)),
  "tetrahedron", "cube", "octahedron", "dodecahedron", "icosahedron", "truncated-tetrahedron",
  "cuboctahedron", "truncated-cube", "truncated-octahedron", "rhombicuboctahedron",
  "truncated-cuboctahedron", "snub-cube", "icosidodecahedron", "truncated-dodecahedron",
  "truncated-icosahedron", "rhombicosidodecahedron", "truncated-icosidodecahedron",
  "snub-dodecahedron", "24-C", paste0("cube-", 4:7), paste0("cross-", 4:7),
  paste0("permutahedron-", 3:5), paste0("hypersimplex-", c(4:7, 6:7), "-", rep(2:3, c(4, 2))),
  paste0("birkhoff-", 3:5), paste0("matchings-", 3:5), paste0("perfect-matchings-", c(4, 6, 8)),
  paste0("spanning-trees-", 3:5), paste0("cut-", 3:5), paste0("tours-", 4:6),
  paste0("disjointness-", 2:5), paste0("UDISJ", 2:6), paste0("correlation-", 2:5)
)

# The seconds for each matrix, and for those that are known to get better bounds in more time.
usual_seconds <- 30
longer_seconds <- 150
slow_to_improve <- c(
  paste0(c(17:20, 31, 32, 43, 48), "-G"), paste0("LEDM", c(17:19, 43, 48)), "24-C", "correlation-4",
  "snub-cube", "tours-6"
)
# A longer proof does not come with the package.
most_proof_bytes <- 12 * 1024

# The matrices for which each work has the value. ?known_ranks has the references.
sources <- list(
  "Vandaele et al. (2016)" = c(
    paste0(c(4:9, 16, 32), "-G"), paste0("LEDM", c(6, 8, 12, 16)), "dodecahedron",
    paste0("UDISJ", 4:6)
  ),
  "Follows from the bounds cited by Vandaele et al. (2016)" = c(
    paste0("LEDM", c(4, 5, 7, 10, 15, 21:26, 31, 32)), "UDISJ2", "UDISJ3"
  ),
  "Vandaele et al. (2016), for its polar" = "icosahedron",
  "Vandaele et al. (2016), as the hexagon" = "permutahedron-3",
  "Baeckelant et al. (2026)" = c(paste0(10:15, "-G"), "LEDM11", "24-C", "cuboctahedron"),
  "Baeckelant et al. (2026), for the upper bound 12" = "icosidodecahedron",
  "Holden (2026)" = c(paste0(17:26, "-G"), "correlation-4"),
  "Follows from Holden (2026)" = c(paste0(c(31, 43, 48), "-G"), "cut-5"),
  "Colbrook (2026)" = c("LEDM9", "correlation-3"),
  "Fiorini et al. (2013)" = c(
    "cube", "octahedron", paste0("cube-", 4:7), paste0("cross-", 4:7), paste0("birkhoff-", 4:5)
  ),
  "Padrol (2016), as cited by Grande et al. (2017)" = c("birkhoff-3", "cut-4", "matchings-4"),
  "Grande et al. (2017)" = grep("^hypersimplex", matrix_names, value = TRUE)
)
sources <- stats::setNames(rep(names(sources), lengths(sources)), unlist(sources))

stored <- file.path(scripts, "..", "results", "known_ranks.csv")
stored <- utils::read.csv(stored, comment.char = "#")

# Saves the proof of a result if both its halves are proved, and the file is small.
ship_proof <- function(result, name) {
  path <- file.path(scripts, "..", "proofs", paste0(name, ".json"))
  unlink(path)
  if (result$lower_proved && result$upper_proved) {
    write_proof(result, path)
    if (file.size(path) > most_proof_bytes) unlink(path)
  }
}

# Work to go on from, for a matrix whose bounds do not meet: the factors from lowest-factors.R, or
# else new ones of the stored rank. They are proved first, since a search that cannot close the gap
# leaves little time for that.
earlier_work <- function(x, name, seed) {
  row <- stored[stored$name == name, ]
  if (!isTRUE(row$lower < row$upper)) {
    return(NULL)
  }
  path <- file.path(scripts, "..", "extdata", "lowest", paste0(name, ".csv"))
  factors <- if (file.exists(path)) read_factors(path)
  rank <- if (is.null(factors)) row$upper else ncol(factors$W)
  fit <- exact_nmf(x, rank, start = factors, seed = seed, threads = 1, progress = FALSE)
  certificate <- certify(fit, longer_seconds, seed, threads = 1, progress = FALSE)
  if (certificate$certified) {
    return(list(fit, certificate))
  }
  utils::getFromNamespace("rank_without_search", "exactnmf")(x, fit, longer_seconds)
}

known_row <- function(name, seed) {
  x <- benchmark_matrix(name, exact = TRUE)
  seconds <- if (name %in% slow_to_improve) longer_seconds else usual_seconds
  start <- earlier_work(x, name, seed)
  result <- nonnegative_rank(
    x, as.double(Sys.getenv("EXACTNMF_SECONDS", seconds)),
    seed = seed, threads = 1, progress = FALSE, start = start
  )
  stopifnot(result$status != "interrupted")
  ship_proof(result, name)
  message(sprintf("%s: %d to %d after %.1f s", name, result$lower, result$upper, result$seconds))
  data.frame(
    name = name, rows = nrow(x), columns = ncol(x), rank = lower_bound(x, "rank")$value,
    result[c("lower", "upper", "proved")], source = NA, upper_proved = result$upper_proved,
    method = as.data.frame(result)$method, lower_proved = result$lower_proved
  )
}

remake("known_ranks", function(seed, checkpoint) {
  wanted <- grep(Sys.getenv("EXACTNMF_ROWS"), matrix_names, value = TRUE)
  done <- if (file.exists(checkpoint)) utils::read.csv(checkpoint)
  for (name in setdiff(wanted, done$name)) {
    done <- rbind(done, known_row(name, seed))
    utils::write.csv(done, checkpoint, row.names = FALSE)
  }
  done <- rbind(done, stored)
  done <- done[match(matrix_names, done$name), ]
  found <- ifelse(done$rank == pmin(done$rows, done$columns), "Elementary", sources[done$name])
  done$source <- replace(found, is.na(found), "Not found in the literature")
  done
})
