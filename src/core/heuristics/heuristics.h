// The heuristics that run in lanes. Each takes all runs of a pack through the same steps, and no
// run uses the factors of another. When the search is stopped, each returns its best point so far.
#ifndef EXACTNMF_HEURISTICS_HEURISTICS_H_
#define EXACTNMF_HEURISTICS_HEURISTICS_H_

#include <cstdint>
#include <vector>

#include "core/base/random.h"
#include "core/settings.h"
#include "core/updaters/local_search.h"

namespace exactnmf {

using Point = Candidate<float>;

// Factors to begin at, in the scale of the search.
struct GivenStart {
  std::vector<float> entries;  // for each row of W and column of H, its entry in each factor
  std::vector<double> sizes;   // the norm of each factor's term in W H
};

// The factors that one run keeps: the largest, once each size is multiplied by a random number.
std::vector<int> factors_to_keep(const GivenStart& start, int count, Random& random);

struct RunPack {
  LocalSearch<float>& local;
  const Settings& settings;
  std::vector<Random> random;  // a stream for each live lane
  bool race;                   // whether the first lane to succeed ends the search of all
  const GivenStart* start = nullptr;

  std::uint32_t cut_short = 0;  // the lanes that lost such a race

  int size() const { return static_cast<int>(random.size()); }

  // A bit for each live lane in which `values` is below `bound`.
  std::uint32_t below(const LaneValues& values, const LaneValues& bound) const {
    std::uint32_t lanes = 0;
    for (int lane = 0; lane < size(); ++lane) {
      lanes |= (values[lane] < bound[lane] ? 1U : 0U) << lane;
    }
    return lanes;
  }

  void keep_better(Point& kept, const Point& trial) const {
    local.copy_lanes(kept, trial, below(trial.score, kept.score));
  }
};

// Draws the given factors of one lane afresh, by `settings.init`.
void draw_factors(RunPack& pack, Point& point, int lane, const std::vector<int>& factors);
Point random_start(RunPack& pack);

Point multistart(RunPack& pack);
Point rank_by_rank(RunPack& pack);
// Goes on with rank by rank from a point that has `rank` factors.
Point add_factors(RunPack& pack, Point point, int rank);
Point anneal(RunPack& pack, Point start);
Point search_with_multipliers(RunPack& pack, Point point);
// `pack.start` at the rank of the search, after so many iterations.
Point from_given_start(RunPack& pack, int iterations);

Point run_heuristic(RunPack& pack);

}  // namespace exactnmf

#endif  // EXACTNMF_HEURISTICS_HEURISTICS_H_
