#include "storage/records/subjects.hpp"

#include <random>

#include "scheduler/core/text.hpp"
#include "storage/db/search.hpp"
#include "storage/db/sql.hpp"
#include "storage/records/cells_json.hpp"

namespace zerk {
namespace {

/// Random, so that a change that was rolled back is not taken for the next.
void stamp_subjects(Database& db) {
  thread_local std::mt19937_64 random(std::random_device{}());
  run_sql(db, "UPDATE meta SET value = ? WHERE key = 'subjects_stamp'", static_cast<std::int64_t>(random()));
}

/// The listing fills ?2 to ?20.
std::int64_t write_listing(Database& db, std::string_view sql, std::int64_t first, const Listing& row) {
  return insert_row(db, sql, first, row.kind, row.asset, row.point, row.description, row.area, row.route,
                    row.route_order, row.crew, row.criticality, row.status, row.lubricant, row.sump, row.store,
                    row.bearing, row.bearing_key, row.oil_l, row.current_interval_days, row.quantity, row.started);
}

/// Plain inserts keep a large import quick: SQLite copies every page that an upsert or a REPLACE touches.
void add_side_rows(Database& db, SubjectId subject, const Listing& row, const Cells& cells) {
  run_sql(db, "INSERT INTO cells VALUES (?, ?)", subject, pack_cells(cells));
  const std::string texts = join(std::array{row.asset, row.point, row.description, row.area, row.route, row.crew,
                                            row.lubricant, row.sump, row.bearing},
                                 " ");
  run_sql(db, "INSERT INTO finder VALUES (?, ?, ?, ?, ?, ?, ?)", subject, row.area, row.route, row.crew,
          row.criticality, row.status, case_folded(texts));
  for (std::size_t i = 0; i < signal_count; ++i) {
    if (row.tags[i].empty()) continue;
    run_sql(db, "INSERT INTO tags VALUES (?, ?, ?)", row.tags[i], subject, static_cast<Signal>(i));
  }
  stamp_subjects(db);
}

}  // namespace

std::optional<SubjectId> find_subject(Database& db, SubjectKind kind, std::string_view asset, std::string_view point) {
  return select_one<SubjectId>(db, "SELECT id FROM subjects WHERE kind = ? AND asset = ? AND point = ?", kind, asset,
                               point);
}

std::optional<StoredSubject> load_subject(Database& db, SubjectId id) {
  Query query(db, R"(SELECT kind, json, added, issued, first_due, filled_with, folded_until
                     FROM subjects JOIN cells ON subject = id WHERE id = ?)",
              id);
  StoredSubject subject{id};
  auto& [added, issued, first_due, filled_with, rolled_up_until] = subject.state;
  std::string_view json;
  if (!query.next(subject.kind, json, added, issued, first_due, filled_with, rolled_up_until)) return std::nullopt;
  subject.cells = unpack_cells(json);
  return subject;
}

SubjectId add_subject(Database& db, const Listing& listing, const Cells& cells, Time now) {
  const SubjectId id = write_listing(db, R"(
      INSERT INTO subjects (added, kind, asset, point, description, area, route, route_order, crew, criticality, status,
        lubricant, sump, store, bearing, bearing_key, oil_l, current_interval_days, quantity, started)
      VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16, ?17, ?18, ?19, ?20))",
                                     unix_ms(now), listing);
  add_side_rows(db, id, listing, cells);
  return id;
}

void update_subject(Database& db, SubjectId id, const Listing& listing, const Cells& cells) {
  write_listing(db, R"(
      UPDATE subjects SET (description, area, route, route_order, crew, criticality, status,
        lubricant, sump, store, bearing, bearing_key, oil_l, current_interval_days, quantity, started)
        = (?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16, ?17, ?18, ?19, ?20) WHERE id = ?1)",
                id, listing);
  for (const char* table : {"cells", "finder", "tags"}) {
    run_sql(db, fmt::format("DELETE FROM {} WHERE subject = ?", table), id);
  }
  add_side_rows(db, id, listing, cells);
}

void set_state(Database& db, SubjectId id, const SubjectState& state) {
  run_sql(db, "UPDATE subjects SET (issued, first_due, filled_with, folded_until) = (?, ?, ?, ?) WHERE id = ?",
          state.issued, state.first_due, state.filled_with, state.rolled_up_until, id);
}

void set_first_due(Database& db, SubjectId id, Time due) {
  run_sql(db, "UPDATE subjects SET first_due = ? WHERE id = ?", due, id);
}

