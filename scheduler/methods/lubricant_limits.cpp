#include "scheduler/core/text.hpp"
#include "scheduler/methods/cautions.hpp"
#include "scheduler/methods/lubrication.hpp"

namespace zerk::methods {
namespace {

void check_grease_or_oil(const Application& application, Assessment& assessment) {
  const Point& point = application.point;
  if (application.lubrication == Lubrication::unknown) return;
  const auto named = kind_of_lubricant(point.lubricant, application.knowledge);
  const std::string_view lubrication = name_of(application.lubrication);
  if (named && application.oiled() != (named == LubricantKind::oil)) {
    warn(assessment, "{} is {}, but lubrication is {}", point.lubricant, application.oiled() ? "a grease" : "an oil",
         lubrication);
  } else if (application.oiled() ? point.quantity_g || point.strokes : point.oil_l.has_value()) {
    warn(assessment, "it has {}, but lubrication is {}", application.oiled() ? "a dose of grease" : "a volume of oil",
         lubrication);
  }
}

/// Where the maker's are not known, those of the commonest of its kind stand in, so that a bearing that overheats is
/// noticed whatever is in it.
std::optional<TemperatureLimits> limits_of_lubricant(const Application& application, Assessment& assessment) {
  const Lubricant* lubricant = application.lubricant;
  if (application.runs_on_graphite()) {
    return {{possible_range(Signal::temp).lowest, application.features().high_temperature == "VA201" ? 250.0 : 350.0}};
  }
  if (lubricant && lubricant->lowest_c && lubricant->highest_c) return {{*lubricant->lowest_c, *lubricant->highest_c}};
  // A factory fill that is named for its temperature range is not a common grease.
  if (lubricant && lubricant->kind == LubricantKind::fill) return std::nullopt;
  TemperatureLimits limits = application.oiled() ? TemperatureLimits{-20, 100} : TemperatureLimits{-30, 120};
  const bool by_suffix =
      application.point.lubricant.empty() || (application.sealed() && !application.features().grease.empty());
  const std::string& name = by_suffix ? application.features().grease : application.point.lubricant;
  std::string why = name.empty() ? "no lubricant is named" : "zerk lacks data on " + quote(name);
  if (lubricant && !application.by_name) {
    limits = {lubricant->lowest_c.value_or(limits.lowest_c), lubricant->highest_c.value_or(limits.highest_c)};
    why = "zerk lacks a temperature limit of " + quote(name);
  }
  assessment.assumptions.push_back(
      fmt::format("{}: limits of {} are assumed", why,
                  temperature_range_text(limits.lowest_c, limits.highest_c, application.units())));
  return limits;
}

/// SKF, Rolling bearings, "Temperature limits". A seal is of nitrile rubber unless its suffix says otherwise.
std::optional<double> highest_for_seals_c(const Application& application) {
  const Features& features = application.features();
  if (features.cap < Cap::gap_seal || application.runs_on_graphite()) return std::nullopt;
  if (features.seal_rubber == Rubber::fluoro) return 200;
  if (features.seal_rubber == Rubber::hydrogenated_nitrile) return 150;
  // These seals are of polyurethane.
  if (application.found.basic.starts_with("NNF")) return 80;
  return application.bearing.type == BearingType::spherical || application.bearing.type == BearingType::carb ? 90 : 100;
}

}  // namespace

void assess_lubricant(const Application& application, Assessment& assessment) {
  auto& limits = assessment.lubricant_limits = limits_of_lubricant(application, assessment);
  check_grease_or_oil(application, assessment);
  if (const Lubricant* known = application.lubricant; known && known->source.starts_with("second-hand"))
    assessment.assumptions.push_back(
        fmt::format("the figures for {} are second-hand: check them against its data sheet", known->name));
  const auto temp_c = application.point.temp_c;
  const auto degrees = [&](double celsius) { return temperature_text(celsius, application.units()); };
  if (temp_c && limits && (*temp_c < limits->lowest_c || *temp_c > limits->highest_c)) {
    warn(assessment, "{} is outside the lubricant's limits of {}", degrees(*temp_c),
         temperature_range_text(limits->lowest_c, limits->highest_c, application.units()));
  } else if (temp_c > 100 && limits && limits->highest_c <= 120 && !application.oiled()) {
    warn(assessment, "above {} a standard grease is short-lived: use a high-temperature grease", degrees(100));
  }
  const auto seals_c = highest_for_seals_c(application);
  if (!seals_c) return;
  if (temp_c > seals_c)
    warn(assessment, "{} is above the {} that the bearing's seals stand", degrees(*temp_c), degrees(*seals_c));
  if (!limits || *seals_c < limits->highest_c)
    limits = {limits ? limits->lowest_c : possible_range(Signal::temp).lowest, *seals_c, true};
}

}  // namespace zerk::methods
