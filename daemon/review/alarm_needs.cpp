#include "daemon/review/alarm_needs.hpp"

#include "daemon/review/needs.hpp"
#include "scheduler/orders/briefing.hpp"
#include "storage/records/needs.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

bool is_on(const Watch& watch, AlarmKind kind, Signal signal) {
  return std::ranges::any_of(watch.latches, [&](const Latch& latch) {
    return latch.on && latch.alarm.kind == kind && latch.alarm.signal == signal;
  });
}

/// Of the trips that the need answers for, the one that is furthest past its limit. Null where there is none.
const Alarm* worst_trip_for(const ReadTx& tx, const Need& need, const std::vector<Alarm>& tripped) {
  const ConditionPolicy& policy = tx.rules().condition;
  Time from = need.raised - policy.fresh_for;
  for (const Service& service : services_of(tx.db(), need.subject)) {
    if (service.task == TaskKind::inspect) from = std::max(from, service.at);
  }
  from = std::min(from, need.alarm->since - policy.warm_up);
  const auto excess = [](const Alarm& alarm) { return std::abs(alarm.value - alarm.limit); };
  const Alarm* worst = nullptr;
  for (const Alarm& each : tripped) {
    const bool counts = each.kind == need.alarm->kind && each.signal == need.alarm->signal && each.since >= from;
    if (counts && (worst == nullptr || excess(each) > excess(*worst))) worst = &each;
  }
  return worst;
}

/// Words a need's alarm afresh, if that was worded before the site changed its units. Returns whether it did.
bool follow_units(Need& need, Alarm alarm, Units units) {
  alarm.value = need.alarm->value;
  const std::string now = describe(alarm, units);
  const std::string before = describe(alarm, units == Units::us ? Units::metric : Units::us);
  if (before == now || !need.reason.starts_with(before)) return false;
  need.reason.replace(0, before.size(), now);
  return true;
}

}  // namespace

void AlarmNeeds::holding(const Alarm& alarm) { take(alarm, Seen::holding); }

void AlarmNeeds::passed(const Alarm& alarm) { take(alarm, Seen::passed); }

bool AlarmNeeds::found_late(const Alarm& alarm) { return take(alarm, Seen::late); }

std::string AlarmNeeds::news_since(const Need& last, const Alarm& alarm, Seen seen) const {
  const bool past_its_worst = is_worse(alarm, alarm.value, last.alarm->value);
  // Each lot of a store has its own watch, and would tell of it once more.
  const bool relapsed = alarm.grew_worse && point_.store == 0;
  if (last.met) {
    const std::string inspection = "the inspection of " + tx_.rules().zone.date(*last.met);
    if (past_its_worst || relapsed) return fmt::format("It has grown worse since {}.", inspection);
    const bool long_ago = seen == Seen::holding && now_ >= *last.met + tx_.rules().condition.inspect_again_after;
    return long_ago ? fmt::format("It has outlasted {}.", inspection) : "";
  }
  if (past_its_worst) return "It is growing worse.";
  // To tell of each trip while its order is open would be a flood. Late readings may show an old trip from its middle.
  const bool again = relapsed || (seen != Seen::late && alarm.since > last.alarm->since);
  const auto order = again && last.order ? load_order(tx_.db(), *last.order) : std::nullopt;
  return order && order->put_off_until(now_) ? "It has tripped again." : "";
}

bool AlarmNeeds::take(const Alarm& alarm, Seen seen) {
  if (is_sensor_fault(alarm.kind) || !point_.in_use()) return false;
  const bool holds = seen == Seen::holding;
  auto last = last_need_for(tx_.db(), point_.id, point_.store, alarm);
  const bool goes_on =
      last && !last->has_lapsed() && (!last->met || alarm.since <= (holds ? last->alarm->since : *last->met));
  Need need{.subject = point_.id,
            .reason = reason_for(alarm, tx_.rules().zone, tx_.rules().knowledge.units),
            .since = goes_on ? now_ : std::min(now_, alarm.since),
            .raised = now_,
            .by = std::string(by_zerk),
            .alarm = alarm,
            .store = point_.store};
  if (goes_on) {
    const std::string news = news_since(*last, alarm, seen);
    if (news.empty()) {
      if (!holds || last->met) return false;
      const bool reworded = follow_units(*last, alarm, tx_.rules().knowledge.units);
      if (std::exchange(last->alarm->since, alarm.since) != alarm.since || reworded) save_need(tx_.db(), *last);
      if (reworded) to_review_.insert(last->subject);
      return false;
    }
    need.reason += " " + news;
    const bool worse = alarm.grew_worse || is_worse(alarm, alarm.value, last->alarm->value);
    need.urgent = point_.kind == SubjectKind::point && (worse || (last->urgent && !last->met));
    if (!last->met) std::tie(need.id, need.subject) = std::pair(last->id, last->subject);
  }
  to_review_.insert(raise_need(tx_, std::move(need)));
  return true;
}

/// An alarm clears within hours, but a sensor counts as stuck only after a day.
void AlarmNeeds::doubt_clearing(const Alarm& stuck) {
  for (Need& need : needs_lapsed_since(tx_.db(), point_.id, stuck.since - tx_.rules().condition.stuck_after)) {
    if (need.alarm->signal != stuck.signal) continue;
    need.met.reset();
    need.raised = now_;
    need.reason += " It seemed to clear, but its sensor is stuck.";
    to_review_.insert(raise_need(tx_, std::move(need)));
  }
}

void AlarmNeeds::note_cleared() {
  for (const Latch& latch : point_.watch.latches) {
    if (latch.on && latch.alarm.kind == AlarmKind::sensor_stuck && point_.in_use()) doubt_clearing(latch.alarm);
  }
  for (Need& need : alarm_needs_of(tx_.db(), point_.id, point_.store)) {
    const Alarm& alarm = *need.alarm;
    // Whoever ends the lay-up has answered it.
    if (alarm.kind == AlarmKind::running_laid_up && point_.status != Status::laid_up) {
      remove_need(tx_.db(), need.id);
      continue;
    }
    const bool on = alarm.kind == AlarmKind::running_laid_up
                        ? point_.runs_laid_up
                        : is_on(point_.watch, alarm.kind, alarm.signal) ||
                              is_on(point_.watch, AlarmKind::sensor_stuck, alarm.signal);
    if (std::exchange(need.cleared, !on) == !on) continue;
    save_need(tx_.db(), need);
    to_review_.insert(need.subject);
  }
}

void revise_alarm_needs(WriteTx& tx, const TrackedPoint& point, const Voided& voided,
                        const std::vector<Alarm>& tripped) {
  for (Need& need : alarm_needs_of(tx.db(), point.id, point.store)) {
    const Alarm old = *need.alarm;
    if (old.signal != voided.signal || old.kind == AlarmKind::running_laid_up || voided.from > need.raised) continue;
    const Alarm* again = worst_trip_for(tx, need, tripped);
    if (again == nullptr) {
      // Days that are rolled up trip nothing.
      if (old.since >= std::min(point.rolled_up_until, voided.from)) remove_need(tx.db(), need.id);
      continue;
    }
    if (again->value != old.value) need.reason = reason_for(*again, tx.rules().zone, tx.rules().knowledge.units);
    need.urgent = need.urgent && !is_worse(*again, old.value, again->value);
    need.alarm->value = again->value;
    need.alarm->since = std::max(old.since, again->since);
    save_need(tx.db(), need);
  }
}

}  // namespace zerk
