#include "scheduler/orders/order_rules.hpp"

#include <tuple>

namespace zerk {

Duration lead_time(const Forecast& forecast, std::optional<Duration> own_lead, const OrderPolicy& policy) {
  const Duration half_interval = from_hours(forecast.cycle_h / 2);
  if (forecast.limit == Limit::fatigue) return std::min(policy.replace_lead, half_interval);
  return std::min(own_lead.value_or(std::min(policy.lead, from_hours(forecast.cycle_h * policy.lead_share))),
                  half_interval);
}

Duration quiet_time(OrderStatus closed_as, const Forecast& forecast, const OrderPolicy& policy) {
  const Duration skip = std::min(policy.longest_skip, from_hours(forecast.cycle_h / 2));
  if (closed_as == OrderStatus::skipped) return skip;
  return std::min(skip, std::max(one_day, lead_time(forecast, std::nullopt, policy)));
}

std::optional<double> put_off_to_used(const DueStatus& status, Duration wait, const OrderPolicy& policy) {
  const Forecast& forecast = status.forecast;
  if (!status.interval_h || forecast.limit == Limit::first_interval) return std::nullopt;
  return std::max(1.0, forecast.used + in_hours(wait) / forecast.cycle_h) + policy.time_tolerance;
}

bool is_disproved(const Order& order, const DueStatus& status) {
  // A meter that is read weekly corrects some assumed hours each time, and must not make an order come and go.
  constexpr double week_h = 7 * 24;
  const double least_fall = std::min(0.1, week_h / status.interval_h.value_or(week_h));
  return order.used_when_raised && status.forecast.used < *order.used_when_raised - least_fall;
}

Priority priority_of(Criticality criticality, bool already_due) {
  if (criticality == Criticality::a) return already_due ? Priority::urgent : Priority::high;
  return criticality == Criticality::b ? Priority::normal : Priority::low;
}

Priority priority_of(Criticality criticality, AlarmKind alarm) {
  if (alarm == AlarmKind::store_temperature || alarm == AlarmKind::store_humidity) return Priority::normal;
  const bool damaging =
      alarm == AlarmKind::too_hot || alarm == AlarmKind::vibration_d || alarm == AlarmKind::sudden_rise;
  return criticality == Criticality::a || (damaging && criticality == Criticality::b) ? Priority::urgent
                                                                                      : Priority::high;
}

Duration time_allowed(Priority priority) {
  if (priority == Priority::urgent) return one_day;
  return priority == Priority::high ? 3 * one_day : 7 * one_day;
}

void spread(std::vector<Newcomer>& newcomers, Time now, const OrderPolicy& policy) {
  std::ranges::sort(newcomers, {},
                    [](const Newcomer& each) { return std::tie(each.criticality, each.cycle_h, each.row); });
  const double first_h = in_hours(std::min(one_day, policy.first_round));
  const double step_h = (in_hours(policy.first_round) - first_h) / static_cast<double>(newcomers.size());
  double wait_h = first_h;
  for (Newcomer& each : newcomers) {
    each.first_due = std::chrono::floor<std::chrono::seconds>(now + from_hours(std::min(wait_h, each.cycle_h)));
    wait_h += step_h;
  }
}

}  // namespace zerk
