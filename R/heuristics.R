#' The heuristics
#'
#' Each function describes a heuristic, for the `method` argument of [exact_nmf()], [nmf_runs()]
#' and the experiments. The defaults are those of Vandaele, Gillis, Glineur and Tuyttens, but for
#' `refine`. `vignette("algorithms")` explains them.
#'
#' * `multistart()` (`"ms2"`) keeps the best of several short local searches. With
#'   `candidates = 1, iterations = 0` it is `"ms1"`, a random start that goes straight to the
#'   refinement.
#' * `simulated_annealing()` (`"sa"`) draws a few factors afresh in each move, and searches locally
#'   from there.
#' * `rank_by_rank()` (`"rbr"`) starts from the best approximation of rank 1, and adds one factor
#'   at a time.
#' * `hybrid()` (`"hybrid"`) anneals the result of rank by rank.
#'
#' @section Arguments of every heuristic:
#' Give these by name, in `...`.
#' \describe{
#'   \item{`updater`}{String, the local search: `"ahals"` (the default), `"hals"`, `"amu"`, `"mu"`
#'     or `"anls"`. See [nmf_update()].}
#'   \item{`init`}{String, how factors are drawn: `"rndcube"` (uniform entries), or `"sparse00"`,
#'     `"sparse01"`, `"sparse10"` or `"sparse11"`. The first digit is for W and the second for H:
#'     0 is one nonzero entry in each row, and 1 is one in each column. The default is
#'     `"sparse11"` for `multistart()`, and `"sparse10"` otherwise. Where one factor is drawn at
#'     a time, as in `rank_by_rank()`, `"sparse01"` makes it all ones, so that all runs are alike.}
#'   \item{`refine`}{String, what ends a run: `"newton"` (the default) is the second-order polish,
#'     `"updater"` is the paper's Final Refinement in double precision, and `"none"` leaves the
#'     single-precision result, which is hardly ever exact.}
#'   \item{`alpha`, `period`}{A number (0.99) and a whole number (10,000). Final Refinement goes on
#'     while each `period` iterations bring the error below `alpha` times what it was.}
#'   \item{`success_tol`}{Number (1e-6). Annealing ends once the relative error is below it.}
#'   \item{`relaxation`}{Number between 0 and 2 (1). HALS and A-HALS move this many times as far as
#'     the best step; 1.4 to 1.9 helps on most matrices.}
#'   \item{`zero_penalty`}{Number (0). The search aims at minus this value where the matrix, scaled
#'     to a root mean square of 1, is zero. Exact factorizations stay optimal and the others get
#'     worse. Try 0.03 to 0.1.}
#'   \item{`weight_power`, `weight_offset`}{Numbers (0 and 0.005). The search and the polish give
#'     the squared error of each entry the weight `(x + weight_offset)^-weight_power`, in the same
#'     scale. A power of 1 to 2 makes the small entries beside the zeros count, which decide the
#'     slack matrices of irregular polytopes. An iteration then costs several times as much. Weights
#'     need the updater `"hals"` or `"ahals"`, and both then make one sweep in each iteration.}
#'   \item{`fresh_size`}{Number (1), the size of the entries of a fresh factor, in the same scale.
#'     At 0.02 to 0.1 it disturbs the other factors less.}
#'   \item{`balance`}{String, the scaling under which the search sees the matrix: `"none"` (the
#'     default) is the user's. `"norm"`, `"geometric"` and `"harmonic"` even out that mean of the
#'     positive entries over the rows and columns, whatever their scale was.}
#'   \item{`reduce`}{Logical (`FALSE`). Whether [exact_nmf()] first merges proportional rows and
#'     columns, and splits the matrix into independent blocks.}
#'   \item{`folds`}{Whole number (0). A matrix with a mirror symmetry can be folded onto one half,
#'     which takes two of the factors. The search then sees the matrix folded this many times, or as
#'     often as it allows. A fold can lose every factorization at the given rank.}
#' }
#'
#' @param candidates Whole number, the starts that are compared (the paper's K): in all for
#'   `multistart()`, and for each new factor otherwise.
#' @param iterations Whole number, the iterations of each local search (N).
#' @param moves Whole number, the moves at each temperature (K).
#' @param move_iterations Whole number, the iterations after each move of `hybrid()`.
#' @param reset Whole number, the factors that a move draws afresh (J).
#' @param temperatures Whole number of temperatures, evenly spaced on a log scale, ends included.
#' @param t_start,t_end Numbers, the first and the last temperature.
#' @param acceptance String, what is compared with the temperature: the `"difference"` of the new
#'   and the old relative error, or the log of their `"ratio"`, which works at any level of error.
#' @param ... The arguments of every heuristic, by name; see below.
#' @return A list of class `exactnmf_method`. `format()` gives the call that makes it.
#' @references Vandaele, A., Gillis, N., Glineur, F. and Tuyttens, D. Heuristics for exact
#'   nonnegative matrix factorization. \doi{10.48550/arXiv.1411.7245}
#' @examples
#' method <- rank_by_rank(updater = "hals", relaxation = 1.8, zero_penalty = 0.1)
#' method
#' exact_nmf(polygon_matrix(16), rank = 8, method = method, seed = 1)
#' @name heuristics
NULL

