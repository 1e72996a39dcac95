// Biclique covers: each step against a search that reduces nothing.
#include <doctest.h>

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "core/bounds/rectangles.h"
#include "core/graphs/biclique_search.h"
#include "core/graphs/check.h"
#include "core/graphs/edge_text.h"
#include "core/graphs/greedy.h"
#include "core/graphs/stars.h"

namespace exactnmf::graphs {
namespace {

NeighbourLists random_lists(int rows, int columns, double density, Random& random) {
  NeighbourLists lists;
  lists.others = columns;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      if (random.uniform() < density) lists.items.push_back(column);
    }
    lists.end_list();
  }
  return lists;
}

bool covers(const Cover& cover, const NeighbourLists& lists) {
  const Horizon never;
  return is_cover(cover, {lists}, Stop(never));
}

bool fools(const std::vector<Edge>& edges, const NeighbourLists& lists) {
  const Horizon never;
  return is_fooling_set(edges, {lists}, Stop(never));
}

// Tries each maximal biclique on the first uncovered edge.
bool can_cover(const Graph& uncovered, const Cover& maximal, int size) {
  if (uncovered.edges() == 0 || size == 0) return uncovered.edges() == 0;
  const int row = uncovered.vertices_with_edges(kRows).first();
  const int column = member_at(uncovered.neighbours(kRows, row), 0);
  return std::any_of(maximal.begin(), maximal.end(), [&](const Biclique& biclique) {
    if (!biclique[kRows].contains(row) || !biclique[kColumns].contains(column)) return false;
    Graph rest = uncovered;
    rest.remove(biclique);
    return can_cover(rest, maximal, size - 1);
  });
}

CheckedCover searched(const NeighbourLists& lists, int threads, int rounds) {
  BicliqueSearch search(std::make_shared<GivenGraph>(GivenGraph{lists}), {1, threads, true});
  Horizon horizon;
  do {
    search.run_round(horizon);
  } while (--rounds > 0 && search.has_work());
  return search.result();
}

TEST_CASE("the search finds and proves the minimum biclique cover of small graphs") {
  Random random(1);
  const Horizon horizon;
  for (int trial = 0; trial < 150; ++trial) {
    const NeighbourLists lists = random_lists(1 + random.below(7), 1 + random.below(7),
                                              0.3 + 0.6 * random.uniform(), random);
    const CheckedCover found = searched(lists, 1, 10);
    const int size = static_cast<int>(found.cover.size());
    CHECK(found.bound.value == size);
    if (size == 0) continue;
    const Graph graph(lists);
    const auto maximal = maximal_rectangles(to_pattern({graph, graph}), 1000, Stop(horizon));
    CHECK_FALSE(can_cover(graph, to_cover(maximal.value()), size - 1));
  }
}

TEST_CASE("a reduction that is cut short anywhere can be undone") {
  Random random(2);
  const Horizon horizon;
  for (int trial = 0; trial < 10; ++trial) {
    const NeighbourLists lists = random_lists(70, 90, trial % 2 == 0 ? 0.04 : 0.985, random);
    const Graph graph(lists);
    Dominance dominance({graph, graph});
    for (int turn = 0; turn < 5; ++turn) {
      Budget budget(1000, Stop(horizon));
      dominance.reduce(budget);
      const Cover stars = fewest_stars(dominance.kernel().required, Stop(horizon)).stars;
      CHECK(covers(dominance.undone(stars), lists));
      CHECK(fools(dominance.forcing_edges(), lists));
    }
  }
}

TEST_CASE(
    "stars, greedy covers and both local searches give covers, and the searches shrink them") {
  Random random(3);
  const Horizon horizon;
  const NeighbourLists lists = random_lists(40, 70, 0.93, random);
  const Graph graph(lists);
  const CoverProblem problem = {graph, graph};
  const StarCover stars = fewest_stars(graph, Stop(horizon));
  CHECK(stars.stars.size() == stars.matching.size());
  CHECK(covers(stars.stars, lists));
  for (const GreedyRule rule : {GreedyRule::kAnyButStars, GreedyRule::kBetterThanStars}) {
    Budget budget(1'000'000, Stop(horizon));
    CHECK(covers(refitted(greedy_cover(problem, rule, budget), problem, budget), lists));
  }
  const auto check_search = [&](auto search) {
    Budget budget(3'000'000, Stop(horizon));
    search.run(1, budget);
    CHECK(search.best_size() < 35);
    CHECK(covers(search.best(), lists));
  };
  check_search(BicliqueLocalSearch(problem, stars.stars, 1));
  check_search(WindowSearch(problem, stars.stars, 1));
}

TEST_CASE("a round of the biclique search gives the same cover on any number of threads") {
  Random random(4);
  const NeighbourLists lists = random_lists(24, 24, 0.7, random);
  CHECK(searched(lists, 1, 1).cover == searched(lists, 3, 1).cover);
}

TEST_CASE("the last check refuses a missing edge, a false edge and a false fooling set") {
  const NeighbourLists lists = {2, {0, 2, 3}, {0, 1, 1}};
  const Biclique top = {VertexSet(std::vector{0}), VertexSet(std::vector{0, 1})};
  CHECK(covers({top, biclique_of({1, 1})}, lists));
  CHECK_FALSE(covers({top}, lists));
  CHECK_FALSE(covers({top, biclique_of({1, 0})}, lists));
  CHECK_FALSE(covers({top, biclique_of({1, 1}), biclique_of({1, 0})}, lists));
  CHECK(fools({{0, 0}, {1, 1}}, lists));
  CHECK_FALSE(fools({{0, 0}, {0, 1}}, lists));
  CHECK_FALSE(fools({{0, 1}, {1, 1}}, lists));
  CHECK_FALSE(fools({{1, 0}}, lists));
}

TEST_CASE("the reader of edges stays within any text") {
  Random random(5);
  const std::string letters = "ab:\"\", \t\r\n\n#\xC2\xA0";
  for (int trial = 0; trial < 2000; ++trial) {
    std::vector<char> text(random.below(16));
    for (char& letter : text) letter = letters[random.below(static_cast<int>(letters.size()))];
    const auto kind = static_cast<LineKind>(random.below(3));
    const NamedEdges edges =
        read_edge_text({text.data(), text.size()}, {kind, ", \t"[trial % 3], 0, 0, 2, 3, 2});
    CHECK(edges.ends[0].size() == edges.ends[1].size());
    CHECK(edges.ends[0].size() <= 2);
  }
}

}  // namespace
}  // namespace exactnmf::graphs
