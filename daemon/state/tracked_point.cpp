#include "daemon/state/tracked_point.hpp"

#include <algorithm>
#include <functional>

#include "scheduler/methods/vibration.hpp"
#include "storage/records/alarms.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/services.hpp"
#include "storage/records/subjects.hpp"
#include "storage/records/voids.hpp"

namespace zerk {
namespace {

/// Calls `use` with each version of the subject and the span for which it held, oldest first.
void each_version(const SubjectOverTime& subject, const std::function<void(const Subject&, Span)>& use) {
  Time from = earliest;
  for (const auto& [until, version] : subject.earlier()) use(version, {std::exchange(from, until), until});
  use(subject.present(), {from, latest});
}

std::vector<Input> inputs_of(const SubjectOverTime& subject, const Database& db, ReadingStore& readings) {
  const StoredSubject& stored = subject.present().stored;
  std::vector<Input> inputs;
  const auto add_shared = [&](Series* series, Signal signal, const Subject& version, Span span) {
    const double scale = signal == Signal::speed ? version.row.speed_ratio : 1;
    const auto goes_on = std::ranges::find_if(inputs, [&](const Input& each) {
      return each.series == series && each.signal == signal && each.scale == scale && each.counts.to == span.from;
    });
    goes_on == inputs.end() ? inputs.push_back({series, signal, scale, span}) : void(goes_on->counts.to = span.to);
  };
  for (const auto& [signal, series] : readings.owned_by(db, Origin::point, stored.id))
    inputs.push_back({series, signal});
  each_version(subject, [&](const Subject& version, Span span) {
    for (std::size_t i = 0; i < signal_count; ++i) {
      const std::string& tag = version.row.tags[i];
      Series* series = tag.empty() ? nullptr : readings.find(db, {Origin::tag, 0, tag});
      if (series != nullptr) add_shared(series, static_cast<Signal>(i), version, span);
    }
  });
  each_version(subject, [&](const Subject& version, Span span) {
    const EntityId owner =
        version.lot ? find_entity(db, Named::store, version.lot->store).value_or(Entity()).id : stored.asset;
    for (const auto& [signal, series] : readings.owned_by(db, version.lot ? Origin::store : Origin::asset, owner))
      add_shared(series, signal, version, span);
  });
  for (const auto& [origin, owner] : {std::pair(Origin::point, stored.id), {Origin::asset, stored.asset}}) {
    for (const auto& [signal, series] : readings.owned_by(db, origin, owner, true))
      inputs.push_back({.series = series, .signal = signal, .by_hand = true});
  }
  inputs.shrink_to_fit();
  return inputs;
}

std::vector<TrackedTask> tasks_of(const SubjectOverTime& subject, const Database& db, Time as_of,
                                  std::optional<Time> sump_filled) {
  const StoredSubject& stored = subject.present().stored;
  auto services = services_of(db, stored.id);
  std::erase_if(services, [&](const Service& service) { return service.at > as_of; });
  auto clocks = start_clocks(subject, {services, sump_filled > as_of ? std::nullopt : sump_filled});
  std::vector<TrackedTask> tasks;
  tasks.reserve(clocks.size());
  for (TaskClock& clock : clocks) tasks.push_back({std::move(clock)});
  return tasks;
}

WatchLimits limits_of(const Subject& subject, const TrackedPoint& point) {
  if (subject.lot) return {.store = true};
  const VibrationZones zones = vibration_zones(subject.row.machine_class);
  WatchLimits limits{.zone_c_mm_s = zones.c_mm_s, .zone_d_mm_s = zones.d_mm_s};
  if (const Task* own = subject.own_job()) {
    limits.lubricant = own->assessment.lubricant_limits;
    const TaskClock& clock = point.tasks.front().clock;
    if (!clock.first_due && !is_oil_work(clock.key.kind)) limits.greased = clock.start();
  }
  return limits;
}

}  // namespace

TrackedTask* TrackedPoint::find_task(TaskKey key) {
  const auto found =
      std::ranges::find_if(tasks, [&](const TrackedTask& task) { return task.clock.key.same_task(key); });
  return found == tasks.end() ? nullptr : &*found;
}

bool TrackedPoint::warm(Time now) const {
  return std::ranges::all_of(
      tasks, [&](const TrackedTask& task) { return task.clock.status == Status::retired || task.clock.warm(now); });
}

void TrackedPoint::changed_from(Time time) {
  summarised_until = std::min(summarised_until, start_of_day(time));
  for (TrackedTask& task : tasks) {
    for (auto& life : task.clock.lives) life.tracker.changed_from(time);
  }
}

TrackedPoint start_tracking(const Subject& subject, const Database& db, ReadingStore& readings, const SiteRules& rules,
                            Time as_of, std::optional<Time> sump_filled) {
  const StoredSubject& stored = subject.stored;
  TrackedPoint point{.id = stored.id,
                     .kind = stored.kind,
                     .criticality = subject.row.criticality,
                     .faulty = !subject.faults.empty(),
                     .sump = stored.sump,
                     .store = stored.store,
                     .rolled_up_until = stored.rolled_up_until};
  if (point.faulty) return point;

  const SubjectOverTime over_time(subject, rules.knowledge);
  point.status = subject.lot && subject.in_stock() < 1 ? Status::retired : subject.row.status;
  point.machine = {machine_settings(over_time, rules.life), lay_ups(db, stored.id)};
  point.tasks = tasks_of(over_time, db, as_of, sump_filled);
  for (TrackedTask& task : point.tasks) {
    if (point.status == Status::retired) task.clock.status = Status::retired;
  }
  point.inputs = inputs_of(over_time, db, readings);
  point.limits = limits_of(subject, point);
  if (point.inputs.empty()) return point;
  point.watch = load_watch(db, stored.id);
  for (const StoredVoid& each : voids_of(db, stored.id)) point.voided.push_back(each.readings);
  return point;
}

}  // namespace zerk
