#pragma once
// The audit trail.

#include <vector>

#include "scheduler/orders/order.hpp"
#include "storage/db/database.hpp"

namespace zerk {

void add_event(Database& db, const Event& event);
/// Newest first.
std::vector<Event> latest_events_of(Database& db, SubjectId subject, int most);
/// Whether this very thing has been recorded, at the same time.
bool has_event(Database& db, const Event& event);
/// The order that it was recorded with; 0 where it had none.
std::optional<OrderId> order_of_event(Database& db, const Event& event);
std::int64_t count_events(Database& db, std::string_view action);

}  // namespace zerk
