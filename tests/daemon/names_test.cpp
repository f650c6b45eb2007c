#include "daemon/edits/delete.hpp"
#include "daemon/edits/merge.hpp"
#include "daemon/edits/rename.hpp"
#include "daemon/review/state_topics.hpp"
#include "site.hpp"
#include "storage/db/sql.hpp"

namespace zerk::test {
namespace {

Result<Tidied> renamed(Site& site, const TargetName& name, const std::string& to) {
  return site.act([&](WriteTx& tx, const Act& act) { return rename_target(tx, name, to, act); });
}
Result<Tidied> merged(Site& site, const TargetName& name, const TargetName& into) {
  return site.act([&](WriteTx& tx, const Act& act) { return merge_targets(tx, name, into, act); });
}
Result<Tidied> deleted(Site& site, const TargetName& name) {
  return site.act([&](WriteTx& tx, const Act& act) { return delete_target(tx, name, act); });
}

}  // namespace

TEST_CASE("after a rename, history, the open order, topics and files with the former names go on working") {
  Site site;
  site.enter(fan("2025-10-01"));
  site.read("F/main", "temp_c", 85);
  site.wait(1h);
  const double used = site.row("F").forecast.used;
  REQUIRE(renamed(site, {"F"}, "F-201"));
  REQUIRE(renamed(site, {.name = "F", .point = "main"}, "DE"));
  CHECK(site.row("F-201", "DE").forecast.used == used);
  CHECK(site.only_order().id == 1);
  CHECK_THAT(site.only_order().briefing.instructions, says("F-201 DE"));

  site.read("F/main", "temp_c", 85);
  site.read("F", "speed_rpm", 1000);
  site.wait(1h);
  site.read("F-201/DE", "temp_c", 85);
  site.wait(1h);
  CHECK(site.row("F-201", "DE").forecast.used == Approx(used + 4 / fan_interval_h));
  CHECK(site.import(fan("2025-10-01")).unchanged == 1);
  CHECK(state_topics(site.db, load_subject(site.db, 1).value()) ==
        Words{"state/F-201/DE", "state/F-201/main", "state/F/DE", "state/F/main"});
}

TEST_CASE("a name that is in use is refused, and two names can be swapped") {
  Site site;
  site.enter("asset,interval_days\nA,10\nB,20\n");
  CHECK_THAT(renamed(site, {"A"}, "B").error().message, says("merge"));
  CHECK_THAT(renamed(site, {"a"}, "C").error().message, says("did you mean \"A\"?"));
  CHECK_THAT(renamed(site, {"A"}, " ").error().message, says("empty"));
  REQUIRE(renamed(site, {"A"}, "spare"));
  CHECK_THAT(renamed(site, {"B"}, "A").value().notes.at(0), says("former name"));
  REQUIRE(renamed(site, {"spare"}, "B"));
  CHECK(site.row("A").interval_h == 480);
  CHECK(site.row("B").interval_h == 240);
}

TEST_CASE("a renamed task, sump or store is still reached by an old file") {
  Site site;
  const std::string points =
      "asset,task,lubrication,sump,interval_days,last_service\nG,,oil_bath,S,,2026-01-01\nG,Check "
      "levl,,,7,2026-02-01\n";
  const std::string stock = "lot,packed,store\nL,2026-01-01,Shed\n";
  site.enter(points);
  site.enter(stock, "stock");
  REQUIRE(renamed(site, {.name = "G", .task = "Check levl"}, "Check level"));
  REQUIRE(renamed(site, {"S"}, "Sump 1"));
  REQUIRE(renamed(site, {"Shed"}, "Store 2"));
  CHECK(site.only_order().briefing.title == "Check level");
  CHECK(site.import(points).unchanged == 2);
  CHECK(site.import(stock, {}, ImportKind::stock).unchanged == 1);
  site.send("stores/Shed", R"({"temp_c": 20})");
  site.wait(1h);
  CHECK(site.row("L").measured > 0);
}

TEST_CASE("a new name that differs only in case or punctuation gets a note") {
  Site site;
  site.enter("asset,point,interval_days\nP-101,DE,30\n");
  auto report = site.import("asset,point,interval_days\np 101,DE,30\nP-101,D.E.,30\nP-102,DE,30\nP102,DE,30\n");
  std::erase_if(report.notes, [](const Fault& note) { return !note.message.starts_with("the new"); });
  REQUIRE(report.notes.size() == 3);
  CHECK_THAT(report.notes[0].message, says("the stored \"P-101\""));
  CHECK_THAT(report.notes[1].message, says("the stored \"DE\""));
  CHECK_THAT(report.notes[2].message, says("\"P-102\" in row 4"));
}

TEST_CASE("a merge joins the work, readings, tasks and orders of a duplicate") {
  Site site;
  const std::string sheet =
      "asset,point,task,bearing,speed_rpm,temp_c,interval_days,last_service\n"
      "F-1,DE,,22220 E,1000,70,,2025-01-01\nF-1,DE,Check noise,,,,7,2026-01-01\n"
      "F1,de,,22220 E,1000,70,,2025-01-01\nF1,de,Check noise,,,,7,2026-01-01\nF1,de,Clean,,,,30,2026-01-01\n"
      "F1,NDE,,6309,1000,70,,2026-02-01\n";
  site.enter(sheet);
  const SubjectId duplicate = site.id("F1", "de");
  REQUIRE(site.act([&](WriteTx& tx, const Act& act) { return record_work(tx, duplicate, {}, {}, act); }));
  site.read("F1/de", "temp_c", 85);
  site.wait(1h);
  site.read("F-1/DE", "temp_c", 85);
  site.wait(1h);

  REQUIRE(merged(site, {"F1"}, {"F-1"}));
  const auto rows = site.rows("F-1", "DE");
  REQUIRE(rows.size() == 3);
  CHECK(rows[0].forecast.used == Approx(4 / fan_interval_h));
  CHECK(site.orders().size() == 2);
  for (const Order& order : site.orders()) CHECK(order.briefing.asset == "F-1");
  CHECK(present_id(site.db, duplicate) == site.id("F-1", "DE"));
  CHECK(site.id("F1", "de") == site.id("F-1", "DE"));
  CHECK(site.id("F1", "NDE") == site.id("F-1", "NDE"));

  REQUIRE(renamed(site, {"F-1"}, "Fan 1"));
  const auto again = site.import(sheet);
  CHECK(again.added + again.changed == 0);
  CHECK_THAT(merged(site, {"F1"}, {"Fan 1"}).error().message, says("both names lead to"));
}

TEST_CASE("a merge keeps a duplicate's rolled-up history") {
  Site site;
  site.enter(
      "asset,bearing,speed_rpm,temp_c,last_service\nF,22220 E,1000,70,2026-03-01\nf,22220 E,1000,70,2026-03-01\n");
  for (int hours = 0; hours < 48; ++hours, site.now += 1h) site.read("f", "temp_c", 85);
  site.wait(50 * one_day);
  site.read("f", "temp_c", 70);
  site.wait(one_day);
  REQUIRE(load_subject(site.db, site.id("f"))->rolled_up_until > at("2026-03-04"));
  const double used = site.row("f").forecast.used;
  REQUIRE(merged(site, {"f"}, {"F"}));
  CHECK(site.row("F").forecast.used == Approx(used));
}

TEST_CASE("a mistake is deleted with its orders, but not where work is recorded, and its id is never used again") {
  Site site;
  site.enter("asset,task,interval_days,last_service\nA,,30,2026-01-01\nB,,30,2026-01-01\nB,Clean,30,2026-01-01\n");
  REQUIRE(site.record("A", ""));
  CHECK_THAT(deleted(site, {"A"}).error().message, says("Retire") && says("merge"));

  REQUIRE(deleted(site, {.name = "B", .task = "Clean"}));
  const Order order = site.only_order();
  CHECK(site.rows("B").size() == 1);
  site.read("B", "temp_c", 60);
  REQUIRE(deleted(site, {"B"}));
  CHECK(site.orders().empty());
  CHECK(site.last_message("orders/lube").at("event") == "cancelled");
  CHECK_FALSE(site.act([&](WriteTx& tx, const Act& act) { return undo_order(tx, order.id, act); }));
  site.wait(one_day);
  CHECK(select_all<std::string>(site.db, "SELECT asset FROM v_schedule") == Words{"A"});

  site.enter("asset,interval_days,last_service\nB,30,2026-02-20\n");
  CHECK(site.id("B") > order.subject);
  CHECK(site.row("B").measured == 0);
}

TEST_CASE("a row that changes a point through its former name gets a note") {
  Site site;
  site.enter("asset,interval_days,quantity_g,last_service\nP,30,5,2026-02-20\n");
  REQUIRE(renamed(site, {"P"}, "P old"));
  CHECK_THAT(site.import("asset,interval_days\nP,90\n").notes.at(0).message, says("former name of \"P old\""));
}

TEST_CASE("a point that was merged into another asset stays there, and the assets can still be merged") {
  Site site;
  const std::string old = "asset,point,interval_days,last_service\nP,motor,30,2026-02-20\nP,DE,30,2026-02-20\n";
  site.enter(old + "M,DE,30,2026-02-20\n");
  REQUIRE(merged(site, {.name = "P", .point = "motor"}, {.name = "M", .point = "DE"}));
  CHECK(site.import(old).unchanged == 2);
  REQUIRE(merged(site, {.name = "P", .point = "DE"}, {.name = "M", .point = "DE"}));

  site.enter("asset,point,interval_days\nA1,DE,30\nA1,NDE,30\nA-1,DE,30\n");
  REQUIRE(merged(site, {.name = "A1", .point = "DE"}, {"A-1"}));
  REQUIRE(merged(site, {"A-1"}, {"A1"}));
  CHECK(site.id("A-1", "DE") == site.id("A1", "DE"));
  CHECK(all_subjects(site.db).size() == 3);
}

TEST_CASE("a merge ends no job in silence") {
  Site site;
  site.enter(
      "asset,task,status,interval_days,last_service\n"
      "A,Grease,,30,2026-01-01\nR,Grease,retired,30,2026-01-01\nO,Change "
      "oil,,365,2026-02-20\nB,Grease,,30,2026-02-25\n");
  CHECK_THAT(merged(site, {"A"}, {"R"}).error().message, says("is retired"));
  CHECK_THAT(merged(site, {"O"}, {"A"}).error().message, says("oil_change"));
  CHECK_THAT(merged(site, {"B"}, {"A"}).value().notes.at(0), says("order 1 is withdrawn"));
}

}  // namespace zerk::test
