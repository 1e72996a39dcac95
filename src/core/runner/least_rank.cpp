#include "core/runner/least_rank.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/heuristics/cost.h"
#include "core/problem/closed_form.h"
#include "core/problem/separable.h"
#include "core/runner/split.h"

namespace exactnmf {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();

// A turn is taken to cost at least this many iterations. On a large matrix, the strategies that
// work at a high rank then wait until the cheap ones have been tried.
constexpr double kLeastIterationsPerTurn = 100;

// A split whose sum is within this multiple of the best rank is promising.
constexpr double kPromisingSplit = 1.15;
constexpr double kUnpromisingShare = 0.15;
// The split into the smallest parts goes first, and each further one has less of the work.
constexpr double kWorkBeforeOtherSplits = 2e10;
constexpr double kShareOfNextSplit = 0.5;

// Where the lower bound is tight, a fit there mostly comes at once. So this much work goes first.
constexpr double kFirstWorkAtLowerBound = 3e9;
constexpr double kFirstShareAtLowerBound = 50;

// Above this rank, a polish costs as much as many steps of the descent.
constexpr int kMostRankOfQuickPolish = 24;

}  // namespace

LeastRankSearch::LeastRankSearch(const Problem& problem, const Request& request, Options options,
                                 Progress& progress, Stop stop)
    : problem_(problem),
      request_(request),
      options_(options),
      progress_(progress),
      stop_(stop),
      projections_(problem, request, progress, stop) {
  request_.start.reset();
  std::optional<Factors> known = closed_form_factors(problem);
  if (!known) known = separable_factors(problem, stop);
  if (known) offer(std::move(*known));
  if (options.splits) splits_ = SplitSearch::all_for(problem, request_, progress, stop);
}

LeastRankSearch::~LeastRankSearch() = default;

Factors LeastRankSearch::factors() const { return best_ ? *best_ : trivial_factors(problem_.x); }

bool LeastRankSearch::offer(Factors factors) {
  factors.drop_unused();
  if (factors.rank() == 0 || factors.rank() >= rank()) return false;
  Attempt attempt = problem_.attempt(std::move(factors));
  if (!problem_.is_exact(attempt)) return false;
  best_ = std::move(attempt.factors);
  cold_searches_.erase(cold_searches_.lower_bound(rank()), cold_searches_.end());
  if (descent_ && descent_->exact().rank() > rank()) descent_->adopt(*best_);
  return true;
}

std::int64_t LeastRankSearch::runs_left(int rank) const {
  const auto found = runs_at_rank_.find(rank);
  return request_.max_runs - (found == runs_at_rank_.end() ? 0 : found->second);
}

double LeastRankSearch::work_at(int rank) const {
  const auto found = work_at_rank_.find(rank);
  return found == work_at_rank_.end() ? 0 : found->second;
}

bool LeastRankSearch::is_open(int lower) const {
  const int highest = highest_open_rank();
  if (highest < std::max(lower, problem_.least_rank())) return false;
  return runs_left(highest) > 0 || (descent_ && descent_->has_unpolished());
}

// At a high rank, the near misses of a polygon are too close for single precision, and each takes
// seconds to polish in vain. Its parts have no such trouble.
bool LeastRankSearch::leaves_to_splits(int rank) const {
  constexpr int kMostRankOfWholePolygon = 28;
  const auto is_open = [](const std::unique_ptr<SplitSearch>& split) { return split->is_open(); };
  return problem_.least_rank() == 3 && rank > kMostRankOfWholePolygon &&
         std::any_of(splits_.begin(), splits_.end(), is_open);
}

