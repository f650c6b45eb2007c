#pragma once
// Work that was done. What is undone stays in the table, but none of these functions returns it.

#include <vector>

#include "scheduler/orders/order.hpp"
#include "storage/db/database.hpp"
#include "storage/db/sql.hpp"

namespace zerk {

class Query;

/// Gives it its id.
void add_service(Database& db, Service& service);
std::optional<Service> load_service(const Database& db, std::int64_t id);
std::optional<Service> service_of_order(const Database& db, OrderId order);
/// Oldest first.
std::vector<Service> services_of(const Database& db, SubjectId subject);
/// Undoes its copies too, and returns the subjects of them all.
std::vector<SubjectId> mark_undone(Database& db, std::int64_t id);

/// For other queries in storage/: these columns, in this order, are what read_service() reads.
inline constexpr std::string_view service_columns =
    "services.id, subject, task, at, order_id, done_by, quantity_g, services.lubricant, note, allowance, lot, copy_of, "
    "on_time, right_lubricant, right_amount, task_id, title, count";
Service read_service(Query& query);

}  // namespace zerk
