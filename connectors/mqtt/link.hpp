#pragma once

#include <functional>
#include <memory>
#include <string>

#include "config/broker_settings.hpp"
#include "connectors/mqtt/mailbox.hpp"
#include "connectors/mqtt/negotiation.hpp"
#include "connectors/mqtt/session.hpp"

namespace zerk {

/// Wraps Paho for one connection attempt. Each attempt gets a new link, so that no half-sent message carries over. Only
/// the mailbox's thread may use it, and every callback but `on_message` runs on that thread.
class MqttLink {
 public:
  /// With a code as in codes.hpp.
  using Done = std::function<void(int code)>;

  struct Events {
    std::function<void(std::string_view topic, std::string_view payload, bool retained)> on_message;
    /// With an MQTT 5 broker's reason code, or else -1.
    Done on_lost;
  };

  /// What the broker said in accepting the connection.
  struct Acceptance {
    bool session_present = false;
    BrokerLimits limits;
  };

  /// Throws if Paho refuses the address or the id, and for a second WebSocket connection in this process.
  MqttLink(const BrokerSettings& broker, const MqttSession& session, const Negotiation& terms, Mailbox& mailbox,
           Events events);
  /// Reports failure to every request that still has no answer.
  ~MqttLink();
  MqttLink(const MqttLink&) = delete;
  MqttLink& operator=(const MqttLink&) = delete;

  void connect(const std::optional<Publication>& will, Done done);
  void subscribe(const std::string& filter, int qos, Done done);
  void unsubscribe(const std::string& filter, Done done);
  /// Lowers QoS and retain to the broker's limits.
  void publish(const Publication& publication, Done done);
  void disconnect(Done done);

  std::size_t unanswered() const;
  /// Valid once connect() has succeeded.
  const Acceptance& acceptance() const;
  /// Those of the negotiation, and once connected those that the broker stated too.
  const BrokerLimits& limits() const;

 private:
  struct Paho;
  std::shared_ptr<Paho> paho_;
};

}  // namespace zerk
