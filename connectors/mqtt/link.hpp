#pragma once

#include <functional>
#include <memory>
#include <string>

#include "config/broker_settings.hpp"
#include "connectors/mqtt/mailbox.hpp"
#include "connectors/mqtt/session.hpp"

namespace zerk {

/// One attempt at a connection, and all of Paho. It is never reused, so that nothing half sent outlives it.
/// Only the mailbox's thread may use it, and everything but `on_message` is called back there.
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
  /// Fails whatever is unanswered.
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

/// The words for a broker's positive code.
std::string describe_mqtt_code(int code);

}  // namespace zerk
