#pragma once

#include <spdlog/spdlog.h>

#include <set>

#include "connectors/mqtt/client.hpp"

namespace zerk {

/// An exception from the handler is logged and goes no further. An empty handler is passed over.
template <class Handler, class... Args>
void call_guarded(std::string_view what, const Handler& handler, const Args&... args) {
  try {
    if (handler) handler(args...);
  } catch (const std::exception& error) {
    spdlog::error("MQTT: {} failed: {}", what, error.what());
  } catch (...) {
    spdlog::error("MQTT: {} failed", what);
  }
}

/// Tells the log and a client's handlers how its connection stands, each change once.
class MqttReporter {
 public:
  MqttReporter(const BrokerSettings& broker, const MqttSession& session, const MqttHandlers& handlers);

  /// The connection's name in the log.
  const std::string& who() const { return who_; }

  void state(bool connected, const std::string& reason);
  void stopped();
  void session(bool kept);
  /// A denial also ends with its connection, which is no news for the log.
  void denial(const std::string& denial, bool connected);
  void warn_once(const std::string& warning);

 private:
  const MqttHandlers& handlers_;
  const std::string who_;
  std::optional<std::pair<bool, std::string>> state_;
  std::string denial_;
  std::set<std::string> warned_;
};

}  // namespace zerk
