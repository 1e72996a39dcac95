// The lower bounds of the core, as R calls them. R has checked every argument, and counts from 1.
#include <Rcpp.h>

#include <algorithm>
#include <csignal>
#include <cstdint>
#include <cstring>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "core/bounds/cover_search.h"
#include "core/bounds/elimination.h"
#include "core/bounds/fooling.h"
#include "core/bounds/fractional.h"
#include "core/bounds/rectangles.h"
#include "core/bounds/supports.h"
#include "glue_patterns.h"

namespace bounds_glue {

using exactnmf::BitMatrix;
using exactnmf::MatrixEntry;
using exactnmf::Pattern;
using exactnmf::Stop;
using patterns_glue::bits_from;
using patterns_glue::pattern_from;
using patterns_glue::to_logical;
using patterns_glue::watched;
using Rcpp::Named;

std::int64_t steps_from(double steps) { return static_cast<std::int64_t>(std::min(steps, 1e18)); }

Rcpp::IntegerVector from_one(const std::vector<int>& places) {
  Rcpp::IntegerVector result(places.begin(), places.end());
  for (int& place : result) ++place;
  return result;
}

Rcpp::IntegerMatrix to_matrix(const std::vector<MatrixEntry>& entries) {
  Rcpp::IntegerMatrix result(static_cast<int>(entries.size()), 2);
  for (int k = 0; k < result.nrow(); ++k) {
    result(k, 0) = entries[k].row + 1;
    result(k, 1) = entries[k].col + 1;
  }
  return result;
}

Rcpp::List to_list(const exactnmf::Pivots& pivots) {
  return Rcpp::List::create(
      Named("rows") = from_one(pivots.rows), Named("columns") = from_one(pivots.cols),
      Named("rank") = static_cast<int>(pivots.rows.size()), Named("remainder") = pivots.remainder);
}

struct ListedPattern {
  Pattern pattern;
  exactnmf::Rectangles rectangles;
};

using SearchPointer = Rcpp::XPtr<exactnmf::CoverSearch>;

// `rules` is from `cover_rules()`, and may have a `case` from `core_open_cases()`.
exactnmf::CoverOptions options_from(const Rcpp::List& rules, int rows) {
  exactnmf::CoverOptions options;
  const Rcpp::IntegerMatrix pairs = rules["pairs"];
  const auto entry_at = [&](int place) {
    return MatrixEntry{(place - 1) % rows, (place - 1) / rows};
  };
  for (int k = 0, count = pairs.nrow(); k < count; ++k) {
    options.pairs.emplace_back(entry_at(pairs(k, 0)), entry_at(pairs(k, 1)));
  }
  for (SEXP symmetry : Rcpp::List(rules["symmetries"])) {
    options.symmetries.push_back(Rcpp::as<std::vector<int>>(symmetry));
    for (int& point : options.symmetries.back()) --point;
  }
  if (rules.containsElementNamed("case")) {
    const Rcpp::List given = rules["case"];
    const Rcpp::RawVector bytes = given["possible"];
    std::vector<exactnmf::Word> possible(bytes.size() / sizeof(exactnmf::Word));
    std::memcpy(possible.data(), bytes.begin(), bytes.size());
    options.only_case = {Rcpp::as<std::vector<int>>(given["chosen"]), possible};
  }
  if (rules.containsElementNamed("values")) {
    const Rcpp::NumericMatrix values = rules["values"];
    const Rcpp::NumericMatrix doubt = rules["doubt"];
    options.values = exactnmf::IntervalMatrix{values.nrow(), values.ncol(), {}};
    for (R_xlen_t e = 0; e < values.size(); ++e) {
      options.values->entries.push_back({values[e], doubt[e]});
    }
  }
  return options;
}

template <typename T, typename Convert>
Rcpp::List list_of(const std::vector<T>& items, const Convert& convert) {
  Rcpp::List result(items.size());
  for (std::size_t k = 0; k < items.size(); ++k) result[k] = convert(items[k]);
  return result;
}

Rcpp::List to_list(const exactnmf::Demand& demand) {
  const char* const kinds[] = {"submatrix", "pair", "any"};
  return Rcpp::List::create(Named("kind") = kinds[static_cast<int>(demand.kind)],
                            Named("rows") = from_one(demand.rows),
                            Named("columns") = from_one(demand.cols), Named("need") = demand.need);
}

Rcpp::List to_list(const std::vector<exactnmf::Equations>& all) {
  return list_of(all, [](const exactnmf::Equations& equations) {
    const exactnmf::Relation& relation = equations.relation;
    std::vector<int> terms;
    std::vector<int> cols;
    std::vector<double> values;
    for (const exactnmf::Multiplier& multiplier : equations.multipliers) {
      terms.push_back(multiplier.term);
      cols.push_back(multiplier.col);
      values.push_back(multiplier.value);
    }
    return Rcpp::List::create(Named("side") = relation.transposed ? "columns" : "rows",
                              Named("basis") = from_one(relation.basis),
                              Named("member") = relation.row + 1,
                              Named("across") = from_one(exactnmf::members_of(relation.part.cols)),
                              Named("terms") = from_one(terms), Named("at") = from_one(cols),
                              Named("multipliers") = values);
  });
}

// Gives the numbers 1, 2, ... in the order of first use.
class Renumbering {
 public:
  int operator()(int old) {
    const auto [at, is_new] = new_numbers_.try_emplace(old, old_numbers_.size() + 1);
    if (is_new) old_numbers_.push_back(old);
    return at->second;
  }
  const std::vector<int>& old_numbers() const { return old_numbers_; }

