// The search gains its last digits slowly, and the polish needs a few steps for them. So a run is
// polished as soon as its error is below a gate. If that fails, the search goes on from where it
// was, under a lower gate. The gate then rises again, as the run may have moved on to another
// place.
#include "core/runner/projection_run.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/heuristics/cost.h"
#include "core/heuristics/projection_search.h"
#include "core/polish/newton.h"
#include "core/polish/pair_polish.h"
#include "core/problem/closed_form.h"

namespace exactnmf {
namespace {

constexpr int kIterationsPerLook = 16;
constexpr double kHighestGate = 2e-5;
constexpr double kGateAfterFailure = 0.4;  // as a share of the error that failed
// The gate doubles in this multiple of the work of the polish that failed.
constexpr double kWorkToDoubleGate = 4;

// The polish of pairs comes first, unless one of its steps would take too long. The general polish
// takes over from there, and where only the rounding of the low-rank form is left.
Attempt polish_projections(const Problem& problem, const Scaling& scaling, ProjectionSearch& search,
                           double patience, const Stop& stop, Trace* trace) {
  constexpr double kMostCostOfStep = 3e9;
  constexpr double kNearlyNonnegative = 1e-10;
  LiftedPair pair = search.exact();
  PolishedPair polished = pair_step_cost(pair) > kMostCostOfStep
                              ? PolishedPair{search.nonnegative(), 0, 0}
                              : polish_pair(problem.x, std::move(pair), stop, trace);
  polished.factors.scale(scaling.inverse());
  Attempt attempt = problem.attempt(std::move(polished.factors));
  if (!problem.is_exact(attempt) && polished.negative < kNearlyNonnegative && !stop.requested()) {
    Polished further = polish(problem, Objective{}, std::move(attempt), patience, stop, trace);
    attempt = std::move(further.attempt);
    polished.work += further.work;
  }
  attempt.polish_work = polished.work;
  return attempt;
}

}  // namespace

Attempt run_projections(const Problem& problem, int rank, const Settings& settings,
                        const GivenStart* start, Random random, const Stop& stop, Trace* trace) {
  Factors fallback = rank_one_factors(problem.x);
  fallback.pad(rank);
  const Shape shape = problem.shape(rank);
  if (shape.inner == 0 || shape.inner > rank) return problem.attempt(std::move(fallback));
  const Scaling& scaling = problem.scaling(settings.balance, stop);
  ProjectionSearch search(problem.x, problem.low_rank.scaled(scaling), rank, settings, start,
                          random, kernels_for(problem.instruction_set).single_precision, stop);
  const double highest_gate = std::max(kHighestGate, problem.tol);
  double gate = highest_gate, growth_of_gate = 1, polish_work = 0, least_error = 1;
  Factors best = std::move(fallback);
  best.scale(scaling);
  for (int left = settings.iterations; left > 0; left -= kIterationsPerLook) {
    const int iterations = std::min(left, kIterationsPerLook);
    const double error = search.iterate(iterations);
    if (stop.requested() || !std::isfinite(error)) break;
    if (trace != nullptr) trace->phase = Phase::kSearch;
    if (trace != nullptr) trace->add(iterations, rank, error);
    if (error < least_error) best = search.nonnegative();
    least_error = std::min(least_error, error);
    gate = std::min(highest_gate, gate * growth_of_gate);
    if (error >= gate || settings.refine == Refine::kNone) continue;
    if (trace != nullptr) trace->phase = Phase::kPolish;
    Attempt attempt =
        polish_projections(problem, scaling, search, run_cost(shape, settings), stop, trace);
    if (problem.is_exact(attempt)) return attempt;
    polish_work += attempt.polish_work;
    gate = kGateAfterFailure * error;
    const double work_of_look = kIterationsPerLook * projection_cost(shape);
    growth_of_gate =
        std::exp2(work_of_look / (kWorkToDoubleGate * attempt.polish_work + work_of_look));
  }
  best.scale(scaling.inverse());
  Attempt attempt = problem.attempt(std::move(best));
  attempt.polish_work = polish_work;
  return attempt;
}

}  // namespace exactnmf
