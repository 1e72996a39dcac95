// A search that keeps W H = x at any rank, and works towards W, H >= 0.
#ifndef EXACTNMF_HEURISTICS_PROJECTION_SEARCH_H_
#define EXACTNMF_HEURISTICS_PROJECTION_SEARCH_H_

#include <vector>

#include "core/heuristics/exact_pairs.h"
#include "core/heuristics/heuristics.h"

namespace exactnmf {

class ProjectionSearch {
 public:
  // `low_rank` is the form of x under the scaling of the search, with at most `rank` columns. Only
  // the zeros of `x` itself are read. `start` may be null.
  ProjectionSearch(const Matrix& x, LowRank low_rank, int rank, const Settings& settings,
                   const GivenStart* start, Random random, const Kernels<float>& kernels,
                   Stop stop);

  // Makes a few iterations. Returns the relative error that the negative entries then stand for.
  double iterate(int iterations);

  // The present factors that are nonnegative, and those whose product is x.
  Factors nonnegative() { return {nonnegative_.all().transpose().cast<double>(), rows_}; }
  LiftedPair exact() { return pairs_.lifted(low_rank_, aim_); }

 private:
  PaddedRows first_point(int rank, const GivenStart* start);
  void list_partners(const Matrix& x);
  void draw_factor(PaddedRows& point, int factor, double size);
  double even_out_factors();

  const LowRank low_rank_;
  const Settings& settings_;
  const Kernels<float>& kernels_;
  Stop stop_;
  Random random_;
  Index rows_, rows_and_cols_;
  PaddedRows nonnegative_, aim_, exact_, multipliers_;
  ExactPairs pairs_;
  // For each row of x the columns in which it is zero, and for each column the rows.
  std::vector<int> partner_start_, partners_;
  std::vector<float> penalties_;
};

}  // namespace exactnmf

#endif  // EXACTNMF_HEURISTICS_PROJECTION_SEARCH_H_
