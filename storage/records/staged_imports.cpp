#include "storage/records/staged_imports.hpp"

#include "storage/db/sql.hpp"

namespace zerk {

void save_import(Database& db, StagedImport& import) {
  const EditTerms& terms = import.terms;
  import.id = insert_row(db, "REPLACE INTO imports VALUES (nullif(?, 0), ?, ?, ?, ?, ?, ?, ?, ?)", import.id,
                         import.kind, import.by, terms.now, terms.horizon, terms.from.time, terms.from.always,
                         import.ready, import.last_step);
}

std::vector<StagedImport> staged_imports(const Database& db) {
  std::vector<StagedImport> all;
  Query query(db, "SELECT * FROM imports ORDER BY id");
  for (StagedImport each; query.next(each.id, each.kind, each.by, each.terms.now, each.terms.horizon,
                                     each.terms.from.time, each.terms.from.always, each.ready, each.last_step);) {
    all.push_back(each);
  }
  return all;
}

bool is_staged(const Database& db, std::int64_t import) {
  return Query(db, "SELECT 1 FROM imports WHERE id = ?", import).next();
}

void remove_import(Database& db, std::int64_t import) {
  run_sql(db, "DELETE FROM import_rows WHERE import = ?", import);
  run_sql(db, "DELETE FROM imports WHERE id = ?", import);
}

void stage_rows(Database& db, std::int64_t import, std::string_view packed) {
  run_sql(db, "INSERT INTO import_rows VALUES (NULL, ?, ?)", import, Blob{packed});
}

std::optional<std::string> take_staged_rows(Database& db, std::int64_t import) {
  std::int64_t id = 0;
  std::string packed;
  if (!Query(db, "SELECT id, packed FROM import_rows WHERE import = ? ORDER BY id LIMIT 1", import).next(id, packed))
    return std::nullopt;
  run_sql(db, "DELETE FROM import_rows WHERE id = ?", id);
  return packed;
}

}  // namespace zerk
