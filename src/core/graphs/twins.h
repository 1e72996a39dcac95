// Twins: vertices of one side that have the same neighbours.
#ifndef EXACTNMF_GRAPHS_TWINS_H_
#define EXACTNMF_GRAPHS_TWINS_H_

#include <array>

#include "core/graphs/graph.h"

namespace exactnmf::graphs {

// A graph with one vertex for each class of twins, and none for vertices without an edge. Twins
// can join the same bicliques, so its covers and its fooling sets are those of the whole graph.
// A graph with free pairs stays as it is: its twins are left to the rule of dominance.
class MergedTwins {
 public:
  explicit MergedTwins(const GivenGraph& given);

  const Graph& graph() const { return graph_; }
  Biclique expanded(const Biclique& merged) const;
  Edge expanded(Edge merged) const;
  int first_member(int side, int merged) const { return *classes_[side].begin(merged); }

 private:
  Graph graph_;
  std::array<NeighbourLists, 2> classes_;
};

}  // namespace exactnmf::graphs

#endif  // EXACTNMF_GRAPHS_TWINS_H_
