#include "daemon/state/point_cache.hpp"

#include <spdlog/spdlog.h>

#include "scheduler/core/text.hpp"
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
  return points_[id] =
             rows ? start_tracking(*rows, db_, readings_, rules_, as_of_) : TrackedPoint{.id = id, .listed = true};
}

TrackedPoint* PointCache::loaded(SubjectId id) {
  const auto found = points_.find(id);
  return found == points_.end() ? nullptr : &found->second;
}

void PointCache::forget(SubjectId id) {
  points_.erase(id);
  if (last_ && last_->stored.id == id) last_.reset();
}

void PointCache::forget_all() {
  points_.clear();
  last_.reset();
}

}  // namespace zerk
