#include "daemon/plant/subject.hpp"

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// A spare fits where the size and the closure agree; clearance and cage are left to the fitter.
std::string bearing_key(const std::string& designation, const std::optional<Assessment>& assessment) {
  const Bearing* bearing = assessment && assessment->bearing ? &*assessment->bearing : nullptr;
  const bool listed = bearing != nullptr && !bearing->basic.empty();
  std::string key = upper(listed ? bearing->basic : designation);
  std::erase_if(key, [](char c) { return c == ' ' || c == '-'; });
  return listed && bearing->capped ? key + " capped" : key;
}

Listing listing_of(const Point& point, const std::optional<Assessment>& assessment) {
  const bool oiled =
      assessment && (assessment->task == TaskKind::oil_change || assessment->task == TaskKind::oil_sample);
  return {.kind = SubjectKind::point,
          .asset = point.asset,
          .point = point.point,
          .description = point.description,
          .area = point.area,
          .route = point.route,
          .route_order = point.route_order,
          .crew = point.crew,
          .criticality = point.criticality,
          .status = point.status,
          .lubricant = point.lubricant,
          .sump = oiled ? point.sump : "",
          .bearing = point.bearing,
          .bearing_key = bearing_key(point.bearing, assessment),
          .oil_l = point.oil_l,
          .current_interval_days = point.current_interval_days,
          .started = point.last_service,
          .tags = point.tags};
}

Listing listing_of(const Lot& lot, const std::optional<Assessment>& assessment) {
  return {.kind = SubjectKind::lot,
          .asset = lot.lot,
          .point = std::string(default_point),
          .description = lot.bearing,
          .area = lot.store,
          .crew = lot.crew,
          .store = lot.store,
          .bearing = lot.bearing,
          .bearing_key = bearing_key(lot.bearing, assessment),
          .quantity = lot.quantity,
          .started = lot.packed,
          .tags = lot.tags};
}

template <class T>
std::optional<T> or_faults(tl::expected<T, Faults>&& outcome, Faults& faults) {
  if (outcome) return std::move(*outcome);
  faults = std::move(outcome.error());
  return std::nullopt;
}

}  // namespace

std::string Subject::name() const {
  if (stored.kind == SubjectKind::lot) return std::string(cell(stored.cells, "lot"));
  const auto asset = cell(stored.cells, "asset");
  const auto place = cell(stored.cells, "point");
  return place == default_point ? std::string(asset) : fmt::format("{} {}", asset, place);
}

Subject interpret(StoredSubject stored, const Knowledge& knowledge) {
  Subject subject{std::move(stored)};
  if (subject.stored.kind == SubjectKind::lot) {
    subject.lot = or_faults(parse_lot(subject.stored.cells), subject.faults);
    if (!subject.lot) return subject;
    subject.assessment = assess(*subject.lot, knowledge);
    subject.listing = listing_of(*subject.lot, subject.assessment);
  } else {
    subject.point = or_faults(parse_point(subject.stored.cells), subject.faults);
    if (!subject.point) return subject;
    subject.assessment = or_faults(assess(*subject.point, knowledge), subject.faults);
    subject.listing = listing_of(*subject.point, subject.assessment);
  }
  return subject;
}

double usual_cycle_h(const Subject& subject) {
  const Assessment& assessment = subject.assessment.value();
  const double running = subject.point ? subject.point->hours_per_day / 24 : 1;
  const double per_hour =
      running * assessment.model->running({}).service + (1 - running) * assessment.model->stopped({}).service;
  return std::min(1 / std::max(per_hour, 1e-12), assessment.calendar_limit_h.value_or(1000 * hours_per_year));
}

}  // namespace zerk
