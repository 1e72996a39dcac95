// A test in floating point of whether vertices of a polygon, each known only to within a radius,
// can be lifted onto given facets of a 4-polytope.
//
// The lift gives each point two more coordinates, its heights. Two facets meet in a plane, so on
// the points that lie on both, each height is an affine function. Those are linear equations. The
// lifted points must span all four dimensions, so the equations need two independent solutions
// besides the affine functions. Most placements leave none.
#ifndef EXACTNMF_GEOMETRY_HEIGHTS_H_
#define EXACTNMF_GEOMETRY_HEIGHTS_H_

#include <array>
#include <vector>

#include "core/geometry/placements.h"

namespace exactnmf {

// The vertices of the longest cycle are fewer than this.
constexpr int kMostPlacedPoints = 20;

class RoundedHeights {
 public:
  using Point = std::array<double, 3>;

  RoundedHeights(std::vector<Point> points, std::vector<double> radii);
  bool rules_out(const Placement& placement);

 private:
  double find_basis(const std::vector<int>& places);
  void add_equations(const std::vector<int>& places);
  int positive_pivots(int size);

  std::vector<Point> points_;
  std::vector<double> radii_;
  std::array<std::array<double, kMostPlacedPoints>, kMostPlacedPoints> form_{};
  // An orthonormal basis of the affine functions on some of the points.
  std::array<std::array<double, kMostPlacedPoints>, 3> basis_{};
};

}  // namespace exactnmf

#endif  // EXACTNMF_GEOMETRY_HEIGHTS_H_
