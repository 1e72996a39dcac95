# Proofs of the upper bound for generic polytopes whose vertices are whole numbers. First, how many
# have the best rank that nonnegative_rank() finds proved, within a short time limit. Then the
# seconds to prove one large fit, those of check.py on its file, and the size of that file.

source("bench/harness.R")
source("tests/testthat/helper-existence.R")

# Random points of a sphere, rounded. The facets are the planes through three that have all others
# on one side.
whole_polytope <- function(n, seed, radius = 100) {
  points <- withr::with_seed(seed, matrix(stats::rnorm(3 * n), n))
  points <- cbind(1, round(radius * points / sqrt(rowSums(points^2))))
  slacks <- t(utils::combn(n, 3, function(three) {
    minors <- vapply(1:4, function(left_out) round(det(points[three, -left_out])), 0)
    values <- c(points %*% (minors * c(1, -1, 1, -1)))
    values * sign(sum(values)) + 0
  }))
  slacks[rowSums(slacks < 0) == 0 & rowSums(slacks) > 0 & !duplicated(slacks == 0), ]
}

cpu_seconds_of <- function(code) {
  sum(system.time(code)[c("user.self", "sys.self", "user.child", "sys.child")])
}

new_row <- function(family, vertices, rank, kind,
                    seconds = NA, check_seconds = NA, megabytes = NA) {
  data.frame(family, vertices, rank, kind, seconds, check_seconds, megabytes)
}

bracket <- function(family, vertices, seed) {
  x <- if (family == "polygon") whole_polygon(vertices, seed) else whole_polytope(vertices, seed)
  result <- nonnegative_rank(x, time_limit = sized(6, 0.5), seed = seed, threads = 1)
  kind <- if (result$upper_proved) result$proof$upper$witness$kind else "none"
  new_row(family, vertices, result$upper, kind)
}

prove_one_fit <- function(vertices, rank) {
  x <- whole_polygon(vertices, 1)
  fit <- exact_nmf(x, rank, time_limit = 600, seed = 1)
  problem <- internal$bound_problem(x, 1e-12)
  witness <- NULL
  seconds <- cpu_seconds_of({
    if (fit$exact) witness <- first_existence(problem, fit)
    if (!is.null(witness)) internal$verify_witness(problem$exact, witness, rank, "upper")
  })
  if (is.null(witness)) {
    return(new_row("one fit", vertices, rank, "none"))
  }
  path <- save_existence(problem$exact, witness, rank)
  checker <- system.file("proofs", "check.py", package = "exactnmf")
  check_seconds <- cpu_seconds_of(status <- system2("python3", shQuote(c(checker, path)), FALSE))
  stopifnot(status == 0)
  new_row("one fit", vertices, rank, witness$kind, seconds, check_seconds, file.size(path) / 1e6)
}

environment(first_existence) <- environment(save_existence) <- internal
polygons <- round(seq(12, 60, length.out = sized(50, 2)))
polytopes <- round(seq(10, 48, length.out = sized(20, 1)))
brackets <- rbind(
  table_of(bracket, "polygon", polygons, seq_along(polygons)),
  table_of(bracket, "polytope", polytopes, seq_along(polytopes))
)
searched <- brackets$kind[brackets$kind != "size"]
fits <- table_of(prove_one_fit, sized(c(60, 100), c(12, 14)), sized(c(28, 44), c(9, 10)))

finish(
  rbind(brackets, fits),
  target("share of best ranks found that are proved", mean(brackets$kind != "none"), 0.9),
  target("the same, of those below the size of the matrix", mean(searched != "none"), 0.9),
  target("seconds to prove rank 28 for a 60-gon", fits$seconds[1], at_most = 10),
  target("seconds of check.py on that proof", fits$check_seconds[1], at_most = 10),
  target("seconds to prove rank 44 for a 100-gon", fits$seconds[2], at_most = 60),
  target("seconds of check.py on that larger proof", fits$check_seconds[2], at_most = 60),
  target("megabytes of the larger file", max(fits$megabytes), at_most = 1)
)
