#include <doctest.h>

#include <vector>

#include "core/geometry/heights.h"
#include "core/geometry/ruler.h"

namespace geometry_test {

using exactnmf::Placement;
using exactnmf::PlacementsEnd;
using exactnmf::Ruler;
using exactnmf::ShadowCycle;

// A cycle of 12 vertices on 7 facets, which the regular 12-gon follows.
ShadowCycle twelve_cycle() {
  ShadowCycle cycle;
  for (int digits : {2347, 2357, 2457, 4567, 3567, 3467, 1346, 1356, 1456, 1245, 1235, 1234}) {
    cycle.push_back(0);
    for (; digits > 0; digits /= 10) cycle.back() |= 1U << (digits % 10 - 1);
  }
  return cycle;
}

template <typename Test>
exactnmf::PlacementsResult search(const std::vector<bool>& may_lie_in_edge, Test test,
                                  bool stopped = false) {
  exactnmf::Horizon horizon;
  if (stopped) horizon.cancel();
  return rule_out_placements({twelve_cycle()}, may_lie_in_edge, test, exactnmf::Stop(horizon));
}

TEST_CASE("every placement of the contacts on a cycle is tried once") {
  const auto at = [](std::size_t contacts) {
    return [=](const Placement& placement) { return placement.size() == contacts; };
  };
  // Two directions, 12 starts, and the ways to leave out vertices after the first.
  CHECK(search(std::vector<bool>(12, false), at(12)).ruled_out == 2 * 12);
  CHECK(search(std::vector<bool>(10, false), at(10)).ruled_out == 2 * 12 * 55);
  CHECK(search(std::vector<bool>(11, true), at(11)).ruled_out == 2 * 24 * 66);
  // A placement that is ruled out is not extended.
  CHECK(search(std::vector<bool>(11, true), at(1)).ruled_out == 2 * 24);
  CHECK(search(std::vector<bool>(12, false), at(12), true).end == PlacementsEnd::kStopped);
}

TEST_CASE("evenly spaced points of a parabola can be lifted, and uneven ones cannot") {
  for (const std::uint64_t last : {11, 13}) {
    std::vector<Ruler::Point> exact(24);
    std::vector<exactnmf::RoundedHeights::Point> rounded;
    for (std::uint64_t j = 0; j < 12; ++j) {
      const std::uint64_t t = j == 11 ? last : j;
      exact[j] = {1, t, t * t};
      const double centred = (static_cast<double>(t) - 6) / 6;
      rounded.push_back({1, centred, centred * centred});
    }
    Ruler exact_test(exact, 33554393);
    exactnmf::RoundedHeights rounded_test(rounded, std::vector<double>(12, 1e-9));
    const std::vector<bool> vertices(12, false);
    const auto end = last == 11 ? PlacementsEnd::kOnePassed : PlacementsEnd::kAllRuledOut;
    CHECK(search(vertices, [&](const Placement& p) { return exact_test.rules_out(p); }).end == end);
    CHECK(search(vertices, [&](const Placement& p) { return rounded_test.rules_out(p); }).end ==
          end);
  }
}

}  // namespace geometry_test
