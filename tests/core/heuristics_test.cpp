#include <algorithm>
#include <iterator>

#include "fixtures.h"

namespace exactnmf {
namespace {

template <class Choices>
auto draw(const Choices& choices, Random& random) {
  return choices[random.below(static_cast<int>(std::size(choices)))];
}

Settings drawn_settings(Heuristic heuristic, Updater updater, Random& random) {
  Settings settings = brief_settings();
  settings.heuristic = heuristic;
  settings.updater = updater;
  settings.init = draw(kInits, random);
  settings.refine = draw(kRefinements, random);
  settings.balance = draw(kBalances, random);
  settings.acceptance = random.below(2) == 0 ? Acceptance::kDifference : Acceptance::kRatio;
  settings.reset = 1 + random.below(9);  // at times above the rank
  settings.zero_penalty = 0.1 * random.below(2);
  settings.fresh_size = random.below(2) == 0 ? 1 : 0.05;
  if (updater == Updater::kHals || updater == Updater::kAhals) {
    settings.relaxation = 1 + 0.8 * random.below(2);
  }
  return settings;
}

TEST_CASE("each heuristic makes its runs with each updater on each instruction set") {
  Random random(2);
  for (const InstructionSet set : supported_sets()) {
    for (const Heuristic heuristic : kHeuristics) {
      for (const Updater updater : kUpdaters) {
        const int rank = 1 + random.below(7);
        const int rows = rank + 1 + random.below(12);
        const int cols = rank + 1 + random.below(12);
        const Matrix x = planted(rows, cols, 1 + random.below(9), 0.7, random);
        const Settings settings = drawn_settings(heuristic, updater, random);
        Request request = request_for(rank, 1 + random.below(19), settings);
        request.instruction_set = set;
        request.threads = 1 + random.below(3);
        INFO(set, " ", heuristic, " ", updater, ": ", rows, " by ", cols, " at rank ", rank);
        std::vector<RunRecord> records;
        const Solution best = best_of_runs(x, request, &records);
        check_solution(x, rank, best);
        REQUIRE(records.size() == request.max_runs);
        std::vector<int> seen(records.size());
        for (const RunRecord& record : records) {
          CHECK(++seen.at(record.number) == 1);
          CHECK(best.fit.error <= record.fit.error + 1e-11);
        }
      }
    }
  }
}

TEST_CASE("the projection search factors LEDM12 on each instruction set, and from a start") {
  const Matrix x = distances(12);
  Settings settings;
  settings.heuristic = Heuristic::kProjections;
  settings.balance = Balance::kNorm;
  settings.iterations = 1500;
  settings.zero_penalty = 0.2;
  for (const InstructionSet set : supported_sets()) {
    INFO(set);
    Request request = request_for(11, 50, settings);
    request.instruction_set = set;
    request.threads = 2;
    const Solution cold = solved(x, request);
    check_exact(x, 11, cold);
    request.rank = 10;
    request.start = std::make_shared<const Factors>(cold.factors);
    check_exact(x, 10, solved(x, request));
  }
}

TEST_CASE("the projection search takes any rank and ordinary rank") {
  Random random(3);
  Settings settings;
  settings.heuristic = Heuristic::kProjections;
  settings.iterations = 100;
  for (int trial = 0; trial < 24; ++trial) {
    const int rank = 1 + random.below(9);
    const Matrix x =
        planted(rank + 1 + random.below(9), rank + 2, 1 + random.below(rank + 1), 0.7, random);
    Request request = request_for(rank, 2, settings);
    request.instruction_set = draw(supported_sets(), random);
    check_solution(x, rank, best_of_runs(x, request));
  }
}

TEST_CASE("each heuristic and the portfolio factor LEDM6 at rank 5 on each instruction set") {
  std::vector<std::optional<Settings>> methods{std::nullopt};
  for (const Heuristic heuristic : kHeuristics) {
    Settings settings = brief_settings();
    settings.heuristic = heuristic;
    settings.candidates = settings.moves = 5;
    settings.iterations = settings.move_iterations = 30;
    methods.emplace_back(settings);
  }
  for (const InstructionSet set : supported_sets()) {
    for (std::size_t method = 0; method < methods.size(); ++method) {
      INFO(set, " ", method);
      Request request = request_for(5, 2000, methods[method]);
      request.instruction_set = set;
      check_exact(distances(6), 5, solved(distances(6), request));
    }
  }
}

TEST_CASE("a change of basis makes its runs at any rank, and factors planted products") {
  Random random(4);
  Settings settings;
  settings.heuristic = Heuristic::kChangeOfBasis;
  settings.iterations = 500;
  for (int inner = 1; inner <= 6; ++inner) {
    const Matrix x = planted(9 + inner, 12, inner, 0.7, random);
    for (int rank = std::max(inner - 1, 1); rank <= inner + 1; ++rank) {
      INFO(inner, " at rank ", rank);
      Request request = request_for(rank, rank < inner ? 3 : 50, settings);
      request.threads = 2;
      const Solution solution = best_of_runs(x, request);
      check_solution(x, rank, solution);
      if (rank >= inner) check_exact(x, rank, solution);
    }
  }
}

TEST_CASE("the portfolio uses up its runs on LEDM6 at rank 4, which has no factorization") {
  Request request = request_for(4, 203);
  request.threads = 2;
  const Solution solution = solved(distances(6), request);
  check_solution(distances(6), 4, solution);
  CHECK(solution.runs == 203);
  CHECK(solution.fit.entry_error > 1e-6);
}

TEST_CASE("a rank past 128 runs on each instruction set") {
  Random random(3);
  const Matrix x = random_matrix(133, 131, 0.5, random);
  Settings settings;
  settings.heuristic = Heuristic::kMultistart;
  settings.iterations = 1;
  settings.refine = Refine::kNone;
  for (const InstructionSet set : supported_sets()) {
    Request request = request_for(129, 1, settings);
    request.instruction_set = set;
    const Solution solution = best_of_runs(x, request);
    check_solution(x, 129, solution);
    CHECK(solution.fit.error < 1);
  }
}

TEST_CASE("a trace follows a run through its ranks to its last phase") {
  for (const Refine refine : kRefinements) {
    CAPTURE(refine);
    Settings settings;
    settings.refine = refine;
    settings.period = 20;
    Trace trace;
    Request request = request_for(5, 1, settings);
    request.trace = &trace;
    best_of_runs(distances(6), request);
    REQUIRE(trace.points.size() >= 5);
    CHECK(trace.points.front().rank == 1);
    CHECK(trace.points.back().rank == 5);
    CHECK((trace.points.back().phase == Phase::kSearch) == (refine == Refine::kNone));
  }
}

}  // namespace
}  // namespace exactnmf
