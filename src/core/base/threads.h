// Threads that are always joined before the call returns.
#ifndef EXACTNMF_BASE_THREADS_H_
#define EXACTNMF_BASE_THREADS_H_

#include <functional>

#include "core/stop.h"

namespace exactnmf {

// Runs `work` on this thread and on `threads - 1` others. The first exception cancels `horizon`,
// and is rethrown here.
void run_on_threads(int threads, Horizon& horizon, const std::function<void()>& work);

enum class Ending { kFinished, kTimeLimit, kInterrupted };

// Runs `work` on another thread, while this one keeps the time and calls `interrupted` ten times a
// second. `horizon` is cancelled when either says so, or when `interrupted` throws.
Ending supervise(double seconds, Horizon& horizon, const std::function<bool()>& interrupted,
                 const std::function<void()>& work);

}  // namespace exactnmf

#endif  // EXACTNMF_BASE_THREADS_H_
