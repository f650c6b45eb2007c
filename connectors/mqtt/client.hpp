#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "config/broker_settings.hpp"
#include "connectors/mqtt/session.hpp"

namespace zerk {

enum class MqttOutcome : std::uint8_t {
  acknowledged,
  failed,
  denied,  ///< The broker said that its access list forbids the topic.
};

/// Any may be empty. An exception from one is logged and goes no further.
struct MqttHandlers {
  /// Runs on Paho's thread, under a lock that all clients share. The message is acknowledged when the handler returns
  /// or throws, so the handler must block until it has stored the message. It may call publish(), but never stop().
  std::function<void(std::string_view topic, std::string_view payload, bool retained)> on_message;
  /// Runs on the client's own thread, on a change only. Connected means subscribed too; queued messages may arrive
  /// before that. When connected, `reason` is empty unless the broker refused a subscription.
  std::function<void(bool connected, const std::string& reason)> on_state;
  /// Runs on the client's own thread, on a change only, with what the broker is known to deny. Empty means nothing.
  std::function<void(const std::string& denial)> on_denial;
  /// Runs on the client's own thread each time the broker accepts a persistent session. `kept` says whether the broker
  /// still had it.
  std::function<void(bool kept)> on_session;
};

/// One connection to a broker. It reconnects as needed from start() to stop(), and logs each change of state.
class MqttClient {
 public:
  /// The client id is taken from `session`; the one in `broker` is ignored.
  MqttClient(BrokerSettings broker, MqttSession session, MqttHandlers handlers);
  ~MqttClient();
  MqttClient(const MqttClient&) = delete;
  MqttClient& operator=(const MqttClient&) = delete;

  /// Returns at once, even if the broker cannot be reached.
  void start();

  /// Safe from any thread, and never waits. `done` is called exactly once: on the client's own thread, or on the
  /// caller's if the client is not running. Nothing is kept for a later connection, and a message reported as
  /// unacknowledged may still have arrived. At QoS 0, written counts as acknowledged.
  void publish(std::string topic, std::string payload, int qos, bool retained,
               std::function<void(bool acknowledged)> done = {});
  /// The same, for a caller that treats a denial differently from a failure.
  void publish(Publication publication, std::function<void(MqttOutcome)> done);

  /// Sends what is waiting and the will's message, then disconnects. No handler runs after it returns.
  void stop();

 private:
  class Worker;
  std::unique_ptr<Worker> worker_;
};

}  // namespace zerk
