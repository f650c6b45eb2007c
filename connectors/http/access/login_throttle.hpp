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

  /// Returns how long to wait if the limit is reached. Otherwise the attempt is allowed, and counts as failed until
  /// `succeeded` is called. It is counted before the password is checked, so that parallel attempts cannot pass the
  /// limit.
  std::optional<Duration> attempt(const std::string& name, const std::string& address, Time now);
  void succeeded(const std::string& name, const std::string& address);

 private:
  struct Failure {
    std::string name;
    std::string address;
    Time at;
  };

  std::mutex mutex_;
  /// Newest first. The list stays short, because each entry takes the time of one password hash.
  std::list<Failure> failures_;
};

}  // namespace zerk
