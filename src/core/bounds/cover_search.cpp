// Give each term of a nonnegative factorization a maximal rectangle that holds its support. These
// rectangles, with repeats, meet every demand (see demands.h). The search shows that no `size`
// rectangles do, by cases.
//
// A case is a list of chosen rectangles, with the set of those that are still possible: a rectangle
// is struck off once no solution holds it together with the chosen ones. Weights on the demands
// strike off the rectangles that carry too little, or end the case (see weighing.h). Otherwise the
// search takes the demand that the fewest possible rectangles meet, chooses one of those as a new
// case, and strikes it off when that case has ended. A symmetry that fixes the chosen rectangles
// maps solutions that hold them to others, so a rectangle is always struck off with all its images.
//
// With the entries of the matrix, a case that meets all the demands so far is examined further. A
// submatrix whose rank is above the number of rectangles that meet it becomes a new demand. If
// there is none, the cover is filled up to `size` rectangles in every way, as splitting a term in
// two fills up a factorization, and each full cover goes to the linear test (see linear_test.cpp).
//
// Where a cover exists, the cases may take long to reach it, so a local search gets some of the
// time.
#include "core/bounds/cover_search.h"

#include <algorithm>
#include <limits>
#include <numeric>

#include "core/bounds/cover_guess.h"
#include "core/bounds/supports.h"
#include "core/bounds/weighing.h"

namespace exactnmf {
namespace {

// The words of memory that the demands, or the steps of a proof, may take.
constexpr std::int64_t kMostSearchWords = std::int64_t{1} << 25;
constexpr std::int64_t kWordsPerRelation = 256;
// The steps of a scan for submatrices before the first linear test, the growth from one test to the
// next, and the most for one cover.
constexpr std::int64_t kFirstScanSteps = 100000;
constexpr std::int64_t kScanGrowth = 4;
constexpr std::int64_t kMostScanSteps = 200000000;
// The most demands that one cover opens.
constexpr std::size_t kNewDemandsPerCover = 4;
// After the first so many steps, one step in so many goes to the local search.
constexpr std::int64_t kStepsBeforeGuessing = 10000000;
constexpr std::int64_t kStepsPerGuessStep = 8;

// What is wrong with a cover: new demands that it violates, or else a contradiction, or nothing.
struct Examination {
  std::vector<int> violated;
  std::optional<std::vector<Equations>> contradiction;
};

std::vector<MatrixEntry> entries_to_cover(const Pattern& pattern) {
  const Horizon never;
  return Pattern{pattern.allowed, essential_entries(pattern, Stop(never))}.required_entries();
}

}  // namespace

class CoverSearch::State {
 public:
  State(const Pattern& pattern, Rectangles maximal, int size, CoverOptions options)
      : rectangles(std::move(maximal)),
        demands(rectangles, entries_to_cover(pattern), options.pairs),
        symmetries(options.symmetries, rectangles),
        size_(size),
        keeps_proof_(options.keeps_proof) {
    Case root{{size, bits::all(rectangles.size()), {}, {}}, std::vector<int>(symmetries.size())};
    std::iota(root.fixing.begin(), root.fixing.end(), 0);
    for (int number = 0; number < demands.entry_count(); ++number) {
      root.remainder.open.push_back({number, 1, 0});
    }
    if (options.only_case) {
      chosen_ = options.only_case->chosen;
      for (const int rectangle : chosen_) root = case_after(root, rectangle);
      root.remainder.possible = options.only_case->possible;
    }
    cases_.push_back(std::move(root));
    counts.symmetries = symmetries.size();
    if (options.values) {
      ranks_.emplace(std::move(*options.values));
      full_size_ = demands.add_any(size);
    }
  }

  bool is_out_of_room() const { return demands.words_in_use() > kMostSearchWords; }

  // Makes a move of the local search, or works on the last case until it has ended or has a new
  // case after it.
  void advance() {
    if (size_ > 0 && kStepsPerGuessStep * guess_steps_ < counts.steps - kStepsBeforeGuessing) {
      return guess();
    }
    Remainder& remainder = cases_.back().remainder;
    if (remainder.open.empty() && !reopen(remainder)) return;
    const auto [scarcest, candidates] = scarcest_demand(remainder);
    if (candidates == 0 || scarcest.need > remainder.budget) {
      end_case({-1, {{scarcest.number, 1}}, {}});
    } else if (remainder.budget == 1) {
      choose_last_rectangle(remainder);
    } else {
      weigh_and_choose(remainder);
    }
  }

  void leave_cases_open() {
    while (answer == CoverAnswer::kUndecided) {
      open_cases.push_back({chosen_, cases_.back().remainder.possible});
      end_case({});
    }
  }

  Rectangles rectangles;
  Demands demands;
  SymmetryGroup symmetries;
  std::vector<int> found;
  std::vector<ProofStep> proof;
  std::vector<OpenCase> open_cases;
  CoverCounts counts;
  CoverAnswer answer = CoverAnswer::kUndecided;

 private:
  struct Case {
    Remainder remainder;
    std::vector<int> fixing;  // the symmetries that fix each chosen_ rectangle
  };

