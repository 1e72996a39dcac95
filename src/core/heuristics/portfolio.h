// The portfolio behind `method = "auto"`, which shares the work among many settings.
#ifndef EXACTNMF_HEURISTICS_PORTFOLIO_H_
#define EXACTNMF_HEURISTICS_PORTFOLIO_H_

#include <memory>
#include <optional>
#include <vector>

#include "core/heuristics/schedule.h"
#include "core/shape.h"

namespace exactnmf {

// How the portfolio is run.
struct SearchPlan {
  std::int64_t packs_per_round = 1;  // with fixed settings
  bool short_rounds = false;         // where searches take turns
  bool cold_starts = true;           // false if all runs begin at the start of the request
  bool only_projections = false;
  // Above 0, a run that reaches this relative error has succeeded, and is not polished.
  double goal = 0;
  // Among the runs from a start, whether multipliers or annealing get most of the work.
  std::optional<bool> prefers_multipliers;
};

// All that the portfolio knows of the matrix.
struct Traits {
  std::vector<Shape> shapes;  // of the whole, and after each fold that it allows
  double zeros;
  double share_of_small_entries;
  bool has_start;
  SearchPlan plan;

  bool has_zeros() const { return zeros > 0; }
};

// Whether the matrix looks like the slack matrix of a polytope with no regularity, other than a
// polygon. Cold starts with steep multipliers then get most of the work.
bool is_irregular_polytope(const Traits& traits);

// Above this rank the portfolio leaves out the projection search, whose polish is then too slow.
constexpr int kMostRankOfProjections = 160;

// The share of the work that the projection search deserves, beside about 50 for all else where it
// is high. It is 0 where that search cannot run.
double share_of_projections(const Traits& traits);

std::unique_ptr<Schedule> make_portfolio(const Traits& traits);

}  // namespace exactnmf

#endif  // EXACTNMF_HEURISTICS_PORTFOLIO_H_
