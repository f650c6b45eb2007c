#pragma once
// The lists that come straight from the tables. Their fields are those of the HTTP API.

#include "storage/db/database.hpp"
#include "storage/lists/list.hpp"

namespace zerk {

struct StoredList {
  ListFields fields;
  /// Visits the page, and returns how many rows match in all. It uses the query up.
  std::int64_t (*select)(const Database& db, ListQuery& query, const RowVisitor& visit);
};

/// It also takes `due_after`, `due_before` and `undated`.
extern const StoredList schedule_list;
extern const StoredList point_list;
/// It also takes `state`: active, closed or all, which is the default. `from` and `to` limit the due date.
extern const StoredList order_list;
/// Work on a shared sump is listed once, unless `id`, `point_id` or `asset` asks for a member's. It also takes `from`,
/// `to` and `questioned`.
extern const StoredList service_list;
/// It also takes `owner`.
extern const StoredList alarm_list;
/// The audit trail, oldest first.
extern const StoredList event_list;
/// The points whose date or dose an upgrade moved, soonest due first.
extern const StoredList moved_list;
extern const StoredList rejection_list;
extern const StoredList tag_list;

}  // namespace zerk
