#include "scheduler/mounting/steps.hpp"

#include "scheduler/core/text.hpp"

namespace zerk::mounting {
namespace {

bool comes_filled(const MountedBearing& bearing) {
  const auto& features = bearing.found.features;
  return features.capped() || features.solid_oil || !features.high_temperature.empty() ||
         bearing.type == BearingType::insert;
}

std::vector<std::string> dismount_steps(const MountedBearing& bearing, const Fitting& fitting,
                                        const MountingCard& card) {
  std::vector<std::string> steps{
      "Lock out the machine and support the shaft. Mark how the parts sit. Never use a flame."};
  const auto type = bearing.type;
  if (!fitting.on_taper &&
      (type == BearingType::spherical || type == BearingType::carb || type == BearingType::self_aligning)) {
    steps.emplace_back(
        "This card is for a cylindrical bore. If the bearing is on a sleeve or marked K, stop: it needs another card.");
  }
  if (fitting.on_taper) {
    steps.emplace_back("Unlock the nut and loosen it a few turns. Leave it on: the bearing can jump off the taper.");
    steps.emplace_back(needs_hydraulics(card)
                           ? "Free the bearing with a hydraulic nut or oil injection, behind a stop on the shaft."
                           : "Free the bearing: tap evenly around the inner ring with a steel block, or use a puller.");
    if (bearing.type != BearingType::insert) {
      steps.emplace_back("For a withdrawal sleeve, fit a stop and draw the sleeve out with a nut.");
    }
  } else if (fitting.lock.kind == ShaftLock::concentra) {
    steps.emplace_back("Loosen the screws, then tap the edge of the sleeve until the bearing is free.");
  } else if (bearing.type == BearingType::insert && fitting.lock.kind != ShaftLock::press_fit) {
    steps.emplace_back(fitting.lock.kind == ShaftLock::collar
                           ? "Loosen the screw, and turn the collar against the shaft's rotation."
                           : "Loosen the screws that hold the bearing to the shaft.");
    steps.emplace_back("Unbolt the housing and slide the unit off the shaft.");
  } else if (fitting.in_housing_only) {
    steps.emplace_back("Take out the shaft, and push the old bearing squarely out of its housing.");
  } else {
    steps.emplace_back(needs_hydraulics(card)
                           ? "Pull on the tight ring with a hydraulic puller. Use oil injection if the shaft has ducts."
                           : "Pull the bearing off with a puller that grips the tight ring.");
  }
  steps.emplace_back("Keep the old bearing unwashed, to find why it failed.");
  return steps;
}

/// zerk does not know what a tapered bore sits on, so the step says what it assumes.
std::string seat_step(const MountedBearing& bearing, const MountingCard& card) {
  if (card.sleeve.empty()) {
    return fmt::format("No adapter sleeve is listed for this {}. Use the same kind of seat and sleeve as before.",
                       taper_of(bearing) == 30 ? "1:30 taper" : "bearing");
  }
  if (!card.shaft_mm)
    return fmt::format("Use sleeve {}, as the register says. Its shaft and nut are not listed here.", card.sleeve);
  auto step = fmt::format("Assumed: adapter sleeve {}, shaft {}", card.sleeve, metric_size_text(card.shaft_mm.value()));
  if (!card.nut.empty()) step += ", nut " + card.nut;
  if (!card.washer.empty()) step += (card.washer.starts_with("MS") ? ", clip " : ", washer ") + card.washer;
  if (!card.spanner.empty()) step += ", spanner " + card.spanner;
  return step + (bearing.type == BearingType::insert
                     ? ". An inch shaft needs another sleeve."
                     : ". An inch shaft, tapered shaft or withdrawal sleeve needs other parts.");
}

std::vector<std::string> prepare_steps(const MountedBearing& bearing, const Fitting& fitting,
                                       const MountingCard& card) {
  using enum BearingType;
  const auto& features = bearing.found.features;
  const bool filled = features.closure != Closure::none || comes_filled(bearing);
  std::vector<std::string> steps{"Clean the shaft and housing, remove burrs, and measure both for wear.",
                                 filled ? "Unpack the new bearing last. Never wash it."
                                        : "Unpack the new bearing last. Wipe its bore and outside."};
  const bool has_feeler_gap = bearing.type == spherical || bearing.type == carb;
  if (fitting.on_taper) steps.push_back(seat_step(bearing, card));
  if (card.clearance_before_mm) {
    const auto name = clearance_class_of(bearing.found);
    steps.push_back(fmt::format("Turn the bearing, then gauge the clearance over the top roller: {} (class {}).",
                                range_text(*card.clearance_before_mm, card.units), name == "CN" ? "Normal" : name));
  } else if (has_feeler_gap && !features.capped()) {
    steps.emplace_back("Gauge the clearance over the top roller. No table here has its limits: ask the maker.");
  }
  return steps;
}

std::string lubricate_step(const MountedBearing& bearing) {
  const auto& features = bearing.found.features;
  const auto& lubricant = bearing.lubricant;
  if (bearing.oiled) {
    return fmt::format("Before the shaft turns, fill to the level mark or start the oil supply. Use clean {}.",
                       lubricant.empty() ? "oil" : lubricant);
  }
  if (comes_filled(bearing)) return "Add no grease to the bearing: it comes filled.";
  const auto how = features.vibratory ? "Fill only half of the bearing's free space"
                                      : "Fill the bearing fully and the housing partly";
  const auto grease = lubricant.empty() ? "grease" : lubricant;
  if (!bearing.first_fill_g) return fmt::format("{} with {}.", how, grease);
  return fmt::format("{}: {} of {} in all.", how,
                     grease_total_text(*bearing.first_fill_g, bearing.units, *bearing.first_fill_g < 10 ? 1 : 0),
                     grease);
}

std::vector<std::string> test_run_steps() {
  return {"Check by hand that the shaft turns freely. Refit the guards.",
          "Start slowly, under part load. Never speed up without load.",
          "Stop if it whistles, rumbles, knocks or leaks.",
          "The temperature should rise, then settle. If it keeps rising, stop: look for excess lubricant or too little "
          "clearance."};
}

}  // namespace

std::vector<CardSection> card_sections(const MountedBearing& bearing, const Fitting& fitting,
                                       const MountingCard& card) {
  return {{"Dismount", dismount_steps(bearing, fitting, card)},
          {"Prepare", prepare_steps(bearing, fitting, card)},
          {"Mount", mount_steps(bearing, fitting, card)},
          {"Lubricate", {lubricate_step(bearing)}},
          {"Test run", test_run_steps()}};
}

}  // namespace zerk::mounting
