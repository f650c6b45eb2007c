#pragma once
// The schedule as it was last worked out, for lists and for the view v_schedule.

#include <span>
#include <vector>

#include "scheduler/orders/due_status.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// Replaces the subject's rows.
void store_outlooks(Database& db, SubjectId subject, std::span<const DueStatus> outlooks, Time as_of);
/// Every subject, those without a row first and then the soonest due.
std::vector<SubjectId> subjects_by_urgency(Database& db);

struct PlantCounts {
  std::int64_t points = 0;
  std::int64_t lots = 0;
  std::int64_t open_orders = 0;
  std::int64_t overdue_orders = 0;
  std::int64_t machine_alarms = 0;
  std::int64_t silent_sensors = 0;
  std::int64_t stuck_sensors = 0;
};
PlantCounts count_plant(Database& db, Time now);

}  // namespace zerk
