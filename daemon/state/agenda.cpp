#include "daemon/state/agenda.hpp"

namespace zerk {

void IdQueue::add(SubjectId id) {
  const auto index = static_cast<std::size_t>(id);
  if (index >= waiting_.size()) waiting_.resize(index + 1);
  if (waiting_[index]) return;
  waiting_[index] = true;
  ++size_;
  ids_.push_back(id);
}

void IdQueue::remove(SubjectId id) {
  const auto index = static_cast<std::size_t>(id);
  if (index >= waiting_.size() || !waiting_[index]) return;
  waiting_[index] = false;
  if (--size_ == 0) ids_.clear();
}

std::optional<SubjectId> IdQueue::take() {
  while (!ids_.empty()) {
    const SubjectId id = ids_.front();
    ids_.pop_front();
    if (!waiting_[static_cast<std::size_t>(id)]) continue;
    remove(id);
    return id;
  }
  return std::nullopt;
}

Time& Agenda::next_review(SubjectId id) {
  const auto index = static_cast<std::size_t>(id);
  if (index >= next_reviews_.size()) next_reviews_.resize(index + 1, latest);
  if (next_reviews_[index] == latest) ++size_;
  return next_reviews_[index];
}

void Agenda::sweep(Time now, Duration longest_wait) {
  size_ = 0;
  for (std::size_t id = 0; id < next_reviews_.size(); ++id) {
    const Time at = next_reviews_[id];
    if (at == latest) continue;
    ++size_;
    if (at <= now || at > now + longest_wait) due.add(static_cast<SubjectId>(id));
  }
}

}  // namespace zerk
