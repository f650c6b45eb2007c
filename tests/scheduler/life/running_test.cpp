#include <cmath>

#include "scheduler/life/hour_meter.hpp"
#include "scheduler/life/usage.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/times.hpp"

namespace zerk::test {
namespace {

using namespace std::chrono_literals;

/// Lasts 100 running hours at 70 °C, and half as long for each 15 °C more.
struct HundredHours final : WearModel {
  WearRates running(const Conditions& now) const override {
    return {std::exp2((now.temp_c.value_or(70) - 70) / 15) / 100};
  }
  WearRates stopped(const Conditions&) const override { return {}; }
};

Time hour(double count) { return at("2026-01-01") + from_hours(count); }
Sample sample(double at_h, std::optional<double> value) { return {hour(at_h), value, 1h}; }

Usage over_ten_hours(const Channels& channels, double usual_share = 1) {
  return summarise({Dated<MachineSettings>({std::make_shared<HundredHours>(), usual_share, 10})}, channels,
                   {hour(0), hour(10)})
      .usage;
}

TEST_CASE("a dead sensor never stops the clock") {
  const Usage usage = over_ten_hours({{Signal::temp, 1, {sample(2, 85)}}});
  CHECK(usage.service == Approx(0.11));
  CHECK(usage.measured_h == Approx(1));
}

TEST_CASE("a bad-quality reading ends the hold, and is not read as zero") {
  const Usage usage = over_ten_hours({{Signal::speed, 1, {sample(0, 0), sample(0.25, std::nullopt)}}});
  CHECK(usage.run_h == Approx(9.75));
}

TEST_CASE("speed counts by magnitude, and a crawl is a stop") {
  CHECK(over_ten_hours({{Signal::speed, 1, {sample(0, -1000), sample(1, 9)}}}, 0).run_h == Approx(1));
}

TEST_CASE("a run flag that is off outweighs a drive's set speed") {
  CHECK(over_ten_hours({{Signal::speed, 1, {sample(0, 1000)}}, {Signal::running, 1, {sample(0, 0)}}}).run_h ==
        Approx(9));
}

TEST_CASE("a point's own reading outweighs its asset's while it holds") {
  const Usage usage = over_ten_hours({{Signal::temp, 1, {sample(0, 70)}}, {Signal::temp, 1, {sample(0.5, 85)}}});
  CHECK(usage.service == Approx(0.105));
}

TEST_CASE("an hour meter gives the running time between its readings, however far apart") {
  CHECK(over_ten_hours({{Signal::hours, 1, {sample(0, 500), sample(8, 503)}}}, 0.5).run_h == Approx(3 + 1));
}

TEST_CASE("an hour meter may roll over, be reset or jump") {
  CHECK(meter_step(sample(0, 65'534), sample(10, 3))->running_share == Approx(0.5));
  CHECK(meter_step(sample(0, 99'998), sample(10, 2))->running_share == Approx(0.4));
  const auto reset = meter_step(sample(0, 4321), sample(10, 2));
  CHECK(reset->running_share == Approx(0.2));
  CHECK_FALSE(reset->exact);
  CHECK_FALSE(meter_step(sample(0, 100), sample(10, 5000)));
}

TEST_CASE("a meter that is brought up to date only now and then loses no hours") {
  Samples polled;
  for (int tenth = 0; tenth <= 100; ++tenth) polled.push_back(sample(tenth / 10.0, 500 + 5 * std::floor(tenth / 50.0)));
  CHECK(over_ten_hours({{Signal::hours, 1, polled}}).run_h == Approx(10));
}

TEST_CASE("of two values for one time the larger stands, whichever came first") {
  Samples one{sample(1, 70), sample(1, 80), sample(1, std::nullopt)};
  Samples other{one.rbegin(), one.rend()};
  normalise(one);
  normalise(other);
  CHECK(one == Samples{sample(1, 80)});
  CHECK(other == one);
}

}  // namespace
}  // namespace zerk::test
