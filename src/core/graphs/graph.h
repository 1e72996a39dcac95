// Sparse bipartite graphs. The terms that this folder uses:
//
// The two sides of a graph are its rows and its columns. A biclique is a set of rows and a set of
// columns with every edge between them. Two edges are compatible if some biclique holds both, that
// is, if the row of each is joined to the column of the other. Edges that are compatible in pairs
// span a biclique. A fooling set is a set of edges of which no two are compatible.
#ifndef EXACTNMF_GRAPHS_GRAPH_H_
#define EXACTNMF_GRAPHS_GRAPH_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/graphs/budget.h"
#include "core/graphs/vertex_set.h"

namespace exactnmf::graphs {

// Pairs are indexed by side, and the side opposite to `side` is `1 - side`.
constexpr int kRows = 0;
constexpr int kColumns = 1;
constexpr std::array<int, 2> kSides = {kRows, kColumns};

using Edge = std::array<int, 2>;
using Biclique = std::array<VertexSet, 2>;
using Cover = std::vector<Biclique>;

// The edge from `vertex`, which is on `side`, to `neighbour`.
inline Edge edge_from(int side, int vertex, int neighbour) {
  return side == kRows ? Edge{vertex, neighbour} : Edge{neighbour, vertex};
}

inline Biclique biclique_of(Edge edge) {
  Biclique biclique;
  for (const int side : kSides) biclique[side].insert(edge[side]);
  return biclique;
}

// For each vertex of one side, a list of its neighbours among the `others` of the other side.
struct NeighbourLists {
  int others = 0;
  std::vector<int> starts = {0};
  std::vector<int> items;

  // Rows' lists in increasing order, without repeats. Vertices are numbered from `first`.
  static NeighbourLists of_edges(const int* rows, const int* columns, int count,
                                 std::array<int, 2> sizes, int first);

  int size() const { return static_cast<int>(starts.size()) - 1; }
  int degree(int vertex) const { return starts[vertex + 1] - starts[vertex]; }
  const int* begin(int vertex) const { return items.data() + starts[vertex]; }
  const int* end(int vertex) const { return items.data() + starts[vertex + 1]; }
  bool has(int vertex, int neighbour) const {
    return std::binary_search(begin(vertex), end(vertex), neighbour);
  }
  void end_list() { starts.push_back(static_cast<int>(items.size())); }

  // The lists of the other side, each in increasing order.
  NeighbourLists transposed() const;
};

// A graph as the user gave it. A free pair is one that a biclique may hold, though none has to.
// All lists are those of the rows, in increasing order and without repeats.
struct GivenGraph {
  NeighbourLists edges;
  std::optional<NeighbourLists> edges_and_free_pairs = std::nullopt;

  const NeighbourLists& allowed() const {
    return edges_and_free_pairs ? *edges_and_free_pairs : edges;
  }
};

// A graph that can lose edges. Its copies share the numbers of the blocks, and own only the masks.
class Graph {
 public:
  Graph() = default;
  // The lists must be in increasing order.
  explicit Graph(const NeighbourLists& by_row);

  int size(int side) const { return static_cast<int>(degrees_[side].size()); }
  int edges() const { return edges_; }
  int degree(int side, int vertex) const { return degrees_[side][vertex]; }
  bool has(Edge edge) const { return neighbours(kRows, edge[kRows]).contains(edge[kColumns]); }

  Blocks neighbours(int side, int vertex) const {
    const Layout& layout = (*layouts_)[side];
    const int start = layout.starts[vertex];
    return {layout.numbers.data() + start, masks_[side].data() + start,
            layout.starts[vertex + 1] - start};
  }

  // The vertices of a side that have an edge.
  VertexSet vertices_with_edges(int side) const;

  // The graph of some of the edges, in lists of increasing order.
  Graph with_only(const NeighbourLists& by_row) const;

  // Removes every edge between the rows and the columns of `span`, and returns their number.
  int remove(const Biclique& span);
  // The edge must be one that the graph was made with, and must be missing now.
  void restore(Edge edge);

 private:
  struct Layout {
    std::vector<int> starts;
    std::vector<int> numbers;
  };

  void fill(int side, const NeighbourLists& lists);

  std::shared_ptr<const std::array<Layout, 2>> layouts_;
  std::array<std::vector<Mask>, 2> masks_;
  std::array<std::vector<int>, 2> degrees_;
  int edges_ = 0;
};

// What is left to cover. A biclique may use any `allowed` edge, and the bicliques together must
// hold the `required` ones, which are some of those.
struct CoverProblem {
  Graph allowed;
  Graph required;
};

// The problem on some of the vertices of another one, numbered from 0 in their order.
struct Subproblem {
  CoverProblem problem;
  std::array<std::vector<int>, 2> outer_vertices;

  // `required_at(row)` gives the columns, among `vertices`, of a row's required edges.
  Subproblem(const Graph& allowed, const Biclique& vertices,
             const std::function<VertexSet(int)>& required_at);

  // Vertices that are not in the subproblem are left out.
  Biclique to_inner(const Biclique& outer) const;
  Biclique to_outer(const Biclique& inner) const;
  // Whichever has fewer bicliques, in the inner vertices. A tie goes to `inner`.
  Cover smaller_cover(Cover inner, const Cover& outer) const;
};

// A star is the biclique of one vertex and all its neighbours.
inline Biclique star(const Graph& graph, int side, int vertex) {
  Biclique biclique;
  biclique[side].insert(vertex);
  biclique[1 - side].assign(graph.neighbours(side, vertex));
  return biclique;
}

// The vertices of `biclique` at which it holds an edge of `required`.
Biclique trimmed(const Biclique& biclique, const Graph& required);

// Adds to a biclique every vertex that fits, on the side `first` and then on the other. Neither
// of its sides may be empty.
void make_maximal(Biclique& biclique, const Graph& allowed, int first);

}  // namespace exactnmf::graphs

#endif  // EXACTNMF_GRAPHS_GRAPH_H_
