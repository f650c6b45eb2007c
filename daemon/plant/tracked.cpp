#include "daemon/plant/tracked.hpp"

#include "scheduler/methods/vibration.hpp"
#include "storage/records/alarms.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

std::vector<Input> inputs_of(const Subject& subject, ReadingStore& readings) {
  const Listing& row = subject.listing;
  const double ratio = subject.point ? subject.point->speed_ratio : 1;
  std::vector<Input> inputs;
  const auto add = [&](Series* series, Signal signal, bool shared) {
    if (series != nullptr) inputs.push_back({series, signal, shared && signal == Signal::speed ? ratio : 1});
  };
  const auto add_named = [&](Origin origin, std::string_view name, std::string_view point) {
    for (const auto& found : readings.named(name, point)) {
      if (found.origin == origin) add(found.series, *found.signal, origin != Origin::point);
    }
  };
  if (subject.point) add_named(Origin::point, row.asset, row.point);
  for (std::size_t i = 0; i < signal_count; ++i) {
    if (!row.tags[i].empty()) add(readings.find({Origin::tag, row.tags[i]}), static_cast<Signal>(i), true);
  }
  add_named(subject.point ? Origin::asset : Origin::store, subject.point ? row.asset : row.store, "");
  return inputs;
}

void set_clocks(Tracked& tracked, const Subject& subject, Database& db, Time as_of) {
  std::optional<Time> serviced = subject.listing.started;
  std::optional<Time> installed = subject.point ? subject.point->installed : std::nullopt;
  for (const Service& service : services_of(db, tracked.id)) {
    if (service.at > as_of) break;
    if (service.task == TaskKind::replace) installed = std::max(installed, std::optional(service.at));
    if (!tracked.restarted_by(service.task) || service.at < serviced) continue;
    serviced = service.at;
    tracked.clocks.allowance = service.allowance;
  }
  // A point's own date stands even where another of its sump has a later one: they may share no more than the name.
  if (tracked.in_sump() && !serviced) {
    if (const auto filled = sump_last_filled(db, subject.listing.sump); filled <= as_of) serviced = filled;
  }
  // The import gave a first visit to each point whose installation is too long ago to stand in for its last service.
  const auto& first_due = subject.stored.state.first_due;
  if (serviced ? !tracked.in_sump() : !first_due) serviced = std::max(serviced, installed);

  tracked.clocks.serviced = serviced.value_or(subject.stored.state.added);
  if (!serviced) tracked.first_due = first_due.value_or(subject.stored.state.added);
  if (tracked.fatigue_life_h) tracked.clocks.installed = installed;
}

}  // namespace

Tracked start_tracking(const Subject& subject, Database& db, ReadingStore& readings, const SiteRules& rules,
                       Time as_of) {
  const Listing& row = subject.listing;
  Tracked tracked{.id = subject.stored.id, .kind = subject.stored.kind, .criticality = row.criticality};
  if (!row.sump.empty()) tracked.scope = "sump:" + row.sump;
  if (!row.store.empty()) tracked.scope = "store:" + row.store;
  if (!subject.assessment) return tracked;

  const Assessment& assessment = *subject.assessment;
  tracked.status = subject.lot && subject.in_stock() < 1 ? Status::retired : row.status;
  tracked.task = assessment.task;
  tracked.interval_h = assessment.interval_h;
  tracked.calendar_limit_h = assessment.calendar_limit_h;
  tracked.fatigue_life_h = assessment.fatigue_life_h;
  tracked.quantity_g = assessment.quantity_g;
  tracked.strokes = assessment.strokes;
  tracked.machine.model = assessment.model;
  tracked.inputs = inputs_of(subject, readings);
  tracked.rolled_up_until = subject.stored.state.rolled_up_until.value_or(earliest);
  tracked.renewable = !subject.lot || !assessment.bearing || !assessment.bearing->capped;
  set_clocks(tracked, subject, db, as_of);

  tracked.limits.store = !subject.point;
  if (const auto& point = subject.point) {
    if (point->lead_days) tracked.own_lead = from_hours(*point->lead_days * 24);
    tracked.machine.usual_running_share = point->hours_per_day / 24;
    tracked.machine.stopped_below_rpm = point->speed_rpm.value_or(0) * rules.life.stopped_below;
    tracked.machine.laid_up = lay_ups(db, tracked.id);
    const VibrationZones zones = vibration_zones(point->machine_class);
    const bool fresh_grease =
        !tracked.first_due && tracked.task != TaskKind::oil_change && tracked.task != TaskKind::oil_sample;
    tracked.limits = {false, assessment.lubricant_limits, zones.c_mm_s, zones.d_mm_s,
                      fresh_grease ? tracked.clocks.serviced : earliest};
  }
  if (!tracked.inputs.empty()) tracked.watch = load_watch(db, tracked.id);
  return tracked;
}

}  // namespace zerk