#' @rdname heuristics
#' @export
multistart <- function(candidates = 200, iterations = 20, ...) {
  new_method("multistart", as.list(environment()), list(...))
}

#' @rdname heuristics
#' @export
simulated_annealing <- function(moves = 50, iterations = 100, reset = 2, temperatures = 20,
                                t_start = 0.1, t_end = 1e-4, acceptance = "difference", ...) {
  new_method("simulated_annealing", as.list(environment()), list(...))
}

#' @rdname heuristics
#' @export
rank_by_rank <- function(candidates = 10, iterations = 50, ...) {
  new_method("rank_by_rank", as.list(environment()), list(...))
}

#' @rdname heuristics
#' @export
hybrid <- function(candidates = 10, iterations = 50, moves = 50, move_iterations = 100, reset = 2,
                   temperatures = 20, t_start = 0.1, t_end = 1e-4, acceptance = "difference",
                   ...) {
  new_method("hybrid", as.list(environment()), list(...))
}

#' Search with the method of multipliers
#'
#' A method for [exact_nmf()] and [nmf_runs()], for matrices with no regularity, such as the slack
#' matrices of generic polytopes. `"auto"` tries it by itself. It is not in the paper.
#'
#' After each iteration of HALS, a share of the residual is added to a matrix of multipliers, and
#' the next iteration aims at `x` plus the multipliers. At a local minimum they grow until they push
#' the factors out of it, so that a run can only come to rest at an exact factorization.
#' `vignette("algorithms")` has the details. The matrix may have at most 4,194,304 entries.
#'
#' @param iterations Whole number, the most iterations of a run.
#' @param step Number between 0 and 2, the share of the residual that each iteration adds. A run
#'   becomes unstable above about `1.5 * (2 - relaxation) / relaxation`.
#' @param decay Number from 0 to 1, the share of the multipliers that each iteration forgets.
#' @param radius Positive number, the largest norm of the multipliers relative to that of `x`. It
#'   acts as a temperature.
#' @param volume_penalty Number from 0 to 100. Above 0 it draws one factor towards a low rank, as
#'   the lift of a polytope in a low dimension has. Try 0.05 to 0.3.
#' @param volume_of String, that factor: `"W"` or `"H"`.
#' @param ... The arguments of all [heuristics], by name. Here the defaults are `updater = "hals"`,
#'   `init = "rndcube"`, `relaxation = 1.4`, `zero_penalty = 0.06`, `balance = "norm"`,
#'   `weight_power = 1`, `weight_offset = 0.05` and `success_tol = 1e-5`.
#' @return A list of class `exactnmf_method`.
#' @examples
#' x <- generic_polygon_matrix(20, seed = 1)
#' exact_nmf(x, rank = 12, method = multiplier_search(), seed = 1, threads = 1)
#' @export
multiplier_search <- function(iterations = 3000, step = 0.45, decay = 0.001, radius = 0.3,
                              volume_penalty = 0, volume_of = "H", ...) {
  new_method("multiplier_search", as.list(environment()), list(...))
}

