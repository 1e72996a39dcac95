// A contact is a column on the boundary of the outer polygon, and so on that of the shadow. It is a
// vertex of the shadow, on four facets, or lies inside an edge, on three. Number the vertices of a
// cycle 0, 2, 4, ... and its edges 1, 3, 5, .... An edge through a contact runs along that
// contact's row, which is zero at no other contact. So consecutive contacts are at least 2 apart.
#include "core/geometry/placements.h"

#include <algorithm>

namespace exactnmf {
namespace {

class PlacementSearch {
 public:
  PlacementSearch(const std::vector<bool>& may_lie_in_edge,
                  const std::function<bool(const Placement&)>& rules_out, const Stop& stop)
      : contacts_(static_cast<int>(may_lie_in_edge.size())),
        may_lie_in_edge_(may_lie_in_edge),
        rules_out_(rules_out),
        stop_(stop) {}

  // Tries one cycle in one direction, and says whether the search goes on.
  bool try_cycle(const ShadowCycle& cycle) {
    const int length = static_cast<int>(cycle.size());
    // Two turns, so that positions need not wrap round.
    facets_at_.clear();
    for (int i = 0; i < 2 * length; ++i) {
      facets_at_.push_back(cycle[i % length]);
      facets_at_.push_back(cycle[i % length] & cycle[(i + 1) % length]);
    }
    for (int first = 0; first < 2 * length; ++first) {
      end_ = first + 2 * length;
      if (!place(0, first)) return false;
    }
    return true;
  }

  const PlacementsResult& result() const { return result_; }

 private:
  // Puts one contact at a position, and the later ones everywhere that leaves room for the rest.
  bool place(int contact, int position) {
    if (position % 2 == 1 && !may_lie_in_edge_[contact]) return true;
    if (stop_.requested()) return end_with(PlacementsEnd::kStopped);
    placement_.resize(contact);
    placement_.push_back(facets_at_[position]);
    if (rules_out_(placement_)) {
      ++result_.ruled_out;
      return true;
    }
    const int later = contacts_ - contact - 1;
    if (later == 0) return end_with(PlacementsEnd::kOnePassed);
    for (int next = position + 2; next <= end_ - 2 * later; ++next) {
      if (!place(contact + 1, next)) return false;
    }
    return true;
  }

  bool end_with(PlacementsEnd end) {
    result_.end = end;
    return false;
  }

  const int contacts_;
  const std::vector<bool>& may_lie_in_edge_;
  const std::function<bool(const Placement&)>& rules_out_;
  const Stop& stop_;
  // The position of the first contact, one turn on.
  int end_ = 0;
  std::vector<FacetSet> facets_at_;
  Placement placement_;
  PlacementsResult result_;
};

}  // namespace

PlacementsResult rule_out_placements(const std::vector<ShadowCycle>& cycles,
                                     const std::vector<bool>& may_lie_in_edge,
                                     const std::function<bool(const Placement&)>& rules_out,
                                     const Stop& stop) {
  PlacementSearch search(may_lie_in_edge, rules_out, stop);
  for (ShadowCycle cycle : cycles) {
    if (!search.try_cycle(cycle)) break;
    std::reverse(cycle.begin(), cycle.end());
    if (!search.try_cycle(cycle)) break;
  }
  return search.result();
}

}  // namespace exactnmf
