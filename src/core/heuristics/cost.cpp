#include "core/heuristics/cost.h"

#include <algorithm>

namespace exactnmf {

double iteration_cost(const Shape& shape, int rank) {
  if (shape.has_free_entries) return weighted_iteration_cost(shape, rank);
  const double rows_and_cols = shape.rows + shape.cols;
  const double dense = static_cast<double>(shape.rows) * shape.cols;
  const double with_x = shape.inner > 0 ? std::min(dense, shape.inner * rows_and_cols) : dense;
  return rank * (2 * with_x + rows_and_cols * (1.5 * rank + 1.5));
}

double weighted_iteration_cost(const Shape& shape, int rank) {
  // Five for the update of W, and five for that of H.
  constexpr double kOperationsPerEntryAndFactor = 10.0;
  return kOperationsPerEntryAndFactor * shape.rows * shape.cols * (rank + 1);
}

// One run fills the registers, so it makes several multiply-adds in the time that one of a pack
// takes for each.
double projection_cost(const Shape& shape) {
  constexpr double kMultiplyAddsAtOnce = 5, kOverhead = 6000;
  const double rank = shape.rank, inner = shape.inner;
  const double of_rows = (shape.rows + shape.cols) * rank * (1.5 * rank + 2 * inner);
  return (of_rows + 3 * rank * rank * rank) / kMultiplyAddsAtOnce + 4 * inner * inner * rank +
         kOverhead;
}

double run_cost(const Shape& shape, const Settings& settings) {
  constexpr int kUsualSteps = 30;
  constexpr int kUsualStepsPerRank = 5;
  // The overheads of a step in a change of basis.
  constexpr double kExtraLength = 50.0;
  constexpr int kExtraRank = 10;
  constexpr int kOverheadOfStep = 5000;
  const Heuristic heuristic = settings.heuristic;
  const bool weighted = settings.weight_power > 0 || heuristic == Heuristic::kMultipliers;
  const auto local_search = [&](int rank, int iterations) {
    const double residual = static_cast<double>(shape.rows) * shape.cols * (rank + 2);
    const double iteration =
        weighted ? weighted_iteration_cost(shape, rank) : iteration_cost(shape, rank);
    return (iterations + 1.0) * iteration + residual;
  };
  if (heuristic == Heuristic::kMultipliers) return local_search(shape.rank, settings.iterations);
  if (heuristic == Heuristic::kProjections) return settings.iterations * projection_cost(shape);
  if (heuristic == Heuristic::kChangeOfBasis) {
    // Most runs end well before their limit. One such run, in double precision, takes about as long
    // as a pack of other runs.
    const double steps =
        std::min(settings.iterations, kUsualSteps + kUsualStepsPerRank * shape.inner);
    return steps *
           ((shape.rows + shape.cols + kExtraLength) * shape.inner * (shape.inner + kExtraRank) +
            kOverheadOfStep);
  }
  if (heuristic == Heuristic::kMultistart) {
    return settings.candidates * local_search(shape.rank, settings.iterations);
  }
  double cost = settings.from_start ? local_search(shape.rank, settings.iterations) : 0;
  const bool adds_factors = heuristic != Heuristic::kAnnealing && !settings.from_start;
  for (int k = 2; k <= shape.rank && adds_factors; ++k) {
    cost += settings.candidates * local_search(k, settings.iterations);
  }
  if (heuristic == Heuristic::kRankByRank) return cost;
  return cost + local_search(shape.rank, settings.move_iterations) * settings.temperatures *
                    settings.moves;
}

}  // namespace exactnmf
