// The ways in which known points of a polygon can lie on the shadow of a 4-polytope.
#ifndef EXACTNMF_GEOMETRY_PLACEMENTS_H_
#define EXACTNMF_GEOMETRY_PLACEMENTS_H_

#include <cstdint>
#include <functional>
#include <vector>

#include "core/stop.h"

namespace exactnmf {

constexpr int kMostLiftFacets = 8;

// A set of facets of the polytope, with a bit for each.
using FacetSet = unsigned;

// The vertices of a shadow in cyclic order, each as the four facets that it lies on.
using ShadowCycle = std::vector<FacetSet>;

// For each of the first contacts, the four facets of its vertex or the three of its edge.
using Placement = std::vector<FacetSet>;

enum class PlacementsEnd { kAllRuledOut, kOnePassed, kStopped };

struct PlacementsResult {
  PlacementsEnd end = PlacementsEnd::kAllRuledOut;
  std::int64_t ruled_out = 0;
};

// Places the contacts one by one on every cycle, until `rules_out` fails for a placement of all.
// It is asked about a placement only after it has failed for the same without the last contact.
// `may_lie_in_edge` has an element for each contact, in cyclic order. The others must be vertices.
PlacementsResult rule_out_placements(const std::vector<ShadowCycle>& cycles,
                                     const std::vector<bool>& may_lie_in_edge,
                                     const std::function<bool(const Placement&)>& rules_out,
                                     const Stop& stop);

}  // namespace exactnmf

#endif  // EXACTNMF_GEOMETRY_PLACEMENTS_H_
