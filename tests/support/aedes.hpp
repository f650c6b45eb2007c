#pragma once

#include "tests/support/broker.hpp"

namespace zerk::test {

/// A second make of broker, running from construction. It speaks only MQTT 3.1.1, and forgets everything at a stop. A
/// test program that uses it must depend on the target test_node_modules.
class Aedes : public Broker {
 public:
  /// The options are described in aedes.js.
  explicit Aedes(const std::vector<std::string>& options = {});
};

}  // namespace zerk::test
