// The hot loops of the verifiers, as R calls them. R has checked that every place is within its
// list, and counts from 1.
#include <Rcpp.h>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/bounds/weighted_pattern.h"
#include "core/proofs/drat.h"
#include "core/proofs/text.h"
#include "core/proofs/tree.h"
#include "glue_patterns.h"

namespace proofs_glue {

using exactnmf::Stop;
using exactnmf::Word;
using patterns_glue::bits_from;
using patterns_glue::watched;
using Rcpp::Named;

// Each clause ends with a zero.
std::vector<exactnmf::Clause> clauses_from(const std::vector<int>& literals) {
  std::vector<exactnmf::Clause> clauses(1);
  for (const int literal : literals) {
    if (literal == 0) {
      clauses.emplace_back();
    } else {
      clauses.back().push_back(literal);
    }
  }
  clauses.pop_back();
  return clauses;
}

std::vector<int> from_zero(SEXP places) {
  auto result = Rcpp::as<std::vector<int>>(places);
  for (int& place : result) --place;
  return result;
}

std::vector<Word> set_from(SEXP places, int size) {
  std::vector<Word> set = exactnmf::bits::none(size);
  for (const int place : from_zero(places)) exactnmf::bits::set(set.data(), place);
  return set;
}

// `demands` is from `verify_demands()`.
std::vector<exactnmf::TreeDemand> demands_from(const Rcpp::List& demands,
                                               const exactnmf::Pattern& pattern) {
  const Rcpp::IntegerVector needs = demands["needs"];
  const Rcpp::List parts = demands["parts"];
  std::vector<exactnmf::TreeDemand> result;
  for (R_xlen_t k = 0; k < parts.size(); ++k) {
    result.push_back({exactnmf::Rectangles(pattern), needs[k]});
    for (SEXP part : Rcpp::List(parts[k])) {
      result.back().submatrices.add(set_from(VECTOR_ELT(part, 0), pattern.rows()).data(),
                                    set_from(VECTOR_ELT(part, 1), pattern.cols()).data());
    }
  }
  return result;
}

std::vector<exactnmf::TreeStep> tree_steps_from(const Rcpp::List& steps) {
  using Kind = exactnmf::TreeStep::Kind;
  const std::vector<int> rectangles = from_zero(steps["rectangle"]);
  const std::vector<int> demands = from_zero(steps["demands"]);
  const auto sizes = Rcpp::as<std::vector<int>>(steps["sizes"]);
  const auto weights = Rcpp::as<std::vector<int>>(steps["weights"]);
  std::vector<exactnmf::TreeStep> result;
  std::size_t choices = 0;
  std::size_t weighings = 0;
  std::size_t weighed = 0;
  for (const int kind : from_zero(steps["kind"])) {
    exactnmf::TreeStep& step = result.emplace_back();
    step.kind = static_cast<Kind>(kind);
    if (step.kind == Kind::kChoose) step.rectangle = rectangles.at(choices++);
    if (step.kind != Kind::kWeights) continue;
    for (const std::size_t end = weighed + sizes.at(weighings++); weighed < end; ++weighed) {
      step.weights.emplace_back(demands.at(weighed), weights.at(weighed));
    }
  }
  return result;
}

}  // namespace proofs_glue

// Whether each row is positive at a zero of each other row.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_is_antichain(const Rcpp::List& watch, const Rcpp::LogicalMatrix& positive,
                             const Rcpp::LogicalMatrix& zero) {
  using namespace proofs_glue;
  const exactnmf::BitMatrix positives = bits_from(positive);
  const exactnmf::BitMatrix zeros = bits_from(zero);
  bool holds = true;
  int done = 0;
  watched(watch, [&](const Stop& stop) {
    for (; done < zeros.rows() && !stop.requested(); ++done) {
      for (int other = 0; other < zeros.rows() && holds; ++other) {
        holds = other == done ||
                exactnmf::bits::meet(positives.row(done), zeros.row(other), zeros.words());
      }
    }
  });
  return Rcpp::List::create(Named("holds") = holds, Named("complete") = done == zeros.rows());
}

