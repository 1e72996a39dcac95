// The search on one problem at one rank.
//
// Runs are numbered, and are made in rounds, whose packs the threads take in order. A success stops
// only the runs with higher numbers, and the answer is the successful run with the lowest number.
// So the result does not depend on the number of threads or on their speed.
#ifndef EXACTNMF_RUNNER_SEARCH_H_
#define EXACTNMF_RUNNER_SEARCH_H_

#include <functional>
#include <memory>
#include <mutex>
#include <optional>

#include "core/heuristics/portfolio.h"
#include "core/runner/job.h"

namespace exactnmf {

// A `packs_per_round` for a search that need not take turns with another.
constexpr std::int64_t kEndlessRound = std::int64_t{1} << 40;

struct Run {
  std::int64_t number;
  std::uint64_t stream;  // as a seed, it makes this run the first
  Settings settings;
  Attempt attempt;  // its rank may be below that of the search
  bool repeatable;  // whether its settings and its stream alone give the same factors
};

// What one turn of a search has done.
struct Step {
  std::int64_t runs = 0;
  double work = 0;  // in multiply-adds on one run as planned, and those of the polish
  bool succeeded = false;
};

class Search {
 public:
  Search(const Problem& problem, int rank, Request request, const SearchPlan& plan,
         Progress& progress, Stop stop);

  // If set, it is given every run that ends, one at a time, and no exact run ends the search.
  std::function<void(const Run&)> on_run;

  // Makes the next round, or its first `most` runs. The runs that count are those that
  // ended, up to the first that succeeded.
  Step advance(std::int64_t most);

  int rank() const { return rank_; }
  double goal() const { return goal_; }
  bool is_irregular_polytope() const { return is_irregular_polytope_; }
  double share_of_projections() const { return share_of_projections_; }
  bool solved() const { return best_ && succeeds(best_->attempt); }
  // The lowest-numbered exact run, or else the one with the least error.
  const std::optional<Run>& best() const { return best_; }

 private:
  bool succeeds(const Attempt& attempt) const {
    return problem_.is_exact(attempt) || attempt.reached_goal;
  }
  void run_pack(Job& job, std::int64_t first, std::int64_t end, Outcome& outcome);
  void record(Run run, bool ended);  // under `mutex_`

  const Problem& problem_;
  int rank_;
  Request request_;
  double goal_;
  Progress& progress_;
  Stop stop_;
  Folding folding_;
  std::unique_ptr<Schedule> schedule_;
  bool is_irregular_polytope_ = false;
  double share_of_projections_ = 0;
  std::int64_t next_run_;
  Horizon wanted_;
  std::mutex mutex_;
  std::int64_t ended_ = 0;
  std::optional<Run> best_;
};

}  // namespace exactnmf

#endif  // EXACTNMF_RUNNER_SEARCH_H_
