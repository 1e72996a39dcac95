#' Test the paper's four conjectures
#'
#' Each function searches a family of matrices for exact factorizations at ranks near the one that
#' Vandaele, Gillis, Glineur and Tuyttens (2016, section 6) conjecture, and sets the outcome beside
#' what is proved. The defaults are the paper's matrices and method, with 128 runs in place of its
#' 1,000, and take minutes. `vignette("conjectures", package = "exactnmf")` has the findings.
#'
#' 1. `conjecture_kronecker()`: the nonnegative rank of `kronecker(A, A)` is at least the rank of A
#'    times its nonnegative rank. This is false.
#' 2. `conjecture_regular_polygons()`: with \eqn{k = \lceil \log_2 n \rceil}{k = ceiling(log2(n))},
#'    that of [polygon_matrix()] is \eqn{2k - 1} if \eqn{n \le 3 \cdot 2^{k-2}}{n <= 3 * 2^(k - 2)},
#'    and else \eqn{2k}.
#' 3. `conjecture_generic_polygons()`: that of any polygon is at most
#'    \eqn{\lfloor (n + 6) / 2 \rfloor}{floor((n + 6) / 2)}, with equality for `n` from 5 to 15. As
#'    in the paper, this is tested on [generic_polygon_matrix()].
#' 4. `conjecture_correlation()`: that of [correlation_matrix()] is \eqn{2^n}. This is false from
#'    `n = 7` on.
#'
#' @section Found, not found and proved:
#' A rank is *found* when a run is exact, by the test of [exact_nmf()]. That is floating point, and
#' no proof. A rank that is *not found* in some runs may be possible all the same. What is *proved*
#' never rests on a failed search or on floating-point factors:
#'
#' * `lower` is the better of the `"rank"` and `"geometric"` bounds of [lower_bound()], and with a
#'   `proof_time` also of `"refined"` and `"rank_cover"`. For a polygon, the geometric bound is
#'   worked out from its number of vertices, which no rounding can weaken.
#' * `upper` is a published construction, or with a `proof_time` a result of [certify()]. The
#'   constructions are the product of two factorizations of A; rank 11 for the nested squares up to
#'   `a = 3/7`, by the certificate that [read_certificate()] describes; the conjectured rank of
#'   regular polygons (Vandaele, Gillis and Glineur, \doi{10.48550/arXiv.1505.08031}); Shitov's
#'   \eqn{\lceil 6n / 7 \rceil}{ceiling(6 n / 7)} for any polygon; and Holden's for the correlation
#'   matrix, which the vignette checks. A certificate for the nested squares also holds for every
#'   smaller `a`.
#'
#' @inheritSection compare_heuristics Long experiments
#' @section Limits:
#' A call takes up to 100,000 cells, and 2^27 entries in all its matrices.
#'
#' @param a Numeric vector, the parameter of A. For the nested squares, from 0.01 to 1, and not
#'   within 1e-8 above `sqrt(2) - 1`. For Fawzi's example, 3/8, which is then the default.
#' @param ranks Vector of whole numbers from 1 to 16. For Fawzi's example the default is `14:15`.
#' @param example String, the matrix A: `"nested_squares"` for [nested_squares_matrix()], or
#'   `"fawzi"` for [kronecker_example_matrix()].
#' @param n Vector of whole numbers: the vertices of regular polygons (3 to 4,096) or of random ones
#'   (5 to 1,024), or the order of the correlation matrix (3 to 10).
#' @param offsets Vector of whole numbers, each added to the conjectured rank. Ranks below 1 or
#'   above the size of the matrix are left out. For generic polygons, `NULL` takes the ranks of the
#'   paper's table for `n` from 6 to 17, and `-2:0` for others.
#' @param polygons Whole number up to 1,000, the random polygons of each size.
#' @param method A method, as [exact_nmf()] takes it.
#' @param max_runs Whole number, the most runs for each matrix and rank.
#' @param max_found Whole number or `Inf`. A cell stops once this many of its runs are exact.
#' @param proof_time Number of seconds to spend on raising `lower`, and as many again on lowering
#'   `upper`. Each matrix in turn may take half of what is left. A checkpoint does not save this
#'   work.
#' @inheritParams compare_heuristics
#' @return A data frame of class `exactnmf_conjecture`, with a row for each matrix and rank:
#'   * `conjecture`: the name of the function, after `conjecture_`;
#'   * `example` and `a`, or `n`: the matrix. A random polygon also has its number, `polygon`, and
#'     is `generic_polygon_matrix(n, polygon_seed)`;
#'   * `conjectured`: the rank in the conjecture. `rank`: the rank that was tried;
#'   * `found`, `runs`: the exact runs, and all runs;
#'   * `proved`: whether a factorization of this rank is `"possible"` or `"impossible"` by the
#'     bounds `lower` and `upper`, or that is `"open"`;
#'   * `contradicts`: whether a rank was found that the conjecture rules out;
#'   * `successes`: the runs that reached the paper's relative error of 1e-6;
#'   * `best_error`, `cpu_seconds`, `finished`: as in [compare_heuristics()];
#'   * `method`: the call that makes the method;
#'   * for generic polygons, `paper_fewest` and `paper_most`: the published range of successes in
#'     `paper_runs` runs, or `NA`.
#'
#'   Its attribute `seed` repeats the experiment. Its attribute `counterexamples` is a named list
#'   with a result of [exact_nmf()] for each row that contradicts the conjecture, and `certificates`
#'   is one of the results of [certify()] that lowered `upper`. [stored_results()] have neither.
#'   A run from a checkpoint that does not repeat on this processor is left out, with a warning.
#' @inherit matrix_families references
#' @seealso [plot.exactnmf_conjecture()] for plots and `summary()`.
#' @examples
#' quick <- rank_by_rank(relaxation = 1.8, zero_penalty = 0.1, fresh_size = 0.1)
#' conjecture_regular_polygons(5:12, method = quick, max_runs = 32, seed = 1, threads = 1)
#'
#' conjecture_generic_polygons(
#'   7:9,
#'   polygons = 2, method = quick, max_runs = 32, seed = 1, threads = 1
#' )
#'
#' conjecture_kronecker(example = "fawzi", method = quick, max_runs = 32, seed = 1, threads = 1)
#'
#' conjecture_correlation(3:4, method = quick, max_runs = 32, seed = 1, threads = 1)
#' @name conjectures
NULL

