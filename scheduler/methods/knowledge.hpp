#pragma once

#include <string>
#include <vector>

#include "scheduler/bearings/catalogue.hpp"
#include "scheduler/core/units.hpp"
#include "scheduler/methods/lubricant.hpp"
#include "scheduler/methods/policy.hpp"

namespace zerk {

struct Gun {
  std::string name;
  double grams_per_stroke = 1;
  bool is_default = false;  ///< It serves the rows that name no gun.
};

/// What the methods draw on beside the row itself. As constructed, it is what zerk knows with no settings.
struct Knowledge {
  Catalogue catalogue;
  MethodPolicy policy;
  /// The plant's own. One that has a built-in lubricant's name takes its place.
  std::vector<Lubricant> lubricants;
  std::vector<Gun> guns;
  Units units = Units::metric;
};

}  // namespace zerk
