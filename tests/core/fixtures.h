// Matrices, requests and checks that the tests of the core share.
#ifndef EXACTNMF_TESTS_FIXTURES_H_
#define EXACTNMF_TESTS_FIXTURES_H_

#include <doctest.h>

#include <cmath>
#include <vector>

#include "core/base/random.h"
#include "core/runner/solve.h"

namespace exactnmf {

constexpr Heuristic kHeuristics[] = {Heuristic::kMultistart, Heuristic::kAnnealing,
                                     Heuristic::kRankByRank, Heuristic::kHybrid};
constexpr Updater kUpdaters[] = {Updater::kMu, Updater::kAmu, Updater::kHals, Updater::kAhals,
                                 Updater::kAnls};
constexpr Init kInits[] = {Init::kSparse00, Init::kSparse01, Init::kSparse10, Init::kSparse11,
                           Init::kRndcube};
constexpr Refine kRefinements[] = {Refine::kNone, Refine::kUpdater, Refine::kNewton};
constexpr Balance kBalances[] = {Balance::kNone, Balance::kNorm, Balance::kGeometric,
                                 Balance::kHarmonic};

// From the narrowest to the widest.
inline std::vector<InstructionSet> supported_sets() {
  std::vector<InstructionSet> sets;
  for (const InstructionSet set : {InstructionSet::kOneLane, InstructionSet::kBaseline,
                                   InstructionSet::kAvx2, InstructionSet::kAvx512}) {
    if (is_supported(set)) sets.push_back(set);
  }
  return sets;
}

inline InstructionSet widest_set() { return supported_sets().back(); }

template <class Entry>
Matrix tabulate(Index rows, Index cols, Entry entry) {
  Matrix x(rows, cols);
  for (Index j = 0; j < cols; ++j) {
    for (Index i = 0; i < rows; ++i) x(i, j) = entry(i, j);
  }
  return x;
}

// Rank 3. The nonnegative rank is 5 for n = 6, and at least 10 from n = 32.
inline Matrix distances(Index n) {
  return tabulate(n, n, [](Index i, Index j) { return static_cast<double>((i - j) * (i - j)); });
}

inline Matrix random_matrix(Index rows, Index cols, double density, Random& random) {
  return tabulate(rows, cols, [&](Index /*i*/, Index /*j*/) {
    return random.uniform() < density ? random.uniform() : 0;
  });
}

inline Matrix product(const Matrix& w, const Matrix& h) {
  return tabulate(w.rows(), h.cols(), [&](Index i, Index j) {
    double sum = 0;
    for (Index k = 0; k < w.cols(); ++k) sum += w(i, k) * h(k, j);
    return sum;
  });
}

inline Matrix planted(Index rows, Index cols, Index rank, double density, Random& random) {
  const Matrix w = random_matrix(rows, rank, density, random);
  return product(w, random_matrix(rank, cols, density, random));
}

// Budgets that reach every branch of a heuristic, and little more.
inline Settings brief_settings() {
  Settings settings;
  settings.candidates = 2;
  settings.iterations = 4;
  settings.temperatures = 2;
  settings.moves = 2;
  settings.move_iterations = 3;
  settings.period = 10;
  settings.alpha = 0.5;
  return settings;
}

inline Request request_for(int rank, std::int64_t max_runs,
                           const std::optional<Settings>& settings = std::nullopt) {
  Request request;
  request.rank = rank;
  request.max_runs = max_runs;
  request.settings = settings;
  request.seed = 1;
  request.instruction_set = widest_set();
  return request;
}

inline Solution solved(const Matrix& x, const Request& request) {
  const Horizon horizon;
  Progress progress;
  return solve_exactly(x, request, progress, Stop(horizon));
}

inline Solution best_of_runs(const Matrix& x, const Request& request,
                             std::vector<RunRecord>* records = nullptr) {
  const Horizon horizon;
  Progress progress;
  return make_runs(x, request, records, progress, Stop(horizon));
}

// By plain loops that share nothing with the core.
inline double relative_error(const Matrix& x, const Factors& factors) {
  const Matrix fitted = product(factors.w().transpose(), factors.h());
  const double unit = x.maxCoeff() > 0 ? x.maxCoeff() : 1;
  double gap = 0;
  double size = 0;
  for (Index e = 0; e < x.size(); ++e) {
    gap += std::pow((x(e) - fitted(e)) / unit, 2);
    size += std::pow(x(e) / unit, 2);
  }
  return std::sqrt(size > 0 ? gap / size : gap);
}

// What holds of every answer, exact or not.
inline void check_solution(const Matrix& x, int rank, const Solution& solution) {
  const Factors& factors = solution.factors;
  REQUIRE(factors.rank() == rank);
  REQUIRE(factors.rows == x.rows());
  REQUIRE(factors.cols() == x.cols());
  REQUIRE(factors.entries.allFinite());
  CHECK(factors.entries.minCoeff() >= 0);
  const double error = relative_error(x, factors);
  CHECK(std::abs(solution.fit.error - error) <= 1e-14 + 1e-9 * error);
}

inline void check_exact(const Matrix& x, int rank, const Solution& solution) {
  check_solution(x, rank, solution);
  CHECK(solution.fit.entry_error <= 1e-12);
  CHECK(relative_error(x, solution.factors) < 1e-11);
}

}  // namespace exactnmf

#endif  // EXACTNMF_TESTS_FIXTURES_H_
