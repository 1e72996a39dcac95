// No single setting of a heuristic is best on every matrix, and the best one is not known in
// advance. So the portfolio runs many. An "arm" is a recipe (see recipes.h) at one depth of folding
// and one rank, and has a share of the work that depends on simple traits of the matrix. The next
// pack goes to the arm whose work, with that pack, would be least in proportion to its share. Cheap
// attempts therefore come first, and every arm gets its turn.
#include "core/heuristics/portfolio.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/heuristics/change_of_basis.h"
#include "core/heuristics/cost.h"
#include "core/heuristics/recipes.h"

namespace exactnmf {
namespace {

struct Arm {
  Recipe recipe;
  int depth;
  double share;
  double decay = 1;  // what each attempt leaves of the share
  int unused_factors = 0;
  double least_share = 0;
  int attempts = 0;
  double spent = 0;
  double least_error = std::numeric_limits<double>::infinity();
};

// The method of multipliers holds a pack for each entry of x, and is slow once these are much
// larger than the cache.
constexpr double kMostEntriesForMultipliers = 1 << 17;

bool allows_multipliers(const Shape& shape) {
  return static_cast<double>(shape.rows) * shape.cols <= kMostEntriesForMultipliers;
}

// Whether many entries lie close to zero, as in the slack matrix of a polytope with no regularity.
// The entries of one from combinatorics are zero or else of a good size.
bool is_irregular(const Traits& traits) {
  constexpr double kLeastShare = 0.01;
  const Shape& whole = traits.shapes.front();
  return traits.has_zeros() && whole.inner != whole.rank &&
         traits.share_of_small_entries > kLeastShare;
}

// An arm for hard matrices waits until those for easy ones have had their chance.
void delay(const Traits& traits, Arm& arm) {
  constexpr double kWorkOfOthers = 2e8;  // for each unit of their share
  if (!traits.plan.short_rounds) arm.spent = kWorkOfOthers * arm.share;
}

// The arms that begin at given factors, which together have `share`.
std::vector<Arm> arms_from_start(const Traits& traits, double share) {
  constexpr double kShareOfAnnealingIfPreferred = 0.6;
  constexpr double kShareOfAnnealingOtherwise = 0.07;
  const bool multipliers_first = traits.plan.prefers_multipliers.value_or(is_irregular(traits));
  const double of_annealing =
      multipliers_first ? kShareOfAnnealingOtherwise : kShareOfAnnealingIfPreferred;
  std::vector<Arm> arms{{Recipe::kAnnealFromStart, 0, share * of_annealing}};
  if (allows_multipliers(traits.shapes.front())) {
    arms.push_back({Recipe::kMultipliersFromStart, 0, share * (1 - of_annealing)});
  }
  return arms;
}

// Far above the nonnegative rank, local minima have such small residuals that the multipliers
// hardly move the factors. So the method also runs at lower ranks, down to the least that is
// plausible for a matrix of this size.
void add_arms_at_lower_ranks(const Shape& whole, const Arm& model, std::vector<Arm>& arms) {
  constexpr double kRankRatio = 0.8;
  // Even a regular polygon needs about this many factors.
  const double least =
      std::max(whole.inner + 1.0, 2 * std::log2(std::max(whole.rows, whole.cols)) + 1);
  for (double rank = kRankRatio * whole.rank; rank >= least; rank *= kRankRatio) {
    arms.push_back(
        {model.recipe, 0, model.share, 1, whole.rank - static_cast<int>(std::lround(rank))});
  }
}

// Multipliers solve most irregular matrices long before anything else does, and many regular
// polytopes too. At ordinary rank 3 they succeed in their first few attempts or not at all, and
// only on small matrices, since single precision cannot tell the local minima of large ones from
// solutions.
void add_arms_with_multipliers(const Traits& traits, std::vector<Arm>& arms) {
  constexpr double kSmallShare = 0.15;
  constexpr int kMostVertices = 48;
  constexpr double kShareWithFreeEntries = 2;
  constexpr double kShareOfSteepIfIrregular = 16;
  constexpr double kShareOfMildIfIrregular = 0.5;
  constexpr double kShareIfRegular = 2.5;
  constexpr double kShareIfRegularInShortRounds = 12;
  constexpr double kShareOnPolygon = 5;
  constexpr double kShareAtRankThree = 0.7;
  constexpr double kDecayAtRankThree = 0.8;
  constexpr double kShareOfLongSteep = 50;
  constexpr double kShareOfLongMild = 40;
  constexpr double kDecayOfLongMild = 0.6;
  const Shape& whole = traits.shapes.front();
  Arm mild{Recipe::kMultipliersMild, 0, kSmallShare};
  Arm steep{Recipe::kMultipliersSteep, 0, kSmallShare};
  // Long runs would hold up a search that takes turns with others, or one that can fold.
  const bool allows_long_runs = !traits.plan.short_rounds && traits.shapes.size() == 1;
  if (whole.has_free_entries) mild.share = kShareWithFreeEntries;
  if (is_irregular_polytope(traits)) {
    steep.share = kShareOfSteepIfIrregular;
    if (allows_long_runs) steep = {Recipe::kLongSteep, 0, kShareOfLongSteep};
    mild.share = std::max(mild.share, kShareOfMildIfIrregular);
    if (!traits.plan.short_rounds) add_arms_at_lower_ranks(whole, steep, arms);
  } else if (whole.inner == 3 && whole.rank > 3 &&
             std::min(whole.rows, whole.cols) <= kMostVertices) {
    // The slack matrix of a whole polygon has two zeros for each vertex.
    const bool is_polygon = traits.zeros >= 2 * std::min(whole.rows, whole.cols);
    mild.share = is_polygon ? kShareOnPolygon : std::max(mild.share, kShareAtRankThree);
    mild.decay = kDecayAtRankThree;
    if (is_polygon && whole.rows == whole.cols && allows_long_runs) {
      mild = {Recipe::kLongMild, 0, kShareOfLongMild, kDecayOfLongMild};
    }
    mild.least_share = is_polygon ? 2 * kSmallShare : kSmallShare;
  } else if (traits.has_zeros() && whole.inner > 3 && whole.inner < whole.rank) {
    mild.share = traits.plan.short_rounds ? kShareIfRegularInShortRounds : kShareIfRegular;
    delay(traits, mild);
  }
  arms.push_back(mild);
  arms.push_back(steep);
}

// A start with a few factors too many is better than a random one.
std::vector<Arm> arms_with_projections(const Traits& traits, double share) {
  constexpr double kPartOfColdBesideStart = 0.3;
  // Where they fail for long, the matrix may be the shadow of a polytope with few facets.
  constexpr double kDecay = 0.9, kLeastPart = 0.15;
  const auto arm = [](Recipe recipe, double own) {
    return Arm{recipe, 0, own, kDecay, 0, kLeastPart * own};
  };
  if (!traits.has_start) return {arm(Recipe::kProjections, share)};
  return {arm(Recipe::kProjectionsFromStart, share * (1 - kPartOfColdBesideStart)),
          arm(Recipe::kProjections, share * kPartOfColdBesideStart)};
}

std::vector<Arm> arms_for(const Traits& traits) {
  // Shares of the work, relative to 1 for rank by rank. "Tight" is with no factor to spare.
  constexpr double kShareOfRestartsWithSpare = 0.15;
  constexpr double kShareOfEvenWithoutZeros = 0.5;
  constexpr double kShareOfSmallIfTight = 0.15;
  constexpr double kShareOfSmall = 0.7;
  constexpr double kShareOfAsGivenIfTight = 0.1;
  constexpr double kShareOfAsGiven = 0.6;
  constexpr double kShareOfPatientWithZeros = 0.3;
  constexpr double kShareOfBasisIfTight = 6;
  constexpr double kShareOfBasis = 0.5;
  constexpr double kDecayOfBasis = 0.5;
  constexpr double kShareOfBasisWithoutZeros = 2.0;
  constexpr double kShareOfStart = 6;
  constexpr double kShareOfDeepestFold = 0.5;
  constexpr double kShareOfCoolInShortRounds = 6.0;
  constexpr double kShareOfCool = 2.0;
  constexpr double kShareOfCoolBesideFolds = 0.5;
  if (traits.plan.only_projections) return arms_with_projections(traits, 1);
  if (!traits.plan.cold_starts) return arms_from_start(traits, 1);
  const Shape& whole = traits.shapes.front();
  // With no factor to spare, the column space is fixed and most local searches end well.
  const bool tight = whole.inner == whole.rank;
  std::vector<Arm> arms{
      {Recipe::kRestarts, 0, tight ? 1 : kShareOfRestartsWithSpare},
      {Recipe::kGreedy, 0, 1},
      {Recipe::kAnnealEven, 0, traits.has_zeros() ? 1 : kShareOfEvenWithoutZeros},
      {Recipe::kAnnealSmall, 0, tight ? kShareOfSmallIfTight : kShareOfSmall},
      {Recipe::kAnnealAsGiven, 0, tight ? kShareOfAsGivenIfTight : kShareOfAsGiven},
      {Recipe::kAnnealPatient, 0, traits.has_zeros() ? kShareOfPatientWithZeros : 1}};
  // With factors to spare, this one succeeds only if none of them is needed, which is soon seen.
  if (whole.inner > 0 && whole.rank <= kMostBasisRank) {
    arms.push_back(whole.inner >= whole.rank
                       ? Arm{Recipe::kBasis, 0, kShareOfBasisIfTight}
                       : Arm{Recipe::kBasis, 0, kShareOfBasis, kDecayOfBasis, 0,
                             traits.has_zeros() ? 0 : kShareOfBasisWithoutZeros});
  }
  constexpr int kLeastRankForCool = 12;
  if (traits.has_zeros() && !tight && !is_irregular(traits) && whole.rank >= kLeastRankForCool) {
    Arm cool{Recipe::kAnnealCool, 0, kShareOfCool};
    if (traits.plan.short_rounds) cool.share = kShareOfCoolInShortRounds;
    if (traits.shapes.size() > 1) cool.share = kShareOfCoolBesideFolds;
    delay(traits, cool);
    arms.push_back(cool);
  }
  if (allows_multipliers(whole)) add_arms_with_multipliers(traits, arms);
  // The search for the least rank has a strategy of its own for these.
  if (const double share = share_of_projections(traits); share > 0 && !traits.plan.short_rounds) {
    for (const Arm& arm : arms_with_projections(traits, share)) arms.push_back(arm);
  }
  if (traits.has_start) {
    for (const Arm& arm : arms_from_start(traits, kShareOfStart)) arms.push_back(arm);
  }
  double share = kShareOfDeepestFold;
  for (auto depth = static_cast<int>(traits.shapes.size()) - 1; depth > 0; --depth, share /= 2) {
    arms.push_back({Recipe::kGreedy, depth, share / 2});
    arms.push_back({Recipe::kAnnealSmall, depth, share});
  }
  return arms;
}

class Portfolio : public Schedule {
 public:
  explicit Portfolio(Traits traits) : traits_(std::move(traits)), arms_(arms_for(traits_)) {}

