#include "scheduler/planning/shutdown.hpp"

namespace zerk {
namespace {

StopForJob against(const PlannedJob& job, const Shutdown& stop, std::span<const Shutdown> stops, Time now) {
  StopForJob found{&stop};
  if (job.due >= stop.span.from || stop.span.from <= now)
    found.outlook = job.due < stop.span.to ? StopOutlook::during : StopOutlook::before_next;
  const Shutdown* following = stop_after(stop, job.area, stops);
  if (following != nullptr && job.cycle_h)
    found.outlasts_gap = stop.span.from + from_hours(*job.cycle_h) >= following->span.from;
  return found;
}

/// Work that is done this early wastes lubricant, so it must at least save a stop.
bool is_worth_doing(const PlannedJob& job, const StopForJob& at, bool has_following) {
  constexpr double early_below = 0.5;
  if (!has_following && job.planned() > at.stop->span.to + last_stop_collects) return false;
  return used_by(job, at.stop->span.to).value_or(1) >= early_below || (has_following && at.outlasts_gap);
}

}  // namespace

const Shutdown* stop_after(const Shutdown& stop, std::string_view area, std::span<const Shutdown> stops) {
  const auto found = std::ranges::find_if(
      stops, [&](const Shutdown& each) { return each.span.from >= stop.span.to && each.covers(area); });
  return found == stops.end() ? nullptr : &*found;
}

std::optional<double> used_by(const PlannedJob& job, Time time) {
  if (!job.cycle_h || job.due >= latest) return std::nullopt;
  return std::max(0.0, 1 - in_hours(job.due - time) / *job.cycle_h);
}

std::optional<StopForJob> stop_for(const PlannedJob& job, std::span<const Shutdown> stops, Time now) {
  if (!job.needs_stop || job.due >= latest) return std::nullopt;
  // Work that is deferred to a day is meant for the stop that begins on it.
  const Time wanted = std::max({job.due, now, job.not_before > now ? job.not_before + one_day - Duration(1) : now});
  const Shutdown *before = nullptr, *after = nullptr;
  for (const Shutdown& stop : stops) {
    // Work that was done in a stop is not wanted in it again.
    if (!stop.covers(job.area) || job.since >= stop.span.from) continue;
    if (stop.span.from > wanted) {
      after = &stop;
      break;
    }
    if (stop.span.to > job.not_before) before = &stop;
  }
  if (before != nullptr) {
    StopForJob at = against(job, *before, stops, now);
    at.collects = is_worth_doing(job, at, after != nullptr);
    if (at.collects) return at;
  }
  return after != nullptr ? std::optional(against(job, *after, stops, now)) : std::nullopt;
}

}  // namespace zerk
