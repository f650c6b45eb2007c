#include "daemon/api/comparison.hpp"
#include "scheduler/planning/workload.hpp"
#include "site.hpp"

namespace zerk::test {

TEST_CASE_METHOD(SmallSite, "a round pulls in a neighbour that is nearly due, and keeps it after the last order") {
  const json::value round = first("/rounds");
  CHECK(round.at("place") == "Pumps");
  CHECK(round.at("orders") == 2);
  CHECK(round.at("nearly_due") == 1);
  CHECK(round.at("quantity_g") == 60);
  const std::string stops = "/stops?round=" + percent_encoded(text(round.at("id")));
  CHECK(each(stops, "asset") == Texts{"P-1", "P-2", "P-10"});
  CHECK_THAT(each(stops, "instructions").back(), says("30 g"));
  ask("PATCH", point("P-10"), R"({"cells":{"route_order":"1"}})");
  CHECK(each(stops, "asset") == Texts{"P-10", "P-1", "P-2"});

  post("/orders/defer", R"({"until":"2026-03-05","reason":"Running","ids":[)" + order("P-1") + "]}");
  post("/orders/skip", R"({"reason":"Locked out","ids":[)" + order("P-2") + "]}");
  CHECK(each(stops, "asset") == Texts{"P-10"});
  CHECK(each("/rounds?q=pumps", "place").empty());
  host.advance(3 * one_day);
  CHECK(each(stops, "asset") == Texts{"P-10", "P-1"});
}

TEST_CASE_METHOD(SmallSite, "a reported problem is a stop and a job, done once") {
  post(point("F-1") + "/problems", R"({"note":"Noisy"})");
  CHECK(each("/rounds?crew=fitters", "orders") == Texts{"1"});
  CHECK(each("/workload?weeks=4&q=fitters", "jobs") == Texts{"1"});
}

TEST_CASE_METHOD(SmallSite, "an inspection comes first at its point, holds its greasing, and pulls in no early one") {
  const std::string greasing = order("P-1");
  const json::value inspection = post(point("P-1") + "/problems", R"({"note":"Runs hot"})");
  post(point("P-10") + "/problems", R"({"note":"Noisy"})");
  const std::string stops = "/stops?round=" + percent_encoded(text(first("/rounds?q=pumps").at("id")));
  CHECK(each(stops, "task") == Texts{"inspect", "grease", "grease", "inspect"});
  CHECK(each(stops, "held_by") == Texts{"null", text(inspection.at("id")), "null", "null"});
  CHECK(get(point("P-1")).at_pointer("/tasks/0/held_by") == inspection.at("id"));
  CHECK(get("/orders/" + greasing).at("held_by") == inspection.at("id"));
}

TEST_CASE_METHOD(SmallSite, "purchases say how many jobs have no known dose") {
  post("/points", R"({"cells":{"asset":"X","lubricant":"LGMT 2","interval_days":"10","last_service":"2026-03-01"}})");
  const json::value grease = first("/purchases?months=1&q=lgmt");
  CHECK(grease.at("jobs") == 8);
  CHECK(grease.at("jobs_without_quantity") == 3);
}

TEST_CASE_METHOD(SmallSite, "a shared sump is one job, with or without its order") {
  for (const int days : {0, 3}) {
    host.advance(days * one_day);
    review();
    // Due on 6 March, and again 50 days later.
    const json::value oil = first("/purchases?q=oil");
    CHECK(oil.at("jobs") == 2);
    CHECK(oil.at("quantity") == 80);
    CHECK(each("/comparison?area=Kiln", "asset") == Texts{"G-1"});
    // Two pumps and a lot that are overdue, P-10 and the sump.
    CHECK(each("/workload?weeks=1", "jobs") == Texts{"5"});
  }
  CHECK(each("/rounds?q=VG", "orders") == Texts{"1"});
  CHECK(each("/rounds?q=VG", "nearly_due") == Texts{"0"});
  CHECK(each("/schedule?q=G-1", "order_id") == Texts(2, text(first("/orders?task=oil_change").at("id"))));
}

TEST_CASE_METHOD(SmallSite, "purchases count repeats, join spellings and look in the store") {
  ask("PATCH", point("P-2"), R"({"cells":{"lubricant":"skf lgmt2"}})");
  post("/points",
       R"({"cells":{"asset":"M-1","bearing":"6205-2Z/C3","speed_rpm":"2900","temp_c":"80","installed":"2010-01-01"}})");
  // In 30.4 days, P-1 and P-2 are greased twice and P-10 once.
  const json::value grease = first("/purchases?months=1&q=lgmt");
  CHECK(grease.at("jobs") == 5);
  CHECK(number(grease.at("quantity")) == Approx(0.09));
  const json::value bearing = first("/purchases?q=bearing");
  CHECK(bearing.at("quantity") == 1);
  CHECK(bearing.at("in_store") == 0);
  post("/lots", R"({"cells":{"lot":"L-C3","bearing":"6205 ZZ C3","quantity":"4","packed":"2026-01-01"}})");
  CHECK(first("/purchases?q=bearing").at("in_store") == 4);
}

TEST_CASE_METHOD(SmallSite, "the comparison gives each verdict, and a summary that no filter changes") {
  CHECK(each("/comparison", "verdict") == Texts{"starved", "starved", "right", "overgreased"});
  const json::value narrowed = get("/comparison?verdict=overgreased");
  CHECK(number(narrowed.at_pointer("/items/0/ratio")) == Approx(0.1));
  CHECK(narrowed.at_pointer("/summary/starved") == 2);
  CHECK(number(narrowed.at_pointer("/summary/kg_per_year")) == Approx(365.25 * (0.01 / 20 + 0.02 / 20 + 0.03 / 100)));
  CHECK(number(narrowed.at_pointer("/summary/current_jobs_per_year")) ==
        Approx(365.25 * (1.0 / 60 + 0.05 + 0.1 + 0.01)));
  CHECK(json::parse(json_text(host.query(comparison_json))) == get("/comparison"));
}

TEST_CASE("weeks begin on the site's Monday, also across a change of the clocks") {
  Workload load(at("2026-03-22 23:30"), 3, Zone::named("Europe/Paris").value());
  CHECK(load.mondays()[0] == at("2026-03-22 23:00"));
  CHECK(load.mondays()[1] == at("2026-03-29 22:00"));
  load.add({.crew = "lube", .due = at("2026-01-01"), .cycle_h = 72});
  load.add({.crew = "once", .due = at("2026-03-29 22:30")});
  const auto jobs_of = [&](const std::string& crew) {
    std::vector<std::int64_t> jobs;
    std::ranges::transform(load.by_crew().at(crew), back_inserter(jobs), &Workload::Week::jobs);
    return jobs;
  };
  CHECK(jobs_of("lube") == std::vector<std::int64_t>{3, 2, 2});
  CHECK(jobs_of("once") == std::vector<std::int64_t>{0, 1, 0});
}

TEST_CASE_METHOD(SmallSite, "the calendar escapes and folds text, and moves an event rather than adding one") {
  std::string long_text;
  for (int i = 0; i < 60; ++i) long_text += "é€";
  const json::object cells{{"instructions", "a;b,c\\d\r\nEND:VEVENT " + long_text}, {"crew", "A/B shift"}};
  ask("PATCH", point("P-1"), json_text(json::object{{"cells", cells}}));
  const auto feed = [&] { return send("GET", "/calendar/A%2FB%20shift.ics").body; };
  std::string unfolded = feed();
  for (const std::string_view line : split(unfolded, '\n')) {
    CHECK(line.size() <= 76);
    CHECK(is_utf8(line));
    CHECK((line.empty() || line.ends_with('\r')));
  }
  for (auto fold = unfolded.find("\r\n "); fold != std::string::npos; fold = unfolded.find("\r\n "))
    unfolded.erase(fold, 3);
  CHECK_THAT(unfolded, says(R"(a\;b\,c\\d\nEND:VEVENT )" + long_text) && says("DTSTART;VALUE=DATE:20260221\r\n"));
  CHECK_THAT(unfolded, says("UID:1-grease@plant.zerk\r\n") && says("STATUS:CONFIRMED"));
  post(point("P-1") + "/services", "{}");
  CHECK_THAT(feed(), says("UID:1-grease@plant.zerk\r\n") && says("DATE:20260322\r\n") && says("STATUS:TENTATIVE"));
  CHECK_THAT(refusal("GET", "/calendar/nobody.ics", "", 404), says("the crew \"nobody\""));
}

TEST_CASE_METHOD(Site, "an idle crew's calendar has a component, as RFC 5545 demands, but no event") {
  load("register", "asset,crew,interval_days,last_service\nP-1,idle,365,2026-03-01\n");
  CHECK_THAT(send("GET", "/calendar/idle.ics").body,
             says("\r\nBEGIN:VTIMEZONE\r\nTZID:UTC\r\nBEGIN:STANDARD\r\nDTSTART:19700101T000000\r\n"
                  "TZOFFSETFROM:+0000\r\nTZOFFSETTO:+0000\r\nEND:STANDARD\r\nEND:VTIMEZONE\r\nEND:VCALENDAR\r\n") &&
                 !says("VEVENT"));
}

}  // namespace zerk::test
