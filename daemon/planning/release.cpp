#include "daemon/planning/release.hpp"

#include "daemon/review/announce.hpp"
#include "daemon/review/due_jobs.hpp"
#include "daemon/review/needs.hpp"
#include "daemon/review/released_work.hpp"
#include "daemon/work/order_actions.hpp"
#include "storage/lists/jobs.hpp"
#include "storage/lists/reports.hpp"
#include "storage/records/bookings.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

constexpr std::size_t most_visits_in_a_write = 100;
/// Beyond this, nobody can say on which days a job will come round.
constexpr std::chrono::days repeats_booked_for(14);
/// Another system may report on them long after their day.
constexpr std::chrono::days bookings_kept_for(90);

/// Returns whether it has changed.
bool book_repeat(WriteTx& tx, const Visit& visit, const Handover& handover, const Act& act) {
  const Booking* earlier = visit.booking();
  Booking booking = earlier != nullptr ? *earlier : Booking{visit.job->subject,
                                                            visit.job->key(),
                                                            visit.day,
                                                            tx.rules().zone.start_of(visit.day),
                                                            visit.due,
                                                            "",
                                                            act.by};
  if (handover.assignee) booking.assignee = trim(*handover.assignee);
  if (earlier != nullptr && earlier->assignee == booking.assignee) return false;
  save_booking(tx.db(), booking);
  remove_bookings_before(tx.db(), tx.rules().zone.day_of(act.now) - bookings_kept_for);
  review_after_act(tx, booking.subject, Change::routine, act.now);
  return true;
}

bool release_order(WriteTx& tx, Order& order, Day day, const Handover& handover, const Act& act) {
  const bool reassigned = handover.assignee && order.assignee != trim(*handover.assignee);
  if (reassigned) order = assign_order(tx, order.id, *handover.assignee, act).value();
  if (order.planned && (!handover.day || order.planned == day)) return reassigned;
  const bool was_released = order.planned.has_value();
  take_off_day(tx, order);
  order.planned = day;
  if (handover.day && is_one_off(order.key())) {
    order.due = tx.rules().zone.end_of(day);
    order.lateness_told = false;
  }
  order.released_until = order.due;
  announce(tx, order, was_released ? "planned" : "released", act.by, "for " + iso_date(day), act.now);
  return true;
}

std::optional<Order> raise_for_day(WriteTx& tx, const Visit& visit, Day day, const Handover& handover, const Act& act) {
  const PlannedJob& job = *visit.job;
  const auto due = due_job_of(tx, job.subject, job.key(), act.now);
  if (!due || due->lead().since > job.since) return std::nullopt;
  const std::string assignee(trim(handover.assignee.value_or(std::string(visit.assignee()))));
  const Booking booking{job.subject, job.key(), day, earliest, job.due, assignee, act.by};
  save_booking(tx.db(), booking);
  review_after_act(tx, job.subject, Change::routine, act.now);
  remove_booking(tx.db(), booking);
  return open_order_for(tx, job.subject, job.key(), act.now);
}

/// They were counted from the day that the job has left.
void drop_repeats(WriteTx& tx, const PlannedJob& job) {
  for (const Booking& booking : job.bookings) {
    if (booking.work_order.empty()) remove_booking(tx.db(), booking);
  }
}

}  // namespace

Result<void> check_handover(const Handover& handover, const PlanningFacts& facts, const Act& act) {
  if (handover.day && *handover.day < facts.today)
    return refuse("work cannot be planned for {}, which has passed", iso_date(*handover.day));
  if (const auto week = chosen_week(handover.day, facts); !week) return pass_on(week);
  return check_texts({handover.assignee.value_or(""), act.by});
}

void release_visit(WriteTx& tx, const Visit& visit, const Handover& handover, const Act& act, Released& counts) {
  const PlannedJob& job = *visit.job;
  if (!tx.points().subject(job.subject)) return;
  if (job.not_before > act.now) {
    counts.put_off += visit.is_repeat() ? 0 : 1;
    return;
  }
  if (visit.is_repeat() || (visit.booking() != nullptr && !handover.day)) {
    if (!handover.day && book_repeat(tx, visit, handover, act)) ++counts.changed;
    return;
  }
  const Day day = handover.day.value_or(visit.day);
  if (day != visit.day) drop_repeats(tx, job);
  auto order = job.order ? load_order(tx.db(), job.order->id) : open_order_for(tx, job.subject, job.key(), act.now);
  if (order) {
    if (!order->is_open() || order->put_off_until(act.now) || !release_order(tx, *order, day, handover, act)) return;
    ++counts.changed;
  } else {
    order = raise_for_day(tx, visit, day, handover, act);
    if (!order) return;
    ++counts.raised;
  }
  if (order->briefing.held_by) plan_inspection_with_greasing(tx, order->subject, true, act.now);
  counts.late += PlanningFacts{act.now, tx.rules().zone, tx.rules().calendar}.is_late(day, order->due) ? 1 : 0;
}

Released release_visits(Transactor& site, std::span<const Visit> visits, const Handover& handover, const Act& act) {
  Released counts;
  site.write_in_batches(visits, most_visits_in_a_write, [&](WriteTx& tx, std::span<const Visit> batch) {
    for (const Visit& visit : batch) release_visit(tx, visit, handover, act, counts);
  });
  return counts;
}

Result<DayPlan> plan_until(const Database& db, const PlanningFacts& facts, Time until, const std::string& crew,
                           const std::string& place) {
  JobChoice choice{.due_by = until, .as_of = facts.now};
  NamesInUse names = crew.empty() && place.empty() ? NamesInUse() : names_in_use(db);
  std::ranges::copy(names.areas, back_inserter(names.routes));
  if (!crew.empty()) {
    const auto known = name_in_use("crew", crew, names.crews);
    if (!known) return pass_on(known);
    choice.crew = *known;
  }
  if (!place.empty()) {
    const auto known = name_in_use("route or area", place, names.routes);
    if (!known) return pass_on(known);
    choice.place = *known;
  }
  DayPlan plan(jobs_ahead(db, choice), {facts.today, facts.today + repeats_booked_for}, facts);
  std::erase_if(plan.visits, [&](const Visit& visit) { return visit.due > until; });
  return plan;
}

}  // namespace zerk
