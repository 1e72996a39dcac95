// The check of DRAT proofs, as R calls it. R has checked every argument.
#include <Rcpp.h>

#include <cstddef>
#include <utility>
#include <vector>

#include "core/base/threads.h"
#include "core/proofs/drat.h"

namespace proofs_glue {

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

}  // namespace proofs_glue

// Runs off R's thread for at most `watch$seconds`, or until `watch$poll()` reports an interrupt.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_follow_drat(const Rcpp::List& watch, const std::vector<int>& formula,
                            const std::vector<int>& proof, const std::vector<bool>& deletes) {
  const std::vector<exactnmf::Clause> clauses = proofs_glue::clauses_from(formula);
  std::vector<exactnmf::DratStep> steps;
  for (exactnmf::Clause& clause : proofs_glue::clauses_from(proof)) {
    steps.push_back({std::move(clause), deletes.at(steps.size())});
  }
  const double seconds = watch["seconds"];
  const Rcpp::Function poll = watch["poll"];
  exactnmf::Horizon horizon;
  if (seconds <= 0) horizon.cancel();
  auto verdict = exactnmf::DratVerdict::kStopped;
  exactnmf::supervise(
      seconds, horizon, [&] { return Rcpp::as<bool>(poll()); },
      [&] { verdict = follow_drat(clauses, steps, exactnmf::Stop(horizon)); });
  return Rcpp::List::create(Rcpp::Named("refuted") = verdict == exactnmf::DratVerdict::kRefuted,
                            Rcpp::Named("complete") = verdict != exactnmf::DratVerdict::kStopped);
}
