#include "scheduler/life/forecast.hpp"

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
  return {progress.used, as_due(due), cycle_h, limit};
}

Forecast forecast(Span life, Limit limit, Time now) {
  const double life_h = std::max(life.hours(), in_hours(Duration(1)));
  return {std::max(0.0, in_hours(now - life.from) / life_h), as_due(life.to), life_h, limit};
}

Forecast sooner(const Forecast& a, const Forecast& b) {
  const Forecast& first = b.due < a.due ? b : a;
  return {std::max(a.used, b.used), first.due, std::min(a.cycle_h, b.cycle_h), first.limit};
}

}  // namespace zerk
