#include "site.hpp"

namespace zerk::test {
namespace {

TEST_CASE("vibration must last to raise an inspection, and raises one however it wavers or zerk restarts") {
  Site site;
  site.enter(fan("2026-02-01"));
  hold_at(site, "vibration_mm_s", 9, 20min);
  hold_at(site, "vibration_mm_s", 1, 1h);
  CHECK(site.orders().empty());
  hold_at(site, "vibration_mm_s", 3, 1h);
  CHECK(site.only_order().task == TaskKind::inspect);
  CHECK_THAT(site.only_order().briefing.reason, says("zone C"));

  REQUIRE(site.complete(1));
  site.restart();
  hold_at(site, "vibration_mm_s", 2.8, 12h);
  CHECK(site.orders().empty());
  CHECK(alarms(site) == Words{"vibration_c"});
  hold_at(site, "vibration_mm_s", 1, 7h);
  CHECK(alarms(site).empty());
  hold_at(site, "vibration_mm_s", 6, 1h);
  CHECK_THAT(site.only_order().briefing.reason, says("zone D"));
}

TEST_CASE("a sudden rise raises an inspection, but not just after greasing or with a change of speed") {
  const std::string cause = GENERATE("damage", "greasing", "speed");
  Site site;
  site.enter(fan(cause == "greasing" ? "2026-03-01" : "2026-02-01"));
  hold_at(site, "temp_c", 60, 12h);
  if (cause == "speed") site.read("F", "speed_rpm", 1500);
  hold_at(site, "temp_c", 82, 2h);
  CHECK(site.orders().size() == (cause == "damage" ? 1 : 0));
}

TEST_CASE("the lubricant's limits count only while the machine runs") {
  Site site;
  site.enter(fan("2026-02-01", ",lubricant", ",LGMT 2"));
  for (int i = 0; i < 4; ++i) {
    site.read("F", "running", 0);
    hold_at(site, "temp_c", -45, 30min);
  }
  CHECK(site.orders().empty());
  site.read("F", "running", 1);
  hold_at(site, "temp_c", 135, 1h);
  CHECK_THAT(site.only_order().briefing.reason, says("above the lubricant's limit"));
}

TEST_CASE("a stuck or silent sensor is a sensor fault, and sends nobody to the machine") {
  Site site;
  site.enter(fan("2026-02-01"));
  hold_at(site, "temp_c", 64, 26h, 0);
  CHECK(alarms(site) == Words{"sensor_stuck"});
  hold_at(site, "temp_c", 64, 1h);
  CHECK(alarms(site).empty());
  site.wait(3h);
  CHECK(alarms(site) == Words{"sensor_silent"});
  hold_at(site, "temp_c", 64, 10min);
  CHECK(alarms(site).empty());
  CHECK(site.orders().empty());
}

TEST_CASE("an hour meter that stands between its ticks hides no alarm") {
  Site site;
  site.enter(fan("2026-02-01"));
  for (int i = 0; i < 5; ++i) {
    site.read("F", "hours", 700);
    hold_at(site, "temp_c", 150, 10min);
  }
  CHECK(site.only_order().task == TaskKind::inspect);
}

TEST_CASE("an alarm that holds gets its inspection, however long ago it began") {
  Site site;
  const bool laid_up = GENERATE(false, true);
  site.enter(fan("2026-02-01", ",status", laid_up ? ",laid_up" : ",active"));
  for (Time time = site.now - 8 * one_day; time <= site.now; time += 30min) {
    site.read("F", "vibration_mm_s", 12 + unix_ms(time) % 7, time);
    site.read("F", "running", 1, time);
  }
  site.run();
  if (laid_up) site.enter("asset,status\nF,active\n");
  CHECK(std::ranges::count(site.orders(), TaskKind::inspect, &Order::task) == 1);
}

TEST_CASE("an alarm that lies in late readings is raised, and only once") {
  Site site;
  site.enter(fan("2026-02-01"));
  const Time gap = site.now + 6h;
  hold_at(site, "temp_c", 60, 6h);
  site.now += 5h;
  hold_at(site, "temp_c", 60, 1h);
  for (int repeat = 0; repeat < 2; ++repeat) {
    for (Time time = gap; time < gap + 5h; time += 10min) site.read("F", "temp_c", 125, time);
    site.run();
    if (repeat == 0) REQUIRE(site.complete(site.only_order().id));
  }
  CHECK(site.events() == Words{"raised", "completed"});
}

TEST_CASE("a damp store gets one inspection, not one for each lot") {
  Site site;
  site.enter("lot,packed,store\nA,2026-01-01,Shed\nB,2026-01-01,Shed\nC,2026-01-01,Shed\n", "stock");
  for (int i = 0; i < 8; ++i, site.wait(30min)) site.send("stores/Shed", R"({"humidity_pct": 90})");
  CHECK(site.only_order().briefing.asset == "Shed");
  CHECK(alarms_of(site.db, TrackedPoint::store_owner(find_entity(site.db, Named::store, "Shed")->id)).size() == 1);
  CHECK(site.events() == Words{"raised"});
}

}  // namespace
}  // namespace zerk::test
