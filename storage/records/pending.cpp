#include "storage/records/pending.hpp"

#include "storage/db/sql.hpp"

namespace zerk {

void queue_review(Database& db, SubjectId id, bool corrected) {
  run_sql(db, corrected ? "REPLACE INTO reviews VALUES (?, 1)" : "INSERT OR IGNORE INTO reviews VALUES (?, 0)", id);
}

std::optional<bool> take_review(Database& db, SubjectId id) {
  const auto corrected = select_one<bool>(db, "SELECT corrected FROM reviews WHERE subject = ?", id);
  if (corrected) run_sql(db, "DELETE FROM reviews WHERE subject = ?", id);
  return corrected;
}

bool review_queued(const Database& db, SubjectId id) {
  return Query(db, "SELECT 1 FROM reviews WHERE subject = ?", id).next();
}

std::optional<SubjectId> next_queued_review(const Database& db, SubjectId after) {
  return select_one<SubjectId>(db, "SELECT min(subject) FROM reviews WHERE subject > ?", after);
}

void note_late_readings(Database& db, SubjectId id, Span span) {
  run_sql(db, R"(INSERT INTO late_readings VALUES (?1, ?2, ?3)
                 ON CONFLICT DO UPDATE SET began = min(began, ?2), ended = max(ended, ?3))",
          id, span.from, span.to);
}

std::optional<Span> take_late_readings(Database& db, SubjectId id) {
  Span span;
  if (!Query(db, "SELECT began, ended FROM late_readings WHERE subject = ?", id).next(span.from, span.to))
    return std::nullopt;
  run_sql(db, "DELETE FROM late_readings WHERE subject = ?", id);
  return span;
}

std::int64_t note_changes(Database& db, const std::set<SubjectId>& subjects) {
  const std::int64_t serial = last_change(db) + 1;
  for (const SubjectId id : subjects)
    run_sql(db, "INSERT OR FAIL INTO changes VALUES (?1, ?2) ON CONFLICT DO UPDATE SET serial = ?2", id, serial);
  return serial;
}

std::int64_t last_change(const Database& db) {
  return select_one<std::int64_t>(db, "SELECT max(serial) FROM changes").value_or(0);
}

std::vector<SubjectId> changed_after(const Database& db, std::int64_t serial) {
  return select_all<SubjectId>(db, "SELECT subject FROM changes WHERE serial > ?", serial);
}

}  // namespace zerk
