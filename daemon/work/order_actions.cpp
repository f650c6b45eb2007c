#include "daemon/work/order_actions.hpp"

#include "daemon/review/announce.hpp"
#include "daemon/review/due_jobs.hpp"
#include "daemon/review/needs.hpp"
#include "daemon/review/released_work.hpp"
#include "daemon/review/review.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/events.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

constexpr Duration longest_deferral = 366 * one_day;

Result<Order> find_open_order(WriteTx& tx, OrderId id, std::string_view text, const Act& act) {
  if (const auto fit = check_texts({text, act.by}); !fit) return pass_on(fit);
  auto order = find_order(tx, id);
  if (order && !order->is_open())
    return refuse(Error::Kind::conflict, "order {} is {} already", id, name_of(order->status));
  return order;
}

Result<Order> reviewed(WriteTx& tx, const Order& order, Time now) {
  review_after_act(tx, order.subject, Change::routine, now);
  return find_order(tx, order.id);
}

void limit_wear_while_put_off(const ReadTx& tx, Order& order, Duration wait, Time now) {
  const auto job = due_job_of(tx, order.subject, order.key(), now);
  order.put_off_to_used = job ? put_off_to_used(job->lead(), wait, tx.rules().orders) : std::nullopt;
}

Result<Order> close_undone(WriteTx& tx, OrderId id, OrderStatus as, const std::string& reason, const Act& act) {
  if (auto repeated = find_order(tx, id); repeated && repeated->status == as) return repeated;
  auto order = find_open_order(tx, id, reason, act);
  if (!order) return order;
  if (as == OrderStatus::skipped && trim(reason).empty()) return refuse("skipping order {} needs a reason", id);
  const auto job = due_job_of(tx, order->subject, order->key(), act.now);
  Duration wait = time_allowed(order->briefing.priority);
  if (job && order->cause == Cause::schedule) wait = quiet_time(as, job->lead().forecast, tx.rules().orders);
  // Nothing but the planner's word calls for a one-off order, so cancelling ends it.
  if (order->cause != Cause::one_off || as == OrderStatus::skipped) order->quiet_until = act.now + wait;
  limit_wear_while_put_off(tx, *order, wait, act.now);
  close_order(tx, *order, as, act.by, reason, act.now);
  return reviewed(tx, *order, act.now);
}

}  // namespace

void review_after_act(WriteTx& tx, SubjectId id, Change change, Time now) {
  tx.changed(id, change);
  const auto subject = tx.points().subject(id);
  review(tx, id, now);
  if (!subject->lot) return;
  for (const SubjectId point : points_awaiting_bearing(tx.db(), subject->bearing_key())) {
    tx.changed(point, Change::routine);
    review(tx, point, now);
  }
}

Result<Order> find_order(const ReadTx& tx, OrderId id) {
  auto order = load_order(tx.db(), id);
  if (!order) return refuse(Error::Kind::not_found, "there is no order {}", id);
  return std::move(*order);
}

Result<Order> assign_order(WriteTx& tx, OrderId id, const std::string& assignee, const Act& act) {
  auto order = find_open_order(tx, id, assignee, act);
  if (!order || order->assignee == trim(assignee)) return order;
  order->assignee = trim(assignee);
  if (order->status <= OrderStatus::assigned) order->status = order->status_when_open();
  announce(tx, *order, "assigned", act.by, order->assignee.empty() ? "to nobody" : "to " + order->assignee, act.now);
  return order;
}

Result<Order> start_order(WriteTx& tx, OrderId id, const Act& act) {
  auto order = find_open_order(tx, id, "", act);
  if (!order || order->status == OrderStatus::started) return order;
  order->status = OrderStatus::started;
  if (order->assignee.empty()) order->assignee = act.by;
  announce(tx, *order, "started", act.by, "", act.now);
  return order;
}

Result<Order> defer_order(WriteTx& tx, OrderId id, Time until, const std::string& reason, const Act& act) {
  auto order = find_open_order(tx, id, reason, act);
  if (!order || order->deferred_until == until) return order;
  if (trim(reason).empty()) return refuse("deferring order {} needs a reason", id);
  const std::string when = tx.rules().zone.date_time(until);
  if (until <= act.now) return refuse("order {} cannot be deferred until {}, which has passed", id, when);
  if (until > act.now + longest_deferral) return refuse("{} is over a year away: lay the point up instead", when);
  order->status = OrderStatus::deferred;
  order->deferred_until = until;
  take_off_day(tx, *order);
  limit_wear_while_put_off(tx, *order, until - act.now, act.now);
  order->lateness_told = false;
  order->note = reason;
  announce(tx, *order, "deferred", act.by, fmt::format("until {}: {}", when, reason), act.now);
  return reviewed(tx, *order, act.now);
}

Result<Order> skip_order(WriteTx& tx, OrderId id, const std::string& reason, const Act& act) {
  return close_undone(tx, id, OrderStatus::skipped, reason, act);
}

Result<Order> cancel_order(WriteTx& tx, OrderId id, const std::string& reason, const Act& act) {
  return close_undone(tx, id, OrderStatus::cancelled, reason, act);
}

Result<Order> report_problem(WriteTx& tx, SubjectId id, const std::string& note, bool urgent, std::optional<Time> at,
                             const Act& act) {
  if (const auto fit = check_texts({note, act.by}); !fit) return pass_on(fit);
  if (trim(note).empty()) return refuse("a problem report needs a note that says what is wrong");
  const auto subject = subject_by_id(tx, id);
  if (!subject) return pass_on(subject);
  id = (*subject)->stored.id;
  if (tx.points().point(id).status == Status::retired)
    return refuse(Error::Kind::conflict, "{} is not in use", quote((*subject)->name()));

  Event report{0, at.value_or(act.now), id, {}, "reported", act.by, note};
  if (const auto earlier = order_of_event(tx.db(), report)) return find_order(tx, *earlier);
  const std::string reason = fmt::format("Reported{} on {}: {}", act.by.empty() ? "" : " by " + act.by,
                                         tx.rules().zone.date_time(report.at), as_sentence(note));
  const SubjectId holder = raise_need(tx, {.subject = id,
                                           .cause = Cause::report,
                                           .urgent = urgent,
                                           .reason = reason,
                                           .since = std::min(report.at, act.now),
                                           .raised = act.now,
                                           .by = act.by});
  review_after_act(tx, holder, Change::routine, act.now);
  Order order = open_order_for(tx, holder, {TaskKind::inspect}, act.now).value();
  report.order = order.id;
  add_event(tx.db(), report);
  return order;
}

}  // namespace zerk
