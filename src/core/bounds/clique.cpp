// Branch and bound with greedy colourings. A clique has at most one vertex of each colour, so the
// vertices of the first c colours cannot add more than c to the clique in hand. Trying vertices
// from the last colour down, the search leaves a level as soon as that is too few.
#include "core/bounds/clique.h"

#include <algorithm>
#include <utility>

#include "core/base/random.h"

namespace exactnmf {
namespace {

// If so many steps do not settle it, a local search supplies a large clique to beat. It makes a few
// moves for each step that is allowed, up to a limit.
constexpr std::int64_t kStepsBeforeWalk = 300;
constexpr std::int64_t kMostWalkSteps = 10000;
constexpr int kMovesPerStep = 4;
constexpr int kMovesPerRandomMove = 100;
constexpr int kBarredMoves = 5;

struct ColouredVertex {
  int vertex;
  int colour;
};

// The vertices that could extend the clique in hand, as a set and in order of colour.
struct CliqueLevel {
  std::vector<Word> candidates;
  std::vector<ColouredVertex> order;
};

CliqueLevel colour_greedily(const BitMatrix& graph, std::vector<Word> candidates) {
  const int words = graph.words();
  std::vector<ColouredVertex> order;
  std::vector<Word> uncoloured = candidates;
  std::vector<Word> fitting;
  for (int colour = 1; bits::first(uncoloured.data(), words) >= 0; ++colour) {
    fitting = uncoloured;
    for (int vertex = 0; (vertex = bits::first(fitting.data(), words)) >= 0;) {
      order.push_back({vertex, colour});
      bits::reset(uncoloured.data(), vertex);
      bits::reset(fitting.data(), vertex);
      bits::subtract(fitting.data(), graph.row(vertex), words);
    }
  }
  return {std::move(candidates), std::move(order)};
}

Clique branch_and_bound(const BitMatrix& graph, int known, std::int64_t steps, const Stop& stop) {
  Clique best;
  std::vector<int> in_hand;
  std::vector<CliqueLevel> levels;
  levels.push_back(colour_greedily(graph, bits::all(graph.rows())));
  while (!levels.empty()) {
    CliqueLevel& level = levels.back();
    const int size = static_cast<int>(levels.size()) - 1;
    if (level.order.empty() || size + level.order.back().colour <= known) {
      levels.pop_back();
      continue;
    }
    if (steps-- <= 0 || stop.requested()) return best;
    const int vertex = level.order.back().vertex;
    level.order.pop_back();
    bits::reset(level.candidates.data(), vertex);
    in_hand.resize(size);
    in_hand.push_back(vertex);
    if (size + 1 > known) {
      known = size + 1;
      best.vertices = in_hand;
    }
    std::vector<Word> next = level.candidates;
    bits::intersect(next.data(), graph.row(vertex), graph.words());
    levels.push_back(colour_greedily(graph, std::move(next)));
  }
  best.complete = true;
  return best;
}

// A walk from clique to clique. Each move adds a vertex that is not adjacent to the fewest members,
// and drops those, which may not come back for some moves. Now and then it adds any vertex instead.
std::vector<int> walk_among_cliques(const BitMatrix& graph, std::int64_t moves, const Stop& stop) {
  const int count = graph.rows();
  Random random(1);
  std::vector<int> members;
  std::vector<int> best;
  std::vector<int> conflicts(count, 0);
  std::vector<std::int64_t> barred_until(count, 0);
  const auto add_conflicts = [&](int vertex, int change) {
    const Word* adjacent = graph.row(vertex);
    for (int v = 0; v < count; ++v) conflicts[v] += bits::test(adjacent, v) ? 0 : change;
  };
  for (std::int64_t move = 0; move < moves && !stop.requested(); ++move) {
    int added = -1;
    const bool at_random = move % kMovesPerRandomMove == 0;
    for (int k = 0, v = random.below(count); k < count; ++k, v = v + 1 == count ? 0 : v + 1) {
      if (barred_until[v] > move || (added >= 0 && conflicts[v] >= conflicts[added])) continue;
      added = v;
      if (at_random) break;
    }
    if (added < 0) continue;
    std::vector<int> kept{added};
    for (const int member : members) {
      if (graph.test(added, member)) {
        kept.push_back(member);
      } else {
        add_conflicts(member, -1);
        barred_until[member] = move + kBarredMoves + random.below(kBarredMoves);
      }
    }
    add_conflicts(added, 1);
    barred_until[added] = moves;
    members = std::move(kept);
    if (members.size() > best.size()) best = members;
  }
  return best;
}

}  // namespace

Clique largest_clique(const BitMatrix& graph, int known, std::int64_t steps, const Stop& stop) {
  Clique best = branch_and_bound(graph, known, std::min(steps, kStepsBeforeWalk), stop);
  if (best.complete || steps <= kStepsBeforeWalk) return best;
  const auto size_to_beat = [&] { return std::max(known, static_cast<int>(best.vertices.size())); };
  const std::vector<int> walked =
      walk_among_cliques(graph, std::min(steps, kMostWalkSteps) * kMovesPerStep, stop);
  if (static_cast<int>(walked.size()) > size_to_beat()) best.vertices = walked;
  Clique larger = branch_and_bound(graph, size_to_beat(), steps, stop);
  if (larger.vertices.empty()) larger.vertices = std::move(best.vertices);
  return larger;
}

}  // namespace exactnmf
