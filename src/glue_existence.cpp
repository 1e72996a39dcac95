// The bound on singular values, as R calls it. R has checked every argument.
#include <Rcpp.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/base/threads.h"
#include "core/proofs/singular_value.h"

// `entries` has the row, the column and the value of each entry, by increasing row. All are whole
// numbers, and places count from 1. Runs off R's thread for at most `watch$seconds`, or until
// `watch$poll()` reports an interrupt.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_bound_singular_values(const Rcpp::List& watch, const Rcpp::NumericMatrix& entries,
                                      int column_count, double bound) {
  using exactnmf::SingularVerdict;
  std::vector<exactnmf::WholeColumn> columns(column_count);
  for (int e = 0; e < entries.nrow(); ++e) {
    const auto row = static_cast<std::size_t>(entries(e, 0) - 1);
    const auto column = static_cast<std::size_t>(entries(e, 1) - 1);
    columns.at(column).push_back({row, static_cast<std::int64_t>(entries(e, 2))});
  }
  const double seconds = watch["seconds"];
  const Rcpp::Function poll = watch["poll"];
  exactnmf::Horizon horizon;
  if (seconds <= 0) horizon.cancel();
  const exactnmf::Stop stop(horizon);
  auto verdict = SingularVerdict::kStopped;
  exactnmf::supervise(
      seconds, horizon, [&] { return Rcpp::as<bool>(poll()); },
      [&] { verdict = bound_singular_values(columns, static_cast<std::int64_t>(bound), stop); });
  return Rcpp::List::create(Rcpp::Named("shown") = verdict == SingularVerdict::kShown,
                            Rcpp::Named("fits") = verdict != SingularVerdict::kTooLarge,
                            Rcpp::Named("complete") = verdict != SingularVerdict::kStopped);
}
