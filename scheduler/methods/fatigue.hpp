#pragma once
// Rating life by ISO 281, and viscosity by ASTM D341.

#include <memory>
#include <optional>

#include "scheduler/methods/application.hpp"

namespace zerk::methods {

/// An oil's viscosity at any temperature, from those at 40 and 100 °C.
class ViscosityLine {
 public:
  ViscosityLine(double at_40_mm2_s, double at_100_mm2_s);
  double at(double temp_c) const;

 private:
  double at_40_;
  double slope_;
};

/// Absent where the lubricant's viscosity is not known.
std::optional<ViscosityLine> viscosity_of(const Lubricant& lubricant);

/// κ: the viscosity over that which the bearing needs at this speed.
double viscosity_ratio(double viscosity_mm2_s, double speed_rpm, double mean_diameter_mm);

/// aISO, where `relative_fatigue_limit` is ηc·Pu/P.
double life_modification(BearingType type, double kappa, double relative_fatigue_limit);

/// a1, for 90 to 99.95 %.
double reliability_factor(double reliability_pct);

/// What aISO needs beside the duty.
struct Film {
  ViscosityLine viscosity;
  double mean_diameter_mm = 0;
  double clean_limit_over_rating = 0;  ///< ηc·Pu/C
  bool hybrid = false;
};

struct FatigueRule {
  BearingType type = BearingType::deep_groove;
  double reliability = 1;            ///< a1
  std::shared_ptr<const Film> film;  ///< Null for the basic life.

  /// Running hours; infinite at a standstill.
  double life_h(const Duty& duty) const;
};

/// Fills in the load, κ and the lives. Returns the rule to count fatigue by, where the load is really known.
std::optional<FatigueRule> assess_fatigue(const Application& application, Assessment& assessment);

}  // namespace zerk::methods
