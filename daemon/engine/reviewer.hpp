#pragma once

#include "daemon/engine/stopwatch.hpp"
#include "daemon/plant/plant.hpp"

namespace zerk {

/// Works through the agenda at a pace that leaves the cores and the disk to intake. Subjects with new readings are
/// glanced at in rounds. A full review, which writes, follows at once where an order is called for, and otherwise as
/// far as an allowance goes.
class Reviewer {
 public:
  /// Inside a write. Returns whether more is waiting.
  bool work(Plant& plant, Time now, Duration slice);
  /// After an exception from work(): leaves out the subject that it was at, so that the rest go on. False where it
  /// was at none.
  bool blame(std::string_view cause);
  std::size_t failed() const { return failed_.size(); }

 private:
  void glance_at(Plant& plant, SubjectId id, Time now);

  std::size_t round_left_ = 0;
  std::chrono::steady_clock::duration round_cost_{};
  Stopwatch since_round_;
  Time swept_ = earliest;
  double allowance_ = 0;
  std::optional<SubjectId> current_;
  std::set<SubjectId> failed_;
};

}  // namespace zerk
