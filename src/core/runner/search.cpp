#include "core/runner/search.h"

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

#include "core/base/random.h"
#include "core/base/threads.h"
#include "core/simd/flush_subnormals.h"

namespace exactnmf {
namespace {

constexpr int kAllFolds = 64;

// How many threads fit in memory. A thread holds about eight copies of its pack in single
// precision, and four of x in double precision while it polishes. The method of multipliers adds a
// pack for each entry of x.
int threads_that_fit(const Problem& problem, int rank, int lanes) {
  constexpr double kMostBytes = 4e9;
  constexpr double kAnyThreads = 1e6;
  const auto rows_and_cols = static_cast<double>(problem.x.rows() + problem.x.cols());
  const double bytes = 32 * rows_and_cols * rank * lanes +
                       (32.0 + 4 * lanes) * static_cast<double>(problem.x.size());
  return static_cast<int>(std::clamp(kMostBytes / bytes, 1.0, kAnyThreads));
}

// The share of the entries that are positive but small beside the rest of their row and column.
double share_of_small_entries(const Problem& problem) {
  constexpr double kSmall = 0.05;
  const auto entries = problem.x.array();
  return static_cast<double>((entries > 0 && entries < kSmall).count()) /
         static_cast<double>(entries.size());
}

int most_folds(const Request& request, const SearchPlan& plan) {
  if (request.settings) return request.start ? 0 : request.settings->folds;
  return plan.cold_starts ? kAllFolds : 0;
}

Traits traits_of(const Folding& folding, int rank, const Request& request, const SearchPlan& plan) {
  const Problem& whole = folding.problem(0);
  const Index free = whole.has_free_entries() ? (whole.known().array() == 0).count() : 0;
  Traits traits{{},
                static_cast<double>((whole.x.array() == 0).count() - free),
                share_of_small_entries(whole),
                request.start != nullptr,
                plan};
  for (int depth = 0; depth <= folding.depth(); ++depth) {
    traits.shapes.push_back(folding.problem(depth).shape(Folding::rank_left(rank, depth)));
  }
  return traits;
}

}  // namespace

Search::Search(const Problem& problem, int rank, Request request, const SearchPlan& plan,
               Progress& progress, Stop stop)
    : problem_(problem),
      rank_(rank),
      request_(std::move(request)),
      goal_(plan.goal),
      progress_(progress),
      stop_(stop),
      folding_(problem, rank, most_folds(request_, plan), stop),
      next_run_(request_.first_run) {
  if (request_.settings) {
    request_.settings->from_start = request_.start != nullptr;
    schedule_ = std::make_unique<FixedSchedule>(Batch{*request_.settings, plan.packs_per_round});
  } else {
    const Traits traits = traits_of(folding_, rank, request_, plan);
    is_irregular_polytope_ = exactnmf::is_irregular_polytope(traits);
    share_of_projections_ = exactnmf::share_of_projections(traits);
    schedule_ = make_portfolio(traits);
  }
}

Step Search::advance(std::int64_t most) {
  double work = 0;
  const std::int64_t first = next_run_;
  std::deque<Job> jobs;
  // Where each job starts, and the last one ends.
  std::vector<std::int64_t> first_packs{0};
  std::vector<std::int64_t> first_runs{first};
  for (const Batch& batch : schedule_->next_round()) {
    const std::int64_t left = most - (next_run_ - first);
    if (left == 0) break;
    const int lanes =
        jobs.emplace_back(folding_, rank_ - batch.unused_factors, batch.settings, request_, stop_)
            .lanes();
    const std::int64_t runs = std::min(batch.packs * lanes, left);
    first_packs.push_back(first_packs.back() + (runs + lanes - 1) / lanes);
    first_runs.push_back(next_run_ += runs);
    work += batch.work;
  }
  std::vector<Outcome> outcomes(jobs.size());
  const std::int64_t packs = first_packs.back();
  const std::int64_t ended_before = ended_;
  std::atomic<std::int64_t> next_pack{0};
  const int lanes = kernels_for(request_.instruction_set).single_precision.lanes;
  const int threads = std::min(request_.threads, threads_that_fit(problem_, rank_, lanes));
  run_on_threads(static_cast<int>(std::min<std::int64_t>(threads, packs)), wanted_, [&] {
    const FlushSubnormals flush;
    for (std::int64_t pack = next_pack++; pack < packs; pack = next_pack++) {
      const auto job =
          std::upper_bound(first_packs.begin(), first_packs.end(), pack) - first_packs.begin() - 1;
      const std::int64_t run = first_runs[job] + (pack - first_packs[job]) * jobs[job].lanes();
      if (stop_.within(wanted_, run).requested()) return;
      run_pack(jobs[job], run, next_run_, outcomes[job]);
    }
  });
  schedule_->learn(outcomes);
  // After a success, how far the later packs got depends on the threads.
  for (const Outcome& outcome : outcomes) work += solved() ? 0 : outcome.polish_work;
  return {solved() && !on_run ? best_->number + 1 - first : ended_ - ended_before, work, solved()};
}

void Search::run_pack(Job& job, std::int64_t first, std::int64_t end, Outcome& outcome) {
  const Stop stop = stop_.within(wanted_, first);
  const int lanes = job.lanes();
  const bool race = schedule_->races();
  const int count = race ? lanes : static_cast<int>(std::min<std::int64_t>(lanes, end - first));
  std::int64_t next_in_race = first;
  job.run(
      {first, count, race, stop, [&](int lane, Attempt attempt) {
         const std::int64_t number = race ? next_in_race++ : first + lane;
         const std::uint64_t stream = stream_of(request_.seed, first + lane);
         const std::lock_guard<std::mutex> lock(mutex_);
         outcome.least_error = std::min(outcome.least_error, attempt.fit.entry_error);
         outcome.polish_work += attempt.polish_work;
         const bool repeatable = attempt.factors.rank() == rank_ && !job.settings.from_start;
         record({number, stream, job.settings, std::move(attempt), repeatable}, !stop.requested());
         return number + 1 < end && !wanted_.excludes(number + 1);
       }});
}

void Search::record(Run run, bool ended) {
  progress_.least_error = std::min(progress_.least_error.load(), run.attempt.fit.error);
  if (ended) {
    ++ended_;
    ++progress_.runs;
    if (on_run) on_run(run);
  }
  if (succeeds(run.attempt) && !on_run) wanted_.lower_to(run.number);
  const auto order = [this](const Run& of) {
    return std::pair(succeeds(of.attempt) ? -1 : of.attempt.fit.error, of.number);
  };
  if (!best_ || order(run) < order(*best_)) best_ = std::move(run);
}

}  // namespace exactnmf
