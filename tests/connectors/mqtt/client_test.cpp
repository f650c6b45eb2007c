#include <atomic>

#include "scheduler/core/text.hpp"
#include "watched_client.hpp"

namespace zerk::test {

TEST_CASE("messages go both ways, and wait for a client that is away") {
  const auto [broker, settings] = each_broker();
  {
    WatchedClient first(settings);
    REQUIRE(first.connects());
    const Subscriber outside(*broker, "out");
    CHECK(first.publishes("out", std::string("a\0b", 3)));
    CHECK(outside.wait_for(1).at(0).payload == std::string("a\0b", 3));
    CHECK(!first.publishes("out/#", "a wildcard would end the connection"));
    CHECK(first.publishes("out", "still connected"));
  }
  CHECK_THAT(broker->log(), says(settings.version == MqttVersion::v5 ? "as zerk (p5" : "as zerk (p2"));
  broker->publish("in/1", "queued");
  const WatchedClient second(settings);
  CHECK(second.wait_for(1).at(0).payload == "queued");
}

TEST_CASE("a message is acknowledged only after on_message returns") {
  const auto [broker, settings] = each_broker({"log_type debug"});
  const auto acknowledged = [&running = *broker] {
    return running.log().find("Received PUBACK from zerk") != std::string::npos;
  };
  std::atomic<bool> inside = false;
  std::atomic<bool> released = false;
  const WatchedClient watched(settings, {.client_id = "zerk", .filters = {"in/#"}}, [&] {
    inside = true;
    eventually([&] { return released.load(); });
  });
  REQUIRE(watched.connects());
  broker->publish("in/1", "not stored yet");
  REQUIRE(eventually([&] { return inside.load(); }));
  CHECK(!eventually(acknowledged, Patience(500)));
  released = true;
  CHECK(eventually(acknowledged));
}

TEST_CASE("a broker that is down at the start, or restarts, is waited for") {
  const auto [broker, settings] = each_broker();
  broker->stop();
  WatchedClient watched(settings);
  CHECK_THAT(watched.state("refused"), says("cannot connect: connection refused"));
  CHECK(!watched.publishes("out", "lost"));
  broker->start();
  REQUIRE(watched.connects());
  broker->stop(SIGKILL);
  CHECK_THAT(watched.state("refused"), says("refused"));
  broker->start();
  REQUIRE(watched.connects());
  broker->publish("in/1", "subscribed again");
  CHECK(watched.wait_for(1).size() == 1);
}

TEST_CASE("the birth is retained, is repeated when denied, and gives way to the will at a stop") {
  const auto [broker, settings] = each_broker();
  WatchedClient watched(settings, announced_session());
  REQUIRE(watched.wait_for(1).size() == 1);
  CHECK(broker->retained("status") == "online");
  broker->publish("status", "offline", true);
  CHECK(watched.wait_for(3).at(2).payload == "online");
  watched.client.stop();
  CHECK(broker->retained("status") == "offline");
  CHECK(!watched.publishes("out", "after the stop"));
}

TEST_CASE("a filter that is no longer configured is dropped from the session") {
  const auto [broker, settings] = each_broker();
  REQUIRE(WatchedClient(settings, {.client_id = "zerk", .filters = {"old", "new"}}).connects());
  const WatchedClient watched(settings, {.client_id = "zerk", .filters = {"new"}, .stale_filters = {"old", "new"}});
  REQUIRE(watched.connects());
  broker->publish("old", "1");
  broker->publish("new", "2");
  CHECK(watched.wait_for(1).at(0).topic == "new");
}

TEST_CASE("an exception in on_message costs only that message") {
  const auto [broker, settings] = each_broker();
  bool thrown = false;
  const WatchedClient watched(settings, {.client_id = "zerk", .filters = {"in"}}, [&] {
    if (!std::exchange(thrown, true)) throw std::runtime_error("on purpose");
  });
  REQUIRE(watched.connects());
  broker->publish_lines("in", {"1", "2"});
  CHECK(watched.wait_for(1).at(0).payload == "2");
}

TEST_CASE("one broker's outage does not hold up another's messages") {
  Mosquitto failing;
  const Mosquitto healthy;
  const WatchedClient first({.url = failing.url()});
  const WatchedClient second({.name = "second", .url = healthy.url()});
  REQUIRE((first.connects() && second.connects()));
  failing.stop();
  CHECK_THAT(first.state("refused"), says("refused"));
  healthy.publish("in/1", "1");
  CHECK(second.wait_for(1).size() == 1);
}

TEST_CASE("a burst of publications arrives whole and in order") {
  const auto [broker, settings] = each_broker();
  std::atomic<int> acknowledged = 0;
  WatchedClient watched(settings);
  REQUIRE(watched.connects());
  const Subscriber outside(*broker, "out");
  std::vector<std::string> sent;
  for (int i = 0; i < 1000; ++i) {
    watched.client.publish("out", sent.emplace_back(std::to_string(i)), 1, false, [&](bool ok) { acknowledged += ok; });
  }
  std::vector<std::string> arrived;
  for (const auto& heard : outside.wait_for(sent.size())) arrived.push_back(heard.payload);
  CHECK(join(arrived, " ") == join(sent, " "));
  CHECK(eventually([&] { return acknowledged == 1000; }));
}

}  // namespace zerk::test