  std::vector<Batch> next_round() override {
    constexpr double kMostEntriesInRound = 0x1p23;
    constexpr double kLeastLimitOnPacks = 4.0;
    constexpr double kMostPacks = 64.0;
    std::vector<Batch> round;
    chosen_.clear();
    const double end = traits_.plan.short_rounds ? spent_ * (1 + kShortRound) : kInfinity;
    while (round.size() < round_size_ && (round.size() < 2 || spent_ < end)) {
      Arm& arm = next_arm();
      const double cost = next_cost(arm);
      round.push_back({next_settings(arm), 1, cost, arm.unused_factors});
      chosen_.push_back(&arm);
      arm.spent += cost;
      spent_ += cost;
      arm.share = std::max(arm.share * arm.decay, arm.least_share);
      arm.attempts = arm.attempts % kMostAttempts + 1;
    }
    // Each pack of a round has a copy of the matrix.
    const double copies =
        std::clamp(kMostEntriesInRound / entries(), kLeastLimitOnPacks, kMostPacks);
    round_size_ = std::min(2 * round_size_, static_cast<std::size_t>(copies));
    return round;
  }

  void learn(const std::vector<Outcome>& outcomes) override {
    for (std::size_t k = 0; k < outcomes.size(); ++k) {
      Arm& arm = *chosen_[k];
      arm.spent += std::max(0.0, outcomes[k].polish_work - kUsualPolishWork);
      spent_ += outcomes[k].polish_work;
      if (uses_multipliers(arm.recipe) || uses_projections(arm.recipe)) continue;
      arm.least_error = std::min(arm.least_error, outcomes[k].least_error);
      least_error_ = std::min(least_error_, arm.least_error);
    }
  }

