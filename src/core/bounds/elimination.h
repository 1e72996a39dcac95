// Gaussian elimination, for the ordinary rank.
#ifndef EXACTNMF_BOUNDS_ELIMINATION_H_
#define EXACTNMF_BOUNDS_ELIMINATION_H_

#include <cstdint>
#include <vector>

#include "core/stop.h"

namespace exactnmf {

// The rows and columns of the pivots, in order. Even when stopped, elimination takes one pivot if
// there is one.
struct Pivots {
  std::vector<int> rows;
  std::vector<int> cols;
  double remainder = 0;  // the largest entry that is left, or infinity when stopped
};

// The inverse of a number from 1 to `prime - 1`, for a prime below 2^32.
std::uint64_t inverse_modulo(std::uint64_t number, std::uint64_t prime);

// Elimination modulo a prime below 2^25. `entries` are whole numbers from 0 to 2^53, column by
// column, and `rows` or `cols` is at most 2^13.
Pivots modular_pivots(const double* entries, int rows, int cols, std::uint32_t prime,
                      const Stop& stop);

// Elimination with complete pivoting, until no entry is above `negligible`. An entry that is NaN is
// unknown, and the submatrix of the pivots has no such entry.
Pivots complete_pivots(std::vector<double> entries, int rows, int cols, double negligible,
                       const Stop& stop);

}  // namespace exactnmf

#endif  // EXACTNMF_BOUNDS_ELIMINATION_H_
