#include <sys/socket.h>
#include <sys/un.h>

#include "storage/db/sql.hpp"
#include "tests/support/installation.hpp"

namespace zerk::test {
namespace {

TEST_CASE("a register and telemetry go in over MQTT, and one order comes out and is completed") {
  const Mosquitto broker;
  const Subscriber crew(broker, "zerk/mill/orders/lube");
  const Subscriber results(broker, "zerk/mill/+/result");
  Installation here;
  here.serve(broker, {"--site", "mill", "--config", here.files.write("z.toml", "publish_state = true")});
  CHECK(eventually([&] { return broker.retained("zerk/mill/status") == "online"; }));

  // Twenty days at 115 °C use 1.2 intervals, where the register's 70 °C would have used 0.15.
  const Time greased = real_now() - 20 * one_day;
  broker.publish("zerk/mill/register", fans(1, greased));
  CHECK(json::parse(results.wait_for(1).at(0).payload).at("accepted") == 1);
  std::vector<std::string> lines;
  for (Time time = greased; time < real_now(); time += 1h)
    lines.push_back(temperature(0, time, 115 - 0.001 * (lines.size() % 2)));
  broker.publish_lines("zerk/mill/telemetry", lines);
  REQUIRE(here.reaches("zerk_orders_overdue", 1));
  REQUIRE(here.reaches("zerk_readings_total", std::ssize(lines)));
  const json::value event = json::parse(crew.wait_for(2).at(0).payload);
  CHECK(event.at("event") == "raised");
  CHECK(number(event, "quantity_g") == Approx(41.4));

  Database db = Database::open(here.files.path("zerk.db"), OpenAs::reader).value();
  const std::string due(here.list({"schedule"}).at(0).at("due").as_string());
  CHECK(in_hours(at(due) - greased) == Approx(3192.42 / 8).epsilon(1e-3));
  CHECK(eventually([&] { return select_one<std::string>(db, "SELECT due FROM v_schedule") == due; }));
  CHECK(select_all<std::string>(db, "SELECT asset || task || status FROM v_work_orders") == Arguments{"F0greaseopen"});
  CHECK(eventually(
      [&] { return broker.retained("zerk/mill/state/F0/main").value_or("").find(due) != std::string::npos; }));

  broker.publish("zerk/mill/complete", R"({"order": 1, "by": "day shift"})");
  CHECK(json::parse(results.wait_for(2).at(1).payload).at("accepted") == 1);
  CHECK(json::parse(crew.wait_for(3).at(2).payload).at("event") == "completed");
  CHECK(here.list({"orders"}).empty());
  CHECK(here.stop() == 0);
  CHECK(broker.retained("zerk/mill/status") == "offline");
}

TEST_CASE("the daemon sees what commands change, and refuses a second daemon") {
  const Mosquitto broker;
  const Subscriber crew(broker, "zerk/plant/orders/#");
  Installation here;
  here.serve(broker);
  const Finished second = here.zerk({"serve", "--http", "127.0.0.1:0"});
  CHECK(second.status == 1);
  CHECK_THAT(second.err, says("already running"));

  broker.publish("zerk/plant/telemetry", temperature(0, real_now(), 70));
  REQUIRE(here.reaches(R"(zerk_rejected_total{reason="unknown_asset"})", 1));
  here.import(fans(1, real_now() - 130 * one_day));
  broker.publish("zerk/plant/telemetry", temperature(0, real_now(), 70));
  CHECK(here.reaches("zerk_readings_total", 1));
  here.ask({"complete", "1"});
  CHECK(json::parse(crew.wait_for(2).at(1).payload).at("event") == "completed");
  CHECK(number(json::parse(here.get("/api/v1/schedule?limit=1").body).at("items").at(0), "used") < 0.01);
}

TEST_CASE("SIGHUP takes good settings, and leaves the old ones running after bad ones") {
  const Mosquitto broker;
  Installation here;
  here.import(fans(1, real_now() - 120 * one_day));
  here.serve(broker, {"--config", here.files.write("z.toml", "")});
  here.files.write("z.toml", "[orders]\nleed = \"20d\"\n");
  here.daemon->signal(SIGHUP);
  REQUIRE(eventually([&] { return here.daemon->err().find("old ones go on") != std::string::npos; }));
  CHECK_THAT(here.daemon->err(), says("z.toml:2:"));
  CHECK(here.metric("zerk_orders_open") == 0);

  here.files.write("z.toml", "site = \"new\"\n[orders]\nlead = \"20d\"\n");
  here.daemon->signal(SIGHUP);
  CHECK(here.reaches("zerk_orders_open", 1));
  REQUIRE(eventually([&] { return broker.retained("zerk/new/status") == "online"; }));
  broker.publish("zerk/new/telemetry", temperature(0, real_now(), 70));
  CHECK(here.reaches("zerk_readings_total", 1));
}

class NotifySocket {
 public:
  explicit NotifySocket(const std::string& path) {
    sockaddr_un address{AF_UNIX};
    path.copy(address.sun_path, sizeof address.sun_path - 1);
    REQUIRE(bind(socket_, reinterpret_cast<sockaddr*>(&address), sizeof address) == 0);
  }
  ~NotifySocket() { close(socket_); }

  /// All that has come since the last call.
  std::string take() const {
    std::string all;
    std::array<char, 256> datagram{};
    for (ssize_t size = 0; (size = recv(socket_, datagram.data(), datagram.size(), MSG_DONTWAIT)) > 0;)
      all.append(datagram.data(), size);
    return all;
  }
  bool hears(std::string_view words) const {
    return eventually([&] { return take().find(words) != std::string::npos; });
  }

 private:
  int socket_ = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
};

TEST_CASE("systemd hears of readiness, and its watchdog is fed only while storage works") {
  Installation here;
  const NotifySocket systemd(here.files.path("notify"));
  here.serve({}, {{"NOTIFY_SOCKET", here.files.path("notify")}, {"WATCHDOG_USEC", "400000"}});
  CHECK(systemd.hears("READY=1"));
  CHECK(systemd.hears("WATCHDOG=1"));
  {
    Database db = Database::open(here.files.path("zerk.db"), OpenAs::writer).value();
    const Transaction lock(db);
    REQUIRE(here.health_says("locked"));
    systemd.take();
    CHECK_FALSE(eventually([&] { return !systemd.take().empty(); }, 600ms));
  }
  CHECK(systemd.hears("WATCHDOG=1"));
  here.daemon->signal(SIGTERM);
  CHECK(systemd.hears("STOPPING=1"));
}

}  // namespace
}  // namespace zerk::test
