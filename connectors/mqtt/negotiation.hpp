#pragma once

#include <utility>

#include "config/broker_settings.hpp"
#include "connectors/mqtt/limits.hpp"

namespace zerk {

/// The version and limits to connect with. They start as the settings give them, and follow what the broker shows.
class Negotiation {
 public:
  explicit Negotiation(const BrokerSettings& broker)
      : wanted_{broker.keep_alive, broker.retain, broker.max_qos},
        limits_(wanted_),
        version_(broker.version),
        may_ask_v5_(broker.may_ask_v5) {}

  MqttVersion version() const { return version_; }
  const BrokerLimits& limits() const { return limits_; }
  bool may_ask_v5() const { return may_ask_v5_ && version_ != MqttVersion::v5; }
  std::vector<std::string> effects() const { return limits_.effects(wanted_); }

  /// The next connection uses MQTT 5 in place of 3.1.1.
  void ask_v5() {
    version_ = MqttVersion::v5;
    v5_ = V5::asked;
  }

  /// The broker accepted a connection. Returns whether its limits call for a new one: Paho cannot change the keep-alive
  /// of a connection that is open.
  bool accepted(const BrokerLimits& stated) {
    if (v5_ == V5::asked) v5_ = V5::working;
    const bool too_slow = stated.keep_alive < limits_.keep_alive;
    limits_.tighten(stated);
    return too_slow;
  }

  /// The broker did not accept a connection. Returns whether there is something else to try at once.
  bool refused(int code) {
    if (limits_.follow_refusal(code)) return true;
    limits_ = wanted_;
    if (v5_ == V5::not_asked) return false;
    // A broker that took MQTT 5 before is probably just away, and may be asked again.
    may_ask_v5_ = std::exchange(v5_, V5::not_asked) == V5::working;
    version_ = MqttVersion::v3_1_1;
    return true;
  }

  /// The connection was lost. The broker may come back with other limits.
  void lost() { limits_ = wanted_; }

 private:
  enum class V5 : std::uint8_t { not_asked, asked, working };

  const BrokerLimits wanted_;
  BrokerLimits limits_;
  MqttVersion version_;
  bool may_ask_v5_;
  V5 v5_ = V5::not_asked;
};

}  // namespace zerk
