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
std::int64_t count_services_after(const Database& db, Time time);
void set_lab_result(Database& db, std::int64_t id, LabResult result);

struct SparesDrawn {
  SubjectId lot = 0;
  int quantity = 0;
};
void note_spares_drawn(Database& db, std::int64_t service, SparesDrawn drawn);
std::vector<SparesDrawn> spares_drawn_for(const Database& db, std::int64_t service);

/// Undoes its copies too, and returns the subjects of them all.
std::vector<SubjectId> mark_undone(Database& db, std::int64_t id);

/// For other queries in storage/: these columns, in this order, are what read_service() reads.
inline constexpr std::string_view service_columns =
    "services.id, subject, task, at, order_id, done_by, quantity_g, services.lubricant, note, allowance, copy_of, "
    "on_time, right_lubricant, right_amount, task_id, title, count, dose_allowance, strokes, services.oil_l, "
    "finding, warning, history, partial, lab_result, services.minutes, services.crew";
Service read_service(Query& query);

}  // namespace zerk
