// Everything that defines a run, apart from the matrix, the rank and the random stream.
// The R functions of `?heuristics` document each field and hold the paper's defaults.
#ifndef EXACTNMF_SETTINGS_H_
#define EXACTNMF_SETTINGS_H_

namespace exactnmf {

enum class Heuristic {
  kMultistart,
  kAnnealing,
  kRankByRank,
  kHybrid,
  kChangeOfBasis,
  kMultipliers,
  kProjections
};
enum class Updater { kMu, kAmu, kHals, kAhals, kAnls };
enum class Init { kSparse00, kSparse01, kSparse10, kSparse11, kRndcube };
// What follows a heuristic. `kSettle` makes the further iterations that `kNewton` makes, but leaves
// out the polish. Only the search for the least rank uses it.
enum class Refine { kNone, kUpdater, kNewton, kSettle };
enum class Volume { kOfW, kOfH };
enum class Acceptance { kDifference, kRatio };
enum class Balance { kNone, kNorm, kGeometric, kHarmonic };
constexpr int kBalanceCount = 4;

// What a local search minimises: the squared error on x, after its rows and columns are scaled by
// `balance`. Each entry has the weight (x + weight_offset)^-weight_power, and a zero of x is
// replaced by -zero_penalty.
struct Objective {
  Balance balance = Balance::kNone;
  double zero_penalty = 0;
  double weight_power = 0;
  double weight_offset = 0.005;
};

struct Settings : Objective {
  Heuristic heuristic = Heuristic::kRankByRank;
  Updater updater = Updater::kHals;
  Init init = Init::kSparse10;
  int candidates = 1;
  int iterations = 10;

  // Simulated annealing.
  int temperatures = 1;
  int moves = 0;
  int move_iterations = 100;
  int reset = 1;
  double t_start = 0.3;
  double t_end = 0.1;
  Acceptance acceptance = Acceptance::kRatio;
  double success_tol = 1e-6;

  // The method of multipliers. The projection search uses the first two.
  double step = 0.5;
  double decay = 0.002;
  double radius = 0.3;
  double volume_penalty = 0;
  Volume volume_of = Volume::kOfH;

  // What follows the heuristic. `alpha` and `period` belong to Final Refinement.
  Refine refine = Refine::kNewton;
  double alpha = 0.99;
  int period = 10000;

  double relaxation = 1;
  double fresh_size = 1;
  bool reduce = false;
  int folds = 0;
  bool from_start = false;  // whether runs begin at the factors of the request
};

}  // namespace exactnmf

#endif  // EXACTNMF_SETTINGS_H_
