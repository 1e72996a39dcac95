#' A table of nonnegative ranks
#'
#' The bounds that [nonnegative_rank()] reaches on well-known matrices: regular polygons, distance
#' matrices, the Platonic and Archimedean solids, the polytopes of combinatorial optimisation, and
#' matrices from communication complexity. [benchmark_matrix()] with `exact = TRUE` turns each
#' name into its matrix.
#'
#' The script `system.file("scripts", "results-known.R", package = "exactnmf")` makes the table,
#' with a short time limit for each matrix. So where the two bounds differ, a longer run or the
#' literature may do better. Where they differ, the script starts from factors of the
#' rank that was reached before. [nonnegative_rank()] itself never reads the table.
#'
#' @section Sources:
#' `source` names a work in which the value is found, or for an open case the same bounds. That need
#' not be the first such work. "Not found in the literature" means only that a search found none:
#' the value may be published, or follow easily from what is. "Elementary" marks a matrix whose
#' ordinary rank is its number of rows or columns.
#'
#' @return A data frame with a row for each matrix:
#' * `name`, `rows`, `columns`, and the ordinary `rank`;
#' * `lower` and `upper`, the bounds on the nonnegative rank;
#' * `proved`: whether they are equal and the package proves both;
#' * `source`: see above;
#' * `upper_proved`, `lower_proved`: whether a verifier has accepted a witness for that half, as in
#'   the result of [nonnegative_rank()];
#' * `method`: the method of [lower_bound()] that gave `lower`;
#' * `file`: the path of a file for [read_proof()] that proves both bounds, or `NA`. Only the small
#'   ones come with the package.
#' @references
#' Baeckelant, T., Vandaele, A. and Gillis, N. (2026), "Computing lower bounds on the nonnegative
#' rank via non-convex optimization solvers", \doi{10.48550/arXiv.2605.14058}. Its values are taken
#' from its code repository, and from the entries below.
#'
#' Colbrook, M. J. (2026) and Holden, S. (2026), entries NR-01, NR-03 and NR-04 of the GitHub
#' repository `ajt60gaibb/OpenProblemsInNLA`, which is not refereed.
#'
#' Fiorini, S., Kaibel, V., Pashkovich, K. and Theis, D. O. (2013), "Combinatorial bounds on
#' nonnegative rank and extended formulations", \doi{10.48550/arXiv.1111.0444}.
#'
#' Grande, F., Padrol, A. and Sanyal, R. (2017), "Extension complexity and realization spaces of
#' hypersimplices", \doi{10.48550/arXiv.1601.02416}.
#'
#' Vandaele, A., Gillis, N., Glineur, F. and Tuyttens, D. (2016), "Heuristics for exact nonnegative
#' matrix factorization", \doi{10.48550/arXiv.1411.7245}.
#' @examples
#' ranks <- known_ranks()
#' ranks[startsWith(ranks$name, "permutahedron"), 1:8]
#' dim(benchmark_matrix("permutahedron-4"))
#' read_proof(ranks$file[ranks$name == "LEDM13"])
#' @export
known_ranks <- function() {
  ranks <- stored_results("known_ranks")
  paths <- file.path(system.file("proofs", package = "exactnmf"), paste0(ranks$name, ".json"))
  files <- ifelse(file.exists(paths), paths, NA_character_)
  data.frame(ranks[names(ranks) != "lower_proved"], file = files, ranks["lower_proved"])
}
