#include "daemon/plant/agenda.hpp"

#include <utility>

namespace zerk {

Agenda::Entry& Agenda::entry(SubjectId id) {
  const auto index = static_cast<std::size_t>(id);
  if (index >= entries_.size()) entries_.resize(index + 1);
  return entries_[index];
}

void Agenda::mark_read(SubjectId id) {
  if (!std::exchange(entry(id).read, true)) read_.push_back(id);
}

std::optional<SubjectId> Agenda::next_read() {
  if (read_.empty()) return std::nullopt;
  const SubjectId id = read_.front();
  read_.pop_front();
  entry(id).read = false;
  return id;
}

void Agenda::mark_for_review(SubjectId id, bool corrected) {
  Entry& marked = entry(id);
  marked.corrected = marked.corrected || corrected;
  if (!std::exchange(marked.review, true)) review_.push_back(id);
}

void Agenda::review_soon(SubjectId id) {
  entry(id).review = true;
  if (!std::exchange(entry(id).soon, true)) soon_.push_back(id);
}

std::optional<SubjectId> Agenda::next_for_review() {
  while (reviews_waiting() > 0) {
    // The two queues take turns, so that neither starves.
    soon_turn_ = review_.empty() || (!soon_turn_ && !soon_.empty());
    auto& queue = soon_turn_ ? soon_ : review_;
    const SubjectId id = queue.front();
    queue.pop_front();
    if (soon_turn_) entry(id).soon = false;
    if (std::exchange(entry(id).review, false)) return id;
  }
  return std::nullopt;
}

bool Agenda::reviewed(SubjectId id, Time again_at) {
  Entry& done = entry(id);
  done.review = false;
  done.review_at = again_at;
  return std::exchange(done.corrected, false);
}

void Agenda::review_by(SubjectId id, Time time) { entry(id).review_at = std::min(entry(id).review_at, time); }

void Agenda::sweep(Time now, Duration longest_wait) {
  for (std::size_t id = 0; id < entries_.size(); ++id) {
    const Time at = entries_[id].review_at;
    if (at <= now || (at != latest && at > now + longest_wait)) mark_for_review(static_cast<SubjectId>(id));
  }
}

}  // namespace zerk
