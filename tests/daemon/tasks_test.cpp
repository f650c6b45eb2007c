#include "daemon/edits/rename.hpp"
#include "site.hpp"
#include "storage/db/sql.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/services.hpp"

namespace zerk::test {
namespace {

constexpr auto gearbox =
    "asset,task,lubrication,lubricant,temp_c,interval_days,last_service\n"
    "G,Change oil,oil_bath,VG 220,60,,2025-06-01\n"
    "G,Check level,,,,7,2026-02-20\n"
    "G,Check for leaks,,,,14,2026-02-10\n"
    "G,Top up,,,,28,2026-01-25\n"
    "G,Change breather,,,,182,2026-01-01\n";

Words open_titles(Site& site) {
  Words titles;
  for (const Order& order : site.orders()) titles.push_back(order.briefing.title);
  std::ranges::sort(titles);
  return titles;
}

Order order_titled(Site& site, std::string_view title) {
  const auto orders = site.orders();
  const auto found = std::ranges::find(orders, title, [](const Order& order) { return order.briefing.title; });
  REQUIRE(found != orders.end());
  return *found;
}

}  // namespace

TEST_CASE("each task of a point has its own kind, clock and order") {
  Site site;
  site.enter(gearbox);
  CHECK(all_subjects(site.db).size() == 1);
  CHECK(site.task("G", "Change breather").task == TaskKind::filter);
  CHECK(site.task("G", "Change breather").forecast.due == at("2026-07-02"));
  CHECK(open_titles(site) == Words{"Change oil", "Check for leaks", "Check level", "Top up"});

  REQUIRE(site.record("G", "check for leaks").value().order);
  CHECK(site.task("G", "Check for leaks").forecast.due == at("2026-03-15"));
  CHECK(site.task("G", "Check level").forecast.due == at("2026-02-27"));
  CHECK(open_titles(site) == Words{"Change oil", "Check level", "Top up"});
  CHECK_THAT(site.record("G", "check").error().message, says("several such tasks"));
  CHECK_THAT(site.record("G", "Paint").error().message, says("has no task \"Paint\""));

  site.enter(gearbox);
  CHECK(site.last_message("register/result").at("unchanged") == 5);
}

TEST_CASE("an oil change is also a top-up and a level check, and undoing it brings their orders back") {
  Site site;
  site.enter(gearbox);
  const OrderId level = order_titled(site, "Check level").id;
  REQUIRE(site.act([&](WriteTx& tx, const Act& act) { return assign_order(tx, level, "Ana", act); }));
  REQUIRE(site.act(
      [&](WriteTx& tx, const Act& act) { return defer_order(tx, level, at("2026-04-01"), "no access", act); }));
  const Service change = site.record("G", "oil_change").value();
  CHECK(site.task("G", "Top up").forecast.due == at("2026-03-29"));
  CHECK(site.task("G", "Check level").forecast.due == at("2026-03-08"));
  CHECK(open_titles(site) == Words{"Check for leaks"});

  REQUIRE(site.act([&](WriteTx& tx, const Act& act) { return undo_service(tx, change.id, act); }));
  CHECK(open_titles(site) == Words{"Change oil", "Check for leaks", "Check level", "Top up"});
  const Order back = order_titled(site, "Check level");
  CHECK(back.id == level);
  CHECK(back.assignee == "Ana");
  CHECK(back.status == OrderStatus::deferred);
}

TEST_CASE("a top-up is a level check, but no oil change") {
  Site site;
  site.enter(gearbox);
  REQUIRE(site.record("G", "top_up"));
  CHECK(open_titles(site) == Words{"Change oil", "Check for leaks"});
}

TEST_CASE("the points of a sump share their like tasks, and work on one counts for all") {
  Site site;
  site.enter(
      "asset,task,lubrication,sump,interval_days,last_service\n"
      "A,,oil_bath,S,,2026-01-01\nA,Check level,,,7,2026-02-01\nB,,oil_bath,S,,2026-01-01\nB,Check "
      "level,,,7,2026-02-10\n");
  CHECK(site.only_order().briefing.title == "Check level");
  REQUIRE(site.act([](WriteTx& tx, const Act& act) {
    return rename_target(tx, {.name = "B", .task = "Check level"}, "Check oil level", act);
  }));
  CHECK(site.only_order().briefing.title == "Check oil level");
  REQUIRE(site.record("B", "Check level").value().order == 1);
  CHECK(site.task("A", "Check level").forecast.due == at("2026-03-08"));
  CHECK(site.orders().empty());
}

TEST_CASE("points that are joined in a sump keep one of their two orders") {
  Site site;
  site.enter("asset,lubrication,last_service\nA,oil_bath,2024-01-01\nB,oil_bath,2024-01-01\n");
  site.enter("asset,sump\nA,S\nB,S\n");
  CHECK(site.only_order().id == 1);
  site.enter("asset,sump\nA,\n");
  CHECK(site.orders().size() == 2);
}

TEST_CASE("a task with no way to a date is kept and says why, and is dated once it can be") {
  Site site;
  site.enter("asset,task,bearing,interval_days\nA,Top up,,as required\nB,,6309,\nC,Check belt,,\n");
  CHECK(site.last_message("register/result").at("undated") == 3);
  const auto reasons = select_all<std::string>(
      site.db, "SELECT reason FROM v_schedule WHERE due IS NULL AND interval_h IS NULL ORDER BY asset");
  REQUIRE(reasons.size() == 3);
  CHECK_THAT(reasons[0], says("as required"));
  CHECK_THAT(reasons[1], says("speed"));
  site.wait(400 * one_day);
  CHECK(site.orders().empty());
  REQUIRE(site.record("A", ""));
  CHECK(site.row("A").forecast.due == latest);

  site.enter("asset,task,interval_days\nA,Top up,10\nC,Check belt,30\n");
  CHECK(site.row("A").forecast.due == site.now + 10 * one_day);
  CHECK(site.row("C").forecast.due >= site.now + one_day);
}

TEST_CASE("a first service comes sooner than the rest") {
  Site site;
  site.enter("asset,lubrication,interval_h,first_interval_h,installed\nK,oil_bath,4000,300,2026-02-25\n");
  CHECK(site.row("K").forecast.due == at("2026-03-09 12:00"));
  REQUIRE(site.record("K", ""));
  CHECK(site.row("K").forecast.due == site.now + 4000h);
}

TEST_CASE("a row for several fittings gives the dose for each, and the time for all") {
  Site site;
  site.enter("asset,lubricant,quantity_g,count,interval_days,last_service\nC,LGEP 2,5,12,30,2026-01-01\n");
  const Briefing told = site.only_order().briefing;
  CHECK(told.quantity_g == 5);
  CHECK(told.minutes == 60);
  CHECK_THAT(told.instructions, says("12 fittings") && says("each"));
}

TEST_CASE("a task in running hours follows its point's readings") {
  Site site;
  site.enter("asset,task,hours_per_day,interval_h,last_service\nK,Change filter,0,100,2026-03-01\n");
  site.read("K", "hours", 1000);
  site.wait(5 * one_day);
  site.read("K", "hours", 1060);
  site.run();
  CHECK(site.row("K").forecast.used == Approx(0.6));
}

TEST_CASE("a laid-up machine keeps only the turning of its shaft") {
  Site site;
  site.enter(
      "asset,task,status,interval_days,last_service\n"
      "P,,laid_up,30,2026-01-01\nP,Turn the shaft,,30,2026-01-01\nP,Check seals,,30,2026-01-01\n");
  CHECK(site.only_order().task == TaskKind::turn);
}

TEST_CASE("rows of one point that disagree are a fault") {
  Site site;
  const auto report = site.import("asset,task,speed_rpm,interval_days\nP,,1000,30\nP,Check noise,1500,7\n");
  CHECK(report.refused);
  CHECK_THAT(describe(report.errors.at(0)), says("row 3") && says("row 2 gives \"1000\""));
}

TEST_CASE("days are the site's calendar days, across a change of the clocks") {
  Site site("time_zone = \"Europe/Paris\"");
  site.now = at("2026-10-20");
  site.enter("asset,interval_days,last_service\nP,30,2026-10-10\n");
  CHECK(site.state->rules().zone.date_time(site.row("P").forecast.due) == "2026-11-09 00:00");
}

TEST_CASE("work on an order that bigger work has covered is still recorded, with its lab result") {
  Site site;
  site.enter(std::string(gearbox) + "G,Oil sample,,,,30,2026-01-01\n");
  const OrderId sample = order_titled(site, "Oil sample").id;
  const OrderId level = order_titled(site, "Check level").id;
  const OrderId top_up = order_titled(site, "Top up").id;
  REQUIRE(site.act([&](WriteTx& tx, const Act& act) { return start_order(tx, top_up, act); }));
  REQUIRE(site.record("G", "oil_change", {.at = at("2026-02-28")}));
  CHECK(open_titles(site) == Words{"Check for leaks", "Top up"});

  CHECK(site.complete(level, {.at = at("2026-02-27")}).value().status == OrderStatus::completed);
  CHECK(site.task("G", "Check level").forecast.due == at("2026-03-07"));
  REQUIRE(site.complete(sample, {.note = "milky", .lab_result = LabResult::fail}));
  CHECK(services_of(site.db, 1).back().note == "milky");
  CHECK(order_titled(site, "Change oil").cause == Cause::sample);
}

TEST_CASE("only a point's main oil change covers its other tasks") {
  Site site;
  site.enter(std::string(gearbox) + "G,Change oil in backstop,,,,180,2025-01-01\n");
  REQUIRE(site.record("G", "Change oil in backstop"));
  CHECK(open_titles(site) == Words{"Change oil", "Check for leaks", "Check level", "Top up"});
}

TEST_CASE("a sump has one oil change, which work on a retired point of it restarts too") {
  Site site;
  site.enter(
      "asset,task,lubrication,sump,status,interval_days,last_service\n"
      "G,Change oil,oil_bath,S,,365,2025-01-01\nR,,oil_bath,S,retired,,2025-01-01\n"
      "H,Oil sample,oil_circulating,S,,91,2026-02-20\nH,Change oil,,,,365,2025-01-01\n");
  CHECK(site.only_order().task == TaskKind::oil_change);
  REQUIRE(site.record(GENERATE("G", "H", "R"), "oil_change"));
  CHECK(site.orders().empty());
  CHECK(site.task("H", "Change oil").forecast.due == at("2027-03-01"));
}

TEST_CASE("a retired point that joins a sump tells when its oil was last changed") {
  Site site;
  site.enter("asset,lubrication,sump,interval_days\nG,oil_bath,S,365\n");
  CHECK_FALSE(site.row("G").since);
  site.enter("asset,lubrication,sump,status,last_service\nR,oil_bath,S,retired,2026-02-01\n");
  CHECK(site.row("G").since == at("2026-02-01"));
}

TEST_CASE("a task with only a next_due is done by backdated work on its order") {
  Site site;
  site.enter("asset,task,next_due\nA,Clean the housing,2026-02-20\n");
  REQUIRE(site.complete(site.only_order().id, {.at = at("2026-02-19")}));
  CHECK(site.orders().empty());
  REQUIRE(site.act([&](WriteTx& tx, const Act& act) { return undo_order(tx, 1, act); }));
  CHECK(site.only_order().id == 1);
}

}  // namespace zerk::test
