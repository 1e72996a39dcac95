// The search for the least rank at which a matrix can be factored exactly.
#ifndef EXACTNMF_RUNNER_LEAST_RANK_H_
#define EXACTNMF_RUNNER_LEAST_RANK_H_

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "core/runner/projection_descent.h"
#include "core/runner/rank_descent.h"

namespace exactnmf {

class SplitSearch;

// The highest rank at which the factors of x stay within the limit that R states.
inline int highest_searched_rank(const MatrixView& x) {
  constexpr Index kMostFactorEntries = 1 << 22;
  return static_cast<int>(kMostFactorEntries / (x.rows() + x.cols()));
}

// The search on one block of a matrix. It always holds an exact factorization, at first the trivial
// one, and several strategies take turns to find a smaller one. A "cold start" is a run from a
// random start.
//
// - cold starts at the lower bound, where many matrices are settled at once;
// - cold starts at growing distances above it, which close a wide gap;
// - cold starts one below the best rank so far, and a leap below it;
// - a descent from the best factorization;
// - a descent by the projection search;
// - splits of the rows or the columns into parts, whose factorizations add up.
//
// The next turn goes to the strategy that has had the least work for its share, and one that
// succeeds goes on at once. Work is counted and never timed, so the threads change nothing.
class LeastRankSearch {
 public:
  struct Options {
    int highest_rank;           // no factors of a higher rank are searched for
    bool splits = true;         // false in the parts of a split
    bool helps_search = false;  // whether another search makes the cold starts at `request.rank`
  };

  // `request.max_runs` bounds the runs at each rank.
  LeastRankSearch(const Problem& problem, const Request& request, Options options,
                  Progress& progress, Stop stop);
  ~LeastRankSearch();

  int rank() const { return best_ ? static_cast<int>(best_->rank()) : problem_.full_rank(); }
  Factors factors() const;
  // Takes these factors if they are exact and fewer than its own.
  bool offer(Factors factors);

  // Whether there is anything left to try, if no rank below `lower` can be exact.
  bool is_open(int lower) const;
  // One turn of one strategy, with at most `most_runs` runs.
  Step advance(int lower, std::int64_t most_runs);
  // From now on the descent is polished sooner, since what is unpolished at the end is lost.
  void prepare_to_end() { is_ending_ = true; }

 private:
  enum Strategy {
    kAtLowerBound,
    kInBetween,
    kBelowBest,
    kDescent,
    kProjections,
    kSplit,
    kStrategyCount
  };
  static constexpr std::array<Strategy, kStrategyCount> kStrategies{
      kAtLowerBound, kInBetween, kBelowBest, kDescent, kProjections, kSplit};

  int highest_open_rank() const { return std::min(rank() - 1, options_.highest_rank); }
  // The rank that the descent has reached, though it may yet have to back up.
  int provisional_rank() const {
    return descent_ ? std::min(rank(), descent_->present_rank()) : rank();
  }
  int lowest_wanted(int lower) const {
    return options_.helps_search ? std::max(lower, request_.rank) : lower;
  }
  RankDescent& descent();
  bool is_time_to_polish(int lower) const;
  Step polish_descent();
  std::int64_t runs_left(int rank) const;
  double work_at(int rank) const;
  bool leaves_to_splits(int rank) const;
  int rank_in_between(int lower) const;
  int rank_below_best(int lower) const;
  int next_rank(Strategy strategy, int lower) const;
  double share(Strategy strategy, int lower) const;
  Step start_cold(int rank, bool polishes, std::int64_t most_runs);
  Step descend(int lower, std::int64_t most_runs);
  Step project(int rank, std::int64_t most_runs);
  Step split(std::int64_t most_runs);

  const Problem& problem_;
  Request request_;
  Options options_;
  Progress& progress_;
  Stop stop_;
  std::optional<Factors> best_;  // none while they are the trivial ones
  std::map<int, std::unique_ptr<Search>> cold_searches_;
  std::map<int, std::int64_t> runs_at_rank_;
  std::map<int, double> work_at_rank_;
  std::unique_ptr<RankDescent> descent_;
  ProjectionDescent projections_;
  bool is_ending_ = false;
  double work_since_polish_ = 0, last_polish_work_ = 0;
  int last_polish_rank_ = 0;  // if that polish was a slow one, and succeeded
  std::vector<std::unique_ptr<SplitSearch>> splits_;
  std::array<double, kStrategyCount> load_{};  // the work of each strategy, over its share
};

}  // namespace exactnmf

#endif  // EXACTNMF_RUNNER_LEAST_RANK_H_