// Whether no rectangle of `allowed` weighs more than `most`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_is_light(const Rcpp::List& watch, const Rcpp::LogicalMatrix& allowed,
                         const Rcpp::IntegerMatrix& entries, const Rcpp::IntegerVector& weights,
                         double most) {
  using namespace proofs_glue;
  const exactnmf::BitMatrix by_row = bits_from(allowed);
  const exactnmf::BitMatrix by_col = by_row.transposed();
  const std::vector<int> places = from_zero(entries);
  const auto amounts = Rcpp::as<std::vector<int>>(weights);
  auto heaviest = static_cast<std::int64_t>(most);
  bool holds = false;
  watched(watch, [&](const Stop& stop) {
    exactnmf::StepBudget budget{std::numeric_limits<std::int64_t>::max(), stop};
    exactnmf::WeightedPattern weighted(by_row, by_col, budget);
    for (std::size_t k = 0; k < amounts.size(); ++k) {
      weighted.set_weight(places.at(k), places.at(amounts.size() + k), amounts[k]);
    }
    holds = weighted.find_heaviest(heaviest, most + 1, [](const auto& /*rectangle*/) {});
  });
  return Rcpp::List::create(Named("holds") = holds,
                            Named("complete") = holds || static_cast<double>(heaviest) > most);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_replay_tree(const Rcpp::List& watch, const Rcpp::LogicalMatrix& positive,
                            SEXP allowed, int size, const Rcpp::List& symmetries,
                            const Rcpp::List& listed, const Rcpp::List& demands,
                            const Rcpp::List& steps) {
  using namespace proofs_glue;
  const exactnmf::Pattern pattern = patterns_glue::pattern_from(positive, allowed);
  exactnmf::Tree tree{size, {}, {}, demands_from(demands, pattern), tree_steps_from(steps)};
  for (SEXP symmetry : symmetries) tree.symmetries.push_back(from_zero(symmetry));
  for (SEXP rows : listed) tree.listed.push_back(set_from(rows, pattern.rows()));
  exactnmf::TreeVerdict verdict;
  watched(watch, [&](const Stop& stop) { verdict = replay_tree(pattern, tree, stop); });
  Rcpp::List covers(verdict.covers.size());
  for (std::size_t k = 0; k < verdict.covers.size(); ++k) {
    covers[k] = Rcpp::List::create(patterns_glue::to_logical(verdict.covers[k].rows),
                                   patterns_glue::to_logical(verdict.covers[k].cols));
  }
  return Rcpp::List::create(Named("fault") = verdict.fault,
                            Named("is_too_large") = verdict.is_too_large,
                            Named("complete") = !verdict.is_stopped, Named("covers") = covers);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_follow_drat(const Rcpp::List& watch, const std::vector<int>& formula,
                            const Rcpp::CharacterVector& lines) {
  using namespace proofs_glue;
  const std::vector<exactnmf::Clause> clauses = clauses_from(formula);
  std::vector<exactnmf::DratStep> steps;
  for (const auto& line : lines) {
    std::optional<exactnmf::DratStep> step = exactnmf::parse_drat_line(line.begin());
    if (!step) return Rcpp::List::create(Named("well_formed") = false);
    steps.push_back(std::move(*step));
  }
  auto verdict = exactnmf::DratVerdict::kStopped;
  watched(watch, [&](const Stop& stop) { verdict = follow_drat(clauses, steps, stop); });
  return Rcpp::List::create(Named("well_formed") = true,
                            Named("refuted") = verdict == exactnmf::DratVerdict::kRefuted,
                            Named("complete") = verdict != exactnmf::DratVerdict::kStopped);
}

// The residues of fractions in canonical text, with NA where there is none.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_text_residues(const Rcpp::CharacterVector& text, int prime) {
  Rcpp::NumericVector residues(text.size());
  for (R_xlen_t k = 0; k < text.size(); ++k) {
    const auto residue = exactnmf::fraction_residue(CHAR(STRING_ELT(text, k)), prime);
    residues[k] = residue ? *residue : NA_REAL;
  }
  return residues;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_outline_json(const Rcpp::RawVector& bytes) {
  using Rcpp::Named;
  const std::string text(bytes.begin(), bytes.end());
  exactnmf::JsonOutline outline = exactnmf::outline_json(text);
  return Rcpp::List::create(
      Named("is_plain") = outline.is_plain,
      Named("has_bracket_in_string") = outline.has_bracket_in_string,
      Named("depth") = outline.depth,
      Named("matrix_strings") = static_cast<double>(outline.strings["matrix"]));
}
