#include "storage/records/voids.hpp"

#include <fmt/format.h>
#include "storage/db/sql.hpp"

namespace zerk {
namespace {

std::vector<StoredVoid> voids_where(const Database& db, std::string_view condition, std::int64_t id) {
  std::vector<StoredVoid> all;
  Query query(db,
              fmt::format(R"(SELECT id, signal, began, ended, summed_until, reason, done_by, at
                                 FROM voided_subjects CROSS JOIN voids ON id = void_id WHERE {} ORDER BY void_id DESC)",
                          condition),
              id);
  for (StoredVoid each; query.next(each.id, each.readings.signal, each.readings.from, each.readings.to,
                                   each.readings.summed_until, each.reason, each.by, each.at);) {
    all.push_back(each);
  }
  return all;
}

}  // namespace

void add_void(Database& db, StoredVoid& voided) {
  voided.id = insert_row(db, "INSERT INTO voids VALUES (NULL, ?, ?, ?, ?, ?, ?)", voided.readings.signal,
                         voided.readings.from, voided.readings.to, voided.reason, voided.by, voided.at);
}

void cover_with_void(Database& db, std::int64_t id, SubjectId subject) {
  run_sql(db, "INSERT OR IGNORE INTO voided_subjects SELECT id, ?, rolled_up_until FROM subjects WHERE id = ?", id,
          subject);
}

std::optional<StoredVoid> load_void(const Database& db, std::int64_t id) {
  auto found = voids_where(db, "void_id = ?", id);
  return found.empty() ? std::nullopt : std::optional(std::move(found.front()));
}

std::vector<StoredVoid> voids_of(const Database& db, SubjectId subject) {
  return voids_where(db, "subject = ?", subject);
}

std::vector<SubjectId> subjects_of_void(const Database& db, std::int64_t id) {
  return select_all<SubjectId>(db, "SELECT subject FROM voided_subjects WHERE void_id = ? ORDER BY subject", id);
}

void remove_void(Database& db, std::int64_t id) {
  run_sql(db, "DELETE FROM voided_subjects WHERE void_id = ?", id);
  run_sql(db, "DELETE FROM voids WHERE id = ?", id);
}

}  // namespace zerk
