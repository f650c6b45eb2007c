#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>

namespace zerk {

/// Hands work to the one thread that may call Paho. Paho's callbacks hold its lock, so all they do is post here.
class Mailbox {
 public:
  using Clock = std::chrono::steady_clock;

  void post(std::function<void()> work) {
    const std::lock_guard lock(mutex_);
    waiting_.push_back(std::move(work));
    arrived_.notify_one();
  }

  /// Waits for work until `deadline` at most, and does all that there is.
  void work(Clock::time_point deadline) {
    std::unique_lock lock(mutex_);
    arrived_.wait_until(lock, deadline, [this] { return !waiting_.empty(); });
    const auto batch = std::move(waiting_);
    waiting_.clear();
    lock.unlock();
    for (const auto& each : batch) each();
  }

 private:
  std::mutex mutex_;
  std::condition_variable arrived_;
  std::deque<std::function<void()>> waiting_;
};

}  // namespace zerk
