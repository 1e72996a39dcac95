// One run of the projection search, with its polish.
#ifndef EXACTNMF_RUNNER_PROJECTION_RUN_H_
#define EXACTNMF_RUNNER_PROJECTION_RUN_H_

#include "core/heuristics/heuristics.h"
#include "core/problem/problem.h"

namespace exactnmf {

// `start` is under the scaling of `settings.balance`, and may be null.
Attempt run_projections(const Problem& problem, int rank, const Settings& settings,
                        const GivenStart* start, Random random, const Stop& stop, Trace* trace);

}  // namespace exactnmf

#endif  // EXACTNMF_RUNNER_PROJECTION_RUN_H_
