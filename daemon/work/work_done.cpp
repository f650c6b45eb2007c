#include "daemon/work/work_done.hpp"

#include "daemon/review/announce.hpp"
#include "daemon/review/briefings.hpp"
#include "daemon/review/review.hpp"
#include "daemon/review/scheduled_orders.hpp"
#include "daemon/review/unscheduled_orders.hpp"
#include "daemon/work/lot_issues.hpp"
#include "daemon/work/task_names.hpp"
#include "scheduler/methods/lubricants.hpp"
#include "storage/records/events.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/services.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

constexpr double largest_quantity_g = 1e6;

Result<void> check_work(const ReadTx& tx, TaskKind task, const Work& work, const Act& act) {
  if (auto fit = check_texts({work.lubricant, work.note, act.by}); !fit) return fit;
  if (work.at > act.now + clock_tolerance) {
    return refuse("the work is dated {}, which is in the future", tx.rules().zone.date_time(*work.at));
  }
  if (work.quantity_g && !(*work.quantity_g > 0 && *work.quantity_g <= largest_quantity_g)) {
    return refuse("quantity_g is {}, but must be above 0 and at most {}", *work.quantity_g, largest_quantity_g);
  }
  if (work.lab_result && task != TaskKind::oil_sample) return refuse("only an oil sample has a lab result");
  return {};
}

/// Fills in what was left out, and compares the rest with the plan.
Service service_for(const ReadTx& tx, const Subject& subject, TaskKey task, const Work& work, const Act& act) {
  const SiteRules& rules = tx.rules();
  const Point row = row_for(subject, task);
  Service service{0, subject.stored.id, task.kind, work.at.value_or(act.now), {}, act.by, work.quantity_g};
  service.lubricant = trim(work.lubricant);
  service.note = work.note;
  service.task_id = task.id;
  service.title = row.title;
  service.count = row.count;
  for (const DueStatus& status : due_statuses_of(tx, subject.stored.id, act.now)) {
    if (status.key() != task) continue;
    const Forecast& planned = status.forecast;
    const Duration grace = status.interval_h ? from_hours(planned.cycle_h * rules.orders.time_tolerance) : one_day;
    if (status.interval_h || planned.due < latest) service.on_time = service.at <= planned.due + grace;
    if (!status.quantity_g || task.kind == TaskKind::replace) continue;
    service.quantity_g = work.quantity_g.value_or(*status.quantity_g);
    service.right_amount =
        std::abs(*service.quantity_g - *status.quantity_g) <= *status.quantity_g * rules.orders.amount_tolerance;
  }
  const bool brings_lubricant = about(task.kind).puts != Puts::nothing;
  if (service.lubricant.empty() && (brings_lubricant || task.kind == TaskKind::replace))
    service.lubricant = row.lubricant;
  if (!brings_lubricant) return service;
  if (!row.lubricant.empty())
    service.right_lubricant = same_lubricant(row.lubricant, service.lubricant, rules.knowledge);
  if (task.id == 0)
    service.allowance = check_mix(lubricant_in(tx, subject, task), service.lubricant, rules.knowledge).interval_factor;
  return service;
}

std::string service_detail(const Service& service, const Zone& zone) {
  std::string detail = fmt::format("{} at {}", task_name(service.task, service.title), zone.date_time(service.at));
  if (service.quantity_g)
    detail += fmt::format(", {} g{}", rounded(*service.quantity_g, 1), service.count > 1 ? " each" : "");
  if (!service.lubricant.empty()) detail += ", " + service.lubricant;
  if (service.allowance < 1) {
    detail += fmt::format("; the lubricants do not mix, so the next interval is {} % of normal",
                          rounded(service.allowance * 100));
  }
  return service.note.empty() ? detail : detail + ". " + service.note;
}

void take_lab_result(WriteTx& tx, const Subject& subject, const Service& sample, LabResult result, const Act& act) {
  const Event event{0, sample.at, sample.subject, sample.order, "lab_result", act.by, std::string(name_of(result))};
  if (has_event(tx.db(), event)) return;
  add_event(tx.db(), event);
  if (result == LabResult::pass) return;
  const TaskKey change =
      task_named(tx.db(), subject, name_of(TaskKind::oil_change)).value_or(TaskKey{TaskKind::oil_change});
  const Priority priority = std::min(Priority::high, priority_of(subject.row.criticality, true));
  raise_or_add(
      tx, subject.stored.id,
      {change, Cause::sample, priority, fmt::format("The oil sample of {} failed.", tx.rules().zone.date(sample.at))},
      act);
  review_after_act(tx, subject.stored.id, Change::routine, act.now);
}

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
    tx.changed(member, Change::routine);
  }
}

