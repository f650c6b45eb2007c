#include "daemon/review/alarms.hpp"

#include "daemon/review/unscheduled_orders.hpp"
#include "daemon/state/point_history.hpp"
#include "scheduler/condition/replay.hpp"
#include "scheduler/orders/briefing.hpp"
#include "storage/records/alarms.hpp"
#include "storage/records/events.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/pending.hpp"

namespace zerk {
namespace {

/// Adds an alarm for each signal that has been heard before but not lately. Returns when the next one would be added.
Time find_silent(const TrackedPoint& point, const ConditionPolicy& policy, Time now, std::vector<Alarm>& alarms) {
  struct Heard {
    Time last = earliest;
    Time expiry = earliest;
  };
  std::array<Heard, signal_count> heard;
  for (const Input& input : point.inputs) {
    if (!input.is_present()) continue;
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

void call_for_inspection(WriteTx& tx, const TrackedPoint& point, const Alarm& alarm, Time now) {
  if (is_sensor_fault(alarm.kind) || point.status != Status::active) return;
  raise_or_add(tx, point.id,
               {{TaskKind::inspect},
                Cause::condition,
                priority_of(point.criticality, alarm.kind),
                reason_for(alarm, tx.rules().zone)},
               {std::string(by_zerk), now});
}

void record_alarm(WriteTx& tx, const TrackedPoint& point, const Alarm& alarm, Time now) {
  add_event(tx.db(), {0,
                      now,
                      point.id,
                      {},
                      is_sensor_fault(alarm.kind) ? "sensor_fault" : "alarm",
                      std::string(by_zerk),
                      reason_for(alarm, tx.rules().zone)});
}

/// Whether someone has been, or will be, there since the alarm began.
bool looked_into(const ReadTx& tx, const TrackedPoint& point, const Alarm& alarm) {
  constexpr int orders_searched = 20;
  const auto orders = latest_orders_of(tx.db(), point.id, point.store, orders_searched);
  return std::ranges::any_of(orders, [&](const Order& order) {
    return order.task == TaskKind::inspect && order.closed.value_or(latest) >= alarm.since;
  });
}

/// Acts on alarms that came and went between two reviews, or that lay in late readings.
void act_on_passed(WriteTx& tx, TrackedPoint& point, const std::vector<Alarm>& holding, Time now) {
  const ConditionPolicy& policy = tx.rules().condition;
  const Span fresh{now - policy.fresh_for, latest};
  for (const Alarm& alarm : std::exchange(point.tripped, {})) {
    record_alarm(tx, point, alarm, now);
    const bool saved_later = among(holding, alarm) && !among(alarms_of(tx.db(), point.alarm_owner()), alarm);
    if (alarm.since >= fresh.from && !saved_later && !looked_into(tx, point, alarm))
      call_for_inspection(tx, point, alarm, now);
  }
  const Span late = take_late_readings(tx.db(), point.id).value_or(Span()).overlap(fresh);
  if (late.empty() || point.status != Status::active) return;
  const PointHistory history(tx, point);
  for (const Alarm& alarm : watch_again(late, point.watch, point.machine, history, point.limits, policy)) {
    if (among(holding, alarm) || looked_into(tx, point, alarm)) continue;
    record_alarm(tx, point, alarm, now);
    call_for_inspection(tx, point, alarm, now);
  }
}

/// An alarm holds only while its signal has recent readings.
std::vector<Alarm> alarms_holding(const ReadTx& tx, const TrackedPoint& point, Time now) {
  std::vector<Alarm> holding;
  const NewestReadings newest = PointHistory(tx, point).newest();
  for (const Latch& latch : point.watch.latches) {
    const bool fresh = newest[static_cast<std::size_t>(latch.alarm.signal)] >= now - tx.rules().condition.fresh_for;
    if (latch.on && fresh && point.status == Status::active) holding.push_back(latch.alarm);
  }
  return holding;
}

void save_holding_alarms(WriteTx& tx, const TrackedPoint& point, const std::vector<Alarm>& holding, Time now) {
  const std::string owner = point.alarm_owner();
  const auto stored = alarms_of(tx.db(), owner);
  for (const StandingAlarm& alarm : stored) {
    if (among(holding, alarm)) continue;
    remove_alarm(tx.db(), owner, alarm);
    if (is_sensor_fault(alarm.kind)) continue;
    add_event(tx.db(), {0, now, point.id, {}, "cleared", std::string(by_zerk), alarm.detail});
  }
  for (const Alarm& alarm : holding) {
    if (among(stored, alarm)) continue;
    add_alarm(tx.db(), owner, point.id, {alarm.kind, alarm.signal, alarm.since, describe(alarm)});
    call_for_inspection(tx, point, alarm, now);
  }
}

}  // namespace

bool watch_readings(const ReadTx& tx, TrackedPoint& point) {
  if (point.inputs.empty() || point.status == Status::retired) return false;
  const PointHistory history(tx, point);
  const auto progress = [&] {
    return std::array{point.watch.temp.until, point.watch.vibration.until, point.watch.humidity.until};
  };
  const auto before = progress();
  const auto tripped =
      keep_watch(point.watch, point.machine, history, history.newest(), point.limits, tx.rules().condition);
  point.tripped.insert(point.tripped.end(), tripped.begin(), tripped.end());
  if (progress() != before) point.watch_saved = false;
  return !point.tripped.empty();
}

Time settle_alarms(WriteTx& tx, TrackedPoint& point, Time now) {
  watch_readings(tx, point);
  std::vector<Alarm> holding = alarms_holding(tx, point, now);
  act_on_passed(tx, point, holding, now);
  if (!std::exchange(point.watch_saved, true)) save_watch(tx.db(), point.id, point.watch);
  if (point.store != 0 && (std::ranges::none_of(point.inputs, &Input::is_present) || point.status == Status::retired)) {
    remove_alarms_of_subject(tx.db(), point.alarm_owner(), point.id);
    return latest;
  }

  const Time next = point.status == Status::active ? find_silent(point, tx.rules().condition, now, holding) : latest;
  save_holding_alarms(tx, point, holding, now);
  return next;
}

}  // namespace zerk
