#include "daemon/review/unscheduled_orders.hpp"

#include "daemon/review/announce.hpp"
#include "daemon/review/briefings.hpp"
#include "daemon/review/due_jobs.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

constexpr std::size_t longest_reason_bytes = 1000;

/// A store shares its inspections, and a sump the work on its oil.
EntityId scope_of(const TrackedPoint& point, TaskKind task) {
  if (task == TaskKind::inspect) return point.store;
  return is_oil_work(task) ? point.sump : 0;
}

}  // namespace

std::optional<Order> open_order_for(const ReadTx& tx, SubjectId id, TaskKey task, Time now) {
  const auto job = task.kind == TaskKind::inspect ? std::nullopt : due_job_of(tx, id, task, now);
  const EntityId scope = job ? job->sump : scope_of(tx.points().point(id), task.kind);
  for (Order& order : open_orders_of(tx.db(), id, scope)) {
    const bool of_job = job && job->member(order.subject, order.key()) != nullptr;
    if (of_job || order.key().same_task(task)) return std::move(order);
  }
  return std::nullopt;
}

void add_need(Order& order, const Need& need, Time due) {
  if (order.briefing.reason.size() < longest_reason_bytes) order.briefing.reason += " " + need.reason;
  if (order.cause == Cause::schedule) order.cause = need.cause;
  order.briefing.priority = std::min(order.briefing.priority, need.priority);
  order.due = std::min(order.due, due);
}

Order raise_or_add(WriteTx& tx, SubjectId id, const Need& need, const Act& act) {
  const Time due = std::chrono::floor<std::chrono::seconds>(act.now + time_allowed(need.priority));
  if (auto open = open_order_for(tx, id, need.task, act.now)) {
    add_need(*open, need, due);
    announce(tx, *open, "updated", act.by, need.reason, act.now);
    return std::move(*open);
  }
  Order order{0,
              id,
              scope_of(tx.points().point(id), need.task.kind),
              need.task.kind,
              need.task.id,
              need.cause,
              briefing_for(tx, *tx.points().subject(id), need.task, act.now)};
  order.briefing.priority = need.priority;
  order.briefing.reason = need.reason;
  order.raised = act.now;
  order.due = due;
  announce(tx, order, "raised", act.by, need.reason, act.now);
  return order;
}

}  // namespace zerk
