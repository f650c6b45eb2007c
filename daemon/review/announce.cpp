#include "daemon/review/announce.hpp"

#include <random>

#include "connectors/payloads/topics.hpp"
#include "daemon/json/records.hpp"
#include "storage/records/events.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/outbox.hpp"

namespace zerk {
namespace {

/// Random, since a counter would repeat itself after a backup is restored.
std::string new_event_id() {
  thread_local std::mt19937_64 random = [] {
    std::random_device device;
    std::seed_seq seed{device(), device(), device(), device()};
    return std::mt19937_64(seed);
  }();
  return fmt::format("{:016x}{:016x}", random(), random());
}

/// A subscriber that knows only raised, overdue, completed and cancelled still keeps a true list of open orders.
std::string_view event_for(std::string_view action) {
  if (action == "reopened" || action == "moved" || action == "escalated" || action == "resumed") return "raised";
  if (action == "released" || action == "planned") return "assigned";
  return action == "skipped" ? "cancelled" : action;
}

}  // namespace

void announce(WriteTx& tx, Order& order, std::string_view action, std::string_view by, std::string_view detail,
              Time now) {
  save_order(tx.db(), order);
  add_event(tx.db(), {0, now, order.subject, order.id, std::string(action), std::string(by), std::string(detail)});
  if (action == "updated") return;
  json::object message = order_json(order, now);
  message["event"] = event_for(action);
  message["event_id"] = new_event_id();
  message["event_time"] = json_time(now);
  message["action"] = action;
  enqueue(tx.db(), now, "orders/" + encode_level(order.briefing.crew), json_text(message));
}

void close_order(WriteTx& tx, Order& order, OrderStatus as, std::string_view by, std::string_view reason, Time now) {
  order.status = as;
  order.closed = now;
  order.closed_by = by;
  order.note = reason;
  announce(tx, order, name_of(as), by, reason, now);
}

}  // namespace zerk
