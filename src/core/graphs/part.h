// One component of the kernel, with all that is known of it.
#ifndef EXACTNMF_GRAPHS_PART_H_
#define EXACTNMF_GRAPHS_PART_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "core/graphs/components.h"
#include "core/graphs/lower_bound.h"
#include "core/graphs/upper_bound.h"

namespace exactnmf::graphs {

// What found a cover, in the order of `biclique_methods` in R.
enum class Finder { kReduction, kGreedy, kLocalSearch, kSolver };

// Its cover and its fooling set are given in the vertices of the kernel. The memory for the work
// is taken in `start()`, and freed as soon as the bounds meet.
class Part {
 public:
  Part(Component component, const Graph& required);

  // Makes the first covers and bounds. They settle most small components.
  void start(const CoverProblem& kernel, bool exact_search, std::uint64_t stream, const Stop& stop);
  // These two may run at the same time, as each sees the other's results only after `settle()`.
  void work_from_above(std::int64_t steps, const Stop& stop);
  void work_from_below(std::int64_t steps, bool exact_search, const Stop& stop);
  void settle();

  // Results from outside the core, in the vertices of `subproblem()`. A cover is checked first, and
  // the answer says whether it was one.
  bool offer_cover(Cover cover, Finder finder);
  void offer_bound(int value);

  bool is_closed() const { return bound_.value >= size(); }
  bool is_open() const { return work_ != nullptr; }
  bool is_started() const { return is_closed() || is_open(); }
  bool has_work_above() const;
  bool has_work_below(bool exact_search) const;

  int size() const { return static_cast<int>(component_.cover.size()); }
  const Component& component() const { return component_; }
  const PartBound& bound() const { return bound_; }
  const std::vector<Edge>& fooling_set() const { return fooling_set_; }
  Finder finder() const { return finder_; }
  // Null before `start()`, and once a fooling set has closed the part. Any other bound is proved
  // on this problem.
  const std::shared_ptr<const Subproblem>& subproblem() const { return own_; }

 private:
  struct Work {
    std::optional<UpperBoundWork> above;
    std::optional<LowerBoundWork> below;
  };

  void take_cover(Finder finder);

  Component component_;
  PartBound bound_;
  std::vector<Edge> fooling_set_;
  Finder finder_ = Finder::kGreedy;
  std::shared_ptr<const Subproblem> own_;
  std::unique_ptr<Work> work_;
};

}  // namespace exactnmf::graphs

#endif  // EXACTNMF_GRAPHS_PART_H_
