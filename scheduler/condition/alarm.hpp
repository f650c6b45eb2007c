#pragma once

#include <string>

#include "scheduler/core/reading.hpp"
#include "scheduler/core/units.hpp"

namespace zerk {

enum class AlarmKind : std::uint8_t {
  too_hot,
  too_cold,
  sudden_rise,
  vibration_c,
  vibration_d,
  store_temperature,
  store_humidity,
  running_laid_up,
  sensor_stuck,
  sensor_silent,
  sensor_implausible,
  sensor_conflict,
};
constexpr auto names_of(AlarmKind) {
  return words("too_hot", "too_cold", "sudden_rise", "vibration_c", "vibration_d", "store_temperature",
               "store_humidity", "running_laid_up", "sensor_stuck", "sensor_silent", "sensor_implausible",
               "sensor_conflict");
}

/// A sensor's fault is reported as such, and sends nobody to the machine.
constexpr bool is_sensor_fault(AlarmKind kind) { return kind >= AlarmKind::sensor_stuck; }

struct Alarm {
  AlarmKind kind = AlarmKind::too_hot;
  Signal signal = Signal::temp;
  Time since;
  double value = 0;         ///< The reading that tripped it, or at which it last grew worse.
  double limit = 0;         ///< What it was held against: for a sudden rise, the temperature before.
  bool grew_worse = false;  ///< Since the last review. It is not stored.
  bool of_seals = false;    ///< The limit is the seals', and not the lubricant's. It is not stored.
};

/// "Running at 131 °C, above the lubricant's limit of 120 °C"
std::string describe(const Alarm& alarm, Units units);
/// The same for an alarm that still holds, by its latest reading.
std::string describe(Alarm alarm, double latest_value, Units units);
/// Whether a value is so far beyond an earlier one that the alarm is news again.
bool is_worse(const Alarm& alarm, double value, double earlier_value);

struct ConditionPolicy {
  /// How long a limit must be passed before it counts, and how long all must be well before it counts afresh.
  Duration minimum_duration = std::chrono::minutes(30);
  Duration clear_after = std::chrono::hours(6);
  double temperature_hysteresis_c = 5;
  double vibration_hysteresis = 0.1;

  double sudden_rise_c = 15;
  /// Speed and load count as steady within this share, once they have been so for `warm_up`.
  double steady_within = 0.1;
  Duration warm_up = std::chrono::hours(3);
  /// Fresh grease churns and runs warm (SKF, Rolling bearings: up to two days).
  Duration after_greasing = 2 * one_day;

  /// SKF, Rolling bearings, "Storage": free of frost, at most 40 °C, and 75 % in its worst listed climate.
  double store_lowest_c = 0;
  double store_highest_c = 40;
  double store_highest_humidity_pct = 75;
  Duration store_duration = std::chrono::hours(2);

  Duration stuck_after = one_day;
  /// Counted from the end of the last reading's hold.
  Duration silent_after = std::chrono::hours(1);
  /// Hour meters are often read once a week.
  Duration meter_silent_after = 14 * one_day;
  /// An alarm in readings older than this is history, and raises no order.
  Duration fresh_for = 7 * one_day;
  /// An alarm that still holds this long after its inspection gets another.
  Duration inspect_again_after = 30 * one_day;
  /// A laid-up machine may run this long within `fresh_for`, as it does for a test.
  Duration laid_up_running = std::chrono::hours(4);
};

}  // namespace zerk
