#pragma once
// Sorts a group's jobs, needs and orders by the work that they are for.

#include "daemon/review/due_jobs.hpp"
#include "scheduler/orders/need.hpp"

namespace zerk {

/// One piece of work, with all that bears on its order.
struct Case {
  /// Null for work that is not scheduled, or no longer is.
  const DueJob* job = nullptr;
  /// What a new order is raised on.
  SubjectId subject = 0;
  TaskKey task;
  EntityId scope = 0;

  std::vector<Need> needs;
  /// Where there are several, as when points are joined in a sump, the first is the one to keep.
  std::vector<Order> open;
  /// Skipped or cancelled orders whose wait has not been ended.
  std::vector<Order> waiting;

  bool is_scheduled() const { return job != nullptr && job->active; }
  bool has_news() const {
    return std::ranges::any_of(needs, [](const Need& need) { return !need.order; });
  }
};

/// Inspections come first, since they hold other work. The cases point into `jobs`.
std::vector<Case> cases_of(const ReadTx& tx, const std::vector<SubjectId>& group, const std::vector<DueJob>& jobs);

}  // namespace zerk
