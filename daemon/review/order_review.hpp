#pragma once
// Raises, follows and withdraws orders, so that all work that is needed has an open order or a wait with an end.

#include "daemon/review/due_jobs.hpp"
#include "storage/records/schedule.hpp"

namespace zerk {

/// When the job next calls for something: its order, or the news that this is overdue.
Time next_action(const ReadTx& tx, const DueJob& job);
/// Whether it is so far from due that it should have no order.
bool is_far_off(const ReadTx& tx, const DueJob& job, Time now);

struct SettledOrders {
  /// One for each member of each job.
  std::vector<ScheduleRow> rows;
  /// When the next order falls due or is to be raised.
  Time next = latest;
  /// Subjects outside the group that have been handed a need.
  std::vector<SubjectId> to_review;
};

/// Brings a group's orders into line with its jobs and needs. A machine that slows down keeps its order, so none flaps.
/// A correction may withdraw one, and so may readings that disprove the life that it was raised on.
SettledOrders settle_orders(WriteTx& tx, const std::vector<SubjectId>& group, const std::vector<DueJob>& jobs,
                            bool corrected, Time now);

}  // namespace zerk
