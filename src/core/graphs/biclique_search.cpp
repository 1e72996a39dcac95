#include "core/graphs/biclique_search.h"

#include <algorithm>
#include <atomic>
#include <stdexcept>
#include <utility>

#include "core/base/threads.h"
#include "core/graphs/check.h"

namespace exactnmf::graphs {
namespace {

// The steps of the first round: these, and so many more for each edge. Each round has twice the
// steps of the last, for as long as that lengthens the reductions' turn or that of a part.
constexpr std::int64_t kFirstRoundSteps = 20'000'000;
constexpr std::int64_t kFirstRoundStepsPerEdge = 20;
// Until the reductions are finished, the kernel is split again only when it is down to this share.
constexpr double kShareLeftToSplit = 0.75;
// The limits on the steps of a part's turn.
constexpr std::int64_t kShortestTurn = 100'000;
constexpr std::int64_t kLongestTurn = 200'000'000;
// The exact search needs much memory, so only this many of the smallest open parts have one.
constexpr int kMostExactSearches = 8;

CoverProblem whole_problem(const GivenGraph& given, const MergedTwins& twins) {
  const Graph& allowed = twins.graph();
  return {allowed, given.edges_and_free_pairs ? allowed.with_only(given.edges) : allowed};
}

GraphBound::Term term_of(const Part& part) {
  const Component& component = part.component();
  return {component.vertices[kRows].count(),
          component.vertices[kColumns].count(),
          component.edges,
          part.size(),
          part.bound(),
          part.subproblem()};
}

}  // namespace

BicliqueSearch::BicliqueSearch(std::shared_ptr<const GivenGraph> graph,
                               const SearchSettings& settings)
    : settings_(settings),
      graph_(std::move(graph)),
      twins_(*graph_),
      dominance_(whole_problem(*graph_, twins_)),
      round_steps_(kFirstRoundSteps + kFirstRoundStepsPerEdge * twins_.graph().edges()) {}

void BicliqueSearch::run_round(Horizon& horizon) {
  if (!is_reduced()) reduce(Stop(horizon));
  const auto is_started = [](const Part& part) { return part.is_started(); };
  if (!std::all_of(parts_.begin(), parts_.end(), is_started)) start_parts(horizon);
  work_on_parts(horizon);
  if (!has_work()) return;
  if (!is_reduced() || turn_steps() < kLongestTurn) round_steps_ *= 2;
}

// On a large graph the reductions can take longer than the rest, which may not need them. So they
// too get a turn in each round, and the kernel is split again when it has shrunk. A cover of the
// old kernel covers the new one, and loses a biclique for each that has been forced.
void BicliqueSearch::reduce(const Stop& stop) {
  GraphBound before = current_bound();
  Budget budget(round_steps_, stop);
  dominance_.reduce(budget);
  const int edges = dominance_.kernel().required.edges();
  const double share_left = is_reduced() ? 1 : kShareLeftToSplit;
  if (!parts_.empty() && edges >= share_left * edges_at_split_) return;
  edges_at_split_ = edges;
  forced_at_split_ = static_cast<int>(dominance_.forcing_edges().size());
  if (before.value > earlier_bound_.value) earlier_bound_ = std::move(before);
  const Cover cover = kernel_cover();
  first_part_ += static_cast<int>(parts_.size());
  parts_.clear();
  std::vector<Component> components = find_components(dominance_.kernel(), cover, stop);
  std::stable_sort(components.begin(), components.end(),
                   [](const Component& a, const Component& b) { return a.edges < b.edges; });
  for (Component& component : components) {
    parts_.emplace_back(std::move(component), dominance_.kernel().required);
  }
}

void BicliqueSearch::run_tasks(int count, Horizon& horizon,
                               const std::function<void(int)>& task) const {
  std::atomic<int> next{0};
  run_on_threads(std::clamp(count, 1, settings_.threads), horizon, [&] {
    for (int k = next++; k < count && !Stop(horizon).requested(); k = next++) task(k);
  });
}

void BicliqueSearch::start_parts(Horizon& horizon) {
  run_tasks(static_cast<int>(parts_.size()), horizon, [&](int k) {
    if (parts_[k].is_started()) return;
    parts_[k].start(dominance_.kernel(), settings_.exact_search, stream_of(settings_.seed, k),
                    Stop(horizon));
  });
}

// Closed parts count too, since a solver outside the core closes them at a time of its own.
std::int64_t BicliqueSearch::turn_steps() const {
  const auto turns = static_cast<std::int64_t>(2 * std::max<std::size_t>(parts_.size(), 1));
  return std::clamp(round_steps_ / turns, kShortestTurn, kLongestTurn);
}

void BicliqueSearch::work_on_parts(Horizon& horizon) {
  struct Turn {
    Part* part;
    bool from_above;
    bool exact_search;
  };
  std::vector<Turn> turns;
  int searches = 0;
  for (Part& part : parts_) {
    const bool exact_search = settings_.exact_search && searches < kMostExactSearches;
    if (part.has_work_above()) turns.push_back({&part, true, false});
    if (part.has_work_below(exact_search)) {
      turns.push_back({&part, false, exact_search});
      ++searches;
    }
  }
  if (turns.empty() || lower() >= size()) return;
  const int count = static_cast<int>(turns.size());
  const std::int64_t steps = turn_steps();
  run_tasks(count, horizon, [&](int k) {
    if (turns[k].from_above) {
      turns[k].part->work_from_above(steps, Stop(horizon));
    } else {
      turns[k].part->work_from_below(steps, turns[k].exact_search, Stop(horizon));
    }
  });
  for (Part& part : parts_) part.settle();
}

int BicliqueSearch::size() const {
  int total = forced_at_split_;
  for (const Part& part : parts_) total += part.size();
  return total;
}

int BicliqueSearch::current_lower() const {
  int total = forced_at_split_;
  for (const Part& part : parts_) total += part.bound().value;
  return total;
}

int BicliqueSearch::lower() const { return std::max(current_lower(), earlier_bound_.value); }

bool BicliqueSearch::has_work() const {
  const auto can_work = [&](const Part& part) {
    return !part.is_started() || part.has_work_above() ||
           part.has_work_below(settings_.exact_search);
  };
  return lower() < size() && (!is_reduced() || std::any_of(parts_.begin(), parts_.end(), can_work));
}

Cover BicliqueSearch::kernel_cover() const {
  Cover cover;
  for (const Part& part : parts_) {
    cover.insert(cover.end(), part.component().cover.begin(), part.component().cover.end());
  }
  return cover;
}

GraphBound BicliqueSearch::current_bound() const {
  GraphBound bound;
  bound.value = current_lower();
  bound.fooling_set = dominance_.forcing_edges();
  bound.fooling_set.resize(forced_at_split_);
  bound.forced = forced_at_split_;
  bound.first_part = first_part_;
  for (const Part& part : parts_) {
    bound.terms.push_back(term_of(part));
    bound.fooling_set.insert(bound.fooling_set.end(), part.fooling_set().begin(),
                             part.fooling_set().end());
  }
  return bound;
}

GraphBound BicliqueSearch::bound() const {
  return current_lower() >= earlier_bound_.value ? current_bound() : earlier_bound_;
}

GraphBound::Term BicliqueSearch::term(int number) const {
  if (number >= first_part_) return term_of(parts_.at(number - first_part_));
  return earlier_bound_.terms.at(number - earlier_bound_.first_part);
}

CheckedCover BicliqueSearch::result() const {
  CheckedCover result;
  std::vector<std::pair<std::int64_t, Biclique>> by_edges;
  for (Biclique& biclique : dominance_.undone(kernel_cover())) {
    make_maximal(biclique, twins_.graph(), kColumns);
    Biclique whole = twins_.expanded(biclique);
    const std::int64_t edges = std::int64_t{whole[kRows].count()} * whole[kColumns].count();
    by_edges.emplace_back(edges, std::move(whole));
  }
  std::stable_sort(by_edges.begin(), by_edges.end(), [](const auto& a, const auto& b) {
    if (a.first != b.first) return a.first > b.first;
    return a.second[kRows].first() < b.second[kRows].first();
  });
  for (auto& entry : by_edges) result.cover.push_back(std::move(entry.second));
  for (const Part& part : parts_) result.finder = std::max(result.finder, part.finder());
  result.bound = bound();
  for (Edge& edge : result.bound.fooling_set) edge = twins_.expanded(edge);
  std::sort(result.bound.fooling_set.begin(), result.bound.fooling_set.end());

  const Horizon never;
  if (!is_cover(result.cover, *graph_, Stop(never))) {
    throw std::logic_error("the cover failed its check");
  }
  if (!is_fooling_set(result.bound.fooling_set, *graph_, Stop(never))) {
    throw std::logic_error("the fooling set failed its check");
  }
  if (result.bound.value > static_cast<int>(result.cover.size())) {
    throw std::logic_error("the lower bound exceeds the size of a cover");
  }
  return result;
}

}  // namespace exactnmf::graphs
