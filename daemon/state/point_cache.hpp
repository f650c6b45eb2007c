#pragma once

#include <memory>
#include <set>
#include <unordered_map>

#include "daemon/state/tracked_point.hpp"
#include "storage/records/intake_log.hpp"

namespace zerk {

/// The points and lots that have been asked for. Forgetting any of them changes no outcome.
class PointCache {
 public:
  /// Services after `as_of` are left out.
  PointCache(const Database& db, ReadingStore& readings, const SiteRules& rules, Time as_of)
      : db_(db), readings_(readings), rules_(rules), as_of_(as_of) {}

  /// Null where there is none. A subject is too large to keep, so only the last one asked for is remembered.
  std::shared_ptr<const Subject> subject(SubjectId id);
  /// Saves reading back one that has just been stored.
  void remember(Subject subject) { last_ = std::make_shared<const Subject>(std::move(subject)); }
  /// The reference is good until the point is forgotten.
  TrackedPoint& point(SubjectId id);
  /// One that is not kept.
  TrackedPoint track(const Subject& subject);
  /// Null unless it is in memory.
  TrackedPoint* loaded(SubjectId id);

  void forget(SubjectId id);
  void forget_all();

  /// How many of those that were loaded can no longer be assessed.
  std::size_t faulty() const { return faulty_.size(); }

 private:
  const Database& db_;
  ReadingStore& readings_;
  const SiteRules& rules_;
  Time as_of_;

  std::shared_ptr<const Subject> last_;
  /// When the last sump that was asked for had its oil changed. Finding that out means going through all its points.
  std::pair<EntityId, std::optional<Time>> last_sump_;
  std::unordered_map<SubjectId, TrackedPoint> points_;
  std::set<SubjectId> faulty_;
};

}  // namespace zerk
