#include "site.hpp"
#include "storage/db/sql.hpp"
#include "storage/records/schedule.hpp"

namespace zerk::test {

TEST_CASE("making a duty pump the standby keeps its past and its order, unless it is a correction") {
  Site site;
  site.enter(fan("2025-10-12"));
  const double used = site.row("F").forecast.used;
  REQUIRE(used == Approx(1.05).margin(0.01));
  const std::string standby = "asset,hours_per_day\nF,1\n";
  SECTION("from now") {
    CHECK(site.import(standby, {.from = {site.now}}).withdrawn == 0);
    CHECK(site.row("F").forecast.used == Approx(used));
    site.wait(24 * one_day);
    CHECK(site.row("F").forecast.used == Approx(used + 24 / fan_interval_h).epsilon(1e-4));
    CHECK(site.only_order().id == 1);

    REQUIRE(site.complete(1));
    CHECK(site.row("F").forecast.cycle_h > 3 * hours_per_year);
  }
  SECTION("as a correction") {
    CHECK(site.import(standby, {.dry_run = true}).withdrawn == 1);
    CHECK(site.only_order().id == 1);
    CHECK(site.row("F").forecast.used == used);
    CHECK(site.import(standby).withdrawn == 1);
    CHECK(site.orders().empty());
  }
}

TEST_CASE("a correction reaches back to the last dated edit, and `always` past it") {
  Site site;
  site.enter(fan("2026-02-09"));
  site.import("asset,hours_per_day\nF,12\n", {.from = {at("2026-02-19")}});
  CHECK(site.row("F").run_hours == Approx(240 + 120));
  site.import("asset,hours_per_day\nF,6\n");
  CHECK(site.row("F").run_hours == Approx(240 + 60));
  site.import("asset,hours_per_day\nF,6\n", {.from = {.always = true}});
  CHECK(site.row("F").run_hours == Approx(120));
}

TEST_CASE("a changed tag keeps what the old one measured, also once that is rolled up") {
  Site site("[broker]\nurl = \"localhost\"\n[[source]]\nformat = \"value\"\ntopic = \"t/#\"");
  site.enter(fan("2026-03-01", ",temp_tag", ",t/old"));
  const auto read_for = [&](const std::string& tag, int hours) {
    for (int i = 0; i < hours; ++i, site.now += 1h) site.send("/" + tag, i % 2 == 0 ? "100" : "100.000001");
    site.run();
  };
  read_for("t/old", 48);
  REQUIRE(site.row("F").forecast.used == Approx(4 * 48 / fan_interval_h).epsilon(1e-4));
  site.enter("asset,temp_tag\nF,t/new\n");
  CHECK(site.row("F").forecast.used == Approx(4 * 48 / fan_interval_h).epsilon(1e-4));

  read_for("t/old", 10);
  read_for("t/new", 24);
  CHECK(select_all<std::string>(site.db, "SELECT tag FROM unmatched_tags") == Words{"t/old"});
  site.wait(60 * one_day);
  read_for("t/new", 1);
  site.wait(one_day);
  CHECK(load_subject(site.db, 1)->rolled_up_until > at("2026-03-10"));
  CHECK(site.row("F").forecast.used == Approx((4 * (48 + 24 + 1) + 10 + 61 * 24) / fan_interval_h).epsilon(1e-4));
}

TEST_CASE("an expired lot that is moved to a dry room stays expired") {
  Site site;
  site.enter("lot,bearing,packed,store,store_temp_c,store_humidity_pct\nL,6309,2024-01-01,Shed,35,80\n", "stock");
  const DueStatus before = site.row("L");
  REQUIRE(before.forecast.used > 1);
  site.enter("lot,store,store_temp_c,store_humidity_pct\nL,Dry room,20,40\n", "stock");
  CHECK(site.row("L").forecast.used == Approx(before.forecast.used));
  CHECK(site.row("L").forecast.due == before.forecast.due);
  CHECK(site.only_order().id == 1);
}

TEST_CASE("a lot keeps the damp of the store that it has left, but not its alarm") {
  Site site;
  site.enter("lot,packed,store\nL,2026-03-01,Shed\n", "stock");
  for (int i = 0; i < 8; ++i, site.wait(30min)) site.send("stores/Shed", R"({"humidity_pct": 90})");
  const double used = site.row("L").forecast.used;
  REQUIRE(count_plant(site.db, site.now).machine_alarms == 1);
  site.enter("lot,store\nL,Main\n", "stock");
  CHECK(site.row("L").forecast.used == Approx(used));
  CHECK(count_plant(site.db, site.now).machine_alarms == 0);
  site.send("stores/Shed", R"({"humidity_pct": 90})");
  site.run();
  CHECK(site.counted("unknown_store") == 1);
}

TEST_CASE("a lubricator that is 80 % empty and turned to half rate lasts 50 days more") {
  Site site;
  site.enter("asset,lubrication,reservoir_g,feed_g_per_day,last_service\nA,automatic,125,1,2025-11-21\n");
  REQUIRE(site.row("A").forecast.used == Approx(0.8));
  site.enter("asset,feed_g_per_day\nA,0.5\n");
  CHECK(site.row("A").forecast.used == Approx(0.8));
  CHECK(site.row("A").forecast.due == site.now + 50 * one_day);
}

TEST_CASE("an old sheet that would revive a retired point says so") {
  Site site;
  const std::string sheet = "asset,interval_days,status\nP,30,active\n";
  site.enter(sheet);
  site.enter("asset,status\nP,retired\n");
  CHECK_THAT(site.import(sheet, {.dry_run = true}).notes.at(0).message, says("was retired"));
}

TEST_CASE("a dated interval does not change whether the installation starts the clock") {
  Site site;
  site.enter("asset,task,interval_days,installed\nL,Check level,30,2026-01-01\nM,Check level,90,2026-01-01\n");
  const DueStatus first_round = site.row("L");
  const double used = site.row("M").forecast.used;
  site.import("asset,task,interval_days\nL,Check level,90\nM,Check level,30\n", {.from = {site.now}});
  site.import("asset,task,crew\nL,Check level,night\nM,Check level,night\n");
  CHECK_FALSE(site.row("L").since);
  CHECK(site.row("L").forecast.due == first_round.forecast.due);
  CHECK(site.row("M").since == at("2026-01-01"));
  CHECK(site.row("M").forecast.used == Approx(used));
}

}  // namespace zerk::test
