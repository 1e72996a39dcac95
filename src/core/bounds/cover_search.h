// The exact search for a cover by a given number of maximal rectangles.
#ifndef EXACTNMF_BOUNDS_COVER_SEARCH_H_
#define EXACTNMF_BOUNDS_COVER_SEARCH_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "core/bounds/demands.h"
#include "core/bounds/linear_test.h"
#include "core/bounds/pattern.h"
#include "core/bounds/submatrices.h"
#include "core/bounds/symmetry.h"
#include "core/stop.h"

namespace exactnmf {

enum class CoverAnswer { kUndecided, kRefuted, kFound };

// A case that a search has left for another: the chosen rectangles, and those still possible.
struct OpenCase {
  std::vector<int> chosen;
  std::vector<Word> possible;
};

// What a search may use beside the pattern. With none of it, it looks for a plain cover.
struct CoverOptions {
  std::vector<EntryPair> pairs;
  // With the entries, covers are tested against the ranks of submatrices and by linear algebra. The
  // matrix then has at most 64 rows and 64 columns, and a cover at most 64 rectangles.
  std::optional<IntervalMatrix> values;
  // Each must map the covers that are sought, or the factorizations behind them, to such others.
  std::vector<Permutation> symmetries;
  bool keeps_proof = false;
  // The one case to search, from another search with the same pattern, size and options.
  std::optional<OpenCase> only_case;
};

// One step of a refutation: choose a rectangle, weigh the demands, or rule out a full cover. A step
// with none of these stands for the refutation of the next open case.
struct ProofStep {
  int chosen = -1;
  std::vector<std::pair<int, int>> weights;  // a demand and its weight
  std::vector<Equations> equations;
};

struct CoverCounts {
  std::int64_t steps = 0;
  std::int64_t cases = 0;             // rectangles chosen
  std::int64_t covers_ruled_out = 0;  // by linear algebra
  int submatrices = 0;                // whose rank became a demand
  int symmetries = 1;
};

class CoverSearch {
 public:
  // `maximal` is from `maximal_rectangles(pattern)`.
  CoverSearch(const Pattern& pattern, Rectangles maximal, int size, CoverOptions options = {});
  CoverSearch(CoverSearch&& other) noexcept;
  CoverSearch& operator=(CoverSearch&& other) noexcept;
  ~CoverSearch();

  // Goes on for about `steps` operations on an entry or a word. After `kUndecided` it may be called
  // again, and the outcome does not depend on how the work was divided.
  CoverAnswer run(std::int64_t steps, const Stop& stop);
  // Whether the search has reached its limit on memory, and so stays undecided.
  bool is_out_of_room() const;

  // Ends a search that is undecided, and leaves open what remains of each case that it is in. The
  // answer `kRefuted` then means that there is no cover unless one of the open cases has one.
  void leave_cases_open();
  const std::vector<OpenCase>& open_cases() const;

  // After `kFound`: at most `size` rectangles that passed every test.
  Rectangles cover() const;
  const CoverCounts& counts() const;

  // After `kRefuted`: the steps of the proof, and what their numbers refer to. There are no steps
  // if the proof was not to be kept, or outgrew the limit on memory.
  const std::vector<ProofStep>& proof() const;
  const Rectangles& rectangles() const;
  const Demands& demands() const;
  const SymmetryGroup& symmetries() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace exactnmf

#endif  // EXACTNMF_BOUNDS_COVER_SEARCH_H_
