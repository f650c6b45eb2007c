#pragma once

#include <future>
#include <mutex>

#include "connectors/mqtt/client.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/mosquitto.hpp"

namespace zerk::test {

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

 public:
  /// Last, so that it stops before what its handlers use has gone.
  MqttClient client;
};

}  // namespace zerk::test
