#include "scheduler/core/text.hpp"
#include "scheduler/methods/assess.hpp"
#include "scheduler/methods/cautions.hpp"
#include "scheduler/register/plant_words.hpp"

namespace zerk::methods {
namespace {

void compare_with_classic(const Application& application, Assessment& assessment) {
  const auto classic = grease_rule(application, Method::classic);
  const double classic_h = classic ? steps_of(*classic, application.usual.duty).hours : unlimited;
  if (assessment.task != TaskKind::grease || classic_h >= assessment.interval_h / 2) return;
  assessment.assumptions.push_back(
      fmt::format("the interval is SKF's, the most lenient maker on spherical roller bearings: method classic gives {} "
                  "h, under half of it, and makers of fans and pillow blocks ask for less too",
                  rounded(classic_h)));
}

/// Bonfiglioli's 300 series manual.
void compare_with_bonfiglioli(const Application& application, const GearOilRule& rule, Assessment& assessment) {
  struct Band {
    double highest_c, mineral_h, synthetic_h;
  };
  constexpr std::array<Band, 3> bands{{{65, 8000, 25'000}, {80, 4000, 15'000}, {95, 2000, 12'500}}};
  const auto* band =
      std::ranges::find_if(bands, [&](const Band& each) { return application.usual.duty.temp_c <= each.highest_c; });
  if (band == bands.end()) band = &bands.back();
  assessment.assumptions.push_back(fmt::format(
      "the hours are Flender's, and makers differ: Bonfiglioli gives {} h{} up to {}. Put your gearbox maker's "
      "figure in interval_h",
      rule.synthetic() ? band->synthetic_h : band->mineral_h, rule.synthetic() ? "" : " or a year",
      temperature_text(band->highest_c, application.units())));
}

void suggest_gear(const Application& application, const Rule& rule, Assessment& assessment) {
  const Point& point = application.point;
  if (point.method || !mentions(join(std::array{point.asset, point.point, point.description}, ", "), Topic::gearbox))
    return;
  // A row that follows its own interval is not wrong, so there it is no warning.
  (is_computed(rule) ? assessment.warnings : assessment.assumptions)
      .emplace_back("this looks like a gearbox: set method to gear to change its oil as gearbox makers do");
}

}  // namespace

void compare_makers(const Application& application, const Rule& rule, Assessment& assessment) {
  if (is_one_of<SkfRule>(rule) && application.bearing.type == BearingType::spherical)
    compare_with_classic(application, assessment);
  if (application.lubrication != Lubrication::oil_bath) return;
  if (const auto* gear = std::get_if<GearOilRule>(&rule)) compare_with_bonfiglioli(application, *gear, assessment);
  suggest_gear(application, rule, assessment);
  if (application.point.awaits_first_oil_change()) assessment.assumptions.emplace_back(first_oil_change_advice);
}

}  // namespace zerk::methods
