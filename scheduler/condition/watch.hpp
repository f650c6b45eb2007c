#pragma once

#include <vector>

#include "scheduler/condition/alarm.hpp"
#include "scheduler/life/history.hpp"
#include "scheduler/methods/assessment.hpp"

namespace zerk {

/// What one point or store is held to.
struct WatchLimits {
  bool store = false;
  std::optional<TemperatureLimits> lubricant;
  double zone_c_mm_s = 0;
  double zone_d_mm_s = 0;
  Time greased = earliest;
};

/// One alarm's state, with hysteresis in time as well as in value.
struct Latch {
  Alarm alarm;
  bool on = false;
  /// How long, and over how many readings, the evidence has pointed the other way.
  double pending_h = 0;
  int pending_readings = 0;
};

/// How far one signal has been watched.
struct Watched {
  Time until = earliest;
  Time read_at = earliest;
  double value = 0;
};

/// Watches one point's temperature, vibration and humidity in the order of their own times. It is a plain struct so
/// that it can be stored.
struct Watch {
  Watched temp, vibration, humidity;
  /// Only those that are on or about to be.
  std::vector<Latch> latches;

  /// The temperature that the machine has settled at, and the duty at which it did.
  std::optional<double> settled_c;
  double steady_h = 0;
  double steady_rpm = 0;
  double steady_kn = 0;
};

/// The newest reading of each signal; `earliest` where there is none.
using NewestReadings = std::array<Time, signal_count>;

/// Goes on through the readings that came since the last call. Returns the alarms that tripped, in order.
std::vector<Alarm> keep_watch(Watch& watch, const Machine& machine, const History& history,
                              const NewestReadings& newest, const WatchLimits& limits, const ConditionPolicy& policy);

}  // namespace zerk
