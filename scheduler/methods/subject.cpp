#include "scheduler/methods/subject.hpp"

#include "scheduler/core/text.hpp"
#include "scheduler/methods/load.hpp"
#include "scheduler/methods/lubricants.hpp"

namespace zerk::methods {
namespace {

/// The register's figures stand. Where they describe another bearing, the catalogue's ratings are not used.
void take_register_figures(Subject& subject) {
  const Point& point = subject.point;
  Bearing& bearing = subject.bearing;
  const auto differs = [&](std::string_view column, std::optional<double> given, std::optional<double>& figure) {
    constexpr double rounding = 0.02;
    const bool different = given && figure && std::abs(*given / *figure - 1) > rounding;
    if (different) {
      subject.warnings.push_back(fmt::format("{} is {}, but {} has {}; the register's figure is used", column, *given,
                                             subject.found.row->designation, *figure));
    }
    if (given) figure = given;
    return different;
  };
  const bool other_bore = differs("bore_mm", point.bore_mm, bearing.bore_mm);
  const bool other_outer = differs("outer_mm", point.outer_mm, bearing.outer_mm);
  differs("width_mm", point.width_mm, bearing.width_mm);
  const bool other_type = point.bearing_type && bearing.type && point.bearing_type != bearing.type;
  if (other_type) {
    subject.warnings.push_back(fmt::format("bearing_type is {}, but {} is {}; the register's type is used",
                                           name_of(*point.bearing_type), point.bearing, name_of(*bearing.type)));
  }
  if (point.bearing_type) bearing.type = point.bearing_type;
  if (other_bore || other_outer || other_type) {
    subject.found.row.reset();
    bearing.c_kn.reset();
  }
}

void take_rating(Subject& subject) {
  Bearing& bearing = subject.bearing;
  const Point& point = subject.point;
  if (!subject.features().matched_set.empty() && bearing.type) {
    subject.bearings_in_set = 2;
    // ISO 281: two rows carry 2^0.7 times one row of balls, and 2^(7/9) times one of rollers.
    if (bearing.c_kn) *bearing.c_kn *= has_balls(*bearing.type) ? 1.62 : 1.71;
    subject.assumptions.emplace_back("a matched pair: the load, the rating and the dose are for both bearings");
  }
  if (point.c_kn) bearing.c_kn = point.c_kn;
  if (!bearing.c_kn && point.load_kn && point.load_ratio) bearing.c_kn = *point.load_kn * *point.load_ratio;
}

const Lubricant* lubricant_of(const Subject& subject) {
  const auto named = [&](std::string_view name) { return find_lubricant(name, subject.knowledge); };
  const Features& features = subject.features();
  if (subject.runs_on_graphite()) return nullptr;
  if (features.solid_oil) return named("Solid Oil");
  const bool row_decides = !subject.point.lubricant.empty() && !(subject.sealed() && !features.grease.empty());
  if (row_decides) return named(subject.point.lubricant);
  return named(subject.is_sealed_spherical() && features.grease.empty() ? "VT143" : features.grease);
}

std::string spherical_kind(const Subject& subject) {
  constexpr double large_above_mm = 800;
  if (subject.load.mainly_axial) return "spherical_axial";
  const auto series = std::string_view(subject.found.basic).substr(0, 3);
  const bool wide = std::ranges::count(words("223", "230", "231", "232", "240", "248", "249"), series) > 0;
  const bool large = subject.has_diameters() && subject.mean_diameter_mm() > large_above_mm;
  return fmt::format("{}spherical{}", large ? "large_" : "", wide ? "_wide" : series == "241" ? "_241" : "");
}

const BearingKind& kind_of(const Subject& subject) {
  const BearingType type = *subject.bearing.type;
  const bool can_lack_cage = type == BearingType::cylindrical || type == BearingType::carb;
  if (can_lack_cage && subject.features().full_complement) return bearing_kind("full_complement");
  if (type == BearingType::spherical) return bearing_kind(spherical_kind(subject));
  if (type == BearingType::cylindrical && subject.point.axial_kn > 0) return bearing_kind("cylindrical_axial");
  if (type == BearingType::cylindrical && subject.point.locating) return bearing_kind("cylindrical_locating");
  return bearing_kind(name_of(type));
}

UsualDuty usual_duty_of(const Subject& subject) {
  constexpr double light_load_ratio = 20;
  const Point& point = subject.point;
  const MethodPolicy& policy = subject.knowledge.policy;
  const bool balls = subject.bearing.type && has_balls(*subject.bearing.type);
  const double ball_ratio = subject.sealed() ? light_load_ratio : policy.assumed_ball_load_ratio;
  const double ratio = subject.load.ratio.value_or(balls ? ball_ratio : policy.assumed_roller_load_ratio);
  return {{point.speed_rpm.value_or(0), point.temp_c.value_or(policy.assumed_temp_c), ratio, point.vibration},
          subject.bearing.c_kn.value_or(0),
          point.machine_class};
}

}  // namespace

Bearing bearing_of(const std::string& designation, const Identification& found) {
  Bearing bearing{.designation = designation, .type = found.type, .capped = found.features.capped()};
  if (const auto& row = found.row) {
    bearing.basic = found.basic;
    bearing.bore_mm = row->bore_mm;
    bearing.outer_mm = row->outer_mm;
    bearing.width_mm = row->width_mm;
    bearing.c_kn = row->c_kn;
  }
  return bearing;
}

std::string why_unknown(const std::string& designation, const Identification& found, const Catalogue& catalogue) {
  const auto nearest = catalogue.nearest(designation, 3);
  if (found.housing) {
    return "the code of a housing, not of a bearing" +
           (nearest.empty() ? "" : fmt::format(" (it often holds {})", join(nearest, ", ")));
  }
  return "an unknown designation" + (nearest.empty() ? "" : fmt::format(" (nearest: {})", join(nearest, ", ")));
}

Subject subject_of(const Point& point, const Knowledge& knowledge) {
  Subject subject{point, knowledge};
  if (!point.bearing.empty()) subject.found = knowledge.catalogue.identify(point.bearing);
  subject.bearing = bearing_of(point.bearing, subject.found);
  subject.assumptions = std::move(subject.found.notes);
  take_register_figures(subject);
  take_rating(subject);
  subject.lubrication =
      point.lubrication.value_or(subject.found.sealed_for_life() ? Lubrication::sealed : Lubrication::grease);
  subject.bearing.capped = subject.bearing.capped || subject.sealed();
  subject.lubricant = lubricant_of(subject);
  find_load(subject);
  if (subject.bearing.type) subject.kind = &kind_of(subject);
  subject.usual = usual_duty_of(subject);
  return subject;
}

}  // namespace zerk::methods
