// The test of shadows, as R calls it. R has checked every argument.
#include <Rcpp.h>

#include <cstdint>
#include <functional>
#include <vector>

#include "core/base/threads.h"
#include "core/geometry/heights.h"
#include "core/geometry/ruler.h"

namespace geometry_glue {

template <typename Point>
std::vector<Point> points_from(const Rcpp::NumericMatrix& columns) {
  std::vector<Point> points(columns.ncol());
  for (int j = 0; j < columns.ncol(); ++j) {
    for (int k = 0; k < 3; ++k) {
      points[j][k] = static_cast<typename Point::value_type>(columns(k, j));
    }
  }
  return points;
}

// Runs off R's thread for at most `watch$seconds`, or until `watch$poll()` reports an interrupt.
template <typename Test>
Rcpp::List rule_out(const Rcpp::List& watch, const Rcpp::List& cycles,
                    const std::vector<bool>& may_lie_in_edge, Test test) {
  const auto listed = Rcpp::as<std::vector<exactnmf::ShadowCycle>>(cycles);
  const double seconds = watch["seconds"];
  const Rcpp::Function poll = watch["poll"];
  const auto rules_out = [&](const exactnmf::Placement& placed) { return test.rules_out(placed); };
  exactnmf::Horizon horizon;
  if (seconds <= 0) horizon.cancel();
  exactnmf::PlacementsResult result;
  exactnmf::supervise(
      seconds, horizon, [&] { return Rcpp::as<bool>(poll()); },
      [&] {
        result = rule_out_placements(listed, may_lie_in_edge, rules_out, exactnmf::Stop(horizon));
      });
  return Rcpp::List::create(
      Rcpp::Named("refuted") = result.end == exactnmf::PlacementsEnd::kAllRuledOut,
      Rcpp::Named("complete") = result.end != exactnmf::PlacementsEnd::kStopped,
      Rcpp::Named("placements") = static_cast<double>(result.ruled_out));
}

}  // namespace geometry_glue

// `points` has a column for each contact and then for each corner, modulo a prime below 2^31.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_exact_shadows(const Rcpp::List& watch, const Rcpp::List& cycles,
                              const Rcpp::NumericMatrix& points,
                              const std::vector<bool>& may_lie_in_edge, int prime = 2147483647) {
  using exactnmf::Ruler;
  return geometry_glue::rule_out(watch, cycles, may_lie_in_edge,
                                 Ruler(geometry_glue::points_from<Ruler::Point>(points), prime));
}

// A vertex of the shadow lies within its radius of each column of `points`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_rounded_shadows(const Rcpp::List& watch, const Rcpp::List& cycles,
                                const Rcpp::NumericMatrix& points,
                                const std::vector<double>& radii) {
  using exactnmf::RoundedHeights;
  return geometry_glue::rule_out(
      watch, cycles, std::vector<bool>(radii.size(), false),
      RoundedHeights(geometry_glue::points_from<RoundedHeights::Point>(points), radii));
}