#' Search among the factorizations at the ordinary rank
#'
#' A method for [exact_nmf()] and [nmf_runs()], for matrices whose nonnegative rank is their
#' ordinary rank, as in most latent-class models. `"auto"` tries it by itself. It is not in the
#' paper.
#'
#' A run starts from a random `W` and `H` of any sign whose product is `x`, and changes their basis
#' until no entry is negative. The product stays `x` throughout, so that ill-conditioning does not
#' slow it as it slows the other [heuristics]. `vignette("algorithms")` has the details.
#'
#' It uses as many factors as the ordinary rank of `x`, and leaves any others zero. So every run
#' fails on a matrix that needs more, such as the slack matrix of a hexagon, and on one whose
#' ordinary rank is above `rank`. `rank` may be at most 512.
#'
#' @param iterations Whole number, the most steps of a run. It also ends when it stalls.
#' @param refine String: `"newton"` polishes a run that ends nearly exact, and `"none"` does not.
#' @param balance,reduce As for the other [heuristics]: a string and a logical.
#' @return A list of class `exactnmf_method`.
#' @examples
#' x <- random_product_matrix(60, 80, rank = 20, density = 0.8, seed = 1)
#' exact_nmf(x, rank = 20, method = change_of_basis(), seed = 1)
#' @export
change_of_basis <- function(iterations = 20000, refine = "newton", balance = "norm",
                            reduce = FALSE) {
  new_method("change_of_basis", as.list(environment()), list())
}

#' Search among exact factors for nonnegative ones
#'
#' A method for [exact_nmf()] and [nmf_runs()], for large matrices of low ordinary rank with no
#' regularity, such as the slack matrices of generic polygons. `"auto"` tries it by itself. It is
#' not in the paper.
#'
#' The other [heuristics] keep `W` and `H` nonnegative, and lower the error. This one keeps their
#' product equal to `x`, and drives out the negative entries. It projects in turn on all pairs with
#' that product and on the nonnegative ones, with multipliers that push it out of near misses.
#' `vignette("algorithms")` has the details. `rank` may be at most 512, `x` may have no free entry,
#' and every run fails if the ordinary rank of `x` is above `rank`.
#'
#' @param iterations Whole number, the most iterations of a run.
#' @param step Number between 0 and 2, the share of the gap between the two projections that each
#'   iteration adds to the multipliers. Runs become unstable above about 1.
#' @param decay Number from 0 to 1, the share of the multipliers that each iteration forgets. The
#'   default suits polygons; try 0.001 on other polytopes.
#' @param zero_penalty Number from 0 to 100. Where `x` is zero, each iteration lowers that row of
#'   `W` and that column of `H` by this share of each other. Above 1 it seldom helps.
#' @param refine String: `"newton"` polishes a run whenever it comes close, and `"none"` does not.
#' @param balance,reduce As for the other [heuristics]: a string and a logical.
#' @return A list of class `exactnmf_method`.
#' @examples
#' x <- generic_polygon_matrix(40, seed = 1)
#' exact_nmf(x, rank = 21, method = projection_search(), seed = 1, threads = 1)
#' @export
projection_search <- function(iterations = 20000, step = 0.95, decay = 1e-4, zero_penalty = 0.3,
                              refine = "newton", balance = "norm", reduce = FALSE) {
  new_method("projection_search", as.list(environment()), list())
}

#' @export
format.exactnmf_method <- function(x, ...) {
  local_default_numbers()
  if (x$heuristic == "auto") {
    return("\"auto\"")
  }
  defaults <- method_defaults(x$heuristic)
  changed <- Filter(function(name) !identical(x[[name]], defaults[[name]]), names(defaults))
  values <- vapply(unclass(x)[changed], value_as_code, "")
  sprintf("%s(%s)", x$heuristic, paste(changed, values, sep = " = ", collapse = ", "))
}

#' @export
print.exactnmf_method <- function(x, ...) {
  cat(format(x), "\n", sep = "")
  invisible(x)
}
