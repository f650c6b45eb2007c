#include "watched_client.hpp"

namespace zerk::test {
namespace {

MqttSession checking_session() {
  auto session = announced_session();
  session.filters = {"in/#"};
  session.own_filters = {"status", "out/#"};
  return session;
}

}  // namespace

TEST_CASE("the client's own messages are not handed on, and change no version where they come back") {
  auto [broker, settings] = each_broker();
  settings.may_ask_v5 = settings.version != MqttVersion::v5;
  WatchedClient watched(settings, checking_session());
  REQUIRE(watched.connects());
  CHECK(watched.publishes("out/1", "own"));
  broker->publish("in/1", "a reading");
  CHECK(watched.wait_for(1).at(0).payload == "a reading");
  CHECK(watched.sessions().size() == 1);
}

TEST_CASE("a broker that passes nothing back and has no MQTT 5 still gets each message, once") {
  const Aedes broker({"--refuse-subscription", "status"});
  const Subscriber outside(broker, "out/#");
  WatchedClient watched({.url = broker.url(), .may_ask_v5 = true}, checking_session());
  REQUIRE(watched.connects());
  CHECK(watched.publishes("out/1", "first"));
  CHECK(watched.publishes("out/1", "second"));
  CHECK(outside.wait_for(2).at(1).payload == "second");
  CHECK(watched.sessions() == std::vector{false, true});
  CHECK(watched.denial().empty());
}

TEST_CASE("a broker that hangs up at the check of its access list is not checked again") {
  const Aedes broker({"--drop-at-subscription", "out/#"});
  WatchedClient watched({.url = broker.url(), .may_ask_v5 = true}, checking_session());
  REQUIRE(watched.connects());
  CHECK(watched.publishes("out/1", "an event"));
}

TEST_CASE("a broker that hangs up at what it denies is asked about its access list") {
  const auto [option, topic, words] = GENERATE(table<std::string, std::string, std::string>(
      {{"--drop-at-subscription", "in/#", "when zerk subscribes"},
       {"--drop-at-publication", "status", R"(when zerk publishes on "status")"}}));
  const Aedes broker({option, topic});
  CHECK_THAT(WatchedClient({.url = broker.url()}, checking_session()).state("access list"), says(words));
}

TEST_CASE("with MQTT 3.1.1 chosen, messages that stop coming back are reported until they come again") {
  const Scratch files;
  const Mosquitto broker({"acl_file " + files.write("acl", "topic readwrite #\n")});
  WatchedClient watched({.url = broker.url()}, checking_session());
  REQUIRE((watched.connects() && watched.publishes("out/1", "allowed")));
  const auto becomes = [&](const std::string& list, bool denied) {
    files.write("acl", list);
    broker.signal(SIGHUP);
    return eventually([&] { return watched.publishes("out/1", "again") && watched.denial().empty() != denied; });
  };
  REQUIRE(becomes("topic read #\n", true));
  CHECK_THAT(watched.denial(), says(R"(no longer hears its own messages on "out/1")"));
  CHECK(becomes("topic readwrite #\n", false));
  CHECK_THAT(broker.log(), !says("as zerk (p5"));
}

}  // namespace zerk::test
