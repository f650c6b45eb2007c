#include "storage/records/schedule.hpp"

#include "scheduler/core/folding.hpp"
#include "scheduler/core/text.hpp"
#include "storage/db/sql.hpp"

namespace zerk {
namespace {

constexpr std::string_view status_columns =
    "due, used, run_hours, measured, interval_h, cycle_h, since, as_of, order_id, not_before, leads, stopped_until, "
    "running_until";
constexpr std::string_view listing_columns =
    "asset, point, area, route, crew, criticality, status, lubricant, description, sump, quantity_g, strokes, title, "
    "count, minutes, minutes_assumed, machine_state, route_order, bearing, bearing_key, oil_l, current_interval_days, "
    "why_undated, words, method, calendar_limit_h, basis, lacks_bearing, lacks_speed, lacks_temperature, lacks_tag, "
    "own_days, method_days, adopted";
constexpr std::string_view this_task = "subject = ?1 AND task = ?2 AND task_id = ?3";

/// "?4, ?5, …", one for each of the columns.
std::string blanks_for(std::string_view columns, std::size_t first) {
  std::vector<std::string> blanks(split(columns, ',').size());
  for (std::string& blank : blanks) blank = fmt::format("?{}", first++);
  return join(blanks, ", ");
}

/// Binds the task, which takes ?1 to ?3, and then its status, which takes ?4 to ?16.
void bind_status(Query& statement, const ScheduleRow& row, Time as_of) {
  const DueStatus& status = row.status;
  const Forecast& forecast = status.forecast;
  statement.bind_each(status.subject, status.task, status.task_id, forecast.due, forecast.used, status.run_hours,
                      status.measured, status.interval_h,
                      status.interval_h ? std::optional(status.usual_cycle_h()) : std::nullopt, status.since, as_of,
                      row.order, row.not_before, row.leads, row.seen.stopped_until, row.seen.running_until);
}

void bind_listing(Query& statement, const Subject& subject, const Task& task) {
  const Point& row = task.row;
  const std::string words = case_folded(
      join(std::array<std::string_view, 11>{name_of(task.key.kind), row.asset, row.point, row.description, row.area,
                                            row.route, row.crew, row.lubricant, subject.sump(), row.bearing, row.title},
           " "));
  statement.bind_each(row.asset, row.point, row.area, row.route, row.crew, row.criticality, row.status, row.lubricant,
                      row.description, subject.sump(), task.assessment.quantity_g, task.assessment.strokes, row.title,
                      row.count, row.minutes_for(task.key.kind), !row.minutes, row.machine_state, row.route_order,
                      row.bearing, subject.bearing_key(), row.oil_l, row.current_interval_days,
                      task.has_interval() ? std::nullopt : std::optional(task.why_undated()), words,
                      task.assessment.method, task.calendar_limit_h());
  const Readiness ready = task.assessment.readiness.value_or(Readiness());
  const auto if_own = [&](auto value) { return task.assessment.readiness ? std::optional(value) : std::nullopt; };
  statement.bind_each(if_own(ready.basis), if_own(ready.lacks_bearing), if_own(ready.lacks_speed),
                      if_own(ready.lacks_temperature), if_own(std::ranges::all_of(row.tags, &std::string::empty)),
                      task.assessment.readiness ? row.own_interval_days() : std::nullopt, ready.method_days,
                      if_own(ready.adopted));
}

}  // namespace

// OR FAIL saves SQLite from copying each page to take one statement back. A failure ends the whole transaction anyway.

void list_tasks(Database& db, const Subject& subject, std::span<const ScheduleRow> rows, Time as_of) {
  static const std::string all_columns = fmt::format("subject, task, task_id, {}, {}", status_columns, listing_columns);
  static const std::string insert =
      fmt::format("INSERT OR FAIL INTO schedule ({}) VALUES ({})", all_columns, blanks_for(all_columns, 1));
  // Most often nothing has changed, as after a restart, and then the indexes are left alone.
  static const std::string relist =
      fmt::format("UPDATE OR FAIL schedule SET ({0}) = ({1}) WHERE {2} AND ({0}) IS NOT ({1})", listing_columns,
                  blanks_for(listing_columns, 17), this_task);

  // A new release, or new settings, may read the same designation as another bearing.
  run_sql(db, "UPDATE OR FAIL subjects SET bearing_key = ?1 WHERE id = ?2 AND bearing_key != ?1", subject.bearing_key(),
          subject.stored.id);
  std::map<TaskKey, std::int64_t> listed;
  for (Query stored(db, "SELECT task, task_id, id FROM schedule WHERE subject = ?", subject.stored.id);
       stored.next();) {
    listed[{stored.at<TaskKind>(0), stored.at<TaskId>(1)}] = stored.at<std::int64_t>(2);
  }
  for (const ScheduleRow& row : rows) {
    const Task* task = subject.find_task(row.status.key());
    ZERK_ASSERT(task != nullptr);
    const bool is_listed = listed.erase(task->key) > 0;
    if (is_listed) update_schedule_row(db, row, as_of);
    Query statement(db, is_listed ? relist : insert);
    bind_status(statement, row, as_of);
    bind_listing(statement, subject, *task);
    statement.next();
  }
  for (const auto& [key, id] : listed) run_sql(db, "DELETE FROM schedule WHERE id = ?", id);
}

void update_schedule_row(Database& db, const ScheduleRow& row, Time as_of) {
  static const std::string update = fmt::format("UPDATE OR FAIL schedule SET ({}) = ({}) WHERE {}", status_columns,
                                                blanks_for(status_columns, 4), this_task);
  Query statement(db, update);
  bind_status(statement, row, as_of);
  statement.next();
  ZERK_ASSERT(statement.changes() == 1);
}

OrderOfTask order_of_task(const Database& db, SubjectId subject, TaskKey task) {
  OrderOfTask found;
  Query(db, fmt::format("SELECT order_id, not_before, {} FROM schedule AS job WHERE {}", oil_of_job, this_task),
        subject, task.kind, task.id)
      .next(found.order, found.put_off_until, found.oil_l);
  if (found.put_off_until >= latest) found.put_off_until.reset();
  return found;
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
      (SELECT count(*) FROM alarms WHERE kind = 'sensor_stuck'),
      (SELECT count(*) FROM alarms WHERE sensor))",
        now)
      .next(counts.points, counts.lots, counts.open_orders, counts.overdue_orders, counts.machine_alarms,
            counts.silent_sensors, counts.stuck_sensors, counts.sensor_faults);
  return counts;
}

}  // namespace zerk
