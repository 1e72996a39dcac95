// Estimates of the arithmetic in a run. Budgets are counted in these and never in seconds, so that
// a seed gives the same result on a slow machine as on a fast one.
#ifndef EXACTNMF_HEURISTICS_COST_H_
#define EXACTNMF_HEURISTICS_COST_H_

#include "core/settings.h"
#include "core/shape.h"

namespace exactnmf {

// Multiply-adds of one HALS iteration on one run, with `rank` factors.
double iteration_cost(const Shape& shape, int rank);

// The same with weights on single entries.
double weighted_iteration_cost(const Shape& shape, int rank);

// Multiply-adds of the heuristic on one run, if it does not end early.
double run_cost(const Shape& shape, const Settings& settings);

// One iteration of the projection search.
double projection_cost(const Shape& shape);

}  // namespace exactnmf

#endif  // EXACTNMF_HEURISTICS_COST_H_
