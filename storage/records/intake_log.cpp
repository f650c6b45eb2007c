#include "storage/records/intake_log.hpp"

#include <set>

#include "storage/db/sql.hpp"

namespace zerk {

void keep_rejections(Database& db, const std::vector<RejectedInput>& rejections) {
  std::set<Rejection> reasons;
  for (const auto& [at, source, topic, reason, detail, payload] : rejections) {
    run_sql(db, "INSERT INTO rejections VALUES (NULL, ?, ?, ?, ?, ?, ?)", at, source, topic, reason, detail, payload);
    reasons.insert(reason);
  }
  for (const Rejection reason : reasons) {
    run_sql(db, R"(DELETE FROM rejections WHERE reason = ?1 AND id <=
                   (SELECT id FROM rejections WHERE reason = ?1 ORDER BY id DESC LIMIT 1 OFFSET ?2))",
            reason, rejections_kept_by_reason);
  }
}

std::vector<RejectedInput> latest_rejections(const Database& db) {
  std::vector<RejectedInput> all;
  Query query(db, "SELECT at, source, topic, reason, detail, payload FROM rejections ORDER BY id DESC");
  for (RejectedInput each; query.next(each.at, each.source, each.topic, each.reason, each.detail, each.payload);) {
    all.push_back(each);
  }
  return all;
}

void add_to_counter(Database& db, const Counter& more) {
  run_sql(db, "INSERT INTO counters VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET count = count + ?3, last = ?4",
          more.source, more.name, more.count, more.last);
}

std::vector<Counter> all_counters(const Database& db) {
  std::vector<Counter> all;
  Query query(db, "SELECT * FROM counters");
  for (Counter each; query.next(each.source, each.name, each.count, each.last);) all.push_back(each);
  return all;
}

void add_unmatched(Database& db, const UnmatchedTag& more) {
  run_sql(db, R"(INSERT INTO unmatched_tags VALUES (?1, ?2, ?3, ?4, ?5)
                 ON CONFLICT DO UPDATE SET (source, last_seen, last_value, count) = (?2, ?3, ?4, count + ?5))",
          more.tag, more.source, more.last_seen, more.last_value, more.count);
}

void trim_unmatched(Database& db, int most) {
  run_sql(
      db,
      "DELETE FROM unmatched_tags WHERE EXISTS (SELECT 1 FROM tags WHERE tag = unmatched_tags.tag AND until IS NULL)");
  run_sql(db, R"(DELETE FROM unmatched_tags WHERE tag IN
                 (SELECT tag FROM unmatched_tags ORDER BY last_seen DESC LIMIT -1 OFFSET ?))",
          most);
}

void remember(Database& db, std::string_view source, std::string_view key, std::string_view value) {
  if (value.empty()) {
    run_sql(db, "DELETE FROM decoder_memory WHERE source = ? AND key = ?", source, key);
  } else {
    run_sql(db, "REPLACE INTO decoder_memory VALUES (?, ?, ?)", source, key, Blob{value});
  }
}

std::vector<std::pair<std::string, std::string>> memory_of(const Database& db, std::string_view source) {
  std::vector<std::pair<std::string, std::string>> all;
  Query query(db, "SELECT key, value FROM decoder_memory WHERE source = ?", source);
  for (std::string key, value; query.next(key, value);) all.emplace_back(key, value);
  return all;
}

}  // namespace zerk
