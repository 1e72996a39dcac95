#include "core/heuristics/heuristics.h"

#include <utility>

namespace exactnmf {
namespace {

// The first stage of a run. For multistart and rank by rank it is the whole heuristic. Annealing
// and the method of multipliers go on from the point that it gives.
Point first_point(RunPack& pack) {
  constexpr int kIterationsBeforeMultipliers = 5;
  const Heuristic heuristic = pack.settings.heuristic;
  const bool multipliers = heuristic == Heuristic::kMultipliers;
  if (pack.start != nullptr) {
    return from_given_start(pack,
                            multipliers ? kIterationsBeforeMultipliers : pack.settings.iterations);
  }
  if (heuristic == Heuristic::kMultistart) return multistart(pack);
  if (heuristic == Heuristic::kRankByRank || heuristic == Heuristic::kHybrid) {
    return rank_by_rank(pack);
  }
  Point start = random_start(pack);
  pack.local.improve(start, pack.local.rank(), multipliers ? kIterationsBeforeMultipliers : 0);
  return start;
}

}  // namespace

Point run_heuristic(RunPack& pack) {
  Point point = first_point(pack);
  switch (pack.settings.heuristic) {
    case Heuristic::kAnnealing:
    case Heuristic::kHybrid:
      return anneal(pack, std::move(point));
    case Heuristic::kMultipliers:
      return search_with_multipliers(pack, std::move(point));
    case Heuristic::kMultistart:
    case Heuristic::kRankByRank:
    case Heuristic::kChangeOfBasis:  // these two have no lanes, and never come here
    case Heuristic::kProjections:
      break;
  }
  return point;
}

}  // namespace exactnmf
