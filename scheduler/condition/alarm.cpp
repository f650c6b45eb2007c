#include "scheduler/condition/alarm.hpp"

#include <fmt/core.h>

#include "scheduler/condition/signal_text.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// 1 for an alarm that high values trip, and -1 for one that low values do.
double direction_of(const Alarm& alarm) { return alarm.value < alarm.limit ? -1 : 1; }

}  // namespace

std::string describe(const Alarm& alarm, Units units) {
  const std::string value = reading_text(alarm.signal, alarm.value, units);
  const std::string limit = reading_text(alarm.signal, alarm.limit, units);
  const std::string sensor = sensor_in_words(alarm.signal);
  switch (alarm.kind) {
    case AlarmKind::too_hot:
      return fmt::format("Running at {}, above the {} limit of {}", value, alarm.of_seals ? "seals'" : "lubricant's",
                         limit);
    case AlarmKind::too_cold: return fmt::format("Running at {}, below the lubricant's limit of {}", value, limit);
    case AlarmKind::sudden_rise:
      return fmt::format("The temperature rose from {} with no measured change of speed or load",
                         temperature_range_text(alarm.limit, alarm.value, units));
    case AlarmKind::vibration_c: return fmt::format("Vibration of {} has reached zone C, from {}", value, limit);
    case AlarmKind::vibration_d: return fmt::format("Vibration of {} is in zone D, from {}", value, limit);
    case AlarmKind::store_temperature: return fmt::format("The store is at {}, past its limit of {}", value, limit);
    case AlarmKind::store_humidity: return fmt::format("The store's humidity is {}, above {}", value, limit);
    case AlarmKind::running_laid_up:
      return fmt::format("The register has it as laid up, but it has run for {} hours lately", rounded(alarm.value));
    case AlarmKind::sensor_stuck:
      return fmt::format("The {} is stuck at {}, so the more cautious of it and the register's value counts", sensor,
                         value);
    case AlarmKind::sensor_implausible:
      if (alarm.signal == Signal::hours && alarm.limit > 0)
        return fmt::format("The hour meter went from {} to {}, so the register's hours stand in between",
                           rounded(alarm.limit, 1), rounded(alarm.value, 1));
      return fmt::format("The {} read {}, which cannot be true here, so that reading does not count", sensor, value);
    case AlarmKind::sensor_conflict:
      return fmt::format("The {} reads {} while the run flag is on, so the machine counts as running", sensor, value);
    case AlarmKind::sensor_silent: return fmt::format("The {} is silent, so the register's value stands in", sensor);
  }
  return {};
}

std::string describe(Alarm alarm, double latest_value, Units units) {
  if (is_sensor_fault(alarm.kind)) return describe(alarm, units);
  if ((latest_value - alarm.limit) * direction_of(alarm) <= 0)
    return fmt::format("{}; the latest reading is {}", describe(alarm, units),
                       units == Units::us ? reading_text(alarm.signal, latest_value, units) : rounded(latest_value, 1));
  alarm.value = latest_value;
  return describe(alarm, units);
}

bool is_worse(const Alarm& alarm, double value, double earlier_value) {
  // Grease lasts half as long for each such step, and each vibration zone begins at about 1.5 times the one before.
  constexpr double step = 15;
  constexpr double vibration_step = 1.5;
  switch (alarm.kind) {
    case AlarmKind::too_hot:
    case AlarmKind::too_cold:
    case AlarmKind::sudden_rise:
    case AlarmKind::store_temperature:
    case AlarmKind::store_humidity: return (value - earlier_value) * direction_of(alarm) >= step;
    case AlarmKind::vibration_d: return value >= earlier_value * vibration_step;
    default: return false;
  }
}

}  // namespace zerk
