#pragma once

#include <array>

#include "scheduler/register/point.hpp"

namespace zerk {

/// Where each zone of ISO 20816-3 starts, as RMS velocity.
struct VibrationZones {
  double b_mm_s, c_mm_s, d_mm_s;
};

constexpr VibrationZones vibration_zones(MachineClass machine_class) {
  constexpr std::array<VibrationZones, all_names<MachineClass>.size()> zones{{
      {1.4, 2.8, 4.5},
      {2.3, 4.5, 7.1},
      {2.3, 4.5, 7.1},
      {3.5, 7.1, 11},
  }};
  return zones[static_cast<std::size_t>(machine_class)];
}

}  // namespace zerk
