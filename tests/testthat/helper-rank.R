bracket <- function(x, ...) nonnegative_rank(x, ..., seed = 1, threads = 1)

# The state of nonnegative_rank() before any work, with the rank bound done if `ranked`.
fresh_board <- function(x, tol = 1e-12, time_limit = 600, ranked = TRUE) {
  problem <- bound_problem(x, tol, "free")
  request <- check_search(problem$x, 1, resolve_method("auto"), time_limit, 64, tol, 1, 1)
  board <- new_board(problem, request, resolve_solver("auto"), core_clock())
  if (ranked) give_turn(board, "rank")
  board
}

give_turn <- function(board, job, until = Inf) rank_jobs()[[job]]$step(board, until)

# The jobs that have something to do.
waiting_jobs <- function(board) {
  names(which(vapply(rank_jobs(), function(job) as.double(job$share(board)), 0) > 0))
}

# Puts a lower bound on the board, as if it were proved unless it has an assumption.
claim_bound <- function(board, method, value, reason = "a reason", assumption = NA_character_) {
  bound <- new_bound(value, reason, assumption = assumption)
  bound$proof <- if (is.na(assumption)) list(value = bound$value, trusts = character())
  board$bounds[[method]] <- bound
  withdraw_refuted_fit(board)
}

# Makes any factors the upper bound, as if the search had found them.
claim_factors <- function(board, w, h, error = 0) {
  adopt_fit(board$descent, closed_form_fit(board$problem, board$request, w, h, error))
}

# Disjoint sets give 1, sets with one element in common give 0, and the other entries are free.
partial_disjointness <- function(size) {
  common <- tcrossprod(binary_vectors(size))
  ifelse(common > 1, NA, 1 - common)
}

# The generators below return a matrix `x` with a range `least` to `most` that is known to hold its
# nonnegative rank. scripts/properties.R runs them by the thousand.

sparse_whole <- function(rows, columns, share = 0.6, top = 4) {
  matrix(sample(top, rows * columns, TRUE) * (stats::runif(rows * columns) < share), rows)
}

scaled_by_twos <- function(x, bits) {
  x * outer(2^sample(0:bits, nrow(x), TRUE), 2^sample(0:bits, ncol(x), TRUE))
}

# Matrices on which a fit in double precision, or a reading of the digits, is likely to mislead.
misleading_cases <- list(
  threshold = function() {
    one <- sample(9, 1) * 10^sample(3:14, 1)
    a <- round(one * stats::runif(1, 0.2, 0.7))
    b <- round(2 * one^2 / (one + a) - one) + sample(-1:1, 1)
    fits <- gmp::as.bigz(one + a) * gmp::as.bigz(one + b) <= 2 * gmp::as.bigz(one)^2
    list(x = nested_rectangles(a, b, one), least = 4 - fits, most = 4 - fits)
  },
  hexagons = function() {
    one <- 10^sample(2:14, 1)
    a <- sample(2:3, 1) * one + sample(-1:1, 1)
    rank <- 3 + (a > 2 * one) + (a > 3 * one)
    list(x = nested_hexagons(a, one), least = rank, most = rank)
  },
  tiny_terms = function() {
    rank <- sample(3:4, 1)
    mixed <- function(size) sparse_whole(size, rank, top = 3) * sample(c(1, 1e7), size * rank, TRUE)
    list(x = tcrossprod(mixed(5), mixed(6)), least = 0, most = rank)
  },
  tiny_decimals = function() {
    rank <- sample(2:4, 1)
    small <- matrix(sample(c(1e8, 1e8, 1), 5 * rank, TRUE), 5) * sparse_whole(5, rank, top = 3)
    list(x = small %*% sparse_whole(rank, 5, top = 3) / 1e8, least = 0, most = rank)
  },
  last_digit = function() {
    x <- outer(sample(9, 4, TRUE), sample(9, 5, TRUE)) * 10^sample(8:13, 1)
    changed <- sample(2, 1)
    x[cbind(seq_len(changed), seq_len(changed))] <- diag(x)[seq_len(changed)] + 1
    list(x = x, least = changed + 1, most = changed + 2)
  },
  rounded_table = function() {
    table <- proportions(matrix(stats::runif(15), 5) %*% matrix(stats::runif(12), 3))
    list(x = round(table, sample(3:12, 1)), least = 0, most = 4)
  },
  loose_tol = function() {
    list(x = sparse_whole(4, 6, top = 2) / 2, least = 0, most = 4, tol = sample(c(1e-3, 0.1), 1))
  }
)

