#include "scheduler/core/units.hpp"

#include "tests/support/catch.hpp"

namespace zerk::test {

TEST_CASE("a temperature has an offset in °F, and a difference has none") {
  CHECK(temperature_text(79.4444444444, Units::us) == "175 °F");
  CHECK(temperature_text(79.4444444444, Units::metric) == "79.4 °C");
  CHECK(temperature_text(-40, Units::us) == "-40 °F");
  CHECK(temperature_text(-17.7777777778, Units::us) == "0 °F");
  CHECK(temperature_range_text(-30, 120, Units::us) == "-22 to 248 °F");
  CHECK(temperature_step_text(15, Units::us) == "27 °F");
  CHECK(temperature_step_text(15, Units::metric) == "15 °C");
}

TEST_CASE("grease is weighed in ounces, totals in pounds, and a small amount never reads as nothing") {
  CHECK(grease_text(41.4, Units::us) == "1.46 oz");
  CHECK(grease_text(41.4, Units::metric) == "41.4 g");
  CHECK(grease_text(0.1, Units::us) == "0.0035 oz");
  CHECK(grease_text(907.18474, Units::us) == "32 oz");
  CHECK(grease_total_text(907.18474, Units::us) == "2 lb");
  CHECK(grease_total_text(453.59, Units::us) == "1 lb");
  CHECK(grease_total_text(425.24, Units::us) == "15 oz");
  CHECK(feed_text(0.001, Units::us) == "0.0000353 oz");
  CHECK(feed_range_text(2.7, 4.5, Units::us) == "0.0952 to 0.159 oz");
}

TEST_CASE("oil is in the largest of gallons, quarts and fluid ounces that it fills") {
  CHECK(oil_text(40, Units::us) == "10.6 gal");
  CHECK(oil_text(3.785, Units::us) == "1 gal");
  CHECK(oil_text(1.8, Units::us) == "1.9 qt");
  CHECK(oil_text(0.946, Units::us) == "1 qt");
  CHECK(oil_text(0.5, Units::us) == "16.9 fl oz");
  CHECK(oil_text(0.001, Units::us) == "0.034 fl oz");
  CHECK(oil_text(1.8, Units::metric) == "1.8 l");
}

TEST_CASE("lengths, vibration, forces and torques are in inches and pounds") {
  CHECK(length_text(0.0508, Units::us) == "0.0020 in");
  CHECK(length_range_text(0.04, 0.05, Units::us) == "0.0016 to 0.0020 in");
  CHECK(length_range_text(0.35, 0.35, Units::us) == "0.0138 in");
  CHECK(vibration_text(4.5, Units::us) == "0.177 in/s");
  CHECK(force_text(4.9, Units::us) == "1102 lbf");
  CHECK(torque_text(4, Units::us) == "35 lbf·in");
  CHECK(torque_text(28.5, Units::us) == "21 lbf·ft");
  CHECK(torque_text(28.5, Units::metric) == "28.5 Nm");
}

}  // namespace zerk::test
