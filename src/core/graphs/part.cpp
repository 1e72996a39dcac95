#include "core/graphs/part.h"

#include <algorithm>
#include <utility>

#include "core/graphs/greedy.h"
#include "core/graphs/stars.h"

namespace exactnmf::graphs {
namespace {

// The steps of each greedy cover: these, and so many more for each edge.
constexpr std::int64_t kGreedySteps = 200'000'000;
constexpr std::int64_t kGreedyStepsPerEdge = 200;
// The turns within `start()` grow from the first number of steps to the second.
constexpr std::int64_t kFirstTurn = 10'000;
constexpr std::int64_t kLastStartingTurn = 1'000'000;
constexpr int kStartingTurnGrowth = 10;

}  // namespace

Part::Part(Component component, const Graph& required)
    : component_(std::move(component)), bound_{1, Proof::kFoolingSet} {
  const int row = component_.vertices[kRows].first();
  fooling_set_.push_back({row, member_at(required.neighbours(kRows, row), 0)});
}

void Part::start(const CoverProblem& kernel, bool exact_search, std::uint64_t stream,
                 const Stop& stop) {
  own_ = std::make_shared<const Subproblem>(component_.extracted(kernel));
  work_ = std::make_unique<Work>();
  const CoverProblem& problem = own_->problem;
  StarCover stars = fewest_stars(problem.required, stop);
  LowerBoundWork& below = work_->below.emplace(problem, std::move(stars.matching), stream, stop);
  UpperBoundWork& above = work_->above.emplace(
      problem, own_->smaller_cover(std::move(stars.stars), component_.cover), stream);
  for (const GreedyRule rule : {GreedyRule::kAnyButStars, GreedyRule::kBetterThanStars}) {
    if (above.size() <= below.bound().value || stop.requested()) break;
    const std::int64_t steps = kGreedySteps + kGreedyStepsPerEdge * problem.allowed.edges();
    Budget growing(steps, stop);
    Budget refitting(steps, stop);
    above.offer(refitted(greedy_cover(problem, rule, growing), problem, refitting));
    below.run_bounds(above.size(), kFirstTurn + problem.allowed.edges(), stop);
  }
  take_cover(Finder::kGreedy);
  settle();
  for (std::int64_t steps = kFirstTurn; steps <= kLastStartingTurn && !is_closed();
       steps *= kStartingTurnGrowth) {
    work_from_above(steps, stop);
    settle();
    if (is_closed()) break;
    work_from_below(steps, exact_search, stop);
    settle();
  }
  if (!is_closed()) below.forget_exact_search();
}

void Part::work_from_above(std::int64_t steps, const Stop& stop) {
  work_->above->run(bound_.value, steps, stop);
}

void Part::work_from_below(std::int64_t steps, bool exact_search, const Stop& stop) {
  LowerBoundWork& below = *work_->below;
  const bool searches = exact_search && below.has_exact_search_left();
  const std::int64_t share = searches && below.has_bounds_left() ? steps / 2 : steps;
  if (below.has_bounds_left()) below.run_bounds(size(), share, stop);
  if (searches) below.run_exact_search(size(), share, stop);
}

void Part::take_cover(Finder finder) {
  if (work_->above->size() >= size()) return;
  Cover cover;
  for (const Biclique& biclique : work_->above->cover()) {
    cover.push_back(own_->to_outer(biclique));
  }
  component_.cover = std::move(cover);
  finder_ = finder;
}

void Part::settle() {
  if (!work_) return;
  take_cover(Finder::kLocalSearch);
  const LowerBoundWork& below = *work_->below;
  if (const std::optional<Cover>& found = below.minimum_cover()) work_->above->offer(*found);
  take_cover(Finder::kSolver);
  if (below.bound().value >= bound_.value) bound_ = below.bound();
  if (below.fooling_set().size() > fooling_set_.size()) {
    fooling_set_ = below.fooling_set();
    for (Edge& edge : fooling_set_) {
      for (const int side : kSides) edge[side] = own_->outer_vertices[side][edge[side]];
    }
  }
  if (is_closed()) work_.reset();
  if (is_closed() && bound_.proof == Proof::kFoolingSet) own_.reset();
}

bool Part::offer_cover(Cover cover, Finder finder) {
  const CoverProblem& problem = own_->problem;
  const auto is_empty = [](const Biclique& one) {
    return one[kRows].empty() || one[kColumns].empty();
  };
  cover.erase(std::remove_if(cover.begin(), cover.end(), is_empty), cover.end());
  Graph uncovered = problem.required;
  for (const Biclique& biclique : cover) {
    const int columns = biclique[kColumns].count();
    const bool lacks_edge = any_member(biclique[kRows], [&](int row) {
      return count_common(problem.allowed.neighbours(kRows, row), biclique[kColumns]) < columns;
    });
    if (lacks_edge) return false;
    uncovered.remove(biclique);
  }
  if (uncovered.edges() > 0) return false;
  work_->above->offer(std::move(cover));
  take_cover(finder);
  settle();
  return true;
}

void Part::offer_bound(int value) {
  bound_.raise_to(value, Proof::kSolver, {});
  settle();
}

bool Part::has_work_above() const { return work_ && !work_->above->has_given_up(); }

bool Part::has_work_below(bool exact_search) const {
  return work_ && (work_->below->has_bounds_left() ||
                   (exact_search && work_->below->has_exact_search_left()));
}

}  // namespace exactnmf::graphs
