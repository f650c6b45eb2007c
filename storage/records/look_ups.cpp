#include "storage/records/look_ups.hpp"

#include "storage/db/sql.hpp"

namespace zerk {

std::vector<SubjectId> all_subjects(const Database& db) {
  return select_all<SubjectId>(db, "SELECT DISTINCT subject FROM rows ORDER BY subject");
}

std::vector<SubjectId> subjects_named(const Database& db, SubjectKind kind, std::string_view name) {
  return select_all<SubjectId>(db, "SELECT id FROM subjects WHERE kind = ? AND asset = ?", kind, name);
}

std::vector<std::string> point_names(const Database& db, std::string_view asset) {
  return select_all<std::string>(db, "SELECT point FROM subjects WHERE kind = 'point' AND asset = ?", asset);
}

std::string name_of_entity(const Database& db, EntityId id) {
  return select_one<std::string>(db, "SELECT name FROM entities WHERE id = ?", id).value_or("");
}

std::optional<std::string> only_asset(const Database& db) {
  const auto assets = select_all<std::string>(db, "SELECT name FROM entities WHERE kind = 'asset' LIMIT 2");
  return assets.size() == 1 ? std::optional(assets.front()) : std::nullopt;
}

std::vector<SubjectId> points_of_sump(const Database& db, EntityId sump) {
  return select_all<SubjectId>(
      db, "SELECT id FROM subjects WHERE sump_id = ? AND sump_id != 0 AND status != 'retired' ORDER BY id", sump);
}

std::vector<SubjectId> points_naming_sump(const Database& db, std::string_view sump) {
  return select_all<SubjectId>(
      db, R"(SELECT subject FROM rows WHERE own AND instr(cells, '"sump":') AND cells ->> 'sump' = ?)", sump);
}

std::optional<Time> sump_last_filled(const Database& db, EntityId sump) {
  return select_one<Time>(db, R"(
      SELECT max(at) FROM (
        SELECT started AS at FROM subjects WHERE sump_id = ?1 AND sump_id != 0
        UNION ALL
        SELECT at FROM subjects JOIN services ON subject = subjects.id
        WHERE sump_id = ?1 AND sump_id != 0 AND task = 'oil_change' AND NOT undone))",
                          sump);
}

std::map<SubjectId, std::string> lubricants_of_sump(const Database& db, EntityId sump) {
  std::map<SubjectId, std::string> oils;
  Query query(db, "SELECT id, lubricant FROM subjects WHERE sump_id = ? AND sump_id != 0 AND status != 'retired'",
              sump);
  while (query.next()) oils[query.at<SubjectId>(0)] = query.at<std::string>(1);
  return oils;
}

std::vector<SubjectId> lots_of_bearing(const Database& db, std::string_view bearing_key) {
  return select_all<SubjectId>(db, R"(
      SELECT id FROM subjects INDEXED BY lots_by_bearing
      WHERE kind = 'lot' AND bearing_key = ? AND bearing_key != '' AND quantity - issued >= 1 ORDER BY started, id)",
                               bearing_key);
}

std::vector<Replacement> open_replacements(const Database& db, std::string_view bearing_key) {
  std::vector<Replacement> all;
  Query query(db, R"(
      SELECT subject, bearing, count FROM orders INDEXED BY open_replacements CROSS JOIN subjects ON subjects.id = subject
      WHERE closed IS NULL AND task = 'replace' AND bearing_key = ? ORDER BY orders.id)",
              bearing_key);
  for (Replacement each; query.next(each.point, each.bearing, each.count);) all.push_back(each);
  return all;
}

std::vector<SubjectId> points_awaiting_bearing(const Database& db, std::string_view bearing_key) {
  std::vector<SubjectId> points;
  std::ranges::transform(open_replacements(db, bearing_key), back_inserter(points), &Replacement::point);
  return points;
}

std::optional<double> oil_of_sump(const Database& db, EntityId sump) {
  return select_one<double>(db, "SELECT max(oil_l) FROM subjects WHERE sump_id = ? AND sump_id != 0", sump);
}

std::vector<Fed> fed_by_tag(const Database& db, std::string_view tag) {
  std::vector<Fed> all;
  Query query(
      db, "SELECT id, coalesce(until, ?), signal, asset, point FROM tags JOIN subjects ON id = subject WHERE tag = ?",
      latest, tag);
  for (Fed fed; query.next(fed.subject, fed.until, fed.signal, fed.asset, fed.point);) all.push_back(fed);
  return all;
}

std::vector<Fed> fed_by_store(const Database& db, EntityId store) {
  std::vector<Fed> all;
  Query query(db, "SELECT subject, coalesce(until, ?) FROM lots_in_stores WHERE store = ?", latest, store);
  for (Fed fed; query.next(fed.subject, fed.until);) all.push_back(fed);
  return all;
}

std::vector<SubjectId> fed_by_asset(const Database& db, EntityId asset) {
  return select_all<SubjectId>(
      db, "SELECT id FROM subjects WHERE kind = 'point' AND asset = (SELECT name FROM entities WHERE id = ?)", asset);
}

}  // namespace zerk
