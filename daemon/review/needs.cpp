#include "daemon/review/needs.hpp"

#include "daemon/review/due_jobs.hpp"
#include "storage/records/needs.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

/// Whether the work is the need's task, or bigger work that includes it.
bool does_task_of(const ReadTx& tx, const Need& need, const Service& service) {
  if (service.subject != need.subject) return false;
  if (service.task == need.task && service.task_id == 0) return true;
  const TaskKey key = tx.points().subject(need.subject)->main_task(need.task);
  const TrackedTask* task = tx.points().point(need.subject).find_task(key);
  return task != nullptr && task->clock.restarted_by(service.key());
}

void mark_met(Need& need, const Service& service) {
  need.met = service.at;
  need.met_by = service.copy_of.value_or(service.id);
}

/// A laboratory's result may come when the oil has long been drained.
void store_unless_met(WriteTx& tx, Need& need) {
  for (const Service& service : services_of(tx.db(), need.subject)) {
    if (need.met || service.id == need.source || service.at <= need.since) continue;
    if (does_task_of(tx, need, service) && is_met_by(need, service, nullptr)) mark_met(need, service);
  }
  save_need(tx.db(), need);
}

}  // namespace

EntityId scope_of(const TrackedPoint& point, TaskKind task) {
  if (task == TaskKind::inspect) return point.store;
  return is_oil_work(task) ? point.sump : 0;
}

std::optional<Order> open_order_for(const ReadTx& tx, SubjectId id, TaskKey task, Time now) {
  const auto job = task.kind == TaskKind::inspect ? std::nullopt : due_job_of(tx, id, task, now);
  const EntityId scope = job ? job->sump : scope_of(tx.points().point(id), task.kind);
  for (Order& order : open_orders_of(tx.db(), id, scope)) {
    const bool of_job = job && job->member(order.subject, order.key()) != nullptr;
    if (of_job || order.key().same_task(task)) return std::move(order);
  }
  return std::nullopt;
}

SubjectId raise_need(WriteTx& tx, Need need) {
  if (const EntityId store = tx.points().point(need.subject).store; store != 0 && need.id == 0)
    need.subject = lot_with_inspection(tx.db(), store).value_or(need.subject);
  need.order.reset();
  // An inspection that was done before a report or an alarm was known did not look for it.
  need.task == TaskKind::inspect ? save_need(tx.db(), need) : store_unless_met(tx, need);
  return need.subject;
}

void meet_needs(WriteTx& tx, SubjectId subject, const Service& service, const Order* completed) {
  for (Need& need : needs_of(tx.db(), subject)) {
    const bool of_order = completed != nullptr && need.order == completed->id;
    if (!of_order && !does_task_of(tx, need, service)) continue;
    if (is_met_by(need, service, completed)) {
      mark_met(need, service);
    } else if (of_order) {
      need.order.reset();
    }
    save_need(tx.db(), need);
  }
}

void take_back_needs(WriteTx& tx, const Service& service) {
  for (const Need& need : needs_from(tx.db(), service.id)) {
    remove_need(tx.db(), need.id);
    tx.changed(need.subject, Change::correction);
  }
  for (Need& need : needs_met_by(tx.db(), service.id)) {
    need.met.reset();
    need.met_by.reset();
    store_unless_met(tx, need);
    tx.changed(need.subject, Change::correction);
  }
}

}  // namespace zerk
