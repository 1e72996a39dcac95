// A local search for covers, which finds them much sooner than the exact search does.
#ifndef EXACTNMF_BOUNDS_COVER_GUESS_H_
#define EXACTNMF_BOUNDS_COVER_GUESS_H_

#include <cstdint>
#include <vector>

#include "core/base/random.h"
#include "core/bounds/demands.h"

namespace exactnmf {

class CoverGuess {
 public:
  // `size` and `rectangles`, the number to choose from, are at least 1.
  CoverGuess(Demands& demands, int rectangles, int size);

  // Exchanges one rectangle, unless they meet every demand: it then returns true. Adds the work
  // done to `steps`.
  bool move(std::int64_t& steps);
  // Leaves a cover that has failed some further test.
  void move_away();
  const std::vector<int>& cover() const { return cover_; }

 private:
  struct Watched {
    int number;
    int lack;  // its need, less the rectangles that meet it
    std::int64_t weight;
  };

  void watch(int number);
  void count(int rectangle, int times);
  int least_needed_place() const;
  int most_needed_rectangle(int except, std::int64_t& steps);

  Demands& demands_;
  std::vector<int> cover_;
  std::vector<Watched> watched_;
  std::vector<std::int64_t> gains_;  // by rectangle; all 0 between moves
  int last_place_ = -1;
  Random random_{1};
};

}  // namespace exactnmf

#endif  // EXACTNMF_BOUNDS_COVER_GUESS_H_
