#pragma once

#include <functional>
#include <memory>
#include <string>

#include "config/broker_settings.hpp"
#include "connectors/mqtt/mailbox.hpp"
#include "connectors/mqtt/session.hpp"

namespace zerk {

/// Wraps Paho for one connection attempt. Each attempt gets a new link, so that no half-sent message carries over. Only
/// the mailbox's thread may use it, and every callback but `on_message` runs on that thread.
class MqttLink {
 public:
  /// 0 is success, a positive code is the broker's refusal, and a negative one is a failure below MQTT.
  using Done = std::function<void(int code)>;

  struct Events {
    std::function<void(std::string_view topic, std::string_view payload, bool retained)> on_message;
    /// With an MQTT 5 broker's reason code, or else -1.
    Done on_lost;
  };

  /// Throws if Paho refuses the address or the id.
  MqttLink(const BrokerSettings& broker, const MqttSession& session, Mailbox& mailbox, Events events);
  /// Reports failure to every request that still has no answer.
  ~MqttLink();
  MqttLink(const MqttLink&) = delete;
  MqttLink& operator=(const MqttLink&) = delete;

  void connect(const std::optional<Publication>& will, Done done);
  void subscribe(const std::string& filter, Done done);
  void unsubscribe(const std::string& filter, Done done);
  void publish(const Publication& publication, Done done);
  void disconnect(Done done);

  std::size_t unanswered() const;

 private:
  struct Paho;
  std::shared_ptr<Paho> paho_;
};

/// Describes a refusal code from the broker, for a message to the user.
std::string describe_mqtt_code(int code);

}  // namespace zerk
