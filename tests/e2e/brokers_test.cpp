#include "tests/support/aedes.hpp"
#include "tests/support/installation.hpp"
#include "tests/support/tinyproxy.hpp"

namespace zerk::test {
namespace {

const std::string main_connected = R"(zerk_broker_connected{broker="main"})";
const std::string sessions_lost = R"(zerk_broker_sessions_lost_total{broker="main"})";
const std::string all_well = R"("status":"ok")";

Arguments with_settings(const Installation& here, const std::string& text) {
  return {"--config", here.files.write("z.toml", text)};
}

json::value main_connection(const Installation& here) {
  return json::parse(here.get("/api/v1/intake").body).at("connections").at(0);
}

bool logs(const Installation& here, std::string_view words) {
  return eventually([&] { return here.daemon->err().find(words) != std::string::npos; });
}

/// Mosquitto with an access list for the user zerk. Clients with no name, as the test's are, may do anything.
class GuardedBroker {
 public:
  explicit GuardedBroker(const std::string& rules) : broker({"acl_file " + write(rules), "log_type debug"}) {}

  void change(const std::string& rules) const {
    const auto before = broker.log().size();
    write(rules);
    broker.signal(SIGHUP);
    REQUIRE(eventually([&] { return broker.log().find("Reloading config", before) != std::string::npos; }));
  }

 private:
  std::string write(const std::string& rules) const {
    return files_.write("acl", "topic readwrite #\nuser zerk\n" + rules + "\n");
  }

  Scratch files_;

