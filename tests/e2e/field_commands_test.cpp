#include "tests/support/installation.hpp"

namespace zerk::test {
namespace {

TEST_CASE("false readings are set aside, listed and brought back from the command line") {
  Installation here;
  const Time now = real_now();
  here.import(fans(1, now - 30 * one_day));
  std::string csv = "ts,asset,temp_c\n";
  for (int hour = 1; hour <= 48; ++hour) csv += fmt::format("{},F0,{}\n", rfc3339(now - hour * 1h), 250 + hour % 2);
  here.ask({"import", "telemetry", here.files.write("hot.csv", csv)});
  REQUIRE(here.list({"orders"}).size() == 2);

  const Arguments command{"void", "F0", "--signal", "temp_c", "--from", rfc3339(now - 48h), "--to", rfc3339(now - 1h)};
  CHECK(here.zerk(command).status == 2);
  Arguments with_reason = command;
  with_reason.insert(with_reason.end(), {"--reason", "broken wire"});
  CHECK_THAT(here.zerk(with_reason).err, says("order 1 is withdrawn"));
  CHECK(number(here.list({"schedule"}).at(0), "used") == Approx(720 / 3192.42).epsilon(1e-3));
  CHECK(here.list({"orders"}).empty());
  CHECK(here.list({"void", "F0", "--list"}).at(0).at("reason") == "broken wire");
  REQUIRE(here.zerk({"export", "all"}).status == 0);
  CHECK_THAT(read_file(here.files.path("all/voids.csv")), says("F0,main,temp_c,") && says("broken wire"));

  here.ask({"void", "F0", "--undo"});
  CHECK(here.list({"orders"}).size() == 2);
  CHECK_THAT(here.zerk({"void", "F0", "--undo"}).err, says("no such readings"));
}

TEST_CASE("the command line shows what is put off, and what it questions") {
  Installation here;
  here.import(fans(2, real_now() - 140 * one_day));
  CHECK_THAT(here.zerk({"skip", "1", "--reason", "no access"}).out, says("comes back on"));
  CHECK_THAT(here.zerk({"orders"}).out, says("skipped") && says("Put off until"));
  CHECK(here.list({"orders", "--put-off"}).at(0).at("put_off_until").is_string());
  CHECK(here.list({"orders"}).size() == 1);

  CHECK_THAT(here.zerk({"complete", "2", "--quantity-g", "2"}).err, says("warning: Only 2 g"));
  CHECK_THAT(here.zerk({"schedule", "--explain", "F1"}).out, says("× 0.048") && says("less than the planned amount"));
  CHECK_THAT(here.zerk({"record", "F0", "--quantity-g", "3400"}).out, says("(inspect) is raised"));
}

}  // namespace
}  // namespace zerk::test
