#include "scheduler/orders/need.hpp"

#include <algorithm>
#include <vector>

#include "scheduler/core/invariant.hpp"
#include "scheduler/orders/order_rules.hpp"

namespace zerk {

Priority priority_of(const Need& need, Criticality criticality) {
  if (need.urgent) return Priority::urgent;
  if (need.alarm) return priority_of(criticality, need.alarm->kind);
  if (need.cause == Cause::sample || need.cause == Cause::work)
    return std::min(Priority::high, priority_of(criticality, true));
  return std::min(Priority::normal, priority_of(criticality, false));
}

Demand demand_of(std::span<const Need> needs, Criticality criticality) {
  constexpr std::size_t longest_reason_bytes = 1000;
  ZERK_ASSERT(!needs.empty());
  std::vector<Need> in_turn(needs.begin(), needs.end());
  std::ranges::stable_sort(in_turn, {}, [&](const Need& need) { return priority_of(need, criticality); });
  Demand demand{in_turn.front().cause, priority_of(in_turn.front(), criticality)};
  const auto is_alarm = [](const Need& need, AlarmKind kind) { return need.alarm && need.alarm->kind == kind; };
  const bool in_zone_d = std::ranges::any_of(
      needs, [&](const Need& need) { return is_alarm(need, AlarmKind::vibration_d) && !need.cleared; });
  for (const Need& need : in_turn) {
    const Time due = need.raised + time_allowed(priority_of(need, criticality));
    demand.due = std::min<Time>(demand.due, std::chrono::floor<std::chrono::seconds>(due));
    if (demand.reason.size() >= longest_reason_bytes || demand.reason.find(need.reason) != std::string::npos) continue;
    if (is_alarm(need, AlarmKind::vibration_c) && in_zone_d) continue;
    demand.reason += (demand.reason.empty() ? "" : " ") + need.reason;
    if (need.alarm && need.cleared) demand.reason += " That alarm has cleared.";
  }
  return demand;
}

bool is_worse_news(const Need& need, Criticality criticality, Priority so_far) {
  const bool is_a_report = need.cause == Cause::report && !need.urgent;
  return !is_a_report || priority_of(need, criticality) < so_far;
}

bool is_met_by(const Need& need, const Service& service, const Order* completed) {
  if (service.partial) return false;
  if (service.at >= need.since) return true;
  if (completed == nullptr || need.order != completed->id) return false;
  // People give times to the minute, or only the day. So the need that raised an order ends with it, unless it is for
  // oil that was sampled after the work.
  const bool raised_it = need.raised <= completed->raised && need.cause != Cause::sample;
  return raised_it || service.at + std::chrono::minutes(1) >= need.since;
}

}  // namespace zerk
