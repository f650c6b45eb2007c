#include "storage/records/events.hpp"

#include "storage/db/sql.hpp"

namespace zerk {

void add_event(Database& db, const Event& event) {
  run_sql(db, "INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?)", event.at, event.subject, event.order, event.action,
          event.by, event.detail);
}

std::vector<Event> latest_events_of(Database& db, SubjectId subject, int most) {
  std::vector<Event> events;
  Query query(db, "SELECT * FROM events WHERE subject = ? ORDER BY id DESC LIMIT ?", subject, most);
  for (Event each; query.next(each.id, each.at, each.subject, each.order, each.action, each.by, each.detail);) {
    events.push_back(each);
  }
  return events;
}

bool has_event(Database& db, const Event& event) { return order_of_event(db, event).has_value(); }

std::optional<OrderId> order_of_event(Database& db, const Event& event) {
  return select_one<OrderId>(
      db, "SELECT coalesce(order_id, 0) FROM events WHERE subject = ? AND at = ? AND action = ? AND detail = ?",
      event.subject, event.at, event.action, event.detail);
}

std::int64_t count_events(Database& db, std::string_view action) {
  return *select_one<std::int64_t>(db, "SELECT count(*) FROM events WHERE action = ?", action);
}

}  // namespace zerk
