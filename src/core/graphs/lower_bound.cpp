#include "core/graphs/lower_bound.h"

#include <algorithm>
#include <utility>

#include "core/bounds/fooling.h"
#include "core/bounds/fractional.h"
#include "core/bounds/rectangles.h"
#include "core/bounds/supports.h"
#include "core/graphs/local_search.h"

namespace exactnmf::graphs {
namespace {

// The steps, for each required edge, of the first fooling set; and those without a larger one after
// which the walk ends.
constexpr std::int64_t kFirstFoolingSteps = 1000;
constexpr std::int64_t kWalkPatience = 20'000;
// The nodes of the clique search for a fooling set or an antichain. For a fooling set they are
// cheaper on a small problem, which gets more: this product over its required edges.
constexpr std::int64_t kCliqueNodes = 300;
constexpr std::int64_t kCliqueNodesTimesEdges = 1'000'000;
// The most required edges of a problem that goes to the bounds on bit matrices.
constexpr int kMostPatternEdges = 200'000;
// By how much the steps grow for a new try at something that cannot be resumed.
constexpr int kRetryGrowth = 4;
// The most words in the list of maximal rectangles, and the steps that listing one word takes.
constexpr std::int64_t kMostRectangleWords = 4'000'000;
constexpr std::int64_t kStepsPerRectangleWord = 100;
// The exact search has a bit for each maximal rectangle and required edge, and at most so many.
constexpr std::int64_t kMostSearchBits = 1 << 30;

// The fewest things that have `count` subsets of which none lies in another (Sperner's theorem).
int sperner_size(int count) {
  int size = 1;
  for (std::int64_t subsets = 1; subsets < count; ++size) {
    subsets = size % 2 == 1 ? 2 * subsets : subsets * (size + 1) / (size / 2 + 1);
  }
  return size;
}

// Give each vertex the set of the bicliques that hold it. If a vertex has a required edge to
// something that a second one is not joined to, its set cannot lie within that of the second.
Evidence widest_antichain(const Pattern& pattern, const Stop& stop) {
  Clique rows = row_antichain(pattern, kCliqueNodes, stop);
  Clique columns = row_antichain(pattern.transposed(), kCliqueNodes, stop);
  Evidence found;
  found.side = rows.vertices.size() >= columns.vertices.size() ? kRows : kColumns;
  found.members = std::move(found.side == kRows ? rows.vertices : columns.vertices);
  return found;
}

}  // namespace

LowerBoundWork::LowerBoundWork(const CoverProblem& problem, std::vector<Edge> matching,
                               std::uint64_t stream, const Stop& stop)
    : problem_(problem),
      walk_(problem, stream),
      fractional_ended_(!is_dense_enough(problem.allowed) ||
                        problem.required.edges() > kMostPatternEdges),
      exact_ended_(fractional_ended_) {
  Budget budget(kFirstFoolingSteps * problem.required.edges(), stop);
  walk_.try_edges(std::move(matching), budget);
  offer_fooling_set(walk_.edges());
  const int longer_side = std::max(problem.allowed.size(kRows), problem.allowed.size(kColumns));
  if (is_dense_enough(problem.allowed) && sperner_size(longer_side) > bound_.value) {
    Evidence antichain = widest_antichain(to_pattern(problem), stop);
    const int value = sperner_size(static_cast<int>(antichain.members.size()));
    bound_.raise_to(value, Proof::kAntichain, std::move(antichain));
  }
}

// A fooling set is the easiest proof to check, so it wins a tie.
void LowerBoundWork::offer_fooling_set(std::vector<Edge> edges) {
  if (edges.size() <= fooling_set_.size()) return;
  fooling_set_ = std::move(edges);
  const int size = static_cast<int>(fooling_set_.size());
  if (size >= bound_.value) bound_ = {size, Proof::kFoolingSet};
}

void LowerBoundWork::walk(int upper, std::int64_t steps, const Stop& stop) {
  const std::int64_t patience = kWalkPatience * problem_.required.edges();
  const int before = walk_.size();
  Budget budget(std::min(steps, patience), stop);
  walk_.run(upper, budget);
  fruitless_walk_steps_ = walk_.size() > before ? 0 : fruitless_walk_steps_ + budget.spent();
  walk_ended_ = fruitless_walk_steps_ >= patience;
  offer_fooling_set(walk_.edges());
}

void LowerBoundWork::run_bounds(int upper, std::int64_t steps, const Stop& stop) {
  const std::int64_t share = walk_ended_ || fractional_ended_ ? steps : steps / 2;
  if (!walk_ended_) walk(upper, share, stop);
  if (fractional_ended_ || bound_.value >= upper || stop.requested()) return;
  if (!pattern_) {
    pattern_ = to_pattern(problem_);
    const std::int64_t nodes = kCliqueNodes + kCliqueNodesTimesEdges / problem_.required.edges();
    const FoolingSet found = find_fooling_set(*pattern_, nodes, stop);
    std::vector<Edge> edges;
    edges.reserve(found.entries.size());
    for (const MatrixEntry entry : found.entries) edges.push_back({entry.row, entry.col});
    offer_fooling_set(std::move(edges));
    walk_ended_ = walk_ended_ || found.complete;
  }
  fractional_savings_ += share;
  if (bound_.value >= upper || fractional_savings_ < fractional_price_) return;
  const FractionalBound found = fractional_cover_bound(*pattern_, upper, fractional_savings_, stop);
  bound_.raise_to(found.value, Proof::kFractional, {kRows, {}, found.weights, std::nullopt});
  fractional_ended_ = found.complete;
  fractional_price_ = kRetryGrowth * std::exchange(fractional_savings_, 0);
}

bool LowerBoundWork::list_rectangles(std::int64_t steps, const Stop& stop) {
  listing_savings_ += steps;
  if (listing_savings_ < listing_price_) return false;
  const int words_each = bits::words_for(pattern_->rows()) + bits::words_for(pattern_->cols());
  const std::int64_t room =
      std::min(kMostRectangleWords / words_each, kMostSearchBits / problem_.required.edges());
  const std::int64_t most =
      std::min(listing_savings_ / (kStepsPerRectangleWord * words_each), room);
  rectangles_ = maximal_rectangles(*pattern_, static_cast<int>(most), stop);
  listing_price_ = kRetryGrowth * std::exchange(listing_savings_, 0);
  exact_ended_ = !rectangles_ && most == room;
  return rectangles_.has_value();
}

void LowerBoundWork::run_exact_search(int upper, std::int64_t steps, const Stop& stop) {
  if (exact_ended_ || !pattern_ || bound_.value >= upper) return;
  if (!rectangles_ && !list_rectangles(steps, stop)) return;
  while (bound_.value < upper && !stop.requested()) {
    if (!exact_ || exact_size_ != bound_.value) {
      exact_size_ = bound_.value;
      CoverOptions options;
      options.keeps_proof = true;
      exact_.emplace(*pattern_, *rectangles_, exact_size_, std::move(options));
    }
    const CoverAnswer answer = exact_->run(steps, stop);
    if (answer != CoverAnswer::kRefuted) {
      if (answer == CoverAnswer::kFound) minimum_cover_ = to_cover(exact_->cover());
      exact_ended_ = answer == CoverAnswer::kFound || exact_->is_out_of_room();
      if (exact_ended_) forget_exact_search();
      return;
    }
    bound_.raise_to(exact_size_ + 1, Proof::kExactSearch,
                    {kRows, {}, {}, std::exchange(exact_, std::nullopt)});
  }
}

void LowerBoundWork::forget_exact_search() {
  exact_.reset();
  rectangles_.reset();
}

}  // namespace exactnmf::graphs
