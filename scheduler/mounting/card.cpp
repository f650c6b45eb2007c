#include "scheduler/mounting/card.hpp"

#include <algorithm>

#include "scheduler/core/text.hpp"
#include "scheduler/mounting/steps.hpp"

namespace zerk {
namespace mounting {
namespace {

/// Which figures are the named maker's, and whether SKF's fill the gaps.
struct Credits {
  std::vector<std::string_view> own;
  bool skf = false;
};

bool runs_on_the_shaft(const MountedBearing& bearing) {
  const auto prefix = bearing.found.basic.substr(0, bearing.found.basic.find(' '));
  return std::ranges::count(words("HK", "BK", "HN", "K", "NK", "NKS", "RNA"), prefix) > 0;
}

bool has_polymer_cage(const Features& features) {
  return features.cage.starts_with('T') || features.cage.starts_with('P') || features.cage == "G14" ||
         features.cage == "G15";
}

void add_heat(const MountedBearing& bearing, Fitting& fitting, MountingCard& card, Credits& credits) {
  if (bearing.type == BearingType::insert || bearing.type == BearingType::needle_thrust) return;
  if (fitting.in_housing_only || has_extended_ring(bearing)) return;
  const auto& features = bearing.found.features;
  const auto& maker = bearing.found.maker;
  const bool open = features.closure == Closure::none;
  if (!open || (maker != "ZKL" && maker != "SNR")) {
    card.heat_max_c = open ? 120 : 80;
    credits.skf = true;
    return;
  }
  credits.own.emplace_back("heating");
  if (maker == "ZKL") {
    card.heat_max_c = 100;
    return;
  }
  // SNR's 130 °C is a limit for the steel.
  card.heat_max_c = has_polymer_cage(features) || features.solid_oil ? 120 : 130;
  if (bearing.bore_mm > 0 && bearing.bore_mm <= 150) fitting.usual_heat_c = bearing.bore_mm <= 100 ? 90 : 120;
  if (fitting.usual_heat_c == card.heat_max_c) fitting.usual_heat_c.reset();
}

void add_drive_up(const MountedBearing& bearing, Fitting& fitting, MountingCard& card, Credits& credits) {
  // One maker's row is taken whole, since its figures only agree with each other.
  const auto& maker = bearing.found.maker;
  auto figures = maker == "SKF" ? std::nullopt : drive_up(bearing, maker, "sleeve");
  if (figures && figures->distance_mm) {
    credits.own.emplace_back("the drive-up");
    fitting.drive_up_on_shaft_mm = drive_up(bearing, maker, "shaft").value().distance_mm;
  } else {
    figures = drive_up(bearing, "SKF", "sleeve");
    if (!figures) return;
    credits.skf = true;
  }
  card.drive_up_mm = figures->distance_mm;
  card.nut_angle_deg = figures->nut_angle_deg;
  if (bearing.found.features.capped()) return;
  card.clearance_reduction_mm = figures->reduction_mm;
  card.least_clearance_after_mm = figures->least_clearance_mm;
}

void add_sleeve(const MountedBearing& bearing, MountingCard& card) {
  const auto sleeve = adapter_sleeve(bearing);
  const auto& [named, housing] = std::tie(bearing.found.features.sleeve, bearing.found.held_in);
  if (!named.empty() && (!sleeve || named != join(split(sleeve->name, ' '), ""))) {
    card.sleeve = named;
    // The angle is for the thread of an adapter sleeve, and a withdrawal sleeve has another.
    if (named.starts_with('A')) card.nut_angle_deg.reset();
    return;
  }
  // SAF housings are made for inch shafts, whose sleeves have other threads and are not listed.
  if (housing.find("AF") < 3 && named.empty()) return card.nut_angle_deg.reset();
  if (!sleeve) return;
  card.sleeve = sleeve->name;
  card.shaft_mm = sleeve->shaft_mm;
  card.nut = sleeve->nut;
  card.washer = sleeve->washer;
  card.spanner = sleeve->spanner;
}

}  // namespace
}  // namespace mounting

MountingCard mounting_card(const MountedBearing& bearing) {
  using namespace mounting;
  const auto& features = bearing.found.features;
  Fitting fitting{.in_housing_only = runs_on_the_shaft(bearing)};
  if (bearing.type == BearingType::insert) fitting.lock = insert_lock(bearing);
  fitting.on_taper = features.tapered_bore || fitting.lock.kind == ShaftLock::sleeve;

  MountingCard card{.units = bearing.units};
  Credits credits;
  if (bearing.bore_mm > 0)
    card.size_class = bearing.bore_mm <= 80 ? "small" : bearing.bore_mm < 200 ? "medium" : "large";
  add_heat(bearing, fitting, card, credits);
  if (!features.capped()) card.clearance_before_mm = clearance_before_mm(bearing);
  if (fitting.on_taper) {
    add_drive_up(bearing, fitting, card, credits);
    add_sleeve(bearing, card);
    if (fitting.lock.kind == ShaftLock::sleeve) card.nut_torque_nm = fitting.lock.torque_nm;
  } else {
    card.screw_torque_nm = fitting.lock.torque_nm;
    card.hex_key_mm = fitting.lock.key_mm;
  }

  // The clearance classes and the sleeves are standard, so they do not make the figures another maker's.
  const auto& maker = bearing.found.maker;
  card.source = credits.own.empty() ? "SKF" : maker;
  if (!credits.own.empty() && credits.skf) card.source += " for " + join(credits.own, " and ") + ", otherwise SKF";
  if (card.screw_torque_nm || card.nut_torque_nm) card.source = fitting.lock.maker;
  card.sections = card_sections(bearing, fitting, card);
  return card;
}

}  // namespace zerk
