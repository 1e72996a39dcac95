// The work on one component from below: proofs that no smaller cover exists.
#ifndef EXACTNMF_GRAPHS_LOWER_BOUND_H_
#define EXACTNMF_GRAPHS_LOWER_BOUND_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "core/bounds/cover_search.h"
#include "core/graphs/fooling_walk.h"

namespace exactnmf::graphs {

// In the order of `biclique_proofs` in R.
enum class Proof { kFoolingSet, kAntichain, kFractional, kExactSearch, kSolver };

// What a bound other than a fooling set rests on, for R to make a witness of.
struct Evidence {
  int side = kRows;  // of an antichain
  std::vector<int> members;
  std::vector<std::int64_t> weights;  // of the required edges, row by row
  std::optional<CoverSearch> refutation;
};

struct PartBound {
  int value = 0;
  Proof proof = Proof::kFoolingSet;
  std::shared_ptr<Evidence> evidence = nullptr;

  void raise_to(int new_value, Proof new_proof, Evidence found) {
    if (new_value <= value) return;
    *this = {new_value, new_proof, std::make_shared<Evidence>(std::move(found))};
  }
};

// Tries the bounds from the cheapest to the dearest: fooling sets, an antichain, the fractional
// cover, and last the exact search, which refutes one size after another.
class LowerBoundWork {
 public:
  // `problem` must outlive the work. `matching` is one of its required edges.
  LowerBoundWork(const CoverProblem& problem, std::vector<Edge> matching, std::uint64_t stream,
                 const Stop& stop);

  // Both end early once the bound is `upper`.
  void run_bounds(int upper, std::int64_t steps, const Stop& stop);
  void run_exact_search(int upper, std::int64_t steps, const Stop& stop);
  // Frees the memory of the exact search, which would then start again.
  void forget_exact_search();

  bool has_bounds_left() const { return !walk_ended_ || !fractional_ended_; }
  bool has_exact_search_left() const { return !exact_ended_; }

  const PartBound& bound() const { return bound_; }
  const std::vector<Edge>& fooling_set() const { return fooling_set_; }
  // A cover that meets the bound, if the exact search came upon one.
  const std::optional<Cover>& minimum_cover() const { return minimum_cover_; }

 private:
  void walk(int upper, std::int64_t steps, const Stop& stop);
  void offer_fooling_set(std::vector<Edge> edges);
  bool list_rectangles(std::int64_t steps, const Stop& stop);

  const CoverProblem& problem_;
  PartBound bound_;
  std::vector<Edge> fooling_set_;
  std::optional<Cover> minimum_cover_;

  FoolingWalk walk_;
  std::int64_t fruitless_walk_steps_ = 0;
  bool walk_ended_ = false;

  // The fractional bound and the list of rectangles cannot be resumed. Steps are saved up for them,
  // and a try that runs out is repeated with several times as many.
  std::optional<Pattern> pattern_;
  std::int64_t fractional_savings_ = 0;
  std::int64_t fractional_price_ = 0;
  bool fractional_ended_;
  std::int64_t listing_savings_ = 0;
  std::int64_t listing_price_ = 0;

  std::optional<Rectangles> rectangles_;
  std::optional<CoverSearch> exact_;
  int exact_size_ = 0;
  bool exact_ended_;
};

}  // namespace exactnmf::graphs

#endif  // EXACTNMF_GRAPHS_LOWER_BOUND_H_
