#include <cmath>
#include <random>

#include "rows.hpp"

namespace zerk::test {
namespace {

/// Rows from the ordinary to the absurd, within what the columns admit.
Point random_point(std::mt19937& random) {
  const auto pick = [&](std::string_view column, std::vector<std::string_view> values) {
    const auto index = random() % (values.size() + 2);
    return index < values.size() ? fmt::format("{}={}, ", column, values[index]) : "";
  };
  std::string row;
  for (const auto& cell : {
           pick("bearing", {"6309", "6207-2RSH/WT", "22220 E", "NU 311 ECML", "7312 BECBP/DB", "6208/W64", "6208/VA201",
                            "6208-2Z/VA228", "BS2-2220-2RS5", "51110", "what"}),
           pick("speed_rpm", {"0.001", "10", "750", "1480", "3000", "500000"}),
           pick("temp_c", {"-80", "30", "70", "110", "400"}),
           pick("hours_per_day", {"0", "8"}),
           pick("lubrication", {"grease", "sealed", "automatic", "oil_bath", "oil_circulating"}),
           pick("lubricant", {"LGMT 2", "LUB HT", "VG 220"}),
           pick("method", {"classic", "snr", "fixed"}),
           pick("interval_h", {"0.5", "900000"}),
           pick("interval_days", {"30"}),
           pick("base_interval_h", {"2300"}),
           pick("load_kn", {"0.001", "5"}),
           pick("radial_kn", {"0", "100000"}),
           pick("axial_kn", {"0", "2"}),
           pick("reservoir_g", {"1", "125"}),
           pick("feed_g_per_day", {"0.5"}),
           pick("shaft", {"vertical"}),
           pick("vibration", {"severe"}),
       }) {
    row += cell;
  }
  UNSCOPED_INFO(row);
  return point_from(row);
}

bool is_rate(WearRates rates) {
  return std::isfinite(rates.service + rates.fatigue) && rates.service >= 0 && rates.fatigue >= 0;
}

}  // namespace

TEST_CASE("any row is refused, or has factors that multiply out and rates that are finite") {
  std::mt19937 random(3);
  const Knowledge knowledge{.policy = {.fatigue_life = FatigueLife::modified}};
  int accepted = 0;
  for (int round = 0; round < 4000; ++round) {
    const auto assessment = assess(random_point(random), knowledge);
    if (!assessment) {
      REQUIRE(!assessment.error().at(0).column.empty());
      continue;
    }
    ++accepted;
    double hours = assessment->base_interval_h;
    for (const auto& factor : assessment->factors) hours *= factor.value;
    const auto& model = *assessment->model;
    const bool finite = is_rate(model.running({})) && is_rate(model.stopped({})) &&
                        is_rate(model.running({0, -80, 0, 0})) &&
                        is_rate(model.running({500'000, 400, 100'000, 1000})) && std::isfinite(hours);
    const bool falls_due = model.running({}).service > 0 || std::isfinite(assessment->calendar_limit.hours);
    REQUIRE((finite && falls_due && hours > 0 && hours == Approx(assessment->interval_h)));
  }
  CHECK(accepted > 2000);
}

TEST_CASE("a measured value counts exactly as the same value in the register") {
  const std::string row = GENERATE("bearing=6309", "bearing=6309-2Z", "bearing=22220 E", "bearing=6309, method=classic",
                                   "bearing=6309, method=snr", "bearing=NU 311, lubrication=oil_bath");
  const auto usual = assessed(row + ", speed_rpm=500, temp_c=60, load_kn=2");
  const auto other = assessed(row + ", speed_rpm=1200, temp_c=83, load_kn=6, vibration=high");
  const WearRates measured = usual.model->running({1200, 83, 6, 3});
  CHECK(measured.service == Approx(1 / other.interval_h));
  CHECK(measured.fatigue == Approx(1 / other.l10h.value()));
}

TEST_CASE("measured vibration counts by the machine's zones") {
  const auto slowed_by = [](const std::string& cells, double vibration_mm_s) {
    const auto model = assessed("bearing=6309, speed_rpm=1480, " + cells).model;
    return model->running({}).service / model->running({.vibration_mm_s = vibration_mm_s}).service;
  };
  CHECK(slowed_by("", 2.7) == Approx(1));
  CHECK(slowed_by("", 2.8) == Approx(0.5));
  CHECK(slowed_by("", 4.5) == Approx(0.3));
  CHECK(slowed_by("machine_class=large_flexible", 7) == Approx(1));
  CHECK(slowed_by("vibration=high", 1) == Approx(2));
}

}  // namespace zerk::test
