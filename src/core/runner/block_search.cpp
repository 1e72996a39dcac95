#include "core/runner/block_search.h"

#include <algorithm>
#include <limits>
#include <memory>
#include <optional>
#include <utility>

#include "core/polish/newton.h"
#include "core/problem/closed_form.h"
#include "core/problem/separable.h"
#include "core/runner/least_rank.h"

namespace exactnmf {
namespace {

constexpr std::int64_t kSharedRound = 4;  // packs, when blocks take turns

// The search for the least rank joins in after this many multiply-adds, and then has this share of
// the work. It adds the rank descent and the splits. It also tries lower ranks, since a search with
// too many factors can be harder than one with fewer.
constexpr double kWorkBeforeHelp = 3e8;
constexpr double kShareOfHelp = 0.15;
// Once the search has long failed with factors to spare, the help has a larger share. On an
// irregular polytope it never does, since cold starts are the better way there.
constexpr double kWorkBeforeMoreHelp = 1e10;
constexpr double kLargerShareOfHelp = 0.4;
// The polish of a start may spend this many multiply-adds on halving its error.
constexpr double kPatienceWithStart = 2e9;

// The state of one block. `least` is a lower bound on its nonnegative rank, and `factored` is the
// least rank at which exact factors are known.
struct Block {
  const Problem& problem;
  int least;
  int factored;
  std::optional<Factors> factors;  // none while they are the trivial ones
  std::shared_ptr<const Factors> start;
  std::optional<Attempt> polished_start;
  std::unique_ptr<Search> search;
  std::unique_ptr<LeastRankSearch> helper;
  double search_work = 0, helper_work = 0;

  explicit Block(const Problem& problem)
      : problem(problem), least(problem.least_rank()), factored(problem.full_rank()) {
    if (std::optional<Factors> closed = closed_form_factors(problem)) accept(std::move(*closed));
  }

  void accept(Factors exact) {
    factored = static_cast<int>(exact.rank());
    factors = std::move(exact);
  }

  // Exact factors are kept as they are, and others are polished if there is room for them.
  void begin_at(Factors given, int most_rank, const Stop& stop) {
    if (given.rank() == 0) return;
    Attempt attempt = problem.attempt(std::move(given));
    const bool fits = attempt.factors.rank() <= most_rank;
    if (fits && !problem.is_exact(attempt) && attempt.factors.rank() < factored) {
      attempt = polish(problem, Objective{}, std::move(attempt), kPatienceWithStart, stop, nullptr)
                    .attempt;
    }
    start = std::make_shared<const Factors>(attempt.factors);
    if (problem.is_exact(attempt) && attempt.factors.rank() < factored) accept(attempt.factors);
    if (fits) polished_start = std::move(attempt);
  }

  // The best attempt that is not known to be exact, or null.
  const Attempt* best_attempt() const {
    const Attempt* best = search && search->best() ? &search->best()->attempt : nullptr;
    if (polished_start && (best == nullptr || polished_start->fit.error < best->fit.error)) {
      best = &*polished_start;
    }
    return best;
  }

