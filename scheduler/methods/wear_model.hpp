#pragma once

#include <optional>

namespace zerk {

/// What is measured at one moment. Where a value is empty, the register's stands in.
struct Conditions {
  std::optional<double> speed_rpm;  ///< By magnitude, at this bearing.
  std::optional<double> temp_c;
  std::optional<double> load_kn;
  std::optional<double> vibration_mm_s;
  std::optional<double> humidity_pct;
};

/// The shares of life that one hour uses. Always finite and never negative.
struct WearRates {
  double service = 0;  ///< Of the grease, the oil, the lubricator's fill or the storage time.
  double fatigue = 0;  ///< Of the bearing's rating life; 0 where the load is not known.
};

/// How fast a point or a lot wears, as a pure function of its conditions. It is called for every reading, and one is
/// kept for each point: it holds a few numbers and no text.
class WearModel {
 public:
  virtual ~WearModel() = default;
  virtual WearRates running(const Conditions& conditions) const = 0;
  virtual WearRates stopped(const Conditions& conditions) const = 0;
};

}  // namespace zerk
