#pragma once
// Raises, follows and withdraws the orders that the schedule calls for.

#include "daemon/plant/plant.hpp"
#include "scheduler/orders/due_status.hpp"

namespace zerk {

/// When the job next calls for something: its order, or the news that this is overdue.
Time next_action(Plant& plant, const DueStatus& job);

/// Brings a group's orders into line with its outlooks. Readings alone never withdraw an order, so none flaps; a
/// correction may. Returns when the next order falls due or is to be raised.
Time settle_orders(Plant& plant, const std::vector<SubjectId>& group, const std::vector<DueStatus>& rows,
                   bool corrected, Time now);

}  // namespace zerk
