#include "shell/cli/threads.hpp"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#if __has_include(<sys/resource.h>)
#include <sys/resource.h>
#endif

#include "core/scenario/job.hpp"

namespace poplab {
namespace {

/// Under a cap on address space. A thread reserves 8 MB for its stack and, with glibc, 64 MB for
/// its allocations, and most of the space should be left for the work.
std::size_t affordable(std::size_t threads) {
#if __has_include(<sys/resource.h>)
  constexpr rlim_t bytes_for_a_thread = 400'000'000;
  rlimit cap{};
  if (getrlimit(RLIMIT_AS, &cap) == 0)
    return std::clamp<rlim_t>(cap.rlim_cur / bytes_for_a_thread, 1, threads);
#endif
  return threads;
}

/// Hands out a job's pieces to threads, each of which computes on a job of its own.
class Dispatcher {
 public:
  Dispatcher(Job& leader, std::size_t threads, const std::function<void(double)>& progress)
      : leader_(leader), most_unmerged_(4 * threads), progress_(progress) {}

  void work(std::string_view scenario) {
    try {
      Job own(scenario);
      while (take_turn(own)) {
      }
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
      changed_.notify_all();
    }
  }

  void rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  bool take_turn(Job& own) {
    std::unique_lock lock(mutex_);
    // Results wait in memory for a slow piece before them, so nobody may run far ahead of it.
    changed_.wait(lock,
                  [&] { return failure_ || next_ < leader_.merged_count() + most_unmerged_; });
    if (failure_ || next_ == leader_.piece_count()) return false;
    const std::size_t piece = next_++;
    const Packet briefing = leader_.briefing(piece);
    lock.unlock();
    Packet result = own.compute(piece, briefing);
    lock.lock();
    leader_.accept(piece, std::move(result));
    progress_(static_cast<double>(leader_.merged_count()) /
              static_cast<double>(leader_.piece_count()));
    changed_.notify_all();
    return true;
  }

  Job& leader_;
  std::size_t most_unmerged_;
  const std::function<void(double)>& progress_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t next_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

std::string run_on_threads(std::string_view scenario, unsigned threads,
                           const std::function<void(double)>& progress) {
  Job leader(scenario);
  const std::size_t wanted = std::min(affordable(threads), leader.piece_count());
  Dispatcher dispatcher(leader, wanted, progress);
  std::vector<std::thread> pool;
  pool.reserve(wanted);
  try {
    while (pool.size() + 1 < wanted) pool.emplace_back([&] { dispatcher.work(scenario); });
  } catch (const std::system_error&) {
    // The system has no more threads to give, and fewer reach the same result.
  }
  if (wanted > 0) dispatcher.work(scenario);
  for (std::thread& thread : pool) thread.join();
  dispatcher.rethrow_failure();
  return leader.result();
}

}  // namespace poplab
