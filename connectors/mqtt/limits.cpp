#include "connectors/mqtt/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "connectors/mqtt/codes.hpp"

namespace zerk {

void BrokerLimits::tighten(const BrokerLimits& other) {
  keep_alive = std::min(keep_alive, other.keep_alive);
  retain = retain && other.retain;
  qos = std::min(qos, other.qos);
  packet_bytes = std::min(packet_bytes, other.packet_bytes);
}

bool BrokerLimits::follow_refusal(int code) {
  if (code == mqtt_retain_not_supported) return std::exchange(retain, false);
  return code == mqtt_qos_not_supported && std::exchange(qos, 0) > 0;
}

Publication BrokerLimits::fit(Publication publication) const {
  publication.qos = std::min(publication.qos, qos);
  publication.retained = publication.retained && retain;
  return publication;
}

bool BrokerLimits::too_large(const Publication& publication) const {
  // The packet's type and length, the topic's length, the message id and an empty list of properties.
  constexpr std::size_t longest_header = 10;
  return longest_header + publication.topic.size() + publication.payload.size() > packet_bytes;
}

std::vector<std::string> BrokerLimits::effects(const BrokerLimits& wanted) const {
  std::vector<std::string> all;
  if (keep_alive < wanted.keep_alive) {
    all.push_back(fmt::format("the broker limits keep_alive to {} s, so zerk uses that", keep_alive.count()));
  }
  if (wanted.retain && !retain) {
    all.emplace_back(
        "the broker retains no messages, so a client that subscribes later misses zerk's status and state");
  }
  if (qos < wanted.qos) {
    all.emplace_back("the broker allows only QoS 0, so it confirms no event and queues nothing while zerk is away");
  }
  return all;
}

}  // namespace zerk
