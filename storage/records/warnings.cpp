#include "storage/records/warnings.hpp"

#include "storage/db/sql.hpp"

namespace zerk {

void store_warning(Database& db, const Warning& warning) {
  constexpr int most_kept = 100;
  run_sql(db, "DELETE FROM warnings WHERE abs(? - at) >= lasts_ms", warning.at);
  run_sql(db, "REPLACE INTO warnings VALUES (?, ?, ?, ?, ?)", warning.key, warning.source, warning.text, warning.at,
          warning.lasts.count());
  // A flood from one source hides no other warning.
  run_sql(db,
          "DELETE FROM warnings WHERE key IN (SELECT key FROM warnings WHERE source = ? ORDER BY at DESC LIMIT -1 "
          "OFFSET ?)",
          warning.source, most_kept);
}

std::vector<Warning> present_warnings(const Database& db, Time now) {
  std::vector<Warning> all;
  Query query(db, "SELECT key, source, text, at FROM warnings WHERE abs(? - at) < lasts_ms ORDER BY at, key", now);
  for (Warning each; query.next(each.key, each.source, each.text, each.at);) all.push_back(each);
  return all;
}

}  // namespace zerk
