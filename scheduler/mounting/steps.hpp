#pragma once
// The words of the mounting card.

#include "scheduler/mounting/card.hpp"
#include "scheduler/mounting/tables.hpp"

namespace zerk::mounting {

/// What the steps need to know besides the card's figures.
struct Fitting {
  bool on_taper = false;
  bool in_housing_only = false;  ///< A needle bearing whose rollers run on the shaft.
  InsertLock lock;
  std::optional<double> usual_heat_c;          ///< Where the maker gives one below its limit.
  std::optional<MinMax> drive_up_on_shaft_mm;  ///< Where the maker gives another figure than on a sleeve.
};

inline bool needs_hydraulics(const MountingCard& card) {
  return card.size_class == "medium" || card.size_class == "large";
}

/// The self-aligning 112 and 113 series, which slide onto plain shafting.
inline bool has_extended_ring(const MountedBearing& bearing) {
  return bearing.type == BearingType::self_aligning && bearing.found.basic.starts_with("11");
}

inline std::string range_text(MinMax mm, Units units) { return length_range_text(mm.least, mm.most, units); }
/// A metric shaft or key is known by its size in mm, whatever the site's units.
inline std::string metric_size_text(double mm) { return length_text(mm, Units::metric); }

std::vector<std::string> mount_steps(const MountedBearing& bearing, const Fitting& fitting, const MountingCard& card);
std::vector<CardSection> card_sections(const MountedBearing& bearing, const Fitting& fitting, const MountingCard& card);

}  // namespace zerk::mounting
