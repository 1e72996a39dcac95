#include "core/runner/projection_descent.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace exactnmf {
namespace {

// Lifts with r facets have about r^2 / 4 degrees of freedom, and n points in d dimensions have d n.
int rank_by_count_of_dimensions(const Problem& problem) {
  return static_cast<int>(2 * std::sqrt((problem.least_rank() - 1.0) * problem.full_rank()));
}

}  // namespace

ProjectionDescent::ProjectionDescent(const Problem& problem, Request request, Progress& progress,
                                     Stop stop)
    : problem_(problem),
      request_(std::move(request)),
      progress_(progress),
      stop_(stop),
      plausible_rank_(rank_by_count_of_dimensions(problem)) {
  constexpr double kFirstOverPlausible = 1.7;
  request_.start.reset();
  const int first = std::min((plausible_rank_ + problem.full_rank()) / 2,
                             static_cast<int>(kFirstOverPlausible * plausible_rank_));
  stride_ = std::max(1, problem.full_rank() - first);
  // The share of the portfolio at that rank, in the units of the strategies.
  constexpr double kUnitOfShare = 15;
  const int rank = problem.full_rank() - stride_;
  share_ = rank <= problem.least_rank()
               ? 0
               : Search(problem, rank, request_, {}, progress, stop).share_of_projections() /
                     kUnitOfShare;
}

int ProjectionDescent::next_rank(int lowest, int highest) const {
  if (share_ == 0) return 0;
  const int from = request_.start ? static_cast<int>(factors().rank()) : problem_.full_rank();
  const int rank = std::max(lowest, std::min(highest, from - stride_));
  return rank <= highest && rank > problem_.least_rank() && rank <= kMostRankOfProjections ? rank
                                                                                           : 0;
}

Step ProjectionDescent::advance(int rank, std::int64_t most_runs) {
  constexpr int kStridesToPlausible = 5;
  if (!search_ || search_->rank() != rank) {
    SearchPlan plan;
    plan.short_rounds = true;
    plan.cold_starts = false;
    plan.only_projections = true;
    search_ = std::make_unique<Search>(problem_, rank, request_, plan, progress_, stop_);
  }
  const Step step = search_->advance(most_runs);
  request_.first_run += step.runs;
  if (step.succeeded) {
    request_.start = std::make_shared<const Factors>(search_->best()->attempt.factors);
    stride_ = std::clamp((rank - plausible_rank_) / kStridesToPlausible, 1, stride_);
  } else {
    stride_ = (stride_ + 1) / 2;
  }
  return step;
}

}  // namespace exactnmf
