#include "core/graphs/check.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>

namespace exactnmf::graphs {
namespace {

// A union of sets of vertices, which is emptied in the time that it took to fill.
class VertexUnion {
 public:
  explicit VertexUnion(int vertices) : masks_(block_of(vertices) + 1, 0) {}

  void add(Blocks set) {
    for (int k = 0; k < set.size; ++k) {
      if (masks_[set.numbers[k]] == 0) used_.push_back(set.numbers[k]);
      masks_[set.numbers[k]] |= set.masks[k];
    }
  }
  void clear() {
    for (const int block : used_) masks_[block] = 0;
    used_.clear();
  }

  bool contains(int vertex) const { return (masks_[block_of(vertex)] & bit_of(vertex)) != 0; }
  bool meets(Blocks set) const {
    for (int k = 0; k < set.size; ++k) {
      if ((masks_[set.numbers[k]] & set.masks[k]) != 0) return true;
    }
    return false;
  }
  int count() const {
    int total = 0;
    for (const int block : used_) total += bits::count(masks_[block]);
    return total;
  }

 private:
  std::vector<Mask> masks_;
  std::vector<int> used_;
};

// For each side, the part that each vertex has an edge of, or -1.
using Owners = std::array<std::vector<int>, 2>;

// The edges and free pairs from a row of one part to a column of another.
Graph crossing_pairs(const NeighbourLists& allowed, const Owners& owners) {
  NeighbourLists crossing;
  crossing.others = allowed.others;
  for (int row = 0; row < allowed.size(); ++row) {
    const int own = owners[kRows][row];
    std::for_each(allowed.begin(row), allowed.end(row), [&](int column) {
      const int other = owners[kColumns][column];
      if (own >= 0 && other >= 0 && own != other) crossing.items.push_back(column);
    });
    crossing.end_list();
  }
  return Graph(crossing);
}

Graph graph_of(const std::vector<Edge>& edges, std::array<int, 2> sizes) {
  std::array<std::vector<int>, 2> ends;
  for (const Edge& edge : edges) {
    for (const int side : kSides) ends[side].push_back(edge[side]);
  }
  return Graph(NeighbourLists::of_edges(ends[kRows].data(), ends[kColumns].data(),
                                        static_cast<int>(edges.size()), sizes, 0));
}

}  // namespace

// The columns of a row's bicliques must include its neighbours, and all be allowed to it.
bool is_cover(const Cover& cover, const GivenGraph& graph, const Stop& stop) {
  const NeighbourLists& allowed = graph.allowed();
  NeighbourLists rows;
  rows.others = allowed.size();
  for (const Biclique& biclique : cover) {
    for_each(biclique[kRows], [&](int row) { rows.items.push_back(row); });
    rows.end_list();
  }
  const NeighbourLists holders = rows.transposed();
  VertexUnion covered(allowed.others);
  const auto is_covered = [&](int column) { return covered.contains(column); };
  for (int row = 0; row < allowed.size(); ++row) {
    covered.clear();
    std::for_each(holders.begin(row), holders.end(row),
                  [&](int number) { covered.add(cover[number][kColumns]); });
    if (stop.requested() ||
        !std::all_of(graph.edges.begin(row), graph.edges.end(row), is_covered) ||
        std::count_if(allowed.begin(row), allowed.end(row), is_covered) != covered.count()) {
      return false;
    }
  }
  return true;
}

// Edges with a common end lie in a biclique, so a vertex must belong to one part at most. Then a
// biclique holds the edges (i, j) and (k, l) of two parts just when (i, l) and (k, j) are crossing
// pairs. For each row i, the rows k that cross to some j are gathered, and no l may have one.
bool are_independent(const std::vector<Edge>& edges, const std::vector<int>& parts,
                     const GivenGraph& graph, const Stop& stop) {
  const std::array<int, 2> sizes = {graph.edges.size(), graph.edges.others};
  Owners owners = {std::vector<int>(sizes[kRows], -1), std::vector<int>(sizes[kColumns], -1)};
  for (std::size_t k = 0; k < edges.size(); ++k) {
    if (!graph.edges.has(edges[k][kRows], edges[k][kColumns])) return false;
    for (const int side : kSides) {
      int& owner = owners[side][edges[k][side]];
      if (owner >= 0 && owner != parts[k]) return false;
      owner = parts[k];
    }
  }
  const Graph inside = graph_of(edges, sizes);
  const Graph crossing = crossing_pairs(graph.allowed(), owners);
  VertexUnion far_rows(sizes[kRows]);
  for (int row = 0; row < sizes[kRows]; ++row) {
    far_rows.clear();
    for_each(inside.neighbours(kRows, row),
             [&](int column) { far_rows.add(crossing.neighbours(kColumns, column)); });
    const bool is_joined = any_member(crossing.neighbours(kRows, row), [&](int far_column) {
      return far_rows.meets(inside.neighbours(kColumns, far_column));
    });
    if (is_joined || stop.requested()) return false;
  }
  return true;
}

bool is_fooling_set(const std::vector<Edge>& edges, const GivenGraph& graph, const Stop& stop) {
  std::vector<int> parts(edges.size());
  std::iota(parts.begin(), parts.end(), 0);
  return are_independent(edges, parts, graph, stop);
}

}  // namespace exactnmf::graphs
