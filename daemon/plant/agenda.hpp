#pragma once

#include <deque>
#include <vector>

#include "scheduler/orders/order.hpp"

namespace zerk {

/// Which subjects want looking at, and why.
class Agenda {
 public:
  /// New readings have come. Each subject waits in this queue once, however many there are.
  void mark_read(SubjectId id);
  std::optional<SubjectId> next_read();
  std::size_t read_waiting() const { return read_.size(); }

  /// It wants a full review. After a correction, an order that is no longer called for is withdrawn.
  void mark_for_review(SubjectId id, bool corrected = false);
  /// Ahead of those that wait only for the clock.
  void review_soon(SubjectId id);
  std::optional<SubjectId> next_for_review();
  bool awaits_review(SubjectId id) { return entry(id).review; }
  std::size_t reviews_waiting() const { return review_.size() + soon_.size(); }
  /// Takes it off the queue, and says whether it had been corrected.
  bool reviewed(SubjectId id, Time again_at);
  void review_by(SubjectId id, Time time);

  /// Queues those whose time has come. No time is ever set further ahead than `longest_wait`, so one that is shows
  /// that the clock has stepped back.
  void sweep(Time now, Duration longest_wait);
  /// About how many subjects there are.
  std::size_t size() const { return entries_.size(); }

 private:
  struct Entry {
    Time review_at = latest;
    bool read = false;
    bool review = false;
    bool soon = false;
    bool corrected = false;
  };
  Entry& entry(SubjectId id);

  std::vector<Entry> entries_;
  std::deque<SubjectId> read_;
  std::deque<SubjectId> review_;
  std::deque<SubjectId> soon_;
  bool soon_turn_ = false;
};

}  // namespace zerk
