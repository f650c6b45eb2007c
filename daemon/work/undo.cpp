#include "daemon/work/announce.hpp"
#include "daemon/work/work_done.hpp"
#include "storage/records/events.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

void take_back(Plant& plant, const Service& service, const Act& act) {
  for (const SubjectId id : mark_undone(plant.db(), service.id)) plant.changed(id);
  const std::string detail = fmt::format("{} at {}", name_of(service.task), plant.rules().zone.date_time(service.at));
  add_event(plant.db(), {0, act.now, service.subject, service.order, "undone", act.by, detail});
  if (!service.lot) return;
  SubjectState lot = load_subject(plant.db(), *service.lot).value().state;
  // A count taken since then has the bearing in it already.
  if (lot.issued < 1) return;
  lot.issued -= 1;
  set_state(plant.db(), *service.lot, lot);
  add_event(plant.db(), {0, act.now, *service.lot, {}, "returned", act.by, "1"});
  review_after_act(plant, *service.lot, false, act.now);
}

}  // namespace

Result<Order> undo_order(Plant& plant, OrderId id, const Act& act) {
  if (const auto fit = check_texts({act.by}); !fit) return pass_on(fit);
  auto order = find_order(plant, id);
  if (!order || order->is_open()) return order;
  if (const auto service = service_of_order(plant.db(), id)) take_back(plant, *service, act);
  for (Order& newer : open_orders_of(plant.db(), order->subject, order->scope)) {
    if (newer.task != order->task) continue;
    close_order(plant, newer, OrderStatus::cancelled, act.by, fmt::format("Order {} was opened again.", id), act.now);
  }
  order->status = order->assignee.empty() ? OrderStatus::open : OrderStatus::assigned;
  order->closed = order->quiet_until = order->deferred_until = std::nullopt;
  order->closed_by = order->note = "";
  order->lateness_told = false;
  announce(plant, *order, "reopened", act.by, "", act.now);
  review_after_act(plant, order->subject, true, act.now);
  return find_order(plant, id);
}

Result<SubjectId> undo_service(Plant& plant, std::int64_t id, const Act& act) {
  if (const auto fit = check_texts({act.by}); !fit) return pass_on(fit);
  const auto service = load_service(plant.db(), id);
  if (!service) return refuse(Error::Kind::not_found, "there is no recorded work with the id {}", id);
  if (service->order)
    return undo_order(plant, *service->order, act).map([&](const Order&) { return service->subject; });
  take_back(plant, load_service(plant.db(), service->copy_of.value_or(id)).value(), act);
  review_after_act(plant, service->subject, true, act.now);
  return service->subject;
}

}  // namespace zerk
