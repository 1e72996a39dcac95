// Lattice reduction in double precision, by the method of Lenstra, Lenstra and Lovasz.
#ifndef EXACTNMF_LATTICE_SHORT_BASIS_H_
#define EXACTNMF_LATTICE_SHORT_BASIS_H_

#include <vector>

namespace exactnmf {

using LatticeVectors = std::vector<std::vector<double>>;

// Vector k of `triangle` is zero after its entry k, as in the triangle of a QR factorization.
// The result holds, for each vector of a shorter basis, its whole coefficients in the given one.
// It is a basis even if the given vectors are too close to dependent for doubles to reduce them.
LatticeVectors short_basis(LatticeVectors triangle);

}  // namespace exactnmf

#endif  // EXACTNMF_LATTICE_SHORT_BASIS_H_
