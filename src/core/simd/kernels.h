// The interface between portable code and code that is compiled for one instruction set: plain data
// and a table of function pointers.
//
// The matrices are often too small for vector instructions to speed up a single run. So several
// runs are made at once, one in each position ("lane") of a vector register. A "pack" holds the
// same entry of each of these runs. All runs take the same steps, so no lane is idle.
#ifndef EXACTNMF_SIMD_KERNELS_H_
#define EXACTNMF_SIMD_KERNELS_H_

#include <cstddef>
#include <cstdint>

#include "core/simd/dense_kernels.h"
#include "core/stop.h"

namespace exactnmf {

constexpr int kMaxLanes = 16;
constexpr std::size_t kPackAlignment = 64;

// The matrix, or its transpose, as a half-step reads it. Dense arrays are stored by row.
// The half-step aims at left * right - penalty * (x == 0), or at `left` alone if `right` is null.
template <class T>
struct Side {
  int rows = 0;
  int cols = 0;
  int inner = 0;              // columns of `left`
  const T* x = nullptr;       // rows by cols; only the residual reads it
  const T* left = nullptr;    // rows by inner
  const T* right = nullptr;   // inner by cols
  const T* weight = nullptr;  // rows by cols, or null if all entries count alike
  T penalty = 0;
  const int* zero_start = nullptr;  // row i is zero in the columns zero_column[zero_start[i]...]
  const int* zero_column = nullptr;
};

// The most rows that a tile has on any instruction set.
constexpr int kMostTileRows = 4;

// The packs of scratch that a weighted half-step needs.
constexpr std::size_t weighted_scratch_packs(std::size_t cols, std::size_t rank) {
  const std::size_t pairs = (rank + 1) / 2;
  return (5 * pairs + kMostTileRows) * cols + 3 * pairs * kMostTileRows;
}

// What the method of multipliers adds to a weighted half-step. All pointers are to packs.
template <class T>
struct MultiplierStep {
  T* values = nullptr;  // one for each entry of the side, added to what it aims at; or null
  std::ptrdiff_t row_step = 0, column_step = 0;
  // Unless `step` is 0, the values first become kept * values + step * residual, and their weighted
  // squared norm is added to `square`.
  T step = 0;
  const T* kept = nullptr;
  T* square = nullptr;
  const T* form = nullptr;  // rank by rank, a quadratic penalty on each row of w; or null
};

// An update of w with h fixed, where x is about w h'. All pointers are to packs.
template <class T>
struct HalfStep {
  Side<T> side;
  T* w;        // rows by stride
  T* h;        // cols by stride
  int rank;    // the leading columns that take part
  int stride;  // the columns that are stored
  int lanes;
  std::uint32_t live;  // a bit for each lane whose result will be read
  T relaxation;
  T* gram;       // scratch, rank by rank: h' h
  T* cross;      // scratch, rows by stride: x h
  T* projected;  // scratch, inner by stride: right h
  T* spare;      // scratch, kMostTileRows by stride
  T* weighted_scratch;
  Stop stop;
  MultiplierStep<T> multipliers{};
};

template <class T>
struct Kernels {
  using Update = void (*)(const HalfStep<T>&);
  int lanes;
  Update mu, amu, hals, ahals, weighted_hals;
  Update normal_equations;  // fills `gram` and `cross`
  Update fit_start;         // scales w h' to fit x, and gives the columns of w and h equal norms
  Update equalise_norms;    // does only the second of these
  // Fills `gram` with the quadratic form of a penalty on the volume of h.
  void (*volume_form)(const HalfStep<T>&, T strength);
  // Adds, for each lane, the squared norm of x - w h' and the sum of w h' over the zeros of x. Both
  // sums are weighted if the side has weights.
  void (*residual)(const HalfStep<T>&, double* square, double* on_zeros);
  void (*copy_lanes)(T* to, const T* from, std::size_t packs, std::uint32_t lanes);
  // Makes `kIndependentSums * rounds` multiply-adds on packs, to measure the peak speed of the
  // processor.
  T (*multiply_adds)(std::int64_t rounds, T seed);
  DenseKernels<T> dense;
};

// The independent sums in `Kernels::multiply_adds`: enough to keep the processor busy.
constexpr int kIndependentSums = 12;

constexpr int kStripPacks = 2;

// The input for comparing x with w' h, under several scalings of the rows and columns. Dense arrays
// are stored by column.
struct Comparison {
  int rows, cols, rank, scalings;
  const double* x;
  std::ptrdiff_t x_stride;
  // A strip is `kStripPacks` packs of rows, with zeros past the last row. It lists their entries in
  // each factor of w, and then their multipliers in each scaling.
  const double* strips;
  const double* h;              // rank by cols
  const double* column_scales;  // scalings by cols
};

struct Gaps {
  double square;   // the squared norm of the residual, under the first scaling
  double largest;  // its largest entry, under any of the others
};

struct KernelSet {
  Kernels<float> single_precision;
  Kernels<double> double_precision;
  Gaps (*compare)(const Comparison&);
};

// One translation unit each. Call these only through `kernels_for()`.
const KernelSet& baseline_kernels();
const KernelSet& avx2_kernels();
const KernelSet& avx512_kernels();
const KernelSet& one_lane_kernels();

}  // namespace exactnmf

// MinGW does not align AVX variables on the stack, so Windows takes the baseline.
#if defined(__x86_64__) && !defined(_WIN32)
#define EXACTNMF_HAS_AVX
#endif

#endif  // EXACTNMF_SIMD_KERNELS_H_
