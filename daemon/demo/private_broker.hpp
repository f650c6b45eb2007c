#pragma once

#include <sys/types.h>

#include <filesystem>
#include <memory>
#include <optional>

#include "scheduler/core/result.hpp"

namespace zerk {

/// A Mosquitto on a free loopback port. It ends with this object, or with the thread that started it.
class PrivateBroker {
 public:
  /// Its configuration goes in `folder`. It is listening when this returns.
  static Result<std::unique_ptr<PrivateBroker>> start(const std::filesystem::path& folder);
  PrivateBroker(pid_t pid, int port) : pid_(pid), port_(port) {}
  ~PrivateBroker();
  PrivateBroker(const PrivateBroker&) = delete;
  PrivateBroker& operator=(const PrivateBroker&) = delete;

  std::string url() const { return fmt::format("tcp://127.0.0.1:{}", port_); }

 private:
  pid_t pid_;
  int port_;
};

/// Binds a loopback port for a moment, and returns it; 0 picks a free one. Nothing where it is taken.
std::optional<int> try_port(int port);

}  // namespace zerk
