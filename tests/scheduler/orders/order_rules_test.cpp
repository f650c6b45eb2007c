#include <map>

#include "scheduler/orders/order_rules.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/times.hpp"

namespace zerk::test {
namespace {

TEST_CASE("the lead is seven days or a fifth of the interval, and never over half of it") {
  CHECK(lead_time({.cycle_h = 3000}, std::nullopt, {}) == 7 * one_day);
  CHECK(lead_time({.cycle_h = 100}, std::nullopt, {}) == std::chrono::hours(20));
  CHECK(lead_time({.cycle_h = 100}, 30 * one_day, {}) == std::chrono::hours(50));
  CHECK(lead_time({.cycle_h = 30'000, .limit = Limit::fatigue}, std::nullopt, {}) == 60 * one_day);
}

TEST_CASE("newcomers are spread most critical first, and none waits past its interval") {
  std::vector<Newcomer> points{
      {1, Criticality::c, 9000}, {2, Criticality::a, 9000}, {3, Criticality::b, 9000}, {4, Criticality::c, 48}};
  const Time now = at("2026-01-01");
  spread(points, now, {});
  std::map<std::size_t, Time> due;
  for (const Newcomer& each : points) due[each.row] = each.first_due;
  CHECK(due[2] == now + one_day);
  CHECK(due[3] > due[2]);
  CHECK(due[1] > due[3]);
  CHECK(due[1] < now + 30 * one_day);
  CHECK(due[4] == now + 2 * one_day);
}

TEST_CASE("a forecast that has passed 1 keeps the moment at which it did") {
  const Time now = at("2026-03-01");
  CHECK(forecast({1.4, 0.01, at("2026-02-01")}, Limit::wear, now).due == at("2026-02-01"));
  CHECK(forecast({0.76, 0.01}, Limit::wear, now).due == at("2026-03-02"));
  CHECK(forecast({0.5, 0}, Limit::wear, now).due == latest);
}

}  // namespace
}  // namespace zerk::test
