// The kernels of dense_kernels.h, for any instruction set.
#ifndef EXACTNMF_SIMD_DENSE_H_
#define EXACTNMF_SIMD_DENSE_H_

#include "core/simd/dense_kernels.h"
#include "core/simd/tiles.h"

namespace exactnmf {

template <class L>
struct ProductTiles {
  using Pack = typename L::Pack;
  const Product<typename L::Scalar> s;

  template <int P, int Q>
  EXACTNMF_INLINE void tile(int row, int pack) const {
    Tile<L, P, Q> sums;
    sums.clear();
    const auto* left = s.left + row * s.row_step;
    const Pack* right = reinterpret_cast<const Pack*>(s.right) + pack;
    for (int e = 0; e < s.inner; ++e, left += s.inner_step, right += s.packs) {
      Pack factors[P];
      EXACTNMF_UNROLL
      for (int p = 0; p < P; ++p) factors[p] = L::all(left[p * s.row_step]);
      EXACTNMF_UNROLL
      for (int q = 0; q < Q; ++q) {
        const Pack entry = right[q];
        EXACTNMF_UNROLL
        for (int p = 0; p < P; ++p) sums.at[p][q] += factors[p] * entry;
      }
    }
    const bool adds = s.kind == ProductKind::kAdd;
    EXACTNMF_UNROLL
    for (int p = 0; p < P; ++p) {
      Pack* out = L::at(s.out, row + p, s.packs) + pack;
      EXACTNMF_UNROLL
      for (int q = 0; q < Q; ++q) out[q] = adds ? out[q] + sums.at[p][q] : sums.at[p][q];
    }
  }
};

template <class L>
void multiply(const Product<typename L::Scalar>& s) {
  ProductTiles<L> tiles{s};
  for (int row = 0; row < s.rows && !s.stop.requested(); row += L::kTileRows) {
    const int to_diagonal = (row + L::kTileRows - 1) / L::kCount + 1;
    const bool is_cut = s.kind == ProductKind::kLowerTriangle && to_diagonal < s.packs;
    tile_band<L>(tiles, row, s.rows, 0, is_cut ? to_diagonal : s.packs);
  }
}

// Takes Q packs of one row through all its rotations, while they stay in registers.
template <class L>
struct RotationTiles {
  using Pack = typename L::Pack;
  const Rotations<typename L::Scalar> s;

  template <int P, int Q>
  EXACTNMF_INLINE void tile(int row, int pack) const {
    Pack* stored = L::at(s.axes, row, s.packs) + pack;
    Pack own[Q];
    EXACTNMF_UNROLL
    for (int q = 0; q < Q; ++q) own[q] = stored[q];
    for (int j = s.begin; j < s.end; ++j) {
      const Pack cosine = L::all(s.scratch[j]);
      const Pack sine = L::all(s.scratch[s.packs * L::kCount + j]);
      Pack* other = L::at(s.axes, j, s.packs) + pack;
      EXACTNMF_UNROLL
      for (int q = 0; q < Q; ++q) {
        const Pack before = other[q];
        other[q] = cosine * before - sine * own[q];
        own[q] = sine * before + cosine * own[q];
      }
    }
    EXACTNMF_UNROLL
    for (int q = 0; q < Q; ++q) stored[q] = own[q];
  }
};

// The tangent of half the angle is taken to be coupling / (2 gap + c |coupling|). That is right for
// a small coupling, gives an eighth of a turn where there is no gap, and needs no square root.
template <class L>
void rotate(const Rotations<typename L::Scalar>& s) {
  using T = typename L::Scalar;
  using Pack = typename L::Pack;
  if (s.begin >= s.end) return;
  const Pack at_no_gap = L::all(static_cast<T>(2.414213562373095));  // 1 / tan(pi / 8)
  const Pack tiny = L::all(static_cast<T>(1e-30));
  const Pack one = L::all(1);
  for (int pack = s.begin / L::kCount; pack * L::kCount < s.end; ++pack) {
    const Pack coupling = reinterpret_cast<const Pack*>(s.couplings)[pack];
    const Pack gap = L::all(s.own) - reinterpret_cast<const Pack*>(s.diagonal)[pack];
    const Pack margin = at_no_gap * L::at_least(coupling, -coupling) + tiny;
    const Pack tangent = coupling / (gap + gap + (gap < Pack{} ? -margin : margin));
    const Pack scale = one / (one + tangent * tangent);
    L::at(s.scratch)[pack] = (one - tangent * tangent) * scale;
    L::at(s.scratch)[s.packs + pack] = (tangent + tangent) * scale;
  }
  RotationTiles<L> tiles{s};
  tiles_across<1, L::kTileCols>(tiles, s.row, 0, s.packs,
                                (s.packs + L::kTileCols - 1) / L::kTileCols);
}

template <class L>
void step_to_orthant(const OrthantStep<typename L::Scalar>& given) {
  using Pack = typename L::Pack;
  const auto s = given;
  const Pack step = L::all(s.step), kept = L::all(s.kept);
  for (int row = 0; row < s.rows; ++row) {
    const Pack* exact = reinterpret_cast<const Pack*>(s.exact) + std::ptrdiff_t{row} * s.packs;
    Pack* nonnegative = L::at(s.nonnegative, row, s.packs);
    Pack* multipliers = L::at(s.multipliers, row, s.packs);
    Pack* aim = L::at(s.aim, row, s.packs);
    const Pack penalty = L::all(s.penalties[row]);
    const int begin = s.partner_start[row], end = s.partner_start[row + 1];
    for (int pack = 0; pack < s.packs; ++pack) {
      const Pack multiplier = kept * multipliers[pack] + step * (exact[pack] - nonnegative[pack]);
      Pack next = exact[pack] + multiplier;
      for (int e = begin; e < end; ++e) {
        next -= penalty * L::at(s.nonnegative, s.partners[e], s.packs)[pack];
      }
      next = L::at_least(next, Pack{});
      multipliers[pack] = multiplier;
      nonnegative[pack] = next;
      aim[pack] = next - multiplier;
    }
  }
}

template <class L>
constexpr DenseKernels<typename L::Scalar> kDenseKernels = {multiply<L>, rotate<L>,
                                                            step_to_orthant<L>};

}  // namespace exactnmf

#endif  // EXACTNMF_SIMD_DENSE_H_
