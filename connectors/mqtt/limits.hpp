#pragma once

#include <chrono>
#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include "connectors/mqtt/session.hpp"

namespace zerk {

/// What a broker allows. An MQTT 5 broker states it when it accepts a connection; otherwise only the settings do.
struct BrokerLimits {
  std::chrono::seconds keep_alive = std::chrono::seconds::max();
  bool retain = true;
  int qos = 1;
  std::size_t packet_bytes = std::numeric_limits<std::size_t>::max();

  /// Keeps the stricter of each limit.
  void tighten(const BrokerLimits& other);
  /// Gives up a feature that the broker has named in refusing a will. Returns whether there was one to give up.
  bool follow_refusal(int code);

  /// With no more QoS and retain than the broker allows.
  Publication fit(Publication publication) const;
  bool too_large(const Publication& publication) const;

  /// What zerk does differently from `wanted` because of these limits, for the log.
  std::vector<std::string> effects(const BrokerLimits& wanted) const;
};

}  // namespace zerk
