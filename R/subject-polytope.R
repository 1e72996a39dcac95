# A polytope as the subject of a proof. The bounds are then on its extension complexity: the fewest
# inequalities of a polyhedron that an affine map takes onto it.
#
# The subject lists `points` v, and `inequalities` and `equations` as rows (b, a) that stand for
# b + a x >= 0 and b + a x = 0. Write V for the matrix with the rows (1, v), and I and E for the
# other two. Rows may repeat, or be redundant. The rule checks that I V' is the matrix X, that
# E V' = 0, and that the hull P of the points is all that the rows allow.
#
# The hull. Let M be V or I, whichever is shorter, and C the cone of the y with M y >= 0 and
# E y = 0. The rule finds the generators of C afresh, and asks for no line, for two rays or more,
# and that each ray meets just the rows of M that some row of the other matrix meets. A vector of C
# that meets just the rows that an extreme ray does is a positive multiple of it.
# * If M is I, the rows of V lie in C, so they generate it. For an x that the rows allow, (1, x)
#   lies in C, so x is a convex combination of the points.
# * If M is V, then C has no line only if the rows of V span the kernel K of E, which holds (1, x)
#   for each x that the rows allow. C holds the inequalities in K that are valid on P. The rows of I
#   act on K as their projections to K do, and those generate C. So x meets every valid inequality,
#   and by Farkas's lemma it lies in P.
# A single point gives one ray in both cases, so P has a dimension of at least 1.
#
# The bounds (Yannakakis's theorem). If X = W H with r factors, the set of (x, y) with
# I (1, x) = W y, E (1, x) = 0 and y >= 0 has r inequalities. Its x meet the rows, as W y >= 0, and
# the columns of H lift the points. So it is a lift of P. Conversely, take a lift with r
# inequalities. By the duality of linear programs, an affine function whose least value on P is m is
# m plus a nonnegative combination of their r slacks. Some coordinate is not constant on P. Its
# distances from its two ends have m = 0 and a constant positive sum, so the constants m >= 0 are
# such combinations too. Hence so is each row of I. Those combinations are W, and the slacks above
# each point are H.

#' Proofs about polytopes
#'
#' [write_proof()] saves an [extended_formulation()] with the polytope as the `subject` of the file.
#' The verdict of [read_proof()] and of `check.py` is then on the *extension complexity*: the fewest
#' inequalities of a polyhedron that an affine map takes onto the polytope.
#'
#' @section What the file holds:
#' The `matrix` is the slack matrix, and the two halves are as in [proof_format]. The `subject` has
#' the `kind` "polytope" and three lists of rows, whose numbers lie in the file's `field`:
#'
#' | Field | A row |
#' |---|---|
#' | `points` | The coordinates of a point, one for each column of the matrix |
#' | `inequalities` | `b, a1, ..., ad` for `b + a x >= 0`, one for each row of the matrix |
#' | `equations` | The same for `b + a x = 0`. There may be none |
#'
#' The upper half gives the lift. With factors `W` and `H`, it is the set of `(x, y)` that meet the
#' equations, `b + A x = W y` and `y >= 0`. A witness of existence shows that such factors lie near
#' the ones that it gives. Either lift may differ from the formulation's own system in doubles.
#'
#' A formulation that was made with a `rank` or a `factorization` has had no search for lower
#' bounds. Its file has those that take no time, and the best upper bound that [write_proof()]
#' proves within its `time_limit`.
#'
#' @section What is checked:
#' The matrix must be exactly the slacks of the points in the inequalities, and the points must meet
#' the equations. The checker then finds the hull afresh, from the points or from the inequalities,
#' whichever are fewer. The two descriptions must give the same set, with more than one point. The
#' equations must be listed as such. No step of that hull may have more than 8,192 facets or
#' vertices. Compare the `$subject$points` of [read_proof()] with the polytope that you mean.
#'
#' @section Rounded polytopes:
#' Rounded numbers do not determine a polytope, so their file has no subject, and a message says so.
#' Its lower bound holds for every matrix that has the zeros of the computed slack matrix, and its
#' other entries to within `tol`. Nothing shows that your polytope has such a slack matrix.
#'
#' @name polytope_proofs
#' @family polytopes
#' @examples
#' octagon <- named_polytope("polygon", 8, exact = TRUE)
#' lift <- extended_formulation(octagon, seed = 1, threads = 1)
#' read_proof(write_proof(lift, tempfile(fileext = ".json")))
NULL

polytope_subject <- list(
  fields = list(
    points = "number_table", inequalities = "number_table", equations = array_type("numbers")
  ),
  verify = function(x, subject, field, deadline) {
    insist(!is.null(x), "a polytope needs its slack matrix")
    insist(!x$rounded && !anyNA(x$entries), "the slacks of a polytope must be exact and known")
    points <- cbind("1", subject$points)
    inequalities <- subject$inequalities
    insist(
      c(ncol(inequalities), lengths(subject$equations)) == ncol(points),
      "a row of the polytope has a wrong length"
    )
    insist(c(nrow(inequalities), nrow(points)) == x$size, "the slack matrix has a wrong size")
    equations <- do.call(rbind, subject$equations)
    slacks <- text_product(rbind(inequalities, equations), t(points), field, deadline)
    listed <- seq_len(nrow(inequalities))
    insist(slacks[listed, ] == exact_text(x), "the matrix is not the slack matrix of the polytope")
    insist(slacks[-listed, ] == "0", "a point of the polytope does not meet an equation")
    if (nrow(points) <= nrow(inequalities)) {
      insist_on_generators(exact_cone(points, equations, field, deadline), x$zero)
    } else {
      insist_on_generators(exact_cone(inequalities, equations, field, deadline), t(x$zero))
    }
    x
  },
  quantity = function(subject) {
    sprintf(
      "The extension complexity of this polytope, the hull of %d points in %d-space,",
      nrow(subject$points), ncol(subject$points)
    )
  },
  trusts = "Farkas's lemma, and the duality of linear programs"
)

#' Refuse a cone unless some vectors generate it, and it has more than one ray
#' @param cone List from `exact_cone()`.
#' @param zero Logical matrix: which inequalities of the cone each of those vectors meets.
#' @noRd
insist_on_generators <- function(cone, zero) {
  sets <- function(meets) apply(meets, 1, function(row) paste(which(row), collapse = " "))
  insist(
    nrow(cone$lines) == 0 && all(sets(cone$tight) %in% sets(zero)),
    "the rows of the polytope allow more than the hull of its points"
  )
  insist(nrow(cone$rays) >= 2, "the polytope is a single point")
}
