// The projection on the set of all pairs W, H of any sign with W H' = x. In the terms of
// lifted_pair.h the axes are kept orthogonal, and A and B change their basis instead:
//
//     W = [A G, 0, Z] Q        H = [B inverse(G)', Y, 0] Q
#ifndef EXACTNMF_HEURISTICS_EXACT_PAIRS_H_
#define EXACTNMF_HEURISTICS_EXACT_PAIRS_H_

#include "core/heuristics/padded_rows.h"
#include "core/problem/lifted_pair.h"
#include "core/problem/low_rank.h"

namespace exactnmf {

class ExactPairs {
 public:
  // The columns of `x.left` must be orthonormal. A pair is stored as the rows of W and then those
  // of H, and `near` is one from which the first G and Q are guessed.
  ExactPairs(const LowRank& x, PaddedRows& near, const Kernels<float>& kernels, Stop stop);

  // Sets `exact` to a pair of the set. It is nearly the closest to `aim` if the last aim was near.
  void project(PaddedRows& aim, PaddedRows& exact);

  // The next projections find the free axes afresh, since the aim moves fast.
  void expect_jumps(int projections) { fresh_until_ = projections_ + projections; }

  // The last projection of `aim`, in double precision.
  LiftedPair lifted(const LowRank& x, PaddedRows& aim);

 private:
  // What W and H each have.
  struct Side {
    Index first, count;     // its rows in a pair
    RowMatrix basis;        // orthonormal columns that span A or B
    RowMatrix coordinates;  // of the columns of A G or B inverse(G)' in `basis`
    PaddedRows gram;        // of the aim
    PaddedRows overlap;     // basis' * aim
  };

  Side new_side(Index first, const Matrix& basis) const;
  template <class Left>
  void multiply(const Left& left, const float* right, float* out,
                ProductKind kind = ProductKind::kSet);
  void rotate(int axis, float own, const float* couplings, int begin, int end);
  void take_in(Side& side, PaddedRows& aim);
  void tidy_axes();
  void measure_free_axes();
  void find_free_axes();
  void turn_free_axes();
  void sort_free_axes();
  void turn_shared_axes();
  void change_basis();
  void compose(Side& side, int begin, int end, PaddedRows& aim, PaddedRows& exact);

  const Kernels<float>& kernels_;
  Stop stop_;
  int inner_, rank_, packs_;
  int first_of_w_;  // the first axis along which W is free
  std::int64_t projections_ = 0, fresh_until_ = 0;
  Side w_, h_;
  RowMatrix core_;  // x in the two bases
  PaddedRows axes_;
  PaddedRows transposed_;   // of `axes_`
  PaddedRows eigenvalues_;  // of W'W - H'H, along the free axes
  PaddedRows product_, couplings_, scratch_;
  RowMatrix gap_of_w_, gap_of_h_, step_, next_;  // scratch of `change_basis()`
  Eigen::PartialPivLU<RowMatrix> lu_;
};

}  // namespace exactnmf

#endif  // EXACTNMF_HEURISTICS_EXACT_PAIRS_H_
