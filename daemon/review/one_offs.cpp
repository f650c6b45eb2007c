#include "daemon/review/one_offs.hpp"

#include "daemon/review/announce.hpp"
#include "daemon/state/act.hpp"
#include "storage/records/orders.hpp"

namespace zerk {

std::optional<Order> settle_one_off(WriteTx& tx, Order order, Time now) {
  const bool retired = tx.points().point(order.subject).status == Status::retired;
  if (order.is_open()) {
    if (!retired) return order;
    close_order(tx, order, OrderStatus::cancelled, by_zerk, "The point is retired.", now);
    return std::nullopt;
  }
  if (!retired && now < order.quiet_until) return std::nullopt;
  order.quiet_until.reset();
  save_order(tx.db(), order);
  if (retired) return std::nullopt;

  Order again{0, order.subject, 0, order.task, order.task_id, Cause::one_off, order.briefing};
  again.assignee = order.assignee;
  again.status = again.status_when_open();
  again.raised = now;
  again.due = order.due;
  announce(tx, again, "raised", by_zerk, fmt::format("Order {} was skipped, so the work comes back.", order.id), now);
  return again;
}

}  // namespace zerk