  bool races() const override { return true; }

 private:
  static constexpr int kMostAttempts = 1 << 30;
  static constexpr double kCostOfAnyRun = 1e5;
  // A pack that ends close to a solution is promising, so its arm pays only for a longer polish.
  static constexpr double kUsualPolishWork = 2e7;
  static constexpr double kShortRound = 0.2;  // as a share of the work so far
  static constexpr double kInfinity = std::numeric_limits<double>::infinity();

  double entries() const {
    return static_cast<double>(traits_.shapes.front().rows) * traits_.shapes.front().cols;
  }

  Settings next_settings(const Arm& arm) const {
    Settings settings = settings_of(arm.recipe, arm.attempts, traits_.shapes[arm.depth]);
    settings.folds = arm.depth;
    // A folded matrix is small, and quick to polish.
    if (traits_.plan.goal > 0 && arm.depth == 0 && arm.recipe != Recipe::kBasis) {
      constexpr double kGoalOfMultipliers = 1e-5;  // they pass small errors that lead nowhere
      settings.refine = Refine::kSettle;
      settings.success_tol = traits_.plan.goal;
      if (uses_multipliers(arm.recipe)) {
        settings.success_tol = std::min(settings.success_tol, kGoalOfMultipliers);
      }
    }
    return settings;
  }

