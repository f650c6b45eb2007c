#pragma once

#include <vector>

#include "scheduler/orders/order.hpp"
#include "storage/db/database.hpp"

namespace zerk {

class Query;

std::optional<Order> load_order(Database& db, OrderId id);
/// Adds it where it has no id yet, and gives it one. Throws if another is open for its subject, or scope, and task.
void save_order(Database& db, Order& order);

/// Soonest due first.
std::vector<Order> open_orders(Database& db);
std::vector<Order> all_orders(Database& db);
/// The subject's own, and those that it shares through a scope.
std::vector<Order> open_orders_of(Database& db, SubjectId subject, std::string_view scope);
/// Open or closed, newest first.
std::vector<Order> latest_orders_of(Database& db, SubjectId subject, std::string_view scope, int most);
/// What the newest order for a job, if it was skipped or cancelled, says of the next.
std::optional<Time> quiet_until(Database& db, SubjectId subject, std::string_view scope, TaskKind task);

/// For other queries in storage/: these columns, in this order, are what read_order() reads.
inline constexpr std::string_view order_columns =
    "id, subject, scope, task, cause, asset, point, description, area, route, crew, priority, quantity_g, strokes, "
    "lubricant, reason, instructions, status, assignee, raised, due, deferred_until, closed, closed_by, note, "
    "quiet_until, lateness_told";
Order read_order(Query& query);

}  // namespace zerk
