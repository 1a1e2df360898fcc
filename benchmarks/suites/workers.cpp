// Small instances run side by side. A large one runs alone, so that memory follows the largest
// instance and not the number of threads.

#include <malloc.h>

#include <condition_variable>
#include <mutex>
#include <thread>

#include "core/workers.hpp"
#include "suites/folder.hpp"

namespace kcover::suites {
namespace {

constexpr std::uint64_t shared_points = 500'000;

/// Admits instances in the order of arrival, while their points together fit or they are alone.
class Room {
 public:
  void enter(std::uint64_t points) {
    std::unique_lock lock(mutex_);
    const std::uint64_t ticket = tickets_++;
    changed_.wait(lock, [&] {
      return ticket == admitted_ && (points_ == 0 || points_ + points <= shared_points);
    });
    ++admitted_;
    points_ += points;
    changed_.notify_all();
  }

  void leave(std::uint64_t points) {
#ifdef __GLIBC__
    if (points > shared_points / 10) malloc_trim(0);  // each thread would keep what it has freed
#endif
    const std::scoped_lock lock(mutex_);
    points_ -= points;
    changed_.notify_all();
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::uint64_t tickets_ = 0;
  std::uint64_t admitted_ = 0;
  std::uint64_t points_ = 0;
};

}  // namespace

void for_each_instance(std::size_t count, unsigned threads, const Control& control,
                       const std::function<void(std::size_t, const Admit&, const Control&)>& work) {
  // A Control watches one flag, so the caller's interrupt is passed on to the one a failure sets.
  std::atomic<bool> stop = false;
  Control shared = control;
  shared.interrupt = &stop;
  const std::jthread relay([&](const std::stop_token& done) {
    while (!done.stop_requested() && !control.expired()) {
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    if (!done.stop_requested()) stop = true;
  });
  Room room;
  std::exception_ptr failure;
  Workers(threads).for_each(count, [&](std::size_t item) {
    if (stop) return;
    std::uint64_t held = 0;
    try {
      work(
          item, [&](std::uint64_t points) { room.enter(held = points); }, shared);
    } catch (...) {
      if (!stop.exchange(true)) failure = std::current_exception();
    }
    room.leave(held);
  });
  if (failure) std::rethrow_exception(failure);
  if (stop) throw Stopped();
}

}  // namespace kcover::suites
