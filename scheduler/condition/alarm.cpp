#include "scheduler/condition/alarm.hpp"

#include <fmt/core.h>

#include "scheduler/core/text.hpp"

namespace zerk {

std::string describe(const Alarm& alarm) {
  const std::string value = rounded(alarm.value, 1);
  const std::string limit = rounded(alarm.limit, 1);
  switch (alarm.kind) {
    case AlarmKind::too_hot: return fmt::format("Running at {} °C, above the lubricant's limit of {} °C", value, limit);
    case AlarmKind::too_cold:
      return fmt::format("Running at {} °C, below the lubricant's limit of {} °C", value, limit);
    case AlarmKind::sudden_rise:
      return fmt::format("The temperature rose from {} to {} °C with no measured change of speed or load", limit,
                         value);
    case AlarmKind::vibration_c: return fmt::format("Vibration of {} mm/s is in zone C, from {} mm/s", value, limit);
    case AlarmKind::vibration_d: return fmt::format("Vibration of {} mm/s is in zone D, from {} mm/s", value, limit);
    case AlarmKind::store_temperature:
      return fmt::format("The store is at {} °C, past its limit of {} °C", value, limit);
    case AlarmKind::store_humidity: return fmt::format("The store's humidity is {} %, above {} %", value, limit);
    case AlarmKind::sensor_stuck: return fmt::format("The {} sensor is stuck at {}", name_of(alarm.signal), value);
    case AlarmKind::sensor_silent:
      return fmt::format("The {} sensor is silent, so the register's value stands in", name_of(alarm.signal));
  }
  return {};
}

}  // namespace zerk
