// SKF, Rolling bearings, "Storage time".

#include "scheduler/core/text.hpp"
#include "scheduler/methods/application.hpp"
#include "scheduler/methods/assess.hpp"
#include "scheduler/methods/rules.hpp"

namespace zerk {
namespace {

constexpr double capped_storage_years = 3;

/// Between the catalogue's rows, the next worse one holds.
double open_storage_years(double temp_c, double humidity_pct) {
  struct Climate {
    double highest_c, highest_pct, years;
  };
  constexpr std::array<Climate, 3> climates{{{25, 65, 10}, {25, 75, 5}, {40, 75, 3}}};
  for (const Climate& climate : climates) {
    if (temp_c >= 0 && temp_c <= climate.highest_c && humidity_pct <= climate.highest_pct) return climate.years;
  }
  return 1;
}

struct StorageModel final : WearModel {
  double temp_c = 0;
  double humidity_pct = 0;
  double most_years = methods::unlimited;

  double hours(const Conditions& measured) const {
    const double years =
        open_storage_years(measured.temp_c.value_or(temp_c), measured.humidity_pct.value_or(humidity_pct));
    return std::min(years, most_years) * hours_per_year;
  }

  WearRates running(const Conditions& conditions) const override { return {1 / hours(conditions), 0}; }
  WearRates stopped(const Conditions& conditions) const override { return running(conditions); }
};

Bearing stored_bearing(const Lot& lot, const Catalogue& catalogue, Assessment& assessment) {
  const Identification found = catalogue.identify(lot.bearing);
  Bearing bearing = methods::bearing_of(lot.bearing, found);
  // An insert bearing always comes sealed and filled.
  bearing.capped = lot.capped.value_or(bearing.capped || found.type == BearingType::insert);
  if (!lot.capped && !bearing.capped && !found.type) {
    assessment.assumptions.emplace_back("the designation does not say whether it is capped: it is taken as open");
  }
  if (!bearing.capped && found.features.capped()) {
    assessment.warnings.push_back(fmt::format("capped is no, but {} has seals or shields", lot.bearing));
  }
  if (!lot.bearing.empty() && !found.row) {
    assessment.warnings.push_back(
        fmt::format("{} is {}", quote(lot.bearing), methods::why_unknown(lot.bearing, found, catalogue)));
  }
  return bearing;
}

}  // namespace

Assessment assess(const Lot& lot, const Knowledge& knowledge) {
  Assessment assessment{.task = TaskKind::storage, .method = "storage"};
  assessment.bearing = stored_bearing(lot, knowledge.catalogue, assessment);
  if (!lot.packed) {
    assessment.method = "none";
    assessment.lacks = {
        {0, "packed", "", "it is of unknown age; give the date on the box, or the day it was received"}};
    return assessment;
  }
  auto model = std::make_shared<StorageModel>();
  model->temp_c = lot.store_temp_c.value_or(knowledge.policy.assumed_store_temp_c);
  model->humidity_pct = lot.store_humidity_pct.value_or(knowledge.policy.assumed_store_humidity_pct);
  if (!lot.store_temp_c) {
    assessment.assumptions.push_back(
        fmt::format("no store temperature is given: {} is assumed", temperature_text(model->temp_c, knowledge.units)));
  }
  if (!lot.store_humidity_pct) {
    assessment.assumptions.push_back(fmt::format("no store humidity is given: {} % is assumed", model->humidity_pct));
  }
  assessment.base_interval_h = model->hours({});
  assessment.base_reason = fmt::format("an open bearing at {} and {} % relative humidity",
                                       temperature_text(model->temp_c, knowledge.units), model->humidity_pct);
  // SKF's table has only these temperatures. It asks for a store free of frost, and gives no time for one that is not.
  const bool in_table = (model->temp_c >= 20 && model->temp_c <= 25) || (model->temp_c >= 35 && model->temp_c <= 40);
  if (!in_table || model->humidity_pct > 75) assessment.base_standing = Standing::policy;

  const auto limit = [&](const char* name, double years, const char* reason, Standing standing) {
    const double before_h = model->hours({});
    model->most_years = std::min(model->most_years, years);
    if (model->hours({}) < before_h)
      assessment.factors.push_back({name, model->hours({}) / before_h, reason, standing});
  };
  if (assessment.bearing->capped) {
    limit("capped", capped_storage_years, "the grease in a capped bearing keeps three years", Standing::stated);
  }
  if (lot.max_years) limit("max_years", *lot.max_years, "the lot's own limit", Standing::given);
  assessment.interval_h = model->hours({});
  assessment.model = std::move(model);
  return assessment;
}

}  // namespace zerk
