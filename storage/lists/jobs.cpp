#include "storage/lists/jobs.hpp"

#include "scheduler/core/text.hpp"
#include "storage/db/sql.hpp"
#include "storage/records/bookings.hpp"
#include "storage/records/schedule.hpp"

namespace zerk {
namespace {

/// Some columns of a job, for one on the schedule and for an order that is for none of those.
struct JobPart {
  std::string_view scheduled, unscheduled;
  void (*read)(Query& query, PlannedJob& job);
};

/// An order's date stands in for the forecast's.
constexpr JobPart job_dates{
    "job.task, cycle_h, coalesce(orders.due, job.due), iif(orders.id, deferred_until, not_before)",
    "task, NULL, due, iif(closed IS NULL, deferred_until, quiet_until)", [](Query& query, PlannedJob& job) {
      std::optional<Time> not_before;
      query.read(job.task, job.cycle_h, job.due, not_before);
      job.not_before = not_before.value_or(earliest);
    }};

constexpr JobPart job_labour{"job.crew, job.minutes", "orders.crew, minutes",
                             [](Query& query, PlannedJob& job) { query.read(job.crew, job.minutes); }};

constexpr JobPart job_dose{"job.lubricant, job.count, job.quantity_g",
                           "iif(cause = 'one_off', '', subjects.lubricant), count, quantity_g",
                           [](Query& query, PlannedJob& job) { query.read(job.lubricant, job.count, job.quantity_g); }};

/// A greasing needs neither its bearing nor any oil, so it is read from the index alone.
constexpr JobPart job_bearing{"iif(job.task = 'replace', bearing, ''), iif(job.task = 'replace', bearing_key, '')",
                              "bearing, bearing_key",
                              [](Query& query, PlannedJob& job) { query.read(job.bearing, job.bearing_key); }};

constexpr JobPart job_oil{oil_of_job,
                          R"(iif(sump_id = 0, subjects.oil_l, (SELECT max(member.oil_l) FROM subjects AS member
                                 WHERE member.sump_id = subjects.sump_id AND member.sump_id != 0)))",
                          [](Query& query, PlannedJob& job) { query.read(job.oil_l); }};

void read_place_and_order(Query& query, PlannedJob& job) {
  std::optional<Time> since;
  MachineState state{};
  std::optional<OrderId> order;
  std::optional<Priority> priority;
  std::string_view assignee, work_order;
  std::optional<Day> planned;
  query.read(job.subject, job.task_id, job.asset, job.area, job.route, since, job.minutes_assumed, state, order,
             priority, assignee, planned, work_order);
  job.since = since.value_or(earliest);
  job.needs_stop = needs_stop(job.task, state);
  job.needs_running = !job.needs_stop && state == MachineState::running;
  job.order.reset();
  if (order) job.order = {*order, *priority, std::string(assignee), planned, std::string(work_order)};
}

constexpr JobPart job_place{R"(job.subject, job.task_id, job.asset, job.area, job.route, since, job.minutes_assumed,
                               job.machine_state, orders.id, priority, assignee, planned, work_order)",
                            R"(subject, task_id, subjects.asset, subjects.area, subjects.route, NULL, minutes_assumed,
                               machine_state, iif(closed IS NULL, orders.id, NULL), priority, assignee, planned,
                               work_order)",
                            read_place_and_order};

constexpr JobPart job_texts{
    "job.point, job.description, route_order, job.title, lacks_bearing IS 1, lacks_speed IS 1",
    "subjects.point, subjects.description, route_order, title, 0, 0", [](Query& query, PlannedJob& job) {
      query.read(job.point, job.description, job.route_order, job.title, job.lacks_bearing, job.lacks_speed);
    }};

std::vector<JobPart> parts_for(JobDetail detail) {
  switch (detail) {
    case JobDetail::labour: return {job_dates, job_labour};
    case JobDetail::supplies: return {job_dates, job_dose, job_bearing, job_oil};
    case JobDetail::days: return {job_dates, job_labour, job_dose, job_place};
    default: return {job_dates, job_labour, job_dose, job_place, job_texts};
  }
}

constexpr std::string_view is_stopped_work = "(machine_state = 'stopped' OR task = 'replace')";