#' @rdname conjectures
#' @export
conjecture_kronecker <- function(a = c(0.41422, 3 / 7, 0.45, 0.5, sqrt(2) - 0.9, 0.75, 1),
                                 ranks = 10:13, example = "nested_squares", method = "hybrid",
                                 max_runs = 128, max_found = Inf, proof_time = 0, seed = NULL,
                                 checkpoint = NULL, threads = NULL, progress = interactive()) {
  example <- check_choice(example, "example", c("nested_squares", "fawzi"))
  if (example == "fawzi" && missing(a)) {
    a <- 3 / 8
  }
  if (example == "fawzi" && missing(ranks)) {
    ranks <- 14:15
  }
  a <- check_kronecker_parameter(a, example)
  ranks <- check_sweep(ranks, "ranks", 1, 16)
  check_sweep_size(rep(16, length(a)), length(a) * length(ranks))
  side <- if (example == "fawzi") kronecker_example_matrix else nested_squares_matrix
  side_rank <- ifelse(example == "nested_squares" & a <= triangle_limit, 3, 4)
  # inst/certificates/kronecker-11.txt has a = 3/7, and holds for every smaller one.
  upper <- pmin(side_rank^2, ifelse(example == "nested_squares" & a <= 3 / 7, 11, Inf))
  run_conjecture(
    data.frame(conjecture = "kronecker", example, a, conjectured = 3 * side_rank),
    build = function(case) kronecker(side(case$a), side(case$a)),
    ranks = rep(list(ranks), length(a)), upper = upper,
    check_run_options(method, max_runs, max_found, proof_time, seed, checkpoint, threads, progress),
    # A smaller `a` gives A times a nonnegative matrix, so the nonnegative rank grows with `a`.
    rational = TRUE, increasing = TRUE
  )
}

