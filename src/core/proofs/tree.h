// The replay of a search for covers, as far as it needs only the zeros of the matrix.
#ifndef EXACTNMF_PROOFS_TREE_H_
#define EXACTNMF_PROOFS_TREE_H_

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "core/bounds/pattern.h"
#include "core/stop.h"

namespace exactnmf {

// In every solution, `need` rectangles meet at least one of the `submatrices`.
struct TreeDemand {
  Rectangles submatrices;
  std::int64_t need = 0;
};

struct TreeStep {
  enum class Kind : std::uint8_t { kChoose, kWeights, kEquations };
  Kind kind = Kind::kChoose;
  int rectangle = 0;                         // a place in `listed`
  std::vector<std::pair<int, int>> weights;  // a place in `demands`, and its weight
};

// All places count from 0, and are within their lists.
struct Tree {
  int size = 0;  // the rectangles of a solution
  // Each maps solutions to solutions. Column j is at the number of rows plus j.
  std::vector<std::vector<int>> symmetries;
  std::vector<std::vector<Word>> listed;  // the rows of each rectangle that is chosen
  std::vector<TreeDemand> demands;
  std::vector<TreeStep> steps;
};

struct TreeVerdict {
  std::string fault;  // empty if the steps close every case
  bool is_too_large = false;
  bool is_stopped = false;
  // The chosen rectangles at each step with equations. The caller must rule those out.
  std::vector<Rectangles> covers;
};

TreeVerdict replay_tree(const Pattern& pattern, const Tree& tree, const Stop& stop);

}  // namespace exactnmf

#endif  // EXACTNMF_PROOFS_TREE_H_
