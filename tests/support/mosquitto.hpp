#pragma once

#include "tests/support/broker.hpp"

namespace zerk::test {

/// Runs from construction, and queues without a practical limit. Sessions, their queues and retained messages outlive a
/// stop, unless it is by SIGKILL.
class Mosquitto : public Broker {
 public:
  /// `extra_lines` follow the listener in its configuration, and may override what stands before them.
  explicit Mosquitto(const std::vector<std::string>& extra_lines = {});
};

}  // namespace zerk::test