# What is wrong with the answers on one such case, as a character vector, with the result attached.
false_statements <- function(case, time_limit) {
  x <- shuffle_matrix(case$x)
  tol <- case$tol %||% 1e-12
  result <- bracket(x, time_limit = time_limit, max_runs = 32, tol = tol)
  row <- as.data.frame(result)
  bounds <- all_bounds(x, time_limit / 10, tol)
  proof <- result$certificate
  wrong <- c(
    "the lower bound is too high" = max(result$lower, bounds, na.rm = TRUE) > case$most,
    "a proved upper bound is too low" = row$upper_proved & result$upper < case$least,
    "lower_bound() contradicts the upper bound" = any(bounds > result$upper, na.rm = TRUE),
    "the sentence and `proved` disagree" =
      grepl("matrix is [0-9]+[.]$", format(result)[1]) != result$proved,
    "the file says something else" = !identical(
      read_proof(suppressMessages(write_proof(result, tempfile())))$proved_bounds,
      result$proved_bounds
    ),
    "the certificate is of another matrix or rank" = !is.null(proof) && !(
      ncol(proof$W) == max(result$upper, 1) && all(proof$W >= 0) && all(proof$H >= 0) &&
        all(gmp::`%*%`(proof$W, proof$H) == proof$x) && all(nearest_double(proof$x) == x)
    )
  )
  structure(names(which(wrong)), result = result)
}

# Products whose ordinary rank is often below the count of their factors, so that bounds can err.
planted_cases <- list(
  positive = function() {
    rank <- sample(3:6, 1)
    x <- switch(sample(3, 1),
      crossprod(sparse_whole(rank, 6, 1, 9), sparse_whole(rank, 7, 1, 9)),
      around_polygon(rank, 6, 7, spread = 1000, least = 1),
      crossprod(matrix(stats::runif(rank * 6)^4, rank), matrix(stats::runif(rank * 7)^4, rank))
    )
    list(x = x, most = rank)
  },
  sparse = function() {
    rank <- sample(3:6, 1)
    w <- sparse_whole(sample(6:9, 1), rank, 0.4)
    list(x = w %*% sparse_whole(rank, sample(6:9, 1), 0.4), most = rank)
  },
  rank_three = function() {
    rank <- sample(3:7, 1)
    if (stats::runif(1) < 0.5) {
      return(list(x = around_polygon(rank, 9, 9), most = rank))
    }
    # Mirroring the points of a distance matrix doubles them and costs two more factors.
    halvings <- sample(2:4, 1)
    points <- 0
    for (step in seq_len(halvings)) {
      points <- c(points, 2 * max(points) + sample(3, 1) - points)
    }
    list(x = outer(points, points, "-")^2, most = 2 * halvings)
  },
  partial = function() {
    case <- planted_cases[[sample(3, 1)]]()
    case$x[stats::runif(length(case$x)) < sample(c(0.02, 0.1, 0.4), 1)] <- NA
    case
  },
  badly_scaled = function() {
    case <- planted_cases[[sample(3, 1)]]()
    exact <- all(case$x == round(case$x)) && max(case$x) < 2^30 && stats::runif(1) < 0.5
    case$x <- if (exact) scaled_by_twos(case$x, 11) else badly_scaled(case$x, sample(c(3, 70), 1))
    case
  }
)

# The value of every lower bound on a matrix.
all_bounds <- function(x, time_limit, tol = 1e-12, methods = names(method_records())) {
  value <- function(method) lower_bound(x, method, time_limit, tol, "core", "free")$value
  vapply(methods, value, 0L)
}
