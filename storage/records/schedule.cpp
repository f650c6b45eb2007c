#include "storage/records/schedule.hpp"

#include "storage/db/sql.hpp"

namespace zerk {

void store_outlooks(Database& db, SubjectId subject, std::span<const DueStatus> outlooks, Time as_of) {
  run_sql(db, "DELETE FROM schedule WHERE subject = ?", subject);
  for (const DueStatus& row : outlooks) {
    run_sql(db, "INSERT INTO schedule VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", subject, row.task,
            row.forecast.used, row.run_hours, row.measured, row.interval_h, row.forecast.due, row.forecast.cycle_h,
            row.quantity_g, row.strokes, row.since, row.scope, as_of);
  }
}

std::vector<SubjectId> subjects_by_urgency(Database& db) {
  return select_all<SubjectId>(
      db, "SELECT id FROM subjects ORDER BY (SELECT min(due) FROM schedule WHERE subject = id), id");
}

PlantCounts count_plant(Database& db, Time now) {
  PlantCounts counts;
  Query(db, R"(SELECT
      (SELECT count(*) FROM subjects WHERE kind = 'point'),
      (SELECT count(*) FROM subjects WHERE kind = 'lot'),
      (SELECT count(*) FROM orders WHERE closed IS NULL),
      (SELECT count(*) FROM orders WHERE closed IS NULL AND due < ?1 AND coalesce(deferred_until, due) < ?1),
      (SELECT count(*) FROM alarms WHERE NOT sensor),
      (SELECT count(*) FROM alarms WHERE kind = 'sensor_silent'),
      (SELECT count(*) FROM alarms WHERE kind = 'sensor_stuck'))",
        now)
      .next(counts.points, counts.lots, counts.open_orders, counts.overdue_orders, counts.machine_alarms,
            counts.silent_sensors, counts.stuck_sensors);
  return counts;
}

}  // namespace zerk
