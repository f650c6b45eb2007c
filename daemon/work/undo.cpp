#include "daemon/review/announce.hpp"
#include "daemon/review/unscheduled_orders.hpp"
#include "daemon/work/lot_issues.hpp"
#include "daemon/work/task_names.hpp"
#include "daemon/work/work_done.hpp"
#include "storage/records/events.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

void clear_closing(Order& order) {
  order.status = order.assignee.empty() ? OrderStatus::open : OrderStatus::assigned;
  order.closed.reset();
  order.covered_by.reset();
  order.closed_by = order.note = "";
}

/// It is again as it was before the bigger work, unless its job has a newer order.
void reopen_covered(WriteTx& tx, Order& order, const Act& act) {
  const auto subject = tx.points().subject(order.subject);
  if (!subject || subject->find_task(order.key()) == nullptr || open_order_for(tx, order.subject, order.key(), act.now))
    return;
  clear_closing(order);
  if (order.deferred_until) order.status = OrderStatus::deferred;
  announce(tx, order, "reopened", act.by, "The work that included it was undone.", act.now);
}

void take_back(WriteTx& tx, const Service& service, const Act& act) {
  for (const SubjectId id : mark_undone(tx.db(), service.id)) tx.changed(id, Change::correction);
  const std::string detail =
      fmt::format("{} at {}", task_name(service.task, service.title), tx.rules().zone.date_time(service.at));
  add_event(tx.db(), {0, act.now, service.subject, service.order, "undone", act.by, detail});
  if (service.lot) return_spare(tx, *service.lot, act);
  for (Order& order : orders_covered_by(tx.db(), service.id)) reopen_covered(tx, order, act);
}

}  // namespace

Result<Order> undo_order(WriteTx& tx, OrderId id, const Act& act) {
  if (const auto fit = check_texts({act.by}); !fit) return pass_on(fit);
  auto order = find_order(tx, id);
  if (!order || order->is_open()) return order;
  const auto subject = tx.points().subject(order->subject);
  if (!subject || subject->stored.find_row(order->task_id) == nullptr) {
    return refuse(Error::Kind::conflict, "what order {} was for has been deleted", id);
  }
  if (order->covered_by && load_service(tx.db(), *order->covered_by)) {
    return refuse(Error::Kind::conflict, "order {} cannot be opened again by itself. {} Undo that work instead", id,
                  order->note);
  }
  if (const auto service = service_of_order(tx.db(), id)) take_back(tx, *service, act);
  while (auto newer = open_order_for(tx, order->subject, order->key(), act.now)) {
    close_order(tx, *newer, OrderStatus::cancelled, act.by, fmt::format("Order {} was opened again.", id), act.now);
  }
  clear_closing(*order);
  order->quiet_until = order->deferred_until = std::nullopt;
  order->lateness_told = false;
  announce(tx, *order, "reopened", act.by, "", act.now);
  review_after_act(tx, order->subject, Change::correction, act.now);
  return find_order(tx, id);
}

Result<SubjectId> undo_service(WriteTx& tx, std::int64_t id, const Act& act) {
  if (const auto fit = check_texts({act.by}); !fit) return pass_on(fit);
  const auto service = load_service(tx.db(), id);
  if (!service) return refuse(Error::Kind::not_found, "there is no recorded work with the id {}", id);
  if (service->order) return undo_order(tx, *service->order, act).map([&](const Order&) { return service->subject; });
  take_back(tx, load_service(tx.db(), service->copy_of.value_or(id)).value(), act);
  review_after_act(tx, service->subject, Change::correction, act.now);
  return service->subject;
}

}  // namespace zerk
