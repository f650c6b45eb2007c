#include "daemon/review/alarm_needs.hpp"

#include <ranges>

#include "daemon/review/needs.hpp"
#include "scheduler/orders/briefing.hpp"
#include "storage/records/needs.hpp"

namespace zerk {

void AlarmNeeds::holding(const Alarm& alarm) { take(alarm, true); }

bool AlarmNeeds::passed(const Alarm& alarm) { return take(alarm, false); }

bool AlarmNeeds::take(const Alarm& alarm, bool holds) {
  if (is_sensor_fault(alarm.kind) || !point_.in_use()) return false;
  const Zone& zone = tx_.rules().zone;
  auto last = last_need_for(tx_.db(), point_.id, point_.store, alarm);
  const bool goes_on = last && (!last->met || (holds ? alarm.since <= last->alarm->since : alarm.since <= *last->met));
  const bool worse = goes_on && is_worse(alarm, last->alarm->value);
  const bool inspected_long_ago =
      goes_on && holds && last->met && now_ >= *last->met + tx_.rules().condition.inspect_again_after;
  if (goes_on && !worse && !inspected_long_ago) {
    if (holds && !last->met && std::exchange(last->alarm->since, alarm.since) != alarm.since)
      save_need(tx_.db(), *last);
    return false;
  }

  Need need{.subject = point_.id,
            .reason = reason_for(alarm, zone),
            .since = goes_on ? now_ : std::min(now_, alarm.since),
            .raised = now_,
            .by = std::string(by_zerk),
            .alarm = alarm,
            .store = point_.store};
  need.urgent = worse && point_.kind == SubjectKind::point;
  if (goes_on && last->met) {
    need.reason += fmt::format(" It {} the inspection of {}.", worse ? "has grown worse since" : "has outlasted",
                               zone.date(*last->met));
  } else if (goes_on) {
    need.id = last->id;
    need.subject = last->subject;
    need.reason += " It is growing worse.";
  }
  to_review_.insert(raise_need(tx_, std::move(need)));
  return true;
}

void AlarmNeeds::note_cleared() {
  for (Need& need : alarm_needs_of(tx_.db(), point_.id, point_.store)) {
    const Alarm& alarm = *need.alarm;
    // Whoever ends the lay-up has answered it.
    if (alarm.kind == AlarmKind::running_laid_up && point_.status != Status::laid_up) {
      remove_need(tx_.db(), need.id);
      continue;
    }
    const bool on = alarm.kind == AlarmKind::running_laid_up
                        ? point_.runs_laid_up
                        : std::ranges::any_of(point_.watch.latches, [&](const Latch& latch) {
                            return latch.on && latch.alarm.kind == alarm.kind && latch.alarm.signal == alarm.signal;
                          });
    if (std::exchange(need.cleared, !on) == !on) continue;
    save_need(tx_.db(), need);
    to_review_.insert(need.subject);
  }
}

void revise_alarm_needs(WriteTx& tx, const TrackedPoint& point, const Voided& voided,
                        const std::vector<Alarm>& tripped) {
  for (Need& need : alarm_needs_of(tx.db(), point.id, point.store)) {
    Alarm old = *need.alarm;
    const bool can_be_judged = old.since >= std::min(point.rolled_up_until, voided.from);
    if (old.signal != voided.signal || old.kind == AlarmKind::running_laid_up) continue;
    const auto newest_first = std::views::reverse(tripped);
    const auto again = std::ranges::find_if(newest_first, [&](const Alarm& each) {
      return each.kind == old.kind && each.signal == old.signal &&
             each.since >= old.since - tx.rules().condition.warm_up;
    });
    if (again == newest_first.end()) {
      if (can_be_judged) remove_need(tx.db(), need.id);
    } else if (again->value != old.value) {
      old.limit = again->limit;
      need.alarm = *again;
      need.reason = reason_for(*again, tx.rules().zone);
      need.urgent = need.urgent && !is_worse(old, again->value);
      save_need(tx.db(), need);
    }
  }
}

}  // namespace zerk
