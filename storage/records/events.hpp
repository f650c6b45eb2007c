#pragma once
// The audit trail.

#include <vector>

#include "scheduler/orders/order.hpp"
#include "storage/db/database.hpp"

namespace zerk {

void add_event(Database& db, const Event& event);
/// Newest first.
std::vector<Event> latest_events_of(const Database& db, SubjectId subject, int most);
/// Oldest first.
std::vector<Event> events_of_order(const Database& db, OrderId order);
/// Those that are about orders, oldest first.
std::vector<Event> order_events_after(const Database& db, std::int64_t event_id, std::int64_t most);
/// Where this very thing has been recorded at the same time: the order that it was recorded with, or 0 for none.
std::optional<OrderId> order_of_event(const Database& db, const Event& event);
/// Each alarm that has ever tripped: where, and what it was.
std::vector<std::pair<std::string, std::string>> alarms_recorded(const Database& db);

}  // namespace zerk
