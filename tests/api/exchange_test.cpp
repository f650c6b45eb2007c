// A plant that keeps another maintenance system.
#include "week_site.hpp"

namespace zerk::test {
namespace {

struct ExchangeSite : WeekSite {
  ExchangeSite() {
    plant({"P-10,DE,30,2026-02-01T10:00Z", "P-9,DE,30,2026-02-01T10:00Z", "B,DE,7,2026-02-26T10:00Z"});
    plan(R"({"assignee":"Kim"})");
    CHECK(post("/work-orders", "{}") == json::parse(R"({"work_orders":2,"orders":3})"));
    numbers = each("/work-orders", "work_order");
  }
  json::value back(const std::string& file, const std::string& query = "") {
    return post("/imports/completions" + query, file);
  }
  Texts numbers;
};

}  // namespace

TEST_CASE_METHOD(ExchangeSite, "each released round is one work order, and a number keeps its meaning") {
  CHECK(each("/work-orders", "external_id") == Texts{"EQ-P-9", "EQ-P-10", "EQ-B"});
  CHECK(each("/work-orders", "round_hours") == Texts{"0.2", "0.2", "0.1"});
  CHECK(numbers[0] == numbers[1]);
  CHECK(numbers[1] != numbers[2]);
  CHECK(post("/work-orders", "{}").at("orders") == 0);
  plant({"P-11,DE,30,2026-02-01T10:00Z"});
  plan();
  post("/work-orders", "{}");
  CHECK(each("/work-orders?q=" + numbers[0], "asset") == Texts{"P-9", "P-10"});
  CHECK(get("/work-orders").at("total") == 4);

  post("/orders/defer", R"({"until":"2026-03-20","reason":"Guard","ids":[)" + order("B") + "]}");
  CHECK(get("/work-orders").at("total") == 3);
}

TEST_CASE_METHOD(ExchangeSite, "completions come back by work order, once, and a dry run stores nothing") {
  go_to("2026-03-06 12:00");
  const std::string file =
      fmt::format("WO;Status;Completed on;Completed by;actual_minutes\n{};COMP;03.03.2026 09:30;Jo;30\n{};INPRG;;;\n",
                  numbers[0], numbers[2]);
  CHECK(back(file, "?dry_run=true").at("completed") == 2);
  CHECK(get("/services").at("total") == 0);
  const json::value loaded = back(file);
  CHECK(loaded.at("completed") == 2);
  CHECK(loaded.at("not_done") == 1);
  CHECK(each("/services", "at") == Texts{"2026-03-03T09:30:00Z", "2026-03-03T09:30:00Z"});
  CHECK(each("/services", "by") == Texts{"Jo", "Jo"});
  CHECK(each("/services", "minutes") == Texts{"15", "15"});
  CHECK(back(file).at("already") == 2);
  CHECK(get("/services").at("total") == 2);
}

TEST_CASE_METHOD(ExchangeSite,
                 "work that has been moved or deferred is not completed with the round that it has left") {
  plan(fmt::format(R"({{"jobs":["{}"],"day":"2026-03-20"}})", text(first("/week/jobs?q=P-9").at("id"))));
  post("/orders/defer", R"({"until":"2026-03-20","reason":"Guard","ids":[)" + order("B") + "]}");
  const json::value loaded =
      back(fmt::format("work_order,done_at\n{},2026-03-02\n{},2026-03-02\n", numbers[0], numbers[2]));
  CHECK(each("/services", "asset") == Texts{"P-10"});
  CHECK_THAT(text(loaded.at("errors")), says("moved or deferred"));
}

TEST_CASE_METHOD(ExchangeSite, "a date alone is a time of that working day, and a mistyped year is refused") {
  go_to("2026-03-06 16:00");
  const json::value loaded = back(fmt::format(
      "work_order,asset,done_at\n{0},P-9,2026-03-03\n{0},P-10,2025-03-03\n{1},B,2026-03-04\n", numbers[0], numbers[2]));
  // P-9 was due at 10:00 that day.
  CHECK(each("/services", "at") == Texts{"2026-03-04T12:00:00Z", "2026-03-03T10:00:00Z"});
  CHECK(each("/services", "on_time") == Texts{"true", "true"});
  CHECK_THAT(text(loaded.at("errors")),
             says("P-10 DE: the work is dated 2025-03-03, but was ordered only on 2026-03-02"));
  CHECK_THAT(text(loaded.at("notes")), says("from 2025-03-03 to 2026-03-04") && says("at about noon"));
}

TEST_CASE_METHOD(ExchangeSite, "a date alone is not before the order was raised, nor in the future") {
  const auto [now, asset] =
      GENERATE(table<std::string, std::string>({{"2026-03-03T08:00:00Z", "P-9"}, {"2026-03-03T15:00:00Z", "Late"}}));
  go_to(now);
  plant({"Late,DE,30,2026-01-01T10:00Z"});
  back(fmt::format("order_id,done_at\n{},2026-03-03\n", order(asset)));
  CHECK(each("/services", "at") == Texts{now});
}

TEST_CASE_METHOD(ExchangeSite, "the downloaded file goes back with its dates filled in") {
  std::string file = send("GET", "/work-orders.csv").body;
  const std::string line_end = "," + order("B") + ",,,";
  file.replace(file.find(line_end), line_end.size(), "," + order("B") + ",2026-03-02 11:00,Jo,Dry");
  const json::value loaded = back(file);
  CHECK(loaded.at("completed") == 1);
  CHECK(loaded.at("not_done") == 2);
  CHECK(each("/services", "note") == Texts{"Dry"});
  CHECK(back(send("GET", "/work-orders.xlsx").body).at("already") == 1);
}

TEST_CASE_METHOD(ExchangeSite, "a bad row of completions is named, and the others are stored") {
  const json::value loaded =
      back(fmt::format("work_order,asset,done_at,status,note\nZ1,,2026-03-02,,\n{0},P-9,soon,,\n{0},P-8,2026-03-02,,\n{"
                       "0},P-9,2026-04-01,,\n{0},P-9,,done,\n"
                       "{0},P-10,2026-03-02,,\n{1},,,skipped,Locked\n",
                       numbers[0], numbers[2]));
  Texts errors;
  for (const json::value& error : loaded.at("errors").as_array())
    errors.push_back(text(error.at("row")) + " " + text(error.at("column")));
  CHECK(errors == Texts{"2 work_order", "3 done_at", "4 work_order", "5 ", "6 done_at"});
  CHECK(each("/services", "asset") == Texts{"P-10"});
  CHECK(each("/orders?status=skipped", "note") == Texts{"Locked"});
  CHECK_THAT(refusal("POST", "/imports/completions", "work_order,asset\nZ1,P-9\n"), says("needs the column done_at"));
}

TEST_CASE_METHOD(WeekSite, "a daily job goes out for each day, and each day comes back at the end of the week") {
  plant({"D,DE,1,2026-03-01T14:00Z"});
  plan();
  CHECK(post("/work-orders", "{}").at("work_orders") == 5);
  const Texts numbers = each("/work-orders", "work_order");
  std::string file = "work_order,done_at\n";
  for (int day = 4; day >= 0; --day) file += fmt::format("{},2026-03-0{} 13:00\n", numbers.at(day), day + 2);
  go_to("2026-03-06 16:00");
  CHECK(post("/imports/completions", file).at("completed") == 5);
  CHECK(post("/imports/completions", file).at("already") == 5);
  CHECK(get("/services").at("total") == 5);
  CHECK(each("/schedule", "last_service") == Texts{"2026-03-06T13:00:00Z"});
  CHECK(each("/work-orders", "work_order") == numbers);
  CHECK(std::ranges::count(each("/work-orders", "done_at"), "null") == 0);
}

TEST_CASE_METHOD(WeekSite, "a merge keeps the duplicate's released repeats") {
  plant({"D,DE,1,2026-03-01T14:00Z"});
  plan(R"({"assignee":"Kim"})");
  plant({"Real,DE,1,2026-03-01T14:00Z"});
  post("/merge", R"({"name":"D","into":"Real"})");
  review();
  CHECK(each("/week", "assignees") == Texts{"", "Kim", "Kim", "Kim", "Kim"});
}

TEST_CASE_METHOD(WeekSite, "the feed gives each change to an order once, from a cursor") {
  plant({"A,DE,30,2026-02-01T10:00Z"});
  plan(R"({"assignee":"Kim"})");
  complete(order("A"));
  const json::value page = get("/order-changes?limit=1");
  CHECK(page.at("more") == true);
  CHECK(page.at_pointer("/items/0/action") == "raised");
  CHECK(page.at_pointer("/items/0/order/external_id") == "EQ-A");
  const std::string rest = "/order-changes?after=" + text(page.at("cursor"));
  CHECK(each(rest, "action") == Texts{"assigned", "released", "completed"});
  const json::value cursor = get(rest).at("cursor");
  CHECK(get("/order-changes?after=" + text(cursor)) ==
        json::object{{"items", json::array()}, {"cursor", cursor}, {"more", false}});
}

}  // namespace zerk::test
