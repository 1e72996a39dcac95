// The descent through the ranks by the projection search.
#ifndef EXACTNMF_RUNNER_PROJECTION_DESCENT_H_
#define EXACTNMF_RUNNER_PROJECTION_DESCENT_H_

#include <memory>

#include "core/runner/search.h"

namespace exactnmf {

// The polish of this search is quick, so every point of the descent is exact. Its first run is a
// cold start, a long stride below the trivial rank. Later ones mostly drop factors from its own
// last point, since the factors of a split or of another heuristic have another structure. The
// stride is halved after a failure, which also lowers the share of the work.
class ProjectionDescent {
 public:
  ProjectionDescent(const Problem& problem, Request request, Progress& progress, Stop stop);

  // The rank from `lowest` to `highest` that it would try next, or 0 if it has none.
  int next_rank(int lowest, int highest) const;
  // Its share of the work, beside about 1 for each other strategy.
  double share() const { return share_; }

  // One round at `rank`.
  Step advance(int rank, std::int64_t most_runs);
  // The exact factors of the last round that succeeded.
  const Factors& factors() const { return *request_.start; }

 private:
  const Problem& problem_;
  Request request_;
  Progress& progress_;
  Stop stop_;
  int plausible_rank_;
  int stride_;
  int failed_rounds_ = 0;  // at the present rank
  double first_share_ = 0, share_ = 0;
  std::unique_ptr<Search> search_;
};

}  // namespace exactnmf

#endif  // EXACTNMF_RUNNER_PROJECTION_DESCENT_H_