  void record(ProofStep step) {
    if (!keeps_proof_) return;
    proof_words_ += static_cast<std::int64_t>(8 + step.weights.size()) +
                    kWordsPerRelation * static_cast<std::int64_t>(step.equations.size());
    proof.push_back(std::move(step));
    if (proof_words_ > kMostSearchWords) {
      keeps_proof_ = false;
      proof = {};
    }
  }

  void strike_off(int rectangle) {
    Case& last = cases_.back();
    for (const int element : last.fixing) {
      bits::reset(last.remainder.possible.data(), symmetries.image(element, rectangle));
    }
  }

  void end_case(ProofStep reason) {
    record(std::move(reason));
    cases_.pop_back();
    if (cases_.empty()) {
      answer = CoverAnswer::kRefuted;
      return;
    }
    strike_off(chosen_.back());
    chosen_.pop_back();
  }

  void choose(int rectangle) {
    record({rectangle, {}, {}});
    cases_.push_back(case_after(cases_.back(), rectangle));
    chosen_.push_back(rectangle);
    ++counts.cases;
  }

  Case case_after(const Case& last, int rectangle) const {
    Case next{{last.remainder.budget - 1, last.remainder.possible, {}, {}}, {}};
    for (OpenDemand open : last.remainder.open) {
      open.need -= static_cast<int>(demands[open.number].is_met_by(rectangle));
      if (open.need > 0) next.remainder.open.push_back(open);
    }
    for (const Usage& used : last.remainder.usage) {
      if (used.rectangle != rectangle) next.remainder.usage.push_back(used);
    }
    for (const int element : last.fixing) {
      if (symmetries.image(element, rectangle) == rectangle) next.fixing.push_back(element);
    }
    return next;
  }

  // The open demand that the fewest possible rectangles meet, with their number. One that needs
  // more than the budget comes before all.
  std::pair<OpenDemand, int> scarcest_demand(const Remainder& remainder) {
    const int words = static_cast<int>(remainder.possible.size());
    std::pair<OpenDemand, int> scarcest{{}, std::numeric_limits<int>::max()};
    counts.steps += 3 * static_cast<std::int64_t>(remainder.open.size()) * words + 100;
    for (const OpenDemand& open : remainder.open) {
      const int count = bits::count_common(demands[open.number].rectangles.data(),
                                           remainder.possible.data(), words);
      if (open.need > remainder.budget) return {open, count};
      if (count < scarcest.second) scarcest = {open, count};
    }
    return scarcest;
  }

  // The last rectangle must meet every open demand. A few demands are mostly enough to show that
  // none does, and then a weight of 1 on each says so.
  void choose_last_rectangle(const Remainder& remainder) {
    const int words = static_cast<int>(remainder.possible.size());
    Remainder narrowed = remainder;
    ProofStep reason;
    while (true) {
      const int before = bits::count(narrowed.possible.data(), words);
      if (before == 0) return end_case(std::move(reason));
      const auto [scarcest, after] = scarcest_demand(narrowed);
      if (after == before) return choose(bits::first(narrowed.possible.data(), words));
      reason.weights.emplace_back(scarcest.number, 1);
      bits::intersect(narrowed.possible.data(), demands[scarcest.number].rectangles.data(), words);
    }
  }

  void weigh_and_choose(Remainder& remainder) {
    Weighing weighing = weigh(demands, chosen_, remainder, counts.steps);
    ProofStep step{-1, std::move(weighing.weights), {}};
    if (weighing.refutes(remainder.budget)) return end_case(std::move(step));
    const int words = static_cast<int>(remainder.possible.size());
    bool struck = false;
    bits::for_each(remainder.possible.data(), words, [&](int rectangle) {
      if (!weighing.excludes(rectangle, remainder.budget)) return;
      struck = true;
      if (bits::test(remainder.possible.data(), rectangle)) strike_off(rectangle);
    });
    if (struck) record(std::move(step));
    if (remainder.rounds_done > 0) return;
    const auto [scarcest, candidates] = scarcest_demand(remainder);
    if (candidates == 0) return end_case({-1, {{scarcest.number, 1}}, {}});

    // The rectangle that the fractional cover uses most is the likeliest to complete a cover, and
    // striking it off raises the fractional bound.
    std::vector<std::int64_t>& merit = weighing.loads;
    for (const Usage& used : remainder.usage) {
      merit[used.rectangle] += std::llround(used.amount * static_cast<double>(weighing.heaviest));
    }
    int best = -1;
    bits::for_each_common(demands[scarcest.number].rectangles.data(), remainder.possible.data(),
                          words, [&](int rectangle) {
                            if (best < 0 || merit[rectangle] > merit[best]) best = rectangle;
                          });
    choose(best);
  }

