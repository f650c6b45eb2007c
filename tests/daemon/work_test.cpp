#include "daemon/work/lot_issues.hpp"
#include "site.hpp"

namespace zerk::test {
namespace {

constexpr auto due_gearbox =
    "asset,lubrication,lubricant,oil_l,temp_c,last_service\nG,oil_bath,ISO VG 220,40,50,2025-02-28\n";

double in_stock(Site& site, std::string_view lot) {
  return site.state->read([&](const ReadTx& tx) { return tx.points().subject(site.id(lot))->in_stock(); });
}

/// A bearing whose fatigue life has run out.
void enter_worn(Site& site, std::string_view bearing) {
  site.enter(fmt::format(
      "asset,bearing,speed_rpm,load_ratio,installed,last_service\nB,{},1000,6,2020-01-01,2026-02-28\n", bearing));
}

TEST_CASE("a short dose earns a short interval, and says so") {
  Site site;
  site.enter(fan("2025-10-01"));
  CHECK_THAT(site.complete(1, {.quantity_g = 2})->warning, says("Only 2 g went in, but the plan is 41.4 g"));
  CHECK(in_hours(site.row("F").forecast.due - site.now) == Approx(fan_interval_h * 2 / 41.4).epsilon(1e-4));
  CHECK(factor(site, "F", "short_dose") == Approx(2 / 41.4));
  CHECK(site.row("F").usual_cycle_h() == Approx(fan_interval_h));

  SECTION("and the rest of the dose earns the rest") {
    site.wait(1min);
    CHECK(site.record("F", "", {.quantity_g = GENERATE(39.0, 32.0)})->warning.empty());
    CHECK_FALSE(factor(site, "F", "short_dose"));
  }
}

TEST_CASE("a little extra grease never brings the next greasing nearer") {
  Site site;
  site.enter(fan("2026-01-01"));
  const Time due = site.row("F").forecast.due;
  REQUIRE(site.record("F", "", {.quantity_g = 2}));
  CHECK(in_hours(site.row("F").forecast.due - due) == Approx(fan_interval_h * 2 / 41.4).epsilon(1e-3));
}

TEST_CASE("a dose in strokes is held against the plan, also for a task with a row of its own") {
  Site site("[[gun]]\nname = \"lever\"\ngrams_per_stroke = 1.5\ndefault = true\n");
  site.enter(
      "asset,task,quantity_g,interval_days,last_service\nF,,2.1,100,2025-01-01\nF,Grease the seal,15,100,2025-01-01\n");
  CHECK(site.record("F", "", {.strokes = 1})->right_amount == true);
  CHECK(site.row("F").forecast.due == site.now + 100 * one_day);
  const Service half = site.record("F", "Grease the seal", {.strokes = 5}).value();
  CHECK(half.quantity_g == Approx(7.5));
  CHECK(site.task("F", "Grease the seal").forecast.due == site.now + 50 * one_day);
  CHECK_THAT(site.record("F", "", {.quantity_g = 2, .strokes = 1}).error().message, says("once"));
}

TEST_CASE("half a litre does not change the oil of a 40 l sump") {
  Site site;
  site.enter(due_gearbox);
  const Work half_a_litre = GENERATE(Work{.oil_l = 0.5}, Work{.quantity_g = 440});
  CHECK_THAT(site.complete(1, half_a_litre)->warning, says("the plan is 40 l"));
  CHECK(in_hours(site.row("G").forecast.due - site.now) == Approx(hours_per_year / 80).epsilon(1e-4));
}

TEST_CASE("part of an oil change does not answer a failed sample") {
  Site site;
  site.enter("asset,lubrication,oil_l,last_service\nG,oil_circulating,400,2025-12-01\n");
  REQUIRE(site.complete(1, {.lab_result = LabResult::fail}));
  site.wait(1h);
  REQUIRE(site.complete(2, {.oil_l = 20}));
  CHECK(site.order(TaskKind::oil_change).id == 3);
}

TEST_CASE("work that may have done harm is questioned and inspected, until its record is undone") {
  Site site;
  const bool oil = GENERATE(true, false);
  site.enter(oil ? due_gearbox : fan(nearly_due));
  const std::string warning = site.complete(1, oil ? Work{.lubricant = "VG 32"} : Work{.quantity_g = 4140})->warning;
  CHECK_THAT(warning, says(oil ? "far too thin" : "4140 g went in"));
  CHECK(site.only_order().cause == Cause::work);
  CHECK_THAT(site.only_order().briefing.reason, says(warning));
  REQUIRE(site.undo(1));
  CHECK(site.only_order().id == 1);
}

TEST_CASE("smaller departures from the plan are questioned and no more, and a purge may take much grease") {
  Site site;
  site.enter(fan(nearly_due, ",lubricant", ",LGMT 2"));
  SECTION("as planned") { CHECK(site.complete(1, {.quantity_g = 45})->warning.empty()); }
  SECTION("three doses") { CHECK_THAT(site.complete(1, {.quantity_g = 124})->warning, says("plan is 41.4 g")); }
  SECTION("another grease") { CHECK_THAT(site.complete(1, {.lubricant = "LGMT 3"})->warning, says("plan is LGMT 2")); }
  SECTION("twice") {
    REQUIRE(site.complete(1));
    site.wait(1min);
    CHECK_THAT(site.record("F", "")->warning, says("greased 1 minute before"));
  }
  SECTION("a purge") {
    site.enter("asset,lubricant\nF,LGET 2");
    CHECK(site.complete(1, {.quantity_g = 400})->warning.empty());
  }
  CHECK(site.orders().empty());
}

TEST_CASE("a sump's hotter point shows among the factors of the cooler one") {
  Site site;
  site.enter(
      "asset,point,lubrication,sump,temp_c,last_service\nG,in,oil_bath,S,50,2026-02-01\nG,out,oil_bath,S,100,\n");
  CHECK(factor(site, "G", "sump", "in") == Approx(0.25));
  CHECK_FALSE(factor(site, "G", "sump", "out"));
}

TEST_CASE("old work is history: it shortens no interval, and is not on time") {
  Site site;
  site.enter(fan(GENERATE("2025-10-19", "2019-01-01"), ",lubricant", ",LGMT 2"));
  const Service old = site.record("F", "", {.at = at("2020-05-01"), .lubricant = "LGET 2"}).value();
  CHECK(old.history);
  CHECK_FALSE(old.on_time);
  CHECK_FALSE(factor(site, "F", "mixing"));
  REQUIRE(site.record("F", "", {at("2025-10-18")}));
  CHECK_FALSE(factor(site, "F", "mixing"));
  CHECK(site.only_order().briefing.purge.empty());
  REQUIRE(site.complete(site.only_order().id));
  CHECK(site.row("F").interval_h == Approx(fan_interval_h));
}

TEST_CASE("the amount of old work is questioned too, but raises no inspection") {
  Site site;
  site.enter(fan("2025-12-01"));
  const Service old = site.record("F", "", {at("2026-01-01"), GENERATE(2.0, 3400.0)}).value();
  CHECK(old.history);
  CHECK_THAT(old.warning, says("but the plan is 41.4 g"));
  CHECK(site.orders().empty());
}

TEST_CASE("an old replacement draws no spare, and an old inspection closes no new one") {
  Site site;
  site.enter("lot,bearing,packed,quantity\nL,6309,2024-01-01,5\nnew,6309,2026-02-28,5\n", "stock");
  enter_worn(site, "6309");
  REQUIRE(site.report("B", "Noise"));
  for (const char* day : {"2019-05-01", "2021-05-01", "2024-05-01"}) {
    REQUIRE(site.record("B", "replace", {at(day)}));
    REQUIRE(site.record("B", "inspect", {at(day)}));
  }
  CHECK(in_stock(site, "L") == 5);
  CHECK(site.order(TaskKind::inspect).id == 2);
  site.enter("lot,quantity\nL,0\n", "stock");
  REQUIRE(site.record("B", "replace", {at("2026-02-20")}));
  CHECK(in_stock(site, "new") == 5);
}

TEST_CASE("a failed sample that is taken back takes its oil change with it") {
  Site site;
  site.enter(
      "asset,task,lubrication,temp_c,interval_days,last_service\nG,,oil_bath,50,,2025-12-01\nG,Oil "
      "sample,,,90,2025-12-01\n");
  REQUIRE(site.complete(1, {.lab_result = LabResult::fail}));
  REQUIRE(site.only_order().task == TaskKind::oil_change);
  SECTION("by an undo") {
    REQUIRE(site.undo(1));
    CHECK(site.only_order().id == 1);
    REQUIRE(site.complete(1, {.lab_result = LabResult::fail}));
    CHECK(site.only_order().task == TaskKind::oil_change);
  }
  SECTION("by a corrected result") {
    REQUIRE(site.complete(1, {.lab_result = LabResult::pass}));
    CHECK(site.orders().empty());
  }
}

TEST_CASE("a result for oil that has been drained raises nothing") {
  Site site;
  site.enter("asset,lubrication,last_service\nG,oil_circulating,2025-12-01\n");
  REQUIRE(site.complete(1));
  site.wait(2 * one_day);
  const Service change = site.record("G", "oil_change").value();
  site.wait(2 * one_day);
  REQUIRE(site.complete(1, {.lab_result = LabResult::fail}));
  CHECK(site.orders().empty());
  REQUIRE(site.undo(change));
  CHECK(site.only_order().task == TaskKind::oil_change);
}

TEST_CASE("undoing an old order leaves a started one as it is") {
  Site site;
  site.enter(fan(nearly_due));
  const bool done = GENERATE(true, false);
  REQUIRE((done ? site.complete(1) : site.skip(1)));
  site.wait(130 * one_day);
  REQUIRE(site.start(2));
  CHECK(site.undo(1).has_value() == done);
  CHECK(site.only_order().id == 2);
  CHECK(site.only_order().status == OrderStatus::started);
  CHECK(site.row("F").since == at(nearly_due));
}

TEST_CASE("the spare must fit, however old the others are") {
  const auto [wanted, wrong, difference] = GENERATE(
      std::tuple("22220 EK", "22220 E", ""), std::tuple("22220 E", "22220 EK", ""),
      std::tuple("6309/C3VL0241", "6309/C3", "no insulation in place of an insulated ring"),
      std::tuple("6309/C3", "6309", "normal clearance in place of C3"), std::tuple("6309-Z", "6309", "no shields"),
      std::tuple("6309 NR", "6309", "a special design (NR)"), std::tuple("6309/HC5", "6309", "ceramic"),
      std::tuple("22328 CCJA/W33VA405", "22328 CC/W33", "vibrating screen"));
  CAPTURE(wanted);
  Site site;
  site.enter(fmt::format("lot,bearing,packed\nwrong,{},2024-01-01\n", wrong), "stock");
  enter_worn(site, wanted);
  const std::string without = site.order(TaskKind::replace).briefing.instructions;
  CHECK_THAT(without, says("no good spare") && says(difference));
  CHECK((without.find("near match") == std::string::npos) == std::string_view(difference).empty());

  site.enter(fmt::format("lot,bearing,packed\nright,SKF {},2025-01-01\n", wanted), "stock");
  CHECK_THAT(site.order(TaskKind::replace).briefing.instructions, says("lot right") && !says("lot wrong"));
  REQUIRE(site.complete(site.order(TaskKind::replace).id));
  CHECK(in_stock(site, "right") == 0);
  CHECK(in_stock(site, "wrong") == 1);
}

TEST_CASE("a pair draws two, from two lots if need be, and an undo returns both") {
  Site site;
  site.enter("lot,bearing,packed,quantity\nA,7312 BECBP,2024-01-01,1\nC,7312 BECBP,2025-01-01,3\n", "stock");
  enter_worn(site, "7312 BECBP/DB");
  const Order order = site.order(TaskKind::replace);
  CHECK_THAT(order.briefing.instructions, says("1 spare from lot A") && says("1 spare from lot C"));
  REQUIRE(site.complete(order.id));
  CHECK(in_stock(site, "A") + in_stock(site, "C") == 2);
  REQUIRE(site.undo(order.id));
  CHECK(in_stock(site, "A") + in_stock(site, "C") == 4);
}

TEST_CASE("a replacement may draw no spare, or name its lot") {
  Site site;
  site.enter("lot,bearing,packed,quantity\nA,6309,2024-01-01,2\nC3,6309/C3,2025-01-01,2\n", "stock");
  enter_worn(site, "6309");
  const OrderId id = site.order(TaskKind::replace).id;
  CHECK_THAT(site.complete(id, {.lot = "Z"}).error().message, says("no lot \"Z\""));
  SECTION("none") { REQUIRE(site.complete(id, {.no_spare = true})); }
  SECTION("a near match") {
    CHECK_THAT(site.complete(id, {.lot = "C3"})->warning, says("C3 clearance in place of normal"));
    CHECK(in_stock(site, "C3") == 1);
  }
  CHECK(in_stock(site, "A") == 2);
}

TEST_CASE("a storage order prints what is left of its lot") {
  Site site;
  site.enter("lot,bearing,packed,quantity\nL,6309,2015-01-01,10\n", "stock");
  REQUIRE(site.act([&](WriteTx& tx, const Act& act) { return issue_from_lot(tx, site.id("L"), 7, "", act); }));
  CHECK_THAT(site.only_order().briefing.instructions, says("3 × 6309"));
}

}  // namespace
}  // namespace zerk::test
