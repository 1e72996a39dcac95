// The settings that the portfolio draws on. No one of them wins on every kind of matrix.
#ifndef EXACTNMF_HEURISTICS_RECIPES_H_
#define EXACTNMF_HEURISTICS_RECIPES_H_

#include "core/settings.h"
#include "core/shape.h"

namespace exactnmf {

enum class Recipe {
  kBasis,             // a change of basis: the best where the nonnegative rank is the ordinary one
  kRestarts,          // one local search from a random start, for the same matrices
  kGreedy,            // rank by rank with the zero penalty: the best on most slack matrices
  kAnnealEven,        // short moves with the zero penalty, for polytopes with no regularity
  kAnnealSmall,       // short moves that weigh the smallest entries most, as distance matrices need
  kAnnealAsGiven,     // the same in the user's scaling, which no balancing can always recover
  kAnnealPatient,     // long moves, where a local minimum takes long to tell from a solution
  kAnnealCool,        // many short moves, for polytopes from combinatorics that need many factors
  kMultipliersMild,   // multipliers with mild weights: for generic polygons, regular polytopes
  kMultipliersSteep,  // the same with steep weights, for generic polytopes of higher dimension
  kLongMild,          // long runs with mild weights, where they are by far the likeliest to win
  kLongSteep,         // the same with steep weights
  kProjections,       // the projection search, for large polytopes with no regularity
  kProjectionsFromStart,
  kAnnealFromStart,  // cool annealing from given factors
  kMultipliersFromStart
};

inline bool uses_multipliers(Recipe recipe) {
  return recipe == Recipe::kMultipliersMild || recipe == Recipe::kMultipliersSteep ||
         recipe == Recipe::kLongMild || recipe == Recipe::kLongSteep ||
         recipe == Recipe::kMultipliersFromStart;
}

inline bool uses_projections(Recipe recipe) {
  return recipe == Recipe::kProjections || recipe == Recipe::kProjectionsFromStart;
}

// The settings of a recipe's attempt number `attempt` (from 0). Later attempts have larger budgets.
Settings settings_of(Recipe recipe, int attempt, const Shape& shape);

}  // namespace exactnmf

#endif  // EXACTNMF_HEURISTICS_RECIPES_H_
