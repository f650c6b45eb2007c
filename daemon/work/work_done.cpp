#include "daemon/work/work_done.hpp"

#include "daemon/review/announce.hpp"
#include "daemon/review/needs.hpp"
#include "daemon/review/order_review.hpp"
#include "daemon/review/review.hpp"
#include "daemon/work/lot_issues.hpp"
#include "daemon/work/task_names.hpp"
#include "daemon/work/work_record.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/events.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/needs.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/services.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

/// Work with no order that is entered later than this is history.
constexpr Duration history_from = 30 * one_day;

/// Work on shared oil is recorded for each point of the sump, against its own like task where it has one.
void copy_to_sump(WriteTx& tx, const Subject& subject, std::span<const SubjectId> sump_points, const Service& service,
                  Time now) {
  const auto job = due_job_of(tx, service.subject, service.key(), now);
  // "Change oil in backstop" is not the sump's oil change.
  const Task* done = subject.find_task(service.key());
  const bool counts_for_all =
      is_oil_work(service.task) &&
      (service.task_id == 0 || (done->is_main && (service.task == TaskKind::top_up || done->plainly_titled)));
  for (const SubjectId member : sump_points) {
    std::optional<TaskId> task = counts_for_all ? std::optional<TaskId>(0) : std::nullopt;
    for (const DueStatus& like : job ? std::span(job->members) : std::span<const DueStatus>()) {
      if (like.subject == member) task = like.task_id;
    }
    if (member == service.subject || !task) continue;
    Service copy = service;
    copy.subject = member;
    copy.task_id = *task;
    copy.copy_of = service.id;
    add_service(tx.db(), copy);
    meet_needs(tx, member, copy, nullptr);
    tx.changed(member, Change::routine);
  }
}

/// An oil change is also a top-up and a level check, so their orders are no longer needed.
void withdraw_covered_orders(WriteTx& tx, const Service& service, const Act& act) {
  const std::string reason = fmt::format("Done as part of {} on {}.", quote(task_title(service.task, service.title)),
                                         tx.rules().zone.date(service.at));
  for (const DueJob& job : due_jobs(tx, group_of(tx, service.subject), act.now)) {
    if (job.lead().since != service.at || !is_far_off(tx, job, act.now)) continue;
    auto order = open_order_for(tx, job.lead().subject, job.lead().key(), act.now);
    if (!order || order->cause != Cause::schedule || order->status == OrderStatus::started) continue;
    order->covered_by = service.id;
    close_order(tx, *order, OrderStatus::cancelled, by_zerk, reason, act.now);
  }
}

void close_as_completed(WriteTx& tx, Order& order, const Service& service, const Act& act) {
  order.status = OrderStatus::completed;
  order.closed = service.at;
  order.closed_by = act.by;
  order.note = service.note;
  order.warning = service.warning;
  order.covered_by.reset();
  order.put_off_to_used.reset();
  const TrackedTask* task = tx.points().point(service.subject).find_task(service.key());
  if (task != nullptr && !task->clock.renewable) order.quiet_until = latest;
  announce(tx, order, "completed", act.by, service_detail(service, tx.rules()), act.now);
}

/// A task with only a `next_due` counts no work from before it got that date. Work on its order counts even so.
void count_backdated_work(WriteTx& tx, const Subject& subject, const Service& service) {
  const Task* task = subject.find_task(service.key());
  if (task != nullptr && !task->has_interval() && service.at < subject.stored.find_row(service.task_id)->added)
    set_row_added(tx.db(), service.subject, service.task_id, service.at);
}

Service perform(WriteTx& tx, const Subject& subject, TaskKey task, std::optional<Order> order, const Work& work,
                bool history, const Act& act) {
  CheckedRecord record = record_for(tx, subject, task, order ? &*order : nullptr, work, history, act);
  Service& service = record.service;
  Draw draw;
  if (task.kind == TaskKind::replace && !work.no_spare && (!history || !work.lot.empty())) {
    draw = plan_draw(tx, subject, service, work.lot, act.now);
    service.warning = trim(service.warning + " " + draw.warning);
  }
  add_service(tx.db(), service);
  draw_spares(tx, subject, service, draw, act);

  std::vector<SubjectId> affected{service.subject};
  if (subject.stored.sump != 0) {
    const auto sump_points = points_of_sump(tx.db(), subject.stored.sump);
    copy_to_sump(tx, subject, sump_points, service, act.now);
    affected.insert(affected.end(), sump_points.begin(), sump_points.end());
  }
  // A store's inspection may have been raised through another of its lots.
  if (order && order->subject != service.subject) affected.push_back(order->subject);
  for (const SubjectId id : affected) meet_needs(tx, id, service, order ? &*order : nullptr);
  if (!record.harm.empty()) question_harmful_work(tx, record, act);

  if (order) {
    close_as_completed(tx, *order, service, act);
    count_backdated_work(tx, subject, service);
    tx.changed(order->subject, Change::routine);
  } else {
    add_event(tx.db(), {0, act.now, service.subject, {}, "serviced", act.by, service_detail(service, tx.rules())});
  }
  tx.changed(service.subject, Change::routine);
  withdraw_covered_orders(tx, service, act);
  for (const SparesDrawn& each : draw.spares) review_after_act(tx, each.lot, Change::routine, act.now);
  review_after_act(tx, service.subject, Change::routine, act.now);
  // A retired point is not reviewed with its sump.
  for (const SubjectId id : affected) review_if_queued(tx, id, act.now);
  take_results(tx, service, work, act);
  return service;
}

