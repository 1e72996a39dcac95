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

// The share that the portfolio gives to projections, in the units of the strategies.
double share_of(const Search& search) {
  constexpr double kUnitOfShare = 6;
  return search.share_of_projections() / kUnitOfShare;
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
  const int rank = problem.full_rank() - stride_;
  if (rank <= problem.least_rank() || rank > kMostRankOfProjections) return;
  // Unlike the searches of the descent, this one looks for mirrors, which lower the share.
  first_share_ = share_ = share_of(Search(problem, rank, request_, {}, progress, stop));
}

int ProjectionDescent::next_rank(int lowest, int highest) const {
  if (share_ == 0) return 0;
  const int from = request_.start ? static_cast<int>(factors().rank()) : problem_.full_rank();
  const int rank = std::max(lowest, std::min(highest, from - stride_));
  return rank <= highest && rank > problem_.least_rank() && rank <= kMostRankOfProjections ? rank
                                                                                           : 0;
}

Step ProjectionDescent::advance(int rank, std::int64_t most_runs) {
  constexpr int kStridesToPlausible = 4;
  constexpr double kShareLeftByFailure = 0.85, kLeastShareAfterFailures = 2;
  if (!search_ || search_->rank() != rank) {
    SearchPlan plan;
    plan.short_rounds = true;
    plan.cold_starts = false;
    plan.only_projections = true;
    search_ = std::make_unique<Search>(problem_, rank, request_, plan, progress_, stop_);
    share_ = std::min(share_, share_of(*search_));
    failed_rounds_ = 0;
  }
  const Step step = search_->advance(most_runs);
  request_.first_run += step.runs;
  if (step.succeeded) {
    request_.start = std::make_shared<const Factors>(search_->best()->attempt.factors);
    stride_ = std::max(1, (rank - plausible_rank_) / kStridesToPlausible);
    share_ = std::min(first_share_, share_of(*search_));
    return step;
  }
  share_ = std::max(kShareLeftByFailure * share_, std::min(share_, kLeastShareAfterFailures));
  // Some cold starts fail at any rank, and a step back from the first stride is costly.
  if (++failed_rounds_ > 1 || request_.start) stride_ = (stride_ + 1) / 2;
  return step;
}

}  // namespace exactnmf
