#pragma once

#include <limits>
#include <memory>
#include <vector>

#include "scheduler/core/dated.hpp"
#include "scheduler/core/reading.hpp"
#include "scheduler/methods/wear_model.hpp"

namespace zerk {

/// What the register says of a point at one time. A lot always "runs".
struct MachineSettings {
  /// Null where nothing is known to wear.
  std::shared_ptr<const WearModel> model;
  /// The share of time that it runs where nothing says otherwise.
  double usual_running_share = 1;
  double stopped_below_rpm = 0;
  /// A reading above these cannot be true of this point.
  float highest_rpm = no_ceiling, highest_c = no_ceiling, highest_kn = no_ceiling;

  static constexpr float no_ceiling = std::numeric_limits<float>::infinity();
  float highest(Signal signal) const {
    if (signal == Signal::speed) return highest_rpm;
    return signal == Signal::temp ? highest_c : signal == Signal::load ? highest_kn : no_ceiling;
  }
};

/// What adding up life needs to know of a point or a lot.
struct Machine {
  /// They have a change wherever the point or any of its tasks has one.
  Dated<MachineSettings> settings;
  /// While laid up it stands still, unless a reading says that it runs.
  std::vector<Span> laid_up;
};

struct LifePolicy {
  /// Below this share of the register's speed a machine is stopped.
  double stopped_below = 0.01;
  /// The forecast goes on at the rate of this many past days, unless the last two were much harder.
  int forecast_days = 14;
};

}  // namespace zerk
