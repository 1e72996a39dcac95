#include "convert.h"

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace exactnmf {
namespace {

// R's name for each value of an enumeration, in its order.
using Names = std::vector<std::string>;
Names names_of(Heuristic) {
  return {"multistart",      "simulated_annealing", "rank_by_rank",     "hybrid",
          "change_of_basis", "multiplier_search",   "projection_search"};
}
Names names_of(Updater) { return {"mu", "amu", "hals", "ahals", "anls"}; }
Names names_of(Init) { return {"sparse00", "sparse01", "sparse10", "sparse11", "rndcube"}; }
Names names_of(Refine) { return {"none", "updater", "newton"}; }
Names names_of(Volume) { return {"W", "H"}; }
Names names_of(Acceptance) { return {"difference", "ratio"}; }
Names names_of(Balance) { return {"none", "norm", "geometric", "harmonic"}; }
Names names_of(InstructionSet) { return {"one_lane", "baseline", "avx2", "avx512"}; }
Names names_of(Ending) { return {"finished", "time_limit", "interrupted"}; }
Names names_of(Phase) { return {"search", "refine", "polish"}; }

template <class Enum>
std::string name_of(Enum value) {
  return names_of(value)[static_cast<std::size_t>(value)];
}

template <class Enum>
Enum named(const std::string& name) {
  const Names names = names_of(Enum{});
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) throw std::invalid_argument("unknown choice: " + name);
  return static_cast<Enum>(found - names.begin());
}

template <class AnySettings, class Visit>
void for_each_field(AnySettings& s, const Visit& visit) {
  visit("heuristic", s.heuristic);
  visit("candidates", s.candidates);
  visit("iterations", s.iterations);
  visit("moves", s.moves);
  visit("move_iterations", s.move_iterations);
  visit("reset", s.reset);
  visit("temperatures", s.temperatures);
  visit("t_start", s.t_start);
  visit("t_end", s.t_end);
  visit("acceptance", s.acceptance);
  visit("step", s.step);
  visit("decay", s.decay);
  visit("radius", s.radius);
  visit("volume_penalty", s.volume_penalty);
  visit("volume_of", s.volume_of);
  visit("updater", s.updater);
  visit("init", s.init);
  visit("refine", s.refine);
  visit("alpha", s.alpha);
  visit("period", s.period);
  visit("success_tol", s.success_tol);
  visit("relaxation", s.relaxation);
  visit("zero_penalty", s.zero_penalty);
  visit("fresh_size", s.fresh_size);
  visit("balance", s.balance);
  visit("reduce", s.reduce);
  visit("folds", s.folds);
  visit("weight_power", s.weight_power);
  visit("weight_offset", s.weight_offset);
}

Settings settings_from(const Rcpp::List& method) {
  Settings settings;
  for_each_field(settings, [&method](const char* name, auto& field) {
    using Field = std::decay_t<decltype(field)>;
    if (!method.containsElementNamed(name)) return;
    if constexpr (std::is_enum_v<Field>) {
      field = named<Field>(Rcpp::as<std::string>(method[name]));
    } else {
      field = Rcpp::as<Field>(method[name]);
    }
  });
  // R's `simulated_annealing()` makes local searches only in its moves, and calls their length
  // `iterations`.
  if (settings.heuristic == Heuristic::kAnnealing) settings.move_iterations = settings.iterations;
  return settings;
}

// A whole number from R, where `Inf` stands for no limit.
std::int64_t whole(SEXP number) {
  constexpr double kNoLimit = 0x1p60;
  return static_cast<std::int64_t>(std::min(Rcpp::as<double>(number), kNoLimit));
}

Rcpp::NumericMatrix to_r(const Matrix& matrix) {
  return {static_cast<int>(matrix.rows()), static_cast<int>(matrix.cols()), matrix.data()};
}

}  // namespace

Eigen::Map<const Matrix> view_of(const Rcpp::NumericMatrix& x) {
  return {x.begin(), x.nrow(), x.ncol()};
}

InstructionSet instruction_set_from(const std::string& name) { return named<InstructionSet>(name); }

Request request_from(const Rcpp::List& request) {
  Request out;
  out.rank = request["rank"];
  if (!Rf_isNull(request["method"])) out.settings = settings_from(request["method"]);
  if (request.containsElementNamed("start") && !Rf_isNull(request["start"])) {
    const Rcpp::List start = request["start"];
    out.start = std::make_shared<const Factors>(factors_from(start["W"], start["H"]));
  }
  out.tol = request["tol"];
  out.stop_at_success = request["stop_at_success"];
  out.seed = whole(request["seed"]);
  out.first_run = whole(request["first_run"]) - 1;
  out.max_runs = whole(request["max_runs"]);
  out.threads = request["threads"];
  out.instruction_set = instruction_set_from(request["instruction_set"]);
  return out;
}

Factors factors_from(const Rcpp::NumericMatrix& w, const Rcpp::NumericMatrix& h) {
  Factors factors = Factors::zero(w.nrow(), h.ncol(), w.ncol());
  factors.w() = view_of(w).transpose();
  factors.h() = view_of(h);
  return factors;
}

Rcpp::List to_list(const Settings& settings) {
  int count = 0;
  for_each_field(settings, [&count](const char* /*name*/, auto /*field*/) { ++count; });
  Rcpp::List values(count);
  Rcpp::CharacterVector names(count);
  int next = 0;
  for_each_field(settings, [&](const char* name, auto field) {
    names[next] = name;
    if constexpr (std::is_enum_v<decltype(field)>) {
      values[next++] = name_of(field);
    } else if constexpr (std::is_same_v<decltype(field), int>) {
      values[next++] = static_cast<double>(field);
    } else {
      values[next++] = field;
    }
  });
  values.names() = names;
  return values;
}

Rcpp::List to_list(const Solution& solution, Ending ending) {
  using Rcpp::_;
  Rcpp::RObject origin;
  if (solution.origin) {
    origin = Rcpp::List::create(_["settings"] = to_list(solution.origin->settings),
                                _["seed"] = static_cast<double>(solution.origin->stream));
  }
  return Rcpp::List::create(
      _["W"] = to_r(solution.factors.w().transpose()), _["H"] = to_r(solution.factors.h()),
      _["error"] = solution.fit.error, _["entry_error"] = solution.fit.entry_error,
      _["runs"] = static_cast<double>(solution.runs), _["origin"] = origin,
      _["blocks_searched"] = solution.blocks_searched, _["rank_at_least"] = solution.rank_at_least,
      _["ending"] = name_of(ending));
}

Rcpp::List to_list(const std::vector<RunRecord>& records) {
  using Rcpp::_;
  std::vector<double> run, error, entry_error;
  for (const RunRecord& record : records) {
    run.push_back(static_cast<double>(record.number + 1));
    error.push_back(record.fit.error);
    entry_error.push_back(record.fit.entry_error);
  }
  return Rcpp::List::create(_["run"] = run, _["error"] = error, _["entry_error"] = entry_error);
}

Rcpp::List to_list(const Trace& trace) {
  using Rcpp::_;
  std::vector<double> iteration, error;
  std::vector<int> rank;
  std::vector<std::string> phase;
  for (const Trace::Point& point : trace.points) {
    iteration.push_back(static_cast<double>(point.iteration));
    rank.push_back(point.rank);
    phase.push_back(name_of(point.phase));
    error.push_back(point.error);
  }
  return Rcpp::List::create(_["iteration"] = iteration, _["rank"] = rank, _["phase"] = phase,
                            _["error"] = error);
}

}  // namespace exactnmf
