#include "scheduler/methods/application.hpp"

#include "scheduler/bearings/motor_frames.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/methods/load.hpp"
#include "scheduler/methods/lubricants.hpp"
#include "scheduler/methods/lubrication.hpp"
#include "scheduler/register/plant_words.hpp"

namespace zerk::methods {
namespace {

/// Of a cell such as 6309/6209, the bearing at the point's end.
std::string bearing_at_end(Application& application, const std::array<std::string, 2>& ends) {
  const Point& point = application.point;
  const End end = end_named_in(point.point);
  const std::string& bearing = end == End::other ? ends[1] : ends[0];
  application.assumptions.push_back(fmt::format("{} names both ends, so the bearing is taken as {}, at the {} end",
                                                quote(point.bearing), bearing,
                                                end == End::other ? "non-drive" : "drive"));
  if (end == End::none) {
    application.warnings.push_back(
        fmt::format("this is the drive end alone: {} at the other end needs a point of its own, such as NDE", ends[1]));
  }
  return bearing;
}

/// The row's own designation, or else the one that its motor's frame usually has.
std::string designation_of(Application& application) {
  const Point& point = application.point;
  if (const auto ends = application.knowledge.catalogue.both_ends(point.bearing))
    return bearing_at_end(application, *ends);
  if (!point.bearing.empty() || point.frame.empty() || point.bore_mm) return point.bearing;
  const auto frame = read_frame(point.frame);
  const bool plant_greases_it = point.lubrication == Lubrication::grease || point.quantity_g || point.strokes;
  if (frame && frame->small && !plant_greases_it) {
    application.frame_problem =
        "a frame so small that the motor is often shielded for life; look at its nameplate, and give the bearing or "
        "set lubrication to grease";
  } else if (!frame || frame->drive_end.empty()) {
    application.frame_problem = "not a frame whose bearings zerk knows; give the bearing";
  }
  if (!application.frame_problem.empty()) return "";
  const bool other_end = end_named_in(point.point) == End::other && !frame->other_end.empty();
  const std::string& bearing = other_end ? frame->other_end : frame->drive_end;
  application.assumptions.push_back(
      fmt::format("the bearing is assumed to be {}, as is usual at the {} end of frame {}: confirm it at the machine",
                  bearing, other_end ? "non-drive" : "drive", frame->name));
  return bearing;
}

void choose_lubrication(Application& application) {
  auto [lubrication, reason, doubtful] =
      lubrication_of(application.point, application.found.sealed_for_life(), application.knowledge);
  application.lubrication = lubrication;
  if (!reason.empty()) (doubtful ? application.warnings : application.assumptions).push_back(std::move(reason));
}

/// The register's figures stand. Where they describe another bearing, the catalogue's ratings are not used.
void take_register_figures(Application& application) {
  const Point& point = application.point;
  Bearing& bearing = application.bearing;
  const auto differs = [&](std::string_view column, std::optional<double> given, std::optional<double>& figure) {
    constexpr double rounding = 0.02;
    const bool different = given && figure && std::abs(*given / *figure - 1) > rounding;
    if (different) {
      application.warnings.push_back(fmt::format("{} is {}, but {} has {}; the register's figure is used", column,
                                                 rounded(*given, 4), application.found.row->designation, *figure));
    }
    if (given) figure = given;
    return different;
  };
  const bool other_bore = differs("bore_mm", point.bore_mm, bearing.bore_mm);
  const bool other_outer = differs("outer_mm", point.outer_mm, bearing.outer_mm);
  differs("width_mm", point.width_mm, bearing.width_mm);
  const bool other_type = point.bearing_type && bearing.type && point.bearing_type != bearing.type;
  if (other_type) {
    application.warnings.push_back(fmt::format("bearing_type is {}, but {} is {}; the register's type is used",
                                               name_of(*point.bearing_type), point.bearing, name_of(*bearing.type)));
  }
  if (point.bearing_type) bearing.type = point.bearing_type;
  if (other_bore || other_outer || other_type) {
    application.found.row.reset();
    bearing.c_kn.reset();
    bearing.limiting_rpm.reset();
  }
}

void take_rating(Application& application) {
  Bearing& bearing = application.bearing;
  const Point& point = application.point;
  if (!application.features().matched_set.empty() && bearing.type) {
    application.bearings_in_set = 2;
    // ISO 281: two rows carry 2^0.7 times one row of balls, and 2^(7/9) times one of rollers.
    if (bearing.c_kn) *bearing.c_kn *= has_balls(*bearing.type) ? 1.62 : 1.71;
    application.assumptions.emplace_back("a matched pair: the load, the rating and the dose are for both bearings");
  }
  if (point.c_kn) bearing.c_kn = point.c_kn;
  if (!bearing.c_kn && point.load_kn && point.load_ratio) bearing.c_kn = *point.load_kn * *point.load_ratio;
}

const Lubricant* lubricant_of(const Application& application) {
  const auto named = [&](std::string_view name) { return find_lubricant(name, application.knowledge); };
  const Features& features = application.features();
  if (application.runs_on_graphite()) return nullptr;
  if (features.solid_oil) return named(features.grease == "W64F" ? "W64F" : "Solid Oil");
  const bool row_decides = !application.point.lubricant.empty() && !(application.sealed() && !features.grease.empty());
  if (row_decides) return named(application.point.lubricant);
  return named(application.is_sealed_spherical() && features.grease.empty() ? "VT143" : features.grease);
}

void find_lubricant_by_name(Application& application) {
  const std::string& name = application.point.lubricant;
  const auto kind = application.oiled() ? LubricantKind::oil : LubricantKind::grease;
  if (name.empty() || kind_of_lubricant(name, application.knowledge).value_or(kind) != kind) return;
  auto read = lubricant_by_name(name, kind);
  if (!read) return;
  application.assumptions.push_back(
      fmt::format("by its name, {} is taken as {}", quote(name), describe(*read, application.units())));
  application.by_name = std::make_shared<const Lubricant>(std::move(*read));
  application.lubricant = application.by_name.get();
}

std::string spherical_kind(const Application& application) {
  constexpr double large_above_mm = 800;
  if (application.load.mainly_axial) return "spherical_axial";
  const auto series = std::string_view(application.found.basic).substr(0, 3);
  const bool wide = std::ranges::count(words("223", "230", "231", "232", "240", "248", "249"), series) > 0;
  const bool large = application.has_diameters() && application.mean_diameter_mm() > large_above_mm;
  return fmt::format("{}spherical{}", large ? "large_" : "", wide ? "_wide" : series == "241" ? "_241" : "");
}

const BearingKind& kind_of(const Application& application) {
  const BearingType type = *application.bearing.type;
  const bool can_lack_cage = type == BearingType::cylindrical || type == BearingType::carb;
  if (can_lack_cage && application.features().full_complement) return bearing_kind("full_complement");
  if (type == BearingType::spherical) return bearing_kind(spherical_kind(application));
  if (type == BearingType::cylindrical && application.point.axial_kn > 0) return bearing_kind("cylindrical_axial");
  if (type == BearingType::cylindrical && application.point.locating) return bearing_kind("cylindrical_locating");
  return bearing_kind(name_of(type));
}

UsualDuty usual_duty_of(const Application& application) {
  constexpr double light_load_ratio = 20;
  const Point& point = application.point;
  const MethodPolicy& policy = application.knowledge.policy;
  const bool balls = application.bearing.type && has_balls(*application.bearing.type);
  const double ball_ratio = application.sealed() ? light_load_ratio : policy.assumed_ball_load_ratio;
  const double ratio = application.load.ratio.value_or(balls ? ball_ratio : policy.assumed_roller_load_ratio);
  return {{point.speed_rpm.value_or(0), point.temp_c.value_or(policy.assumed_temp_c), ratio, point.vibration},
          application.bearing.c_kn.value_or(0),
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
    bearing.limiting_rpm = row->limiting_rpm;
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

Application application_of(const Point& point, const Knowledge& knowledge) {
  Application application{point, knowledge};
  const std::string designation = designation_of(application);
  if (!designation.empty()) application.found = knowledge.catalogue.identify(designation);
  application.bearing = bearing_of(designation, application.found);
  std::ranges::move(application.found.notes, back_inserter(application.assumptions));
  application.about_bearing = application.assumptions;
  take_register_figures(application);
  take_rating(application);
  choose_lubrication(application);
  application.bearing.capped = application.bearing.capped || application.sealed();
  application.lubricant = lubricant_of(application);
  if (!application.lubricant && !application.sealed() && !application.holds_no_grease())
    find_lubricant_by_name(application);
  find_load(application);
  if (application.bearing.type) application.kind = &kind_of(application);
  application.usual = usual_duty_of(application);
  return application;
}

}  // namespace zerk::methods