#' @rdname conjectures
#' @export
conjecture_regular_polygons <- function(n = 3:78, offsets = -1:0, method = "hybrid",
                                        max_runs = 128, max_found = Inf, proof_time = 0,
                                        seed = NULL, checkpoint = NULL, threads = NULL,
                                        progress = interactive()) {
  n <- check_sweep(n, "n", 3, sqrt(max_entries))
  conjectured <- regular_polygon_rank(n)
  ranks <- offset_ranks(conjectured, offsets, n)
  check_sweep_size(n, sum(lengths(ranks)))
  run_conjecture(
    data.frame(conjecture = "regular_polygons", n, conjectured),
    build = function(case) polygon_matrix(case$n), ranks = ranks, upper = conjectured,
    check_run_options(method, max_runs, max_found, proof_time, seed, checkpoint, threads, progress),
    lower = polygon_lower_bound(n)
  )
}

#' @rdname conjectures
#' @export
conjecture_generic_polygons <- function(n = 6:17, offsets = NULL, polygons = 10, method = "hybrid",
                                        max_runs = 128, max_found = Inf, proof_time = 0,
                                        seed = NULL, checkpoint = NULL, threads = NULL,
                                        progress = interactive()) {
  n <- check_sweep(n, "n", 5, 1024)
  polygons <- check_count(polygons, "polygons", max = 1000)
  settings <- check_run_options(
    method, max_runs, max_found, proof_time, seed, checkpoint, threads, progress
  )
  published <- read_paper_file("generic-polygons.csv")
  conjectured <- (n + 6) %/% 2
  ranks <- offset_ranks(conjectured, offsets %||% -2:0, n)
  tabled <- is.null(offsets) & n %in% published$n
  ranks[tabled] <- split(published$rank, published$n)[as.character(n[tabled])]
  size <- rep(seq_along(n), each = polygons)
  check_sweep_size(n[size], sum(lengths(ranks)[size]))
  cases <- data.frame(
    conjecture = "generic_polygons", n = n[size], polygon = seq_len(polygons),
    polygon_seed = unlist(lapply(n, polygon_seeds, polygons, settings$seed)),
    conjectured = conjectured[size]
  )
  result <- run_conjecture(
    cases,
    build = function(case) generic_polygon_matrix(case$n, case$polygon_seed),
    ranks = ranks[size], upper = ceiling(6 * cases$n / 7), settings,
    claims_lower = cases$n <= 15, lower = polygon_lower_bound(cases$n)
  )
  rows <- match(paste(result$n, result$rank), paste(published$n, published$rank))
  result[c("paper_fewest", "paper_most", "paper_runs")] <-
    published[rows, c("fewest_successes", "most_successes", "runs")]
  result
}

#' @rdname conjectures
#' @export
conjecture_correlation <- function(n = 3:6, offsets = -1, method = "hybrid", max_runs = 128,
                                   max_found = Inf, proof_time = 0, seed = NULL, checkpoint = NULL,
                                   threads = NULL, progress = interactive()) {
  n <- check_sweep(n, "n", 3, 10)
  ranks <- offset_ranks(2^n, offsets, 2^n)
  run_conjecture(
    data.frame(conjecture = "correlation", n, conjectured = 2^n),
    build = function(case) correlation_matrix(case$n), ranks = ranks,
    # Holden's construction, which vignette("conjectures") checks in whole numbers.
    upper = pmin(2^n, 2^(n - 1) + n + choose(n, 2) + choose(n, 4)),
    check_run_options(method, max_runs, max_found, proof_time, seed, checkpoint, threads, progress),
    rational = TRUE
  )
}

#' The seeds of the random polygons with `n` vertices
#'
#' Each size has its own stream of seeds, so asking for more polygons or for other sizes leaves the
#' first polygons as they are.
#' @noRd
polygon_seeds <- function(n, polygons, seed) {
  own <- with_seed(seed, replicate(n, resolve_seed(NULL)))[n]
  with_seed(own, replicate(polygons, resolve_seed(NULL)))
}
