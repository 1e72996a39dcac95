// Large fooling sets of sparse problems of any size.
#ifndef EXACTNMF_GRAPHS_FOOLING_WALK_H_
#define EXACTNMF_GRAPHS_FOOLING_WALK_H_

#include <array>
#include <cstdint>
#include <vector>

#include "core/base/random.h"
#include "core/graphs/graph.h"

namespace exactnmf::graphs {

// A random walk among fooling sets that never makes the set smaller. A required edge joins the set
// if it is compatible with no member, and replaces a member if that is the only one that it is
// compatible with. Unlike `find_fooling_set()`, it needs no table of pairs of edges.
class FoolingWalk {
 public:
  // `problem` must outlive the walk, and have a required edge at each vertex.
  FoolingWalk(const CoverProblem& problem, std::uint64_t stream);

  // The edges of a largest matching make a good start.
  void try_edges(std::vector<Edge> edges, Budget& budget);
  // Ends early once the set has `wanted` edges.
  void run(int wanted, Budget& budget);

  int size() const { return size_; }
  std::vector<Edge> edges() const;

 private:
  void try_edge(Edge edge, Budget& budget);
  void set_member(Edge edge, bool is_member);

  const CoverProblem& problem_;
  Random random_;
  int size_ = 0;
  // No two members share a vertex. These give a vertex's partner in the set, or -1, and mark the
  // vertices that have one.
  std::array<std::vector<int>, 2> partners_;
  std::array<std::vector<Mask>, 2> taken_;
};

}  // namespace exactnmf::graphs

#endif  // EXACTNMF_GRAPHS_FOOLING_WALK_H_
