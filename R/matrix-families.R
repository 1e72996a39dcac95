#' Families of test matrices
#'
#' The matrices of Vandaele, Gillis, Glineur and Tuyttens (2016), at any size up to 4,096 x 4,096.
#' An entry that is zero in theory is exactly zero, and a small entry has full relative accuracy.
#'
#' * `distance_matrix()`: the linear Euclidean distance matrix, with entries
#'   \eqn{(p_i - p_j)^2}. Its rank is 3 once three points differ.
#' * `polygon_matrix()`: the slack matrix of the regular polygon in the unit circle. Row `i` holds
#'   the distances of the vertices from the edge between vertices `i` and `i + 1`.
#' * `generic_polygon_matrix()`: the same for a random polygon. The circle is cut into `n` equal
#'   arcs, and a vertex is drawn uniformly from the middle half of each.
#' * `udisj_matrix()`: a \eqn{2^n \times 2^n}{2^n x 2^n} sum of rectangles that cover the
#'   unique-disjointness matrix. Its rank and nonnegative rank are \eqn{3^{n/2}}{3^(n/2)} for even
#'   `n`, and twice those of `n - 1` for odd `n`.
#' * `correlation_matrix()`: the entries \eqn{(1 - a^T b)^2}{(1 - a'b)^2} for all 0/1 vectors of
#'   length `n`, which are slacks of the correlation polytope.
#' * `random_product_matrix()`: the product of two sparse factors with entries uniform in (0, 1).
#'   Each column of W and each row of H has one more entry, at a position of its own, so that the
#'   rank and the nonnegative rank are both `rank` with probability one.
#' * `nested_squares_matrix()`: the slacks of a square inside a square that is `1 / a` times as
#'   large. Its rank is 3. Its nonnegative rank is 3 for `0 < a <= sqrt(2) - 1`, and 4 above.
#' * `kronecker_example_matrix()`: Fawzi's example. For `a = 3/8` its nonnegative rank is 4, yet its
#'   [kronecker()] square factors at rank 15.
#'
#' @param points Numeric vector of points on a line, or one whole number `n` for the points `1:n`.
#' @param n Whole number: the number of vertices of a polygon (3 to 4,096), or the length of the
#'   0/1 vectors (1 to 12).
#' @param rows,columns Whole numbers, the size of the product.
#' @param rank Whole number, at most `rows` and `columns`: the inner size of the product.
#' @param density Number from 0 to 1, the share of positive entries in each factor.
#' @param a Number from 0 to 1.
#' @param seed Whole number, or `NULL` to draw one from R's generator.
#' @param exact Flag: whether to give the exact real numbers, on which a rank can be proved, in
#'   place of rounded ones. The degree of \eqn{\cos(\pi / n)}{cos(pi / n)} must be at most 32. That
#'   holds up to `n = 66`, and for some larger `n` up to 120.
#' @return A numeric matrix. With `exact = TRUE` it has the class `exactnmf_reals`: see
#'   [matrix_input].
#' @seealso [benchmark_matrix()] for the paper's benchmarks by name.
#' @references Vandaele, A., Gillis, N., Glineur, F. and Tuyttens, D. (2016). Heuristics for exact
#'   nonnegative matrix factorization. \doi{10.48550/arXiv.1411.7245}
#' @name matrix_families
#' @examples
#' distance_matrix(5)
#' distance_matrix(c(a = 0, b = 0.5, c = 2))
#' polygon_matrix(6)
#' polygon_matrix(5, exact = TRUE)
#' generic_polygon_matrix(5, seed = 1)
#' udisj_matrix(3)
#' correlation_matrix(3)
#' random_product_matrix(6, 5, rank = 3, density = 0.3, seed = 1)
#' kronecker(nested_squares_matrix(0.5), nested_squares_matrix(0.5))[1:4, 1:8]
#' kronecker_example_matrix()
NULL

#' @rdname matrix_families
#' @export
distance_matrix <- function(points) {
  largest <- sqrt(max_entries)
  if (length(points) == 1L) {
    points <- seq_len(check_count(points, "points", max = largest))
  }
  usable <- is.numeric(points) && length(dim(points)) < 2L && length(points) %in% seq_len(largest)
  if (!usable || !isTRUE(all(abs(points) <= 1e150))) {
    wanted <- sprintf("a count, or a vector of up to %.0f numbers from -1e150 to 1e150", largest)
    abort_argument(points, "points", wanted, rlang::current_env())
  }
  points <- stats::setNames(as.double(points), names(points))
  outer(points, points, "-")^2
}

