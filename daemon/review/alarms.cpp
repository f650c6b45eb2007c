#include "daemon/review/alarms.hpp"

#include "daemon/review/alarm_needs.hpp"
#include "daemon/state/act.hpp"
#include "daemon/state/point_history.hpp"
#include "scheduler/condition/replay.hpp"
#include "scheduler/condition/spot_checks.hpp"
#include "scheduler/orders/briefing.hpp"
#include "storage/records/alarms.hpp"
#include "storage/records/events.hpp"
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
    if (!input.is_present() || input.by_hand) continue;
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

auto find_like(const auto& alarms, const auto& one) {
  return std::ranges::find_if(alarms,
                              [&](const auto& each) { return each.kind == one.kind && each.signal == one.signal; });
}

bool among(const auto& alarms, const auto& one) { return find_like(alarms, one) != alarms.end(); }

void record_alarm(WriteTx& tx, const TrackedPoint& point, const Alarm& alarm, Time now) {
  add_event(tx.db(), {0,
                      now,
                      point.id,
                      {},
                      is_sensor_fault(alarm.kind) ? "sensor_fault" : "alarm",
                      std::string(by_zerk),
                      reason_for(alarm, tx.rules().zone, tx.rules().knowledge.units)});
}

/// Acts on alarms that came and went between two reviews, or that lay in late readings.
void act_on_passed(WriteTx& tx, TrackedPoint& point, const std::vector<Alarm>& holding, AlarmNeeds& needs, Time now) {
  const ConditionPolicy& policy = tx.rules().condition;
  const Span fresh{now - policy.fresh_for, latest};
  for (const Alarm& alarm : std::exchange(point.tripped, {})) {
    record_alarm(tx, point, alarm, now);
    if (alarm.since >= fresh.from && !among(holding, alarm)) needs.passed(alarm);
  }
  const Span late = take_late_readings(tx.db(), point.id).value_or(Span()).overlap(fresh);
  if (late.empty() || !point.in_use()) return;
  const PointHistory history(tx, point);
  for (const Alarm& alarm : watch_again(late, point.watch, point.machine, history, point.limits, policy)) {
    if (needs.found_late(alarm)) record_alarm(tx, point, alarm, now);
  }
}

std::optional<Alarm> find_running_laid_up(const ReadTx& tx, const TrackedPoint& point, Time now) {
  const auto lay_up = std::ranges::find(point.machine.laid_up, latest, &Span::to);
  if (point.status != Status::laid_up || point.inputs.empty() || lay_up == point.machine.laid_up.end())
    return std::nullopt;
  // A row that came as laid up does not say since when.
  const bool came_so = lay_up->from == tx.points().subject(point.id)->stored.row.added;
  return running_while_laid_up(point.machine, PointHistory(tx, point), came_so ? earliest : lay_up->from, now,
                               tx.rules().condition);
}

std::optional<Alarm> find_meter_fault(const ReadTx& tx, const TrackedPoint& point) {
  for (const Input& input : point.inputs) {
    if (input.signal != Signal::hours || !input.is_present() || !input.series->newest().has_value()) continue;
    const Time newest = input.series->newest().time();
    return meter_fault(read_meter(tx, *input.series, {newest, newest}, point.voided));
  }
  return std::nullopt;
}

/// An alarm holds only while its signal has recent readings.
std::vector<Alarm> latched_alarms(const ReadTx& tx, const TrackedPoint& point, Time now) {
  std::vector<Alarm> holding;
  const NewestReadings newest = PointHistory(tx, point).newest();
  for (const Latch& latch : point.watch.latches) {
    const bool fresh = newest[static_cast<std::size_t>(latch.alarm.signal)] >= now - tx.rules().condition.fresh_for;
    if (latch.on && fresh && point.in_use()) holding.push_back(latch.alarm);
  }
  return holding;
}

void forget_what_grew_worse(Watch& watch) {
  for (Latch& latch : watch.latches) latch.alarm.grew_worse = false;
}

