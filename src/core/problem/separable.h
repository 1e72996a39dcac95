// Factors of a separable matrix, in which each factor has a column or a row to itself.
#ifndef EXACTNMF_PROBLEM_SEPARABLE_H_
#define EXACTNMF_PROBLEM_SEPARABLE_H_

#include <optional>

#include "core/problem/problem.h"

namespace exactnmf {

// Exact factors at the ordinary rank, if so many columns of x, or rows, generate all the others.
std::optional<Factors> separable_factors(const Problem& problem, const Stop& stop);

}  // namespace exactnmf

#endif  // EXACTNMF_PROBLEM_SEPARABLE_H_
