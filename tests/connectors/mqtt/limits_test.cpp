#include "watched_client.hpp"

namespace zerk::test {

TEST_CASE("the keep-alive that an MQTT 5 broker sets is followed, and its session is kept") {
  const Mosquitto broker({"max_keepalive 10"});
  const WatchedClient watched({.url = broker.url(), .version = MqttVersion::v5, .keep_alive = std::chrono::hours(1)});
  REQUIRE(watched.connects());
  CHECK_THAT(broker.log(), says("as zerk (p5, c0, k10)"));
  CHECK(watched.sessions() == std::vector{false, true});
}

TEST_CASE("an MQTT 5 broker without retain or QoS 1 gets neither, in the will or in a message") {
  const Mosquitto broker(GENERATE(values<std::vector<std::string>>(
      {{"retain_available false"}, {"max_qos 0"}, {"retain_available false", "max_qos 0"}})));
  auto session = announced_session();
  if (GENERATE(true, false)) session.presence = [] { return Presence{.birth = Publication{"status", "online"}}; };
  const WatchedClient watched({.url = broker.url(), .version = MqttVersion::v5}, session);
  REQUIRE(watched.connects());
  CHECK(watched.wait_for(1).at(0).payload == "online");
  CHECK(watched.sessions().size() == 1);
}

TEST_CASE("under MQTT 3.1.1 the setting for a broker without retain or QoS 1 is named, and works") {
  const auto [line, setting] = GENERATE(
      table<std::string, std::string>({{"retain_available false", "retain = false"}, {"max_qos 0", "max_qos = 0"}}));
  const Mosquitto broker({line});
  CHECK_THAT(WatchedClient({.url = broker.url()}, announced_session()).state(setting), says(setting));
  const auto settings = read_brokers(Section::parse("[broker]\n" + setting, {}), broker.url()).at(0);
  CHECK(WatchedClient(settings, announced_session()).wait_for(1).at(0).payload == "online");
}

TEST_CASE("a message over an MQTT 5 broker's packet size fails without costing the connection") {
  const Mosquitto broker({"max_packet_size 1000"});
  WatchedClient watched({.url = broker.url(), .version = MqttVersion::v5});
  REQUIRE(watched.connects());
  CHECK(!watched.publishes("out", std::string(1000, 'x')));
  CHECK(eventually([&] { return watched.denial().find("packet too large") != std::string::npos; }));
  CHECK(watched.publishes("out", std::string(900, 'x')));
  CHECK(watched.sessions().size() == 1);
}

}  // namespace zerk::test
