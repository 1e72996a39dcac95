// Runs that begin at given factors of any rank. If there are too many factors, each run drops its
// own random choice of them, in which a small factor is likelier to go than a large one. If there
// are too few, the rest are added as in rank by rank.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/heuristics/heuristics.h"

namespace exactnmf {

std::vector<int> factors_to_keep(const GivenStart& start, int count, Random& random) {
  std::vector<double> keys = start.sizes;
  for (double& key : keys) key *= -std::log(random.uniform());
  std::vector<int> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&keys](int a, int b) { return keys[a] > keys[b]; });
  order.resize(count);
  return order;
}

Point from_given_start(RunPack& pack, int iterations) {
  const GivenStart& start = *pack.start;
  const std::size_t given = start.sizes.size();
  const int kept = std::min(static_cast<int>(given), pack.local.rank());
  Point point = pack.local.blank();
  LaneFactors<float>& factors = point.factors;
  for (int lane = 0; lane < pack.size(); ++lane) {
    const std::vector<int> chosen = factors_to_keep(start, kept, pack.random[lane]);
    for (int row_or_col = 0; row_or_col < factors.rows + factors.cols; ++row_or_col) {
      for (int k = 0; k < kept; ++k) {
        factors.at(row_or_col, k, lane) = start.entries[row_or_col * given + chosen[k]];
      }
    }
  }
  if (kept < pack.local.rank()) return add_factors(pack, std::move(point), kept);
  pack.local.resume(point, iterations);
  return point;
}

}  // namespace exactnmf
