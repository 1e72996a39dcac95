// A solution is a list of `size` maximal rectangles, with repeats, that can hold the terms of a
// factorization. A case stands for the solutions that hold the rectangles chosen so far. It has the
// rectangles that are still possible for the other terms, and the symmetries that fix the chosen
// ones. A rectangle is struck from a case, with its images, only when no solution holds it beside
// the chosen ones. A step opens a case, strikes rectangles from it, or closes it. Closing a case
// strikes its last choice from the case before it. The proof is complete when the first is closed.
#include "core/proofs/tree.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <stdexcept>

#include "core/bounds/rectangles.h"

namespace exactnmf {
namespace {

// The limits of the format.
constexpr int kMostTreeRectangles = 1000000;
constexpr std::size_t kMostTreeSymmetries = 5000;
constexpr double kMostTreeLoad = 0x1p52;
// The most bits in one table of sets.
constexpr std::int64_t kMostTreeBits = std::int64_t{1} << 32;

struct TreeFault : std::runtime_error {
  TreeFault(const char* problem, bool is_limit)
      : std::runtime_error(problem), is_too_large(is_limit) {}
  bool is_too_large;
};

void require_of_tree(bool condition, const char* problem) {
  if (!condition) throw TreeFault(problem, false);
}

void require_room(bool condition, const char* problem) {
  if (!condition) throw TreeFault(problem, true);
}

class TreeReplay {
 public:
  TreeReplay(const Pattern& pattern, const Tree& tree, const Stop& stop)
      : pattern_(pattern), tree_(tree), stop_(stop), serving_(tree.demands.size()) {}

  std::vector<Rectangles> run() {
    list_rectangles();
    generate_group();
    cases_.push_back({bits::all(rectangles_.size()), std::vector<int>(group_.size())});
    std::iota(cases_[0].fixing.begin(), cases_[0].fixing.end(), 0);
    std::vector<Rectangles> covers;
    for (const TreeStep& step : tree_.steps) {
      require_time();
      require_of_tree(!cases_.empty(), "there are steps after the end");
      if (step.kind == TreeStep::Kind::kChoose) {
        choose(listed_.at(step.rectangle));
      } else if (step.kind == TreeStep::Kind::kWeights) {
        weigh(step.weights);
      } else {
        require_of_tree(left() == 0, "equations come before all rectangles are chosen");
        covers.emplace_back(pattern_);
        for (const int k : chosen_) {
          covers.back().add(rectangles_.rows.row(k), rectangles_.cols.row(k));
        }
        close_case();
      }
    }
    require_of_tree(cases_.empty(), "the steps leave a case open");
    return covers;
  }

 private:
  struct Case {
    std::vector<Word> possible;
    std::vector<int> fixing;  // places in the group
  };

  void require_time() const { require_of_tree(!stop_.requested(), "it was stopped"); }
  std::int64_t left() const { return tree_.size - static_cast<std::int64_t>(chosen_.size()); }
  int words() const { return bits::words_for(rectangles_.size()); }

  void list_rectangles() {
    const auto most = std::min<std::int64_t>(kMostTreeRectangles,
                                             kMostTreeBits / (pattern_.rows() + pattern_.cols()));
    std::optional<Rectangles> found = maximal_rectangles(pattern_, static_cast<int>(most), stop_);
    if (!found) throw TreeFault("there are too many rectangles", true);
    rectangles_ = std::move(*found);
    with_row_ = rectangles_.rows.transposed();
    with_col_ = rectangles_.cols.transposed();
    for (int k = 0; k < rectangles_.size(); ++k) by_rows_[rectangles_.rows.copy_of_row(k)] = k;
    for (const std::vector<Word>& rows : tree_.listed) {
      require_of_tree(by_rows_.count(rows) > 0, "a listed rectangle is not maximal");
      listed_.push_back(by_rows_.at(rows));
    }
  }

  void generate_group() {
    group_.emplace_back(pattern_.rows() + pattern_.cols());
    std::iota(group_[0].begin(), group_[0].end(), 0);
    std::set<std::vector<int>> seen{group_[0]};
    for (std::size_t at = 0; at < group_.size(); ++at) {
      for (const std::vector<int>& generator : tree_.symmetries) {
        require_time();
        std::vector<int> product = group_[at];
        for (int& point : product) point = generator.at(point);
        if (seen.insert(product).second) group_.push_back(std::move(product));
        require_room(group_.size() <= kMostTreeSymmetries, "there are too many symmetries");
      }
    }
  }

