skip_without_hulls <- function() {
  testthat::skip_if_not_installed("rcdd")
}

# Reads a file of these lines.
read_polytope_lines <- function(..., extension = ".ine", digits = NULL) {
  path <- withr::local_tempfile(fileext = extension)
  writeLines(enc2utf8(c(...)), path, useBytes = TRUE)
  read_polytope(path, digits)
}

# Facets, vertices, and the pairs of them that meet.
face_counts <- function(polytope) {
  slack <- complete_polytope(polytope)$slack
  c(dim(slack), sum(slack == 0))
}

example_hexagon <- function(digits = NULL) {
  read_polytope(system.file("extdata", "hexagon.ine", package = "exactnmf"), digits)
}

# Whole factors of its slack matrix, of rank 5.
hexagon_factors <- function(convert = identity) {
  left <- rbind(
    c(0, 0, 1, 1, 0), c(0, 1, 0, 1, 0), c(0, 2, 0, 0, 1),
    c(1, 1, 0, 0, 0), c(1, 0, 1, 0, 0), c(0, 0, 2, 0, 1)
  )
  right <- rbind(
    c(2, 1, 1, 0, 0, 0), c(0, 1, 0, 0, 0, 1), c(0, 0, 1, 1, 0, 0),
    c(0, 0, 0, 1, 2, 1), c(1, 0, 0, 0, 1, 0)
  )
  list(W = convert(left), H = convert(right))
}

# With `digits`, the hexagon counts as rounded, and so its lift is in double precision.
hexagon_lift <- function(convert = identity, digits = NULL) {
  extended_formulation(example_hexagon(digits), factorization = hexagon_factors(convert))
}

searched_lift <- function(polytope, rank, ...) {
  extended_formulation(polytope, rank, seed = 1, threads = 1, time_limit = Inf, ...)
}

# The largest difference between the optima over a lift and over its polytope, in half widths.
optimum_gap <- function(lift, objectives = 10) {
  vertices <- lift$polytope$vertices
  widths <- apply(vertices, 2L, function(x) diff(range(x))) / 2
  widths[widths == 0] <- 1
  random <- with_seed(1, matrix(stats::rnorm(objectives * length(widths)), length(widths)))
  max(apply(cbind(random / widths, t(lift$polytope$A)), 2L, function(cost) {
    solved <- lpSolve::lp("max", drop(cost %*% lift$projection), lift$Aeq, "=", lift$beq)
    gap <- solved$objval + sum(cost * lift$offset) - max(vertices %*% cost)
    if (solved$status == 0) abs(gap) / sum(abs(cost) * widths) else Inf
  }))
}

# The twenty vertices of a dodecahedron, as a user types them.
typed_dodecahedron <- function() {
  both <- function(number) c(number, paste0("-", number))
  ring <- as.matrix(expand.grid("0", both("2 / (1 + sqrt(5))"), both("(1 + sqrt(5)) / 2")))
  cube <- as.matrix(expand.grid(both(1), both(1), both(1)))
  polytope(unname(rbind(cube, ring, ring[, c(2, 3, 1)], ring[, c(3, 1, 2)])))
}
