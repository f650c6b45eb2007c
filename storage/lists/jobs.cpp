#include "storage/lists/jobs.hpp"

#include "storage/db/sql.hpp"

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
           own_days, method_days, adopted IS 1, lacks_bearing IS 1, lacks_speed IS 1
    FROM schedule AS job LEFT JOIN orders ON orders.id = order_id
    WHERE job.status = 'active' AND leads AND (cycle_h IS NOT NULL OR coalesce(orders.due, job.due) < 7258118400000)
      AND (?1 IS NULL OR job.crew = ?1) AND (?2 IS NULL OR iif(job.route = '', job.area, job.route) = ?2)
      AND (coalesce(orders.due, job.due) <= ?3 OR (?4 AND orders.id IS NOT NULL)))";
constexpr std::string_view unscheduled_jobs = R"(
    SELECT subject, subjects.asset, subjects.point, subjects.description, subjects.area, subjects.route, route_order,
           subjects.crew, subjects.lubricant, bearing, bearing_key, NULL, task, task_id, title, count, minutes,
           quantity_g, NULL, due, orders.id, priority, deferred_until,
           iif(sump_id = 0, subjects.oil_l, (SELECT max(member.oil_l) FROM subjects AS member
                                    WHERE member.sump_id = subjects.sump_id AND member.sump_id != 0)),
           NULL, NULL, 0, 0, 0
    FROM orders CROSS JOIN subjects ON subjects.id = subject
    WHERE closed IS NULL AND NOT EXISTS (SELECT 1 FROM schedule WHERE order_id = orders.id AND status = 'active')
      AND (?1 IS NULL OR subjects.crew = ?1)
      AND (?2 IS NULL OR iif(subjects.route = '', subjects.area, subjects.route) = ?2) AND (due <= ?3 OR ?4))";

void read_job(Query& query, PlannedJob& job) {
  std::optional<OrderId> order;
  std::optional<Priority> priority;
  std::optional<Time> not_before;
  query.read(job.subject, job.asset, job.point, job.description, job.area, job.route, job.route_order, job.crew,
             job.lubricant, job.bearing, job.bearing_key, job.current_interval_days, job.task, job.task_id, job.title,
             job.count, job.minutes, job.quantity_g, job.cycle_h, job.due, order, priority, not_before, job.oil_l,
             job.own_days, job.method_days, job.adopted, job.lacks_bearing, job.lacks_speed);
  job.order = order ? std::optional(PlannedOrder{*order, *priority}) : std::nullopt;
  job.not_before = not_before.value_or(earliest);
}

std::vector<SubjectId> points_awaiting_inspection(const Database& db, Time now) {
  return select_all<SubjectId>(
      db, R"(SELECT subject FROM orders INDEXED BY one_open_order WHERE closed IS NULL AND task = 'inspect'
                                      AND (status != 'deferred' OR deferred_until <= ?) ORDER BY subject)",
      now);
}

}  // namespace

void visit_jobs(const Database& db, const JobChoice& choice, const std::function<void(const PlannedJob&)>& visit) {
  PlannedJob job;
  const auto inspected =
      choice.inspected_at ? points_awaiting_inspection(db, *choice.inspected_at) : std::vector<SubjectId>();
  for (const std::string_view sql : {scheduled_jobs, unscheduled_jobs}) {
    for (Query query(db, sql, choice.crew, choice.place, choice.due_by, choice.with_all_orders); query.next();) {
      read_job(query, job);
      job.awaits_inspection = std::ranges::binary_search(inspected, job.subject);
      visit(job);
    }
  }
}

}  // namespace zerk
