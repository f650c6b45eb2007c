#include <random>

#include "daemon/edits/voids.hpp"
#include "site.hpp"

namespace zerk::test {
namespace {

/// Hourly, up to the present.
void read_past(Site& site, std::string_view signal, Duration time, const std::function<double(int)>& value) {
  int hour = 0;
  for (Time at = site.now - time; at <= site.now; at += 1h) site.read("F", signal, value(hour++), at);
}

auto steady(double value) {
  return [=](int) { return value; };
}
auto wavering(double value) {
  return [=](int hour) { return value + hour % 2 * 0.01; };
}

Result<VoidOutcome> set_aside(Site& site, Voided readings, std::string_view point = "main") {
  return site.act([&](WriteTx& tx, const Act& act) {
    return void_readings(tx, {site.id("F", point)}, readings, "broken wire", act);
  });
}

TEST_CASE("a speed of 0 is not believed while the run flag is on") {
  Site working, failed;
  for (Site* site : {&working, &failed}) {
    site->enter(fan("2026-02-24"));
    read_past(*site, "speed_rpm", 5 * one_day, steady(site == &failed ? 0 : 1000));
    read_past(*site, "running", 5 * one_day, steady(1));
    read_past(*site, "temp_c", 5 * one_day, wavering(135));
    site->run();
  }
  CHECK(failed.row("F").forecast.used == Approx(working.row("F").forecast.used));
  CHECK(alarms(working) == Words{"too_hot"});
  CHECK(alarms(failed) == Words{"sensor_conflict", "too_hot"});
}

TEST_CASE("a machine that is said to stand, but stays hot or shakes, gets an inspection") {
  const auto [signal, bad] = GENERATE(std::pair("temp_c", 135.0), std::pair("vibration_mm_s", 40.0));
  const bool for_long = GENERATE(true, false);
  Site site;
  site.enter(fan("2026-02-24"));
  read_past(site, GENERATE("speed_rpm", "running"), for_long ? 13h : 6h, steady(0));
  read_past(site, signal, for_long ? 13h : 6h, wavering(bad));
  site.run();
  CHECK(site.orders().size() == (for_long ? 1 : 0));
}

TEST_CASE("a large bearing with no known limiting speed cannot run as fast as a motor") {
  Site site;
  site.enter(
      "asset,type,bore_mm,outer_mm,width_mm,speed_rpm,last_service\nF,spherical_roller,300,500,160,50,2026-02-01\n");
  read_past(site, "speed_rpm", 5h, [](int hour) { return hour == 2 ? 3276 : 50; });
  site.run();
  CHECK(alarms(site) == Words{"sensor_implausible"});
  CHECK(site.orders().empty());
}

TEST_CASE("a meter's jump names both readings, where nothing tells which is false") {
  Site site;
  site.enter(fan("2026-02-01"));
  read_past(site, "hours", 2h, [](int hour) { return hour == 0 ? 50000 : 5200 + hour; });
  site.run();
  CHECK_THAT(alarms_of(site.db, "1").at(0).detail, says("went from 50000 to 5201"));
}

TEST_CASE("a stuck temperature counts only where it is more cautious than the register's") {
  const double stuck_at = GENERATE(0.0, 55.0, 85.0);
  Site site;
  site.enter(fan("2026-02-25"));
  site.now = at("2026-02-25");
  if (GENERATE(true, false)) {
    for (; site.now <= at("2026-03-01"); site.wait(1h)) site.read("F", "temp_c", stuck_at);
    site.now = at("2026-03-01");
  } else {
    site.now = at("2026-03-01");
    read_past(site, "temp_c", 4 * one_day, steady(stuck_at));
  }
  site.run();
  CHECK(alarms(site) == Words{"sensor_stuck"});
  CHECK(site.row("F").forecast.used == Approx((stuck_at > 70 ? 2 : 1) * 96 / fan_interval_h));
}

TEST_CASE("a run flag or a fixed speed that never changes is not stuck") {
  Site site;
  site.enter(fan("2026-02-19"));
  read_past(site, "speed_rpm", 10 * one_day, steady(500));
  read_past(site, "running", 10 * one_day, steady(1));
  site.run();
  CHECK(alarms(site).empty());
  CHECK(site.row("F").measured == Approx(1));
  CHECK(site.row("F").forecast.used < 0.5 * 240 / fan_interval_h);
}

TEST_CASE("a value that its point cannot have is reported, and does not count") {
  const auto [signal, usual, wild] = GENERATE(std::tuple("speed_rpm", 1480.0, 32767.0),
                                              std::tuple("load_kn", 3.0, 9999.0), std::tuple("temp_c", 70.0, 327.67));
  Site site;
  site.enter("asset,bearing,speed_rpm,temp_c,load_kn,installed\nF,6309,1480,70,3,2026-02-01\n");
  const auto before = site.rows("F");
  read_past(site, signal, 5h, [value = usual, spike = wild](int hour) { return hour == 2 ? spike : value; });
  site.run();
  for (std::size_t i = 0; i < before.size(); ++i)
    CHECK(site.rows("F")[i].forecast.used == Approx(before[i].forecast.used));
  CHECK(alarms(site) == Words{"sensor_implausible"});
  CHECK(site.orders().empty());
}

TEST_CASE("a false meter reading is bridged, in whatever order the readings come") {
  std::vector<std::pair<int, double>> readings{{0, 5000}, {1, 5200}, {2, GENERATE(54000.0, 0.0)}, {3, 5600}};
  do {
    Site site("[history]\nkeep = \"100d\"");
    site.enter(fan("2025-12-31"));
    for (const auto& [place, hours] : readings) {
      site.read("F", "hours", hours, site.now - (3 - place) * 20 * one_day);
      site.run();
    }
    CHECK(site.row("F").run_hours == Approx(600));
    CHECK(alarms(site) == Words{"sensor_implausible"});
  } while (std::ranges::next_permutation(readings).found);
}

TEST_CASE("an order raised on assumed hours is withdrawn when the meter disproves them") {
  Site site("[history]\nkeep = \"200d\"");
  site.enter(fan(nearly_due));
  REQUIRE(site.orders().size() == 1);
  site.read("F", "hours", 1000, at(nearly_due));
  site.read("F", "hours", 1350);
  site.run();
  CHECK(site.orders().empty());
  CHECK_THAT(site.order(1).note, says("less use than was assumed"));
}

TEST_CASE("a long stop disproves an order, though it is a small share of a long interval") {
  Site site("[history]\nkeep = \"800d\"");
  site.enter("asset,interval_h,last_service\nF,17000,2024-03-24\n");
  REQUIRE(site.orders().size() == 1);
  const double stood_h = GENERATE(100, 1400);
  site.read("F", "hours", 0, at("2024-03-24"));
  site.read("F", "hours", in_hours(site.now - at("2024-03-24")) - stood_h, site.now - from_hours(stood_h));
  site.read("F", "hours", in_hours(site.now - at("2024-03-24")) - stood_h);
  site.run();
  CHECK(site.orders().empty() == (stood_h > 7 * 24));
}

TEST_CASE("two days after a restart, the forecast goes by the present duty") {
  Site site;
  site.enter(fan("2025-10-02"));
  read_past(site, "speed_rpm", 21 * one_day, [](int hour) { return hour < 19 * 24 ? 0 : 1000; });
  site.run();
  const DueStatus row = site.row("F");
  CHECK(in_hours(row.forecast.due - site.now) == Approx(fan_interval_h - row.run_hours).margin(0.1));
  CHECK_THAT(site.only_order().briefing.reason, says("last day's duty"));
}

TEST_CASE("a five-day week or a weekly batch is no change of duty") {
  const int days = GENERATE(1, 2, 5);
  Site site;
  site.enter(fan("2026-02-01"));
  read_past(site, "running", 14 * one_day, [=](int hour) { return hour / 24 % 7 < 7 - days ? 0 : 1; });
  site.run();
  CHECK(site.row("F").forecast.cycle_h == Approx(fan_interval_h * 7 / days));
}

TEST_CASE("one hard day is no change of duty") {
  Site site;
  site.enter(fan("2026-02-01"));
  read_past(site, "running", 14 * one_day, [](int hour) { return hour < 13 * 24 ? 0 : 1; });
  site.run();
  CHECK(site.row("F").forecast.cycle_h > 5 * fan_interval_h);
}

TEST_CASE("false readings can be set aside with their alarm and orders, and brought back") {
  Site site;
  site.enter(
      "asset,point,bearing,speed_rpm,temp_c,last_service\nF,main,22220 E,1000,70,2026-02-01\nF,NDE,22220 "
      "E,1000,70,2026-02-01\n");
  const double true_use = site.row("F").forecast.used;
  read_past(site, "temp_c", 4 * one_day, [](int hour) { return (hour < 48 ? 70 : 250) + hour % 2 * 1e-6; });
  site.run();
  const double false_use = site.row("F").forecast.used;
  REQUIRE(site.orders().size() == 4);

  CHECK_THAT(set_aside(site, {Signal::speed, site.now - one_day, site.now}).error().message,
             says("none of the speed readings"));
  const Voided readings{Signal::temp, site.now - 2 * one_day, site.now};
  const VoidOutcome outcome = set_aside(site, readings).value();
  CHECK(outcome.done.subjects.size() == 2);
  CHECK(set_aside(site, readings)->id == outcome.id);
  site.restart();
  site.run();
  CHECK(site.row("F", "NDE").forecast.used == Approx(true_use));
  CHECK(site.orders().empty());
  CHECK(alarms(site).empty());

  REQUIRE(site.act([&](WriteTx& tx, const Act& act) { return undo_void(tx, outcome.id, act); }));
  CHECK(site.row("F").forecast.used == Approx(false_use));
  CHECK(site.orders().size() == 4);
}

TEST_CASE("setting a stretch aside keeps the alarm that other readings trip") {
  Site site;
  site.enter(fan("2026-02-01"));
  hold_at(site, "vibration_mm_s", 6, 2h);
  const Time from = site.now;
  hold_at(site, "vibration_mm_s", 300, 2h);
  REQUIRE(set_aside(site, {Signal::vibration, from, site.now}));
  CHECK_THAT(site.order(TaskKind::inspect).briefing.reason, says("zone D") && !says("300"));
}

TEST_CASE("setting later readings aside leaves an earlier alarm's inspection as it is") {
  Site site;
  site.enter(fan("2026-02-01"));
  const bool imported_at_once = GENERATE(true, false);
  const auto value = [](int hour) { return (hour < 6 ? 40 : hour > 30 && hour < 36 ? 5 : 1) + hour % 2 * 0.01; };
  for (int hour = 0; hour < 60; ++hour, site.now += 1h) {
    site.read("F", "vibration_mm_s", value(hour));
    if (!imported_at_once) site.run();
  }
  site.run();
  REQUIRE(set_aside(site, {Signal::vibration, site.now - 10h, site.now - 9h}));
  CHECK_THAT(site.only_order().briefing.reason, says("Vibration of 40"));
}

TEST_CASE("setting later readings aside does not judge an earlier alarm by limits that came since") {
  Site site;
  site.enter(fan("2026-03-01"));
  hold_at(site, "vibration_mm_s", 5, 2h);
  const Order raised = site.only_order();
  hold_at(site, "vibration_mm_s", 1, 8h);
  site.enter("asset,machine_class\nF,large_flexible\n");
  REQUIRE(set_aside(site, {Signal::vibration, site.now - 1h, site.now}));
  CHECK(site.only_order().id == raised.id);
}

TEST_CASE("a false peak that is set aside does not hide a true climb") {
  Site site;
  site.enter("asset,interval_days,lubricant,last_service\nF,365,LGMT 2,2026-02-01\n");
  hold_at(site, "temp_c", 122, 1h);
  const Time from = site.now;
  hold_at(site, "temp_c", 250, 1h);
  REQUIRE(site.complete(site.only_order().id));
  REQUIRE(set_aside(site, {Signal::temp, from, site.now - 1min}));
  hold_at(site, "temp_c", 122, 1h);
  CHECK(site.orders().empty());
  hold_at(site, "temp_c", 140, 1h);
  CHECK_THAT(site.only_order().briefing.reason, says("worse since the inspection"));
}

TEST_CASE("readings can be set aside after their days are rolled up") {
  Site site("[history]\nkeep = \"2d\"");
  site.enter(fan("2026-03-01"));
  hold_at(site, "temp_c", 250, one_day);
  for (int day = 0; day < 4; ++day, site.wait(one_day)) site.read("F", "temp_c", 70);
  REQUIRE(site.row("F").forecast.used > 10);
  CHECK_THAT(set_aside(site, {Signal::temp, at("2026-03-01"), at("2026-03-01 23:55")})->done.notes.at(0),
             says("only as sums"));
  CHECK(site.row("F").forecast.used == Approx(120 / fan_interval_h));
}

TEST_CASE("a meter bridges a long false stretch once that is set aside") {
  Site site;
  site.enter(fan("2026-02-19"));
  read_past(site, "hours", 10 * one_day, [](int hour) { return hour > 24 && hour < 200 ? 0 : 5000 + hour / 2.0; });
  site.run();
  REQUIRE(set_aside(site, {Signal::hours, at("2026-02-20 01:00"), at("2026-02-27 07:00")}));
  CHECK(site.row("F").run_hours == Approx(120));
}

TEST_CASE("an import says which of its values lose to stored ones") {
  Site site;
  site.enter(fan("2026-02-01"));
  const auto import = [&](double value) {
    return site.import(fmt::format("ts,asset,temp_c\n2026-02-27T10:00Z,F,{0}\n2026-02-27T11:00Z,F,{0}\n", value), {},
                       ImportKind::telemetry);
  };
  CHECK(import(250).notes.empty());
  CHECK(import(250).notes.empty());
  CHECK_THAT(import(70).notes.at(0).message, says("2 readings will not count") && says("row 2 has 70, but 250"));
}

TEST_CASE("what is believed depends on the set of readings alone, not on their order, restarts or reviews") {
  std::mt19937 random(GENERATE(range(0, 10)));
  struct Sent {
    std::string signal;
    Time time;
    double value;
  };
  std::vector<Sent> readings;
  const Time start = at("2026-03-01");
  const Time end = start + 8 * one_day;
  double temp = 40, meter = 5000;
  for (Time time = start; time < end; time += std::chrono::minutes(30 + random() % 150)) {
    if (random() % 14 == 0) temp = 20.0 + random() % 80;
    readings.push_back({"temp_c", time, temp});
    meter += 0.25;
    if (random() % 3 == 0) readings.push_back({"hours", time, random() % 4 == 0 ? random() % 2 * 54000.0 : meter});
    if (random() % 4 == 0) readings.push_back({"speed_rpm", time, std::array{0.0, 900.0, 32767.0}[random() % 3]});
    if (random() % 6 == 0) readings.push_back({"running", time, random() % 2 * 1.0});
  }
  Site at_once, bit_by_bit;
  for (Site* site : {&at_once, &bit_by_bit}) site->enter(fan("2026-03-01"));
  at_once.now = end;
  for (const auto& [signal, time, value] : readings) at_once.read("F", signal, value, time);
  at_once.run();

  std::multimap<Time, Sent> arrivals;
  for (const Sent& each : readings)
    arrivals.emplace(std::min(end, each.time + std::chrono::hours(random() % 4 == 0 ? random() % 70 : 0)), each);
  for (const auto& [arrival, each] : arrivals) {
    bit_by_bit.now = arrival;
    bit_by_bit.read("F", each.signal, each.value, each.time);
    bit_by_bit.run();
    if (random() % 60 == 0) bit_by_bit.restart();
  }
  bit_by_bit.wait(end - bit_by_bit.now);
  CHECK(bit_by_bit.row("F").forecast.used == Approx(at_once.row("F").forecast.used).epsilon(1e-9));
  CHECK(bit_by_bit.row("F").run_hours == Approx(at_once.row("F").run_hours).epsilon(1e-9));
  CHECK(bit_by_bit.row("F").measured == Approx(at_once.row("F").measured).epsilon(1e-9));
}

}  // namespace
}  // namespace zerk::test
