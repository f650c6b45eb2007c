#include "storage/lists/jobs.hpp"

#include "storage/db/sql.hpp"
#include "storage/records/bookings.hpp"

namespace zerk {
namespace {

/// Both select the same columns. An order's date stands in for the forecast's, and a sump holds the most oil that any
/// of its rows states.
constexpr std::string_view scheduled_jobs = R"(
    SELECT job.subject, job.asset, job.point, job.description, job.area, job.route, route_order, job.crew, job.lubricant,
           bearing, bearing_key, current_interval_days, job.task, job.task_id, job.title, job.count, job.minutes,
           job.quantity_g, cycle_h, coalesce(orders.due, job.due), orders.id, priority,
           iif(orders.id, deferred_until, not_before),
           iif(sump = '', job.oil_l, (SELECT max(member.oil_l) FROM schedule AS member
                                  WHERE member.sump = job.sump AND member.sump != '' AND member.task = job.task)),
           own_days, method_days, adopted IS 1, lacks_bearing IS 1, lacks_speed IS 1,
           since, job.minutes_assumed, job.machine_state, assignee, planned, work_order
    FROM schedule AS job LEFT JOIN orders ON orders.id = order_id
    WHERE job.status = 'active' AND leads AND (cycle_h IS NOT NULL OR coalesce(orders.due, job.due) < 7258118400000)
      AND (?1 IS NULL OR job.crew = ?1) AND (?2 IS NULL OR iif(job.route = '', job.area, job.route) = ?2)
      AND (job.due <= ?3 OR order_id IS NOT NULL OR (?5 AND (job.machine_state = 'stopped' OR job.task = 'replace')))
      AND (NOT ?6 OR job.machine_state = 'stopped' OR job.task = 'replace')
      AND (orders.id IS NULL OR orders.due <= ?3 OR ?4))";
constexpr std::string_view unscheduled_jobs = R"(
    SELECT subject, subjects.asset, subjects.point, subjects.description, subjects.area, subjects.route, route_order,
           orders.crew, iif(cause = 'one_off', '', subjects.lubricant), bearing, bearing_key, NULL,
           task, task_id, title, count, minutes,
           quantity_g, NULL, due, orders.id, priority, deferred_until,
           iif(sump_id = 0, subjects.oil_l, (SELECT max(member.oil_l) FROM subjects AS member
                                    WHERE member.sump_id = subjects.sump_id AND member.sump_id != 0)),
           NULL, NULL, 0, 0, 0, NULL, minutes_assumed, machine_state, assignee, planned, work_order
    FROM orders CROSS JOIN subjects ON subjects.id = subject
    WHERE closed IS NULL AND NOT EXISTS (SELECT 1 FROM schedule WHERE order_id = orders.id AND status = 'active')
      AND (?1 IS NULL OR orders.crew = ?1)
      AND (?2 IS NULL OR iif(subjects.route = '', subjects.area, subjects.route) = ?2) AND (due <= ?3 OR ?4)
      AND (NOT ?6 OR machine_state = 'stopped' OR task = 'replace'))";

void read_job(Query& query, PlannedJob& job) {
  std::optional<OrderId> order;
  std::optional<Priority> priority;
  std::optional<Time> not_before;
  query.read(job.subject, job.asset, job.point, job.description, job.area, job.route, job.route_order, job.crew,
             job.lubricant, job.bearing, job.bearing_key, job.current_interval_days, job.task, job.task_id, job.title,
             job.count, job.minutes, job.quantity_g, job.cycle_h, job.due, order, priority, not_before, job.oil_l,
             job.own_days, job.method_days, job.adopted, job.lacks_bearing, job.lacks_speed);
  std::optional<Time> since;
  MachineState state{};
  query.read(since, job.minutes_assumed, state);
  job.since = since.value_or(earliest);
  job.needs_stop = needs_stop(job.task, state);
  job.order = order ? std::optional(PlannedOrder{*order, *priority}) : std::nullopt;
  if (order) query.read(job.order->assignee, job.order->planned, job.order->work_order);
  job.not_before = not_before.value_or(earliest);
}

std::vector<SubjectId> points_awaiting_inspection(const Database& db, Time now) {
  return select_all<SubjectId>(
      db, R"(SELECT subject FROM orders INDEXED BY one_open_order WHERE closed IS NULL AND task = 'inspect'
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
        bookings_(bookings_from(db, std::chrono::floor<std::chrono::days>(Zone().to_local(now - one_day)))) {}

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
  for (const std::string_view sql : {scheduled_jobs, unscheduled_jobs}) {
    Query query(db, sql, choice.crew, choice.place, choice.due_by, choice.with_all_orders, choice.with_stopped_work,
                choice.only_stopped_work);
    while (query.next()) {
      read_job(query, job);
      if (present) present->fill_in(job);
      visit(job);
    }
  }
}

std::vector<PlannedJob> jobs_ahead(const Database& db, const JobChoice& choice) {
  std::vector<PlannedJob> jobs;
  visit_jobs(db, choice, [&](const PlannedJob& job) { jobs.push_back(job); });
  return jobs;
}

std::vector<std::string> stopped_assets(const Database& db, Time now) {
  return select_all<std::string>(db, "SELECT asset FROM schedule WHERE stopped_until > ? ORDER BY +asset", now);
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
