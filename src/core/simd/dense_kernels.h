// The interface of the kernels that speed up a single run, by putting neighbouring entries of a row
// in the lanes of a register. Arrays are stored by row, and a row is a whole number of packs.
#ifndef EXACTNMF_SIMD_DENSE_KERNELS_H_
#define EXACTNMF_SIMD_DENSE_KERNELS_H_

#include <cstddef>

#include "core/stop.h"

namespace exactnmf {

enum class ProductKind { kSet, kAdd, kLowerTriangle };

// out = left * right. The rows of `right` and `out` have `packs` packs. `left` may have any layout.
template <class T>
struct Product {
  int rows, inner, packs;
  const T* left;
  std::ptrdiff_t row_step, inner_step;  // of `left`
  const T* right;
  T* out;
  ProductKind kind;
  Stop stop;
};

// Plane rotations of row `row` of `axes` with each of the rows from `begin` to `end`. That with row
// j is near the one that diagonalises the matrix (own, couplings[j]; couplings[j], diagonal[j]).
template <class T>
struct Rotations {
  T* axes;
  int packs, row, begin, end;
  T own;
  const T *couplings, *diagonal;
  T* scratch;  // two rows
};

// The half of an iteration that makes the factors nonnegative: see projection_search.cpp.
template <class T>
struct OrthantStep {
  int rows, packs;
  const T* exact;
  T *nonnegative, *multipliers, *aim;
  T step, kept;
  // Row i is lowered by penalties[i] times the rows partners[partner_start[i]...] of `nonnegative`.
  const T* penalties;
  const int *partner_start, *partners;
};

template <class T>
struct DenseKernels {
  void (*multiply)(const Product<T>&);
  void (*rotate)(const Rotations<T>&);
  void (*step_to_orthant)(const OrthantStep<T>&);
};

}  // namespace exactnmf

#endif  // EXACTNMF_SIMD_DENSE_KERNELS_H_