/// Whether the work is from over a day before all that the order is for.
bool predates_needs(const ReadTx& tx, const Order& order, Time at) {
  if (order.cause == Cause::schedule || at + one_day >= order.raised) return false;
  return std::ranges::none_of(needs_of(tx.db(), order.subject),
                              [&](const Need& need) { return need.order == order.id && need.since <= at + one_day; });
}

Result<void> check_lot(const ReadTx& tx, const Work& work) {
  return work.lot.empty() ? Result<void>() : lot_in_stock(tx, work.lot).map([](SubjectId) {});
}

/// Work from before the clock's start is history: it cannot be what an open order asks for.
bool predates_clock(const ReadTx& tx, SubjectId id, TaskKey key, std::optional<Time> at) {
  TrackedPoint& point = tx.points().point(id);
  const TrackedTask* task = point.find_task(key);
  // The oil change after a failed sample follows that sample.
  if (task == nullptr && is_oil_work(key.kind) && !point.tasks.empty()) task = &point.tasks.front();
  return at && task != nullptr && task->clock.predates_start(*at);
}

}  // namespace

Result<Order> complete_order(WriteTx& tx, OrderId id, const Work& work, const Act& act) {
  auto order = find_order(tx, id);
  if (!order) return order;
  const auto subject = tx.points().subject(order->subject);
  if (const auto fit = subject ? check_work(tx, *subject, order->task, work, act) : Result<void>(); !fit)
    return pass_on(fit);
  if (order->status == OrderStatus::completed) {
    if (const auto service = service_of_order(tx.db(), id); service && subject) take_results(tx, *service, work, act);
    return order;
  }
  // A round may hold both an oil change and its top-up, and the technician ticks both.
  const bool covered = order->covered_by && subject && subject->find_task(order->key()) != nullptr;
  if (!order->is_open() && !covered) {
    return refuse(Error::Kind::conflict, "order {} was {}. If the work was done, {}", id, name_of(order->status),
                  is_one_off(order->key()) ? "open the order again first" : "record it without an order");
  }
  ZERK_ASSERT(subject != nullptr);
  if (!covered && predates_clock(tx, order->subject, order->key(), work.at)) {
    return refuse("order {} cannot have been done at {}, before the last service", id,
                  tx.rules().zone.date_time(*work.at));
  }
  if (const auto fit = check_lot(tx, work); !fit) return pass_on(fit);
  perform(tx, *subject, order->key(), *order, work, false, act);
  return find_order(tx, id);
}

Result<Service> record_work(WriteTx& tx, SubjectId id, const WhichTask& which, const Work& work, const Act& act) {
  const auto found = subject_by_id(tx, id);
  if (!found) return pass_on(found);
  const Subject& subject = **found;
  // A task that was merged into another point has a new id there, and is found by its name.
  auto task = which.id != 0 ? task_with_id(subject, which.id) : task_named(tx.db(), subject, which.name);
  if (!task && subject.stored.id != id) task = task_named(tx.db(), subject, which.name);
  if (!task) return pass_on(task);
  if (const auto fit = check_work(tx, subject, task->kind, work, act); !fit) return pass_on(fit);
  for (const Service& earlier : services_of(tx.db(), subject.stored.id)) {
    if (earlier.key() != *task || earlier.at != work.at) continue;
    take_results(tx, earlier.copy_of ? load_service(tx.db(), *earlier.copy_of).value_or(earlier) : earlier, work, act);
    return earlier;
  }
  if (const auto fit = check_lot(tx, work); !fit) return pass_on(fit);
  const Time at = work.at.value_or(act.now);
  const bool superseded = predates_clock(tx, subject.stored.id, *task, work.at);
  auto order = superseded ? std::nullopt : open_order_for(tx, subject.stored.id, *task, act.now);
  if (order && predates_needs(tx, *order, at)) order.reset();
  const bool history = superseded || (at < act.now - history_from && (!order || at < order->raised));
  return perform(tx, subject, *task, std::move(order), work, history, act);
}

}  // namespace zerk
