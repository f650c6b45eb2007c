#include "week_site.hpp"

namespace zerk::test {

TEST_CASE_METHOD(WeekSite, "work that needs a stop is on no running round, and never asks for a turning shaft") {
  plant({"Run,DE,30,2026-02-01T10:00Z,running", "Down,DE,30,2026-02-01T10:00Z,stopped",
         "Soon,DE,30,2026-02-07T10:00Z,stopped"});
  CHECK(stops("lube/Mill/EP2", "asset") == Texts{"Run"});
  CHECK(stops("lube/Mill/EP2/stopped", "asset") == Texts{"Down", "Soon"});
  for (const std::string& instructions : stops("lube/Mill/EP2/stopped", "instructions"))
    CHECK_THAT(instructions, says("must be stopped") && !says("turning"));
  CHECK(each("/rounds?sort=stopped", "stopped") == Texts{"false", "true"});
  CHECK_THAT(refusal("GET", "/stops?round=lube/Mill/EP2/running", "", 404), says("there is no round"));
}

TEST_CASE_METHOD(WeekSite, "a stop collects what cannot wait for the following one, and says what will not last") {
  // They fall due on 12 March, 2 April, 21 May, 27 October and 2 April.
  plant({"Before,DE,100,2025-12-02T10:00Z,stopped", "During,DE,60,2026-02-01T10:00Z,stopped",
         "Between,DE,200,2025-11-02T10:00Z,stopped", "Later,DE,300,2025-12-31T10:00Z,stopped",
         "Elsewhere,DE,60,2026-02-01T10:00Z,stopped,Kiln", "Running,DE,60,2026-02-01T10:00Z"});
  const json::value april = post("/shutdowns", R"({"from":"2026-04-01","to":"2026-04-04","area":"mill"})");
  const std::string jobs = "/shutdowns/" + text(april.at("id")) + "/jobs";
  CHECK(april.at("area") == "Mill");
  CHECK(each(jobs, "asset") == Texts{"Before", "During"});

  post("/shutdowns", R"({"from":"2026-09-01","to":"2026-09-04","area":"Mill"})");
  CHECK(each(jobs, "asset") == Texts{"Before", "During", "Between"});
  CHECK(each(jobs, "outlook") == Texts{"will_not_last", "during", "before_next"});
  CHECK(each(jobs, "outlasts_gap") == Texts{"false", "false", "true"});
  CHECK(number(first(jobs).at("used_at_stop")) == Approx(1.196).margin(0.001));
  CHECK(first("/shutdowns").at("jobs") == 2);
  CHECK(get("/week").at("will_not_last") == 1);
  CHECK(days("?week=2026-03-09") == Texts{"Before DE 03-12 due"});
  CHECK(days("?week=2026-04-01") == Texts{"Between DE 04-01 shutdown", "During DE 04-01 shutdown",
                                          "Elsewhere DE 04-02 due", "Running DE 04-02 due"});

  CHECK(post("/shutdowns/" + text(april.at("id")) + "/release", "{}").at("raised") == 2);
  CHECK(each("/orders", "planned") == Texts{"2026-04-01", "2026-04-01"});
  SECTION("work that was done in it is not wanted in it again") {
    go_to("2026-04-01 10:00");
    complete(order("During"));
    CHECK(each(jobs, "asset") == Texts{"Before", "Between"});
  }
  SECTION("when it slips, its orders move with it, and keep their due dates") {
    post("/orders/assign", R"({"assignee":"Ann","ids":[)" + order("During") + "]}");
    plan(R"({"week":"2026-04-01","day":"2026-04-03","rounds":["lube/Mill/EP2/stopped/2026-04-01"]})");
    const std::string move = "/shutdowns/" + text(april.at("id")) + "/move";
    const Texts due = each("/orders", "due");
    CHECK(post(move, R"({"from":"2026-04-08","to":"2026-04-12"})").at("will_not_last") == 2);
    CHECK(each("/orders", "planned") == Texts{"2026-04-10", "2026-04-10"});
    CHECK(each("/orders", "assignee") == Texts{"Ann", ""});
    CHECK(each("/orders", "due") == due);
    CHECK(each(jobs + "?collected=true", "asset") == Texts{"During", "Between"});
    post(move, R"({"from":"2026-04-08","to":"2026-04-09"})");
    CHECK(each("/orders", "planned") == Texts{"2026-04-08", "2026-04-08"});
    CHECK_THAT(refusal("POST", move, R"({"from":"2026-08-30","to":"2026-09-02"})", 409), says("overlaps"));
    CHECK_THAT(refusal("POST", move, R"({"from":"2026-02-01","to":"2026-02-04"})"), says("has passed"));
  }
  SECTION("calling it off withdraws its orders") {
    post("/shutdowns/" + text(april.at("id")) + "/remove", "{}");
    CHECK(get("/orders").at("total") == 0);
    CHECK(get("/week").at("will_not_last") == 3);
  }
}

TEST_CASE_METHOD(WeekSite, "a weekend's stop takes work that was deferred to its day, or released for a day after it") {
  plant({"Deferred,DE,30,2026-02-01T10:00Z,stopped", "Released,DE,100,2025-12-09T10:00Z,stopped"});
  plan(R"({"week":"2026-03-19"})");
  post("/shutdowns", R"({"from":"2026-03-14T06:00Z","to":"2026-03-15T18:00Z"})");
  post("/orders/defer", R"({"until":"2026-03-14","reason":"Stop","ids":[)" + order("Deferred") + "]}");
  CHECK(first("/shutdowns").at("unreleased") == 1);
  CHECK(post("/shutdowns/1/release", "{}").at("changed") == 1);
  CHECK(days("?week=2026-03-14") == Texts{"Deferred DE 03-14 put_off", "Released DE 03-14 released"});
  CHECK(first("/shutdowns").at("jobs") == 2);
}

TEST_CASE_METHOD(WeekSite, "a stop that moves takes its deferred and one-off work, and leaves what need not move") {
  plant({"Deferred,DE,30,2026-02-01T10:00Z,stopped", "Released,DE,100,2025-12-09T10:00Z,stopped"});
  post("/shutdowns", R"({"from":"2026-03-10T06:00Z","to":"2026-03-11T18:00Z","area":"Mill"})");
  post("/shutdowns/1/release", "{}");
  post("/orders/defer", R"({"until":"2026-03-10","reason":"Stop","ids":[)" + order("Deferred") + "]}");
  const std::string seal =
      "/orders/" +
      text(post(point("Released") + "/orders", R"({"title":"New seal","day":"2026-03-11","machine_state":"stopped"})")
               .at("id"));
  const Texts as_planned{"Deferred DE 03-10 put_off", "Released DE 03-10 released", "Released DE 03-11 released"};
  REQUIRE(days("?week=2026-03-10") == as_planned);

  SECTION("a slip") {
    CHECK(post("/shutdowns/1/move", R"({"from":"2026-03-17T06:00Z","to":"2026-03-18T18:00Z"})").at("jobs") == 3);
    CHECK(days("?week=2026-03-17") ==
          Texts{"Deferred DE 03-17 put_off", "Released DE 03-17 released", "Released DE 03-18 released"});
    CHECK(get(seal).at("due") == "2026-03-18T23:59:59Z");
  }
  SECTION("a mistyped year") {
    CHECK_THAT(refusal("POST", "/shutdowns/1/move", R"({"from":"2028-03-17","to":"2028-03-18"})"),
               says("over a year away"));
    CHECK(first("/shutdowns").at("from") == "2026-03-10T06:00:00Z");
  }
  SECTION("an overrun") {
    post("/work-orders", R"({"week":"2026-03-10"})");
    go_to("2026-03-11 12:00");
    const Texts numbers = each("/orders", "work_order");
    post("/shutdowns/1/move", R"({"from":"2026-03-10T06:00Z","to":"2026-03-13T18:00Z"})");
    CHECK(each("/orders", "work_order") == numbers);
  }
  SECTION("another stop on those days") {
    post("/shutdowns", R"({"from":"2026-03-10","to":"2026-03-12"})");
    post("/shutdowns/2/move", R"({"from":"2026-04-10","to":"2026-04-12"})");
    CHECK(days("?week=2026-03-10") == as_planned);
  }
}

TEST_CASE_METHOD(WeekSite, "work that needs the machine running is planned before its area stops") {
  plant({"Run,DE,30,2026-02-03T10:00Z,running", "Any,DE,30,2026-02-03T10:00Z", "Daily,DE,1,2026-03-01T14:00Z,running"});
  post("/shutdowns", R"({"from":"2026-03-04","to":"2026-03-06"})");
  CHECK(days() == Texts{"Any DE 03-05 due", "Daily DE 03-02 due", "Daily DE 03-03 repeat", "Daily DE 03-06 repeat",
                        "Run DE 03-03 working_day"});
}

TEST_CASE_METHOD(WeekSite, "a stop that cannot be is refused") {
  plant({"A,DE,30,2026-02-01T10:00Z"});
  CHECK_THAT(refusal("POST", "/shutdowns", R"({"from":"2026-04-04","to":"2026-04-01"})"),
             says("must end after it begins"));
  CHECK_THAT(refusal("POST", "/shutdowns", R"({"from":"2026-02-01","to":"2026-02-04"})"), says("has passed"));
  CHECK_THAT(refusal("POST", "/shutdowns", R"({"from":"2026-04-01","to":"2026-04-04","area":"Mil"})"),
             says(R"(no area "Mil"; it has Mill)"));
  const auto add = [&] { return post("/shutdowns", R"({"from":"2026-04-01","to":"2026-04-04"})").at("id"); };
  const json::value id = add();
  CHECK(add() == id);
  CHECK_THAT(refusal("POST", "/shutdowns", R"({"from":"2026-04-03","to":"2026-04-05"})", 409), says("overlaps"));
  CHECK_THAT(refusal("POST", "/shutdowns/9/remove", "{}", 404), says("no planned stop 9"));
}

TEST_CASE_METHOD(WeekSite, "a machine that readings show to be stopped offers its waiting work, while they hold") {
  plant({"M,DE,300,2026-02-01T10:00Z", "M,coupling,40,2026-01-30T10:00Z,stopped", "M,far,300,2026-02-01T10:00Z,stopped",
         "N,DE,30,2026-02-01T10:00Z,stopped"});
  load("telemetry", "ts,asset,point,running\n2026-03-02T11:40Z,M,DE,1\n");
  CHECK(get("/stopped").at("total") == 0);
  load("telemetry", "ts,asset,point,running\n2026-03-02T11:50Z,M,DE,0\n");
  CHECK(each("/stopped", "point") == Texts{"coupling"});
  CHECK(each("/rounds", "stopped_now") == Texts{"1"});
  CHECK(get("/week").at("stopped_now") == 1);
  SECTION("for an hour") { host.advance(std::chrono::hours(1)); }
  SECTION("unless another of its points turns") {
    load("telemetry", "ts,asset,point,speed_rpm\n2026-03-02T11:45Z,M,far,90\n");
  }
  CHECK(get("/stopped").at("total") == 0);
}

}  // namespace zerk::test
