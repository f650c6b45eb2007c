#include "daemon/review/announce.hpp"
#include "daemon/review/needs.hpp"
#include "daemon/review/review.hpp"
#include "daemon/work/lot_issues.hpp"
#include "daemon/work/task_names.hpp"
#include "daemon/work/work_done.hpp"
#include "storage/records/events.hpp"
#include "storage/records/needs.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

void clear_closing(Order& order) {
  order.status = order.status_when_open();
  order.closed.reset();
  order.covered_by.reset();
  order.closed_by = order.note = order.warning = "";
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
      fmt::format("{} at {}", task_in_words(service.task, service.title), tx.rules().zone.date_time(service.at));
  add_event(tx.db(), {0, act.now, service.subject, service.order, "undone", act.by, detail});
  take_back_needs(tx, service);
  return_spares(tx, service, act);
  for (Order& order : orders_covered_by(tx.db(), service.id)) reopen_covered(tx, order, act);
}

/// The review would withdraw an order that no need calls for, as it does where an alarm has cleared.
void keep_needed(WriteTx& tx, const Order& order, const Act& act) {
  if (order.cause == Cause::schedule || order.cause == Cause::one_off ||
      std::ranges::count(needs_of(tx.db(), order.subject), order.task, &Need::task) > 0)
    return;
  Need need{.subject = order.subject,
            .task = order.task,
            .cause = order.cause,
            .urgent = order.briefing.priority == Priority::urgent,
            .reason = order.briefing.reason,
            .since = order.raised,
            .raised = order.raised,
            .by = act.by,
            .cleared = order.cause == Cause::condition,
            .order = order.id};
  save_need(tx.db(), need);
}

/// Also the lots that got a spare back, once the orders that may name it are open again.
void review_after_undo(WriteTx& tx, SubjectId id, const std::optional<Service>& service, Time now) {
  review_after_act(tx, id, Change::correction, now);
  if (!service) return;
  review_if_queued(tx, service->subject, now);
  for (const SparesDrawn& each : spares_drawn_for(tx.db(), service->id)) {
    if (tx.points().subject(each.lot)) review_after_act(tx, each.lot, Change::routine, now);
  }
}

}  // namespace

Result<Order> undo_order(WriteTx& tx, OrderId id, const Act& act) {
  if (const auto fit = check_texts({act.by}); !fit) return pass_on(fit);
  auto order = find_order(tx, id);
  if (!order || order->is_open()) return order;
  const auto subject = tx.points().subject(order->subject);
  if (!subject || (!is_one_off(order->key()) && subject->stored.find_row(order->task_id) == nullptr)) {
    return refuse(Error::Kind::conflict, "what order {} was for has been deleted", id);
  }
  if (order->covered_by && load_service(tx.db(), *order->covered_by)) {
    return refuse(Error::Kind::conflict, "order {} cannot be opened again by itself. {} Undo that work instead", id,
                  order->note);
  }
  const auto service = service_of_order(tx.db(), id);
  auto newer = open_order_for(tx, order->subject, order->key(), act.now);
  // Someone has assigned, started or deferred it, and that must not be lost.
  const bool newer_stays = newer && newer->status != OrderStatus::open;
  if (newer_stays && !service) {
    return refuse(Error::Kind::conflict, "order {} is for the same work, and is {}", newer->id, name_of(newer->status));
  }
  const bool had_needs = service && !needs_met_by(tx.db(), service->id).empty();
  if (service) take_back(tx, *service, act);
  order->quiet_until = order->deferred_until = std::nullopt;
  order->put_off_to_used.reset();

  if (newer_stays) {
    order->warning.clear();
    close_order(tx, *order, OrderStatus::cancelled, act.by,
                fmt::format("Its work was undone. Order {} is for the same work.", newer->id), act.now);
  } else {
    for (; newer; newer = open_order_for(tx, order->subject, order->key(), act.now))
      close_order(tx, *newer, OrderStatus::cancelled, act.by, fmt::format("Order {} was opened again.", id), act.now);
    clear_closing(*order);
    order->lateness_told = false;
    announce(tx, *order, "reopened", act.by, "", act.now);
    if (!had_needs) keep_needed(tx, *order, act);
  }
  review_after_undo(tx, order->subject, service, act.now);
  return find_order(tx, id);
}

Result<SubjectId> undo_service(WriteTx& tx, std::int64_t id, const Act& act) {
  if (const auto fit = check_texts({act.by}); !fit) return pass_on(fit);
  const auto service = load_service(tx.db(), id);
  if (!service) return refuse(Error::Kind::not_found, "there is no recorded work with the id {}", id);
  if (service->order) return undo_order(tx, *service->order, act).map([&](const Order&) { return service->subject; });
  take_back(tx, load_service(tx.db(), service->copy_of.value_or(id)).value(), act);
  review_after_undo(tx, service->subject, service, act.now);
  return service->subject;
}

}  // namespace zerk
