#pragma once

#include "scheduler/methods/assessment.hpp"
#include "scheduler/methods/bearing_kinds.hpp"
#include "scheduler/methods/duty.hpp"
#include "scheduler/methods/knowledge.hpp"

namespace zerk::methods {

struct Load {
  std::optional<double> kn;     ///< P
  std::optional<double> ratio;  ///< C/P
  bool estimated = false;       ///< From typical load factors, which is too rough for a fatigue life.
  bool mainly_axial = false;    ///< Fa/Fr > e
};

/// A row with all that can be looked up about it. It lives no longer than the point and the knowledge.
struct Application {
  const Point& point;
  const Knowledge& knowledge;

  Identification found;  ///< Its row is absent where the register contradicts it.
  Bearing bearing;
  /// Why the row's frame gave no bearing.
  std::string frame_problem;
  int bearings_in_set = 1;
  Lubrication lubrication = Lubrication::grease;
  const Lubricant* lubricant = nullptr;
  /// Holds `lubricant` where that is known only by the grade in its name.
  std::shared_ptr<const Lubricant> by_name;
  Load load;
  const BearingKind* kind = nullptr;  ///< Null where the type is not known.
  UsualDuty usual;

  /// The first of the assumptions: those that tell which bearing it is.
  std::vector<std::string> about_bearing;
  std::vector<std::string> assumptions;
  std::vector<std::string> warnings;

  Units units() const { return knowledge.units; }
  const Features& features() const { return found.features; }
  bool oiled() const { return lubrication == Lubrication::oil_bath || lubrication == Lubrication::oil_circulating; }
  bool takes_grease() const { return lubrication == Lubrication::grease || lubrication == Lubrication::automatic; }
  bool sealed() const { return lubrication == Lubrication::sealed; }
  bool is_by_frame() const { return point.bearing.empty() && !bearing.designation.empty(); }
  bool is_insert() const { return bearing.type == BearingType::insert; }
  bool is_sealed_spherical() const { return features().sealed_spherical && features().capped(); }
  bool holds_no_grease() const { return runs_on_graphite() || features().solid_oil; }
  bool runs_on_graphite() const { return !features().high_temperature.empty(); }
  /// An open high-temperature bearing, whose paste is renewed by hand.
  bool has_graphite_paste() const { return runs_on_graphite() && !sealed(); }
  bool has_diameters() const { return bearing.bore_mm && bearing.outer_mm; }
  /// dm. Only with both diameters.
  double mean_diameter_mm() const { return (*bearing.bore_mm + *bearing.outer_mm) / 2; }
  /// The diameter that the grease's speed is reckoned at.
  double speed_diameter_mm() const {
    return point.rotating_ring == Ring::outer ? *bearing.outer_mm : mean_diameter_mm();
  }
};

Application application_of(const Point& point, const Knowledge& knowledge);

/// The bearing as its designation alone gives it.
Bearing bearing_of(const std::string& designation, const Identification& found);

/// Why a designation gave no dimensions, with the nearest ones that would.
std::string why_unknown(const std::string& designation, const Identification& found, const Catalogue& catalogue);

}  // namespace zerk::methods
