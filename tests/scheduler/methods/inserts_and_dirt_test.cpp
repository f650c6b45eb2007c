#include "rows.hpp"

namespace zerk::test {

TEST_CASE("a housed unit is greased by the unit maker's method and gets a closed bearing's dose") {
  const auto unit = assessed("bearing=UCP208, speed_rpm=1500");
  CHECK(unit.method == "fyh");
  CHECK(unit.interval_h == hours_of("bearing=UC208, speed_rpm=1500"));
  CHECK(unit.quantity_g.value() == to_nearest(0.1, 5.9));
  CHECK(assessed("bearing=UCFL 205, speed_rpm=1500").quantity_g.value() == to_nearest(0.1, 2.7));
  CHECK(assessed("bearing=UCP208, speed_rpm=1500, method=skf").quantity_g == unit.quantity_g);
  CHECK_THAT(refusal("bearing=6208, speed_rpm=1500, method=fyh"), says("for insert bearings"));
  CHECK(compare_methods(point_from("bearing=UCP208, speed_rpm=1500"), {}).back().interval_h == unit.interval_h);
}

TEST_CASE("FYH's formula gains nothing below its floors, and warns past its ends") {
  const std::string unit = "bearing=UC208, ";
  const double longest_h = hours_of(unit + "speed_rpm=2083, temp_c=50, load_ratio=20");
  CHECK(longest_h == to_nearest(10, 10'240));
  CHECK(hours_of(unit + "speed_rpm=10, temp_c=0, load_ratio=100") == Approx(longest_h));
  // n·dm = 240 000 and P/C = 0.1: log L = 6.1 − 1.056 − 0.125 − 0.01668 · 80.
  CHECK(hours_of(unit + "speed_rpm=4000, temp_c=80, load_ratio=10") == Approx(std::pow(10, 3.5846) / 4));
  CHECK_THAT(warnings_of(unit + "speed_rpm=5000, temp_c=100, load_ratio=5"), !says("FYH"));
  CHECK_THAT(warnings_of(unit + "speed_rpm=5100"), says("up to a speed factor of 300000"));
  CHECK_THAT(warnings_of(unit + "speed_rpm=500, load_ratio=4, temp_c=110"), says("P = 0.2 C and 100 °C"));

  const std::string warm = unit + "speed_rpm=1000, temp_c=90";
  CHECK(hours_of(warm + ", shaft=vertical") == Approx(0.5 * hours_of(warm)));
  CHECK(hours_of(warm + ", vibration=severe") == Approx(0.3 * hours_of(warm)));
  CHECK(hours_of(warm + ", contamination=medium") == Approx(0.8 * hours_of(warm)));
}

TEST_CASE("dirt limits the interval of a slow bearing") {
  const auto [bearing, temp_c, high_h, severe_h] = GENERATE(table<std::string, int, double, double>({
      {"UC208", 50, 3300, 1100},
      {"UC208", 51, 1100, 270},
      {"UC208", 70, 1100, 270},
      {"UC208", 71, 550, 130},
      {"UC208, method=skf", 71, 550, 130},
      {"22220 E", 40, 3300, 1100},
      {"6309", 85, 3300, 1100},
  }));
  const std::string row = fmt::format("bearing={}, speed_rpm=10, temp_c={}, contamination=", bearing, temp_c);
  CAPTURE(row);
  CHECK(hours_of(row + "high") == high_h);
  CHECK(hours_of(row + "severe") == severe_h);
  CHECK(factor_of(assessed(row + "medium"), "dirt_limit") == 1);
}

TEST_CASE("the dirt limit follows a measured temperature, and spares a bearing that is sealed for life") {
  const auto insert = assessed("bearing=UC208, speed_rpm=10, temp_c=40, contamination=severe");
  CHECK(insert.model->running({.temp_c = 75}).service == Approx(1 / 130.0));
  CHECK(hours_of("bearing=NU 311, lubrication=sealed, speed_rpm=10, contamination=severe") > 10'000);
}

}  // namespace zerk::test
