// Factors of any sign whose product is x by construction. Here H has a row for each column of x.
//
// Let x = A B' have ordinary rank k. Every pair with r columns and W H' = x is
//
//     W = [A, 0, Z] T        H = [B, Y, 0] inverse(T)'
//
// for an invertible T and any Y and Z. The rows of T are called the axes: k that W and H share,
// then those along which only H is free, and then those along which only W is. If x is a slack
// matrix, the width of Y is the number of dimensions that the lift adds to the polytope.
#ifndef EXACTNMF_PROBLEM_LIFTED_PAIR_H_
#define EXACTNMF_PROBLEM_LIFTED_PAIR_H_

#include "core/problem/factors.h"

namespace exactnmf {

struct LiftedPair {
  Matrix of_w;  // [A, Z], transposed
  Matrix of_h;  // [B, Y], transposed
  Matrix axes;
};

}  // namespace exactnmf

#endif  // EXACTNMF_PROBLEM_LIFTED_PAIR_H_
