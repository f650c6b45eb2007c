#include "daemon/work/alarms.hpp"

#include "daemon/plant/subject_history.hpp"
#include "daemon/work/announce.hpp"
#include "daemon/work/briefings.hpp"
#include "scheduler/condition/replay.hpp"
#include "storage/records/alarms.hpp"
#include "storage/records/events.hpp"
#include "storage/records/orders.hpp"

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
    const Sample& newest = input.series->newest();
    auto& [last, expiry] = heard[static_cast<std::size_t>(input.signal)];
    last = std::max(last, newest.time());
    expiry = std::max(expiry, newest.expiry());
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

bool among(const auto& alarms, const auto& one) {
  return std::ranges::any_of(alarms,
                             [&](const auto& each) { return each.kind == one.kind && each.signal == one.signal; });
}

void call_for_inspection(Plant& plant, const Tracked& tracked, const Alarm& alarm, Time now) {
  if (is_sensor_fault(alarm.kind) || tracked.status != Status::active) return;
  raise_or_add(plant, plant.subject(tracked.id).value(), TaskKind::inspect, Cause::condition,
               priority_of(tracked.criticality, alarm.kind), reason_for(alarm, plant.rules().zone), by_zerk, now);
}

void record_alarm(Plant& plant, const Tracked& tracked, const Alarm& alarm, Time now) {
  add_event(plant.db(), {0,
                         now,
                         tracked.id,
                         {},
                         is_sensor_fault(alarm.kind) ? "sensor_fault" : "alarm",
                         std::string(by_zerk),
                         reason_for(alarm, plant.rules().zone)});
}

/// Whether someone has been, or will be, there since the alarm began.
bool looked_into(Plant& plant, const Tracked& tracked, const Alarm& alarm) {
  constexpr int orders_searched = 20;
  const auto orders = latest_orders_of(plant.db(), tracked.id, tracked.in_sump() ? "" : tracked.scope, orders_searched);
  return std::ranges::any_of(orders, [&](const Order& order) {
    return order.task == TaskKind::inspect && order.closed.value_or(latest) >= alarm.since;
  });
}

/// The alarms that hold now are store_alarms()'s. These came and went between two reviews, or lay in late readings.
void act_on_passed(Plant& plant, Tracked& tracked, const std::vector<Alarm>& holding, Time now) {
  const ConditionPolicy& policy = plant.rules().condition;
  const Span fresh{now - policy.fresh_for, latest};
  for (const Alarm& alarm : std::exchange(tracked.tripped, {})) {
    record_alarm(plant, tracked, alarm, now);
    const bool left_to_store = among(holding, alarm) && !among(alarms_of(plant.db(), alarm_owner(tracked)), alarm);
    if (alarm.since >= fresh.from && !left_to_store && !looked_into(plant, tracked, alarm))
      call_for_inspection(plant, tracked, alarm, now);
  }
  const Span late = plant.take_late(tracked.id).overlap(fresh);
  if (late.empty() || tracked.status != Status::active) return;
  SubjectHistory history(plant, tracked);
  for (const Alarm& alarm : watch_again(late, tracked.watch, tracked.machine, history, tracked.limits, policy)) {
    if (among(holding, alarm) || looked_into(plant, tracked, alarm)) continue;
    record_alarm(plant, tracked, alarm, now);
    call_for_inspection(plant, tracked, alarm, now);
  }
}

/// One whose readings ended long ago is history.
std::vector<Alarm> alarms_holding(Plant& plant, const Tracked& tracked, Time now) {
  std::vector<Alarm> holding;
  const NewestReadings newest = SubjectHistory(plant, tracked).newest();
  for (const Latch& latch : tracked.watch.latches) {
    const bool fresh = newest[static_cast<std::size_t>(latch.alarm.signal)] >= now - plant.rules().condition.fresh_for;
    if (latch.on && fresh && tracked.status == Status::active) holding.push_back(latch.alarm);
  }
  return holding;
}

void store_alarms(Plant& plant, const Tracked& tracked, const std::vector<Alarm>& holding, Time now) {
  const std::string owner = alarm_owner(tracked);
  const auto stored = alarms_of(plant.db(), owner);
  for (const StandingAlarm& alarm : stored) {
    if (among(holding, alarm)) continue;
    remove_alarm(plant.db(), owner, alarm);
    if (is_sensor_fault(alarm.kind)) continue;
    add_event(plant.db(), {0, now, tracked.id, {}, "cleared", std::string(by_zerk), alarm.detail});
  }
  for (const Alarm& alarm : holding) {
    if (among(stored, alarm)) continue;
    add_alarm(plant.db(), owner, tracked.id, {alarm.kind, alarm.signal, alarm.since, describe(alarm)});
    call_for_inspection(plant, tracked, alarm, now);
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
  std::vector<Alarm> holding = alarms_holding(plant, tracked, now);
  act_on_passed(plant, tracked, holding, now);
  if (!std::exchange(tracked.watch_saved, true)) save_watch(plant.db(), tracked.id, tracked.watch);
  const bool speaks_for_store = tracked.kind == SubjectKind::lot && !tracked.scope.empty();
  if (speaks_for_store && (tracked.inputs.empty() || tracked.status == Status::retired)) {
    remove_alarms_of_subject(plant.db(), alarm_owner(tracked), tracked.id);
    return latest;
  }

  const Time next =
      tracked.status == Status::active ? find_silent(tracked, plant.rules().condition, now, holding) : latest;
  store_alarms(plant, tracked, holding, now);
  return next;
}

}  // namespace zerk
