#pragma once
// The mounting card: one page on how to take the old bearing off and put the new one on. See docs/mounting.md.

#include <optional>
#include <string>
#include <vector>

#include "scheduler/bearings/designation.hpp"
#include "scheduler/core/result.hpp"
#include "scheduler/core/units.hpp"

namespace zerk {

struct MinMax {
  double least = 0;
  double most = 0;

  bool operator==(const MinMax&) const = default;
};

/// What the caller knows.
struct MountedBearing {
  Identification found;  ///< Its row may be absent.
  BearingType type = BearingType::deep_groove;
  double bore_mm = 0;  ///< 0 where it is not known. For an insert bearing on an inch shaft, the real bore.
  std::optional<double> first_fill_g;
  std::string lubricant;
  bool oiled = false;
  Units units = Units::metric;
};

struct CardSection {
  std::string title;
  std::vector<std::string> steps;
};

/// A figure is absent, and a text empty, where it does not apply or no table has it.
struct MountingCard {
  std::optional<double> heat_max_c;  ///< Absent where no ring may be heated. A tapered bore has it as a limit only.
  std::optional<MinMax> clearance_before_mm;
  std::optional<MinMax> clearance_reduction_mm;
  std::optional<MinMax> drive_up_mm;  ///< Both ends are equal where the maker gives one figure.
  std::optional<double> least_clearance_after_mm;
  std::optional<double> nut_angle_deg;
  std::optional<double> nut_torque_nm;
  std::optional<double> shaft_mm;  ///< Under the adapter sleeve.
  std::optional<double> screw_torque_nm;
  std::optional<double> hex_key_mm;  ///< Absent for inch screws, whose key or thread the steps name.
  std::string size_class;            ///< `small`, `medium` or `large`.
  std::string sleeve;                ///< `H 318`.
  std::string nut;
  std::string washer;  ///< Or the locking clip of a large nut.
  std::string spanner;
  std::string source;                 ///< Whose figures: `SKF`, `FYH`, or `SNR for heating, otherwise SKF`.
  std::vector<CardSection> sections;  ///< Dismount, Prepare, Mount, Lubricate, Test run.
  Units units = Units::metric;        ///< Of its words, and of a verdict on it. The figures above are always metric.
};

MountingCard mounting_card(const MountedBearing& bearing);

struct ClearanceVerdict {
  bool right = false;
  std::string words;
};

/// Judges the fitter's feeler gauge readings: whether the start is in its class and the reduction in its range, and
/// what to do if not. An error for a bearing that cannot be gauged, impossible readings, or figures that look like µm.
Result<ClearanceVerdict> check_clearance(const MountingCard& card, double before_mm, std::optional<double> after_mm);

}  // namespace zerk
