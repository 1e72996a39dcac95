#include <doctest.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/base/random.h"
#include "core/bounds/clique.h"
#include "core/bounds/cover_guess.h"
#include "core/bounds/cover_search.h"
#include "core/bounds/elimination.h"
#include "core/bounds/fooling.h"
#include "core/bounds/fractional.h"
#include "core/bounds/rectangles.h"
#include "core/bounds/supports.h"
#include "core/bounds/weighted_pattern.h"

namespace exactnmf {
namespace bounds_test {
namespace {

constexpr std::int64_t kAmpleSteps = std::int64_t{1} << 50;
const Horizon kNever;

Pattern random_pattern(int rows, int cols, double density, double free_share, Random& random) {
  Pattern pattern{{rows, cols}, {rows, cols}};
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < cols; ++j) {
      if (random.uniform() > density) continue;
      pattern.allowed.set(i, j);
      if (random.uniform() > free_share) pattern.required.set(i, j);
    }
  }
  return pattern;
}

// For each set of rows, the required entries of the widest rectangle on them, as bits. There are at
// most 64 such entries.
std::vector<Word> all_rectangles(const Pattern& pattern) {
  const std::vector<MatrixEntry> entries = pattern.required_entries();
  std::vector<Word> held;
  for (Word rows = 1; rows < Word{1} << pattern.rows(); ++rows) {
    Word cols = ~Word{0};
    for (const int i : members_of(rows)) cols &= *pattern.allowed.row(i);
    held.push_back(0);
    for (std::size_t e = 0; e < entries.size(); ++e) {
      held.back() |= (rows >> entries[e].row & cols >> entries[e].col & 1) << e;
    }
  }
  std::sort(held.begin(), held.end());
  held.erase(std::unique(held.begin(), held.end()), held.end());
  return held;
}

bool can_cover(const std::vector<Word>& held, Word open, int size) {
  if (open == 0 || size == 0) return open == 0;
  return std::any_of(held.begin(), held.end(), [&](Word one) {
    return (one & open & (~open + 1)) != 0 && can_cover(held, open & ~one, size - 1);
  });
}

bool is_cover(const Pattern& pattern, const Rectangles& cover) {
  for (int i = 0; i < pattern.rows(); ++i) {
    for (int j = 0; j < pattern.cols(); ++j) {
      bool held = false;
      for (int k = 0; k < cover.size(); ++k) held = held || cover.holds(k, {i, j});
      if (held ? !pattern.allowed.test(i, j) : pattern.required.test(i, j)) return false;
    }
  }
  return true;
}

Pattern pattern_of(const IntervalMatrix& x) {
  Pattern pattern{{x.rows, x.cols}, {x.rows, x.cols}};
  for (int i = 0; i < x.rows; ++i) {
    for (int j = 0; j < x.cols; ++j) {
      if (!x.at(i, j).is_zero()) pattern.allowed.set(i, j);
      if (x.at(i, j).middle > 0) pattern.required.set(i, j);
    }
  }
  return pattern;
}

// A product of sparse factors, whose entries are then moved anywhere within their relative doubt.
IntervalMatrix planted_intervals(int rows, int cols, int rank, double doubt, Random& random,
                                 std::vector<Submatrix>& supports) {
  IntervalMatrix x{rows, cols, std::vector<Interval>(rows * cols)};
  const auto draw = [&](int count, Word& support) {
    std::vector<double> factor(count);
    for (int i = 0; i < count; ++i) {
      factor[i] = random.below(5) < 2 ? 1 + random.below(3) : 0;
      if (factor[i] > 0) bits::set(&support, i);
    }
    return factor;
  };
  supports.assign(rank, {0, 0});
  for (Submatrix& support : supports) {
    const std::vector<double> w = draw(rows, support.rows);
    const std::vector<double> h = draw(cols, support.cols);
    for (int e = 0; e < rows * cols; ++e) x.entries[e].middle += w[e % rows] * h[e / rows];
  }
  for (Interval& entry : x.entries) {
    entry.radius = doubt * entry.middle;
    entry.middle += (random.below(2) == 0 ? 0.99 : -0.99) * entry.radius;
  }
  return x;
}

IntervalMatrix exact_intervals(int rows, const std::vector<double>& by_column) {
  IntervalMatrix x{rows, static_cast<int>(by_column.size()) / rows, {}};
  for (const double entry : by_column) x.entries.push_back({entry, 0});
  return x;
}

TEST_CASE("the search, fooling sets and weights agree with brute force, with free entries") {
  Random random(1);
  const Stop stop(kNever);
  for (int trial = 0; trial < 120; ++trial) {
    CAPTURE(trial);
    const Pattern pattern = random_pattern(1 + random.below(7), 1 + random.below(8),
                                           0.5 + 0.1 * random.below(4), trial % 2 * 0.2, random);
    const std::vector<MatrixEntry> entries = pattern.required_entries();
    const std::vector<Word> held = all_rectangles(pattern);
    int fewest = 0;
    while (!can_cover(held, (Word{1} << entries.size()) - 1, fewest)) ++fewest;

    const Rectangles maximal = maximal_rectangles(pattern, 1000, stop).value();
    CoverSearch enough(pattern, maximal, fewest);
    REQUIRE(enough.run(kAmpleSteps, stop) == CoverAnswer::kFound);
    CHECK(is_cover(pattern, enough.cover()));
    if (fewest == 0) continue;
    CHECK(CoverSearch(pattern, maximal, fewest - 1).run(kAmpleSteps, stop) ==
          CoverAnswer::kRefuted);

    const FoolingSet fooling = find_fooling_set(pattern, kAmpleSteps, stop);
    CHECK(fooling.complete);
    for (int k = 0; k < maximal.size(); ++k) {
      const auto is_held = [&](MatrixEntry entry) { return maximal.holds(k, entry); };
      CHECK(std::count_if(fooling.entries.begin(), fooling.entries.end(), is_held) <= 1);
    }

    const FractionalBound bound = fractional_cover_bound(pattern, 100, kAmpleSteps, stop);
    const auto weight_of = [&](Word some) {
      std::int64_t weight = 0;
      for (const int e : members_of(some)) weight += bound.weights[e];
      return weight;
    };
    std::int64_t heaviest = 0;
    for (const Word one : held) heaviest = std::max(heaviest, weight_of(one));
    CHECK(heaviest == bound.capacity);
    CHECK(weight_of((Word{1} << entries.size()) - 1) == bound.total);
    CHECK(bound.total > (bound.value - 1) * bound.capacity);
    CHECK(bound.value >= static_cast<int>(fooling.entries.size()));
  }
}

TEST_CASE("the capacity of weights is that of the heaviest rectangle, beyond one word") {
  Random random(2);
  const Stop stop(kNever);
  for (int trial = 0; trial < 4; ++trial) {
    const Pattern wide = random_pattern(9, 70, 0.85, 0.5, random);
    const Pattern pattern = trial % 2 == 0 ? wide : wide.transposed();
    const std::vector<MatrixEntry> entries = pattern.required_entries();
    const FractionalBound bound = fractional_cover_bound(pattern, 100, 10000000, stop);
    REQUIRE(bound.value > 1);
    const Rectangles maximal = maximal_rectangles(pattern, 1000, stop).value();
    std::int64_t heaviest = 0;
    for (int k = 0; k < maximal.size(); ++k) {
      std::int64_t weight = 0;
      for (std::size_t e = 0; e < entries.size(); ++e) {
        weight += maximal.holds(k, entries[e]) ? bound.weights[e] : 0;
      }
      heaviest = std::max(heaviest, weight);
    }
    CHECK(heaviest == bound.capacity);
    CHECK_FALSE(maximal_rectangles(pattern, maximal.size() - 1, stop).has_value());
  }
}

TEST_CASE("branch and bound finds the heaviest rectangle with no help") {
  Random random(7);
  const Stop stop(kNever);
  for (int trial = 0; trial < 100; ++trial) {
    const Pattern pattern = random_pattern(8, 8, 0.7, 0.2, random);
    const BitMatrix by_col = pattern.allowed.transposed();
    StepBudget budget{kAmpleSteps, stop};
    WeightedPattern weighted(pattern.allowed, by_col, budget);
    std::vector<int> weights;
    for (const MatrixEntry entry : pattern.required_entries()) {
      weights.push_back(1 + random.below(100));
      weighted.set_weight(entry.row, entry.col, weights.back());
    }
    std::int64_t expected = 0;
    for (const Word one : all_rectangles(pattern)) {
      std::int64_t weight = 0;
      for (const int e : members_of(one)) weight += weights[e];
      expected = std::max(expected, weight);
    }
    const auto ignore = [](const WeighedRectangle& /*found*/) {};
    std::int64_t heaviest = 0;
    CHECK(weighted.find_heaviest(heaviest, expected + 1.0, ignore));
    CHECK(heaviest == expected);
    CHECK_FALSE(weighted.find_heaviest(heaviest = 0, expected, ignore));
    budget.left = 1;
    CHECK_FALSE(weighted.find_heaviest(heaviest = 0, expected + 1.0, ignore));
  }
}

TEST_CASE("symmetries do not change the size of the least cover") {
  Random random(8);
  const Stop stop(kNever);
  for (int trial = 0; trial < 60; ++trial) {
    CAPTURE(trial);
    // Entry (i, j) depends on i + j modulo the side, so a shift and the transposition keep it.
    const int side = 7 + random.below(4);
    Pattern pattern{{side, side}, {side, side}};
    CoverOptions options;
    options.symmetries.assign(2, Permutation(2 * side));
    for (int k = 0; k < side; ++k) {
      const bool is_positive = k == 0 || random.uniform() < 0.75;
      for (int i = 0; i < side && is_positive; ++i) pattern.allowed.set(i, (side + k - i) % side);
      options.symmetries[0][k] = (k + 1) % side;
      options.symmetries[0][side + k] = side + (k + side - 1) % side;
      options.symmetries[1][k] = side + k;
      options.symmetries[1][side + k] = k;
    }
    pattern.required = pattern.allowed;
    const Rectangles maximal = maximal_rectangles(pattern, 2000, stop).value();
    for (int size = 1;; ++size) {
      CoverSearch symmetric(pattern, maximal, size, options);
      const CoverAnswer answer = CoverSearch(pattern, maximal, size).run(kAmpleSteps, stop);
      CHECK(symmetric.run(kAmpleSteps, stop) == answer);
      CHECK(symmetric.counts().symmetries == 2 * side);
      if (answer == CoverAnswer::kFound) break;
    }
  }
}

TEST_CASE("linear algebra rules out seven terms for the correlation matrix, but not eight") {
  std::vector<double> entries(64);
  for (int e = 0; e < 64; ++e) entries[e] = std::pow(1 - bits::count(Word(e / 8 & e % 8)), 2);
  CoverOptions options;
  options.values = exact_intervals(8, entries);
  const Pattern pattern = pattern_of(*options.values);
  const Stop stop(kNever);
  const Rectangles maximal = maximal_rectangles(pattern, 100, stop).value();
  CHECK(CoverSearch(pattern, maximal, 7, options).run(kAmpleSteps, stop) == CoverAnswer::kRefuted);
  for (const int size : {8, 12}) {
    CoverSearch search(pattern, maximal, size, options);
    CHECK(search.run(kAmpleSteps, stop) == CoverAnswer::kFound);
    CHECK(search.cover().size() == size);
  }
}

TEST_CASE("the local search finds a cover that meets the pairs") {
  Pattern pattern{{10, 10}, {10, 10}};
  for (int e = 0; e < 100; ++e) {
    if (e % 11 != 0) pattern.allowed.set(e / 10, e % 10);
  }
  pattern.required = pattern.allowed;
  const Rectangles maximal = maximal_rectangles(pattern, 2000, Stop(kNever)).value();
  const std::vector<EntryPair> pairs{{{0, 1}, {2, 3}}, {{4, 5}, {6, 7}}, {{0, 9}, {1, 8}}};
  Demands demands(maximal, pattern.required_entries(), pairs);
  CoverGuess guess(demands, maximal.size(), 5);
  std::int64_t steps = 0;
  for (int round = 0; round < 2; ++round, guess.move_away()) {
    while (!guess.move(steps)) REQUIRE(steps < 1000000000);
    Rectangles cover(pattern);
    for (const int k : guess.cover()) cover.add(maximal.rows.row(k), maximal.cols.row(k));
    CHECK(is_cover(pattern, cover));
    for (const EntryPair& pair : pairs) {
      int holding = 0;
      for (int k = 0; k < 5; ++k)
        holding += cover.holds(k, pair.first) || cover.holds(k, pair.second);
      CHECK(holding >= 2);
    }
  }
}

TEST_CASE("a planted clique is found, and what is returned is a clique") {
  Random random(3);
  BitMatrix graph(200, 200);
  for (int a = 0; a < 200; ++a) {
    for (int b = 0; b < a; ++b) {
      if (random.uniform() > 0.6 && (a % 10 != 0 || b % 10 != 0)) continue;
      graph.set(a, b);
      graph.set(b, a);
    }
  }
  for (const int steps : {20, 400}) {
    const Clique clique = largest_clique(graph, 0, steps, Stop(kNever));
    CHECK(clique.vertices.size() >= (steps == 20 ? 5U : 20U));
    for (const int a : clique.vertices) {
      for (const int b : clique.vertices) CHECK(graph.test(a, b) == (a != b));
    }
  }
}

TEST_CASE("stopped from the start, each bound returns something true and says so") {
  Random random(4);
  Horizon cancelled;
  cancelled.cancel();
  const Stop stop(cancelled);
  const Pattern pattern = random_pattern(20, 20, 0.6, 0, random);
  const FoolingSet fooling = find_fooling_set(pattern, kAmpleSteps, stop);
  CHECK(fooling.entries.size() == 1);
  CHECK_FALSE(fooling.complete);
  CHECK_FALSE(row_antichain(pattern, kAmpleSteps, stop).complete);
  CHECK_FALSE(maximal_rectangles(pattern, 100000, stop).has_value());
  const FractionalBound bound = fractional_cover_bound(pattern, 100, kAmpleSteps, stop);
  CHECK((bound.value == 0 && !bound.complete));
  CoverSearch search(pattern, maximal_rectangles(pattern, 100000, Stop(kNever)).value(), 3);
  CHECK(search.run(kAmpleSteps, stop) == CoverAnswer::kUndecided);
  const std::vector<double> identity{1, 0, 0, 1};
  for (const Pivots& pivots : {modular_pivots(identity.data(), 2, 2, 101, stop),
                               complete_pivots(identity, 2, 2, 0, stop)}) {
    CHECK((pivots.rows.size() == 1 && std::isinf(pivots.remainder)));
  }
}

TEST_CASE("intervals hold the results of their members, and rounding") {
  const auto holds = [](Interval a, long double value) {
    return std::abs(value - a.middle) <= a.radius;
  };
  const Interval a{3, 1};
  const Interval b{-0.5, 0.25};
  for (const long double x : {2.0L, 4.0L}) {
    CHECK(holds(reciprocal(a), 1 / x));
    for (const long double y : {-0.75L, -0.25L}) {
      CHECK(holds(a + b, x + y));
      CHECK(holds(a * b, x * y));
    }
  }
  CHECK((Interval{1, 0} + Interval{0x1p-60, 0}).radius >= 0x1p-60);
  CHECK_FALSE((Interval{0x1p-600, 0} * Interval{0x1p-600, 0}).is_zero());
}

TEST_CASE("the supports of a true factorization are never ruled out, anywhere in the doubt") {
  Random random(5);
  int tight = 0;
  for (int trial = 0; trial < 60; ++trial) {
    CAPTURE(trial);
    std::vector<Submatrix> supports;
    const int rank = 3 + random.below(4);
    IntervalMatrix x =
        planted_intervals(8, 9, rank, trial % 3 == 0 ? 1e-12 : 1e-3, random, supports);
    for (int gap = 0; gap < trial % 4; ++gap) x.entries[random.below(72)] = {std::nan(""), 0};
    SubmatrixRanks ranks(x);
    SubmatrixScan scan(ranks, supports);
    LinearTest test(x, supports);
    for (const MetSubmatrix& found : scan.go_on(kAmpleSteps)) {
      CHECK(found.rank == found.met);
      for (const int i : members_of(found.part.rows)) {
        for (const int j : members_of(found.part.cols)) REQUIRE_FALSE(x.is_free(i, j));
      }
      tight += static_cast<int>(test.add_tight_submatrix(found.part));
    }
    CHECK_FALSE(test.refute().has_value());
  }
  CHECK(tight > 100);
}

TEST_CASE("multipliers count only if they contradict every matrix in the ranges") {
  // One term cannot be this matrix: its first column makes the rows equal.
  IntervalMatrix x = exact_intervals(2, {1, 1, 1, 1.001});
  const std::vector<Submatrix> one_term{{3, 3}};
  std::vector<Equations> all{{{false, {3, 1}, {0}, 1, {{-1, 0}, {1, 0}}}, {{0, 1, 1.0}}}};
  CHECK(is_contradiction(x, one_term, all));
  // A second term may supply the difference.
  CHECK_FALSE(is_contradiction(x, {{3, 3}, {2, 2}}, all));
  CHECK(is_contradiction(x, {{3, 3}, {1, 2}}, all));
  all[0].relation.coefficients[0].radius = 0.002;
  CHECK_FALSE(is_contradiction(x, one_term, all));
  all[0].relation.coefficients[0].radius = 0;
  // The doubt counts, whichever term it belongs to.
  std::vector<Equations> both{all[0], all[0]};
  both[1].multipliers[0].term = 1;
  CHECK(is_contradiction(x, {{3, 3}, {3, 3}}, both));
  both[1].relation.coefficients[0].radius = 0.002;
  CHECK_FALSE(is_contradiction(x, {{3, 3}, {3, 3}}, both));
  x.entries[3].radius = 0.002;
  CHECK_FALSE(is_contradiction(x, one_term, all));
  x.entries[3] = {2, 0};
  x.entries[2] = {std::nan(""), 0};
  CHECK_FALSE(is_contradiction(x, one_term, all));
}

TEST_CASE("a submatrix that is not tight gives no equation") {
  const IntervalMatrix x = exact_intervals(3, {1, 1, 1, 2, 2, 2});
  const std::vector<Submatrix> two_terms{{7, 3}, {7, 3}};
  CHECK_FALSE(LinearTest(x, two_terms).add_tight_submatrix({7, 3}));
  // A rectangle with the same rows, but other columns, does not meet it.
  const std::vector<Submatrix> one_on_each_column{{7, 1}, {7, 2}};
  CHECK(LinearTest(x, one_on_each_column).add_tight_submatrix({7, 1}));
}

TEST_CASE("with ranks, the search finds a planted size, also at 64 rows and columns") {
  Random random(6);
  const Stop stop(kNever);
  for (int trial = 0; trial < 30; ++trial) {
    CAPTURE(trial);
    std::vector<Submatrix> supports;
    const int side = trial == 0 ? 64 : 7;
    const int rank = trial == 0 ? 2 : 3 + random.below(3);
    CoverOptions options;
    options.values = planted_intervals(side, side, rank, 1e-9, random, supports);
    const Pattern pattern = pattern_of(*options.values);
    CoverSearch search(pattern, maximal_rectangles(pattern, 1000, stop).value(), rank, options);
    CHECK(search.run(kAmpleSteps, stop) == CoverAnswer::kFound);
  }
}

}  // namespace
}  // namespace bounds_test
}  // namespace exactnmf
