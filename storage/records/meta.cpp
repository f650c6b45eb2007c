#include "storage/records/meta.hpp"

#include "storage/db/sql.hpp"

namespace zerk {

std::optional<std::string> meta_text(const Database& db, std::string_view key) {
  return select_one<std::string>(db, "SELECT value FROM meta WHERE key = ?", key);
}

std::int64_t meta_number(const Database& db, std::string_view key) {
  return select_one<std::int64_t>(db, "SELECT value FROM meta WHERE key = ?", key).value_or(0);
}

Time meta_time(const Database& db, std::string_view key) {
  return select_one<Time>(db, "SELECT value FROM meta WHERE key = ?", key).value_or(earliest);
}

void set_meta(Database& db, std::string_view key, std::string_view value) {
  run_sql(db, "REPLACE INTO meta VALUES (?, ?)", key, value);
}

void set_meta(Database& db, std::string_view key, std::int64_t value) {
  run_sql(db, "REPLACE INTO meta VALUES (?, ?)", key, value);
}

std::vector<std::string> own_headings(const Database& db, bool like_new_column) {
  return select_all<std::string>(db, "SELECT heading FROM own_headings WHERE like_new_column = ?", like_new_column);
}

std::vector<std::string> names_to_keep(const Database& db) {
  return select_all<std::string>(
      db, "SELECT name FROM entities WHERE name GLOB '* (*)' UNION ALL SELECT text FROM whole_cells");
}

bool shrink(Database& db) {
  const auto free_pages = [&] { return *select_one<std::int64_t>(db, "PRAGMA freelist_count"); };
  const std::int64_t before = free_pages();
  // Those that tomorrow's readings will fill again are not worth moving.
  if (before < 64 || before * 20 < *select_one<std::int64_t>(db, "PRAGMA page_count")) return false;
  run_sql(db, "PRAGMA incremental_vacuum(256)");
  return free_pages() < before;
}

}  // namespace zerk
