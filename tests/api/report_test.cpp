#include "site.hpp"
#include "storage/records/events.hpp"

namespace zerk::test {
namespace {

/// On 2 March 2026 the four pumps are overdue, and the rest is due on 12 March.
struct ReportingSite : Site {
  ReportingSite() {
    load(
        "register",
        "asset,point,crew,lubrication,lubricant,quantity_g,count,minutes,oil_l,sump,method,interval_days,last_service\n"
        "P-1,DE,lube,,LGMT 2,10,3,12,,,fixed,100,2025-11-01\n"
        "P-2,DE,lube,,LGMT 2,20,,6,,,fixed,100,2025-11-01\n"
        "P-3,DE,lube,,LGMT 2,20,,30,,,fixed,100,2025-11-01\n"
        "P-4,DE,fitters,,LGMT 2,20,,90,,,fixed,100,2025-11-01\n"
        "F-1,DE,lube,,LGHP 2,,,18,,,fixed,100,2025-12-02\n"
        "G-1,in,fitters,oil_bath,VG 220,,,45,40,G,fixed,100,2025-12-02\n"
        "G-2,in,fitters,oil_bath,VG 220,,,45,40,G,fixed,100,2025-12-02\n");
  }

  json::value record(const std::string& asset, std::string_view body = "{}") {
    return post(point(asset) + "/services", body);
  }
  void move_to(std::string_view time) {
    host.clock = at(time);
    review();
  }
  std::string backlog_of(const std::string& month) {
    const json::value report = get("/report?month=" + month);
    return text(report.at("backlog")) + " in " + text(report.at("backlog_hours")) + " h";
  }
};

}  // namespace

TEST_CASE_METHOD(ReportingSite, "a month's report counts each job once, with its hours and its lubricant") {
  record("P-1");
  record("P-2", R"({"quantity_g":22,"lubricant":"lgmt2"})");
  record("F-1");
  record("G-1");
  post("/services/" + text(record("P-3").at("id")) + "/undo", "{}");
  host.advance(one_day);
  record("G-2", R"({"task":"top_up","quantity_g":440,"minutes":15})");

  const json::value report = get("/report");
  CHECK(report.at("month") == "2026-03");
  CHECK(report.at("to") == "2026-03-03T12:00:00Z");
  CHECK(report.at("done") == 5);
  CHECK(report.at("done") == get("/services?from=2026-03-01&to=2026-04-01").at("total"));
  // The pumps were late, and the top-up had no date.
  CHECK(report.at("with_date") == 4);
  CHECK(report.at("on_time") == 2);
  CHECK(number(report.at("hours")) == Approx((12 + 6 + 18 + 45 + 15) / 60.0));
  CHECK(json_text(report.at("crews")) ==
        R"([{"done":2,"with_date":1,"on_time":1,"hours":1,"backlog":1,"backlog_hours":1.5,"crew":"fitters"},)"
        R"({"done":3,"with_date":3,"on_time":1,"hours":0.6,"backlog":1,"backlog_hours":0.5,"crew":"lube"}])");
  CHECK(json_text(report.at("lubricants")) ==
        R"([{"lubricant":"LGHP 2","jobs":1,"quantity_g":0,"oil_l":0,"jobs_without_quantity":1},)"
        R"({"lubricant":"LGMT 2","jobs":2,"quantity_g":52,"oil_l":0,"jobs_without_quantity":0},)"
        R"({"lubricant":"VG 220","jobs":2,"quantity_g":0,"oil_l":40.5,"jobs_without_quantity":0}])");
  CHECK(get("/report?month=2026-02").at("done") == 0);
}

TEST_CASE_METHOD(ReportingSite, "a past month keeps the backlog that it ended with") {
  record("F-1");
  record("G-1");
  post("/orders/skip", fmt::format(R"({{"ids":[{}],"reason":"No access"}})", order("P-1")));
  const auto defer = [&](const std::string& asset) {
    post("/orders/defer", fmt::format(R"({{"ids":[{}],"until":"2026-04-10","reason":"Guard"}})", order(asset)));
  };
  defer("P-2");
  move_to("2026-04-02 12:00");
  CHECK(backlog_of("2026-03") == "2 in 2 h");
  CHECK(get("/report?month=2026-03").at("skipped") == 1);
  CHECK(get("/report").at("skipped") == 0);

  record("P-3");
  defer("P-4");
  CHECK(backlog_of("2026-03") == "2 in 2 h");
  // The skipped job has come back.
  CHECK(backlog_of("2026-04") == "1 in 0.2 h");
  // Their orders were raised only in March.
  CHECK(backlog_of("2026-02") == "0 in 0 h");
}

TEST_CASE_METHOD(ReportingSite, "a month begins at the site's midnight") {
  host.configure("time_zone = \"America/Chicago\"");
  move_to("2026-04-02 12:00");
  record("P-1", R"({"at":"2026-04-01T04:59:59Z"})");
  record("P-2", R"({"at":"2026-04-01T05:00:00Z"})");
  const json::value march = get("/report?month=2026-03");
  CHECK(march.at("from") == "2026-03-01T06:00:00Z");
  CHECK(march.at("to") == "2026-04-01T05:00:00Z");
  CHECK(number(march.at("hours")) == Approx(0.2));
  CHECK(number(get("/report").at("hours")) == Approx(0.1));
  CHECK(get("/report?month=2025-12").at("to") == "2026-01-01T06:00:00Z");

  for (const std::string month : {"2026-13", "March", "2026-3", "2026-03-01"})
    CHECK_THAT(refusal("GET", "/report?month=" + month), says("a year and a month, such as 2026-04"));
  CHECK_THAT(refusal("GET", "/report?month=2026-05"), says("has not begun"));
}

TEST_CASE_METHOD(ReportingSite, "a report lists the newest machine alarms, findings and problem reports") {
  record("G-2", R"({"finding":"Milky oil","by":"Ana"})");
  post("/services/" + text(record("P-1", R"({"finding":"Wrong pump"})").at("id")) + "/undo", "{}");
  host.advance(one_day);
  post(point("F-1") + "/problems", R"({"note":"Noisy","by":"Kim"})");
  host.write([&](WriteTx& tx) {
    for (int i = 0; i < 102; ++i)
      add_event(tx.db(), {0, host.now() - Duration(i), 1, {}, "alarm", "zerk", fmt::format("Hot {}", i)});
    add_event(tx.db(), {0, host.now(), 1, {}, "sensor_fault", "zerk", "Silent"});
    add_event(tx.db(), {0, at("2026-02-28 23:59"), 1, {}, "alarm", "zerk", "Earlier"});
  });

  const json::value report = get("/report");
  CHECK(report.at("alarm_count") == 102);
  CHECK(report.at("alarms").as_array().size() == 100);
  CHECK(report.at_pointer("/alarms/0/text") == "Hot 0");
  CHECK(report.at("finding_count") == 2);
  CHECK(report.at_pointer("/findings/0/text") == "Noisy");
  CHECK(report.at_pointer("/findings/1/asset") == "G-2");
  CHECK(report.at_pointer("/findings/1/by") == "Ana");
}

TEST_CASE_METHOD(ReportingSite, "a machine's lists are found by a former name too, and hold its sump's work once") {
  record("P-1");
  record("G-1");
  post("/rename", R"({"name":"P-1","to":"P-101"})");
  for (const std::string list : {"/schedule?", "/services?", "/orders?state=all&", "/points?"}) {
    CHECK(each(list + "asset=P-1", "asset") == Texts{"P-101"});
    CHECK(each(list + "asset=P-101", "asset") == Texts{"P-101"});
    CHECK(each(list + "asset=P-10", "asset").empty());
  }
  CHECK(each("/services?asset=G-2", "task") == Texts{"oil_change"});
  CHECK(get("/services").at("total") == 2);
}

TEST_CASE_METHOD(ReportingSite, "work done is filtered by its time and its crew, and points by their status") {
  record("P-1", R"({"at":"2026-03-01T08:00:00Z"})");
  record("P-4", R"({"at":"2026-03-02T08:00:00Z"})");
  CHECK(each("/services?from=2026-03-02T08:00:00Z", "asset") == Texts{"P-4"});
  CHECK(each("/services?to=2026-03-02T08:00:00Z", "asset") == Texts{"P-1"});
  CHECK(each("/services?crew=fitters", "asset") == Texts{"P-4"});
  ask("PATCH", point("P-2"), R"({"cells":{"status":"retired"}})");
  CHECK(each("/points?status=retired", "asset") == Texts{"P-2"});
}

}  // namespace zerk::test
