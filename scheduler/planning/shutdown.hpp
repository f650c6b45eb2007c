// Planned stops, and the work that each collects.
#pragma once

#include <span>

#include "scheduler/planning/job.hpp"

namespace zerk {

struct Shutdown {
  std::int64_t id = 0;
  Span span;
  /// Empty for the whole plant.
  std::string area;
  std::string note;
  std::string by;

  bool covers(std::string_view an_area) const { return area.empty() || area == an_area; }
};

/// With no later stop to wait for, a stop collects what falls due this long after its end.
inline constexpr Duration last_stop_collects = 30 * one_day;

/// When a job falls due: before a stop begins, during it, or after it but before the following one.
enum class StopOutlook : std::uint8_t { will_not_last, during, before_next };
constexpr auto names_of(StopOutlook) { return words("will_not_last", "during", "before_next"); }

/// The stop that matters to a job.
struct StopForJob {
  const Shutdown* stop = nullptr;
  /// Otherwise the job needs a stop of its own before this one.
  bool collects = false;
  StopOutlook outlook = StopOutlook::will_not_last;
  /// Done in this stop, it lasts until the following one.
  bool outlasts_gap = true;
};

/// `stops` have not ended, and come soonest first. Empty for work that needs no stop, or that none of them concerns.
std::optional<StopForJob> stop_for(const PlannedJob& job, std::span<const Shutdown> stops, Time now);

/// The first stop that begins after this one has ended, and covers the area.
const Shutdown* stop_after(const Shutdown& stop, std::string_view area, std::span<const Shutdown> stops);

/// The share of a job's life that will be used by then, at its present duty.
std::optional<double> used_by(const PlannedJob& job, Time time);

}  // namespace zerk
