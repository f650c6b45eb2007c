#include "storage/records/events.hpp"

#include "storage/db/sql.hpp"

namespace zerk {
namespace {

std::vector<Event> read_events(Query&& query) {
  std::vector<Event> events;
  for (Event each; query.next(each.id, each.at, each.subject, each.order, each.action, each.by, each.detail);) {
    events.push_back(each);
  }
  return events;
}

}  // namespace

void add_event(Database& db, const Event& event) {
  run_sql(db, "INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?)", event.at, event.subject, event.order, event.action,
          event.by, event.detail);
}

std::vector<Event> latest_events_of(const Database& db, SubjectId subject, int most) {
  return read_events(Query(db, "SELECT * FROM events WHERE subject = ? ORDER BY id DESC LIMIT ?", subject, most));
}

std::vector<Event> events_of_order(const Database& db, OrderId order) {
  return read_events(Query(db, "SELECT * FROM events WHERE order_id = ? ORDER BY id", order));
}

std::vector<Event> order_events_after(const Database& db, std::int64_t event_id, std::int64_t most) {
  return read_events(
      Query(db, "SELECT * FROM events WHERE id > ? AND +order_id IS NOT NULL ORDER BY id LIMIT ?", event_id, most));
}

std::optional<OrderId> order_of_event(const Database& db, const Event& event) {
  return select_one<OrderId>(
      db, "SELECT coalesce(order_id, 0) FROM events WHERE subject = ? AND at = ? AND action = ? AND detail = ?",
      event.subject, event.at, event.action, event.detail);
}

std::vector<std::pair<std::string, std::string>> alarms_recorded(const Database& db) {
  std::vector<std::pair<std::string, std::string>> alarms;
  Query query(db, R"(SELECT asset || ' ' || point, detail FROM events JOIN subjects ON subjects.id = subject
                     WHERE action IN ('alarm', 'sensor_fault') ORDER BY events.id)");
  for (std::string name, detail; query.next(name, detail);) alarms.emplace_back(name, detail);
  return alarms;
}

}  // namespace zerk
