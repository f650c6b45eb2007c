#include "daemon/review/released_work.hpp"

#include "daemon/review/announce.hpp"
#include "daemon/state/act.hpp"
#include "scheduler/planning/day_plan.hpp"
#include "storage/records/bookings.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

PlanningFacts calendar_facts(const ReadTx& tx, Time now) { return {now, tx.rules().zone, tx.rules().calendar}; }

void plan_order(Order& order, Day day, const std::string& assignee, Time released_until) {
  order.planned = day;
  order.released_until = released_until;
  order.assignee = assignee;
  order.status = order.status_when_open();
}

}  // namespace

std::optional<Booking> next_booking(const ReadTx& tx, const DueJob& job, Time now) {
  const Zone& zone = tx.rules().zone;
  std::vector<Booking> bookings;
  for (const DueStatus& member : job.members)
    std::ranges::move(bookings_of(tx.db(), member.subject, member.key(), zone.day_of(now)), back_inserter(bookings));
  std::ranges::sort(bookings, {}, &Booking::day);
  const auto asked_for = std::ranges::find_if(bookings, &Booking::is_for_now);
  if (asked_for != bookings.end()) return *asked_for;
  const DueStatus& status = job.lead();
  const Booking* chosen =
      booking_for(bookings, status.since.value_or(earliest), status.forecast.due, status.forecast.cycle_h);
  return chosen != nullptr ? std::optional(*chosen) : std::nullopt;
}

void book_earlier_if_needed(WriteTx& tx, Booking& next, const DueStatus& status, Time now) {
  const PlanningFacts facts = calendar_facts(tx, now);
  const Day day = facts.day_for(status.forecast.due);
  if (status.forecast.due >= next.opens || day >= next.day || status.since >= facts.zone.start_of(day)) return;
  next = {status.subject, status.key(), day, facts.zone.start_of(day), facts.zone.end_of(day), next.assignee, next.by};
  save_booking(tx.db(), next);
}

bool take_release(WriteTx& tx, Order& order, const std::optional<Booking>& booking, Time now) {
  const PlanningFacts facts = calendar_facts(tx, now);
  const bool is_repeat = booking && !booking->is_for_now();
  const bool scheduled = order.cause == Cause::schedule;
  // A weekend lies between a job's due date and the booking that follows it.
  const bool is_for_it =
      booking && scheduled && facts.calendar.working_day_from(facts.zone.day_of(order.due)) >= booking->day;
  if (booking && (!is_repeat || is_for_it)) {
    if (order.due >= latest) order.due = facts.zone.end_of(booking->day);
    plan_order(order, booking->day, booking->assignee, booking->due_by);
    order.work_order = booking->work_order;
    // Another system may still report on it by its number.
    if (booking->work_order.empty()) remove_booking(tx.db(), *booking);
    return true;
  }
  if (!scheduled) return false;
  // It has come round before its booking, as for the next shift.
  const Day day = facts.day_for(order.due);
  const auto last = latest_order_for(tx.db(), order.subject, order.key());
  if (last && last->planned == day && last->status == OrderStatus::completed) {
    plan_order(order, day, last->assignee, order.due);
  } else if (booking) {
    plan_order(order, std::min(day, booking->day), booking->assignee, order.due);
  }
  return false;
}

void plan_inspection_with_greasing(WriteTx& tx, SubjectId subject, bool just_moved, Time now) {
  auto inspection = inspection_still_needed(tx.db(), subject);
  if (!inspection || (inspection->planned && !just_moved) || inspection->put_off_until(now)) return;
  // It is wanted at once, from whoever is free.
  if (inspection->briefing.priority == Priority::urgent) return;
  auto held = open_orders_of(tx.db(), subject);
  std::erase_if(held, [&](const Order& each) { return !each.planned || each.briefing.held_by != inspection->id; });
  if (held.empty()) return;
  const Order greasing = std::ranges::min(held, {}, &Order::planned);
  const PlanningFacts facts = calendar_facts(tx, now);
  const Day day = std::max(*greasing.planned, facts.today);
  if (inspection->planned ? inspection->planned <= day : facts.day_for(inspection->due) < day) return;
  take_off_day(tx, *inspection);
  if (inspection->status == OrderStatus::open && inspection->briefing.crew == greasing.briefing.crew) {
    inspection->assignee = greasing.assignee;
    inspection->status = inspection->status_when_open();
  }
  inspection->planned = day;
  announce(tx, *inspection, "released", by_zerk,
           fmt::format("for {}, since it holds order {}", iso_date(day), greasing.id), now);
}

void take_off_day(WriteTx& tx, Order& order) {
  if (order.planned) remove_booking(tx.db(), {order.subject, order.key(), *order.planned});
  order.planned.reset();
  order.work_order.clear();
}

void bring_day_forward(WriteTx& tx, Order& order, Time was_due, bool worse, Time now) {
  const PlanningFacts facts = calendar_facts(tx, now);
  const Time day_begins = facts.zone.start_of(order.planned.value());
  if (!worse && (order.due >= day_begins || was_due < day_begins)) return;
  const Day day = order.briefing.priority == Priority::urgent ? facts.first_day : facts.day_for(order.due);
  if (day >= *order.planned) return;
  order.planned = day;
  announce(tx, order, "planned", by_zerk, fmt::format("for {}, since it can no longer wait", iso_date(day)), now);
}

}  // namespace zerk
