// A vector loses its whole multiples of those before it. If it then stands much lower above their
// span than its predecessor does, the two change places, and a rotation restores the triangle.
#include "core/lattice/short_basis.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

namespace exactnmf {
namespace {

// Neighbours change places if that lowers the square of the first one's height to this share.
constexpr double kLovaszShare = 0.9;
// Rounding errors could make the exchanges go round in a circle, so they are counted.
constexpr std::size_t kMostStepsPerPair = 500;
// Coefficients up to this size are combined without rounding.
constexpr double kLargestCoefficient = 0x1p50;

// False, with no change, if a coefficient would grow too large.
bool subtract_multiple(LatticeVectors& triangle, LatticeVectors& change, std::size_t from,
                       std::size_t other) {
  const double multiple = std::round(triangle[from][other] / triangle[other][other]);
  if (multiple == 0) return true;
  for (std::size_t i = 0; i < change.size(); ++i) {
    const double coefficient = change[from][i] - multiple * change[other][i];
    if (!std::isfinite(coefficient) || std::abs(coefficient) > kLargestCoefficient) return false;
  }
  for (std::size_t i = 0; i < change.size(); ++i) {
    triangle[from][i] -= multiple * triangle[other][i];
    change[from][i] -= multiple * change[other][i];
  }
  return true;
}

void exchange_with_previous(LatticeVectors& triangle, LatticeVectors& change, std::size_t k) {
  const double height = std::hypot(triangle[k][k - 1], triangle[k][k]);
  const double cosine = triangle[k][k - 1] / height;
  const double sine = triangle[k][k] / height;
  std::swap(triangle[k - 1], triangle[k]);
  std::swap(change[k - 1], change[k]);
  for (std::size_t j = k - 1; j < triangle.size(); ++j) {
    const double first = triangle[j][k - 1];
    triangle[j][k - 1] = cosine * first + sine * triangle[j][k];
    triangle[j][k] = cosine * triangle[j][k] - sine * first;
  }
  triangle[k - 1][k] = 0;
}

}  // namespace

LatticeVectors short_basis(LatticeVectors triangle) {
  const std::size_t size = triangle.size();
  LatticeVectors change(size, std::vector<double>(size));
  for (std::size_t i = 0; i < size; ++i) change[i][i] = 1;
  std::size_t k = 1;
  for (std::size_t step = 0; k < size && step < kMostStepsPerPair * size * size; ++step) {
    for (std::size_t other = k; other-- > 0;) {
      if (!subtract_multiple(triangle, change, k, other)) return change;
    }
    const double height = std::hypot(triangle[k][k - 1], triangle[k][k]);
    if (height < std::sqrt(kLovaszShare) * std::abs(triangle[k - 1][k - 1])) {
      exchange_with_previous(triangle, change, k);
      k = std::max<std::size_t>(k - 1, 1);
    } else {
      ++k;
    }
  }
  return change;
}

}  // namespace exactnmf
