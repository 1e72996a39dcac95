#include "core/heuristics/recipes.h"

#include <algorithm>
#include <array>

namespace exactnmf {
namespace {

// The usual doublings of the budget, unless a recipe has its own.
constexpr int kUsualDoublings = 3;

// The multiple of its first budget that an attempt gets. It doubles at every second attempt, up to
// `usual_doublings` doublings. From there on one attempt in four doubles it again, one in sixteen
// twice, and so on up to `kMostDoublings`. So most attempts stay cheap, but a matrix that needs a
// long run gets one in time.
int growth(int attempt, int usual_doublings) {
  constexpr int kMostDoublings = 16;
  int doublings = usual_doublings;
  for (int rest = attempt + 1; rest % 4 == 0; rest /= 4) ++doublings;
  return 1 << std::min({attempt / 2, doublings, kMostDoublings});
}

// The best value differs even among matrices of one family, so the attempts use several in turn.
template <std::size_t Count>
double in_turn(int attempt, const std::array<double, Count>& values) {
  return values[attempt % Count];
}

Settings restarts(Settings settings, int attempt) {
  settings.heuristic = Heuristic::kMultistart;
  settings.init = attempt % 2 == 0 ? Init::kSparse11 : Init::kRndcube;
  settings.iterations = 40 * growth(attempt, kUsualDoublings);
  settings.relaxation = in_turn<3>(attempt, {1.5, 1.5, 1.8});
  settings.zero_penalty = in_turn<3>(attempt, {0.1, 0, 0});
  settings.fresh_size = 1;
  return settings;
}

// A larger matrix is worse conditioned, so HALS needs more iterations and more relaxation.
Settings greedy(Settings settings, int attempt, const Shape& shape) {
  constexpr int kLeastUsualDoublings = 3;
  constexpr int kFirstIterations = 10;
  constexpr int kMostCandidates = 10;
  constexpr int kMediumBudget = 8;
  int usual = kLeastUsualDoublings;
  while (kFirstIterations << usual < 2 * std::min(shape.rows, shape.cols)) ++usual;
  const int budget = growth(attempt, usual);
  settings.iterations = kFirstIterations * budget;
  settings.candidates = std::min(kMostCandidates, 1 + attempt / 2 + attempt % 2);
  settings.relaxation = budget == 1 ? 1.6 : budget <= kMediumBudget ? 1.8 : 1.9;
  settings.zero_penalty = in_turn<3>(attempt, {0.1, 0.08, 0.15});
  return settings;
}

Settings annealing(Settings settings, int attempt, int move_iterations, int usual_doublings) {
  constexpr int kShortAttempts = 2;
  settings.heuristic = Heuristic::kHybrid;
  settings.iterations = attempt < kShortAttempts ? 20 : 50;
  settings.temperatures = 10;
  settings.moves = growth(attempt + 1, usual_doublings);
  settings.move_iterations = attempt < kShortAttempts ? move_iterations / 2 : move_iterations;
  settings.relaxation = 1.8;
  settings.success_tol = 1e-5;
  settings.fresh_size = 0.02;
  return settings;
}

Settings multipliers(Settings settings, int attempt, double weight_power) {
  settings.heuristic = Heuristic::kMultipliers;
  settings.init = Init::kRndcube;
  settings.fresh_size = 1;
  settings.iterations = 500 * growth(2 * attempt, kUsualDoublings);
  settings.relaxation = 1.4;
  settings.step = 0.45;
  settings.decay = 0.001;
  settings.radius = 0.3;
  settings.zero_penalty = 0.06;
  settings.weight_power = weight_power;
  settings.weight_offset = 0.05;
  settings.success_tol = 1e-5;
  return settings;
}

Settings steep_multipliers(Settings settings, int attempt) {
  constexpr double kSteepWeightPower = 3.5;
  settings = multipliers(settings, attempt, kSteepWeightPower);
  settings.iterations = 750 * growth(attempt + 1, kUsualDoublings);
  settings.weight_offset = 0.11;
  settings.zero_penalty = 0.06;
  settings.relaxation = 1.55;
  settings.step = 0.32;
  settings.decay = 0.016;
  settings.radius = 0.42;
  // One attempt in four has steeper weights and a larger radius, and no penalty on the volume.
  if (attempt > 0 && attempt % 4 == 0) {
    settings.weight_power = 4;
    settings.weight_offset = 0.075;
    settings.decay = 0.02;
    settings.radius = 0.65;
    return settings;
  }
  // In a slack matrix with the facets in its rows, the factor of low rank is H.
  settings.volume_penalty = 0.05;
  settings.volume_of = attempt % 4 == 2 ? Volume::kOfW : Volume::kOfH;
  return settings;
}

// A run with multipliers seldom succeeds in its first few hundred iterations, and a pack ends at
// its first success. So one long attempt wins sooner than several short ones.
Settings long_mild_multipliers(Settings settings, int attempt) {
  constexpr int kLeastIterations = 4000;
  settings = multipliers(settings, attempt, 1);
  settings.iterations = std::max(settings.iterations, kLeastIterations);
  return settings;
}

Settings long_steep_multipliers(Settings settings, int attempt) {
  constexpr int kLeastIterations = 3000;
  settings = steep_multipliers(settings, attempt);
  settings.iterations = std::max(settings.iterations, kLeastIterations);
  settings.success_tol = 1e-4;  // under steep weights, the polish nearly always finishes from here
  if (settings.volume_penalty > 0) settings.radius = in_turn<3>(attempt, {0.5, 0.42, 0.58});
  return settings;
}

// The near misses of a polygon are so close that the multipliers need a long memory to leave them.
Settings projections(Settings settings, int attempt, const Shape& shape) {
  constexpr int kUsualDoublingsOfProjections = 1;
  const bool is_polygon = shape.inner == 3;
  settings.heuristic = Heuristic::kProjections;
  settings.iterations = (is_polygon ? 24000 : 6000) * growth(attempt, kUsualDoublingsOfProjections);
  settings.step = 0.95;
  settings.decay = is_polygon ? in_turn<3>(attempt, {1e-4, 1e-4, 2e-4})
                              : in_turn<4>(attempt, {1e-3, 1e-3, 3e-4, 2e-3});
  settings.zero_penalty =
      is_polygon ? in_turn<4>(attempt, {0, 0, 0, 0.3}) : in_turn<4>(attempt, {0.3, 0.2, 0.25, 0.3});
  return settings;
}

// Many short moves at one low temperature.
Settings cool_annealing(Settings settings, int moves, int move_iterations) {
  settings.heuristic = Heuristic::kHybrid;
  settings.balance = Balance::kGeometric;
  settings.zero_penalty = 0.1;
  settings.iterations = 20;
  settings.moves = moves;
  settings.move_iterations = move_iterations;
  settings.t_start = settings.t_end = 0.05;
  settings.relaxation = 1.8;
  settings.success_tol = 1e-5;
  return settings;
}

}  // namespace

Settings settings_of(Recipe recipe, int attempt, const Shape& shape) {
  constexpr int kAttemptsWithShorterMoves = 8;
  constexpr int kIterationsOfShortMove = 100;
  constexpr int kDoublingsOfEven = 5;
  constexpr int kIterationsOfLongerMove = 150;
  constexpr int kDoublingsOfSmall = 6;
  constexpr int kIterationsOfPatientMove = 300;
  constexpr int kDoublingsOfPatient = 4;
  constexpr int kFirstMovesFromStart = 8;
  constexpr int kDoublingsFromStart = 4;
  constexpr int kIterationsOfMoveFromStart = 40;
  constexpr int kFirstCoolMoves = 40;
  constexpr int kIterationsOfCoolMove = 20;
  Settings settings;
  settings.reduce = true;
  settings.balance = Balance::kNorm;
  settings.fresh_size = 0.1;
  switch (recipe) {
    case Recipe::kBasis:
      settings.heuristic = Heuristic::kChangeOfBasis;
      settings.iterations = 20000;
      return settings;
    case Recipe::kRestarts:
      return restarts(settings, attempt);
    case Recipe::kGreedy:
      return greedy(settings, attempt, shape);
    case Recipe::kAnnealEven:
      settings = annealing(settings, attempt, kIterationsOfShortMove, kDoublingsOfEven);
      settings.balance = Balance::kGeometric;
      settings.zero_penalty = in_turn<3>(attempt, {0.1, 0.1, 0.25});
      return settings;
    case Recipe::kAnnealSmall:
    case Recipe::kAnnealAsGiven:
      settings = annealing(
          settings, attempt,
          attempt < kAttemptsWithShorterMoves ? kIterationsOfShortMove : kIterationsOfLongerMove,
          kDoublingsOfSmall);
      settings.balance = recipe == Recipe::kAnnealSmall ? Balance::kHarmonic : Balance::kNone;
      settings.zero_penalty = in_turn<3>(attempt, {0.02, 0.003, 0});
      settings.t_start = 0.2;
      return settings;
    case Recipe::kMultipliersMild:
      return multipliers(settings, attempt, 1);
    case Recipe::kMultipliersSteep:
      return steep_multipliers(settings, attempt);
    case Recipe::kLongMild:
      return long_mild_multipliers(settings, attempt);
    case Recipe::kLongSteep:
      return long_steep_multipliers(settings, attempt);
    case Recipe::kProjections:
    case Recipe::kProjectionsFromStart:
      settings.from_start = recipe == Recipe::kProjectionsFromStart;
      return projections(settings, attempt, shape);
    case Recipe::kAnnealFromStart:
      settings =
          cool_annealing(settings, kFirstMovesFromStart * growth(2 * attempt, kDoublingsFromStart),
                         kIterationsOfMoveFromStart);
      settings.iterations = 60;
      settings.from_start = true;
      return settings;
    case Recipe::kAnnealCool:
      settings = cool_annealing(settings, kFirstCoolMoves * growth(2 * attempt, kUsualDoublings),
                                kIterationsOfCoolMove);
      settings.fresh_size = in_turn<2>(attempt, {1, 0.1});
      return settings;
    case Recipe::kMultipliersFromStart:
      settings = multipliers(settings, attempt, in_turn<4>(attempt, {1, 1, 1, 2}));
      settings.from_start = true;
      settings.fresh_size = 0.1;
      settings.radius = in_turn<3>(attempt, {0.3, 0.5, 0.1});
      return settings;
    case Recipe::kAnnealPatient:
      break;
  }
  settings = annealing(settings, attempt, kIterationsOfPatientMove, kDoublingsOfPatient);
  settings.success_tol = 1e-6;
  settings.fresh_size = 0.1;
  return settings;
}

}  // namespace exactnmf
