#pragma once

#include <vector>

#include "scheduler/orders/order.hpp"
#include "storage/db/database.hpp"
#include "storage/db/sql.hpp"

namespace zerk {

class Query;

std::optional<Order> load_order(const Database& db, OrderId id);
/// Adds it where it has no id yet, and gives it one. Throws if another is open for its subject and task.
void save_order(Database& db, Order& order);

bool was_cancelled_by(const Database& db, OrderId id, std::string_view by);

/// Soonest due first.
std::vector<Order> open_orders(const Database& db);
std::vector<Order> all_orders(const Database& db);
/// The subject's own, and those that it shares through a sump or a store.
std::vector<Order> open_orders_of(const Database& db, SubjectId subject, EntityId scope = 0);
/// Open or closed, newest first.
std::vector<Order> latest_orders_of(const Database& db, SubjectId subject, EntityId scope, int most);

/// Those that were cancelled because this work included them.
std::vector<Order> orders_covered_by(const Database& db, std::int64_t service);

struct LastOrder {
  OrderId id = 0;
  /// Set where it was skipped or cancelled.
  std::optional<Time> quiet_until;
};

/// Its id is 0 where the task never had one.
LastOrder last_order(const Database& db, SubjectId subject, TaskKey task);

/// For other queries in storage/: these columns, in this order, are what read_order() reads.
inline constexpr std::string_view order_columns =
    "id, subject, scope_id, task, cause, asset, point, description, area, route, crew, priority, quantity_g, strokes, "
    "lubricant, reason, instructions, status, assignee, raised, due, deferred_until, closed, closed_by, note, "
    "quiet_until, lateness_told, task_id, title, count, minutes, machine_state, minutes_assumed, covered_by";
Order read_order(Query& query);

}  // namespace zerk