// Of the ranks at growing distances from the lower bound, the one with the least work so far for
// its distance. A higher rank is likelier to succeed.
int LeastRankSearch::rank_in_between(int lower) const {
  const int end = std::min(provisional_rank() - 1,
                           options_.helps_search ? request_.rank : options_.highest_rank);
  int chosen = 0;
  double least = kNever;
  for (int distance = 1; lower + distance < end; distance += 1 + distance / 2) {
    const int rank = lower + distance;
    if (leaves_to_splits(rank)) break;
    const double work =
        work_at(rank) + kLeastIterationsPerTurn * iteration_cost(problem_.shape(rank), rank);
    const double load = work / std::sqrt(distance);
    if (runs_left(rank) <= 0 || load >= least) continue;
    least = load;
    chosen = rank;
  }
  return chosen;
}

// One below the best rank, or a leap further down, whichever has had the least work for its share.
// A cold start with multipliers is no likelier to succeed with factors to spare than with none, so
// a leap saves many steps.
int LeastRankSearch::rank_below_best(int lower) const {
  struct Leap {
    double part_of_gap, share;
  };
  constexpr std::array<Leap, 3> kLeaps{{{0.25, 0.5}, {0.5, 0.5}, {0, 1}}};
  const int below = std::min(highest_open_rank(), provisional_rank() - 1);
  if (options_.helps_search || below < lower) return 0;
  const double plausible = 2 * std::log2(problem_.full_rank());  // as for a regular polygon
  const double gap = std::max(0.0, below - std::max<double>(lower, plausible));
  int chosen = below;
  double least = kNever;
  for (const Leap& leap : kLeaps) {
    const int rank = below - static_cast<int>(leap.part_of_gap * gap);
    if (runs_left(rank) <= 0 || work_at(rank) / leap.share >= least) continue;
    least = work_at(rank) / leap.share;
    chosen = rank;
  }
  return chosen;
}

// The rank at which a strategy would work next, or 0 if it has none.
int LeastRankSearch::next_rank(Strategy strategy, int lower) const {
  const int highest = highest_open_rank();
  int next = 0;
  if (strategy == kAtLowerBound) {
    next = lower < (options_.helps_search ? request_.rank : highest) ? lower : 0;
  } else if (strategy == kInBetween) {
    next = rank_in_between(lower);
  } else if (strategy == kBelowBest) {
    next = rank_below_best(lower);
  } else if (strategy == kProjections) {
    next = projections_.next_rank(lowest_wanted(lower), highest);
    return next > 0 && runs_left(next) > 0 ? next : 0;
  } else if (strategy == kDescent) {
    next = provisional_rank() <= options_.highest_rank + 1 ? highest : 0;
  } else {
    const auto is_open = [](const std::unique_ptr<SplitSearch>& split) { return split->is_open(); };
    next = std::any_of(splits_.begin(), splits_.end(), is_open) ? highest : 0;
  }
  const int works_at = strategy == kDescent ? provisional_rank() - 1 : next;
  if (strategy != kSplit && strategy != kAtLowerBound && leaves_to_splits(works_at)) return 0;
  return next > 0 && runs_left(next) > 0 ? next : 0;
}

