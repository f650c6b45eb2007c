#include "tests/support/installation.hpp"

namespace zerk::test {
namespace {

TEST_CASE("an export replaces only what an export wrote and nobody has changed") {
  const Installation here;
  const std::string own = fans(1, real_now());
  here.import(own);
  CHECK_THAT(here.zerk({"export", "."}).err, says("holds register.csv, which zerk did not export"));
  CHECK(read_file(here.files.path("register.csv")) == own);
  CHECK_FALSE(std::filesystem::exists(here.files.path("stock.csv")));

  here.ask({"export", "out"});
  here.ask({"record", "F0"});
  here.ask({"export", "out"});
  // The release of format 2 left no checksums.
  if (GENERATE(false, true)) {
    std::filesystem::remove(here.files.path("out/.zerk-export"));
    CHECK(here.zerk({"export", "out"}).status == 1);
    const std::string older = here.files.write("out/readings.csv", "ts,asset,point,store,tag,signal,value\r\n");
    // Beside the user's own register.csv, it proves nothing.
    std::filesystem::copy(older, here.files.path());
    CHECK(here.zerk({"export", "."}).status == 1);
    here.ask({"export", "out"});
  }
  here.files.write("out/stock.csv", "lot\nmine\n");
  CHECK_THAT(here.zerk({"export", "out"}).err, says("holds stock.csv,"));
  CHECK(read_file(here.files.path("out/stock.csv")) == "lot\nmine\n");
}

/// What must be the same, by asset, point and task.
std::map<std::string, json::value> schedule_of(const Installation& site, Time at) {
  std::map<std::string, json::value> rows;
  for (const json::value& row : site.list({"schedule", "--at", rfc3339(at)})) {
    json::object kept;
    for (const char* field : {"due", "used", "run_hours", "measured", "interval_h", "quantity_g"})
      kept[field] = row.at(field).is_double() ? json::value(fmt::format("{:.9g}", number(row, field))) : row.at(field);
    rows[json::serialize(json::array{row.at("asset"), row.at("point"), row.at("task"), row.at("title")})] = kept;
  }
  return rows;
}

void check_round_trip(const Installation& here, std::size_t least_rows) {
  here.ask({"export", "out"});
  const Installation there;
  for (const auto& [kind, file] : {std::pair("register", "register"), {"stock", "stock"}, {"telemetry", "readings"}})
    there.ask({"import", kind, here.files.path(fmt::format("out/{}.csv", file))});
  const Time at = real_now() + 1h;
  const auto wanted = schedule_of(here, at), found = schedule_of(there, at);
  REQUIRE(wanted.size() >= least_rows);
  REQUIRE(found.size() == wanted.size());
  for (const auto& [key, row] : wanted) {
    INFO(key);
    CHECK(found.at(key) == row);
  }
}

TEST_CASE("an export gives a new database the same schedule") {
  const Time now = real_now();
  const auto ago = [&](int days) { return rfc3339(now - days * one_day); };
  const Installation here;
  here.import(fmt::format(
      R"(asset,task,bearing,speed_rpm,temp_c,load_kn,lubrication,sump,last_service,installed,interval_days,next_due,speed_tag,status
Greased,,22220 E,1000,70,,,,{0},,,,,
Greased,Check guard,,,,,,,{0},,30,,,
Short,,22220 E,1000,70,,,,{0},,,,,
Replaced,,6309,1480,60,5,,,{0},{0},,,,
Sealed,,6205-2RS,2900,60,,,,,{0},,,,
Unknown,,6309,1480,60,,,,,,,,,
Young,,6309,1480,60,,,,,{1},,,,
Bath,,6309,1480,60,,oil_bath,S,{0},,,,,
Bath 2,,6309,1480,60,,oil_bath,S,,,,,,
Once,Align,,,,,,,,,,{1},,
Retagged,,22220 E,1000,70,,,,{1},,,,Old,
Faster,,22220 E,1000,70,,,,{1},,,,,
Rested,,22220 E,1000,70,,,,{1},,,,,
)",
      ago(200), ago(20)));
  const auto import = [&](const std::string& kind, const std::string& csv, const std::string& from) {
    here.ask({"import", kind, here.files.write("more.csv", csv), "--from", from});
  };
  import("stock", fmt::format("lot,bearing,quantity,packed,store\nL1,6309,3,{},Shed\n", ago(900)), "always");
  std::string readings = "ts,asset,store,tag,signal,value,quality,hold_s\n";
  for (int day = 19; day > 0; --day) {
    for (const std::string_view series : {",,Old,,", "Greased,,,temp_c,", ",Shed,,humidity_pct,", "Young,,,hours,"})
      readings += fmt::format("{},{}{},good,{}\n", ago(day), series, 90.125 - day, 3600 * day);
    readings += fmt::format("{},Faster,,,running,{}\n", ago(day), day % 2 == 0 ? ",bad," : "0,good,200000");
  }
  here.ask({"import", "telemetry", here.files.write("more.csv", readings)});
  import("register", "asset,speed_tag\nRetagged,New\n", ago(5));
  import("register", "asset,speed_rpm\nFaster,1500\n", ago(8));
  import("register", "asset,status\nRested,laid_up\n", ago(12));
  import("register", "asset,status\nRested,active\n", ago(6));
  import("stock", "lot,store\nL1,Hall\n", ago(4));
  here.ask({"void", "Greased", "--signal", "temp_c", "--from", ago(2), "--to", ago(1), "--reason", "wire"});
  here.ask({"record", "Greased", "--at", ago(3)});
  here.ask({"record", "Greased", "--task", "Check guard", "--at", ago(2)});
  here.ask({"record", "Short", "--at", ago(3), "--quantity-g", "20"});
  for (const char* asset : {"Replaced", "Sealed"}) here.ask({"record", asset, "--task", "replace", "--at", ago(9)});
  here.ask({"record", "Bath", "--at", ago(7)});
  here.ask({"record", "Once", "--task", "Align"});
  check_round_trip(here, 15);
  CHECK_THAT(read_file(here.files.path("out/register.csv")), says("share_for_dose"));
}

TEST_CASE("so does an export of a site with no stock and no readings") {
  const Installation here;
  here.import(fans(1, real_now() - one_day));
  check_round_trip(here, 1);
}

}  // namespace
}  // namespace zerk::test
