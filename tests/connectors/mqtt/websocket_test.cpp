#include "scheduler/core/text.hpp"
#include "watched_client.hpp"

namespace zerk::test {

TEST_CASE("one WebSocket connection works beside a plain one, and a second waits for it to end") {
  const int port = free_port();
  const Mosquitto broker({fmt::format("listener {} 127.0.0.1", port), "protocol websockets", "socket_domain ipv4"});
  const BrokerSettings websocket{.url = fmt::format("ws://127.0.0.1:{}/mqtt", port),
                                 .version = GENERATE(MqttVersion::v3_1_1, MqttVersion::v5)};
  WatchedClient first(websocket);
  const WatchedClient plain({.url = broker.url()}, {.client_id = "plain", .filters = {"in/#"}});
  REQUIRE((first.connects() && plain.connects()));
  const WatchedClient second(websocket, {.client_id = "second", .filters = {"in/#"}});
  CHECK_THAT(second.state("WebSocket"), says("use mqtt:// or mqtts://"));

  std::vector<std::string> sent(40);
  for (std::size_t i = 0; i < sent.size(); ++i) sent[i] = std::to_string(i) + std::string(50 * i, 'x');
  broker.publish_lines("in/1", sent);
  for (const WatchedClient* client : {&std::as_const(first), &plain}) {
    CHECK(std::ranges::equal(client->wait_for(sent.size()), sent, {}, &Heard::payload));
  }
  CHECK(first.publishes("out", sent.back()));

  first.client.stop();
  CHECK(second.connects());
}

TEST_CASE("a WebSocket connection that is cut within a frame comes back, beside a plain one") {
  const int port = free_port();
  const Mosquitto broker({fmt::format("listener {} 127.0.0.1", port), "protocol websockets", "socket_domain ipv4"});
  const std::string relay_port = std::to_string(free_port());
  const std::string script = ZERK_TEST_FOLDER "/../../support/cutting_relay.js";
  const Process relay({"node", script, relay_port, std::to_string(port), "3000"});
  REQUIRE(eventually([&] { return relay.out() == "ready\n"; }));
  const WatchedClient websocket({.url = "ws://127.0.0.1:" + relay_port + "/mqtt"});
  const WatchedClient plain({.url = broker.url()}, {.client_id = "plain", .filters = {"other"}});
  REQUIRE((websocket.connects() && plain.connects()));

  const std::string message(10'000, 'x');
  broker.publish("in/1", message);
  CHECK((websocket.wait_for(1).at(0).payload == message));
  broker.publish("other", "still served");
  CHECK(plain.wait_for(1).at(0).payload == "still served");
}

}  // namespace zerk::test
