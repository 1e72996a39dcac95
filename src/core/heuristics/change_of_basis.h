// A search that keeps x = W H throughout, and works towards W, H >= 0. When the number of factors
// is the ordinary rank of x, every factorization is W M, inverse(M) H for some invertible M. So the
// search has only rank^2 unknowns, whatever the size of x.
#ifndef EXACTNMF_HEURISTICS_CHANGE_OF_BASIS_H_
#define EXACTNMF_HEURISTICS_CHANGE_OF_BASIS_H_

#include "core/base/random.h"
#include "core/problem/low_rank.h"
#include "core/trace.h"

namespace exactnmf {

// Above this rank one step, which cannot be interrupted, takes too long. R states the same limit.
constexpr int kMostBasisRank = 512;

// One run on the first `rank` terms of the low-rank form of x. Entries that stay negative are set
// to zero.
Factors change_of_basis(const LowRank& x, Index rank, int iterations, Random random,
                        const Stop& stop, Trace* trace);

}  // namespace exactnmf

#endif  // EXACTNMF_HEURISTICS_CHANGE_OF_BASIS_H_
