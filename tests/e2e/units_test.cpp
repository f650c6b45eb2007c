#include "tests/support/installation.hpp"

namespace zerk::test {
namespace {

TEST_CASE("the terminal speaks the site's units, while its flags and its JSON stay metric") {
  const Installation here;
  const std::string config = here.files.write("us.toml", "units = 'us'\n");
  const auto in_us = [&](Arguments arguments) {
    arguments.insert(arguments.end(), {"--config", config});
    return arguments;
  };
  const Arguments calc = in_us({"calc", "--bearing", "22220 E", "--speed-rpm", "1000", "--temp-c", "70"});
  CHECK_THAT(here.zerk(calc).out, says("1.46 oz") && says("158 °F") && says("lbf") && !says("°C") && !says("kN"));
  CHECK(number(here.ask(calc), "quantity_g") == Approx(41.4));
  CHECK_THAT(here.zerk({"calc", "--lubrication", "oil_bath", "--temp-c", "700F"}).err,
             says("\"700F\": at this temperature"));

  // 41.4 g every 133 days is 0.114 kg a year.
  const std::string file = here.files.write(
      "fan.csv",
      "asset,bearing,speed_rpm,temp_c,current_interval_days,last_service\nF,22220 E,1000,70,30,2020-01-01\n");
  CHECK_THAT(here.zerk(in_us({"plan", file, "--compare"})).out, says("lb a year") && says("0.25") && !says("kg"));
  here.ask(in_us({"import", "register", file, "--db", "us.db"}));
  for (const char* command : {"schedule", "orders"})
    CHECK_THAT(here.zerk({command, "--db", "us.db"}).out, says("Ounces") && says("1.46"));
}

TEST_CASE("the terminal gives running time in hours, and time by the calendar in days or months") {
  const Installation here;
  here.import(
      "asset,lubrication,temp_c,interval_days,interval_h\nbath,oil_bath,45,,\nchain,grease,,100,\nslide,grease,,,"
      "2400\n");
  CHECK_THAT(here.zerk({"schedule", "--explain", "bath"}).out, says("Base interval 12 months") && !says("8 766"));
  CHECK_THAT(here.zerk({"schedule", "--explain", "chain"}).out, says("100 days") && !says("2 400"));
  CHECK_THAT(here.zerk({"schedule", "--explain", "slide"}).out, says("2 400 h"));
  CHECK_THAT(here.zerk({"calc", "--lubrication", "oil_bath", "--temp-c", "45"}).out,
             says("12 months by the calendar") && says("2 years") && !says("8 766"));
}

}  // namespace
}  // namespace zerk::test