std::string tasks_that_use_supplies() {
  std::string names = "'replace'";
  for (const KindOfTask& kind : kinds_of_task) {
    if (kind.puts != Puts::nothing) names += fmt::format(", '{}'", kind.name);
  }
  return names;
}

// These take the crew, the place, `due_by`, `as_of`, `most_life_left` and `with_all_orders` as ?1 to ?6. A condition is
// written only where it applies, so that SQLite can use an index for it.

/// Of a place or of stopped work there are few, and their own index is quicker than that of all due dates.
std::string due_in_time(const JobChoice& choice) {
  if (choice.place) return "+job.due <= ?3";
  if (!choice.only_stopped_work) return "job.due <= ?3";
  return fmt::format("job.id IN (SELECT id FROM schedule INDEXED BY stopped_work WHERE {} AND due <= ?3)",
                     is_stopped_work);
}

/// Those that are wanted although their forecast lies later.
std::string due_later(const JobChoice& choice) {
  std::string ids = "SELECT id FROM schedule INDEXED BY schedule_by_order WHERE order_id IS NOT NULL AND due > ?3";
  if (choice.with_stopped_work)
    ids += fmt::format(" UNION ALL SELECT id FROM schedule INDEXED BY stopped_work WHERE {} AND due > ?3",
                       is_stopped_work);
  return fmt::format("job.id IN ({})", ids);
}

std::string scheduled_jobs(const JobChoice& choice, std::string_view when) {
  std::string sql = fmt::format(R"(
      FROM schedule AS job LEFT JOIN orders INDEXED BY open_orders_by_id ON orders.id = order_id AND closed IS NULL
      WHERE {} AND leads AND job.status = 'active'
        AND (cycle_h IS NOT NULL OR coalesce(orders.due, job.due) < 7258118400000)
        AND (?6 OR orders.id IS NULL OR orders.due <= ?3))",
                                when);
  if (choice.crew) sql += " AND job.crew = ?1";
  if (choice.place) {
    sql += R"( AND job.id IN (SELECT id FROM schedule WHERE route = ?2 AND route != ''
                              UNION ALL SELECT id FROM schedule WHERE route = '' AND area = ?2))";
  }
  if (choice.only_stopped_work) sql += " AND (job.machine_state = 'stopped' OR job.task = 'replace')";
  if (choice.most_life_left) {
    sql += R"( AND (order_id IS NOT NULL OR job.due <= ?4 + 1 + ifnull(cycle_h, 0) * ?5 * 3600000
                    OR job.asset IN (SELECT asset FROM schedule WHERE stopped_until > ?4)
                    OR EXISTS (SELECT 1 FROM bookings WHERE subject = job.subject)))";
  }
  if (choice.detail == JobDetail::supplies) sql += fmt::format(" AND job.task IN ({})", tasks_that_use_supplies());
  return sql;
}

/// With its ORDER BY and LIMIT, the EXCEPT walks the two indexes side by side.
std::string unscheduled_jobs(const JobChoice& choice) {
  return fmt::format(R"(
      FROM orders CROSS JOIN subjects ON subjects.id = subject
      WHERE orders.id IN (SELECT * FROM (SELECT id FROM orders INDEXED BY open_orders_by_id WHERE closed IS NULL EXCEPT
                                         SELECT order_id FROM schedule INDEXED BY schedule_by_order
                                         WHERE order_id IS NOT NULL AND status = 'active' ORDER BY 1 LIMIT -1)
                          UNION ALL
                          SELECT id FROM orders AS skipped INDEXED BY put_off_orders WHERE quiet_until IS NOT NULL
                            AND status != 'completed' AND cause != 'schedule'
                            AND NOT EXISTS (SELECT 1 FROM schedule WHERE (subject, task, task_id)
                                                                       = (skipped.subject, skipped.task, skipped.task_id)))
        AND (?1 IS NULL OR orders.crew = ?1) AND (due <= ?3 OR ?6)
        AND (?2 IS NULL OR iif(subjects.route = '', subjects.area, subjects.route) = ?2) AND {})",
                     choice.only_stopped_work ? is_stopped_work : "1");
}

