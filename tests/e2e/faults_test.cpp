// A wrong clock, a failing disk and a message that kills: see tests/faults.
#include <fstream>

#include "fault_plan.hpp"
#include "storage/db/sql.hpp"
#include "storage/journal/journal.hpp"
#include "tests/support/installation.hpp"

namespace zerk::test {
namespace {

struct FaultySite : Installation {
  void go_wrong(const FaultPlan& plan) const {
    std::fstream(plan_file, std::ios::in | std::ios::out).write(reinterpret_cast<const char*>(&plan), sizeof plan);
  }
  std::map<std::string, std::string> environment() const {
    return {{"LD_PRELOAD", ZERK_FAULTS_LIBRARY},
            {"ZERK_FAULT_PLAN", plan_file},
            {"ASAN_OPTIONS", "verify_asan_link_order=0"}};
  }

  const std::string plan_file = files.write("faults", "");
  const Mosquitto broker;
};

TEST_CASE_METHOD(FaultySite,
                 "a clock that leaps a year ahead for one reading shuts out no other, and health tells of it") {
  const Time start = real_now();
  import(fans(1, start - 20 * one_day));
  serve(broker, {}, environment());
  std::vector<std::string> lines;
  for (int hour = 1; hour <= 480; ++hour) lines.push_back(temperature(0, start - hour * 1h, 80 + hour % 2));
  broker.publish_lines("zerk/plant/telemetry", lines);
  REQUIRE(reaches("zerk_readings_total", 480));
  const Arguments schedule{"schedule", "--at", rfc3339(start)};
  const double used = number(list(schedule).at(0), "used");

  go_wrong({.clock_ahead_s = 365 * one_day / 1s});
  REQUIRE(health_says("put the clock right within 7 days"));
  broker.publish("zerk/plant/telemetry/F0", R"({"temp_c": 80})");
  REQUIRE(reaches("zerk_readings_total", 481));
  REQUIRE(reaches("zerk_orders_open", 1));
  go_wrong({});
  REQUIRE(health_says("moved back"));
  CHECK(reaches("zerk_orders_open", 0));
  broker.publish("zerk/plant/telemetry", temperature(0, real_now() + 1min, 80));
  CHECK(reaches("zerk_readings_total", 482));
  CHECK(number(list(schedule).at(0), "used") == Approx(used).epsilon(1e-4));
  ask({"export", "out"});
  CHECK(std::ranges::count(read_file(files.path("out/readings.csv")), '\n') == 1 + 482);
}

TEST_CASE_METHOD(
    FaultySite,
    "rolling up keeps a seldom-read meter's hours and a long hold, and skips the years after a stray reading") {
  const Time now = real_now();
  const auto ago = [&](int days) { return rfc3339(now - days * one_day); };
  import(
      fmt::format("asset,bearing,speed_rpm,hours_per_day,last_service,temp_tag\nMeter,6309,1480,4,{0},T\n"
                  "Held,6309,1480,24,{0},T\n",
                  ago(120)));
  std::string readings = "ts,asset,store,tag,signal,value,hold_s\n1970-01-01T00:00:00Z,,,T,,50,\n";
  for (int day = 0; day <= 120; ++day) readings += fmt::format("{},,,T,,{},\n", ago(day), 60 + day % 2);
  readings += fmt::format("{0},Meter,,,hours,0,\n{1},Meter,,,hours,1200,\n{0},Held,,,running,0,{2}\n", ago(120),
                          ago(60), 30 * one_day / 1s);
  ask({"import", "telemetry", files.write("history.csv", readings)});
  // Imported history is left alone for a week.
  go_wrong({.clock_ahead_s = 8 * one_day / 1s});
  serve({}, environment());
  const Database db = Database::open(files.path("zerk.db"), OpenAs::reader).value();
  REQUIRE(eventually(
      [&] { return select_one<Time>(db, "SELECT min(rolled_up_until) FROM subjects") > now - 62 * one_day; }));
  REQUIRE(stop() == 0);
  ask({"import", "telemetry", files.write("history.csv", fmt::format("ts,asset,hours\n{},Meter,2400\n", ago(0)))});
  for (const json::value& row : list({"schedule", "--at", ago(0)}))
    CHECK(number(row, "run_hours") == Approx(row.at("asset") == "Meter" ? 2400 : 90 * 24));
  ask({"export", "out"});
  CHECK(std::ranges::count(read_file(files.path("out/summaries.csv")), '\n') < 300);
}

TEST_CASE_METHOD(FaultySite, "while the disk takes no flush, the broker keeps the messages and health says so") {
  import(fans(1, real_now() - 20 * one_day));
  serve(broker, {}, environment());
  go_wrong({.flushes_fail = true});
  broker.publish("zerk/plant/telemetry", temperature(0, real_now() - 2h, 70));
  REQUIRE(health_says("failing"));
  REQUIRE(reaches("zerk_readings_total", 1));
  broker.publish("zerk/plant/telemetry", temperature(0, real_now() - 1h, 70));
  REQUIRE(eventually([&] { return daemon->err().find("taking no messages") != std::string::npos; }));
  CHECK(metric("zerk_readings_total") == 1);
  go_wrong({});
  CHECK(reaches("zerk_readings_total", 2));
  CHECK(health_says("degraded"));
  CHECK(health_says("Check the disk"));
}

TEST_CASE_METHOD(FaultySite, "a message that kills the daemon at each start is set aside, saved and shown") {
  import(fans(1, real_now() - 20 * one_day));
  go_wrong({.fatal_words = {"has no asset \"Poison\""}});
  serve(broker, {}, environment());
  broker.publish("zerk/plant/telemetry/Poison", R"({"temp_c": 66.6})");
  broker.publish("zerk/plant/telemetry", temperature(0, real_now(), 70));
  REQUIRE(daemon->wait() == 128 + SIGKILL);
  for (int start = 0; start < 3; ++start) {
    Process again({ZERK_PROGRAM, "serve", "--http", "127.0.0.1:0"}, {environment(), "", files.path()});
    REQUIRE(again.wait() == 128 + SIGKILL);
  }
  serve({}, environment());
  REQUIRE(health_says("was set aside: zerk ended 3 times"));
  const std::string warning(json::parse(get("/api/v1/intake").body).at("warnings").at(0).as_string());
  CHECK(read_file(warning.substr(warning.rfind(' ') + 1)) == R"({"temp_c": 66.6})");

  // The broker may not have seen the first message acknowledged, and would send it again.
  stop(SIGKILL);
  serve(broker);
  CHECK(eventually([&] { return metric("zerk_readings_total") >= 1; }));
  CHECK(metric(R"(zerk_rejected_total{reason="refused"})") == 1);
}

TEST_CASE_METHOD(FaultySite, "kills that come between two messages are blamed on neither") {
  import(fans(1, real_now() - 20 * one_day));
  // Each writer begins a segment of its own.
  for (const auto age : {2h, 1h}) {
    JournalWriter journal(journal_folder(files.path("zerk.db")), {});
    const std::string payload = temperature(0, real_now() - age, 70);
    REQUIRE(journal.append({JournalRecord::Kind::message, real_now(), "main", "zerk/plant/telemetry", payload}));
  }
  go_wrong({.fatal_segment = 2});
  for (int start = 0; start < 4; ++start) {
    Process killed({ZERK_PROGRAM, "serve", "--http", "127.0.0.1:0", "--broker", broker.url()},
                   {environment(), "", files.path()});
    REQUIRE(killed.wait() == 128 + SIGKILL);
  }
  serve(broker);
  CHECK(reaches("zerk_readings_total", 2));
  CHECK(health_says("\"ok\""));
}

}  // namespace
}  // namespace zerk::test
