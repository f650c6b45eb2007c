#include "scheduler/methods/mounting.hpp"

#include "scheduler/core/text.hpp"
#include "scheduler/methods/dose.hpp"
#include "scheduler/mounting/steps.hpp"

namespace zerk {

std::optional<PointMounting> mounting_of(const Point& point, const Knowledge& knowledge) {
  const auto application = methods::application_of(point, knowledge);
  const Bearing& bearing = application.bearing;
  if (!bearing.type) return std::nullopt;
  Assessment fill;
  if (application.takes_grease()) methods::assess_dose(application, methods::FixedRule{}, methods::Steps(0), fill);
  MountedBearing mounted{application.found, *bearing.type,   bearing.bore_mm.value_or(0),
                         fill.first_fill_g, point.lubricant, application.oiled(),
                         knowledge.units};
  std::vector<std::string> notes = application.about_bearing;
  // The suffixes still tell of a taper or seals. But bore_mm may be the shaft under a sleeve, so no size is sure.
  if (!application.found.row && !bearing.basic.empty()) {
    mounted.bore_mm = 0;
    mounted.found.basic.clear();
    notes.push_back(fmt::format(
        "the register's type or dimensions are not those of {}, so the card has no figures by size: ask the planner",
        bearing.designation));
  }
  if (application.sealed() && !application.found.sealed_for_life() && !application.features().capped()) {
    mounted.found.features.closure = Closure::both_sides;
    notes.emplace_back(
        "the register says that it is sealed, though its designation does not: the card is for a sealed bearing");
  }
  return PointMounting{bearing.designation, mounting_card(mounted), std::move(notes)};
}

std::string in_brief(const MountingCard& card) {
  using mounting::range_text;
  std::vector<std::string> figures;
  if (card.heat_max_c) figures.push_back("never heat it above " + temperature_text(*card.heat_max_c, card.units));
  if (!card.sleeve.empty())
    figures.push_back(fmt::format("sleeve {}{}", card.sleeve,
                                  card.shaft_mm ? fmt::format(", if the shaft is {} mm", *card.shaft_mm) : ""));
  std::vector<std::string> measures;
  if (card.clearance_reduction_mm)
    measures.push_back("reduce the clearance by " + range_text(*card.clearance_reduction_mm, card.units));
  if (card.drive_up_mm) measures.push_back("drive it up " + range_text(*card.drive_up_mm, card.units));
  if (card.nut_angle_deg) measures.push_back(fmt::format("turn the nut {}°", *card.nut_angle_deg));
  if (!measures.empty()) figures.push_back((measures.size() > 1 ? "either " : "") + join(measures, ", or "));
  if (card.nut_torque_nm) figures.push_back("tighten the nut to " + torque_text(*card.nut_torque_nm, card.units));
  if (card.screw_torque_nm)
    figures.push_back("tighten the screws to " + torque_text(*card.screw_torque_nm, card.units));
  if (figures.empty()) return "Follow its mounting card.";
  return fmt::format("Follow its mounting card ({}): {}.", card.source, join(figures, "; "));
}

Result<ClearanceVerdict> check_clearance(const std::optional<PointMounting>& mounting, std::optional<double> before_mm,
                                         std::optional<double> after_mm) {
  if (!before_mm) return refuse("the clearance after mounting can be judged only with the clearance before");
  if (!mounting) return refuse("a clearance cannot be judged, as the bearing is not known");
  return check_clearance(mounting->card, *before_mm, after_mm);
}

}  // namespace zerk
