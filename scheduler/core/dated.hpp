#pragma once

#include <utility>
#include <vector>

#include "scheduler/core/invariant.hpp"
#include "scheduler/core/time.hpp"

namespace zerk {

/// A setting with the values that it had before.
template <class T>
class Dated {
 public:
  Dated() = default;
  explicit Dated(T present) : present_(std::move(present)) {}

  /// Call it with the oldest first.
  void held_until(Time until, T value) {
    ZERK_ASSERT(earlier_.empty() || earlier_.back().first < until);
    earlier_.emplace_back(until, std::move(value));
  }

  const T& present() const { return present_; }

  const T& at(Time time) const {
    for (const auto& [until, value] : earlier_) {
      if (time < until) return value;
    }
    return present_;
  }

  /// `latest` where the value at `after` is the present one.
  Time next_change(Time after) const {
    for (const auto& entry : earlier_) {
      if (after < entry.first) return entry.first;
    }
    return latest;
  }

 private:
  std::vector<std::pair<Time, T>> earlier_;
  T present_{};
};

}  // namespace zerk
