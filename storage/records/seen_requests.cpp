#include "storage/records/seen_requests.hpp"

#include "storage/db/sql.hpp"

namespace zerk {

void note_request(Database& db, std::string_view kind, std::string_view fingerprint) {
  const auto number =
      select_one<std::int64_t>(db, "SELECT max(number) FROM requests WHERE kind = ?", kind).value_or(0) + 1;
  run_sql(db, "INSERT INTO requests VALUES (?1, ?2, ?3, 0) ON CONFLICT DO UPDATE SET number = ?3", kind, fingerprint,
          number);
  run_sql(db, "DELETE FROM requests WHERE kind = ? AND number <= ? AND NOT retained", kind,
          number - requests_remembered);
}

bool mark_retained(Database& db, std::string_view kind, std::string_view fingerprint) {
  run_sql(db, "UPDATE requests SET retained = 0 WHERE kind = ? AND retained", kind);
  return run_sql(db, "UPDATE requests SET retained = 1 WHERE kind = ? AND fingerprint = ?", kind, fingerprint) > 0;
}

}  // namespace zerk
