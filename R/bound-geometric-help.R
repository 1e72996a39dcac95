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
#' At ordinary rank 3, with 7 or 8 factors, one of the two lifts has at most four dimensions. One
#' with three dimensions and \eqn{r} facets has at most \eqn{2 r - 4} vertices. Call a 4-polytope
#' *generic* if each vertex lies on just four facets, and the normals of any two facets stay
#' independent on the two dimensions that the projection hides. Each vertex and each edge of its
#' shadow is then the image of just one vertex or edge, so the outline is a cycle of sets of four
#' facets.
#'
#' The package holds a list that has every such cycle with 11 or more vertices for 7 facets, and
#' with 13 or more for 8 facets. The longest have 13 and 19. The script that makes the list, and
#' says why it is complete, is `system.file("scripts", "shadow-cycles.R", package = "exactnmf")`. A
#' check in R trusts this stored list. The program `check.py` makes its own.
#'
#' **The step to the limit.** Let \eqn{P} be any lift of four dimensions, and \eqn{\pi} its
#' projection. Then there are a generic cycle and points \eqn{v_1, \ldots, v_L} of \eqn{P}, each on
#' the four facets of its place in the cycle, such that the closed path through their images goes
#' once round the boundary of the shadow. Consecutive images may coincide.
#'
#' 1. The generic choices of facets are dense, so take generic polytopes \eqn{P_n} whose
#'    inequalities tend to those of the facets of \eqn{P}. As \eqn{P} is bounded and has an
#'    interior, they tend to \eqn{P}, and from some \eqn{n} on they have as many facets.
#' 2. There are finitely many cycles, so a subsequence has one and the same. The vertices of
#'    \eqn{P_n} on that cycle are bounded, so along a further subsequence each has a limit
#'    \eqn{v_i}. It lies in \eqn{P}, and on the limits of its four facets.
#' 3. The shadows of the \eqn{P_n} are the hulls of the images of those vertices, and tend to that
#'    of \eqn{P}. So the shadow of \eqn{P} is the hull of the \eqn{\pi(v_i)}. It has an interior, so
#'    the boundaries converge too, and so do the angles of the vertices about an inner point. Those
#'    increase by one turn in all, and so their limits never decrease.
#'
#' In particular the shadow of \eqn{P} has at most \eqn{L} vertices, which gives the limits 13 and
#' 19.
#'
#' `"shadow"` goes on from there. It needs *contacts*: 11 to 19 columns, of which none has its zeros
#' among those of another, and more than \eqn{2 r - 4} of them. They lie on the boundary of the
#' outer polygon, and so on that of the shadow.
#'
#' 1. Each contact is some \eqn{\pi(v_i)}, or lies strictly between \eqn{\pi(v_i)} and
#'    \eqn{\pi(v_{i+1})}. Every row that is zero at it is then zero on that whole segment. So no
#'    other contact lies on the segment, or at one of its ends. Place the contacts, in cyclic order,
#'    at vertices and inside edges of the cycle in every way that this allows.
#' 2. In homogeneous coordinates the facets of \eqn{P} are extreme rays of a cone that holds no
#'    line, so any three are independent, and meet in a line. Any four have a point in common: take
#'    \eqn{v_i} if they are its four, and otherwise any such point. It lies on the lines of its four
#'    triples.
#' 3. The same holds for the images. A contact at a vertex gives the image of a point, and a contact
#'    inside an edge gives that of a line: its zero row. Two distinct points on the line of a triple
#'    give the image of that line, and two distinct lines give that of their point. If these ruler
#'    constructions put a point off one of its lines, the placement is impossible. They are made
#'    with residues, and a product that is not zero there is not zero in truth.
#'
#' If every placement on every cycle is impossible, there is no such lift. For 8 factors that must
#' hold for the transpose too. For 7, both lifts would have four dimensions, and one side is enough.
#'
#' The test proves that `distance_matrix(13)` needs 8 factors, and that the distance matrices and
#' the exact regular polygons of sizes 17 to 19 need 9. It is not started if it might have to try
#' more than 200 million placements. The witness has the `rows` and `columns`, the number of
#' `factors` that is ruled out, and the `contact_rows` and `contact_columns` in cyclic order.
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
#' A bound on rounded entries is about every matrix within the tolerance, whatever its rank. So the
#' vertices are counted for another matrix, of rank \eqn{k}, whose inner polytope is smaller by a
#' margin. The theorem below says how large a margin is enough. The package computes it in floating
#' point, with 5% to spare, so it reports such a bound as found but **not proved**. The witness then
#' has the field `tolerance`.
#'
#' Let \eqn{Y} be an \eqn{m} by \eqn{n} matrix of rank \eqn{k}, with positive row sums \eqn{u} and
#' column sums \eqn{v}, and the total \eqn{N}. Let \eqn{X} be any matrix within the tolerance, with
#' entries of at most \eqn{M}. Let \eqn{\epsilon} bound the spectral norm of \eqn{X - Y}, and
#' \eqn{\rho} the length of each of its rows. Let \eqn{\lambda} be the largest diagonal entry of the
#' projector on the columns of \eqn{Y}, and \eqn{\eta} the length of the longest row of the
#' pseudoinverse \eqn{Y^+}. For \eqn{r} factors, put
#'
#' | Symbol | Value | Its part |
#' |---|---|---|
#' | \eqn{\theta} | \eqn{\sqrt{\epsilon M}} | The singular values that are dropped |
#' | \eqn{\mu} | \eqn{\sqrt{r} \theta + \rho} | How far an entry of a column moves |
#' | \eqn{s} | \eqn{\min v - m \mu} | The least sum of a moved column |
#' | \eqn{\delta} | \eqn{\rho \sqrt{r} / \theta} | How far the map is from \eqn{W} |
#' | \eqn{f} | \eqn{\delta (2 m \lambda + 1)} | Must be below 1 |
#' | \eqn{\nu} | \eqn{(r \theta + \delta \lambda s) / (1 - f)} | How negative the shadow gets |
#' | \eqn{w} | \eqn{\sqrt{m} \mu \eta} | Must be below \eqn{1 / (2 n)} |
#' | \eqn{a} | \eqn{w N / ((1 - 2 n w) \min v)} | The inner margin |
#' | \eqn{b} | \eqn{\nu N / (s \min u)} | The outer margin |
#'
#' **Theorem.** Let \eqn{s > 0}, and let \eqn{d} be at least \eqn{a + b + a b}, both for \eqn{Y} and
#' for its transpose. If \eqn{X} has \eqn{r} nonnegative factors, then \eqn{Z = Y + d u v^T / N} and
#' its transpose have lifts with at most \eqn{r} facets, whose shadows lie between their inner and
#' outer polytopes. They have at most \eqn{q - 1} and \eqn{p - 1} dimensions, with
#' \eqn{p + q \le r + k}. That is all that the counts above use.
#'
#' For the proof, write \eqn{X = W C G}, where \eqn{C} is diagonal and the columns of \eqn{W} and
#' the rows of \eqn{G} have largest entry 1. The entries of \eqn{C} are then at most \eqn{M}. Put
#' \eqn{H = C G}.
#'
#' 1. Let \eqn{p} and \eqn{q} count the singular values of \eqn{W C} and of \eqn{H} above
#'    \eqn{\theta}. The product \eqn{X = (W C) C^{-1} H} stretches a space of dimension
#'    \eqn{p + q - r} by more than \eqn{\theta^2 / M = \epsilon}. It is within \eqn{\epsilon} of
#'    rank \eqn{k}, so \eqn{p + q \le r + k}.
#' 2. Drop the other singular values of \eqn{H}, and call the result \eqn{T}. No column moves by
#'    more than \eqn{\theta}. Map the span of \eqn{T} to that of \eqn{Y} by \eqn{F = Y T^+}. Since
#'    \eqn{W T T^+ = X T^+}, each entry of \eqn{F t - W t} is at most \eqn{\rho / \theta} times the
#'    length of \eqn{t}, and so at most \eqn{\delta \max |t|}.
#' 3. The columns of \eqn{F T} are those of \eqn{Y}, moved by \eqn{(X - Y)(I - T^+ T) - W (H - T)}.
#'    No entry of that exceeds \eqn{\mu} in size, so each moved column sums to at least \eqn{s}.
#' 4. The lift is the set of \eqn{t} in the span of \eqn{T} with no entry below \eqn{-\theta}, for
#'    which \eqn{y = F t} sums to \eqn{s}. It holds a positive multiple of each column of \eqn{T}.
#' 5. Take such a \eqn{t}, and let \eqn{-z} be the least of 0 and the entries of \eqn{y}. The
#'    projector keeps \eqn{y}, and has no entry above \eqn{\lambda} in size, so
#'    \eqn{\max y \le \lambda (s + 2 m z)}. Each column of \eqn{W} has an entry 1, so
#'    \eqn{(1 - \delta) \max |t| \le \max y + r \theta}. No entry of \eqn{W t} is below
#'    \eqn{-r \theta}, so \eqn{z \le r \theta + \delta \max |t|}. Together these give
#'    \eqn{z \le \nu}, and show that the lift is bounded.
#' 6. By step 3, \eqn{F T = Y (I + A)}, where no entry of \eqn{A} exceeds \eqn{w} in size. Let
#'    \eqn{g} be a unit vector plus \eqn{\beta \ge w / (1 - 2 n w)} in every entry. Solving
#'    \eqn{(I + A) x = g} changes no entry by more than \eqn{w (1 + n \beta) / (1 - n w)}, which is
#'    at most \eqn{\beta}, so \eqn{x} is nonnegative. The cone of the shadow therefore holds each
#'    column of \eqn{Y + a u v^T / N}.
#' 7. Scale the shadow to sum to 1, and shrink it by the factor \eqn{1 + b} towards the point
#'    \eqn{u / N}, which it holds. By step 5 it then has no negative entry. By step 6 it holds the
#'    columns of \eqn{Y}, shrunk by \eqn{(1 + a)(1 + b)} or more, and so those of \eqn{Z}. The
#'    transpose is treated alike, with \eqn{W C} for \eqn{H}.
#'
#' The margin is thus of the order of the square root of `tol`. At the default, it hides the
#' vertices of a regular polygon beyond about 120; exact entries have no such limit. If \eqn{r = k},
#' and the least positive singular value \eqn{\sigma} of \eqn{Y} exceeds \eqn{\epsilon}, nothing has
#' to be dropped. Then \eqn{H^+ = X^+ W}, and steps 2 to 7 hold with \eqn{\theta = 0}, with
#' \eqn{\delta = \rho \sqrt{m} / (\sigma - \epsilon)}, and with \eqn{\max |W t|} for \eqn{\max |t|}.
#' That margin is of the order of `tol` itself.
#'
#' Where zeros force the vertices, \eqn{Z} has small entries in their place. Sum a column of \eqn{Z}
#' over those rows. A polytope that holds the column has a vertex at which this sum is no larger,
#' and so a vertex in a small ball about the column. Only columns whose balls do not meet are
#' counted.
#'
#' For `"shadow"`, each contact must be such a column, and the vertex in its ball is placed at a
#' vertex of the cycle. The lift gives these points two more coordinates, their *heights*. They are
#' independent, even up to affine functions, since a section with three dimensions has too few
#' vertices. Two facets meet in a plane, so each height is affine on the points that lie on both. A
#' placement is ruled out if these linear equations leave fewer than two such solutions, for all
#' points in the balls.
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