/// An oil change is also a top-up and a level check, so their orders are no longer needed.
void withdraw_covered_orders(WriteTx& tx, const Service& service, const Act& act) {
  const std::string reason = fmt::format("Done as part of {} on {}.", quote(task_name(service.task, service.title)),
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
  order.covered_by.reset();
  const TrackedTask* task = tx.points().point(service.subject).find_task(service.key());
  if (task != nullptr && !task->clock.renewable) order.quiet_until = latest;
  announce(tx, order, "completed", act.by, service_detail(service, tx.rules().zone), act.now);
}

/// A task with only a `next_due` counts no work from before it got that date. Work on its order counts even so.
void count_backdated_work(WriteTx& tx, const Subject& subject, const Service& service) {
  const Task* task = subject.find_task(service.key());
  if (task != nullptr && !task->has_interval() && service.at < subject.stored.find_row(service.task_id)->added)
    set_row_added(tx.db(), service.subject, service.task_id, service.at);
}

Service perform(WriteTx& tx, const Subject& subject, TaskKey task, std::optional<Order> order, const Work& work,
                const Act& act) {
  Service service = service_for(tx, subject, task, work, act);
  if (order) service.order = order->id;
  if (order && order->cause != Cause::schedule) service.on_time = !order->overdue(service.at);
  if (task.kind == TaskKind::replace) service.lot = draw_spare(tx, subject, act);
  add_service(tx.db(), service);
  std::vector<SubjectId> sump_points;
  if (subject.stored.sump != 0) {
    sump_points = points_of_sump(tx.db(), subject.stored.sump);
    copy_to_sump(tx, subject, sump_points, service, act.now);
  }
  if (order) {
    close_as_completed(tx, *order, service, act);
    count_backdated_work(tx, subject, service);
  } else {
    add_event(tx.db(), {0, act.now, service.subject, {}, "serviced", act.by, service_detail(service, tx.rules().zone)});
  }
  tx.changed(service.subject, Change::routine);
  withdraw_covered_orders(tx, service, act);
  if (service.lot) review_after_act(tx, *service.lot, Change::routine, act.now);
  review_after_act(tx, service.subject, Change::routine, act.now);
  // A retired point is not reviewed with its sump.
  for (const SubjectId member : sump_points) review_if_queued(tx, member, act.now);
  if (work.lab_result) take_lab_result(tx, subject, service, *work.lab_result, act);
  return service;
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
  if (const auto fit = check_work(tx, order->task, work, act); !fit) return pass_on(fit);
  const auto subject = tx.points().subject(order->subject);
  if (order->status == OrderStatus::completed) {
    const auto sample = work.lab_result ? service_of_order(tx.db(), id) : std::nullopt;
    if (sample) take_lab_result(tx, *subject, *sample, *work.lab_result, act);
    return order;
  }
  // A round may hold both an oil change and its top-up, and the technician ticks both.
  const bool covered = order->covered_by && subject && subject->find_task(order->key()) != nullptr;
  if (!order->is_open() && !covered) {
    return refuse(Error::Kind::conflict, "order {} was {}. If the work was done, record it without an order", id,
                  name_of(order->status));
  }
  ZERK_ASSERT(subject != nullptr);
  if (!covered && predates_clock(tx, order->subject, order->key(), work.at)) {
    return refuse("order {} cannot have been done at {}, before the last service", id,
                  tx.rules().zone.date_time(*work.at));
  }
  perform(tx, *subject, order->key(), *order, work, act);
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
  if (const auto fit = check_work(tx, task->kind, work, act); !fit) return pass_on(fit);
  for (const Service& earlier : services_of(tx.db(), subject.stored.id)) {
    if (earlier.key() != *task || earlier.at != work.at) continue;
    if (work.lab_result) take_lab_result(tx, subject, earlier, *work.lab_result, act);
    return earlier;
  }
  auto order = predates_clock(tx, subject.stored.id, *task, work.at)
                   ? std::nullopt
                   : open_order_for(tx, subject.stored.id, *task, act.now);
  return perform(tx, subject, *task, std::move(order), work, act);
}

}  // namespace zerk
