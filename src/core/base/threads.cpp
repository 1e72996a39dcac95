#include "core/base/threads.h"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace exactnmf {
namespace {

// Threads that are joined when the group is destroyed. The first exception in any of them cancels
// the work of all, and `finish()` rethrows it.
class ThreadGroup {
 public:
  explicit ThreadGroup(Horizon& horizon) : horizon_(horizon) {}
  ThreadGroup(const ThreadGroup&) = delete;
  ThreadGroup& operator=(const ThreadGroup&) = delete;
  ~ThreadGroup() {
    if (!threads_.empty()) horizon_.cancel();
    join();
  }

  void run_here(const std::function<void()>& work) {
    try {
      work();
    } catch (...) {
      horizon_.cancel();
      const std::lock_guard<std::mutex> lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
    }
  }

  void start(const std::function<void()>& work) {
    threads_.emplace_back([this, &work] {
      run_here(work);
      {
        const std::lock_guard<std::mutex> lock(mutex_);
        one_ended_ = true;
      }
      ended_.notify_one();
    });
  }

  bool wait_for_one(double seconds) {
    std::unique_lock<std::mutex> lock(mutex_);
    return ended_.wait_for(lock, std::chrono::duration<double>(seconds),
                           [&] { return one_ended_; });
  }

  void finish() {
    join();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void join() {
    for (std::thread& thread : threads_) thread.join();
    threads_.clear();
  }

  Horizon& horizon_;
  std::vector<std::thread> threads_;
  std::mutex mutex_;
  std::condition_variable ended_;
  bool one_ended_ = false;
  std::exception_ptr failure_;
};

}  // namespace

void run_on_threads(int threads, Horizon& horizon, const std::function<void()>& work) {
  ThreadGroup group(horizon);
  try {
    for (int started = 1; started < threads; ++started) group.start(work);
  } catch (const std::system_error&) {
    // The system has no more threads to give. Fewer give the same answer.
  }
  group.run_here(work);
  group.finish();
}

Ending supervise(double seconds, Horizon& horizon, const std::function<bool()>& interrupted,
                 const std::function<void()>& work) {
  using Clock = std::chrono::steady_clock;
  constexpr double kSecondsBetweenPolls = 0.1;
  const auto start = Clock::now();
  const auto left = [&] {
    return seconds - std::chrono::duration<double>(Clock::now() - start).count();
  };
  ThreadGroup group(horizon);
  group.start(work);
  Ending ending = Ending::kFinished;
  while (ending == Ending::kFinished &&
         !group.wait_for_one(std::clamp(left(), 0.0, kSecondsBetweenPolls))) {
    if (left() <= 0) {
      ending = Ending::kTimeLimit;
    } else if (interrupted()) {
      ending = Ending::kInterrupted;
    }
  }
  if (ending != Ending::kFinished) horizon.cancel();
  group.finish();
  return ending;
}

}  // namespace exactnmf
