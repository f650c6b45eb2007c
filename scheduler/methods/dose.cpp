// SKF, Rolling bearings, "Determining grease quantity for initial fill and relubrication".

#include "scheduler/methods/dose.hpp"

#include <numbers>

#include "scheduler/core/text.hpp"

namespace zerk::methods {
namespace {

Feed feed_of(const Application& application) {
  return application.is_sealed_spherical() ? Feed::ring : application.point.feed.value_or(Feed::side);
}

void add_first_fill(const Application& application, Assessment& assessment) {
  constexpr double steel_kg_per_cm3 = 7.8e-3;
  const auto& row = application.found.row;
  // Those that are capped come filled, and an insert bearing's width is not that of its outer ring.
  if (!row || !row->mass_kg || application.bearing.capped || row->type == BearingType::insert) return;
  const double ring_mm2 = std::numbers::pi / 4 * (row->outer_mm * row->outer_mm - row->bore_mm * row->bore_mm);
  const double free_cm3 = ring_mm2 * row->width_mm / 1000 - *row->mass_kg / steel_kg_per_cm3;
  if (free_cm3 <= 0) return;
  const double grams_per_cm3 = application.lubricant && application.lubricant->base_oil == BaseOil::pfpe ? 2 : 0.9;
  // The bearing is filled, and part of a housing that has as much room again on each side.
  const double housing_share = assessment.feed == Feed::ring ? 0.2 : 0.4;
  assessment.free_volume_cm3 = free_cm3 * application.bearings_in_set;
  // SKF's example of a vibrating screen fills half the bearing and no more, as the grease would churn and heat it.
  const double fill = application.features().vibratory ? 0.5 : 1 + 2 * housing_share;
  assessment.first_fill_g = *assessment.free_volume_cm3 * fill * grams_per_cm3;
}

/// A dose in the wrong unit, or one for another bearing, is far from the computed one.
void check_given_dose(std::optional<double> computed_g, Units units, Assessment& assessment) {
  // Our own choice. The makers' doses for one bearing differ by a factor of 2.5.
  constexpr double far_beyond = 3;
  if (!computed_g) return;
  const double ratio = *assessment.quantity_g / *computed_g;
  if (ratio <= far_beyond && ratio >= 1 / far_beyond) return;
  assessment.warnings.push_back(fmt::format(
      "the dose of {} is far {} the {} that zerk computes for this bearing: check it and its unit",
      grease_text(*assessment.quantity_g, units), ratio > 1 ? "above" : "below", grease_text(*computed_g, units)));
}

}  // namespace

void add_strokes(const Point& row, const Knowledge& knowledge, Assessment& assessment) {
  const std::string name = lower(row.gun);
  const auto gun = std::ranges::find_if(
      knowledge.guns, [&](const Gun& each) { return name.empty() ? each.is_default : lower(each.name) == name; });
  const bool calibrated = gun != knowledge.guns.end();
  if (row.strokes) {
    assessment.strokes = row.strokes;
    if (row.quantity_g) return;
    assessment.quantity_g = calibrated ? std::optional(*row.strokes * gun->grams_per_stroke) : std::nullopt;
  } else if (calibrated && assessment.quantity_g) {
    assessment.strokes = *assessment.quantity_g / gun->grams_per_stroke;
  } else if (!name.empty() && assessment.quantity_g) {
    assessment.warnings.push_back(fmt::format("gun {} has no [[gun]] in the settings, so the dose is in {} only",
                                              quote(row.gun), knowledge.units == Units::us ? "ounces" : "grams"));
  }
}

std::optional<double> computed_dose_g(const Application& application, const Rule& rule, double interval_h) {
  const Bearing& bearing = application.bearing;
  if (!bearing.outer_mm || !bearing.width_mm || application.runs_on_graphite()) return std::nullopt;
  const double area_mm2 = *bearing.outer_mm * *bearing.width_mm * application.bearings_in_set;
  // SKF gives this for a sealed spherical roller bearing. An insert bearing is as closed, so it gets the same.
  if (application.is_sealed_spherical() || application.is_insert()) return 0.0015 * area_mm2;
  if (std::holds_alternative<SnrRule>(rule)) return snr_dose_factor(interval_h) * area_mm2;
  const bool through_ring = feed_of(application) == Feed::ring && !std::holds_alternative<ClassicRule>(rule);
  return (through_ring ? 0.002 : 0.005) * area_mm2;
}

std::optional<double> feed_rate_g_per_h(const Point& point, double quantity_g, double interval_h) {
  double running_h = std::min(interval_h, point.interval_h.value_or(unlimited));
  if (point.interval_days) running_h = std::min(running_h, *point.interval_days * point.hours_per_day);
  return running_h > 0 && running_h < unlimited ? std::optional(quantity_g / running_h) : std::nullopt;
}

void assess_dose(const Application& application, const Rule& rule, const Steps& steps, Assessment& assessment) {
  // The classic method renews the fill after three replenishments.
  constexpr int classic_clear_out_every = 4;
  const Point& point = application.point;
  assessment.feed = feed_of(application);
  assessment.quantity_g = point.quantity_g ? point.quantity_g : computed_dose_g(application, rule, steps.hours);
  if (application.runs_on_graphite()) return;
  add_first_fill(application, assessment);
  if (assessment.task == TaskKind::grease && !application.bearing.capped && !application.is_insert()) {
    const bool replenished = steps.factor(Effect::replenishment) < 1;
    const int every = replenished ? classic_clear_out_every : application.knowledge.policy.clear_out_every;
    if (every > 0) assessment.clear_out_every = every;
  }
  if (assessment.task == TaskKind::grease) add_strokes(point, application.knowledge, assessment);
  if (!assessment.quantity_g) {
    if (!point.reservoir_g && !assessment.strokes)
      assessment.warnings.emplace_back("the dose is not known; give quantity_g, or outer_mm and width_mm");
    return;
  }
  if (assessment.task == TaskKind::grease)
    check_given_dose(computed_dose_g(application, rule, steps.hours), application.units(), assessment);
  assessment.feed_g_per_h = feed_rate_g_per_h(point, *assessment.quantity_g, steps.hours);
}

}  // namespace zerk::methods