std::vector<SubjectId> points_awaiting_inspection(const Database& db, Time now) {
  return select_all<SubjectId>(db, R"(SELECT subject FROM orders WHERE closed IS NULL AND task = 'inspect'
                                      AND (status != 'deferred' OR deferred_until <= ?) ORDER BY subject)",
                               now);
}

/// What holds of the jobs' points and machines at one time.
class PresentState {
 public:
  PresentState(const Database& db, Time now)
      : inspected_(points_awaiting_inspection(db, now)),
        stopped_(stopped_assets(db, now)),
        // The site's day is at most one behind UTC's.
        bookings_(bookings_from(db, Zone().day_of(now - one_day))) {}

  void fill_in(PlannedJob& job) const {
    job.awaits_inspection = std::ranges::binary_search(inspected_, job.subject);
    job.stopped_now = job.needs_stop && std::ranges::binary_search(stopped_, job.asset);
    job.bookings.clear();
    for (const Booking& each : std::ranges::equal_range(bookings_, job.subject, {}, &Booking::subject)) {
      if (each.task == job.key()) job.bookings.push_back(each);
    }
  }

 private:
  std::vector<SubjectId> inspected_;
  std::vector<std::string> stopped_;
  std::vector<Booking> bookings_;
};

}  // namespace

void visit_jobs(const Database& db, const JobChoice& choice, const std::function<void(const PlannedJob&)>& visit) {
  PlannedJob job;
  const auto present = choice.as_of ? std::optional(PresentState(db, *choice.as_of)) : std::nullopt;
  const auto parts = parts_for(choice.detail);
  const auto visit_all = [&](std::string_view JobPart::* part_columns, const std::string& source) {
    std::vector<std::string_view> columns;
    std::ranges::transform(parts, back_inserter(columns), part_columns);
    Query query(db, "SELECT " + join(columns, ", ") + source, choice.crew, choice.place, choice.due_by, choice.as_of,
                choice.most_life_left, choice.with_all_orders);
    while (query.next()) {
      for (const JobPart& part : parts) part.read(query, job);
      if (present) present->fill_in(job);
      visit(job);
    }
  };
  visit_all(&JobPart::scheduled, scheduled_jobs(choice, due_in_time(choice)));
  visit_all(&JobPart::scheduled, scheduled_jobs(choice, due_later(choice)));
  visit_all(&JobPart::unscheduled, unscheduled_jobs(choice));
}

std::vector<PlannedJob> jobs_ahead(const Database& db, const JobChoice& choice) {
  std::vector<PlannedJob> jobs;
  // A job is large, and would be moved each time the vector grows. Room that is never used takes no memory.
  if (!choice.place && !choice.only_stopped_work)
    jobs.reserve(*select_one<std::size_t>(db, "SELECT count(*) FROM schedule"));
  visit_jobs(db, choice, [&](const PlannedJob& job) { jobs.push_back(job); });
  return jobs;
}

std::vector<std::string> stopped_assets(const Database& db, Time now) {
  return select_all<std::string>(db, R"(
      SELECT asset FROM schedule AS stopped WHERE stopped_until > ?1
        AND NOT EXISTS (SELECT 1 FROM schedule WHERE asset = stopped.asset COLLATE NOCASE AND asset = stopped.asset
                                                 AND running_until > ?1)
      ORDER BY +asset)",
                                 now);
}

std::optional<double> route_order_of(const Database& db, SubjectId subject, TaskKey task) {
  return select_one<double>(db, R"(
      SELECT coalesce((SELECT route_order FROM schedule WHERE subject = ?1 AND task = ?2 AND task_id = ?3), route_order)
      FROM subjects WHERE id = ?1)",
                            subject, task.kind, task.id);
}

std::map<std::string, Labour> labour_done(const Database& db, Span period) {
  std::map<std::string, Labour> by_crew;
  Query query(db, R"(SELECT crew, count(*), sum(minutes) FROM services
                     WHERE at >= ? AND at < ? AND copy_of IS NULL AND NOT undone GROUP BY +crew)",
              period.from, period.to);
  for (std::string crew; query.next(crew);) query.read(by_crew[crew].jobs, by_crew[crew].minutes);
  return by_crew;
}

}  // namespace zerk
