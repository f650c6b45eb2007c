#pragma once

#include <future>
#include <mutex>

#include "connectors/mqtt/client.hpp"
#include "tests/support/aedes.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/mosquitto.hpp"

namespace zerk::test {

/// Runs the test against Mosquitto in both versions, then against Aedes. Only Mosquitto takes the lines.
inline std::pair<std::unique_ptr<Broker>, BrokerSettings> each_broker(const std::vector<std::string>& lines = {}) {
  const std::string kind = GENERATE("Mosquitto 3.1.1", "Mosquitto 5", "Aedes");
  UNSCOPED_INFO(kind);
  std::unique_ptr<Broker> broker;
  if (kind == "Aedes") {
    broker = std::make_unique<Aedes>();
  } else {
    broker = std::make_unique<Mosquitto>(lines);
  }
  BrokerSettings settings{.url = broker->url(), .version = kind.ends_with('5') ? MqttVersion::v5 : MqttVersion::v3_1_1};
  return {std::move(broker), std::move(settings)};
}

inline MqttSession announced_session() {
  return {.client_id = "zerk",
          .filters = {"status"},
          .presence = [] { return Presence{Publication{"status", "offline"}, Publication{"status", "online"}}; },
          .denies_presence = [](auto, auto payload) { return payload == "offline"; }};
}

/// A running client, and all that it has reported.
class WatchedClient {
 public:
  explicit WatchedClient(const BrokerSettings& broker, MqttSession session = {.client_id = "zerk", .filters = {"in/#"}},
                         std::function<void()> on_message = {})
      : client(broker, std::move(session),
               {[this, on_message = std::move(on_message)](auto topic, auto payload, bool retained) {
                  if (on_message) on_message();
                  const std::lock_guard lock(mutex_);
                  heard_.push_back({std::string(topic), std::string(payload), retained});
                },
                [this](bool connected, const std::string& reason) {
                  const std::lock_guard lock(mutex_);
                  state_ = connected ? "connected" + reason : reason;
                },
                [this](const std::string& denial) {
                  const std::lock_guard lock(mutex_);
                  denial_ = denial;
                },
                [this](bool kept) {
                  const std::lock_guard lock(mutex_);
                  sessions_.push_back(kept);
                }}) {
    client.start();
  }

  /// Waits for a state with these words in it, and returns the last one seen.
  std::string state(std::string_view words) const {
    std::string seen;
    eventually([&] {
      const std::lock_guard lock(mutex_);
      seen = state_;
      return seen.find(words) != std::string::npos;
    });
    return seen;
  }

  bool connects() const { return state("connected") == "connected"; }

  std::string denial() const {
    const std::lock_guard lock(mutex_);
    return denial_;
  }

  /// For each connection so far, whether the broker had kept the session.
  std::vector<bool> sessions() const {
    const std::lock_guard lock(mutex_);
    return sessions_;
  }

  std::vector<Heard> wait_for(std::size_t count) const {
    std::vector<Heard> seen;
    eventually([&] {
      const std::lock_guard lock(mutex_);
      seen = heard_;
      return seen.size() >= count;
    });
    return seen;
  }

  bool publishes(const std::string& topic, const std::string& payload) {
    const auto answer = std::make_shared<std::promise<bool>>();
    client.publish(topic, payload, 1, false, [answer](bool acknowledged) { answer->set_value(acknowledged); });
    return answer->get_future().get();
  }

 private:
  mutable std::mutex mutex_;
  std::vector<Heard> heard_;
  std::string state_;
  std::string denial_;
  std::vector<bool> sessions_;

 public:
  /// Last, so that it stops before what its handlers use has gone.
  MqttClient client;
};

}  // namespace zerk::test
