#include "storage/records/schedule.hpp"

#include "scheduler/core/folding.hpp"
#include "scheduler/core/text.hpp"
#include "storage/db/sql.hpp"

namespace zerk {
namespace {

constexpr std::string_view listing_columns =
    "asset, point, area, route, crew, criticality, status, lubricant, description, sump, quantity_g, strokes, title, "
    "count, minutes, minutes_assumed, machine_state, route_order, bearing, bearing_key, oil_l, current_interval_days, "
    "why_undated, words";
constexpr std::string_view listing_values =
    "?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16, ?17, ?18, ?19, ?20, ?21, ?22, ?23, ?24, ?25, ?26, ?27";

const std::string list_task = fmt::format("INSERT INTO schedule (subject, task, task_id, {}) VALUES (?1, ?2, ?3, {})",
                                          listing_columns, listing_values);
/// Most often nothing has changed, as after a restart, and then nothing is written.
const std::string relist_task = fmt::format(
    "UPDATE schedule SET ({0}) = ({1}) WHERE subject = ?1 AND task = ?2 AND task_id = ?3 AND ({0}) IS NOT ({1})",
    listing_columns, listing_values);

void write_listing(Database& db, std::string_view sql, const Subject& subject, const Task& task) {
  const Point& row = task.row;
  const std::string words = case_folded(
      join(std::array<std::string_view, 11>{name_of(task.key.kind), row.asset, row.point, row.description, row.area,
                                            row.route, row.crew, row.lubricant, subject.sump(), row.bearing, row.title},
           " "));
  run_sql(db, sql, subject.stored.id, task.key.kind, task.key.id, row.asset, row.point, row.area, row.route, row.crew,
          row.criticality, row.status, row.lubricant, row.description, subject.sump(), task.assessment.quantity_g,
          task.assessment.strokes, row.title, row.count, row.minutes_for(task.key.kind), !row.minutes,
          row.machine_state, row.route_order, row.bearing, subject.bearing_key(), row.oil_l, row.current_interval_days,
          task.why_undated(), words);
}

}  // namespace

void list_tasks(Database& db, const Subject& subject, const std::vector<TaskKey>& tasks) {
  const SubjectId id = subject.stored.id;
  std::map<TaskKey, std::int64_t> listed;
  for (Query rows(db, "SELECT task, task_id, id FROM schedule WHERE subject = ?", id); rows.next();) {
    listed[{rows.at<TaskKind>(0), rows.at<TaskId>(1)}] = rows.at<std::int64_t>(2);
  }
  for (const TaskKey key : tasks) {
    const Task* task = subject.find_task(key);
    ZERK_ASSERT(task != nullptr);
    write_listing(db, listed.extract(key) ? relist_task : list_task, subject, *task);
  }
  for (const auto& [key, row] : listed) run_sql(db, "DELETE FROM schedule WHERE id = ?", row);
}

void store_due_status(Database& db, const DueStatus& status, const OrderState& state, Time as_of) {
  const Forecast& forecast = status.forecast;
  const int stored = run_sql(db, R"(
      UPDATE schedule SET (due, used, run_hours, measured, interval_h, cycle_h, since, as_of, order_id, not_before, leads)
        = (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
      WHERE subject = ? AND task = ? AND task_id = ?)",
                             forecast.due, forecast.used, status.run_hours, status.measured, status.interval_h,
                             status.interval_h ? std::optional(forecast.cycle_h) : std::nullopt, status.since, as_of,
                             state.order, state.not_before, state.leads, status.subject, status.task, status.task_id);
  ZERK_ASSERT(stored == 1);
}

std::optional<OrderId> scheduled_order(const Database& db, SubjectId subject, TaskKey task) {
  return select_one<OrderId>(db, "SELECT order_id FROM schedule WHERE subject = ? AND task = ? AND task_id = ?",
                             subject, task.kind, task.id);
}

void update_search_index(Database& db) {
  if (!Query(db, "SELECT 1 FROM unindexed").next()) return;
  run_sql(db, R"(INSERT INTO schedule_search (schedule_search, rowid, words)
                 SELECT 'delete', id, indexed_words FROM unindexed WHERE indexed_words IS NOT NULL)");
  run_sql(db,
          "INSERT INTO schedule_search (rowid, words) SELECT id, words FROM unindexed CROSS JOIN schedule USING (id)");
  run_sql(db, "DELETE FROM unindexed");
}

std::vector<SubjectId> subjects_by_urgency(const Database& db) {
  return select_all<SubjectId>(db, "SELECT DISTINCT subject FROM schedule ORDER BY due");
}

PlantCounts count_plant(const Database& db, Time now) {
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
