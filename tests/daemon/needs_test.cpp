#include "daemon/edits/merge.hpp"
#include "site.hpp"

namespace zerk::test {
namespace {

constexpr auto sampled_gearbox = "asset,lubrication,last_service\nG,oil_circulating,2025-12-01\n";

TEST_CASE("a skipped or cancelled report is put off visibly, and comes back until it is inspected") {
  const bool skip = GENERATE(true, false);
  Site site;
  site.enter(fan("2026-02-01"));
  OrderId id = site.report("F", "Smoke", true)->id;
  for (int again = 0; again < 3; ++again) {
    REQUIRE((skip ? site.skip(id) : site.cancel(id)));
    REQUIRE(site.put_off().size() == 1);
    CHECK(site.put_off().front().put_off_until(site.now) == site.now + one_day);
    site.restart();
    site.wait(23h);
    CHECK(site.orders().empty());
    site.wait(2h);
    CHECK(site.put_off().empty());
    CHECK(site.only_order().briefing.priority == Priority::urgent);
    CHECK_THAT(site.only_order().briefing.reason, says("Smoke"));
    id = site.only_order().id;
  }
  REQUIRE(site.complete(id));
  site.wait(60 * one_day);
  CHECK(site.orders().empty());
}

TEST_CASE("a skipped inspection comes back while its alarm holds, and at once when that grows worse") {
  Site site;
  site.enter(fan("2026-02-01"));
  hold_at(site, "vibration_mm_s", 6, 1h);
  REQUIRE(site.skip(site.only_order().id));
  SECTION("no worse") {
    hold_at(site, "vibration_mm_s", 6.5, 23h);
    CHECK(site.orders().empty());
    hold_at(site, "vibration_mm_s", 6.5, 2h);
    CHECK(site.only_order().task == TaskKind::inspect);
  }
  SECTION("much worse") {
    hold_at(site, "vibration_mm_s", 40, 1h);
    CHECK_THAT(site.only_order().briefing.reason, says("Vibration of 40"));
    CHECK(site.put_off().empty());
  }
  SECTION("a sensor that falls silent has cleared nothing") {
    site.wait(10 * one_day);
    CHECK(site.only_order().task == TaskKind::inspect);
  }
  SECTION("cleared") {
    hold_at(site, "vibration_mm_s", 1, 7h);
    CHECK(site.put_off().empty());
    hold_at(site, "vibration_mm_s", 1, 2 * one_day);
    CHECK(site.orders().empty());
  }
}

TEST_CASE("a sensor that dies does not end a skipped inspection") {
  const auto [signal, bad] = GENERATE(std::pair("temp_c", 135.0), std::pair("vibration_mm_s", 40.0));
  Site site;
  site.enter(fan("2026-03-01"));
  hold_at(site, signal, bad, 1h);
  REQUIRE(site.skip(site.only_order().id));
  const Duration part = GENERATE(8h, 32h);
  for (const Time end = site.now + 32h; site.now < end;) {
    hold_at(site, signal, 0.1, part, 0);
  }
  REQUIRE(site.skip(site.order(TaskKind::inspect).id));
  hold_at(site, signal, 0.1, 2h, 0);
  CHECK(site.orders().empty());
  CHECK(site.put_off().size() == 1);
}

TEST_CASE("an alarm that clears and trips again ends a deferral, and is no news while its order is open") {
  Site site;
  site.enter(fan("2026-02-01"));
  hold_at(site, "vibration_mm_s", 30, 1h);
  const bool deferred = GENERATE(true, false);
  if (deferred) REQUIRE(site.defer(site.only_order().id, 90 * one_day));
  hold_at(site, "vibration_mm_s", 1, 8h);
  CHECK_THAT(site.only_order().briefing.reason, says("has cleared"));
  hold_at(site, "vibration_mm_s", 32, 1h);
  CHECK(site.put_off().empty());
  CHECK_THAT(site.only_order().briefing.reason, !says("has cleared") && !says("zone C"));
  CHECK(site.events("action") == (deferred ? Words{"raised", "deferred", "escalated"} : Words{"raised"}));
}

TEST_CASE("an alarm that eases and relapses is news, though it is no worse than its peak") {
  const auto [signal, peak, eased] =
      GENERATE(std::tuple("temp_c", 190.0, 122.0), std::tuple("vibration_mm_s", 40.0, 4.4));
  Site site;
  site.enter("asset,interval_days,lubricant,last_service\nF,365,LGMT 2,2026-02-01\n");
  hold_at(site, signal, peak, 1h);
  REQUIRE(site.complete(site.only_order().id));
  const bool for_long = GENERATE(true, false);
  hold_at(site, signal, eased, for_long ? 7h : 2h);
  site.restart();
  hold_at(site, signal, peak - 2, 1h);
  REQUIRE(site.orders().size() == (for_long ? 1 : 0));
  if (!for_long) return;
  REQUIRE(site.complete(site.only_order().id));
  hold_at(site, signal, peak - 2, 3h);
  CHECK(site.orders().empty());
}

TEST_CASE("the oil change after a failed sample outlives a skip, and ends with the change") {
  Site site;
  site.enter(sampled_gearbox);
  REQUIRE(site.complete(1, {.lab_result = LabResult::fail}));
  REQUIRE(site.skip(site.order(TaskKind::oil_change).id));
  site.wait(4 * one_day);
  CHECK(site.order(TaskKind::oil_change).cause == Cause::sample);
  REQUIRE(site.skip(site.order(TaskKind::oil_change).id));
  const Service change = site.record("G", "oil_change").value();
  CHECK(site.put_off().empty());
  site.wait(4 * one_day);
  CHECK(site.orders().empty());
  REQUIRE(site.undo(change));
  CHECK(site.only_order().task == TaskKind::oil_change);
}

TEST_CASE("a failed sample stays with the sump when its point is retired") {
  Site site;
  site.enter("asset,lubrication,sump,last_service\nA,oil_circulating,S,2026-02-01\nB,oil_circulating,S,2026-02-01\n");
  REQUIRE(site.record("A", "", {.lab_result = LabResult::fail}));
  site.enter("asset,status\nA,retired\n");
  CHECK(site.order(TaskKind::oil_change).briefing.asset == "B");
}

TEST_CASE("worse news ends a deferral, and is announced") {
  Site site;
  site.enter(fan("2026-02-01"));
  const OrderId id = site.report("F", "A faint noise")->id;
  REQUIRE(site.defer(id, 90 * one_day));
  site.wait(1h);
  CHECK(site.report("F", "Still that noise")->status == OrderStatus::deferred);
  if (GENERATE(true, false)) {
    REQUIRE(site.report("F", "Smoke", true));
  } else {
    hold_at(site, "temp_c", 135, 1h);
  }
  const Order order = site.only_order();
  CHECK(order.id == id);
  CHECK(order.status == OrderStatus::open);
  CHECK_FALSE(order.deferred_until);
  CHECK(order.briefing.priority == Priority::urgent);
  CHECK(order.due <= site.now + one_day);
  CHECK(site.events("action") == Words{"raised", "deferred", "escalated"});
  CHECK(site.last_message("orders/lube").at("priority") == "urgent");
}

TEST_CASE("an inspected alarm raises another inspection when it grows worse, or goes on for a month") {
  Site site;
  site.enter("asset,interval_days,lubricant,last_service\nF,365,LGMT 2,2026-02-01\n");
  hold_at(site, "temp_c", 122, 1h);
  REQUIRE(site.complete(site.only_order().id));
  hold_at(site, "temp_c", 126, 2h);
  CHECK(site.orders().empty());
  CHECK_THAT(alarms_of(site.db, "1").at(0).detail, says("Running at 126"));
  SECTION("worse") {
    site.restart();
    hold_at(site, "temp_c", 188, 1h);
    CHECK_THAT(site.only_order().briefing.reason, says("Running at 187.9") && says("worse since the inspection"));
    CHECK(site.only_order().briefing.priority == Priority::urgent);
  }
  SECTION("one glitch is not worse") {
    hold_at(site, "temp_c", 250, 10min);
    hold_at(site, "temp_c", 126, 2h);
    CHECK(site.orders().empty());
  }
  SECTION("for a month") {
    for (int day = 0; day < 31; ++day) {
      CHECK(site.orders().empty() == (day < 30));
      site.now += 23h;
      hold_at(site, "temp_c", 126, 1h);
    }
  }
}

TEST_CASE("an inspection that was done before an alarm began does not answer it") {
  Site site;
  site.enter(fan("2026-02-01"));
  const OrderId id = site.report("F", "Noise")->id;
  const Time inspected = site.now + 1h;
  site.wait(3h);
  hold_at(site, "vibration_mm_s", 9, 1h);
  REQUIRE(site.complete(id, {inspected}));
  CHECK_THAT(site.only_order().briefing.reason, says("Vibration") && !says("Noise"));
}

TEST_CASE("a skipped or deferred greasing comes back early when the machine wears faster than expected") {
  Site site;
  site.enter(fan("2025-10-24"));
  REQUIRE(site.row("F").forecast.used == Approx(0.96).margin(0.005));
  const bool skip = GENERATE(true, false);
  REQUIRE((skip ? site.skip(1) : site.defer(1, 30 * one_day)));
  for (int day = 0; day < 10 && !site.put_off().empty(); ++day) hold_at(site, "temp_c", 118, one_day);
  CHECK(site.put_off().empty());
  CHECK(site.row("F").forecast.used < 1.4);
  CHECK(site.order(TaskKind::grease).overdue(site.now));
}

TEST_CASE("the wait after a skip ends with the work, and does not hide the next job") {
  Site site;
  site.enter(fan(nearly_due));
  REQUIRE(site.skip(1));
  REQUIRE(site.record("F", "", {.quantity_g = 2}));
  CHECK(site.put_off().empty());
  site.wait(6 * one_day);
  CHECK(site.only_order().task == TaskKind::grease);
}

TEST_CASE("a laid-up machine that is measured running raises an alarm, and gets its orders") {
  Site site;
  site.enter(fan("2025-10-22"));
  site.enter("asset,status\nF,laid_up\n");
  hold_at(site, "speed_rpm", 1000, 1h);
  hold_at(site, "speed_rpm", 0, one_day, 0);
  CHECK(site.orders().empty());
  hold_at(site, "speed_rpm", 1000, 4 * one_day);
  CHECK(alarms(site) == Words{"running_laid_up"});
  CHECK_THAT(site.order(TaskKind::inspect).briefing.reason, says("laid up"));
  const OrderId greasing = site.order(TaskKind::grease).id;
  site.restart();
  site.enter("asset,status\nF,active\n");
  CHECK(alarms(site).empty());
  CHECK(site.only_order().id == greasing);
}

TEST_CASE("an open inspection follows its row's crew, criticality and instructions") {
  Site site;
  site.enter(fan("2026-02-01", ",criticality", ",C"));
  hold_at(site, "vibration_mm_s", 3, 1h);
  REQUIRE(site.only_order().briefing.priority == Priority::high);
  site.enter("asset,crew,criticality,instructions\nF,fitters,A,Lock out Q7.\n");
  CHECK(site.only_order().briefing.priority == Priority::urgent);
  CHECK(site.only_order().due <= site.now + one_day);
  CHECK_THAT(site.only_order().briefing.instructions, says("Lock out Q7."));
  CHECK(site.last_message("orders/fitters").at("action") == "escalated");
}

TEST_CASE("an open inspection holds the greasing, until it is done or put off") {
  Site site;
  site.enter(fan(nearly_due));
  const OrderId inspection = site.report("F", "Runs hot")->id;
  CHECK(site.order(1).briefing.held_by == inspection);
  CHECK_THAT(site.order(1).briefing.instructions, Catch::StartsWith("On hold"));
  SECTION("nothing was wrong") {
    REQUIRE(site.complete(inspection, {.finding = "Nothing wrong"}));
    CHECK_THAT(site.order(1).briefing.instructions, Catch::StartsWith("Grease"));
  }
  SECTION("a finding that only begins well is passed on") {
    REQUIRE(site.complete(inspection, {.finding = "Nothing wrong with the seal, but it is packed full"}));
    CHECK_THAT(site.order(1).briefing.caution, says("packed full"));
  }
  SECTION("its finding goes with the next greasing alone") {
    REQUIRE(site.complete(inspection, {.finding = "Too much grease"}));
    CHECK_THAT(site.order(1).briefing.caution, says("found: Too much grease."));
    site.wait(1h);
    CHECK(site.complete(1)->warning.empty());
    site.wait(200 * one_day);
    CHECK(site.only_order().briefing.caution.empty());
  }
  SECTION("put off, the greasing says what is known") {
    REQUIRE((GENERATE(true, false) ? site.skip(inspection) : site.defer(inspection, 9 * one_day)));
    CHECK_THAT(site.order(1).briefing.caution, says("put off until") && says("Runs hot."));
    CHECK_THAT(site.order(1).briefing.instructions, Catch::StartsWith(site.order(1).briefing.caution));
  }
  CHECK_FALSE(site.order(1).briefing.held_by);
}

TEST_CASE("grease that goes in against a hold is questioned, unless the hold came later") {
  Site site;
  site.enter(fan(nearly_due));
  site.wait(2h);
  REQUIRE(site.report("F", "Runs hot"));
  const bool before = GENERATE(true, false);
  CHECK(site.complete(1, {.at = before ? site.now - 1h : site.now})->warning.empty() == before);
}

TEST_CASE("a finding raises follow-up work once, and undoing the inspection withdraws it") {
  Site site;
  site.enter(fan("2026-02-01"));
  const OrderId id = site.report("F", "Noise")->id;
  CHECK_THAT(site.complete(id, {.follow_up = "repair"}).error().message, says("finding"));
  CHECK_THAT(site.complete(id, {.finding = "Dry", .follow_up = "oil_change"}).error().message, says("does not apply"));
  const Work work{.finding = "Seal torn", .follow_up = GENERATE("repair", "replace", "grease"), .urgent = true};
  for (int twice = 0; twice < 2; ++twice) REQUIRE(site.complete(id, work));
  CHECK(name_of(site.only_order().task) == work.follow_up);
  CHECK(site.only_order().briefing.priority == Priority::urgent);
  CHECK_THAT(site.only_order().briefing.reason, says("Seal torn."));
  SECTION("done") {
    REQUIRE(site.complete(site.only_order().id));
    CHECK(site.orders().empty());
    CHECK((site.row("F").forecast.used > 0.2) == (work.follow_up == "repair"));
  }
  SECTION("undone") {
    REQUIRE(site.undo(id));
    CHECK(site.only_order().id == id);
    REQUIRE(site.skip(id));
    CHECK(site.put_off().size() == 1);
  }
}

TEST_CASE("a store's skipped inspection comes back once, whichever lot is reviewed") {
  Site site;
  site.enter("lot,packed,store\nA,2026-01-01,Shed\nB,2026-01-01,Shed\n", "stock");
  REQUIRE(site.report("B", "The roof leaks"));
  for (int i = 0; i < 8; ++i, site.wait(30min)) site.send("stores/Shed", R"({"humidity_pct": 90})");
  REQUIRE(site.skip(site.only_order().id));
  site.wait(8 * one_day);
  CHECK_THAT(site.only_order().briefing.reason, says("roof") && says("humidity"));
  REQUIRE(site.record("A", "inspect"));
  site.wait(8 * one_day);
  CHECK(site.orders().empty());
}

TEST_CASE("a merge brings a duplicate's urgent report to the real point's deferred inspection") {
  Site site;
  site.enter("asset,interval_days,last_service\nP-1,365,2026-02-01\nPump 1,365,2026-02-01\n");
  REQUIRE(site.defer(site.report("P-1", "Noise")->id, 90 * one_day));
  REQUIRE(site.report("Pump 1", "Smoke", true));
  REQUIRE(site.act([](WriteTx& tx, const Act& act) { return merge_targets(tx, {"Pump 1"}, {"P-1"}, act); }));
  CHECK(site.only_order().status == OrderStatus::open);
  CHECK_THAT(site.only_order().briefing.reason, says("Smoke") && says("Noise"));
}

}  // namespace
}  // namespace zerk::test
