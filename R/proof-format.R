#' The format of a proof file
#'
#' [write_proof()] writes version 1 of this format where that is enough, and otherwise version 2.
#' The program `check.py` has a rule for each kind of witness, with its hypotheses and its argument.
#'
#' @section The file:
#' It is JSON in ASCII, with no backslash, and with no bracket inside a string. Every number is a
#' string, so that no reader rounds it: a whole number such as `"12"`, or a fraction such as
#' `"3/4"`, with no leading zero. A matrix is a list of its rows. Places count from 1. An object has
#' all the fields that are listed for it, and no others. A byte order mark is passed over.
#'
#' | Field | Content |
#' |---|---|
#' | `format`, `version` | `"exactnmf proof"`, and `"1"` or `"2"` |
#' | `matrix` | `entries`, with `"*"` for a free entry; and a relative `tolerance` below 1 |
#' | `upper`, `lower` | Each has a `value` and a `witness`, which is `null` for a lower bound of 0 |
#' | `unchecked_lower` | `null`, or the `value` and the `assumption` of a bound with no witness |
#'
#' Version 2 has three more fields, each of which may be `null`:
#'
#' | Field | Content |
#' |---|---|
#' | `field` | The `polynomial` of a number t, constant first, and an `interval` that isolates t |
#' | `unchecked_upper` | A `value` below that of `upper`, with a `witness` of the kind `numerical` |
#' | `subject` | What the matrix stands for: see [polytope_proofs] and [graph_proofs] |
#'
#' With a `field`, the entries, the factors and the multipliers may be polynomials in t. Such a
#' number is its coefficients in lowest terms, with spaces between and no zero at the end, so
#' `"1/2 0 3"` is 1/2 + 3 t^2. The polynomial is monic, with whole coefficients and no repeated
#' root. It need not be irreducible, since "not zero" is decided by an interval. The ends of the
#' `interval` are in lowest terms, and the tolerance must be 0.
#'
#' The bounds hold for every nonnegative matrix within the tolerance, at the best choice of its free
#' entries. For example, this file proves that a 2 x 2 matrix has nonnegative rank 2:
#'
#' ```
#' {"format": "exactnmf proof", "version": "1",
#'  "matrix": {"entries": [["1","1/2"], ["0","3"]], "tolerance": "0"},
#'  "upper": {"value": "2", "witness": {"kind": "size"}},
#'  "unchecked_lower": null,
#'  "lower": {"value": "2",
#'            "witness": {"kind": "fooling", "entries": [["1","1"], ["2","2"]]}}}
#' ```
#'
#' @section Witnesses of the upper bound:
#' | `kind` | Other fields | Claim |
#' |---|---|---|
#' | `size` | | At most `value` rows, or at most `value` columns, have a positive entry |
#' | `factors` | `W`, `H` | They are nonnegative, and their product has the known entries |
#' | `numerical` | `W`, `H`, `error` | Their product misses none by more than `error`: no proof |
#' | `low_rank` | | The matrix is exact, with an ordinary rank of at most `value` and of at most 2 |
#' | `existence` | See [existence_proof] | Some exact factors lie near the given ones |
#'
#' The last two need version 2. There, `numerical` stands only in `unchecked_upper`.
#'
#' @section Witnesses of the lower bound:
#' Each rules out `r` factors, which is `value - 1`. A witness with `rows` and `columns` is about
#' that submatrix, and all its other places count within it. An entry is given by its row and its
#' column. A `side` is `"rows"` or `"columns"`.
#'
#' * `rank`: `rows`, `columns`. The ordinary rank exceeds `r`. With a tolerance, the submatrix is
#'   square and stays invertible.
#' * `fooling`: `entries`, more than `r`, of which no two lie in a submatrix without a zero.
#' * `antichain`: `side`, `members`. Each member is positive at a zero of each other one, and there
#'   are more than `choose(r, r %/% 2)`.
#' * `weights`, from version 2: `rows`, `columns`, positive `entries` and their whole `weights`. No
#'   submatrix without a zero holds `1 / r` of the total.
#' * `self_scaled`: `rows`, `columns`, `gram_factor`. That is \eqn{G} of [geometric_bounds].
#' * `tree`: `rows`, `columns`, `symmetries`, `rectangles`, `demands`, `steps`. See below.
#' * `sat`: `rows`, `columns`, `entries`, `fixed`, `pairs`, `side`, `order`, `drat`. See below.
#'
#' The last three kinds come from [geometric_bounds]. They need a tolerance of 0, and a submatrix
#' with no free entry and no row or column of zeros.
#'
#' * `vertices`: `rows`, `columns`, `vertex_rows`, `vertex_columns`. The zeros of each of those
#'   force a vertex, and `r` factors cannot give so many.
#' * `polygons`: `rows`, `columns`, `vertices`. The ordinary rank is 3, no polygon with fewer
#'   vertices fits, and `r` factors cannot give so many.
#' * `shadow`: `rows`, `columns`, `contact_rows`, `contact_columns`. The ordinary rank is 3, and no
#'   shadow passes through the contacts. For 7 factors one list may be empty, and for 8 neither.
#'
#' @section A tree:
#' It is a search for `r` maximal rectangles without a zero that could hold the factors. Its
#' submatrix must have a positive entry.
#'
#' * `symmetries` generate a group. Each is a permutation of the `m` rows and then the columns, with
#'   column `j` at `m + j`. It may exchange the rows with the columns.
#' * `rectangles` lists those that the steps choose, each by its rows.
#' * Each of `demands` says how many of the `r` rectangles must meet some entries. Its `kind` is
#'   `submatrix`, with `rows`, `columns` and a `need` of at most their rank; or `pair`, with two
#'   `entries` that are the diagonal with the larger product of a 2 x 2 submatrix, and so need two;
#'   or `any`, with a `need` of at most `r`.
#'
#' The `steps` work on a stack of cases, and must close them all. Closing a case strikes its last
#' rectangle, with its images under the symmetries that fix the earlier ones, from the case before.
#'
#' * `choose` opens the case in which the `rectangle` at that place in the list is used too.
#' * `weights` has places in `demands`, and whole `weights` for them. If the rectangles that are
#'   left cannot meet the weighted demands, it closes the case. Otherwise it strikes the rectangles
#'   that do too little towards them.
#' * `equations` closes a case with `r` chosen rectangles. In each of its `equations`, the row
#'   `member` is a combination of the independent rows `basis` on the columns `across`, and only as
#'   many rectangles meet that submatrix as its rank. So the same relation holds in each of those
#'   rank-one terms. It is taken for the terms `terms` in the columns `at`, times `multipliers`, and
#'   the sum of all has no nonnegative solution. For the `side` `"columns"`, exchange the two words.
#'
#' @section A SAT refutation:
#' The checker makes the formula itself. It says that `r` maximal rectangles cover the `entries`,
#' and that no rectangle is alone on both of one of the `pairs`. The first rectangles hold the
#' fooling set `fixed`, and the others are sorted by the rows or columns in `order`. Both `fixed`
#' and `pairs` hold places in `entries`. The rule `sat` of `check.py` defines the clauses and the
#' numbers of the variables. `drat` has the lines of the solver's proof, in the DRAT format.
#'
#' @section Limits:
#' Both readers refuse at once a file of more than 32 MiB, one that is nested more than 8 levels
#' deep, and a numerator or a denominator of more than 4,000 digits. A tree may have a million
#' maximal rectangles and 5,000 symmetries, and a formula about 10 million literals. Each reader
#' has a time limit, since a short file can ask for much work. The polynomial has a degree of at
#' most 32. In R, the matrix and its factors must also be within the limits of [certify()], and a
#' Gram factor may have 1,024 rows.
#' @name proof_format
NULL
