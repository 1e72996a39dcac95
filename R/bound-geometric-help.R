#' Lower bounds from geometry, and their proofs
#'
#' The methods `"nested"`, `"geometric"`, `"shadow"` and `"self_scaled"` of [lower_bound()] use the
#' values of the entries, and not only the zeros. This page says what each one proves, and how.
#'
#' @section The inner and the outer polytope:
#' Let \eqn{X} have ordinary rank \eqn{k}, and scale its columns to sum to 1. They span the *inner
#' polytope*, of dimension \eqn{k - 1}. The nonnegative vectors of their affine hull form the *outer
#' polytope*, whose facets come from the rows. A *shadow* of a polytope is its image under a linear
#' map.
#'
#' Suppose that \eqn{X = WH} with \eqn{r} nonnegative factors, where the columns of \eqn{W} sum to
#' 1, and let \eqn{p} and \eqn{q} be the ranks of \eqn{W} and \eqn{H}. The nonnegative vectors in
#' the affine hull of the columns of \eqn{H} form the *lift*: a polytope of dimension \eqn{q - 1}
#' with at most \eqn{r} facets. Its shadow under \eqn{W} holds the inner polytope and lies in the
#' outer one. The transpose of \eqn{X} has such a lift too, of dimension \eqn{p - 1}. By Sylvester's
#' inequality \eqn{p + q \le r + k}, so the two lifts cannot both have a high dimension. That is
#' *rank balance*.
#'
#' @section Nested polygons:
#' At ordinary rank 3 the two polytopes are polygons. `"nested"` finds the fewest vertices of a
#' polygon between them, in exact arithmetic. The nonnegative rank is 3 just
#' when that is a triangle, and then its vertices are the columns of \eqn{W}.
#'
#' From a point on the outer boundary, follow the tangent to the inner polygon until it meets that
#' boundary again. No edge of a polygon between the two gets further. So a polygon with \eqn{j}
#' vertices fits just when \eqn{j} such steps get all the way round from some start (Aggarwal and
#' others, 1989). While the walk meets the same edges and vertices, its end is a convex function of
#' its start, since each step is a central projection from one side of a polygon to the next. So the
#' best walk meets an outer corner or runs along an inner edge, and may be started there. Those
#' starts are rational and finite in number, and decide the matter, also on the threshold itself.
#'
#' The count is the same for the transpose, by polarity, and one of the two lifts has a dimension of
#' at most \eqn{(r + 1) / 2}. The upper bound theorem, and for 7 and 8 factors the list of shadows
#' below, then limit the vertices that \eqn{r} factors can give:
#'
#' | Factors       | 3 | 4 | 5 | 6 | 7  | 8  | 9  | 10 | 11 | 12  | 13  | 14  |
#' |---------------|---|---|---|---|----|----|----|----|----|-----|-----|-----|
#' | Most vertices | 3 | 4 | 6 | 8 | 13 | 19 | 30 | 42 | 77 | 112 | 168 | 240 |
#'
#' The witness has the `rows` and `columns` that shape the two polygons, in cyclic order, and the
#' number of `vertices`. If a triangle fits, it also has rational factors `W` and `H`. Where the
#' zeros alone show the count, the witness is that of the next section.
#'
#' @section The geometric bound:
#' At ordinary rank 3, `"geometric"` has the value of `"nested"`, or `NA` in place of 3. It does
#' not decide between two counts that give the same value. Zeros often give the count at once: if
#' no one of some columns has its zeros among those of another, each of them lies on a face of the
#' outer polygon that holds no other's face. A polygon through them has a vertex inside each such
#' face, or at both of its ends, and so has at least as many vertices as there are such columns.
#'
#' At a higher rank, it counts the columns whose zero rows hold a triangular submatrix of order
#' \eqn{k - 1}, as all columns of a polytope's slack matrix do. Each is a vertex of the outer
#' polytope, and so of every polytope between the two. Two of those are at hand: the shadow of the
#' lift, and the polar of the shadow for the transpose. The first has no more vertices than the lift
#' has. The second has no more than the other lift has faces of dimension \eqn{k - 2}. The upper
#' bound theorem limits both numbers, and the same holds for the rows. The bound is the least
#' \eqn{r} for which some \eqn{p} and \eqn{q} with \eqn{p + q \le r + k} meet all four limits. It
#' extends the bound of Gillis and Glineur.
#'
#' The witness has the `rows` and `columns` of the submatrix that was used, and the `vertex_rows`
#' and `vertex_columns` that were counted.
#'
#' @section Shadows:
#' At ordinary rank 3, with 7 or 8 factors, one of the two lifts has at most four dimensions. Each
#' vertex of a generic 4-polytope lies on four facets, so its shadow is a cycle of such sets.
#' The package holds a list that has every such cycle with 11 or more vertices for 7 facets, and
#' with 13 or more for 8 facets. The longest have 13 and 19. The script that makes the list, and
#' says why it is complete, is `system.file("scripts", "shadow-cycles.R", package = "exactnmf")`.
#' Any lift is a limit of generic ones, whose shadows have no fewer vertices.
#'
#' `"shadow"` goes on from there. It needs *contacts*: 11 to 19 columns, of which none has its zeros
#' among those of another. They lie on the boundary of the outer polygon, and so on the outline of
#' the shadow.
#'
#' 1. Place each contact, in cyclic order, at a vertex of a cycle or inside an edge. Such an edge
#'    runs along the contact's zero row. If two such edges meet, their vertex is known too.
#' 2. The lift gives each known point two more coordinates, its *heights*. The lifted points span
#'    four dimensions, since a 3-polytope with so few facets has too few vertices to give a polygon
#'    through all the contacts. So the two heights are independent, even up to affine functions.
#' 3. Two facets meet in a plane. On the points that lie on both, each height is therefore an affine
#'    function. If these linear equations leave fewer than two independent solutions, the placement
#'    is impossible. If they leave just two, and these do not keep the points of each facet in a
#'    hyperplane, it is impossible too.
#'
#' If every placement on every cycle is impossible, there is no such lift. For 8 factors that must
#' hold for the transpose too. For 7, both lifts would have four dimensions, and one side is enough.
#' For exact entries, the equations are solved modulo a prime, which can only add
#' solutions. For rounded entries, each contact must be a corner of the outer polygon, as in a
#' polygon's slack matrix, and the equations must fail for all points near the contacts.
#'
#' The test proves that `distance_matrix(13)` needs 8 factors, and that the distance matrices and
#' the regular polygons of sizes 17 to 19 need 9. It is not started if it would have to try more
#' than 200 million placements. The witness has the `rows` and `columns`, the number of `factors`
#' that is ruled out, and the `contact_rows` and `contact_columns` in cyclic order.
#'
#' @section The self-scaled bound:
#' `"self_scaled"` works at any ordinary rank, and is of most use on matrices with few zeros. It
#' needs the package scs. Divide one rank-one term of a factorization by \eqn{X}, entry by entry,
#' and call the result \eqn{u}. Each share \eqn{u_e} lies between 0 and 1, and sums to 1 over the
#' terms. So a product \eqn{u_e u_f} sums to at most 1. If \eqn{e, f} and \eqn{g, h} are the
#' diagonals of a 2 x 2 submatrix, then \eqn{X_e X_f u_e u_f = X_g X_h u_g u_h}, as the term has
#' rank one.
#'
#' Take any matrix \eqn{M = G G^T}{M = G G'}, with a row 0 and a row for each positive entry. Its
#' quadratic form is nonnegative at \eqn{(1, u)}. Summing that over the \eqn{r} terms gives
#' \deqn{r M_{00} \ge -2 \sum_e M_{0e} - \sum_e M_{ee} - 2 \sum \max(0, c).}{
#' r M[0, 0] >= -2 sum(M[0, e]) - sum(M[e, e]) - 2 sum(max(0, c)).}
#' The last sum has one number \eqn{c} for each positive 2 x 2 submatrix. It is
#' \eqn{M_{ef} + \rho M_{gh}}{M[e, f] + rho M[g, h]}, with the diagonals so named that
#' \eqn{\rho = X_e X_f / (X_g X_h)}{rho = X_e X_f / (X_g X_h)} is at most 1. It also has
#' \eqn{M_{ef}}{M[e, f]} for each pair in one row or one column, and for each pair whose other
#' diagonal has a free entry and no zero.
#'
#' The best \eqn{M} solves the dual of Fawzi and Parrilo's semidefinite program, to which the
#' package adds that products of shares are nonnegative. The solver only proposes it: \eqn{G} is
#' rounded to whole numbers, and the inequality is evaluated with the worst \eqn{\rho} that the
#' tolerance allows. The witness is the `rows` and `columns` of a submatrix, and \eqn{G} as
#' `gram_factor`, with the positive entries numbered down the columns. A matrix with more than 50
#' positive entries is bounded through growing submatrices, of up to 300, whose rows and columns are
#' far from being mixtures of each other.
#'
#' @section Entries that are not exact:
#' A bound on rounded entries holds for every matrix within the tolerance, whatever its rank. To
#' that end the vertices are counted for another matrix, \eqn{Z = Y + d u v^T}{Z = Y + d u v'}. Here
#' \eqn{Y} has rank \eqn{k} and is within \eqn{\epsilon} of all those matrices in the spectral norm,
#' and \eqn{u} and \eqn{v} are its row and column sums. The margin \eqn{d} shrinks the inner
#' polytope and enlarges the outer one. The witness then has the field `tolerance`.
#'
#' Write any such matrix as \eqn{W C G}, where \eqn{C} is diagonal and the columns of \eqn{W} and
#' the rows of \eqn{G} have largest entry 1. Let \eqn{M} bound the entries, and so those of \eqn{C},
#' and put \eqn{\theta^2 = \epsilon M}.
#'
#' 1. Let \eqn{p} and \eqn{q} count the singular values of \eqn{WC} and of \eqn{H = CG} above
#'    \eqn{\theta}. Singular value number \eqn{p + q - r} of the product exceeds
#'    \eqn{\theta^2 / M = \epsilon}, so \eqn{p + q \le r + k} as before.
#' 2. Drop the other singular values of \eqn{H}, and call the result \eqn{T}. No entry moves by more
#'    than \eqn{\theta}. Take as the lift the vectors in the span of \eqn{T} with no entry below
#'    \eqn{-\theta}, suitably normalised, and map them to the span of \eqn{Y} by
#'    \eqn{Y T^+}{Y T+}. This map is within \eqn{\epsilon / \theta} of \eqn{W}.
#' 3. So the shadow comes within a multiple of \eqn{\theta} of each column of \eqn{Y}, and has no
#'    entry below a multiple of \eqn{-\theta}. The margin is computed from those two multiples, so
#'    that the shadow lies between the polytopes of \eqn{Z}.
#'
#' The margin is thus of the order of the square root of `tol`. At the default, it hides the
#' vertices of a regular polygon beyond about 120; exact entries have no such limit. To rule out 3
#' factors no singular value has to be dropped, and the margin is of the order of `tol` itself.
#'
#' @section Free entries:
#' With `missing = "free"`, the bounds on polytopes drop the rows and columns that have most free
#' entries until none is left. A bound on a submatrix holds for the whole matrix. The self-scaled
#' bound uses all the known entries of its submatrix.
#'
#' @references
#' Aggarwal, A., Booth, H., O'Rourke, J., Suri, S. and Yap, C. K. (1989), "Finding minimal convex
#' nested polygons", \doi{10.1016/0890-5401(89)90049-7}.
#'
#' Fawzi, H. and Parrilo, P. A. (2016), "Self-scaled bounds for atomic cone ranks: applications to
#' nonnegative rank and cp-rank", \doi{10.1007/s10107-015-0937-7}.
#'
#' Gillis, N. and Glineur, F., "On the geometric interpretation of the nonnegative rank",
#' \doi{10.48550/arXiv.1009.0880}.
#'
#' Rank balance and shadows: Holden, S. (2026), "Exact ranks for the regular 17-, 18-, 19-, and
#' 20-gons", and Colbrook, M. J. (2026), entry NR-04, both in the GitHub repository
#' `ajt60gaibb/OpenProblemsInNLA`, which is not refereed.
#' @seealso [lower_bound()], [nonnegative_rank()]
#' @examples
#' lower_bound(distance_matrix(9), "geometric")
#' @examples
#' # Nested rectangles, exactly on the threshold and just past it.
#' rectangles <- function(a, b) {
#'   100 + rbind(c(a, -a, -a, a), c(-a, a, a, -a), c(b, b, -b, -b), c(-b, -b, b, b))
#' }
#' lower_bound(rectangles(25, 60), "nested")$witness[c("W", "H")]
#' lower_bound(rectangles(25, 61), "nested")
#'
#' lower_bound(distance_matrix(19), "shadow")
#' @examplesIf rlang::is_installed(c("scs", "Matrix"))
#' lower_bound(nested_squares_matrix(0.8), "self_scaled")
#' @name geometric_bounds
NULL