#' @rdname matrix_families
#' @export
polygon_matrix <- function(n, exact = FALSE) {
  n <- check_count(n, "n", min = 3, max = sqrt(max_entries))
  if (check_flag(exact, "exact")) exact_polygon_slacks(n) else inscribed_slacks(seq_len(n))
}

#' @rdname matrix_families
#' @export
generic_polygon_matrix <- function(n, seed = NULL) {
  n <- check_count(n, "n", min = 3, max = sqrt(max_entries))
  seed <- resolve_seed(seed)
  inscribed_slacks(seq_len(n) + with_seed(seed, stats::runif(n, -0.25, 0.25)))
}

#' The slack matrix of a polygon in the unit circle
#'
#' The distance of a vertex from an edge is half the product of its chords to the edge's two ends.
#' That takes no difference of nearly equal numbers.
#' @param positions Increasing numeric vector: the angles of the n vertices, in nths of a turn.
#' @noRd
inscribed_slacks <- function(positions) {
  n <- length(positions)
  arcs <- abs(outer(positions, positions, "-"))
  half_chords <- sinpi(pmin(arcs, n - arcs) / n)
  2 * half_chords * half_chords[c(seq_len(n)[-1], 1L), ]
}

#' @rdname matrix_families
#' @export
udisj_matrix <- function(n) {
  n <- check_count(n, "n", max = log2(max_entries) / 2)
  pair <- rbind(c(3, 1, 1, 1), c(1, 0, 1, 0), c(1, 1, 0, 0), c(1, 0, 0, 1))
  front <- if (n %% 2 == 1) rbind(c(1, 1), c(1, 0)) else matrix(1)
  Reduce(kronecker, rep(list(pair), n %/% 2), front)
}

#' @rdname matrix_families
#' @export
correlation_matrix <- function(n) {
  n <- check_count(n, "n", max = log2(max_entries) / 2)
  (1 - tcrossprod(binary_vectors(n)))^2
}

#' @rdname matrix_families
#' @export
random_product_matrix <- function(rows, columns, rank, density = 0.3, seed = NULL) {
  rows <- check_count(rows, "rows", max = max_side)
  columns <- check_count(columns, "columns", max = min(max_side, max_entries %/% rows))
  rank <- check_count(rank, "rank", max = min(rows, columns))
  density <- check_number(density, "density", max = 1)
  seed <- resolve_seed(seed)
  factors <- random_factors(rows, columns, rank, density, seed)
  tcrossprod(factors$left, factors$right)
}

#' The factors of a random product, each with `rank` columns
#' @noRd
random_factors <- function(rows, columns, rank, density, seed) {
  with_seed(seed, lapply(c(left = rows, right = columns), sparse_factor, rank, density))
}

#' Draw a sparse nonnegative matrix of full column rank
#' @param rows,rank Whole numbers, its size.
#' @param density Number from 0 to 1, the share of entries drawn besides one in each column.
#' @noRd
sparse_factor <- function(rows, rank, density) {
  entries <- matrix(0, rows, rank)
  entries[cbind(sample.int(rows, rank), seq_len(rank))] <- stats::runif(rank)
  chosen <- sample.int(rows * rank, round(density * rows * rank))
  entries[chosen] <- entries[chosen] + stats::runif(length(chosen))
  entries
}

#' @rdname matrix_families
#' @export
nested_squares_matrix <- function(a) {
  a <- check_number(a, "a", max = 1)
  1 + a * rbind(c(1, -1, -1, 1), c(-1, 1, 1, -1), c(1, 1, -1, -1), c(-1, -1, 1, 1))
}

#' @rdname matrix_families
#' @export
kronecker_example_matrix <- function(a = 3 / 8) {
  a <- check_number(a, "a", max = 1)
  rbind(c(1, 0, 1, a), c(0, 1, 0, 1 - a), c(0, 0, 1, 1 - a), c(1, 1, 0, a))
}
