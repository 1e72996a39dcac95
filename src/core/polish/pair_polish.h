// The polish for factors whose product is exact, and which have small negative entries.
#ifndef EXACTNMF_POLISH_PAIR_POLISH_H_
#define EXACTNMF_POLISH_PAIR_POLISH_H_

#include "core/problem/lifted_pair.h"
#include "core/stop.h"
#include "core/trace.h"

namespace exactnmf {

struct PolishedPair {
  Factors factors;  // with zeros in place of the negative entries
  double negative;  // the norm of those entries, over that of all
  double work;      // multiply-adds
};

// The multiply-adds of one step, most of which cannot be interrupted.
double pair_step_cost(const LiftedPair& pair);

// Only the zeros of `x` are read, so its scaling does not matter.
PolishedPair polish_pair(const Matrix& x, LiftedPair pair, const Stop& stop, Trace* trace);

}  // namespace exactnmf

#endif  // EXACTNMF_POLISH_PAIR_POLISH_H_
