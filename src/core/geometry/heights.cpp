#include "core/geometry/heights.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace exactnmf {
namespace {

bool lies_on(FacetSet facets, int facet) { return ((facets >> facet) & 1U) != 0; }

// The equations of a pair of facets are left out if the radii could change them by this share.
constexpr double kLargestUsefulDoubt = 0.3;
// Added to each radius, relative to the length of the point, and taken off the diagonal of the
// quadratic form. Both far exceed the rounding errors of a few thousand operations.
constexpr double kRadiusRounding = 1e-10;
constexpr double kFormRounding = 1e-9;

}  // namespace

RoundedHeights::RoundedHeights(std::vector<Point> points, std::vector<double> radii)
    : points_(std::move(points)), radii_(std::move(radii)) {
  for (std::size_t i = 0; i < points_.size(); ++i) {
    radii_[i] += kRadiusRounding * std::hypot(points_[i][0], points_[i][1], points_[i][2]);
  }
}

// For each pair of facets, take the squared distance of the heights from the affine functions on
// its points, less the most that the radii could account for. The sum of these is a quadratic form
// that is nowhere positive on the true solutions, which have five dimensions with the affine
// functions. Adding a form of rank 3 leaves at least two of those. So the placement is ruled out if
// the result is positive definite on all points but one.
bool RoundedHeights::rules_out(const Placement& placement) {
  if (placement.size() < points_.size()) return false;
  const int size = static_cast<int>(placement.size());
  std::vector<int> places(size);
  for (int place = 0; place < size; ++place) places[place] = place;
  if (find_basis(places) == 0) return false;
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) {
      form_[i][j] = i == j ? -kFormRounding : 0;
      for (const auto& function : basis_) form_[i][j] += function[i] * function[j];
    }
  }
  for (int a = 0; a < kMostLiftFacets; ++a) {
    for (int b = 0; b < a; ++b) {
      places.clear();
      for (int place = 0; place < size; ++place) {
        if (lies_on(placement[place], a) && lies_on(placement[place], b)) places.push_back(place);
      }
      if (places.size() > 3) add_equations(places);
    }
  }
  return positive_pivots(size) >= size - 1;
}

// Fills `basis_` by the Gram-Schmidt process, done twice. Returns a lower bound on the least
// singular value of the points, from the Frobenius norm of the inverse triangle, or 0.
double RoundedHeights::find_basis(const std::vector<int>& places) {
  const std::size_t count = places.size();
  std::array<Point, 3> weights{};
  double inverse_norm = 0;
  for (int k = 0; k < 3; ++k) {
    auto& function = basis_[k];
    for (std::size_t i = 0; i < count; ++i) function[i] = points_[places[i]][k];
    weights[k][k] = 1;
    for (int pass = 0; pass < 2 * k; ++pass) {
      const int earlier = pass % k;
      double overlap = 0;
      for (std::size_t i = 0; i < count; ++i) overlap += function[i] * basis_[earlier][i];
      for (std::size_t i = 0; i < count; ++i) function[i] -= overlap * basis_[earlier][i];
      for (int l = 0; l < 3; ++l) weights[k][l] -= overlap * weights[earlier][l];
    }
    double length = 0;
    for (std::size_t i = 0; i < count; ++i) length += function[i] * function[i];
    length = std::sqrt(length);
    if (!(length > 0)) return 0;
    for (std::size_t i = 0; i < count; ++i) function[i] /= length;
    for (double& weight : weights[k]) {
      weight /= length;
      inverse_norm += weight * weight;
    }
  }
  return 1 / std::sqrt(inverse_norm);
}

// True heights are V' c on these points, where V' is within `moved` of their coordinates V. Their
// distance from the span of V is then at most `moved` |c|, and |c| is at most their length divided
// by the least singular value of V'.
void RoundedHeights::add_equations(const std::vector<int>& places) {
  const double least_singular = find_basis(places);
  double moved = 0;
  for (const int place : places) moved += std::pow(radii_[place], 2);
  moved = std::sqrt(moved);
  if (!(moved < kLargestUsefulDoubt * (least_singular - moved))) return;
  const double doubt = moved / (least_singular - moved);
  for (std::size_t i = 0; i < places.size(); ++i) {
    form_[places[i]][places[i]] += 1 - doubt * doubt;
    for (std::size_t j = 0; j < places.size(); ++j) {
      for (const auto& function : basis_) form_[places[i]][places[j]] -= function[i] * function[j];
    }
  }
}

// Cholesky's method with diagonal pivoting: the order of a positive definite submatrix of `form_`.
int RoundedHeights::positive_pivots(int size) {
  std::array<int, kMostPlacedPoints> left{};
  for (int place = 0; place < size; ++place) left[place] = place;
  for (int count = size; count > 0; --count) {
    const auto smaller = [&](int a, int b) { return form_[a][a] < form_[b][b]; };
    std::iter_swap(std::max_element(left.begin(), left.begin() + count, smaller),
                   left.begin() + count - 1);
    const int pivot = left[count - 1];
    if (!(form_[pivot][pivot] > 0)) return size - count;
    for (int i = 0; i < count - 1; ++i) {
      const double multiple = form_[left[i]][pivot] / form_[pivot][pivot];
      for (int j = 0; j < count - 1; ++j)
        form_[left[i]][left[j]] -= multiple * form_[pivot][left[j]];
    }
  }
  return size;
}

}  // namespace exactnmf
