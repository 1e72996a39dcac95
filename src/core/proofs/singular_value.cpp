// Let G = J'J have order n, and let the square root of every diagonal entry be below b. Run
// Cholesky's method on G - (bound^2 + n b) I, with each quotient and each square root rounded down
// to a whole number. If it finds a factor L with a positive diagonal, then
//
//   G - (bound^2 + n b) I = L L' + R,
//
// where R holds the remainders. Those of the roots are on its diagonal, and are not negative. Those
// of the divisions are below the divisor, and so below b. By Gershgorin's theorem, every eigenvalue
// of R is above -n b. So G - bound^2 I is positive definite.
//
// A row of L begins where that row of G does. Before that place G, L L' and R are all zero.
#include "core/proofs/singular_value.h"

#include <algorithm>
#include <stdexcept>

namespace exactnmf {

#ifdef __SIZEOF_INT128__

namespace {

__extension__ using Wide = __int128;

// J and the bound are first multiplied by 16, which makes the remainders count for less.
constexpr Wide kSquaredGain = 256;
// With the gain, no column of J and no row of L is longer than 2^61. By the inequality of Cauchy
// and Schwarz, every partial sum of an inner product is then at most 2^122.
constexpr std::int64_t kMaxLength = std::int64_t{1} << 57;
constexpr std::size_t kMaxFactorEntries = std::size_t{1} << 23;

Wide square_of(std::int64_t value) { return Wide{value} * value; }

// The square root, rounded down, of a number below 2^124. That of a negative number is 0.
std::int64_t root_below(Wide square) {
  std::int64_t root = 0;
  for (std::int64_t bit = std::int64_t{1} << 61; bit > 0; bit /= 2) {
    if (square_of(root + bit) <= square) root += bit;
  }
  return root;
}

Wide quotient_below(Wide dividend, std::int64_t positive_divisor) {
  const Wide quotient = dividend / positive_divisor;
  return quotient * positive_divisor > dividend ? quotient - 1 : quotient;
}

// The squared length of a column, or any number over the limit if that is.
Wide squared_length(const WholeColumn& column) {
  Wide sum = 0;
  for (const WholeEntry& entry : column) {
    sum += square_of(entry.value);
    if (sum > square_of(kMaxLength)) break;
  }
  return sum;
}

std::size_t count_rows(const std::vector<WholeColumn>& columns) {
  std::size_t count = 0;
  for (const WholeColumn& column : columns) {
    std::size_t next = 0;
    for (const WholeEntry& entry : column) {
      if (entry.row < next) throw std::invalid_argument("the rows of a column must increase");
      next = entry.row + 1;
    }
    count = std::max(count, next);
  }
  return count;
}

// For each column, the first one that has an entry in one of its rows.
std::vector<std::size_t> first_neighbours(const std::vector<WholeColumn>& columns,
                                          std::size_t rows) {
  std::vector<std::size_t> first_in_row(rows, columns.size());
  std::vector<std::size_t> first(columns.size());
  for (std::size_t a = 0; a < columns.size(); ++a) {
    first[a] = a;
    for (const WholeEntry& entry : columns[a]) {
      first_in_row[entry.row] = std::min(first_in_row[entry.row], a);
      first[a] = std::min(first[a], first_in_row[entry.row]);
    }
  }
  return first;
}

// The factor L. Row a is kept from column `first[a]` to the diagonal.
struct WholeFactor {
  std::vector<std::size_t> first;
  std::vector<std::vector<std::int64_t>> rows;

  // The inner product of rows a and b, over the columns before b.
  Wide inner_product(std::size_t a, std::size_t b) const {
    Wide sum = 0;
    for (std::size_t c = std::max(first[a], first[b]); c < b; ++c) {
      sum += Wide{rows[a][c - first[a]]} * rows[b][c - first[b]];
    }
    return sum;
  }

  // Adds the next row, a. `dense` is column a of J, and `rest` is what the squares of the row may
  // add up to. Returns whether that leaves a positive entry for the diagonal.
  bool add_row(const std::vector<WholeColumn>& columns, const std::vector<std::int64_t>& dense,
               Wide rest) {
    const std::size_t a = rows.size();
    rows.emplace_back().reserve(a - first[a] + 1);
    const std::int64_t largest = root_below(rest);
    for (std::size_t b = first[a]; b < a; ++b) {
      Wide gram = 0;
      for (const WholeEntry& entry : columns[b]) gram += Wide{entry.value} * dense[entry.row];
      const Wide entry = quotient_below(kSquaredGain * gram - inner_product(a, b), rows[b].back());
      if (entry < -largest || entry > largest) return false;
      rest -= entry * entry;
      if (rest <= 0) return false;
      rows[a].push_back(static_cast<std::int64_t>(entry));
    }
    rows[a].push_back(root_below(rest));
    return rest > 0;
  }
};

}  // namespace

SingularVerdict bound_singular_values(const std::vector<WholeColumn>& columns, std::int64_t bound,
                                      const Stop& stop) {
  std::vector<std::int64_t> dense(count_rows(columns));
  WholeFactor factor{first_neighbours(columns, dense.size()), {}};
  Wide longest = square_of(bound);
  std::size_t entries = 0;
  for (std::size_t a = 0; a < columns.size(); ++a) {
    longest = std::max(longest, squared_length(columns[a]));
    entries += a - factor.first[a] + 1;
  }
  if (longest > square_of(kMaxLength) || entries > kMaxFactorEntries) {
    return SingularVerdict::kTooLarge;
  }
  const Wide remainders =
      static_cast<Wide>(columns.size()) * (root_below(kSquaredGain * longest) + 1);
  const Wide shift = kSquaredGain * square_of(bound) + remainders;
  for (const WholeColumn& column : columns) {
    if (stop.requested()) return SingularVerdict::kStopped;
    for (const WholeEntry& entry : column) dense[entry.row] = entry.value;
    if (!factor.add_row(columns, dense, kSquaredGain * squared_length(column) - shift)) {
      return SingularVerdict::kNotShown;
    }
    for (const WholeEntry& entry : column) dense[entry.row] = 0;
  }
  return SingularVerdict::kShown;
}

#else

// A compiler for 32 bits has no whole numbers that are wide enough for any matrix.
SingularVerdict bound_singular_values(const std::vector<WholeColumn>&, std::int64_t, const Stop&) {
  return SingularVerdict::kTooLarge;
}

#endif

}  // namespace exactnmf
