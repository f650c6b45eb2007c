#include <random>

#include "site.hpp"
#include "storage/db/sql.hpp"

namespace zerk::test {
namespace {

struct SentReading {
  std::string place;
  std::string signal;
  Time time;
  double value;
};

std::vector<SentReading> ten_days_of_readings(std::mt19937& random, Time from) {
  std::vector<SentReading> readings;
  double meter = 65'500;
  for (Time time = from; time < from + 10 * one_day; time += std::chrono::minutes(1 + random() % 170)) {
    const auto pick = random() % 10;
    if (pick < 4) readings.push_back({pick == 0 ? "F" : "F/main", "temp_c", time, 60.0 + random() % 500 / 10.0});
    if (pick == 3) readings.push_back({"F/main", "temp_c", time, 60.0 + random() % 50});
    if (pick == 4 || pick == 5) readings.push_back({"F", "speed_rpm", time, random() % 3 * 700.0});
    if (pick == 6) readings.push_back({"F/main", "running", time, random() % 2 * 1.0});
    if (pick == 7) readings.push_back({"F/main", "load_kn", time, 20.0 + random() % 40});
    if (pick > 7) readings.push_back({"F", "hours", time, std::fmod(meter += 2.0, 65'536)});
  }
  return readings;
}

void check_same_life(const DueStatus& found, const DueStatus& wanted) {
  CHECK(found.forecast.used == Approx(wanted.forecast.used).epsilon(1e-9));
  CHECK(found.run_hours == Approx(wanted.run_hours).epsilon(1e-9));
  CHECK(found.measured == Approx(wanted.measured).epsilon(1e-9));
  CHECK(std::chrono::abs(found.forecast.due - wanted.forecast.due) <= 1s);
}

TEST_CASE("late, repeated and shuffled readings, restarts and evaluations give the answer of ordered ones") {
  std::mt19937 random(GENERATE(range(0, 12)));
  const std::string row =
      fan("2026-03-02 07:13", ",contamination,vibration,load_kn,installed", ",severe,severe,45,2025-01-01");
  const Time start = at("2026-03-03");
  const Time end = start + 10 * one_day;
  auto readings = ten_days_of_readings(random, start - one_day);

  Site ordered;
  ordered.now = end;
  ordered.enter(row);
  const DueStatus by_register = ordered.row("F");
  for (const auto& [place, signal, time, value] : readings) ordered.read(place, signal, value, time);
  ordered.run();
  REQUIRE(ordered.counted("readings") == std::ssize(readings));
  REQUIRE(ordered.row("F").forecast.used != Approx(by_register.forecast.used));

  std::multimap<Time, SentReading> arrivals;
  for (const SentReading& reading : readings) {
    for (auto copies = 1 + random() % 3 / 2; copies > 0; --copies) {
      const Duration delay = std::array<Duration, 4>{0s, 0s, 2h, 6 * one_day}[random() % 4];
      arrivals.emplace(std::clamp(reading.time + delay * static_cast<int>(random() % 100) / 100, start, end), reading);
    }
  }
  Site disturbed;
  disturbed.now = start;
  disturbed.enter(row);
  for (const auto& [arrival, reading] : arrivals) {
    disturbed.now = arrival;
    disturbed.read(reading.place, reading.signal, reading.value, reading.time);
    if (random() % 2 == 0) disturbed.run();
    if (random() % 40 == 0) disturbed.restart();
  }
  disturbed.wait(end - disturbed.now);
  check_same_life(disturbed.row("F"), ordered.row("F"));
  check_same_life(disturbed.rows("F").at(1), ordered.rows("F").at(1));
}

TEST_CASE("a year of readings is rolled up into summaries without changing life used, and the history stops growing") {
  Site rolling;
  Site keeping("[history]\nkeep = \"1000d\"");
  std::vector<std::int64_t> history_bytes;
  for (Site* site : {&rolling, &keeping}) {
    std::mt19937 random(5);
    site->enter(fan("2026-02-20 09:30", ",load_kn,installed", ",45,2026-01-05 10:00"));
    for (int day = 0; day < 365; ++day) {
      std::string batch;
      for (int i = 0; i < 24; ++i, site->now += 1h) {
        batch += fmt::format(R"({}{{"ts":{},"temp_c":{}}})", i == 0 ? "[" : ",", unix_ms(site->now),
                             60 + random() % 300 / 10.0);
      }
      site->send("telemetry/F", batch + "]");
      site->run();
      if (day == 150) REQUIRE(site->complete(site->only_order().id, {site->now - 31h}));
      if (site != &rolling || (day != 100 && day != 364)) continue;
      history_bytes.push_back(select_one<std::int64_t>(site->db, "SELECT sum(length(samples)) FROM chunks").value());
    }
  }
  REQUIRE(rolling.row("F").forecast.due < rolling.now - 40 * one_day);
  check_same_life(rolling.row("F"), keeping.row("F"));
  check_same_life(rolling.rows("F").at(1), keeping.rows("F").at(1));
  CHECK(history_bytes[1] < history_bytes[0] * 5 / 4);
  CHECK(select_one<std::int64_t>(keeping.db, "SELECT sum(length(samples)) FROM chunks") > 7 * history_bytes[1]);

  SECTION("and a corrected row is still recomputed over the rolled-up days") {
    for (Site* site : {&rolling, &keeping}) site->enter("asset,contamination\nF,high\n");
    CHECK(rolling.row("F").forecast.used == Approx(keeping.row("F").forecast.used));
  }
}

TEST_CASE("a clock that leaps ahead and comes back shuts out no reading, and leaves no order behind") {
  Site site;
  site.enter(fan("2026-03-01"));
  site.read("F", "temp_c", 70);
  site.wait(400 * one_day);
  REQUIRE(site.orders().size() == 1);
  site.wait(2h - 400 * one_day);
  site.read("F", "temp_c", 85, site.now - 1h);
  site.run();
  CHECK(site.orders().empty());
  CHECK(site.counted("readings") == 2);
  CHECK(site.row("F").forecast.used == Approx(3 / fan_interval_h).epsilon(1e-4));
}

TEST_CASE("a stopped machine uses no grease, but the calendar limit runs") {
  Site site;
  site.enter(fan("2026-01-01", ",hours_per_day,interval_days", ",0,100"));
  CHECK(site.row("F").run_hours == 0);
  CHECK(site.row("F").forecast.used == Approx(0.59));
  CHECK(site.row("F").forecast.due == at("2026-04-11"));
}

TEST_CASE("a tag serves many points, each through its speed ratio") {
  Site site("[broker]\nurl = \"localhost\"\n[[source]]\nformat = \"value\"\ntopic = \"scada/#\"");
  site.enter(
      "asset,bearing,speed_rpm,speed_tag,speed_ratio,last_service\nA,6309,1000,scada/n,1,2026-03-01\n"
      "B,6309,1000,scada/n,2,2026-03-01\nC,6309,2000,,,2026-03-01\n");
  site.send("/scada/n", "1000");
  site.send("/scada/spare", "3");
  site.wait(1h);
  CHECK(site.row("B").measured == Approx(1));
  CHECK(site.row("B").forecast.used == Approx(site.row("C").forecast.used));
  CHECK(site.row("A").forecast.used < site.row("B").forecast.used);
  CHECK(select_all<std::string>(site.db, "SELECT tag FROM unmatched_tags") == Words{"scada/spare"});
}

TEST_CASE("a store's measured climate sets its lots' pace") {
  Site site;
  site.enter("lot,bearing,packed,store,store_temp_c,store_humidity_pct\nL,22220 E,2026-03-01,Main,20,50\n", "stock");
  site.send("stores/Main", R"({"temp_c": 33, "humidity_pct": 88})");
  site.wait(2h);
  CHECK(site.row("L").forecast.used == Approx((1 + 0.1) / hours_per_year));
}

}  // namespace
}  // namespace zerk::test
