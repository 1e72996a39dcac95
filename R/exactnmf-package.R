#' @section Where to start:
#' * [exact_nmf()] factors a matrix at a given rank. See `vignette("exactnmf")`.
#' * [nonnegative_rank()] bounds the least such rank from both sides, and [write_proof()] saves
#'   the proof of both. [known_ranks()] lists those of well-known matrices.
#' * [approximate_nmf()] fits noisy data, and [latent_classes()] reads factors as hidden classes.
#' * [read_matrix()], [read_polytope()], [extended_formulation()] and [biclique_cover()] start from
#'   files, polytopes and graphs.
#' * [compare_heuristics()], [reproduce_table()] and the [conjectures] rerun the paper.
#'
#' @section Three levels of exactness:
#' | Level | Test | Used for |
#' |---|---|---|
#' | success | relative Frobenius error at most 1e-6 | comparing with the paper's tables |
#' | exact | every scaled entry of the residual at most `tol` | every answer; see [exact_nmf()] |
#' | certified | `W %*% H` equals `x` in rational arithmetic | proofs |
#'
#' @section Limits:
#' [matrix_input] states the limits on a matrix. The rank is at most 4,096, and the two factors
#' have at most 4,194,304 entries together, unless the rank is so high that no search is needed.
#' A graph may have 100 million edges.
#'
#' @section Options:
#' * `exactnmf.threads`: whole number, the default of each `threads` argument.
#' * `exactnmf.instruction_set`: `"avx512"`, `"avx2"`, `"baseline"` (128 bits) or `"one_lane"`. The
#'   default is the widest that the processor has. It decides how many runs share a register, and
#'   the last bits of each run, so a seed repeats a search only on the same instruction set.
#'
#' @section Errors:
#' Every error has the class `exactnmf_error`, and a class `exactnmf_error_<kind>` that says more,
#' such as `exactnmf_error_argument`, `exactnmf_error_limit` or `exactnmf_error_missing_package`. A
#' search that finds nothing is a result, not an error.
#'
#' @useDynLib exactnmf, .registration = TRUE
#' @importFrom gmp as.bigq
#' @importFrom Rcpp evalCpp
"_PACKAGE"