  // The chosen rectangles meet all the open demands. Opens others, or else settles the case.
  // Returns whether it has opened some.
  bool reopen(Remainder& remainder) {
    const std::vector<int> violated =
        demands.violated(one_of_each(chosen_), kNewDemandsPerCover, counts.steps);
    if (open_demands(demands, violated, chosen_, remainder) > 0) return true;
    Examination examination = examine(chosen_, remainder.budget == 0);
    if (examination.contradiction) {
      ++counts.covers_ruled_out;
      end_case({-1, {}, std::move(*examination.contradiction)});
      return false;
    }
    if (open_demands(demands, examination.violated, chosen_, remainder) > 0) return true;
    found = chosen_;
    answer = CoverAnswer::kFound;
    return false;
  }

  void guess() {
    if (!guess_) guess_.emplace(demands, rectangles.size(), size_);
    const std::int64_t before = counts.steps;
    if (guess_->move(counts.steps)) {
      const Examination examination = examine(guess_->cover(), true);
      if (examination.contradiction) {
        guess_->move_away();
      } else if (examination.violated.empty()) {
        found = guess_->cover();
        answer = CoverAnswer::kFound;
      }
    }
    guess_steps_ += counts.steps - before;
  }

  // Tests a cover that meets all the demands so far against the entries of the matrix, if they are
  // known. The scan for submatrices goes on in ever longer stretches, since the first few mostly
  // do.
  Examination examine(const std::vector<int>& numbers, bool is_full) {
    Examination result;
    if (!ranks_) return result;
    std::vector<Submatrix> cover;
    cover.reserve(numbers.size());
    for (const int k : numbers) cover.push_back({*rectangles.rows.row(k), *rectangles.cols.row(k)});
    SubmatrixScan scan(*ranks_, cover);
    LinearTest test(ranks_->matrix(), cover);
    for (std::int64_t until = kFirstScanSteps; until <= kMostScanSteps; until *= kScanGrowth) {
      const std::vector<MetSubmatrix> parts = scan.go_on(until);
      result.violated = demand_violated_ranks(parts);
      if (!is_full && result.violated.empty()) result.violated = {full_size_};
      if (!result.violated.empty()) break;
      bool has_new_equation = false;
      for (const MetSubmatrix& tight : parts) {
        has_new_equation = test.add_tight_submatrix(tight.part) || has_new_equation;
      }
      if (has_new_equation) result.contradiction = test.refute();
      if (result.contradiction || scan.is_finished()) break;
    }
    counts.steps += scan.steps() + test.steps();
    return result;
  }

  // Small submatrices make the strongest demands, since few rectangles meet them.
  std::vector<int> demand_violated_ranks(std::vector<MetSubmatrix> parts) {
    std::stable_sort(parts.begin(), parts.end(),
                     [](const MetSubmatrix& a, const MetSubmatrix& b) { return a.met < b.met; });
    std::vector<int> numbers;
    for (const auto& [part, met, rank] : parts) {
      if (rank <= met || numbers.size() == kNewDemandsPerCover) continue;
      numbers.push_back(demands.add_submatrix(members_of(part.rows), members_of(part.cols), rank));
      ++counts.submatrices;
    }
    return numbers;
  }

  int size_;
  std::optional<CoverGuess> guess_;
  std::int64_t guess_steps_ = 0;
  bool keeps_proof_;
  std::int64_t proof_words_ = 0;
  std::vector<Case> cases_;
  std::vector<int> chosen_;
  std::optional<SubmatrixRanks> ranks_;
  int full_size_ = -1;  // the demand for `size` rectangles of any kind
};

CoverSearch::CoverSearch(const Pattern& pattern, Rectangles maximal, int size, CoverOptions options)
    : state_(std::make_unique<State>(pattern, std::move(maximal), size, std::move(options))) {}
CoverSearch::CoverSearch(CoverSearch&& other) noexcept = default;
CoverSearch& CoverSearch::operator=(CoverSearch&& other) noexcept = default;
CoverSearch::~CoverSearch() = default;

CoverAnswer CoverSearch::run(std::int64_t steps, const Stop& stop) {
  const std::int64_t start = state_->counts.steps;
  while (state_->answer == CoverAnswer::kUndecided && state_->counts.steps - start < steps &&
         !stop.requested() && !is_out_of_room()) {
    state_->advance();
  }
  return state_->answer;
}

Rectangles CoverSearch::cover() const {
  const Rectangles& all = state_->rectangles;
  Rectangles cover;
  cover.rows = BitMatrix(0, all.rows.cols());
  cover.cols = BitMatrix(0, all.cols.cols());
  for (const int k : state_->found) cover.add(all.rows.row(k), all.cols.row(k));
  return cover;
}

bool CoverSearch::is_out_of_room() const { return state_->is_out_of_room(); }
void CoverSearch::leave_cases_open() { state_->leave_cases_open(); }
const std::vector<OpenCase>& CoverSearch::open_cases() const { return state_->open_cases; }
const CoverCounts& CoverSearch::counts() const { return state_->counts; }
const std::vector<ProofStep>& CoverSearch::proof() const { return state_->proof; }
const Rectangles& CoverSearch::rectangles() const { return state_->rectangles; }
const Demands& CoverSearch::demands() const { return state_->demands; }
const SymmetryGroup& CoverSearch::symmetries() const { return state_->symmetries; }

}  // namespace exactnmf
