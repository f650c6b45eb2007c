#pragma once

#include <cstdint>

#include "scheduler/core/names.hpp"

namespace zerk {

enum class BearingType : std::uint8_t {
  deep_groove,
  angular_contact,
  self_aligning,
  insert,
  cylindrical,
  needle,
  tapered,
  spherical,
  carb,
  thrust_ball,
  cylindrical_thrust,
  needle_thrust,
  spherical_thrust,
};
constexpr auto names_of(BearingType) {
  return words("deep_groove", "angular_contact", "self_aligning", "insert", "cylindrical", "needle", "tapered",
               "spherical", "carb", "thrust_ball", "cylindrical_thrust", "needle_thrust", "spherical_thrust");
}

}  // namespace zerk
