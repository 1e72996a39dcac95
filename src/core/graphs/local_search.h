// A local search for smaller covers of a problem that is small enough to hold as bit matrices.
#ifndef EXACTNMF_GRAPHS_LOCAL_SEARCH_H_
#define EXACTNMF_GRAPHS_LOCAL_SEARCH_H_

#include <cstdint>
#include <vector>

#include "core/base/random.h"
#include "core/bounds/pattern.h"
#include "core/graphs/graph.h"

namespace exactnmf::graphs {

// Whether a graph may be held as bit matrices for a moment; and whether it may be for long, since
// their memory is then in proportion to its edges.
bool fits_as_pattern(const Graph& graph);
bool is_dense_enough(const Graph& graph);

Pattern to_pattern(const CoverProblem& problem);
Cover to_cover(const Rectangles& rectangles);

// The search keeps one biclique fewer than the best cover has, and moves them until no required
// edge is uncovered. A move takes an uncovered edge at random and puts it into one biclique. That
// biclique gives up those edges, among the ones that it alone holds, that are not compatible with
// the new edge, and takes in what other uncovered edges it can. Every edge has a weight, and the
// biclique is the one for which the move gains most weight. An edge grows heavier for as long as it
// is uncovered, which drives the search out of local minima, as in weighting methods for set cover
// and satisfiability. The bicliques are never listed, so their number does not matter.
class BicliqueLocalSearch {
 public:
  // `cover` must hold all required edges, with no more bicliques than a side has vertices.
  BicliqueLocalSearch(const CoverProblem& problem, const Cover& cover, std::uint64_t stream);

  // Goes on from where the last call ended, until the best cover has at most `wanted` bicliques.
  void run(int wanted, Budget& budget);

  int best_size() const { return best_.size(); }
  Cover best() const { return to_cover(best_); }

 private:
  struct WeightedEdge {
    std::uint16_t row;
    std::uint16_t column;
    std::int32_t weight;
  };

  // What is known of a required edge. It is in a list if at most one biclique holds it.
  struct EdgeState {
    std::uint16_t holders = 0;
    std::uint16_t holders_xor = 0;     // the number of the holder, when there is only one
    std::int32_t place_or_weight = 1;  // its place in its list, or its weight if it is in none
  };

  EdgeState& state_of(int row, int column) {
    return states_[static_cast<std::size_t>(row) * pattern_.cols() + column];
  }
  void enlist(std::vector<WeightedEdge>& list, int row, int column);
  void delist(std::vector<WeightedEdge>& list, int row, int column);
  void hold(int biclique, int row, int column);
  void release(int biclique, int row, int column);
  void reshape(int biclique, const Word* rows, const Word* columns);

  void record_cover();
  void drop_lightest();
  void move();
  int choose_biclique(WeightedEdge edge);
  std::int64_t span_with(int biclique, WeightedEdge edge);
  void extend_span(int biclique);
  void raise_weights();

  Pattern pattern_;
  BitMatrix by_column_;
  Random random_;
  Rectangles current_;
  Rectangles best_;
  std::vector<int> in_use_;
  std::vector<EdgeState> states_;
  std::vector<WeightedEdge> uncovered_;
  std::vector<std::vector<WeightedEdge>> held_alone_;
  int last_moved_ = -1;
  std::int64_t steps_ = 0;  // since they were last charged to a budget

  // Of the move at hand: the other uncovered edges that are compatible with its edge, and the
  // vertices of the biclique that it would make.
  std::vector<WeightedEdge> companions_;
  std::vector<Word> span_rows_;
  std::vector<Word> span_columns_;
  std::vector<Word> fitting_;
};

}  // namespace exactnmf::graphs

#endif  // EXACTNMF_GRAPHS_LOCAL_SEARCH_H_