  int image(int symmetry, int rectangle) const {
    if (symmetry == 0) return rectangle;
    std::vector<Word> rows = bits::none(pattern_.rows());
    const auto move = [&](int point) {
      const int moved = group_[symmetry][point];
      if (moved < pattern_.rows()) bits::set(rows.data(), moved);
    };
    bits::for_each(rectangles_.rows.row(rectangle), rectangles_.rows.words(), move);
    bits::for_each(rectangles_.cols.row(rectangle), rectangles_.cols.words(),
                   [&](int j) { move(pattern_.rows() + j); });
    return by_rows_.at(rows);
  }

  void strike(int rectangle) {
    Case& last = cases_.back();
    if (!bits::test(last.possible.data(), rectangle)) return;
    for (const int symmetry : last.fixing) {
      bits::reset(last.possible.data(), image(symmetry, rectangle));
    }
  }

  void choose(int rectangle) {
    require_of_tree(left() > 0, "too many rectangles are chosen");
    Case next{cases_.back().possible, {}};
    for (const int symmetry : cases_.back().fixing) {
      if (image(symmetry, rectangle) == rectangle) next.fixing.push_back(symmetry);
    }
    cases_.push_back(std::move(next));
    chosen_.push_back(rectangle);
  }

  void close_case() {
    cases_.pop_back();
    if (cases_.empty()) return;
    strike(chosen_.back());
    chosen_.pop_back();
  }

  // The rectangles that have one of some rows, or one of some columns.
  std::vector<Word> holding(const BitMatrix& with_line, const Word* lines) const {
    std::vector<Word> found = bits::none(rectangles_.size());
    bits::for_each(lines, bits::words_for(with_line.rows()),
                   [&](int line) { bits::unite(found.data(), with_line.row(line), words()); });
    return found;
  }

  const Word* serving(int demand) {
    std::vector<Word>& found = serving_.at(demand);
    if (!found.empty()) return found.data();
    serving_bits_ += rectangles_.size();
    require_room(serving_bits_ <= kMostTreeBits, "there are too many demands");
    found = bits::none(rectangles_.size());
    const Rectangles& submatrices = tree_.demands[demand].submatrices;
    for (int k = 0; k < submatrices.size(); ++k) {
      std::vector<Word> meeting = holding(with_row_, submatrices.rows.row(k));
      bits::intersect(meeting.data(), holding(with_col_, submatrices.cols.row(k)).data(), words());
      bits::unite(found.data(), meeting.data(), words());
    }
    return found.data();
  }

  // The load of a rectangle is the weight of the demands that it serves. The loads of the
  // rectangles that are not yet chosen must add up to what the chosen ones leave of all demands. If
  // they cannot, the case is closed. Otherwise those of too small a load are struck.
  void weigh(const std::vector<std::pair<int, int>>& weights) {
    const std::vector<Word> possible = cases_.back().possible;
    loads_.resize(rectangles_.size());
    bits::for_each(possible.data(), words(), [&](int k) { loads_[k] = 0; });
    std::int64_t total = 0;
    double largest = 0;
    for (const std::pair<int, int>& weighed : weights) {
      const Word* served = serving(weighed.first);
      std::int64_t need = tree_.demands[weighed.first].need;
      largest += weighed.second * static_cast<double>(std::max<std::int64_t>(need, tree_.size));
      require_room(largest < kMostTreeLoad, "the weights are too large");
      for (const int k : chosen_) need -= static_cast<int>(bits::test(served, k));
      total += weighed.second * need;
      bits::for_each_common(served, possible.data(), words(),
                            [&](int k) { loads_[k] += weighed.second; });
    }
    std::int64_t top = 0;
    bits::for_each(possible.data(), words(), [&](int k) { top = std::max(top, loads_[k]); });
    if (total > left() * top) return close_case();
    require_of_tree(left() > 0, "the weights do not rule out a full cover");
    bits::for_each(possible.data(), words(), [&](int k) {
      if (loads_[k] + (left() - 1) * top < total) strike(k);
    });
  }

  const Pattern& pattern_;
  const Tree& tree_;
  const Stop& stop_;
  Rectangles rectangles_;
  BitMatrix with_row_;  // for each row, the rectangles that have it
  BitMatrix with_col_;
  std::map<std::vector<Word>, int> by_rows_;
  std::vector<int> listed_;
  std::vector<std::vector<int>> group_;     // the identity first
  std::vector<std::vector<Word>> serving_;  // for each demand, once it is used
  std::int64_t serving_bits_ = 0;
  std::vector<std::int64_t> loads_;
  std::vector<Case> cases_;
  std::vector<int> chosen_;
};

}  // namespace

TreeVerdict replay_tree(const Pattern& pattern, const Tree& tree, const Stop& stop) {
  TreeVerdict verdict;
  try {
    verdict.covers = TreeReplay(pattern, tree, stop).run();
  } catch (const TreeFault& fault) {
    verdict = {fault.what(), fault.is_too_large, stop.requested(), {}};
  }
  return verdict;
}

}  // namespace exactnmf
