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

/// The subject's own that are open, or whose wait after a skip still runs.
std::vector<Order> live_orders_of(const Database& db, SubjectId subject);
/// Those with a put_off_until(), soonest due first.
std::vector<Order> put_off_orders(const Database& db, Time now);
void number_order(Database& db, OrderId id, Day planned, std::string_view work_order);
/// Those with that number, or with any number and one of those days.
std::vector<Order> orders_numbered(const Database& db, std::string_view work_order);
std::vector<Order> numbered_orders(const Database& db, Day first, Day last);
/// The newest for a task, open or closed.
std::optional<Order> latest_order_for(const Database& db, SubjectId subject, TaskKey task);
/// No order has had a higher id.
OrderId last_order_id(const Database& db);
/// One that is open, or that will come back after a skip or a cancellation.
std::optional<Order> inspection_still_needed(const Database& db, SubjectId subject);
/// The lot through which a store's inspection is open or put off.
std::optional<SubjectId> lot_with_inspection(const Database& db, EntityId store);

/// For other queries in storage/, in which ?1 is the present time.
inline constexpr std::string_view put_off_condition =
    "id IN (SELECT id FROM orders INDEXED BY put_off_orders WHERE quiet_until IS NOT NULL AND status != 'completed' "
    "UNION ALL SELECT id FROM orders INDEXED BY open_orders_by_due WHERE closed IS NULL AND deferred_until > ?1)";
/// For other queries in storage/: these columns, in this order, are what read_order() reads.
inline constexpr std::string_view order_columns =
    "id, subject, scope_id, task, cause, asset, point, description, area, route, crew, priority, quantity_g, strokes, "
    "lubricant, reason, instructions, status, assignee, raised, due, deferred_until, closed, closed_by, note, "
    "quiet_until, lateness_told, task_id, title, count, minutes, machine_state, minutes_assumed, covered_by, "
    "oil_l, purge, held_by, used_when_raised, put_off_to_used, escalated, warning, caution, planned, "
    "released_until, external_id, work_order";
Order read_order(Query& query);

}  // namespace zerk
