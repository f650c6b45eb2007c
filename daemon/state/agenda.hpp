#pragma once

#include <deque>

#include "scheduler/orders/order.hpp"

namespace zerk {

/// Ids in the order of their coming. Each waits once, however often it is added.
class IdQueue {
 public:
  void add(SubjectId id);
  std::optional<SubjectId> take();
  void remove(SubjectId id);
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }

 private:
  /// One that was removed stays here until its turn comes.
  std::deque<SubjectId> ids_;
  std::size_t size_ = 0;
  std::vector<bool> waiting_;
};

/// When the daemon next looks at each subject. None of it needs storing, because the daemon reviews every subject when
/// it starts with an empty agenda. What a plain review would miss, such as a correction, is in the stored queue.
struct Agenda {
  /// Whether every subject has been put on it.
  bool filled = false;
  /// Those with new readings of today.
  IdQueue with_readings;
  /// Those with new readings of earlier days, which must be summed again, and how many such batches have come.
  IdQueue with_late_readings;
  std::int64_t late_batches = 0;
  /// Those whose time for a review has come.
  IdQueue due;
  /// Those whose rows of the schedule have been written.
  IdQueue reviewed;

  void review_at(SubjectId id, Time time) { next_review(id) = time; }
  void review_by(SubjectId id, Time time) { next_review(id) = std::min(next_review(id), time); }
  /// Queues those whose time has come. No time is ever set further ahead than `longest_wait`, so one that is shows
  /// that the clock has stepped back.
  void sweep(Time now, Duration longest_wait);
  /// About how many subjects there are.
  std::size_t size() const { return size_; }

 private:
  Time& next_review(SubjectId id);

  std::vector<Time> next_reviews_;
  std::size_t size_ = 0;
};

}  // namespace zerk
