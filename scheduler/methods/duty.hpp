#pragma once

#include <algorithm>

#include "scheduler/methods/vibration.hpp"
#include "scheduler/methods/wear_model.hpp"

namespace zerk::methods {

/// All that changes from moment to moment in the formulas.
struct Duty {
  double speed_rpm = 0;  ///< 0 where it is not known.
  double temp_c = 0;
  double load_ratio = 0;  ///< C/P
  Severity vibration = Severity::low;
};

/// The register's duty, and what it takes to put measured values in its place.
struct UsualDuty {
  Duty duty;
  double c_kn = 0;  ///< 0 where it is not known, and a measured load then says nothing.
  MachineClass machine_class = MachineClass::medium_rigid;

  Duty with(const Conditions& measured) const {
    // Far outside anything that a bearing survives or notices, and they keep every power finite.
    constexpr double lowest_ratio = 0.01;
    constexpr double highest_ratio = 1e6;
    Duty now = duty;
    now.speed_rpm = measured.speed_rpm.value_or(duty.speed_rpm);
    now.temp_c = measured.temp_c.value_or(duty.temp_c);
    if (measured.load_kn && c_kn > 0) {
      now.load_ratio = std::max(lowest_ratio, c_kn / std::max(*measured.load_kn, c_kn / highest_ratio));
    }
    if (measured.vibration_mm_s) now.vibration = severity_of(*measured.vibration_mm_s);
    return now;
  }

  /// Below zone C the meter cannot tell low from medium, so the register does.
  Severity severity_of(double vibration_mm_s) const {
    const auto zones = vibration_zones(machine_class);
    if (vibration_mm_s >= zones.d_mm_s) return Severity::severe;
    return vibration_mm_s >= zones.c_mm_s ? Severity::high : std::min(duty.vibration, Severity::medium);
  }
};

}  // namespace zerk::methods
