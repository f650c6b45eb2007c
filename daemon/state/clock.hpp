#pragma once

#include <chrono>
#include <functional>

#include "scheduler/core/time.hpp"

namespace zerk {

using Tick = std::chrono::steady_clock::time_point;

/// Tests bring their own.
class Clock {
 public:
  virtual ~Clock() = default;
  /// The time of day, which can step.
  virtual Time now() const { return std::chrono::floor<Duration>(std::chrono::system_clock::now()); }
  /// For measuring work. It never steps.
  virtual Tick tick() const { return std::chrono::steady_clock::now(); }
};

inline const Clock real_clock;

inline Time wall_clock() { return real_clock.now(); }

class Stopwatch {
 public:
  explicit Stopwatch(const Clock& clock = real_clock) : clock_(&clock) {}

  Tick::duration elapsed() const { return clock_->tick() - start_; }
  void restart() { start_ = clock_->tick(); }

 private:
  const Clock* clock_;
  Tick start_ = clock_->tick();
};

/// When a slice of work is to end.
class Deadline {
 public:
  /// `awaited` says whether someone is waiting for the slice to end. It is then cut short.
  Deadline(const Clock& clock, Duration slice, std::function<bool()> awaited = {})
      : watch_(clock), slice_(slice), awaited_(std::move(awaited)) {}

  bool passed() const {
    constexpr Duration shortest_slice{5};
    const auto elapsed = watch_.elapsed();
    return elapsed >= slice_ || (elapsed >= shortest_slice && awaited_ && awaited_());
  }

 private:
  Stopwatch watch_;
  Duration slice_;
  std::function<bool()> awaited_;
};

}  // namespace zerk
