#include "daemon/notify/trial.hpp"

#include <future>

#include "connectors/mqtt/client.hpp"
#include "connectors/notify/deliver.hpp"
#include "daemon/notify/survey.hpp"

namespace zerk {
namespace {

Result<std::string> deliver_by_own_connection(const BrokerSettings& broker, const Receiver& receiver,
                                              const Bulletin& bulletin) {
  std::promise<Result<void>> first_state;
  bool told = false;
  const auto on_state = [&](bool connected, const std::string& reason) {
    if (!std::exchange(told, true)) first_state.set_value(connected ? Result<void>() : refuse("{}", reason));
  };
  auto connecting = first_state.get_future();
  // The daemon's own client id would throw the daemon off the broker.
  MqttClient client(broker, {"zerk-test-" + bulletin_id(bulletin).substr(0, 12), false}, {.on_state = on_state});
  client.start();
  if (connecting.wait_for(receiver.timeout) != std::future_status::ready) return refuse("the broker does not answer");
  if (const auto connected = connecting.get(); !connected) return pass_on(connected);
  return deliver(receiver, bulletin,
                 [&](std::string topic, std::string payload, std::function<void(bool)> done) {
                   client.publish(std::move(topic), std::move(payload), 1, false, std::move(done));
                 })
      .summary();
}

}  // namespace

Result<std::string> send_test_message(const Settings& settings, const Receiver& receiver, Time now) {
  const Bulletin bulletin{letterhead_of(settings), receiver.name, Occasion::test, now};
  const auto broker = std::ranges::find(settings.brokers, main_broker, &BrokerSettings::name);
  if (receiver.kind != ReceiverKind::mqtt || broker == settings.brokers.end())
    return deliver(receiver, bulletin, {}).summary();
  return deliver_by_own_connection(*broker, receiver, bulletin);
}

}  // namespace zerk