// Once a factorization is known, ranks far below it are seldom the answer. Before that, a lower
// bound that is just the ordinary rank often is.
double LeastRankSearch::share(Strategy strategy, int lower) const {
  // The shares at first, and once a rank below the trivial one has been reached.
  constexpr double kDescentAtFirst = 0.1;
  constexpr double kDescentLater = 1.5;
  constexpr double kBelowBestLater = 1.2;
  constexpr double kBelowBestAtFirst = 1;
  constexpr double kInBetweenLater = 0.3;
  constexpr double kInBetweenAtFirst = 0.5;
  constexpr double kLeastAtLowerBound = 0.03;
  constexpr double kPromisingShare = 12;
  constexpr double kBelowBestOnSmallPolygon = 7;
  const bool has_moved = provisional_rank() < problem_.full_rank();
  const bool may_be_tight = lower == problem_.least_rank() && options_.splits && !has_moved;
  if (strategy == kProjections) return projections_.share();
  // The trivial factors have no structure in common with smaller ones.
  if (strategy == kDescent) return has_moved ? kDescentLater : kDescentAtFirst;
  // On a small polygon, cold starts with multipliers succeed sooner than any descent.
  const bool is_small_polygon = problem_.least_rank() == 3 && splits_.empty();
  if (strategy == kBelowBest && is_small_polygon) return kBelowBestOnSmallPolygon;
  if (strategy == kBelowBest) return has_moved ? kBelowBestLater : kBelowBestAtFirst;
  if (strategy == kInBetween) return has_moved ? kInBetweenLater : kInBetweenAtFirst;
  if (strategy == kAtLowerBound) {
    const bool is_own_search = options_.splits && !options_.helps_search;
    if (is_own_search && work_at(lower) < kFirstWorkAtLowerBound) return kFirstShareAtLowerBound;
    return may_be_tight
               ? 1
               : std::max(kLeastAtLowerBound, 1.0 / std::max(1, provisional_rank() - lower));
  }
  const auto is_promising = [this](const std::unique_ptr<SplitSearch>& split) {
    return split->rank() <= kPromisingSplit * rank();
  };
  return std::any_of(splits_.begin(), splits_.end(), is_promising) ? kPromisingShare
                                                                   : kUnpromisingShare;
}

// The polish has its turn at the lowest rank that is wanted, when the runs are used up, and
// otherwise after enough work in vain, which is more if the polish is expected to be slow. Its cost
// falls steeply with the rank, since it is the factors to spare that slow it down.
bool LeastRankSearch::is_time_to_polish(int lower) const {
  constexpr double kLeastIterationsInVain = 4000;
  constexpr double kWorkOverPolish = 0.4;
  constexpr double kPowerOfRank = 6;
  if (!descent_ || !descent_->has_unpolished()) return false;
  const int rank = descent_->present_rank();
  const double iterations = is_ending_ ? 1 : kLeastIterationsInVain;
  const double least_work = iterations * iteration_cost(problem_.shape(rank), rank);
  const double share_of_last_rank = rank / static_cast<double>(std::max(rank, last_polish_rank_));
  const double expected_work = last_polish_work_ * std::pow(share_of_last_rank, kPowerOfRank);
  return rank == lowest_wanted(lower) || runs_left(highest_open_rank()) <= 0 ||
         work_since_polish_ >= std::max(least_work, kWorkOverPolish * expected_work);
}

Step LeastRankSearch::polish_descent() {
  const int polished_rank = descent_->present_rank();
  Step step = descent_->polish_lowest();
  last_polish_rank_ = step.succeeded && polished_rank > kMostRankOfQuickPolish ? polished_rank : 0;
  // A polish that fails counts against the descent, and puts off the next one for longer.
  constexpr double kWeightOfFailure = 10;
  last_polish_work_ = step.succeeded ? step.work : kWeightOfFailure * step.work;
  if (!step.succeeded) load_[kDescent] += step.work;
  work_since_polish_ = 0;
  step.succeeded = step.succeeded && offer(descent_->exact());
  return step;
}