 private:
  std::map<int, int> new_numbers_;
  std::vector<int> old_numbers_;
};

}  // namespace bounds_glue

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector core_distinct_rows(const Rcpp::LogicalMatrix& pattern) {
  return bounds_glue::from_one(exactnmf::distinct_rows(bounds_glue::bits_from(pattern)));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_essential_entries(const Rcpp::List& watch, const Rcpp::LogicalMatrix& positive,
                                  SEXP free) {
  using namespace bounds_glue;
  const Pattern pattern = pattern_from(positive, free);
  BitMatrix essential;
  watched(watch, [&](const Stop& stop) { essential = essential_entries(pattern, stop); });
  return Rcpp::List::create(Named("essential") = to_logical(essential));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_antichains(const Rcpp::List& watch, const Rcpp::LogicalMatrix& positive, SEXP free,
                           double steps) {
  using namespace bounds_glue;
  const Pattern pattern = pattern_from(positive, free);
  exactnmf::Clique rows;
  exactnmf::Clique cols;
  watched(watch, [&](const Stop& stop) {
    rows = row_antichain(pattern, steps_from(steps), stop);
    cols = row_antichain(pattern.transposed(), steps_from(steps), stop);
  });
  return Rcpp::List::create(Named("rows") = from_one(rows.vertices),
                            Named("columns") = from_one(cols.vertices),
                            Named("complete") = rows.complete && cols.complete);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_fooling_set(const Rcpp::List& watch, const Rcpp::LogicalMatrix& positive, SEXP free,
                            double steps) {
  using namespace bounds_glue;
  const Pattern pattern = pattern_from(positive, free);
  exactnmf::FoolingSet found;
  watched(watch,
          [&](const Stop& stop) { found = find_fooling_set(pattern, steps_from(steps), stop); });
  return Rcpp::List::create(Named("entries") = to_matrix(found.entries),
                            Named("complete") = found.complete);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_fractional_cover(const Rcpp::List& watch, const Rcpp::LogicalMatrix& positive,
                                 SEXP free, int wanted, double steps) {
  using namespace bounds_glue;
  const Pattern pattern = pattern_from(positive, free);
  exactnmf::FractionalBound found;
  watched(watch, [&](const Stop& stop) {
    found = fractional_cover_bound(pattern, wanted, steps_from(steps), stop);
  });
  return Rcpp::List::create(
      Named("value") = found.value, Named("entries") = to_matrix(pattern.required_entries()),
      Named("weights") = Rcpp::NumericVector(found.weights.begin(), found.weights.end()),
      Named("capacity") = static_cast<double>(found.capacity), Named("complete") = found.complete);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_modular_pivots(const Rcpp::List& watch, const Rcpp::NumericVector& integers,
                               int rows, int prime) {
  using namespace bounds_glue;
  const double* entries = integers.begin();
  const int cols = static_cast<int>(integers.size() / rows);
  exactnmf::Pivots pivots;
  watched(watch,
          [&](const Stop& stop) { pivots = modular_pivots(entries, rows, cols, prime, stop); });
  return to_list(pivots);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_complete_pivots(const Rcpp::List& watch, const Rcpp::NumericMatrix& x,
                                double negligible) {
  using namespace bounds_glue;
  std::vector<double> entries(x.begin(), x.end());
  const int rows = x.nrow();
  const int cols = x.ncol();
  exactnmf::Pivots pivots;
  watched(watch, [&](const Stop& stop) {
    pivots = complete_pivots(std::move(entries), rows, cols, negligible, stop);
  });
  return to_list(pivots);
}

// Returns the rectangles behind a pointer, which is NULL if there are too many or time ran out.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_list_rectangles(const Rcpp::List& watch, const Rcpp::LogicalMatrix& positive,
                                SEXP free, int most) {
  using namespace bounds_glue;
  const Pattern pattern = pattern_from(positive, free);
  std::optional<exactnmf::Rectangles> found;
  bool stopped = false;
  watched(watch, [&](const Stop& stop) {
    found = maximal_rectangles(pattern, most, stop);
    stopped = !found && stop.requested();
  });
  const int count = found ? found->size() : 0;
  Rcpp::RObject pointer;
  if (found) pointer = Rcpp::XPtr<ListedPattern>(new ListedPattern{pattern, std::move(*found)});
  return Rcpp::List::create(Named("pointer") = pointer, Named("count") = count,
                            Named("stopped") = stopped);
}

// [[Rcpp::export(rng = false)]]
SEXP core_new_cover_search(SEXP rectangles, int size, const Rcpp::List& rules) {
  using namespace bounds_glue;
  const Rcpp::XPtr<ListedPattern> listed(rectangles);
  exactnmf::CoverOptions options = options_from(rules, listed->pattern.rows());
  options.keeps_proof = true;
  return SearchPointer(
      new exactnmf::CoverSearch(listed->pattern, listed->rectangles, size, std::move(options)));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_run_cover_search(const Rcpp::List& watch, SEXP pointer, double steps) {
  using namespace bounds_glue;
  using exactnmf::CoverAnswer;
  exactnmf::CoverSearch& search = *SearchPointer(pointer);
  CoverAnswer answer = CoverAnswer::kUndecided;
  watched(watch, [&](const Stop& stop) { answer = search.run(steps_from(steps), stop); });
  const char* open = search.is_out_of_room() ? "out_of_room" : "undecided";
  const char* decided = answer == CoverAnswer::kRefuted ? "refuted" : "found";
  const exactnmf::CoverCounts& counts = search.counts();
  return Rcpp::List::create(
      Named("answer") = answer == CoverAnswer::kUndecided ? open : decided,
      Named("steps") = static_cast<double>(counts.steps),
      Named("cases") = static_cast<double>(counts.cases),
      Named("covers_ruled_out") = static_cast<double>(counts.covers_ruled_out),
      Named("submatrices") = counts.submatrices, Named("symmetries") = counts.symmetries);
}

// [[Rcpp::export(rng = false)]]
void core_leave_cases_open(SEXP pointer) {
  bounds_glue::SearchPointer(pointer)->leave_cases_open();
}

// The cases that a search has left open, as plain data that only the core reads.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_open_cases(SEXP pointer) {
  using namespace bounds_glue;
  return list_of(SearchPointer(pointer)->open_cases(), [](const exactnmf::OpenCase& open) {
    Rcpp::RawVector bytes(open.possible.size() * sizeof(exactnmf::Word));
    std::memcpy(bytes.begin(), open.possible.data(), bytes.size());
    return Rcpp::List::create(Named("chosen") = open.chosen, Named("possible") = bytes);
  });
}

// Frees a search at once, since R's collector does not know how large it is.
// [[Rcpp::export(rng = false)]]
void core_end_cover_search(SEXP pointer) { bounds_glue::SearchPointer(pointer).release(); }

// The refutation that a search has kept, with only the rectangles and demands that it names. The
// kind of a step is its place in `tree_step_kinds`, or 4 for an open case.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_cover_tree(SEXP pointer) {
  using namespace bounds_glue;
  const exactnmf::CoverSearch& search = *SearchPointer(pointer);
  Renumbering rectangles;
  Renumbering demands;
  std::vector<int> kinds;
  std::vector<int> chosen;
  std::vector<int> sizes;
  std::vector<int> weighed;
  std::vector<int> weights;
  std::vector<std::vector<exactnmf::Equations>> equations;
  for (const exactnmf::ProofStep& step : search.proof()) {
    if (step.chosen >= 0) {
      kinds.push_back(1);
      chosen.push_back(rectangles(step.chosen));
    } else if (!step.weights.empty()) {
      kinds.push_back(2);
      sizes.push_back(static_cast<int>(step.weights.size()));
      for (const auto& [demand, weight] : step.weights) {
        weighed.push_back(demands(demand));
        weights.push_back(weight);
      }
    } else if (!step.equations.empty()) {
      kinds.push_back(3);
      equations.push_back(step.equations);
    } else {
      kinds.push_back(4);
    }
  }
  const Rcpp::List steps = Rcpp::List::create(
      Named("kind") = kinds, Named("rectangle") = chosen, Named("sizes") = sizes,
      Named("demands") = weighed, Named("weights") = weights,
      Named("equations") = list_of(equations, [](const auto& step) { return to_list(step); }));
  const auto rows_of = [&](int k) { return from_one(search.rectangles().rows.members(k)); };
  const auto demand_of = [&](int number) { return to_list(search.demands()[number]); };
  return Rcpp::List::create(
      Named("symmetries") = list_of(search.symmetries().generators(), from_one),
      Named("rectangles") = list_of(rectangles.old_numbers(), rows_of),
      Named("demands") = list_of(demands.old_numbers(), demand_of), Named("steps") = steps);
}

// Keeps the signal of Ctrl-C waiting on R's thread, or lets it through. Windows has no such thing.
// [[Rcpp::export(rng = false)]]
void core_hold_interrupts(bool hold) {
#ifdef _WIN32
  static_cast<void>(hold);
#else
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  pthread_sigmask(hold ? SIG_BLOCK : SIG_UNBLOCK, &signals, nullptr);
#endif
}