 public:
  Mosquitto broker;
};

const std::string as_zerk = "[broker]\nusername = 'zerk'\n";

TEST_CASE("settings that need two WebSocket connections are refused, with what to use instead") {
  const auto [text, words] = GENERATE(table<std::string, std::string>({
      {"[broker]\nurl = 'ws://127.0.0.1:1'\n[[source]]\nformat = 'sparkplug'",
       R"(z.toml:2: broker.url: the broker "main" and the Sparkplug source "sparkplug")"},
      {"broker.url = 'ws://127.0.0.1:1'\n[[extra_broker]]\nname = 'b'\nurl = 'wss://127.0.0.1:1'\n"
       "[[source]]\nformat = 'kepware'\nbroker = 'b'",
       R"(z.toml:4: extra_broker.url: the broker "main" and the broker "b")"},
  }));
  const Installation here;
  for (const char* command : {"check-config", "serve", "listen"}) {
    const Finished refused = here.zerk({command, "--config", here.files.write("z.toml", text)});
    CHECK(refused.status == 1);
    CHECK_THAT(refused.err, says(words) && says("Use mqtt:// or mqtts://"));
  }
}

TEST_CASE("one WebSocket connection serves, and is handed over at a reload") {
  const int port = free_port();
  const Mosquitto broker({fmt::format("listener {} 127.0.0.1", port), "protocol websockets", "socket_domain ipv4"});
  const auto url = fmt::format("broker.url = 'ws://127.0.0.1:{}/mqtt'\n", port);
  const auto sparkplug = fmt::format(
      "extra_broker = [{{ name = 'b', url = '{}' }}]\nsource = [{{ format = 'sparkplug', broker = 'b' }}]\n",
      broker.url());
  Installation here;
  here.import(fans(1, real_now()));
  here.serve(with_settings(here, url + sparkplug));
  REQUIRE(here.reaches(main_connected, 1));

  with_settings(here, url + "source = [{ format = 'sparkplug' }]");
  here.daemon->signal(SIGHUP);
  REQUIRE(logs(here, "old ones go on"));
  with_settings(here, "site = 'new'\n" + url + sparkplug);
  here.daemon->signal(SIGHUP);
  REQUIRE(eventually([&] { return broker.retained("zerk/new/status") == "online"; }));
  broker.publish("zerk/new/telemetry", temperature(0, real_now(), 70));
  CHECK(here.reaches("zerk_readings_total", 1));
  CHECK_THAT(here.daemon->err(), !says("a second WebSocket"));
}

TEST_CASE("a proxy in the environment carries webhooks, and no MQTT") {
  // The filter is empty and denies by default, so the proxy passes nothing on.
  Installation here;
  const Tinyproxy proxy(fmt::format("Filter \"{}\"\nFilterDefaultDeny Yes", here.files.write("allowed", "")));
  Mosquitto broker;
  const auto address = "http://" + proxy.address();
  const auto flags = with_settings(here, R"(notify = [
    { name = "plain", kind = "webhook", url = "http://plain.invalid/hook", secret = "0123456789abcdef" },
    { name = "secure", kind = "webhook", url = "https://secure.invalid/hook", secret = "0123456789abcdef" }])");
  const std::map<std::string, std::string> environment{
      {"http_proxy", address}, {"https_proxy", address}, {"no_proxy", ""}, {"NO_PROXY", ""}};
  here.serve(broker, flags, environment);
  run({ZERK_PROGRAM, "notify-test", "--config", flags[1]}, {environment, "", here.files.path()});
  CHECK_THAT(proxy.log(), says("POST http://plain.invalid/hook") && says("CONNECT secure.invalid:443") &&
                              !says("CONNECT 127.0.0.1"));
  broker.stop();
  CHECK(here.health_says("MQTT does not use http_proxy"));
}

TEST_CASE("events that the access list denies stay in the outbox, and go out in order once it is mended") {
  const GuardedBroker guarded(
      GENERATE("topic read zerk/plant/#", "topic read zerk/plant/#\ntopic write zerk/plant/status"));
  const Subscriber crew(guarded.broker, "zerk/plant/orders/#");
  Installation here;
  here.import(fans(1, real_now() - 130 * one_day));
  here.serve(guarded.broker, with_settings(here, as_zerk));
  REQUIRE(here.health_says(R"(access list does not let zerk publish on \"zerk/plant/orders/lube\")"));
  CHECK_THAT(here.daemon->err(), says("does not let zerk publish") && !says("size"));
  CHECK(here.metric("zerk_outbox_messages") == 1);

  guarded.change("topic readwrite zerk/plant/#");
  here.ask({"complete", "1"});
  const auto events = crew.wait_for(2);
  CHECK(json::parse(events.at(0).payload).at("event") == "raised");
  CHECK(json::parse(events.at(1).payload).at("event") == "completed");
  CHECK(here.reaches("zerk_outbox_messages", 0));
  CHECK(here.health_says(all_well));
}

TEST_CASE("an access list that denies reading shows in health until it is mended") {
  const GuardedBroker guarded("topic write zerk/plant/#");
  Installation here;
  here.serve(guarded.broker, with_settings(here, as_zerk));
  REQUIRE(here.health_says("access list does not let zerk read"));
  CHECK_THAT(std::string(main_connection(here).at("error").as_string()), says("does not let zerk read"));
  guarded.change("topic readwrite zerk/plant/#");
  CHECK(here.health_says(all_well));
  CHECK(here.metric(R"(zerk_messages_total{source="zerk"})") <= 0);
}

TEST_CASE("an access list that lets zerk write its topics but not read them raises no alarm") {
  const auto [version, check_is_over] = GENERATE(table<std::string, std::string>(
      {{"", "'zerk/plant/telemetry'"}, {"mqtt_version = '3.1.1'", "Only MQTT 5 tells which"}}));
  const GuardedBroker guarded(
      "topic read zerk/plant/telemetry/#\ntopic write zerk/plant/status\ntopic write zerk/plant/orders/#");
  const Subscriber crew(guarded.broker, "zerk/plant/orders/#");
  Installation here;
  here.import(fans(1, real_now() - 130 * one_day));
  here.serve(guarded.broker, with_settings(here, as_zerk + version));
  REQUIRE(eventually([&, &words = check_is_over] {
    return (guarded.broker.log() + here.daemon->err()).find(words) != std::string::npos;
  }));
  REQUIRE(!crew.wait_for(1).empty());
  here.ask({"complete", "1"});
  CHECK(json::parse(crew.wait_for(2).at(1).payload).at("event") == "completed");
  CHECK(here.reaches("zerk_outbox_messages", 0));
  CHECK_THAT(here.get("/healthz").body, says(all_well));
  CHECK(here.metric(sessions_lost) == 0);
  CHECK_THAT(here.daemon->err(), !says("error:"));
}

TEST_CASE("the access list that comes with zerk raises no alarm") {
  const GuardedBroker guarded(read_file(ZERK_TEST_FOLDER "/../../systemd/mosquitto.acl"));
  const Subscriber crew(guarded.broker, "zerk/plant/orders/#");
  Installation here;
  here.import(fans(1, real_now() - 130 * one_day));
  here.serve(guarded.broker, with_settings(here, as_zerk + "[[source]]\nformat = 'sparkplug'"));
  REQUIRE(!crew.wait_for(1).empty());
  CHECK(here.reaches("zerk_outbox_messages", 0));
  CHECK(here.health_says(all_well));
  CHECK_THAT(guarded.broker.log(), !says("Denied") && !says("(p5"));
}

TEST_CASE("a broker that restarts without its session leaves a gap that is shown, across zerk's restarts too") {
  Aedes broker;
  Installation here;
  here.serve(broker);
  here.stop();
  here.serve(broker);
  CHECK(here.metric(sessions_lost) == 0);
  CHECK(main_connection(here).at("gap_from").is_null());

  const Time before = real_now();
  const bool away = GENERATE(false, true);
  if (away) here.stop();
  broker.stop();
  const Time between = real_now();
  broker.start();
  if (away) here.serve(broker);
  REQUIRE(here.reaches(sessions_lost, 1));
  CHECK(logs(here, "lost zerk's session"));
  const json::value shown = main_connection(here);
  const std::string from(shown.at("gap_from").as_string());
  const std::string to(shown.at("gap_to").as_string());
  CHECK((before <= at(from) && at(from) <= at(to) && between <= at(to)));

  here.stop();
  here.serve(broker);
  CHECK(here.metric(sessions_lost) == 1);
  CHECK_THAT(here.get("/healthz").body, says("degraded") && says(fmt::format("from {} to {}", from, to)));
}

TEST_CASE("a session that the broker kept, or a new client id, is no gap") {
  Mosquitto broker;
  Installation here;
  here.serve(broker);
  broker.stop();
  REQUIRE(here.reaches(main_connected, 0));
  broker.start();
  REQUIRE(here.reaches(main_connected, 1));
  here.stop();
  here.serve(broker, with_settings(here, "broker.client_id = 'another'"));
  CHECK(here.metric(sessions_lost) == 0);
  CHECK_THAT(here.get("/healthz").body, says(all_well));
}

TEST_CASE("a broker that refuses one subscription does not count as connected, and serves the others") {
  const Aedes broker({"--refuse-subscription", "zerk/plant/stock"});
  const Subscriber crew(broker, "zerk/plant/orders/#");
  Installation here;
  here.serve({"--broker", broker.url()});
  REQUIRE(here.health_says("refused the subscription to zerk/plant/stock"));
  CHECK(here.metric(main_connected) == 0);
  broker.publish("zerk/plant/register", fans(1, real_now() - 130 * one_day));
  CHECK(json::parse(crew.wait_for(1).at(0).payload).at("event") == "raised");
}

}  // namespace
}  // namespace zerk::test
