// A test by ruler constructions of whether exact contacts can lie on given facets of a 4-polytope.
//
// Any three facets meet in a line of the polytope's space, and any four in at least a point, which
// lies on the lines of its four triples. So it does in the plane of the shadow. A contact at a
// vertex gives the image of a point, and one inside an edge that of a line. Two distinct points
// give the line through them, and two distinct lines the point on both. A placement is impossible
// once a point is off one of its lines. What is not zero modulo a prime is not zero in truth.
#ifndef EXACTNMF_GEOMETRY_RULER_H_
#define EXACTNMF_GEOMETRY_RULER_H_

#include <array>
#include <cstdint>
#include <vector>

#include "core/geometry/placements.h"

namespace exactnmf {

class Ruler {
 public:
  // The homogeneous coordinates of a point or a line, as residues. Zero stands for an unknown one.
  using Point = std::array<std::uint64_t, 3>;

  // `points` has the contacts, and then another point on the zero line of each that may lie in an
  // edge. The prime is below 2^31.
  Ruler(const std::vector<Point>& points, std::uint64_t prime);
  bool rules_out(const Placement& placement);

 private:
  static constexpr int kFacetSets = 1 << kMostLiftFacets;

  Point cross(const Point& a, const Point& b) const;
  bool fits_neighbours(FacetSet facets);

  std::uint64_t prime_;
  std::vector<Point> contacts_;
  std::vector<Point> zero_lines_;
  // The triples in each set of four facets, and the sets of four that hold each triple.
  std::array<std::vector<FacetSet>, kFacetSets> neighbours_;
  std::array<Point, kFacetSets> image_{};
  // The sets whose images are known, in order, and how many were known before each contact.
  std::vector<FacetSet> known_;
  std::vector<std::size_t> known_before_;
};

}  // namespace exactnmf

#endif  // EXACTNMF_GEOMETRY_RULER_H_
