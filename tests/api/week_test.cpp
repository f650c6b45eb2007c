#include <random>

#include "week_site.hpp"

namespace zerk::test {

TEST_CASE_METHOD(WeekSite, "work is planned on the last working day before it is due, and its due date stays") {
  ask("PATCH", "/settings", R"({"holidays":["2026-03-04"]})");
  plant({"Thu,DE,30,2026-02-03T10:00Z", "Dawn,DE,30,2026-02-04T05:00Z", "Holiday,DE,30,2026-02-02T10:00Z",
         "Sun,DE,30,2026-02-06T10:00Z", "Late,DE,30,2026-01-20T10:00Z", "Next,DE,30,2026-02-07T10:00Z"});
  CHECK(days() == Texts{"Dawn DE 03-05 due", "Holiday DE 03-03 working_day", "Late DE 03-02 late",
                        "Sun DE 03-06 working_day", "Thu DE 03-05 due"});
  CHECK(days("?week=2026-03-15") == Texts{"Next DE 03-09 due"});
  const Texts due = each("/schedule", "due");
  plan();
  CHECK(each("/schedule", "due") == due);
  CHECK(first("/orders?asset=Sun").at("due") == "2026-03-08T10:00:00Z");
  CHECK(first("/orders?asset=Sun").at("planned") == "2026-03-06");
}

TEST_CASE_METHOD(WeekSite, "days are the site's own, and at the weekend the week is the coming one") {
  ask("PATCH", "/settings", R"({"time_zone":"America/Chicago"})");
  plant({"A,DE,30,2026-02-03T10:00Z"});
  CHECK(days() == Texts{"A DE 03-04 due"});
  go_to("2026-03-07 12:00");
  CHECK(get("/week").at("week") == "2026-03-09");
  CHECK(days() == Texts{"A DE 03-09 late"});
}

TEST_CASE_METHOD(WeekSite, "a machine's points are visited together, unless that is over half an interval early") {
  plant({"M,a,30,2026-02-01T10:00Z", "M,b,30,2026-02-04T10:00Z", "M,stop,30,2026-02-04T10:00Z,stopped",
         "M,next,30,2026-02-08T10:00Z", "N,a,30,2026-01-31T13:00Z", "N,b,5,2026-03-01T10:00Z"});
  CHECK(days() ==
        Texts{"M a 03-03 due", "M b 03-03 with_machine", "M stop 03-06 due", "N a 03-02 due", "N b 03-06 due"});
}

TEST_CASE_METHOD(WeekSite, "the week sets each crew's hours against those that it has") {
  ask("PATCH", "/settings",
      R"({"holidays":["2026-03-06"],"crews":[{"name":"LUBE","hours_per_day":1.5},{"name":"idle"}]})");
  plant({"Daily,DE,1,2026-03-01T14:00Z", "A,DE,30,2026-02-01T10:00Z"});
  complete(order("A"));
  const json::value crews = get("/week").at("crews");
  REQUIRE(crews.as_array().size() == 2);
  CHECK(crews.at(0).at("available_hours").is_null());
  const json::value& lube = crews.at(1);
  CHECK(lube.at("jobs") == 4);
  CHECK(number(lube.at("hours")) == Approx(0.4));
  CHECK(number(lube.at("done_hours")) == Approx(0.1));
  CHECK(lube.at("available_hours") == 6);
  CHECK(lube.at_pointer("/days/4/available_hours") == 0);
  CHECK(lube.at("unreleased") == 4);
}

TEST_CASE_METHOD(WeekSite, "a release raises Thursday's weekly job on Monday, once, and an edit does not withdraw it") {
  plant({"A,DE,7,2026-02-26T10:00Z", "Far,DE,300,2026-02-26T10:00Z"});
  CHECK(get("/orders").at("total") == 0);
  CHECK(plan().at("raised") == 1);
  CHECK(plan() == json::parse(R"({"raised":0,"changed":0,"late":0,"put_off":0})"));
  ask("PATCH", point("A"), R"({"cells":{"quantity_g":"12"}})");
  CHECK(each("/orders", "quantity_g") == Texts{"12"});
  CHECK(each("/rounds", "day") == Texts{"2026-03-05"});

  SECTION("unless the task is then far from due") {
    CHECK(ask("PATCH", point("A"), R"({"cells":{"interval_days":"90"}})").at("withdrawn") == 1);
    review();
    CHECK(get("/orders").at("total") == 0);
  }
  SECTION("its next one waits for its own time") {
    complete(order("A"));
    CHECK(get("/orders").at("total") == 0);
  }
  SECTION("it moves forward when it can no longer wait") {
    ask("PATCH", point("A"), R"({"cells":{"interval_days":"5"}})");
    CHECK(each("/orders", "planned") == Texts{"2026-03-03"});
  }
  SECTION("work that is left undone is carried on, and stays on the round that was printed") {
    const std::string printed = round_on("2026-03-05");
    go_to("2026-03-06 08:00");
    CHECK(each("/rounds", "day") == Texts{"2026-03-06"});
    CHECK(stops(printed, "asset") == Texts{"A"});
  }
}

TEST_CASE_METHOD(WeekSite, "a release until a time takes one crew or place, and only what is due by then") {
  plant({"A,DE,7,2026-02-26T10:00Z", "B,DE,7,2026-02-26T10:00Z,,Kiln", "Sun,DE,7,2026-03-01T10:00Z"});
  CHECK(post("/release", R"({"until":"2026-03-07","route":"kiln"})").at("raised") == 1);
  CHECK(post("/release", R"({"until":"2026-03-07","crew":"lube"})").at("raised") == 1);
  CHECK(each("/orders?sort=id", "asset") == Texts{"B", "A"});
  CHECK(refusal("POST", "/release", R"({"until":"2026-03-07","crew":"lub"})") ==
        R"(the register has no crew "lub"; it has lube)");
}

TEST_CASE_METHOD(WeekSite, "rounds are assigned and moved, and a technician sees their own") {
  plant({"A,DE,30,2026-02-01T10:00Z", "B,DE,7,2026-02-26T10:00Z", "C,DE,7,2026-02-26T10:00Z"});
  const std::string thursday = round_on("2026-03-05");
  CHECK(plan(fmt::format(R"({{"rounds":["{}"],"assignee":" Kim "}})", thursday)).at("raised") == 2);
  CHECK(each("/orders?assignee=Kim", "status") == Texts{"assigned", "assigned"});
  CHECK(each("/rounds?assignee=kim", "day") == Texts{"2026-03-05"});
  CHECK(stops(thursday, "asset", "&assignee=KIM") == Texts{"B", "C"});
  CHECK(stops(thursday, "asset", "&assignee=Jo").empty());

  const std::string job = text(first("/week/jobs?q=C%20kim&sort=-asset").at("id"));
  CHECK(plan(fmt::format(R"({{"jobs":["{}"],"day":"2026-03-06"}})", job)).at("late") == 1);
  review();
  CHECK(days() == Texts{"A DE 03-03 due", "B DE 03-05 released", "C DE 03-06 released"});
  CHECK(first("/orders?asset=C").at("due") == "2026-03-05T10:00:00Z");
  CHECK(first("/orders?asset=C").at("assignee") == "Kim");
  CHECK_THAT(refusal("POST", "/week/plan", R"({"day":"2026-03-01"})"), says("has passed"));
  CHECK_THAT(refusal("POST", "/week/plan", R"({"day":"2026-02-30"})"), says("day must be a date"));
  CHECK_THAT(refusal("POST", "/week/plan", R"({"jobs":["9:grease:0"]})", 404), says("that week has no"));
}

TEST_CASE_METHOD(WeekSite, "a daily job gets its order on each day, for whoever has that day's round") {
  plant({"D,DE,1,2026-03-01T14:00Z"});
  plan(R"({"assignee":"Kim"})");
  plan(fmt::format(R"({{"rounds":["{}"],"assignee":"Jo"}})", round_on("2026-03-03")));
  CHECK(each("/week", "assignees") == Texts{"Kim", "Jo", "Kim", "Kim", "Kim"});
  CHECK(each("/rounds?assignee=jo", "day") == Texts{"2026-03-03"});
  CHECK(each("/rounds", "nearly_due") == Texts{"0", "1", "1", "1", "1"});
  CHECK(stops(round_on("2026-03-04"), "order_id") == Texts{"null"});
  complete(order("D"));
  CHECK(get("/orders").at("total") == 0);
  go_to("2026-03-03 00:01");
  CHECK(each("/orders", "assignee") == Texts{"Jo"});
  CHECK(each("/orders", "planned") == Texts{"2026-03-03"});
  go_to("2026-03-06 10:00");
  complete(order("D"));
  CHECK(days().empty());
  CHECK(days("?week=2026-03-09").size() == 5);
}

TEST_CASE_METHOD(WeekSite, "a repeat follows work that was done early, and leaves the round that it was booked on") {
  plant({"A,DE,2,2026-03-01T10:00Z"});
  plan(R"({"assignee":"Kim"})");
  CHECK(each("/week", "day") == Texts{"2026-03-03", "2026-03-05", "2026-03-06"});
  const std::string thursday = round_on("2026-03-05");
  complete(order("A"));
  CHECK(each("/week", "day") == Texts{"2026-03-04", "2026-03-06"});
  CHECK(each("/week", "assignees") == Texts{"Kim", "Kim"});
  CHECK(stops(thursday, "asset").empty());
  go_to("2026-03-04 12:00");
  CHECK(each("/orders", "assignee") == Texts{"Kim"});
  complete(order("A"));
  go_to("2026-03-05 12:00");
  CHECK(get("/orders").at("total") == 0);
  go_to("2026-03-06 00:00");
  CHECK(each("/orders", "planned") == Texts{"2026-03-06"});
}

TEST_CASE_METHOD(WeekSite,
                 "a job that is done each shift stays with that day's person, and leaves the other days alone") {
  plant({"S,DE,0.25,2026-03-02T07:00Z"});
  plan(R"({"assignee":"Jo"})");
  plan(fmt::format(R"({{"rounds":["{}"],"assignee":"Kim"}})", round_on("2026-03-02")));
  complete(order("S"));
  go_to("2026-03-02 17:30");
  CHECK(each("/orders", "assignee") == Texts{"Kim"});
  CHECK(each("/week", "assignees") == Texts{"Kim", "Jo", "Jo", "Jo", "Jo"});
  CHECK(each("/week", "minutes").back() == "24");
}

TEST_CASE_METHOD(WeekSite, "a repeat keeps its booked day although the work before it was done early in the morning") {
  plant({"A,DE,1.8,2026-03-01T12:00Z"});
  plan(R"({"assignee":"Kim"})");
  go_to("2026-03-03 07:00");
  complete(order("A"));
  CHECK(each("/week", "day") == Texts{"2026-03-05", "2026-03-06"});
  CHECK(each("/week", "assignees") == Texts{"Kim", "Kim"});
}

TEST_CASE_METHOD(WeekSite, "a release leaves work alone that is put off") {
  plant({"A,DE,6,2026-02-24T10:00Z", "B,DE,30,2026-02-01T10:00Z"});
  post("/orders/skip", R"({"reason":"Guard","ids":[)" + order("A") + "]}");
  plan();
  post("/orders/defer", R"({"until":"2026-03-04","reason":"Guard","ids":[)" + order("B") + "]}");
  CHECK(days() == Texts{"A DE 03-05 put_off", "B DE 03-04 put_off"});
  CHECK(plan().at("put_off") == 2);
  CHECK(each("/orders", "planned") == Texts{"null"});
  CHECK(get("/week").at_pointer("/crews/0/unreleased") == 0);
}

TEST_CASE_METHOD(WeekSite, "an inspection joins the round of the released greasing that it holds") {
  plant({"A,DE,30,2026-02-03T10:00Z"});
  const auto report = [&] { post(point("A") + "/problems", R"({"note":"Seal leaks"})"); };
  const bool reported_first = GENERATE(false, true);
  if (reported_first) report();
  plan(R"({"assignee":"Kim"})");
  if (!reported_first) report();
  CHECK(stops(round_on("2026-03-05"), "task") == Texts{"inspect", "grease"});
  CHECK(stops(round_on("2026-03-05"), "assignee") == Texts{"Kim", "Kim"});
  plan(fmt::format(R"({{"jobs":["{}"],"day":"2026-03-03"}})", text(first("/week/jobs?q=grease").at("id"))));
  CHECK(stops(round_on("2026-03-03"), "task") == Texts{"inspect", "grease"});
}

TEST_CASE_METHOD(WeekSite, "a release leaves the week as the planner saw it") {
  std::mt19937 random(GENERATE(1, 2, 3));
  go_to(GENERATE("2026-03-02 12:00", "2026-03-07 09:00", "2026-03-09 06:59"));
  Texts lines;
  for (int i = 0; i < 30; ++i) {
    const double interval_days = 0.5 + static_cast<double>(random() % 45) / 10;
    const Time last = host.clock.load() - from_hours(interval_days * static_cast<double>(random() % 30));
    lines.push_back(fmt::format("M{},P{},{},{}", i / 2, i, interval_days, rfc3339(last)));
  }
  plant(lines);
  const auto visits = [&] {
    Texts all = days("?limit=1000");
    for (std::string& visit : all) visit.resize(visit.rfind(' '));
    return all;
  };
  const Texts seen = visits();
  plan();
  CHECK(visits() == seen);
}

TEST_CASE_METHOD(WeekSite, "one-off orders stand side by side, come back after a skip, and end when cancelled") {
  plant({"A,DE,300,2026-02-01T10:00Z"});
  const std::string orders = point("A") + "/orders";
  CHECK_THAT(refusal("POST", orders, R"({"title":"X","day":"2026-03-04","crew":"fitters"})"), says("no crew"));
  ask("PATCH", "/settings", R"({"crews":[{"name":"fitters"}]})");
  const json::value nipple =
      post(orders, R"({"title":"Fit a nipple","day":"2026-03-04","assignee":"Kim","minutes":30,"crew":"fitters"})");
  const std::string id = text(nipple.at("id")),
                    guard = text(post(orders, R"({"title":"Paint the guard","day":"2026-03-04"})").at("id"));
  CHECK(nipple.at("cause") == "one_off");
  CHECK(nipple.at("external_id") == "EQ-A");
  ask("PATCH", point("A"), R"({"cells":{"interval_days":"400"}})");
  CHECK(each("/week", "crew") == Texts{"fitters", "lube"});
  const Texts due = each("/schedule", "due");

  complete(id);
  CHECK(each("/services", "title") == Texts{"Fit a nipple"});
  CHECK(each("/services", "minutes") == Texts{"30"});
  CHECK(each("/schedule", "due") == due);
  post("/orders/undo", R"({"ids":[)" + id + "]}");
  CHECK(get("/orders").at("total") == 2);

  post("/orders/skip", R"({"reason":"No part","ids":[)" + id + "]}");
  post("/orders/cancel", R"({"ids":[)" + guard + "]}");
  CHECK(get("/orders").at("total") == 0);
  CHECK(days("?week=2026-03-09") == Texts{"A DE 03-09 put_off"});
  go_to("2026-03-10 12:00");
  CHECK(each("/orders", "title") == Texts{"Fit a nipple"});
  CHECK(each("/orders", "overdue") == Texts{"true"});
  ask("PATCH", point("A"), R"({"cells":{"status":"retired"}})");
  CHECK(get("/orders").at("total") == 0);
  CHECK_THAT(refusal("POST", orders, R"({"title":"X","day":"2026-03-11"})", 409), says("not in use"));
}

TEST_CASE_METHOD(WeekSite, "a one-off order that names a task is that task's order, and restarts its clock") {
  plant({"A,DE,300,2026-02-01T10:00Z"});
  const json::value early = post(point("A") + "/orders", R"({"title":"Grease","day":"2026-03-04","assignee":"Kim"})");
  CHECK(early.at("cause") == "schedule");
  CHECK(early.at("planned") == "2026-03-04");
  CHECK(early.at("assignee") == "Kim");
  complete(text(early.at("id")));
  CHECK(each("/schedule", "last_service") == Texts{"2026-03-02T12:00:00Z"});

  const json::value bearing = post(point("A") + "/orders", R"({"title":"Replace bearing","day":"2026-03-05"})");
  CHECK(bearing.at("task") == "replace");
  CHECK(bearing.at("minutes") == 240);
  CHECK(each("/rounds", "stopped") == Texts{"true"});
  go_to("2026-03-05 12:00");
  complete(text(bearing.at("id")));
  CHECK(each("/schedule", "last_service") == Texts{"2026-03-05T12:00:00Z"});
}

}  // namespace zerk::test
