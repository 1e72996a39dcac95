// The search for a minimum biclique cover, from a graph's edges to the checked answer.
#ifndef EXACTNMF_GRAPHS_BICLIQUE_SEARCH_H_
#define EXACTNMF_GRAPHS_BICLIQUE_SEARCH_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "core/graphs/dominance.h"
#include "core/graphs/part.h"
#include "core/graphs/twins.h"

namespace exactnmf::graphs {

struct SearchSettings {
  std::int64_t seed = 0;
  int threads = 1;
  bool exact_search = true;
};

// A lower bound for the whole graph, and how it adds up.
struct GraphBound {
  struct Term {
    int rows;
    int columns;
    int edges;
    int size;
    PartBound bound;
    std::shared_ptr<const Subproblem> subproblem;
  };

  int value = 0;
  int forced = 0;
  int first_part = 0;       // the number of the part of the first term
  std::vector<Term> terms;  // one for each component of the kernel
  std::vector<Edge> fooling_set;
};

struct CheckedCover {
  Cover cover;  // of maximal bicliques, those with most edges first
  Finder finder = Finder::kReduction;
  GraphBound bound;
};

// Merges twins, removes dominated edges and forced bicliques, and splits the kernel that is left
// into components. Each component is then worked on from above and from below, in rounds of growing
// length. The length of a round is counted in steps, and results are exchanged only between rounds.
// So the state after a round depends on the graph and the seed, and not on the threads or the
// clock.
class BicliqueSearch {
 public:
  BicliqueSearch(std::shared_ptr<const GivenGraph> graph, const SearchSettings& settings);

  // `horizon` stops the round, and is cancelled if a thread fails. There is a cover after the first
  // round, however early it is stopped; the functions below need that.
  void run_round(Horizon& horizon);

  int size() const;
  int lower() const;
  bool has_work() const;
  // From then on the parts stay the same.
  bool is_reduced() const { return dominance_.is_finished(); }
  // Parts are numbered through all splits of the kernel, so a number always means the same edges.
  std::vector<Part>& parts() { return parts_; }
  int first_part() const { return first_part_; }
  // Of one of `parts()`, or of `bound()`. Its subproblem is in the vertices of `twins()`.
  GraphBound::Term term(int number) const;
  GraphBound bound() const;
  const MergedTwins& twins() const { return twins_; }

  // Throws `std::logic_error` if the cover or the fooling set fails its check.
  CheckedCover result() const;

 private:
  void reduce(const Stop& stop);
  void start_parts(Horizon& horizon);
  std::int64_t turn_steps() const;
  void work_on_parts(Horizon& horizon);
  void run_tasks(int count, Horizon& horizon, const std::function<void(int)>& task) const;
  Cover kernel_cover() const;
  GraphBound current_bound() const;
  int current_lower() const;

  SearchSettings settings_;
  std::shared_ptr<const GivenGraph> graph_;
  MergedTwins twins_;
  Dominance dominance_;
  std::vector<Part> parts_;
  // The parts are those of the kernel at its last split, which may have had more edges.
  int first_part_ = 0;
  int edges_at_split_ = 0;
  int forced_at_split_ = 0;
  GraphBound earlier_bound_;  // the best from before the kernel was last split
  std::int64_t round_steps_;
};

}  // namespace exactnmf::graphs

#endif  // EXACTNMF_GRAPHS_BICLIQUE_SEARCH_H_
