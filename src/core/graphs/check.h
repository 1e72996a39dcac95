// The checks that an answer rests on. They read the graph as it was given, and nothing of the
// reductions. All vertices must be those of the graph. A check that is stopped gives false.
#ifndef EXACTNMF_GRAPHS_CHECK_H_
#define EXACTNMF_GRAPHS_CHECK_H_

#include <vector>

#include "core/graphs/graph.h"

namespace exactnmf::graphs {

// Whether the bicliques hold every edge, and beside those nothing but free pairs.
bool is_cover(const Cover& cover, const GivenGraph& graph, const Stop& stop);

// Whether all `edges` are edges of the graph, and no biclique holds two of different parts. Edge k
// is in the part `parts[k]`, which is not negative.
bool are_independent(const std::vector<Edge>& edges, const std::vector<int>& parts,
                     const GivenGraph& graph, const Stop& stop);

bool is_fooling_set(const std::vector<Edge>& edges, const GivenGraph& graph, const Stop& stop);

}  // namespace exactnmf::graphs

#endif  // EXACTNMF_GRAPHS_CHECK_H_
