#include "scheduler/core/text.hpp"
#include "scheduler/mounting/steps.hpp"

namespace zerk::mounting {
namespace {

using Steps = std::vector<std::string>;

/// The gauge comes first, since the other measures depend on finding the starting position.
void add_measures(const MountedBearing& bearing, const Fitting& fitting, const MountingCard& card, Steps& steps) {
  Steps travel;
  if (card.drive_up_mm) travel.push_back("drive it up " + range_text(*card.drive_up_mm, card.units));
  if (fitting.drive_up_on_shaft_mm)
    travel.back() += " (" + range_text(*fitting.drive_up_on_shaft_mm, card.units) + " on a tapered shaft)";
  if (card.nut_angle_deg) travel.push_back("turn the nut " + rounded(*card.nut_angle_deg) + "°");
  const auto from_there = "from the firm position, " + join(travel, " or ") + ". This is for a solid steel shaft.";

  if (card.clearance_reduction_mm) {
    auto step = fmt::format("Tighten until the clearance, gauged at the lowest roller, has fallen by {}.",
                            range_text(*card.clearance_reduction_mm, card.units));
    const auto& least = card.least_clearance_after_mm;
    step += least ? " Leave at least " + length_text(*least, card.units) + "." : " Some must be left.";
    steps.push_back(step);
    steps.push_back(travel.empty() ? "No table here has a drive-up distance for this bearing: use the gauge."
                                   : "If you cannot gauge it: " + from_there);
  } else if (travel.empty()) {
    steps.emplace_back(
        "No table here says how far to drive this bearing up. Get the maker's figure before you tighten.");
  } else {
    const bool sealed_roller = bearing.type == BearingType::spherical || bearing.type == BearingType::carb;
    steps.push_back((sealed_roller ? "A sealed bearing cannot be gauged. So, " : "Then, ") + from_there);
  }
  const bool swivels = bearing.type == BearingType::self_aligning && bearing.found.features.closure == Closure::none;
  if (swivels && clearance_class_of(bearing.found) == "CN") {
    steps.emplace_back("The outer ring must turn easily, but resist a little when you swivel it.");
  }
}

void add_taper_steps(const MountedBearing& bearing, const Fitting& fitting, const MountingCard& card, Steps& steps) {
  steps.push_back(
      fmt::format("Oil the taper and thread lightly. Push the bearing up until it sits firmly. To go further, use {}.",
                  card.size_class == "large" ? "a hydraulic nut and oil injection"
                  : needs_hydraulics(card)   ? "a hydraulic nut, or else an impact spanner"
                                             : "a hook spanner"));
  add_measures(bearing, fitting, card, steps);
  const auto lock = card.washer.starts_with("MB")   ? "Only now fit a new washer under the nut. Bend a tab into a slot"
                    : card.washer.starts_with("MS") ? "Lock the nut with a new clip"
                    : card.nut.starts_with("KMFE")  ? "Lock the nut with its screw"
                                                    : "Lock the nut with its screw, or a new washer or clip";
  steps.push_back(fmt::format("{}. Do not drive the bearing further.", lock));
  if (card.heat_max_c)
    steps.push_back(fmt::format("Never heat it above {}.", temperature_text(*card.heat_max_c, card.units)));
}

/// Many makers use the names of FYH's series. SKF's are its own.
std::string whose_torque(const InsertLock& lock) {
  return lock.maker == "SKF" ? "" : fmt::format(" These figures are {}'s; other makers' may differ.", lock.maker);
}

void add_nut_torque_steps(const InsertLock& lock, Units units, Steps& steps) {
  steps.emplace_back("Tap the sleeve home. Fit a new washer, and run the nut on by hand.");
  steps.emplace_back("Line up the housing and bolt it down.");
  steps.push_back(
      fmt::format("Tighten the nut to {}.{}", torque_text(lock.torque_nm.value(), units), whose_torque(lock)));
  steps.emplace_back("On a pillow block, slacken the bolts, turn the shaft to let it settle, and tighten them again.");
  steps.emplace_back("Bend a tab of the washer into a slot of the nut.");
}

void add_insert_steps(const MountedBearing& bearing, const Fitting& fitting, const MountingCard& card, Steps& steps) {
  const auto& lock = fitting.lock;
  steps.push_back(
      fmt::format("Do not heat it. If it comes without a housing, swivel it in through the housing's slots{}.{}",
                  lock.kind == ShaftLock::collar ? ", with the collar off" : "",
                  bearing.found.sealed_for_life() ? "" : " Its grease hole must meet the housing's groove."));
  if (fitting.on_taper) {
    steps.emplace_back("Slide the sleeve and the unit onto the shaft.");
    if (card.nut_torque_nm) return add_nut_torque_steps(lock, card.units, steps);
    add_taper_steps(bearing, fitting, card, steps);
    steps.emplace_back("Line up the housing and bolt it down.");
    return;
  }
  if (lock.kind == ShaftLock::press_fit) {
    steps.emplace_back("Press it onto the shaft, by the inner ring only. Then bolt the housing down.");
    return;
  }
  steps.emplace_back("With the screws loose, slide the unit onto the shaft. Line it up and bolt the housing down.");
  if (lock.kind == ShaftLock::collar) {
    steps.emplace_back("Turn the collar tight in the direction that the shaft runs.");
  } else if (lock.kind == ShaftLock::concentra) {
    steps.emplace_back("Turn the collar until one screw is opposite the slit in the sleeve.");
  }
  const auto screws = lock.kind == ShaftLock::collar ? "collar's screw" : "screws in turn";
  if (!lock.torque_nm) {
    steps.push_back(
        fmt::format("Tighten the {} to the maker's torque. No table here has it for this bearing.", screws));
    return;
  }
  auto step = fmt::format("Tighten the {} to {}", screws, torque_text(*lock.torque_nm, card.units));
  if (lock.key_mm || !lock.inch_key.empty())
    step += fmt::format(", with a {} hex key", lock.key_mm ? metric_size_text(*lock.key_mm) : lock.inch_key + " inch");
  if (!lock.screw.empty()) step += ". Check first that the thread is " + lock.screw;
  steps.push_back(step + "." + whose_torque(lock));
}

void add_plain_bore_steps(const MountedBearing& bearing, const Fitting& fitting, const MountingCard& card,
                          Steps& steps) {
  if (!card.heat_max_c) {
    if (!fitting.in_housing_only) return;
    steps.emplace_back(bearing.found.basic.starts_with("K ")
                           ? "Slide the cage in by hand. Do not heat or strike it."
                           : "Press it squarely into the housing with a mandrel on its marked face. Do not heat it.");
    steps.emplace_back("Lubricate the rollers, then guide the shaft in straight.");
    return;
  }
  const auto& features = bearing.found.features;
  // A blow can break the graphite in a high-temperature bearing.
  const bool hot_only = needs_hydraulics(card) || !features.high_temperature.empty();
  steps.emplace_back(hot_only ? "Mount it hot. Never strike it. No force may pass through the balls or rollers."
                              : "Oil the seat lightly. Press it on with a fitting sleeve on the tight ring, or mount "
                                "it hot. No force may pass through the balls or rollers.");
  steps.push_back(fmt::format(
      "Heat it with an induction heater{}, never above {}. Wear heat gloves. If the tight fit is in the housing, "
      "heat the housing instead.",
      fitting.usual_heat_c ? " to about " + temperature_text(*fitting.usual_heat_c, card.units) : "",
      temperature_text(*card.heat_max_c, card.units)));
  steps.emplace_back("Hold a hot bearing against the shoulder until it grips. Then secure it as before.");
}

/// What the type needs whatever its seat; empty for none.
std::string_view advice_by_type(const MountedBearing& bearing, const Fitting& fitting) {
  using enum BearingType;
  const auto& found = bearing.found;
  if (!found.features.matched_set.empty()) {
    return "This is a matched set: keep its rings and spacers in their marked order, facing as the old ones did. Clamp "
           "them, and check the end play.";
  }
  switch (bearing.type) {
    case angular_contact:
      if (found.basic.starts_with('3')) return {};
      if (found.basic.starts_with("QJ"))
        return "Keep the two halves of the inner ring together, and clamp them firmly.";
      return "Face it the same way as the old one. Set the end play or preload to the machine maker's figure.";
    case tapered:
      return "Mount cone and cup separately, facing as before. Turn the shaft both ways, then set the end play to the "
             "machine maker's figure.";
    case needle:
      if (fitting.in_housing_only) return {};
      [[fallthrough]];
    case cylindrical:
      if (found.basic.starts_with("NJG")) return "The outer ring keeps its rollers, so mount the two rings one by one.";
      if (found.features.full_complement || found.features.capped() || found.basic.starts_with("NC")) {
        return "Mount it in one piece: the rollers can fall out.";
      }
      return "Mount the rings one by one. Join them straight, turning the shaft, so that the rollers do not scratch.";
    case self_aligning:
      if (!has_extended_ring(bearing)) return {};
      return "Slide it on cold, with the shaft's pin in its slot. The slots of two such bearings face opposite ways.";
    case spherical:
    case carb: return "Keep the rings centred, and turn the bearing as you mount it.";
    case thrust_ball:
    case cylindrical_thrust:
      return "The washer with the smallest bore goes on the shaft. Each raceway faces the balls or rollers.";
    case needle_thrust: return "Lay the cage in by hand, between clean, hard raceways. Do not heat or strike it.";
    case spherical_thrust: return "Mount the housing washer separately. Refit any springs or spacer as they were.";
    default: return {};
  }
}

}  // namespace

Steps mount_steps(const MountedBearing& bearing, const Fitting& fitting, const MountingCard& card) {
  Steps steps;
  if (const auto advice = advice_by_type(bearing, fitting); !advice.empty()) steps.emplace_back(advice);
  if (bearing.type == BearingType::insert) {
    add_insert_steps(bearing, fitting, card, steps);
  } else if (fitting.on_taper) {
    add_taper_steps(bearing, fitting, card, steps);
  } else {
    add_plain_bore_steps(bearing, fitting, card, steps);
  }
  return steps;
}

}  // namespace zerk::mounting
