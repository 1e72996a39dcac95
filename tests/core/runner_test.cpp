#include <atomic>
#include <chrono>
#include <limits>
#include <stdexcept>
#include <thread>

#include "core/base/threads.h"
#include "fixtures.h"

namespace exactnmf {
namespace {

constexpr std::int64_t kNoRunLimit = std::int64_t{1} << 60;
constexpr double kNoTimeLimit = std::numeric_limits<double>::infinity();

TEST_CASE("the number of threads changes no bit of the answer") {
  const Matrix x = distances(8);
  for (const auto& settings : {std::optional<Settings>(), std::optional(brief_settings())}) {
    for (const int rank : {5, 6}) {  // one that fails and one that can succeed
      Request request = request_for(rank, 70, settings);
      request.instruction_set = InstructionSet::kBaseline;
      const Solution alone = solved(x, request);
      for (const int threads : {2, 5}) {
        INFO("rank ", rank, ", ", threads, " threads");
        request.threads = threads;
        const Solution shared = solved(x, request);
        CHECK(shared.runs == alone.runs);
        CHECK((shared.factors.entries == alone.factors.entries));
      }
    }
  }
}

TEST_CASE("a search that is cancelled at any moment ends, with a sound answer") {
  const Matrix x = distances(33);
  for (int trial = 0; trial < 100; ++trial) {
    CAPTURE(trial);
    Request request = request_for(7, kNoRunLimit);
    request.threads = 1 + trial % 3;
    if (trial % 7 != 0) {
      Settings& settings = request.settings.emplace(brief_settings());
      settings.heuristic = kHeuristics[trial % 4];
      settings.updater = kUpdaters[trial % 5];
      settings.refine = kRefinements[trial / 3 % 3];
    }
    Horizon horizon;
    Progress progress;
    std::thread canceller([&] {
      std::this_thread::sleep_for(std::chrono::microseconds(3 * trial * trial));
      horizon.cancel();
    });
    const Solution solution = trial % 11 == 0
                                  ? make_runs(x, request, nullptr, progress, Stop(horizon))
                                  : solve_exactly(x, request, progress, Stop(horizon));
    canceller.join();
    check_solution(x, 7, solution);
    CHECK(solution.fit.entry_error > request.tol);
  }
}

TEST_CASE("the supervisor ends a search for time, for an interrupt and for an error") {
  const Matrix x = distances(6);
  Request request = request_for(4, kNoRunLimit);
  request.threads = 3;
  Horizon horizon;
  Progress progress;
  Solution solution;
  const auto search = [&] { solution = solve_exactly(x, request, progress, Stop(horizon)); };
  SUBCASE("time") {
    const auto never = [] { return false; };
    CHECK(supervise(0.05, horizon, never, search) == Ending::kTimeLimit);
  }
  SUBCASE("an interrupt") {
    const auto after_a_run = [&] { return progress.runs > 0; };
    CHECK(supervise(kNoTimeLimit, horizon, after_a_run, search) == Ending::kInterrupted);
    CHECK(solution.runs > 0);
  }
  SUBCASE("an error") {
    const auto broken = []() -> bool { throw std::logic_error("poll"); };
    CHECK_THROWS_AS(supervise(kNoTimeLimit, horizon, broken, search), std::logic_error);
  }
  check_solution(x, 4, solution);
}

TEST_CASE("the exception of one worker stops the others, and reaches the caller") {
  Horizon horizon;
  std::atomic<int> started{0};
  std::atomic<int> ended{0};
  const auto work = [&] {
    if (++started == 4) throw std::bad_alloc();
    while (!Stop(horizon).requested()) std::this_thread::yield();
    ++ended;
  };
  CHECK_THROWS_AS(run_on_threads(4, horizon, work), std::bad_alloc);
  CHECK(ended == 3);
}

TEST_CASE("a search leaves the caller's subnormal numbers as they were") {
  solved(distances(6), request_for(5, 1));
  const volatile float least_normal = std::numeric_limits<float>::min();
  const volatile float half = least_normal / 2;
  CHECK(half * 2 == std::numeric_limits<float>::min());
}

}  // namespace
}  // namespace exactnmf
