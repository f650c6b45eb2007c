#include "site.hpp"
#include "storage/history/summaries.hpp"
#include "storage/records/services.hpp"
#include "storage/records/warnings.hpp"

namespace zerk::test {
namespace {

/// A fan with 20 days of readings, on a site that notices jumps of its clock.
struct WatchedClock : Site {
  WatchedClock() {
    enter(fan("2026-02-01"));
    hold_at(*this, "temp_c", 85, 20 * one_day);
    notices_jumps = true;
    restart();
    run();
  }

  std::size_t stored_readings() {
    return state->read([&](const ReadTx& tx) {
      return tx.readings().read(db, *tx.points().point(id("F")).inputs.at(0).series, {earliest, latest}).size();
    });
  }
  void pass_days(int days) {
    for (int day = 0; day < days; ++day) wait(one_day);
  }
};

constexpr Duration a_year = 365 * one_day;

TEST_CASE_METHOD(WatchedClock, "a clock that jumps a year ahead and is put right costs no reading, alarm or work") {
  const bool restarts = GENERATE(false, true);
  const auto jump = [&](Duration by) {
    if (restarts) restart();
    wait(by);
    wait(10s);
  };
  const std::size_t readings = stored_readings();
  const double used = row("F").forecast.used;
  jump(a_year);
  CHECK_THAT(present_warnings(db, now).at(0).text, says("within 7 days"));
  send("telemetry/F", R"({"temp_c": 70})");
  read("F", "temp_c", 71, now - a_year - 1s);
  wait(10min);
  jump(-a_year);
  CHECK_THAT(present_warnings(db, now).at(0).text, says("moved back"));
  CHECK(stored_readings() == readings + 2);
  CHECK(row("F").forecast.used == Approx(used).epsilon(0.001));
  CHECK(orders().empty());

  restart();
  hold_at(*this, "temp_c", 130, 2h);
  CHECK(counted("too_old") == 0);
  CHECK(std::ranges::count(alarms(*this), "too_hot") == 1);
}

TEST_CASE_METHOD(WatchedClock, "work that is recorded while the clock is ahead is moved back with it") {
  const Time true_time = now;
  wait(a_year);
  REQUIRE(complete(order(TaskKind::grease).id));
  wait(1h);
  wait(-a_year);
  CHECK(services_of(db, id("F")).at(0).at == true_time);
  CHECK(row("F").run_hours == Approx(1));
}

TEST_CASE_METHOD(WatchedClock, "a clock that stays ahead for weeks is believed, and can still be put right") {
  const double used = row("F").forecast.used;
  const std::size_t readings = stored_readings();
  wait(a_year);
  send("telemetry/F", R"({"temp_c": 70})");
  pass_days(6);
  CHECK(stored_readings() == readings + 1);
  pass_days(2);
  CHECK(stored_readings() < readings);
  wait(-a_year);
  CHECK(row("F").forecast.used == Approx(used + 8 * 24 / fan_interval_h).epsilon(0.002));
  read("F", "temp_c", 70);
  run();
  CHECK(counted("too_old") == 0);
}

TEST_CASE_METHOD(WatchedClock, "a clock that jumps back by mistake moves nothing") {
  const double used = row("F").forecast.used;
  const Duration by = GENERATE(5 * one_day, 26 * a_year);
  // A flat battery does it at every boot.
  for (int boot = 0; boot < 3; ++boot) {
    wait(-by);
    CHECK_THAT(present_warnings(db, now).at(0).text, says("readings with a later time are rejected"));
    wait(by);
    CHECK_THAT(present_warnings(db, now).at(0).text, says("caught up"));
  }
  CHECK(row("F").forecast.used == Approx(used));
  CHECK(stored_readings() == 20 * 24 * 6);
}

TEST_CASE_METHOD(WatchedClock, "a mistaken step back is not taken for the undoing of a real absence") {
  const auto [days_since, days_back] = GENERATE(std::pair(1, 10), std::pair(20, 14));
  restart();
  wait(14 * one_day);
  CHECK(present_warnings(db, now).empty());
  pass_days(days_since);
  const Time greased = now;
  REQUIRE(record("F", "grease"));
  wait(-days_back * one_day);
  CHECK_THAT(present_warnings(db, now).at(1).text, says("earlier than the date of 1 record of work"));
  wait(days_back * one_day);
  CHECK(services_of(db, id("F")).at(0).at == greased);
}

TEST_CASE_METHOD(WatchedClock, "a jump that follows a real absence can be put right") {
  restart();
  wait(3 * one_day);
  const Time true_time = now;
  wait(20 * one_day);
  REQUIRE(record("F", "grease"));
  wait(-20 * one_day);
  CHECK(services_of(db, id("F")).at(0).at == true_time);
}

TEST_CASE_METHOD(WatchedClock, "a clock that is put right at the second try still has its work moved back") {
  const Time true_time = now;
  const Duration first_try = GENERATE(-30 * one_day, 20 * one_day, 180 * one_day);
  wait(a_year);
  REQUIRE(complete(order(TaskKind::grease).id));
  wait(first_try - a_year);
  wait(-first_try);
  CHECK(services_of(db, id("F")).at(0).at == true_time);
}

TEST_CASE("a history that a wrong clock closed before zerk watched the clock is reported") {
  Site site;
  site.enter(fan("2026-02-01"));
  for (int round = 0; round < 2; ++round) {
    site.read("F", "temp_c", 70);
    site.run();
    site.now += a_year;
  }
  site.run();
  site.now -= 2 * a_year;
  site.notices_jumps = true;
  site.restart();
  site.run();
  CHECK_THAT(present_warnings(site.db, site.now).at(0).text, says("take no readings"));
}

TEST_CASE("an hour meter that is read every 60 days keeps its hours, beside a live temperature") {
  Site site;
  site.enter(fan("2026-03-01", ",hours_per_day", ",4"));
  for (int day = 0; day <= 180; ++day) {
    if (day % 60 == 0) site.read("F", "hours", 20 * day);
    site.read("F", "temp_c", 60 + day % 2);
    site.wait(day < 180 ? one_day : 0h);
  }
  CHECK(site.row("F").run_hours == Approx(3600));
  CHECK(load_subject(site.db, site.id("F"))->rolled_up_until >= site.now - 61 * one_day);
}

TEST_CASE("one stray reading of 1970 makes one summary") {
  const std::string column = GENERATE("temp_tag", "hours_tag");
  Site site;
  site.enter(fan("2026-02-01", "," + column, ",T"));
  REQUIRE(site.import("ts,tag,value\n1970-01-01 00:00,T,50\n2026-01-10 00:00,T,60\n2026-02-28 00:00,T,70\n", {},
                      ImportKind::telemetry)
              .applied);
  site.wait(8 * one_day);
  CHECK(load_subject(site.db, site.id("F"))->rolled_up_until > at("2026-01-10"));
  CHECK(summaries_of(site.db, site.id("F"), {earliest, at("2026-01-10")}).size() <= 1);
}

}  // namespace
}  // namespace zerk::test
