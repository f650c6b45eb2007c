#include "daemon/readings/roll_up.hpp"
#include "site.hpp"

namespace zerk::test {
namespace {

struct MeasuredSite : Site {
  /// Sixty days of hourly readings: 85 °C by day, and stopped and cold at night.
  MeasuredSite() {
    load("register", "asset,bearing,speed_rpm,temp_c,last_service\nM-1,6309,1480,70,2026-01-01 09:00\n");
    std::string readings = "ts,asset,speed_rpm,temp_c\n";
    for (Time time = at("2026-01-01"); time <= host.now(); time += std::chrono::hours(1)) {
      readings += rfc3339(time) + (in_hours(time - start_of_day(time)) < 16 ? ",M-1,1480,85\n" : ",M-1,0,20\n");
    }
    load("telemetry", readings);
    post("/points/1/services", R"({"at":"2026-01-20T10:30:00Z"})");
  }
};

std::vector<double> numbers(const json::value& list) {
  std::vector<double> all;
  for (const json::value& each : list.as_array()) all.push_back(each.is_null() ? -1 : number(each));
  return all;
}

double seconds(std::string_view time) { return static_cast<double>(unix_ms(at(time))) / 1000; }

}  // namespace

TEST_CASE_METHOD(MeasuredSite, "life used climbs to the schedule's figure, and drops at a service, rolled up or not") {
  const double interval_h = number(post("/assess", R"({"point_id":1,"cells":{"temp_c":"85"}})").at("interval_h"));
  for (const bool rolled : {false, true}) {
    if (rolled)
      host.write([&](WriteTx& tx) { roll_up(tx, 1, start_of_day(host.now() - tx.rules().keep), host.now()); });
    const json::value history = get("/points/1/history");
    const json::value job = get("/points/1").at("schedule").at(0);
    const auto times = numbers(history.at_pointer("/used/t"));
    const auto used = numbers(history.at_pointer("/used/v"));
    CHECK(times.size() < 500);
    CHECK(std::ranges::is_sorted(times));
    CHECK(times.front() == seconds("2026-01-01 09:00"));
    CHECK(used.back() == Approx(number(job.at("used"))).epsilon(1e-9));
    const auto service =
        static_cast<std::size_t>(std::ranges::find(times, seconds("2026-01-20 10:30")) - times.begin());
    CHECK(used.at(service) == Approx((7 + 18 * 16 + 10.5) / interval_h));
    CHECK(used.at(service + 1) == 0);
    CHECK(numbers(history.at_pointer("/forecast/t")).back() == seconds(text(job.at("due"))));
    CHECK(json_text(history.at("services")) == R"(["2026-01-20T10:30:00Z"])");
    CHECK(numbers(history.at_pointer("/temp_c/v")).front() == Approx(85));
    CHECK(numbers(history.at_pointer("/temp_c/t")).front() < seconds("2026-01-02"));
    CHECK(history.at_pointer("/humidity_pct/t").as_array().empty());
  }
}

TEST_CASE_METHOD(MeasuredSite, "a short period shows the nights, and a silent sensor leaves a gap") {
  host.advance(one_day);
  load("telemetry", "ts,asset,speed_rpm,temp_c\n2026-03-03 11:00,M-1,1000,60\n");
  const json::value history = get("/points/1/history?days=3");
  const auto speeds = numbers(history.at_pointer("/speed_rpm/v"));
  CHECK(std::ranges::count(speeds, 0) > 50);
  CHECK(std::ranges::count(speeds, -1) == 1);
  CHECK(speeds.back() == Approx(1000));
  CHECK(numbers(history.at_pointer("/used/t")).front() == seconds("2026-02-28 12:00"));
  CHECK(numbers(history.at_pointer("/used/v")).back() ==
        Approx(number(get("/points/1").at_pointer("/schedule/0/used"))));
}

TEST_CASE_METHOD(SmallSite, "the chart of every kind of subject ends at its share used") {
  load("register",
       "asset,bearing,speed_rpm,load_kn,installed,status\nunknown,6309,1480,,,\nsealed,6205-2Z,2900,3,2025-06-01,"
       "\nidle,6309,1480,,,laid_up\n");
  host.advance(2 * one_day);
  for (const std::string& id : each("/schedule", "point_id")) {
    INFO(id);
    const double used = number(get("/points/" + id).at_pointer("/schedule/0/used"));
    CHECK(numbers(get("/points/" + id + "/history").at_pointer("/used/v")).back() == Approx(used));
  }
}

}  // namespace zerk::test
