#include "tests/support/installation.hpp"

namespace zerk::test {
namespace {

/// Both fall due in 10 days, and so have no order.
std::string due_in_ten_days() {
  const std::string done = rfc3339(real_now() - 20 * one_day);
  return fmt::format(
      "asset,area,crew,machine_state,interval_days,last_service,external_id\n"
      "A,Mill,day,,30,{0},EQ-1\nB,Kiln,night,stopped,30,{0},\n",
      done);
}

TEST_CASE("work is released, handed to another system and completed from its file, on the command line") {
  Installation here;
  here.import(due_in_ten_days());
  const std::string until = rfc3339(real_now() + 11 * one_day);
  CHECK(here.ask({"release", "--until", rfc3339(real_now() + 9 * one_day)}).at("raised") == 0);
  CHECK(here.ask({"release", "--until", until, "--crew", "day"}).at("raised") == 1);
  CHECK_THAT(here.zerk({"release", "--until", until, "--route", "Oven"}).err, says(R"(no route or area "Oven")"));
  const json::value order = here.list({"orders"}).at(0);
  const std::string day(order.at("planned").as_string());
  CHECK(order.at("external_id") == "EQ-1");
  CHECK_THAT(here.zerk({"week", "--of", day}).out, says(day) && says("Mill"));

  REQUIRE(here.zerk({"week", "--of", day, "--work-orders", "week.csv"}).status == 0);
  const std::string number(here.list({"orders"}).at(0).at("work_order").as_string());
  CHECK_THAT(read_file(here.files.path("week.csv")), says(number + ",1," + day) && says("EQ-1"));
  const std::string back =
      here.files.write("back.csv", fmt::format("work_order,done_at\n{0},{1}\nZ0,{1}\n", number, rfc3339(real_now())));
  const auto loaded = here.zerk({"import", "completions", back});
  CHECK(loaded.status == 1);
  CHECK_THAT(loaded.err, says("row 3, column work_order"));
  CHECK(here.list({"orders"}).empty());
}

TEST_CASE("the command line releases the week that it shows") {
  Installation here;
  here.import(due_in_ten_days());
  CHECK_THAT(here.zerk({"order", "A", "--title", "Grease", "--on", rfc3339(real_now() + 40 * one_day)}).err,
             says("that is late"));
  // The second is due in 10 days, and is planned in that week or at the end of the one before.
  for (const int days : {3, 10}) here.ask({"week", "--of", rfc3339(real_now() + days * one_day), "--release"});
  CHECK(here.list({"orders"}).size() == 2);
}

TEST_CASE("stops and one-off orders are planned on the command line") {
  Installation here;
  here.import(due_in_ten_days());
  const Time from = real_now() + 15 * one_day;
  CHECK_THAT(
      here.zerk({"shutdown", "add", "--from", rfc3339(from), "--to", rfc3339(from + one_day), "--area", "Kiln"}).out,
      says("1 job will not last"));
  CHECK(here.list({"shutdown", "list"}).at(0).at_pointer("/work/0/asset") == "B");
  CHECK(here.ask({"shutdown", "move", "1", "--from", rfc3339(from), "--to", rfc3339(from + 2 * one_day)}).at("to") ==
        json::value(rfc3339(from + 2 * one_day)));
  CHECK(here.zerk({"shutdown", "remove", "1"}).status == 0);
  CHECK(here.list({"shutdown", "list"}).empty());

  CHECK(here.ask({"order", "A", "--title", "Fit a nipple", "--assignee", "Kim"}).at("status") == "assigned");
  CHECK(here.zerk({"complete", "1", "--minutes", "0"}).status == 1);
  here.ask({"complete", "1", "--minutes", "90"});
  CHECK(here.ask({"report"}).at("hours") == 1.5);
}

}  // namespace
}  // namespace zerk::test
