#' Lower bounds from ranks, zeros and covers
#'
#' What six of the methods of [lower_bound()] compute, why each is a lower bound, and how it can be
#' checked.
#'
#' A nonnegative factorization with `r` factors writes `x` as a sum of `r` nonnegative *terms* of
#' rank one: column `k` of W times row `k` of H. A term is positive on some rows times some columns,
#' and `x` has no zero there, since nothing can cancel. A submatrix without a zero is called a
#' *rectangle*. It is *maximal* if no row or column can be added to it. So the terms give `r`
#' rectangles, which may be taken maximal and need not differ, and which *cover* the positive
#' entries. The bounds from `"fooling"` on show that no `r` rectangles can be those of a
#' factorization.
#'
#' @section The quick bounds:
#' **`"rank"`.** `r` terms of rank one add up to a matrix of rank `r` at most. For an exact matrix
#' the rank is found modulo primes, which can only lower it, and is confirmed once their product
#' exceeds Hadamard's bound on the larger minors. For a rounded matrix it is the order of a
#' submatrix that no change within `tol` can make singular. The witness is the `rows` and `columns`
#' of that submatrix.
#'
#' **`"antichain"`.** Let each of `p` rows be positive at a zero of each other one. If every factor
#' that row `a` uses were used by row `b`, then `b` would be positive wherever `a` is. So the `p`
#' sets of factors are not nested, and by Sperner's theorem `p <= choose(r, r %/% 2)`. Columns are
#' tried too. The witness is those `rows` or `columns`.
#'
#' **`"fooling"`.** A fooling set is a set of positive entries of which no two lie in one rectangle,
#' so each needs a term of its own. The witness is a matrix of their rows and columns. A largest set
#' is sought among the 4,096 entries in the sparsest rows and columns.
#'
#' @section The covering bounds:
#' These start from the better of a fooling set and an antichain, and refute one size after another.
#' Each is at least as strong as the one before it.
#'
#' **`"rectangle"`** is the fewest rectangles that cover the positive entries, also known as the
#' Boolean rank. Weights on the entries often settle the first sizes at once: if they add up to `t`,
#' and to at most 1 on any rectangle, a cover has `t` rectangles or more.
#'
#' **`"refined"`** adds a rule for each 2 x 2 submatrix with `a * d > b * c`: two of the rectangles
#' hold `a` or `d`. Otherwise one term would supply all of both. Its own two diagonals have equal
#' products, so it would exceed `b` or `c`. The matrix may have 2,236 positive entries.
#'
#' **`"rank_cover"`** adds two more, for a matrix of up to 64 rows and 64 columns.
#'
#' 1. A submatrix is the sum of the terms whose rectangles meet it, so at least as many meet it as
#'    its rank. Whenever a cover is found, its submatrices are scanned for one that breaks this
#'    rule, and that one is kept as a constraint.
#' 2. If exactly as many meet it as its rank, the submatrix is the product of that many columns of W
#'    and as many independent rows of H. Every linear relation among its rows then holds in those
#'    columns of W, and every relation among its columns in those rows of H. These are linear
#'    equations on the terms. The cover is ruled out by a combination of them which no nonnegative
#'    terms that add up to `x` can satisfy, as in Farkas' lemma.
#'
#' The search evaluates ranks and combinations in interval arithmetic, and the verifier repeats them
#' exactly. For rounded entries it cannot, so there a bound that uses them is not proved. A cover
#' that passes these tests need not belong to a factorization: the bound then goes no higher, though
#' the nonnegative rank may.
#'
#' @section Free entries:
#' With `missing = "free"`, each bound holds however the gaps are filled. A rectangle may hold a
#' free entry, and need not cover it. Only known zeros count in a fooling set or an antichain, and
#' only submatrices without a gap count for their rank.
#'
#' @section The search, and SAT solvers:
#' The built-in search lists the maximal rectangles, up to a million of them, and goes through the
#' cases of choosing one after another. Weights as above, in whole numbers, end most cases early.
#' If the package igraph is installed, cases that a symmetry of the matrix maps to one another are
#' treated once, which on a symmetric matrix can be tens of times faster. A symmetry may permute,
#' rescale and transpose. Of a rounded matrix, only the symmetries of the zeros are used.
#'
#' The argument `solver` chooses what refutes the sizes:
#'
#' * `"auto"`: the search. On a size that takes it more than a few seconds, CaDiCaL or Kissat gets
#'   half of the time, if one is on the `PATH` and the package processx is installed.
#' * `"core"`: the search alone. `"boolnet"` is another name for this.
#' * `"cadical"`, `"kissat"`: that program alone for `"rectangle"` and `"refined"`, on a formula of
#'   up to 3 million literals. `"rank_cover"` always uses the search.
#' * `"none"`: no covering bound.
#'
#' A program runs in a process of its own, which ends with the call, or with R if R is killed. At
#' the time limit or an interrupt, the bound reached so far is returned.
#'
#' The witness of a covering bound names the `method`, the `size` refuted and the `prover`, and has
#' the weights, the cases of the search or the solver's proof, as in [proof_format]. Beyond 256 MB
#' of cases or 128 MB of a solver's proof, none is kept, and the bound is not proved.
#' [write_dimacs()] saves the formula for any other solver. If no size was refuted, the witness is
#' the fooling set or the antichain.
#'
#' @references
#' The refined bound: Oelze, M., Vandaele, A. and Weltge, S., "Computing the extension complexities
#' of all 4-dimensional 0/1-polytopes", \doi{10.48550/arXiv.1406.4895}.
#'
#' The linear relations, with the whole matrix as the submatrix: Colbrook, M. J. (2026), "The
#' nonnegative rank of the three-bit quadratic correlation matrix". It is not refereed, and is kept
#' with problem NR-03 of <https://github.com/ajt60gaibb/OpenProblemsInNLA>, where Holden settles
#' four bits by enumerating covers.
#' @examples
#' # Seven rectangles cover this matrix, and its ordinary rank is 7. Yet it needs 8 factors.
#' x <- correlation_matrix(3)
#' lower_bound(x, "rectangle")$value
#' lower_bound(x, "rank")$value
#' lower_bound(x, "rank_cover")
#'
#' # Unique disjointness: only the entries for sets that share at most one element are given.
#' x <- correlation_matrix(4)
#' sets <- as.matrix(expand.grid(0:1, 0:1, 0:1, 0:1))
#' x[tcrossprod(sets) > 1] <- NA
#' lower_bound(x, "fooling", missing = "free")
#' @name cover_bounds
NULL
