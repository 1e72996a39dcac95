#include "core/runner/job.h"

#include <algorithm>
#include <utility>

#include "core/heuristics/change_of_basis.h"
#include "core/heuristics/cost.h"
#include "core/polish/finish.h"
#include "core/polish/newton.h"
#include "core/problem/closed_form.h"
#include "core/runner/projection_run.h"

namespace exactnmf {

Job::Job(const Folding& folding, int rank, const Settings& settings, const Request& request,
         Stop call)
    : settings(settings),
      folding_(folding),
      request_(request),
      call_(call),
      depth_(std::min(settings.folds, folding.depth())),
      problem_(folding.problem(depth_)),
      rank_(Folding::rank_left(rank, depth_)) {}

int Job::lanes() const {
  const Heuristic heuristic = settings.heuristic;
  if (heuristic == Heuristic::kChangeOfBasis || heuristic == Heuristic::kProjections) return 1;
  return kernels_for(request_.instruction_set).single_precision.lanes;
}

template <class T>
LocalSearch<T> Job::local_search(SharedTarget<T>& shared, const Kernels<T>& kernels, Stop stop) {
  std::call_once(shared.built, [&] {
    shared.target = problem_.target<T>(problem_.scaling(settings.balance, call_), settings);
  });
  LocalSearch<T> local(shared.target, kernels, rank_, stop);
  local.updater = settings.updater;
  local.relaxation = settings.relaxation;
  local.trace = request_.trace;
  return local;
}

// The start of the request under the scaling of the search, or null if the runs do not use it.
const GivenStart* Job::given_start(const Scaling& scaling) {
  if (!settings.from_start) return nullptr;
  std::call_once(start_scaled_, [&] {
    Factors factors = *request_.start;
    factors.scale(scaling);
    factors.equalise_norms();
    start_.entries.assign(factors.entries.data(), factors.entries.data() + factors.entries.size());
    for (Index k = 0; k < factors.rank(); ++k) {
      start_.sizes.push_back(factors.w().row(k).squaredNorm());
    }
  });
  return &start_;
}

Attempt Job::in_new_basis(const Scaling& scaling, std::int64_t run, const Stop& stop) const {
  constexpr double kPromising = 1e-3;
  const Index used = std::min<Index>(problem_.low_rank.left.cols(), rank_);
  Factors factors =
      used == 0 ? rank_one_factors(problem_.x)
                : change_of_basis(problem_.low_rank.scaled(scaling), used, settings.iterations,
                                  Random(stream_of(request_.seed, run)), stop, request_.trace);
  if (used > 0) factors.scale(scaling.inverse());
  Attempt attempt = problem_.attempt(std::move(factors));
  if (settings.refine == Refine::kNewton && attempt.fit.error < kPromising && !stop.requested()) {
    const double work = run_cost(problem_.shape(rank_), settings);
    attempt = polish(problem_, settings, std::move(attempt), work, stop, request_.trace).attempt;
  }
  attempt.factors.pad(rank_);
  return attempt;
}

// The attempt as factors of the whole matrix. Unfolding adds rounding errors, so factors that were
// nearly exact on the part are polished again.
Attempt Job::unfolded(Attempt attempt, const Stop& stop) const {
  constexpr double kNearlyExact = 1e-7;
  if (depth_ == 0) return attempt;
  const Problem& whole = folding_.problem(0);
  const bool promising = attempt.fit.entry_error < kNearlyExact;
  attempt = whole.attempt(folding_.unfold(std::move(attempt.factors), depth_));
  if (!promising || whole.is_exact(attempt) || settings.refine != Refine::kNewton) return attempt;
  return polish(whole, Objective{}, std::move(attempt), kAnyWork, stop, request_.trace).attempt;
}

void Job::run(const PackOrder& order) {
  // Refinement aims a little below `success_tol`, so that rounding cannot undo the success.
  constexpr double kJustBelow = 0.999;
  const Stop& stop = order.stop;
  if (rank_ >= problem_.full_rank()) {
    Factors trivial = trivial_factors(problem_.x);
    trivial.pad(rank_);
    const Attempt attempt = unfolded(problem_.attempt(std::move(trivial)), stop);
    for (int lane = 0; lane < order.count && order.report(lane, attempt);) ++lane;
    return;
  }
  const Scaling& scaling = problem_.scaling(settings.balance, call_);
  if (stop.requested()) return;
  if (settings.heuristic == Heuristic::kChangeOfBasis) {
    order.report(0, unfolded(in_new_basis(scaling, order.first, stop), stop));
    return;
  }
  if (settings.heuristic == Heuristic::kProjections) {
    const Random random(stream_of(request_.seed, order.first));
    order.report(0, run_projections(problem_, rank_, settings, given_start(scaling), random, stop,
                                    request_.trace));
    return;
  }
  const Finish finish{problem_, scaling, stop, [&](int lane, Attempt attempt) {
                        return order.report(lane, unfolded(std::move(attempt), stop));
                      }};
  const KernelSet& kernels = kernels_for(request_.instruction_set);
  LocalSearch<float> local = local_search(single_target_, kernels.single_precision, stop);
  local.live = (1U << order.count) - 1;
  RunPack pack{local, settings, {}, order.race, given_start(scaling)};
  for (int lane = 0; lane < order.count; ++lane) {
    pack.random.emplace_back(stream_of(request_.seed, order.first + lane));
  }

  Point point = run_heuristic(pack);
  if (stop.requested()) return finish.report_best_so_far(point, local.live);
  if (settings.refine == Refine::kNone) return finish_unrefined(pack, point, finish);
  if (settings.refine != Refine::kUpdater) {
    const double work = run_cost(problem_.shape(rank_), settings);
    return settle_and_polish(pack, std::move(point), work, finish);
  }
  LocalSearch<double> precise = local_search(double_target_, kernels.double_precision, stop);
  if (request_.trace != nullptr) request_.trace->phase = Phase::kRefine;
  const double enough = request_.stop_at_success ? kJustBelow * settings.success_tol : 0;
  final_refinement(pack, point, precise, enough, finish);
}

}  // namespace exactnmf
