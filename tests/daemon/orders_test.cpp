#include "site.hpp"
#include "storage/records/events.hpp"

namespace zerk::test {
namespace {

TEST_CASE("the clock raises one order at the lead time, and later says once that it is overdue") {
  Site site;
  site.enter(fan("2026-03-01"));
  const Time due = site.row("F").forecast.due;
  site.wait(due - 7 * one_day - 1min - site.now);
  CHECK(site.orders().empty());
  site.wait(2min);
  const Order order = site.only_order();
  CHECK(order.due == due);
  CHECK(order.briefing.quantity_g == Approx(41.4));
  CHECK_THAT(order.briefing.instructions, says("41.4 g"));
  site.wait(8 * one_day);
  site.restart();
  site.wait(8 * one_day);
  CHECK(site.only_order().overdue(site.now));
  CHECK(site.events() == Words{"raised", "overdue"});
}

TEST_CASE("what fell due while the daemon was down is raised at the start") {
  Site site;
  site.enter(fan("2026-03-01"));
  site.restart();
  site.wait(200 * one_day);
  CHECK(site.only_order().due == site.row("F").forecast.due);
}

TEST_CASE("an order's date follows the readings, but a stop never withdraws it") {
  Site site;
  site.enter(fan("2025-10-25"));
  const Order raised = site.only_order();
  for (int hours = 0; hours < 13 * 24; ++hours, site.wait(1h)) site.read("F", "speed_rpm", 0);
  CHECK(site.only_order().id == raised.id);
  CHECK(site.only_order().due > site.now + 30 * one_day);
  CHECK(site.events() == Words{"raised"});
}

TEST_CASE("a completion restarts the clock from when the work was done, once, and can be undone") {
  Site site;
  site.enter(fan(nearly_due));
  const Order order = site.only_order();
  CHECK_THAT(site.complete(order.id, {site.now + 1h}).error().message, says("future"));
  CHECK_THAT(site.complete(order.id, {at("2025-01-01")}).error().message, says("before the last service"));
  CHECK(site.complete(99).error().kind == Error::Kind::not_found);

  REQUIRE(site.complete(order.id, {site.now - 10h}));
  REQUIRE(site.complete(order.id));
  CHECK(site.row("F").run_hours == Approx(10));
  CHECK(site.orders().empty());
  site.enter(fan(nearly_due));
  site.enter(fan(""));
  CHECK(site.row("F").run_hours == Approx(10));

  REQUIRE(site.act([&](WriteTx& tx, const Act& act) { return undo_order(tx, order.id, act); }));
  CHECK(site.only_order().id == order.id);
  CHECK(site.only_order().due == order.due);
  CHECK(site.events() == Words{"raised", "completed", "raised"});
  Words trail;
  for (const Event& event : events_of_order(site.db, order.id)) trail.push_back(event.action + " " + event.by);
  CHECK(trail == Words{"raised zerk", "completed tester", "undone tester", "reopened tester"});
}

TEST_CASE("a deferred order is not overdue until its new time") {
  Site site;
  site.enter(fan(nearly_due));
  const auto defer = [&](const std::string& reason) {
    return site.act(
        [&](WriteTx& tx, const Act& act) { return defer_order(tx, 1, act.now + 5 * one_day, reason, act); });
  };
  CHECK_THAT(defer(" ").error().message, says("reason"));
  REQUIRE(defer("shutdown"));
  site.wait(4 * one_day);
  CHECK_FALSE(site.only_order().overdue(site.now));
  site.wait(2 * one_day);
  CHECK(site.events() == Words{"raised", "deferred", "overdue"});
}

TEST_CASE("a skipped or cancelled job stays away for a while, and then comes back") {
  const bool skip = GENERATE(true, false);
  Site site;
  site.enter(fan(nearly_due));
  REQUIRE(site.act(
      [&](WriteTx& tx, const Act& act) { return (skip ? skip_order : cancel_order)(tx, 1, "no access", act); }));
  CHECK(site.complete(1).error().kind == Error::Kind::conflict);
  site.restart();
  site.wait((skip ? 29 : 6) * one_day);
  CHECK(site.orders().empty());
  site.wait(2 * one_day);
  CHECK(site.only_order().id == 2);
}

TEST_CASE("work with no order restarts the clock, and closes an order that is open") {
  Site site;
  site.enter(fan(nearly_due));
  const auto record = [&](Time time) {
    return site.act([&](WriteTx& tx, const Act& act) { return record_work(tx, site.id("F"), {}, {time}, act); })
        .value();
  };
  CHECK_FALSE(record(at("2025-06-01")).order);
  CHECK(record(site.now - 5h).order == 1);
  CHECK(record(site.now - 1h).id == record(site.now - 1h).id);
  CHECK(site.row("F").run_hours == Approx(1));
}

TEST_CASE("a change to the row reaches its order") {
  Site site;
  site.enter(fan(nearly_due));
  SECTION("retiring or laying up cancels it") {
    const std::string status = GENERATE("retired", "laid_up");
    site.enter("asset,status\nF," + status);
    site.wait(100 * one_day);
    CHECK(site.events() == Words{"raised", "cancelled"});
    site.enter("asset,status\nF,active");
    CHECK(site.row("F").run_hours == Approx(3192));
    site.wait(1h);
    CHECK(site.orders().size() == 1);
  }
  SECTION("a correction that puts the date far off withdraws it") {
    site.enter("asset,temp_c\nF,55");
    CHECK(site.row("F").forecast.used == Approx(0.5).epsilon(0.001));
    CHECK(site.orders().empty());
  }
  SECTION("a new crew hears of it") {
    site.enter("asset,crew\nF,night/shift");
    CHECK(site.last_message("orders/night%2Fshift").at("event") == "raised");
  }
  SECTION("a grease that does not mix calls for a purge, and a shorter interval after") {
    site.enter("asset,lubricant\nF,LGMT 2");
    site.enter("asset,lubricant\nF,LGET 2");
    CHECK_THAT(site.only_order().briefing.instructions, says("Purge"));
    REQUIRE(site.complete(1));
    CHECK(site.row("F").forecast.cycle_h == Approx(fan_interval_h / 2));
    CHECK(factor(site, "F", "mixing") == 0.5);
  }
}

TEST_CASE("points with no known last service are spread over 30 days, and say so") {
  Site site;
  std::string csv = "asset,criticality,interval_days\n";
  for (int i = 0; i < 60; ++i) csv += fmt::format("P{},{},365\n", i, i < 50 ? "C" : "A");
  site.enter(csv);
  CHECK(site.orders().size() == 13);
  CHECK(site.orders().front().briefing.asset == "P50");
  CHECK_THAT(site.orders().front().briefing.reason, says("not known"));
  const Time due = site.row("P49").forecast.due;
  CHECK(due > site.now + 29 * one_day);
  site.wait(one_day);
  site.enter(csv);
  CHECK(site.row("P49").forecast.due == due);
}

TEST_CASE("a shared sump gets one order, at its hottest bearing's interval") {
  Site site;
  site.enter(
      "asset,point,lubrication,sump,temp_c,last_service\nG,in,oil_bath,S,50,2025-12-01\nG,out,oil_bath,S,100,\n");
  CHECK(site.row("G", "in").forecast.due == at("2025-12-01") + from_hours(3 * hours_per_month));
  CHECK_THAT(site.only_order().briefing.instructions, says("G in, G out"));
  SECTION("and the change restarts them all") {
    REQUIRE(site.complete(1));
    CHECK(site.row("G", "in").forecast.used == 0);
    CHECK(site.orders().empty());
  }
  SECTION("and the rest go on when one is retired") {
    site.enter("asset,point,status\nG,out,retired\n");
    CHECK(site.orders().empty());
    CHECK(site.row("G", "in").forecast.due == at("2025-12-01") + from_hours(hours_per_year));
  }
}

TEST_CASE("a fresher point that joins a sump does not hide an overdue change") {
  Site site;
  site.enter("asset,lubrication,sump,lubricant,last_service\nG1,oil_bath,main,ISO VG 220,2025-01-01\n");
  site.enter("asset,lubrication,sump,lubricant,last_service\nG2,oil_bath,main,ISO VG 68,2026-02-20\n");
  CHECK(site.only_order().overdue(site.now));
  CHECK_THAT(json_text(site.last_message("register/result")), says("different oils"));
}

TEST_CASE("an open lot is renewed by its order, but a capped one stays expired and is not ordered again") {
  Site site;
  site.enter("lot,bearing,packed\nopen,6309,2015-01-01\ncapped,6309-2Z,2015-01-01\n", "stock");
  for (const Order& order : site.orders()) {
    REQUIRE(site.defer(order.id, one_day));
    REQUIRE(site.complete(order.id));
  }
  CHECK(site.row("open").forecast.used == 0);
  CHECK(site.row("capped").forecast.used > 3);
  site.wait(300 * one_day);
  CHECK(site.orders().empty());
}

TEST_CASE("two orders never name the same single spare") {
  Site site;
  site.enter("lot,bearing,packed,quantity\nonly,6309-2Z,2025-06-01,1\n", "stock");
  site.enter("asset,bearing,speed_rpm,installed\nA,6309-2Z,2960,2015-01-01\nB,6309-2Z,2960,2015-01-01\n");
  CHECK_THAT(load_order(site.db, 1)->briefing.instructions, says("lot only"));
  CHECK_THAT(load_order(site.db, 2)->briefing.instructions, says("no good spare"));
}

TEST_CASE("a failed oil sample raises the change, also when the result comes days later") {
  Site site;
  site.enter("asset,lubrication,last_service\nG,oil_circulating,2025-12-01\n");
  REQUIRE(site.only_order().task == TaskKind::oil_sample);
  REQUIRE(site.complete(1));
  site.wait(5 * one_day);
  for (int twice = 0; twice < 2; ++twice) site.send("complete", R"({"order": 1, "lab_result": "fail"})");
  site.run();
  CHECK(site.only_order().task == TaskKind::oil_change);
  REQUIRE(site.complete(2));
  CHECK(site.row("G").forecast.used == 0);
}

TEST_CASE("a worn bearing's order names the oldest good spare, and completing it draws that and restarts every clock") {
  Site site;
  site.enter("asset,bearing,speed_rpm,load_kn,installed,last_service\nB,6309,1480,6,2025-04-01,2026-02-01\n");
  REQUIRE(site.only_order().task == TaskKind::replace);
  CHECK_THAT(site.only_order().briefing.instructions, says("no good spare"));
  site.enter(
      "lot,bearing,packed,quantity\nnew,6309,2025-06-01,1\nold,SKF 6309 M,2023-01-01,1\n"
      "expired,6309,2015-01-01,1\nsealed,6309-2Z,2024-01-01,1\n",
      "stock");
  site.wait(1min);
  CHECK_THAT(load_order(site.db, 1)->briefing.instructions, says("lot old"));
  REQUIRE(site.complete(1));
  CHECK(site.rows("old").empty());
  for (const DueStatus& row : site.rows("B")) CHECK(row.forecast.used == 0);
  REQUIRE(site.act([&](WriteTx& tx, const Act& act) { return undo_order(tx, 1, act); }));
  CHECK(site.rows("old").size() == 1);
}

}  // namespace
}  // namespace zerk::test
