#include "storage/records/shutdowns.hpp"

#include "storage/db/sql.hpp"

namespace zerk {

void store_shutdown(Database& db, Shutdown& stop) {
  stop.id = insert_row(db, "INSERT INTO shutdowns VALUES (NULL, ?, ?, ?, ?, ?)", stop.span.from, stop.span.to,
                       stop.area, stop.note, stop.by);
}

void set_shutdown_span(Database& db, std::int64_t id, Span span) {
  run_sql(db, "UPDATE shutdowns SET began = ?, ended = ? WHERE id = ?", span.from, span.to, id);
}

void delete_shutdown(Database& db, std::int64_t id) { run_sql(db, "DELETE FROM shutdowns WHERE id = ?", id); }

std::vector<Shutdown> shutdowns_ending_after(const Database& db, Time time) {
  std::vector<Shutdown> stops;
  Query query(db, "SELECT * FROM shutdowns WHERE ended > ? ORDER BY began, id", time);
  for (Shutdown each; query.next(each.id, each.span.from, each.span.to, each.area, each.note, each.by);)
    stops.push_back(each);
  return stops;
}

}  // namespace zerk