std::vector<SubjectId> all_subjects(Database& db) {
  return select_all<SubjectId>(db, "SELECT subject FROM cells ORDER BY subject");
}

std::vector<SubjectId> points_of_asset(Database& db, std::string_view asset) {
  return select_all<SubjectId>(db, "SELECT id FROM subjects WHERE kind = 'point' AND asset = ?", asset);
}

std::vector<SubjectId> lots_in_store(Database& db, std::string_view store) {
  return select_all<SubjectId>(db, "SELECT id FROM subjects WHERE store = ? AND store != ''", store);
}

std::vector<SubjectId> points_of_sump(Database& db, std::string_view sump) {
  return select_all<SubjectId>(
      db, "SELECT id FROM subjects WHERE sump = ? AND sump != '' AND status != 'retired' ORDER BY id", sump);
}

std::vector<SubjectId> lots_of_bearing(Database& db, std::string_view bearing_key) {
  return select_all<SubjectId>(db, R"(
      SELECT id FROM subjects INDEXED BY lots_by_bearing
      WHERE kind = 'lot' AND bearing_key = ? AND bearing_key != '' AND quantity - issued >= 1 ORDER BY started, id)",
                               bearing_key);
}

std::vector<SubjectId> points_awaiting_bearing(Database& db, std::string_view bearing_key) {
  return select_all<SubjectId>(db, R"(
      SELECT subject FROM orders INDEXED BY open_replacements CROSS JOIN subjects ON subjects.id = subject
      WHERE closed IS NULL AND task = 'replace' AND bearing_key = ? ORDER BY orders.id)",
                               bearing_key);
}

std::vector<std::string> lubricants_of_sump(Database& db, std::string_view sump) {
  return select_all<std::string>(db, R"(SELECT DISTINCT lubricant FROM subjects
                                        WHERE sump = ? AND sump != '' AND status != 'retired' AND lubricant != '')",
                                 sump);
}

std::optional<Time> sump_last_filled(Database& db, std::string_view sump) {
  return select_one<Time>(db, R"(
      SELECT max(at) FROM (
        SELECT started AS at FROM subjects WHERE sump = ?1 AND sump != ''
        UNION ALL
        SELECT at FROM subjects JOIN services ON subject = subjects.id
        WHERE sump = ?1 AND sump != '' AND task = 'oil_change' AND NOT undone))",
                          sump);
}

std::optional<std::string> only_asset(Database& db) {
  const auto assets = select_all<std::string>(db, "SELECT DISTINCT asset FROM subjects WHERE kind = 'point' LIMIT 2");
  return assets.size() == 1 ? std::optional(assets.front()) : std::nullopt;
}

std::vector<TagUse> uses_of_tag(Database& db, std::string_view tag) {
  std::vector<TagUse> uses;
  Query query(db, "SELECT id, signal, asset, point FROM tags JOIN subjects ON id = subject WHERE tag = ?", tag);
  for (TagUse use; query.next(use.subject, use.signal, use.asset, use.point);) uses.push_back(use);
  return uses;
}

std::vector<Span> lay_ups(Database& db, SubjectId id) {
  std::vector<Span> spans;
  Query query(db, "SELECT began, coalesce(ended, ?) FROM lay_ups WHERE subject = ?", latest, id);
  for (Span span; query.next(span.from, span.to);) spans.push_back(span);
  return spans;
}

void begin_lay_up(Database& db, SubjectId id, Time at) {
  run_sql(db, "REPLACE INTO lay_ups VALUES (?, ?, NULL)", id, at);
}

void end_lay_up(Database& db, SubjectId id, Time at) {
  run_sql(db, "UPDATE lay_ups SET ended = max(began, ?) WHERE subject = ? AND ended IS NULL", at, id);
}

void note_changes(Database& db, const std::vector<SubjectId>& subjects) {
  const std::int64_t serial = last_change(db) + 1;
  for (const SubjectId id : subjects) run_sql(db, "REPLACE INTO changes VALUES (?, ?)", id, serial);
}

std::int64_t last_change(Database& db) {
  return select_one<std::int64_t>(db, "SELECT max(serial) FROM changes").value_or(0);
}

std::vector<SubjectId> changed_after(Database& db, std::int64_t serial) {
  return select_all<SubjectId>(db, "SELECT subject FROM changes WHERE serial > ?", serial);
}

}  // namespace zerk
