# The slacks of a polygon near a circle, with vertices that are whole numbers. There is one at a
# random place in the middle half of each of n equal arcs.
whole_polygon <- function(n, seed, radius = 10 * n^2) {
  angles <- 2 * pi * (seq_len(n) + withr::with_seed(seed, stats::runif(n, 0.25, 0.75))) / n
  vertices <- round(radius * cbind(cos(angles), sin(angles)))
  edges <- vertices[c(2:n, 1), ] - vertices
  normals <- cbind(-edges[, 2], edges[, 1])
  tcrossprod(normals, vertices) - rowSums(normals * vertices)
}

quick_fit <- function(x, rank) {
  fit <- exact_nmf(x, rank, time_limit = Inf, seed = 1, threads = 1)
  stopifnot(fit$exact)
  fit
}

# The witness of the first attempt of the prover that gives one, or `NULL`.
first_existence <- function(problem, fit) {
  request <- list(seed = 1, threads = 1)
  witness <- NULL
  for (attempt in which(is.finite(fit_moves))) {
    refusal_of(witness <- existence_prover$prove(problem, fit, attempt, Inf, request))
    if (!is.null(witness)) break
  }
  witness
}

existence_of <- function(x, fit) {
  first_existence(bound_problem(x, 1e-12), fit)
}

# Why the verifier refuses a witness for an exact matrix, or "accepted".
existence_verdict <- function(x, witness, value = nrow(witness$M)) {
  refusal <- refusal_of(verify_witness(x, witness, value, "upper"))
  if (is.null(refusal)) "accepted" else conditionMessage(refusal)
}

# Writes a proof file with this upper half, and returns its path.
save_existence <- function(x, witness, value = nrow(witness$M), env = parent.frame()) {
  halves <- list(lower = list(value = 0), upper = list(value = value, witness = witness))
  withr::local_tempfile(lines = proof_text(c(list(x = x), halves)), .local_envir = env)
}

expect_existence <- function(x, witness, value) {
  expect_identical(existence_verdict(x, witness, value), "accepted")
  expect_identical(python_verdicts(save_existence(x, witness, value)), paste(0, value))
}
