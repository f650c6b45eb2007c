#include "site.hpp"

namespace zerk::test {

TEST_CASE_METHOD(SmallSite, "settings that are entered in the app take effect, and stay beside later ones") {
  ask("PATCH", "/settings",
      R"({"guns":[{"name":"Red \"lever\"\n","grams_per_stroke":2,"default":true}],"time_zone":"Asia/Tokyo"})");
  const json::value settings =
      ask("PATCH", "/settings", R"({"working_days":["sun","mon"],"holidays":[],"crews":[{"name":"a\u007fb"}]})");
  CHECK(settings.at("entered") == json::parse(R"(["time_zone","working_days","holidays","crews","guns"])"));
  CHECK(settings.at("working_days") == json::parse(R"(["mon","sun"])"));
  CHECK(settings.at_pointer("/guns/0/name") == "Red \"lever\"");
  review();
  CHECK(first("/orders?asset=P-1").at("strokes") == 5);
  CHECK(ask("PATCH", "/settings", R"({"guns":[]})").at("guns") == json::array());
}

TEST_CASE_METHOD(Site, "a wrong setting is refused by name, and changes nothing") {
  const json::value before = get("/settings");
  CHECK_THAT(refusal("PATCH", "/settings", R"({"units":"us","time_zone":"Mars/Base"})"), says("time_zone"));
  CHECK_THAT(refusal("PATCH", "/settings", R"({"working_days":[]})"), says("at least one day"));
  CHECK_THAT(refusal("PATCH", "/settings", R"({"crews":[{"name":"a"},{"name":"A"}]})"), says("names an earlier crew"));
  CHECK_THAT(refusal("PATCH", "/settings", R"({"crews":[{"name":"a","hours_per_day":-1}]})"), says("hours_per_day"));
  CHECK(get("/settings") == before);
}

TEST_CASE_METHOD(Site, "a limit is given in both systems, since the cell may be in either") {
  ask("PATCH", "/settings", R"({"units":"us"})");
  const std::string file = "asset,interval_days,Temp,Dose\nA,30,900,1\nB,30,150,99999\nC,30,150,-3\n";
  CHECK_THAT(send("POST", "/imports/register", file).body, says("must be at most 400 °C (752 °F)") &&
                                                               says("must be at most 1000000 g (35273.96 oz)") &&
                                                               says(R"(must be more than 0")"));
}

TEST_CASE_METHOD(Site, "what the settings file gives cannot be changed in the app") {
  host.configure("units = 'us'\n[calendar]\nholidays = [2026-12-25, '2027-01-01']\n");
  CHECK(get("/settings").at("fixed") == json::parse(R"(["units","holidays"])"));
  CHECK(refusal("PATCH", "/settings", R"({"units":"metric"})", 409) ==
        "units is in the settings file: change it there");
  const json::value settings = ask("PATCH", "/settings", R"({"release_on":"fri"})");
  CHECK(settings.at("units") == "us");
  CHECK(settings.at("holidays") == json::parse(R"(["2026-12-25","2027-01-01"])"));
}

}  // namespace zerk::test