  // Whatever its depth, each run of a pack is measured against the whole matrix.
  double next_cost(const Arm& arm) const {
    // For each entry of x and each factor.
    constexpr int kCostOfMeasuring = 16;
    Shape shape = traits_.shapes[arm.depth];
    shape.rank -= arm.unused_factors;
    if (arm.attempts == 0 && shape.rank >= std::min(shape.rows, shape.cols)) return 0;
    const double measuring =
        kCostOfMeasuring * entries() * traits_.shapes.front().rank + kCostOfAnyRun;
    return measuring + run_cost(shape, next_settings(arm));
  }

  // An arm whose least error is far above that of the best arm loses part of its share. Runs with
  // multipliers do not converge to local minima, so their errors say nothing of their chances.
  double present_share(const Arm& arm) const {
    constexpr double kLeastKept = 0.25;
    if (!std::isfinite(arm.least_error) || arm.least_error <= least_error_) return arm.share;
    return arm.share * std::max(kLeastKept, std::sqrt(least_error_ / arm.least_error));
  }

  Arm& next_arm() {
    std::vector<double> loads;
    loads.reserve(arms_.size());
    for (const Arm& arm : arms_) loads.push_back((arm.spent + next_cost(arm)) / present_share(arm));
    return arms_[std::min_element(loads.begin(), loads.end()) - loads.begin()];
  }

  Traits traits_;
  std::vector<Arm> arms_;
  std::vector<Arm*> chosen_;  // the arm of each pack of the last round
  std::size_t round_size_ = 1;
  double spent_ = 0;
  double least_error_ = std::numeric_limits<double>::infinity();
};

}  // namespace

bool is_irregular_polytope(const Traits& traits) {
  return is_irregular(traits) && traits.shapes.front().inner != 3;
}

double share_of_projections(const Traits& traits) {
  constexpr int kLeastHighRankOfPolygon = 16, kLeastHighRank = 24;
  constexpr double kShareAtHighRank = 300, kShareAtLowRank = 1.5, kShareIfRegular = 0.3;
  const Shape& whole = traits.shapes.front();
  if (whole.inner == 0 || whole.inner >= whole.rank || whole.rank > kMostRankOfProjections)
    return 0;
  if (!is_irregular(traits)) return kShareIfRegular;
  // A mirror or two halve the matrix, and more of them leave little to search.
  constexpr std::size_t kMostShapes = 2;
  const bool is_high = whole.rank >= (whole.inner == 3 ? kLeastHighRankOfPolygon : kLeastHighRank);
  return is_high && traits.shapes.size() <= kMostShapes ? kShareAtHighRank : kShareAtLowRank;
}

std::unique_ptr<Schedule> make_portfolio(const Traits& traits) {
  return std::make_unique<Portfolio>(traits);
}

}  // namespace exactnmf
