# The results behind vignette("conjectures"). remake-results.R runs this file.

# The paper's Hybrid takes half a second a run on a 70-gon. These take about a hundredth.
greedy <- rank_by_rank(
  candidates = 5, iterations = 100, updater = "hals", relaxation = 1.9, zero_penalty = 0.1,
  fresh_size = 0.1, refine = "updater", period = 300, alpha = 0.7
)
annealing <- function(moves, move_iterations, relaxation, ...) {
  hybrid(
    candidates = 1, moves = moves, move_iterations = move_iterations, reset = 1, temperatures = 10,
    t_start = 0.3, t_end = 0.1, acceptance = "ratio", updater = "hals", relaxation = relaxation,
    fresh_size = 0.1, ...
  )
}
polygon_annealing <- function(move_iterations) {
  annealing(
    5, move_iterations, 1.95,
    zero_penalty = 0.1, refine = "updater", period = 1000, alpha = 0.8
  )
}

# A table does not hold factors, so those that contradict an open conjecture are saved beside it.
remake_open <- function(name, make) {
  remake(name, function(seed, checkpoint) {
    result <- make(seed, checkpoint)
    if (any(result$contradicts)) {
      saveRDS(attr(result, "counterexamples"), paste0(name, "-counterexamples.rds"))
      message("A rank below the conjectured one was found. See ", name, "-counterexamples.rds.")
    }
    result
  })
}

remake_open("conjecture_regular", function(seed, checkpoint) {
  conjecture_regular_polygons(
    3:78,
    method = greedy, max_runs = 256, seed = seed, checkpoint = checkpoint
  )
})

# Every size at the conjectured rank. One below it: both sides of each step of that rank, the
# multiples of 16, and a few others.
remake_open("conjecture_regular_large", function(seed, checkpoint) {
  some <- c(seq(80, 256, by = 16), 97, 110, 127, 129, 130, 170, 191, 193, 200, 255)
  sweep <- function(...) {
    conjecture_regular_polygons(..., method = "auto", max_runs = 128, max_found = 1, seed = seed)
  }
  rbind(sweep(79:256, offsets = 0), sweep(some, offsets = -1, checkpoint = checkpoint))
})

remake_open("conjecture_generic", function(seed, checkpoint) {
  conjecture_generic_polygons(
    6:17,
    method = polygon_annealing(200), max_runs = 128, seed = seed, checkpoint = checkpoint
  )
})

remake_open("conjecture_generic_large", function(seed, checkpoint) {
  conjecture_generic_polygons(
    18:24,
    offsets = -1:0, method = polygon_annealing(300), max_runs = 128, seed = seed,
    checkpoint = checkpoint
  )
})

# The least rank that a descent reaches on one random polygon of each size, in n / 6 seconds.
remake("polygon_ranks", function(seed, checkpoint) {
  sizes <- c(16, 20, 25, 30, 40, 50, 60, 80, 100, 125, 150, 200)
  do.call(rbind, lapply(sizes, function(n) {
    x <- generic_polygon_matrix(n, seed = 2000 + n)
    found <- nonnegative_rank(x, time_limit = n / 6, seed = seed, threads = 2)
    data.frame(
      n, polygon_seed = 2000 + n, time_limit = n / 6, rank = found$upper,
      entry_error = found$factorization$entry_error
    )
  }))
})

remake_open("conjecture_correlation", function(seed, checkpoint) {
  method <- annealing(
    5, 50, 1.6,
    zero_penalty = 0.1, balance = "norm", refine = "updater", period = 300, alpha = 0.7
  )
  sweep <- function(...) conjecture_correlation(..., method = method, seed = seed)
  rbind(
    sweep(3:4, max_runs = 1024, proof_time = 120),
    sweep(5:6, max_runs = 128, proof_time = 10, checkpoint = checkpoint),
    sweep(7, max_runs = 16)
  )
})

remake("conjecture_kronecker", function(seed, checkpoint) {
  sweep <- function(...) {
    conjecture_kronecker(
      ...,
      method = annealing(20, 50, 1.6), max_runs = 128, max_found = 3, proof_time = 120, seed = seed
    )
  }
  a <- c(0.41422, 3 / 7, 0.44, 0.45, 0.5, sqrt(2) - 0.9, 0.55, 0.6, 0.7, 0.85, 1)
  rbind(
    sweep(0.4, ranks = 8:9), sweep(a, ranks = 10:16, checkpoint = checkpoint),
    sweep(example = "fawzi", ranks = 14:16)
  )
})
