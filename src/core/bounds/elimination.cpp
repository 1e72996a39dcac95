#include "core/bounds/elimination.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <utility>

namespace exactnmf {
namespace {

// Loops over this many entries at a time, which compilers turn into vector instructions.
constexpr int kResidueBlock = 8;
// With unknown entries, a pivot may be this much smaller than the largest if it saves more entries.
constexpr double kSmallestPivotShare = 1e-2;

void add_multiple(std::uint64_t* sums, const std::uint32_t* column, std::uint32_t factor, int from,
                  int length) {
  for (int block = from - from % kResidueBlock; block < length; block += kResidueBlock) {
    for (int i = 0; i < kResidueBlock; ++i) {
      sums[block + i] += std::uint64_t{factor} * column[block + i];
    }
  }
}

// What is left of a matrix after some pivots. Each pivot's place is taken by the last row and
// column.
class SchurComplement {
 public:
  SchurComplement(std::vector<double> entries, int rows, int cols)
      : entries_(std::move(entries)), stride_(rows), rows_(rows), cols_(cols) {
    std::iota(rows_.begin(), rows_.end(), 0);
    std::iota(cols_.begin(), cols_.end(), 0);
    for (int j = 0; j < cols; ++j) look_for_largest(j);
  }

  double largest() const { return largest_; }

  // A pivot makes a whole row unknown for each unknown entry of its column, and the other way
  // round. So choose, among the large entries, the one whose row and column have the most known
  // entries.
  void choose_pivot_that_saves_entries(double negligible) {
    std::vector<double> known_in_row(rows(), 0);
    std::vector<double> known_in_col(cols(), 0);
    for (int j = 0; j < cols(); ++j) {
      for (int i = 0; i < rows(); ++i) {
        if (std::isnan(column(j)[i])) continue;
        ++known_in_row[i];
        ++known_in_col[j];
      }
    }
    const double least = std::max(negligible, kSmallestPivotShare * largest_);
    std::pair<double, double> best{0, 0};
    for (int j = 0; j < cols(); ++j) {
      for (int i = 0; i < rows(); ++i) {
        const std::pair<double, double> merit{known_in_row[i] * known_in_col[j],
                                              std::abs(column(j)[i])};
        if (merit.second > least && merit > best) {
          best = merit;
          pivot_row_ = i;
          pivot_col_ = j;
        }
      }
    }
  }

  void eliminate(Pivots& pivots) {
    const int row = pivot_row_;
    pivots.rows.push_back(take_out(rows_, row));
    pivots.cols.push_back(take_out(cols_, pivot_col_));
    std::vector<double> multipliers(column(pivot_col_), column(pivot_col_) + rows() + 1);
    const double pivot = take_out(multipliers, row);
    for (double& multiplier : multipliers) multiplier /= pivot;
    if (pivot_col_ < cols()) std::copy_n(column(cols()), rows() + 1, column(pivot_col_));
    largest_ = 0;
    for (int j = 0; j < cols(); ++j) {
      double* entries = column(j);
      const double factor = std::exchange(entries[row], entries[rows()]);
      for (int i = 0, end = rows(); i < end; ++i) entries[i] -= factor * multipliers[i];
      look_for_largest(j);
    }
  }

 private:
  template <typename T>
  static T take_out(std::vector<T>& list, int place) {
    const T taken = list[place];
    list[place] = list.back();
    list.pop_back();
    return taken;
  }

  int rows() const { return static_cast<int>(rows_.size()); }
  int cols() const { return static_cast<int>(cols_.size()); }
  double* column(int j) { return entries_.data() + j * stride_; }

  void look_for_largest(int j) {
    const double* entries = column(j);
    for (int i = 0, end = rows(); i < end; ++i) {
      if (std::abs(entries[i]) > largest_) {
        largest_ = std::abs(entries[i]);
        pivot_row_ = i;
        pivot_col_ = j;
      }
    }
  }

  std::vector<double> entries_;
  std::size_t stride_;
  std::vector<int> rows_;
  std::vector<int> cols_;
  double largest_ = 0;
  int pivot_row_ = 0;
  int pivot_col_ = 0;
};

}  // namespace

std::uint64_t inverse_modulo(std::uint64_t number, std::uint64_t prime) {
  std::uint64_t power = 1;
  for (std::uint64_t exponent = prime - 2; exponent > 0; exponent >>= 1) {
    if ((exponent & 1) != 0) power = power * number % prime;
    number = number * number % prime;
  }
  return power;
}

// Each column in turn is reduced by the columns kept so far, and is kept if something is left. A
// product of two residues is below 2^50, so 2^13 of them can be added before the sum is reduced.
Pivots modular_pivots(const double* entries, int rows, int cols, std::uint32_t prime,
                      const Stop& stop) {
  const int length = (rows + kResidueBlock - 1) / kResidueBlock * kResidueBlock;
  Pivots pivots;
  std::vector<std::vector<std::uint32_t>> kept;  // each is 1 at its pivot, and 0 above it
  std::vector<std::uint64_t> sums(length, 0);
  for (int j = 0; j < cols && static_cast<int>(kept.size()) < rows; ++j) {
    if (!kept.empty() && stop.requested()) {
      pivots.remainder = std::numeric_limits<double>::infinity();
      break;
    }
    const double* column = entries + static_cast<std::size_t>(j) * rows;
    for (int i = 0; i < rows; ++i) sums[i] = static_cast<std::int64_t>(column[i]);
    for (std::size_t k = 0; k < kept.size(); ++k) {
      const auto residue = static_cast<std::uint32_t>(sums[pivots.rows[k]] % prime);
      if (residue == 0) continue;
      add_multiple(sums.data(), kept[k].data(), prime - residue, pivots.rows[k], length);
    }
    int row = 0;
    while (row < rows && sums[row] % prime == 0) ++row;
    if (row == rows) continue;
    const std::uint64_t inverse = inverse_modulo(sums[row] % prime, prime);
    kept.emplace_back(length, 0);
    for (int i = row; i < rows; ++i) kept.back()[i] = sums[i] % prime * inverse % prime;
    pivots.rows.push_back(row);
    pivots.cols.push_back(j);
  }
  return pivots;
}

Pivots complete_pivots(std::vector<double> entries, int rows, int cols, double negligible,
                       const Stop& stop) {
  const bool has_unknown =
      std::any_of(entries.begin(), entries.end(), [](double entry) { return std::isnan(entry); });
  SchurComplement rest(std::move(entries), rows, cols);
  Pivots pivots;
  while (rest.largest() > negligible) {
    if (!pivots.rows.empty() && stop.requested()) {
      pivots.remainder = std::numeric_limits<double>::infinity();
      return pivots;
    }
    if (has_unknown) rest.choose_pivot_that_saves_entries(negligible);
    rest.eliminate(pivots);
  }
  pivots.remainder = rest.largest();
  return pivots;
}

}  // namespace exactnmf
