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
  /// While it is on: the value that "much worse" is measured from. It follows a lasting change, either way.
  double level = 0;
  /// How long, and over how many readings, the value has been far from the level; and the nearest of those readings.
  double change_h = 0;
  int change_readings = 0;
  double change_value = 0;
};

/// How far one signal has been watched.
struct Watched {
  Time until = earliest;
  Time read_at = earliest;
  double value = 0;

  bool operator==(const Watched&) const = default;
};

/// Speed and load are watched only for faults of their sensors.
inline constexpr std::array watched_signals{Signal::temp, Signal::vibration, Signal::humidity, Signal::speed,
                                            Signal::load};

/// Watches one point's signals in the order of their own times. It is a plain struct so that it can be stored.
struct Watch {
  /// In the order of watched_signals.
  std::array<Watched, watched_signals.size()> signals;
  /// Only those that are on or about to be.
  std::vector<Latch> latches;

  /// The temperature that the machine has settled at, and the duty at which it did.
  std::optional<double> settled_c;
  double steady_h = 0;
  double steady_rpm = 0;
  double steady_kn = 0;

  const Watched& of(Signal signal) const {
    return signals.at(std::ranges::find(watched_signals, signal) - watched_signals.begin());
  }
  Watched& of(Signal signal) { return const_cast<Watched&>(std::as_const(*this).of(signal)); }
};

/// The newest reading of each signal; `earliest` where there is none.
using NewestReadings = std::array<Time, signal_count>;

/// Goes on through the readings that came since the last call. Returns the alarms that tripped or grew worse, in order.
std::vector<Alarm> keep_watch(Watch& watch, const Machine& machine, const History& history,
                              const NewestReadings& newest, const WatchLimits& limits, const ConditionPolicy& policy);

}  // namespace zerk
