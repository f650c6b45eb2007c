#pragma once
// Raises, follows and withdraws the orders that the schedule calls for.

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
};

/// Brings a group's orders into line with its jobs. Readings alone never withdraw an order, so none flaps; a correction
/// may.
SettledOrders settle_orders(WriteTx& tx, const std::vector<SubjectId>& group, const std::vector<DueJob>& jobs,
                            std::optional<Change> change, Time now);

}  // namespace zerk
