#pragma once
// A live sensor wavers. One that gives the very same value for a day is stuck.

#include <functional>

#include "scheduler/core/reading.hpp"
#include "scheduler/life/sample.hpp"

namespace zerk {

/// A run flag, a fixed-speed machine's speed and a store's climate may rightly never change.
constexpr bool can_stick(Signal signal) {
  return signal == Signal::temp || signal == Signal::vibration || signal == Signal::load;
}
/// A load is often worked out rather than measured, so only a steady 0 is suspect.
constexpr bool can_stick_at(Signal signal, double value) { return signal != Signal::load || value == 0; }

/// Whether a sample goes on with the run of equal values that the one before it is in.
inline bool repeats(const Sample& before, const Sample& after) {
  constexpr Duration longest_gap = std::chrono::hours(12);
  return before.has_value() && after.has_value() && before.value() == after.value() &&
         after.time() - before.time() <= longest_gap;
}

/// The times of the first and the last of a run of equal values.
struct SteadyRun {
  Time first;
  Time last;
};

/// The run that holds the sample at that time, as far as these samples show it.
SteadyRun run_at(std::span<const Sample> samples, Time time);
/// The runs that last for `stuck_after`. One at either end may go on beyond the samples, so `whole_run` is asked.
std::vector<SteadyRun> stuck_runs(std::span<const Sample> samples, Duration stuck_after,
                                  const std::function<SteadyRun(Time)>& whole_run);

}  // namespace zerk
