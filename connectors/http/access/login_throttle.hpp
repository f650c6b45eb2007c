#pragma once

#include <list>
#include <mutex>
#include <optional>
#include <string>

#include "scheduler/core/time.hpp"

namespace zerk {

/// Limits guessing at passwords. The tightest limit is on one name from one address, so that a stranger's guesses do
/// not lock the owner out. Any thread may use it.
class LoginThrottle {
 public:
  static constexpr Duration window = std::chrono::minutes(15);
  static constexpr std::size_t per_name_and_address = 5;
  static constexpr std::size_t per_address = 30;
  static constexpr std::size_t per_name = 50;

  /// How long to wait; or nothing, and then the attempt counts as failed until `succeeded`. Counting first keeps
  /// attempts made side by side within the limit.
  std::optional<Duration> attempt(const std::string& name, const std::string& address, Time now);
  void succeeded(const std::string& name, const std::string& address);

 private:
  struct Failure {
    std::string name;
    std::string address;
    Time at;
  };

  std::mutex mutex_;
  /// Newest first. Each costs a password hash, which bounds how many a window can hold.
  std::list<Failure> failures_;
};

}  // namespace zerk
