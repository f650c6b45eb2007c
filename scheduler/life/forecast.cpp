#include "scheduler/life/forecast.hpp"

#include <cmath>

namespace zerk {
namespace {

/// Whole seconds, so that rounding errors do not make a steady date wander.
Time as_due(Time time) { return std::min<Time>(latest, std::chrono::round<std::chrono::seconds>(time)); }

}  // namespace

Forecast forecast(const Progress& progress, Limit limit, Time now) {
  const double cycle_h = std::min(1 / std::max(progress.per_hour, 1e-12), 1000 * hours_per_year);
  Time due = latest;
  if (progress.reached_one) {
    due = *progress.reached_one;
  } else if (progress.per_hour > 0) {
    due = now + from_hours((1 - progress.used) / progress.per_hour);
  }
  return {progress.used, as_due(due), cycle_h, limit, progress.at_last_days_rate};
}

Forecast forecast(Span life, Limit limit, Time now) {
  const double life_h = std::max(life.hours(), in_hours(Duration(1)));
  return {std::max(0.0, in_hours(now - life.from) / life_h), as_due(life.to), life_h, limit};
}

Forecast forecast(Time start, const Dated<CalendarLimit>& limit, double allowance, const Zone& zone, Time now) {
  Forecast ahead{0, latest, std::min(limit.present().hours * allowance, 1000 * hours_per_year), Limit::calendar};
  double used = 0;
  for (Time from = start; from < latest; from = limit.next_change(from)) {
    const auto [hours, in_site_days] = limit.at(from);
    if (std::isinf(hours)) continue;
    const auto after = [&, by_days = in_site_days](double later_h) {
      if (later_h >= in_hours(latest - from)) return latest;
      return by_days ? zone.to_utc(zone.to_local(from) + from_hours(later_h)) : from + from_hours(later_h);
    };
    const Span held{from, limit.next_change(from)};
    const Time whole_end = after(hours * allowance);
    const double whole_h = whole_end < latest ? std::max(in_hours(whole_end - from), 1e-6) : hours * allowance;
    if (used < 1) ahead.due = as_due(after(hours * allowance * (1 - used)));
    if (used < 1 && ahead.due > held.to) ahead.due = latest;
    ahead.used += held.overlap({from, now}).hours() / whole_h;
    used = ahead.due < latest ? 1 : used + held.hours() / whole_h;
  }
  return ahead;
}

Forecast sooner(const Forecast& a, const Forecast& b) {
  const Forecast& first = b.due < a.due ? b : a;
  return {std::max(a.used, b.used), first.due, std::min(a.cycle_h, b.cycle_h), first.limit, first.at_last_days_rate};
}

}  // namespace zerk