Step LeastRankSearch::advance(int lower, std::int64_t most_runs) {
  lower = std::max(lower, problem_.least_rank());
  cold_searches_.erase(cold_searches_.begin(), cold_searches_.lower_bound(lower));
  if (is_time_to_polish(lower)) return polish_descent();
  Strategy chosen = kStrategyCount;
  double least = kNever;
  for (const Strategy strategy : kStrategies) {
    const int rank = next_rank(strategy, lower);
    if (rank == 0) continue;
    const double turn = kLeastIterationsPerTurn * iteration_cost(problem_.shape(rank), rank);
    const double load = load_[strategy] + turn / share(strategy, lower);
    if (load >= least) continue;
    least = load;
    chosen = strategy;
  }
  if (chosen == kStrategyCount) return {};
  // A strategy that had nothing to do meanwhile must not make up for that later.
  for (const Strategy strategy : kStrategies) {
    if (next_rank(strategy, lower) == 0) load_[strategy] = std::max(load_[strategy], load_[chosen]);
  }
  const int target = next_rank(chosen, lower);
  const int before = rank();
  const double its_share = share(chosen, lower);
  most_runs = std::min(most_runs, runs_left(target));
  const bool polishes =
      target == lower || options_.helps_search || problem_.full_rank() > options_.highest_rank;
  Step step = chosen == kDescent       ? descend(lower, most_runs)
              : chosen == kProjections ? project(target, most_runs)
              : chosen == kSplit       ? split(most_runs)
                                       : start_cold(target, polishes, most_runs);
  // A step that succeeds is free, unless it may only have followed a misleading small error.
  const bool is_trusted = rank() < before || !descent_ || descent_->trusts_goal();
  if (!step.succeeded || !is_trusted) load_[chosen] += step.work / its_share;
  if (!step.succeeded) {
    work_since_polish_ += step.work;
    if (chosen != kSplit) runs_at_rank_[target] += step.runs;
  }
  // A slow polish is put off while the rank keeps falling, as its result would soon be outdone.
  if (step.succeeded && is_trusted && provisional_rank() > kMostRankOfQuickPolish) {
    work_since_polish_ /= 2;
  }
  // After a success the descent takes the next turn, from the new factors.
  const bool is_cold_start = chosen < kDescent;
  if (step.succeeded && is_cold_start && is_trusted) {
    load_[kDescent] = std::min(load_[kDescent], load_[chosen] - step.work);
  }
  step.succeeded = rank() < before;
  return step;
}

RankDescent& LeastRankSearch::descent() {
  if (!descent_) {
    descent_ = std::make_unique<RankDescent>(problem_, factors(), request_, progress_, stop_);
  }
  return *descent_;
}

// Above the lower bound, a run that comes close is handed to the descent without a polish, until
// small errors have been found to mislead. At a high rank it always is, since the polish of every
// close run would take all the time.
Step LeastRankSearch::start_cold(int rank, bool polishes, std::int64_t most_runs) {
  SearchPlan plan;
  plan.short_rounds = true;
  if (!polishes && (descent().trusts_goal() || rank > kMostRankOfQuickPolish)) {
    plan.goal = descent().goal();
  }
  std::unique_ptr<Search>& search = cold_searches_[rank];
  if (!search || search->goal() != plan.goal) {
    search = std::make_unique<Search>(problem_, rank, request_, plan, progress_, stop_);
  }
  const Step step = search->advance(most_runs);
  work_at_rank_[rank] += step.work;
  if (!step.succeeded) return step;
  const Run run = *search->best();
  cold_searches_.erase(rank);
  if (!offer(run.attempt.factors)) descent().adopt(run);
  return step;
}

Step LeastRankSearch::descend(int lower, std::int64_t most_runs) {
  const Step step = descent().advance(lowest_wanted(lower), most_runs);
  if (step.succeeded) offer(descent_->exact());
  return step;
}

Step LeastRankSearch::project(int rank, std::int64_t most_runs) {
  const Step step = projections_.advance(rank, most_runs);
  if (step.succeeded) offer(projections_.factors());
  return step;
}

Step LeastRankSearch::split(std::int64_t most_runs) {
  SplitSearch* chosen = nullptr;
  double least = kNever;
  double share = 1;
  for (const std::unique_ptr<SplitSearch>& split : splits_) {
    const double load = (split->work() + kWorkBeforeOtherSplits) / share;
    share *= kShareOfNextSplit;
    if (!split->is_open() || load >= least) continue;
    least = load;
    chosen = split.get();
  }
  if (chosen == nullptr) return {};
  Step step = chosen->advance(most_runs);
  step.succeeded = chosen->rank() < rank() && offer(chosen->factors());
  return step;
}

}  // namespace exactnmf
