#include "daemon/review/review.hpp"
#include "site.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/seen_requests.hpp"

namespace zerk::test {
namespace {

TEST_CASE("bad input is counted by reason and kept, and the rest of a batch goes on") {
  Site site;
  site.enter(fan("2026-02-01"));
  site.send("telemetry/F", "{not json");
  site.send("telemetry/F/NDE", R"({"temp_c": 70})");
  site.send("stores/Nowhere", R"({"temp_c": 20})");
  site.send("telemetry", R"([{"asset": "X", "temp_c": 70}, {"asset": "F", "temp_c": 32767, "speed_rpm": 990},
      {"asset": "F", "ts": "2026-03-01T00:05:01Z", "temp_c": 70}, {"asset": "F", "ts": "2026-01-01T00:00:00Z", "temp_c": 70},
      {"asset": "F", "ts": "2026-03-01T00:04:59Z", "temp_c": 70}])");
  site.run();
  for (const char* reason :
       {"malformed", "unknown_point", "unknown_store", "unknown_asset", "impossible_value", "future", "too_old"}) {
    INFO(reason);
    CHECK(site.counted(reason) == 1);
  }
  CHECK(site.counted("readings") == 2);
  CHECK(latest_rejections(site.db).back().payload == "{not json");
}

TEST_CASE("a flood of one fault is counted in full, but pushes no other out") {
  Site site;
  site.send("telemetry/F", "?");
  for (int batch = 0; batch < 8; ++batch, site.run()) {
    for (int i = 0; i < 50; ++i) site.read("X", "temp_c", 70);
  }
  CHECK(site.counted("unknown_asset") == 400);
  CHECK(latest_rejections(site.db).size() == rejections_kept_by_reason + 1);
}

TEST_CASE("a register with a bad row is refused whole, with every fault named") {
  Site site;
  site.send("register", "asset,interval_days,shaft,last_service\nA,30,,\nB,0,sideways,\nA,30,,\nC,30,,2027-01-01\n");
  site.run();
  const json::value result = site.last_message("register/result");
  Words faults;
  for (const json::value& fault : result.at("errors").as_array()) {
    faults.push_back(fmt::format("{} {} {}", fault.at("row").as_int64(), fault.at("column").as_string().c_str(),
                                 fault.at("value").as_string().c_str()));
  }
  std::ranges::sort(faults);
  CHECK(faults == Words{"3 interval_days 0", "3 shaft sideways", "4 asset A", "5 last_service 2027-01-01"});
  CHECK(result.at("accepted") == 0);
  CHECK(all_subjects(site.db).empty());
}

TEST_CASE("importing merges by key, keeps unknown columns, and changes nothing the second time") {
  Site site;
  site.enter(R"([{"asset": "A/1", "interval_days": 30, "Cost centre": "=1+1"}])");
  site.enter("asset,area\nA/1,Mill\n");
  site.enter("asset,point,area\nA/1,main,Mill\n");
  CHECK(site.last_message("register/result").at("unchanged") == 1);
  CHECK(load_subject(site.db, site.id("A/1"))->row.cells ==
        Cells{{"asset", "A/1"}, {"point", "main"}, {"interval_days", "30"}, {"area", "Mill"}, {"Cost centre", "=1+1"}});
  site.read("A%2F1", "temp_c", 50);
  site.run();
  CHECK(site.counted("readings") == 1);
}

TEST_CASE("a retained register does not undo later changes when the broker repeats it") {
  Site site;
  site.enter("asset,interval_days\nA,30\n");
  site.enter("asset,interval_days\nA,10\n");
  site.send("register", "asset,interval_days\nA,30\n", true);
  site.run();
  CHECK(site.row("A").interval_h == 240);
}

TEST_CASE("only the latest requests of a topic are remembered, and the retained one") {
  Database db = Database::temporary();
  const Transaction quick(db);
  note_request(db, "register", "old");
  for (int i = 0; i < requests_remembered + 2; ++i) {
    note_request(db, "complete", std::to_string(i));
    if (i == 0) mark_retained(db, "complete", "0");
  }
  CHECK(mark_retained(db, "register", "old"));
  CHECK(mark_retained(db, "complete", "0"));
  CHECK_FALSE(mark_retained(db, "complete", "1"));
  CHECK(mark_retained(db, "complete", "2"));
}

TEST_CASE("one review serves all the points of a sump") {
  Site site;
  site.enter("asset,lubrication,sump,interval_days\nA,oil_bath,S,30\nB,oil_bath,S,30\nC,oil_bath,T,30\n");
  site.state->write([&](WriteTx& tx) {
    for (const char* asset : {"B", "C"}) tx.agenda().due.add(site.id(asset));
    review(tx, site.id("A"), site.now);
    CHECK(tx.agenda().due.take() == site.id("C"));
    CHECK(tx.agenda().due.empty());
  });
}

TEST_CASE("a file with too many rows for one point is refused at the first of those") {
  Site site;
  std::string csv = "asset,task,interval_days\n";
  for (int i = 0; i <= 200; ++i) csv += fmt::format("A,Check part {},7\n", i);
  const ImportReport report = site.import(csv);
  CHECK(report.errors.at(0).row == 202);
  CHECK_THAT(report.errors.at(0).message, says("at most 200 rows"));
}

TEST_CASE("a completion by MQTT is answered, good or bad") {
  Site site;
  site.enter(fan("2025-01-01"));
  for (const char* bad :
       {"", "12", R"({"order": 7})", R"({"order": 1, "at": "soon"})", R"({"order": 1, "quantity_g": -1})"}) {
    site.send("complete", bad);
    site.run();
    CHECK(site.last_message("complete/result").at("errors").as_array().size() == 1);
  }
  site.send("complete", R"({"order": "1", "at": "2026-02-28T22:00:00Z", "by": "night shift", "quantity_g": 40})");
  site.run();
  CHECK(site.last_message("complete/result").at("accepted") == 1);
  CHECK(site.last_message("orders/lube").at("by") == "night shift");
  CHECK(site.row("F").run_hours == Approx(2));
}

TEST_CASE("a telemetry file that is refused, or only tried, leaves no reading behind") {
  Site site;
  site.enter(fan("2026-02-28"));
  const auto import = [&](const std::string& rows, bool dry_run) {
    const std::string csv = "ts,asset,temp_c\n2026-02-28 10:00,F,85\n" + rows;
    return site.import(csv, {.dry_run = dry_run}, ImportKind::telemetry);
  };
  CHECK(import("2026-02-28 11:00,G,85\n", false).errors.at(0).row == 3);
  CHECK(import("", true).added == 1);
  CHECK(site.row("F").measured == 0);
  CHECK(import("", false).applied);
  CHECK(site.row("F").forecast.used == Approx(25 / fan_interval_h).epsilon(1e-4));
}

TEST_CASE("old history may come as several files for a week, and is then refused rather than dropped") {
  Site site;
  site.enter(fan("2025-12-01"));
  const auto import = [&](const std::string& signal) {
    const std::string csv = fmt::format("ts,asset,{}\n2025-12-02 10:00,F,85\n2026-02-28 10:00,F,85\n", signal);
    return site.import(csv, {}, ImportKind::telemetry);
  };
  CHECK(import("speed_rpm").applied);
  site.wait(2 * one_day);
  CHECK(import("temp_c").applied);
  site.wait(8 * one_day);
  CHECK_THAT(import("load_kn").errors.at(0).message, says("rolled up"));
}

}  // namespace
}  // namespace zerk::test
