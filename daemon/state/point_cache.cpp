#include "daemon/state/point_cache.hpp"

#include <spdlog/spdlog.h>

#include "scheduler/core/text.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {

std::shared_ptr<const Subject> PointCache::subject(SubjectId id) {
  if (last_ && last_->stored.id == id) return last_;
  auto stored = load_subject(db_, id);
  if (!stored) return nullptr;
  return last_ = std::make_shared<const Subject>(interpret(std::move(*stored), rules_.knowledge));
}

TrackedPoint& PointCache::point(SubjectId id) {
  if (TrackedPoint* found = loaded(id)) return *found;
  const auto rows = subject(id);
  if (!rows || rows->faults.empty()) {
    faulty_.erase(id);
  } else if (faulty_.insert(id).second) {
    spdlog::error("{} can no longer be scheduled: {}", quote(rows->name()), describe(rows->faults.front()));
  }
  return points_[id] = rows ? track(*rows) : TrackedPoint{.id = id, .listed = true};
}

TrackedPoint PointCache::track(const Subject& subject) {
  const EntityId sump = subject.row.last_service ? 0 : subject.stored.sump;
  if (sump != 0 && last_sump_.first != sump) last_sump_ = {sump, sump_last_filled(db_, sump)};
  return start_tracking(subject, db_, readings_, rules_, as_of_, sump != 0 ? last_sump_.second : std::nullopt);
}

TrackedPoint* PointCache::loaded(SubjectId id) {
  const auto found = points_.find(id);
  return found == points_.end() ? nullptr : &found->second;
}

void PointCache::forget(SubjectId id) {
  points_.erase(id);
  last_sump_ = {};
  if (last_ && last_->stored.id == id) last_.reset();
}

void PointCache::forget_all() {
  points_.clear();
  last_sump_ = {};
  last_.reset();
}

}  // namespace zerk
