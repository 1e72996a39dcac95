// A local search for smaller covers of sparse problems of any size.
#ifndef EXACTNMF_GRAPHS_WINDOWS_H_
#define EXACTNMF_GRAPHS_WINDOWS_H_

#include <cstdint>
#include <vector>

#include "core/base/random.h"
#include "core/graphs/indexed_cover.h"

namespace exactnmf::graphs {

// A window is a few bicliques of the cover that lie close together. The edges that no other
// biclique holds make a small covering problem. That is reduced, and what is left goes to the local
// search on bit matrices. The answer replaces the window even if it is no smaller, so that the
// cover keeps changing. This is known as large neighbourhood search.
class WindowSearch {
 public:
  // `problem` must outlive the search.
  WindowSearch(const CoverProblem& problem, Cover cover, std::uint64_t stream);

  // Goes on from where the last call ended, until the cover has at most `wanted` bicliques.
  void run(int wanted, Budget& budget);

  int best_size() const { return cover_.size(); }
  Cover best() const { return cover_.bicliques(); }

 private:
  std::vector<int> choose_window();
  Subproblem problem_of(const Cover& window, Budget& budget) const;
  Cover covered_anew(const Cover& window, Budget& budget);

  const CoverProblem& problem_;
  IndexedCover cover_;
  Random random_;
};

}  // namespace exactnmf::graphs

#endif  // EXACTNMF_GRAPHS_WINDOWS_H_
