#pragma once

#include "scheduler/life/stretches.hpp"

namespace zerk {

/// What some span of time used up. It adds across spans.
struct Usage {
  double service = 0;  ///< Share of the service interval.
  double fatigue = 0;  ///< Share of the bearing's rating life.
  double run_h = 0;
  double measured_h = 0;

  Usage& operator+=(const Usage& other) {
    service += other.service;
    fatigue += other.fatigue;
    run_h += other.run_h;
    measured_h += other.measured_h;
    return *this;
  }
  Usage operator*(double share) const { return {service * share, fatigue * share, run_h * share, measured_h * share}; }
};

Usage usage_of(const MachineSettings& settings, const Stretch& stretch);

/// A signal's mean over the running hours for which it was measured.
struct Mean {
  double hours = 0;
  double value = 0;
};

/// A day of readings, or part of one, as a few sums and means. It outlasts the readings.
struct Summary {
  Span span;
  Usage usage;
  double known_h = 0;      ///< Time for which running or stopped was known,
  double known_run_h = 0;  ///< and how much of it was running.
  Mean speed_rpm, temp_c, load_kn, vibration_mm_s, humidity_pct;
  /// The life that the means alone would have used, by the row as it then stood.
  double service_by_means = 0;
  double fatigue_by_means = 0;
};

/// The settings must not change within the span.
Summary summarise(const Machine& machine, const Channels& channels, Span span);

/// A summary's usage by some settings. It is exact for those that it was made with. After a correction it is
/// scaled by what the correction does at the summary's mean conditions.
Usage usage_of(const MachineSettings& settings, const Summary& summary);
/// As if that signal had not been read. Only the other signals' means are left to go by.
Summary without(Summary summary, Signal signal);

}  // namespace zerk
