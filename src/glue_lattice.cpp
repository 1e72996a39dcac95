// Lattice reduction, as R calls it.
#include <Rcpp.h>

#include "core/lattice/short_basis.h"

// `triangle` is a list of the columns of a square upper triangle, and so is the result a list.
// [[Rcpp::export(rng = false)]]
std::vector<std::vector<double>> core_short_basis(
    const std::vector<std::vector<double>>& triangle) {
  return exactnmf::short_basis(triangle);
}
