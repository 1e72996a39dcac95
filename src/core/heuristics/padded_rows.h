// A matrix in the layout of the dense kernels.
#ifndef EXACTNMF_HEURISTICS_PADDED_ROWS_H_
#define EXACTNMF_HEURISTICS_PADDED_ROWS_H_

#include "core/problem/factors.h"
#include "core/simd/lane_factors.h"

namespace exactnmf {

using RowMatrix = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

// Each row is filled up with zeros to a whole number of packs.
class PaddedRows {
 public:
  using View = Eigen::Map<RowMatrix, Eigen::Unaligned, Eigen::OuterStride<>>;

  PaddedRows(Index rows, Index cols, int lanes)
      : rows_(rows),
        cols_(cols),
        stride_((cols + lanes - 1) / lanes * lanes),
        data_(static_cast<std::size_t>(rows * stride_)) {}

  float* row(Index i) { return data_.data() + i * stride_; }
  View rows(Index first, Index count) {
    return {row(first), count, cols_, Eigen::OuterStride<>(stride_)};
  }
  View all() { return rows(0, rows_); }
  Index stride() const { return stride_; }

 private:
  Index rows_, cols_, stride_;
  Packs<float> data_;
};

}  // namespace exactnmf

#endif  // EXACTNMF_HEURISTICS_PADDED_ROWS_H_
