#include "storage/records/outbox.hpp"

#include "storage/db/sql.hpp"

namespace zerk {

void enqueue(Database& db, Time now, std::string_view topic, std::string_view payload) {
  run_sql(db, "INSERT INTO outbox VALUES (NULL, ?, ?, ?)", now, topic, payload);
}

std::vector<Outgoing> outgoing_after(const Database& db, std::int64_t id, int most) {
  std::vector<Outgoing> messages;
  Query query(db, "SELECT id, topic, payload FROM outbox WHERE id > ? ORDER BY id LIMIT ?", id, most);
  for (Outgoing each; query.next(each.id, each.topic, each.payload);) messages.push_back(each);
  return messages;
}

void remove_outgoing(Database& db, std::int64_t id) { run_sql(db, "DELETE FROM outbox WHERE id = ?", id); }
void remove_outgoing_before(Database& db, Time queued) { run_sql(db, "DELETE FROM outbox WHERE queued < ?", queued); }
std::int64_t count_outgoing(const Database& db) { return *select_one<std::int64_t>(db, "SELECT count(*) FROM outbox"); }

}  // namespace zerk
