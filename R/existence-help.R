#' The proof that a factorization exists
#'
#' A generic matrix may have no nonnegative factors with short exact entries, even if its own
#' entries are whole numbers. [nonnegative_rank()] then proves that exact factors exist within a
#' small ball around the fit that it has found. The witness has the kind `"existence"`, and is
#' checked in exact arithmetic by [read_proof()] and by `check.py`. The matrix must be exact, over
#' the rationals or a number field, and have no free entry.
#'
#' # The equations
#'
#' The equations W H = X are far from independent, so Newton's method proves nothing about them.
#' Instead write X = A B exactly, with k columns in A, and H = M Z, where the top k rows of Z are B.
#' If
#'
#' * W M = \[A, 0\], and
#' * M Z is zero at the places marked as `zeros`,
#'
#' then W H = A B. These equations fall into *lines*: one for each row of W, and one for each column
#' of Z, which is the line's *vector*. The witness *keeps* some equations, and drops the others. It
#' marks as many entries of W, M and the lower rows of Z as *free*, and gives a *centre* for all
#' entries. The *ball* is the set of steps of the free entries whose Euclidean length is at most the
#' radius t.
#'
#' Row i and column j are *partners* if (A B)\[i, j\] = 0, and for each l, either W\[i, l\] is zero
#' and not free, or (l, j) is one of the `zeros`. Each line has a *stage*.
#'
#' # The theorem
#'
#' Leave out the rows and columns of X that are zero. Its nonnegative rank is at most the number of
#' rows of M, if these hypotheses hold. Here u is 2^-49, and N is the number of kept equations.
#'
#' 1. The top left corner of A B is X, with its rows and columns multiplied by positive scales.
#' 2. The centre is within u of each entry of A and B. At the centre, no row of M and no column of Z
#'    is longer than 1.
#' 3. t^2 is at least u^2 times the number of entries of B. In the rows of the corner, W is at least
#'    0 at the centre, and at least t where it is free. In its columns, M Z is at least 3 t + 2 t^2
#'    at the centre, except at the `zeros`.
#' 4. For each line, take the vectors of its partners of earlier stages, at the centre, and only
#'    their entries at its dropped equations. As rows, they make a matrix that stretches every
#'    nonzero vector by more than 2 t.
#' 5. At the centre, the Jacobian J of the kept equations is square, and its singular values are
#'    over s >= t. Their errors F there have 2 (|F|^2 + N k u^2) <= (s - t)^2 t^2.
#'
#' # The proof
#'
#' *The kept equations have a solution.* Put the true A and B in place of their centres. By 2, that
#' changes each error by at most sqrt(k) u. So by 5, the new errors G have |G| <= (s - t) t. After a
#' step d in the ball, the errors are G + J d + Q(d). Here Q holds the products of the move of M
#' with the moves of W and Z, so |Q| is at most half the sum of the squares of all moves. Those are
#' d and the move to the true B, and by 3 neither is longer than t. So |Q| <= t^2, and the map from
#' d to -J^-1 (G + Q(d)) takes the ball into itself. By Brouwer's theorem it has a fixed point,
#' which is a solution.
#'
#' *It meets the dropped equations too.* Let e be the errors of row i. Let g be those of column j,
#' with 0 away from its `zeros`. If they are partners, then
#'
#' e . Z\[, j\] = W\[i, \] M Z\[, j\] = W\[i, \] . g.
#'
#' Go through the lines by their stages. The earlier partners of a line have no errors, so its
#' errors are at right angles to their vectors. It has errors only at its dropped equations. Neither
#' W nor Z has moved by more than 2 t, so by 4 those vectors still have full rank there. So the line
#' has no errors.
#'
#' *Its factors are nonnegative.* An entry of W moves by at most t, and only if it is free. A row of
#' M moves by at most t, and a column of Z by at most 2 t, so by 2 an entry of M Z moves by at most
#' 3 t + 2 t^2. By 3, the rows of W and the columns of M Z that make the corner have no negative
#' entry. By 1, they are factors of X but for the scales.
#'
#' # The test of singular values
#'
#' In units of u / 16, the entries of J are whole numbers. Let J'J have order n, and let b be over s
#' and the square root of each of its diagonal entries. Run Cholesky's method on
#' J'J - (s^2 + n b) I, and round each quotient and each root down to a whole number. If all roots
#' are positive, that matrix is L L' + R, where R holds the remainders. Its diagonal is not
#' negative, and its other entries are below b. By Gershgorin's theorem R + n b I is positive
#' definite, and so is J'J - s^2 I. The same test serves hypothesis 4.
#'
#' # The fields of the witness
#'
#' | Field | Meaning |
#' |---|---|
#' | `A`, `B` | Tables of exact numbers |
#' | `row_scales`, `column_scales` | An exact number for each row and column of X that is not zero |
#' | `near_A`, `W`, `M`, `Z` | The centre, as tables of whole multiples of u |
#' | `free_W`, `free_M`, `free_Z` | Tables with 1 at each free entry, and 0 elsewhere |
#' | `zeros` | The same for the zeros of M Z |
#' | `kept_WM`, `kept_MZ` | The same for the kept equations of W M and of M Z |
#' | `stages` | A whole number for each row of W, and then for each column of Z |
#' | `radius`, `singular_bound` | t and s, as whole multiples of u |
#'
#' A B may have 2^20 entries, and the products W M and M Z may have 2^22 terms together. The factor
#' L may have 2^23 entries, counted from the first of each row that can be nonzero.
#'
#' # When a proof is found
#'
#' The kept equations must be independent at the fit. Each zero of X gives one relation among the
#' equations, which partners account for. Large fits have more: many vertices of the lift lie in a
#' face with dependent facets, or many rows of W miss one of its directions, as in a sum of parts.
#' The finder then adds rows of zeros to A and columns of zeros to B. Their lines are partners of
#' all those that share the relation, and their signs do not matter. Where X itself has such a
#' relation, as the slacks of a prism do, it tries rows or columns that are not zero.
#'
#' If that fails, the fit is moved away from its tiny entries, and at last another is searched for.
#' A symmetric fit, such as that of a regular polygon, is usually a singular point. It has short
#' exact factors instead, which [certify()] looks for. A proof that was not found says nothing
#' against the fit.
#'
#' @seealso [proof_format] for the rest of a proof file.
#' @examples
#' # The slacks of a 12-gon whose vertices are whole numbers.
#' angles <- 2 * pi * (1:12 + sin(1:12) / 4) / 12
#' from <- round(1000 * cbind(cos(angles), sin(angles)))
#' edges <- from[c(2:12, 1), ] - from
#' normals <- cbind(-edges[, 2], edges[, 1])
#' slacks <- tcrossprod(normals, from) - rowSums(normals * from)
#' \donttest{
#' result <- nonnegative_rank(slacks, time_limit = 3, seed = 1, threads = 1)
#' result$proved_bounds
#' result$proof$upper$witness$kind
#' }
#' @name existence_proof
NULL