/// The watch records its own alarms as they trip, and a silent sensor is too common for the audit trail.
bool is_spot_check(const Alarm& alarm) {
  return alarm.kind == AlarmKind::running_laid_up ||
         (alarm.kind == AlarmKind::sensor_implausible && alarm.signal == Signal::hours);
}

void save_holding_alarms(WriteTx& tx, const TrackedPoint& point, std::vector<Alarm>& holding, Time now) {
  const std::string owner = point.alarm_owner();
  const auto stored = alarms_of(tx.db(), owner);
  const Units units = tx.rules().knowledge.units;
  for (const StandingAlarm& alarm : stored) {
    if (among(holding, alarm)) continue;
    remove_alarm(tx.db(), owner, alarm);
    if (is_sensor_fault(alarm.kind)) continue;
    add_event(tx.db(), {0, now, point.id, {}, "cleared", std::string(by_zerk), alarm.detail});
  }
  for (Alarm& alarm : holding) {
    const auto before = find_like(stored, alarm);
    const bool is_new = before == stored.end();
    if (is_new && is_spot_check(alarm)) record_alarm(tx, point, alarm, now);
    // Each lot of a store has its own watch, and a spot check does not know when its alarm began.
    if (!is_new && (point.store != 0 || is_spot_check(alarm))) alarm.since = before->since;
    const bool is_watched = !is_sensor_fault(alarm.kind) && !is_spot_check(alarm);
    const std::string detail =
        is_watched ? describe(alarm, point.watch.of(alarm.signal).value, units) : describe(alarm, units);
    if (is_new || before->detail != detail || before->since != alarm.since)
      save_alarm(tx.db(), owner, point.id, {alarm.kind, alarm.signal, alarm.since, detail});
  }
}

}  // namespace

bool watch_readings(const ReadTx& tx, TrackedPoint& point) {
  if (point.inputs.empty() || point.status == Status::retired) return false;
  const PointHistory history(tx, point);
  const auto before = point.watch.signals;
  const auto tripped =
      keep_watch(point.watch, point.machine, history, history.newest(), point.limits, tx.rules().condition);
  point.tripped.insert(point.tripped.end(), tripped.begin(), tripped.end());
  if (point.watch.signals != before) point.watch_saved = false;
  return !point.tripped.empty();
}

Time settle_alarms(WriteTx& tx, TrackedPoint& point, Time now, std::set<SubjectId>& to_review) {
  watch_readings(tx, point);
  const auto running = find_running_laid_up(tx, point, now);
  point.runs_laid_up = running.has_value();
  std::vector<Alarm> holding = latched_alarms(tx, point, now);
  AlarmNeeds needs(tx, point, now, to_review);
  act_on_passed(tx, point, holding, needs, now);
  if (!std::exchange(point.watch_saved, true)) save_watch(tx.db(), point.id, point.watch);
  if (point.store != 0 && (std::ranges::none_of(point.inputs, &Input::is_present) || point.status == Status::retired)) {
    remove_alarms_of_subject(tx.db(), point.alarm_owner(), point.id);
    return latest;
  }
  if (running) holding.push_back(*running);
  if (const auto fault = point.in_use() ? find_meter_fault(tx, point) : std::nullopt) holding.push_back(*fault);
  const Time next = point.in_use() ? find_silent(point, tx.rules().condition, now, holding) : latest;
  save_holding_alarms(tx, point, holding, now);
  for (const Alarm& alarm : holding) needs.holding(alarm);
  forget_what_grew_worse(point.watch);
  if (!point.inputs.empty()) needs.note_cleared();
  return next;
}

void watch_afresh(WriteTx& tx, TrackedPoint& point, const Voided& changed) {
  point.watch = {};
  point.tripped.clear();
  watch_readings(tx, point);
  forget_what_grew_worse(point.watch);
  revise_alarm_needs(tx, point, changed, point.tripped);
  // The others were acted on when they first tripped.
  std::erase_if(point.tripped, [&](const Alarm& alarm) { return !changed.holds(alarm.signal, alarm.since); });
}

}  // namespace zerk
