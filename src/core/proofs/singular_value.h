// A lower bound on the least singular value of a sparse matrix of whole numbers, proved exactly.
#ifndef EXACTNMF_PROOFS_SINGULAR_VALUE_H_
#define EXACTNMF_PROOFS_SINGULAR_VALUE_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/stop.h"

namespace exactnmf {

struct WholeEntry {
  std::size_t row = 0;
  std::int64_t value = 0;
};

// The entries of a column that may be nonzero, by increasing row.
using WholeColumn = std::vector<WholeEntry>;

enum class SingularVerdict : std::uint8_t { kShown, kNotShown, kTooLarge, kStopped };

// Tries to show that |J v| > bound |v| for every nonzero v. A matrix is too large if a column is
// longer than 2^57, or if its factor has over 2^23 entries. The factor has the fewest entries when
// the columns that meet many others come last. Throws `std::invalid_argument` if the rows of a
// column do not increase.
SingularVerdict bound_singular_values(const std::vector<WholeColumn>& columns, std::int64_t bound,
                                      const Stop& stop);

}  // namespace exactnmf

#endif  // EXACTNMF_PROOFS_SINGULAR_VALUE_H_
