#include "daemon/work/alarms.hpp"

#include "daemon/plant/subject_history.hpp"
#include "daemon/work/announce.hpp"
#include "daemon/work/briefings.hpp"
#include "storage/records/alarms.hpp"
#include "storage/records/events.hpp"

namespace zerk {
namespace {

/// Adds an alarm for each signal that has been heard before but not lately. Returns when the next one would be added.
Time find_silent(const Tracked& tracked, const ConditionPolicy& policy, Time now, std::vector<Alarm>& alarms) {
  struct Heard {
    Time last = earliest;
    Time expiry = earliest;
  };
  std::array<Heard, signal_count> heard;
  for (const Input& input : tracked.inputs) {
    const auto& newest = input.series->newest();
    if (!newest) continue;
    auto& [last, expiry] = heard[static_cast<std::size_t>(input.signal)];
    last = std::max(last, newest->time());
    expiry = std::max(expiry, newest->expiry());
  }
  Time next = latest;
  for (std::size_t i = 0; i < signal_count; ++i) {
    if (heard[i].last == earliest) continue;
    const auto signal = static_cast<Signal>(i);
    const Time silent_at =
        heard[i].expiry + (signal == Signal::hours ? policy.meter_silent_after : policy.silent_after);
    if (now < silent_at) {
      next = std::min(next, silent_at);
    } else {
      alarms.push_back({AlarmKind::sensor_silent, signal, heard[i].last});
    }
  }
  return next;
}

void act_on_tripped(Plant& plant, Tracked& tracked, Time now) {
  for (const Alarm& alarm : std::exchange(tracked.tripped, {})) {
    const std::string reason = reason_for(alarm, plant.rules().zone);
    const bool sensor = is_sensor_fault(alarm.kind);
    add_event(plant.db(), {0, now, tracked.id, {}, sensor ? "sensor_fault" : "alarm", std::string(by_zerk), reason});
    if (sensor || tracked.status != Status::active || alarm.since < now - plant.rules().condition.fresh_for) continue;
    // Every lot in a store sees the same climate, and only the first to see it speaks.
    const auto same = [&](const StandingAlarm& each) { return each.kind == alarm.kind; };
    if (tracked.kind == SubjectKind::lot && std::ranges::any_of(alarms_of(plant.db(), alarm_owner(tracked)), same))
      continue;
    raise_or_add(plant, plant.subject(tracked.id).value(), Task::inspect, Cause::condition,
                 priority_of(tracked.criticality, alarm.kind), reason, by_zerk, now);
  }
}

void store_alarms(Plant& plant, const Tracked& tracked, const std::vector<Alarm>& holding, Time now) {
  const std::string owner = alarm_owner(tracked);
  const auto stored = alarms_of(plant.db(), owner);
  const auto among = [](const auto& alarms, const auto& one) {
    return std::ranges::any_of(alarms,
                               [&](const auto& each) { return each.kind == one.kind && each.signal == one.signal; });
  };
  for (const StandingAlarm& alarm : stored) {
    if (among(holding, alarm)) continue;
    remove_alarm(plant.db(), owner, alarm);
    if (is_sensor_fault(alarm.kind)) continue;
    add_event(plant.db(), {0, now, tracked.id, {}, "cleared", std::string(by_zerk), alarm.detail});
  }
  for (const Alarm& alarm : holding) {
    if (!among(stored, alarm))
      add_alarm(plant.db(), owner, tracked.id, {alarm.kind, alarm.signal, alarm.since, describe(alarm)});
  }
}

}  // namespace

std::string alarm_owner(const Tracked& tracked) {
  return tracked.kind == SubjectKind::lot && !tracked.scope.empty() ? tracked.scope : std::to_string(tracked.id);
}

bool watch_readings(Plant& plant, Tracked& tracked) {
  if (tracked.inputs.empty() || tracked.status == Status::retired) return false;
  SubjectHistory history(plant, tracked);
  const auto progress = [&] {
    return std::array{tracked.watch.temp.until, tracked.watch.vibration.until, tracked.watch.humidity.until};
  };
  const auto before = progress();
  const auto tripped =
      keep_watch(tracked.watch, tracked.machine, history, history.newest(), tracked.limits, plant.rules().condition);
  tracked.tripped.insert(tracked.tripped.end(), tripped.begin(), tripped.end());
  if (progress() != before) tracked.watch_saved = false;
  return !tracked.tripped.empty();
}

Time settle_alarms(Plant& plant, Tracked& tracked, Time now) {
  watch_readings(plant, tracked);
  act_on_tripped(plant, tracked, now);
  if (!std::exchange(tracked.watch_saved, true)) save_watch(plant.db(), tracked.id, tracked.watch);
  const bool speaks_for_store = tracked.kind == SubjectKind::lot && !tracked.scope.empty();
  if (speaks_for_store && (tracked.inputs.empty() || tracked.status == Status::retired)) {
    remove_alarms_of_subject(plant.db(), alarm_owner(tracked), tracked.id);
    return latest;
  }

  std::vector<Alarm> holding;
  Time next = latest;
  if (tracked.status == Status::active) {
    for (const Latch& latch : tracked.watch.latches) {
      if (latch.on) holding.push_back(latch.alarm);
    }
    next = find_silent(tracked, plant.rules().condition, now, holding);
  }
  store_alarms(plant, tracked, holding, now);
  return next;
}

}  // namespace zerk
