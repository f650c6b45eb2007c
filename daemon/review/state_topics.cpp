#include "daemon/review/state_topics.hpp"

#include "connectors/payloads/topics.hpp"
#include "storage/records/meta.hpp"
#include "storage/records/outbox.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {

std::vector<std::string> state_topics(const Database& db, const StoredSubject& subject) {
  auto assets = former_names(db, entity_kind(subject.kind), 0, subject.asset);
  auto points = former_names(db, Named::point, subject.asset, subject.id);
  std::erase(points, subject.point_name());
  assets.emplace(assets.begin(), subject.asset_name());
  points.emplace(points.begin(), subject.point_name());
  std::vector<std::string> topics;
  for (const std::string& asset : assets) {
    for (const std::string& point : points)
      topics.push_back(fmt::format("state/{}/{}", encode_level(asset), encode_level(point)));
  }
  return topics;
}

void set_publishes_state(Database& db, bool publishes) { set_meta(db, "publishes_state", publishes ? 1 : 0); }

void clear_state_topics(Database& db, const StoredSubject& subject, Time now) {
  if (meta_number(db, "publishes_state") == 0) return;
  for (const std::string& topic : state_topics(db, subject)) enqueue(db, now, topic, "");
}

}  // namespace zerk
