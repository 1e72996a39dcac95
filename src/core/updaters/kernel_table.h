// Gathers the kernels of one instruction set. Include it once for each, inside its target pragma.
#ifndef EXACTNMF_UPDATERS_KERNEL_TABLE_H_
#define EXACTNMF_UPDATERS_KERNEL_TABLE_H_

#include "core/simd/compare.h"
#include "core/simd/dense.h"
#include "core/simd/fit_start.h"
#include "core/simd/residual.h"
#include "core/updaters/ahals.h"
#include "core/updaters/amu.h"
#include "core/updaters/volume.h"
#include "core/updaters/weighted_hals.h"

namespace exactnmf {

template <class L>
void copy_lanes(typename L::Scalar* to, const typename L::Scalar* from, std::size_t packs,
                std::uint32_t lanes) {
  using Pack = typename L::Pack;
  Pack flags{};
  for (int lane = 0; lane < L::kCount; ++lane) L::scalars(flags)[lane] = lanes >> lane & 1U;
  const auto take = flags > Pack{};
  const Pack* source = reinterpret_cast<const Pack*>(from);
  for (std::size_t e = 0; e < packs; ++e) L::at(to)[e] = take ? source[e] : L::at(to)[e];
}

template <class L>
typename L::Scalar multiply_adds(std::int64_t rounds, typename L::Scalar seed) {
  using Pack = typename L::Pack;
  const Pack shrink = L::all(seed);
  Pack sums[kIndependentSums];
  EXACTNMF_UNROLL
  for (int k = 0; k < kIndependentSums; ++k) sums[k] = L::all(static_cast<typename L::Scalar>(k));
  for (std::int64_t round = 0; round < rounds; ++round) {
    EXACTNMF_UNROLL
    for (Pack& sum : sums) sum = sum * shrink + shrink;
  }
  Pack total{};
  EXACTNMF_UNROLL
  for (const Pack& sum : sums) total += sum;
  return L::scalars(total)[0];
}

template <class L>
constexpr Kernels<typename L::Scalar> kKernels = {L::kCount,
                                                  mu<L>,
                                                  amu<L>,
                                                  hals<L>,
                                                  ahals<L>,
                                                  weighted_hals<L>,
                                                  normal_equations<L>,
                                                  fit_start<L>,
                                                  equalise_norms<L>,
                                                  volume_form<L>,
                                                  residual<L>,
                                                  copy_lanes<L>,
                                                  multiply_adds<L>,
                                                  kDenseKernels<L>};

template <class Set>
constexpr KernelSet kKernelSet = {kKernels<Lanes<Set, float>>, kKernels<Lanes<Set, double>>,
                                  compare<Lanes<Set, double>>};

}  // namespace exactnmf

#endif  // EXACTNMF_UPDATERS_KERNEL_TABLE_H_
