#include "core/geometry/ruler.h"

#include <bitset>

namespace exactnmf {
namespace {

std::size_t count_facets(FacetSet facets) { return std::bitset<kMostLiftFacets>(facets).count(); }

bool is_zero(const Ruler::Point& point) { return (point[0] | point[1] | point[2]) == 0; }

}  // namespace

Ruler::Ruler(const std::vector<Point>& points, std::uint64_t prime)
    : prime_(prime), known_before_(points.size() / 2 + 1) {
  const std::size_t count = points.size() / 2;
  for (std::size_t j = 0; j < count; ++j) {
    contacts_.push_back(points[j]);
    zero_lines_.push_back(cross(points[j], points[count + j]));
  }
  for (FacetSet quad = 0; quad < kFacetSets; ++quad) {
    for (FacetSet facet = 1; facet <= quad && count_facets(quad) == 4; facet *= 2) {
      if ((quad & facet) == 0) continue;
      neighbours_[quad].push_back(quad - facet);
      neighbours_[quad - facet].push_back(quad);
    }
  }
}

Ruler::Point Ruler::cross(const Point& a, const Point& b) const {
  const auto entry = [&](int i, int j) { return (a[i] * b[j] + (prime_ - a[j]) * b[i]) % prime_; };
  return {entry(1, 2), entry(2, 0), entry(0, 1)};
}

// Forgets what followed from contacts that have moved, and draws what follows from the last one.
bool Ruler::rules_out(const Placement& placement) {
  const std::size_t contact = placement.size() - 1;
  for (; known_.size() > known_before_[contact]; known_.pop_back()) image_[known_.back()] = {};
  const FacetSet facets = placement.back();
  const Point& given = count_facets(facets) == 4 ? contacts_[contact] : zero_lines_[contact];
  if (!is_zero(cross(image_[facets], given))) return true;
  if (is_zero(image_[facets])) {
    image_[facets] = given;
    known_.push_back(facets);
  }
  for (std::size_t next = known_before_[contact]; next < known_.size(); ++next) {
    if (!fits_neighbours(known_[next])) return true;
  }
  known_before_[contact + 1] = known_.size();
  return false;
}

// Tests a new point against its known lines, or a new line against its known points, and
// constructs those of the others that it can.
bool Ruler::fits_neighbours(FacetSet facets) {
  const Point& own = image_[facets];
  for (const FacetSet neighbour : neighbours_[facets]) {
    Point& other = image_[neighbour];
    if (!is_zero(other)) {
      if ((own[0] * other[0] + own[1] * other[1] + own[2] * other[2]) % prime_ != 0) return false;
      continue;
    }
    for (const FacetSet second : neighbours_[neighbour]) {
      if (second == facets || is_zero(image_[second])) continue;
      other = cross(own, image_[second]);
      if (is_zero(other)) continue;
      known_.push_back(neighbour);
      break;
    }
  }
  return true;
}

}  // namespace exactnmf
