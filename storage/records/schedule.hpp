#pragma once

// The schedule as it was last worked out, for lists and for the view v_schedule.

#include "scheduler/orders/due_status.hpp"
#include "scheduler/programme/subject.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// Where a speed or a run flag shows a point stopped or running now: until when that reading is in force.
struct SeenMotion {
  std::optional<Time> stopped_until, running_until;
};

/// What a review finds of one task.
struct ScheduleRow {
  DueStatus status;
  std::optional<OrderId> order;
  /// The end of a deferral, or of the wait after a skip.
  std::optional<Time> not_before;
  /// Of the rows that share one job on a sump, one leads.
  bool leads = true;
  SeenMotion seen;
};

/// Makes these the subject's rows, with their tasks' names, places and doses.
void list_tasks(Database& db, const Subject& subject, std::span<const ScheduleRow> rows, Time as_of);
/// For a task that is listed, and whose subject has not changed since.
void update_schedule_row(Database& db, const ScheduleRow& row, Time as_of);

/// What the last review found for a task.
struct OrderOfTask {
  std::optional<OrderId> order;
  std::optional<Time> put_off_until;
  std::optional<double> oil_l;
};
OrderOfTask order_of_task(const Database& db, SubjectId subject, TaskKey task);
/// For other queries in storage/: the oil that goes into the row `job`. A sump holds the most that any of its rows
/// states.
inline constexpr std::string_view oil_of_job = R"(
    CASE WHEN job.task NOT IN ('oil_change', 'top_up') THEN NULL WHEN sump = '' THEN job.oil_l
         ELSE (SELECT max(member.oil_l) FROM schedule AS member
               WHERE member.sump = job.sump AND member.sump != '' AND member.task = job.task) END)";

/// Call it before each commit.
void update_search_index(Database& db);

/// Those that have a row, soonest due first.
std::vector<SubjectId> subjects_by_urgency(const Database& db);

struct PlantCounts {
  std::int64_t points = 0;
  std::int64_t lots = 0;
  std::int64_t open_orders = 0;
  std::int64_t overdue_orders = 0;
  std::int64_t machine_alarms = 0;
  std::int64_t silent_sensors = 0;
  std::int64_t stuck_sensors = 0;
  /// Of every kind.
  std::int64_t sensor_faults = 0;
};

PlantCounts count_plant(const Database& db, Time now);

}  // namespace zerk
