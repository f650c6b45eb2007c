#include "far_end.hpp"
#include "tests/support/mosquitto.hpp"
#include "tests/support/web_client.hpp"

namespace zerk::test {
namespace {

std::string mqtt_receiver(const Mosquitto& broker) {
  return fmt::format("[broker]\nurl = '{}'\n[[notify]]\nname = 'room'\nkind = 'mqtt'\ntopic = 'room'\n", broker.url());
}

TEST_CASE("notify-test reaches every kind, and names the receiver that fails") {
  const FarEnd mail("smtps");
  const FarEnd web("http");
  Mosquitto broker;
  const Subscriber room(broker, "room");
  const auto settings = web.files.write(
      "zerk.toml", mail.mail_settings("tls") + mail.trust() + web.hook_settings("moved") + mqtt_receiver(broker));
  const auto all = run({ZERK_BINARY, "notify-test", "--config", settings});
  CHECK(all.status == 1);
  CHECK_THAT(all.out, says("crew (mail): sent") && says("moved (webhook): failed") && says("room (mqtt): sent"));
  CHECK(text_at(mail.received().at(0), "/headers/subject") == "[plant] Test message from zerk");
  CHECK(text_at(boost::json::parse(room.wait_for(1).at(0).payload), "/type") == "test");

  CHECK(run({ZERK_BINARY, "notify-test", "crew", "--config", settings}).status == 0);
  CHECK(web.received().size() == 1);
  CHECK_THAT(run({ZERK_BINARY, "notify-test", "crow", "--config", settings}).err, says(R"(only "crew")"));
  broker.stop();
  CHECK_THAT(run({ZERK_BINARY, "notify-test", "room", "--config", settings}).out, says("failed"));
}

TEST_CASE("the daemon tells each receiver of an import of 5,000 overdue points once, though one is down at first") {
  const FarEnd mail("starttls");
  const FarEnd web("http");
  const Mosquitto broker;
  const Subscriber room(broker, "room");
  const Scratch& files = web.files;
  files.write("broken", "");
  const auto port = static_cast<std::uint16_t>(free_port());
  const auto settings =
      files.write("zerk.toml", fmt::format("database = 'zerk.db'\n[http]\nlisten = '127.0.0.1:{}'\n", port) +
                                   mail.mail_settings("starttls") + mail.trust() + web.hook_settings("cmms") +
                                   mqtt_receiver(broker));
  std::optional<Process> daemon;
  const auto serve = [&] {
    daemon.emplace(std::vector<std::string>{ZERK_BINARY, "serve", "--config", settings});
    REQUIRE(eventually([&] { return daemon->err().find("web app at") != std::string::npos; }));
  };
  const auto get = [&](const char* path) { return boost::json::parse(web_request(port, "GET", path).body); };
  const auto nothing_pending_for = [&](std::int64_t receivers) {
    const auto enough = [&] {
      const auto listed = get("/api/v1/deliveries").at("items").as_array();
      return std::ranges::count_if(listed, [](const auto& each) { return each.at("pending") == 0; }) == receivers;
    };
    return eventually(enough, 3 * usual_patience);
  };
  serve();
  std::string rows = "asset,interval_days,criticality,last_service\n";
  for (int i = 0; i < 5000; ++i) rows += fmt::format("P-{},30,A,2020-01-01\n", i);
  REQUIRE(run({ZERK_BINARY, "import", "register", files.write("register.csv", rows), "--config", settings}).status ==
          0);
  REQUIRE(eventually([&] { return get("/api/v1/overview").at("failed_deliveries") == 5000; }, 3 * usual_patience));
  REQUIRE(nothing_pending_for(2));

  daemon.reset();
  std::filesystem::remove(files.path("broken"));
  serve();
  REQUIRE(nothing_pending_for(3));
  CHECK(get("/api/v1/overview").at("failed_deliveries") == 0);
  CHECK(boost::json::parse(text_at(web.received().back(), "/body")).at("total") == 5000);
  CHECK(room.wait_for(1).size() == 1);
  REQUIRE(mail.received().size() == 1);
  CHECK_THAT(text_at(mail.received()[0], "/headers/subject"), says("5000 work orders"));
}

}  // namespace
}  // namespace zerk::test
