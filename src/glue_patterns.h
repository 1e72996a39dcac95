// What the glue of the bounds and that of the proofs share.
#ifndef EXACTNMF_GLUE_PATTERNS_H_
#define EXACTNMF_GLUE_PATTERNS_H_

#include <Rcpp.h>

#include <functional>

#include "core/base/threads.h"
#include "core/bounds/pattern.h"

namespace patterns_glue {

// Runs `work` off R's thread for at most `watch$seconds`, or until `watch$poll()` reports an
// interrupt. With no time at all, `work` finds itself stopped from the start.
inline void watched(const Rcpp::List& watch,
                    const std::function<void(const exactnmf::Stop&)>& work) {
  const double seconds = watch["seconds"];
  const Rcpp::Function poll = watch["poll"];
  exactnmf::Horizon horizon;
  if (seconds <= 0) horizon.cancel();
  exactnmf::supervise(
      seconds, horizon, [&] { return Rcpp::as<bool>(poll()); },
      [&] { work(exactnmf::Stop(horizon)); });
}

inline exactnmf::BitMatrix bits_from(const Rcpp::LogicalMatrix& x) {
  const int rows = x.nrow();
  const int cols = x.ncol();
  exactnmf::BitMatrix by_col(cols, rows);
  const int* entry = x.begin();
  for (int j = 0; j < cols; ++j) {
    exactnmf::Word* words = by_col.row(j);
    for (int i = 0; i < rows; ++i) words[i >> 6] |= exactnmf::Word{*entry++ != 0} << (i & 63);
  }
  return by_col.transposed();
}

// `free` is NULL, or a logical matrix of further entries that a rectangle may hold.
inline exactnmf::Pattern pattern_from(const Rcpp::LogicalMatrix& positive, SEXP free) {
  const exactnmf::BitMatrix required = bits_from(positive);
  exactnmf::BitMatrix allowed = Rf_isNull(free) != FALSE ? required : bits_from(free);
  for (int i = 0; i < allowed.rows(); ++i) {
    exactnmf::bits::unite(allowed.row(i), required.row(i), allowed.words());
  }
  return {allowed, required};
}

inline Rcpp::LogicalMatrix to_logical(const exactnmf::BitMatrix& matrix) {
  Rcpp::LogicalMatrix result(matrix.rows(), matrix.cols());
  for (int i = 0; i < matrix.rows(); ++i) {
    for (const int j : matrix.members(i)) result(i, j) = TRUE;
  }
  return result;
}

}  // namespace patterns_glue

#endif  // EXACTNMF_GLUE_PATTERNS_H_
