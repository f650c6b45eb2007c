#pragma once
// The formulas for an interval. Each holds what is fixed for one point, and is a pure function of the duty.

#include <limits>
#include <variant>

#include "scheduler/methods/duty.hpp"
#include "scheduler/methods/policy.hpp"
#include "scheduler/methods/steps.hpp"

namespace zerk::methods {

inline constexpr double unlimited = std::numeric_limits<double>::infinity();
/// SKF trusts no greasing interval beyond this, and its diagram for sealed bearings ends at the second.
inline constexpr double longest_interval_h = 30'000;
inline constexpr double longest_sealed_life_h = 100'000;
/// Below this the formulas have left all that they were drawn for.
inline constexpr double shortest_interval_h = 1;

/// SKF, Rolling bearings, "Estimating the relubrication interval for grease".
struct SkfRule {
  double speed_factor_mm = 0;  ///< dm·bf, or D·bf where the outer ring turns.
  double contamination = 1;
  BySeverity vibration;
  bool gains_when_cool = true;
  bool vertical = false;
  bool large_bore = false;
  bool starving_cage = false;
  bool full_complement = false;
  bool sealed = false;
  bool for_life = false;

  Steps steps(const Duty& duty) const;
};

/// SKF, Rolling bearings, "Grease life for capped bearings".
struct SealedBallRule {
  double diameter_mm = 0;  ///< dm, or D where the outer ring turns.
  double performance_factor = 1;
  bool vertical = false;
  bool hybrid = false;

  Steps steps(const Duty& duty) const;
};

/// The diagram of bore and speed in SKF's and ZKL's spherical roller bearing catalogues.
struct ClassicRule {
  double k = 1;
  double bore_mm = 0;
  bool vertical = false;

  /// Zero or less beyond the diagram's speeds.
  double base_h(double speed_rpm) const;
  Steps steps(const Duty& duty) const;
};

/// SNR, General catalogue, "Relubrication".
struct SnrRule {
  ClassicRule stand_in;
  double chart_h = 0;    ///< Fb as read off the chart; 0 where the stand-in serves.
  double chart_rpm = 0;  ///< The speed that it was read for; 0 where that is not known.
  Severity contamination = Severity::low;
  bool high_temperature_grease = false;

  double highest_temp_c() const { return high_temperature_grease ? 170 : 120; }
  Steps steps(const Duty& duty) const;
};

/// SKF, Rolling bearings, "Oil change interval".
struct OilBathRule {
  double contamination_limit_h = hours_per_year;

  Steps steps(const Duty& duty) const;
};

struct FixedRule {
  double hours = unlimited;

  Steps steps(const Duty&) const { return Steps(hours); }
};

using Rule = std::variant<FixedRule, SkfRule, SealedBallRule, ClassicRule, SnrRule, OilBathRule>;

inline bool is_computed(const Rule& rule) { return !std::holds_alternative<FixedRule>(rule); }

inline Steps steps_of(const Rule& rule, const Duty& duty) {
  return std::visit([&](const auto& each) { return each.steps(duty); }, rule);
}

/// SNR's c: the dose in grams for each mm² of D·B.
double snr_dose_factor(double interval_h);

}  // namespace zerk::methods