  // With an exact start of a higher rank, the descent is the likeliest way.
  bool is_turn_of_helper(const Request& request) const {
    if (request.settings) return false;
    if (start && factors) return helper_work <= search_work;
    const bool needs_more = search_work > kWorkBeforeMoreHelp && search->rank() > least &&
                            !search->is_irregular_polytope();
    const double share = needs_more ? kLargerShareOfHelp : kShareOfHelp;
    return search_work > kWorkBeforeHelp && helper_work < share * (search_work + helper_work);
  }
};

template <class Field>
int total(const std::vector<Block>& blocks, Field field) {
  int sum = 0;
  for (const Block& block : blocks) sum += block.*field;
  return sum;
}

// One turn of the search for the least rank, on behalf of the search of a block.
void help(Block& block, Request request, Solution& solution, Progress& progress, const Stop& stop) {
  const std::int64_t most_runs = request.max_runs - solution.runs;
  request.rank = block.search->rank();
  request.max_runs = std::numeric_limits<std::int64_t>::max();
  if (!block.helper) {
    const LeastRankSearch::Options options{highest_searched_rank(block.problem.x), true, true};
    block.helper =
        std::make_unique<LeastRankSearch>(block.problem, request, options, progress, stop);
    if (block.factors) block.helper->offer(*block.factors);
  }
  const Step step = block.helper->advance(block.least, most_runs);
  solution.runs += step.runs;
  block.helper_work += step.work > 0 ? step.work : block.search_work + 1;
  if (block.helper->rank() > request.rank) return;
  block.accept(block.helper->factors());
  solution.origin.reset();
}

// The blocks take turns to lower their rank, until the sum is small enough.
void search_blocks(std::vector<Block>& blocks, Request request, Solution& solution,
                   Progress& progress, const Stop& stop) {
  const int spare = request.rank - total(blocks, &Block::least);
  const auto is_open = [](const Block& block) { return block.factored > block.least; };
  solution.blocks_searched = static_cast<int>(std::count_if(blocks.begin(), blocks.end(), is_open));
  SearchPlan plan;
  plan.packs_per_round = solution.blocks_searched == 1 ? kEndlessRound : kSharedRound;
  int excess = total(blocks, &Block::factored) - request.rank;
  for (std::size_t turn = 0; excess > 0 && solution.runs < request.max_runs && !stop.requested();
       ++turn) {
    Block& block = blocks[turn % blocks.size()];
    if (!is_open(block)) continue;
    if (!block.search) {
      const int rank = std::min(block.factored - 1, block.least + spare);
      request.start = block.start;
      block.search = std::make_unique<Search>(block.problem, rank, request, plan, progress, stop);
    }
    const int before = block.factored;
    if (block.is_turn_of_helper(request)) {
      help(block, request, solution, progress, stop);
    } else {
      const Step step = block.search->advance(request.max_runs - solution.runs);
      solution.runs += step.runs;
      block.search_work += step.work;
      const std::optional<Run>& best = block.search->best();
      if (best) solution.origin = {best->settings, best->stream};
      if (best && !best->repeatable) solution.origin.reset();
      if (step.succeeded) block.accept(best->attempt.factors);
    }
    if (block.factored == before) continue;
    excess -= before - block.factored;
    block.search.reset();
    block.helper.reset();
  }
}

// The best factors of each block that fit within `rank` together.
std::vector<Factors> gather(const std::vector<Block>& blocks, int rank) {
  std::vector<Factors> all;
  int excess = total(blocks, &Block::factored) - rank;
  int left = rank;
  for (const Block& block : blocks) {
    const Matrix& x = block.problem.x;
    const int room = left - std::min(left - 1, static_cast<int>(blocks.size() - all.size()) - 1);
    const Attempt* attempt = block.best_attempt();
    const bool attempted = attempt != nullptr && attempt->factors.rank() <= room;
    if (left == 0) {
      all.push_back(Factors::zero(x.rows(), x.cols(), 0));
    } else if (excess > 0 && attempted) {
      all.push_back(attempt->factors);
    } else if (block.factored <= room) {
      all.push_back(block.factors ? *block.factors : trivial_factors(x));
    } else {
      all.push_back(rank_one_factors(x));
    }
    left -= static_cast<int>(all.back().rank());
    excess -= block.factored - static_cast<int>(all.back().rank());
  }
  return all;
}

}  // namespace

std::vector<Factors> factor_each_block(Reduction& reduction, const Request& request,
                                       Solution& solution, Progress& progress, const Stop& stop) {
  std::vector<Block> blocks;
  for (Problem& problem : reduction.blocks) {
    problem.find_ordinary_rank(request.tol, request.rank, stop);
    Block& block = blocks.emplace_back(problem);
    // A caller who names a heuristic or a start wants them used.
    if (request.settings || request.start || block.factors || block.least > request.rank) continue;
    if (std::optional<Factors> pure = separable_factors(problem, stop))
      block.accept(std::move(*pure));
  }
  solution.rank_at_least = total(blocks, &Block::least);
  if (request.start) {
    std::vector<Factors> starts = reduction.reduce(*request.start);
    const int spare = request.rank - solution.rank_at_least;
    for (std::size_t k = 0; k < blocks.size(); ++k) {
      blocks[k].begin_at(std::move(starts[k]), blocks[k].least + spare, stop);
    }
  }
  if (solution.rank_at_least <= request.rank) {
    search_blocks(blocks, request, solution, progress, stop);
  }
  return gather(blocks, request.rank);
}

}  // namespace exactnmf
