#pragma once

#include <thread>

#include "config/settings.hpp"
#include "connectors/mqtt/client.hpp"
#include "daemon/demo/simulation.hpp"

namespace zerk {

/// Publishes the simulation's readings as a plant would: tags in Kepware's format, and the rest on zerk's own topics.
class SimulatedGateway {
 public:
  /// `on_order` hears each event under orders/, on another thread.
  SimulatedGateway(Simulation simulation, const Settings& settings,
                   std::function<void(std::string_view payload)> on_order);

 private:
  void publish(Time time);

  Simulation simulation_;
  std::string prefix_;
  MqttClient client_;
  std::jthread thread_;
};

}  // namespace zerk
